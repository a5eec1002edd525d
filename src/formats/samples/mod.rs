//! Histories for the tests of the stored formats and of the scripts.

mod every_operation;
pub mod parts;
mod random;

pub use every_operation::every_operation;
pub use random::for_random_histories;

use crate::history::{Citation, EdgeRef, History};

/// What a file of that version opens as. Version 1's memories are passed over, and version 2's have no
/// anchors or corners.
pub fn every_operation_in(version: u32) -> History {
    let mut history = every_operation();
    for citation in history.features.iter_mut().flat_map(|feature| feature.operation.citations_mut()) {
        match citation {
            Citation::Face(face) if version == 1 => face.memory = None,
            Citation::Edge(edge) if version == 1 => edge.memory = None,
            Citation::Edge(EdgeRef { memory: Some(memory), .. }) if version == 2 => {
                memory.anchors.clear();
                memory.pieces.iter_mut().flat_map(|piece| &mut piece.neighbours).for_each(|it| it.before = None);
            }
            _ => {}
        }
    }
    history
}

pub fn without_ink(mut history: History) -> History {
    history.ink.clear();
    history.features.iter_mut().for_each(|feature| feature.strokes.clear());
    history
}
