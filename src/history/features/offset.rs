//! Moves faces along their outward normals.

use crate::geometry::Value;
use crate::history::description::{describe, length};
use crate::history::{Button, FaceRef, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Offset {
    pub faces: Vec<FaceRef>,
    pub distance: Value,
}

const OFFSET: FeatureKind = FeatureKind {
    word: "offset",
    entity: "CREATE_FACE_OFFSET",
    icon: "ARROW_LINE_UP",
    family: Family::Dressing,
    blank: || Operation::Offset(Offset::default()),
    button: Some(Button {
        id: "offset",
        label: "Offset faces",
        needs: "Select the faces to move",
        start: |selection| {
            Ok(selection.some_faces().map(|faces| Operation::Offset(Offset { faces, distance: selection.size(8.0) })))
        },
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[OFFSET];

describe!(Offset, |Self { faces, distance }| vec![Field::Faces(faces), Field::Value(length("distance"), distance)]);

impl Offset {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &OFFSET
    }
}
