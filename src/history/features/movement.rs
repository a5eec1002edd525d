//! Turns a body about an axis, and then shifts it.

use crate::geometry::{Point3, Value, Vector3, rounded};
use crate::history::description::{angle, describe, length};
use crate::history::{AxisRef, BasePlane, Button, Family, FeatureKind, Operation, PlaneRef, PointRef, Selection};
use crate::support::error::Result;
use nalgebra::{Affine3, Isometry3, Translation3, UnitQuaternion};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub body: String,
    /// Along X, Y and Z.
    pub shift: [Value; 3],
    /// Right-handed about the axis.
    pub degrees: Value,
    pub axis: AxisRef,
    /// A point of the axis.
    pub pivot: PointRef,
    /// Whether the body stays, and a new one goes in its stead.
    pub copies: bool,
}

const MOVE: FeatureKind = FeatureKind {
    word: "move",
    entity: "MOVE_BODY",
    icon: "ARROWS_OUT_CARDINAL",
    family: Family::Arranging,
    blank: || Operation::Move(Move::of(String::new())),
    button: Some(Button { id: "move", label: "Move body", needs: "Select the body, or a face of it", start }),
};
pub(super) const KINDS: &[FeatureKind] = &[MOVE];

describe!(Move, |Self { body, shift: [x, y, z], degrees, axis, pivot, copies }| vec![
    Field::Feature(body),
    Field::Value(length("x"), x),
    Field::Value(length("y"), y),
    Field::Value(length("z"), z),
    Field::Value(angle("angle"), degrees),
    Field::Axis("axis", axis),
    Field::Point("pivot", pivot),
    Field::Switch("original", &["moves", "stays"], copies),
]);

impl Move {
    /// One that leaves the body where it is.
    pub fn of(body: String) -> Self {
        let (shift, degrees, pivot) = Default::default();
        Self { body, shift, degrees, axis: Vector3::z().into(), pivot, copies: false }
    }

    pub fn travel(&self) -> Vector3 {
        self.shift.each_ref().map(|part| part.number).into()
    }

    /// Its turn, and then its shift.
    pub fn movement(&self) -> Affine3<f64> {
        let turn = self.axis.try_normalize(0.0).unwrap_or_default() * self.degrees.number.to_radians();
        let turned = Isometry3::rotation_wrt_point(UnitQuaternion::new(turn), self.pivot.point());
        nalgebra::convert(Translation3::from(self.travel()) * turned)
    }

    pub(super) fn kind(&self) -> &'static FeatureKind {
        &MOVE
    }
}

/// It starts where the body stands, turning about the body's middle.
fn start(selection: &dyn Selection) -> Result<Option<Operation>> {
    let Some(body) = selection.bodies(1).pop() else { return Ok(None) };
    let mut pivot = Point3::origin();
    for (along, plane) in [BasePlane::Yz, BasePlane::Zx, BasePlane::Xy].into_iter().enumerate() {
        let heights = selection.heights_of(&body, &PlaneRef::Base(plane))?;
        pivot[along] = heights.map_or(0.0, |[low, high]| rounded(low.midpoint(high), 3));
    }
    let axis = selection.axis().unwrap_or(Vector3::z()).into();
    Ok(Some(Operation::Move(Move { axis, pivot: pivot.into(), ..Move::of(body) })))
}
