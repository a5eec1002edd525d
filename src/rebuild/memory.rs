//! What tells a face or an edge from others of the same name: the faces that it touches.

use super::naming::{borne, original, ranks};
use super::solid::Solid;
use crate::error::Result;
use crate::geometry::Point3;
use crate::history::{BasicName, Memory, Neighbour, Touch};
use std::collections::BTreeSet;

/// A face or an edge that bears the names being looked for.
pub(super) struct Piece {
    pub index: usize,
    neighbours: BTreeSet<Neighbour>,
    /// The same, as they were called before any draft or offset.
    originals: BTreeSet<Neighbour>,
    bounds: [Point3; 2],
}

impl Piece {
    fn new(index: usize, neighbours: BTreeSet<Neighbour>, bounds: [Point3; 2]) -> Self {
        Self { index, originals: neighbours.iter().map(as_original).collect(), neighbours, bounds }
    }

    fn touches(&self, neighbour: &Neighbour) -> bool {
        self.originals.contains(&as_original(neighbour))
    }

    fn count(&self, among: &[Neighbour]) -> usize {
        among.iter().filter(|neighbour| self.touches(neighbour)).count()
    }

    /// A flat face crosses a cylinder twice, and the second edge has the first one's ends exchanged.
    fn runs_the_other_way(&self, memory: &Memory) -> bool {
        let at_other_end = |neighbour: &Neighbour| {
            let touch = if neighbour.touch == Touch::AtStart { Touch::AtEnd } else { Touch::AtStart };
            self.touches(&Neighbour { touch, ..neighbour.clone() })
        };
        self.count(&memory.neighbours) == 0 && memory.neighbours.iter().any(at_other_end)
    }

    /// For the last piece of its name, which touches both neighbours and strangers: whether the feature that
    /// divided the pieces has left it. If not, it may be another piece, to which a notch has moved over.
    fn is_a_merger(&self, memory: &Memory) -> bool {
        let is_gone = |feature: &str| {
            let mut known = memory.neighbours.iter().chain(&memory.strangers);
            !known.any(|it| it.face.feature == feature && self.touches(it))
        };
        let divided = |feature: &str| memory.strangers.iter().any(|it| it.face.feature == feature);
        memory.neighbours.iter().any(|it| divided(&it.face.feature) && is_gone(&it.face.feature))
    }
}

fn as_original(neighbour: &Neighbour) -> Neighbour {
    Neighbour { touch: neighbour.touch, face: original(&neighbour.face).clone() }
}

fn touching(solid: &Solid, touch: Touch, face: usize) -> impl Iterator<Item = Neighbour> {
    solid.faces()[face].basics().map(move |basic| Neighbour { touch, face: basic.clone() })
}

pub(super) fn face_pieces(solid: &Solid, name: &BasicName) -> Result<Vec<Piece>> {
    let edges = solid.edges()?;
    let faces: Vec<usize> = solid.faces_called(name).collect();
    let piece = |face: &usize| {
        let across = edges
            .iter()
            .filter(|edge| edge.faces.contains(face))
            .map(|edge| edge.faces[usize::from(edge.faces[0] == *face)]);
        let neighbours = across.flat_map(|other| touching(solid, Touch::Beside, other)).collect();
        Ok(Piece::new(*face, neighbours, solid.body().face_bounds(*face)?))
    };
    faces.iter().map(piece).collect()
}

pub(super) fn edge_pieces(solid: &Solid, picked: &[BasicName]) -> Result<Vec<Piece>> {
    let bears = |face: usize, side: usize| borne(&solid.faces()[face], &picked[side]).is_some();
    let mut pieces = Vec::new();
    for (index, edge) in solid.edges()?.iter().enumerate() {
        let touches = match edge.faces {
            [left, right] if bears(left, 0) && bears(right, 1) => [Touch::AtStart, Touch::AtEnd],
            [left, right] if bears(left, 1) && bears(right, 0) => [Touch::AtEnd, Touch::AtStart],
            _ => continue,
        };
        let at_ends = touches.into_iter().zip(&edge.end_faces);
        let neighbours = at_ends
            .flat_map(|(touch, faces)| faces.iter().flat_map(move |face| touching(solid, touch, *face)))
            .collect();
        pieces.push(Piece::new(index, neighbours, solid.edge_bounds(edge)?));
    }
    Ok(pieces)
}

