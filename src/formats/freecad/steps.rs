//! Each feature as a call of a helper.

use super::parameters::Parameters;
use super::places::{face, frame};
use crate::formats::cadquery::python::{Code, number};
use crate::formats::landmarks::Site;
use crate::geometry::{Curve, Frame, Position, SAME_POINT, Value};
use crate::history::*;
use crate::sketch::Role;
use crate::support::error::Result;

const APART: &str = "it leaves several solids, so before FreeCAD 1.0";

pub struct Step<'a> {
    pub site: Site<'a>,
    pub parameters: &'a mut Parameters,
    pub losses: Vec<String>,
}

impl Step<'_> {
    pub fn call(&mut self, operation: &Operation) -> Result<Code> {
        let (helper, arguments) = match operation {
            Operation::Mirror(_) => return Err(crate::support::error::Error::new("a mirror cannot be exported")),
            Operation::Plane(Plane::Fixed(at)) => ("fixed_plane", vec![frame(at)]),
            Operation::Plane(Plane::Offset { from, distance }) => {
                let at = self.site.frame()?.raised(-distance.number);
                let on = self.support(from, &at)?.named("on");
                ("offset_plane", vec![on, frame(&at).named("at"), self.value("distance", distance)?])
            }
            Operation::Sketch(placed) => ("sketch", self.sketch(placed)?),
            Operation::Extrude(extrude) => ("extrude", self.extrude(extrude)?),
            Operation::Revolve(revolve) => ("revolve", self.revolve(revolve)?),
            Operation::Sweep(Sweep { profile, path, effect }) => {
                let apart = Code::flag("apart", self.lose_if_apart("it is a fixed shape")?);
                (
                    "sweep",
                    [Code::text(profile), Code::text(path)].into_iter().chain(cut(*effect)).chain(apart).collect(),
                )
            }
            Operation::Loft(Loft { sections, effect }) => {
                let apart = Code::flag("apart", self.lose_if_apart("it is a fixed shape")?);
                let sections = Code::list(sections.iter().map(|name| Code::text(name)));
                ("loft", [sections].into_iter().chain(cut(*effect)).chain(apart).collect())
            }
            Operation::Hole(hole) => ("hole", self.hole(hole)?),
            Operation::Blend(blend @ Blend { taper: Some(taper), .. }) => ("vary_fillet", self.taper(blend, taper)?),
            Operation::Blend(blend) => (operation.kind(), self.blend(blend)?),
            Operation::Pattern(pattern) => self.pattern(pattern)?,
            Operation::Shell(shell) => ("shell", self.shell(shell)?),
            Operation::Draft(draft) => {
                self.lose_if_apart("it fails")?;
                let neutral = frame(&Frame::on_plane(draft.origin.point(), draft.pull.normalize())).named("neutral");
                ("draft", vec![self.faces(&draft.faces)?, neutral, self.value("angle", &draft.angle)?])
            }
            Operation::Offset(offset) => ("offset", self.offset(offset)?),
            Operation::Import(import) => ("imported", vec![Code::list(import.step.lines().map(Code::text))]),
        };
        Ok(Code::call(helper, [Code::atom("part"), Code::text(self.site.name())].into_iter().chain(arguments)))
    }

    pub fn parameter(&self, own: &str) -> String {
        format!("{}.{own}", self.site.name())
    }

    /// As a keyword argument.
    fn value(&mut self, parameter: &str, value: &Value) -> Result<Code> {
        Ok(self.parameters.housed(self.parameter(parameter), value)?.named(parameter))
    }

    fn lose_if_apart(&mut self, what: &str) -> Result<bool> {
        let is_apart = self.site.is_apart()?;
        self.losses.extend(is_apart.then(|| format!("{APART} {what}")));
        Ok(is_apart)
    }

    fn faces(&self, references: &[FaceRef]) -> Result<Code> {
        let faces = references.iter().map(|reference| face(self.site.before()?, self.site.face(reference)?, None));
        Ok(Code::list(faces.collect::<Result<Vec<_>>>()?))
    }

    fn extrude(&mut self, extrude: &Extrude) -> Result<Vec<Code>> {
        let mut arguments = vec![Code::text(&extrude.sketch)];
        let plane = self.site.of(&extrude.sketch)?.frame()?;
        let ahead = plane.normal() * if extrude.reversed { -1.0 } else { 1.0 };
        let sides = [("depth", &extrude.first, ahead), ("depth2", &extrude.second, -ahead)];
        for (parameter, extent, direction) in sides.into_iter().filter(|(_, extent, _)| !extent.is_nothing()) {
            if !extent.is_through_all() {
                arguments.push(self.value(parameter, &extent.depth)?);
            } else if extrude.effect == Effect::Cut {
                arguments.push(Code::atom("THROUGH_ALL").named(parameter));
            } else if let reach @ SAME_POINT.. = self.site.reach(plane.origin, direction)? {
                self.losses.push("its through-all side has a fixed length".into());
                arguments.push(Code::length(reach).named(parameter));
            }
        }
        let is_mixed = arguments.len() == 3 && extrude.first.is_through_all() != extrude.second.is_through_all();
        if is_mixed && extrude.effect == Effect::Cut {
            self.losses.push("it is two pockets, one for each side".into());
        }
        let apart = Code::flag("apart", self.lose_if_apart("it is an extrusion of the Part workbench")?);
        arguments.extend([cut(extrude.effect), Code::flag("reverse", extrude.reversed), apart].into_iter().flatten());
        Ok(arguments)
    }

    fn revolve(&mut self, revolve: &Revolve) -> Result<Vec<Code>> {
        // FreeCAD numbers a sketch's construction lines, and any of them can be an axis.
        let elements = self.site.history.sketch(&revolve.sketch).into_iter().flat_map(|placed| &placed.sketch.elements);
        let guides = elements.filter(|it| matches!(it.role, Role::Construction | Role::Axis));
        let lines: Vec<_> =
            guides.filter(|it| matches!(it.curve, Curve::Line { .. }) && !is_speck(&it.curve)).collect();
        let axis = lines.iter().rposition(|it| it.role == Role::Axis).map_or("V_Axis".into(), |n| format!("Axis{n}"));
        let mut arguments = vec![Code::text(&revolve.sketch), Code::text(&axis)];
        for (parameter, angle) in [("angle", &revolve.first), ("angle2", &revolve.second)] {
            if angle.number > 0.0 {
                arguments.push(self.value(parameter, angle)?);
            }
        }
        self.losses.extend((arguments.len() == 4).then(|| "it is two features, one for each side".into()));
        let apart = Code::flag("apart", self.lose_if_apart("it is a revolution of the Part workbench")?);
        arguments.extend([cut(revolve.effect), Code::flag("reverse", revolve.reversed), apart].into_iter().flatten());
        Ok(arguments)
    }

    fn hole(&mut self, hole: &Hole) -> Result<Vec<Code>> {
        const FLAT: f64 = 180.0;
        let plane = self.site.plane(&hole.face)?;
        let at = Frame { origin: plane.to_model(plane.to_local(hole.centre.point())), ..plane };
        let mut arguments = vec![self.flat_face(&hole.face, &plane)?.named("on"), frame(&at).named("at")];
        let mut sizes = vec![("radius", &hole.radius)];
        if hole.extent.is_through_all() {
            arguments.push(Code::atom("THROUGH_ALL").named("depth"));
        } else {
            sizes.push(("depth", &hole.extent.depth));
            sizes.extend((hole.tip_angle.number < FLAT).then_some(("tip_angle", &hole.tip_angle)));
        }
        match &hole.head {
            HoleHead::Plain => {}
            HoleHead::Counterbore { radius, depth } => sizes.extend([("head_radius", radius), ("head_depth", depth)]),
            HoleHead::Countersink { radius, angle } => sizes.extend([("head_radius", radius), ("head_angle", angle)]),
        }
        let is_fixed = self.lose_if_apart("it is a fixed shape")?;
        for (parameter, size) in sizes {
            arguments.push(if is_fixed { fixed(parameter, size) } else { self.value(parameter, size)? });
        }
        if !is_fixed {
            let [x, y, z] = [0, 1, 2].map(|axis| self.value(Position::NAMES[axis], &hole.centre.0[axis]));
            arguments.extend([x?, y?, z?]);
        }
        arguments.extend(Code::flag("apart", is_fixed));
        Ok(arguments)
    }

    fn blend(&mut self, blend: &Blend) -> Result<Vec<Code>> {
        let parameter = if blend.kind == BlendKind::Fillet { "radius" } else { "length" };
        let is_apart = self.lose_if_apart("it belongs to the Part workbench; its size follows no formula")?;
        let size = if is_apart { fixed(parameter, &blend.size) } else { self.value(parameter, &blend.size)? };
        Ok([size, self.edges(blend)?].into_iter().chain(Code::flag("apart", is_apart)).collect())
    }

    fn taper(&mut self, blend: &Blend, taper: &Taper) -> Result<Vec<Code>> {
        self.losses.push("its radius varies, so it belongs to the Part workbench and follows no formula".into());
        let along = Code::point((*taper.along).into()).named("along");
        Ok(vec![fixed("radius", &blend.size), fixed("radius2", &taper.size), along, self.edges(blend)?])
    }

    fn edges(&self, blend: &Blend) -> Result<Code> {
        let mut points = Vec::new();
        for edge in &blend.edges {
            for part in self.site.edge(edge)? {
                points.push(Code::point(self.site.before()?.brep().track(*part)?.middle));
            }
        }
        Ok(Code::list(points).named("edges"))
    }

    fn shell(&mut self, shell: &Shell) -> Result<Vec<Code>> {
        self.lose_if_apart("it fails")?;
        let mut arguments = vec![self.faces(&shell.open_faces)?];
        for (parameter, wall) in [("thickness", &shell.inner), ("outer_thickness", &shell.outer)] {
            if wall.number >= SAME_POINT {
                arguments.push(self.value(parameter, wall)?);
            }
        }
        if shell.open_faces.is_empty() || arguments.len() == 3 {
            self.losses.push("it is made of the Part workbench's offsets, since it is closed or two-sided".into());
        }
        Ok(arguments)
    }

    fn offset(&mut self, offset: &Offset) -> Result<Vec<Code>> {
        self.losses.push("its faces are thickened, which differs from moving them where a neighbour slopes".into());
        let faces = self.site.moved_faces()?.into_iter().map(|moved| face(self.site.before()?, moved, None));
        let faces = Code::list(faces.collect::<Result<Vec<_>>>()?);
        let distance = self.value("distance", &offset.distance)?;
        Ok([faces, distance].into_iter().chain(Code::flag("cut", offset.distance.number < 0.0)).collect())
    }
}

/// A curve too short for any kernel, which features pass over.
pub fn is_speck(curve: &Curve) -> bool {
    curve.length() < SAME_POINT
}

fn cut(effect: Effect) -> Option<Code> {
    Code::flag("cut", effect == Effect::Cut)
}

fn fixed(parameter: &str, value: &Value) -> Code {
    Code::atom(number(value.number)).named(parameter)
}
