//! Snaps to what is already there: the origin, and the corners, centres and lengths of other curves.

use super::draft::Draft;
use super::ends::End;
use super::neighbours::{Neighbour, end_spot};
use crate::geometry::{Curve, Point2, SAME_PARAMETER, SAME_POINT, line_crossing};
use crate::sketch::{Constraint, Hold, Role, Spot};

/// The sine of 20°. An end that comes at a curve more flatly runs beside it rather than into it.
const GLANCING: f64 = 0.34;

/// A tolerance of some pixels and a share of the stroke, which at most doubles them.
pub fn reach(draft: &Draft, pixels: f64, share: f64, length: f64) -> f64 {
    pixels * draft.px + (share * length).min(pixels * draft.px)
}

fn word(neighbour: &Neighbour) -> &'static str {
    if neighbour.role == Role::Reference { "on edge" } else { "on curve" }
}

/// The nearest point worth snapping to, and the word for that.
pub fn nearest_point(draft: &mut Draft, to: Point2, reach: f64) -> Option<(Spot, Point2, &'static str)> {
    let mut best = (to.coords.norm() < reach).then_some((None, Point2::origin()));
    for neighbour in draft.neighbours().filter(|neighbour| neighbour.may_reach(to, reach)) {
        let ends = neighbour.curve.ends();
        for (which, point) in [ends.map(|e| e[0]), ends.map(|e| e[1]), neighbour.curve.centre()].into_iter().enumerate()
        {
            let nearest = best.map_or(reach, |(_, best)| (best - to).norm() - SAME_POINT);
            if let Some(point) = point.filter(|point| (point - to).norm() < nearest) {
                best = Some((Some((neighbour, which)), point));
            }
        }
    }
    Some(match best? {
        (None, at) => (Spot::Origin, at, "origin"),
        (Some((neighbour, 2)), at) => (Spot::Centre(draft.cite(neighbour)), at, "centre"),
        (Some((neighbour, which)), at) => (end_spot(&draft.cite(neighbour), which), at, "corner"),
    })
}

/// Lines drawn along an edge, a centreline or a finished line go onto it.
pub fn lay_along_edges(draft: &mut Draft) {
    const GREATEST_SLOPE: f64 = 0.14;
    let mut layings = Vec::new();
    for index in draft.fresh() {
        let Some([a, b]) = draft.line(index) else { continue };
        let length = (b - a).norm();
        let reach = reach(draft, 5.0, 0.015, length).min(0.3 * length);
        let distance = |neighbour: &Neighbour| {
            let Curve::Line { start, end } = *neighbour.curve else { return None };
            let (unit, span) = ((end - start).normalize(), (end - start).norm());
            let [p, q] = [a, b].map(|point| (unit.dot(&(point - start)), unit.perp(&(point - start))));
            let overlap = p.0.max(q.0).min(span) - p.0.min(q.0).max(0.0);
            let distance = (p.1 + q.1).abs() / 2.0 + (p.1 - q.1).abs() / 8.0;
            (distance < reach && (p.1 - q.1).abs() < GREATEST_SLOPE * length && overlap > 0.4 * length)
                .then_some(distance)
        };
        let near = draft.neighbours().filter(|neighbour| neighbour.may_overlap(draft.curve(index), reach));
        layings.extend(near.filter_map(|n| Some((distance(n)?, index, n))).min_by(|a, b| a.0.total_cmp(&b.0)));
    }
    layings.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, index, neighbour) in layings {
        let edge = draft.cite(neighbour);
        draft.snap(word(neighbour), &[0, 1].map(|which| Constraint::On(draft.end((index, which)), edge.clone())));
    }
}

