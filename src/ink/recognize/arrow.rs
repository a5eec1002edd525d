//! Ink taken as an arrow: its shaft, its head, and what the networks see of them. The head is a picture, so it may
//! be open, closed or filled, and drawn in any number of strokes.

use super::Reading;
use super::context::{Context, describe_footing};
use super::fitting::stray_from_arc;
use super::model::{ARROWS, Row};
use super::trace::{Trace, bow, diameter, distance_to_ink, farthest, straightness_at};
use crate::geometry::{Point2, Vector2, greatest, length_along, range, turn_between};
use crate::ink::network::probabilities;
use std::f64::consts::PI;

/// A shaft, two barbs, a base, and some strokes to fill the head.
pub const MOST_STROKES: usize = 6;
/// The shaft ends where the pen first turns by this many radians within a detail, once it is this share of the
/// stroke's size from the tail.
const NECK_TURN: f64 = 1.1;
const LEAST_SHAFT: f64 = 0.3;
/// A shaft that bends by fewer radians is not asked for an axis.
const LEAST_BEND: f64 = 0.7;
/// People draw the shaft to the length that they mean, and then put a head on or beyond its end. A head adds at most
/// this share.
const HEAD_AHEAD: f64 = 0.12;
/// The picture of a head has so many sectors about the tip, and so many rings.
const SECTORS: usize = 12;
const RINGS: usize = 3;

/// The outputs of the network for runs.
#[derive(Clone, Copy, PartialEq)]
pub enum RunClass {
    Other,
    Straight,
    Curved,
}

pub const RUN_CLASSES: [RunClass; 3] = [RunClass::Other, RunClass::Straight, RunClass::Curved];

pub struct FittedArrow {
    /// From the tail. Never empty.
    pub shaft: Vec<Point2>,
    /// The rest of the shaft's stroke, and then each other stroke.
    head: Vec<Vec<Point2>>,
    tip: Point2,
    /// The way that the shaft runs into the head, of unit length.
    onward: Vector2,
    /// From the tip to the farthest ink of the head.
    reach: f64,
}

impl FittedArrow {
    /// `points` are those of `trace`, from the tail.
    pub fn new(trace: &Trace, points: &[Point2], others: &[&Trace]) -> Self {
        let (tail, last, steps) = (points[0], points.len() - 1, trace.steps(trace.detail));
        let away = |i: usize| (points[i] - tail).norm();
        let turn = |i: usize| -straightness_at(points, i, steps);
        let is_neck = |&i: &usize| {
            away(i) > LEAST_SHAFT * trace.size && turn(i) > -NECK_TURN.cos() && (i + 1 == last || turn(i) > turn(i + 1))
        };
        let plain_end = if others.is_empty() { greatest(1..=last, away) } else { None };
        let neck = (1..last).find(is_neck).or(plain_end).unwrap_or(last);
        let shaft = points[..=neck].to_vec();
        let head =
            Vec::from_iter([points[neck..].to_vec()].into_iter().chain(others.iter().map(|it| it.points.clone())));
        let onward = (shaft[neck] - shaft[neck * 3 / 5]).try_normalize(0.0).unwrap_or(Vector2::x());
        let ink = head.concat();
        let tip = greatest(ink.iter().copied(), |point| onward.dot(&point.coords)).unwrap_or(tail);
        Self { reach: (farthest(&ink, tip) - tip).norm().max(1.0), shaft, head, tip, onward }
    }

    pub fn straight(&self) -> Reading {
        let tail = self.shaft[0];
        let (tip, end) = (farthest(&self.head.concat(), tail), farthest(&self.head[0], tail));
        let is_shaft = |stroke: &&Vec<Point2>| {
            let chord = stroke[stroke.len() - 1] - stroke[0];
            chord.norm() > 0.9 * length_along(stroke) && chord.perp(&self.onward).abs() < 0.2 * chord.norm()
        };
        let ends = self.head[1..].iter().filter(is_shaft).map(|stroke| farthest(stroke, tail)).chain([end]);
        let longest = (1.0 + HEAD_AHEAD) * range(ends.map(|end| (end - tail).norm()))[1];
        Reading::Arrow { tail, tip: tail + (tip - tail).cap_magnitude(longest) }
    }

    pub fn curved(&self) -> Reading {
        Reading::CurvedArrow { shaft: self.shaft.iter().copied().chain([self.tip]).collect() }
    }

    /// In radians. An arc turns twice as far as the chords of its halves do.
    fn bend(&self) -> f64 {
        let [tail, middle, neck] = [0, self.shaft.len() / 2, self.shaft.len() - 1].map(|i| self.shaft[i]);
        2.0 * turn_between(middle - tail, neck - middle).abs()
    }

    /// Back along the shaft and aside, in reaches of the head.
    fn about_tip(&self, point: Point2) -> Vector2 {
        Vector2::new(self.onward.dot(&(self.tip - point)), self.onward.perp(&(point - self.tip))) / self.reach
    }

