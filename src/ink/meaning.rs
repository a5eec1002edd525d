//! What a stored stroke was taken for, so that a later recogniser cannot change it.

use super::recognize::Figure;
use crate::geometry::Point2;
use serde::{Deserialize, Serialize};

/// In pixels or in millimetres. Nothing that a stroke can mean lies farther out.
const FARTHEST: f64 = 1e12;
const MAX_CURVES: usize = 10_000;

/// Recordings and documents store this as JSON, so its fields never change.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Meaning {
    /// Whether it comes from a file of the first release, whose rules it keeps.
    pub legacy: bool,
    /// Nothing until it has been read.
    pub taken: Option<Box<Taken>>,
}

/// All that the recogniser and the grammar decided about one stroke. Places are pixels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Taken {
    /// The grammar's words for what was done, and for what the stroke was read as.
    pub action: String,
    pub reading: String,
    /// How many of the strokes just before it belong to the same gesture.
    pub joins: usize,
    pub tail: Point2,
    pub tip: Option<Point2>,
    pub size: f64,
    pub is_check: bool,
    /// An arrow's shaft, where that is not the whole stroke.
    pub shaft: Vec<Point2>,
    /// What was drawn, in the sketch's millimetres and before any snap.
    pub figure: Option<Figure>,
    /// Whether the figure was added even though it could have refined or rounded other curves.
    pub as_drawn: bool,
}

impl Taken {
    /// Whether a stroke could have been read so.
    pub(super) fn is_sound(&self) -> bool {
        let curves = self.figure.as_ref().map_or(&[][..], |figure| &figure.curves);
        let drawn = curves.iter().flat_map(|curve| curve.polyline());
        let mut points = self.shaft.iter().copied().chain([self.tail]).chain(self.tip).chain(drawn);
        (0.0..FARTHEST).contains(&self.size)
            && curves.len() <= MAX_CURVES
            && points.all(|point| point.iter().all(|part| part.abs() < FARTHEST))
    }
}
