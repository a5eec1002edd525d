//! Readings to features: the gesture grammar, its actions, and beautification in context.

mod beautify;
