//! Whether a reference still means what was picked, judged without names.
//!
//! A plan's sizes say whose surface each face lies on. Where a surface or an edge is in pieces, they are known by their
//! corners and their place. What cannot be shown to be right counts as moved.

use super::plan::{NEAR, Owner, Plan, WALL};
use super::*;
use crate::geometry::Frame;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Right(&'static str),
    Reported(&'static str),
    Moved(&'static str),
}

pub const NEEDLESSLY: Verdict = Verdict::Reported("though its corners are the same");
const IN_PLACE: &str = "in the same place";

/// Of a face: the surfaces across the edge that leaves it and across the one that arrives.
/// Of an edge: whether it is the last, and the surface there.
type Corner = (bool, Option<Owner>, Option<Owner>);

/// A face or an edge, as geometry shows it.
#[derive(Debug)]
pub struct Seen {
    index: usize,
    corners: BTreeSet<Corner>,
    bounds: [Point3; 2],
    /// Which of the two upright lines it is, along which a cylinder crosses another surface.
    crossing: Option<bool>,
}

/// One thing that a pick may mean. It has several where surfaces coincide under it.
#[derive(Debug)]
pub struct Meaning {
    /// A face's one, or an edge's two.
    pub surfaces: Vec<Owner>,
    extents: Vec<[Point3; 2]>,
    own: Seen,
    /// The other pieces on the same surfaces.
    rivals: Vec<Seen>,
}

pub struct Scene<'a> {
    pub plan: &'a Plan,
    pub solid: &'a Solid,
    pub owners: Vec<Vec<Owner>>,
}

impl<'a> Scene<'a> {
    pub fn new(plan: &'a Plan, solid: &'a Solid) -> Self {
        let owners: Vec<_> = (0..solid.faces().len()).map(|face| plan.owners(solid, face)).collect();
        assert!(owners.iter().all(|owners| !owners.is_empty()), "a face is where no feature puts one: {plan:?}");
        Self { plan, solid, owners }
    }

    pub fn owners_under(&self, face: usize, point: Point3) -> Vec<Owner> {
        let holds = |[low, high]: [Point3; 2]| (point - point.sup(&low).inf(&high)).norm() < NEAR;
        self.owners[face].iter().copied().filter(|owner| self.plan.extent(*owner).is_some_and(holds)).collect()
    }

    pub fn meaning(&self, surfaces: Vec<Owner>, index: usize) -> Option<Meaning> {
        let (mut own, rivals): (Vec<Seen>, _) = self.pieces(&surfaces).into_iter().partition(|it| it.index == index);
        let extents = surfaces.iter().filter_map(|owner| self.plan.extent(*owner)).collect();
        Some(Meaning { surfaces, extents, own: own.pop()?, rivals })
    }

    /// Every face on the one surface, or every edge that runs along both.
    pub fn pieces(&self, surfaces: &[Owner]) -> Vec<Seen> {
        match *surfaces {
            [left, right] => self.between(left, right).filter_map(|it| self.edge(it, [left, right])).collect(),
            _ => self.faces_on(surfaces[0]).map(|face| self.face(face)).collect(),
        }
    }

    pub fn faces_on(&self, owner: Owner) -> impl Iterator<Item = usize> {
        (0..self.owners.len()).filter(move |face| self.owners[*face].contains(&owner))
    }

    /// The edges between faces on these surfaces, each with its side that is on the first.
    pub fn between(&self, left: Owner, right: Owner) -> impl Iterator<Item = (usize, usize)> {
        self.solid.edges().unwrap().iter().enumerate().filter_map(move |(index, edge)| {
            let is_on = |side: usize, owner| self.owners[edge.faces[side]].contains(&owner);
            Some((index, (0..2).find(|side| is_on(*side, left) && is_on(1 - *side, right))?))
        })
    }

    fn owners_of(&self, faces: &[usize]) -> Vec<Option<Owner>> {
        let all: Vec<_> = faces.iter().flat_map(|face| self.owners[*face].iter().copied().map(Some)).collect();
        if all.is_empty() { vec![None] } else { all }
    }

    fn face(&self, index: usize) -> Seen {
        let mut corners = BTreeSet::new();
        for edge in self.solid.edges().unwrap() {
            let Some(side) = edge.faces.iter().position(|it| *it == index) else { continue };
            for across in self.owners_of(&[edge.faces[1 - side]]) {
                corners.extend(self.owners_of(&edge.end_faces[side]).into_iter().map(|before| (false, across, before)));
            }
        }
        Seen { index, corners, bounds: self.solid.brep().face_bounds(index).unwrap(), crossing: None }
    }

    fn edge(&self, (index, first): (usize, usize), surfaces: [Owner; 2]) -> Option<Seen> {
        let edge = &self.solid.edges().unwrap()[index];
        let [low, high] = self.solid.edge_bounds(edge).unwrap();
        let runs_along = |[from, to]: [Point3; 2]| {
            let shared = high.inf(&to) - low.sup(&from);
            shared.min() > -NEAR && shared.max() > NEAR
        };
        let ends = (0..2)
            .flat_map(|end| self.owners_of(&edge.end_faces[end]).into_iter().map(move |at| (end != first, at, None)));
        let extents = [self.plan.extent(surfaces[0])?, self.plan.extent(surfaces[1])?];
        let normal = |side: usize| match surfaces[side].2 {
            WALL => low - extents[side][0].lerp(&extents[side][1], 0.5),
            flat => Vector3::ith(flat / 2, 1.0),
        };
        let crossing = (high.z - low.z > NEAR).then(|| normal(0).cross(&normal(1)).z > 0.0);
        extents.into_iter().all(runs_along).then(|| Seen {
            index,
            corners: ends.collect(),
            bounds: [low, high],
            crossing,
        })
    }

    /// `found` is where the reference ended, unless it was reported lost.
    pub fn verdict(&self, meanings: &[Meaning], found: Option<usize>) -> Verdict {
        let verdicts: Vec<Verdict> = meanings.iter().map(|meaning| meaning.verdict(self, found)).collect();
        let excuse = verdicts.iter().filter(|verdict| **verdict != NEEDLESSLY).min();
        *excuse.unwrap_or(&verdicts[0])
    }

    /// For a blend that took several edges. The picked one must be gone, and none may be one that was not picked.
    pub fn verdict_on_offcuts(&self, meanings: &[Meaning], found: &[usize]) -> Verdict {
        let was_cut = |Meaning { surfaces, own, rivals, .. }: &Meaning| {
            let now = self.pieces(surfaces);
            let is_offcut = |piece: &&Seen| {
                piece.crossing == own.crossing && rivals.iter().all(|rival| rival.corners != piece.corners)
            };
            now.iter().all(|piece| piece.corners != own.corners || piece.crossing != own.crossing)
                && found.iter().all(|index| now.iter().filter(is_offcut).any(|piece| piece.index == *index))
        };
        match meanings.iter().any(was_cut) {
            true => Verdict::Right("on the pieces that it was cut into"),
            false => Verdict::Moved("to pieces that were not its own"),
        }
    }

    /// For a sketch that was drawn on these surfaces.
    pub fn verdict_on_plane(&self, surfaces: &[Owner], found: Option<Frame>) -> Verdict {
        let Some(frame) = found else {
            let is_there = surfaces.iter().all(|owner| self.faces_on(*owner).next().is_some());
            return if is_there { NEEDLESSLY } else { Verdict::Reported("and gone") };
        };
        let lies_on = |owner: &Owner| {
            let axis = owner.2 / 2;
            self.plan.extent(*owner).is_some_and(|[low, _]| (low[axis] - frame.origin[axis]).abs() < NEAR)
                && frame.normal()[axis] * self.plan.outward(*owner) > 1.0 - NEAR
        };
        if surfaces.iter().any(lies_on) { Verdict::Right("on its plane") } else { Verdict::Moved("to another plane") }
    }
}

impl Meaning {
    fn verdict(&self, scene: &Scene, found: Option<usize>) -> Verdict {
        let now = scene.pieces(&self.surfaces);
        let unchanged: Vec<&Seen> = now.iter().filter(|piece| piece.corners == self.own.corners).collect();
        let had_twin = self.rivals.iter().any(|rival| rival.corners == self.own.corners);
        let heir = unchanged.first().filter(|_| unchanged.len() == 1 && !had_twin);
        let Some(found) = found else {
            let how = if now.is_empty() { "and gone" } else { "and split or changed" };
            return if heir.is_some() { NEEDLESSLY } else { Verdict::Reported(how) };
        };
        let Some(found) = now.iter().find(|piece| piece.index == found) else {
            return Verdict::Moved("to other surfaces");
        };
        let is_unmoved = (0..2).all(|end| (found.bounds[end] - self.own.bounds[end]).amax() < NEAR);
        let passes = |piece: &Seen| {
            let likeness = self.likeness(piece, scene.plan);
            (likeness == Some(IN_PLACE) || likeness == self.likeness(found, scene.plan))
                && (!is_unmoved || overlap(piece.bounds, self.own.bounds))
        };
        let ([low, high], [from, to]) = (found.bounds, self.own.bounds);
        let is_all_of_it = now.len() == 1 && (from - low).inf(&(high - to)).min() > -NEAR;
        match (heir, self.likeness(found, scene.plan)) {
            _ if found.crossing != self.own.crossing => Verdict::Moved("to the other side of a cylinder"),
            (Some(heir), _) if heir.index == found.index => Verdict::Right("with the same corners"),
            (Some(_), _) => Verdict::Moved("from a piece with the same corners"),
            _ if self.rivals.is_empty() && now.len() == 1 => Verdict::Right("as the only one before and after"),
            (_, None) if is_all_of_it => Verdict::Right("as the whole that its pieces have become"),
            (_, None) => Verdict::Moved("to another piece"),
            _ if !self.own.corners.is_subset(&found.corners)
                && now.iter().any(|it| it.index != found.index && it.crossing == found.crossing && passes(it)) =>
            {
                Verdict::Moved("to one of several as like it")
            }
            (_, Some(likeness)) => Verdict::Right(likeness),
        }
    }

    /// What shows a piece whose corners have changed to be the picked one.
    fn likeness(&self, piece: &Seen, plan: &Plan) -> Option<&'static str> {
        let was_a_rivals = |corner: &Corner| self.rivals.iter().any(|rival| rival.corners.contains(corner));
        let has_its_own = piece.corners.intersection(&self.own.corners).any(|corner| !was_a_rivals(corner));
        let has_a_rivals = piece.corners.difference(&self.own.corners).any(was_a_rivals);
        let lies_at = |earlier: &Seen| self.lies_at(piece, earlier, plan);
        if lies_at(&self.own) {
            (has_its_own || !has_a_rivals).then_some(IN_PLACE)
        } else {
            let is_like = has_its_own && !has_a_rivals && !self.rivals.iter().any(lies_at);
            is_like.then_some("with a corner that was its alone")
        }
    }

    /// Whether it has more than a border in common with an earlier piece, as that lay or as a surface has carried it.
    fn lies_at(&self, piece: &Seen, earlier: &Seen, plan: &Plan) -> bool {
        let moves =
            self.surfaces.iter().zip(&self.extents).filter_map(|(it, then)| Some(plan.extent(*it)?[0] - then[0]));
        moves.chain([Vector3::zeros()]).any(|shift| overlap(piece.bounds, earlier.bounds.map(|corner| corner + shift)))
    }
}

/// Being on its surfaces, a piece is where it should be in the ways that the earlier one had no breadth.
fn overlap([low, high]: [Point3; 2], [from, to]: [Point3; 2]) -> bool {
    let shared = high.inf(&to) - low.sup(&from);
    (0..3).all(|axis| shared[axis] > NEAR || to[axis] - from[axis] < NEAR)
}
