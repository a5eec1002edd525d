//! A history's features as a machinist would list them: what each is, where, which way and how large.
//!
//! A cut is measured by the faces that it left in the part, so one that overshoots still has its true size.

mod prism;
mod surviving;
#[cfg(test)]
mod tests;

use super::{Machining, kinds_of};
use crate::geometry::{Frame, Point3, Vector3, bounds};
use crate::history::{Blend, BlendKind, History, Hole, HoleHead, Mouth, Operation, Origin, PlacedSketch, Revolve};
use crate::kernel::{Brep, SurfaceKind};
use crate::rebuild::{Build, Status};
use crate::sketch::Role;
use crate::support::error::Result;
use surviving::FeatureFaces;

/// A machining feature, with its place and its sizes.
#[derive(Clone, Debug, Default)]
pub struct Recognised {
    /// The feature that made it. A copy has its pattern's name.
    pub feature: String,
    /// Blends and revolves have none.
    pub kind: Option<Machining>,
    /// The word for its kind in reports.
    pub word: &'static str,
    /// The middle of a cut's mouth or of a pad's foot, and of a blend's face.
    pub position: Point3,
    /// Into the material for a cut, and out of it for a pad.
    pub direction: Vector3,
    /// Where it has a length, the way that that runs.
    pub along: Option<Vector3>,
    pub sizes: Vec<(&'static str, f64)>,
    pub is_through: bool,
    /// Whether its kind and sizes give its whole outline.
    pub is_exact: bool,
}

/// In the history's order. A feature of which the part shows nothing is left out, as are sweeps, shells and the like.
pub fn recognised(history: &History, build: &Build) -> Result<Vec<Recognised>> {
    let Some(solid) = build.solid() else { return Ok(Vec::new()) };
    let (kinds, mut found) = (kinds_of(history, build), Vec::new());
    for surviving in surviving::faces_by_feature(history, build, solid)? {
        let (operation, step) = (&history.features[surviving.source].operation, &build.steps[surviving.source]);
        let kind = kinds[surviving.source];
        let (feature, word) = (history.features[surviving.maker].name.clone(), kind.map_or(operation.kind(), word_for));
        let blank = Recognised { feature, kind, word, is_exact: true, ..Recognised::default() };
        let own = match operation {
            _ if step.status != Status::Ok => Vec::new(),
            Operation::Hole(hole) => step
                .mouths(history)
                .iter()
                .filter_map(|mouth| of_hole(hole, mouth, &surviving, blank.clone()))
                .collect(),
            Operation::Extrude(it) if let Some(placed) = history.sketch(&it.sketch) => {
                prism::of_extrude(it, placed, &surviving, &blank)
            }
            Operation::Revolve(it) if let Some(placed) = history.sketch(&it.sketch) => {
                vec![of_revolve(it, placed, blank)]
            }
            Operation::Blend(blend) => of_blend(blend, &surviving, solid.brep(), &blank)?,
            _ => Vec::new(),
        };
        let moved = surviving.movement;
        found.extend(own.into_iter().map(|it| Recognised {
            position: moved * it.position,
            direction: moved * it.direction,
            along: it.along.map(|along| moved * along),
            ..it
        }));
    }
    Ok(found)
}

impl Recognised {
    pub fn size(&self, name: &str) -> Option<f64> {
        self.sizes.iter().find(|(own, _)| *own == name).map(|(_, size)| *size)
    }
}

fn word_for(kind: Machining) -> &'static str {
    match kind {
        Machining::Block => "block",
        Machining::Pad => "pad",
        Machining::Boss => "boss",
        Machining::ThroughHole => "through_hole",
        Machining::BlindHole => "blind_hole",
        Machining::Counterbore => "counterbore",
        Machining::Countersink => "countersink",
        Machining::ArcPocket => "arc_pocket",
        Machining::ClosedBlindPocket => "closed_blind_pocket",
        Machining::ClosedThroughPocket => "closed_through_pocket",
        Machining::OpenPocket => "open_pocket",
        Machining::Slot => "slot",
        Machining::Step => "step",
        Machining::Wedge => "wedge",
    }
}

fn of_hole(hole: &Hole, mouth: &Mouth, surviving: &FeatureFaces, blank: Recognised) -> Option<Recognised> {
    let (position, direction) = (mouth.frame.origin, -mouth.frame.normal());
    let radius = hole.radius.number;
    let head = match &hole.head {
        HoleHead::Plain => Vec::new(),
        HoleHead::Counterbore { radius, depth } => vec![("head_radius", radius.number), ("head_depth", depth.number)],
        HoleHead::Countersink { radius: wide, angle } => {
            let depth = (wide.number - radius) / (angle.number / 2.0).to_radians().tan();
            vec![("head_radius", wide.number), ("head_depth", depth), ("head_angle", angle.number)]
        }
    };
    let is_through = surviving.faces.iter().all(|face| face.origin != Origin::Hole(mouth.part("Bottom")));
    let reached = surviving.faces.iter().flat_map(|face| &face.points).map(|point| (point - position).dot(&direction));
    let depth = if is_through { reached.fold(0.0, f64::max) } else { hole.extent.depth.number };
    let tip = Some(("tip_angle", hole.tip_angle.number)).filter(|(_, angle)| !is_through && *angle < 180.0);
    let sizes = [("radius", radius), ("depth", depth)].into_iter().chain(tip).chain(head).collect();
    let plain = (hole.head == HoleHead::Plain).then_some(if is_through {
        Machining::ThroughHole
    } else {
        Machining::BlindHole
    });
    let kind = plain.or(blank.kind)?;
    Some(Recognised { kind: Some(kind), word: word_for(kind), position, direction, sizes, is_through, ..blank })
}

fn of_revolve(revolve: &Revolve, PlacedSketch { frame, sketch, .. }: &PlacedSketch, blank: Recognised) -> Recognised {
    let line = sketch.elements.iter().rfind(|it| it.role == Role::Axis).map(|axis| &axis.curve);
    let (origin, direction) =
        line.map_or((frame.origin, frame.v), |line| (frame.to_model(line.at(0.0)), frame.direction(line.tangent(0.0))));
    let axial = Frame { origin, u: direction.cross(&frame.normal()), v: direction };
    let regions = sketch.regions_for(&revolve.regions, true).unwrap_or_default();
    let points = regions.iter().flat_map(|region| &region.outline).flat_map(|side| side.curve.polyline());
    let [low, high] = bounds(points.map(|point| axial.to_local(frame.to_model(point))));
    let angle = revolve.first.number + revolve.second.number;
    let sizes = vec![("radius", high.x.max(-low.x)), ("depth", high.y - low.y), ("angle", angle)];
    Recognised { position: origin + direction * low.y, direction, sizes, is_exact: false, ..blank }
}

/// One for each face but the corners. Its direction is its axis, or a flat chamfer's outward normal.
fn of_blend(blend: &Blend, surviving: &FeatureFaces, brep: &Brep, blank: &Recognised) -> Result<Vec<Recognised>> {
    let sizes = vec![(if blend.kind == BlendKind::Fillet { "radius" } else { "length" }, blend.size.number)];
    let mut found = Vec::new();
    for face in &surviving.faces {
        let (surface, [low, high]) = (brep.surface(face.index)?, brep.face_bounds(face.index)?);
        if surface.kind != SurfaceKind::Sphere {
            let (position, direction) = (low.lerp(&high, 0.5), surface.direction);
            found.push(Recognised { position, direction, sizes: sizes.clone(), ..blank.clone() });
        }
    }
    Ok(found)
}
