//! Finds where a profile's curves cross, by sweep and prune. Touching, at an end or at a tangent, is not crossing.

use crate::geometry::{Curve, KERNEL_POINT, Point2, SAME_POINT, bounds, crossings};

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
            let boxed = |chord: Curve| (owner, chord.clone(), bounds(chord.ends().into_iter().flatten()));
            pieces.extend(Curve::chords(&curve.polyline()).map(boxed));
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
            let mut found = crossings(piece, other)
                .into_iter()
                .filter(|point| piece.distance_to(*point).max(other.distance_to(*point)) < KERNEL_POINT);
            if let Some(point) =
                found.find(|point| !adjoins && clear_of_ends(*owner, *point) && clear_of_ends(*other_owner, *point))
            {
                return Some((*owner.min(other_owner), *owner.max(other_owner), point));
            }
        }
    }
    None
}
