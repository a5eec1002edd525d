//! References that stand for geometry: planes, axes, points and extents.
//!
//! An axis, a point or a depth is a number that may follow a pick. A rebuild finds the pick as it finds any face or
//! edge and writes the number back, so whoever reads a history needs no kernel.

use super::{EdgeRef, FaceRef, Field, Operation};
use crate::geometry::{Frame, Point3, Position, Value, Vector3};
use serde::{Deserialize, Serialize};
use std::ops::{Deref, DerefMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BasePlane {
    Xy,
    Yz,
    Zx,
}

impl BasePlane {
    pub const ALL: [Self; 3] = [Self::Xy, Self::Yz, Self::Zx];
    pub const NAMES: [&str; 3] = ["XYPlane", "YZPlane", "ZXPlane"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn frame(self) -> Frame {
        let [u, v] = [0, 1].map(|next| Vector3::ith((self as usize + next) % 3, 1.0));
        Frame { origin: Point3::origin(), u, v }
    }
}

/// The lines through the origin along X, Y and Z.
pub const AXIS_NAMES: [&str; 3] = ["XAxis", "YAxis", "ZAxis"];

/// Something flat: a base plane, a datum plane by name, or a face.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PlaneRef {
    Base(BasePlane),
    Datum(String),
    Face(Box<FaceRef>),
}

impl Default for PlaneRef {
    fn default() -> Self {
        Self::Base(BasePlane::Xy)
    }
}

/// What an axis, a point or an extent follows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pick {
    /// Here the face may be round.
    Surface(PlaneRef),
    Edge(Box<EdgeRef>),
    /// Where two edges meet.
    Corner(Box<[EdgeRef; 2]>),
    /// A datum axis, by name.
    Axis(String),
}

/// Numbers, and what they follow if they are not fixed. It reads as the numbers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Linked<T> {
    /// As of the last rebuild.
    pub settled: T,
    pub follows: Option<Pick>,
}

/// A direction. It follows a straight edge, a plane's normal, or the axis of a circle or a round face.
pub type AxisRef = Linked<Vector3>;
/// It follows a corner, a circle's centre or a straight edge's middle, or stays on a plane or on a round face's axis.
pub type PointRef = Linked<Position>;

/// It follows a straight edge, a datum axis, or the axis of a circle or a round face.
pub type LineRef = Linked<AxisLine>;

/// A line in space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AxisLine {
    pub through: Point3,
    pub along: Vector3,
}

impl AxisLine {
    /// The axis that a datum's frame stands for.
    pub fn of(frame: &Frame) -> Self {
        Self { through: frame.origin, along: frame.normal() }
    }

    pub fn nearest(&self, to: Point3) -> Point3 {
        self.through + self.along * (to - self.through).dot(&self.along)
    }
}

impl<T> From<T> for Linked<T> {
    fn from(settled: T) -> Self {
        Self { settled, follows: None }
    }
}

impl From<Point3> for PointRef {
    fn from(point: Point3) -> Self {
        Position::from(point).into()
    }
}

impl<T> Deref for Linked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.settled
    }
}

impl<T> DerefMut for Linked<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.settled
    }
}

/// How far a feature reaches. Zero or less adds nothing on its side.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    /// Kept, though unused, while it goes through all.
    pub depth: Value,
    pub end: End,
    /// How far it goes on past what it stops on. A negative one stops short.
    pub offset: Value,
}

/// Where an extent stops.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum End {
    #[default]
    Blind,
    /// As far as the solid reaches in that direction.
    ThroughAll,
    /// On a plane or a face of any shape, or level with an edge. Here and below, a rebuild settles the depth.
    UpTo(Pick),
    /// Where it first meets the part. A cut goes through the first material that it meets.
    UpToNext,
    /// Where it last leaves the part.
    UpToLast,
    /// Half the depth lies on each side of the sketch's plane. Only an extrude's first side can be so.
    Symmetric,
}

impl Extent {
    pub fn new(depth: impl Into<Value>, through_all: bool) -> Self {
        Self::ending(if through_all { End::ThroughAll } else { End::Blind }, depth)
    }

    pub fn ending(end: End, depth: impl Into<Value>) -> Self {
        Self { depth: depth.into(), end, offset: Value::default() }
    }

    /// Whether a face or a plane decides its depth, so that it can have an offset.
    pub fn stops_on_something(&self) -> bool {
        matches!(self.end, End::UpTo(_) | End::UpToNext | End::UpToLast)
    }

    /// Whether a cut with this extent ends in the open, although it does not go through all.
    pub fn comes_out(&self) -> bool {
        matches!(self.end, End::UpToNext | End::UpToLast) && self.offset.number == 0.0
    }

    /// Changes how it ends. It keeps the depth that it has now, and any offset that still applies.
    pub fn end_at(&mut self, end: End) {
        self.end = end;
        match self.stops_on_something() {
            true => self.depth.formula = None,
            false => self.offset = Value::default(),
        }
    }

    pub fn blind(depth: f64) -> Self {
        Self::new(depth, false)
    }

    pub fn is_through_all(&self) -> bool {
        self.end == End::ThroughAll
    }

    pub fn is_nothing(&self) -> bool {
        self.end == End::Blind && self.depth.number <= 0.0
    }

    pub fn follows(&self) -> Option<&Pick> {
        if let End::UpTo(pick) = &self.end { Some(pick) } else { None }
    }
}

impl Operation {
    /// Each setting that follows a pick, with that pick.
    pub fn links(&self) -> Vec<(&'static str, &Pick)> {
        let fields = self.fields().into_iter();
        let links = fields.filter_map(|field| match field {
            Field::Extent(_, name, extent) => Some((name, extent.follows()?)),
            Field::Axis(name, axis) => Some((name, axis.follows.as_ref()?)),
            Field::Line(name, line) => Some((name, line.follows.as_ref()?)),
            Field::Point(name, point) => Some((name, point.follows.as_ref()?)),
            Field::Centre(point) => Some((super::settings::CENTRE, point.follows.as_ref()?)),
            _ => None,
        });
        links.collect()
    }

    /// Makes a setting follow a pick, or stay where it last was. False if it has no such setting that can.
    pub fn link(&mut self, setting: &str, pick: Option<Pick>) -> bool {
        let Some(field) = self.fields_mut().into_iter().find(|field| field.setting() == Some(setting)) else {
            return false;
        };
        match field {
            Field::Extent(.., extent) => {
                extent.depth.formula = None;
                extent.end_at(pick.map_or(End::Blind, End::UpTo));
            }
            Field::Axis(_, axis) => axis.follows = pick,
            Field::Line(_, line) => line.follows = pick,
            Field::Point(_, point) | Field::Centre(point) => *point = Linked { follows: pick, ..point.point().into() },
            _ => return false,
        }
        true
    }
}
