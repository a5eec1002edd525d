//! What tells a face or an edge from others of the same name: the faces that it touches, and where it lies.

use super::naming::{borne, original};
use super::solid::{Edge, Layout, Solid};
use super::stage::Stage;
use super::tool::Tool;
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, Vector3, overlap, rounded};
use crate::history::{BasicName, Effect, Memory, Neighbour, RememberedPiece, Touch};
use crate::kernel::{Surface, SurfaceKind, TrackKind};
use crate::support::error::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// Finer than `SAME_POINT`, and coarse enough to drop the kernel's noise from saved files.
const DECIMALS: i32 = 5;
/// The sine under which two faces touch and do not cross.
const TANGENT: f64 = 0.02;

/// A face or an edge that bears the names being looked for, or looks as if it did.
pub(super) struct Piece {
    pub index: usize,
    /// Not so where it only lies on the surface of that name, as the roof of a later cut can.
    pub bears_names: bool,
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
        Ok(self.made_within(name.basics().collect(), solid.brep().face_bounds(face)?, 2))
    }

    /// Of those names, the ones that reach one of the face's edges.
    pub fn names_along<'a>(&self, solid: &'a Solid, face: usize, edge: &Edge) -> Result<Vec<&'a BasicName>> {
        let names = self.names_on(solid, face)?;
        Ok(if names.len() == 1 { names } else { self.made_within(names, solid.edge_bounds(edge)?, 1) })
    }

    /// The names whose faces, as their features made them, share a length or an area with a box.
    /// If none does, the face has been moved since, as a shell moves it, and all are kept.
    fn made_within<'a>(&self, names: Vec<&'a BasicName>, room: [Point3; 2], ways: usize) -> Vec<&'a BasicName> {
        let is_within = |name: &&BasicName| {
            let tools = self.find(&name.feature).map_or(&[][..], |step| &step.tools);
            let mut made = tools
                .iter()
                .flat_map(|tool| tool.solid.faces_called(name).map(|face| tool.solid.brep().face_bounds(face)));
            tools.is_empty() || made.any(|bounds| bounds.is_ok_and(|made| shares(room, made, ways)))
        };
        let within: Vec<&BasicName> = names.iter().copied().filter(is_within).collect();
        if within.is_empty() { names } else { within }
    }

    /// The faces of that name as their feature made them, and how they met the part. A blend or a shell makes none apart.
    fn made<'a>(&'a self, name: &'a BasicName) -> impl Iterator<Item = (&'a Tool, usize)> {
        let tools = self.find(&original(name).feature).map_or(&[][..], |step| &step.tools);
        tools.iter().flat_map(move |tool| tool.solid.faces_called(name).map(move |face| (tool, face)))
    }

    /// The faces that lie on the plane or cylinder of that name, within its bounds, whatever they are called.
    /// Each comes with those bounds.
    fn lying_on(&self, solid: &Solid, name: &BasicName) -> Result<BTreeMap<usize, [Point3; 2]>> {
        let mut found = BTreeMap::new();
        for (tool, made) in self.made(name) {
            let (surface, room) = (tool.solid.brep().surface(made)?, tool.solid.brep().face_bounds(made)?);
            for face in 0..solid.faces().len() {
                if shares(room, solid.brep().face_bounds(face)?, 2)
                    && lies_on(solid.brep().surface(face)?, surface, tool.effect)
                {
                    found.insert(face, room);
                }
            }
        }
        Ok(found)
    }

    /// The names of all the faces that features made where a face lies, whether or not it bears them.
    pub fn surfaces_under(&self, surface: Surface, room: [Point3; 2]) -> Result<Vec<&BasicName>> {
        let mut found = Vec::new();
        for Tool { solid: tool, effect, .. } in self.tools() {
            let Layout { whole, faces } = tool.layout()?;
            for (name, (made, bounds)) in tool.faces().iter().zip(faces).take_while(|_| shares(room, *whole, 2)) {
                if shares(room, *bounds, 2) && lies_on(surface, *made, *effect) {
                    found.push(&name.basic);
                }
            }
        }
        Ok(found)
    }

    pub fn face_pieces(&self, solid: &Solid, name: &BasicName) -> Result<Vec<Piece>> {
        let (mut pieces, lying) = (Vec::new(), self.lying_on(solid, name)?);
        for index in solid.faces_called(name).chain(lying.keys().copied()).collect::<BTreeSet<_>>() {
            let bears_names = is_among(name, &self.names_on(solid, index)?);
            if bears_names || lying.contains_key(&index) {
                let (neighbours, bounds) = (self.beside(solid, index)?, solid.brep().face_bounds(index)?);
                pieces.push(Piece { index, bears_names, neighbours, bounds, course: Course::Other });
            }
        }
        Ok(pieces)
    }

    pub fn edge_pieces(&self, solid: &Solid, picked: &[BasicName]) -> Result<Vec<Piece>> {
        let lying = [self.lying_on(solid, &picked[0])?, self.lying_on(solid, &picked[1])?];
        let may_be = |face: usize, side: usize| {
            lying[side].contains_key(&face) || borne(&solid.faces()[face], &picked[side]).is_some()
        };
        let mut pieces = Vec::new();
        for (index, edge) in solid.edges()?.iter().enumerate() {
            let (faces, touches) = match edge.faces {
                [a, b] if may_be(a, 0) && may_be(b, 1) => ([a, b], [Touch::AtStart, Touch::AtEnd]),
                [a, b] if may_be(a, 1) && may_be(b, 0) => ([b, a], [Touch::AtEnd, Touch::AtStart]),
                _ => continue,
            };
            let (mut neighbours, bounds) = (BTreeSet::new(), solid.edge_bounds(edge)?);
            let bears = |side: usize| self.names_along(solid, faces[side], edge).map(|it| is_among(&picked[side], &it));
            let runs_along = |side: usize| lying[side].get(&faces[side]).is_some_and(|room| shares(*room, bounds, 1));
            let bears = [bears(0)?, bears(1)?];
            if (0..2).all(|side| bears[side] || runs_along(side)) {
                for (touch, faces) in touches.into_iter().zip(&edge.end_faces) {
                    neighbours.extend(self.names_of(solid, faces)?.map(|face| Neighbour { touch, face, before: None }));
                    for face in faces {
                        let own = self.names_on(solid, *face)?;
                        let under =
                            self.surfaces_under(solid.brep().surface(*face)?, solid.brep().face_bounds(*face)?)?;
                        let hidden = under.into_iter().filter(|it| !is_among(it, &own));
                        neighbours.extend(hidden.map(|it| Neighbour {
                            touch,
                            face: own[0].clone(),
                            before: Some(it.clone()),
                        }));
                    }
                }
                let course = course(solid, edge, faces[0])?;
                pieces.push(Piece { index, bears_names: bears == [true; 2], neighbours, bounds, course });
            }
        }
        Ok(pieces)
    }

    fn beside(&self, solid: &Solid, face: usize) -> Result<BTreeSet<Neighbour>> {
        let mut neighbours = BTreeSet::new();
        for edge in solid.edges()? {
            let Some(side) = edge.faces.iter().position(|it| *it == face) else { continue };
            let mut befores: Vec<Option<BasicName>> = self.names_of(solid, &edge.end_faces[side])?.map(Some).collect();
            befores.extend(befores.is_empty().then_some(None));
            for across in self.names_of(solid, &[edge.faces[1 - side]])? {
                let corner = |before| Neighbour { touch: Touch::Beside, face: across.clone(), before };
                neighbours.extend(befores.iter().cloned().map(corner));
            }
        }
        Ok(neighbours)
    }

    fn names_of(&self, solid: &Solid, faces: &[usize]) -> Result<impl Iterator<Item = BasicName> + use<>> {
        let names = faces.iter().map(|face| self.names_on(solid, *face)).collect::<Result<Vec<_>>>()?;
        Ok(Vec::from_iter(names.into_iter().flatten().cloned()).into_iter())
    }

    /// The boxes of the faces of that name, as their feature made them.
    pub fn rooms_of(&self, name: &BasicName) -> Vec<[Point3; 2]> {
        self.made(name).filter_map(|(tool, face)| tool.solid.brep().face_bounds(face).ok()).collect()
    }

    /// Their lower corner.
    pub fn anchor_of(&self, name: &BasicName) -> Option<Point3> {
        self.rooms_of(name).into_iter().map(|[low, _]| low).reduce(|a, b| a.inf(&b))
    }

    pub fn memorise(&self, picked: Vec<BasicName>, index: usize, mut pieces: Vec<Piece>) -> Memory {
        pieces.sort_by_key(|piece| piece.index != index);
        let tidied = |point: Point3| point.map(|part| rounded(part, DECIMALS));
        let heading = match pieces.first().map(|own| own.course) {
            Some(Course::Along(heading)) => Some(tidied(heading.into()).coords),
            _ => None,
        };
        let remembered = |piece: Piece| RememberedPiece {
            neighbours: Vec::from_iter(piece.neighbours),
            bounds: piece.bounds.map(tidied),
        };
        let mut pieces: Vec<RememberedPiece> = pieces.into_iter().map(remembered).collect();
        // The kernel's order must not show in a saved file.
        if let [_, rivals @ ..] = &mut pieces[..] {
            rivals.sort_by_cached_key(|rival| rival.bounds.map(|corner| <[f64; 3]>::from(corner).map(f64::to_bits)));
        }
        let anchors = picked.iter().map(|name| tidied(self.anchor_of(name).unwrap_or_default())).collect();
        Memory { picked, pieces, heading, anchors }
    }
}

