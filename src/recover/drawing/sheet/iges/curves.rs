//! The curves that IGES entities stand for.

use super::file::IgesEntity;
use crate::geometry::{Curve, NO_ANGLE, Point2, Point3, Vector2, heading, left_of, line_crossing};
use crate::recover::drawing::sheet::{Transform, fit, nurbs, placed};
use crate::support::error::Result;
use nalgebra::Matrix2;

pub const ARC: i64 = 100;
pub const CONIC: i64 = 104;
pub const POINTS: i64 = 106;
pub const LINE: i64 = 110;
pub const CUBICS: i64 = 112;
pub const SPLINE: i64 = 126;
/// A form of [`POINTS`].
pub const WITNESS: i64 = 40;

/// Nothing for an entity that is not known as a curve.
pub fn curves(entity: &IgesEntity, transform: &Transform) -> Result<Option<Vec<Curve>>> {
    let world = |point: Point3| placed(transform, point);
    let flat = |z: f64| move |point: Point2| world(Point3::new(point.x, point.y, z));
    let line = |ends: &[Point2]| Curve::Line { start: ends[0], end: ends[1] };
    Ok(Some(match (entity.kind, entity.form) {
        (LINE, 0) => vec![line(&[world(entity.xyz(1)?), world(entity.xyz(4)?)])],
        (ARC, _) => {
            let (centre, start, end) = (entity.xy(2)?, entity.xy(4)?, entity.xy(6)?);
            let angles = [start, end].map(|point| heading(point - centre));
            fit::circular(centre, (start - centre).norm(), angles, flat(entity.real(1)?))
        }
        (CONIC, _) => conic(entity, flat(entity.real(7)?))?,
        (POINTS, 11..=13 | 63) => Curve::chords(&points(entity, transform)?).collect(),
        // Centre lines and hatching join their points in pairs.
        (POINTS, 20 | 21 | 31..=38) => points(entity, transform)?.chunks_exact(2).map(line).collect(),
        (CUBICS, _) => fit::through(cubics(entity)?.into_iter().map(world).collect()),
        (SPLINE, _) => {
            let (count, degree) = (entity.count(1)? + 1, entity.count(2)?);
            let knots = entity.reals(7, count + degree + 1)?;
            let weights = entity.reals(7 + knots.len(), count)?;
            let first = 7 + knots.len() + count;
            let poles = (0..count).map(|pole| entity.xyz(first + 3 * pole).map(world)).collect::<Result<Vec<_>>>()?;
            let range = [entity.real(first + 3 * count)?, entity.real(first + 3 * count + 1)?];
            let spline = nurbs::Nurbs { degree, knots: &knots, poles: &poles, weights: &weights };
            spline.curves(range).ok_or_else(|| entity.fault("the spline's knots do not fit its points"))?
        }
        // Lone points, and the witness lines of dimensions.
        (POINTS, 1..=3 | WITNESS) => Vec::new(),
        _ => return Ok(None),
    }))
}

pub fn points(entity: &IgesEntity, transform: &Transform) -> Result<Vec<Point2>> {
    let point = |index: usize| match entity.pointer(1) {
        1 => Ok(Point3::new(entity.real(4 + 2 * index)?, entity.real(5 + 2 * index)?, entity.real(3)?)),
        2 => entity.xyz(3 + 3 * index),
        _ => entity.xyz(3 + 6 * index),
    };
    (0..entity.count(2)?).map(|index| Ok(placed(transform, point(index)?))).collect()
}

fn cubics(entity: &IgesEntity) -> Result<Vec<Point3>> {
    const STEPS: u32 = 8;
    let count = entity.count(4)?;
    let breaks = entity.reals(5, count + 1)?;
    let mut points = Vec::new();
    for (index, span) in breaks.windows(2).enumerate() {
        let terms = entity.reals(6 + count + 12 * index, 12)?;
        for step in u32::from(index > 0)..=STEPS {
            let s = (span[1] - span[0]) * f64::from(step) / f64::from(STEPS);
            points.push([0, 4, 8].map(|axis| terms[axis..axis + 4].iter().rfold(0.0, |sum, c| sum * s + c)).into());
        }
    }
    Ok(points)
}

/// Part of `A x² + B xy + C y² + D x + E y + F = 0`.
fn conic(entity: &IgesEntity, map: impl Fn(Point2) -> Point2) -> Result<Vec<Curve>> {
    let (c, start, end) = (entity.reals(1, 6)?, entity.xy(8)?, entity.xy(10)?);
    let (square, linear) = (Matrix2::new(c[0], c[1] / 2.0, c[1] / 2.0, c[2]), Vector2::new(c[3], c[4]));
    let value = |point: Point2| point.coords.dot(&(square * point.coords + linear)) + c[5];
    let fault = || entity.fault("the conic's ends do not lie on it");
    if let Some(inverse) = square.try_inverse().filter(|_| square.determinant() > NO_ANGLE * square.norm_squared()) {
        let centre = Point2::from(inverse * linear * -0.5);
        let reach = |direction: Vector2| direction * (-value(centre) / direction.dot(&(square * direction))).sqrt();
        // Any diameter and its conjugate serve as axes.
        let [a, b] = [start - centre, left_of(square * (start - centre)) * c[0].signum()].map(reach);
        let sweep = fit::sweep_between(0.0, a.perp(&(end - centre)).atan2((end - centre).perp(&b)));
        return Ok(fit::elliptic(map(centre), [a, b].map(|axis| map(centre + axis) - map(centre)), 0.0, sweep));
    }
    let [leaving, arriving] = [start, end].map(|point| [point, point + left_of(square * point.coords * 2.0 + linear)]);
    let apex = start.lerp(&leaving[1], line_crossing(leaving, arriving).ok_or_else(fault)?.0);
    let weight = (-value(start.lerp(&end, 0.5)) / value(apex)).sqrt();
    Ok(vec![Curve::Conic { start: map(start), apex: map(apex), end: map(end), weight }])
}
