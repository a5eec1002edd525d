//! Least-squares lines, circles and ellipses. A conic is fitted algebraically, then refined by Gauss-Newton.

use super::trace::bow;
use crate::geometry::{Curve, Point2, Vector2, centroid, left_of, unit_at};
use nalgebra::{Matrix2, SMatrix, SVector};

/// The direct fit starts so close that Gauss-Newton has settled by then.
const REFINEMENTS: usize = 4;
/// How much more a tangency counts than a point.
const TANGENCY_WEIGHT: f64 = 1e3;

#[derive(Clone, Copy)]
pub struct FittedLine {
    pub through: Point2,
    /// Of unit length, the way that the pen went.
    pub along: Vector2,
}

impl FittedLine {
    /// The line with the least squared distance to the points.
    pub fn fit(points: &[Point2]) -> Self {
        let through = centroid(points);
        let scatter: Matrix2<f64> = points.iter().map(|p| (p - through) * (p - through).transpose()).sum();
        let axis = long_axis(&scatter);
        Self { through, along: if axis.dot(&(points[points.len() - 1] - points[0])) < 0.0 { -axis } else { axis } }
    }

    pub fn foot(&self, point: Point2) -> Point2 {
        self.through + self.along * self.along.dot(&(point - self.through))
    }

    /// The distance to `point`, positive on the left.
    pub fn offset(&self, point: Point2) -> f64 {
        self.along.perp(&(point - self.through))
    }
}

#[derive(Clone, Copy)]
pub struct FittedCircle {
    pub centre: Point2,
    pub radius: f64,
}

impl FittedCircle {
    /// From Kåsa's fit (1976). `None` for points in line.
    pub fn fit(points: &[Point2]) -> Option<Self> {
        let middle = centroid(points);
        let rows = points.iter().map(|p| p - middle).map(|p| ([2.0 * p.x, 2.0 * p.y, 1.0], p.norm_squared()));
        let [x, y, rest] = least_squares(rows)?;
        Self { centre: middle + Vector2::new(x, y), radius: (rest + x * x + y * y).sqrt() }.refined(points, &[])
    }

    /// The circle near this one that best fits the points while it touches the lines.
    pub fn refined(mut self, points: &[Point2], tangents: &[FittedLine]) -> Option<Self> {
        for _ in 0..REFINEMENTS {
            let on_points = points.iter().map(|point| {
                let distance = (point - self.centre).norm().max(f64::EPSILON);
                let outward = (point - self.centre) / distance;
                ([outward.x, outward.y, 1.0], distance - self.radius)
            });
            let touching = tangents.iter().map(|line| {
                let offset = line.offset(self.centre);
                let outward = left_of(line.along) * -offset.signum() * TANGENCY_WEIGHT;
                ([outward.x, outward.y, TANGENCY_WEIGHT], (offset.abs() - self.radius) * TANGENCY_WEIGHT)
            });
            let [x, y, radius] = least_squares(on_points.chain(touching))?;
            self = Self { centre: self.centre + Vector2::new(x, y), radius: self.radius + radius };
        }
        (self.radius > 0.0).then_some(self)
    }

    pub fn foot(&self, point: Point2) -> Point2 {
        self.centre + (point - self.centre).try_normalize(0.0).unwrap_or_else(Vector2::x) * self.radius
    }
}

/// The unit circle, stretched by a symmetric matrix. Unlike axes and an angle, that stays well defined when round.
pub struct FittedEllipse {
    centre: Point2,
    stretch: Matrix2<f64>,
}

