//! Finds the face or edge that a reference means, or says that it cannot.
//!
//! A name alone is looked up as TransCAD does, except that a tie is an error. The reference then takes
//! a memory of what it found, and from there on the memory decides, because a rank is only a position.

use super::likeness::confirmed;
use super::memory::{Piece, respell};
use super::naming::borne;
use super::recall::recalled;
use super::solid::{Edge, Solid};
use super::stage::Stage;
use crate::display::{Failure, Lost};
use crate::geometry::{Frame, Point3, SAME_POINT};
use crate::history::{BasicName, EdgeName, EdgeRef, FaceName, FaceRef, Memory, PlaneRef, Touch};
use crate::support::error::{Error, Result};

const MAX_CANDIDATES: usize = 8;

type Found<T> = std::result::Result<T, Failure>;

impl Stage {
    /// `near` are points where the feature works; they tell which of several merged faces was meant.
    pub fn face(&self, reference: &mut FaceRef, near: &[Point3]) -> Found<usize> {
        self.face_in(self.part_with(&reference.name)?, reference, near)
    }

    fn face_in(&self, solid: &Solid, reference: &mut FaceRef, near: &[Point3]) -> Found<usize> {
        let memory = reference.memory.as_ref().filter(|memory| fits(memory, std::slice::from_ref(&reference.name)));
        let found = match memory {
            Some(memory) => self.recall(memory, self.face_pieces(solid, &memory.picked[0])?),
            None => {
                best_tier(solid.faces().iter().map(|face| face_tier(&reference.name, face).map(|tier| tier.min(3))))
            }
        };
        let [face] = found[..] else { return Err(lost_face(solid, reference, found)?) };
        if memory.is_none() {
            let picked = self.picked(self.names_on(solid, face)?, &reference.name, near);
            reference.memory = Some(self.memorise(vec![picked.clone()], face, self.face_pieces(solid, picked)?));
        } else if let Some(Memory { picked, .. }) = memory.filter(|memory| is_outdated(memory)) {
            reference.memory = Some(self.memorise(picked.clone(), face, self.face_pieces(solid, &picked[0])?));
        }
        settle(reference, solid, face);
        Ok(face)
    }

    /// A face of any body, of which only the surface matters. Where all the pieces of its name lie in one
    /// plane, any will do, and so the reference need not remember its neighbours, of which a plate may have many.
    pub fn surface_of(&self, reference: &mut FaceRef, near: &[Point3]) -> Found<(&Solid, usize)> {
        let solid = self.holder(&reference.name)?;
        let memory = reference.memory.as_ref().filter(|memory| fits(memory, std::slice::from_ref(&reference.name)));
        let asked = memory.map_or(&reference.name.basic, |memory| &memory.picked[0]);
        let pieces: Vec<usize> = solid.faces_called(asked).collect();
        let planes: Option<Vec<Frame>> = pieces.iter().map(|face| solid.plane(*face).ok().flatten()).collect();
        let any_will_do =
            asked.has_one_plane() && planes.is_some_and(|all| all.windows(2).all(|two| two[0].is_flush_with(&two[1])));
        let has_memory = memory.is_some();
        let face = match pieces[..] {
            [face] if any_will_do => face,
            _ => self.face_in(solid, reference, near).or_else(|failure| {
                let distance = |face: &usize| {
                    near.iter().filter_map(|point| solid.brep().distance_to_face(*face, *point).ok()).sum::<f64>()
                };
                let nearest = pieces.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
                nearest.copied().filter(|_| any_will_do).ok_or(failure)
            })?,
        };
        if !has_memory && (pieces.len() == 1 && any_will_do || reference.memory.is_none()) {
            let picked = vec![self.picked(self.names_on(solid, face)?, &reference.name, near).clone()];
            reference.memory = Some(Memory { picked, pieces: Vec::new(), heading: None, anchors: Vec::new() });
        }
        settle(reference, solid, face);
        Ok((solid, face))
    }

    pub fn plane_of(&self, reference: &mut FaceRef, near: &[Point3]) -> Found<Frame> {
        let (solid, face) = self.surface_of(reference, near)?;
        let not_flat =
            || Error::new(format!("the face `{}` is not flat", reference.name)).remedy("Choose a flat face.");
        Ok(solid.plane(face)?.ok_or_else(not_flat)?)
    }

