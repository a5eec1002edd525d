//! The history, the one model: an ordered list of features with parameters and persistent names.
//! It is plain data. Every reader makes one and every writer takes one.

mod board;
mod bodies;
mod citations;
mod description;
mod dialect;
mod diameters;
mod editing;
mod expression;
mod features;
mod formula;
mod links;
mod mentions;
mod name;
mod parameters;
mod reference;
mod screw_sizes;
mod selection;
mod settings;
mod spelling;
#[cfg(test)]
mod tests;
mod underlay;
mod units;
mod views;
mod wording;

pub use board::BoardLine;
pub use bodies::{BodyLook, make_one_body};
pub use citations::Citation;
pub use description::{Access, Button, Declaration, Described, Exclusive, Family, FeatureKind, Field, Shared, Variant};
pub use dialect::Dialect;
pub use expression::{Expression, Function};
pub use features::*;
pub use formula::formula_citing;
pub use links::*;
pub use name::*;
pub use reference::*;
pub use screw_sizes::{ScrewSize, Series};
pub use selection::Selection;
pub use settings::{SELECTED, Setting};
pub use underlay::Underlay;
pub use units::Quantity;
pub use views::{Mark, MarkKind, SavedDrawing, SavedView};

use crate::geometry::Value;
use crate::ink::Event;
use crate::support::copy_on_write::CopyOnWrite;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct History {
    pub variables: Vec<Variable>,
    pub features: Vec<Feature>,
    /// Everything that the user did here, cancelled strokes included.
    pub ink: Vec<Event>,
    pub drawing: Option<SavedDrawing>,
    /// Three views that were sketched by pen.
    pub board: Vec<BoardLine>,
    pub underlay: Option<Underlay>,
}

/// A parameter that the user named, for formulas to cite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variable {
    pub name: String,
    pub value: Value,
}

/// Copies of a history share the features that neither has changed, and compare them by pointer.
pub type Feature = CopyOnWrite<FeatureData, mentions::Mentions>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FeatureData {
    /// Any text but none, and unique in the history.
    pub name: String,
    pub suppressed: bool,
    pub operation: Operation,
    /// The strokes that made it, as places in the history's ink.
    pub strokes: Vec<usize>,
    /// The body that it changes, by the feature that starts it. With none, each rebuild finds the body.
    pub body: Option<String>,
    /// Of the body that it starts, if it does.
    pub look: BodyLook,
}

impl Feature {
    pub fn new(name: impl Into<String>, operation: Operation) -> Self {
        let (strokes, body, look) = Default::default();
        FeatureData { name: name.into(), suppressed: false, operation, strokes, body, look }.into()
    }

    pub fn suppressed_if(mut self, suppressed: bool) -> Self {
        self.suppressed = suppressed;
        self
    }

    pub fn with_operation(&self, operation: Operation) -> Self {
        let mut feature = self.clone();
        feature.operation = operation;
        feature
    }

    pub fn as_sketch(&self) -> Option<&PlacedSketch> {
        if let Operation::Sketch(placed) = &self.operation { Some(placed) } else { None }
    }
}

impl History {
    pub fn feature(&self, name: &str) -> Option<&Feature> {
        self.features.iter().find(|feature| feature.name == name)
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.features.iter().position(|feature| feature.name == name)
    }

    pub fn sketch(&self, name: &str) -> Option<&PlacedSketch> {
        self.feature(name)?.as_sketch()
    }
}
