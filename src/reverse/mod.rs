//! A solid to a history.

mod reading;

pub use reading::{Read, read_solid};
