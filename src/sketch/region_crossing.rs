//! Finds where the curves of a profile cross. Touching, at an end or at a tangent, is not crossing.

use crate::geometry::{Curve, Point2, SAME_POINT, bounds, left_of, line_crossing};

/// Crossings this near a curve's end are the joint itself, blurred by rounding.
const AT_AN_END: f64 = 10.0 * SAME_POINT;

/// Two curves that cross, by index, and where. A spline can cross itself.
pub(super) fn first_crossing(curves: &[&Curve]) -> Option<(usize, usize, Point2)> {
    let mut pieces: Vec<(usize, Curve, [Point2; 2])> = Vec::new();
    for (owner, curve) in curves.iter().enumerate() {
        if curve.radius().is_some() {
            let [low, high] = curve.bounds();
            let slack = (high - low) * 0.01;
            pieces.push((owner, (*curve).clone(), [low - slack, high + slack]));
        } else {
            let chords = curve.polyline();
            pieces.extend(
                chords
                    .windows(2)
                    .map(|ends| (owner, Curve::Line { start: ends[0], end: ends[1] }, bounds([ends[0], ends[1]]))),
            );
        }
    }
    pieces.sort_by(|a, b| a.2[0].x.total_cmp(&b.2[0].x));
    let clear_of_ends =
        |owner: usize, point: Point2| curves[owner].ends().iter().flatten().all(|end| (end - point).norm() > AT_AN_END);
    for (index, (owner, piece, [low, high])) in pieces.iter().enumerate() {
        let beside = pieces[index + 1..].iter().take_while(|other| other.2[0].x <= high.x);
        for (other_owner, other, _) in beside.filter(|other| other.2[0].y <= high.y && other.2[1].y >= low.y) {
            let adjoins = owner == other_owner
                && piece
                    .ends()
                    .iter()
                    .flatten()
                    .any(|end| other.ends().iter().flatten().any(|far| (end - far).norm() < SAME_POINT));
            let mut found = meetings(piece, other)
                .into_iter()
                .filter(|point| piece.distance_to(*point).max(other.distance_to(*point)) < 1e-7);
            if let Some(point) =
                found.find(|point| !adjoins && clear_of_ends(*owner, *point) && clear_of_ends(*other_owner, *point))
            {
                return Some((*owner.min(other_owner), *owner.max(other_owner), point));
            }
        }
    }
    None
}

/// Where the whole lines or circles of two pieces cut through each other.
pub fn meetings(first: &Curve, second: &Curve) -> Vec<Point2> {
    let round = |curve: &Curve| curve.centre().zip(curve.radius());
    match (first, second, round(first), round(second)) {
        (Curve::Line { start, end }, Curve::Line { start: from, end: to }, ..) => {
            line_crossing([*start, *end], [*from, *to]).map(|(along, _)| start.lerp(end, along)).into_iter().collect()
        }
        (Curve::Line { start, end }, _, _, Some((centre, radius)))
        | (_, Curve::Line { start, end }, Some((centre, radius)), _) => {
            let along = (end - start).normalize();
            let foot = start + along * (centre - start).dot(&along);
            let apart = (foot - centre).norm();
            let half = (radius * radius - apart * apart).sqrt();
            if apart < radius - SAME_POINT { vec![foot - along * half, foot + along * half] } else { Vec::new() }
        }
        (_, _, Some((centre, radius)), Some((other, other_radius))) => {
            let apart = (other - centre).norm();
            if apart > radius + other_radius - SAME_POINT || apart < (radius - other_radius).abs() + SAME_POINT {
                return Vec::new();
            }
            let along = (other - centre) / apart;
            let to_chord = (apart * apart + radius * radius - other_radius * other_radius) / (2.0 * apart);
            let half = left_of(along) * (radius * radius - to_chord * to_chord).sqrt();
            vec![centre + along * to_chord - half, centre + along * to_chord + half]
        }
        _ => Vec::new(),
    }
}
