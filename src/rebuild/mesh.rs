//! Meshes a solid for the screen and for picking. What it shares with the solid that was meshed last is taken over.

use super::flat_mesh::{Border, filled};
use super::solid::{Edge, Solid};
use crate::display::{EdgeMesh, FaceMesh, Mesh};
use crate::geometry::{Point3, SAME_POINT, bounds};
use crate::history::{FaceName, Rank};
use crate::kernel::{Bound, Brep, Fineness, Link, SurfaceKind, TrackKind, Triangles};
use crate::support::error::{Error, Result};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

/// 96 sides to a circle, which then strays by a sixth of a pixel when it fills the window.
const FINE: Fineness = Fineness { angle: 0.131, deflection: 0.01 };
/// 48 sides, for a part with more curved faces than that. Each of them is then small on the screen.
const COARSE: Fineness = Fineness { angle: 0.27, ..FINE };
const MOST_FINE_FACES: usize = 64;
/// A flat face with more edges is picked by its outline.
const MOST_PLAIN_EDGES: usize = 24;
/// A long sitting has looked at hundreds of stages, and a mesh is far larger than its solid.
const KEPT_MESHES: usize = 4;

thread_local! {
    /// The latest first. Any other mesh lasts only while something shows it.
    static RECENT_MESHES: RefCell<VecDeque<Arc<Mesh>>> = RefCell::default();
    static LAST_MESHED: RefCell<Option<Meshed>> = RefCell::default();
}

struct Meshed {
    brep: Brep,
    names: Vec<Rc<FaceName>>,
    parts: Vec<Part>,
    mesh: Arc<Mesh>,
}

/// One of the kernel's edges.
#[derive(Clone, Default)]
struct Part {
    points: Rc<[Point3]>,
    /// The edge that it is the whole of, and that edge's rank.
    edge: Option<(usize, Option<Rank>)>,
}

impl Solid {
    pub fn mesh(&self) -> Result<Arc<Mesh>> {
        self.meshed(true)
    }

    /// Faces that are picked by their outlines may have no triangles.
    pub fn mesh_for_picking(&self) -> Result<Arc<Mesh>> {
        self.meshed(false)
    }

    fn meshed(&self, is_for_showing: bool) -> Result<Arc<Mesh>> {
        let will_do = |mesh: &Arc<Mesh>| !is_for_showing || !mesh.faces.iter().any(|face| is_unfilled(face));
        let known = self.mesh.borrow().upgrade().filter(will_do);
        let mesh = match known {
            Some(mesh) => mesh,
            None => {
                let meshed = Mesher::new(self, LAST_MESHED.take(), is_for_showing)?.finish()?;
                let mesh = meshed.mesh.clone();
                LAST_MESHED.set(Some(meshed));
                mesh
            }
        };
        self.mesh.replace(Arc::downgrade(&mesh));
        RECENT_MESHES.with_borrow_mut(|recent| {
            recent.retain(|other| !Arc::ptr_eq(other, &mesh));
            recent.push_front(mesh.clone());
            recent.truncate(KEPT_MESHES);
        });
        Ok(mesh)
    }
}

fn is_unfilled(face: &FaceMesh) -> bool {
    face.is_picked_by_outline && face.triangles.is_empty()
}

struct Mesher<'a> {
    solid: &'a Solid,
    is_for_showing: bool,
    last: Option<Meshed>,
    /// Each face's place in the last mesh, and then that of each of the kernel's edges, where it is unchanged.
    old_faces: Vec<Option<usize>>,
    old_parts: Vec<Option<usize>>,
    links: Vec<Link>,
    parts: Vec<Part>,
    /// Those of the new faces that are curved.
    triangles: Vec<Option<Triangles>>,
}

