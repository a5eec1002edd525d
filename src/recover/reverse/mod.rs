//! A solid to a history.

mod blends;
mod faces;
mod lathe;
mod proof;
mod reading;
mod recognition;
mod remainder;
mod skin;
mod split;
#[cfg(test)]
mod tests;
mod tidy;
mod whole;

pub use reading::{Read, read_solid};
pub use recognition::{Recognition, history_of};
