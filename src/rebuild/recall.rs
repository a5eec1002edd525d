//! Which of the pieces that now bear a name is the one that was picked.
//!
//! An edit may move anything, so the faces that it touches count first. Its place decides between pieces that touch
//! the same faces, and rejects one that lies where another did.
//! `formats/cadquery/helpers/recall.py` follows the same rules.

use super::memory::{Course, Piece, has_room_of};
use super::naming::original;
use crate::geometry::{Point3, SAME_POINT};
use crate::history::{BasicName, Memory, Neighbour, Touch};
use nalgebra::Vector6;
use std::collections::BTreeSet;

/// The cosine of 41°, within which two bearings are the same. It is off 45°, at which a square's corners lie.
const SAME_BEARING: f64 = 0.75;

/// Neighbours as they were called before any draft or offset.
type Touches<'a> = BTreeSet<(Touch, &'a BasicName)>;

/// A piece, now or as it is remembered.
struct Sighting<'a> {
    touches: Touches<'a>,
    bounds: [Point3; 2],
}

struct Recall<'a> {
    own: &'a Sighting<'a>,
    /// The other pieces that there were.
    rivals: &'a [Sighting<'a>],
    known: &'a Touches<'a>,
    now: &'a [Sighting<'a>],
}

/// The place in `pieces` of the one that the memory points to, or else of all that it might.
pub(super) fn recalled(memory: &Memory, pieces: &[Piece]) -> Vec<usize> {
    let mut then: Vec<Sighting> = memory.pieces.iter().map(|it| Sighting::of(&it.neighbours, it.bounds)).collect();
    let now: Vec<Sighting> = pieces.iter().map(|it| Sighting::of(&it.neighbours, it.bounds)).collect();
    // What every piece touched tells none of them apart.
    if let [first, rest @ ..] = &then[..]
        && !rest.is_empty()
    {
        let common = rest.iter().fold(first.touches.clone(), |common, piece| &common & &piece.touches);
        then.iter_mut().for_each(|piece| piece.touches = &piece.touches - &common);
    }
    let [own, rivals @ ..] = &then[..] else { return (0..pieces.len()).collect() };
    let known = then.iter().flat_map(|piece| &piece.touches).copied().collect();
    let recall = Recall { own, rivals, known: &known, now: &now };
    let is_sure = |place: usize| match pieces[place].course {
        _ if pieces[place].crosses_the_other_way(memory) => false,
        Course::Along(_) | Course::BetweenPlanes if recall.is_alone() => true,
        _ => !recall.is_doubtful(&now[place]),
    };
    let mut found = recall.candidates();
    if matches!(found[..], [one] if !is_sure(one)) {
        found.clear();
    }
    found
}

impl<'a> Sighting<'a> {
    fn of(neighbours: impl IntoIterator<Item = &'a Neighbour>, bounds: [Point3; 2]) -> Self {
        Self { touches: neighbours.into_iter().map(|it| (it.touch, original(&it.face))).collect(), bounds }
    }

    /// Both corners count, so that a ring has a steady bearing from what lies inside it.
    fn offset_from(&self, other: &Self) -> Vector6<f64> {
        Vector6::from_fn(|part, _| self.bounds[part / 3][part % 3] - other.bounds[part / 3][part % 3])
    }

    fn is_exactly_at(&self, earlier: &Self) -> bool {
        self.offset_from(earlier).amax() < SAME_POINT
    }

    fn overlaps(&self, earlier: &Self) -> bool {
        has_room_of(self.bounds, earlier.bounds)
    }
}

fn cosine(first: Vector6<f64>, second: Vector6<f64>) -> f64 {
    first.dot(&second) / (first.norm() * second.norm()).max(f64::MIN_POSITIVE)
}

