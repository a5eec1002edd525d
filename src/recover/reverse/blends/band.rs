//! Single faces that blend an edge: fillets, rounds and chamfers.

use super::survey::{Rim, Survey, spread};
use crate::geometry::{LEAST_ANGLE, Point3, SAME_POINT, SPLINE_DIRECTION, Vector3, rounded};
use crate::history::BlendKind;
use crate::kernel::{Probe, SurfaceKind, TrackKind};
use crate::recover::decompose::Strip;
use std::ops::RangeInclusive;

/// Radians. A gentler round is a crowned face.
const LEAST_TURN: f64 = 0.1;
/// Radians between a chamfer and each of its faces: those of an edge of 130° to 70°.
const LEANS: RangeInclusive<f64> = 0.43..=0.96;
/// A chamfer's leg takes at most this share of the wider of its two faces. More is a wedge.
const LONGEST_LEG: f64 = 0.2;
/// A cone that widens a bore by more than this share is a countersink, and stays with its hole.
const COUNTERSINK: f64 = 0.4;
/// A face with more edges than this is no chamfer.
const MOST_EDGES: usize = 16;
/// The share by which the radii measured on one spline may differ.
pub(super) const SAME_RADIUS: f64 = 0.01;

pub(super) struct Band {
    pub face: usize,
    pub kind: BlendKind,
    pub size: f64,
    /// Where a fillet varies, its radius at the far end and the way there.
    pub taper: Option<(f64, Vector3)>,
    /// The faces that it lies between, and its edges along each.
    pub supports: [usize; 2],
    pub borders: [Vec<usize>; 2],
    /// Of two faces that each look like a blend on the other, the one with less of this is.
    pub bulk: f64,
    /// A point of a border, by which it is known again.
    pub mark: Point3,
}

impl Band {
    pub fn of(face: usize, survey: &Survey) -> Option<Self> {
        match survey.surfaces[face].kind {
            SurfaceKind::Plane | SurfaceKind::Cone => chamfer(face, survey),
            SurfaceKind::Sphere => None,
            _ => fillet(face, survey),
        }
    }

    pub fn has_border(&self, edge: usize) -> bool {
        self.borders.iter().any(|border| border.contains(&edge))
    }

    fn between(face: usize, kind: BlendKind, size: f64, sides: [&[&Rim]; 2]) -> Self {
        let (supports, mark) = (sides.map(|side| side[0].neighbour), sides[0][0].middle().point);
        let borders = sides.map(|side| side.iter().map(|rim| rim.edge).collect());
        Self { face, kind, size, taper: None, supports, borders, bulk: size, mark }
    }
}

/// A ball rolls along a fillet's borders, and stands still while it touches the arc at one of its ends.
fn fillet(face: usize, survey: &Survey) -> Option<Band> {
    let surface = survey.surfaces[face];
    let is_spline = surface.kind == SurfaceKind::Other;
    // Positive on a round. Where a torus curves more sharply about its axis than about its tube, it is a saddle.
    let radius_at = |probe: &Probe| match probe.curvature {
        curvature if is_spline => 1.0 / curvature,
        curvature if curvature.abs() * surface.radius < 1.001 => surface.radius.copysign(curvature),
        curvature => -surface.radius.copysign(curvature),
    };
    let gentlest = |rim: &Rim| rim.middle().curvature.abs();
    let radius = radius_at(survey.rims[face].iter().min_by(|a, b| gentlest(a).total_cmp(&gentlest(b)))?.middle());
    let centre = |probe: &Probe| probe.point - probe.normal * if is_spline { radius_at(probe) } else { radius };
    let least_travel = if is_spline { 0.3 } else { 0.01 };
    let rolls = |rim: &&Rim| spread(rim.probes.iter().map(centre)) > least_travel * spread(rim.points());
    let mut borders: Vec<&Rim> = survey.rims[face].iter().filter(|rim| rim.is_smooth()).filter(rolls).collect();
    borders.sort_by_key(|rim| rim.neighbour);
    let [left, right] = borders.chunk_by(|a, b| a.neighbour == b.neighbour).collect::<Vec<_>>()[..] else {
        return None;
    };

    let here = left[0].middle();
    let gap = |probe: &&Probe| (centre(probe) - centre(here)).norm();
    let opposite = right.iter().flat_map(|rim| &rim.probes).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
    let turn = here.normal.angle(&opposite.normal);
    // Between the two normals lies the face itself, and not the rest of its circle.
    let goes_the_short_way = here.normal.cross(&left[0].heading()).dot(&(opposite.point - here.point)) > 0.0;
    if !goes_the_short_way || !(LEAST_TURN..=Strip::WIDEST_TURN).contains(&turn) {
        return None;
    }
    let band = Band::between(face, BlendKind::Fillet, radius.abs(), [left, right]);
    if is_spline { measured(band, radius_at(here), turn, survey) } else { Some(band) }
}

