//! One stroke to its ranked readings.

mod reading;

pub use reading::{Figure, Pointing, Reading};
