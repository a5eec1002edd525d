//! Whether the piece that a memory led to can be shown to be the picked one.
//!
//! Two kinds of evidence count. A corner is where a face meets two neighbours, or an edge ends on one.
//! A place is where the piece lay, also as carried along by the features that made its faces.
//! `formats/cadquery/helpers/likeness.py` follows the same rules, but knows the faces at an edge's ends by name alone.

use super::memory::{Piece, has_room_of};
use super::naming::original;
use crate::geometry::{Point3, SAME_POINT, Vector3};
use crate::history::{BasicName, Memory, Neighbour, Touch};
use std::collections::BTreeSet;

type Corners<'a> = BTreeSet<(Touch, &'a BasicName, Option<&'a BasicName>)>;

struct Rim<'a> {
    corners: Corners<'a>,
    bounds: [Point3; 2],
}

#[derive(PartialEq)]
enum Likeness {
    InPlace,
    /// It has left the place, but kept a corner that no other piece had.
    ByCorner,
}

struct Evidence<'a> {
    own: &'a Rim<'a>,
    rivals: &'a [Rim<'a>],
    /// How far each picked face's feature has moved it.
    shifts: &'a [Vector3],
}

/// `found` alone if it is beyond doubt; else the pieces that are as likely, or none. Both are places in `pieces`.
pub(super) fn confirmed(found: usize, memory: &Memory, pieces: &[Piece], shifts: &[Vector3]) -> Vec<usize> {
    let then: Vec<Rim> = memory.pieces.iter().map(|it| Rim::of(&it.neighbours, it.bounds)).collect();
    let now: Vec<Rim> = pieces.iter().map(|it| Rim::of(&it.neighbours, it.bounds)).collect();
    let [own, rivals @ ..] = &then[..] else { return vec![found] };
    let (evidence, piece) = (Evidence { own, rivals, shifts }, &now[found]);
    let unchanged: Vec<usize> = (0..now.len()).filter(|place| now[*place].corners == own.corners).collect();
    let had_twin = rivals.iter().any(|rival| rival.corners == own.corners);
    match unchanged[..] {
        [heir] if !had_twin => return if heir == found { vec![found] } else { vec![found, heir] },
        // Only their arrangement tells twins apart, and that chose `found`.
        [_, _, ..] if had_twin && unchanged.contains(&found) => return vec![found],
        _ if rivals.is_empty() && now.len() == 1 => return vec![found],
        _ => {}
    }
    let Some(likeness) = evidence.likeness(piece) else {
        let is_the_whole = now.len() == 1 && piece.holds(own);
        return Vec::from_iter(is_the_whole.then_some(found));
    };
    let is_unmoved = piece.holds(own) && own.holds(piece);
    let is_as_like = |other: &Rim| {
        !own.corners.is_subset(&piece.corners)
            && (!is_unmoved || has_room_of(other.bounds, own.bounds))
            && evidence.likeness(other).is_some_and(|it| it == Likeness::InPlace || it == likeness)
    };
    let is_a_candidate = |place: usize| !pieces[place].crosses_the_other_way(memory) && is_as_like(&now[place]);
    (0..now.len()).filter(|place| *place == found || is_a_candidate(*place)).collect()
}

impl<'a> Rim<'a> {
    fn of(neighbours: impl IntoIterator<Item = &'a Neighbour>, bounds: [Point3; 2]) -> Self {
        let corner = |it: &'a Neighbour| match (it.touch, &it.before) {
            (Touch::AtStart | Touch::AtEnd, Some(hidden)) => (it.touch, original(hidden), None),
            (touch, before) => (touch, original(&it.face), before.as_ref().map(original)),
        };
        Self { corners: neighbours.into_iter().map(corner).collect(), bounds }
    }

    fn holds(&self, other: &Self) -> bool {
        (other.bounds[0] - self.bounds[0]).inf(&(self.bounds[1] - other.bounds[1])).min() > -SAME_POINT
    }
}

impl Evidence<'_> {
    fn likeness(&self, piece: &Rim) -> Option<Likeness> {
        let was_a_rivals = |corner| self.rivals.iter().any(|rival| rival.corners.contains(corner));
        let has_its_own = !piece.corners.intersection(&self.own.corners).all(was_a_rivals);
        let has_a_rivals = piece.corners.difference(&self.own.corners).any(was_a_rivals);
        let lies_at = |earlier: &Rim| {
            let mut shifts = self.shifts.iter().copied().chain([Vector3::zeros()]);
            shifts.any(|shift| has_room_of(piece.bounds, earlier.bounds.map(|corner| corner + shift)))
        };
        if lies_at(self.own) {
            (has_its_own || !has_a_rivals).then_some(Likeness::InPlace)
        } else {
            (has_its_own && !has_a_rivals && !self.rivals.iter().any(lies_at)).then_some(Likeness::ByCorner)
        }
    }
}
