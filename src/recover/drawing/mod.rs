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

use crate::support::error::{Facility, Remedy};

const IGNORE_LAYERS: Remedy = Facility::IgnoredLayers.remedy("Leave out the layers that are not the part's edges.");
const GIVE_UNIT: Remedy = Facility::Unit.remedy("If that is wrong, give the unit.");
