//! What a generated script compares itself with: the part's volume as the history goes on.

use crate::history::{History, Operation};
use crate::rebuild::{Build, Status};

/// The part after a run of features. Usually the run is one feature.
#[derive(Clone, Debug, PartialEq)]
pub struct Checkpoint {
    /// The first solid feature since the checkpoint before.
    pub first: String,
    /// The feature after which the volume is measured.
    pub feature: String,
    /// Cubic millimetres.
    pub volume: f64,
}

impl Checkpoint {
    /// What a self-check blames when the volume differs here.
    pub fn blamed(&self) -> String {
        if self.first == self.feature { self.feature.clone() } else { format!("{} to {}", self.first, self.feature) }
    }
}

/// In the history's order. Features that are suppressed or failed have none.
pub fn checkpoints(history: &History, build: &Build) -> Vec<Checkpoint> {
    let mut found = Vec::new();
    let mut first = None;
    for (feature, step) in history.features.iter().zip(&build.steps) {
        if step.status != Status::Ok || matches!(feature.operation, Operation::Sketch(_) | Operation::Plane(_)) {
            continue;
        }
        let start: &String = first.get_or_insert(&feature.name);
        if let Some(volume) = step.solid.as_ref().and_then(|solid| solid.body().volume().ok()) {
            found.push(Checkpoint { first: start.clone(), feature: feature.name.clone(), volume });
            first = None;
        }
    }
    found
}
