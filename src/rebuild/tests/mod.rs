//! Volumes here are worked out from geometry, and a name is checked by where its face lies.

mod blend;
mod bodies;
mod carried;
mod consuming;
mod contact;
mod datums;
mod edits;
mod extents;
mod extrude;
mod flush;
mod hole;
mod hole_placement;
mod import;
mod judge;
mod links;
mod locality;
mod looking;
mod mesh;
mod mirror;
mod obstacles;
mod oracle;
mod pattern;
mod pieces;
mod plan;
mod random_bodies;
mod reshape;
mod revolve;
mod scatter;
mod scenarios;
mod screws;
mod shortcuts;
mod sweep;
mod text;
mod walls;

use super::Solid;
use super::kit::*;
use crate::geometry::{Curve, Point3, Vector3, rounded};
use crate::history::*;
use crate::sketch::Role;
use std::f64::consts::PI;

/// The volume of [`Part::block`].
const BLOCK: f64 = 40.0 * 30.0 * 10.0;
/// A point on the block's top, clear of what the tests put there.
const TOP: [f64; 3] = [0.5, 29.5, 10.0];

/// Every face's and edge's name with its box, in an order of their own.
fn census(solid: &Solid) -> Vec<String> {
    let place = |corners: [Point3; 2]| corners.map(|corner| corner.map(|part| rounded(part, 4)));
    let face = |(face, name)| format!("{name} {:?}", place(solid.brep().face_bounds(face).unwrap()));
    let edge = |edge| format!("{} {:?}", solid.edge_name(edge), place(solid.edge_bounds(edge).unwrap()));
    let mut lines: Vec<String> = solid.faces().iter().enumerate().map(face).collect();
    lines.extend(solid.edges().unwrap().iter().map(edge));
    lines.sort();
    lines
}

/// The area that a fillet takes from a square corner.
fn sliver(radius: f64) -> f64 {
    radius * radius * (1.0 - PI / 4.0)
}

fn frustum(height: f64, first_area: f64, second_area: f64) -> f64 {
    height / 3.0 * (first_area + second_area + (first_area * second_area).sqrt())
}
