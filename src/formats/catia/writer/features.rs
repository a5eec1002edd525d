//! Planes, and the features that add or cut a shape of their own.

use super::references::Usage;
use super::script::{quoted, real, reals};
use super::{Created, Printer};
use crate::formats::neutral::companion_name;
use crate::formats::plan::*;
use crate::geometry::Frame;
use crate::history::{Effect, Import};
use crate::support::error::Result;

/// What CATIA's dialogs offer. A feature is created with it where its own depth is none.
const FIRST_DEPTH: f64 = 20.0;

pub fn first_depth(Reach { depth, .. }: &Reach) -> String {
    real(if depth.number > 0.0 { depth.number } else { FIRST_DEPTH })
}

impl Printer<'_> {
    pub fn instruction(&mut self, instruction: &Instruction) -> Result<Created> {
        let made = match instruction {
            Instruction::Plane(plane) => return self.plane(plane),
            Instruction::Datum(datum) => return self.datum(datum),
            Instruction::Sketch(solved) => return self.sketch(solved),
            Instruction::Pattern(pattern) => return self.pattern(pattern),
            Instruction::Loft { sections, effect } => return self.loft(sections, *effect),
            Instruction::Extrude(extrusion) => self.extrude(extrusion)?,
            Instruction::Rib(rib) => self.stiffener(rib)?,
            Instruction::Revolve(revolution) => self.revolve(revolution)?,
            Instruction::Sweep { profile, path, effect } => {
                let class = if *effect == Effect::Add { "Rib" } else { "Slot" };
                let (profile, path) = (self.used(profile, None)?.variable, self.used(path, None)?.variable);
                self.shape(class, class, format!("AddNew{class}({profile}, {path})"))
            }
            Instruction::Hole(hole) => self.hole(hole)?,
            Instruction::Blend(blend) => self.blend(blend)?,
            Instruction::Shell { open_faces, walls: [inner, outer] } => self.shell(open_faces, inner, outer)?,
            Instruction::Draft { faces, origin, pull, angle } => self.draft(faces, origin.now, pull.now, angle)?,
            Instruction::Offset { faces, distance } => self.offset(faces, distance)?,
            Instruction::Arrange(arrangement) => return self.arrangement(arrangement),
            Instruction::Import(import) => self.import(import),
            Instruction::Mirror(Mirroring { originals: None, plane, .. }) => {
                let plane = self.support(plane, Usage::DressUp)?;
                self.shape("Mirror", "Mirror", format_args!("AddNewMirror({plane})"))
            }
            Instruction::Text(_) => return Err(not_native()),
            Instruction::Mirror(_) | Instruction::Copies(_) => return Err(not_native()),
        };
        self.settle_solid(&made, &self.name.clone());
        Ok(made)
    }

    /// Says which of CATIA's parameters holds one of the feature's values. A rewrite's number has no name.
    pub fn bind(&mut self, parameter: &Parameter, made: &Created, path: &str) {
        let object = format!("{}.{path}", made.variable);
        match parameter.name.rsplit_once('.') {
            Some((owner, _)) if owner == self.step().name => self.parameters.bind(parameter, object, 1.0),
            Some(_) => self.parameters.follow(parameter, object),
            None => {}
        }
    }

    pub fn choose(&mut self, made: &Created, member: &str, constant: &str) {
        self.script.line(format_args!("{}.{member} = {constant}", made.variable));
    }

    pub fn fixed_plane(&mut self, frame: &Frame) -> String {
        let normal = frame.normal();
        let numbers = reals([normal.x, normal.y, normal.z, normal.dot(&frame.origin.coords)]);
        self.construct("HybridShapePlaneEquation", format_args!("AddNewPlaneEquation({numbers})"))
    }

    /// A reference to a plane that is no feature of the history.
    pub fn helper_plane(&mut self, frame: &Frame) -> String {
        let plane = self.fixed_plane(frame);
        self.update(&plane);
        self.script.reference(&plane)
    }

    fn plane(&mut self, plane: &DatumPlane) -> Result<Created> {
        let variable = match &plane.offset {
            None => self.fixed_plane(&plane.frame),
            Some((from, distance)) => {
                let (from, distance) = (self.support(from, Usage::Plane)?, real(distance.number));
                self.construct("HybridShapePlaneOffset", format_args!("AddNewPlaneOffset({from}, {distance}, False)"))
            }
        };
        let made = Created { variable, ..Created::default() };
        plane.offset.iter().for_each(|(_, distance)| self.bind(distance, &made, "Offset"));
        self.settle(&made, self.step().name);
        Ok(made)
    }

    fn revolve(&mut self, revolution: &Revolution) -> Result<Created> {
        let Revolution { profile, effect, reversed, angles, axis, .. } = revolution;
        let class = if *effect == Effect::Add { "Shaft" } else { "Groove" };
        let sketch = self.used(profile, Some(*axis))?;
        let made = self.shape(class, class, format_args!("AddNew{class}({})", sketch.variable));
        if let Some(report) = sketch.axis {
            let axis = self.wire(&sketch, report);
            self.choose(&made, "RevoluteAxis", &axis);
        }
        if revolution.is_symmetric {
            self.share(&angles[0], &made, "FirstAngle", 0.5);
            self.choose(&made, "SecondAngle.Value", &real(angles[0].number / 2.0));
            self.parameters.equate(format!("{}.SecondAngle", made.variable), format!("{}.FirstAngle", made.variable));
            return Ok(made);
        }
        for (side, (member, default)) in [("FirstAngle", 360.0), ("SecondAngle", 0.0)].into_iter().enumerate() {
            let angle = &angles[if *reversed { 1 - side } else { side }];
            if angle.number.max(0.0) != default {
                self.choose(&made, &format!("{member}.Value"), &real(angle.number.max(0.0)));
            }
            if angle.number >= 0.0 {
                self.bind(angle, &made, member);
            }
        }
        Ok(made)
    }

    fn import(&mut self, import: &Import) -> Created {
        let file = companion_name(import);
        let body = self.script.set("Body", format_args!("PasteSolid(partDocument1, {})", quoted(&file)));
        self.script.line(format_args!("part1.InWorkObject = {}", self.bodies.in_work().variable));
        self.lose(format!("its solid is in {file}, which the macro asks for and which needs CATIA's STEP licence"));
        if self.written.companions.iter().all(|(name, _)| *name != file) {
            self.written.companions.push((file, import.step.as_bytes().to_vec()));
        }
        let class = if import.effect == Effect::Cut { "Remove" } else { "Add" };
        self.shape(class, class, format_args!("AddNew{class}({body})"))
    }
}
