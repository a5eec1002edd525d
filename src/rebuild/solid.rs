//! A valid solid whose faces and edges have persistent names.

use super::edges::edges_of;
use super::links::forward;
use super::naming::{borne, ranks};
use super::reuse::Skin;
use crate::display::Mesh;
use crate::geometry::{Curve, Frame, Point3, SAME_DIRECTION, SAME_POINT, Vector3, bounds, distance_to_box};
use crate::history::{AxisLine, BasicName, EdgeName, FaceName, Pick, Rank};
use crate::kernel::{Brep, Surface, SurfaceKind, TrackKind};
use crate::support::error::{Error, Result};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cell::{LazyCell, OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Weak;

/// A solid with fewer faces is too small to be worth packing.
const FEWEST_PACKED: usize = 48;

pub struct Solid {
    shape: LazyCell<Shape, Box<dyn FnOnce() -> Shape>>,
    skin: OnceCell<Option<Rc<Skin>>>,
    edges: OnceCell<Vec<Edge>>,
    layout: OnceCell<Box<Layout>>,
    pub(super) mesh: RefCell<Weak<Mesh>>,
}

struct Shape {
    brep: Brep,
    faces: Vec<FaceName>,
    /// Why a deferred solid could not be made after all. The B-rep is then a stand-in.
    fault: Option<Error>,
}

/// Where a solid lies, and each of its faces.
pub(super) struct Layout {
    pub whole: [Point3; 2],
    pub faces: Vec<(Surface, [Point3; 2])>,
}

/// An edge as the user sees it. The kernel may hold it in several parts, cut at a cylinder's seam.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The kernel's edges, from start to end.
    pub parts: Vec<usize>,
    /// On its left and on its right, seen from outside.
    pub faces: [usize; 2],
    /// The other faces at its start and at its end.
    pub end_faces: [Vec<usize>; 2],
    pub rank: Option<Rank>,
}

impl Solid {
    pub(super) fn new(brep: Brep, faces: Vec<FaceName>) -> Result<Self> {
        let shape = Shape::ranked(brep, faces)?;
        let solid = Self::of(Box::new(|| shape));
        solid.ready().map(|()| solid)
    }

    /// Assembled only when it is first looked at, which needs no operation.
    pub(super) fn of_skin(skin: Rc<Skin>) -> Self {
        let own = skin.clone();
        let assemble = move || {
            let shape = own.brep().and_then(|brep| Shape::ranked(brep, own.names()));
            shape.unwrap_or_else(|fault| Shape { brep: Brep::empty(), faces: Vec::new(), fault: Some(fault) })
        };
        Self { skin: Some(skin).into(), ..Self::of(Box::new(assemble)) }
    }

    /// Made only when it is first looked at.
    pub(super) fn deferred(stand_in: Rc<Solid>, make: impl FnOnce() -> Result<Rc<Solid>> + 'static) -> Self {
        Self::of(Box::new(move || {
            let made = make();
            let solid = made.as_ref().unwrap_or(&stand_in);
            Shape { brep: solid.brep().clone(), faces: solid.faces().to_vec(), fault: made.err() }
        }))
    }

    fn of(shape: Box<dyn FnOnce() -> Shape>) -> Self {
        let (skin, edges, layout, mesh) = Default::default();
        Self { shape: LazyCell::new(shape), skin, edges, layout, mesh }
    }

    /// Whether looking at it would cost a boolean.
    pub fn is_deferred(&self) -> bool {
        !self.is_at_hand() && self.skin.get().is_none()
    }

    pub(super) fn is_at_hand(&self) -> bool {
        LazyCell::get(&self.shape).is_some()
    }

    /// It shares what it can with `earlier`.
    pub(super) fn skin(&self, earlier: Option<&Skin>) -> Option<&Rc<Skin>> {
        self.skin.get_or_init(|| Skin::of(self, earlier).map(Rc::new)).as_ref()
    }

    /// The same solid as its skin alone, where that is known and saves much.
    pub(super) fn packed(&self) -> Option<Self> {
        self.skin.get()?.clone().filter(|skin| skin.face_count() >= FEWEST_PACKED).map(Self::of_skin)
    }

    pub(super) fn layout(&self) -> Result<&Layout> {
        if let Some(known) = self.layout.get() {
            return Ok(known);
        }
        let face = |face| Ok((self.brep().surface(face)?, self.brep().face_bounds(face)?));
        let faces = (0..self.faces().len()).map(face).collect::<Result<_>>()?;
        let whole = self.brep().bounds()?;
        Ok(self.layout.get_or_init(|| Layout { whole, faces }.into()))
    }

    /// Makes a deferred solid now.
    pub(super) fn ready(&self) -> Result<()> {
        self.shape.fault.clone().map_or(Ok(()), Err)
    }

    pub fn brep(&self) -> &Brep {
        &self.shape.brep
    }

    pub fn faces(&self) -> &[FaceName] {
        &self.shape.faces
    }

    /// The faces that bear `name`, as their own or by a merge, however they were drafted or offset since.
    pub fn faces_called<'a>(&'a self, name: &'a BasicName) -> impl Iterator<Item = usize> + 'a {
        self.faces().iter().enumerate().filter(move |(_, face)| borne(face, name).is_some()).map(|(face, _)| face)
    }

