//! Carriers: the whole lines and circles along which a tool's outline may run.

use crate::geometry::{Curve, Point2, SAME_POINT, range};
use crate::support::find_or_push;

/// Arcs that stand in for one span of a spline, or for a quarter of an ellipse.
const ARCS_A_SPAN: usize = 8;

/// Up to this many lines are drawn right across the box. More are cut short, or their crossings would grow as
/// the square of their number.
const ENDLESS_LINES: usize = 60;

pub struct Carrier {
    /// The whole line, circle or free curve.
    pub curve: Curve,
    /// The same as lines and arcs.
    pub pieces: Vec<Curve>,
    /// The curves that gave rise to it, as indices.
    pub sources: Vec<usize>,
}

/// One carrier for each line or circle that any of `curves` lies on. The first four are the sides of the box.
pub fn carriers(curves: &[Curve], [low, high]: [Point2; 2]) -> Vec<Carrier> {
    let carrier = |curve| Carrier { curve, pieces: Vec::new(), sources: Vec::new() };
    let mut carriers: Vec<Carrier> = Curve::rectangle([low, high]).into_iter().map(carrier).collect();
    // A long curve fixes its carrier more exactly than a short one.
    let lengths: Vec<f64> = curves.iter().map(Curve::length).collect();
    let mut order: Vec<usize> = (0..curves.len()).filter(|index| lengths[*index] > SAME_POINT).collect();
    order.sort_by(|a, b| lengths[*b].total_cmp(&lengths[*a]));
    for index in order {
        let curve = &curves[index];
        let whole =
            || curve.circle().map_or_else(|| curve.clone(), |(centre, radius)| Curve::Circle { centre, radius });
        let known = find_or_push(&mut carriers, |carrier| carries(&carrier.curve, curve), || carrier(whole()));
        carriers[known].sources.push(index);
    }
    let lines = carriers.iter().filter(|carrier| carrier.curve.is_line()).count();
    let reach = (high - low).norm() * (ENDLESS_LINES as f64 / lines as f64).powi(2).min(1.0);
    for carrier in &mut carriers {
        if let Curve::Line { start, end } = carrier.curve {
            let along = (end - start).normalize();
            let ends = carrier.sources.iter().filter_map(|index| curves[*index].ends()).flatten().chain([start, end]);
            let [from, to] = range(ends.map(|end| (end - start).dot(&along)));
            carrier.curve = Curve::Line { start: start + along * (from - reach), end: start + along * (to + reach) };
        }
        carrier.pieces = plain_pieces(&carrier.curve);
    }
    carriers
}

/// Whether `curve` lies on the whole line, circle or free curve of `carrier`.
pub fn carries(carrier: &Curve, curve: &Curve) -> bool {
    match (carrier, curve, carrier.circle(), curve.circle()) {
        (Curve::Line { start, end }, Curve::Line { start: from, end: to }, ..) => {
            let along = end - start;
            [from, to].iter().all(|point| along.perp(&(*point - start)).abs() < SAME_POINT * along.norm())
        }
        (_, _, Some((centre, radius)), Some((other, other_radius))) => {
            (centre - other).norm() + (radius - other_radius).abs() < 2.0 * SAME_POINT
        }
        _ => carrier == curve,
    }
}

fn plain_pieces(curve: &Curve) -> Vec<Curve> {
    let count = match curve {
        Curve::Spline { points, closed } => {
            (points.len() - usize::from(!closed)) * (64 / points.len()).clamp(1, ARCS_A_SPAN)
        }
        Curve::Ellipse { .. } | Curve::Conic { .. } => 4 * ARCS_A_SPAN,
        _ => return vec![curve.clone()],
    };
    let piece = |index: usize| {
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|part| curve.at((index as f64 + part) / count as f64));
        let chord = Curve::Line { start, end };
        Curve::arc_through(start, middle, end).filter(|_| chord.distance_to(middle) > SAME_POINT).unwrap_or(chord)
    };
    (0..count).map(piece).collect()
}
