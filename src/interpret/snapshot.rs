//! A session as the window sees it: plain data that can come from another process.

use super::actions::datums;
use super::desk::{Canvas, Work};
use crate::geometry::Frame;
use crate::history::{History, PlacedSketch};
use crate::rebuild::{Mesh, Status, Warning};
use crate::support::error::Error;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Snapshot {
    /// Without its ink.
    pub history: History,
    /// For each feature that is built, with its warnings. After a rollback there are fewer than features.
    pub states: Vec<(Status, Vec<Error>)>,
    pub mesh: Option<Arc<Mesh>>,
    pub datums: Vec<(String, Frame)>,
    /// The plane that the pen draws on, if one is settled.
    pub frame: Option<Frame>,
    /// The sketch that is open.
    pub sketch: Option<String>,
    pub is_reopened: bool,
    /// The open sketch's elements that can still move.
    pub movable: BTreeSet<String>,
    /// Selections, as indices into the mesh.
    pub faces: Vec<usize>,
    pub edges: Vec<usize>,
    pub hint: Hint,
    pub can_undo: bool,
    pub can_redo: bool,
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
}

impl Snapshot {
    pub(super) fn of(work: &mut Work) -> Self {
        let build = work.build();
        let desk = &work.desk;
        let mut states: Vec<_> = build
            .steps
            .iter()
            .map(|step| (step.status.clone(), step.warnings.iter().map(Warning::error).collect::<Vec<_>>()))
            .collect();
        let meshed = build.solid().map(|solid| solid.mesh().cloned()).transpose();
        if let Some(((_, warnings), fault)) = states.last_mut().zip(meshed.as_ref().err()) {
            warnings.push(fault.clone());
        }
        let mesh = meshed.ok().flatten();
        let find = |names: Vec<String>, all: Vec<&String>| {
            names.iter().filter_map(|name| all.iter().position(|known| *known == name)).collect()
        };
        let faces = mesh.iter().flat_map(|mesh| &mesh.faces).map(|face| &face.name).collect();
        let edges = mesh.iter().flat_map(|mesh| &mesh.edges).map(|edge| &edge.name).collect();
        Self {
            history: desk.history.clone(),
            states,
            datums: datums(&build, desk),
            frame: desk.frame(),
            sketch: desk.sketch_name().map(String::from),
            is_reopened: matches!(desk.canvas, Canvas::Reopened(_)),
            movable: desk.sketch().map(|placed| placed.sketch.freedom().movable).unwrap_or_default(),
            faces: find(desk.faces.iter().map(ToString::to_string).collect(), faces),
            edges: find(desk.edges.iter().map(ToString::to_string).collect(), edges),
            mesh,
            ..Self::default()
        }
    }

    pub fn open_sketch(&self) -> Option<&PlacedSketch> {
        self.history.sketch(self.sketch.as_ref()?)
    }
}