    pub fn frame_of(&self, plane: &mut PlaneRef, near: &[Point3]) -> Found<Frame> {
        match plane {
            PlaneRef::Base(plane) => Ok(plane.frame()),
            PlaneRef::Face(face) => self.plane_of(face, near),
            PlaneRef::Datum(name) => {
                let step = self.built(name)?;
                let not_flat = || Error::new(format!("{name} is not a plane")).remedy("Choose a plane or a flat face.");
                Ok(step.frame.filter(|_| step.settled.is_plane()).ok_or_else(not_flat)?)
            }
        }
    }

    pub fn edge(&self, reference: &mut EdgeRef) -> Found<&Edge> {
        self.edge_in(self.part_with(&reference.name.faces[0])?, reference)
    }

    pub fn edge_in<'a>(&self, solid: &'a Solid, reference: &mut EdgeRef) -> Found<&'a Edge> {
        let edges = solid.edges()?;
        let memory = reference.memory.as_ref().filter(|memory| fits(memory, &reference.name.faces));
        let found = match memory {
            Some(memory) => self.recall(memory, self.edge_pieces(solid, &memory.picked)?),
            None => best_tier(edges.iter().map(|edge| edge_tier(&reference.name, solid, edge))),
        };
        let [index] = found[..] else { return Err(lost_edge(solid, reference, found)?) };
        let edge = &edges[index];
        if memory.is_none() {
            let middle = [solid.brep().track(edge.parts[edge.parts.len() / 2])?.middle];
            let mut picked = Vec::new();
            for face in edge.faces {
                let name = &solid.faces()[face];
                let asked = reference.name.faces.iter().find(|asked| face_tier(asked, name).is_some()).unwrap_or(name);
                picked.push(self.picked(self.names_along(solid, face, edge)?, asked, &middle).clone());
            }
            picked.sort();
            let pieces = self.edge_pieces(solid, &picked)?;
            reference.memory = Some(self.memorise(picked, index, pieces));
        } else if let Some(Memory { picked, .. }) = memory.filter(|memory| is_outdated(memory)) {
            reference.memory = Some(self.memorise(picked.clone(), index, self.edge_pieces(solid, picked)?));
        }
        reference.name = solid.edge_name(edge);
        reference.memory.iter_mut().for_each(|memory| respell(memory, solid, &edge.faces));
        Ok(edge)
    }

    /// The face or edge that a memory means, or else all that it might.
    pub(super) fn recall(&self, memory: &Memory, mut pieces: Vec<Piece>) -> Vec<usize> {
        let is_complete = !memory.anchors.is_empty();
        pieces.retain(|piece| is_complete || piece.bears_names);
        let mut found = recalled(memory, &pieces);
        if let ([one], true) = (&found[..], is_complete) {
            let anchors = memory.picked.iter().zip(&memory.anchors);
            let shifts: Vec<_> = anchors.filter_map(|(name, then)| Some(self.anchor_of(name)? - then)).collect();
            found = confirmed(*one, memory, &pieces, &shifts);
        }
        match found[..] {
            [one] if !pieces[one].bears_names => Vec::new(),
            _ => found.into_iter().map(|place| pieces[place].index).collect(),
        }
    }

    /// Of the names of merged faces, the one whose face lay under `near`; the oldest where several did.
    fn picked<'a>(&self, names: Vec<&'a BasicName>, asked: &FaceName, near: &[Point3]) -> &'a BasicName {
        let cited: Vec<&BasicName> = names.iter().copied().filter(|basic| borne(asked, basic).is_some()).collect();
        let choices = if cited.is_empty() { names } else { cited };
        if let [only] = choices[..] {
            return only;
        }
        let distances: Vec<f64> = choices.iter().map(|choice| self.distance_from_origin_of(choice, near)).collect();
        let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
        choices[distances.iter().position(|distance| *distance <= least + SAME_POINT).unwrap_or(0)]
    }
}

fn settle(reference: &mut FaceRef, solid: &Solid, face: usize) {
    reference.name = solid.faces()[face].clone();
    reference.memory.iter_mut().for_each(|memory| respell(memory, solid, &[face]));
}

/// It leads where it led in the release that saved it, and is then taken again.
fn is_outdated(memory: &Memory) -> bool {
    memory.anchors.is_empty() && !memory.pieces.is_empty()
}

/// A name that was edited in a file outranks the memory beside it.
pub(super) fn fits(memory: &Memory, faces: &[FaceName]) -> bool {
    memory.picked.len() == faces.len()
        && memory.picked.iter().all(|picked| faces.iter().any(|face| borne(face, picked).is_some()))
}

