//! Orthographic drawings: a sheet to its views, the views to a history, and a solid back to views.

mod view;

pub use view::*;
