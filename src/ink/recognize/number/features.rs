//! What the network sees of a group of strokes. None of it depends on their order or on the way that they run.
//!
//! The maps are direction features after moment normalisation, as is usual for handwritten characters.

use super::line::{Group, Line, LineStroke};
use crate::geometry::{Point2, Vector2, centroid, least, overlap};

/// The cells along each side of a map.
const FINE: usize = 7;
const COARSE: usize = 5;
const CONTEXT: usize = 19;
pub const FEATURE_COUNT: usize = 4 * FINE * FINE + 5 * COARSE * COARSE + CONTEXT;
/// A map reaches this many standard deviations from the ink's middle.
const REACH: f64 = 1.9;
/// In heights. A smaller mark is not enlarged, so that a point stays a point.
const LEAST_SPREAD: f64 = 0.09;
/// Strokes that are farther apart than this are simply apart.
const FAR: f64 = 0.35;
/// A bend is measured over this many points each way.
const BEND_SPAN: usize = 3;

pub fn features(line: &Line, group: Group) -> Vec<f32> {
    let mut slopes = [[0.0; FINE * FINE]; 4];
    let mut bends = [[0.0; COARSE * COARSE]; 4];
    let mut ends = [0.0; COARSE * COARSE];
    for points in normalised(line, group) {
        for side in points.windows(2) {
            let (step, at) = (side[1] - side[0], side[0].lerp(&side[1], 0.5));
            // A step is the sum of one along an axis and one along a diagonal.
            let (across, down) = (step.x.abs(), step.y.abs());
            spread(&mut slopes[usize::from(down > across)], FINE, at, 2.0 * (across - down).abs());
            spread(&mut slopes[2 + usize::from(step.x * step.y > 0.0)], FINE, at, 2.8 * across.min(down));
        }
        for run in points.windows(2 * BEND_SPAN + 1) {
            let at = run[BEND_SPAN];
            let inward = (run[0] - at) + (run[2 * BEND_SPAN] - at);
            spread(&mut bends[usize::from(inward.x > 0.0)], COARSE, at, inward.x.abs());
            spread(&mut bends[2 + usize::from(inward.y > 0.0)], COARSE, at, inward.y.abs());
        }
        [points[0], points[points.len() - 1]].into_iter().for_each(|end| spread(&mut ends, COARSE, end, 0.7));
    }
    let maps = slopes.as_flattened().iter().chain(bends.as_flattened()).chain(&ends).map(|amount| amount.sqrt());
    let mut all = Vec::with_capacity(FEATURE_COUNT);
    all.extend(maps.chain(context(line, group).map(|it| it.clamp(-2.0, 2.0))).map(|it| it as f32));
    all
}

/// Mostly within 1 of the origin. A narrow or a flat character is stretched half of the way to a square.
fn normalised(line: &Line, group: Group) -> Vec<Vec<Point2>> {
    let all = Vec::from_iter(line.members(group).flat_map(|stroke| stroke.points.iter().copied()));
    let middle = centroid(&all);
    let squares: Vector2 = all.iter().map(|point| (point - middle).map(|part| part * part)).sum();
    let deviation = (squares / all.len() as f64).map(f64::sqrt);
    let larger = deviation.max().max(LEAST_SPREAD);
    let scale = deviation.map(|own| REACH * (own.max(larger / 4.0) * larger).sqrt());
    let placed = |point: &Point2| Point2::from((point - middle).component_div(&scale));
    line.members(group).map(|stroke| stroke.points.iter().map(placed).collect()).collect()
}

/// Shares an amount among the four nearest cells.
fn spread(map: &mut [f64], side: usize, at: Point2, amount: f64) {
    let cell = |part: f64| {
        let along = (part.clamp(-1.0, 0.9999) + 1.0) / 2.0 * (side - 1) as f64;
        (along as usize, along - (along as usize) as f64)
    };
    let ((column, right), (row, down)) = (cell(at.x), cell(at.y));
    for (row, share) in [(row, 1.0 - down), (row + 1, down)] {
        map[row * side + column] += amount * share * (1.0 - right);
        map[row * side + column + 1] += amount * share * right;
    }
}

/// Between the ink of two groups, up to a limit.
fn gap(line: &Line, own: Group, other: Group) -> f64 {
    let mut square = FAR * FAR;
    for stroke in line.members(own) {
        for other in line.members(other).filter(|other| overlap(stroke.bounds, other.bounds).min() > -FAR) {
            for at in stroke.points.iter().step_by(2) {
                square = other.points.iter().step_by(2).map(|to| (to - at).norm_squared()).fold(square, f64::min);
            }
        }
    }
    square.sqrt()
}

/// The group's size, how its strokes hold together, and how it stands to the nearest tall stroke on each side.
fn context(line: &Line, group: Group) -> [f64; CONTEXT] {
    let own @ [low, high] = line.bounds(group);
    let (size, middle) = (high - low, low.lerp(&high, 0.5));
    let mut context = vec![size.x, size.y, (size.y + 0.05).ln(), f64::from(group.count_ones() - 1)];
    for way in [-1.0, 1.0] {
        let is_beside = |it: &&LineStroke| it.height() > 0.4 && (it.middle.x - middle.x) * way > 0.0;
        let beside = least(line.members(!group).filter(is_beside), |it| it.middle.x * way);
        context.extend(beside.map_or([0.0; 5], |it| {
            let [top, bottom] = it.bounds.map(|corner| corner.y);
            [1.0, 2.0 * overlap(own, it.bounds).x.max(-0.5), 2.0 * (low.y - top), 2.0 * (high.y - bottom), it.height()]
        }));
    }
    let shared =
        |a: &LineStroke, b: [Point2; 2]| (overlap(a.bounds, b).x + 0.05) / (a.bounds[1].x - a.bounds[0].x + 0.05);
    let members = (0..line.strokes.len()).filter(|place| group >> place & 1 == 1 && group.count_ones() > 1);
    let holds = members.clone().map(|place| shared(&line.strokes[place], line.bounds(group & !(1 << place))));
    let holds = Vec::from_iter(holds.map(|hold| hold.max(-1.0)));
    context.push(holds.iter().copied().reduce(f64::min).unwrap_or(1.0));
    context.push(holds.iter().copied().reduce(f64::max).unwrap_or(1.0));
    context.push(line.members(!group).map(|other| shared(other, own)).fold(0.0, f64::max));
    let loosest = members.map(|place| gap(line, 1 << place, group & !(1 << place))).fold(0.0, f64::max);
    context.extend([loosest, gap(line, group, !group)].map(|gap| 3.0 * gap.sqrt()));
    context.try_into().expect("the context has a fixed length")
}
