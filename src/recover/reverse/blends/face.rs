//! Single faces that blend an edge: fillets, rounds and chamfers.

use super::graph::{FaceGraph, SampledCoedge, spread};
use crate::geometry::{LEAST_ANGLE, Point3, SAME_POINT, SPLINE_DIRECTION, Vector3, least, rounded};
use crate::history::BlendKind;
use crate::kernel::{Probe, SurfaceKind, TrackKind};
use crate::recover::decompose::Strip;
use std::ops::RangeInclusive;

/// Radians. A gentler round is a crowned face.
const LEAST_TURN: f64 = 0.1;
/// Radians between a chamfer and each of its faces: those of an edge of 130° to 70°.
const DIHEDRALS: RangeInclusive<f64> = 0.43..=0.96;
/// A chamfer's leg takes at most this share of the wider of its two faces. More is a wedge.
const LONGEST_LEG: f64 = 0.2;
/// A cone that widens a bore by more than this share is a countersink, and stays with its hole.
const COUNTERSINK: f64 = 0.4;
/// A face with more edges than this is no chamfer.
const MOST_EDGES: usize = 16;
/// The share by which the radii measured on one spline may differ.
pub(super) const SAME_RADIUS: f64 = 0.01;

pub(super) struct BlendFace {
    pub face: usize,
    pub kind: BlendKind,
    pub size: f64,
    /// Where a fillet varies, its radius at the far end and the way there.
    pub taper: Option<(f64, Vector3)>,
    /// The faces that it lies between, and its spring edges along each.
    pub supports: [usize; 2],
    pub borders: [Vec<usize>; 2],
    /// Of two faces that each look like a blend on the other, the one with less of this is.
    pub bulk: f64,
    /// A point of a border, by which it is known again.
    pub key: Point3,
}

impl BlendFace {
    pub fn of(face: usize, graph: &FaceGraph) -> Option<Self> {
        match graph.surfaces[face].kind {
            SurfaceKind::Plane | SurfaceKind::Cone => chamfer(face, graph),
            SurfaceKind::Sphere => None,
            _ => fillet(face, graph),
        }
    }

    pub fn has_border(&self, edge: usize) -> bool {
        self.borders.iter().any(|border| border.contains(&edge))
    }

    fn between(face: usize, kind: BlendKind, size: f64, sides: [&[&SampledCoedge]; 2]) -> Self {
        let (supports, key) = (sides.map(|side| side[0].neighbour), sides[0][0].middle().point);
        let borders = sides.map(|side| side.iter().map(|coedge| coedge.edge).collect());
        Self { face, kind, size, taper: None, supports, borders, bulk: size, key }
    }
}

/// A ball rolls along a fillet's borders, and stands still while it touches the arc at one of its ends.
fn fillet(face: usize, graph: &FaceGraph) -> Option<BlendFace> {
    let surface = graph.surfaces[face];
    let is_spline = surface.kind == SurfaceKind::Other;
    // Positive on a round. Where a torus curves more sharply about its axis than about its tube, it is a saddle.
    let radius_at = |probe: &Probe| match probe.curvature {
        curvature if is_spline => 1.0 / curvature,
        curvature if curvature.abs() * surface.radius < 1.001 => surface.radius.copysign(curvature),
        curvature => -surface.radius.copysign(curvature),
    };
    let radius = radius_at(least(graph.coedges[face].iter().map(SampledCoedge::middle), |it| it.curvature.abs())?);
    let centre = |probe: &Probe| probe.point - probe.normal * if is_spline { radius_at(probe) } else { radius };
    let least_travel = if is_spline { 0.3 } else { 0.01 };
    let rolls =
        |coedge: &&SampledCoedge| spread(coedge.probes.iter().map(centre)) > least_travel * spread(coedge.points());
    let mut borders: Vec<&SampledCoedge> =
        graph.coedges[face].iter().filter(|coedge| coedge.is_smooth()).filter(rolls).collect();
    borders.sort_by_key(|coedge| coedge.neighbour);
    let [left, right] = borders.chunk_by(|a, b| a.neighbour == b.neighbour).collect::<Vec<_>>()[..] else {
        return None;
    };

    let here = left[0].middle();
    let opposite = least(right.iter().flat_map(|coedge| &coedge.probes), |it| (centre(it) - centre(here)).norm())?;
    let turn = here.normal.angle(&opposite.normal);
    // Between the two normals lies the face itself, and not the rest of its circle.
    let goes_the_short_way = here.normal.cross(&left[0].heading()).dot(&(opposite.point - here.point)) > 0.0;
    if !goes_the_short_way || !(LEAST_TURN..=Strip::WIDEST_TURN).contains(&turn) {
        return None;
    }
    let band = BlendFace::between(face, BlendKind::Fillet, radius.abs(), [left, right]);
    if is_spline { measured(band, radius_at(here), turn, graph) } else { Some(band) }
}

