//! Two rays, one on each side of a place in a view. The view has a line there where they meet different faces.

use super::axial_view::{AxialView, plane_across};
use super::space::{AIR, CellComplex, CellId, Crossing, Ray, SMOOTH, Separator};
use crate::geometry::{KERNEL_FIT, NO_ANGLE, Point2, Vector2, Vector3, least};

/// How near a curved separator must be, in tolerances, to cast doubt on a step.
pub const DOUBT: f64 = 100.0;

/// Both rays, from the eye, as the cells that they pass and the places where those change.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RayPair {
    pub cells: [Vec<CellId>; 2],
    pub steps: Vec<PairedCrossing>,
}

/// A separator that one ray crosses, or that runs on smoothly under both.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PairedCrossing {
    /// For each ray, the place in its cells of the one before the separator.
    pub places: [Option<usize>; 2],
    /// Whether the separator gives way to another here, where a drawing may show a line or may not.
    pub is_joint: bool,
    /// Whether curved separators begin or end here. Their cells thin out to nothing, so the rays may be wrongly paired.
    pub is_doubtful: bool,
}

impl RayPair {
    pub fn send(space: &mut CellComplex, sight: &AxialView, at: Point2, aside: Vector2) -> (Self, [Vec<Crossing>; 2]) {
        let rays = [at - aside, at + aside].map(|through| from_the_eye(space.explore(sight.axis, through), sight));
        let shift = plane_across(sight.axis).direction(aside * 2.0);
        let steps = paired([&rays[0].crossings, &rays[1].crossings], sight, shift, space.tolerance);
        let [left, right] = rays;
        (Self { cells: [left.cells, right.cells], steps }, [left.crossings, right.crossings])
    }

    /// The cells before and after a step, on one ray and then the other. They make an edge where an odd number
    /// of them is material.
    pub fn around(&self, step: &PairedCrossing) -> [CellId; 4] {
        let [[a, b], [c, d]] =
            [0, 1].map(|ray| step.places[ray].map_or([AIR; 2], |at| [self.cells[ray][at], self.cells[ray][at + 1]]));
        [a, b, c, d]
    }

    /// With cells renumbered, and without the steps at which nothing changes any more.
    pub fn simplified(&self, merged: impl Fn(CellId) -> CellId) -> Self {
        let mut cells = [vec![merged(AIR)], vec![merged(AIR)]];
        let places = [0, 1].map(|ray| {
            let kept = self.cells[ray][1..].iter().map(|cell| {
                let (cells, cell) = (&mut cells[ray], merged(*cell));
                (cells.last() != Some(&cell)).then(|| {
                    cells.push(cell);
                    cells.len() - 2
                })
            });
            kept.collect::<Vec<_>>()
        });
        let moved = |step: &PairedCrossing| PairedCrossing {
            places: [0, 1].map(|ray| places[ray][step.places[ray]?]),
            ..*step
        };
        Self { cells, steps: self.steps.iter().map(moved).filter(|step| step.places != [None; 2]).collect() }
    }
}

fn from_the_eye(mut ray: Ray, sight: &AxialView) -> Ray {
    if sight.towards_eye > 0.0 {
        ray.crossings.reverse();
        ray.cells.reverse();
    }
    if let Some(height) = sight.cut {
        let gone =
            ray.crossings.partition_point(|crossing| (crossing.height - height) * sight.towards_eye > -KERNEL_FIT);
        let cut =
            Crossing { height, normal: Vector3::ith(sight.axis, 1.0), separator: Separator::Cut, is_shared: false };
        ray.crossings.splice(..gone, [cut]);
        ray.cells.splice(..gone, [AIR]);
    }
    ray
}

/// Pairs crossings on one separator first, and then those on separators with one tangent plane.
fn paired([left, right]: [&[Crossing]; 2], sight: &AxialView, shift: Vector3, tolerance: f64) -> Vec<PairedCrossing> {
    let axis = sight.axis;
    let is_same = |a: &Crossing, b: &Crossing| a.separator == b.separator && a.normal[axis] * b.normal[axis] > 0.0;
    let is_tangent = |a: &Crossing, b: &Crossing| {
        let apart = shift + Vector3::ith(axis, b.height - a.height);
        a.normal[axis].abs() > SMOOTH
            && a.normal.cross(&b.normal).norm() < SMOOTH
            && apart.dot(&a.normal).abs() < 2.0 * tolerance + SMOOTH * shift.norm()
    };
    let mut partners: Vec<Option<usize>> = vec![None; left.len()];
    let mut is_taken = vec![false; right.len()];
    for fits in [&is_same as &dyn Fn(&Crossing, &Crossing) -> bool, &is_tangent] {
        for (crossing, partner) in left.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
            let level = right.partition_point(|other| (other.height - crossing.height) * sight.towards_eye > 0.0);
            let near = level.saturating_sub(4)..(level + 4).min(right.len());
            let free = near.filter(|other| !is_taken[*other] && fits(crossing, &right[*other]));
            *partner = least(free, |other| (right[other].height - crossing.height).abs());
            partner.iter().for_each(|other| is_taken[*other] = true);
        }
    }
    let is_joint = |a: &Crossing, b: &Crossing| {
        let is_at_a_seam = (0..3).any(|axis| a.normal[axis] * b.normal[axis] < 0.0);
        a.separator != b.separator || a.is_shared || b.is_shared || is_at_a_seam
    };
    let is_near_a_curve = |height: f64| {
        [left, right].iter().any(|ray| {
            let reach = DOUBT * tolerance;
            let first = ray.partition_point(|other| (other.height - height) * sight.towards_eye > reach);
            let mut near = ray[first..].iter().take_while(|other| (other.height - height).abs() <= reach);
            near.any(|other| other.is_shared || !is_level(other.normal))
        })
    };
    let step = |places: [Option<usize>; 2], height: f64| {
        let is_joint = matches!(places, [Some(a), Some(b)] if is_joint(&left[a], &right[b]));
        let is_doubtful = (is_joint || places.contains(&None)) && is_near_a_curve(height);
        PairedCrossing { places, is_joint, is_doubtful }
    };
    let on_left = partners.iter().enumerate().map(|(place, partner)| step([Some(place), *partner], left[place].height));
    let on_right_only = (0..right.len()).filter(|place| !is_taken[*place]);
    on_left.chain(on_right_only.map(|place| step([None, Some(place)], right[place].height))).collect()
}

pub fn is_level(normal: Vector3) -> bool {
    normal.amax() > 1.0 - NO_ANGLE
}
