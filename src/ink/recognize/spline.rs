//! A spline through few of a stroke's points.

use super::segment::TurningFunction;
use super::trace::Trace;
use crate::geometry::{Curve, Point2, bezier_at, greatest, spline_spans};

const MIN_POINTS: usize = 4;
/// No round of splitting starts beyond this, since the spline could not be edited by hand.
const MAX_POINTS: usize = 28;
/// Points are added until the spline is within this many details of the ink.
const TOLERANCE: f64 = 0.3;

/// Each round splits every span whose squared error is at least this share of the worst.
const SPLIT_TOGETHER: f64 = 0.4;

pub struct FittedSpline {
    pub curve: Curve,
    pub points: usize,
    /// The mean squared angle and distance between the ink and the spline.
    pub squared_angle: f64,
    pub squared_distance: f64,
}

pub fn spline(trace: &Trace, course: &TurningFunction) -> FittedSpline {
    let spans = MIN_POINTS - usize::from(!course.closed);
    let mut knots: Vec<usize> = (0..=spans).map(|i| i * course.steps / spans).collect();
    loop {
        let through = &knots[..knots.len() - usize::from(course.closed)];
        let points: Vec<Point2> = through.iter().map(|&knot| course.points[knot]).collect();
        let errors = errors(course, &knots, &spline_spans(&points, course.closed));
        let worst_in = |span: &[usize]| greatest(span[0]..span[1], |i| errors[i].1).filter(|_| span[1] - span[0] > 1);
        let worst: Vec<Option<usize>> = knots.windows(2).map(worst_in).collect();
        let worst_of_all = worst.iter().flatten().map(|&i| errors[i].1).fold(0.0, f64::max);
        if worst_of_all.sqrt() <= TOLERANCE * trace.detail || points.len() >= MAX_POINTS {
            let count = errors.len() as f64;
            return FittedSpline {
                points: points.len(),
                curve: Curve::Spline { points, closed: course.closed },
                squared_angle: errors.iter().map(|error| error.0).sum::<f64>() / count,
                squared_distance: errors.iter().map(|error| error.1).sum::<f64>() / count,
            };
        }
        for (span, worst) in worst.into_iter().enumerate().rev() {
            if let Some(worst) = worst.filter(|&i| errors[i].1 >= SPLIT_TOGETHER * worst_of_all) {
                // Points that crowd together make a spline swing.
                let (from, to) = (knots[span], knots[span + 1]);
                let clearance = ((to - from) / 3).max(1);
                knots.insert(span + 1, worst.clamp(from + clearance, to - clearance));
            }
        }
    }
}

/// The squared angle and squared distance between each step and its span.
fn errors(course: &TurningFunction, knots: &[usize], spans: &[[Point2; 4]]) -> Vec<(f64, f64)> {
    let mut errors = Vec::with_capacity(course.steps);
    for (ends, span) in knots.windows(2).zip(spans) {
        for index in ends[0]..ends[1] {
            let Some(direction) = course.directions[index] else {
                errors.push((0.0, 0.0));
                continue;
            };
            let middle = course.points[index].lerp(&course.points[index + 1], 0.5);
            let guess = ((index - ends[0]) as f64 + 0.5) / (ends[1] - ends[0]) as f64;
            let (point, velocity) = bezier_at(span, guess);
            let slide = velocity.dot(&(middle - point)) / velocity.norm_squared().max(f64::EPSILON);
            let (point, velocity) = bezier_at(span, (guess + slide).clamp(0.0, 1.0));
            let cosine = direction.dot(&velocity) / velocity.norm().max(f64::EPSILON);
            errors.push((2.0 * (1.0 - cosine), (middle - point).norm_squared()));
        }
    }
    errors
}
