//! A smooth skin over two sketches or more.

use crate::history::description::describe;
use crate::history::{Button, Effect, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Loft {
    pub sections: Vec<String>,
    pub effect: Effect,
}

const ADD: FeatureKind = FeatureKind {
    word: "loft",
    entity: "CREATE_PROTRUSION_LOFT",
    icon: "STACK",
    family: Family::Shaping,
    blank: || Operation::Loft(Loft::default()),
    button: Some(Button {
        id: "loft",
        label: "Loft",
        needs: "Draw two or more closed sections, a sketch each",
        start: |selection| {
            let sections = selection.unused_sketches(true);
            Ok((sections.len() > 1).then_some(Operation::Loft(Loft { sections, effect: Effect::Add })))
        },
    }),
};
const CUT: FeatureKind = FeatureKind {
    entity: "CREATE_CUT_LOFT",
    blank: || Operation::Loft(Loft { effect: Effect::Cut, ..Loft::default() }),
    button: None,
    ..ADD
};
pub(super) const KINDS: &[FeatureKind] = &[ADD, CUT];

describe!(Loft, |Self { sections, effect }| vec![Field::Features(sections), Field::Effect(effect)]);

impl Loft {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        if self.effect == Effect::Cut { &CUT } else { &ADD }
    }
}