    /// Seams are left out: they belong to the kernel, not to the part.
    pub fn edges(&self) -> Result<&[Edge]> {
        if self.edges.get().is_none() {
            let edges = edges_of(self)?;
            self.edges.get_or_init(|| edges);
        }
        Ok(self.edges.get().map_or(&[], Vec::as_slice))
    }

    /// The lesser face comes first, so that an edge has one spelling.
    pub fn edge_name(&self, edge: &Edge) -> EdgeName {
        let mut faces = edge.faces.map(|face| &self.faces()[face]);
        faces.sort_by_key(|face| (&face.basic, face.rank.map(|rank| rank.order)));
        EdgeName { faces: faces.map(FaceName::clone), rank: edge.rank }
    }

    /// The frame of a flat face, with its normal outward.
    pub fn plane(&self, face: usize) -> Result<Option<Frame>> {
        let surface = self.brep().surface(face)?;
        Ok((surface.kind == SurfaceKind::Plane).then(|| Frame::on_plane(surface.origin, surface.direction)))
    }

    /// Of a face that is round. A sphere's is upright.
    pub fn axis_of(&self, face: usize) -> Result<Option<AxisLine>> {
        let surface = self.brep().surface(face)?;
        let along = match surface.kind {
            SurfaceKind::Cylinder | SurfaceKind::Cone | SurfaceKind::Torus => forward(surface.direction),
            SurfaceKind::Sphere => Vector3::z(),
            _ => return Ok(None),
        };
        Ok(Some(AxisLine { through: surface.origin, along }))
    }

    /// The corner at a point, by two of the edges that end there.
    pub fn corner_at(&self, point: Point3) -> Result<Option<Pick>> {
        let is_there = |end: Point3| (end - point).norm() < SAME_POINT;
        let ends_there = |part: &usize| self.brep().track(*part).is_ok_and(|it| is_there(it.start) || is_there(it.end));
        let meeting = self.edges()?.iter().filter(|edge| edge.parts.iter().any(ends_there));
        let two = Vec::from_iter(meeting.take(2).map(|edge| self.edge_name(edge).into()));
        Ok(two.try_into().ok().map(Pick::Corner))
    }

    /// The least and the greatest.
    pub fn heights_over(&self, plane: &Frame) -> Result<[f64; 2]> {
        let (up, level) = (plane.normal(), plane.origin.coords.dot(&plane.normal()));
        Ok([-self.brep().reach(-up)? - level, self.brep().reach(up)? - level])
    }

    /// Whether a face comes within `reach` of a point. Its box is tried first, which is far quicker.
    pub(super) fn is_near_face(&self, face: usize, point: Point3, reach: f64) -> Result<bool> {
        Ok(distance_to_box(point, self.brep().face_bounds(face)?) < reach
            && self.brep().distance_to_face(face, point)? < reach)
    }

    pub fn edge_bounds(&self, edge: &Edge) -> Result<[Point3; 2]> {
        edge.parts[1..].iter().try_fold(self.brep().edge_bounds(edge.parts[0])?, |whole, part| {
            Ok(bounds([whole, self.brep().edge_bounds(*part)?].concat()))
        })
    }

    /// The edge as seen square-on to a sketch, where that is a line, an arc or a circle.
    pub fn projected(&self, edge: &Edge, frame: &Frame) -> Result<Option<Curve>> {
        let tracks = edge.parts.iter().map(|part| self.brep().track(*part)).collect::<Result<Vec<_>>>()?;
        let first = tracks[0];
        let ends: Vec<Point3> = tracks.iter().flat_map(|track| [track.start, track.end]).collect();
        let loose =
            ends.iter().filter(|end| ends.iter().filter(|other| (*other - *end).norm() < SAME_POINT).count() == 1);
        let loose: Vec<_> = loose.map(|end| frame.to_local(*end)).collect();
        let faces_sketch = first.kind == TrackKind::Circle && first.axis.cross(&frame.normal()).norm() < SAME_DIRECTION;
        Ok(match loose[..] {
            [start, end] if first.kind == TrackKind::Line => {
                ((end - start).norm() > SAME_POINT).then_some(Curve::Line { start, end })
            }
            [start, end] if faces_sketch => Curve::arc_through(start, frame.to_local(first.middle), end),
            [] if faces_sketch => Some(Curve::Circle {
                centre: frame.to_local(first.centre),
                radius: (first.start - first.centre).norm(),
            }),
            _ => None,
        })
    }
}

impl Shape {
    /// Ranks the faces that share a basic name.
    fn ranked(brep: Brep, mut faces: Vec<FaceName>) -> Result<Self> {
        let mut firsts = FxHashMap::with_capacity_and_hasher(faces.len(), FxBuildHasher);
        let mut namesakes: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (face, name) in faces.iter().enumerate() {
            let first = *firsts.entry(&name.basic).or_insert(face);
            if first != face {
                namesakes.entry(first).or_insert_with(|| vec![first]).push(face);
            }
        }
        faces.iter_mut().for_each(|name| name.rank = None);
        for group in namesakes.values() {
            let bounds = group.iter().map(|face| brep.face_bounds(*face)).collect::<Result<Vec<_>>>()?;
            group.iter().zip(ranks(&bounds)).for_each(|(face, rank)| faces[*face].rank = rank);
        }
        Ok(Self { brep, faces, fault: None })
    }
}
