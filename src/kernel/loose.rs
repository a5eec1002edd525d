//! Faces and loops on their own, which go from one solid into another with no operation.

use super::brep::{Brep, corners};
use super::bridge::ffi::{self, LooseFace, LooseLoop};
use crate::geometry::Point3;
use crate::support::error::Result;

impl Brep {
    pub fn loose_face(&self, face: usize) -> Result<LooseFace> {
        Ok(LooseFace { facts: ffi::loose_face(&self.0, face)? })
    }

    /// One solid of one shell, with the faces in this order. They are taken to be valid.
    pub fn assembled(faces: &[LooseFace]) -> Result<Self> {
        Ok(Self(ffi::assembled(faces)?))
    }
}

impl LooseFace {
    /// It is the same in every B-rep that kept the face untouched, and no other living face has it.
    pub fn id(&self) -> usize {
        self.facts.as_ptr() as usize
    }

    pub fn bounds(&self) -> Result<[Point3; 2]> {
        Ok(corners(ffi::loose_bounds(&self.facts)?))
    }

    /// Its share of [`Brep::volume`].
    pub fn volume(&self) -> Result<f64> {
        Ok(ffi::loose_volume(&self.facts)?)
    }

    /// Whether a flat face holds the foot of each point. Near a curved edge the answer may be wrong.
    pub fn covers(&self, points: impl Iterator<Item = Point3>) -> Result<Vec<bool>> {
        Ok(ffi::covers(&self.facts, &Vec::from_iter(points.map(ffi::Xyz::from)))?)
    }

    pub fn loops_lacking_in(&self, other: &Self) -> Result<Vec<LooseLoop>> {
        Ok(ffi::loops_lacking_in(&self.facts, &other.facts)?)
    }

    /// A flat face with some loops in the place of others, which must not cross those that stay.
    /// None if it lacks one that is to go, or if mere holes would lie outside it.
    pub fn relooped(&self, gone: &[LooseLoop], come: &[LooseLoop]) -> Result<Option<Self>> {
        let facts = ffi::relooped(&self.facts, gone, come)?;
        Ok((!facts.is_null()).then_some(Self { facts }))
    }
}

impl LooseLoop {
    pub fn bounds(&self) -> [Point3; 2] {
        corners(self.room)
    }

    /// The box of each edge in `gone` of which no stretch is left in `come`.
    pub fn vanished_edges(gone: &[Self], come: &[Self]) -> Result<Vec<[Point3; 2]>> {
        Ok(ffi::vanished_edges(gone, come)?.into_iter().map(corners).collect())
    }
}
