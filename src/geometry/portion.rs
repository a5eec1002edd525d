//! A stretch of a curve, as curves of its own.

use super::{Curve, Point2, SAME_PARAMETER};
use std::f64::consts::PI;

/// The greatest share of an ellipse that one conic stands for. At a half, its apex would be at infinity.
const CONIC_SHARE: f64 = 0.4;
/// A stretch of a spline passes through so many points for each of the spline's own.
const SPLINE_REFINEMENT: f64 = 8.0;

impl Curve {
    /// [`Self::at`], where a closed curve's `t` may go round again.
    pub fn at_wrapped(&self, t: f64) -> Point2 {
        self.at(if self.ends().is_none() { t.rem_euclid(1.0) } else { t })
    }

    /// [`Self::nearest`], polished by Newton's method so that it is exact for a point on any curve.
    pub fn foot_of(&self, point: Point2) -> f64 {
        let polish = |t: f64, _| {
            let velocity = self.velocity(t);
            let t = t + (point - self.at_wrapped(t)).dot(&velocity) / velocity.norm_squared().max(f64::MIN_POSITIVE);
            if self.ends().is_none() { t.rem_euclid(1.0) } else { t.clamp(0.0, 1.0) }
        };
        (0..if self.is_free_form() { 4 } else { 0 }).fold(self.nearest(point), polish)
    }

    pub(super) fn velocity(&self, t: f64) -> super::Vector2 {
        (self.at_wrapped(t + SAME_PARAMETER) - self.at_wrapped(t - SAME_PARAMETER)) / (2.0 * SAME_PARAMETER)
    }

    /// From one `t` to a greater. It is exact, except that a spline's is a new spline through many of its points.
    /// Only a long stretch of an ellipse takes more than one curve.
    pub fn portion(&self, [from, to]: [f64; 2]) -> Vec<Self> {
        if to - from > 1.0 - SAME_PARAMETER {
            return vec![self.clone()];
        }
        let at = |share: f64| self.at_wrapped(from + (to - from) * share);
        let (start, end) = (at(0.0), at(1.0));
        vec![match *self {
            Self::Line { .. } => Self::Line { start, end },
            Self::Arc { centre, .. } | Self::Circle { centre, .. } => Self::Arc { centre, start, end },
            Self::Ellipse { .. } if to - from > CONIC_SHARE => {
                let middle = from.midpoint(to);
                return [self.portion([from, middle]), self.portion([middle, to])].concat();
            }
            Self::Ellipse { centre, .. } => {
                let weight = ((to - from) * PI).cos();
                Self::Conic { start, apex: centre + (at(0.5) - centre) / weight, end, weight }
            }
            Self::Conic { start: first, apex, end: last, weight } => {
                // The blossom of its homogeneous form gives the stretch's own control points.
                let shares = |a: f64, b: f64| [(1.0 - a) * (1.0 - b), weight * (a + b - 2.0 * a * b), a * b];
                let [own, before, after] = [shares(from, to), shares(from, from), shares(to, to)];
                let sum = |shares: [f64; 3]| shares.iter().sum::<f64>();
                let apex = ((first.coords * own[0] + apex.coords * own[1] + last.coords * own[2]) / sum(own)).into();
                Self::Conic { start, apex, end, weight: sum(own) / (sum(before) * sum(after)).sqrt() }
            }
            Self::Spline { ref points, .. } => {
                // The points crowd towards the ends, where the new spline straightens.
                let count = (points.len() as f64 * (to - from) * SPLINE_REFINEMENT).ceil().max(SPLINE_REFINEMENT);
                let share = |step: u32| (1.0 - (PI * f64::from(step) / count).cos()) / 2.0;
                Self::Spline { points: (0..=count as u32).map(|step| at(share(step))).collect(), closed: false }
            }
        }]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Vector2;

    #[test]
    fn stretches_of_an_ellipse_and_of_those_lie_on_it() {
        let ellipse = Curve::Ellipse { centre: Point2::origin(), major: Vector2::new(5.0, 0.0), minor: 2.0 };
        let conics = ellipse.portion([0.7, 1.6]);
        let inner = conics[1].portion([0.2, 0.7]);
        assert!((inner[0].at(1.0) - conics[1].at(0.7)).norm() < 1e-12);
        for point in conics.iter().chain(&inner).flat_map(Curve::polyline) {
            assert!(((point.x / 5.0).hypot(point.y / 2.0) - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_stretch_of_a_spline_keeps_within_a_hundredth_of_a_millimetre() {
        let points = [[0.0, 0.0], [20.0, 18.0], [44.0, -3.0], [80.0, 12.0]].map(Point2::from).to_vec();
        let spline = Curve::Spline { points, closed: false };
        for point in spline.portion([0.2, 0.9])[0].polyline() {
            assert!((spline.at(spline.foot_of(point)) - point).norm() < 0.01);
        }
    }
}
