//! Shapes to measure between, and the distance between two. None of them is a solid.

use super::brep::Brep;
use super::bridge::ffi;
use super::profile::wire;
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::sketch::Side;
use crate::support::error::Result;

impl Brep {
    /// Only these faces and edges of it.
    pub fn excerpt(&self, faces: &[usize], edges: &[usize]) -> Result<Self> {
        Ok(Self(ffi::excerpt(&self.0, faces, edges)?))
    }

    pub fn lone_vertex(at: Point3) -> Result<Self> {
        Ok(Self(ffi::lone_vertex(at.into())?))
    }

    pub fn lone_curve(curve: &Curve, frame: &Frame) -> Result<Self> {
        Ok(Self(ffi::lone_wire(&wire(&[Side { element: 0, curve: curve.clone(), reversed: false }], frame))?))
    }

    /// It reaches `half` from its middle each way.
    pub fn lone_square(middle: Point3, normal: Vector3, half: f64) -> Result<Self> {
        Ok(Self(ffi::lone_square(middle.into(), normal.into(), half)?))
    }

    /// Of all its edges together.
    pub fn edge_length(&self) -> Result<f64> {
        Ok(ffi::edge_length(&self.0)?)
    }

    /// Pairs of a point on this and one on `other`, where the two come nearest. There is at least one.
    pub fn nearest_points(&self, other: &Self) -> Result<Vec<[Point3; 2]>> {
        let points = Vec::from_iter(ffi::nearest_points(&self.0, &other.0)?.into_iter().map(ffi::Xyz::point));
        Ok(points.as_chunks().0.to_vec())
    }
}
