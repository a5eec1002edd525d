//! Every place where one of many curves crosses, touches or ends on another.

use super::{BoxTree, Curve, KERNEL_POINT, Point2, SAME_POINT, bounds, line_crossing, meetings, widened};

/// A place on a curve: its `t`, and the point.
pub type Junction = (f64, Point2);

/// For each curve, in order along it. A place may be listed more than once. `None` if there are over `most` in all.
pub fn junctions(curves: &[&Curve], most: usize) -> Option<Vec<Vec<Junction>>> {
    let roomy = |[low, high]: [Point2; 2]| widened([low, high], 0.01 * (high - low).norm() + SAME_POINT);
    let boxes = Vec::from_iter(curves.iter().map(|curve| roomy(curve.bounds())));
    let (tree, mut found, mut count) = (BoxTree::new(boxes.iter().copied()), vec![Vec::new(); curves.len()], 0);
    for (first, own) in boxes.iter().enumerate() {
        for second in tree.meeting(*own).filter(|second| *second >= first) {
            for (places, point) in between([first, second].map(|it| (curves[it], boxes[it])), first == second) {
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

/// Each meeting of two curves, with its `t` on each. Each comes with a box that holds it.
fn between(curves: [(&Curve, [Point2; 2]); 2], is_itself: bool) -> Vec<([f64; 2], Point2)> {
    let [(first, _), (second, _)] = curves;
    if is_itself {
        return if matches!(first, Curve::Spline { .. }) { traced(first, first, true) } else { Vec::new() };
    }
    let on = |curve: &Curve, point: Point2| {
        let end = curve.ends().and_then(|ends| ends.iter().position(|end| *end == point)).map(|end| end as f64);
        end.or_else(|| Some(curve.foot_of(point)).filter(|t| (curve.at(*t) - point).norm() <= SAME_POINT))
    };
    let is_in_both_boxes = |point: &Point2| curves.iter().all(|(_, [low, high])| low <= point && point <= high);
    let ends = [first, second].into_iter().filter_map(Curve::ends).flatten();
    let on_both = |point| Some(([on(first, point)?, on(second, point)?], point));
    let mut found = Vec::from_iter(ends.chain(meetings(first, second)).filter(is_in_both_boxes).filter_map(on_both));
    if first.is_free_form() || second.is_free_form() {
        found.extend(traced(first, second, false));
    }
    found
}

/// Where their polylines cross, moved onto the true curves by Newton's method.
fn traced(first: &Curve, second: &Curve, is_itself: bool) -> Vec<([f64; 2], Point2)> {
    let [a, b] = [first, second].map(Curve::polyline);
    let (mut found, others) = (Vec::new(), chords_near(&b, &a));
    for i in chords_near(&a, &b) {
        for &j in others.iter().filter(|j| !is_itself || **j >= i + 2) {
            let crossing = line_crossing([a[i], a[i + 1]], [b[j], b[j + 1]]);
            let Some((s, t)) = crossing.filter(|(s, t)| (0.0..=1.0).contains(s) && (0.0..=1.0).contains(t)) else {
                continue;
            };
            let rough = [(i as f64 + s) / (a.len() - 1) as f64, (j as f64 + t) / (b.len() - 1) as f64];
            found.extend(polished([first, second], rough).map(|places| (places, first.at(places[0]))));
        }
    }
    found
}

/// Those that reach the box round the other polyline. Of two curves that join end to end, few do.
fn chords_near(polyline: &[Point2], other: &[Point2]) -> Vec<usize> {
    let [[left, bottom], [right, top]] = widened(bounds(other.iter().copied()), SAME_POINT).map(<[f64; 2]>::from);
    let reaches = |chord: &usize| {
        let [[x, y], [to_x, to_y]] = [polyline[*chord], polyline[chord + 1]].map(<[f64; 2]>::from);
        x.max(to_x) >= left && x.min(to_x) <= right && y.max(to_y) >= bottom && y.min(to_y) <= top
    };
    (0..polyline.len().saturating_sub(1)).filter(reaches).collect()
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
