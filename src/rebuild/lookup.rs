//! Finds the face or edge that a reference means, or says that it cannot.
//!
//! A name alone is looked up as TransCAD does, except that a tie is an error. The reference then takes
//! a memory of what it found, and from there on the memory decides, because a rank is only a position.

use super::build::{Failure, Lost};
use super::naming::ranks;
use super::solid::{Edge, Solid};
use super::stage::Stage;
use crate::error::{Error, Result};
use crate::geometry::{Frame, Point3, SAME_POINT};
use crate::history::{BasicName, EdgeName, EdgeRef, FaceName, FaceRef, Memory, Neighbour, Origin, Touch};
use std::collections::BTreeSet;

const MAX_CANDIDATES: usize = 8;

type Found<T> = std::result::Result<T, Failure>;

/// A face or an edge that bears the names being looked for.
struct Piece {
    index: usize,
    neighbours: BTreeSet<Neighbour>,
    bounds: [Point3; 2],
}

impl Stage {
    /// `near` are points where the feature works; they tell which of several merged faces was meant.
    pub fn face(&self, reference: &mut FaceRef, near: &[Point3]) -> Found<usize> {
        let solid = self.part()?;
        let memory = reference.memory.as_ref().filter(|memory| fits(memory, std::slice::from_ref(&reference.name)));
        let found = match memory {
            Some(memory) => recalled(memory, &face_pieces(solid, &memory.picked[0])?),
            None => {
                best_tier(solid.faces().iter().map(|face| face_tier(&reference.name, face).map(|tier| tier.min(3))))
            }
        };
        let [face] = found[..] else { return Err(lost_face(solid, reference, found)?) };
        if memory.is_none() {
            let picked = self.picked(&solid.faces()[face], &reference.name, near);
            reference.memory = Some(memorise(vec![picked.clone()], face, &face_pieces(solid, picked)?));
        }
        reference.name = solid.faces()[face].clone();
        Ok(face)
    }

    /// The plane of a face. Any piece of a split face will do, since they all lie in it.
    pub fn plane_of(&self, reference: &mut FaceRef, near: &[Point3]) -> Found<Frame> {
        let solid = self.part()?;
        let face = self.face(reference, near).or_else(|failure| {
            let picked = reference
                .memory
                .as_ref()
                .and_then(|memory| memory.picked.first())
                .unwrap_or(&reference.name.basic)
                .clone();
            let pieces: Vec<usize> = solid.faces_called(&picked).collect();
            let planes: Option<Vec<Frame>> = pieces.iter().map(|face| solid.plane(*face).ok().flatten()).collect();
            // Chamfers of one name can lie in different planes, so one is no stand-in for another.
            let is_flat = !matches!(picked.origin, Origin::Blend(..))
                && planes.is_some_and(|all| all.windows(2).all(|two| two[0].is_flush_with(&two[1])));
            let distance = |face: &usize| {
                near.iter().filter_map(|point| solid.body().distance_to_face(*face, *point).ok()).sum::<f64>()
            };
            let face = pieces
                .into_iter()
                .filter(|_| is_flat)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .ok_or(failure)?;
            reference.name = solid.faces()[face].clone();
            Ok::<_, Failure>(face)
        })?;
        let not_flat =
            || Error::new(format!("the face `{}` is not flat", reference.name)).remedy("Choose a flat face.");
        Ok(solid.plane(face)?.ok_or_else(not_flat)?)
    }

    pub fn edge(&self, reference: &mut EdgeRef) -> Found<&Edge> {
        let solid = self.part()?;
        let edges = solid.edges()?;
        let memory = reference.memory.as_ref().filter(|memory| fits(memory, &reference.name.faces));
        let found = match memory {
            Some(memory) => recalled(memory, &edge_pieces(solid, &memory.picked)?),
            None => best_tier(edges.iter().map(|edge| edge_tier(&reference.name, solid, edge))),
        };
        let [index] = found[..] else { return Err(lost_edge(solid, reference, found)?) };
        let edge = &edges[index];
        if memory.is_none() {
            let middle = [solid.body().track(edge.parts[edge.parts.len() / 2])?.middle];
            let sides = edge.faces.map(|face| &solid.faces()[face]);
            let asked = |face: &FaceName| {
                reference.name.faces.iter().find(|asked| face_tier(asked, face).is_some()).unwrap_or(face).clone()
            };
            let mut picked: Vec<BasicName> =
                sides.iter().map(|face| self.picked(face, &asked(face), &middle).clone()).collect();
            picked.sort();
            let pieces = edge_pieces(solid, &picked)?;
            reference.memory = Some(memorise(picked, index, &pieces));
        }
        reference.name = solid.edge_name(edge);
        Ok(edge)
    }

