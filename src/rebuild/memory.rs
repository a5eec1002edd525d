//! What tells a face or an edge from others of the same name: the faces that it touches, and where it lies.

use super::naming::{borne, original};
use super::solid::{Edge, Solid};
use super::stage::Stage;
use crate::error::{Error, Result};
use crate::geometry::{Point3, SAME_POINT, Vector3, overlap, rounded};
use crate::history::{BasicName, Memory, Neighbour, RememberedPiece, Touch};
use crate::kernel::{SurfaceKind, TrackKind};
use std::collections::BTreeSet;

/// Finer than `SAME_POINT`, and coarse enough to drop the kernel's noise from saved files.
const DECIMALS: i32 = 5;
/// The sine under which two faces touch and do not cross.
const TANGENT: f64 = 0.02;

/// A face or an edge that bears the names being looked for.
pub(super) struct Piece {
    pub index: usize,
    pub neighbours: BTreeSet<Neighbour>,
    pub bounds: [Point3; 2],
    pub course: Course,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Course {
    /// A face, or an edge that bends.
    Other,
    /// Two planes meet along one line only.
    BetweenPlanes,
    /// A straight edge of a curved face, and the cross product of the normals there, or else its direction.
    /// A plane crosses a cylinder twice, once each way.
    Along(Vector3),
}

impl Stage {
    /// The names that a face has a right to. A merged face passes all of its names to each of its pieces, so
    /// a piece can list one although all that the name stood for was cut away from it, or lies in another piece.
    pub fn names_on<'a>(&self, solid: &'a Solid, face: usize) -> Result<Vec<&'a BasicName>> {
        let name = &solid.faces()[face];
        if name.merged.is_empty() {
            return Ok(vec![&name.basic]);
        }
        Ok(self.made_within(name.basics().collect(), solid.body().face_bounds(face)?, 2))
    }

    /// Of those names, the ones that reach one of the face's edges.
    pub fn names_along<'a>(&self, solid: &'a Solid, face: usize, edge: &Edge) -> Result<Vec<&'a BasicName>> {
        let names = self.names_on(solid, face)?;
        Ok(if names.len() == 1 { names } else { self.made_within(names, solid.edge_bounds(edge)?, 1) })
    }

    /// The names whose faces, as their features made them, share a length or an area with a box.
    /// If none does, the face has been moved since, as a shell moves it, and all are kept.
    fn made_within<'a>(&self, names: Vec<&'a BasicName>, room: [Point3; 2], ways: usize) -> Vec<&'a BasicName> {
        let overlaps = |made: [Point3; 2]| {
            let shared = overlap(room, made);
            shared.min() > -SAME_POINT && shared.iter().filter(|extent| **extent > SAME_POINT).count() >= ways
        };
        let is_within = |name: &&BasicName| {
            let tools = self.find(&name.feature).map_or(&[][..], |step| &step.tools);
            let mut made = tools
                .iter()
                .flat_map(|tool| tool.solid.faces_called(name).map(|face| tool.solid.body().face_bounds(face)));
            tools.is_empty() || made.any(|bounds| bounds.is_ok_and(overlaps))
        };
        let within: Vec<&BasicName> = names.iter().copied().filter(is_within).collect();
        if within.is_empty() { names } else { within }
    }

    pub fn face_pieces(&self, solid: &Solid, name: &BasicName) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        for index in solid.faces_called(name) {
            if is_among(name, &self.names_on(solid, index)?) {
                let rim = solid.edges()?.iter().filter(|edge| edge.faces.contains(&index));
                let across = rim.map(|edge| (Touch::Beside, edge.faces[usize::from(edge.faces[0] == index)]));
                let (neighbours, bounds) = (self.neighbours(solid, across)?, solid.body().face_bounds(index)?);
                pieces.push(Piece { index, neighbours, bounds, course: Course::Other });
            }
        }
        Ok(pieces)
    }

    pub fn edge_pieces(&self, solid: &Solid, picked: &[BasicName]) -> Result<Vec<Piece>> {
        let bears = |face: usize, side: usize| borne(&solid.faces()[face], &picked[side]).is_some();
        let mut pieces = Vec::new();
        for (index, edge) in solid.edges()?.iter().enumerate() {
            let ([left, right], touches) = match edge.faces {
                [a, b] if bears(a, 0) && bears(b, 1) => ([a, b], [Touch::AtStart, Touch::AtEnd]),
                [a, b] if bears(a, 1) && bears(b, 0) => ([b, a], [Touch::AtEnd, Touch::AtStart]),
                _ => continue,
            };
            if is_among(&picked[0], &self.names_along(solid, left, edge)?)
                && is_among(&picked[1], &self.names_along(solid, right, edge)?)
            {
                let ends = touches.into_iter().zip(&edge.end_faces);
                let at_ends = ends.flat_map(|(touch, faces)| faces.iter().map(move |face| (touch, *face)));
                let (neighbours, bounds) = (self.neighbours(solid, at_ends)?, solid.edge_bounds(edge)?);
                pieces.push(Piece { index, neighbours, bounds, course: course(solid, edge, left)? });
            }
        }
        Ok(pieces)
    }

    fn neighbours(&self, solid: &Solid, faces: impl Iterator<Item = (Touch, usize)>) -> Result<BTreeSet<Neighbour>> {
        let mut neighbours = BTreeSet::new();
        for (touch, face) in faces {
            neighbours.extend(self.names_on(solid, face)?.into_iter().map(|it| Neighbour { touch, face: it.clone() }));
        }
        Ok(neighbours)
    }
}

