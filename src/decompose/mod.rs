//! Feature finding, which drawings and solids share: a shape to a short history that makes it.

mod compose;
mod shape;
mod tool;

pub use compose::{compose, compose_plainly};
pub use shape::{Shape, Turned, Wall};
pub use tool::{Movement, Tool};
