//! A sketch's step: where it stands, its curves, and what drives them.

use super::names;
use super::python::Code;
use super::steps::Step;
use crate::geometry::{Curve, Frame};
use crate::history::{BasePlane, PlacedSketch, Support};
use crate::sketch::{Element, Role};

impl Step<'_> {
    pub fn sketch(&self, placed: &PlacedSketch) -> Vec<Code> {
        let mut arguments = vec![support(&placed.support).named("on")];
        let own_frame = plane(&placed.frame);
        if !matches!(placed.support, Support::Base(base) if plane(&base.frame()).on_one_line() == own_frame.on_one_line())
        {
            arguments.push(own_frame.named("frame"));
        }
        let (profile, guides): (Vec<&Element>, Vec<&Element>) =
            placed.sketch.elements.iter().partition(|element| element.role == Role::Profile);
        arguments.push(curves(&profile).named("curves"));
        arguments.extend((!guides.is_empty()).then(|| curves(&guides).named("guides")));
        vec![self.call("sketch", arguments)]
    }
}

pub fn support(support: &Support) -> Code {
    match support {
        Support::Base(BasePlane::Xy) => Code::atom("cq.Plane.XY()"),
        Support::Base(BasePlane::Yz) => Code::atom("cq.Plane.YZ()"),
        Support::Base(BasePlane::Zx) => Code::atom("cq.Plane.ZX()"),
        Support::Datum(name) => Code::text(name),
        Support::Face(face) => names::flat_face(face),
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
    let arguments = match *curve {
        Curve::Line { start, end } => vec![Code::pair(start), Code::pair(end)],
        Curve::Arc { centre, start, end } => {
            vec![Code::pair(start), Code::pair(end), Code::pair(centre).named("centre")]
        }
        Curve::Circle { centre, radius } => vec![Code::pair(centre), Code::length(radius).named("radius")],
        Curve::Ellipse { centre, major, minor } => {
            vec![Code::pair(centre), Code::pair(major.into()).named("major"), Code::length(minor).named("minor")]
        }
        Curve::Conic { start, apex, end, weight } => {
            vec![Code::pair(start), Code::pair(apex), Code::pair(end), Code::length(weight).named("weight")]
        }
        Curve::Spline { ref points, closed } => [Code::list(points.iter().copied().map(Code::pair))]
            .into_iter()
            .chain(Code::flag("closed", closed))
            .collect(),
    };
    Code::call(curve.noun(), arguments)
}
