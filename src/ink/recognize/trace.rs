//! A stroke made ready for reading: evenly spaced, and without the hooks of pen-down and pen-up.

use super::fitting::long_axis;
use crate::geometry::{Point2, bounds, distance_to_segment, greatest, length_along, signed_area, turn_between};

/// The smallest deliberate feature is this times the root of the stroke's size: 9 px in 100, 35 px in 1,500.
const DETAIL: f64 = 0.9;
/// In a thin outline it is at most this share of the thickness.
const THIN_DETAIL: f64 = 0.42;
/// A fit to a thin outline is judged as if the outline were only this many thicknesses across.
const THIN_GAUGE: f64 = 4.0;
/// Enough to give the smallest feature a direction of its own.
pub const STEPS_PER_DETAIL: usize = 3;
/// Bounds the work on a stroke of any length.
const MAX_STEPS: f64 = 400.0;
const MIN_STEPS: f64 = 12.0;
const COARSE_STEPS: usize = 80;
/// An end that turns off by this many radians, within one detail, is the pen landing or lifting.
const HOOK_TURN: f64 = 0.75;
const SHARP_HOOK: f64 = 1.6;
/// The longest hook, in details and as a share of the stroke.
const HOOK_LENGTH: f64 = 1.0;
const HOOK_SHARE: f64 = 0.095;

/// The longest flourish, and how far a resting pen wanders, over the longest hook.
const FLOURISH: f64 = 1.6;
const DITHER: f64 = 0.5;
/// An open stroke that fills this share of the box on its ends is a channel. An arc fills two thirds.
const CHANNEL_FILL: f64 = 0.72;
/// The least depth of a channel, in details.
const CHANNEL_DEPTH: f64 = 0.8;
/// A pass to or fro covers at least this share of the stroke's extent along the passes.
const MIN_PASS: f64 = 0.2;

/// A stroke, resampled at even steps.
pub struct Trace {
    /// At least two, `step` apart along the ink.
    pub points: Vec<Point2>,
    pub step: f64,
    /// The distance across the stroke at its widest.
    pub size: f64,
    /// Anything shorter than this is a slip of the hand.
    pub detail: f64,
    /// The length against which a fit's distance from the ink is judged: the size, unless the stroke is thin.
    pub gauge: f64,
}

impl Trace {
    /// `None` for points that span less than a pixel, or whose distances are not finite.
    pub fn new(raw: &[Point2]) -> Option<Self> {
        Self::trimmed(raw, 1.0)
    }

    /// With longer hooks taken off than a figure could spare.
    pub fn shorn(raw: &[Point2]) -> Option<Self> {
        Self::trimmed(raw, FLOURISH)
    }

    /// With nothing taken off the ends, where a tiny barb would pass for a hook.
    pub fn whole(raw: &[Point2]) -> Option<Self> {
        Self::trimmed(raw, 0.0)
    }

    fn trimmed(raw: &[Point2], hooks: f64) -> Option<Self> {
        let [low, high] = bounds(raw.iter().copied());
        if !length_along(raw).is_finite() || raw.is_empty() || (high - low).norm() < 1.0 {
            return None;
        }
        let size = diameter(raw);
        // A thin outline's thickness is meant, however small beside its length.
        let ends_meet = (raw[0] - raw[raw.len() - 1]).norm() < size / 4.0;
        let thickness = if ends_meet { 2.0 * signed_area(raw).abs() / length_along(raw) } else { size };
        let usual_detail = (DETAIL * size.sqrt()).min(size / 4.0);
        // So are the short arms of a shallow channel.
        let depth = channel_depth(raw).filter(|depth| !ends_meet && *depth > CHANNEL_DEPTH * usual_detail);
        let detail = (THIN_DETAIL * depth.unwrap_or(thickness)).clamp(usual_detail / 2.0, usual_detail);
        let gauge = (THIN_GAUGE * thickness).clamp(size / 4.0, size);
        let wanted_step = detail / STEPS_PER_DETAIL as f64;
        let even = |points: &[Point2]| {
            resampled(points, (length_along(points) / wanted_step).clamp(MIN_STEPS, MAX_STEPS).round() as usize)
        };
        let mut ink = thinned(raw, wanted_step / 2.0);
        let longest_hook = hooks * (HOOK_LENGTH * detail).min(HOOK_SHARE * length_along(&ink));
        for _ in 0..2 {
            ink.drain(1..dither(&ink, DITHER * longest_hook).max(1));
            ink.drain(..hook(&ink, longest_hook).unwrap_or(0));
            ink.reverse();
        }
        let points = even(&ink);
        Some(Self { step: length_along(&ink) / (points.len() - 1) as f64, points, size, detail, gauge })
    }

    /// The same ink in fewer steps, for a fit that need not be fine.
    pub fn coarse(self) -> Self {
        let steps = (self.points.len() - 1).min(COARSE_STEPS);
        let step = self.length() / steps as f64;
        Self { points: resampled(&self.points, steps), step, detail: self.detail * step / self.step, ..self }
    }

    pub fn length(&self) -> f64 {
        self.step * (self.points.len() - 1) as f64
    }

    /// The whole number of steps, at least one, that is nearest to `distance`.
    pub fn steps(&self, distance: f64) -> usize {
        ((distance / self.step).round() as usize).max(1)
    }
}

pub fn farthest(points: &[Point2], from: Point2) -> Point2 {
    greatest(0..points.len(), |i| (points[i] - from).norm_squared()).map_or(from, |i| points[i])
}

/// Close to the greatest distance between two of the points, however they are turned.
pub fn diameter(points: &[Point2]) -> f64 {
    let one_end = farthest(points, points[0]);
    (farthest(points, one_end) - one_end).norm()
}