impl<'a> Mesher<'a> {
    fn new(solid: &'a Solid, last: Option<Meshed>, is_for_showing: bool) -> Result<Self> {
        solid.ready()?;
        let (brep, links) = (solid.brep(), solid.brep().links()?);
        let [old_faces, mut old_parts] = match &last {
            Some(last) => brep.matches_in(&last.brep),
            None => [brep.face_count(), links.len()].map(|count| vec![None; count]),
        };
        let is_curved = |face| brep.surface(face).map(|surface| surface.kind != SurfaceKind::Plane);
        let curved = (0..old_faces.len()).map(is_curved).collect::<Result<Vec<_>>>()?;
        let fineness = if curved.iter().filter(|it| **it).count() <= MOST_FINE_FACES { FINE } else { COARSE };
        // The kernel is told of all the curved faces, so that a new one fits those beside it.
        brep.triangulate_bare(&Vec::from_iter((0..curved.len()).filter(|face| curved[*face])), fineness)?;

        // A flat face takes its points from a curved neighbour's triangles, so that no crack shows between them.
        let (mut points, mut triangles) = (vec![Vec::new(); links.len()], Vec::new());
        for (face, old) in old_faces.iter().enumerate() {
            let is_wanted = curved[face] && old.is_none();
            triangles.push(is_wanted.then(|| brep.triangles(face)).transpose()?);
            for Bound { edge, .. } in if is_wanted { brep.rim(face)? } else { Vec::new() } {
                if points[edge].is_empty() {
                    points[edge] = brep.edge_points(edge, face)?;
                }
            }
        }
        let mut parts = Vec::with_capacity(links.len());
        for (part, (mut points, old)) in points.into_iter().zip(&mut old_parts).enumerate() {
            let known = last.as_ref().zip(*old).map(|(last, old)| &last.parts[old].points);
            if let Some(known) = known.filter(|known| !known.is_empty() && (points.is_empty() || points == known[..])) {
                parts.push(Part { points: known.clone(), edge: None });
                continue;
            }
            let Link { left, right, .. } = links[part];
            if let Some(face) = [left, right].into_iter().find(|face| points.is_empty() && curved[*face]) {
                points = brep.edge_points(part, face)?;
            }
            if points.is_empty() && (left != right || !curved[left]) {
                points = brep.polyline(part, fineness)?;
            }
            *old = None;
            parts.push(Part { points: points.into(), edge: None });
        }
        Ok(Self { solid, is_for_showing, last, old_faces, old_parts, links, parts, triangles })
    }

    fn finish(mut self) -> Result<Meshed> {
        let (solid, mut mesh, mut names) = (self.solid, Mesh::default(), Vec::new());
        let is_manifold = solid.brep().pinched_edges()?.is_empty();
        // Links list only two of an edge's faces.
        let mut has_same_rim = vec![is_manifold; solid.faces().len()];
        for (link, _) in self.links.iter().zip(&self.old_parts).filter(|(_, old)| old.is_none()) {
            (has_same_rim[link.left], has_same_rim[link.right]) = (false, false);
        }
        for (face, name) in solid.faces().iter().enumerate() {
            let old = self.last.as_ref().zip(self.old_faces[face]);
            let same_name = old.map(|(last, old)| &last.names[old]).filter(|old| ***old == *name).cloned();
            let will_do = |old: &&Arc<FaceMesh>| {
                old.plane.is_none() || has_same_rim[face] && !(self.is_for_showing && is_unfilled(old))
            };
            let mut made = match old.map(|(last, old)| &last.mesh.faces[old]).filter(will_do) {
                Some(old) => old.clone(),
                None => self.face(face, is_manifold)?,
            };
            if same_name.is_none() || made.name.is_empty() {
                let made = Arc::make_mut(&mut made);
                (made.name, made.feature) = (name.to_string(), name.basic.feature.clone());
            }
            mesh.faces.push(made);
            names.push(same_name.unwrap_or_else(|| name.clone().into()));
        }
        for (index, edge) in solid.edges()?.iter().enumerate() {
            let made = match self.old_edge(edge, &mesh) {
                Some(old) => EdgeMesh::between(old, edge.faces),
                None => self.edge(edge)?.into(),
            };
            mesh.edges.push(made);
            if let [part] = edge.parts[..] {
                self.parts[part].edge = Some((index, edge.rank));
            }
        }
        Ok(Meshed { brep: solid.brep().clone(), names, parts: self.parts, mesh: mesh.into() })
    }

