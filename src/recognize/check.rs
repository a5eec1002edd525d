//! The check mark: two legs that meet in a sharp tip.

use super::conic::{Line, stray_from_arc};
use super::trace::{Trace, bow, greatest, turn_at};
use super::{Gesture, Pointing, Reading};
use crate::geometry::{Point2, Vector2, signed_area, turn_between};
use std::f64::consts::PI;

/// The least and greatest radians between the legs.
const MIN_OPENING: f64 = 0.14;
const MAX_OPENING: f64 = 2.3;
/// A tick with one short leg may open wider than that, if its legs flare out from a cusp. A brace's legs are even.
const MAX_FLARED_OPENING: f64 = 2.5;
const MAX_CUSP: f64 = 1.75;
const MAX_FLARED_LEG_RATIO: f64 = 0.7;
/// A leg of fewer pixels is a step of the pixel grid.
const MIN_LEG: f64 = 3.0;
/// The shorter leg over the longer.
const MIN_LEG_RATIO: f64 = 0.09;
/// The least such ratio, and the least opening, for a leg that is short enough to be a hook.
const MIN_TICK_RATIO: f64 = 0.115;
const MIN_TICK_OPENING: f64 = 0.7;
/// How far a leg may bow, over its length. Quick ticks flare a good deal, but seldom bow the other way.
const MAX_FLARE: f64 = 0.5;
const MAX_BOW: f64 = 0.15;
/// A wide mark with bowed legs is a brace or a curve: the bow counts this many radians towards the opening.
const BOW_OPENING: f64 = 0.75;
/// How far a leg may stray from an arc, over the length of both.
const MAX_WIGGLE: f64 = 0.043;
/// A leg that turns by this many radians within a detail has a corner of its own.
const MAX_KINK: f64 = 1.45;
/// The share of the turn between the legs that is made near the tip. An arc makes a third of it there.
const MIN_SHARPNESS: f64 = 0.67;
/// The share made within two details of the tip. A rounded corner between two lines makes less.
const MIN_POINTEDNESS: f64 = 0.56;
/// The area by which the legs may bulge outwards, over the square of the longer. A U bulges more.
const MAX_BULGE: f64 = 0.13;

/// Nobody makes a mark of more pixels than this; it is two lines.
const MAX_SIZE: f64 = 750.0;
/// Legs within this many radians of level and plumb are the corner of a profile.
const LEVEL: f64 = 0.17;

/// A check in ink that still has its hooks. Its short leg must come first, as a tick's does, and be no mere flick.
pub fn tick(whole: &Trace) -> Option<Gesture> {
    check(whole).filter(|gesture| {
        let Gesture::Clear(Reading::Check { tip, ends, .. }) = gesture else { return false };
        (MIN_TICK_RATIO..1.0).contains(&((ends[0] - tip).norm() / (ends[1] - tip).norm()))
            && turn_between(ends[0] - tip, ends[1] - tip).abs() >= MIN_TICK_OPENING
    })
}

pub fn check(trace: &Trace) -> Option<Gesture> {
    let points = &trace.points;
    let last = points.len() - 1;
    let ends = [points[0], points[last]];
    let corner = greatest(1..last, |i| (points[i] - ends[0]).norm() + (points[i] - ends[1]).norm())?;
    let tip = points[corner];
    let legs = ends.map(|end| end - tip);
    let [shorter, longer] = [f64::min, f64::max].map(|pick| pick(legs[0].norm(), legs[1].norm()));
    let opening = turn_between(legs[0], legs[1]).abs();
    if shorter <= (MIN_LEG_RATIO * longer).max(MIN_LEG) || opening < MIN_OPENING {
        return None;
    }

    let inks = [&points[..=corner], &points[corner..]];
    let reach = trace.steps(trace.detail);
    let third = |steps: usize| steps.div_ceil(3).max(reach).min(steps);
    let near = [points[corner - third(corner)], points[corner + third(last - corner)]];
    let near_opening = turn_between(near[0] - tip, near[1] - tip).abs();
    let flared = opening <= MAX_FLARED_OPENING && near_opening <= MAX_CUSP && shorter <= MAX_FLARED_LEG_RATIO * longer;
    let triangle = signed_area(&[ends[0], tip, ends[1]]);
    let plain = |ink: &[Point2], leg: Vector2| {
        let bow = (bow(ink) - 1.0).max(0.0) / leg.norm();
        bow <= if signed_area(ink) * triangle > 0.0 { MAX_BOW } else { MAX_FLARE }
            && (flared || opening + BOW_OPENING * bow <= MAX_OPENING)
            && stray_from_arc(ink) <= MAX_WIGGLE * (longer + shorter) + 0.5
            && (reach..ink.len().saturating_sub(reach)).all(|i| turn_at(ink, i, reach).abs() <= MAX_KINK)
    };

    let sharp = PI - near_opening >= MIN_SHARPNESS * (PI - opening);
    let pointed = turn_at(points, corner, 2 * reach).abs() >= MIN_POINTEDNESS * (PI - opening);
    let crossed = turn_between(near[0] - tip, near[1] - tip) * turn_between(legs[0], legs[1]) < -MIN_OPENING.powi(2);

    let bulge = (signed_area(points) - triangle) * triangle.signum();
    let is_check = plain(inks[0], legs[0]) && plain(inks[1], legs[1]) && sharp && !crossed;
    if !is_check || bulge > MAX_BULGE * longer * longer {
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
    Some(Gesture::new(Reading::Check { tip, pointing, ends }, trace.size <= MAX_SIZE && pointed && !square))
}
