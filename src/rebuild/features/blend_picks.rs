//! The edges that a blend's picks stand for, and the face on which each has its first leg.

use crate::display::Failure;
use crate::history::{BasicName, Blend, FaceName, FaceRef, Legs};
use crate::rebuild::naming::borne;
use crate::rebuild::solid::{Edge, Solid};
use crate::rebuild::stage::Stage;
use std::cmp::Reverse;
use std::collections::HashSet;

#[derive(Clone, Copy)]
pub(super) struct Picked<'a> {
    pub edge: &'a Edge,
    pub first_face: usize,
}

/// It settles the blend's `implied` edges and its `first_faces`.
pub(super) fn picked_edges<'a>(
    blend: &mut Blend,
    part: &'a Solid,
    stage: &'a Stage,
) -> Result<Vec<Picked<'a>>, Failure> {
    blend.implied.clear();
    // Every pick is looked up before any fails, so that each takes its memory.
    let pieces: Vec<_> = blend.edges.iter_mut().map(|edge| stage.edge_or_offcuts(part, edge)).collect();
    let faces: Vec<_> = blend.faces.iter_mut().map(|face| stage.face_or_offcuts(part, face)).collect();
    let pieces = pieces.into_iter().collect::<Result<Vec<_>, _>>()?;
    let faces = faces.into_iter().collect::<Result<Vec<_>, _>>()?.concat();

    let mut edges = Vec::from_iter(pieces.iter().map(|pieces| pieces[0]));
    let mut taken: HashSet<usize> = edges.iter().map(|edge| edge.parts[0]).collect();
    let rims = part.edges()?.iter().filter(|edge| edge.faces.iter().any(|face| faces.contains(face)));
    for edge in pieces.into_iter().flatten().chain(rims) {
        if taken.insert(edge.parts[0]) && !part.brep().is_smooth(edge.parts[0], edge.faces)? {
            blend.implied.push(part.edge_name(edge));
            edges.push(edge);
        }
    }
    if blend.legs != Legs::Equal {
        blend.first_faces = first_faces(&blend.first_faces, &edges, &faces, part);
    }
    let first_face = |edge: &Edge| edge.faces[blend.first_side(edge.faces.map(|face| &part.faces()[face]))];
    Ok(edges.into_iter().map(|edge| Picked { edge, first_face: first_face(edge) }).collect())
}

/// Those of `known` that still lie beside an edge, and more until every edge has one. Picked faces come first, and
/// then the one with most of the edges that are left: the top of a plate, or opposite sides of a box.
fn first_faces(known: &[FaceRef], edges: &[&Edge], picked: &[usize], part: &Solid) -> Vec<FaceRef> {
    let supports = Vec::from_iter(edges.iter().flat_map(|edge| edge.faces));
    let spelled = |it: &FaceRef| supports.iter().find_map(|face| borne(&part.faces()[*face], &it.name.basic));
    let mut firsts: Vec<&BasicName> = known.iter().filter_map(spelled).collect();
    let mut waiting = edges.to_vec();
    loop {
        let is_first = |face: &usize| part.faces()[*face].basics().any(|name| firsts.contains(&name));
        waiting.retain(|edge| !edge.faces.iter().any(is_first));
        let preference = |face: usize| {
            let uses = waiting.iter().filter(|edge| edge.faces.contains(&face)).count();
            (!picked.contains(&face), Reverse(uses), &part.faces()[face].basic)
        };
        let Some((.., best)) = waiting.iter().flat_map(|edge| edge.faces).map(preference).min() else { break };
        firsts.push(best);
    }
    firsts.into_iter().map(|name| FaceName::from(name.clone()).into()).collect()
}
