//! Planes, and the features that add or cut a shape of their own.

use super::references::Purpose;
use super::script::{quoted, real, reals};
use super::{Made, Writer};
use crate::formats::catia::vocabulary::Unit::{self, Angle, Length};
use crate::formats::neutral::companion_name;
use crate::geometry::{Frame, SAME_POINT, Value};
use crate::history::*;
use crate::support::error::{Error, Result};

/// What CATIA's dialogs offer. A feature is created with it where its own depth is none.
const FIRST_DEPTH: f64 = 20.0;

fn first_depth(depth: f64) -> String {
    real(if depth > 0.0 { depth } else { FIRST_DEPTH })
}

impl Writer<'_> {
    pub fn operation(&mut self, operation: &Operation) -> Result<Made> {
        let made = match operation {
            Operation::Mirror(_) => return Err(crate::support::error::Error::new("a mirror cannot be exported")),
            Operation::Plane(plane) => return self.plane(plane),
            Operation::Sketch(placed) => return self.sketch(placed, self.site.name()),
            Operation::Pattern(pattern) => return self.pattern(pattern),
            Operation::Loft(loft) => return self.loft(loft),
            Operation::Extrude(extrude) => self.extrude(extrude)?,
            Operation::Revolve(revolve) => self.revolve(revolve)?,
            Operation::Sweep(Sweep { profile, path, effect }) => {
                let class = if *effect == Effect::Add { "Rib" } else { "Slot" };
                let call = format!("AddNew{class}({}, {})", self.made(profile)?.variable, self.made(path)?.variable);
                self.shape(class, class, call)
            }
            Operation::Hole(hole) => self.hole(hole)?,
            Operation::Blend(blend) => self.blend(blend)?,
            Operation::Shell(shell) => self.shell(shell)?,
            Operation::Draft(draft) => self.draft(draft)?,
            Operation::Offset(offset) => self.offset(offset)?,
            Operation::Import(import) => self.import(import),
        };
        self.settle_solid(&made, self.site.name());
        Ok(made)
    }

    /// Says which of CATIA's parameters holds one of the feature's values.
    pub fn bind(&mut self, name: &str, made: &Made, path: &str, unit: Unit) {
        self.parameters.bind(format!("{}.{name}", self.site.name()), format!("{}.{path}", made.variable), unit, 1.0);
    }

    fn size(&mut self, name: &str, made: &Made, path: &str, unit: Unit, number: f64) {
        self.script.line(format_args!("{}.{path}.Value = {}", made.variable, real(number)));
        self.bind(name, made, path, unit);
    }

    fn diameter(&mut self, name: &str, made: &Made, member: &str, radius: &Value) {
        let parameter = format!("{}.{member}", made.variable);
        self.script.line(format_args!("{parameter}.Value = {}", real(2.0 * radius.number)));
        self.parameters.bind(format!("{}.{name}", self.site.name()), parameter, Length, 2.0);
    }

    fn choose(&mut self, made: &Made, member: &str, constant: &str) {
        self.script.line(format_args!("{}.{member} = {constant}", made.variable));
    }

    pub fn fixed_plane(&mut self, frame: &Frame) -> String {
        let normal = frame.normal();
        let numbers = reals([normal.x, normal.y, normal.z, normal.dot(&frame.origin.coords)]);
        self.construct("HybridShapePlaneEquation", format_args!("AddNewPlaneEquation({numbers})"))
    }

    fn plane(&mut self, plane: &Plane) -> Result<Made> {
        let variable = match plane {
            Plane::Fixed(frame) => self.fixed_plane(frame),
            Plane::Offset { from, distance } => {
                let (from, distance) = (self.support(from, Purpose::Plane)?, real(distance.number));
                self.construct("HybridShapePlaneOffset", format_args!("AddNewPlaneOffset({from}, {distance}, False)"))
            }
        };
        let made = Made { variable, ..Made::default() };
        if matches!(plane, Plane::Offset { .. }) {
            self.bind("distance", &made, "Offset", Length);
        }
        self.settle(&made, self.site.name());
        Ok(made)
    }

    fn extrude(&mut self, extrude: &Extrude) -> Result<Made> {
        let (class, is_cut) = if extrude.effect == Effect::Add { ("Pad", false) } else { ("Pocket", true) };
        let frame = self.site.history.sketch(&extrude.sketch).ok_or_else(|| Error::new("it has no sketch"))?.frame;
        let direction = frame.normal() * if extrude.reversed { -1.0 } else { 1.0 };
        let mut sides = [extrude.first.clone(), extrude.second.clone()];
        for (side, way) in sides.iter_mut().zip([direction, -direction]).filter(|(side, _)| side.is_through_all()) {
            // Up to last ends a pad on the part's faces, and fails where there are none.
            let reach = self.site.reach(frame.origin, way)?.max(0.0);
            if !is_cut || reach < SAME_POINT {
                *side = Extent::blind(reach);
                self.lose(format!("its through-all side has a fixed depth of {} mm", real(reach)));
            }
        }
        let call =
            format!("AddNew{class}({}, {})", self.made(&extrude.sketch)?.variable, first_depth(sides[0].depth.number));
        let made = self.shape(class, class, call);
        self.choose(
            &made,
            "DirectionOrientation",
            if extrude.reversed { "catInverseOrientation" } else { "catRegularOrientation" },
        );
        let limits = [("depth", "FirstLimit", &extrude.first), ("depth2", "SecondLimit", &extrude.second)];
        for (side, (name, limit, own)) in sides.iter().zip(limits) {
            let (path, depth) = (format!("{limit}.Dimension"), side.depth.number);
            if side.is_through_all() {
                self.choose(&made, &format!("{limit}.LimitMode"), "catUpToLastLimit");
            } else if (name == "depth") != (depth > 0.0) {
                self.choose(&made, &format!("{path}.Value"), &real(depth.max(0.0)));
            }
            // To CATIA a negative depth is not none.
            if side == own && depth >= 0.0 {
                self.bind(name, &made, &path, Length);
            }
        }
        Ok(made)
    }

    fn revolve(&mut self, revolve: &Revolve) -> Result<Made> {
        let class = if revolve.effect == Effect::Add { "Shaft" } else { "Groove" };
        let sketch = self.made(&revolve.sketch)?.clone();
        let made = self.shape(class, class, format_args!("AddNew{class}({})", sketch.variable));
        if let Some(report) = sketch.axis {
            let axis = self.wire(&sketch, report);
            self.choose(&made, "RevoluteAxis", &axis);
        }
        let mut angles = [("angle", &revolve.first), ("angle2", &revolve.second)];
        if revolve.reversed {
            angles.reverse();
        }
        for ((name, angle), (member, default)) in angles.into_iter().zip([("FirstAngle", 360.0), ("SecondAngle", 0.0)])
        {
            if angle.number.max(0.0) != default {
                self.choose(&made, &format!("{member}.Value"), &real(angle.number.max(0.0)));
            }
            if angle.number >= 0.0 {
                self.bind(name, &made, member, Angle);
            }
        }
        Ok(made)
    }

    fn hole(&mut self, hole: &Hole) -> Result<Made> {
        let face = self.face(&hole.face, Purpose::Hole)?;
        let centre = self
            .site
            .plane(&hole.face)
            .map_or(hole.centre.point(), |plane| plane.to_model(plane.to_local(hole.centre.point())));
        let (centre, depth) = (reals(centre.iter().copied()), first_depth(hole.extent.depth.number));
        let made = self.shape("Hole", "Hole", format_args!("AddNewHoleFromPoint({centre}, {face}, {depth})"));
        // It brings a sketch of its own.
        self.script.next_internal("Sketch");
        let kind = match hole.head {
            HoleHead::Plain => "catSimpleHole",
            HoleHead::Counterbore { .. } => "catCounterboredHole",
            HoleHead::Countersink { .. } => "catCountersunkHole",
        };
        self.choose(&made, "Type", kind);
        self.choose(&made, "AnchorMode", "catExtremPointHoleAnchor");
        self.choose(&made, "ThreadingMode", "catSmoothHoleThreading");
        let is_pointed = hole.tip_angle.number < 180.0;
        self.choose(&made, "BottomType", if is_pointed { "catVHoleBottom" } else { "catFlatHoleBottom" });
        if is_pointed {
            self.size("tip_angle", &made, "BottomAngle", Angle, hole.tip_angle.number);
        }
        self.choose(
            &made,
            "BottomLimit.LimitMode",
            if hole.extent.is_through_all() { "catUpToLastLimit" } else { "catOffsetLimit" },
        );
        self.bind("depth", &made, "BottomLimit.Dimension", Length);
        self.diameter("radius", &made, "Diameter", &hole.radius);
        match &hole.head {
            HoleHead::Plain => {}
            HoleHead::Counterbore { radius, depth } => {
                self.diameter("head_radius", &made, "HeadDiameter", radius);
                self.size("head_depth", &made, "HeadDepth", Length, depth.number);
            }
            HoleHead::Countersink { radius, angle } => {
                self.choose(&made, "CounterSunkMode", "catCSModeAngleDiameter");
                self.diameter("head_radius", &made, "HeadDiameter", radius);
                self.size("head_angle", &made, "HeadAngle", Angle, angle.number);
            }
        }
        Ok(made)
    }

    fn import(&mut self, import: &Import) -> Made {
        let file = companion_name(import);
        let body = self.script.set("Body", format_args!("PasteSolid(partDocument1, {})", quoted(&file)));
        self.script.line("part1.InWorkObject = body1");
        self.lose(format!("its solid is in {file}, which the macro asks for and which needs CATIA's STEP licence"));
        if self.written.companions.iter().all(|(name, _)| *name != file) {
            self.written.companions.push((file, import.step.as_bytes().to_vec()));
        }
        self.shape("Add", "Add", format_args!("AddNewAdd({body})"))
    }
}
