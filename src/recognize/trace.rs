//! A stroke made ready for reading: evenly spaced, and without the hooks of pen-down and pen-up.

use crate::geometry::{Point2, bounds, distance_to_segment, turn_between};

/// The smallest deliberate feature is this times the root of the stroke's size: 9 px in 100, 35 px in 1,500.
const DETAIL: f64 = 0.9;
/// Enough to give the smallest feature a direction of its own.
pub const STEPS_PER_DETAIL: usize = 3;
/// Bounds the work on a stroke of any length.
const MAX_STEPS: f64 = 600.0;
const MIN_STEPS: f64 = 12.0;
/// An end that turns off by this many radians, within one detail, is the pen landing or lifting.
const HOOK_TURN: f64 = 0.8;
/// The longest hook, in details and as a share of the stroke.
const HOOK_LENGTH: f64 = 1.0;
const HOOK_SHARE: f64 = 0.08;

pub struct Trace {
    /// At least two, `step` apart along the ink.
    pub points: Vec<Point2>,
    pub step: f64,
    /// The distance across the stroke at its widest.
    pub size: f64,
    /// Anything shorter than this is a slip of the hand.
    pub detail: f64,
}

impl Trace {
    /// `None` for points that span less than a pixel, or whose distances are not finite.
    pub fn new(raw: &[Point2]) -> Option<Self> {
        let [low, high] = bounds(raw.iter().copied());
        if !length(raw).is_finite() || raw.is_empty() || (high - low).norm() < 1.0 {
            return None;
        }
        let size = diameter(raw);
        let detail = (DETAIL * size.sqrt()).min(size / 4.0);
        let wanted_step = detail / STEPS_PER_DETAIL as f64;
        let even = |points: &[Point2]| {
            resampled(points, (length(points) / wanted_step).clamp(MIN_STEPS, MAX_STEPS).round() as usize)
        };
        let mut ink = thinned(raw, wanted_step / 2.0);
        let longest_hook = (HOOK_LENGTH * detail).min(HOOK_SHARE * length(&ink));
        for _ in 0..2 {
            ink.drain(..hook(&ink, longest_hook));
            ink.reverse();
        }
        let points = even(&ink);
        Some(Self { step: length(&ink) / (points.len() - 1) as f64, points, size, detail })
    }

    pub fn length(&self) -> f64 {
        self.step * (self.points.len() - 1) as f64
    }

    /// The whole number of steps, at least one, that is nearest to `distance`.
    pub fn steps(&self, distance: f64) -> usize {
        ((distance / self.step).round() as usize).max(1)
    }
}

pub fn length(points: &[Point2]) -> f64 {
    points.windows(2).map(|side| (side[1] - side[0]).norm()).sum()
}

/// The index at which `measure` is greatest.
pub fn greatest(indices: impl IntoIterator<Item = usize>, measure: impl Fn(usize) -> f64) -> Option<usize> {
    indices.into_iter().map(|index| (index, measure(index))).max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
}

pub fn farthest(points: &[Point2], from: Point2) -> Point2 {
    greatest(0..points.len(), |i| (points[i] - from).norm_squared()).map_or(from, |i| points[i])
}

/// Close to the greatest distance between two of the points, however they are turned.
pub fn diameter(points: &[Point2]) -> f64 {
    let one_end = farthest(points, points[0]);
    (farthest(points, one_end) - one_end).norm()
}

/// The signed turn at a point, between the chords that reach so many steps either way.
pub fn turn_at(points: &[Point2], index: usize, reach: usize) -> f64 {
    let (before, after) = (points[index.saturating_sub(reach)], points[(index + reach).min(points.len() - 1)]);
    turn_between(points[index] - before, after - points[index])
}

/// How far the points stray from the segment between the first and the last.
pub fn bow(points: &[Point2]) -> f64 {
    let (start, end) = (points[0], points[points.len() - 1]);
    points.iter().map(|point| distance_to_segment(*point, start, end)).fold(0.0, f64::max)
}

pub fn distance_to_ink(point: Point2, ink: &[Point2]) -> f64 {
    ink.windows(2).map(|side| distance_to_segment(point, side[0], side[1])).fold(f64::INFINITY, f64::min)
}

/// Drops the points that a resting or densely sampled pen piles up, whose jitter would count as length.
fn thinned(raw: &[Point2], spacing: f64) -> Vec<Point2> {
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

fn resampled(points: &[Point2], steps: usize) -> Vec<Point2> {
    let step = length(points) / steps as f64;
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

/// How many points at the start are a hook: a short run that meets the rest of the ink at an angle.
fn hook(ink: &[Point2], longest: f64) -> usize {
    let within = (1..ink.len() - 1).take_while(|&i| length(&ink[..=i]) <= longest);
    let turn = |i: usize| {
        let ahead = ink[i..].iter().find(|point| (*point - ink[i]).norm() >= longest);
        ahead.map_or(0.0, |ahead| turn_between(ink[i] - ink[0], ahead - ink[i]).abs())
    };
    // The corner of the hook is where the ink makes the longest detour.
    let beyond = ink.iter().find(|point| (*point - ink[0]).norm() >= 2.0 * longest).unwrap_or(&ink[0]);
    let detour = |i: usize| (ink[i] - ink[0]).norm() + (ink[i] - beyond).norm();
    greatest(within.filter(|&i| turn(i) > HOOK_TURN), detour).unwrap_or(0)
}
