//! The check mark: two legs that meet in a sharp tip.

use super::conic::{Line, stray_from_arc};
use super::trace::{Trace, bow, greatest, turn_at};
use super::{Gesture, Pointing, Reading};
use crate::geometry::{Point2, Vector2, signed_area, turn_between};

/// The least and greatest radians between the legs.
const MIN_OPENING: f64 = 0.14;
const MAX_OPENING: f64 = 2.3;
/// The shorter leg over the longer.
const MIN_LEG_RATIO: f64 = 0.09;
/// How far a leg may bow, over its length. Quick ticks flare outwards a good deal.
const MAX_BOW: f64 = 0.36;
/// A wide mark with bowed legs is a brace or a curve: the bow counts this many radians towards the opening.
const BOW_OPENING: f64 = 2.0;
/// How far a leg may stray from an arc, over the longer leg.
const MAX_WIGGLE: f64 = 0.05;
/// A leg that turns by this many radians within a detail has a corner of its own.
const MAX_KINK: f64 = 1.0;
/// The share of the turn between the legs that is made near the tip. An arc makes a third of it there.
const MIN_SHARPNESS: f64 = 0.68;
/// How much more than the triangle of its tip and ends the ink may enclose. A U encloses far more.
const MAX_BULGE: f64 = 1.5;

/// Nobody makes a mark of more pixels than this; it is two lines.
const MAX_SIZE: f64 = 520.0;
/// Legs within this many radians of level and plumb are the corner of a profile.
const LEVEL: f64 = 0.17;

pub fn check(trace: &Trace) -> Option<Gesture> {
    let points = &trace.points;
    let last = points.len() - 1;
    let ends = [points[0], points[last]];
    let corner = greatest(1..last, |i| (points[i] - ends[0]).norm() + (points[i] - ends[1]).norm())?;
    let tip = points[corner];
    let legs = ends.map(|end| end - tip);
    let [shorter, longer] = [f64::min, f64::max].map(|pick| pick(legs[0].norm(), legs[1].norm()));
    let opening = turn_between(legs[0], legs[1]).abs();
    if shorter <= MIN_LEG_RATIO * longer || !(MIN_OPENING..MAX_OPENING).contains(&opening) {
        return None;
    }

    let inks = [&points[..=corner], &points[corner..]];
    let reach = trace.steps(trace.detail);
    let plain = |ink: &[Point2], leg: Vector2| {
        let bow = (bow(ink) - 1.0).max(0.0) / leg.norm();
        bow <= MAX_BOW
            && opening + BOW_OPENING * bow <= MAX_OPENING
            && stray_from_arc(ink) <= MAX_WIGGLE * longer + 0.5
            && (reach..ink.len().saturating_sub(reach)).all(|i| turn_at(ink, i, reach).abs() <= MAX_KINK)
    };
    let third = |steps: usize| steps.div_ceil(3).max(reach).min(steps);
    let near = [points[corner - third(corner)], points[corner + third(last - corner)]];
    let sharpness = turn_between(tip - near[0], near[1] - tip).abs() / turn_between(-legs[0], legs[1]).abs();
    let crossed = turn_between(near[0] - tip, near[1] - tip) * turn_between(legs[0], legs[1]) < -MIN_OPENING.powi(2);
    let bulge = signed_area(points) / signed_area(&[ends[0], tip, ends[1]]);
    if !(plain(inks[0], legs[0]) && plain(inks[1], legs[1]))
        || sharpness < MIN_SHARPNESS
        || bulge > MAX_BULGE
        || crossed
    {
        return None;
    }

    let outward = -(legs[0].normalize() + legs[1].normalize());
    let pointing = match outward {
        way if way.x.abs() > way.y.abs() && way.x > 0.0 => Pointing::Right,
        way if way.x.abs() > way.y.abs() => Pointing::Left,
        way if way.y > 0.0 => Pointing::Down,
        _ => Pointing::Up,
    };
    let square = opening > 1.0 && inks.iter().all(|ink| Line::fit(ink).along.amin() < LEVEL);
    Some(Gesture::new(Reading::Check { tip, pointing, ends }, trace.size <= MAX_SIZE && !square))
}
