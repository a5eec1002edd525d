//! Joins, cuts or intersects one body with others, which are used up.

use crate::history::description::describe;
use crate::history::{Button, Described, Effect, Family, FeatureKind, Field, Operation, Selection, Shared, Variant};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Combine {
    /// The one that lasts.
    pub body: String,
    pub others: Vec<String>,
    pub how: Combination,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Combination {
    #[default]
    Join,
    Cut,
    /// What lies in all of them.
    Intersect,
}

const COMBINE: FeatureKind = FeatureKind {
    word: "combine",
    entity: "COMBINE_BODIES",
    icon: "UNITE",
    family: Family::Arranging,
    blank: || Operation::Combine(Combine::default()),
    button: Some(Button {
        id: "combine",
        label: "Combine bodies",
        needs: "Select the body to keep, and then those to join to it, cut from it or intersect it with",
        start,
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[COMBINE];

describe!(Combine, |Self { body, others, how }| vec![
    Field::Feature(body),
    Field::Features(others),
    Field::Variant("operation", 0.0, how),
]);

impl Combine {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &COMBINE
    }
}

impl Combination {
    pub const ALL: [Self; 3] = [Self::Join, Self::Cut, Self::Intersect];
    pub const WORDS: [&str; 3] = ["join", "cut", "intersect"];

    pub fn effect(self) -> Effect {
        Effect::ALL[self as usize]
    }
}

impl Described for Combination {
    fn fields(&self) -> Vec<Field<'_, Shared>> {
        Vec::new()
    }

    fn fields_mut(&mut self) -> Vec<Field<'_>> {
        Vec::new()
    }
}

impl Variant for Combination {
    fn options(&self) -> &'static [&'static str] {
        &Self::WORDS
    }

    fn entities(&self) -> &'static [Option<&'static str>] {
        &[None, Some("BODY_SUBTRACTION"), Some("BODY_INTERSECTION")]
    }

    fn chosen(&self) -> usize {
        *self as usize
    }

    fn choose(&mut self, option: usize, _: f64) {
        *self = Self::ALL[option];
    }
}

fn start(selection: &dyn Selection) -> Result<Option<Operation>> {
    let mut bodies = selection.bodies(2).into_iter();
    let Some(body) = bodies.next().filter(|_| bodies.len() > 0) else { return Ok(None) };
    Ok(Some(Operation::Combine(Combine { body, others: bodies.collect(), how: Combination::Join })))
}
