//! Supports, frames, faces and edges, as the helpers take them.

use crate::formats::plan::{EdgePick, FacePick, FoundFace, PlanePick};
use crate::formats::python::Code;
use crate::geometry::Frame;
use crate::history::{BasePlane, Cap};
use crate::support::error::{Error, Result};

/// The edges whose middles tell a face from its neighbours.
const RIM_POINTS: usize = 3;

pub fn frame(frame: &Frame) -> Code {
    let (across, normal) = (Code::direction(frame.u), Code::direction(frame.normal()));
    Code::call("frame", [Code::point(frame.origin), across.named("x"), normal.named("normal")])
}

pub fn face(face: FoundFace, maker: Option<&str>) -> Result<Code> {
    face_with(face, maker.map(|name| Code::text(name).named("of")))
}

/// `source` says which shape to look in.
fn face_with(face: FoundFace, source: Option<Code>) -> Result<Code> {
    let points = face.rim()?.take(RIM_POINTS).map(|edge| Ok(Code::point(edge?.0.middle)));
    let points = points.collect::<Result<Vec<_>>>()?;
    if points.is_empty() {
        return Err(Error::new(format!("the face `{}` has no edge to find it by", face.name())));
    }
    let normal = face.plane()?.map(|plane| Code::direction(plane.normal()).named("normal"));
    Ok(Code::call("Face", [Some(Code::list(points)), normal, source].into_iter().flatten()))
}

pub fn faces(picks: &[FacePick]) -> Result<Code> {
    Ok(Code::list(picks.iter().map(|pick| face(pick.found()?, None)).collect::<Result<Vec<_>>>()?))
}

pub fn edges(picks: &[EdgePick]) -> Result<Code> {
    let pieces = picks.iter().map(EdgePick::pieces).collect::<Result<Vec<_>>>()?;
    Ok(Code::list(pieces.iter().flatten().map(|piece| Code::point(piece.middle))).named("edges"))
}

/// `plane` is where the support lies, facing either way.
pub fn support(support: &PlanePick, plane: &Frame) -> Result<Code> {
    let origin = |plane| Ok(Code::call("Origin", [Code::text(plane)]));
    match support {
        PlanePick::Base(BasePlane::Xy) => origin("XY"),
        PlanePick::Base(BasePlane::Yz) => origin("YZ"),
        PlanePick::Base(BasePlane::Zx) => origin("XZ"),
        PlanePick::Datum(name) => Ok(Code::text(name)),
        PlanePick::Face(face) => flat_face(face, plane),
    }
}

/// FreeCAD 0.20 knows a face by its number, so it is taken from the earliest shape that has it: edits renumber
/// that one least. They cannot renumber the first solid at all.
pub fn flat_face(pick: &FacePick, plane: &Frame) -> Result<Code> {
    let maker = pick.picked().feature.as_str();
    let as_it_is = || face_with(pick.found()?, pick.body().map(|body| Code::text(body).named("body")));
    if pick.may_have_moved() || pick.comes_of_a_split() {
        return as_it_is();
    }
    if let Some(cap) = pick.cap_in(plane) {
        return Ok(Code::call("Cap", [maker, if cap == Cap::End { "end" } else { "start" }].map(Code::text)));
    }
    match pick.first_pieces_in(plane)?.first() {
        Some(piece) => face(*piece, Some(maker)),
        None => as_it_is(),
    }
}
