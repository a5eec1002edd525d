//! A kernel shape, and the questions that can be asked of it.

use super::bridge::ffi::{self, Bound, Link, SurfaceKind, TrackKind};
use super::price::Job;
use crate::geometry::{Point3, Vector3, bounds};
use crate::support::error::Result;
use crate::support::part21::Transfer;
use cxx::SharedPtr;
use nalgebra::Matrix3;

/// One or more solids. It never changes, so clones share it.
#[derive(Clone)]
pub struct Brep(pub(super) SharedPtr<ffi::Brep>);

#[derive(Clone, Copy, Debug)]
pub struct Surface {
    pub kind: SurfaceKind,
    /// A point of a plane, or of another surface's axis.
    pub origin: Point3,
    /// A plane's outward normal, or another surface's axis.
    pub direction: Vector3,
    pub radius: f64,
}

/// An edge's curve. `centre` and `axis` are a circle's.
#[derive(Clone, Copy, Debug)]
pub struct Track {
    pub kind: TrackKind,
    pub start: Point3,
    pub middle: Point3,
    pub end: Point3,
    pub centre: Point3,
    pub axis: Vector3,
}

impl From<ffi::Track> for Track {
    fn from(track: ffi::Track) -> Self {
        let [start, middle, end, centre] = [track.start, track.middle, track.end, track.centre].map(ffi::Xyz::point);
        Self { kind: track.kind, start, middle, end, centre, axis: track.axis.vector() }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Mass {
    pub volume: f64,
    pub area: f64,
    pub centroid: Point3,
}

/// Counter-clockwise from outside.
pub struct Triangles {
    pub positions: Vec<Point3>,
    pub normals: Vec<Vector3>,
    pub corners: Vec<[u32; 3]>,
}

#[derive(Clone, Copy)]
pub struct Fineness {
    /// The radians that a curve may turn from one side to the next.
    pub angle: f64,
    /// How far a side may stray, as a share of its own edge's size, so that it is the same in any part.
    pub deflection: f64,
}

impl Brep {
    pub fn empty() -> Self {
        Self(ffi::compound(&[]).expect("nothing in it can fail"))
    }

    pub fn face_count(&self) -> usize {
        ffi::face_count(&self.0)
    }

    /// One for each edge, in the order of their indices.
    pub fn links(&self) -> Result<Vec<Link>> {
        Ok(ffi::links(&self.0)?)
    }

    /// The edges round a face. Unlike [`Self::links`], it also holds where more than two faces share an edge.
    pub fn rim(&self, face: usize) -> Result<Vec<Bound>> {
        Ok(ffi::rim(&self.0, face)?)
    }

    /// Whether that face of `other` is in this B-rep, untouched.
    pub fn has_face_of(&self, other: &Self, face: usize) -> bool {
        ffi::has_face_of(&self.0, &other.0, face)
    }

    /// For each of its faces, and then for each edge, the index in `other` where that has it too.
    pub fn matches_in(&self, other: &Self) -> [Vec<Option<usize>>; 2] {
        let ffi::Matches { faces, edges } = ffi::matches_in(&self.0, &other.0);
        [faces, edges].map(|all| all.into_iter().map(|index| (index != usize::MAX).then_some(index)).collect())
    }

    /// Whether it is one closed shell that hangs together, and touches itself along no edge.
    pub fn is_one_skin(&self) -> bool {
        ffi::is_one_skin(&self.0).unwrap_or(false)
    }

    /// The edges along which the B-rep touches itself, or one of its solids another.
    pub fn pinched_edges(&self) -> Result<Vec<usize>> {
        Ok(ffi::pinched_edges(&self.0)?)
    }

    /// The corners that belong to more than one of its solids.
    pub fn shared_corners(&self) -> Result<Vec<Point3>> {
        Ok(ffi::shared_corners(&self.0)?.into_iter().map(ffi::Xyz::point).collect())
    }

    /// The widest gap that the kernel takes as closed, in millimetres. It widens this to make a poor result valid.
    pub fn looseness(&self) -> f64 {
        ffi::looseness(&self.0)
    }

    pub fn solid_count(&self) -> usize {
        ffi::solid_count(&self.0)
    }

    pub fn surface(&self, face: usize) -> Result<Surface> {
        let ffi::Surface { kind, origin, direction, radius } = ffi::surface(&self.0, face)?;
        Ok(Surface { kind, origin: origin.point(), direction: direction.vector(), radius })
    }

    pub fn track(&self, edge: usize) -> Result<Track> {
        Ok(ffi::track(&self.0, edge)?.into())
    }

    /// Whether two faces meet along `edge` without a crease.
    pub fn is_smooth(&self, edge: usize, [left, right]: [usize; 2]) -> Result<bool> {
        Ok(ffi::is_smooth(&self.0, edge, left, right)?)
    }

    pub fn face_bounds(&self, face: usize) -> Result<[Point3; 2]> {
        Ok(corners(ffi::face_bounds(&self.0, face)?))
    }

    pub fn edge_bounds(&self, edge: usize) -> Result<[Point3; 2]> {
        Ok(corners(ffi::edge_bounds(&self.0, edge)?))
    }

    pub fn bounds(&self) -> Result<[Point3; 2]> {
        (1..self.face_count())
            .try_fold(self.face_bounds(0)?, |whole, face| Ok(bounds([whole, self.face_bounds(face)?].concat())))
    }

    /// The greatest height of the B-rep along a unit direction, from the model's origin.
    pub fn reach(&self, direction: Vector3) -> Result<f64> {
        Ok(ffi::reach(&self.0, direction.into())?)
    }

    pub fn distance_to_face(&self, face: usize, point: Point3) -> Result<f64> {
        Ok(ffi::distance_to_face(&self.0, face, point.into())?)
    }

    /// Quick, and good for comparing a B-rep with the one that it came from. Reports use [`Self::mass`].
    pub fn volume(&self) -> Result<f64> {
        Ok(ffi::volume(&self.0)?)
    }

    /// Whether the two volumes differ by no more than `tolerance`.
    pub fn has_volume_of(&self, other: &Self, tolerance: f64) -> Result<bool> {
        let agree = |a: f64, b: f64| (a - b).abs() <= tolerance;
        // The quick volume is rough where a spline bounds a face, so it can only acquit.
        Ok(agree(self.volume()?, other.volume()?) || agree(self.mass()?.volume, other.mass()?.volume))
    }

    pub fn mass(&self) -> Result<Mass> {
        Job::Mass.on(self);
        let ffi::Mass { volume, area, centroid } = ffi::mass(&self.0)?;
        Ok(Mass { volume, area, centroid: centroid.point() })
    }

    /// The inertia tensor about the centroid, at unit density.
    pub fn inertia(&self) -> Result<Matrix3<f64>> {
        Ok(Matrix3::from_row_slice(&ffi::inertia(&self.0)?))
    }

    /// The kernel can report success and return nonsense, so ask this of every result.
    pub fn is_valid(&self) -> bool {
        ffi::is_valid(&self.0).unwrap_or(false)
    }

    /// False where [`Self::unify`] would certainly merge nothing new. Ask before [`Self::is_valid`].
    pub fn may_unify(&self) -> bool {
        ffi::may_unify(&self.0).unwrap_or(true)
    }

    /// Whether an edge anywhere lies within one surface, or a corner within one curve, for [`Self::unify`] to remove.
    pub fn has_idle_edges(&self) -> bool {
        ffi::has_idle_edges(&self.0).unwrap_or(true)
    }

    /// Whether any of `faces` runs through a face that it does not adjoin.
    pub fn pierces(&self, faces: &[usize]) -> Result<bool> {
        Ok(ffi::pierces(&self.0, faces)?)
    }

    /// The same shape with no triangles on it, for meshing at another fineness.
    pub fn copy(&self) -> Result<Self> {
        Job::Mesh.on(self);
        Ok(Self(ffi::copy(&self.0)?))
    }

    /// The triangles of each face.
    pub fn triangulate(&self, fineness: Fineness) -> Result<Vec<Triangles>> {
        self.triangulate_only(&Vec::from_iter(0..self.face_count()), fineness)
    }

    pub fn triangulate_only(&self, faces: &[usize], fineness: Fineness) -> Result<Vec<Triangles>> {
        self.triangulate_bare(faces, fineness)?;
        faces.iter().map(|face| self.triangles(*face)).collect()
    }

    /// Gives triangles to those of `faces` that have none yet. They stay on a face in every B-rep that holds it.
    pub fn triangulate_bare(&self, faces: &[usize], fineness: Fineness) -> Result<()> {
        Ok(ffi::triangulate(&self.0, faces, fineness.angle, fineness.deflection)?)
    }

    /// Of a face that has been triangulated.
    pub fn triangles(&self, face: usize) -> Result<Triangles> {
        Ok(triangles_of(&ffi::triangles(&self.0, face)?))
    }

    /// Points along an edge that borders no triangulated face.
    pub fn polyline(&self, edge: usize, fineness: Fineness) -> Result<Vec<Point3>> {
        Ok(ffi::polyline(&self.0, edge, fineness.angle)?.into_iter().map(ffi::Xyz::point).collect())
    }

    /// The corners along `edge` of the triangles of `face`, once it is triangulated. None if that took
    /// a second way, whose triangles need not meet their neighbours'.
    pub fn edge_points(&self, edge: usize, face: usize) -> Result<Vec<Point3>> {
        Ok(ffi::edge_points(&self.0, edge, face)?.into_iter().map(ffi::Xyz::point).collect())
    }

    /// Several as one, not joined. Their faces keep their order.
    pub fn compound(members: &[&Self]) -> Result<Self> {
        Ok(Self(ffi::compound(&Vec::from_iter(members.iter().map(|it| ffi::Operand { brep: it.0.clone() })))?))
    }

    /// Each of its solids as a B-rep of its own.
    pub fn solids(&self) -> Result<Vec<Self>> {
        Ok(ffi::solids(&self.0)?.into_iter().map(|solid| Self(solid.brep)).collect())
    }

    /// Everything in an ISO 10303-21 file, in millimetres and not yet checked. It may hold no solid.
    pub fn from_step(text: &str) -> Result<(Self, Transfer)> {
        let mut transfer = Transfer::default();
        Ok((Self(ffi::read_step(text, &mut transfer.made, &mut transfer.damaged)?), transfer))
    }

    pub fn to_step(&self) -> Result<String> {
        Ok(ffi::write_step(&self.0)?)
    }
}

pub(super) fn corners(bounds: ffi::Bounds) -> [Point3; 2] {
    [bounds.low.point(), bounds.high.point()]
}

fn triangles_of(raw: &ffi::Triangles) -> Triangles {
    let positions: Vec<Point3> = raw.positions.iter().map(|position| position.point()).collect();
    let corners: Vec<[u32; 3]> = raw.corners.as_chunks().0.to_vec();
    let mut normals: Vec<Option<Vector3>> =
        raw.normals.iter().map(|normal| normal.vector().try_normalize(1e-9)).collect();
    // A surface has no normal at a pole or a cone's tip, so those corners borrow one from a triangle.
    for triangle in &corners {
        let [a, b, c] = triangle.map(|corner| positions[corner as usize]);
        for corner in triangle {
            let normal = &mut normals[*corner as usize];
            *normal = normal.or_else(|| (b - a).cross(&(c - a)).try_normalize(1e-18));
        }
    }
    Triangles {
        positions,
        corners,
        normals: normals.into_iter().map(|normal| normal.unwrap_or_else(Vector3::z)).collect(),
    }
}
