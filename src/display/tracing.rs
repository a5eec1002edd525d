//! Where a drawing and the solid that was read from it differ.

use super::drawing::Drawing;
use crate::geometry::Curve;
use serde::{Deserialize, Serialize};

/// A drawing, and how well the solid that was read from it fits.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tracing {
    pub drawing: Drawing,
    pub mismatches: Vec<Mismatch>,
    /// Which of the solids that fit this is, from 1, and how many there are.
    pub solution: [usize; 2],
}

/// A stretch of line that is in only one of the two.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mismatch {
    /// Its place in the drawing's views.
    pub view: usize,
    pub curve: Curve,
    pub kind: MismatchKind,
}

/// How a line and the solid disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MismatchKind {
    /// A line where the solid has no edge.
    Unexplained,
    /// An edge in plain sight where the view has no line.
    Undrawn,
    /// A full line on a hidden edge, or a dashed one on an edge in sight.
    WrongStyle,
    /// A hidden edge that a view with hidden lines leaves out, as draughtsmen do for clarity.
    LeftOut,
    /// A thin or loose line, such as a thread's, where the solid has no edge.
    PassedOver,
}

impl MismatchKind {
    /// Whether it means that the solid is not the one drawn.
    pub fn is_fault(self) -> bool {
        !matches!(self, Self::LeftOut | Self::PassedOver)
    }
}
