//! Shapes in OpenCASCADE's own format, as FreeCAD stores them.

use super::brep::Brep;
use super::bridge::ffi;
use crate::geometry::Point3;
use crate::support::error::Result;

impl Brep {
    /// Not yet checked, and it may hold no solid. Faces, edges and vertices are in the order that FreeCAD numbers them.
    pub fn from_native(bytes: &[u8], is_binary: bool) -> Result<Self> {
        Ok(Self(ffi::read_native(bytes, is_binary)?))
    }

    pub fn vertices(&self) -> Result<Vec<Point3>> {
        Ok(ffi::vertices(&self.0)?.into_iter().map(ffi::Xyz::point).collect())
    }
}