impl Piece {
    /// Whether it is the other of the two lines along which a plane crosses a cylinder.
    pub fn crosses_the_other_way(&self, memory: &Memory) -> bool {
        matches!((self.course, memory.heading), (Course::Along(heading), Some(before)) if heading.dot(&before) <= 0.0)
    }
}

/// Whether a box has more than a border in common with an earlier one. Ways in which that was flat are left out,
/// since all the pieces may have moved that way together.
pub(super) fn has_room_of(bounds: [Point3; 2], earlier: [Point3; 2]) -> bool {
    let ([from, to], shared) = (earlier, overlap(bounds, earlier));
    (0..3).all(|axis| shared[axis] > SAME_POINT || to[axis] - from[axis] < SAME_POINT)
}

/// Whether two boxes have a length (one way) or an area (two) in common.
fn shares(first: [Point3; 2], second: [Point3; 2], ways: usize) -> bool {
    let shared = overlap(first, second);
    shared.min() > -SAME_POINT && shared.iter().filter(|extent| **extent > SAME_POINT).count() >= ways
}

fn lies_on(face: Surface, made: Surface, effect: Effect) -> bool {
    let (gap, outward) =
        (face.origin - made.origin, if effect == Effect::Cut { -made.direction } else { made.direction });
    match face.kind {
        kind if kind != made.kind || face.direction.cross(&outward).norm() > SAME_DIRECTION => false,
        SurfaceKind::Plane => face.direction.dot(&outward) > 0.0 && gap.dot(&outward).abs() < SAME_POINT,
        SurfaceKind::Cylinder => (face.radius - made.radius).abs() + gap.cross(&outward).norm() < SAME_POINT,
        _ => false,
    }
}

