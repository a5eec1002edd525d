//! A datum plane.

use crate::geometry::{Frame, Value};
use crate::history::description::{describe, length};
use crate::history::{Button, Family, FeatureKind, Operation, PlaneRef};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Plane {
    Fixed(Frame),
    /// Along the support's normal, or against it when `distance` is negative. It faces the same way.
    Offset {
        from: PlaneRef,
        distance: Value,
    },
}

const FIXED: FeatureKind = FeatureKind {
    word: "plane",
    entity: "CREATE_FIXED_PLANE",
    icon: "PARALLELOGRAM",
    family: Family::Placement,
    blank: || Operation::Plane(Plane::Fixed(Frame::default())),
    button: None,
};
const OFFSET: FeatureKind = FeatureKind {
    entity: "CREATE_OFFSET_PLANE",
    blank: || offset(PlaneRef::default(), Value::default()),
    button: Some(Button {
        id: "plane",
        label: "Offset plane",
        needs: "Tap a flat face or a plane",
        start: |selection| Ok(Some(offset(selection.drawing_plane(), selection.size(100.0)))),
    }),
    ..FIXED
};
pub(super) const KINDS: &[FeatureKind] = &[FIXED, OFFSET];

describe!(Plane, |plane| match plane {
    Plane::Fixed(frame) => vec![Field::Frame(frame)],
    Plane::Offset { from, distance } => vec![Field::Plane("from", from), Field::Value(length("distance"), distance)],
});

impl Plane {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        match self {
            Self::Fixed(_) => &FIXED,
            Self::Offset { .. } => &OFFSET,
        }
    }
}

fn offset(from: PlaneRef, distance: Value) -> Operation {
    Operation::Plane(Plane::Offset { from, distance })
}
