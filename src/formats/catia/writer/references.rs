//! Planes, faces and edges as CATIA's references: by BRep name where recordings show its spelling, else by a point.

use super::Printer;
use super::script::reals;
use crate::formats::plan::{EdgePick, FacePick, PlanePick};
use crate::geometry::{Point3, rounded};
use crate::history::{BasePlane, Cap, FaceName, Motion, Origin};
use crate::support::error::{Error, Result};

/// Millimetres that CATIA's face or edge may lie from ours. It is ten times CATIA's own resolution.
const REACH: f64 = 0.01;
const STAMP: &str = "MFBRepVersion_CXR15";
const NO_LIMITS: &str = "None:(Limits1:();Limits2:())";

/// What a reference is for, which decides how its name is wrapped.
#[derive(Clone, Copy)]
pub enum Usage {
    Sketch,
    /// A fillet, a chamfer, a shell, a draft or a thickness.
    DressUp,
    Hole,
    Plane,
    Projection,
}

impl Usage {
    /// The letter before `Sur` or `Edge`, and the flags.
    fn wrapping(self) -> (char, &'static str) {
        match self {
            Self::Sketch | Self::DressUp => ('R', "WithTemporaryBody;WithoutBuildError;WithSelectingFeatureSupport"),
            Self::Hole => ('F', "WithTemporaryBody;WithoutBuildError;WithInitialFeatureSupport;MonoFond"),
            Self::Plane => ('R', "WithPermanentBody;WithoutBuildError;WithSelectingFeatureSupport"),
            Self::Projection => ('F', "WithPermanentBody;WithoutBuildError;WithInitialFeatureSupport;MonoFond"),
        }
    }
}

impl Printer<'_> {
    /// None for a face that was split or merged, or that anything but a pad, a pocket or a shaft's side made.
    fn spelling(&self, face: &FaceName) -> Option<String> {
        let feature = &self.made.get(face.basic.feature.as_str())?.internal;
        let is_known = ["Pad.", "Pocket.", "Shaft.", "Groove."].iter().any(|class| feature.starts_with(class));
        let role = match &face.basic.origin {
            _ if face.rank.is_some() || !face.merged.is_empty() || !is_known => return None,
            Origin::Cap(Motion::Extrude, Cap::Start) => "1".into(),
            Origin::Cap(Motion::Extrude, Cap::End) => "2".into(),
            Origin::Side { motion: Motion::Extrude | Motion::Revolve, curve, .. } => {
                let sketch = self.made.get(curve.sketch.as_str())?;
                format!("0:(Brp:({};{}))", sketch.internal, sketch.reports.get(&curve.element)?)
            }
            _ => return None,
        };
        Some(format!("Face:(Brp:({feature};{role});None:();Cf11:())"))
    }

    fn by_name(&mut self, kind: &str, cell: &str, purpose: Usage) -> Result<String> {
        let last =
            self.bodies.searched().last_solid.as_ref().ok_or_else(|| Error::new("there is no solid before it"))?;
        let (letter, flags) = purpose.wrapping();
        let call = match purpose {
            Usage::Sketch => format!("Name(\"Selection_RSur:({cell};{}_ResultOUT;Z0;G4162)\")", last.internal),
            _ => format!("BRepName(\"{letter}{kind}:({cell};{flags};{STAMP})\", {})", last.variable),
        };
        Ok(self.script.set("Reference", format_args!("part1.CreateReferenceFrom{call}")))
    }

    /// `kind` is `Face`, `Edge` or `Vertex`, and `gap` how far the point lies from ours.
    pub fn by_point(&mut self, kind: &str, point: Point3, gap: f64) -> String {
        let numbers = reals(point.iter().chain([&(gap + REACH)]).map(|number| rounded(*number, 6)));
        self.script.set(
            "Reference",
            format_args!("FindAt(partDocument1, {}, \"{kind}\", {numbers})", self.bodies.searched().variable),
        )
    }

    fn unfound(&self, fault: Error) -> Error {
        if self.is_suppressed() {
            Error::new("it is suppressed, and its faces or edges cannot be found")
        } else {
            fault
        }
    }

    pub fn face(&mut self, pick: &FacePick, purpose: Usage) -> Result<String> {
        self.bodies.search_in(pick.body());
        // A sketch's support also cites the last feature, and a loft's internal name is not published.
        let is_after_loft = self.bodies.searched().last_solid.as_ref().is_some_and(|last| last.internal.is_empty());
        if let Some(face) = self.spelling(pick.name).filter(|_| !(is_after_loft && matches!(purpose, Usage::Sketch))) {
            return self.by_name("Sur", &face, purpose);
        }
        // The very solid that CATIA will have, since a neighbour in the same run may have cut into the face.
        let face = pick.found_exactly().ok_or_else(|| self.unfound(Error::new("one of its faces cannot be found")))?;
        let (point, gap) = face.inner_point()?;
        Ok(self.by_point("Face", point, gap))
    }

    pub fn edge(&mut self, pick: &EdgePick, purpose: Usage) -> Result<String> {
        self.bodies.search_in(pick.body());
        let spellings = pick.name.faces.each_ref().map(|face| self.spelling(face));
        if let ([Some(left), Some(right)], None) = (spellings, pick.name.rank) {
            return self.by_name("Edge", &format!("Edge:({left};{right};{NO_LIMITS};Cf11:())"), purpose);
        }
        let pieces = pick.pieces().map_err(|fault| self.unfound(fault))?;
        Ok(self.by_point("Edge", pieces[0].middle, 0.0))
    }

    pub fn support(&mut self, support: &PlanePick, purpose: Usage) -> Result<String> {
        let plane = match support {
            PlanePick::Face(face) => return self.face(face, purpose),
            PlanePick::Datum(name) => {
                let plane = self.made(name)?.variable.clone();
                return Ok(self.script.reference(&plane));
            }
            PlanePick::Base(BasePlane::Xy) => "XY",
            PlanePick::Base(BasePlane::Yz) => "YZ",
            PlanePick::Base(BasePlane::Zx) => "ZX",
        };
        Ok(self.script.set("Reference", format_args!("originElements1.Plane{plane}")))
    }

    /// A line of a sketch, by its report name.
    pub fn wire(&mut self, sketch: &super::Created, report: u32) -> String {
        let (flags, internal) = (Usage::DressUp.wrapping().1, &sketch.internal);
        let name = format!("WireREdge:(Wire:(Brp:({internal};{report});{NO_LIMITS};Cf11:());{flags};{STAMP})");
        self.script.set("Reference", format_args!("part1.CreateReferenceFromBRepName(\"{name}\", {})", sketch.variable))
    }

    pub fn nothing(&mut self) -> String {
        self.script.set("Reference", "part1.CreateReferenceFromName(\"\")")
    }
}
