//! A solid with no history. Its text is kept, so that a document never depends on another file.

use crate::history::description::describe;
use crate::history::{Effect, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Import {
    pub file_name: String,
    /// ISO 10303-21.
    pub step: Arc<str>,
    pub effect: Effect,
}

const IMPORT: FeatureKind = FeatureKind {
    word: "import",
    entity: "IMPORT_SOLID",
    icon: "DOWNLOAD_SIMPLE",
    family: Family::Importing,
    blank: || Operation::Import(Import::default()),
    button: None,
};
pub(super) const KINDS: &[FeatureKind] = &[IMPORT];

describe!(Import, |Self { file_name, step, effect }| vec![
    Field::Text(file_name),
    Field::Lines(step),
    Field::Effect(effect)
]);

impl Import {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &IMPORT
    }
}
