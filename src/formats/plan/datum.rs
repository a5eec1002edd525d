//! Constructed planes and axes, as instructions.

use super::site::{Site, unsettled};
use super::{EdgePick, FacePick, Parameter, PlanePick};
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{AxisLine, Construction, Datum, LineRef, Pick, PlaneRef, PointRef};
use crate::rebuild::forward;
use crate::support::error::Result;

/// A constructed plane or axis.
pub struct ConstructedDatum<'a> {
    /// Where it stands. An axis runs along the normal.
    pub frame: Frame,
    pub method: DatumMethod<'a>,
}

/// As [`Construction`] describes each. A plane comes with where it lies.
pub enum DatumMethod<'a> {
    Angled { from: (PlanePick<'a>, Frame), hinge: Tied<'a, AxisLine>, angle: Parameter },
    Tangent { face: FacePick<'a>, axis: AxisLine, toward: Tied<'a, Vector3>, angle: Parameter },
    ThroughPoints([Tied<'a, Point3>; 3]),
    Midway([(PlanePick<'a>, Frame); 2]),
    AxisAlong(Tied<'a, AxisLine>),
    AxisWhereCrossing([(PlanePick<'a>, Frame); 2]),
}

/// Numbers, and what they follow.
pub struct Tied<'a, T> {
    pub now: T,
    pub to: Option<Tie<'a>>,
}

/// A [`Pick`], for a target.
pub enum Tie<'a> {
    Surface(PlanePick<'a>),
    Edge(EdgePick<'a>),
    Corner([EdgePick<'a>; 2]),
    Axis(&'a str),
}

impl<'a> Site<'a> {
    pub(super) fn datum(&self, datum: &'a Datum) -> Result<ConstructedDatum<'a>> {
        let line = |line: &'a LineRef| Tied { now: line.settled, to: self.tie(&line.follows) };
        let point = |point: &'a PointRef| Tied { now: point.point(), to: self.tie(&point.follows) };
        let plane = |plane: &'a PlaneRef| self.frame_of(plane).map(|frame| (self.support(plane), frame));
        let method = match &datum.construction {
            Construction::Angled { from, hinge, angle, .. } => {
                DatumMethod::Angled { from: plane(from)?, hinge: line(hinge), angle: self.parameter(angle)? }
            }
            Construction::Tangent { face, toward, angle, .. } => DatumMethod::Tangent {
                face: self.face(face),
                axis: self.face(face).axis()?,
                toward: Tied { now: toward.settled, to: self.tie(&toward.follows) },
                angle: self.parameter(angle)?,
            },
            Construction::ThroughPoints(points) => DatumMethod::ThroughPoints(points.each_ref().map(point)),
            Construction::Midway([first, second]) => DatumMethod::Midway([plane(first)?, plane(second)?]),
            Construction::AxisAlong(along) => DatumMethod::AxisAlong(line(along)),
            Construction::AxisWhereCrossing([first, second]) => {
                DatumMethod::AxisWhereCrossing([plane(first)?, plane(second)?])
            }
        };
        Ok(ConstructedDatum { frame: datum.frame, method })
    }

    pub(super) fn frame_of(&self, plane: &'a PlaneRef) -> Result<Frame> {
        match plane {
            PlaneRef::Base(plane) => Ok(plane.frame()),
            PlaneRef::Datum(name) => self.of(name)?.frame(),
            PlaneRef::Face(face) => self.face(face).plane(),
        }
    }

    fn tie(&self, pick: &'a Option<Pick>) -> Option<Tie<'a>> {
        Some(match pick.as_ref()? {
            Pick::Surface(surface) => Tie::Surface(self.support(surface)),
            Pick::Edge(edge) => Tie::Edge(self.edge(edge)),
            Pick::Corner(edges) => Tie::Corner(edges.each_ref().map(|edge| self.edge(edge))),
            Pick::Axis(name) => Tie::Axis(name),
        })
    }
}

impl FacePick<'_> {
    /// Of a round face. A sphere's is upright.
    fn axis(&self) -> Result<AxisLine> {
        let found = self.found()?;
        let surface = found.solid.brep().surface(found.index)?;
        match surface.kind {
            crate::kernel::SurfaceKind::Plane => Err(unsettled()),
            crate::kernel::SurfaceKind::Sphere => Ok(AxisLine { through: surface.origin, along: Vector3::z() }),
            _ => Ok(AxisLine { through: surface.origin, along: forward(surface.direction) }),
        }
    }
}

impl ConstructedDatum<'_> {
    pub fn is_axis(&self) -> bool {
        matches!(self.method, DatumMethod::AxisAlong(_) | DatumMethod::AxisWhereCrossing(_))
    }
}
