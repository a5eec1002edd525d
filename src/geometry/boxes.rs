//! Upright boxes, in the plane or in space, as their lower and upper corners.

use super::{COMPASS, Curve, Point2, SOLVED_DIRECTION, Vector2, greatest};
use nalgebra::{Point, SVector};

type Corners<const D: usize> = [Point<f64, D>; 2];

/// The box round some points. With none, its corners are infinite and it holds nothing.
pub fn bounds<const D: usize>(points: impl IntoIterator<Item = Point<f64, D>>) -> Corners<D> {
    let empty = [f64::INFINITY, f64::NEG_INFINITY].map(|far| Point::from([far; D]));
    points.into_iter().fold(empty, |[low, high], point| [low.inf(&point), high.sup(&point)])
}

pub fn diagonal<const D: usize>([low, high]: Corners<D>) -> f64 {
    (high - low).norm()
}

/// Zero for a point inside.
pub fn distance_to_box<const D: usize>(point: Point<f64, D>, [low, high]: Corners<D>) -> f64 {
    (point - point.sup(&low).inf(&high)).norm()
}

pub fn widened<const D: usize>([low, high]: Corners<D>, margin: f64) -> Corners<D> {
    [low.map(|part| part - margin), high.map(|part| part + margin)]
}

/// How far two boxes overlap along each axis. Where they are apart, it is the gap, negated.
pub fn overlap<const D: usize>([low, high]: Corners<D>, [from, to]: Corners<D>) -> SVector<f64, D> {
    high.inf(&to) - low.sup(&from)
}

/// A curve's ends, and the points where it turns back along either axis.
pub fn extremes(curve: &Curve) -> Vec<Point2> {
    let mut points: Vec<Point2> = curve.ends().into_iter().flatten().collect();
    if let Some((centre, radius)) = curve.circle() {
        let tips = COMPASS.map(|direction| centre + direction * radius);
        points.extend(tips.into_iter().filter(|tip| curve.distance_to(*tip) < SOLVED_DIRECTION * radius));
    } else if !curve.is_line() {
        let samples = curve.polyline();
        points.extend(COMPASS.map(|direction| furthest(curve, &samples, direction)));
    }
    points
}

fn furthest(curve: &Curve, samples: &[Point2], direction: Vector2) -> Point2 {
    let height = |point: Point2| point.coords.dot(&direction);
    let best = greatest(0..samples.len(), |index| height(samples[index])).unwrap_or(0);
    // A spline's samples are as exact as its points were.
    if matches!(curve, Curve::Spline { .. }) {
        return samples[best];
    }
    let mut step = 1.0 / (samples.len() - 1) as f64;
    let mut t = best as f64 * step;
    for _ in 0..16 {
        step /= 2.0;
        let tries = [t - step, t + step].map(|t| if curve.ends().is_some() { t.clamp(0.0, 1.0) } else { t });
        t = tries.into_iter().fold(t, |a, b| if height(curve.at(b)) > height(curve.at(a)) { b } else { a });
    }
    curve.at(t)
}
