//! Orthographic drawings: a sheet to its views, the views to a history, and a solid back to views.

mod board;
pub mod layout;
mod outline;
pub mod parametric;
pub mod project;
pub mod reconstruct;
pub mod sheet;

pub use crate::display::drawing::*;
pub use outline::Outline;

use crate::support::error::{Facility, Remedy};

const IGNORE_LAYERS: Remedy = Facility::IgnoredLayers.remedy("Leave out the layers that are not the part's edges.");
const GIVE_UNIT: Remedy = Facility::Unit.remedy("If that is wrong, give the unit.");
