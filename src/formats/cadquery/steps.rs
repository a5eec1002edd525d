//! Each feature as calls of the helpers.

use super::parameters::Parameters;
use super::python::Code;
use super::{names, sketch};
use crate::geometry::Position;
use crate::history::{
    Blend, BlendKind, Draft, Effect, Extent, Extrude, FaceRef, History, Hole, HoleHead, Layout, Loft, Offset,
    Operation, Pattern, Plane, Revolve, Shell, Sweep,
};
use crate::sketch::Role;
use std::collections::HashSet;

pub struct Step<'a> {
    pub name: &'a str,
    pub history: &'a History,
    pub parameters: &'a Parameters,
}

impl Step<'_> {
    pub fn calls(&self, operation: &Operation) -> Vec<Code> {
        vec![match operation {
            Operation::Sketch(placed) => return self.sketch(placed),
            Operation::Mirror(_) => self.call("mirror", []),
            Operation::Plane(Plane::Fixed(frame)) => self.call("datum_plane", [sketch::plane(frame)]),
            Operation::Plane(Plane::Offset { from, .. }) => {
                self.call("datum_plane", [sketch::support(from)].into_iter().chain(self.value("distance")))
            }
            Operation::Extrude(extrude) => self.extrude(extrude),
            Operation::Blend(blend) => self.blend(blend),
            Operation::Revolve(revolve) => self.revolve(revolve),
            Operation::Sweep(Sweep { profile, path, effect }) => self
                .call("sweep", [Code::text(profile), Code::text(path).named("path")].into_iter().chain(cut(*effect))),
            Operation::Loft(Loft { sections, effect }) => self
                .call("loft", [Code::list(sections.iter().map(|it| Code::text(it)))].into_iter().chain(cut(*effect))),
            Operation::Hole(hole) => self.hole(hole),
            Operation::Pattern(pattern) => self.pattern(pattern),
            Operation::Shell(Shell { open_faces, .. }) => {
                let thicknesses = self.values(&["thickness", "outer_thickness"]);
                self.call("hollow", thicknesses.into_iter().chain([face_list(open_faces).named("open_faces")]))
            }
            Operation::Draft(Draft { faces, origin, pull, .. }) => {
                let others = [
                    face_list(faces),
                    Code::point(origin.point()).named("origin"),
                    Code::direction(**pull).named("pull"),
                ];
                self.call("draft_faces", self.value("angle").into_iter().chain(others))
            }
            Operation::Offset(Offset { faces, .. }) => {
                self.call("offset_faces", self.value("distance").into_iter().chain([face_list(faces)]))
            }
            Operation::Import(_) => {
                self.call("import_step", [Code::atom(format!("STEP_TEXTS[{}]", Code::text(self.name).on_one_line()))])
            }
        }]
    }

    pub fn call(&self, helper: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
        Code::call(helper, [Code::atom("part"), Code::text(self.name)].into_iter().chain(arguments))
    }

    pub fn value(&self, parameter: &str) -> Option<Code> {
        self.parameters.variable(self.name, parameter)
    }

    pub fn values(&self, parameters: &[&str]) -> Vec<Code> {
        parameters.iter().filter_map(|parameter| self.value(parameter)).collect()
    }

    fn extent(&self, parameter: &str, extent: &Extent) -> Option<Code> {
        if extent.is_through_all() { Some(Code::atom("THROUGH_ALL")) } else { self.value(parameter) }
    }

    fn extrude(&self, extrude: &Extrude) -> Code {
        let arguments = [
            Some(Code::text(&extrude.sketch)),
            self.extent("depth", &extrude.first),
            self.extent("depth2", &extrude.second),
            cut(extrude.effect),
            Code::flag("reverse", extrude.reversed),
        ];
        self.call("extrude", arguments.into_iter().flatten())
    }

    fn blend(&self, blend: &Blend) -> Code {
        if let Some(taper) = &blend.taper {
            let rest = [Code::point((*taper.along).into()), Code::list(blend.edges.iter().map(names::edge))];
            return self.call("vary_fillet", self.values(&["radius", "radius2"]).into_iter().chain(rest));
        }
        let (helper, size) =
            if blend.kind == BlendKind::Fillet { ("fillet_edges", "radius") } else { ("chamfer_edges", "length") };
        self.call(helper, self.value(size).into_iter().chain([Code::list(blend.edges.iter().map(names::edge))]))
    }

    fn revolve(&self, revolve: &Revolve) -> Code {
        let elements = self.history.sketch(&revolve.sketch).into_iter().flat_map(|placed| &placed.sketch.elements);
        let axis = elements.rev().find(|element| element.role == Role::Axis);
        let arguments = [
            Some(Code::text(&revolve.sketch)),
            self.value("angle"),
            self.value("angle2"),
            axis.map(|axis| sketch::element(&axis.name).named("axis")),
            cut(revolve.effect),
            Code::flag("reverse", revolve.reversed),
        ];
        self.call("revolve", arguments.into_iter().flatten())
    }

    fn hole(&self, hole: &Hole) -> Code {
        let head = |keyword, second| Some(Code::tuple(self.values(&["head_radius", second])).named(keyword));
        let arguments = [
            Some(names::flat_face(&hole.face)),
            Some(Code::tuple(self.values(&Position::NAMES))),
            self.value("radius"),
            self.extent("depth", &hole.extent),
            self.value("tip_angle"),
            match hole.head {
                HoleHead::Plain => None,
                HoleHead::Counterbore { .. } => head("counterbore", "head_depth"),
                HoleHead::Countersink { .. } => head("countersink", "head_angle"),
            },
        ];
        self.call("drill", arguments.into_iter().flatten())
    }

    fn pattern(&self, pattern: &Pattern) -> Code {
        let features = Code::list(self.copied_by(pattern).into_iter().map(Code::text));
        let way = |keyword, parameters: [&str; 2], direction: Option<_>| {
            Code::tuple(self.values(&parameters).into_iter().chain(direction.map(Code::direction))).named(keyword)
        };
        match &pattern.layout {
            Layout::Rectangular { column_direction, row_direction, .. } => {
                let columns = way("columns", ["columns", "column_spacing"], Some(**column_direction));
                let rows = way("rows", ["rows", "row_spacing"], Some(**row_direction));
                self.call("rectangular_pattern", [features, columns, rows])
            }
            Layout::Circular { axis, turns, .. } => {
                let arguments = [
                    features,
                    Code::tuple(self.values(&Position::NAMES)).named("centre"),
                    Code::direction(**axis).named("axis"),
                    way("copies", ["count", "angle"], None),
                    way("rings", ["rings", "ring_spacing"], None),
                ];
                self.call("circular_pattern", arguments.into_iter().chain(Code::flag("keep_attitude", !*turns)))
            }
        }
    }

    /// In order, the chosen features that have a shape of their own, and those behind a chosen pattern.
    fn copied_by(&self, pattern: &Pattern) -> Vec<&str> {
        let mut chosen: HashSet<&String> = pattern.features.iter().collect();
        let mut copied = Vec::new();
        for feature in self.history.features.iter().rev() {
            match &feature.operation {
                _ if !chosen.contains(&feature.name) => continue,
                Operation::Plane(_) | Operation::Sketch(_) | Operation::Blend(_) => continue,
                Operation::Shell(_) | Operation::Draft(_) | Operation::Offset(_) => continue,
                Operation::Pattern(inner) => chosen.extend(&inner.features),
                _ => {}
            }
            copied.insert(0, feature.name.as_str());
        }
        copied
    }
}

fn cut(effect: Effect) -> Option<Code> {
    Code::flag("cut", effect == Effect::Cut)
}

fn face_list(faces: &[FaceRef]) -> Code {
    Code::list(faces.iter().map(names::face))
}