    /// Without its name.
    fn face(&mut self, face: usize, is_manifold: bool) -> Result<Arc<FaceMesh>> {
        let (plane, rim) = (self.solid.plane(face)?, self.solid.brep().rim(face)?);
        let is_picked_by_outline = plane.is_some() && is_manifold && rim.len() > MOST_PLAIN_EDGES;
        let needs_triangles = self.is_for_showing || !is_picked_by_outline;
        let border = |&Bound { edge, is_reversed }: &Bound| {
            let Link { start, end, .. } = self.links[edge];
            let ends = if is_reversed { [end, start] } else { [start, end] };
            Border { ends, points: &self.parts[edge].points, is_reversed }
        };
        let made = match plane {
            Some(plane) if needs_triangles => filled(&plane, &Vec::from_iter(rim.iter().map(border))),
            Some(_) => {
                let positions = rim.iter().flat_map(|bound| &*self.parts[bound.edge].points).copied().collect();
                Some(Triangles { positions, normals: Vec::new(), corners: Vec::new() })
            }
            None => self.triangles[face].take(),
        };
        let unmeshed = || Error::new(format!("the face `{}` could not be meshed", self.solid.faces()[face]));
        let Triangles { positions, normals, corners } = made.ok_or_else(unmeshed)?;
        Ok(Arc::new(FaceMesh {
            positions: positions.iter().map(narrowed).collect(),
            normals: normals.iter().map(|normal| normal.cast::<f32>().into()).collect(),
            triangles: corners,
            bounds: Some(bounds(positions.iter().copied()).each_ref().map(narrowed)),
            plane,
            is_picked_by_outline,
            ..FaceMesh::default()
        }))
    }

    /// As the last mesh has it, if it has the same points and lies between faces of the same names and planes.
    fn old_edge(&self, edge: &Edge, mesh: &Mesh) -> Option<&Arc<EdgeMesh>> {
        let (last, &[part]) = (self.last.as_ref()?, &edge.parts[..]) else { return None };
        let (index, rank) = last.parts[self.old_parts[part]?].edge?;
        let old = &last.mesh.edges[index];
        let is_alike = |now: usize, then: usize| {
            let (new, old) = (&mesh.faces[now], &last.mesh.faces[then]);
            let has_same_surface = self.old_faces[now] == Some(then) || new.plane.is_some() && new.plane == old.plane;
            Arc::ptr_eq(new, old) || has_same_surface && new.name == old.name
        };
        let is_beside = |now: &usize| old.faces.iter().any(|then| is_alike(*now, *then));
        (rank == edge.rank && edge.faces.iter().all(is_beside)).then_some(old)
    }

    fn edge(&self, edge: &Edge) -> Result<EdgeMesh> {
        let brep = self.solid.brep();
        let polylines = edge.parts.iter().map(|part| &self.parts[*part].points);
        let sides = polylines.clone().flat_map(|points| points.windows(2));
        let tracks = edge.parts.iter().map(|part| brep.track(*part)).collect::<Result<Vec<_>>>()?;
        let ends = || tracks.iter().flat_map(|track| [track.start, track.end]);
        Ok(EdgeMesh {
            name: self.solid.edge_name(edge).to_string(),
            segments: sides.map(|ends| [narrowed(&ends[0]), narrowed(&ends[1])]).collect(),
            bounds: Some(bounds(polylines.flat_map(|points| points.iter().copied())).each_ref().map(narrowed)),
            faces: edge.faces,
            smooth: brep.is_smooth(edge.parts[0], edge.faces)?,
            corners: ends().filter(|end| ends().filter(|it| (it - end).norm() < SAME_POINT).count() == 1).collect(),
            centre: (tracks[0].kind == TrackKind::Circle).then_some(tracks[0].centre),
        })
    }
}

fn narrowed(point: &Point3) -> [f32; 3] {
    point.coords.cast::<f32>().into()
}
