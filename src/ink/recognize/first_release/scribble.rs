//! The gestures that take something back: two loops, and the scratch-out.

use super::Resemblance;
use crate::geometry::{Point2, centroid, length_along, line_crossing, signed_area, turn_between};
use crate::ink::recognize::Reading;
use crate::ink::recognize::trace::{Trace, diameter, reversals};
use std::f64::consts::PI;

/// A loop's area over that of a circle as long. The slivers in an arrowhead are thinner.
const MIN_ROUNDNESS: f64 = 0.24;
/// The shortest loop, as a share of the ink.
const MIN_LOOP_SHARE: f64 = 0.07;
/// The gap that the first or last loop may leave, as a share of its length.
const LOOP_GAP: f64 = 0.05;
/// The least share of the ink that the two loops take together.
const MIN_LOOPS_SHARE: f64 = 0.26;
/// Loops whose centres are nearer than this share of their size are one circle, gone over twice.
const MIN_LOOP_SHIFT: f64 = 0.25;

const MIN_PASSES: usize = 5;
/// The radians between passes that are dense, for each pass. Saw teeth are wider.
const DENSE_PER_PASS: f64 = 0.055;
const WIDEST_DENSE: f64 = 0.45;
/// The straight distance from turn to turn, over the length of the ink.
const MIN_DIRECTNESS: f64 = 0.85;

pub fn cancel(trace: &Trace) -> Option<Resemblance> {
    let loops = round_loops(&trace.points, trace.step);
    let [first, second] = loops[..] else { return None };
    let is_cancel = signed_area(first) * signed_area(second) > 0.0
        && (first.len() + second.len()) as f64 >= MIN_LOOPS_SHARE * trace.points.len() as f64;
    let apart = (centroid(first) - centroid(second)).norm() >= MIN_LOOP_SHIFT * diameter(first).max(diameter(second));
    is_cancel.then(|| Resemblance::new(Reading::Cancel, apart))
}

/// The round stretches between a crossing and itself, taking each as soon as the pen closes it.
fn round_loops(points: &[Point2], step: f64) -> Vec<&[Point2]> {
    let shortest = ((MIN_LOOP_SHARE * points.len() as f64) as usize).max(4);
    let mut loops = Vec::new();
    let mut free_from = 0;
    for end in shortest..points.len() - 1 {
        let side = [points[end], points[end + 1]];
        let crosses = |&start: &usize| {
            line_crossing([points[start], points[start + 1]], side)
                .is_some_and(|(a, b)| (0.0..=1.0).contains(&a) && (0.0..=1.0).contains(&b))
        };
        // A stroke may begin or end on a loop without quite crossing it.
        let touches = |start: usize| {
            (start == 0 || end == points.len() - 2)
                && (points[start] - side[1]).norm() <= LOOP_GAP * step * (end - start) as f64
        };
        let closes = |start: &usize| crosses(start) || touches(*start);
        // Ink that is many steps away cannot cross here for as many steps more.
        let earlier = |&start: &usize| {
            let clear = ((points[start] - side[0]).norm() / step) as usize;
            (start > 0).then(|| start.saturating_sub(clear.saturating_sub(2).max(1)))
        };
        let starts = std::iter::successors(Some(end - shortest), earlier).take_while(|start| *start >= free_from);
        let mut stretches = starts.filter(closes).map(|start| &points[start + 1..=end]);
        if let Some(found) = stretches.find(|stretch| roundness(stretch) >= MIN_ROUNDNESS) {
            loops.push(found);
            free_from = end;
        }
    }
    loops
}

fn roundness(stretch: &[Point2]) -> f64 {
    let around = length_along(stretch) + (stretch[0] - stretch[stretch.len() - 1]).norm();
    4.0 * PI * signed_area(stretch).abs() / (around * around)
}

pub fn scratch(trace: &Trace) -> Option<Resemblance> {
    let turns = reversals(&trace.points);
    let passes = turns.len() - 1;
    if passes < MIN_PASSES {
        return None;
    }
    let mut openings: Vec<f64> = turns.windows(3).map(|at| turn_between(at[0] - at[1], at[2] - at[1]).abs()).collect();
    openings.sort_by(f64::total_cmp);
    let opening = openings[openings.len() / 2];
    let dense = (DENSE_PER_PASS * passes as f64).min(WIDEST_DENSE);
    // The teeth of a comb, or laps of a circle, take more ink than going straight to and fro.
    let direct = length_along(&turns) >= MIN_DIRECTNESS * trace.length();
    (opening <= 2.0 * dense).then(|| Resemblance::new(Reading::Scratch, opening <= dense && direct))
}
