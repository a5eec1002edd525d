//! A sketch made fit for Creo's sketcher: lines, arcs and circles, measured from two references, with nothing said twice.

use crate::formats::neutral::arcs;
use crate::formats::plan::{Caveat, welded_curves};
use crate::formats::unique::UniqueNames;
use crate::geometry::{Curve, Point2, Point3, SAME_POINT, Vector2};
use crate::sketch::{Constraint, Element, Measure, Role, Sketch, Spot};
use std::collections::{HashMap, HashSet};

pub struct Drawing {
    /// Its first two elements are the references: one upright and one level.
    pub sketch: Sketch,
    /// How many of its first dimensions are the user's. The rest stand for what was fixed.
    pub own_dimensions: usize,
    /// A point on the part's edge that each other reference element follows.
    pub edges: HashMap<String, Point3>,
    /// Whether arcs stand in for a curve of its profile.
    pub has_stand_ins: bool,
    pub caveats: Vec<Caveat>,
    names: UniqueNames,
}

impl Drawing {
    /// `crossing` is where its references cross. A revolve about a line that it does not have gives its `axis`.
    pub fn of(drawn: &Sketch, edges: HashMap<String, Point3>, crossing: Point2, axis: Option<[Point2; 2]>) -> Self {
        let (mut sketch, mut names) = (drawn.clone(), UniqueNames::default());
        for (element, curve) in sketch.elements.iter_mut().zip(welded_curves(drawn)) {
            names.claim(&element.name);
            element.curve = curve;
        }
        let mut drawing = Self { sketch, own_dimensions: 0, edges, has_stand_ins: false, caveats: Vec::new(), names };
        drawing.simplify_curves(drawn.is_artwork());
        let has_intent = !(drawn.constraints.is_empty() && drawn.dimensions.is_empty());
        if let Some([start, end]) = axis.filter(|_| drawn.elements.iter().all(|it| it.role != Role::Axis)) {
            let name = drawing.add("Axis", Curve::Line { start, end }, Role::Axis);
            let held = [Constraint::On(Spot::Origin, name.clone()), Constraint::Vertical(name)];
            drawing.sketch.constraints.extend(held.into_iter().filter(|_| has_intent));
        }
        drawing.add_references(crossing);
        if has_intent {
            drawing.keep_independent();
        }
        drawing
    }

    pub fn add(&mut self, stem: &str, curve: Curve, role: Role) -> String {
        let name = self.names.claim(stem);
        self.sketch.elements.push(Element { name: name.clone(), curve, role });
        name
    }

    /// Whether anything cites a line's ends or its length, which an endless line does not have.
    pub fn needs_ends(&self, line: &str) -> bool {
        let is_end = |spot: &Spot| spot.element() == Some(line);
        let cited = |constraint: &Constraint| match constraint {
            Constraint::Coincident(a, b) | Constraint::Level(a, b) | Constraint::Upright(a, b) => {
                is_end(a) || is_end(b)
            }
            Constraint::Symmetric(a, b, _) => is_end(a) || is_end(b),
            Constraint::On(spot, _) | Constraint::Pinned(spot) => is_end(spot),
            Constraint::Equal(..) | Constraint::Midpoint(..) | Constraint::Fixed(_) => {
                constraint.elements().contains(&line)
            }
            _ => false,
        };
        let measured = |measure: &Measure| match measure {
            Measure::Offset(spot, _) => is_end(spot),
            Measure::Angle(..) => false,
            _ => measure.elements().contains(&line),
        };
        self.sketch.constraints.iter().any(cited) || self.sketch.dimensions.iter().any(|it| measured(&it.measure))
    }