    pub fn describe(&self, context: &dyn Context, row: &mut Row) {
        let (tail, neck, size) = (self.shaft[0], self.shaft[self.shaft.len() - 1], diameter(&self.shaft).max(1.0));
        let head_ink: f64 = self.head.iter().map(|stroke| length_along(stroke)).sum();
        row.logarithms([size / 100.0, self.reach / 20.0, self.reach / size, head_ink / self.reach + 0.1]);
        row.logarithms([stray_from_arc(&self.shaft) / size + 0.005, bow(&self.shaft) / size + 0.005]);
        row.numbers([self.bend(), length_along(&self.shaft) / size]);
        let ink = Vec::from_iter(self.head.iter().flatten().map(|point| self.about_tip(*point)));
        let barbs = [-1.0, 1.0].map(|side| greatest(ink.iter().copied(), |at| side * at.y).unwrap_or_default());
        let places = barbs.into_iter().chain([self.about_tip(neck), self.about_tip(tail).map(f64::tanh)]);
        row.numbers(places.flat_map(|place| [place.x, place.y]));
        row.numbers([barbs[1].y.min(-barbs[0].y), range(ink.iter().map(|place| place.x))[1]]);
        row.numbers(self.picture(&self.head).into_iter().flatten());
        describe_footing(context, tail, self.tip, row);
        let may_turn = self.bend() > LEAST_BEND && head_ink > 0.1 * size && self.reach < 0.7 * size;
        row.flags([may_turn && context.has_axis(&self.shaft)]);
    }

    /// In each cell, how much ink runs towards the tip and how much across.
    fn picture(&self, strokes: &[Vec<Point2>]) -> [[f64; 2]; SECTORS * RINGS] {
        let mut cells = [[0.0; 2]; SECTORS * RINGS];
        // Ink is shared between the two nearest cells each way.
        let shared = |at: f64, count: usize| {
            let at = (at * count as f64 - 0.5).clamp(0.0, count as f64 - 1.001);
            [(at as usize, 1.0 - at.fract()), (at as usize + 1, at.fract())]
        };
        for side in strokes.iter().flat_map(|stroke| stroke.windows(2)) {
            let [from, to] = [side[0], side[1]].map(|point| self.about_tip(point));
            let (middle, length) = ((from + to) / 2.0, (to - from).norm());
            let radial = Some(middle.normalize().dot(&(to - from)) / length)
                .filter(|it| it.is_finite())
                .map_or(1.0, |it| it * it);
            for (sector, share) in shared(middle.y.atan2(middle.x) / PI + 0.5, SECTORS) {
                for (ring, part) in shared(middle.norm(), RINGS) {
                    let cell = &mut cells[sector * RINGS + ring];
                    *cell =
                        [cell[0] + length * share * part * radial, cell[1] + length * share * part * (1.0 - radial)];
                }
            }
        }
        cells.map(|cell| cell.map(|ink| (4.0 * ink).max(0.0).sqrt().min(2.0)))
    }
}

/// The ways to take several strokes as one arrow: either of the two largest as the shaft, from either end.
pub fn proposals(strokes: &[&Trace], context: &dyn Context) -> Vec<(FittedArrow, Row)> {
    let mut by_size = Vec::from_iter(0..strokes.len());
    by_size.sort_by(|a, b| strokes[*b].size.total_cmp(&strokes[*a].size));
    let mut found = Vec::new();
    for (&place, backwards) in by_size.iter().take(2).flat_map(|place| [(place, false), (place, true)]) {
        let (trace, is_last) = (strokes[place], place + 1 == strokes.len());
        let others = Vec::from_iter(strokes.iter().enumerate().filter(|it| it.0 != place).map(|it| *it.1));
        let points = if backwards { trace.points.iter().rev().copied().collect() } else { trace.points.clone() };
        let arrow = FittedArrow::new(trace, &points, &others);
        let (size, neck) = (diameter(&arrow.shaft), arrow.head[0][0]);
        let misses = Vec::from_iter(others.iter().map(|other| distance_to_ink(neck, &other.points)));
        // The network is spared ink that is nowhere near being a head.
        if arrow.reach > 1.6 * size || range(misses.iter().copied())[1] > 0.7 * size {
            continue;
        }
        let mut row = Row::default();
        arrow.describe(context, &mut row);
        let (earlier, latest) = arrow.head.split_at(arrow.head.len() - 1);
        let earlier = [&earlier.concat()[..], &arrow.shaft[arrow.shaft.len() / 2..]].concat();
        let astray = latest[0].iter().map(|point| {
            earlier.iter().map(|other| (other - point).norm()).fold(f64::INFINITY, f64::min) / arrow.reach
        });
        row.numbers(range(astray).into_iter().chain(range(misses).map(|miss| miss / arrow.reach)));
        row.numbers(arrow.picture(latest).map(|[along, across]| along.hypot(across)));
        row.logarithms([
            strokes.len() as f64,
            diameter(&latest[0]) / arrow.reach + 0.05,
            length_along(&latest[0]) / arrow.reach + 0.05,
        ]);
        row.flags([is_last, place == 0, backwards, context.is_joined(&trace.points)]);
        found.push((arrow, row));
    }
    found
}

/// The arrow that several strokes make, with its shaft, if they are likelier to be one than not.
pub fn of_run(strokes: &[&Trace], context: &dyn Context) -> Option<(Reading, Vec<Point2>)> {
    let found = proposals(strokes, context);
    let chances = probabilities(&Vec::from_iter(found.iter().flat_map(|(_, row)| ARROWS.scores(&row.0))));
    let class_at = |place: usize| RUN_CLASSES[place % RUN_CLASSES.len()];
    let (others, arrows): (Vec<usize>, Vec<usize>) =
        (0..chances.len()).partition(|it| class_at(*it) == RunClass::Other);
    let is_likely = others.iter().map(|place| chances[*place]).sum::<f32>() < 0.5;
    let best = greatest(arrows, |place| chances[place].into()).filter(|_| is_likely)?;
    let arrow = &found[best / RUN_CLASSES.len()].0;
    Some((if class_at(best) == RunClass::Curved { arrow.curved() } else { arrow.straight() }, arrow.shaft.clone()))
}
