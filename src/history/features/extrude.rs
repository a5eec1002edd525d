//! A sketch's regions, carried along its normal.

use super::{DIRECTIONS, Rib, Wall};
use crate::geometry::Value;
use crate::history::description::{angle, describe, length};
use crate::history::{Button, Effect, Extent, Family, FeatureKind, Operation};
use crate::sketch::RegionName;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extrude {
    pub sketch: String,
    /// With none, it takes the usual ones.
    pub regions: Vec<RegionName>,
    pub effect: Effect,
    /// Whether `first` runs against the sketch's normal, as a cut's usually does.
    pub reversed: bool,
    /// Ends in the end cap, -2.
    pub first: Extent,
    /// The other side of the sketch plane. It ends in the start cap, -1. It is not used while `first` is symmetric.
    pub second: Extent,
    /// A positive one narrows the first side as it leaves the sketch's plane, and both halves of a symmetric one.
    pub taper: Value,
    pub taper2: Value,
    pub wall: Wall,
}

const ADD: FeatureKind = FeatureKind {
    word: "extrude",
    entity: "CREATE_PROTRUSION_EXTRUDE",
    icon: "ARROW_FAT_LINE_UP",
    family: Family::Shaping,
    blank: || Operation::Extrude(Extrude::default()),
    button: Some(Button {
        id: "thin_wall",
        label: "Thin wall",
        needs: "Draw the line that the wall follows",
        start: |selection| {
            let sketch = selection.unused_sketches(false).pop().or_else(|| selection.unused_sketches(true).pop());
            let (depth, thickness) = (selection.size(60.0), selection.size(Rib::PIXELS));
            let (first, wall) = (Extent::new(depth, false), Wall::Centred { thickness });
            Ok(sketch.map(|sketch| Operation::Extrude(Extrude { sketch, first, wall, ..Extrude::default() })))
        },
    }),
};
const CUT: FeatureKind = FeatureKind {
    word: "cut",
    entity: "CREATE_PROTRUSION_CUT",
    icon: "ARROW_FAT_LINE_DOWN",
    blank: || Operation::Extrude(Extrude { effect: Effect::Cut, ..Extrude::default() }),
    button: None,
    ..ADD
};
pub(super) const KINDS: &[FeatureKind] = &[ADD, CUT];

describe!(Extrude, |Self { sketch, regions, effect, reversed, first, second, taper, taper2, wall }| vec![
    Field::Profile(sketch, regions),
    Field::Effect(effect),
    Field::Switch("direction", DIRECTIONS, reversed),
    Field::Extent(length("depth"), "reach", first),
    Field::Extent(length("depth2").used_if(!second.is_nothing()), "reach2", second),
    Field::Options("EXTRUSION_OPTIONS"),
    Field::Value(angle("taper").used_if(taper.number != 0.0), taper),
    Field::Value(angle("taper2").used_if(taper2.number != 0.0), taper2),
    Field::Variant("wall", wall.size(), wall),
]);

impl Extrude {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        if self.effect == Effect::Cut { &CUT } else { &ADD }
    }
}
