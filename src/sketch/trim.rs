//! Trimming curves to where others meet them, and rounding corners.

use super::arrangement::{MAX_JUNCTIONS, too_many_junctions};
use super::system::System;
use super::{Constraint, Dimension, Element, Measure, Role, Sketch, Spot};
use crate::geometry::{Curve, KERNEL_FIT, Point2, SAME_POINT, junctions};
use crate::support::error::{Error, Result};

/// The part of a curve between two values of its `t`. On a closed curve the second may pass 1.
pub type Stretch = [f64; 2];

impl Sketch {
    /// For each element, its stretches from each place where another curve meets it to the next.
    pub fn stretches(&self) -> Result<Vec<Vec<Stretch>>> {
        let curves = Vec::from_iter(self.elements.iter().filter(|it| !it.is_sketch_axis()).map(|it| &it.curve));
        let found = junctions(&curves, MAX_JUNCTIONS).ok_or_else(too_many_junctions)?;
        let of_curve = |(curve, stops): (&&Curve, Vec<(f64, Point2)>)| {
            let mut stops = Vec::from_iter(stops.into_iter().map(|(t, _)| t));
            match (curve.ends(), stops.first().copied()) {
                (None, Some(first)) => stops.push(first + 1.0),
                _ => stops = [vec![0.0], stops, vec![1.0]].concat(),
            }
            let least = 2.0 * SAME_POINT / curve.length().max(SAME_POINT);
            let last = stops[stops.len() - 1];
            stops.dedup_by(|next, kept| *next - *kept < least);
            stops.last_mut().into_iter().for_each(|end| *end = last);
            stops.windows(2).map(|two| [two[0], two[1]]).collect()
        };
        let mut each = curves.iter().zip(found).map(of_curve);
        let own = |element: &Element| if element.is_sketch_axis() { None } else { each.next() };
        Ok(self.elements.iter().map(own).map(Option::unwrap_or_default).collect())
    }

    /// Leaves only these stretches of a curve, which are in order and not all of it. The first keeps its name. Each
    /// new end is held to the curve that it stops at, and whatever was true of the curve and still is stays.
    pub fn trim(&mut self, name: &str, kept: &[Stretch]) {
        let Some(index) = self.elements.iter().position(|element| element.name == name) else { return };
        let Element { curve: whole, role, .. } = self.elements[index].clone();
        let mut runs = Vec::from_iter(kept.chunk_by(|a, b| a[1] == b[0]).map(|run| [run[0][0], run[run.len() - 1][1]]));
        if let [first, .., last] = &mut runs[..]
            && whole.ends().is_none()
            && first[0] + 1.0 == last[1]
        {
            *first = [last[0], first[1] + 1.0];
            runs.pop();
        }
        let mut curves = runs.into_iter().flat_map(|run| whole.portion(run));
        let Some(first) = curves.next() else { return self.remove(name) };
        self.elements[index].curve = first;
        let pieces = Vec::from_iter([name.to_string()].into_iter().chain(curves.map(|curve| self.add(curve, role))));
        self.hand_on(name, &pieces);
        let first_new = self.constraints.len();
        for piece in &pieces {
            for spot in [Spot::Start(piece.clone()), Spot::End(piece.clone())] {
                let Some(at) = self.position(&spot) else { continue };
                if whole.ends().iter().flatten().all(|end| (end - at).norm() > SAME_POINT) {
                    self.hold_end(spot, at, &pieces);
                }
            }
        }
        let first_new = first_new.min(self.constraints.len().saturating_sub(2 * pieces.len()));
        for piece in pieces[1..].iter().filter(|_| !whole.is_free_form()) {
            let (own, first) = (|| piece.clone(), || name.to_string());
            self.constraints.extend(match whole {
                Curve::Line { .. } => [Spot::Start, Spot::End].map(|end| Constraint::On(end(own()), first())),
                _ => [Constraint::Concentric(first(), own()), Constraint::Equal(first(), own())],
            });
        }
        self.drop_redundant(first_new);
    }

    /// Gives each constraint and dimension of `name` to the first of its pieces that it is true of, or drops it.
    fn hand_on(&mut self, name: &str, pieces: &[String]) {
        let (mut constraints, mut dimensions) = (self.constraints.to_vec(), self.dimensions.clone());
        constraints.retain_mut(|constraint| {
            let moved = pieces.iter().map(|piece| {
                let mut moved = constraint.clone();
                moved.rename(name, piece);
                moved
            });
            let heir = || moved.into_iter().find(|moved| self.meets(moved));
            !constraint.elements().contains(&name) || heir().map(|heir| *constraint = heir).is_some()
        });
        dimensions.retain_mut(|Dimension { measure, value, .. }| {
            let mut moved = pieces.iter().map(|piece| measure.renamed(name, piece));
            let is_true = |it: &Measure| self.measured(it).is_some_and(|now| (now - value.number).abs() < SAME_POINT);
            !measure.elements().contains(&name) || moved.find(is_true).map(|heir| *measure = heir).is_some()
        });
        (self.constraints, self.dimensions) = (constraints.into(), dimensions);
    }

    /// Whether the curves, as they are, meet a constraint.
    pub fn meets(&self, constraint: &Constraint) -> bool {
        let elements = constraint.elements().into_iter().filter_map(|name| self.element(name)).cloned().collect();
        let alone = Self { elements, constraints: vec![constraint.clone()].into(), ..Self::default() };
        let is_met = |it: System| it.equations.iter().all(|equation| equation.residual(&it.values).abs() < SAME_POINT);
        System::of(&alone, &[]).is_ok_and(is_met)
    }

