//! The trial: a small sketch in which snaps are tried, and its way back into the real one.

use super::Placed;
use super::ends::move_end;
use super::fidelity::{Fidelity, displacement};
use super::neighbours::{Neighbours, SnapSource, SnapTarget, end_spot};
use crate::geometry::{Curve, Point2, SAME_POINT, SOLVED_DIRECTION};
use crate::sketch::{Condition, Constraint, Constraints, Element, Elements, Role, Sketch, Spot};
use std::ops::Range;

/// Attempts stop after so many curves have been solved in all, so that a scribble of hundreds of sides stays quick.
const EFFORT: usize = 6000;

pub struct Trial<'a> {
    /// The earlier curves that may move, then the new ones, then as Reference elements whatever those cite.
    pub sketch: Sketch,
    pub first_new: usize,
    /// The earlier curves as they were before this stroke.
    pub former: Vec<Curve>,
    /// The ends of earlier curves that were cut or lengthened, as element and end.
    pub trimmed: Vec<(usize, usize)>,
    pub conditions: Vec<Condition>,
    pub fidelity: Fidelity,
    pub snaps: Vec<&'static str>,
    /// Millimetres in a pixel.
    pub px: f64,
    pub neighbours: &'a Neighbours<'a>,
    first_constraint: usize,
    original: &'a Sketch,
    effort: usize,
}

/// What a trial adds to its sketch.
pub struct Snapped {
    moved: Elements,
    new: Vec<Element>,
    /// Under their names in the trial.
    edges: Vec<(Element, usize)>,
    constraints: Vec<Constraint>,
    snaps: Vec<&'static str>,
}

impl<'a> Trial<'a> {
    /// Takes the elements of `chain`, with all that holds them.
    pub fn new(original: &'a Sketch, chain: &[usize], neighbours: &'a Neighbours<'a>, px: f64) -> Self {
        let elements: Elements = chain.iter().map(|index| original.elements[*index].clone()).collect();
        let names = Vec::from_iter(elements.iter().map(|element| element.name.as_str()));
        let concerns = |cited: Vec<&str>| cited.iter().any(|name| names.contains(name));
        let mut constraints = Constraints::from_iter(original.constraints_on(&names).iter().map(|it| it.1.clone()));
        let dimensions = original.dimensions.iter().filter(|d| concerns(d.measure.elements())).cloned().collect();
        // Curves from files meet without constraints, and must not come apart.
        for &index in chain {
            let element = &original.elements[index];
            for (which, end) in element.curve.ends().into_iter().flatten().enumerate() {
                let others = super::ends::ends_at(original, end).into_iter().filter(|(other, _)| *other != index);
                let spots = others.map(|(other, its)| end_spot(&original.elements[other].name, its));
                constraints.extend(spots.map(|spot| Constraint::Coincident(spot, end_spot(&element.name, which))));
            }
        }
        Self {
            first_new: elements.len(),
            first_constraint: constraints.len(),
            former: elements.iter().map(|element| element.curve.clone()).collect(),
            sketch: Sketch { elements, constraints, dimensions, ..Sketch::default() },
            trimmed: Vec::new(),
            conditions: Vec::new(),
            fidelity: Fidelity::default(),
            snaps: Vec::new(),
            px,
            neighbours,
            original,
            effort: 0,
        }
    }

    /// Brings in what the constraints cite, once the trial's own curves are all there.
    pub fn begin(&mut self) {
        let by_constraints = self.sketch.constraints.iter().flat_map(Constraint::elements);
        let by_dimensions = self.sketch.dimensions.iter().flat_map(|dimension| dimension.measure.elements());
        for name in by_constraints.chain(by_dimensions).map(String::from).collect::<Vec<_>>() {
            if let (None, Some(element)) = (self.sketch.element(&name), self.original.element(&name)) {
                self.sketch.elements.push(Element { role: Role::Reference, ..element.clone() });
            }
        }
    }

    /// The indices of the curves that may move.
    pub fn own(&self) -> Range<usize> {
        0..self.fidelity.drawn.len()
    }

    pub fn fresh(&self) -> Range<usize> {
        self.first_new..self.own().end
    }

