//! Parts a body at a plane or a flat face.

use super::DIRECTIONS;
use crate::geometry::{SAME_POINT, Value};
use crate::history::description::{describe, length};
use crate::history::{Button, Family, FeatureKind, Operation, PlaneRef, Selection};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

/// What lies behind the plane stays the body, and what lies ahead starts a new one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Split {
    pub body: String,
    pub plane: PlaneRef,
    /// From the plane to the parting, along its normal.
    pub distance: Value,
    /// Whether the two sides are exchanged.
    pub reversed: bool,
    /// Whether the side that would be a new body is thrown away.
    pub trims: bool,
}

const SPLIT: FeatureKind = FeatureKind {
    word: "split",
    entity: "SPLIT_BODY",
    icon: "SQUARE_SPLIT_VERTICAL",
    family: Family::Arranging,
    blank: || Operation::Split(Split::default()),
    button: Some(Button {
        id: "split",
        label: "Split body",
        needs: "Select the body, and a plane or a flat face to part it at",
        start,
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[SPLIT];

describe!(Split, |Self { body, plane, distance, reversed, trims }| vec![
    Field::Feature(body),
    Field::Plane("at", plane),
    Field::Value(length("distance"), distance),
    Field::Switch("direction", DIRECTIONS, reversed),
    Field::Switch("keep", &["both sides", "one side"], trims),
]);

impl Split {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &SPLIT
    }
}

fn start(selection: &dyn Selection) -> Result<Option<Operation>> {
    let plane = selection.plane().or_else(|| Some(PlaneRef::Face(selection.faces().into_iter().next()?.into())));
    let Some(body) = selection.bodies(1).into_iter().next() else { return Ok(None) };
    let plane = plane.unwrap_or_default();
    // A plane that misses the body, as its own top does, is carried to about its middle.
    let distance = match selection.heights_of(&body, &plane)? {
        Some([low, high]) if low > -SAME_POINT || high < SAME_POINT => {
            let step = 10f64.powf(((high - low) / 2.0).log10().floor()).min(1.0);
            (low.midpoint(high) / step).round() * step
        }
        _ => 0.0,
    };
    Ok(Some(Operation::Split(Split { body, plane, distance: distance.into(), ..Split::default() })))
}
