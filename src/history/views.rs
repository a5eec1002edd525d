//! The drawing that a model was read from, kept so that its views can be drawn again after an edit.
//!
//! Each number here is as it was on the sheet. Its formula, which cites what a rebuild finds, says where it has moved to.

use super::History;
use crate::geometry::{Point2, Side, Value};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedDrawing {
    pub is_first_angle: bool,
    pub views: Vec<SavedView>,
    /// The parameters that no dimension gave, and the sketches whose curves can still move.
    pub free: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedView {
    pub side: Side,
    /// The box round the part, in the view's coordinates.
    pub bounds: [Point2; 2],
    /// The height of a cutting plane over the view's frame.
    pub section: Option<Value>,
    pub marks: Vec<Mark>,
}

/// A dimension, or a note on a hole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub kind: MarkKind,
    /// As many as the kind has, in the view's coordinates.
    pub values: Vec<Value>,
    /// The variable that a driving dimension shows.
    pub variable: Option<String>,
    /// Where its text stood.
    pub label: Point2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MarkKind {
    /// Two points, and the direction that is measured.
    Linear,
    /// A centre and a radius, as is the next.
    Radius,
    Diameter,
    /// Two points along each arm, away from the apex.
    Angle,
    /// A centre, a diameter and a depth, then a counterbore's diameter and depth, and a countersink's diameter and
    /// angle. What the hole lacks is 0.
    Callout,
}

impl MarkKind {
    pub fn value_count(self) -> usize {
        match self {
            Self::Radius | Self::Diameter => 3,
            Self::Linear => 6,
            Self::Angle | Self::Callout => 8,
        }
    }
}

impl SavedDrawing {
    pub(super) fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.views
            .iter_mut()
            .flat_map(|view| view.marks.iter_mut().flat_map(|mark| &mut mark.values).chain(&mut view.section))
    }
}

impl History {
    /// What the drawing left free, less what has since been deleted or given a formula.
    pub fn free_parameters(&self) -> Vec<String> {
        let Some(drawing) = &self.drawing else { return Vec::new() };
        let bare = self.parameters().into_iter().filter(|(_, value)| value.formula.is_none()).map(|(name, _)| name);
        let present: HashSet<String> = bare.chain(self.features.iter().map(|feature| feature.name.clone())).collect();
        drawing.free.iter().filter(|name| present.contains(*name)).cloned().collect()
    }
}