/// An end that met no other end may have been meant for a point, or for the middle of a curve.
pub fn land_free_ends(draft: &mut Draft) {
    for (tip, _) in draft.corners() {
        let Some(end) = End::of(draft.curve(tip.0), tip.1).filter(|_| draft.mate(tip).is_none()) else { continue };
        let spot = draft.end(tip);
        let is_joined = |joint: &Constraint| matches!(joint, Constraint::Coincident(a, b) if *a == spot || *b == spot);
        if draft.sketch.constraints.iter().any(is_joined) {
            continue;
        }
        let is_new = tip.0 >= draft.first_new || draft.trimmed.contains(&tip);
        let near = reach(draft, 8.0, 0.03, end.length).min(0.3 * end.length);
        if is_new
            && let Some((target, at, word)) = nearest_point(draft, end.at, near)
            && draft.land(tip, at, &[Constraint::Coincident(spot, target)], &[])
        {
            draft.snaps.push(word);
            continue;
        }
        land_on_curve(draft, tip, &end, is_new);
    }
}

fn land_on_curve(draft: &mut Draft, tip: (usize, usize), end: &End, is_new: bool) {
    let far = reach(draft, 10.0, 0.04, end.length).min(0.3 * end.length);
    let landing = |curve: &Curve| {
        let t = curve.nearest(end.at);
        let (foot, tangent) = (curve.at(t), curve.tangent(t));
        let distance = (foot - end.at).norm();
        if distance > far || (curve.ends().is_some() && !(SAME_PARAMETER..1.0 - SAME_PARAMETER).contains(&t)) {
            return None;
        }
        if tangent.perp(&end.outward).abs() < GLANCING {
            let may_be_tangent = !end.straight || !curve.is_line();
            return may_be_tangent.then_some((distance, foot));
        }
        let (along, _) = line_crossing([end.at, end.at + end.outward], [foot, foot + tangent])?;
        Some((distance, curve.at(curve.nearest(end.at + end.outward * along))))
    };
    let fixed = draft.neighbours().filter(|neighbour| is_new && neighbour.may_reach(end.at, far));
    let fixed = fixed.filter_map(|neighbour| Some((landing(neighbour.curve)?, Err(neighbour))));
    let beside = draft.mate((tip.0, 1 - tip.1)).map(|(index, _)| index);
    let own = draft.own().filter(|&i| i != tip.0 && Some(i) != beside && (is_new || i >= draft.first_new));
    let own = own.filter_map(|index| Some((landing(draft.curve(index))?, Ok(index))));
    let Some(((_, at), target)) = fixed.chain(own).min_by(|a, b| a.0.0.total_cmp(&b.0.0)) else { return };
    let (name, curve, word) = match target {
        Ok(index) => (draft.name(index), draft.curve(index).clone(), "on curve"),
        Err(neighbour) => (draft.cite(neighbour), neighbour.curve.clone(), word(neighbour)),
    };
    let spot = draft.end(tip);
    let landed = if !curve.is_free_form() {
        draft.land(tip, at, &[Constraint::On(spot, name)], &[])
    } else {
        // No constraint holds a point on a free-form curve, so it is only put there.
        draft.land(
            tip,
            at,
            &[],
            &[0, 1].map(|axis| Hold::Gap { axis, from: Spot::Origin, to: spot.clone(), mm: at[axis] }),
        )
    };
    draft.snaps.extend(landed.then_some(word));
}

/// Corners go to the origin and to other corners and centres, once the figure has its shape.
pub fn catch_corners(draft: &mut Draft) {
    for (tip, _) in draft.corners() {
        let Some(mate) = draft.mate(tip).filter(|mate| mate.0 >= draft.first_new) else { continue };
        let [Some(a), Some(b)] = [tip, mate].map(|(index, which)| End::of(draft.curve(index), which)) else { continue };
        let near = reach(draft, 6.0, 0.015, draft.likeness.size).min(0.3 * a.length.min(b.length));
        if let Some((target, _, word)) = nearest_point(draft, a.at, near) {
            draft.snap(word, &[Constraint::Coincident(draft.end(tip), target)]);
        }
    }
}
