//! Points along a rational B-spline, as DXF and IGES store it.

use crate::geometry::{Point2, Vector3};

/// The highest degree that CAD systems write.
const MAX_DEGREE: usize = 25;
/// Enough to tell an arc from a conic, and to pass a spline through without visible error.
const SAMPLES: usize = 32;

/// Nothing where the counts do not fit together. Missing weights are 1.
pub fn sampled(degree: usize, knots: &[f64], poles: &[Point2], weights: &[f64]) -> Option<Vec<Point2>> {
    let counted = (1..=MAX_DEGREE).contains(&degree) && poles.len() > degree && knots.len() == poles.len() + degree + 1;
    if !counted || !knots.is_sorted() {
        return None;
    }
    let spans: Vec<usize> = (degree..poles.len()).filter(|&span| knots[span] < knots[span + 1]).collect();
    let last = *spans.last()?;
    let steps = if degree == 1 { 1 } else { SAMPLES.div_ceil(spans.len()).max(2) };
    let at = |span: usize, t: f64| {
        let lifted = |index: usize| poles[index].to_homogeneous() * weights.get(index).copied().unwrap_or(1.0);
        let mut points: Vec<Vector3> = (span - degree..=span).map(lifted).collect();
        for round in 1..=degree {
            for index in (round..=degree).rev() {
                let (low, high) = (knots[span - degree + index], knots[span + 1 + index - round]);
                points[index] = points[index - 1].lerp(&points[index], (t - low) / (high - low));
            }
        }
        Point2::from(points[degree].xy() / points[degree].z)
    };
    let places = spans.iter().flat_map(|&span| (0..steps).map(move |step| (span, step as f64 / steps as f64)));
    let inner = places.map(|(span, share)| at(span, knots[span] + (knots[span + 1] - knots[span]) * share));
    Some(inner.chain([at(last, knots[last + 1])]).collect())
}
