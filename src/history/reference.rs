//! How a feature holds on to a face or an edge through later edits.

use super::name::{BasicName, EdgeName, FaceName, Rank};
use serde::{Deserialize, Serialize};

/// A persistent name, and what tells its owner from others that may come to share it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reference<Name> {
    /// As of the last rebuild that found it, which is what other systems need.
    pub name: Name,
    /// Taken when the reference is first resolved and never changed, so that undoing an edit by
    /// another edit finds the same thing again. Macros from other systems arrive without one.
    pub memory: Option<Memory>,
}

pub type FaceRef = Reference<FaceName>;
pub type EdgeRef = Reference<EdgeName>;

impl<Name> From<Name> for Reference<Name> {
    fn from(name: Name) -> Self {
        Self { name, memory: None }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Memory {
    /// Which of the merged faces was picked: one for a face; for an edge, the left and then the right.
    pub picked: Vec<BasicName>,
    /// What the picked piece touched.
    pub neighbours: Vec<Neighbour>,
    /// What only the other pieces of the same name touched.
    pub strangers: Vec<Neighbour>,
    /// Its place among pieces that had the very same neighbours.
    pub among_twins: Option<Rank>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Neighbour {
    pub touch: Touch,
    pub face: BasicName,
}

/// An edge runs with its first picked face on the left, seen from outside the solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Touch {
    /// Along an edge of the face.
    Beside,
    AtStart,
    AtEnd,
}
