//! A history to a named solid: each feature's step, the lookup of names, meshes and picking.

mod build;
mod builder;
mod features;
pub mod guard;
mod lookup;
mod mesh;
mod naming;
mod pick;
mod solid;
mod stage;

pub use build::{Build, Failure, Lost, Status, Step};
pub use builder::{Builder, rebuild};
pub use mesh::{EdgeMesh, FaceMesh, Mesh};
pub use solid::Solid;

pub use crate::kernel::{SurfaceKind, TrackKind};
