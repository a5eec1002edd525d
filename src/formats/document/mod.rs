//! The `.inkform` document: ISO 10303-21 text holding Part 112 sketch commands and the entities of
//! `grammar/inkform.exp`. A plain Part 112 file opens too.

mod commands;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub use reader::read;
pub use writer::write;

use crate::geometry::Side;
use crate::history::{BasePlane, End, MarkKind, Touch};
use crate::sketch::Role;

const VERSION: i64 = 3;
const SCHEMA: &str = "INKFORM_SCHEMA";

const FEATURE_BODY: &str = "FEATURE_BODY";
/// Those that a feature's own entity does not tell. Only an import's does not tell a cut.
const UNTOLD_EFFECTS: [(&str, crate::history::Effect); 3] = {
    use crate::history::Effect::{Cut, Intersect, NewBody};
    [("CUT", Cut), ("INTERSECT", Intersect), ("NEW_BODY", NewBody)]
};
const PLANES: [(&str, BasePlane); 3] = [("XY", BasePlane::Xy), ("YZ", BasePlane::Yz), ("ZX", BasePlane::Zx)];
const TOUCHES: [(&str, Touch); 3] = [("BESIDE", Touch::Beside), ("AT_START", Touch::AtStart), ("AT_END", Touch::AtEnd)];
const ROLES: [(&str, Role); 4] = [
    ("PROFILE", Role::Profile),
    ("CONSTRUCTION", Role::Construction),
    ("AXIS", Role::Axis),
    ("MODEL_EDGE", Role::Reference),
];
const SIDES: [(&str, Side); 6] = [
    ("FRONT", Side::Front),
    ("BACK", Side::Back),
    ("LEFT", Side::Left),
    ("RIGHT", Side::Right),
    ("TOP", Side::Top),
    ("BOTTOM", Side::Bottom),
];
const MARKS: [(&str, MarkKind); 5] = [
    ("LINEAR", MarkKind::Linear),
    ("RADIUS", MarkKind::Radius),
    ("DIAMETER", MarkKind::Diameter),
    ("ANGLE", MarkKind::Angle),
    ("CALLOUT", MarkKind::Callout),
];

/// The ends that an extent's own two attributes cannot hold.
const END_CONDITIONS: [(&str, &End); 3] =
    [("UP_TO_NEXT", &End::UpToNext), ("UP_TO_LAST", &End::UpToLast), ("SYMMETRIC", &End::Symmetric)];
