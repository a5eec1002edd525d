//! One sketch's profile, carried along the curves of another.

use crate::history::description::describe;
use crate::history::{Button, Effect, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub profile: String,
    pub path: String,
    pub effect: Effect,
}

const ADD: FeatureKind = FeatureKind {
    word: "sweep",
    entity: "CREATE_PROTRUSION_SWEEP",
    icon: "PATH",
    family: Family::Shaping,
    blank: || Operation::Sweep(Sweep::default()),
    button: Some(Button {
        id: "sweep",
        label: "Sweep",
        needs: "Draw a closed profile and an open path, in two sketches",
        start: |selection| {
            let sketches = selection.unused_sketches(true).pop().zip(selection.unused_sketches(false).pop());
            Ok(sketches.map(|(profile, path)| Operation::Sweep(Sweep { profile, path, effect: Effect::Add })))
        },
    }),
};
const CUT: FeatureKind = FeatureKind {
    word: "sweep_cut",
    entity: "CREATE_CUT_SWEEP",
    blank: || Operation::Sweep(Sweep { effect: Effect::Cut, ..Sweep::default() }),
    button: None,
    ..ADD
};
pub(super) const KINDS: &[FeatureKind] = &[ADD, CUT];

describe!(Sweep, |Self { profile, path, effect }| vec![
    Field::Feature(profile),
    Field::Feature(path),
    Field::Effect(effect)
]);

impl Sweep {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        if self.effect == Effect::Cut { &CUT } else { &ADD }
    }
}
