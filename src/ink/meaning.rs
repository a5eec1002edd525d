//! What a stored stroke was taken for, so that a later recogniser cannot change it.

use super::recognize::Figure;
use crate::geometry::{Curve, Frame, Point2};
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
    /// What the edges that were drawn in 3D made.
    pub solid: Option<DrawnSolid>,
}

/// A prism whose edges were drawn, in its place in the model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct DrawnSolid {
    /// The plane of its sketch.
    pub frame: Frame,
    /// On that plane and before any snap, the outer one first. With none, it rises from the open sketch.
    pub outlines: Vec<Figure>,
    /// Millimetres along the frame's normal.
    pub depth: f64,
    pub cuts: bool,
    /// Whether the open sketch held some of its edges, and goes.
    pub replaces_sketch: bool,
}

impl DrawnSolid {
    pub fn noun(&self) -> &'static str {
        let is_square = |curve: &Curve| curve.is_line() && curve.tangent(0.0).amin() < 1e-6;
        match self.outlines.first().map(|outline| &outline.curves[..]) {
            _ if self.cuts => "Pocket",
            None => "Extrude",
            Some([Curve::Circle { .. }]) => "Cylinder",
            Some(sides @ [_, _, _, _]) if sides.iter().all(is_square) => "Block",
            Some(_) => "Prism",
        }
    }

    fn is_sound(&self) -> bool {
        let Frame { origin, u, v } = self.frame;
        [u.norm() - 1.0, v.norm() - 1.0, u.dot(&v)].iter().all(|error| error.abs() < 1e-6)
            && origin.iter().chain([&self.depth]).all(|part| part.abs() < FARTHEST)
    }
}

impl Taken {
    /// Whether a stroke could have been read so.
    pub(super) fn is_sound(&self) -> bool {
        let figures = self.figure.iter().chain(self.solid.iter().flat_map(|solid| &solid.outlines));
        let curves = Vec::from_iter(figures.flat_map(|figure| &figure.curves));
        let drawn = curves.iter().flat_map(|curve| curve.polyline());
        let mut points = self.shaft.iter().copied().chain([self.tail]).chain(self.tip).chain(drawn);
        (0.0..FARTHEST).contains(&self.size)
            && curves.len() <= MAX_CURVES
            && self.solid.iter().all(DrawnSolid::is_sound)
            && points.all(|point| point.iter().all(|part| part.abs() < FARTHEST))
    }
}
