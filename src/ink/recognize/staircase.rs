//! An outline whose sides are all level or upright, such as half a stepped shaft. Its steps may be too small beside the
//! whole for the other fits to see them. Sizes here are pixels.

use super::Figure;
use crate::geometry::{Curve, Point2, length_along};

/// The stroke is looked at in steps of this length, and its direction over so many steps either way.
const STEP: f64 = 2.0;
const REACH: usize = 3;
/// A shorter run is a wobble, or the hook at an end.
const SHORTEST_SIDE: f64 = 10.0;
/// With fewer, the other fits do well.
const FEWEST_SIDES: usize = 5;
/// The middle of a side keeps within this of its line, and a further share of its length.
const ASIDE: f64 = 1.5;
const ASIDE_PER_LENGTH: f64 = 0.035;

/// `pixel` is a screen pixel's length among the points.
pub fn staircase(points: &[Point2], pixel: f64) -> Option<Figure> {
    let even = evenly(points, (STEP * pixel).max(length_along(points) / 4000.0));
    let axis_at = |at: usize| (even[(at + REACH).min(even.len() - 1)] - even[at.saturating_sub(REACH)]).iamax();
    let marked = Vec::from_iter((0..even.len()).map(|at| (axis_at(at), even[at])));
    let mut sides: Vec<(usize, Vec<Point2>)> = Vec::new();
    for run in marked.chunk_by(|a, b| a.0 == b.0) {
        let (axis, run) = (run[0].0, Vec::from_iter(run.iter().map(|it| it.1)));
        match sides.last_mut() {
            _ if length_along(&run) < SHORTEST_SIDE * pixel => {}
            Some((last, side)) if *last == axis => side.extend(run),
            _ => sides.push((axis, run)),
        }
    }
    // Each side as the axis that it runs along, and where it lies on the other. Its rounded corners are left out.
    let line_of = |(axis, side): &(usize, Vec<Point2>)| {
        let middle = &side[side.len() / 8..side.len() - side.len() / 8];
        let across = middle.iter().map(|point| point[1 - axis]).sum::<f64>() / middle.len() as f64;
        let (length, span) = (length_along(side), (side[side.len() - 1] - side[0])[*axis].abs());
        let is_near = |point: &Point2| (point[1 - axis] - across).abs() < ASIDE * pixel + ASIDE_PER_LENGTH * length;
        (middle.iter().all(is_near) && span > 0.9 * length).then_some((*axis, across))
    };
    let lines: Vec<(usize, f64)> = sides.iter().map(line_of).collect::<Option<_>>()?;
    let covered: f64 = sides.iter().map(|(_, side)| length_along(side)).sum();
    if lines.len() < FEWEST_SIDES || covered < 0.9 * length_along(&even) {
        return None;
    }
    let onto = |mut point: Point2, (axis, across): (usize, f64)| {
        point[1 - axis] = across;
        point
    };
    let corners = lines.windows(2).map(|two| onto(onto(Point2::origin(), two[0]), two[1]));
    let (first, last) = (onto(even[0], lines[0]), onto(even[even.len() - 1], lines[lines.len() - 1]));
    let path = Vec::from_iter([first].into_iter().chain(corners).chain([last]));
    Some(Figure { curves: Curve::chords(&path).collect(), closed: false })
}

fn evenly(points: &[Point2], step: f64) -> Vec<Point2> {
    let (mut even, mut ahead) = (Vec::new(), 0.0);
    for two in points.windows(2) {
        let length = (two[1] - two[0]).norm();
        while ahead < length {
            even.push(two[0].lerp(&two[1], ahead / length));
            ahead += step;
        }
        ahead -= length;
    }
    even
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::unit_at;

    #[test]
    fn a_shaky_stepped_shaft_has_its_corners_and_a_wave_has_none() {
        let corners = [[0, 0], [0, 50], [120, 50], [120, 72], [200, 72], [200, 40], [400, 40], [400, 0]];
        let corners = corners.map(|corner| Point2::from(corner.map(f64::from)));
        let shaken = evenly(&corners, 4.0).into_iter().zip(0..).map(|(at, step)| at + unit_at(f64::from(step) / 6.0));
        let found = staircase(&Vec::from_iter(shaken), 1.0).unwrap().curves;
        assert_eq!(found.len(), 7);
        assert!(found.iter().zip(corners).all(|(side, corner)| (side.at(0.0) - corner).norm() < 2.0));
        for height in [15.0, 30.0, 60.0, 120.0] {
            let wave = (0..200).map(|step| Point2::new(f64::from(step) * 2.0, height * (f64::from(step) / 12.0).sin()));
            assert_eq!(staircase(&Vec::from_iter(wave), 1.0), None);
        }
    }
}