/// A spline's curvature is rough, so its radius is that of the ball which touches both supports.
fn measured(band: BlendFace, guess: f64, turn: f64, graph: &FaceGraph) -> Option<BlendFace> {
    let radius_at = |Probe { point, normal, .. }: Probe| {
        let mut radius = guess.abs();
        for _ in 0..12 {
            let centre = point - normal * radius.copysign(guess);
            let miss = graph.brep.distance_to_face(band.supports[1], centre).ok()? - radius;
            if miss.abs() < SAME_POINT {
                return Some(rounded(radius, 3));
            }
            radius += miss / (1.0 - turn.cos()).max(0.5);
        }
        None
    };
    let probes = graph.brep.probe_edge(band.borders[0][0], band.supports[0], 201).ok()?;
    let (first, last) = (*probes.first()?, *probes.last()?);
    let size = radius_at(probes[probes.len() / 2])?;
    let differs = |ends: &(f64, f64)| (ends.0 - size) * (size - ends.1) > (SAME_RADIUS * size).powi(2);
    Some(match radius_at(first).zip(radius_at(last)).filter(differs) {
        Some((start, end)) => {
            BlendFace { size: start, taper: Some((end, (last.point - first.point).normalize())), ..band }
        }
        None => BlendFace { size, bulk: size, ..band },
    })
}

fn chamfer(face: usize, graph: &FaceGraph) -> Option<BlendFace> {
    let coedges = Some(&graph.coedges[face]).filter(|coedges| coedges.len() <= MOST_EDGES)?;
    let slope = |coedge: &SampledCoedge| coedge.dihedral().filter(|dihedral| DIHEDRALS.contains(&dihedral.abs()));
    let sloping = Vec::from_iter(coedges.iter().filter_map(|coedge| Some((coedge, slope(coedge)?))));
    let pairs = sloping.iter().flat_map(|a| sloping.iter().map(move |b| (a, b)));
    let pairs = pairs.filter(|(a, b)| a.0.neighbour < b.0.neighbour && (a.1 - b.1).abs() < LEAST_ANGLE);
    let bands = pairs.filter_map(|(&(left, dihedral), &(right, _))| {
        let leg = width_between(left, right, graph)? / (2.0 * dihedral.cos());
        if [left, right].iter().any(|coedge| is_sunk_bore(coedge, leg, graph)) {
            return None;
        }
        let along = |border: &SampledCoedge| {
            let is_alike = |it: &&(&SampledCoedge, f64)| it.0.neighbour == border.neighbour;
            Vec::from_iter(sloping.iter().filter(is_alike).map(|it| it.0))
        };
        let bulk = leg / (leg + breadth_beyond(left, graph).max(breadth_beyond(right, graph)));
        Some(BlendFace { bulk, ..BlendFace::between(face, BlendKind::Chamfer, leg, [&along(left), &along(right)]) })
    });
    bands.filter(|band| band.bulk <= LONGEST_LEG).min_by(|a, b| a.size.total_cmp(&b.size))
}

/// Across a flat face between parallel lines, or down a cone between circles.
fn width_between(left: &SampledCoedge, right: &SampledCoedge, graph: &FaceGraph) -> Option<f64> {
    let [a, b] = [graph.brep.track(left.edge).ok()?, graph.brep.track(right.edge).ok()?];
    let width = match (a.kind, b.kind) {
        (TrackKind::Line, TrackKind::Line) if (left.heading() + right.heading()).norm() < SPLINE_DIRECTION => {
            (b.middle - a.middle).cross(&left.heading()).norm()
        }
        (TrackKind::Circle, TrackKind::Circle) if (b.centre - a.centre).cross(&a.axis).norm() < SAME_POINT => {
            (b.centre - a.centre).norm().hypot((a.middle - a.centre).norm() - (b.middle - b.centre).norm())
        }
        _ => return None,
    };
    (width > SAME_POINT).then_some(width)
}

fn is_sunk_bore(coedge: &SampledCoedge, leg: f64, graph: &FaceGraph) -> bool {
    let (wall, its_coedges) = (graph.surfaces[coedge.neighbour], &graph.coedges[coedge.neighbour]);
    let is_bore = its_coedges.iter().all(|coedge| coedge.middle().curvature < 0.0 && !coedge.is_smooth());
    wall.kind == SurfaceKind::Cylinder && is_bore && leg > COUNTERSINK * wall.radius
}

/// How far the neighbour reaches from the edge.
fn breadth_beyond(coedge: &SampledCoedge, graph: &FaceGraph) -> f64 {
    let away = coedge.heading().cross(&coedge.middle_beyond());
    graph.outline(coedge.neighbour).map(|point| (point - coedge.middle().point).dot(&away)).fold(0.0, f64::max)
}
