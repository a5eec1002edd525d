//! Lines and circles that touch other curves. Of several answers, the one nearest the near points wins.

use super::picked::Carrier;
use super::{Replay, differ, impossible, unknown};
use crate::geometry::{Curve, Point2, SAME_POINT, left_of};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};
use nalgebra::{Matrix3x4, Matrix4, RowVector4, Vector4};

/// A linear condition on a circle's x, y, r and w = x² + y² − r²: the factors, and what they sum to.
pub type Condition = (RowVector4<f64>, f64);

/// That a circle touches `carrier`: on its right when `side` is 1, which is outside a circle.
pub fn touching(carrier: Carrier, side: f64) -> Condition {
    match carrier {
        Carrier::Line { origin, step } => {
            let right = -left_of(step.normalize());
            (RowVector4::new(right.x, right.y, -side, 0.0), right.dot(&origin.coords))
        }
        Carrier::Circle { centre, radius, .. } => (
            RowVector4::new(-2.0 * centre.x, -2.0 * centre.y, -2.0 * side * radius, 1.0),
            radius * radius - centre.coords.norm_squared(),
        ),
    }
}

/// The centres and radii that meet three conditions. Those leave a line in (x, y, r, w), and the
/// meaning of w picks up to two of its points.
pub fn circles(conditions: [Condition; 3]) -> Vec<(Point2, f64)> {
    let [a, b, c] = conditions.map(|(factors, _)| factors);
    let minor = |column: usize| Matrix3x4::from_rows(&[a, b, c]).remove_column(column).determinant();
    let Some(along) = Vector4::new(minor(0), -minor(1), minor(2), -minor(3)).try_normalize(1e-12) else {
        return Vec::new();
    };
    let sums = Vector4::new(conditions[0].1, conditions[1].1, conditions[2].1, 0.0);
    let Some(base) = Matrix4::from_rows(&[a, b, c, along.transpose()]).lu().solve(&sums) else { return Vec::new() };
    let form = |p: Vector4<f64>, q: Vector4<f64>| p.x * q.x + p.y * q.y - p.z * q.z;
    let (square, linear, constant) = (form(along, along), 2.0 * form(base, along) - along.w, form(base, base) - base.w);
    let discriminant = linear * linear - 4.0 * square * constant;
    if discriminant < -1e-12 * linear * linear {
        return Vec::new();
    }
    // This form of the roots stays exact as `square` goes to 0, as it does for three lines.
    let half = -(linear + discriminant.max(0.0).sqrt().copysign(linear)) / 2.0;
    let found = [constant / half, half / square].map(|t| base + along * t);
    let real = found.iter().filter(|circle| circle.z > SAME_POINT && circle.iter().all(|part| part.is_finite()));
    real.map(|circle| (Point2::new(circle.x, circle.y), circle.z)).collect()
}

/// Where a circle that touches `carrier` does so.
pub fn contact(carrier: Carrier, centre: Point2, radius: f64) -> Point2 {
    let foot = carrier.foot(centre);
    let Carrier::Circle { centre: own, .. } = carrier else { return foot };
    let (far, misfit) = (own + (own - foot), |point: Point2| ((point - centre).norm() - radius).abs());
    if misfit(far) < misfit(foot) { far } else { foot }
}

/// The ends of every line that touches two circles.
fn common_tangents((first, a): (Point2, f64), (second, b): (Point2, f64)) -> Vec<[Point2; 2]> {
    let Some(along) = (second - first).try_normalize(SAME_POINT) else { return Vec::new() };
    let line = |(b, side): (f64, f64)| {
        let cosine = (a - b) / (second - first).norm();
        let normal = along * cosine + left_of(along) * (side * (1.0 - cosine * cosine).sqrt());
        [first + normal * a, second + normal * b]
    };
    let lines = [(b, 1.0), (b, -1.0), (-b, 1.0), (-b, -1.0)].map(line);
    lines.into_iter().filter(|[start, end]| differ(*start, *end)).collect()
}

fn nearest<T, const N: usize>(
    answers: impl Iterator<Item = (T, [Point2; N])>,
    near: [Point2; N],
) -> Option<(T, [Point2; N])> {
    let misfit = |contacts: &[Point2; N]| contacts.iter().zip(near).map(|(a, b)| (a - b).norm()).sum::<f64>();
    answers.min_by(|a, b| misfit(&a.1).total_cmp(&misfit(&b.1)))
}

impl Replay {
    pub(super) fn tangent(&self, command: Entity) -> Result<Curve> {
        let found = match command.keyword() {
            "CREATE_LINE_SEGMENT_POINT_TANGENT" => {
                let [start, curve, near] = command.after(1)?;
                let start = self.units.point(start)?;
                line_between([(start, 0.0), self.round(curve)?], [start, self.near(near)?])
            }
            "CREATE_LINE_SEGMENT_2_TANGENTS" => {
                let [first, first_near, second, second_near] = command.after(1)?;
                line_between(
                    [self.round(first)?, self.round(second)?],
                    [self.near(first_near)?, self.near(second_near)?],
                )
            }
            keyword @ ("CREATE_CIRCLE_3_TANGENTS" | "CREATE_CIRCULAR_ARC_3_TANGENTS") => {
                let [a, a_near, b, b_near, c, c_near] = command.after(1)?;
                let carriers = [self.picked(a)?.carrier, self.picked(b)?.carrier, self.picked(c)?.carrier];
                let side = |sides: usize, index: usize| if sides >> index & 1 == 0 { 1.0 } else { -1.0 };
                let all = (0..8).flat_map(|sides| circles([0, 1, 2].map(|i| touching(carriers[i], side(sides, i)))));
                let answers = all.map(|(centre, radius)| {
                    (Curve::Circle { centre, radius }, carriers.map(|carrier| contact(carrier, centre, radius)))
                });
                let best = nearest(answers, [self.near(a_near)?, self.near(b_near)?, self.near(c_near)?]);
                best.and_then(
                    |(circle, [a, b, c])| {
                        if keyword.contains("ARC") { Curve::arc_through(a, b, c) } else { Some(circle) }
                    },
                )
            }
            _ => return Err(unknown(command)),
        };
        found.ok_or_else(|| impossible(command, "no such tangent curve exists"))
    }

    fn round(&self, curve: Item) -> Result<(Point2, f64)> {
        match self.picked(curve)?.carrier {
            Carrier::Circle { centre, radius, .. } => Ok((centre, radius)),
            Carrier::Line { .. } => Err(curve.should_be("a circle or an arc")),
        }
    }

    fn near(&self, relationship: Item) -> Result<Point2> {
        let [_, _, _, point] = relationship.follow("NEAR_POINT_RELATIONSHIP")?;
        self.units.point(point)
    }
}

fn line_between([first, second]: [(Point2, f64); 2], near: [Point2; 2]) -> Option<Curve> {
    let lines =
        common_tangents(first, second).into_iter().map(|[start, end]| (Curve::Line { start, end }, [start, end]));
    nearest(lines, near).map(|(line, _)| line)
}
