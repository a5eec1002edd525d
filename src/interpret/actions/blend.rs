//! A sideways check: fillet or chamfer the selected edges and faces, or the edge at its tip.

use super::select;
use crate::display::round_length;
use crate::history::{Blend, BlendKind, Operation};
use crate::ink::recognize::CHECK_REACH;
use crate::interpret::desk::{Acted, Work};
use crate::interpret::mark::Mark;
use crate::support::error::Error;

/// The sizes to try, as shares of the mark's own.
const SHARES: [f64; 8] = [0.25, 0.18, 0.125, 0.08, 0.05, 0.03, 0.015, 0.005];

pub(super) fn blend(kind: BlendKind, mark: &Mark, work: &mut Work) -> Acted {
    let is_at_an_edge = |work: &mut Work| select::edge(mark, CHECK_REACH, work).map(|done| done.is_some());
    let mut faces = if work.is_legacy { Vec::new() } else { work.desk.faces.clone() };
    if work.desk.edges.is_empty() && (faces.is_empty() || !mark.is_button()) {
        if !is_at_an_edge(work)? {
            return match mark.is_button() {
                true => Err(Error::new("no edge is selected").remedy("Tap an edge or a face first.")),
                false => Ok(None),
            };
        }
        // A check at an edge of a selected face stands for all that is selected.
        match work.desk.edges.iter().flat_map(|edge| &edge.faces).any(|face| faces.contains(face)) {
            true => work.desk.edges.clear(),
            false => faces.clear(),
        }
    } else if work.desk.chosen_plane().is_some() && !work.desk.edges.is_empty() && faces.len() == 1 {
        // That face was tapped to draw on, and the edges afterwards.
        faces.clear();
    }
    let mm_per_px = work.view.mm_per_px;
    let mut sizes =
        SHARES.map(|share| round_length(mark.size * share * mm_per_px, mm_per_px * (share / SHARES[0]))).to_vec();
    sizes.dedup();
    let mut outcome = Ok(None);
    // A first size that only just fits would be a poor guess, so none is forced.
    work.build();
    work.builder.set_hasty(true);
    for size in sizes {
        let edges = work.desk.edges.iter().map(|edge| edge.clone().into()).collect();
        let faces = faces.iter().map(|face| face.clone().into()).collect();
        outcome = work.add(Operation::Blend(Blend { faces, ..Blend::new(kind, edges, size) })).map(Some);
        if outcome.is_ok() {
            break;
        }
    }
    work.builder.set_hasty(false);
    outcome
}
