//! Settles the axes, points and depths that follow a pick.

use super::stage::Stage;
use crate::display::Failure;
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, Vector3};
use crate::history::{Field, Linked, Operation, Pick, PlaneRef};
use crate::kernel::{SurfaceKind, TrackKind};
use crate::support::error::Error;

/// What a pick stands for: a point, a unit direction, and which of the points round about count too.
struct Locus {
    point: Point3,
    direction: Vector3,
    span: Span,
}

enum Span {
    Point,
    /// Along the direction.
    Line,
    /// Square to it.
    Plane,
}

impl Locus {
    fn nearest(&self, to: Point3) -> Point3 {
        let along = self.direction * (to - self.point).dot(&self.direction);
        match self.span {
            Span::Point => self.point,
            Span::Line => self.point + along,
            Span::Plane => to - along,
        }
    }
}

impl Stage {
    /// Extents are left to [`Self::distance_to`], since only their feature knows where they start.
    pub fn settle_links(&self, operation: &mut Operation) -> Result<(), Failure> {
        for field in operation.fields_mut() {
            match field {
                Field::Axis(_, Linked { settled, follows: Some(pick) }) => {
                    // An edge has no sense of its own, so the axis keeps the one that it had.
                    let direction = self.locus(pick)?.direction;
                    let is_against = |part: f64| part < -SAME_DIRECTION;
                    let lean = Some(direction.dot(settled)).filter(|lean| lean.abs() > SAME_DIRECTION);
                    *settled =
                        if is_against(lean.unwrap_or(direction[direction.iamax()])) { -direction } else { direction };
                }
                Field::Centre(Linked { settled, follows: Some(pick) })
                | Field::Point(_, Linked { settled, follows: Some(pick) }) => {
                    *settled = self.locus(pick)?.nearest(settled.point()).into()
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// How far a pick lies from `origin` along the unit vector `direction`.
    pub fn distance_to(&self, pick: &mut Pick, origin: Point3, direction: Vector3) -> Result<f64, Failure> {
        let locus = self.locus(pick)?;
        let (distance, lean) = ((locus.point - origin).dot(&direction), locus.direction.cross(&direction).norm());
        let (why, remedy) = match locus.span {
            Span::Line => ("is round", "Pick a flat face, a plane or an edge."),
            Span::Plane if lean > SAME_DIRECTION => ("is not parallel to its start", "Pick one that is."),
            _ if distance < SAME_POINT => ("does not lie ahead of it", "Reverse its direction, or pick another end."),
            _ => return Ok(distance),
        };
        Err(Error::new(format!("it goes up to {}, which {why}", pick.described())).remedy(remedy).into())
    }

    fn locus(&self, pick: &mut Pick) -> Result<Locus, Failure> {
        let found = match pick {
            Pick::Surface(PlaneRef::Face(face)) => {
                let (solid, face) = self.surface_of(face, &[])?;
                let surface = solid.brep().surface(face)?;
                let span = match surface.kind {
                    SurfaceKind::Plane => Some(Span::Plane),
                    SurfaceKind::Cylinder | SurfaceKind::Cone | SurfaceKind::Torus => Some(Span::Line),
                    _ => None,
                };
                span.map(|span| Locus { point: surface.origin, direction: surface.direction, span })
            }
            Pick::Surface(plane) => {
                let frame = self.frame_of(plane, &[])?;
                Some(Locus { point: frame.origin, direction: frame.normal(), span: Span::Plane })
            }
            Pick::Edge(edge) => {
                let solid = self.holder(&edge.name.faces[0])?;
                let track = solid.brep().track(self.edge_in(solid, edge)?.parts[0])?;
                let line = match track.kind {
                    TrackKind::Line => Some((track.middle, (track.end - track.start).normalize())),
                    TrackKind::Circle => Some((track.centre, track.axis)),
                    _ => None,
                };
                line.map(|(point, direction)| Locus { point, direction, span: Span::Point })
            }
        };
        let shapeless = || Error::new(format!("it follows {}, which has no axis or plane", pick.described()));
        Ok(found.ok_or_else(|| shapeless().remedy("Pick a flat or round face, a straight edge or a circle."))?)
    }
}
