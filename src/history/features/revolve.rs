//! A sketch's regions, turned about its last axis line or, where it has none, about its y axis.

use super::{DIRECTIONS, Wall};
use crate::geometry::Value;
use crate::history::description::{angle, describe};
use crate::history::{Effect, Family, FeatureKind, Operation};
use crate::sketch::RegionName;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Revolve {
    pub sketch: String,
    /// With none, it takes the usual ones.
    pub regions: Vec<RegionName>,
    pub effect: Effect,
    /// Whether `first` turns left-handed about the axis.
    pub reversed: bool,
    pub first: Value,
    pub second: Value,
    /// Whether half of `first` lies on each side of the sketch's plane. `second` is then not used.
    pub is_symmetric: bool,
    pub wall: Wall,
}

const ADD: FeatureKind = FeatureKind {
    word: "revolve",
    entity: "CREATE_PROTRUSION_REVOLVE",
    icon: "ARROWS_CLOCKWISE",
    family: Family::Shaping,
    blank: || Operation::Revolve(Revolve::default()),
    button: None,
};
const CUT: FeatureKind = FeatureKind {
    word: "revolve_cut",
    entity: "CREATE_CUT_REVOLVE",
    blank: || Operation::Revolve(Revolve { effect: Effect::Cut, ..Revolve::default() }),
    ..ADD
};
pub(super) const KINDS: &[FeatureKind] = &[ADD, CUT];

describe!(Revolve, |Self { sketch, regions, effect, reversed, first, second, is_symmetric, wall }| vec![
    Field::Profile(sketch, regions),
    Field::Effect(effect),
    Field::Switch("direction", DIRECTIONS, reversed),
    Field::Value(angle("angle"), first),
    Field::Value(angle("angle2").used_if(second.number != 0.0 && !*is_symmetric), second),
    Field::Options("REVOLUTION_OPTIONS"),
    Field::Switch("spread", &["by side", "symmetric"], is_symmetric),
    Field::Variant("wall", wall.size(), wall),
]);

impl Revolve {
    /// How far it turns ahead of its sketch, and behind it.
    pub fn angles(&self) -> [f64; 2] {
        if self.is_symmetric { [self.first.number / 2.0; 2] } else { [self.first.number, self.second.number] }
    }

    pub(super) fn kind(&self) -> &'static FeatureKind {
        if self.effect == Effect::Cut { &CUT } else { &ADD }
    }
}
