//! One module a format.

mod outcome;

pub use outcome::{Loaded, Loss, Written};
