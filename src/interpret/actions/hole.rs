//! A small cross, as a centre punch would be marked: a hole in a face, or a point in the open sketch.

use super::shape::draw_point;
use crate::geometry::{Point2, line_crossing};
use crate::interpret::desk::{Acted, Work};
use crate::interpret::mark::Mark;
use std::ops::Range;

/// Pixels. Longer strokes are a sketch's lines.
const LENGTH: Range<f64> = 8.0..70.0;
/// The share of each stroke at which the other must cross it. Nearer an end, the two make a corner or a T.
const MIDDLE: Range<f64> = 0.25..0.75;
/// The sine of the least angle between them.
const OPEN: f64 = 0.7;

pub(super) fn cross(mark: &Mark, work: &mut Work) -> Acted {
    let centre = match &mark.earlier[..] {
        [first] => crossing(first, &mark.points),
        _ => mark.tip,
    };
    let Some(centre) = centre.filter(|_| !work.is_legacy) else { return Ok(None) };
    if work.desk.sketch().is_some() {
        return draw_point(centre, work).map(Some);
    }
    let Some((solid, mesh)) = work.part()? else { return Ok(None) };
    let Some((face, at)) = mesh.face_at(&work.view, centre) else { return Ok(None) };
    (work.desk.faces, work.desk.picked_at) = (vec![solid.faces()[face].clone()], Some(at));
    crate::interpret::selection::add("hole", None, work).map(Some)
}

fn crossing(first: &[Point2], second: &[Point2]) -> Option<Point2> {
    let ends = |stroke: &[Point2]| Some([*stroke.first()?, *stroke.last()?]);
    let strokes = [ends(first)?, ends(second)?];
    let ([a, b], (along_first, along_second)) =
        (strokes.map(|[from, to]| to - from), line_crossing(strokes[0], strokes[1])?);
    let is_cross = [a, b].iter().all(|stroke| LENGTH.contains(&stroke.norm()))
        && [along_first, along_second].iter().all(|share| MIDDLE.contains(share))
        && a.perp(&b).abs() > OPEN * a.norm() * b.norm();
    is_cross.then(|| strokes[0][0] + a * along_first)
}