    /// Of the faces merged into `face`, the one that lay under `near`; the oldest where several did.
    fn picked<'a>(&self, face: &'a FaceName, asked: &FaceName, near: &[Point3]) -> &'a BasicName {
        let choices: Vec<&BasicName> =
            face.basics().filter(|basic| asked.basics().any(|known| known == *basic)).collect();
        if choices.len() < 2 {
            return choices.first().copied().unwrap_or(&face.basic);
        }
        let distances: Vec<f64> = choices.iter().map(|choice| self.distance_from_origin_of(choice, near)).collect();
        let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
        choices[distances.iter().position(|distance| *distance <= least + SAME_POINT).unwrap_or(0)]
    }
}

/// A name that was edited in a file outranks the memory beside it.
fn fits(memory: &Memory, faces: &[FaceName]) -> bool {
    memory.picked.len() == faces.len()
        && memory.picked.iter().all(|picked| faces.iter().flat_map(FaceName::basics).any(|basic| basic == picked))
}

/// TransCAD's tiers, best first: the whole name; basic name and rank; basic name; a merged face's name.
fn face_tier(asked: &FaceName, face: &FaceName) -> Option<u8> {
    match (asked.basic == face.basic, asked.rank == face.rank) {
        (true, true) => Some(if asked.merged == face.merged { 1 } else { 2 }),
        (true, false) => Some(3),
        (false, _) => face.merged.contains(&asked.basic).then_some(4),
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

fn touching(solid: &Solid, touch: Touch, face: usize) -> impl Iterator<Item = Neighbour> {
    solid.faces()[face].basics().map(move |basic| Neighbour { touch, face: basic.clone() })
}

fn face_pieces(solid: &Solid, name: &BasicName) -> Result<Vec<Piece>> {
    let edges = solid.edges()?;
    let faces: Vec<usize> = solid.faces_called(name).collect();
    let piece = |face: &usize| {
        let across = edges
            .iter()
            .filter(|edge| edge.faces.contains(face))
            .map(|edge| edge.faces[usize::from(edge.faces[0] == *face)]);
        let neighbours = across.flat_map(|other| touching(solid, Touch::Beside, other)).collect();
        Ok(Piece { index: *face, neighbours, bounds: solid.body().face_bounds(*face)? })
    };
    faces.iter().map(piece).collect()
}

fn edge_pieces(solid: &Solid, picked: &[BasicName]) -> Result<Vec<Piece>> {
    let bears = |face: usize, side: usize| solid.faces()[face].basics().any(|basic| *basic == picked[side]);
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
        pieces.push(Piece { index, neighbours, bounds: solid.edge_bounds(edge)? });
    }
    Ok(pieces)
}

fn memorise(picked: Vec<BasicName>, index: usize, pieces: &[Piece]) -> Memory {
    let (own, rivals): (Vec<&Piece>, Vec<&Piece>) = pieces.iter().partition(|piece| piece.index == index);
    let own: BTreeSet<&Neighbour> = own.iter().flat_map(|piece| &piece.neighbours).collect();
    // What every piece touches tells none of them apart.
    let telling = own
        .iter()
        .filter(|neighbour| rivals.is_empty() || rivals.iter().any(|rival| !rival.neighbours.contains(neighbour)));
    let strangers: BTreeSet<&Neighbour> =
        rivals.iter().flat_map(|rival| &rival.neighbours).filter(|it| !own.contains(it)).collect();
    let mut memory = Memory {
        picked,
        neighbours: telling.map(|neighbour| (*neighbour).clone()).collect(),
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

impl Piece {
    fn count(&self, among: &[Neighbour]) -> usize {
        among.iter().filter(|neighbour| self.neighbours.contains(neighbour)).count()
    }
}

/// The one piece that the memory describes, or else all that it might.
fn recalled(memory: &Memory, pieces: &[Piece]) -> Vec<usize> {
    let indices = |pieces: Vec<&Piece>| pieces.iter().map(|piece| piece.index).collect::<Vec<_>>();
    let twins = twins_of(memory, pieces);
    if let Some(place) = memory.among_twins {
        let places = ranks(&twins.iter().map(|twin| twin.bounds).collect::<Vec<_>>());
        let same_place =
            twins.iter().zip(places).find(|(_, now)| *now == Some(place)).map(|(twin, _)| vec![twin.index]);
        // With one twin left, nothing says which it is.
        return same_place.unwrap_or_else(|| if twins.len() > 1 { indices(twins) } else { Vec::new() });
    }
    if pieces.len() == 1 && memory.strangers.is_empty() {
        return vec![pieces[0].index];
    }
    let familiar: Vec<&Piece> = pieces.iter().filter(|piece| piece.count(&memory.neighbours) > 0).collect();
    let only_familiar: Vec<&Piece> =
        familiar.iter().copied().filter(|piece| piece.count(&memory.strangers) == 0).collect();
    [twins, only_familiar].into_iter().find(|narrowed| narrowed.len() == 1).map_or_else(|| indices(familiar), indices)
}

fn lost_face(solid: &Solid, reference: &FaceRef, found: Vec<usize>) -> Result<Failure> {
    let likeness = |face: &FaceName| {
        let shares = |same: &dyn Fn(&BasicName, &BasicName) -> bool| {
            face.basics().any(|own| reference.name.basics().any(|asked| same(own, asked)))
        };
        usize::from(shares(&|a, b| a == b)) + usize::from(shares(&|a, b| a.feature == b.feature))
    };
    let candidates = likeliest(&found, solid.faces().iter().map(likeness));
    Ok(lost(
        "face",
        reference.name.to_string(),
        found.len(),
        candidates.map(|face| solid.faces()[face].to_string()).collect(),
    ))
}

fn lost_edge(solid: &Solid, reference: &EdgeRef, found: Vec<usize>) -> Result<Failure> {
    let edges = solid.edges()?;
    let asked: Vec<&BasicName> = reference.name.faces.iter().flat_map(FaceName::basics).collect();
    let ends: Vec<&BasicName> =
        reference.memory.iter().flat_map(|memory| &memory.neighbours).map(|neighbour| &neighbour.face).collect();
    let among = |faces: &[usize], names: &[&BasicName]| {
        faces.iter().filter(|face| solid.faces()[**face].basics().any(|it| names.contains(&it))).count()
    };
    let likeness = |edge: &Edge| 2 * among(&edge.faces, &asked) + among(&edge.end_faces.concat(), &ends);
    let candidates = likeliest(&found, edges.iter().map(likeness));
    Ok(lost(
        "edge",
        reference.name.to_string(),
        found.len(),
        candidates.map(|edge| solid.edge_name(&edges[edge]).to_string()).collect(),
    ))
}

/// The rivals in a tie, or else whatever is at all alike, most alike first.
fn likeliest(tied: &[usize], likeness: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    let mut alike: Vec<(usize, usize)> = likeness
        .enumerate()
        .filter(|(index, score)| if tied.is_empty() { *score > 0 } else { tied.contains(index) })
        .collect();
    alike.sort_by_key(|(_, score)| std::cmp::Reverse(*score));
    alike.into_iter().map(|(index, _)| index).take(MAX_CANDIDATES)
}

fn lost(what: &str, name: String, count: usize, candidates: Vec<String>) -> Failure {
    let cause = match count {
        0 => format!("the {what} `{name}` is not in the solid"),
        _ => format!("the {what} `{name}` could be any of {count}"),
    };
    let error = Error::new(cause).remedy(format!("Pick the {what} again, or undo the change that took it away."));
    Failure { error, lost: Some(Box::new(Lost { name, candidates })) }
}
