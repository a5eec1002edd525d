//! A rational B-spline, as DXF and IGES store it.

use super::fit;
use crate::geometry::{Curve, Point2, Vector3};

/// The highest degree that CAD systems write.
const MAX_DEGREE: usize = 25;
/// Enough to tell an arc from a conic, and to pass a spline through without visible error.
const SAMPLES: usize = 32;

pub struct Nurbs<'a> {
    pub degree: usize,
    pub knots: &'a [f64],
    pub poles: &'a [Point2],
    /// Those that are missing are 1.
    pub weights: &'a [f64],
}

impl Nurbs<'_> {
    pub const WHOLE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

    /// The part between two parameters. Nothing where the counts do not fit together.
    pub fn curves(&self, [from, to]: [f64; 2]) -> Option<Vec<Curve>> {
        let Self { degree, knots, poles, .. } = *self;
        if !(1..=MAX_DEGREE).contains(&degree) || knots.len() != poles.len() + degree + 1 || !knots.is_sorted() {
            return None;
        }
        let limits = |span: usize| [knots[span].max(from), knots[span + 1].min(to)];
        let spans: Vec<usize> = (degree..poles.len()).filter(|&span| limits(span)[0] < limits(span)[1]).collect();
        let steps = if degree == 1 { 1 } else { SAMPLES.div_ceil(spans.len().max(1)).max(2) };
        let sampled = |&span: &usize| {
            let [low, high] = limits(span);
            (0..=steps).map(move |step| self.at(span, low + (high - low) * step as f64 / steps as f64))
        };
        // Where a knot is repeated as often as the degree, the curve may turn a corner.
        let is_smooth = |&before: &usize, &after: &usize| after - before < degree || !self.is_corner(before, after);
        let pieces = spans.chunk_by(is_smooth).flat_map(|run| fit::through(run.iter().flat_map(sampled).collect()));
        (!spans.is_empty()).then(|| pieces.collect())
    }

    fn is_corner(&self, before: usize, after: usize) -> bool {
        let leaving = self.poles[after - self.degree + 1] - self.poles[after - self.degree];
        self.degree == 1 || (self.poles[before] - self.poles[before - 1]).angle(&leaving) > 0.01
    }

    /// De Boor's algorithm (1972).
    fn at(&self, span: usize, t: f64) -> Point2 {
        let Self { degree, knots, poles, weights } = *self;
        let lifted = |index: usize| poles[index].to_homogeneous() * weights.get(index).copied().unwrap_or(1.0);
        let mut points: Vec<Vector3> = (span - degree..=span).map(lifted).collect();
        for round in 1..=degree {
            for index in (round..=degree).rev() {
                let (low, high) = (knots[span - degree + index], knots[span + 1 + index - round]);
                points[index] = points[index - 1].lerp(&points[index], (t - low) / (high - low));
            }
        }
        Point2::from(points[degree].xy() / points[degree].z)
    }
}
