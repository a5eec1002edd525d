//! Strokes that run on from one digit into the next, as the bar of a 5 does, or a pair of zeros.

use super::line::{Line, LineStroke};
use crate::geometry::{Point2, bounds};

/// Each costs a whole reading.
const MOST_CUTS: usize = 2;
/// In heights: what lies after a cut is a whole digit, and what lies before it is at least a bar.
const LEAST_DIGIT: [f64; 2] = [0.2, 0.5];
const LEAST_BAR: f64 = 0.2;

/// The line with one stroke cut in two, for each of the widest strokes that can be.
pub fn cuts(line: &Line) -> Vec<Line> {
    let width = |stroke: &LineStroke| stroke.bounds[1].x - stroke.bounds[0].x;
    let mut widest = Vec::from_iter(&line.strokes);
    widest.sort_by(|a, b| width(b).total_cmp(&width(a)));
    let cut = |stroke: &LineStroke| {
        let others = line.strokes.iter().filter(|other| other.place != stroke.place).map(|other| other.points.clone());
        Line::new(&Vec::from_iter(others.chain(halves(&stroke.points)?)))
    };
    widest.into_iter().filter_map(cut).take(MOST_CUTS).collect()
}

/// It is cut at the last point that has all that came before on its left, and a digit on its right.
fn halves(points: &[Point2]) -> Option<[Vec<Point2>; 2]> {
    let mut points = points.to_vec();
    if points[0].x > points[points.len() - 1].x {
        points.reverse();
    }
    let parts = |place: &usize| {
        let [before, after] = [&points[..*place], &points[*place..]].map(|part| bounds(part.iter().copied()));
        let size = after[1] - after[0];
        before[1].x <= after[0].x
            && before[1].x - before[0].x > LEAST_BAR
            && size.x > LEAST_DIGIT[0]
            && size.y > LEAST_DIGIT[1]
    };
    let after = points.split_off((1..points.len()).rfind(parts)?);
    Some([points, after])
}