fn is_among(name: &BasicName, names: &[&BasicName]) -> bool {
    names.iter().any(|it| original(it) == original(name))
}

fn course(solid: &Solid, edge: &Edge, left: usize) -> Result<Course> {
    let body = solid.body();
    if body.surface(edge.faces[0])?.kind == SurfaceKind::Plane
        && body.surface(edge.faces[1])?.kind == SurfaceKind::Plane
    {
        return Ok(Course::BetweenPlanes);
    }
    let track = body.track(edge.parts[0])?;
    if track.kind != TrackKind::Line {
        return Ok(Course::Other);
    }
    let normal =
        |face| Ok::<_, Error>(body.probe_edge(edge.parts[0], face, 3)?.get(1).map_or(Vector3::zeros(), |it| it.normal));
    let crossing = normal(left)?.cross(&normal(edge.faces[usize::from(edge.faces[0] == left)])?);
    let sense = if body.links()?[edge.parts[0]].left == left { 1.0 } else { -1.0 };
    Ok(Course::Along(crossing.try_normalize(TANGENT).unwrap_or((track.end - track.start).normalize() * sense)))
}

pub(super) fn memorise(picked: Vec<BasicName>, index: usize, mut pieces: Vec<Piece>) -> Memory {
    pieces.sort_by_key(|piece| piece.index != index);
    // What every piece touches tells none of them apart.
    let is_telling = |it: &&Neighbour| pieces.len() == 1 || pieces.iter().any(|piece| !piece.neighbours.contains(it));
    let remembered = |piece: &Piece| RememberedPiece {
        neighbours: piece.neighbours.iter().filter(is_telling).cloned().collect(),
        bounds: piece.bounds.map(|corner| corner.map(|part| rounded(part, DECIMALS))),
    };
    let heading = match pieces.first().map(|own| own.course) {
        Some(Course::Along(heading)) => Some(heading.map(|part| rounded(part, DECIMALS))),
        _ => None,
    };
    let mut pieces: Vec<RememberedPiece> = pieces.iter().map(remembered).collect();
    // The kernel's order must not show in a saved file.
    if let [_, rivals @ ..] = &mut pieces[..] {
        rivals.sort_by_cached_key(|rival| rival.bounds.map(|corner| <[f64; 3]>::from(corner).map(f64::to_bits)));
    }
    Memory { picked, pieces, heading }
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
    for neighbour in memory.pieces.iter_mut().flat_map(|piece| &mut piece.neighbours) {
        respell(&mut neighbour.face, &mut (0..solid.faces().len()));
    }
}
