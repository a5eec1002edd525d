//! A sketch's step: where it stands, its curves, and what drives them.

use super::names;
use super::python::{Code, curve_arguments};
use super::steps::Step;
use crate::geometry::{Curve, Frame, Point2};
use crate::history::{BasePlane, PlacedSketch, PlaneRef};
use crate::sketch::{Constraint, Element, Measure, Role, Sketch, Spot};
use std::collections::HashSet;

impl Step<'_> {
    pub fn sketch(&self, placed: &PlacedSketch) -> Vec<Code> {
        let mut arguments = vec![support(&placed.support).named("on")];
        let own_frame = plane(&placed.frame);
        if !matches!(placed.support, PlaneRef::Base(base) if plane(&base.frame()).on_one_line() == own_frame.on_one_line())
        {
            arguments.push(own_frame.named("frame"));
        }
        let driving = driving_elements(placed);
        let is_driven = !placed.sketch.dimensions.is_empty()
            || placed.projections.iter().any(|projection| driving.contains(projection.element.as_str()));
        let is_needed = |it: &&Element| it.role != Role::Reference || is_driven && driving.contains(it.name.as_str());
        let (profile, guides): (Vec<&Element>, Vec<&Element>) =
            placed.sketch.elements.iter().filter(is_needed).partition(|element| element.role == Role::Profile);
        arguments.push(curves(&profile).named("curves"));
        arguments.extend((!guides.is_empty()).then(|| curves(&guides).named("guides")));
        let mut calls = vec![self.call("sketch", arguments)];
        if is_driven {
            let followed = placed.projections.iter().filter(|it| guides.iter().any(|guide| guide.name == it.element));
            calls.extend(followed.map(|it| self.call("follow_edge", [element(&it.element), names::edge(&it.edge)])));
            calls.push(self.constrain(&placed.sketch, &guides));
        }
        calls
    }

    fn constrain(&self, sketch: &Sketch, guides: &[&Element]) -> Code {
        let dimensions =
            sketch.dimensions.iter().map(|it| [measure(&it.measure, sketch), self.values(&[&it.name])].concat());
        let rules = dimensions.chain(sketch.constraints.iter().map(|it| constraint(it, sketch)));
        let fixed: Vec<Code> =
            guides.iter().filter(|it| it.role == Role::Reference).map(|it| element(&it.name)).collect();
        let fixed = (!fixed.is_empty()).then(|| Code::list(fixed).named("fixed"));
        self.call("constrain", [Code::list(rules.map(Code::tuple))].into_iter().chain(fixed))
    }
}

/// The elements that constraints and dimensions cite.
fn driving_elements(placed: &PlacedSketch) -> HashSet<&str> {
    let measured = placed.sketch.dimensions.iter().flat_map(|dimension| dimension.measure.elements());
    placed.sketch.constraints.iter().flat_map(Constraint::elements).chain(measured).collect()
}

fn constraint(constraint: &Constraint, sketch: &Sketch) -> Vec<Code> {
    let (kind, spots, elements): (_, &[&Spot], &[&String]) = match constraint {
        Constraint::Coincident(a, b) => ("coincident", &[a, b], &[]),
        Constraint::On(spot, curve) => ("on", &[spot], &[curve]),
        Constraint::Horizontal(line) => ("horizontal", &[], &[line]),
        Constraint::Vertical(line) => ("vertical", &[], &[line]),
        Constraint::Parallel(a, b) => ("parallel", &[], &[a, b]),
        Constraint::Perpendicular(a, b) => ("perpendicular", &[], &[a, b]),
        Constraint::Tangent(a, b) => ("tangent", &[], &[a, b]),
        Constraint::Concentric(a, b) => ("concentric", &[], &[a, b]),
        Constraint::Equal(a, b) => ("equal", &[], &[a, b]),
        Constraint::Symmetric(a, b, axis) => ("symmetric", &[a, b], &[axis]),
    };
    rule(kind, spots, elements, sketch)
}

fn measure(measure: &Measure, sketch: &Sketch) -> Vec<Code> {
    let (kind, spots, elements): (_, &[&Spot], &[&String]) = match measure {
        Measure::Length(line) => ("length", &[], &[line]),
        Measure::Radius(round) => ("radius", &[], &[round]),
        Measure::Distance(a, b) => ("distance", &[a, b], &[]),
        Measure::Width(a, b) => ("width", &[a, b], &[]),
        Measure::Height(a, b) => ("height", &[a, b], &[]),
        Measure::Offset(spot, line) => ("offset", &[spot], &[line]),
        Measure::Angle(a, b) => ("angle", &[], &[a, b]),
    };
    rule(kind, spots, elements, sketch)
}

fn rule(kind: &str, spots: &[&Spot], elements: &[&String], sketch: &Sketch) -> Vec<Code> {
    let cited = spots.iter().map(|it| spot(it, sketch)).chain(elements.iter().map(|name| element(name)));
    [Code::text(kind)].into_iter().chain(cited).collect()
}

fn spot(spot: &Spot, sketch: &Sketch) -> Code {
    let (name, key) = match spot {
        Spot::Origin => return Code::text("origin"),
        Spot::Start(name) => (name, "start".into()),
        Spot::End(name) => (name, "end".into()),
        Spot::Centre(name) => (name, "centre".into()),
        Spot::Knot(name, place) => match sketch.element(name).map(|element| &element.curve) {
            Some(Curve::Spline { closed: false, .. }) if *place == 0 => (name, "start".into()),
            Some(Curve::Spline { points, closed: false }) if place + 1 == points.len() => (name, "end".into()),
            _ => (name, place.to_string()),
        },
    };
    Code::text(&format!("{}/{key}", names::element(name)))
}

pub fn element(name: &str) -> Code {
    Code::text(&names::element(name))
}

pub fn support(support: &PlaneRef) -> Code {
    match support {
        PlaneRef::Base(BasePlane::Xy) => Code::atom("cq.Plane.XY()"),
        PlaneRef::Base(BasePlane::Yz) => Code::atom("cq.Plane.YZ()"),
        PlaneRef::Base(BasePlane::Zx) => Code::atom("cq.Plane.ZX()"),
        PlaneRef::Datum(name) => Code::text(name),
        PlaneRef::Face(face) => names::flat_face(face),
    }
}

pub fn plane(frame: &Frame) -> Code {
    let (across, normal) = (Code::direction(frame.u), Code::direction(frame.normal()));
    Code::call("cq.Plane", [Code::point(frame.origin).named("origin"), across.named("xDir"), normal.named("normal")])
}

fn curves(elements: &[&Element]) -> Code {
    Code::dictionary(elements.iter().map(|element| (names::element(&element.name), curve(&element.curve))))
}

fn curve(curve: &Curve) -> Code {
    let spline = |points: &[Point2], closed| {
        [Code::list(points.iter().copied().map(Code::pair))].into_iter().chain(Code::flag("closed", closed)).collect()
    };
    Code::call(curve.noun(), curve_arguments(curve, spline))
}