impl Recall<'_> {
    fn those(&self, is_wanted: impl Fn(&Sighting) -> bool) -> Vec<usize> {
        (0..self.now.len()).filter(|place| is_wanted(&self.now[*place])).collect()
    }

    /// Whether it touches something that only other pieces than `earlier` did.
    fn has_strayed(&self, piece: &Sighting, earlier: &Sighting) -> bool {
        piece.touches.iter().any(|it| self.known.contains(it) && !earlier.touches.contains(it))
    }

    fn matches(&self, piece: &Sighting, earlier: &Sighting) -> bool {
        earlier.touches.is_subset(&piece.touches) && !self.has_strayed(piece, earlier)
    }

    fn is_alone(&self) -> bool {
        self.rivals.is_empty() && self.now.len() == 1
    }

    /// An edge's two ends say more than a face's neighbours, which need be no more than a hole that has moved.
    fn has_ends(&self) -> bool {
        self.own.touches.iter().any(|(touch, _)| *touch != Touch::Beside)
    }

    fn candidates(&self) -> Vec<usize> {
        let likeliest = if self.is_alone() { vec![0] } else { self.likeliest() };
        match likeliest[..] {
            [one] if !(self.has_ends() && self.matches(&self.now[one], self.own)) => {
                let found = &self.now[one];
                self.those(|piece| std::ptr::eq(piece, found) || self.is_an_offcut(piece, found))
            }
            _ => likeliest,
        }
    }

    /// Whether it may be as much a part of the picked piece as the one that was found.
    fn is_an_offcut(&self, piece: &Sighting, found: &Sighting) -> bool {
        let is_a_rival = self.rivals.iter().any(|rival| self.matches(piece, rival) || piece.is_exactly_at(rival));
        let (is_new, is_inside) = (!self.rivals.iter().any(|rival| piece.overlaps(rival)), piece.overlaps(self.own));
        !is_a_rival && if found.is_exactly_at(self.own) { is_new && is_inside } else { is_new || is_inside }
    }

    fn likeliest(&self) -> Vec<usize> {
        let own = self.own;
        let matching = self.those(|piece| self.matches(piece, own));
        let twins: Vec<&Sighting> = self.rivals.iter().filter(|rival| own.touches.is_subset(&rival.touches)).collect();
        if !twins.is_empty() || matching.len() > 1 {
            let arranged = self.those(|piece| self.matches(piece, own) && self.is_arranged_as_before(piece, &twins));
            let unmoved = self.those(|piece| self.matches(piece, own) && piece.is_exactly_at(own));
            let found = [arranged, unmoved].into_iter().find(|found| found.len() == 1);
            return found.unwrap_or(if matching.len() > 1 { matching } else { Vec::new() });
        }
        if matching.len() == 1 {
            return matching;
        }
        let familiar = self.those(|piece| !piece.touches.is_disjoint(&own.touches));
        let faithful = self.those(|piece| !piece.touches.is_disjoint(&own.touches) && !self.has_strayed(piece, own));
        let is_no_rival = |piece: &Sighting| {
            let shared: Touches = piece.touches.intersection(&own.touches).copied().collect();
            self.rivals.iter().all(|rival| !shared.is_subset(&rival.touches))
        };
        match (&faithful[..], &familiar[..], self.now) {
            ([one], _, _) if is_no_rival(&self.now[*one]) => faithful,
            (_, [_], [only]) if is_no_rival(only) && self.is_a_merger(only) => familiar,
            (_, [_], _) => Vec::new(),
            _ => familiar,
        }
    }

    /// Twins touched all that the picked piece did. As many must lie in each direction from it as did then.
    fn is_arranged_as_before(&self, piece: &Sighting, twins: &[&Sighting]) -> bool {
        let alike: Vec<&Sighting> = self.now.iter().filter(|it| self.own.touches.is_subset(&it.touches)).collect();
        let count = |all: &[&Sighting], from: &Sighting, towards: &Sighting| {
            let bearing = towards.offset_from(self.own);
            all.iter().filter(|it| cosine(it.offset_from(from), bearing) > SAME_BEARING).count()
        };
        alike.len() == twins.len() + 1
            && twins
                .iter()
                .all(|twin| !piece.is_exactly_at(twin) && count(&alike, piece, twin) == count(twins, self.own, twin))
    }

    /// For the last piece of its name, which touches neighbours of several: whether the feature that
    /// divided the pieces has left it. If not, it may be another piece, to which a notch has moved over.
    fn is_a_merger(&self, piece: &Sighting) -> bool {
        let makers = |touches: Touches<'_>| touches.iter().map(|(_, it)| it.feature.clone()).collect::<BTreeSet<_>>();
        let dividers = &makers(self.own.touches.clone()) & &makers(self.known - &self.own.touches);
        !dividers.is_subset(&makers(self.known & &piece.touches))
    }

    /// Whether the neighbours may have misled.
    fn is_doubtful(&self, piece: &Sighting) -> bool {
        let is_whole = self.matches(piece, self.own);
        let is_plain = is_whole && (self.has_ends() || self.now.len() == self.rivals.len() + 1);
        let has_left = !self.is_alone() && !piece.overlaps(self.own);
        (!is_whole && (has_left || self.runs_the_other_way(piece)))
            || (!is_plain && self.is_misplaced(piece))
            || self.rivals.iter().any(|rival| self.has_changed_places(piece, rival))
    }

    /// Two faces can cross twice, and the second edge has the first one's ends exchanged. So has a mirror image.
    fn runs_the_other_way(&self, piece: &Sighting) -> bool {
        piece.touches.iter().any(|&(touch, face)| {
            let other_end = match touch {
                Touch::AtStart => Touch::AtEnd,
                Touch::AtEnd => Touch::AtStart,
                Touch::Beside => Touch::Beside,
            };
            !self.known.contains(&(touch, face)) && self.known.contains(&(other_end, face))
        })
    }

    /// Whether it has left the picked piece's place, and either lies in a rival's or leaves that place to another.
    fn is_misplaced(&self, piece: &Sighting) -> bool {
        !piece.overlaps(self.own)
            && (self.rivals.iter().any(|rival| piece.overlaps(rival))
                || self.now.iter().any(|it| it.overlaps(self.own)))
    }

    /// Whether what looks like that rival now lies on the opposite side of it.
    fn has_changed_places(&self, piece: &Sighting, rival: &Sighting) -> bool {
        let [heir] = self.those(|it| self.matches(it, rival))[..] else { return false };
        cosine(self.now[heir].offset_from(piece), rival.offset_from(self.own)) < -SAME_BEARING
    }
}
