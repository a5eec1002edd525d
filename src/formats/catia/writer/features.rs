//! The calls for each kind of feature.

use super::references::Purpose;
use super::script::{quoted, real, reals};
use super::{Made, Writer};
use crate::error::{Error, Result};
use crate::formats::catia::vocabulary::Unit::{self, Angle, Length};
use crate::formats::neutral::companion_name;
use crate::geometry::{Frame, Value};
use crate::history::*;
use crate::sketch::{Role, Side, Sketch};

/// What CATIA's dialogs offer. A feature is created with it where its own depth is none.
const FIRST_DEPTH: f64 = 20.0;

fn first_depth(depth: f64) -> String {
    real(if depth > 0.0 { depth } else { FIRST_DEPTH })
}

impl Writer<'_> {
    pub fn operation(&mut self, operation: &Operation) -> Result<Made> {
        let made = match operation {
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

    fn fixed_plane(&mut self, frame: &Frame) -> String {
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
        for (side, way) in sides.iter_mut().zip([direction, -direction]).filter(|(side, _)| side.through_all) {
            // Up to last ends a pad on the part's faces, and fails where there are none.
            let reach = self.site.reach(frame.origin, way)?.max(0.0);
            if !is_cut || reach < crate::geometry::SAME_POINT {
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
            if side.through_all {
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

    fn loft(&mut self, loft: &Loft) -> Result<Made> {
        let history = self.site.history;
        let placed =
            loft.sections.iter().map(|name| history.sketch(name).ok_or_else(|| Error::new("a section is missing")));
        let placed = placed.collect::<Result<Vec<_>>>()?;
        let regions = placed.iter().map(|it| Ok(it.sketch.regions()?.remove(0))).collect::<Result<Vec<_>>>()?;
        self.lose("CATIA pairs the points of its sections in its own way, so its sides may differ");
        let frames: Vec<Frame> = placed.iter().map(|it| it.frame).collect();
        let name = self.site.name();
        if regions.iter().any(|region| region.holes.is_empty()) {
            let sections =
                loft.sections.iter().map(|it| Ok(self.made(it)?.variable.clone())).collect::<Result<Vec<_>>>()?;
            return Ok(self.skin(&sections, &frames, loft.effect, name));
        }
        self.lose("it is written as one loft for its outside and one for its hole, on fixed copies of its sections");
        let opposite = if loft.effect == Effect::Add { Effect::Cut } else { Effect::Add };
        let mut skins = Vec::new();
        for (index, effect, name) in [(0, loft.effect, name.to_string()), (1, opposite, format!("{name} hole"))] {
            let copy = |((region, frame), serial): ((&crate::sketch::Region, &Frame), u32)| {
                self.section(region.loops().nth(index).unwrap_or_default(), frame, &format!("{name} section {serial}"))
            };
            let sections = regions.iter().zip(&frames).zip(1..).map(copy).collect::<Result<Vec<_>>>()?;
            skins.push(self.skin(&sections, &frames, effect, &name));
        }
        Ok(Made { pieces: skins.iter().map(|skin| skin.variable.clone()).collect(), ..skins.remove(0) })
    }

    fn section(&mut self, sides: &[Side], frame: &Frame, name: &str) -> Result<String> {
        let mut sketch = Sketch::default();
        sides.iter().for_each(|side| drop(sketch.add(side.curve.clone(), Role::Profile)));
        let plane = self.fixed_plane(frame);
        self.update(&plane);
        let plane = self.script.reference(&plane);
        let placed =
            PlacedSketch { support: Support::Base(BasePlane::Xy), frame: *frame, sketch, projections: Vec::new() };
        Ok(self.sketch_on(&plane, &placed, name)?.variable)
    }

    fn skin(&mut self, sections: &[String], frames: &[Frame], effect: Effect, name: &str) -> Made {
        let kind = if effect == Effect::Add { "Loft" } else { "RemovedLoft" };
        let made = Made { internal: String::new(), ..self.shape("Loft", kind, format_args!("AddNew{kind}()")) };
        let skin = self.script.set("HybridShapeLoft", format_args!("{}.HybridShape", made.variable));
        self.script.line(format_args!("{skin}.SectionCoupling = 1\n{skin}.Relimitation = 1"));
        let (mut sense, mut facing) = (1, frames.first().map(Frame::normal).unwrap_or_default());
        for (section, frame) in sections.iter().zip(frames) {
            sense *= if std::mem::replace(&mut facing, frame.normal()).dot(&facing) < 0.0 { -1 } else { 1 };
            let section = self.script.reference(section);
            self.script.line(format_args!("{skin}.AddSectionToLoft {section}, {sense}, Nothing"));
        }
        self.settle_solid(&made, name);
        made
    }

    fn hole(&mut self, hole: &Hole) -> Result<Made> {
        let face = self.face(&hole.face, Purpose::Hole)?;
        let centre =
            self.site.plane(&hole.face).map_or(hole.centre, |plane| plane.to_model(plane.to_local(hole.centre)));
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
            if hole.extent.through_all { "catUpToLastLimit" } else { "catOffsetLimit" },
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

    fn add_each(&mut self, object: &str, method: &str, references: &[String]) {
        references.iter().for_each(|reference| self.script.line(format_args!("{object}.{method} {reference}")));
    }

    fn blend(&mut self, blend: &Blend) -> Result<Made> {
        let edges = blend.edges.iter().map(|edge| self.edge(edge, Purpose::DressUp)).collect::<Result<Vec<_>>>()?;
        let (none, size) = (self.nothing(), real(blend.size.number));
        let reach = if blend.follows_tangents { "Tangency" } else { "Minimal" };
        if blend.kind == BlendKind::Fillet {
            let call =
                format!("AddNewSolidEdgeFilletWithConstantRadius({none}, cat{reach}FilletEdgePropagation, {size})");
            let made = self.shape("ConstRadEdgeFillet", "EdgeFillet", call);
            self.add_each(&made.variable, "AddObjectToFillet", &edges);
            self.bind("radius", &made, "Radius", Length);
            return Ok(made);
        }
        // A length and 45° would give equal legs only where the faces are square to each other.
        let call = format!(
            "AddNewChamfer({none}, cat{reach}Chamfer, catTwoLengthChamfer, catNoReverseChamfer, {size}, {size})"
        );
        let made = self.shape("Chamfer", "Chamfer", call);
        self.add_each(&made.variable, "AddElementToChamfer", &edges);
        self.bind("length", &made, "Length1", Length);
        self.parameters.equate(format!("{}.Length2", made.variable), format!("{}.Length1", made.variable));
        Ok(made)
    }

    fn faces(&mut self, faces: &[FaceRef]) -> Result<Vec<String>> {
        faces.iter().map(|face| self.face(face, Purpose::DressUp)).collect()
    }

    fn shell(&mut self, shell: &Shell) -> Result<Made> {
        let faces = self.faces(&shell.open_faces)?;
        let (first, sizes) =
            (faces.first().map_or("Nothing", String::as_str), reals([shell.inner.number, shell.outer.number]));
        let made = self.shape("Shell", "Shell", format_args!("AddNewShell({first}, {sizes})"));
        self.add_each(&made.variable, "AddFaceToRemove", faces.get(1..).unwrap_or_default());
        self.bind("thickness", &made, "InternalThickness", Length);
        self.bind("outer_thickness", &made, "ExternalThickness", Length);
        Ok(made)
    }

    fn draft(&mut self, draft: &Draft) -> Result<Made> {
        let faces = self.faces(&draft.faces)?;
        let pull = draft.pull.try_normalize(0.0).ok_or_else(|| Error::new("it has no direction"))?;
        let neutral = self.fixed_plane(&Frame::on_plane(draft.origin, pull));
        self.update(&neutral);
        let (neutral, none) = (self.script.reference(&neutral), self.nothing());
        let call = format!(
            "AddNewDraft({none}, {neutral}, catNoneDraftNeutralPropagationMode, {none}, {}, catStandardDraftMode, {}, \
             catNoneDraftMultiselectionMode)",
            reals(pull.iter().copied()),
            real(draft.angle.number)
        );
        let made = self.shape("Draft", "Draft", call);
        let domain = self.script.set("DraftDomain", format_args!("{}.DraftDomains.Item(1)", made.variable));
        self.add_each(&domain, "AddFaceToDraft", &faces);
        self.bind("angle", &made, "DraftDomains.Item(1).DraftAngle", Angle);
        Ok(made)
    }

    fn offset(&mut self, offset: &Offset) -> Result<Made> {
        let (faces, none) = (self.faces(&offset.faces)?, self.nothing());
        let made = self.shape(
            "Thickness",
            "Thickness",
            format_args!("AddNewThickness({none}, {})", real(offset.distance.number)),
        );
        self.add_each(&made.variable, "AddFaceToThicken", &faces);
        self.bind("distance", &made, "Offset", Length);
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
