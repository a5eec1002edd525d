//! A solid to a history.
