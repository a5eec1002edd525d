//! Arrows in one stroke, and arrowheads drawn apart from their shafts.

use super::Resemblance;
use crate::geometry::{Point2, encloses, greatest, length_along, turn_between};
use crate::ink::recognize::Reading;
use crate::ink::recognize::fitting::{FittedLine, stray_from_arc};
use crate::ink::recognize::trace::{Trace, diameter, distance_to_ink, farthest, straightness_at, turn_at};

/// The shaft ends where the pen first turns by this many radians within a detail.
const SHAFT_END_TURN: f64 = 1.1;
/// The least share of the ink that is shaft.
const MIN_SHAFT_SHARE: f64 = 0.23;
/// A shaft that turns through this many radians means a turn. Quick straight arrows bend nearly as far.
const CURVED_SHAFT: f64 = 1.15;
/// The longest barb, over the shaft's size. A head that does not come back to its tip looks like a 4, an X or a
/// star unless it is small, so it counts as up to three times as long.
const MAX_BARB: f64 = 0.95;
/// The shorter barb over the longer.
const MIN_BARB_RATIO: f64 = 0.22;
/// The least and greatest radians between the barbs.
const MIN_SPREAD: f64 = 0.3;
const MAX_SPREAD: f64 = 2.5;
/// The radians by which the shaft may lie outside the barbs. Hurried heads lean onto their shafts, but so
/// does a flag, which never comes back to its tip.
const MAX_LEAN: f64 = 0.1;
/// The greatest radians between a barb and the shaft.
const MAX_BARB_ANGLE: f64 = 1.75;
/// How far the head's ink may stray from the triangle of its tip and barbs, over the longer barb.
const MAX_STRAY: f64 = 0.3;

/// The ink in the head, in laps of that triangle.
const MAX_HEAD_INK: f64 = 2.5;
/// The pen doubles back at the first barb by at least this many radians.
const MIN_BARB_TURN: f64 = 1.6;
/// The least distance from the shaft's end to either barb, over the longer barb.
const MIN_BARB_REACH: f64 = 0.2;
/// The greatest distance from the shaft's end to the tip, over the shorter barb.
const MAX_NECK: f64 = 1.1;
/// The least distance from the tail to a barb, over the shaft's size. A star comes back to where it began.
const MIN_BARE_SHAFT: f64 = 0.36;
/// How far the shaft may stray from an arc, over its size.
const MAX_SHAFT_STRAY: f64 = 0.09;
/// The radians by which a separate head may point off its shaft.
const MAX_HEAD_SKEW: f64 = 0.6;
/// How far its tip may miss the shaft, and its legs may bow, over the longer leg.
const HEAD_MISS: f64 = 0.4;
const MAX_LEG_BOW: f64 = 0.16;
/// Its longest leg, over the shaft. People draw separate heads large.
const MAX_SEPARATE_BARB: f64 = 1.3;

/// An arrow drawn from its tail, or else from its head.
pub fn arrow(trace: &Trace) -> Option<Resemblance> {
    let backwards: Vec<Point2> = trace.points.iter().rev().copied().collect();
    let mut cuts = [&trace.points, &backwards].into_iter().flat_map(|points| {
        // The shorter reach finds the corners of a tiny head.
        let corners = [trace.steps(trace.detail), 1].into_iter().flat_map(|reach| shaft_ends(points, reach));
        corners.map(|corner| points.split_at(corner))
    });
    cuts.find_map(|(shaft, head)| from_tail(trace, shaft, head)).map(Resemblance::Clear)
}

fn from_tail(trace: &Trace, shaft: &[Point2], head: &[Point2]) -> Option<Reading> {
    let shaft_size = diameter(shaft);
    let neck = head[0];
    let reach = (farthest(head, neck) - neck).norm();
    let behind = shaft[shaft.len().saturating_sub(trace.steps(reach.max(shaft_size / 4.0)))];
    let axis = FittedLine { through: neck, along: (neck - behind).try_normalize(0.0)? };

    let tip = head[greatest(0..head.len(), |i| axis.along.dot(&head[i].coords))?];
    let barbs = barbs(head, tip, axis)?;
    let [left, right] = barbs.map(|barb| head[barb] - tip);
    let longer = left.norm().max(right.norm());
    let angles = [turn_between(left, -axis.along), turn_between(-axis.along, right)];
    let triangle = [tip, head[barbs[0]], head[barbs[1]], tip];
    let fits = |point: &Point2| encloses(&triangle, *point) || distance_to_ink(*point, &triangle) <= MAX_STRAY * longer;
    let first = barbs[0].min(barbs[1]);
    let unclosed = distance_to_ink(tip, &head[first..]) / longer;
    let least_angle = if unclosed < MAX_STRAY { -MAX_LEAN } else { MIN_SPREAD / 2.0 };
    let is_head = longer * (1.0 + 2.0 * unclosed) / shaft_size <= MAX_BARB
        && turn_at(head, first, trace.steps(longer / 2.0).min(first)).abs() >= MIN_BARB_TURN
        && (tip - neck).norm() <= MAX_NECK * left.norm().min(right.norm())
        && barbs.iter().all(|&barb| (head[barb] - shaft[0]).norm() >= MIN_BARE_SHAFT * shaft_size)
        && barbs.iter().all(|&barb| (head[barb] - neck).norm() >= MIN_BARB_REACH * longer)
        && left.norm().min(right.norm()) >= (MIN_BARB_RATIO * longer).max(trace.detail / 2.0)
        && angles.iter().all(|angle| (least_angle..MAX_BARB_ANGLE).contains(angle))
        && (MIN_SPREAD..MAX_SPREAD).contains(&(angles[0] + angles[1]))
        && head.iter().all(fits)
        && head.len() as f64 * trace.step <= MAX_HEAD_INK * length_along(&triangle);
    if !is_head || stray_from_arc(shaft) > MAX_SHAFT_STRAY * shaft_size {
        return None;
    }

    Some(with_shaft(shaft, head))
}