fn is_among(name: &BasicName, names: &[&BasicName]) -> bool {
    names.iter().any(|it| original(it) == original(name))
}

fn course(solid: &Solid, edge: &Edge, left: usize) -> Result<Course> {
    let brep = solid.brep();
    if brep.surface(edge.faces[0])?.kind == SurfaceKind::Plane
        && brep.surface(edge.faces[1])?.kind == SurfaceKind::Plane
    {
        return Ok(Course::BetweenPlanes);
    }
    let track = brep.track(edge.parts[0])?;
    if track.kind != TrackKind::Line {
        return Ok(Course::Other);
    }
    let normal =
        |face| Ok::<_, Error>(brep.probe_edge(edge.parts[0], face, 3)?.get(1).map_or(Vector3::zeros(), |it| it.normal));
    let crossing = normal(left)?.cross(&normal(edge.faces[usize::from(edge.faces[0] == left)])?);
    let sense = if brep.links()?[edge.parts[0]].left == left { 1.0 } else { -1.0 };
    Ok(Course::Along(crossing.try_normalize(TANGENT).unwrap_or((track.end - track.start).normalize() * sense)))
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
    for name in memory.pieces.iter_mut().flat_map(|piece| &mut piece.neighbours).flat_map(Neighbour::names_mut) {
        respell(name, &mut (0..solid.faces().len()));
    }
}
