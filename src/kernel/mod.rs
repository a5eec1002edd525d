//! A thin, safe wrapper of OpenCASCADE. It knows shapes and where their faces came from, not features or names.

mod brep;
#[allow(unsafe_code)]
mod bridge;
mod classifier;
mod loose;
mod measure;
mod native;
mod operations;
mod price;
mod profile;
mod repair;
mod silhouette;
mod threads;

pub use brep::{Brep, Fineness, Mass, Surface, Track, Triangles};
pub use bridge::ffi::{
    Bevelled, Blended, Bound, Crease, Descent, Link, LooseFace, LooseLoop, Source, SurfaceKind, TrackKind,
};
pub use classifier::Classifier;
pub use operations::{Made, Turn, helical, loft, pipe, prism, revolve};
pub use repair::{Probe, Quadric};
pub use threads::on_threads;

use crate::geometry::{Point3, Vector3};
use crate::support::error::Error;
use bridge::ffi::Xyz;

impl From<cxx::Exception> for Error {
    fn from(exception: cxx::Exception) -> Self {
        Error::new(format!("OpenCASCADE gave up: {}", exception.what())).remedy("Change a size slightly and try again.")
    }
}

impl From<Vector3> for Xyz {
    fn from(vector: Vector3) -> Self {
        Self { x: vector.x, y: vector.y, z: vector.z }
    }
}

impl From<Point3> for Xyz {
    fn from(point: Point3) -> Self {
        point.coords.into()
    }
}

impl Xyz {
    fn vector(self) -> Vector3 {
        Vector3::new(self.x, self.y, self.z)
    }

    fn point(self) -> Point3 {
        self.vector().into()
    }
}
