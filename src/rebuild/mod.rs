//! A history to a named solid: each feature's step, the lookup of names, and meshing.

mod audit;
mod bodies;
mod build;
mod builder;
mod contact;
mod edge_on;
mod edges;
mod features;
mod flat_mesh;
pub mod guard;
mod hole_sites;
#[cfg(test)]
pub mod kit;
mod likeness;
mod links;
mod lookup;
mod measure;
mod memory;
mod mesh;
mod naming;
mod offcuts;
pub mod onlooker;
mod recall;
mod reuse;
mod run;
mod solid;
mod stage;
mod stepping;
mod targeting;
#[cfg(test)]
mod tests;
mod threads;
mod tool;

pub use bodies::{Bodies, Body};
pub use build::{Build, Step, Warning, Workaround};
pub use builder::Builder;
#[cfg(any(test, feature = "benchmarks"))]
pub use builder::rebuild;
pub use edge_on::edge_on;
pub use features::CarriedBlend;
pub use links::forward;
pub use measure::measure;
pub use solid::{Edge, Solid};
pub use threads::PlacedThread;
pub use tool::Instance;

pub use crate::display::Status;
pub use crate::kernel::SurfaceKind;
