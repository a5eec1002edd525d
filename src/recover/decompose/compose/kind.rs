//! What each feature is to a machinist, judged by which of its faces the finished part has.

use crate::geometry::{Curve, SAME_DIRECTION, SAME_POINT, Vector3};
use crate::history::{BasicName, Effect, Extrude, History, Hole, HoleHead, Operation, Origin};
use crate::rebuild::{Build, Solid, Status};
use std::collections::{BTreeMap, HashMap};

/// A machining feature's class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Machining {
    /// The stock: the first solid, when it is a box.
    Block,
    Pad,
    /// A round pad.
    Boss,
    /// These two may be an extruded circle as well as a hole.
    ThroughHole,
    BlindHole,
    Counterbore,
    Countersink,
    /// Two half circles and the lines between them, blind or through.
    ArcPocket,
    ClosedBlindPocket,
    ClosedThroughPocket,
    /// Open at the side as well.
    OpenPocket,
    /// Two facing walls and a floor, open at both ends.
    Slot,
    Step,
    /// One sloping face across an edge or a corner.
    Wedge,
}

impl Machining {
    /// What the names of such features begin with.
    pub(super) fn stem(self) -> &'static str {
        match self {
            Self::Block => "Block",
            Self::Pad => "Pad",
            Self::Boss => "Boss",
            Self::ThroughHole | Self::BlindHole | Self::Counterbore | Self::Countersink => "Hole",
            Self::ArcPocket | Self::ClosedBlindPocket | Self::ClosedThroughPocket | Self::OpenPocket => "Pocket",
            Self::Slot => "Slot",
            Self::Step => "Step",
            Self::Wedge => "Wedge",
        }
    }
}

/// A feature's faces in the part, each with its outward normal if it is flat.
type SurvivingFaces<'a> = BTreeMap<&'a Origin, Option<Vector3>>;

/// One for each feature, in order. Only extrudes, cuts and holes that built have a kind.
pub fn kinds_of(history: &History, build: &Build) -> Vec<Option<Machining>> {
    let shown = build.solid().map(|solid| faces_by_feature(solid)).unwrap_or_default();
    let first = build.steps.iter().position(|step| step.solid().is_some());
    let kinds = history.features.iter().zip(&build.steps).enumerate().map(|(place, (feature, step))| {
        let own = shown.get(feature.name.as_str()).cloned().unwrap_or_default();
        match &feature.operation {
            _ if step.status != Status::Ok => None,
            Operation::Hole(hole) => Some(of_hole(hole, &own)),
            Operation::Extrude(extrude) => of_extrude(extrude, history, &own, first == Some(place)),
            _ => None,
        }
    });
    kinds.collect()
}

fn faces_by_feature(solid: &Solid) -> HashMap<&str, SurvivingFaces<'_>> {
    let mut shown: HashMap<&str, SurvivingFaces> = HashMap::new();
    for (face, name) in solid.faces().iter().enumerate() {
        let normal = solid.plane(face).ok().flatten().map(|plane| plane.normal());
        for BasicName { feature, origin } in name.basics() {
            shown.entry(feature).or_default().insert(origin, normal);
        }
    }
    shown
}

fn of_hole(hole: &Hole, own: &SurvivingFaces) -> Machining {
    match hole.head {
        HoleHead::Counterbore { .. } => Machining::Counterbore,
        HoleHead::Countersink { .. } => Machining::Countersink,
        HoleHead::Plain if own.keys().any(|it| matches!(it, Origin::Hole(part) if part.starts_with("Bottom"))) => {
            Machining::BlindHole
        }
        HoleHead::Plain => Machining::ThroughHole,
    }
}

fn of_extrude(extrude: &Extrude, history: &History, own: &SurvivingFaces, is_first: bool) -> Option<Machining> {
    let outline: Vec<&Curve> =
        history.sketch(&extrude.sketch)?.sketch.profile().map(|element| &element.curve).collect();
    let is_round = outline.iter().all(|curve| matches!(curve, Curve::Circle { .. }));
    if extrude.effect == Effect::Add {
        return Some(match () {
            () if is_first && is_rectangle(&outline) => Machining::Block,
            () if is_round => Machining::Boss,
            () => Machining::Pad,
        });
    }
    let floors = own.keys().filter(|origin| matches!(origin, Origin::Cap(..))).count();
    let is_closed = own.len() - floors == outline.len();
    let normals: Vec<Vector3> = own.values().flatten().copied().collect();
    let faces_another = |normal: &&Vector3| normals.iter().any(|other| (*normal + other).norm() < SAME_DIRECTION);
    let facing = normals.iter().filter(faces_another).count();
    let is_ring = outline.len() == 2 && outline[0].centre() == outline[1].centre();
    Some(match (own.len(), facing) {
        _ if is_round && !is_ring && floors == 0 => Machining::ThroughHole,
        _ if is_round && !is_ring => Machining::BlindHole,
        _ if is_closed && is_obround(&outline) => Machining::ArcPocket,
        _ if is_closed && floors == 0 => Machining::ClosedThroughPocket,
        _ if is_closed => Machining::ClosedBlindPocket,
        // A box may have been sketched from the side, with the pocket's walls for its ends.
        (4, 4) => Machining::ClosedThroughPocket,
        (5, 4) => Machining::ClosedBlindPocket,
        (1, _) if normals.len() == 1 && is_sloping(&outline, own) => Machining::Wedge,
        (2 | 3, 2) => Machining::Slot,
        (0..=3, _) => Machining::Step,
        _ => Machining::OpenPocket,
    })
}

/// A cut that leaves one flat face has taken off a wedge, unless it is a box that took off a slice.
fn is_sloping(outline: &[&Curve], own: &SurvivingFaces) -> bool {
    let is_level = |normal: &Vector3| normal.amax() > 1.0 - SAME_DIRECTION;
    !is_rectangle(outline) || !own.values().flatten().all(is_level)
}

fn is_rectangle(outline: &[&Curve]) -> bool {
    let is_square_to_first = |curve: &&Curve| {
        let [way, first] = [curve, &outline[0]].map(|curve| curve.tangent(0.0));
        curve.is_line() && (way.dot(&first) * way.perp(&first)).abs() < SAME_DIRECTION
    };
    outline.len() == 4 && outline.iter().all(is_square_to_first)
}

fn is_obround(outline: &[&Curve]) -> bool {
    let is_half =
        |curve: &&&Curve| curve.radius().is_some() && (curve.sweep() - std::f64::consts::PI).abs() < SAME_POINT;
    outline.len() == 4 && outline.iter().filter(is_half).count() == 2
}
