//! Arrows whose heads are too lopsided to make a triangle, known by the order of the pen's turns.

use super::Resemblance;
use super::arrow::{shaft_ends, with_shaft};
use crate::geometry::{Point2, greatest, length_along, turn_between};
use crate::ink::recognize::Reading;
use crate::ink::recognize::fitting::stray_from_arc;
use crate::ink::recognize::trace::{Trace, farthest, turn_at};

/// The corners are sought among so many points.
const PLACES: usize = 40;
/// The straight legs over the length of the ink.
const MIN_DIRECTNESS: f64 = 0.87;
/// The distance between the ends, over the size. A thin L has the same turns, but closes.
const MIN_GAP: f64 = 0.16;
/// The least radians turned at the shaft's end, at the end of the first barb, and into the last barb.
const MIN_NECK_TURN: f64 = 1.5;
const MIN_RETRACE_TURN: f64 = 2.45;
const MIN_APEX_TURN: f64 = 0.95;
/// The least radians between the shaft and the last barb. After a loop, a line carries on.
const MIN_LAST_TURN: f64 = 1.35;
/// A barb that turns back by this many radians lies on the shaft, and so on neither side of it.
const ALONG_SHAFT: f64 = 2.9;
/// The shaft lies between the barbs, so it makes the sharper turn, give or take this many radians.
const TURN_SLACK: f64 = 0.35;
/// The longest first and last barbs, over the shaft.
const MAX_FIRST_BARB: f64 = 1.5;
const MAX_LAST_BARB: f64 = 1.7;
/// The way out to the first barb over the way back, and the last barb over the way back.
const MIN_RETRACE: f64 = 0.36;
const MAX_RETRACE: f64 = 2.3;
const MIN_LAST_BARB: f64 = 0.24;

/// A scrawled head reaches this far from the shaft's end, over the shaft's length.
const MAX_SCRAWL: f64 = 0.9;
/// It has this much ink, over its reach.
const MIN_SCRAWL_INK: f64 = 1.6;
/// Its sharpest turn is at least this many radians, which the corners of a profile seldom are.
const MIN_SCRAWL_TURN: f64 = 2.0;
/// How far its shaft may stray from an arc, over its length.
const MAX_SCRAWL_STRAY: f64 = 0.14;

/// The commonest way to draw an arrow: the shaft, out along one barb and back, then the other barb.
///
/// The first and last turns go opposite ways, which they do not in a W, a star or a brace.
pub fn retraced(trace: &Trace) -> Option<Resemblance> {
    let corners = corners(&trace.points)?;
    let backwards: Vec<Point2> = trace.points.iter().rev().copied().collect();
    let mirrored = [2, 1, 0].map(|i| trace.points.len() - 1 - corners[i]);
    let reading = from_tail(trace, &trace.points, corners).or_else(|| from_tail(trace, &backwards, mirrored));
    reading.map(Resemblance::Clear)
}

fn from_tail(trace: &Trace, points: &[Point2], [neck, barb, apex]: [usize; 3]) -> Option<Reading> {
    let vertices = [0, neck, barb, apex, points.len() - 1].map(|i| points[i]);
    let [shaft, out, back, last] = [0, 1, 2, 3].map(|i| vertices[i + 1] - vertices[i]);
    let (first_turn, last_turn) = (turn_between(points[neck] - points[neck / 3], out), turn_between(back, last));
    let is_arrow = length_along(&vertices) >= MIN_DIRECTNESS * trace.length()
        && (vertices[4] - vertices[0]).norm() >= MIN_GAP * trace.size
        && turn_between(shaft, last).abs() >= MIN_LAST_TURN
        && first_turn.abs() >= MIN_NECK_TURN.max(last_turn.abs() - TURN_SLACK)
        && turn_between(out, back).abs() >= MIN_RETRACE_TURN
        && (MIN_APEX_TURN..ALONG_SHAFT).contains(&last_turn.abs())
        && (first_turn * last_turn < 0.0 || first_turn.abs() >= ALONG_SHAFT && last_turn.abs() < MIN_RETRACE_TURN)
        && (trace.detail / 2.0..MAX_FIRST_BARB * shaft.norm()).contains(&out.norm())
        && (MIN_RETRACE..MAX_RETRACE).contains(&(out.norm() / back.norm()))
        && ((MIN_LAST_BARB * back.norm()).max(trace.detail / 2.0)..MAX_LAST_BARB * shaft.norm()).contains(&last.norm());
    is_arrow.then(|| with_shaft(&points[..neck], &points[neck..=apex]))
}

/// The three points through which the way from end to end is longest.
fn corners(points: &[Point2]) -> Option<[usize; 3]> {
    let last = points.len() - 1;
    let places: Vec<usize> = (1..last).step_by(last.div_ceil(PLACES)).collect();
    let via = |from: usize, corner: usize, to: usize| {
        (points[corner] - points[from]).norm() + (points[to] - points[corner]).norm()
    };
    let around = |middle: usize| {
        let before = greatest(places[..middle].iter().copied(), |i| via(0, i, places[middle]))?;
        let after = greatest(places[middle + 1..].iter().copied(), |i| via(places[middle], i, last))?;
        Some(([before, places[middle], after], via(0, before, places[middle]) + via(places[middle], after, last)))
    };
    let ([_, middle, _], _) = (0..places.len()).filter_map(around).max_by(|a, b| a.1.total_cmp(&b.1))?;
    let first = greatest(1..middle, |i| via(0, i, middle))?;
    let third = greatest(middle + 1..last, |i| via(middle, i, last))?;
    Some([first, greatest(first + 1..third, |i| via(first, i, third))?, third])
}

/// A shaft with any small scrawl that doubles back on its end. Only its surroundings can make an arrow of it.
pub fn scrawled(trace: &Trace) -> Option<Resemblance> {
    let backwards: Vec<Point2> = trace.points.iter().rev().copied().collect();
    let reach = trace.steps(trace.detail);
    let is_arrow = |(shaft, head): &(&[Point2], &[Point2])| {
        let (neck, shaft_length) = (head[0], (head[0] - shaft[0]).norm());
        let size = (farthest(head, neck) - neck).norm();
        (trace.detail..MAX_SCRAWL * shaft_length).contains(&size)
            && length_along(head) >= MIN_SCRAWL_INK * size
            && (1..head.len() - 1).any(|i| turn_at(head, i, reach).abs() >= MIN_SCRAWL_TURN)
            && stray_from_arc(shaft) <= MAX_SCRAWL_STRAY * shaft_length
    };
    let mut cuts = [&trace.points, &backwards]
        .into_iter()
        .flat_map(|points| shaft_ends(points, reach).map(|corner| points.split_at(corner)));
    cuts.find(is_arrow).map(|(shaft, head)| Resemblance::Doubtful(with_shaft(shaft, head)))
}
