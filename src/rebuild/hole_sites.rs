//! The geometry that holes are placed by: round faces, and straight edges.

use super::solid::{Edge, Solid};
use crate::geometry::{Frame, Point3, SAME_DIRECTION, Vector3, are_parallel, heading, unit_at};
use crate::kernel::{SurfaceKind, TrackKind};
use crate::support::error::{Error, Result};

/// A cylinder or a cone, seen from one of its ends.
pub struct RoundFace {
    /// Its normal runs along the axis into the face, and angles start from its first axis.
    pub end: Frame,
    pub length: f64,
    /// At that end.
    radius: f64,
    /// The growth of the radius for each millimetre along the axis.
    slope: f64,
    /// Whether the material is inside it, as a hub's is.
    pub is_convex: bool,
}

impl RoundFace {
    /// From its end that is nearer to a point, or else from its other.
    pub fn facing(self, point: Point3) -> Self {
        if self.end.height_of(point) > self.length / 2.0 { self.reversed() } else { self }
    }

    /// From the end that a direction points away from.
    pub fn running(self, direction: Vector3) -> Self {
        if self.end.normal().dot(&direction) < 0.0 { self.reversed() } else { self }
    }

    fn reversed(self) -> Self {
        let end = frame_about(self.end.raised(self.length).origin, -self.end.normal());
        Self { end, radius: self.radius_at(self.length), slope: -self.slope, ..self }
    }

    pub fn radius_at(&self, distance: f64) -> f64 {
        self.radius + self.slope * distance
    }

    /// How far along the axis a point is, and how many degrees round it.
    pub fn place_of(&self, point: Point3) -> [f64; 2] {
        [self.end.height_of(point), heading(self.end.to_local(point).coords).to_degrees().rem_euclid(360.0)]
    }

    /// The tangent plane there, facing outward, with its first axis away from the end.
    pub fn mouth(&self, distance: f64, degrees: f64) -> Frame {
        let (axis, radial) = (self.end.normal(), self.end.direction(unit_at(degrees.to_radians())));
        let (u, sense) = ((axis + radial * self.slope).normalize(), if self.is_convex { 1.0 } else { -1.0 });
        let origin = self.end.raised(distance).origin + radial * self.radius_at(distance);
        Frame { origin, u, v: radial.cross(&axis) * sense }
    }

    /// How far above the tangent plane a hole must start to be clear of the face. See [`crate::history::Hole::rim`].
    pub fn lead(&self, distance: f64, [rim, flare]: [f64; 2]) -> Result<f64> {
        let (radius, margin) = (self.radius_at(distance), rim / 10.0);
        let clearing = |lead: f64, _| radius - (radius * radius - (rim + flare * lead).powi(2)).sqrt() + margin;
        let lead = if self.is_convex { margin } else { (0..32).fold(0.0, clearing) };
        let too_wide = || Error::new("it is too wide to start inside its bore").remedy("Make it or its head narrower.");
        lead.is_finite().then_some(lead).ok_or_else(too_wide)
    }
}

fn frame_about(origin: Point3, axis: Vector3) -> Frame {
    Frame { origin, ..Frame::on_plane(origin, axis) }
}

impl Solid {
    pub fn round_face(&self, face: usize) -> Result<Option<RoundFace>> {
        let surface = self.brep().surface(face)?;
        if ![SurfaceKind::Cylinder, SurfaceKind::Cone].contains(&surface.kind) {
            return Ok(None);
        }
        let axis = surface.direction * surface.direction[surface.direction.iamax()].signum();
        let alone = self.brep().excerpt(&[face], &[])?;
        let (low, high) = (-alone.reach(-axis)?, alone.reach(axis)?);
        let end = frame_about(surface.origin + axis * (low - surface.origin.coords.dot(&axis)), axis);
        Ok(self.brep().probe_face(face, 2)?.iter().find_map(|probe| {
            let arm = end.direction(end.to_local(probe.point).coords);
            let outward = probe.normal.dot(&arm.try_normalize(SAME_DIRECTION)?);
            let slope = -probe.normal.dot(&axis) / outward;
            let radius = arm.norm() - slope * end.height_of(probe.point);
            Some(RoundFace { end, length: high - low, radius, slope, is_convex: outward > 0.0 })
        }))
    }

    /// For a straight edge of a flat face that is parallel to `plane`: its ends, and the direction from it into that face.
    pub fn baseline(&self, edge: &Edge, plane: &Frame) -> Result<Option<([Point3; 2], Vector3)>> {
        let track = self.brep().track(edge.parts[0])?;
        for face in edge.faces.into_iter().filter(|_| track.kind == TrackKind::Line) {
            let Some(own) = self.plane(face)?.filter(|own| are_parallel(own.normal(), plane.normal())) else {
                continue;
            };
            let is_reversed = self.brep().rim(face)?.iter().any(|it| it.edge == edge.parts[0] && it.is_reversed);
            let left = own.normal().cross(&(track.end - track.start)).normalize();
            return Ok(Some(([track.start, track.end], if is_reversed { -left } else { left })));
        }
        Ok(None)
    }
}
