//! Hollows the part, leaving some faces open.

use crate::geometry::Value;
use crate::history::description::{describe, length};
use crate::history::{Button, FaceRef, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shell {
    pub open_faces: Vec<FaceRef>,
    pub inner: Value,
    pub outer: Value,
}

const SHELL: FeatureKind = FeatureKind {
    word: "shell",
    entity: "CREATE_SHELL",
    icon: "CUBE_TRANSPARENT",
    family: Family::Dressing,
    blank: || Operation::Shell(Shell::default()),
    button: Some(Button {
        id: "shell",
        label: "Shell",
        needs: "Select the faces to leave open, or a body in the list to leave it closed",
        start: |selection| {
            let shell = |open_faces| Shell { open_faces, inner: selection.size(8.0), outer: Value::default() };
            let closed = || selection.bodies(0).pop().map(|_| Vec::new());
            Ok(selection.some_faces().or_else(closed).map(shell).map(Operation::Shell))
        },
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[SHELL];

describe!(Shell, |Self { open_faces, inner, outer }| vec![
    Field::Faces(open_faces),
    Field::Value(length("thickness"), inner),
    Field::Value(length("outer_thickness").used_if(outer.number != 0.0), outer),
]);

impl Shell {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &SHELL
    }
}
