//! Upright boxes, in the plane or in space, as their lower and upper corners.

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

pub fn widened<const D: usize>([low, high]: Corners<D>, margin: f64) -> Corners<D> {
    [low.map(|part| part - margin), high.map(|part| part + margin)]
}

/// How far two boxes overlap along each axis. Where they are apart, it is the gap, negated.
pub fn overlap<const D: usize>([low, high]: Corners<D>, [from, to]: Corners<D>) -> SVector<f64, D> {
    high.inf(&to) - low.sup(&from)
}
