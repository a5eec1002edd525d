//! Datum planes and axes that are constructed from faces, edges and corners, and follow them.

use crate::geometry::{Frame, Point3, SAME_DIRECTION, Value, Vector3};
use crate::history::description::{self, describe};
use crate::history::{
    AxisRef, Button, FaceRef, Family, FeatureKind, LineRef, Operation, PlaneRef, PointRef, Selection,
};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

/// Degrees. A new angled plane starts with it.
const FIRST_TILT: f64 = 45.0;
/// Degrees. A tangent plane starts at a multiple of the step, or at a right angle that is within one step.
const TANGENT_STEP: f64 = 15.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Datum {
    pub construction: Construction,
    /// As of the last rebuild. An axis runs along its normal.
    pub frame: Frame,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Construction {
    /// `from`, moved to the hinge and turned right-handed about it.
    Angled {
        from: PlaneRef,
        hinge: LineRef,
        angle: Value,
        carries_sketches: bool,
    },
    /// It touches a cylinder, a cone or a sphere on the side that `toward` points to, turned about the face's axis.
    Tangent {
        face: FaceRef,
        toward: AxisRef,
        angle: Value,
        carries_sketches: bool,
    },
    ThroughPoints([PointRef; 3]),
    /// Where the two are not parallel, it halves the angle between them.
    Midway([PlaneRef; 2]),
    AxisAlong(LineRef),
    AxisWhereCrossing([PlaneRef; 2]),
}

const ANGLED: FeatureKind = FeatureKind {
    word: "plane",
    entity: "CREATE_ANGLED_PLANE",
    icon: "PARALLELOGRAM",
    family: Family::Placement,
    blank: || Construction::angled(PlaneRef::default(), LineRef::default(), 0.0).into(),
    button: Some(Button {
        id: "angled_plane",
        label: "Angled plane",
        needs: "Select the straight edge that it turns about",
        start: |it| Ok(it.hinge()?.map(|(from, hinge)| Construction::angled(from, hinge, FIRST_TILT).into())),
    }),
};
const TANGENT: FeatureKind = FeatureKind {
    entity: "CREATE_TANGENT_PLANE",
    blank: || Construction::tangent(FaceRef::default(), Vector3::z(), Vector3::x()).into(),
    button: Some(Button {
        id: "tangent_plane",
        label: "Tangent plane",
        needs: "Select a round face where the plane is to touch it",
        start: |selection| Ok(selection.tangent()?.map(Operation::from)),
    }),
    ..ANGLED
};
const THROUGH_POINTS: FeatureKind = FeatureKind {
    entity: "CREATE_PLANE_THROUGH_POINTS",
    blank: || Construction::ThroughPoints(Default::default()).into(),
    button: Some(Button {
        id: "three_point_plane",
        label: "Plane through points",
        needs: "Select three corners, circles' centres or edges' middles",
        start: |selection| Ok(selection.points().try_into().ok().map(|it| Construction::ThroughPoints(it).into())),
    }),
    ..ANGLED
};
const MIDWAY: FeatureKind = FeatureKind {
    entity: "CREATE_MIDWAY_PLANE",
    blank: || Construction::Midway(Default::default()).into(),
    button: Some(Button {
        id: "midway_plane",
        label: "Midway plane",
        needs: "Select two flat faces",
        start: |selection| Ok(two_planes(selection).map(|planes| Construction::Midway(planes).into())),
    }),
    ..ANGLED
};
const AXIS_ALONG: FeatureKind = FeatureKind {
    word: "axis",
    entity: "CREATE_AXIS",
    icon: "LINE_SEGMENT",
    blank: || Construction::AxisAlong(LineRef::default()).into(),
    button: Some(Button {
        id: "axis",
        label: "Axis",
        needs: "Select an edge, a round face or two flat faces",
        start: start_axis,
    }),
    ..ANGLED
};
const AXIS_WHERE_CROSSING: FeatureKind = FeatureKind {
    entity: "CREATE_AXIS_OF_PLANES",
    blank: || Construction::AxisWhereCrossing(Default::default()).into(),
    button: None,
    ..AXIS_ALONG
};
pub(super) const KINDS: &[FeatureKind] = &[ANGLED, TANGENT, THROUGH_POINTS, MIDWAY, AXIS_ALONG, AXIS_WHERE_CROSSING];

describe!(Datum, |Self { construction, frame }| {
    let mut fields = match construction {
        Construction::Angled { from, hinge, angle, carries_sketches } => vec![
            Field::Plane("from", from),
            Field::Line("hinge", hinge),
            Field::Value(description::angle("angle"), angle),
            Field::Flag(carries_sketches),
        ],
        Construction::Tangent { face, toward, angle, carries_sketches } => vec![
            Field::Face(face),
            Field::Axis("toward", toward),
            Field::Value(description::angle("angle"), angle),
            Field::Flag(carries_sketches),
        ],
        Construction::ThroughPoints([first, second, third]) => {
            vec![Field::Point("first", first), Field::Point("second", second), Field::Point("third", third)]
        }
        Construction::Midway([first, second]) | Construction::AxisWhereCrossing([first, second]) => {
            vec![Field::Plane("first", first), Field::Plane("second", second)]
        }
        Construction::AxisAlong(line) => vec![Field::Line("along", line)],
    };
    fields.push(Field::Frame(frame));
    fields
});

impl Datum {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        match self.construction {
            Construction::Angled { .. } => &ANGLED,
            Construction::Tangent { .. } => &TANGENT,
            Construction::ThroughPoints(_) => &THROUGH_POINTS,
            Construction::Midway(_) => &MIDWAY,
            Construction::AxisAlong(_) => &AXIS_ALONG,
            Construction::AxisWhereCrossing(_) => &AXIS_WHERE_CROSSING,
        }
    }
}

