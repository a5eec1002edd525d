//! A sketch's step: where it stands, its curves, and what drives them.

use super::names;
use super::plain::Placement;
use super::steps::Calls;
use crate::formats::plan::{PlanePick, SolvedSketch};
use crate::formats::python::{Code, curve_arguments};
use crate::formats::relation::{Operand, constraint_parts, measure_parts};
use crate::geometry::{Curve, Frame, Point2};
use crate::history::BasePlane;
use crate::sketch::{Constraint, Element, Role, Sketch, Spot};
use std::collections::HashSet;

impl Calls<'_> {
    pub fn sketch(&self, solved: &SolvedSketch) -> Vec<Code> {
        let SolvedSketch { sketch, projections, axes, .. } = solved;
        let Placement { plane: placed, curves: formulas } = self.placement;
        let mut arguments = vec![placed.clone().unwrap_or_else(|| support(&solved.support)).named("on")];
        let frame = plane(&solved.frame);
        let is_own = |base: BasePlane| plane(&base.frame()).on_one_line() == frame.on_one_line();
        if placed.is_none() && !solved.is_carried && !matches!(solved.support, PlanePick::Base(base) if is_own(base)) {
            arguments.push(frame.named("frame"));
        }
        let driving = sketch.held_curves();
        let mut followers = projections.iter().map(|it| it.0).chain(axes.iter().map(|it| it.0));
        let is_driven =
            formulas.is_none() && (!sketch.dimensions.is_empty() || followers.any(|name| driving.contains(name)));
        let is_needed = |it: &&Element| it.role != Role::Reference || is_driven && driving.contains(it.name.as_str());
        let (profile, guides): (Vec<&Element>, Vec<&Element>) =
            sketch.elements.iter().filter(is_needed).partition(|element| element.role == Role::Profile);
        let drawn = |elements: &[&Element]| match formulas {
            Some(all) => Code::dictionary(elements.iter().map(|it| (names::element(&it.name), all[&it.name].clone()))),
            None => curves(elements),
        };
        arguments.push(drawn(&profile).named("curves"));
        arguments.extend((!guides.is_empty()).then(|| drawn(&guides).named("guides")));
        let mut calls = vec![Code::step("sketch", self.name, arguments)];
        if is_driven {
            let is_guide = |name: &str| guides.iter().any(|guide| guide.name == name);
            for (name, edge) in projections.iter().filter(|(name, _)| is_guide(name)) {
                calls.push(Code::step("follow_edge", self.name, [element(name), names::edge(edge)]));
            }
            for (name, axis) in axes.iter().filter(|(name, _)| is_guide(name)) {
                calls.push(Code::step("follow_axis", self.name, [element(name), Code::text(axis)]));
            }
            calls.extend(self.constrain(solved, &guides));
        }
        calls
    }

    /// Trimmed pieces are solved after the drawn curves, so that those move just as they do in Inkform.
    fn constrain(&self, solved: &SolvedSketch, guides: &[&Element]) -> Vec<Code> {
        let SolvedSketch { sketch, dimensions, piece_count, .. } = solved;
        let elements = sketch.elements.to_vec();
        let (drawn, pieces) = elements.split_at(elements.len() - piece_count);
        let pieces: HashSet<&str> = pieces.iter().map(|piece| piece.name.as_str()).collect();
        let (ties, own): (Vec<_>, Vec<_>) =
            sketch.constraints.iter().partition(|it| it.elements().iter().any(|name| pieces.contains(name)));
        let rule = |(kind, operands): (&str, Vec<Operand>), value: Option<Code>| {
            let cited = operands.iter().map(|operand| match operand {
                Operand::Point(point) => spot(point, sketch),
                Operand::Whole(name) => element(name),
            });
            Code::tuple([Code::text(kind)].into_iter().chain(cited).chain(value))
        };
        let sizes = sketch.dimensions.iter().zip(dimensions);
        let sizes = sizes.map(|(dimension, value)| rule(measure_parts(&dimension.measure), self.value(value)));
        let plain = |constraint: &&Constraint| rule(constraint_parts(constraint), None);
        let call = |rules: Vec<Code>, fixed: Vec<Code>| {
            let fixed = (!fixed.is_empty()).then(|| Code::list(fixed).named("fixed"));
            (!rules.is_empty())
                .then(|| Code::step("constrain", self.name, [Code::list(rules)].into_iter().chain(fixed)))
        };
        let edges = guides.iter().filter(|it| it.role == Role::Reference).map(|it| element(&it.name));
        let followed: HashSet<&str> = ties.iter().flat_map(|tie| tie.elements()).collect();
        let followed = drawn.iter().filter(|it| followed.contains(it.name.as_str())).map(|it| element(&it.name));
        let first = call(sizes.chain(own.iter().map(plain)).collect(), edges.collect());
        first.into_iter().chain(call(ties.iter().map(plain).collect(), followed.collect())).collect()
    }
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

pub fn support(support: &PlanePick) -> Code {
    match support {
        PlanePick::Base(BasePlane::Xy) => Code::atom("cq.Plane.XY()"),
        PlanePick::Base(BasePlane::Yz) => Code::atom("cq.Plane.YZ()"),
        PlanePick::Base(BasePlane::Zx) => Code::atom("cq.Plane.ZX()"),
        PlanePick::Datum(name) => Code::text(name),
        PlanePick::Face(face) => names::flat_face(face),
    }
}

pub fn plane(frame: &Frame) -> Code {
    let (across, normal) = (Code::direction(frame.u), Code::direction(frame.normal()));
    Code::call("cq.Plane", [Code::point(frame.origin).named("origin"), across.named("xDir"), normal.named("normal")])
}

pub fn curves(elements: &[&Element]) -> Code {
    Code::dictionary(elements.iter().map(|element| (names::element(&element.name), curve(&element.curve))))
}

pub fn curve(curve: &Curve) -> Code {
    let spline = |points: &[Point2], closed| {
        [Code::list(points.iter().copied().map(Code::pair))].into_iter().chain(Code::flag("closed", closed)).collect()
    };
    Code::call(curve.noun(), curve_arguments(curve, spline))
}
