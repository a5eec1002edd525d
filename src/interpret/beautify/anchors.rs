//! Snaps to what is already there: the origin, and the corners, centres and lengths of other curves.

use super::ends::End;
use super::neighbours::{SnapTarget, end_spot};
use super::trial::Trial;
use crate::geometry::{Curve, Point2, SAME_PARAMETER, SAME_POINT, bounds, line_crossing};
use crate::sketch::{Condition, Constraint, Role, Spot};

/// The sine of 20°. An end that comes at a curve more flatly runs beside it rather than into it.
const GLANCING: f64 = 0.34;

/// A tolerance of some pixels and a share of the stroke, which at most doubles them.
pub fn reach(trial: &Trial, pixels: f64, share: f64, length: f64) -> f64 {
    pixels * trial.px + (share * length).min(pixels * trial.px)
}

fn word(neighbour: SnapTarget) -> &'static str {
    if neighbour.role == Role::Reference { "on edge" } else { "on curve" }
}

/// The nearest point worth snapping to, and the word for that.
pub fn nearest_point(trial: &mut Trial, to: Point2, reach: f64) -> Option<(Spot, Point2, &'static str)> {
    let mut best = (to.coords.norm() < reach).then_some((None, Point2::origin()));
    for neighbour in trial.near([to; 2], reach).filter(|neighbour| neighbour.may_reach(to, reach)) {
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
        (Some((neighbour, 2)), at) => (Spot::Centre(trial.cite(neighbour)), at, "centre"),
        (Some((neighbour, which)), at) => (end_spot(&trial.cite(neighbour), which), at, "corner"),
    })
}

/// Lines drawn along an edge, a centreline or a finished line go onto it.
pub fn lay_along_edges(trial: &mut Trial) {
    const GREATEST_SLOPE: f64 = 0.14;
    let mut layings = Vec::new();
    for index in trial.fresh() {
        let Some([a, b]) = trial.line(index) else { continue };
        let length = (b - a).norm();
        let reach = reach(trial, 5.0, 0.015, length).min(0.3 * length);
        let distance = |neighbour: &SnapTarget| {
            let Curve::Line { start, end } = *neighbour.curve else { return None };
            let (unit, span) = ((end - start).normalize(), (end - start).norm());
            let [p, q] = [a, b].map(|point| (unit.dot(&(point - start)), unit.perp(&(point - start))));
            let overlap = p.0.max(q.0).min(span) - p.0.min(q.0).max(0.0);
            let distance = (p.1 + q.1).abs() / 2.0 + (p.1 - q.1).abs() / 8.0;
            (distance < reach && (p.1 - q.1).abs() < GREATEST_SLOPE * length && overlap > 0.4 * length)
                .then_some(distance)
        };
        let near = trial.near(bounds([a, b]), reach).filter(|it| it.may_overlap(trial.curve(index), reach));
        layings.extend(near.filter_map(|n| Some((distance(&n)?, index, n))).min_by(|a, b| a.0.total_cmp(&b.0)));
    }
    layings.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, index, neighbour) in layings {
        let edge = trial.cite(neighbour);
        trial.snap(word(neighbour), &[0, 1].map(|which| Constraint::On(trial.end((index, which)), edge.clone())));
    }
}

/// An end that met no other end may have been meant for a point, or for the middle of a curve.
pub fn land_free_ends(trial: &mut Trial) {
    for (tip, _) in trial.corners() {
        let Some(end) = End::of(trial.curve(tip.0), tip.1).filter(|_| trial.mate(tip).is_none()) else { continue };
        let spot = trial.end(tip);
        let is_joined = |joint: &Constraint| matches!(joint, Constraint::Coincident(a, b) if *a == spot || *b == spot);
        if trial.sketch.constraints.iter().any(is_joined) {
            continue;
        }
        let is_new = tip.0 >= trial.first_new || trial.trimmed.contains(&tip);
        let near = reach(trial, 8.0, 0.03, end.length).min(0.3 * end.length);
        if is_new
            && let Some((target, at, word)) = nearest_point(trial, end.at, near)
            && trial.land(tip, at, &[Constraint::Coincident(spot, target)], &[])
        {
            trial.snaps.push(word);
            continue;
        }
        land_on_curve(trial, tip, &end, is_new);
    }
}

fn land_on_curve(trial: &mut Trial, tip: (usize, usize), end: &End, is_new: bool) {
    let far = reach(trial, 10.0, 0.04, end.length).min(0.3 * end.length);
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
    let fixed = trial.near([end.at; 2], far).filter(|neighbour| is_new && neighbour.may_reach(end.at, far));
    let fixed = fixed.filter_map(|neighbour| Some((landing(neighbour.curve)?, Err(neighbour))));
    let beside = trial.mate((tip.0, 1 - tip.1)).map(|(index, _)| index);
    let own = trial.own().filter(|&i| i != tip.0 && Some(i) != beside && (is_new || i >= trial.first_new));
    let own = own.filter_map(|index| Some((landing(trial.curve(index))?, Ok(index))));
    let Some(((_, at), target)) = fixed.chain(own).min_by(|a, b| a.0.0.total_cmp(&b.0.0)) else { return };
    let (name, curve, word) = match target {
        Ok(index) => (trial.name(index), trial.curve(index).clone(), "on curve"),
        Err(neighbour) => (trial.cite(neighbour), neighbour.curve.clone(), word(neighbour)),
    };
    let spot = trial.end(tip);
    let landed = if !curve.is_free_form() {
        trial.land(tip, at, &[Constraint::On(spot, name)], &[])
    } else {
        // No constraint holds a point on a free-form curve, so it is only put there.
        trial.land(
            tip,
            at,
            &[],
            &[0, 1].map(|axis| Condition::Gap { axis, from: Spot::Origin, to: spot.clone(), mm: at[axis] }),
        )
    };
    trial.snaps.extend(landed.then_some(word));
}

/// Corners go to the origin and to other corners and centres, once the figure has its shape.
pub fn catch_corners(trial: &mut Trial) {
    for (tip, _) in trial.corners() {
        let Some(mate) = trial.mate(tip).filter(|mate| mate.0 >= trial.first_new) else { continue };
        let [Some(a), Some(b)] = [tip, mate].map(|(index, which)| End::of(trial.curve(index), which)) else { continue };
        let near = reach(trial, 6.0, 0.015, trial.fidelity.size).min(0.3 * a.length.min(b.length));
        if let Some((target, _, word)) = nearest_point(trial, a.at, near) {
            trial.snap(word, &[Constraint::Coincident(trial.end(tip), target)]);
        }
    }
}
