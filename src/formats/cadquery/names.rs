//! Faces and edges as a script cites them. The helpers spell the names of the faces that they make in the same way.

use crate::formats::plan::{EdgePick, FacePick};
use crate::formats::python::Code;
use crate::history::{BasicName, Cap, FaceName, Memory, Neighbour, Origin, Parent, RememberedPiece, Touch};

/// A sketch curve's name, kept clear of the caps' names and of the separator.
pub fn element(name: &str) -> String {
    let escaped = name.replace('%', "%25").replace('/', "%2F");
    if ["start", "end"].contains(&name) { format!("%{escaped}") } else { escaped }
}

/// `Extrude1/end`, `Extrude1/Line2`, `Fillet1/(Extrude1/end, Extrude1/Line2)`.
pub fn spelled(name: &BasicName) -> String {
    let role = match &name.origin {
        Origin::Cap(_, Cap::Start) => "start".into(),
        Origin::Cap(_, Cap::End) => "end".into(),
        Origin::Side { curve, other: None, .. } => element(&curve.element),
        Origin::Side { curve, other: Some(other), .. } => {
            format!("{}/{}", element(&curve.element), element(&other.element))
        }
        Origin::Blend(_, parents) => format!("({})", parents.iter().map(parent).collect::<Vec<_>>().join(", ")),
        Origin::Hole(part) => part.clone(),
        Origin::Imported(serial) => format!("Face{serial}"),
        Origin::Copy { column, row, source } => format!("{column},{row}/({})", spelled(source)),
        Origin::Derived(_, source) => format!("({})", spelled(source)),
    };
    format!("{}/{role}", name.feature)
}

fn parent(parent: &Parent) -> String {
    let role = match parent.element.as_str() {
        "-1" => "start".into(),
        "-2" => "end".into(),
        other => element(other),
    };
    format!("{}/{role}", parent.feature)
}

pub fn face(pick: &FacePick) -> Code {
    let faces = std::slice::from_ref(pick.name);
    Code::call("Face", arguments(faces, pick.memory, &[(Touch::Beside, "beside")]))
}

/// A face of which only the plane matters. Its neighbours are left out where all its pieces must lie in one.
pub fn flat_face(pick: &FacePick) -> Code {
    let picked = picked(std::slice::from_ref(pick.name), pick.memory)[0];
    if picked.has_one_plane() { Code::call("Face", [Code::text(&spelled(picked))]) } else { face(pick) }
}

pub fn edge(pick: &EdgePick) -> Code {
    let touches = [(Touch::AtStart, "starts"), (Touch::AtEnd, "ends")];
    Code::call("Edge", arguments(&pick.name.faces, pick.memory, &touches))
}

fn picked<'a>(faces: &'a [FaceName], memory: Option<&'a Memory>) -> Vec<&'a BasicName> {
    match memory.filter(|memory| memory.picked.len() == faces.len()) {
        Some(memory) => memory.picked.iter().collect(),
        None => faces.iter().map(|face| &face.basic).collect(),
    }
}

fn arguments(faces: &[FaceName], memory: Option<&Memory>, touches: &[(Touch, &str)]) -> Vec<Code> {
    let mut arguments: Vec<Code> = picked(faces, memory).into_iter().map(|name| Code::text(&spelled(name))).collect();
    let Some(memory) = memory else { return arguments };
    let piece = |piece: &RememberedPiece| {
        let touching = touches.iter().filter_map(|(touch, keyword)| {
            let faces = piece.neighbours.iter().filter(|neighbour| neighbour.touch == *touch);
            let faces = faces.filter(|neighbour| *touch == Touch::Beside || neighbour.before.is_none());
            let names: Vec<Code> = faces.map(corner).collect();
            (!names.is_empty()).then(|| Code::list(names).named(keyword))
        });
        Code::call("Piece", piece.bounds.map(Code::point).into_iter().chain(touching))
    };
    if !memory.pieces.is_empty() {
        arguments.push(Code::list(memory.pieces.iter().map(piece)));
    }
    if !memory.anchors.is_empty() {
        arguments.push(Code::list(memory.anchors.iter().copied().map(Code::point)).named("anchors"));
    }
    arguments.into_iter().chain(memory.heading.map(|heading| Code::direction(heading).named("heading"))).collect()
}

fn corner(neighbour: &Neighbour) -> Code {
    let face = Code::text(&spelled(&neighbour.face));
    match &neighbour.before {
        Some(before) => Code::list([face, Code::text(&spelled(before))]),
        None => face,
    }
}
