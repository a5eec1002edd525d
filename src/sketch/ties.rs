//! Tying new curves to their originals. Only ordinary constraints and construction lines are used, so every export
//! holds the ties, and only those are kept that the others do not imply.

use super::{Constraint, Element, Measure, Role, Sketch, Spot};
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, unit_at};
use crate::support::error::{Error, Result};
use std::f64::consts::TAU;

/// Each tie costs a rank test of the whole sketch, so so many curves take a second or two.
pub(super) const MAX_NEW_CURVES: usize = 400;

impl Sketch {
    /// Adds those of the constraints that are wholly new. The curves must meet them already.
    pub fn tie(&mut self, constraints: impl IntoIterator<Item = Constraint>) {
        let first = self.constraints.len();
        self.constraints.extend(constraints);
        self.drop_redundant(first);
    }

    /// Keeps the guides and constraints that `build` adds, if the sketch is then less free, and not yet down to `rigid`.
    pub(super) fn brace(&mut self, rigid: usize, build: impl FnOnce(&mut Self)) {
        let degrees = self.freedom().degrees;
        if degrees > rigid {
            let mut braced = self.clone();
            build(&mut braced);
            braced.drop_redundant(self.constraints.len());
            if braced.freedom().degrees < degrees {
                *self = braced;
            }
        }
    }

    /// A construction line that joins two points, unless they are in one place.
    pub fn guide_between(&mut self, from: &Spot, to: &Spot) -> Option<String> {
        let (start, end) = self.position(from).zip(self.position(to)).filter(|(a, b)| (a - b).norm() > SAME_POINT)?;
        let line = self.add(Curve::Line { start, end }, Role::Construction);
        self.constraints.push(Constraint::Coincident(from.clone(), Spot::Start(line.clone())));
        self.constraints.push(Constraint::Coincident(to.clone(), Spot::End(line.clone())));
        Some(line)
    }

    /// Makes a line horizontal or vertical if it is so now, and says whether it was.
    pub(super) fn keep_level(&mut self, line: &str) -> bool {
        let ways = [Constraint::Horizontal, Constraint::Vertical].map(|way| way(line.into()));
        ways.into_iter().find(|way| self.meets(way)).map(|way| self.tie([way])).is_some()
    }

    /// The elements that a tool works on, each once. It makes `times` new curves of each.
    pub(super) fn originals(&self, names: &[String], times: usize) -> Result<Vec<Element>> {
        if let Some(missing) = names.iter().find(|name| self.element(name).is_none()) {
            return Err(Error::new(format!("the sketch has no curve `{missing}`")).remedy("Name one of its curves."));
        }
        let is_wanted = |element: &&Element| names.contains(&element.name) && !element.is_sketch_axis();
        let originals = Vec::from_iter(self.elements.iter().filter(is_wanted).cloned());
        match originals.len().saturating_mul(times) {
            0 => Err(Error::new("no curve is selected").remedy("Tap the curves first, or draw a lasso round them.")),
            1..=MAX_NEW_CURVES => Ok(originals),
            count => Err(Error::new(format!("that would be {count} new curves, and the limit is {MAX_NEW_CURVES}"))
                .remedy("Make fewer, or pattern the feature instead.")),
        }
    }

    /// Adds a curve that is made from `original`. One that is made from a model edge is part of the profile.
    pub(super) fn add_like(&mut self, original: &Element, curve: Curve) -> Element {
        let role = match original.role {
            Role::Profile | Role::Reference => Role::Profile,
            Role::Construction | Role::Axis => Role::Construction,
        };
        Element { name: self.add(curve.clone(), role), curve, role }
    }

    /// Joins the points of these elements that are in one place, and gives one spot for each place.
    pub(super) fn join(&mut self, elements: &[Element]) -> Vec<(Spot, Point2)> {
        let mut places: Vec<(Spot, Point2)> = Vec::new();
        for (spot, point) in elements.iter().flat_map(Element::spots) {
            match places.iter().find(|(_, known)| (known - point).norm() < SAME_POINT) {
                Some((first, _)) => self.constraints.push(Constraint::Coincident(first.clone(), spot)),
                None => places.push((spot, point)),
            }
        }
        places
    }

