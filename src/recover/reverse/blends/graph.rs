//! The face adjacency graph: each face with its edges, and how it meets its neighbours there.

use crate::geometry::{CREASE_ANGLE, Point3, Vector3};
use crate::kernel::{Brep, Link, Probe, Surface};
use crate::support::error::Result;

/// Along each edge. It is odd, so that one is at the middle.
const PROBES: usize = 5;

pub(super) struct FaceGraph<'a> {
    pub brep: &'a Brep,
    pub surfaces: Vec<Surface>,
    /// For each face. Seams are left out.
    pub coedges: Vec<Vec<SampledCoedge>>,
}

/// An edge as one face has it: running with that face on the left.
pub(super) struct SampledCoedge {
    pub edge: usize,
    pub neighbour: usize,
    /// The vertices at its start and its end.
    pub ends: [usize; 2],
    pub probes: Vec<Probe>,
    /// The neighbour's normals at the probes.
    pub beyond: Vec<Vector3>,
}

impl<'a> FaceGraph<'a> {
    pub fn of(brep: &'a Brep) -> Result<Self> {
        let surfaces = (0..brep.face_count()).map(|face| brep.surface(face)).collect::<Result<Vec<_>>>()?;
        let mut coedges: Vec<Vec<SampledCoedge>> = surfaces.iter().map(|_| Vec::new()).collect();
        for (edge, Link { left, right, start, end }) in brep.links()?.into_iter().enumerate() {
            if left == right {
                continue;
            }
            let mut sides = [brep.probe_edge(edge, left, PROBES)?, brep.probe_edge(edge, right, PROBES)?];
            if sides.iter().any(|probes| probes.len() < PROBES) {
                continue;
            }
            for (face, neighbour, ends) in [(left, right, [start, end]), (right, left, [end, start])] {
                let beyond = sides[1].iter().map(|probe| probe.normal).collect();
                coedges[face].push(SampledCoedge { edge, neighbour, ends, probes: sides[0].clone(), beyond });
                sides.reverse();
                sides.iter_mut().for_each(|probes| probes.reverse());
            }
        }
        Ok(Self { brep, surfaces, coedges })
    }

    pub fn outline(&self, face: usize) -> impl Iterator<Item = Point3> {
        self.coedges[face].iter().flat_map(SampledCoedge::points)
    }
}

impl SampledCoedge {
    pub fn points(&self) -> impl Iterator<Item = Point3> {
        self.probes.iter().map(|probe| probe.point)
    }

    pub fn middle(&self) -> &Probe {
        &self.probes[PROBES / 2]
    }

    /// The neighbour's normal at the middle.
    pub fn middle_beyond(&self) -> Vector3 {
        self.beyond[PROBES / 2]
    }

    /// Its direction at the middle, roughly.
    pub fn heading(&self) -> Vector3 {
        (self.probes[PROBES / 2 + 1].point - self.probes[PROBES / 2 - 1].point).normalize()
    }

    fn creases(&self) -> impl Iterator<Item = f64> {
        self.probes.iter().zip(&self.beyond).map(|(probe, beyond)| probe.normal.angle(beyond))
    }

    pub fn is_smooth(&self) -> bool {
        self.creases().all(|crease| crease < CREASE_ANGLE)
    }

    /// The radians between the two faces' normals, if they are the same all along. Positive on a convex edge.
    pub fn dihedral(&self) -> Option<f64> {
        let (own, beyond) = (self.middle().normal, self.middle_beyond());
        let dihedral = own.angle(&beyond);
        let is_even = self.creases().all(|crease| (crease - dihedral).abs() < CREASE_ANGLE);
        is_even.then(|| dihedral.copysign(own.cross(&beyond).dot(&self.heading())))
    }
}

/// How far the points lie from the first of them, at the most.
pub(super) fn spread(mut points: impl Iterator<Item = Point3>) -> f64 {
    points.next().map_or(0.0, |first| points.map(|point| (point - first).norm()).fold(0.0, f64::max))
}
