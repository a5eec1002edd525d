//! A web that fills the space between an open chain of curves and the part, in the plane of its sketch.

use super::DIRECTIONS;
use crate::geometry::Value;
use crate::history::description::{describe, length};
use crate::history::{Button, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rib {
    pub sketch: String,
    pub thickness: Value,
    /// Whether it grows to the right of the chain's oldest curve. A rebuild turns it if the part closes only the other side.
    pub reversed: bool,
    /// Whether all its thickness lies on one side of the sketch's plane.
    pub is_one_sided: bool,
    /// Whether that side is against the sketch's normal.
    pub is_behind: bool,
}

const RIB: FeatureKind = FeatureKind {
    word: "rib",
    entity: "CREATE_RIB",
    icon: "TRIANGLE",
    family: Family::Shaping,
    blank: || Operation::Rib(Rib::default()),
    button: Some(Button {
        id: "rib",
        label: "Rib",
        needs: "Draw an open line across a corner of the part",
        start: |selection| {
            let rib = |sketch| Rib { sketch, thickness: selection.size(Rib::PIXELS), ..Rib::default() };
            Ok(selection.unused_sketches(false).pop().map(rib).map(Operation::Rib))
        },
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[RIB];

describe!(Rib, |Self { sketch, thickness, reversed, is_one_sided, is_behind }| vec![
    Field::Feature(sketch),
    Field::Value(length("thickness"), thickness),
    Field::Switch("direction", DIRECTIONS, reversed),
    Field::Switch("spread", &["symmetric", "one side"], is_one_sided),
    Field::Switch("side", &["in front", "behind"], is_behind),
]);

impl Rib {
    /// How thick a new rib or thin wall looks on the screen.
    pub const PIXELS: f64 = 12.0;

    pub(super) fn kind(&self) -> &'static FeatureKind {
        &RIB
    }

    /// The heights of its two faces over the sketch's plane, as shares of its thickness.
    pub fn span(&self) -> [f64; 2] {
        match (self.is_one_sided, self.is_behind) {
            (false, _) => [-0.5, 0.5],
            (true, false) => [0.0, 1.0],
            (true, true) => [-1.0, 0.0],
        }
    }
}
