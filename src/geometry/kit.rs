//! Curves for tests, written briefly.

use super::{Curve, Point2};

pub fn line(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::Line { start: start.into(), end: end.into() }
}

/// Counter-clockwise.
pub fn arc(centre: [f64; 2], start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::Arc { centre: centre.into(), start: start.into(), end: end.into() }
}

pub fn circle(centre: [f64; 2], radius: f64) -> Vec<Curve> {
    vec![Curve::Circle { centre: centre.into(), radius }]
}

pub fn polygon(corners: &[[f64; 2]]) -> Vec<Curve> {
    (0..corners.len()).map(|side| line(corners[side], corners[(side + 1) % corners.len()])).collect()
}

/// `Line1` to `Line4` are its front, right, back and left.
pub fn rectangle([left, front]: [f64; 2], [right, back]: [f64; 2]) -> Vec<Curve> {
    polygon(&[[left, front], [right, front], [right, back], [left, back]])
}

/// A slot along x, between two centres.
pub fn obround([left, right]: [f64; 2], y: f64, radius: f64) -> Vec<Curve> {
    let [a, b, c, d] = [[left, y - radius], [right, y - radius], [right, y + radius], [left, y + radius]];
    vec![line(a, b), arc([right, y], b, c), line(c, d), arc([left, y], d, a)]
}

pub fn spline(points: &[[f64; 2]], closed: bool) -> Curve {
    Curve::Spline { points: points.iter().copied().map(Point2::from).collect(), closed }
}
