//! Where lines and circles meet, and which side of an outline a point is on.

use super::{Curve, Point2, SAME_POINT, left_of, line_crossing};

/// Where the whole lines or circles of two curves cross or touch. Other curves give nothing.
pub fn meetings(first: &Curve, second: &Curve) -> Vec<Point2> {
    meetings_within(first, second, SAME_POINT)
}

/// [`meetings`], where what comes within `tolerance` of touching does.
pub fn meetings_within(first: &Curve, second: &Curve, tolerance: f64) -> Vec<Point2> {
    match (first, second, first.circle(), second.circle()) {
        (Curve::Line { start, end }, Curve::Line { start: from, end: to }, ..) => {
            line_crossing([*start, *end], [*from, *to]).map(|(along, _)| start.lerp(end, along)).into_iter().collect()
        }
        (Curve::Line { start, end }, _, _, Some((centre, radius)))
        | (_, Curve::Line { start, end }, Some((centre, radius)), _) => {
            let along = (end - start).normalize();
            let foot = start + along * (centre - start).dot(&along);
            let apart = (foot - centre).norm();
            let half = along * (radius * radius - apart * apart).sqrt();
            match radius - apart {
                depth if depth > tolerance => vec![foot - half, foot + half],
                depth if depth > -tolerance => vec![foot],
                _ => Vec::new(),
            }
        }
        (_, _, Some((centre, radius)), Some((other, other_radius))) => {
            let apart = (other - centre).norm();
            let depth = (radius + other_radius - apart).min(apart - (radius - other_radius).abs());
            if apart < tolerance || depth < -tolerance {
                return Vec::new();
            }
            let along = (other - centre) / apart;
            let to_chord = (apart * apart + radius * radius - other_radius * other_radius) / (2.0 * apart);
            if depth < tolerance {
                return vec![centre + along * radius.copysign(to_chord)];
            }
            let half = left_of(along) * (radius * radius - to_chord * to_chord).sqrt();
            vec![centre + along * to_chord - half, centre + along * to_chord + half]
        }
        _ => Vec::new(),
    }
}

/// The [`meetings`] at which they cut through each other, and do not just touch.
pub fn crossings(first: &Curve, second: &Curve) -> Vec<Point2> {
    let points = meetings(first, second);
    let is_tangent = points.len() == 1 && first.radius().or(second.radius()).is_some();
    if is_tangent { Vec::new() } else { points }
}

/// Whether closed loops hold `point`, by the even-odd rule. It is exact on lines, arcs and circles.
pub fn is_inside(outline: &[Curve], point: Point2) -> bool {
    // A point on the line counts as a hair to its east, or else to its north.
    let is_left = |a: Point2, b: Point2| {
        [(b - a).perp(&(point - a)), a.y - b.y, b.x - a.x].into_iter().find(|side| *side != 0.0) > Some(0.0)
    };
    let crosses = |a: Point2, b: Point2| (a.y > point.y) != (b.y > point.y) && is_left(a, b) == (b.y > a.y);
    let flips = |curve: &&Curve| match **curve {
        Curve::Line { start, end } => crosses(start, end),
        Curve::Circle { centre, radius } => (point - centre).norm() < radius,
        // An arc is its chord and the segment between them.
        Curve::Arc { centre, start, end } => {
            crosses(start, end) != ((point - centre).norm() < (start - centre).norm() && !is_left(start, end))
        }
        _ => curve.polyline().windows(2).filter(|side| crosses(side[0], side[1])).count() % 2 == 1,
    };
    outline.iter().filter(flips).count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::unit_at;

    #[test]
    fn a_tangent_meets_its_circle_and_does_not_cross_it() {
        let circle = Curve::Circle { centre: Point2::origin(), radius: 5.0 };
        let level = |y| Curve::Line { start: Point2::new(7.0, y), end: Point2::new(8.0, y) };
        assert_eq!(meetings(&circle, &level(5.0)), [Point2::new(0.0, 5.0)]);
        assert!(crossings(&circle, &level(5.0)).is_empty());
        assert_eq!(crossings(&circle, &level(3.0)), [Point2::new(-4.0, 3.0), Point2::new(4.0, 3.0)]);
    }

    #[test]
    fn a_slot_holds_the_centres_of_its_ends_in_every_attitude() {
        for step in 0..24 {
            let along = unit_at(f64::from(step * 15).to_radians()).map(|part| (part * 1e9).round() / 1e8);
            let (centres, aside) = ([along, -along].map(Point2::from), left_of(along) / 4.0);
            let half = |centre: Point2, aside| {
                let (start, end) = (centre - aside, centre + aside);
                [Curve::Arc { centre, start, end }, Curve::Line { start: end, end: -centre + aside }]
            };
            let slot = [half(centres[0], aside), half(centres[1], -aside)].concat();
            assert!(centres.iter().all(|centre| is_inside(&slot, *centre) && !is_inside(&slot, centre * 1.3)));
        }
    }
}
