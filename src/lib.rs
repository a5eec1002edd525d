//! Pen-first CAD: strokes become a feature history that stays editable in other CAD systems.

mod error;
mod formats;
mod geometry;
mod history;
mod ink;
mod interpret;
mod recognize;
mod sketch;
mod text;
mod xml;

pub use error::Error;
