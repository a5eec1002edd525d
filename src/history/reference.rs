//! How a feature holds on to a face or an edge through later edits.

use super::name::{BasicName, EdgeName, FaceName};
use crate::geometry::{Point3, Vector3};
use serde::{Deserialize, Serialize};

/// A persistent name, and what tells its owner from others that may come to share it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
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
    /// Every piece that bore those names, the picked one first. None where only a face's plane matters.
    pub pieces: Vec<RememberedPiece>,
    /// Which way the picked edge ran, if it was a straight edge of a curved face.
    pub heading: Option<Vector3>,
    /// For each of `picked`, the lower corner of its face as its feature made it. Files before version 3 have none,
    /// and no corners either, so a rebuild takes their memories again.
    pub anchors: Vec<Point3>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RememberedPiece {
    pub neighbours: Vec<Neighbour>,
    /// The lower and upper corners of the box round it.
    pub bounds: [Point3; 2],
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Neighbour {
    pub touch: Touch,
    pub face: BasicName,
    /// Beside a face: the neighbour that comes before this one round its rim. Together they make a corner.
    /// At an edge's end: an earlier or later feature's face that this one lies on without bearing its name.
    pub before: Option<BasicName>,
}

impl Neighbour {
    pub fn names_mut(&mut self) -> impl Iterator<Item = &mut BasicName> {
        std::iter::once(&mut self.face).chain(&mut self.before)
    }
}

/// An edge runs with its first picked face on the left, seen from outside the solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Touch {
    /// Along an edge of the face.
    Beside,
    AtStart,
    AtEnd,
}
