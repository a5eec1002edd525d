//! How likely one stroke is to be each gesture, or none. The network reads it from each end in turn.

use super::arrow::FittedArrow;
use super::context::{Context, Target};
use super::model::{GESTURES, Row};
use super::trace::{Trace, corner, farthest, resampled, reversals, width};
use super::{Pointing, Reading};
use crate::geometry::{
    Point2, Vector2, centroid, distance_to_segment, greatest, heading, length_along, signed_area, turn_between,
};
use crate::ink::network::probabilities;
use std::f64::consts::{PI, TAU};

/// The network follows the stroke in so many even steps.
const STEPS: usize = 32;
/// It also sees the stroke as a polyline with each number of corners up to this.
const MOST_CORNERS: usize = 4;

/// The network's outputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {
    Geometry,
    Arrow,
    CurvedArrow,
    Check,
    Cancel,
    Scratch,
}

pub const CLASSES: [Class; 6] =
    [Class::Geometry, Class::Arrow, Class::CurvedArrow, Class::Check, Class::Cancel, Class::Scratch];

/// A stroke made ready to be read as a gesture.
pub struct Gesture {
    /// From its first point, and from its last.
    arrows: [FittedArrow; 2],
    check: Option<Reading>,
    pub rows: [Row; 2],
}

impl Gesture {
    /// A tiny barb or a tick's short leg may look like a hook, so the network is given the `whole` trace.
    pub fn new(whole: &Trace, trimmed: &Trace, context: &dyn Context) -> Self {
        let (place, ends) = corner(&whole.points).unwrap_or((0, [whole.points[0]; 2]));
        let tip = whole.points[place];
        // A hook on a long leg would skew it, but a short leg may have been trimmed off as one.
        let leg = |end: Point2, unhooked: Point2| {
            let is_kept = (unhooked - tip).norm() > 0.6 * (end - tip).norm();
            if is_kept { unhooked } else { end }
        };
        let ends = [leg(ends[0], trimmed.points[0]), leg(ends[1], trimmed.points[trimmed.points.len() - 1])];
        let legs = ends.map(|end| end - tip);
        let check =
            legs.iter().all(|leg| leg.norm() > 0.0).then(|| Reading::Check { tip, pointing: Pointing::of(legs), ends });
        let (target, is_joined) = (context.target_at(tip), context.is_joined(&whole.points));
        let from_end = |backwards: bool| {
            let (mut points, mut legs) = (whole.points.clone(), legs);
            if backwards {
                points.reverse();
                legs.reverse();
            }
            let (arrow, mut row) = (FittedArrow::new(whole, &points, &[]), Row::default());
            describe_course(&points, whole.size, &mut row);
            describe_corners(&points, &mut row);
            // A corner of a profile has level and upright legs.
            row.numbers(legs.map(|leg| (4.0 * heading(leg)).cos()));
            row.flags([backwards, is_joined, target == Target::Face, target == Target::Edge]);
            arrow.describe(context, &mut row);
            (arrow, row)
        };
        let [(forwards, first), (backwards, second)] = [false, true].map(from_end);
        Self { arrows: [forwards, backwards], check, rows: [first, second] }
    }

    /// Each gesture with its probability, the likeliest first, and the probability of geometry.
    pub fn ranked(&self) -> (Vec<(Reading, f32)>, f32) {
        let chances = probabilities(&Vec::from_iter(self.rows.iter().flat_map(|row| GESTURES.scores(&row.0))));
        let from_ends = |class: Class| [0, 1].map(|end| chances[end * CLASSES.len() + class as usize]);
        let reading = |class: Class| {
            let [forwards, backwards] = from_ends(class);
            let arrow = &self.arrows[usize::from(backwards > forwards)];
            let reading = match class {
                Class::Geometry => return None,
                Class::Arrow => arrow.straight(),
                Class::CurvedArrow => arrow.curved(),
                Class::Check => self.check.clone()?,
                Class::Cancel => Reading::Cancel,
                Class::Scratch => Reading::Scratch,
            };
            Some((reading, forwards + backwards))
        };
        let mut ranked = Vec::from_iter(CLASSES.into_iter().filter_map(reading));
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        (ranked, from_ends(Class::Geometry).iter().sum())
    }
}

/// Where the pen went and how it turned, whatever the stroke's place, size and angle.
fn describe_course(points: &[Point2], size: f64, row: &mut Row) {
    let (even, middle, length) = (resampled(points, STEPS), centroid(points), length_along(points));
    let axis = (farthest(points, points[0]) - points[0]).normalize();
    let turned = |vector: Vector2| [axis.dot(&vector), axis.perp(&vector)];
    row.numbers(even.iter().step_by(2).flat_map(|point| turned((point - middle) / size)));
    let steps = Vec::from_iter(even.windows(2).map(|side| side[1] - side[0]));
    row.numbers(steps.iter().flat_map(|step| turned(step * STEPS as f64 / length)));
    let turns = Vec::from_iter(steps.windows(2).map(|two| turn_between(two[0], two[1])));
    row.numbers(turns.iter().flat_map(|turn| [turn.sin(), 1.0 - turn.cos()]));
    let total = |measure: fn(f64) -> f64| turns.iter().copied().map(measure).sum::<f64>() / TAU;
    row.numbers([total(|turn| turn).abs(), total(f64::abs), (points[0] - points[points.len() - 1]).norm() / size]);
    row.logarithms([
        size / 100.0,
        length / size,
        width(points) / size + 0.02,
        signed_area(points).abs() / (size * size) + 0.01,
    ]);

    let passes = reversals(points);
    let mut openings = Vec::from_iter(passes.windows(3).map(|at| turn_between(at[0] - at[1], at[2] - at[1]).abs()));
    openings.sort_by(f64::total_cmp);
    row.logarithms([passes.len() as f64, openings.get(openings.len() / 2).unwrap_or(&PI) + 0.05]);
    row.numbers([length_along(&passes) / length]);
    row.flags([passes.len() > 5]);
}

/// The stroke as polylines of more and more corners, by Douglas and Peucker's splitting (1973).
fn describe_corners(points: &[Point2], row: &mut Row) {
    let (last, length) = (points.len() - 1, length_along(points));
    let mut knots = vec![0, corner(points).map_or(0, |corner| corner.0), last];
    for _ in 0..MOST_CORNERS {
        let vertices = Vec::from_iter(knots.iter().map(|knot| points[*knot]));
        let sides = Vec::from_iter(vertices.windows(2).map(|side| side[1] - side[0]));
        row.logarithms([1.005 - length_along(&vertices) / length]);
        row.logarithms(sides.iter().map(|side| side.norm() / length + 0.02));
        row.numbers(sides.windows(2).map(|two| turn_between(two[0], two[1])).flat_map(|turn| [turn.sin(), turn.cos()]));
        let stray = |(from, to, i): (usize, usize, usize)| distance_to_segment(points[i], points[from], points[to]);
        let inner = knots.windows(2).flat_map(|span| (span[0]..span[1]).map(|i| (span[0], span[1], i)));
        let worst = greatest(inner, stray).unwrap_or_default();
        row.logarithms([stray(worst) / length + 0.003]);
        knots.insert(knots.partition_point(|knot| *knot <= worst.2), worst.2);
    }
}
