//! The names in a feature, gathered once so that an edit need not search the features that it leaves alone.

use super::{FeatureData, History};
use std::collections::BTreeSet;

pub struct Mentions {
    /// Its own, and every feature's name that it holds.
    pub(super) names: Vec<String>,
    inputs: Vec<String>,
    pub(super) has_formula: bool,
}

impl From<&FeatureData> for Mentions {
    fn from(FeatureData { name, body, operation, .. }: &FeatureData) -> Self {
        let mut names = BTreeSet::from_iter(body.iter().chain([name]).cloned());
        operation.clone().cited_mut(&mut |name| _ = names.insert(std::mem::take(name)));
        Self {
            names: names.into_iter().collect(),
            inputs: operation.inputs().into_iter().cloned().collect(),
            has_formula: operation.declared_values().iter().any(|(_, value)| value.formula.is_some()),
        }
    }
}

impl History {
    /// The features that use a sketch, a plane or a feature whole.
    pub fn users_of(&self, name: &str) -> impl Iterator<Item = &super::Feature> {
        self.features.iter().filter(move |feature| feature.summary().inputs.iter().any(|input| input == name))
    }
}
