//! A sketch's regions, turned about its last axis line or, where it has none, about its y axis.

use super::DIRECTIONS;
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

describe!(Revolve, |Self { sketch, regions, effect, reversed, first, second }| vec![
    Field::Profile(sketch, regions),
    Field::Effect(effect),
    Field::Switch("direction", DIRECTIONS, reversed),
    Field::Value(angle("angle"), first),
    Field::Value(angle("angle2").used_if(second.number != 0.0), second),
]);

impl Revolve {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        if self.effect == Effect::Add { &ADD } else { &CUT }
    }
}
