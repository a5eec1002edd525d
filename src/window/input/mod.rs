//! From pointers and keys to intents.

mod aids;
pub mod canvas;
pub mod keyboard;
pub mod pointer;
pub mod router;
mod trail;
