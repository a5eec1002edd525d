//! Puts a raw fit into a sketch as its author meant it.
//!
//! The figure and the open chains that it joins become a small trial. Snaps are tried on the trial, surest first,
//! and each is kept if it can be solved without spoiling the drawing. Sizes are then rounded, and the snaps that
//! others do not imply go into the sketch as constraints.

mod anchors;
mod corner;
mod dashes;
mod directions;
mod ends;
mod hole_square;
mod joining;
mod trial;

mod arcs;
mod fidelity;
mod neighbours;
mod retrace;
mod rounding;
mod symmetry;
#[cfg(test)]
mod tests;

pub use corner::round_corner;
pub use dashes::{add_dash, dashed_line, lay_centre_line};
pub use ends::is_joined;
pub use retrace::refine;

use crate::display::rounding::usable_scale;
use crate::geometry::Curve;
use crate::ink::recognize::Figure;
use crate::sketch::Sketch;

#[derive(Clone, Copy, Debug)]
pub struct Surroundings<'a> {
    pub mm_per_px: f64,
    /// The model's edges, projected into the sketch plane.
    pub edges: &'a [Curve],
    /// Whether the stroke comes from a file of the first release, and so gets only the snaps that it got there.
    pub is_legacy: bool,
    /// Whether the plane is seen from straight ahead, where a hand knows what is level.
    pub is_head_on: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Placed {
    /// The new profile elements. There are none when the stroke only lengthened or retraced an earlier line.
    pub elements: Vec<String>,
    /// Each new Reference element, with its index in [`Surroundings::edges`].
    pub references: Vec<(String, usize)>,
    /// What was snapped, in a word each, for a hint.
    pub snaps: Vec<&'static str>,
}

/// Adds `figure`, which is in sketch millimetres. What cannot be snapped is left as drawn.
pub fn place(sketch: &mut Sketch, figure: &Figure, around: &Surroundings) -> Placed {
    let px = usable_scale(around.mm_per_px);
    let figure = joining::tidied(figure, px);
    if figure.curves.is_empty() {
        return Placed::default();
    }
    let neighbours = neighbours::Neighbours::of(sketch, &figure, around.edges, px);
    if joining::is_retrace(&figure, &neighbours, px) {
        return Placed { snaps: vec!["retraced"], ..Placed::default() };
    }
    let mut trial = joining::trial(sketch, &figure, &neighbours, px);
    anchors::lay_along_edges(&mut trial);
    anchors::land_free_ends(&mut trial);
    arcs::smooth_landings(&mut trial);
    directions::level(&mut trial, around);
    directions::relate(&mut trial);
    arcs::smooth_joints(&mut trial);
    arcs::centre(&mut trial);
    anchors::catch_corners(&mut trial);
    symmetry::mirror(&mut trial, around.is_legacy);
    directions::equalise(&mut trial);
    directions::line_up(&mut trial);
    arcs::equalise(&mut trial);
    arcs::touch(&mut trial);
    if around.is_legacy {
        rounding::round(&mut trial, around.is_legacy);
        return trial.finish().commit(sketch);
    }
    arcs::align(&mut trial);
    rounding::round(&mut trial, around.is_legacy);
    let mut placed = trial.finish().commit(sketch);
    hole_square::complete(sketch, &mut placed, around.edges, px);
    placed
}
