//! From pointers and keys to intents.

pub mod canvas;
pub mod keyboard;
pub mod pointer;
pub mod router;
