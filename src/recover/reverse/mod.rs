//! A solid to a history. As in Kim and Park (2007), blends come out first, and reference planes split what is left.

mod blends;
mod canonical;
mod faces;
mod faceted;
mod one_revolve;
mod reading;
mod recognition;
mod remainder;
mod split;
#[cfg(test)]
mod tests;
mod verify;
mod whole;

#[cfg(test)]
use reading::read_solid;
pub use reading::{ReadSolids, read_solids};
pub use recognition::{Recognition, history_of};