/// The extent of the points at right angles to their diameter.
pub fn width(points: &[Point2]) -> f64 {
    let one_end = farthest(points, points[0]);
    let along = (farthest(points, one_end) - one_end).try_normalize(0.0).unwrap_or_default();
    let offsets = points.iter().map(|point| along.perp(&(point - one_end)));
    offsets.clone().fold(0.0, f64::max) - offsets.fold(0.0, f64::min)
}

/// The signed turn at a point, between the chords that reach so many steps either way.
pub fn turn_at(points: &[Point2], index: usize, reach: usize) -> f64 {
    let (before, after) = (points[index.saturating_sub(reach)], points[(index + reach).min(points.len() - 1)]);
    turn_between(points[index] - before, after - points[index])
}

/// The cosine of [`turn_at`], which is far quicker to find at every point.
pub fn straightness_at(points: &[Point2], index: usize, reach: usize) -> f64 {
    let before = points[index] - points[index.saturating_sub(reach)];
    let after = points[(index + reach).min(points.len() - 1)] - points[index];
    before.dot(&after) / (before.norm_squared() * after.norm_squared()).sqrt()
}

/// How far the points stray from the segment between the first and the last.
pub fn bow(points: &[Point2]) -> f64 {
    let (start, end) = (points[0], points[points.len() - 1]);
    points.iter().map(|point| distance_to_segment(*point, start, end)).fold(0.0, f64::max)
}

/// The place of the point that is farthest from both ends together, and the ends.
pub fn corner(points: &[Point2]) -> Option<(usize, [Point2; 2])> {
    let ends = [points[0], points[points.len() - 1]];
    Some((greatest(1..points.len() - 1, |i| (points[i] - ends[0]).norm() + (points[i] - ends[1]).norm())?, ends))
}

/// The first point, and each point at which the pen turns back along its main direction or stops.
pub fn reversals(points: &[Point2]) -> Vec<Point2> {
    let axis = long_axis(&points.windows(2).map(|side| (side[1] - side[0]) * (side[1] - side[0]).transpose()).sum());
    let place = |point: &Point2| axis.dot(&point.coords);
    let extent = points.iter().map(place).fold(f64::MIN, f64::max) - points.iter().map(place).fold(f64::MAX, f64::min);
    let mut turns = vec![points[0]];
    let mut way = 0.0;
    for point in points {
        let last = turns.len() - 1;
        let moved = place(point) - place(&turns[last]);
        if moved * way > 0.0 {
            turns[last] = *point;
        } else if moved.abs() > MIN_PASS * extent {
            turns.push(*point);
            way = moved.signum();
        }
    }
    turns
}

pub fn distance_to_ink(point: Point2, ink: &[Point2]) -> f64 {
    ink.windows(2).map(|side| distance_to_segment(point, side[0], side[1])).fold(f64::INFINITY, f64::min)
}

/// Drops the points that a resting or densely sampled pen piles up, whose jitter would count as length.
pub fn thinned(raw: &[Point2], spacing: f64) -> Vec<Point2> {
    let mut kept = vec![raw[0]];
    for point in raw {
        if (point - kept[kept.len() - 1]).norm() >= spacing {
            kept.push(*point);
        }
    }
    if let [_, .., last] = kept.as_mut_slice() {
        *last = raw[raw.len() - 1];
    }
    kept
}

pub fn resampled(points: &[Point2], steps: usize) -> Vec<Point2> {
    let step = length_along(points) / steps as f64;
    let mut even = vec![points[0]];
    let mut walked = 0.0;
    for side in points.windows(2) {
        let span = (side[1] - side[0]).norm();
        while even.len() < steps && span > 0.0 && even.len() as f64 * step <= walked + span {
            even.push(side[0].lerp(&side[1], (even.len() as f64 * step - walked) / span));
        }
        walked += span;
    }
    even.push(points[points.len() - 1]);
    even
}

/// The last point at which the pen is still within `reach` of where it landed, before it sets off for good.
fn dither(ink: &[Point2], reach: f64) -> usize {
    let away = |i: usize| (ink[i] - ink[0]).norm();
    let gone = (0..ink.len()).find(|&i| away(i) > 2.0 * reach).unwrap_or(0);
    (0..gone).rfind(|&i| away(i) < reach).unwrap_or(0)
}

/// The depth of an open stroke whose two ends stand out to one side, like the arms of a bracket.
fn channel_depth(raw: &[Point2]) -> Option<f64> {
    let (depth, span) = (bow(raw), (raw[0] - raw[raw.len() - 1]).norm());
    (signed_area(raw).abs() > CHANNEL_FILL * depth * span).then_some(depth)
}

/// How many points at the start are a hook: a short run that meets the rest of the ink at an angle.
fn hook(ink: &[Point2], longest: f64) -> Option<usize> {
    let reaching = |from: usize, distance: f64| (from..ink.len()).find(|&i| (ink[i] - ink[from]).norm() >= distance);
    let beyond = reaching(0, 3.0 * longest)?;
    // The corner of the hook is where the ink makes the longest detour.
    let corner = greatest(1..beyond, |i| (ink[i] - ink[0]).norm() + (ink[i] - ink[beyond]).norm())?;
    let turn = turn_between(ink[corner] - ink[0], ink[reaching(corner, longest)?] - ink[corner]).abs();
    // Nobody means to double back, so a sharper hook may be longer.
    (turn > HOOK_TURN && length_along(&ink[..=corner]) <= longest * (turn / SHARP_HOOK).max(1.0).powi(2))
        .then_some(corner)
}
