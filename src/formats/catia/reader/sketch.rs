//! A sketch's curves, its shared points and its axis.

use super::classes::Group;
use super::document::{Document, Id};
use super::drawing::ENDS;
use super::translation::{Translation, lacks};
use super::unsupported;
use crate::formats::relation::knots;
use crate::formats::unique::UniqueNames;
use crate::geometry::{Curve, Point2, SAME_POINT};
use crate::history::{BasePlane, PlacedSketch, Projection};
use crate::sketch::{Constraint, Element, Role, Sketch, Spot};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

/// The solver's work grows faster than a sketch does.
const MAX_OBJECTS: usize = 30_000;
/// A history has no lone points, so the centre of a circle this small stands in for one.
const MARKER_RADIUS: f64 = 0.25;

/// A sketch on its way out of the document.
pub struct SketchInWork<'a> {
    pub document: &'a Document,
    pub id: Id,
    pub sketch: Sketch,
    /// The name of each curve object's element.
    elements: HashMap<Id, String>,
    /// The first spot that each point object was found at.
    spots: HashMap<Id, Spot>,
    taken: UniqueNames,
    pub dimension_names: UniqueNames,
}

impl Translation<'_> {
    pub fn sketch(&mut self, id: Id) -> Result<PlacedSketch> {
        let document = self.document;
        if document.nodes[id].children.len() > MAX_OBJECTS {
            let cause = format!("it has over {MAX_OBJECTS} points, curves and constraints");
            return Err(Error::new(cause).remedy("Split it."));
        }
        let support = self.support(id, "Support")?;
        let (sketch, elements, taken, dimension_names) = Default::default();
        let spots = HashMap::from([(document.part(id, "AbsoluteAxis.Origin"), Spot::Origin)]);
        let mut outline = SketchInWork { document, id, sketch, elements, spots, taken, dimension_names };
        let mut projections = Vec::new();
        for curve in document.living(id).filter(|child| document.group(*child) == Group::Curve2D) {
            let (name, edge) = (self.names.of_node(curve), document.links(curve, "Edge").first());
            let role = match (document.is_on(curve, "Construction"), edge) {
                (true, Some(edge)) => {
                    projections.push(Projection::of_edge(name.clone(), self.edge(edge)?));
                    Role::Reference
                }
                (true, None) => Role::Construction,
                (false, _) => Role::Profile,
            };
            outline.draw(curve, &name, role)?;
            if let Some(doubt) = doubt(document, curve, role) {
                self.warn(curve, Error::new(format!("{name} of {} {doubt}", self.names.of_node(id))));
            }
        }
        self.constrain(&mut outline)?;
        outline.mark_axis()?;
        // A sketch that was never opened is empty, so any axes will do.
        let frame = document.frame(id).unwrap_or(BasePlane::Xy.frame());
        Ok(PlacedSketch { support, frame, sketch: outline.sketch, projections })
    }
}

fn doubt(document: &Document, curve: Id, role: Role) -> Option<&'static str> {
    match (document.class(curve), role) {
        ("Spline2D", Role::Profile) => Some("passes through the same points as in CATIA, but may differ between them"),
        ("Mark", Role::Profile) => Some("is a copy of an edge, and will not follow that edge"),
        _ => None,
    }
}

