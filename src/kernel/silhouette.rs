//! What a drawing needs of a B-rep: its silhouettes, and exact points of its edges.

use super::brep::{Brep, Track};
use super::bridge::ffi;
use crate::geometry::{Point3, Vector3};
use crate::support::error::Result;

impl Brep {
    /// The lines and arcs along which a face turns away from the eye. There are none for a free-form face, or for a
    /// torus seen aslant, whose silhouettes are neither.
    pub fn silhouettes(&self, face: usize, toward_eye: Vector3) -> Result<Vec<Track>> {
        Ok(ffi::silhouettes(&self.0, face, toward_eye.into())?.into_iter().map(Track::from).collect())
    }

    /// The most that `face` is turned to or from the eye along `edge`, as a cosine: 0 where it is seen edge-on.
    pub fn steepest_along(&self, edge: usize, face: usize, toward_eye: Vector3) -> Result<f64> {
        Ok(ffi::steepest_along(&self.0, edge, face, toward_eye.into())?)
    }

    /// An edge's points at shares of its range, from 0 to 1. There are none for the edge at a pole or a cone's tip.
    pub fn points_along(&self, edge: usize, shares: &[f64]) -> Result<Vec<Point3>> {
        Ok(ffi::points_along(&self.0, edge, shares)?.into_iter().map(ffi::Xyz::point).collect())
    }
}
