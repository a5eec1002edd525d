//! Probing and tidying a solid that came from another system.

use super::brep::Brep;
use super::bridge::ffi::{self, Crease, SurfaceKind};
use super::price::Job;
use crate::geometry::{Point3, Vector3};
use crate::support::error::{Error, Result};

/// A B-rep's surface at one point.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub point: Point3,
    /// Outward, and of unit length.
    pub normal: Vector3,
    /// The sharper principal curvature, positive where the surface bulges.
    pub curvature: f64,
}

/// A plane, cylinder, cone, sphere or torus.
#[derive(Clone, Copy, Debug)]
pub struct Quadric {
    pub kind: SurfaceKind,
    pub origin: Point3,
    /// A plane's normal.
    pub axis: Vector3,
    /// A cone's is at `origin`, and a torus's reaches the middle of its tube.
    pub radius: f64,
    /// The radians by which a cone widens along its axis, or the radius of a torus's tube.
    pub second: f64,
}

impl Brep {
    /// A grid over the surface that the face lies on, so some points may be beside the face.
    pub fn probe_face(&self, face: usize, each_way: usize) -> Result<Vec<Probe>> {
        Ok(probes(ffi::probe_face(&self.0, face, each_way)?))
    }

    /// Points spread along an edge, short of its ends, as `face` has them.
    pub fn probe_edge(&self, edge: usize, face: usize, count: usize) -> Result<Vec<Probe>> {
        Ok(probes(ffi::probe_edge(&self.0, edge, face, count)?))
    }

    /// Whether the face is held as anything but a [`Quadric`], whatever its shape.
    pub fn is_free_form(&self, face: usize) -> Result<bool> {
        Ok(ffi::is_free_form(&self.0, face)?)
    }

    pub fn area_of(&self, face: usize) -> Result<f64> {
        Ok(ffi::face_area(&self.0, face)?)
    }

    /// The edges that have a face on one side only.
    pub fn open_edges(&self) -> Result<Vec<usize>> {
        Ok(ffi::open_edges(&self.0)?)
    }

    /// A warning, if it has faces besides those of its `solids`.
    pub fn surfaces_outside(&self, solids: &[Self]) -> Option<Error> {
        let loose = self.face_count().saturating_sub(solids.iter().map(Self::face_count).sum());
        (loose > 0).then(|| Error::new(format!("surfaces that belong to no solid were left out, {loose} in all")))
    }

    /// One solid with these faces on these surfaces, and lines and circles for the spline edges that are such.
    /// The result is not yet checked, here or below.
    pub fn simplified(&self, surfaces: &[(usize, Quadric)], tolerance: f64) -> Result<Self> {
        let raw = |&(face, Quadric { kind, origin, axis, radius, second })| ffi::Quadric {
            face,
            kind,
            origin: origin.into(),
            axis: axis.into(),
            radius,
            second,
        };
        Ok(Self(ffi::simplified(&self.0, &surfaces.iter().map(raw).collect::<Vec<_>>(), tolerance)?))
    }

    /// Like [`Self::unify`], for surfaces that agree only to within `tolerance`.
    pub fn rejoined(&self, tolerance: f64) -> Result<Self> {
        Ok(Self(ffi::rejoined(&self.0, tolerance)?))
    }

    /// Shrinks blend faces away: each that has a crease to an edge, and the others to corners.
    pub fn sharpened(&self, faces: &[usize], creases: &[Crease]) -> Result<Self> {
        Job::Sharpen.on(self);
        Ok(Self(ffi::sharpened(&self.0, faces, creases)?))
    }

    /// Takes faces out and extends their neighbours to close the gap. Those that cannot be taken out stay.
    pub fn without_faces(&self, faces: &[usize]) -> Result<Self> {
        Job::Defeature.on(self);
        Ok(Self(ffi::without_faces(&self.0, faces, false, &mut Vec::new())?))
    }
}

pub(super) fn probes(raw: Vec<ffi::Probe>) -> Vec<Probe> {
    let probe =
        |raw: ffi::Probe| Probe { point: raw.point.point(), normal: raw.normal.vector(), curvature: raw.curvature };
    raw.into_iter().map(probe).collect()
}
