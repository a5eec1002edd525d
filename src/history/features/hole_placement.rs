//! Where a hole goes.

use crate::geometry::{Frame, Point2, SAME_POINT, Value};
use crate::history::description::{angle, describe, length};
use crate::history::{EdgeRef, FaceRef, History, PointRef};
use crate::sketch::{Role, Sketch};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum HolePlacement {
    /// At the foot of `centre` on a flat face. On a round face, a rebuild makes it [`Self::Round`].
    Point { face: FaceRef, centre: PointRef },
    /// On a flat face, so far in from each of two straight edges. A rebuild settles `mouth`.
    Edges { face: FaceRef, edges: Vec<EdgeRef>, distances: [Value; 2], mouth: Frame },
    /// Square to a cylinder or a cone, `distance` from the end that `mouth.u` points away from, and `angle` round its
    /// axis. A rebuild settles `mouth`.
    Round { face: FaceRef, distance: Value, angle: Value, mouth: Frame },
    /// One at each of a sketch's points. If it has none, the centres of its profile's circles and arcs are taken.
    /// With `at_corners`, the ends of its lines are. They go against the sketch's normal unless they are `reversed`.
    Sketch { sketch: String, at_corners: bool, reversed: bool },
}

/// Where one hole of a feature enters.
#[derive(Clone, Debug, PartialEq)]
pub struct Mouth {
    /// The sketch point that it stands on, which is part of its faces' names.
    pub point: Option<String>,
    /// Its origin is on the hole's axis, and the hole goes against its normal.
    pub frame: Frame,
}

impl Default for HolePlacement {
    fn default() -> Self {
        Self::Point { face: FaceRef::default(), centre: PointRef::default() }
    }
}

describe!(HolePlacement, |placement| match placement {
    Self::Point { face, centre } => vec![Field::Face(face), Field::Centre(centre)],
    Self::Edges { face, edges, distances: [first, second], mouth } => vec![
        Field::Face(face),
        Field::Edges(edges),
        Field::Value(length("distance"), first),
        Field::Value(length("distance2"), second),
        Field::Frame(mouth),
    ],
    Self::Round { face, distance, angle: around, mouth } => vec![
        Field::Face(face),
        Field::Value(length("distance"), distance),
        Field::Value(angle("angle"), around),
        Field::Frame(mouth),
    ],
    Self::Sketch { sketch, at_corners, reversed } => vec![
        Field::Feature(sketch),
        Field::Switch("points", &["centres", "corners"], at_corners),
        Field::Switch("direction", super::DIRECTIONS, reversed),
    ],
});

impl HolePlacement {
    /// As of the last rebuild. `plane_of` finds the plane of a flat face, with its normal outward.
    pub fn mouths(&self, history: &History, plane_of: impl FnOnce(&FaceRef) -> Option<Frame>) -> Vec<Mouth> {
        match self {
            Self::Point { face, centre } => {
                Vec::from_iter(plane_of(face).map(|plane| plane.centred_under(centre.point()).into()))
            }
            Self::Edges { mouth, .. } | Self::Round { mouth, .. } => vec![(*mouth).into()],
            Self::Sketch { sketch, at_corners, reversed } => (history.sketch(sketch))
                .map_or(Vec::new(), |placed| Mouth::all_in(&placed.sketch, placed.frame, *at_corners, *reversed)),
        }
    }
}

impl From<Frame> for Mouth {
    fn from(frame: Frame) -> Self {
        Self { point: None, frame }
    }
}

impl Mouth {
    /// Where several curves share a point, the first gives it its name.
    pub fn all_in(sketch: &Sketch, frame: Frame, at_corners: bool, reversed: bool) -> Vec<Self> {
        let (mut points, has_points) = (Vec::<(String, Point2)>::new(), sketch.has_points());
        for element in &sketch.elements {
            let (name, curve) = (&element.name, &element.curve);
            let own = match (element.role, curve.segment(), curve.circle()) {
                (Role::Profile | Role::Construction, Some([start, end]), _) if at_corners => {
                    vec![(format!("{name}.start"), start), (format!("{name}.end"), end)]
                }
                _ if at_corners => Vec::new(),
                (Role::Profile, _, Some((centre, _))) if !has_points => vec![(name.clone(), centre)],
                _ => Vec::from_iter(element.point().map(|point| (name.clone(), point))),
            };
            for (name, point) in own {
                if points.iter().all(|(_, known)| (known - point).norm() > SAME_POINT) {
                    points.push((name, point));
                }
            }
        }
        let facing = if reversed { frame.flipped() } else { frame };
        let mouth =
            |(name, point)| Self { point: Some(name), frame: Frame { origin: frame.to_model(point), ..facing } };
        points.into_iter().map(mouth).collect()
    }

    /// What this hole calls one of its faces, such as `Side` or `Side@Circle2`.
    pub fn part(&self, part: &str) -> String {
        self.point.as_ref().map_or_else(|| part.into(), |point| format!("{part}@{point}"))
    }
}
