//! Mirror symmetry about a centreline, a model edge that the sketch already uses, or one of the sketch's axes.

use super::anchors::reach;
use super::neighbours::{SnapSource, SnapTarget, end_spot};
use super::trial::Trial;
use crate::geometry::{Curve, Point2, left_of};
use crate::sketch::{Constraint, Role, Sketch, Spot};

struct SymmetryAxis {
    start: Point2,
    end: Point2,
    /// How far a point may be from its partner's image.
    reach: f64,
}

impl SymmetryAxis {
    fn image(&self, point: Point2) -> Point2 {
        let normal = left_of(self.end - self.start).normalize();
        point - normal * (2.0 * normal.dot(&(point - self.start)))
    }

    fn miss(&self, a: Point2, b: Point2) -> f64 {
        (self.image(a) - b).norm()
    }

    fn pairs(&self, a: Point2, b: Point2) -> bool {
        self.miss(a, b) < self.reach
    }
}

pub fn mirror(trial: &mut Trial, is_legacy: bool) {
    let reach = reach(trial, 8.0, 0.03, trial.fidelity.size).min(0.25 * trial.fidelity.size);
    let is_axis = |neighbour: &SnapTarget| matches!(neighbour.source, SnapSource::Element(_));
    // The axes are always there, so only a closed figure that mirrors another is taken to mean them.
    let axes = Sketch::axes();
    let axes = Vec::from_iter(axes.iter().filter(|_| !is_legacy && trial.is_closed()).map(SnapTarget::of));
    let drawn = Vec::from_iter(trial.still(trial.neighbours.guides()).filter(is_axis).map(|axis| (axis, true)));
    for (axis, is_drawn) in drawn.into_iter().chain(axes.into_iter().map(|axis| (axis, false))) {
        let Curve::Line { start, end } = *axis.curve else { continue };
        let mirror = SymmetryAxis { start, end, reach };
        let within = is_drawn.then(|| within_figure(trial, &mirror)).flatten();
        let Some(pairs) = within.or_else(|| with_earlier(trial, &mirror)) else { continue };
        let axis = trial.cite(axis);
        let constraint = |(a, b): (Spot, Spot)| {
            if a == b { Constraint::On(a, axis.clone()) } else { Constraint::Symmetric(a, b, axis.clone()) }
        };
        if trial.snap("symmetric", &pairs.into_iter().map(constraint).collect::<Vec<_>>()) {
            return;
        }
    }
}

/// Every corner has a partner across the mirror, or is its own. Part of a figure would match by chance.
fn within_figure(trial: &Trial, mirror: &SymmetryAxis) -> Option<Vec<(Spot, Spot)>> {
    let corners = trial.corners();
    let partner = |own: usize| {
        let miss = |other: &usize| mirror.miss(corners[own].1, corners[*other].1);
        (0..corners.len()).min_by(|a, b| miss(a).total_cmp(&miss(b))).filter(|best| miss(best) < mirror.reach)
    };
    let partners: Vec<usize> = (0..corners.len()).map(partner).collect::<Option<_>>()?;
    let is_mutual = partners.iter().enumerate().all(|(own, other)| partners[*other] == own);
    let has_a_pair = partners.iter().enumerate().any(|(own, other)| own != *other);
    let middles: Vec<Point2> = trial.own().map(|index| trial.curve(index).at(0.5)).collect();
    let curves_match = middles.iter().all(|a| middles.iter().any(|b| mirror.miss(*a, *b) < 2.0 * mirror.reach));
    let pairs = partners.iter().enumerate().filter(|(own, other)| own <= *other);
    (is_mutual && has_a_pair && curves_match)
        .then(|| pairs.map(|(own, other)| (trial.end(corners[own].0), trial.end(corners[*other].0))).collect())
}

/// Every new curve is the image of an earlier one.
fn with_earlier(trial: &mut Trial, mirror: &SymmetryAxis) -> Option<Vec<(Spot, Spot)>> {
    let mut twins = Vec::new();
    for index in trial.fresh() {
        let curve = trial.curve(index);
        let matching = |other: &Curve| match (curve, other) {
            (Curve::Circle { centre: a, radius: r }, Curve::Circle { centre: b, radius: s }) => {
                (mirror.pairs(*a, *b) && !mirror.pairs(*a, *a) && (r - s).abs() < 0.2 * s).then_some(0)
            }
            (Curve::Line { .. }, Curve::Line { .. }) | (Curve::Arc { .. }, Curve::Arc { .. }) => {
                let (own, its) = (curve.ends()?, other.ends()?);
                let turned = (0..2).find(|turned| (0..2).all(|end| mirror.pairs(own[end], its[end ^ turned])))?;
                mirror.pairs(curve.at(0.5), other.at(0.5)).then_some(turned)
            }
            _ => None,
        };
        let image = mirror.image(curve.ends().map(|[start, _]| start).or(curve.centre())?);
        let mut earlier = trial.near([image; 2], mirror.reach).filter(|neighbour| neighbour.role == Role::Profile);
        twins.push(earlier.find_map(|neighbour| Some((index, neighbour, matching(neighbour.curve)?)))?);
    }
    let mut pairs = Vec::new();
    for (index, neighbour, turned) in twins {
        let other = trial.cite(neighbour);
        if trial.curve(index).ends().is_none() {
            pairs.push((Spot::Centre(other), Spot::Centre(trial.name(index))));
            continue;
        }
        for which in (0..2).filter(|which| trial.mate((index, *which)).is_none_or(|mate| mate.0 > index)) {
            pairs.push((end_spot(&other, which ^ turned), trial.end((index, which))));
        }
    }
    (!pairs.is_empty()).then_some(pairs)
}