impl SketchInWork<'_> {
    /// Adds an element under a name like `wanted`.
    pub fn add(&mut self, wanted: &str, curve: Curve, role: Role) -> String {
        let name = self.taken.claim(wanted);
        self.sketch.elements.push(Element { name: name.clone(), curve, role });
        name
    }

    pub fn hold(&mut self, constraint: Constraint) {
        self.sketch.constraints.push(constraint);
    }

    fn draw(&mut self, id: Id, name: &str, role: Role) -> Result<()> {
        let (document, curve) = (self.document, self.document.curve(id)?);
        let name = self.add(name, curve.clone(), role);
        let attached = |member, spot: fn(String) -> Spot| Some((document.attached(id, member)?, spot(name.clone())));
        let mut ties = Vec::new();
        if let Curve::Spline { points, closed } = &curve {
            let poles = document.linked(id, "Poles").filter(|pole| document.position(*pole).is_some());
            ties.extend(poles.zip(knots(&name, points.len(), *closed)));
        } else if curve.ends().is_some() {
            ties.extend(attached(ENDS[0], Spot::Start).into_iter().chain(attached(ENDS[1], Spot::End)));
        }
        ties.extend(curve.centre().and_then(|_| attached("CenterPoint", Spot::Centre)));
        ties.into_iter().for_each(|(point, spot)| self.tie(point, spot));
        self.elements.insert(id, name);
        Ok(())
    }

    /// Says that a point object lies at a spot.
    pub fn tie(&mut self, point: Id, spot: Spot) {
        match self.spots.get(&point) {
            Some(first) => self.hold(Constraint::Coincident(first.clone(), spot)),
            None => drop(self.spots.insert(point, spot)),
        }
    }

    pub fn marker(&mut self, at: Point2, role: Role) -> Spot {
        Spot::Centre(self.add("Point", Curve::Circle { centre: at, radius: MARKER_RADIUS }, role))
    }

    pub fn spot(&mut self, point: Id) -> Result<Spot> {
        if let Some(spot) = self.spots.get(&point) {
            return Ok(spot.clone());
        }
        let at = self.document.position(point).ok_or_else(|| lacks("such point"))?;
        let spot = match self.document.class(point) {
            "ProjectedPoint" => self.end_of_reference(at).unwrap_or_else(|| self.marker(at, Role::Reference)),
            _ => self.marker(at, Role::Construction),
        };
        Ok(self.spots.entry(point).or_insert(spot).clone())
    }

    fn end_of_reference(&self, at: Point2) -> Option<Spot> {
        self.sketch.elements.iter().filter(|element| element.role == Role::Reference).find_map(|element| {
            let end = element.curve.ends()?.iter().position(|end| (end - at).norm() < SAME_POINT)?;
            Some([Spot::Start, Spot::End][end](element.name.clone()))
        })
    }

    /// The sketch's own axes become elements once something cites them.
    pub fn element(&mut self, curve: Id) -> Result<String> {
        if let Some(name) = self.elements.get(&curve) {
            return Ok(name.clone());
        }
        if self.document.class(curve) != "Direction" {
            return Err(unsupported(format!("citing {} in this sketch", self.document.name(curve))));
        }
        let name = if self.document.nodes[curve].serial == 1 { "HDirection" } else { "VDirection" };
        let name = self.add(name, self.document.curve(curve)?, Role::Reference);
        Ok(self.elements.entry(curve).or_insert(name).clone())
    }

    pub fn set_role(&mut self, name: &str, role: Role) {
        self.sketch.elements.iter_mut().filter(|element| element.name == name).for_each(|element| element.role = role);
    }

    /// In a history the axis belongs to the sketch, and is never part of the profile.
    fn mark_axis(&mut self) -> Result<()> {
        let document = self.document;
        let centre_line = document.linked(self.id, "CenterLine").next();
        if let Some(line) = centre_line {
            let name = self.element(line)?;
            self.set_role(&name, Role::Construction);
        }
        let turns_it = |id: &Id| {
            ["Shaft", "Groove"].contains(&document.class(*id))
                && !document.nodes[*id].is_deleted
                && document.linked(*id, "Sketch").next() == Some(self.id)
        };
        let revolves: Vec<Id> = document.order.iter().copied().filter(turns_it).collect();
        let axis_of = |id: &Id| match document.links(*id, "RevoluteAxis") {
            [] => centre_line.ok_or_else(|| lacks("axis for its shaft or groove")),
            _ => (document.linked(*id, "RevoluteAxis").find(|axis| document.sketch_of(*axis) == Some(self.id)))
                .ok_or_else(|| unsupported("an axis that is not a line of the profile's sketch")),
        };
        let mut axes = revolves.iter().map(axis_of).collect::<Result<Vec<_>>>()?;
        axes.dedup();
        let axis = match (&axes[..], centre_line) {
            (&[axis], _) | (&[], Some(axis)) => axis,
            ([], None) => return Ok(()),
            _ => return Err(unsupported("turning one sketch about two axes")),
        };
        let curve = document.curve(axis)?;
        let is_whole = |id: &Id| document.number(*id, "FirstAngle") == 360.0;
        // With no axis of its own, a sketch turns about its y axis.
        let is_on_y = curve.ends().is_some_and(|ends| ends.iter().all(|end| end.x == 0.0));
        // Only an axis of its own closes a profile.
        let is_closed = self.sketch.chains().open_ends.is_empty();
        match self.elements.get(&axis).and_then(|name| self.sketch.element(name)).cloned() {
            _ if document.class(axis) == "Direction" && is_on_y && is_closed => {}
            Some(element) if element.role == Role::Construction => self.set_role(&element.name, Role::Axis),
            Some(_) if is_on_y && self.sketch.dimensions.is_empty() && revolves.iter().all(is_whole) => {}
            _ => {
                let (source, twin) = (self.element(axis)?, self.add("Axis", curve, Role::Axis));
                for end in [Spot::Start, Spot::End] {
                    self.hold(Constraint::Coincident(end(source.clone()), end(twin.clone())));
                }
            }
        }
        Ok(())
    }
}
