//! Orthographic drawings: a sheet to its views, the views to a history, and a solid back to views.

pub mod project;
mod view;

pub use view::*;