    /// Free curves become arcs, whose ends keep the coincidences. Curves of no length go.
    fn simplify_curves(&mut self, is_artwork: bool) {
        let is_unfit = |it: &&Element| it.curve.is_free_form() || it.curve.length() < SAME_POINT;
        for element in Vec::from_iter(self.sketch.elements.iter().filter(is_unfit).cloned()) {
            let Element { name, curve, role } = &element;
            if curve.is_free_form() && *role == Role::Profile {
                let (first, pieces) = (self.sketch.elements.len(), arcs::approximate(curve).pieces);
                let what = match is_artwork {
                    false => format!("{name} is written as {} arcs", pieces.len()),
                    true => "its free curves are written as arcs".into(),
                };
                self.report(format!("{what}, within {} mm", arcs::TOLERANCE));
                self.has_stand_ins = true;
                pieces.into_iter().for_each(|piece| drop(self.add(name, piece, *role)));
                let spots = Vec::from_iter(self.sketch.elements.iter().skip(first).flat_map(Element::spots));
                for (old, at) in element.spots().into_iter().filter(|it| matches!(it.0, Spot::Start(_) | Spot::End(_)))
                {
                    let Some((new, _)) = spots.iter().find(|it| (it.1 - at).norm() < SAME_POINT) else { continue };
                    for constraint in &mut self.sketch.constraints {
                        if let Constraint::Coincident(a, b) = constraint {
                            [a, b].into_iter().filter(|it| **it == old).for_each(|it| *it = new.clone());
                        }
                    }
                }
            }
            let count = |sketch: &Sketch| sketch.constraints.len() + sketch.dimensions.len();
            let before = count(&self.sketch);
            self.sketch.remove(name);
            if count(&self.sketch) < before && curve.is_free_form() {
                self.report("the constraints and dimensions on its free curves are left out");
            }
        }
    }

    /// A sketch's own axis serves where it lies on one. Any other reference that follows no edge is fixed, or else goes.
    fn add_references(&mut self, crossing: Point2) {
        for (place, (stem, along)) in [("Upright", Vector2::y()), ("Level", Vector2::x())].into_iter().enumerate() {
            let line = Curve::Line { start: crossing, end: crossing + along };
            let lies_there = |it: &Element| {
                let is_along = it.curve.tangent(0.0).dot(&along) > 0.5 && crossing[place].abs() < 1e-9;
                it.is_sketch_axis() && is_along && !self.needs_ends(&it.name)
            };
            let own = self.sketch.elements.iter().position(lies_there).map(|it| self.sketch.elements.remove(it).name);
            let name = own.unwrap_or_else(|| self.names.claim(stem));
            self.sketch.elements.insert(place, Element { name, curve: line, role: Role::Reference });
        }
        let Sketch { elements, constraints, dimensions, .. } = &mut self.sketch;
        let names =
            constraints.iter().map(Constraint::elements).chain(dimensions.iter().map(|it| it.measure.elements()));
        let cited = HashSet::<String>::from_iter(names.flatten().map(String::from));
        let mut others = elements.split_off(2);
        others.retain(|it| it.role != Role::Reference || cited.contains(&it.name));
        for element in others.iter_mut().filter(|it| it.role == Role::Reference && !self.edges.contains_key(&it.name)) {
            element.role = Role::Construction;
            constraints.push(Constraint::Fixed(element.name.clone()));
        }
        elements.extend(others);
    }

    /// Creo fixes nothing, so what was fixed gets dimensions from the references, as far as it is still free.
    fn keep_independent(&mut self) {
        let mut holds = Vec::new();
        let references = [0, 1].map(|place| self.sketch.elements[place].name.clone());
        let place = |spot: Spot| references.clone().map(|reference| Measure::Offset(spot.clone(), reference));
        for constraint in std::mem::take(&mut self.sketch.constraints) {
            match constraint {
                Constraint::Pinned(spot) => holds.extend(place(spot)),
                Constraint::Fixed(name) => {
                    let Some(element) = self.sketch.element(&name) else { continue };
                    holds.extend(
                        element.curve.radius().filter(|_| element.point().is_none()).map(|_| Measure::Radius(name)),
                    );
                    holds.extend(element.spots().into_iter().rev().flat_map(|(spot, _)| place(spot)));
                }
                other => self.sketch.constraints.push(other),
            }
        }
        let relations = self.sketch.relations();
        let joints = relations.joints.into_iter().map(|[a, b]| Constraint::Coincident(a, b));
        self.sketch.constraints = joints.chain(relations.constraints).collect();
        for (place, dimension) in std::mem::take(&mut self.sketch.dimensions).into_iter().enumerate() {
            let is_flat = matches!(dimension.measure, Measure::Angle(..)) && dimension.value.number % 180.0 == 0.0;
            match relations.dimensions.contains(&place) && !is_flat {
                true => self.sketch.dimensions.push(dimension),
                false => self.report(format!("its {} is left out, since Creo would refuse it", dimension.name)),
            }
        }
        if relations.is_looser {
            self.report("a constraint that partly repeats others is left out");
        }
        self.own_dimensions = self.sketch.dimensions.len();
        self.sketch.dimension_all(holds);
    }

    fn report(&mut self, what: impl Into<Caveat>) {
        let what = what.into();
        if !self.caveats.contains(&what) {
            self.caveats.push(what);
        }
    }
}
