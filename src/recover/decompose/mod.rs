//! Feature finding, which drawings and solids share: a shape to a short history that makes it.

mod block;
mod compose;
mod recognised;
mod search;
mod shape;
mod tool;

pub use compose::{
    Machining, Strip, built, compose, compose_from_stock, compose_onto, compose_plainly, constrained, kinds_of, restore,
};
pub use recognised::{Recognised, recognised};
pub use search::{Isolated, tools_with};
pub use shape::{PartShape, TurnedFace, Wall};
pub use tool::{Movement, Tool};
