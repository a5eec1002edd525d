//! The pieces that an edit has cut a picked edge or face into. A blend takes them all.
//!
//! `formats/cadquery/helpers/references.py` follows the same rules.

use super::lookup::fits;
use super::memory::Piece;
use super::naming::original;
use super::solid::{Edge, Solid};
use super::stage::Stage;
use crate::display::Failure;
use crate::geometry::{SAME_POINT, bounds, widened};
use crate::history::{BasicName, EdgeRef, FaceRef, Neighbour, Touch};
use crate::kernel::TrackKind;
use crate::support::error::Result;
use std::collections::BTreeSet;

type Found<T> = std::result::Result<Vec<T>, Failure>;

impl Stage {
    /// The reference takes the first piece's name. It keeps its memory of the whole, which may be joined up again.
    pub fn edge_or_offcuts<'a>(&'a self, solid: &'a Solid, reference: &mut EdgeRef) -> Found<&'a Edge> {
        self.edge(reference).map(|edge| vec![edge]).or_else(|failure| {
            let offcuts = self.edge_offcuts(solid, reference)?;
            reference.name = solid.edge_name(offcuts.first().ok_or(failure)?);
            Ok(offcuts)
        })
    }

    /// Likewise, for a face that was the only one of its name.
    pub fn face_or_offcuts(&self, solid: &Solid, reference: &mut FaceRef) -> Found<usize> {
        self.face(reference, &[]).map(|face| vec![face]).or_else(|failure| {
            let is_whole = |memory: &&_| fits(memory, std::slice::from_ref(&reference.name));
            let Some(memory) = reference.memory.as_ref().filter(is_whole).filter(|it| it.pieces.len() == 1) else {
                return Err(failure);
            };
            let pieces = self.face_pieces(solid, &memory.picked[0])?;
            match Vec::from_iter(pieces.iter().filter(|piece| piece.bears_names).map(|piece| piece.index)) {
                faces if faces.len() < 2 => Err(failure),
                faces => {
                    reference.name = solid.faces()[faces[0]].clone();
                    Ok(faces)
                }
            }
        })
    }

    /// None, unless the edge's rivals in the lookup are plainly pieces of it.
    fn edge_offcuts<'a>(&self, solid: &'a Solid, reference: &EdgeRef) -> Result<Vec<&'a Edge>> {
        let memory = reference.memory.as_ref().filter(|memory| fits(memory, &reference.name.faces));
        let Some((memory, (own, rivals))) = memory.and_then(|it| Some((it, it.pieces.split_first()?))) else {
            return Ok(Vec::new());
        };
        let tied = self.recall(memory, self.edge_pieces(solid, &memory.picked)?);
        let (own, theirs) = (ends(&own.neighbours), ends(rivals.iter().flat_map(|rival| &rival.neighbours)));
        let has = |piece: &Piece, end: Touch| ends(&piece.neighbours).intersection(&own).any(|it| it.0 == end);
        let mut pieces = self.edge_pieces(solid, &memory.picked)?;
        pieces.retain(|piece| {
            let has_strayed = ends(&piece.neighbours).difference(&own).any(|it| theirs.contains(it));
            piece.bears_names && !piece.crosses_the_other_way(memory) && !has_strayed
        });
        let outer = Vec::from_iter(pieces.iter().filter(|piece| tied.contains(&piece.index)));
        let count = |end: Touch| outer.iter().filter(|piece| has(piece, end)).count();
        let is_whole =
            |piece: &&Piece| piece.neighbours.is_empty() || has(piece, Touch::AtStart) && has(piece, Touch::AtEnd);
        let has_both_ends = count(Touch::AtStart) == 1 && count(Touch::AtEnd) == 1;
        if outer.len() < 2 || outer.iter().any(is_whole) || !(rivals.is_empty() || has_both_ends) {
            return Ok(Vec::new());
        }
        // Pieces in the middle have neither of its ends.
        let [low, high] = widened(bounds(outer.iter().flat_map(|piece| piece.bounds)), SAME_POINT);
        let edges = solid.edges()?;
        let is_bent = solid.brep().track(edges[outer[0].index].parts[0])?.kind != TrackKind::Line;
        pieces.retain(|piece| is_bent && rivals.is_empty() || low <= piece.bounds[0] && piece.bounds[1] <= high);
        Ok(pieces.iter().map(|piece| &edges[piece.index]).collect())
    }
}

fn ends<'a>(neighbours: impl IntoIterator<Item = &'a Neighbour>) -> BTreeSet<(Touch, BasicName)> {
    neighbours.into_iter().filter(|it| it.before.is_none()).map(|it| (it.touch, original(&it.face).clone())).collect()
}
