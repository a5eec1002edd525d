//! Readings to features: the gesture grammar, its actions, beautification in context, and undo.

mod actions;
mod beautify;
mod commands;
mod context;
mod desk;
mod grammar;
mod mark;
mod planes;
mod selection;
mod session;
mod sketch_edit;
mod snapshot;
mod undo;
mod vocabulary;

pub use actions::TAP_REACH;
pub use beautify::round_length;
pub use grammar::Grammar;
pub use planes::{default_plane, tile_at, tiles};
pub use session::Session;
pub use snapshot::Snapshot;
#[cfg(any(test, feature = "fuzzing"))]
pub use vocabulary::TERMINALS;