pub(super) fn memorise(picked: Vec<BasicName>, index: usize, pieces: &[Piece]) -> Memory {
    let (own, rivals): (Vec<&Piece>, Vec<&Piece>) = pieces.iter().partition(|piece| piece.index == index);
    // What every piece touches tells none of them apart.
    let telling = own
        .iter()
        .flat_map(|piece| &piece.neighbours)
        .filter(|neighbour| rivals.is_empty() || rivals.iter().any(|rival| !rival.touches(neighbour)));
    let strangers: BTreeSet<&Neighbour> = rivals
        .iter()
        .flat_map(|rival| &rival.neighbours)
        .filter(|it| !own.iter().any(|piece| piece.touches(it)))
        .collect();
    let mut memory = Memory {
        picked,
        neighbours: telling.cloned().collect(),
        strangers: strangers.into_iter().cloned().collect(),
        among_twins: None,
    };
    let twins = twins_of(&memory, pieces);
    let places = ranks(&twins.iter().map(|twin| twin.bounds).collect::<Vec<_>>());
    memory.among_twins = twins.iter().zip(places).find(|(twin, _)| twin.index == index).and_then(|(_, place)| place);
    memory
}

fn twins_of<'a>(memory: &Memory, pieces: &'a [Piece]) -> Vec<&'a Piece> {
    pieces
        .iter()
        .filter(|piece| {
            piece.count(&memory.neighbours) == memory.neighbours.len() && piece.count(&memory.strangers) == 0
        })
        .collect()
}

/// The one piece that the memory describes, or else all that it might.
pub(super) fn recalled(memory: &Memory, pieces: &[Piece]) -> Vec<usize> {
    let indices = |pieces: Vec<&Piece>| pieces.iter().map(|piece| piece.index).collect::<Vec<_>>();
    let twins = twins_of(memory, pieces);
    if let Some(place) = memory.among_twins {
        let places = ranks(&twins.iter().map(|twin| twin.bounds).collect::<Vec<_>>());
        let same_place =
            twins.iter().zip(places).find(|(_, now)| *now == Some(place)).map(|(twin, _)| vec![twin.index]);
        // With one twin left, nothing says which it is.
        return same_place.unwrap_or_else(|| if twins.len() > 1 { indices(twins) } else { Vec::new() });
    }
    if let ([only], []) = (pieces, &memory.strangers[..]) {
        return if only.runs_the_other_way(memory) { Vec::new() } else { vec![only.index] };
    }
    let familiar: Vec<&Piece> = pieces.iter().filter(|piece| piece.count(&memory.neighbours) > 0).collect();
    let only_familiar: Vec<&Piece> =
        familiar.iter().copied().filter(|piece| piece.count(&memory.strangers) == 0).collect();
    match (&twins[..], &only_familiar[..], &familiar[..]) {
        ([one], _, _) | (_, [one], _) => vec![one.index],
        (_, _, [one]) if pieces.len() > 1 || !one.is_a_merger(memory) => Vec::new(),
        (_, _, []) => indices(twins),
        _ => indices(familiar),
    }
}

/// Spells the memory's names as the solid does, since a draft or an offset renames the faces that it moves.
/// `found` are the faces of the face or edge that the memory led to.
pub(super) fn respell(memory: &mut Memory, solid: &Solid, found: &[usize]) {
    let respell = |name: &mut BasicName, among: &mut dyn Iterator<Item = usize>| {
        let spellings: Vec<&BasicName> = among.filter_map(|face| borne(&solid.faces()[face], name)).collect();
        if let Some(first) = spellings.first().filter(|_| !spellings.contains(&&*name)) {
            *name = (*first).clone();
        }
    };
    memory.picked.iter_mut().for_each(|name| respell(name, &mut found.iter().copied()));
    for neighbour in memory.neighbours.iter_mut().chain(&mut memory.strangers) {
        respell(&mut neighbour.face, &mut (0..solid.faces().len()));
    }
}
