//! Snaps of arcs and circles: tangent, concentric, in line and equal.

use super::anchors::{nearest_point, reach};
use super::ends::End;
use super::neighbours::SnapTarget;
use super::trial::Trial;
use crate::geometry::{Curve, Point2, SAME_POINT, least};
use crate::sketch::{Condition, Constraint, Role, Spot, loose_bounds};

/// Degrees. A hand-drawn arc leaves its line at up to about this, and a meant corner is seldom so flat.
const SMOOTH: f64 = 28.0;

fn can_be_tangent(a: &Curve, b: &Curve) -> bool {
    !a.is_free_form() && !b.is_free_form() && a.radius().or(b.radius()).is_some()
}

/// Tangency where the trial's curves join.
pub fn smooth_joints(trial: &mut Trial) {
    let tangent = |(tip, _): ((usize, usize), Point2)| {
        let mate = trial.mate(tip).filter(|mate| mate.0 >= trial.first_new || trial.trimmed.contains(&tip))?;
        let [a, b] = [tip.0, mate.0].map(|index| trial.curve(index));
        let is_smooth = can_be_tangent(a, b) && End::of(a, tip.1)?.kink(&End::of(b, mate.1)?) < SMOOTH;
        is_smooth.then(|| Constraint::Tangent(trial.name(tip.0), trial.name(mate.0)))
    };
    let mut tangents: Vec<Constraint> = trial.corners().into_iter().filter_map(tangent).collect();
    tangents.dedup();
    trial.snap_each("tangent", &tangents);
}

/// Tangency where a free end has landed on another curve. It outranks level, or a belt would slip off its pulley.
pub fn smooth_landings(trial: &mut Trial) {
    let tangent = |(tip, at): ((usize, usize), Point2)| {
        let (curve, spot) = (trial.curve(tip.0), trial.end(tip));
        let end = End::of(curve, tip.1).filter(|_| tip.0 >= trial.first_new && trial.mate(tip).is_none())?;
        let mut landed_on = trial.sketch.constraints.iter().filter_map(|constraint| match constraint {
            Constraint::On(own, name) if *own == spot => trial.sketch.element(name),
            Constraint::Coincident(a, b) if *a == spot || *b == spot => match if *a == spot { b } else { a } {
                Spot::Start(name) | Spot::End(name) => trial.sketch.element(name),
                _ => None,
            },
            _ => None,
        });
        let slope = |other: &Curve| other.tangent(other.nearest(at)).perp(&end.outward).abs().asin().to_degrees();
        let other =
            landed_on.find(|other| can_be_tangent(curve, &other.curve) && slope(&other.curve) < 0.8 * SMOOTH)?;
        Some(Constraint::Tangent(trial.name(tip.0), other.name.clone()))
    };
    let tangents: Vec<Constraint> = trial.corners().into_iter().filter_map(tangent).collect();
    trial.snap_each("tangent", &tangents);
}

/// Centres go to other centres, and failing that to the origin or a corner, or onto a centreline.
pub fn centre(trial: &mut Trial) {
    for index in trial.fresh() {
        let curve = trial.curve(index).clone();
        // The centre of a shallow arc is too uncertain to mean anything.
        let Some(centre) = curve.centre().filter(|_| curve.sweep() > 1.0) else { continue };
        let size = curve.radius().unwrap_or_else(|| (curve.at(0.25) - centre).norm());
        let (name, near) = (trial.name(index), reach(trial, 6.0, 0.1, size).min(0.6 * size));
        let offset = |other: &Curve| {
            let (offset, smaller) = ((other.centre()? - centre).norm(), other.radius().unwrap_or(size).min(size));
            (offset < near.max(0.2 * smaller).min(4.0 * near) && other.sweep() > 1.0).then_some(offset)
        };
        let fixed = trial
            .near([centre; 2], 4.0 * near)
            .filter_map(|neighbour| Some((offset(neighbour.curve)?, Err(neighbour))));
        let own = (0..index).filter(|other| !joins(trial, index, *other));
        let own = own.filter_map(|other| Some((offset(trial.curve(other))?, Ok(other))));
        if let Some((_, target)) = fixed.chain(own).min_by(|a, b| a.0.total_cmp(&b.0)) {
            let other = match target {
                Ok(own) => trial.name(own),
                Err(neighbour) => trial.cite(neighbour),
            };
            if trial.snap("concentric", &[Constraint::Concentric(other, name.clone())]) {
                continue;
            }
        }
        let spot = Spot::Centre(name);
        if let Some((target, _, word)) = nearest_point(trial, centre, near)
            && trial.snap(word, &[Constraint::Coincident(spot.clone(), target)])
        {
            continue;
        }
        let is_under = |guide: &SnapTarget| guide.role != Role::Reference && guide.curve.distance_to(centre) < near;
        let axis = trial.still(trial.neighbours.guides()).find(is_under);
        if let Some(axis) = axis {
            let axis = trial.cite(axis);
            trial.snap("on curve", &[Constraint::On(spot, axis)]);
        }
    }
}