/// The straight or curved arrow that a shaft and its head make.
pub fn with_shaft(shaft: &[Point2], head: &[Point2]) -> Reading {
    let (tail, middle, neck) = (shaft[0], shaft[shaft.len() / 2], head[0]);
    // An arc turns twice as far as the chords of its halves do.
    if 2.0 * turn_between(middle - tail, neck - middle).abs() < CURVED_SHAFT {
        return Reading::Arrow { tail, tip: farthest(head, tail) };
    }
    let onward = neck - shaft[shaft.len() * 3 / 4];
    let tip = greatest(0..head.len(), |i| onward.dot(&head[i].coords)).map_or(neck, |apex| head[apex]);
    Reading::CurvedArrow { shaft: shaft.iter().copied().chain([tip]).collect() }
}

/// The first corners at which the ink so far is long enough to be a shaft. The very first may be only a kink.
pub fn shaft_ends(points: &[Point2], reach: usize) -> impl Iterator<Item = usize> {
    let (turn, least) = (move |i: usize| -straightness_at(points, i, reach), -SHAFT_END_TURN.cos());
    let places = ((MIN_SHAFT_SHARE * points.len() as f64) as usize).max(3)..points.len().saturating_sub(4);
    let is_peak = move |i: usize, here: f64| here > least && here >= turn(i - 1) && here > turn(i + 1);
    places.filter(move |&i| is_peak(i, turn(i))).take(2)
}

/// The ends of the left and the right barb: the corners of the largest triangle that the head makes with its tip.
fn barbs(head: &[Point2], tip: Point2, axis: FittedLine) -> Option<[usize; 2]> {
    let from_tip = |i: usize| head[i] - tip;
    let mut left = greatest(0..head.len(), |i| axis.offset(head[i]))?;
    let mut right = greatest(0..head.len(), |i| -axis.offset(head[i]))?;
    if from_tip(left).norm() < from_tip(right).norm() {
        left = greatest(0..head.len(), |i| from_tip(i).perp(&from_tip(right)))?;
    } else {
        right = greatest(0..head.len(), |i| from_tip(left).perp(&from_tip(i)))?;
    }
    Some([left, right])
}

/// The tip of a V or a small triangle that sits on the end of a shaft and points along it.
pub fn separate_head(shaft_from: Point2, shaft_end: Point2, trace: &Trace) -> Option<Point2> {
    let shaft_length = (shaft_end - shaft_from).norm();
    let axis = FittedLine { through: shaft_end, along: (shaft_end - shaft_from).try_normalize(0.0)? };
    let head = &trace.points;
    let tip = head[greatest(0..head.len(), |i| axis.along.dot(&head[i].coords))?];
    let barbs = barbs(head, tip, axis)?;
    let [left, right] = barbs.map(|barb| head[barb] - tip);
    let (shorter, longer) = (left.norm().min(right.norm()), left.norm().max(right.norm()));
    let outward = -(left.try_normalize(0.0)? + right.try_normalize(0.0)?);

    // Each leg of the V is inked and straight, which a round mark's are not.
    let triangle = [tip, head[barbs[0]], head[barbs[1]], tip];
    let slack = MAX_LEG_BOW * longer + 1.0;
    let is_head = head.iter().all(|point| distance_to_ink(*point, &triangle) <= slack)
        && [left, right].iter().all(|leg| distance_to_ink(tip + leg / 2.0, head) <= slack)
        && shorter >= MIN_BARB_RATIO * longer
        && longer <= MAX_SEPARATE_BARB * shaft_length
        && (MIN_SPREAD..MAX_SPREAD).contains(&turn_between(left, right))
        && turn_between(axis.along, outward).abs() <= MAX_HEAD_SKEW;
    // The shaft may stop anywhere from the head's base to a little past its tip.
    let ahead = axis.along.dot(&(tip - shaft_end));
    let sits = axis.offset(tip).abs() <= HEAD_MISS * longer + 2.0 && (-HEAD_MISS..1.2).contains(&(ahead / longer));
    (is_head && sits).then_some(tip)
}