    pub fn curve(&self, index: usize) -> &Curve {
        &self.sketch.elements[index].curve
    }

    pub fn name(&self, index: usize) -> String {
        self.sketch.elements[index].name.clone()
    }

    pub fn end(&self, (index, which): (usize, usize)) -> Spot {
        end_spot(&self.sketch.elements[index].name, which)
    }

    pub fn line(&self, index: usize) -> Option<[Point2; 2]> {
        self.curve(index).segment()
    }

    pub fn is_level(&self, index: usize) -> bool {
        self.line(index).is_some_and(|[a, b]| (b - a).abs().min() < SOLVED_DIRECTION * (b - a).norm())
    }

    /// Every end of the curves that may move, as element and end, with its place.
    pub fn tips(&self) -> impl Iterator<Item = ((usize, usize), Point2)> {
        self.own().filter_map(|i| self.curve(i).ends().map(|[a, b]| [((i, 0), a), ((i, 1), b)])).flatten()
    }

    /// The end of another curve that this one meets.
    pub fn mate(&self, tip: (usize, usize)) -> Option<(usize, usize)> {
        let at = self.curve(tip.0).ends()?[tip.1];
        self.tips().find(|(other, end)| other.0 != tip.0 && (end - at).norm() < SAME_POINT).map(|(other, _)| other)
    }

    /// One end for each corner and each free end.
    pub fn corners(&self) -> Vec<((usize, usize), Point2)> {
        self.tips().filter(|(tip, _)| self.mate(*tip).is_none_or(|mate| *tip < mate)).collect()
    }

    pub fn is_closed(&self) -> bool {
        self.tips().all(|(tip, _)| self.mate(tip).is_some())
    }

    /// Those of some neighbours that stay still, and so can be snapped to.
    pub fn still(&self, some: impl Iterator<Item = SnapTarget<'a>>) -> impl Iterator<Item = SnapTarget<'a>> {
        some.filter(|neighbour| match neighbour.source {
            SnapSource::Element(name) => self.sketch.elements.iter().take(self.first_new).all(|own| own.name != name),
            SnapSource::Edge(_) => true,
        })
    }

    /// What stays still within `reach` of a box, and perhaps more.
    pub fn near(&self, region: [Point2; 2], reach: f64) -> impl Iterator<Item = SnapTarget<'a>> {
        self.still(self.neighbours.near(region, reach))
    }

    /// Makes a neighbour known to the trial, and returns its name there.
    pub fn cite(&mut self, neighbour: SnapTarget) -> String {
        let name = neighbour.name().into_owned();
        if self.sketch.element(&name).is_none() {
            self.sketch.elements.push(Element {
                name: name.clone(),
                curve: neighbour.curve.clone(),
                role: Role::Reference,
            });
        }
        name
    }

    /// Keeps the constraints if they can all be met and leave the drawing like itself.
    pub fn snap(&mut self, word: &'static str, constraints: &[Constraint]) -> bool {
        let kept = !constraints.is_empty() && self.try_all(constraints, &[]);
        self.snaps.extend(kept.then_some(word));
        kept
    }

    /// Together they are quicker, and pass through no lopsided shape. Failing that, as many as will go.
    pub fn snap_each(&mut self, word: &'static str, constraints: &[Constraint]) {
        if !self.snap(word, constraints) && constraints.len() > 1 {
            for constraint in constraints.chunks(1) {
                self.snap(word, constraint);
            }
        }
    }

    /// Cuts or lengthens a curve at a free end, and holds it there.
    pub fn land(
        &mut self,
        (index, which): (usize, usize),
        at: Point2,
        constraints: &[Constraint],
        conditions: &[Condition],
    ) -> bool {
        let (curve, mut drawn) = (self.curve(index).clone(), self.fidelity.drawn.clone());
        move_end(&mut self.sketch.elements[index].curve, which, at);
        move_end(&mut drawn[index], which, at);
        let fidelity = std::mem::replace(&mut self.fidelity, Fidelity::of(drawn, self.px));
        let kept = self.try_all(constraints, conditions);
        if kept {
            self.trimmed.push((index, which));
        } else {
            (self.sketch.elements[index].curve, self.fidelity) = (curve, fidelity);
        }
        kept
    }