    /// Joins a new end to the end of another curve there, or else keeps it on the curve that passes.
    fn hold_end(&mut self, spot: Spot, at: Point2, pieces: &[String]) {
        let others = || self.elements.iter().filter(|element| Some(&*element.name) != spot.element());
        let mut ends = others().flat_map(|it| [Spot::Start(it.name.clone()), Spot::End(it.name.clone())]);
        let passes = |it: &&Element| !it.curve.is_free_form() && it.curve.distance_to(at) <= SAME_POINT;
        let constraint = match ends.find(|end| self.position(end).is_some_and(|end| (end - at).norm() <= SAME_POINT)) {
            Some(end) => Some(Constraint::Coincident(end, spot.clone())),
            None => others().find(passes).map(|other| Constraint::On(spot.clone(), other.name.clone())),
        };
        if let Some(Constraint::Coincident(end, _)) = &constraint {
            self.constraints.retain(|it| !matches!(it, Constraint::On(own, on) if own == end && pieces.contains(on)));
        }
        self.constraints.extend(constraint);
    }

    /// Puts a tangent arc in the place of the corner where two lines end, and returns its name.
    pub fn round_corner(&mut self, corner: [Spot; 2], radius: f64) -> Result<String> {
        let unfit = || Error::new("only a corner of two lines can be rounded").remedy("Choose two lines that meet.");
        let leg = |spot: &Spot| {
            let (name, which) = match spot {
                Spot::Start(name) => (name, 0),
                Spot::End(name) => (name, 1),
                _ => return None,
            };
            let ends = self.element(name)?.curve.segment()?;
            Some((name.clone(), which, ends[which], ends[1 - which] - ends[which]))
        };
        let legs = [leg(&corner[0]).ok_or_else(unfit)?, leg(&corner[1]).ok_or_else(unfit)?];
        let (apex, [u, v]) = (legs[0].2, [0, 1].map(|index| legs[index].3.normalize()));
        if (apex - legs[1].2).norm() > SAME_POINT || u.perp(&v).abs() < KERNEL_FIT {
            return Err(unfit());
        }
        let half = u.angle(&v) / 2.0;
        let setback = radius / half.tan();
        if !legs.iter().all(|leg| (SAME_POINT..leg.3.norm() - SAME_POINT).contains(&setback)) {
            return Err(Error::new("the rounding is too large for the corner's lines").remedy("Make it smaller."));
        }
        let is_joint =
            |it: &Constraint| matches!(it, Constraint::Coincident(a, b) if corner.contains(a) && corner.contains(b));
        self.constraints.retain(|constraint| !is_joint(constraint));
        let touches = [apex + u * setback, apex + v * setback];
        for (index, (name, which, ..)) in legs.iter().enumerate() {
            self.shorten(name, *which, touches[index], &legs[1 - index].0);
        }
        let order = if u.perp(&v) < 0.0 { [0, 1] } else { [1, 0] };
        let centre = apex + (u + v).normalize() * (radius / half.sin());
        let arc = self.add(Curve::Arc { centre, start: touches[order[0]], end: touches[order[1]] }, Role::Profile);
        for (end, index) in [Spot::Start, Spot::End].into_iter().zip(order) {
            self.constraints.push(Constraint::Coincident(corner[index].clone(), end(arc.clone())));
            self.constraints.push(Constraint::Tangent(legs[index].0.clone(), arc.clone()));
        }
        Ok(arc)
    }

    /// Draws a line's end back from its corner with `other`. What held or measured the sharp corner goes to a
    /// construction line that still reaches it, so that a rounded plate keeps its width.
    fn shorten(&mut self, name: &str, which: usize, to: Point2, other: &str) {
        let Some(index) = self.elements.iter().position(|element| element.name == name) else { return };
        let (before, whole) = (self.clone(), self.elements[index].curve.clone());
        let ends = |name: &str| [Spot::Start(name.into()), Spot::End(name.into())];
        let on_both = |spot: &Spot| [name, other].map(|line| Constraint::On(spot.clone(), line.into()));
        // An earlier rounding of this line's other end left its construction line joined to this one.
        let is_sharp = |spot: &Spot| {
            let along = spot.element().and_then(|it| before.element(it)).filter(|it| it.role == Role::Construction);
            along.is_some_and(|it| it.curve.is_line() && whole.distance_to(it.curve.at(0.5)) < SAME_POINT)
        };
        let mut added = Vec::new();
        self.constraints.retain(|constraint| match constraint {
            Constraint::Coincident(sharp, end) if *end == ends(name)[which] && is_sharp(sharp) => {
                added.extend(on_both(sharp));
                false
            }
            _ => true,
        });
        self.elements[index].curve.ends_mut().into_iter().for_each(|own| *own[which] = to);
        let is_broken = |it: &Constraint| it.elements().contains(&name) && !self.meets(it);
        let is_off = |it: &Dimension| self.measured(&it.measure) != before.measured(&it.measure);
        let broken = Vec::from_iter(self.constraints.iter().map(is_broken));
        let off =
            Vec::from_iter(self.dimensions.iter().map(|it| is_off(it) && !matches!(it.measure, Measure::Angle(..))));
        if broken.contains(&true) || off.contains(&true) {
            let sharp = self.add(whole, Role::Construction);
            self.constraints.iter_mut().zip(broken).filter(|it| it.1).for_each(|(it, _)| it.rename(name, &sharp));
            for (dimension, _) in self.dimensions.iter_mut().zip(off).filter(|it| it.1) {
                dimension.measure = dimension.measure.renamed(name, &sharp);
            }
            added.push(Constraint::Coincident(ends(&sharp)[1 - which].clone(), ends(name)[1 - which].clone()));
            added.extend(on_both(&ends(&sharp)[which]));
        }
        self.constraints.extend(added);
    }
}
