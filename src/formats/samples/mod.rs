//! Histories for the tests of the stored formats and of the scripts.

mod every_operation;
pub mod parts;
mod random;

pub use every_operation::every_operation;
pub use random::for_random_histories;

use crate::history::History;

pub fn without_ink(mut history: History) -> History {
    history.ink.clear();
    history.features.iter_mut().for_each(|feature| feature.strokes.clear());
    history
}
