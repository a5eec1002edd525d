//! The neutral macro: the XML of KAIST's macro-parametric approach, as TransCAD reads and writes it.
//!
//! What the format lacks travels in `INKFORM_` commands, which TransCAD skips. Those that add to a
//! feature stand before it, so that a truncated file never holds half a feature.

mod commands;
mod names;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub use reader::{load_beside, read};
pub(super) use writer::arcs;
pub use writer::{commands_by_feature, companion_name, write};

const ROOT: &str = "MACRO_PARAMETRICS";
/// The version of the `INKFORM_` commands.
const VERSION: u32 = 3;
/// The cone angle of a hole with no drill point.
const FLAT_BOTTOM: f64 = 180.0;
/// The notes that hold the direction in which a fillet varies.
const TAPER_FIELDS: [&str; 3] = ["along_x", "along_y", "along_z"];
/// Parameters that no command of the format has. Each is zero unless an `INKFORM_Value` gives it.
const LATER_VALUES: [&str; 6] = ["offset", "offset2", "taper", "taper2", "thickness", "thickness2"];
