//! Every place where one of many curves crosses, touches or ends on another.

use super::{BoxTree, Curve, KERNEL_POINT, Point2, SAME_POINT, line_crossing, meetings, widened};

/// A place on a curve: its `t`, and the point.
pub type Junction = (f64, Point2);

/// For each curve, in order along it. A place may be listed more than once. `None` if there are over `most` in all.
pub fn junctions(curves: &[&Curve], most: usize) -> Option<Vec<Vec<Junction>>> {
    let roomy = |[low, high]: [Point2; 2]| widened([low, high], 0.01 * (high - low).norm() + SAME_POINT);
    let boxes = Vec::from_iter(curves.iter().map(|curve| roomy(curve.bounds())));
    let (tree, mut found, mut count) = (BoxTree::new(boxes.iter().copied()), vec![Vec::new(); curves.len()], 0);
    for (first, own) in boxes.iter().enumerate() {
        for second in tree.meeting(*own).filter(|second| *second >= first) {
            for (places, point) in between(curves[first], curves[second], first == second) {
                found[first].push((places[0], point));
                found[second].push((places[1], point));
                count += 1;
            }
        }
        if count > most {
            return None;
        }
    }
    found.iter_mut().for_each(|own| own.sort_by(|a, b| a.0.total_cmp(&b.0)));
    Some(found)
}

/// Each meeting of two curves, with its `t` on each.
fn between(first: &Curve, second: &Curve, is_itself: bool) -> Vec<([f64; 2], Point2)> {
    if is_itself {
        return if matches!(first, Curve::Spline { .. }) { traced(first, first, true) } else { Vec::new() };
    }
    let on = |curve: &Curve, point: Point2| {
        Some(curve.foot_of(point)).filter(|t| (curve.at(*t) - point).norm() <= SAME_POINT)
    };
    let ends = [first, second].into_iter().filter_map(Curve::ends).flatten();
    let on_both = |point| Some(([on(first, point)?, on(second, point)?], point));
    let mut found = Vec::from_iter(ends.chain(meetings(first, second)).filter_map(on_both));
    if first.is_free_form() || second.is_free_form() {
        found.extend(traced(first, second, false));
    }
    found
}

/// Where their polylines cross, moved onto the true curves by Newton's method.
fn traced(first: &Curve, second: &Curve, is_itself: bool) -> Vec<([f64; 2], Point2)> {
    let [a, b] = [first, second].map(Curve::polyline);
    let mut found = Vec::new();
    for (i, own) in a.windows(2).enumerate() {
        for (j, other) in b.windows(2).enumerate().skip(if is_itself { i + 2 } else { 0 }) {
            let crossing = line_crossing([own[0], own[1]], [other[0], other[1]]);
            let Some((s, t)) = crossing.filter(|(s, t)| (0.0..=1.0).contains(s) && (0.0..=1.0).contains(t)) else {
                continue;
            };
            let rough = [(i as f64 + s) / (a.len() - 1) as f64, (j as f64 + t) / (b.len() - 1) as f64];
            found.extend(polished([first, second], rough).map(|places| (places, first.at(places[0]))));
        }
    }
    found
}

fn polished(curves: [&Curve; 2], mut places: [f64; 2]) -> Option<[f64; 2]> {
    for _ in 0..12 {
        let [p, q] = [0, 1].map(|which| curves[which].at(places[which]));
        if (p - q).norm() < KERNEL_POINT {
            return Some(places);
        }
        let [u, v] = [0, 1].map(|which| curves[which].velocity(places[which]));
        let steps: [f64; 2] = line_crossing([p, p + u], [q, q + v])?.into();
        places = [0, 1].map(|which| match (places[which] + steps[which], curves[which].ends()) {
            (t, None) => t.rem_euclid(1.0),
            (t, Some(_)) => t.clamp(0.0, 1.0),
        });
    }
    None
}
