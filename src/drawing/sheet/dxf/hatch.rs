//! The loops round a HATCH entity.

use super::records::{Pair, Record};
use crate::drawing::sheet::{fit, nurbs};
use crate::geometry::{Curve, Point2, Vector2, left_of};

const POLYLINE: i32 = 2;

pub fn loops(hatch: Record) -> Vec<Vec<Point2>> {
    let from = hatch.0.iter().position(|pair| pair.code == 92).unwrap_or(hatch.0.len());
    let paths = hatch.0[from..].split(|pair| pair.code == 75).next().unwrap_or_default();
    let outline = |path: &[Pair]| -> Vec<Point2> {
        if Record(path).number(92).unwrap_or(0.0) as i32 & POLYLINE == 0 {
            return path
                .chunk_by(|_, next| next.code != 72)
                .filter_map(|pairs| edge(Record(pairs)))
                .flatten()
                .collect();
        }
        let corner = |pairs| Some((Record(pairs).point(10)?, Record(pairs).number(42).unwrap_or(0.0)));
        let corners: Vec<_> = path.chunk_by(|_, next| next.code != 10).filter_map(corner).collect();
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        sides.flat_map(|(from, to)| traced(&fit::bulged(&[*from, *to], false, |point| point), from.1 < 0.0)).collect()
    };
    paths.chunk_by(|_, next| next.code != 92).map(outline).filter(|points| points.len() > 2).collect()
}

fn edge(edge: Record) -> Option<Vec<Point2>> {
    let first = edge.point(10)?;
    let major = match edge.number(72)? as i32 {
        1 => return Some(vec![first, edge.point(11)?]),
        2 => Vector2::x() * edge.number(40)?,
        3 => edge.point(11)?.coords,
        _ => {
            let all = |code| edge.0.iter().filter(move |pair| pair.code == code).filter_map(Pair::number);
            let poles: Vec<Point2> = all(10).zip(all(20)).map(|(x, y)| Point2::new(x, y)).collect();
            let [knots, weights] = [40, 42].map(|code| all(code).collect::<Vec<f64>>());
            return nurbs::sampled(edge.number(94)? as usize, &knots, &poles, &weights);
        }
    };
    // The angles of a clockwise edge are measured clockwise too.
    let sense = if edge.number(73) == Some(0.0) { -1.0 } else { 1.0 };
    let minor = left_of(major) * sense * if edge.number(72)? == 3.0 { edge.number(40)? } else { 1.0 };
    let [from, to] = [edge.number(50)?, edge.number(51)?].map(f64::to_radians);
    let angles = (0..=48).map(|step| from + fit::sweep_between(from, to) * f64::from(step) / 48.0);
    Some(angles.map(|angle| first + major * angle.cos() + minor * angle.sin()).collect())
}

fn traced(curves: &[Curve], backwards: bool) -> Vec<Point2> {
    let mut points: Vec<Point2> = curves.iter().flat_map(Curve::polyline).collect();
    if backwards {
        points.reverse();
    }
    points
}
