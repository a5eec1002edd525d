//! Volumes here are worked out from geometry, and a name is checked by where its face lies.

mod blend;
mod extrude;
mod hole;
mod import;
mod pattern;
mod reshape;
mod revolve;
mod sweep;

use super::kit::*;
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::*;
use crate::sketch::Role;
use std::f64::consts::PI;

/// The volume of [`Part::block`].
const BLOCK: f64 = 40.0 * 30.0 * 10.0;
/// A point on the block's top, clear of what the tests put there.
const TOP: [f64; 3] = [0.5, 29.5, 10.0];

/// The area that a fillet takes from a square corner.
fn sliver(radius: f64) -> f64 {
    radius * radius * (1.0 - PI / 4.0)
}

fn frustum(height: f64, first_area: f64, second_area: f64) -> f64 {
    height / 3.0 * (first_area + second_area + (first_area * second_area).sqrt())
}
