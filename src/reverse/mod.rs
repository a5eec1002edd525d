//! A solid to a history.

mod reading;
mod recognition;

pub use reading::{Read, read_solid};
pub use recognition::{Options, Recognition, history_of};