impl Construction {
    pub fn angled(from: PlaneRef, hinge: LineRef, degrees: f64) -> Self {
        Self::Angled { from, hinge, angle: degrees.into(), carries_sketches: true }
    }

    /// For a face whose axis is the unit vector `axis`, touched at a round angle near the direction `side` from it.
    pub fn tangent(face: FaceRef, axis: Vector3, side: Vector3) -> Self {
        let toward = if axis.x.abs() < axis.z.abs().max(axis.y.abs()) { Vector3::x() } else { Vector3::y() };
        let across = toward - axis * axis.dot(&toward);
        let degrees = side.dot(&axis.cross(&across)).atan2(side.dot(&across)).to_degrees();
        let nearest = |step: f64| (degrees / step).round() * step;
        let angle = if (nearest(90.0) - degrees).abs() < TANGENT_STEP { nearest(90.0) } else { nearest(TANGENT_STEP) };
        Self::Tangent {
            face,
            toward: toward.into(),
            angle: angle.rem_euclid(360.0).abs().into(),
            carries_sketches: true,
        }
    }
}

impl From<Construction> for Operation {
    fn from(construction: Construction) -> Self {
        Self::Datum(Datum { construction, frame: Frame::default() })
    }
}

impl Operation {
    pub fn is_axis(&self) -> bool {
        self.kind() == AXIS_ALONG.word
    }

    pub fn is_plane(&self) -> bool {
        self.kind() == ANGLED.word
    }

    /// Whether sketches on this plane take its origin and axes, and so turn with it. `find` gives an earlier feature.
    pub(super) fn carries_sketches<'a>(&'a self, find: impl Fn(&str) -> Option<&'a Self>) -> bool {
        let below = |plane: &&'a Self| match plane {
            Self::Plane(super::Plane::Offset { from: PlaneRef::Datum(name), .. }) => find(name),
            _ => None,
        };
        // A damaged file's planes may stand on each other in a ring.
        const DEEPEST: usize = 1000;
        matches!(
            std::iter::successors(Some(self), below).take(DEEPEST).last(),
            Some(Self::Datum(Datum {
                construction: Construction::Angled { carries_sketches: true, .. }
                    | Construction::Tangent { carries_sketches: true, .. },
                ..
            }))
        )
    }
}

/// The frame of a plane that holds a line. One of its axes runs `along` that: the upright one, if the line is steep.
pub fn hinged_frame(origin: Point3, along: Vector3, normal: Vector3) -> Frame {
    const STEEP: f64 = 0.9;
    match along.z.abs() > STEEP + SAME_DIRECTION {
        true => Frame { origin, u: (along * along.z.signum()).cross(&normal), v: along * along.z.signum() },
        false => Frame { origin, u: along, v: normal.cross(&along) },
    }
}

fn two_planes(selection: &dyn Selection) -> Option<[PlaneRef; 2]> {
    let faces = selection.faces().into_iter().map(|face| PlaneRef::Face(face.into()));
    Vec::from_iter(selection.plane().into_iter().chain(faces)).try_into().ok()
}

fn start_axis(selection: &dyn Selection) -> Result<Option<Operation>> {
    let crossing = two_planes(selection).map(Construction::AxisWhereCrossing);
    Ok(crossing.or_else(|| selection.line().map(Construction::AxisAlong)).map(Operation::from))
}
