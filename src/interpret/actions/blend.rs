//! A sideways check: fillet or chamfer the selected edges, or the one at its tip.

use super::select;
use crate::display::round_length;
use crate::history::{Blend, BlendKind, Operation};
use crate::interpret::desk::{Acted, Work};
use crate::interpret::mark::Mark;
use crate::support::error::Error;

/// The sizes to try, as shares of the mark's own.
const SHARES: [f64; 8] = [0.25, 0.18, 0.125, 0.08, 0.05, 0.03, 0.015, 0.005];

pub(super) fn blend(kind: BlendKind, mark: &Mark, work: &mut Work) -> Acted {
    if work.desk.edges.is_empty() && select::edge(mark, select::CHECK_REACH, work)?.is_none() {
        return match mark.is_button() {
            true => Err(Error::new("no edge is selected").remedy("Tap an edge first.")),
            false => Ok(None),
        };
    }
    let mm_per_px = work.view.mm_per_px;
    let mut sizes =
        SHARES.map(|share| round_length(mark.size * share * mm_per_px, mm_per_px * (share / SHARES[0]))).to_vec();
    sizes.dedup();
    let mut outcome = Ok(None);
    for size in sizes {
        let edges = work.desk.edges.iter().map(|edge| edge.clone().into()).collect();
        outcome = work.add(Operation::Blend(Blend::new(kind, edges, size))).map(Some);
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}
