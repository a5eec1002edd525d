//! Lines, polygons, ellipses, conics and splines.

use super::{IN_LINE, Replay, SAME_POINTS, differ, impossible, require, unknown};
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, heading, left_of, unit_at};
use crate::sketch::MAX_CURVES;
use crate::support::error::Result;
use crate::support::part21::Entity;
use std::f64::consts::{PI, TAU};

impl Replay {
    pub(super) fn outline(&self, command: Entity) -> Result<Vec<Curve>> {
        let three = || self.points::<3>(command.after(1)?);
        Ok(match command.keyword() {
            "CREATE_LINE_SEGMENT_2_POINTS" | "CREATE_CENTRELINE" => {
                let [start, end] = self.points(command.after(1)?)?;
                require(command, self.verbatim || differ(start, end), SAME_POINTS)?;
                vec![Curve::Line { start, end }]
            }
            "CREATE_POLYLINE" => {
                let [points] = command.after(1)?;
                let points = points.each(|point| self.units.point(point))?;
                require_a_run(command, &points, 2)?;
                segments(&points)
            }
            "CREATE_RECTANGLE" => {
                let [first, second, third] = three()?;
                let across = square_offset(command, first, second, third)?;
                segments(&[first, second, second + across, first + across, first])
            }
            "CREATE_POLYGON" => self.polygon(command)?,
            "CREATE_ELLIPSE_3_POINTS" => {
                let [first, second, third] = three()?;
                vec![ellipse(command, [first.lerp(&second, 0.5), second, third])?]
            }
            "CREATE_ELLIPSE_CENTRE_POINT" => {
                let points = three()?;
                match self.exact_axes.get(&command.id()) {
                    Some(&(major, minor)) if ellipse_points(points[0], major, minor) == points => {
                        vec![Curve::Ellipse { centre: points[0], major, minor }]
                    }
                    _ => vec![ellipse(command, points)?],
                }
            }
            "CREATE_SPLINE" | "CREATE_SHORT_SPLINE" => vec![self.spline(command)?],
            "CREATE_PARABOLIC_ARC" => {
                // Three points leave a parabola open. This one runs parallel to its chord at the middle point.
                let [start, middle, end] = three()?;
                square_offset(command, start, end, middle)?;
                vec![Curve::Conic { start, apex: middle + (middle - start.lerp(&end, 0.5)), end, weight: 1.0 }]
            }
            "CREATE_CONIC_ARC" => {
                let [start, apex, end, weight] = command.after(1)?;
                let [start, apex, end] = self.points([start, apex, end])?;
                vec![Curve::Conic { start, apex, end, weight: weight.real()? }]
            }
            _ => return Err(unknown(command)),
        })
    }

    fn polygon(&self, command: Entity) -> Result<Vec<Curve>> {
        let [sides, centre, start, kind, radius] = command.after(1)?;
        let (count, [centre, start]) = (sides.count()?, self.points([centre, start])?);
        if !(3..=MAX_CURVES).contains(&(count as usize)) {
            return Err(sides.should_be(&format!("from 3 to {MAX_CURVES} sides")));
        }
        require(command, differ(centre, start), SAME_POINTS)?;
        let to_side = (PI / f64::from(count)).cos();
        let reach = self.units.positive(radius)? / kind.choice(&[("INSCRIBED", 1.0), ("CIRCUMSCRIBED", to_side)])?;
        let turn = |index: u32| heading(start - centre) + TAU * f64::from(index % count) / f64::from(count);
        Ok(segments(&(0..=count).map(|index| centre + unit_at(turn(index)) * reach).collect::<Vec<_>>()))
    }

    fn spline(&self, command: Entity) -> Result<Curve> {
        let [points, closed] = command.after(1)?;
        let (mut points, closed) = (points.each(|point| self.units.point(point))?, closed.flag()?);
        if !self.verbatim {
            require_a_run(command, &points, 2 + usize::from(closed))?;
            let first = points[0];
            points.pop_if(|last| closed && !differ(first, *last));
        }
        Ok(Curve::Spline { points, closed })
    }
}

fn require_a_run(command: Entity, points: &[Point2], least: usize) -> Result<()> {
    require(command, points.len() >= least, "it has too few points")?;
    require(command, points.windows(2).all(|pair| differ(pair[0], pair[1])), SAME_POINTS)
}

pub fn segments(points: &[Point2]) -> Vec<Curve> {
    points.windows(2).map(|side| Curve::Line { start: side[0], end: side[1] }).collect()
}

/// The shortest way from the line through two points to a third.
fn square_offset(command: Entity, first: Point2, second: Point2, third: Point2) -> Result<Vector2> {
    let across = left_of(second - first).try_normalize(SAME_POINT).map(|unit| unit * unit.dot(&(third - first)));
    across.filter(|across| across.norm() > SAME_POINT).ok_or_else(|| impossible(command, IN_LINE))
}

fn ellipse(command: Entity, [centre, end, other]: [Point2; 3]) -> Result<Curve> {
    Ok(ellipse_with_axes(centre, end - centre, square_offset(command, centre, end, other)?))
}

/// The two half axes are square to each other, and either may be the longer.
pub fn ellipse_with_axes(centre: Point2, first: Vector2, second: Vector2) -> Curve {
    let (major, minor) = if first.norm() >= second.norm() { (first, second) } else { (second, first) };
    Curve::Ellipse { centre, major, minor: minor.norm() }
}

/// The centre and the ends of two axes, as `create_ellipse_centre_point` has them.
pub fn ellipse_points(centre: Point2, major: Vector2, minor: f64) -> [Point2; 3] {
    [centre, centre + major, centre + left_of(major).try_normalize(0.0).unwrap_or_else(Vector2::y) * minor]
}
