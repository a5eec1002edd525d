//! The spline through a list of points.
//!
//! Part 112 gives only the points, so the curve is fixed here, once, for the screen, the kernel and
//! every export: cubic, twice differentiable, with chord-length knots, and natural or periodic ends.

use super::{NO_LENGTH, Point2, Vector2};

/// The spline as cubic Bézier spans. A closed spline does not repeat its first point.
pub fn spline_spans(points: &[Point2], closed: bool) -> Vec<[Point2; 4]> {
    let count = points.len();
    if count < 2 {
        return Vec::new();
    }
    let next = |index: usize| (index + 1) % count;
    let chords: Vec<Vector2> = (0..count - usize::from(!closed)).map(|i| points[next(i)] - points[i]).collect();
    let lengths: Vec<f64> = chords.iter().map(|chord| chord.norm().max(NO_LENGTH)).collect();
    let slope = |span: usize| chords[span] / lengths[span];

    // Each row's diagonal is twice the rest, so every Gauss-Seidel sweep at least halves the error.
    let mut tangents = vec![Vector2::zeros(); count];
    for _ in 0..56 {
        let mut change = 0f64;
        for index in 0..count {
            let before = (index + count - 1) % count;
            let tangent = if !closed && index == 0 {
                (slope(0) * 3.0 - tangents[1]) / 2.0
            } else if !closed && index == count - 1 {
                (slope(before) * 3.0 - tangents[before]) / 2.0
            } else {
                let from_before = (slope(before) * 3.0 - tangents[before]) * lengths[index];
                let from_after = (slope(index) * 3.0 - tangents[next(index)]) * lengths[before];
                (from_before + from_after) / (2.0 * (lengths[before] + lengths[index]))
            };
            change = change.max((tangent - tangents[index]).amax());
            tangents[index] = tangent;
        }
        if change < 1e-15 {
            break;
        }
    }
    let span = |i: usize| {
        let (start, end, third) = (points[i], points[next(i)], lengths[i] / 3.0);
        [start, start + tangents[i] * third, end - tangents[next(i)] * third, end]
    };
    (0..chords.len()).map(span).collect()
}

/// The point and the velocity at `t`, by de Casteljau's algorithm.
pub fn bezier_at([a, b, c, d]: &[Point2; 4], t: f64) -> (Point2, Vector2) {
    let middle = b.lerp(c, t);
    let (near, far) = (a.lerp(b, t).lerp(&middle, t), middle.lerp(&c.lerp(d, t), t));
    (near.lerp(&far, t), (far - near) * 3.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::unit_at;

    #[test]
    fn a_closed_spline_through_points_of_a_circle_stays_on_it() {
        let points: Vec<Point2> = (0..12).map(|i| (unit_at(f64::from(i * 30).to_radians()) * 10.0).into()).collect();
        for span in spline_spans(&points, true) {
            assert!((bezier_at(&span, 0.5).0.coords.norm() - 10.0).abs() < 0.005);
        }
    }

    #[test]
    fn an_open_spline_has_no_curvature_at_its_ends_and_no_jump_between_spans() {
        let points = [[0.0, 0.0], [10.0, 8.0], [14.0, -3.0], [40.0, 2.0]].map(Point2::from);
        let spans = spline_spans(&points, false);
        let bend =
            |[a, b, c]: [Point2; 3], span: &[Point2; 4]| ((a - b) + (c - b)) / (span[3] - span[0]).norm_squared();
        let at_start = |span: &[Point2; 4]| bend([span[0], span[1], span[2]], span);
        let at_end = |span: &[Point2; 4]| bend([span[1], span[2], span[3]], span);
        assert!(at_start(&spans[0]).norm() < NO_LENGTH && at_end(&spans[2]).norm() < NO_LENGTH);
        assert!(spans.windows(2).all(|pair| (at_end(&pair[0]) - at_start(&pair[1])).norm() < NO_LENGTH));
    }
}
