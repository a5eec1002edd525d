//! A sketch's regions, carried along its normal.

use super::DIRECTIONS;
use crate::history::description::{describe, length};
use crate::history::{Effect, Extent, Family, FeatureKind, Operation};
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
    /// The other side of the sketch plane. It ends in the start cap, -1.
    pub second: Extent,
}

const ADD: FeatureKind = FeatureKind {
    word: "extrude",
    entity: "CREATE_PROTRUSION_EXTRUDE",
    icon: "ARROW_FAT_LINE_UP",
    family: Family::Shaping,
    blank: || Operation::Extrude(Extrude::default()),
    button: None,
};
const CUT: FeatureKind = FeatureKind {
    word: "cut",
    entity: "CREATE_PROTRUSION_CUT",
    icon: "ARROW_FAT_LINE_DOWN",
    blank: || Operation::Extrude(Extrude { effect: Effect::Cut, ..Extrude::default() }),
    ..ADD
};
pub(super) const KINDS: &[FeatureKind] = &[ADD, CUT];

describe!(Extrude, |Self { sketch, regions, effect, reversed, first, second }| vec![
    Field::Profile(sketch, regions),
    Field::Effect(effect),
    Field::Switch("direction", DIRECTIONS, reversed),
    Field::Extent(length("depth"), "reach", first),
    Field::Extent(length("depth2").used_if(!second.is_nothing()), "reach2", second),
]);

impl Extrude {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        if self.effect == Effect::Add { &ADD } else { &CUT }
    }
}
