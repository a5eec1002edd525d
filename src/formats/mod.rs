//! One module a format.

pub mod neutral;
mod outcome;
mod relation;
mod unique;

pub use outcome::{Loaded, Loss, Written};