impl FittedEllipse {
    /// `None` where the best conic is not an ellipse.
    pub fn fit(points: &[Point2]) -> Option<Self> {
        // The conic a x² + 2b xy + (1 - a) y² + 2d x + 2e y + f = 0, whose fixed trace no turn or shift changes.
        let middle = centroid(points);
        let row = |p: Vector2| ([p.x * p.x - p.y * p.y, 2.0 * p.x * p.y, 2.0 * p.x, 2.0 * p.y, 1.0], -p.y * p.y);
        let [a, b, d, e, f] = least_squares(points.iter().map(|point| row(point - middle)))?;
        let inverse = Matrix2::new(a, b, b, 1.0 - a).try_inverse()?;
        let shift = -inverse * Vector2::new(d, e);
        let squared = inverse * -(f + d * shift.x + e * shift.y);
        let root = squared.determinant().sqrt();
        let stretch = (squared + Matrix2::identity() * root) / (squared.trace() + 2.0 * root).sqrt();

        let mut ellipse = Self { centre: middle + shift, stretch };
        for _ in 0..REFINEMENTS / 2 {
            let [x, y, xx, xy, yy] = least_squares(points.iter().map(|point| {
                let (unit, n, distance) = ellipse.nearest(*point);
                ([n.x, n.y, n.x * unit.x, n.x * unit.y + n.y * unit.x, n.y * unit.y], distance)
            }))?;
            ellipse.centre += Vector2::new(x, y);
            ellipse.stretch += Matrix2::new(xx, xy, xy, yy);
        }
        (ellipse.stretch.determinant() > 0.0 && ellipse.stretch.trace() > 0.0).then_some(ellipse)
    }

    /// For the nearest point: its place on the unit circle, the outward normal, and the signed distance.
    pub fn nearest(&self, point: Point2) -> (Vector2, Vector2, f64) {
        let (offset, s) = (point - self.centre, &self.stretch);
        let mut unit = (Matrix2::new(s.m22, -s.m12, -s.m21, s.m11) * offset).try_normalize(0.0).unwrap_or(Vector2::x());
        for _ in 0..2 {
            let tangent = s * left_of(unit);
            let slide = tangent.dot(&(offset - s * unit)) / tangent.norm_squared();
            unit = (unit + left_of(unit) * slide.clamp(-0.2, 0.2)).normalize();
        }
        let normal = -left_of(s * left_of(unit)).normalize();
        (unit, normal, normal.dot(&(offset - s * unit)))
    }

    /// The shorter axis over the longer.
    pub fn roundness(&self) -> f64 {
        let (major, minor) = self.axes();
        minor / major.norm()
    }

    pub fn curve(&self) -> Curve {
        let (major, minor) = self.axes();
        Curve::Ellipse { centre: self.centre, major, minor }
    }

    fn axes(&self) -> (Vector2, f64) {
        let major = self.stretch * long_axis(&self.stretch);
        (major, self.stretch.trace() - major.norm())
    }
}

/// The greatest distance from the points to the circle or line that fits them.
pub fn stray_from_arc(points: &[Point2]) -> f64 {
    let off =
        |circle: FittedCircle| points.iter().map(|point| (circle.foot(*point) - point).norm()).fold(0.0, f64::max);
    FittedCircle::fit(points).map_or(f64::INFINITY, off).min(bow(points))
}

/// The eigenvector of a symmetric matrix's larger eigenvalue.
pub fn long_axis(matrix: &Matrix2<f64>) -> Vector2 {
    unit_at((2.0 * matrix.m12).atan2(matrix.m11 - matrix.m22) / 2.0)
}

/// The unknowns that best satisfy `row · unknowns = value` for every row, if the rows settle them.
fn least_squares<const N: usize>(rows: impl Iterator<Item = ([f64; N], f64)>) -> Option<[f64; N]> {
    let (mut normal, mut right) = ([[0.0; N]; N], [0.0; N]);
    for (row, value) in rows {
        for i in 0..N {
            right[i] += row[i] * value;
            for j in 0..N {
                normal[i][j] += row[i] * row[j];
            }
        }
    }
    let solution = SMatrix::<f64, N, N>::from(normal).cholesky()?.solve(&SVector::from(right));
    solution.iter().all(|part| part.is_finite()).then(|| solution.into())
}
