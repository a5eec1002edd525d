//! Readings to features: the gesture grammar, its actions, beautification in context, and undo.

mod actions;
mod beautify;
mod commands;
mod desk;
mod grammar;
mod mark;
mod planes;
mod session;
mod vocabulary;

pub use grammar::Grammar;
pub use session::Session;
