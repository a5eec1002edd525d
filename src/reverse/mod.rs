//! A solid to a history.

mod faces;
mod proof;
mod reading;
mod recognition;
mod remainder;
mod skin;

pub use reading::{Read, read_solid};
pub use recognition::{Options, Recognition, history_of};