/// TransCAD's tiers, best first: the whole name; basic name and rank; basic name; a merged face's name.
/// The last also takes a face that a draft or an offset renamed.
fn face_tier(asked: &FaceName, face: &FaceName) -> Option<u8> {
    match (asked.basic == face.basic, asked.rank == face.rank) {
        (true, true) => Some(if asked.merged == face.merged { 1 } else { 2 }),
        (true, false) => Some(3),
        (false, _) => borne(face, &asked.basic).map(|_| 4),
    }
}

fn edge_tier(asked: &EdgeName, solid: &Solid, edge: &Edge) -> Option<u8> {
    let [left, right] = edge.faces.map(|face| &solid.faces()[face]);
    let pair = |a, b| Some(face_tier(&asked.faces[0], a)? + face_tier(&asked.faces[1], b)?);
    let faces = pair(left, right).into_iter().chain(pair(right, left)).min()?;
    Some(faces * 2 + u8::from(asked.rank != edge.rank))
}

fn best_tier(tiers: impl Iterator<Item = Option<u8>>) -> Vec<usize> {
    let tiers: Vec<Option<u8>> = tiers.collect();
    let best = tiers.iter().flatten().min().copied();
    (0..tiers.len()).filter(|index| best.is_some() && tiers[*index] == best).collect()
}

fn lost_face(solid: &Solid, reference: &FaceRef, found: Vec<usize>) -> Result<Failure> {
    let likeness = |face: &FaceName| {
        let shares = |same: &dyn Fn(&BasicName, &BasicName) -> bool| {
            face.basics().any(|own| reference.name.basics().any(|asked| same(own, asked)))
        };
        usize::from(shares(&|a, b| a == b)) + usize::from(shares(&|a, b| a.feature == b.feature))
    };
    let candidates = likeliest(&found, solid.faces().iter().map(likeness), |face| solid.faces()[face].to_string());
    Ok(lost("face", reference.name.to_string(), found.len(), candidates))
}

fn lost_edge(solid: &Solid, reference: &EdgeRef, found: Vec<usize>) -> Result<Failure> {
    let edges = solid.edges()?;
    let asked: Vec<&BasicName> = reference.name.faces.iter().flat_map(FaceName::basics).collect();
    let among = |faces: &[usize], names: &[&BasicName]| {
        faces.iter().filter(|face| solid.faces()[**face].basics().any(|it| names.contains(&it))).count()
    };
    let same_ends = |edge: &Edge| {
        let Some(memory) = &reference.memory else { return 0 };
        let runs =
            |faces: [usize; 2]| faces.iter().zip(&memory.picked).any(|(face, picked)| among(&[*face], &[picked]) > 0);
        let ways = [runs(edge.faces), runs([edge.faces[1], edge.faces[0]])];
        let count = |is_forward: bool| {
            let end_of = |touch: Touch| usize::from((touch == Touch::AtEnd) == is_forward);
            let own = memory.pieces.iter().take(1).flat_map(|piece| &piece.neighbours);
            own.map(|it| among(&edge.end_faces[end_of(it.touch)], &[&it.face])).sum::<usize>()
        };
        // Where its faces do not tell which way it runs, the kernel's order must not.
        if ways[0] == ways[1] { count(true).max(count(false)) } else { count(ways[0]) }
    };
    let likeness = |edge: &Edge| 2 * among(&edge.faces, &asked) + same_ends(edge);
    let candidates = likeliest(&found, edges.iter().map(likeness), |edge| solid.edge_name(&edges[edge]).to_string());
    Ok(lost("edge", reference.name.to_string(), found.len(), candidates))
}

/// The rivals in a tie, or else whatever is at all alike: most alike first, then by name and not by the kernel's order.
fn likeliest(tied: &[usize], likeness: impl Iterator<Item = usize>, name_of: impl Fn(usize) -> String) -> Vec<String> {
    let mut alike: Vec<_> = likeness
        .enumerate()
        .filter(|(index, score)| if tied.is_empty() { *score > 0 } else { tied.contains(index) })
        .map(|(index, score)| (std::cmp::Reverse(score), name_of(index)))
        .collect();
    alike.sort();
    alike.into_iter().map(|(_, name)| name).take(MAX_CANDIDATES).collect()
}

fn lost(what: &str, name: String, count: usize, candidates: Vec<String>) -> Failure {
    let cause = match count {
        0 => format!("the {what} `{name}` is not in the solid"),
        _ => format!("the {what} `{name}` could be any of {count}"),
    };
    let error = Error::new(cause).remedy(format!("Pick the {what} again, or undo the change that took it away."));
    Failure { error, lost: Some(Box::new(Lost { name, candidates })), misfit: None }
}
