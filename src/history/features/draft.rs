//! Tilts faces about their crossing with the plane through `origin` square to `pull`.

use crate::geometry::Value;
use crate::history::description::{self, describe};
use crate::history::{AxisRef, Button, FaceRef, Family, FeatureKind, Operation, PointRef};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub faces: Vec<FaceRef>,
    pub origin: PointRef,
    pub pull: AxisRef,
    /// A positive angle narrows the part along `pull`.
    pub angle: Value,
}

const DRAFT: FeatureKind = FeatureKind {
    word: "draft",
    entity: "CREATE_FACE_DRAFT",
    icon: "ANGLE",
    family: Family::Dressing,
    blank: || Operation::Draft(Draft::default()),
    button: Some(Button {
        id: "draft",
        label: "Draft",
        needs: "Select the faces to tilt",
        start: |selection| {
            let Some(faces) = selection.some_faces() else { return Ok(None) };
            let (origin, pull) = selection.growth_of(&faces[0].name.basic.feature);
            let pull = selection.axis().unwrap_or(pull);
            Ok(Some(Operation::Draft(Draft { faces, origin: origin.into(), pull: pull.into(), angle: 5.0.into() })))
        },
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[DRAFT];

describe!(Draft, |Self { faces, origin, pull, angle }| vec![
    Field::Faces(faces),
    Field::Point("origin", origin),
    Field::Axis("pull", pull),
    Field::Value(description::angle("angle"), angle),
]);

impl Draft {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &DRAFT
    }
}