/// A spline's curvature is rough, so its radius is that of the ball which touches both supports.
fn measured(band: Band, guess: f64, turn: f64, survey: &Survey) -> Option<Band> {
    let radius_at = |Probe { point, normal, .. }: Probe| {
        let mut radius = guess.abs();
        for _ in 0..12 {
            let centre = point - normal * radius.copysign(guess);
            let miss = survey.brep.distance_to_face(band.supports[1], centre).ok()? - radius;
            if miss.abs() < SAME_POINT {
                return Some(rounded(radius, 3));
            }
            radius += miss / (1.0 - turn.cos()).max(0.5);
        }
        None
    };
    let probes = survey.brep.probe_edge(band.borders[0][0], band.supports[0], 201).ok()?;
    let (first, last) = (*probes.first()?, *probes.last()?);
    let size = radius_at(probes[probes.len() / 2])?;
    let differs = |ends: &(f64, f64)| (ends.0 - size) * (size - ends.1) > (SAME_RADIUS * size).powi(2);
    Some(match radius_at(first).zip(radius_at(last)).filter(differs) {
        Some((start, end)) => Band { size: start, taper: Some((end, (last.point - first.point).normalize())), ..band },
        None => Band { size, bulk: size, ..band },
    })
}

fn chamfer(face: usize, survey: &Survey) -> Option<Band> {
    let rims = Some(&survey.rims[face]).filter(|rims| rims.len() <= MOST_EDGES)?;
    let leaning = rims.iter().filter_map(|rim| Some((rim, rim.lean().filter(|lean| LEANS.contains(&lean.abs()))?)));
    let leaning: Vec<(&Rim, f64)> = leaning.collect();
    let pairs = leaning.iter().flat_map(|a| leaning.iter().map(move |b| (a, b)));
    let pairs = pairs.filter(|(a, b)| a.0.neighbour < b.0.neighbour && (a.1 - b.1).abs() < LEAST_ANGLE);
    let bands = pairs.filter_map(|(&(left, lean), &(right, _))| {
        let leg = width_between(left, right, survey)? / (2.0 * lean.cos());
        if [left, right].iter().any(|rim| is_sunk_bore(rim, leg, survey)) {
            return None;
        }
        let along = |border: &Rim| {
            let is_alike = |it: &&(&Rim, f64)| it.0.neighbour == border.neighbour;
            Vec::from_iter(leaning.iter().filter(is_alike).map(|it| it.0))
        };
        let bulk = leg / (leg + breadth_beyond(left, survey).max(breadth_beyond(right, survey)));
        Some(Band { bulk, ..Band::between(face, BlendKind::Chamfer, leg, [&along(left), &along(right)]) })
    });
    bands.filter(|band| band.bulk <= LONGEST_LEG).min_by(|a, b| a.size.total_cmp(&b.size))
}

/// Across a flat face between parallel lines, or down a cone between circles.
fn width_between(left: &Rim, right: &Rim, survey: &Survey) -> Option<f64> {
    let [a, b] = [survey.brep.track(left.edge).ok()?, survey.brep.track(right.edge).ok()?];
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

fn is_sunk_bore(rim: &Rim, leg: f64, survey: &Survey) -> bool {
    let (wall, its_rims) = (survey.surfaces[rim.neighbour], &survey.rims[rim.neighbour]);
    let is_bore = its_rims.iter().all(|rim| rim.middle().curvature < 0.0 && !rim.is_smooth());
    wall.kind == SurfaceKind::Cylinder && is_bore && leg > COUNTERSINK * wall.radius
}

/// How far the neighbour reaches from the edge.
fn breadth_beyond(rim: &Rim, survey: &Survey) -> f64 {
    let away = rim.heading().cross(&rim.middle_beyond());
    survey.outline(rim.neighbour).map(|point| (point - rim.middle().point).dot(&away)).fold(0.0, f64::max)
}