    /// Draws a profile curve over each of these reference curves, which stays on it.
    pub fn trace(&mut self, names: &[String]) -> Result<()> {
        for original in self.originals(names, 1)? {
            let copy = self.add_like(&original, original.curve.clone());
            let pairs = original.spots().into_iter().zip(copy.spots()).map(|(a, b)| Constraint::Coincident(a.0, b.0));
            let mut ties = Vec::from_iter(pairs);
            let (own, its) = (copy.name.clone(), original.name.clone());
            match copy.curve {
                Curve::Circle { .. } => ties.push(Constraint::Equal(its, own)),
                // Its centre is held too, so the second end has only one way left to go.
                Curve::Arc { centre, end, .. } => {
                    let along = if (end - centre).iamax() == 0 { Constraint::Level } else { Constraint::Upright };
                    ties[1] = along(Spot::End(its), Spot::End(own));
                }
                _ => {}
            }
            self.constraints.extend(ties);
        }
        self.solve()
    }

    /// Draws a regular polygon in a circle, which becomes its construction circle. `first` is a corner's heading.
    pub fn inscribe_polygon(&mut self, circle: &str, sides: u32, first: f64) {
        let Some(element) = self.elements.iter_mut().find(|element| element.name == circle) else { return };
        let Some((centre, radius)) = element.curve.circle() else { return };
        element.role = Role::Construction;
        let way = |corner: u32| -> Vector2 { unit_at(first + TAU * f64::from(corner % sides) / f64::from(sides)) };
        let corners = Vec::from_iter((0..=sides).map(|corner| centre + way(corner) * radius));
        let lines = Vec::from_iter(Curve::chords(&corners).map(|side| self.add(side, Role::Profile)));
        for (index, line) in lines.iter().enumerate() {
            let next = Spot::Start(lines[(index + 1) % lines.len()].clone());
            self.constraints.push(Constraint::Coincident(Spot::End(line.clone()), next.clone()));
            self.constraints.push(Constraint::On(next, circle.into()));
            self.constraints.extend((index > 0).then(|| Constraint::Equal(lines[0].clone(), line.clone())));
        }
        lines.iter().any(|line| self.keep_level(line));
        self.tidy();
    }

    /// Rounds the corners at these points alike, and gives what measures their radius.
    pub fn round_corners(&mut self, corners: &[Spot], radius: f64) -> Result<Measure> {
        let pairs = corners.iter().map(|corner| {
            let unfit =
                || Error::new(format!("{corner} is not a corner of two lines")).remedy("Tap where two lines meet.");
            self.corner_at(corner).ok_or_else(unfit)
        });
        let mut first = None;
        for pair in pairs.collect::<Result<Vec<_>>>()? {
            let arc = self.round_corner(pair, radius)?;
            match &first {
                Some(first) => self.constraints.push(Constraint::Equal(String::clone(first), arc)),
                None => first = Some(arc),
            }
        }
        first.map(Measure::Radius).ok_or_else(|| Error::new("no corner is selected").remedy("Tap a corner first."))
    }

    /// The ends of the two profile lines that meet at a point, if nothing else of the profile ends there.
    pub fn corner_at(&self, spot: &Spot) -> Option<[Spot; 2]> {
        let at = self.position(spot)?;
        let ends = self.profile().flat_map(|element| element.spots().into_iter().map(move |it| (element, it)));
        let there =
            ends.filter(|(_, (spot, point))| !matches!(spot, Spot::Centre(_)) && (point - at).norm() < SAME_POINT);
        let there = there.map(|(element, (spot, _))| element.curve.is_line().then_some(spot));
        there.collect::<Option<Vec<Spot>>>()?.try_into().ok()
    }
}
