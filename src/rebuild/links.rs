//! Settles the axes, points and depths that follow a pick.

use super::stage::Stage;
use crate::display::Failure;
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, Vector3, rounded};
use crate::history::{AxisLine, EdgeRef, Field, Linked, Operation, Pick, PlaneRef};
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

/// Of a line's two directions, the one whose largest part is positive.
pub fn forward(direction: Vector3) -> Vector3 {
    // Rounded, so that the first of two equal parts decides.
    direction * direction[direction.map(|part| rounded(part, 9)).iamax()].signum()
}

impl Locus {
    /// An edge has no sense of its own, so the direction keeps the one that it had.
    fn way(&self, before: &Vector3) -> Result<Vector3, Error> {
        if self.direction == Vector3::zeros() {
            return Err(Error::new("it follows a corner, which has no direction").remedy("Pick an edge or a face."));
        }
        let lean = self.direction.dot(before);
        Ok(if lean.abs() > SAME_DIRECTION { self.direction * lean.signum() } else { forward(self.direction) })
    }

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
                Field::Axis(_, Linked { settled, follows: Some(pick) }) => *settled = self.locus(pick)?.way(settled)?,
                Field::Line(name, Linked { settled, follows: Some(pick) }) => {
                    let locus = self.locus(pick)?;
                    if matches!(locus.span, Span::Plane) {
                        let flat = Error::new(format!("its {name} is {}, which is flat", pick.described()));
                        return Err(flat.remedy("Pick an edge, a round face or an axis.").into());
                    }
                    *settled = AxisLine { through: locus.nearest(settled.through), along: locus.way(&settled.along)? };
                }
                Field::Centre(Linked { settled, follows: Some(pick) })
                | Field::Point(_, Linked { settled, follows: Some(pick) }) => {
                    *settled = self.locus_near(pick, settled.point())?.nearest(settled.point()).into()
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

    pub fn axis(&self, name: &str) -> Result<AxisLine, Error> {
        let step = self.built(name)?;
        let frame = step.frame.filter(|_| step.settled.is_axis());
        frame
            .map(|frame| AxisLine::of(&frame))
            .ok_or_else(|| Error::new(format!("{name} is not an axis")).remedy("Choose one."))
    }

    /// Two edges may share both their ends, and then the one nearer to `near` is meant.
    fn corner(&self, edges: &mut [EdgeRef; 2], near: Point3) -> Result<Point3, Failure> {
        let mut ends = [Vec::new(), Vec::new()];
        for (edge, ends) in edges.iter_mut().zip(&mut ends) {
            let solid = self.holder(&edge.name.faces[0])?;
            for part in &self.edge_in(solid, edge)?.parts {
                ends.extend(solid.brep().track(*part).map(|track| [track.start, track.end])?);
            }
        }
        let shared = ends[0].iter().filter(|end| ends[1].iter().any(|other| (*end - other).norm() < SAME_POINT));
        let nearest = shared.min_by(|a, b| (*a - near).norm().total_cmp(&(*b - near).norm()));
        Ok(*nearest.ok_or_else(|| Error::new("the two edges of its corner no longer meet").remedy("Pick it again."))?)
    }

    fn locus(&self, pick: &mut Pick) -> Result<Locus, Failure> {
        self.locus_near(pick, Point3::origin())
    }

    fn locus_near(&self, pick: &mut Pick, near: Point3) -> Result<Locus, Failure> {
        let found = match pick {
            Pick::Corner(edges) => {
                Some(Locus { point: self.corner(edges, near)?, direction: Vector3::zeros(), span: Span::Point })
            }
            Pick::Axis(name) => Some(self.axis(name).map(|axis| Locus {
                point: axis.through,
                direction: axis.along,
                span: Span::Line,
            })?),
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
