//! Orthographic drawings: a sheet to its views, the views to a history, and a solid back to views.

pub mod board;
pub mod layout;
pub mod parametric;
pub mod plot;
pub mod project;
pub mod reconstruct;
pub mod sheet;
mod view;

pub use view::*;