/// A circle's centre goes level or upright with an earlier circle's, or else with the origin.
pub fn align(trial: &mut Trial) {
    for index in trial.fresh() {
        for (axis, word, relation) in
            [(0, "upright", Constraint::Upright as fn(_, _) -> _), (1, "level", Constraint::Level)]
        {
            let &Curve::Circle { centre, radius } = trial.curve(index) else { continue };
            let (own, near) = (Spot::Centre(trial.name(index)), reach(trial, 4.0, 0.05, radius).min(0.6 * radius));
            let miss = |neighbour: SnapTarget| match neighbour.curve {
                Curve::Circle { centre: other, .. } => (other - centre)[axis].abs(),
                _ => f64::INFINITY,
            };
            let in_line = trial.still(trial.neighbours.rounds(|other, _| (other - centre)[axis].abs() < near));
            let other = match least(in_line.filter(|neighbour| miss(*neighbour) < near), miss) {
                Some(neighbour) => Spot::Centre(trial.cite(neighbour)),
                None if centre[axis].abs() < near => Spot::Origin,
                None => continue,
            };
            if trial.is_open(&Condition::Gap { axis, from: other.clone(), to: own.clone(), mm: 0.0 }) {
                trial.snap(word, &[relation(other, own)]);
            }
        }
    }
}

fn joins(trial: &Trial, a: usize, b: usize) -> bool {
    (0..2).any(|which| trial.mate((a, which)).is_some_and(|mate| mate.0 == b))
}

/// The corners of one outline are meant alike even when drawn quite unlike. Separate curves must be closer.
pub fn equalise(trial: &mut Trial) {
    const IN_ONE_OUTLINE: f64 = 0.35;
    const APART: f64 = 0.1;
    let circles: Vec<_> = trial.own().map(|index| trial.curve(index).circle()).collect();
    let mut within = Vec::new();
    for index in trial.fresh() {
        let Some((centre, radius)) = circles[index] else { continue };
        let difference = |other: f64| ((other - radius).abs() - trial.px) / other.max(radius);
        let sweep = trial.curve(index).sweep();
        let is_twin = |other: &usize| {
            circles[*other].is_some_and(|(its_centre, its_radius)| {
                let is_same_turn = (trial.curve(*other).sweep() - sweep).abs() < 0.3;
                let is_apart = (its_centre - centre).norm() > SAME_POINT && !joins(trial, index, *other);
                is_apart && difference(its_radius) < if is_same_turn { IN_ONE_OUTLINE } else { APART / 2.0 }
            })
        };
        if let Some(twin) = (0..index).find(is_twin) {
            within.push(Constraint::Equal(trial.name(twin), trial.name(index)));
            continue;
        }
        let score = |neighbour: SnapTarget| {
            let (its_centre, its_radius) = neighbour.curve.circle()?;
            let is_concentric = (its_centre - centre).norm() < SAME_POINT;
            let is_alike = match neighbour.role {
                Role::Reference => {
                    is_concentric && (its_radius - radius).abs() < reach(trial, 4.0, 0.03, radius).min(0.2 * radius)
                }
                _ => !is_concentric && difference(its_radius) < APART && (neighbour.curve.sweep() - sweep).abs() < 0.3,
            };
            is_alike.then(|| if is_concentric { f64::MIN } else { difference(its_radius) })
        };
        let best = trial
            .still(trial.neighbours.rounds(|_, _| true))
            .filter_map(|n| Some((score(n)?, n)))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, neighbour)) = best {
            let other = trial.cite(neighbour);
            trial.snap("equal", &[Constraint::Equal(other, trial.name(index))]);
        }
    }
    trial.snap_each("equal", &within);
}

/// A circle that grazes a line or circle of the sketch, or a line that grazes a circle. Model edges are left out,
/// since a hole that touches one makes no valid solid.
pub fn touch(trial: &mut Trial) {
    const GRAZE: f64 = 3.0;
    const MOST: usize = 3;
    for index in trial.fresh() {
        let curve = trial.curve(index).clone();
        let near = GRAZE * trial.px;
        let line_grazes = |line: &Curve, (centre, radius): (Point2, f64)| {
            (0.05..0.95).contains(&line.nearest(centre))
                && (line.distance_to(centre) - radius).abs() < near.min(0.2 * radius)
        };
        let grazes = |other: &Curve| match (&curve, other) {
            (Curve::Line { .. }, &Curve::Circle { centre, radius }) => line_grazes(&curve, (centre, radius)),
            (&Curve::Circle { centre, radius }, Curve::Line { .. }) => line_grazes(other, (centre, radius)),
            (Curve::Circle { centre: a, radius: r }, Curve::Circle { centre: b, radius: s }) => {
                let (apart, near) = ((a - b).norm(), near.min(0.2 * r.min(*s)));
                apart > 2.0 * near && (apart - r - s).abs().min((apart - (r - s).abs()).abs()) < near
            }
            _ => false,
        };
        let grazed: Vec<_> = trial
            .near(loose_bounds(&curve), near)
            .filter(|n| n.role != Role::Reference && grazes(n.curve))
            .take(MOST)
            .collect();
        for neighbour in grazed {
            let tangent = Constraint::Tangent(trial.name(index), trial.cite(neighbour));
            let kept = !trial.sketch.constraints.contains(&tangent) && trial.try_within(&[tangent], &[], 3.0 * near);
            trial.snaps.extend(kept.then_some("tangent"));
        }
    }
}
