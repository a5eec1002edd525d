//! The image of earlier features, or of the whole part, in a plane or a flat face.

use crate::history::description::describe;
use crate::history::{Button, Family, FeatureKind, Operation, PlaneRef, Selection};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mirror {
    /// With none, it mirrors the whole part.
    pub features: Vec<String>,
    pub plane: PlaneRef,
}

const MIRROR: FeatureKind = FeatureKind {
    word: "mirror",
    entity: "REPEAT_MIRRORED",
    icon: "FLIP_HORIZONTAL",
    family: Family::Copying,
    blank: || Operation::Mirror(Mirror::default()),
    button: Some(Button {
        id: "mirror",
        label: "Mirror",
        needs: "Select a plane or a flat face, and then a face of each feature, or none for the whole part",
        start,
    }),
};
pub(super) const KINDS: &[FeatureKind] = &[MIRROR];

describe!(Mirror, |Self { features, plane }| vec![Field::Features(features), Field::Plane("about", plane)]);

impl Mirror {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &MIRROR
    }
}

fn start(selection: &dyn Selection) -> Result<Option<Operation>> {
    let mut faces = selection.faces().into_iter();
    let Some(plane) = selection.plane().or_else(|| Some(PlaneRef::Face(faces.next()?.into()))) else { return Ok(None) };
    let features = selection.makers_of(faces.as_slice());
    // Faces that no tool made, such as a fillet's, must not be taken for a wish to mirror everything.
    Ok((features.is_empty() == faces.as_slice().is_empty()).then_some(Operation::Mirror(Mirror { features, plane })))
}
