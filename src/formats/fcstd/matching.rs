//! Which of our faces and edges a link means. FreeCAD numbers those of its stored shape, and ours lie in the same place.

use super::document::Link;
use super::translator::Translator;
use crate::geometry::{Frame, Point3, distance_to_box, least};
use crate::history::{EdgeRef, FaceRef, Pick};
use crate::kernel::{Brep, Classifier, SurfaceKind, Track};
use crate::rebuild::{Edge, Solid};
use crate::support::error::{Error, Result};

/// Millimetres. The nearest within this is taken, since our splines only approximate FreeCAD's.
const REACH: f64 = 0.02;

pub fn lost(link: Link) -> Error {
    Error::new(format!("{} is not on the translated part", link.described()))
}

fn nearest<T: Copy>(distances: Vec<(T, f64)>) -> Option<T> {
    least(distances.into_iter().filter(|it| it.1 < REACH), |it| it.1).map(|it| it.0)
}

pub fn face_at(brep: &Brep, point: Point3) -> Option<usize> {
    let is_near = |face: &usize| brep.face_bounds(*face).is_ok_and(|it| distance_to_box(point, it) < REACH);
    let measured = |face| Some((face, brep.distance_to_face(face, point).ok()?));
    nearest((0..brep.face_count()).filter(is_near).filter_map(measured).collect())
}

fn edge_at(solid: &Solid, point: Point3) -> Option<&Edge> {
    let is_near = |edge: &&Edge| solid.edge_bounds(edge).is_ok_and(|it| distance_to_box(point, it) < REACH);
    let spot = Brep::lone_vertex(point).ok()?;
    let distance = |edge: &Edge| {
        let [foot, _] = *solid.brep().excerpt(&[], &edge.parts).ok()?.nearest_points(&spot).ok()?.first()?;
        Some((foot - point).norm())
    };
    nearest(solid.edges().ok()?.iter().filter(is_near).filter_map(|edge| Some((edge, distance(edge)?))).collect())
}

/// Those of ours that an edge of a stored shape runs along. There are none for a seam between faces that we merge.
pub fn edges_along<'s>(solid: &'s Solid, stored: &Brep, edge: usize) -> Result<Vec<&'s Edge>> {
    let points = stored.points_along(edge, &[0.17, 0.47, 0.83])?;
    let mut edges = Vec::from_iter(points.into_iter().filter_map(|point| edge_at(solid, point)));
    edges.dedup_by_key(|it| it.parts[0]);
    Ok(edges)
}

pub fn reference_to(solid: &Solid, edge: &Edge) -> EdgeRef {
    solid.edge_name(edge).into()
}

/// Any flat face in a plane, whichever way it faces.
pub fn face_in(solid: &Solid, frame: &Frame) -> Option<usize> {
    let is_flush = |own: Frame| own.is_flush_with(frame) || own.flipped().is_flush_with(frame);
    (0..solid.faces().len()).find(|face| solid.plane(*face).ok().flatten().is_some_and(is_flush))
}

impl<'a> Translator<'a> {
    /// The stored shape that a link is to, and the index in it of the link's face or edge.
    pub fn part_of(&mut self, link: Link<'a>, noun: &str) -> Result<(Brep, usize)> {
        let stored = self.shape(link.object)?;
        let count = if noun == "Face" { stored.face_count() } else { stored.links()?.len() };
        let missing = || Error::new(format!("{} is not in the stored shape", link.described()));
        Ok((stored, link.index(noun).filter(|index| *index < count).ok_or_else(missing)?))
    }

    pub fn track_of(&mut self, link: Link<'a>) -> Result<Track> {
        self.part_of(link, "Edge").and_then(|(stored, edge)| stored.track(edge))
    }

    pub fn vertex_of(&mut self, link: Link<'a>) -> Result<Point3> {
        let vertices = self.shape(link.object)?.vertices()?;
        link.index("Vertex").and_then(|index| vertices.get(index).copied()).ok_or_else(|| lost(link))
    }

    /// There is at least one.
    pub fn faces(&mut self, link: Link<'a>) -> Result<Vec<usize>> {
        let ((stored, face), solid) = (self.part_of(link, "Face")?, self.solid()?);
        let (surface, spots) = (stored.surface(face)?, Classifier::of(&stored)?.spots(face, 4)?);
        let plane = (surface.kind == SurfaceKind::Plane).then(|| Frame::on_plane(surface.origin, surface.direction));
        let is_alike = |own: &usize| {
            plane.is_none_or(|plane| solid.plane(*own).ok().flatten().is_some_and(|own| own.is_flush_with(&plane)))
        };
        let mut faces = Vec::from_iter(spots.iter().filter_map(|it| face_at(solid.brep(), it.point)).filter(is_alike));
        faces.sort();
        faces.dedup();
        faces.extend(plane.filter(|_| faces.is_empty()).and_then(|plane| face_in(&solid, &plane)));
        if faces.is_empty() { Err(lost(link)) } else { Ok(faces) }
    }

    pub fn face_references(&mut self, links: &[Link<'a>]) -> Result<Vec<FaceRef>> {
        let mut faces = links.iter().map(|link| self.faces(*link)).collect::<Result<Vec<_>>>()?.concat();
        faces.sort();
        faces.dedup();
        let solid = self.solid()?;
        Ok(faces.into_iter().map(|face| solid.faces()[face].clone().into()).collect())
    }

    pub fn edge_pick(&mut self, link: Link<'a>) -> Option<Pick> {
        let ((stored, edge), solid) = self.part_of(link, "Edge").ok().zip(self.solid().ok())?;
        Some(Pick::Edge(reference_to(&solid, edges_along(&solid, &stored, edge).ok()?.first()?).into()))
    }

    pub fn corner_pick(&self, point: Point3) -> Option<Pick> {
        self.solid().ok()?.corner_at(point).ok()?
    }
}
