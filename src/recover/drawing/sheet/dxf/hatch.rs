//! The loops round a HATCH entity.

use super::records::{DxfRecord, Pair};
use crate::geometry::{Curve, Point2, Vector2, left_of};
use crate::recover::drawing::sheet::fit;
use crate::recover::drawing::sheet::nurbs::Nurbs;

/// The flags of a path that is a polyline, and of one that only keeps the hatching off a text.
const POLYLINE: i32 = 2;
const TEXT_BOX: i32 = 8;
/// Edges that follow one another meet within this share of their length.
const GAP: f64 = 0.02;

pub fn loops(hatch: DxfRecord) -> Vec<Vec<Point2>> {
    let from = hatch.0.iter().position(|pair| pair.code == 92).unwrap_or(hatch.0.len());
    let paths = hatch.0[from..].split(|pair| pair.code == 75).next().unwrap_or_default();
    let outline = |path: &[Pair]| -> Vec<Curve> {
        match DxfRecord(path).number(92).unwrap_or(0.0) as i32 {
            flags if flags & TEXT_BOX != 0 => Vec::new(),
            flags if flags & POLYLINE == 0 => {
                path.chunk_by(|_, next| next.code != 72).filter_map(|pairs| edge(DxfRecord(pairs))).flatten().collect()
            }
            _ => {
                let corner = |pairs| Some((DxfRecord(pairs).point(10)?, DxfRecord(pairs).number(42).unwrap_or(0.0)));
                let corners: Vec<_> = path.chunk_by(|_, next| next.code != 10).filter_map(corner).collect();
                fit::bulged(&corners, true, |point| point)
            }
        }
    };
    let loops = paths.chunk_by(|_, next| next.code != 92).flat_map(|path| closed_loops(&outline(path)));
    loops.filter(|points| points.len() > 2).collect()
}

/// Some programs put an area's islands in the same path as its outline.
fn closed_loops(curves: &[Curve]) -> Vec<Vec<Point2>> {
    let joins = |a: &Curve, b: &Curve| {
        let reach = GAP * a.length().max(b.length());
        a.ends().iter().flatten().any(|end| b.ends().iter().flatten().any(|next| (next - end).norm() <= reach))
    };
    curves.chunk_by(joins).map(fit::traced).collect()
}

fn edge(edge: DxfRecord) -> Option<Vec<Curve>> {
    let first = edge.point(10)?;
    let (major, ratio) = match edge.number(72)? as i32 {
        1 => return Some(vec![Curve::Line { start: first, end: edge.point(11)? }]),
        2 => (Vector2::x() * edge.number(40)?, 1.0),
        3 => (edge.point(11)?.coords, edge.number(40)?),
        _ => {
            let poles: Vec<Point2> = edge.numbers(10).zip(edge.numbers(20)).map(|(x, y)| Point2::new(x, y)).collect();
            let [knots, weights] = [40, 42].map(|code| edge.numbers(code).collect::<Vec<f64>>());
            let degree = edge.number(94)? as usize;
            return Nurbs { degree, knots: &knots, poles: &poles, weights: &weights }.curves(Nurbs::WHOLE);
        }
    };
    // The angles of a clockwise edge are measured clockwise too. An ellipse's are true angles, not parameters.
    let sense = if edge.number(73) == Some(0.0) { -1.0 } else { 1.0 };
    let angles = [edge.number(50)?, edge.number(51)?].map(f64::to_radians);
    let [from, to] = angles.map(|angle| angle.sin().atan2(ratio * angle.cos()));
    Some(fit::elliptic(first, [major, left_of(major) * sense * ratio], from, fit::sweep_between(from, to)))
}