    pub fn try_all(&mut self, constraints: &[Constraint], conditions: &[Condition]) -> bool {
        self.try_within(constraints, conditions, f64::INFINITY)
    }

    /// As [`Self::try_all`], if nothing moves farther than `reach`.
    pub fn try_within(&mut self, constraints: &[Constraint], conditions: &[Condition], reach: f64) -> bool {
        if !self.spend() {
            return false;
        }
        let (before, counts) = (self.sketch.elements.clone(), [self.sketch.constraints.len(), self.conditions.len()]);
        self.sketch.constraints.extend(constraints.iter().cloned());
        self.conditions.extend_from_slice(conditions);
        let kept = self.sketch.try_solve(&self.conditions)
            && (self.sketch.elements == before
                || self.own().all(|index| displacement(&before[index].curve, self.curve(index)) <= reach)
                    && self.fidelity.admits(&self.sketch.elements));
        if !kept {
            self.sketch.elements = before;
            self.sketch.constraints.truncate(counts[0]);
            self.conditions.truncate(counts[1]);
        }
        kept
    }

    /// Whether nothing so far settles what `condition` would.
    pub fn is_open(&mut self, condition: &Condition) -> bool {
        self.spend() && self.sketch.is_open_to_choice(&self.conditions, condition)
    }

    fn spend(&mut self) -> bool {
        self.effort += self.own().len();
        self.effort <= EFFORT
    }

    pub fn finish(mut self) -> Snapped {
        self.sketch.tidy();
        let mut snapped = self.sketch.constraints.split_off(self.first_constraint);
        snapped.sort_by_key(precedence);
        self.sketch.constraints.extend(snapped);
        self.sketch.drop_redundant(self.first_constraint);
        let constraints = self.sketch.constraints.split_off(self.first_constraint);
        let mut cited = self.sketch.elements.split_off(self.own().end);
        cited.retain(|element| self.original.element(&element.name).is_none());
        cited.retain(|element| {
            constraints.iter().any(|constraint| constraint.elements().contains(&element.name.as_str()))
        });
        let edges =
            cited.into_iter().filter_map(|element| SnapSource::edge_named(&element.name).map(|index| (element, index)));
        let mut snaps = Vec::new();
        for word in self.snaps {
            if !snaps.contains(&word) {
                snaps.push(word);
            }
        }
        let new = self.sketch.elements.split_off(self.first_new);
        Snapped { moved: self.sketch.elements, new, edges: edges.collect(), constraints, snaps }
    }
}

/// Of constraints that imply one another, the first is kept. Those of two equations cannot be kept in part.
fn precedence(constraint: &Constraint) -> u8 {
    match constraint {
        Constraint::Coincident(..) | Constraint::Fixed(_) | Constraint::Pinned(_) => 0,
        Constraint::Concentric(..) => 1,
        Constraint::Symmetric(..) | Constraint::Midpoint(..) | Constraint::Collinear(..) => 2,
        Constraint::On(..) => 3,
        Constraint::Horizontal(_) | Constraint::Vertical(_) | Constraint::Level(..) | Constraint::Upright(..) => 4,
        Constraint::Tangent(..) => 5,
        Constraint::Parallel(..) => 6,
        Constraint::Perpendicular(..) => 7,
        Constraint::Equal(..) => 8,
    }
}

impl Snapped {
    pub fn commit(mut self, sketch: &mut Sketch) -> Placed {
        for moved in self.moved {
            if let Some(element) = sketch.element_mut(&moved.name) {
                element.curve = moved.curve;
            }
        }
        let elements = self.new.iter().map(|element| element.name.clone()).collect();
        sketch.elements.extend(self.new);
        let mut references = Vec::new();
        for (edge, index) in self.edges {
            let name = sketch.add(edge.curve, Role::Reference);
            self.constraints.iter_mut().for_each(|constraint| constraint.rename(&edge.name, &name));
            references.push((name, index));
        }
        self.constraints.iter().flat_map(Constraint::elements).for_each(|name| sketch.adopt_axis(name));
        sketch.constraints.extend(self.constraints);
        Placed { elements, references, snaps: self.snaps }
    }
}
