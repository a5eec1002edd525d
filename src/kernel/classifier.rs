//! Asking a B-rep about many points.

use super::brep::Brep;
use super::bridge::ffi;
use super::repair::{Probe, probes};
use crate::geometry::{Point3, Vector3};
use crate::support::error::Result;
use cxx::UniquePtr;

/// It keeps what it learns about the faces that it meets, so use one for all the points.
pub struct Classifier(UniquePtr<ffi::Classifier>);

impl Classifier {
    pub fn of(brep: &Brep) -> Result<Self> {
        Ok(Self(ffi::classifier(brep.0.clone())?))
    }

    /// The winding number: 1 in material, 0 outside it, and anything else where the B-rep is nonsense.
    /// None where the ray, which must not be square to an axis, grazes a face or starts on one.
    pub fn winding(&self, point: Point3, ray: Vector3) -> Option<i32> {
        let found = ffi::winding(&self.0, point.into(), ray.into()).ok()?;
        found.is_known.then_some(found.number)
    }

    /// Up to `count` points within a face, without their curvature. A thin face may give none.
    pub fn spots(&self, face: usize, count: usize) -> Result<Vec<Probe>> {
        Ok(probes(ffi::spots(&self.0, face, count)?))
    }
}
