//! Fully dimensioning a sketch. Ties are proposed in the order that a designer would think of them, and each is kept
//! if it holds already and the others do not imply it.

mod figures;
mod places;
mod relations;
mod sizes;
#[cfg(test)]
mod tests;
mod tie;

use super::{Constraint, Element, Role, Sketch};
use crate::geometry::{ALREADY_MET, Curve, LEAST_SIZE, SAME_POINT};
use crate::support::error::{Error, Result};
use figures::Layout;
use std::collections::HashSet;
use tie::{Standard, Tie};

/// Several steps compare every curve with every other.
const MOST_CURVES: usize = 500;
const MOST_SPLINE_POINTS: usize = 2000;

/// A tie that barely holds a point would move it twenty times as far as its own value changes.
const FIRM: Standard = Standard { miss: ALREADY_MET, least_pivot: 0.05, least_size: LEAST_SIZE };
/// The kernel takes such ends for one point already, and an edit must not part them.
const JOINING: Standard = Standard { miss: SAME_POINT, ..FIRM };
const LAST_RESORT: Standard = Standard { least_pivot: 1e-6, least_size: 0.0, ..FIRM };

/// What a sketch's dimensions depend on outside it.
pub struct Surroundings<'a> {
    /// Those of the face that it lies on. With none, it is placed from its origin.
    pub edges: &'a [Curve],
    /// False where a new construction line would change a feature.
    pub takes_guides: bool,
    /// The formula that cites one of its dimensions.
    pub formula_citing: &'a dyn Fn(&str) -> String,
}

impl Sketch {
    /// Takes away every freedom, and moves nothing. Gives each new reference element's name, and its place in `edges`.
    pub fn fully_dimension(&mut self, surroundings: &Surroundings) -> Result<Vec<(String, usize)>> {
        self.check_size()?;
        if self.freedom().degrees == 0 {
            return Ok(Vec::new());
        }
        let mut tied = self.clone();
        tied.solve()?;
        let edges = tied.lend(surroundings.edges);
        tied.keep(relations::joints(&tied), JOINING, surroundings)?;
        if edges.is_empty() {
            tied.fix_centre_lines(surroundings)?;
        }
        tied.keep(relations::contacts(&tied), FIRM, surroundings)?;
        tied.solve()?;
        let drawn = tied.clone();
        let layout = Layout::of(&drawn, &edges);
        tied.keep(relations::directions(&layout), FIRM, surroundings)?;
        let ties = [relations::anchors(&layout), relations::alignments(&layout), sizes::of(&layout)];
        tied.keep(ties.into_iter().flatten().chain(places::of(&layout)).collect(), FIRM, surroundings)?;
        for standard in [FIRM, LAST_RESORT] {
            tied.keep(places::of_the_rest(&tied), standard, surroundings)?;
        }
        let adopted = tied.return_unused(self, &edges);
        tied.solve()?;
        if tied.freedom().degrees > 0 {
            return Err(Error::new("some of its curves are so nearly degenerate that no dimension holds them")
                .remedy("Draw them again, or fix them."));
        }
        *self = tied;
        Ok(adopted)
    }

    fn check_size(&self) -> Result<()> {
        let points = |it: &Element| if let Curve::Spline { points, .. } = &it.curve { points.len() } else { 0 };
        let counts = [
            (self.own().count(), MOST_CURVES, "curves"),
            (self.own().map(points).sum(), MOST_SPLINE_POINTS, "points of splines"),
        ];
        let excess = counts.into_iter().find(|(count, most, _)| count > most);
        excess.map_or(Ok(()), |(count, most, what)| {
            Err(Error::new(format!("it has {count} {what}, and at most {most} can be fully dimensioned"))
                .remedy("Split it into several sketches."))
        })
    }

    /// The elements that the solver may move.
    fn own(&self) -> impl Iterator<Item = &Element> + Clone {
        self.elements.iter().filter(|element| element.role != Role::Reference)
    }

    /// Where a centre line starts and ends means nothing, so that should not cost dimensions. Fixing it takes the place
    /// of what held it level or on an axis. One that ends on another curve, or follows one, is left.
    fn fix_centre_lines(&mut self, surroundings: &Surroundings) -> Result<()> {
        let ends_alone = |line: &&Element| {
            let others = || self.own().filter(|it| it.name != line.name);
            figures::ends_of(line).all(|(_, end)| others().all(|it| it.curve.distance_to(end) > SAME_POINT))
        };
        let lines = self.own().filter(|it| it.role == Role::Axis).filter(ends_alone);
        for name in Vec::from_iter(lines.map(|line| line.name.clone())) {
            let is_other = |cited: &&str| *cited != name && !self.element(cited).is_some_and(Element::is_sketch_axis);
            let mut fixed = self.clone();
            fixed.constraints.retain(|it| !it.elements().contains(&&*name) || it.elements().iter().any(is_other));
            let count = fixed.constraints.len();
            fixed.keep(relations([Constraint::Fixed(name)]), FIRM, surroundings)?;
            if fixed.constraints.len() > count {
                *self = fixed;
            }
        }
        Ok(())
    }

    /// Makes the axes and these edges elements, for ties to cite, and gives the names of the edges.
    fn lend(&mut self, edges: &[Curve]) -> Vec<String> {
        Self::axes().iter().for_each(|axis| self.adopt_axis(&axis.name));
        let lend = |(place, curve): (usize, &Curve)| {
            let is_it =
                |it: &&Element| it.role == Role::Reference && !it.is_sketch_axis() && it.curve.is_same_as(curve);
            self.elements.iter().find(is_it).map(|known| known.name.clone()).unwrap_or_else(|| {
                // It ends in no digit, so it uses up no serial number.
                let name = format!("(edge {place})");
                self.elements.push(Element { name: name.clone(), curve: curve.clone(), role: Role::Reference });
                name
            })
        };
        edges.iter().enumerate().map(lend).collect()
    }

    /// Removes what was lent to `original` and is not cited, and gives the other edges lasting names.
    fn return_unused(&mut self, original: &Self, edges: &[String]) -> Vec<(String, usize)> {
        let measured = self.dimensions.iter().map(|it| it.measure.elements());
        let cited = self.constraints.iter().map(Constraint::elements).chain(measured).flatten();
        let cited: HashSet<String> = cited.map(String::from).collect();
        let is_lent = |it: &Element| it.role == Role::Reference && original.element(&it.name).is_none();
        let (lent, mut adopted) = (self.elements.extract(is_lent), Vec::new());
        for Element { name, curve, role } in lent.into_iter().filter(|it| cited.contains(&it.name)) {
            let Some(place) = edges.iter().position(|edge| *edge == name) else {
                self.adopt_axis(&name);
                continue;
            };
            let lasting = self.add(curve, role);
            self.constraints.iter_mut().for_each(|it| it.rename(&name, &lasting));
            self.dimensions.iter_mut().for_each(|it| it.measure = it.measure.renamed(&name, &lasting));
            adopted.push((lasting, place));
        }
        adopted
    }
}

fn relations(constraints: impl IntoIterator<Item = Constraint>) -> Vec<Tie> {
    constraints.into_iter().map(Tie::Relation).collect()
}
