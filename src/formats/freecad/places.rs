//! Supports, frames and faces, as the helpers take them.

use super::steps::Step;
use crate::formats::cadquery::python::Code;
use crate::formats::landmarks::rim_points;
use crate::geometry::Frame;
use crate::history::{BasePlane, BasicName, Cap, FaceRef, Motion, Operation, Origin, PlaneRef};
use crate::rebuild::Solid;
use crate::support::error::Result;

pub fn frame(frame: &Frame) -> Code {
    let (across, normal) = (Code::direction(frame.u), Code::direction(frame.normal()));
    Code::call("frame", [Code::point(frame.origin), across.named("x"), normal.named("normal")])
}

pub fn face(solid: &Solid, face: usize, maker: Option<&str>) -> Result<Code> {
    let points = Code::list(rim_points(solid, face)?.into_iter().map(Code::point));
    let normal = solid.plane(face)?.map(|plane| Code::direction(plane.normal()).named("normal"));
    Ok(Code::call("Face", [points].into_iter().chain(normal).chain(maker.map(|name| Code::text(name).named("of")))))
}

impl Step<'_> {
    /// `plane` is where the support lies, facing either way.
    pub fn support(&self, support: &PlaneRef, plane: &Frame) -> Result<Code> {
        let origin = |plane| Ok(Code::call("Origin", [Code::text(plane)]));
        match support {
            PlaneRef::Base(BasePlane::Xy) => origin("XY"),
            PlaneRef::Base(BasePlane::Yz) => origin("YZ"),
            PlaneRef::Base(BasePlane::Zx) => origin("XZ"),
            PlaneRef::Datum(name) => Ok(Code::text(name)),
            PlaneRef::Face(face) => self.flat_face(face, plane),
        }
    }

    /// FreeCAD 0.20 knows a face by its number, so it is taken from the earliest shape that has it: edits renumber
    /// that one least. They cannot renumber the first solid at all.
    pub fn flat_face(&self, reference: &FaceRef, plane: &Frame) -> Result<Code> {
        let picked =
            reference.memory.as_ref().and_then(|memory| memory.picked.first()).unwrap_or(&reference.name.basic);
        let lies_there = |other: &Frame| other.is_flush_with(plane) || other.is_flush_with(&plane.flipped());
        let maker = self.site.of(&picked.feature)?;
        if let Some((side, _)) = self.cap(picked).filter(|(_, cap)| maker.before().is_ok() && lies_there(cap)) {
            return Ok(Code::call("Cap", [Code::text(&picked.feature), Code::text(side)]));
        }
        let solid = maker.showing(picked)?;
        for own in solid.faces_called(picked) {
            if solid.plane(own)?.as_ref().is_some_and(lies_there) {
                return face(solid, own, Some(&picked.feature));
            }
        }
        face(self.site.before()?, self.site.face(reference)?, None)
    }

    /// Which cap of an extrusion a face is, and where its depth puts it.
    fn cap(&self, name: &BasicName) -> Option<(&'static str, Frame)> {
        let operation = &self.site.history.feature(&name.feature)?.operation;
        let (Origin::Cap(Motion::Extrude, cap), Operation::Extrude(extrude)) = (&name.origin, operation) else {
            return None;
        };
        let sense = if extrude.reversed { -1.0 } else { 1.0 };
        let (side, extent, sense) =
            if *cap == Cap::End { ("end", &extrude.first, sense) } else { ("start", &extrude.second, -sense) };
        let frame = self.site.build.step(&extrude.sketch)?.frame?;
        (!extent.is_through_all()).then(|| (side, frame.raised(sense * extent.depth.number.max(0.0))))
    }
}
