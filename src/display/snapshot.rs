//! A session as the window sees it.

use super::{Mesh, Status};
use crate::geometry::{Frame, Point2, Point3};
use crate::history::{BodyLook, History, PlacedSketch};
use crate::ink::Taken;
use crate::sketch::{Element, Measure};
use crate::support::error::Error;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

/// The part, the open sketch and the selection after an event.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Snapshot {
    /// Without its ink.
    pub history: History,
    /// For each feature that is built, with its warnings. After a rollback there are fewer than features.
    pub states: Vec<(Status, Vec<Error>)>,
    pub mesh: Option<Arc<Mesh>>,
    pub bodies: Vec<ListedBody>,
    /// For each feature that is built.
    pub workplaces: Vec<Workplace>,
    pub datums: Vec<(String, Frame)>,
    /// Each runs along its frame's normal.
    pub axes: Vec<(String, Frame)>,
    /// The plane that the pen draws on, if one is settled.
    pub frame: Option<Frame>,
    /// The sketch that is open.
    pub sketch: Option<String>,
    pub is_reopened: bool,
    /// The open sketch's elements that can still move.
    pub movable: BTreeSet<String>,
    /// Sizes that would each fix something in it which is still free.
    pub free_sizes: Vec<Measure>,
    pub model_edges: ModelEdges,
    /// The cells of the open sketch, with the face under it.
    pub regions: Vec<ShadedRegion>,
    /// The feature whose picks are selected, to be changed.
    pub repicking: Option<String>,
    /// Selections, as indices into the mesh.
    pub faces: Vec<usize>,
    pub edges: Vec<usize>,
    pub corners: Vec<Point3>,
    pub hint: Hint,
    pub can_undo: bool,
    pub can_redo: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ListedBody {
    /// That of the feature that starts it.
    pub name: String,
    pub look: BodyLook,
    /// In the mesh.
    pub faces: Range<usize>,
    pub is_selected: bool,
}

/// The body that a feature changed, and those that it could have.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Workplace {
    pub body: Option<String>,
    pub choices: Vec<String>,
}

/// The model's edges as the open sketch sees them, under their persistent names. Each joins it when an edit cites it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ModelEdges {
    pub in_plane: Vec<Element>,
    pub off_plane: Vec<Element>,
}

/// One cell of the open sketch, in the sketch's coordinates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ShadedRegion {
    /// Its outline, and then its holes.
    pub loops: Vec<Vec<Point2>>,
    /// Whether the next feature would take it.
    pub is_taken: bool,
}

/// How the last event was taken.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Hint {
    pub label: String,
    pub parameter: Option<String>,
    /// The last stroke's readings, for `Command::Reread`.
    pub choices: Vec<String>,
    pub taken: usize,
    /// Whether the stroke became curves.
    pub drew: bool,
    /// What the last stroke was taken for, if the event was that stroke or a change of its reading.
    pub meaning: Option<Box<Taken>>,
}

impl Snapshot {
    pub fn open_sketch(&self) -> Option<&PlacedSketch> {
        self.history.sketch(self.sketch.as_ref()?)
    }
}
