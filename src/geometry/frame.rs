//! A right-handed plane frame in model space.

use super::{NO_ANGLE, NO_LENGTH, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector2, Vector3};
use nalgebra::Rotation3;
use serde::{Deserialize, Serialize};

/// `u` and `v` are square to each other and of unit length.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub origin: Point3,
    pub u: Vector3,
    pub v: Vector3,
}

impl Default for Frame {
    fn default() -> Self {
        Self { origin: Point3::origin(), u: Vector3::x(), v: Vector3::y() }
    }
}

impl Frame {
    /// Squares `v` up against `u`. `None` when the two do not span a plane.
    pub fn new(origin: Point3, u: Vector3, v: Vector3) -> Option<Self> {
        // Axes that are right already stay as they are, bit for bit, so that files round-trip.
        if [u.norm() - 1.0, v.norm() - 1.0, u.dot(&v)].iter().all(|error| error.abs() < 1e-14) {
            return Some(Self { origin, u, v });
        }
        let u = u.try_normalize(NO_LENGTH)?;
        let v = v.try_normalize(NO_LENGTH)?;
        let v = (v - u * v.dot(&u)).try_normalize(SAME_DIRECTION)?;
        (u + v).iter().all(|part| part.is_finite()).then_some(Self { origin, u, v })
    }

    /// The frame of a plane that has no other: its origin is the model origin's foot, and Z is up
    /// where the plane has an up. It depends on the plane alone, so it cannot drift with a face's outline.
    pub fn on_plane(point: Point3, normal: Vector3) -> Self {
        let level = Vector3::z().cross(&normal).try_normalize(SAME_DIRECTION);
        let u = level.unwrap_or_else(|| (Vector3::x() - normal * normal.x).normalize());
        Self { origin: Point3::from(normal * point.coords.dot(&normal)), u, v: normal.cross(&u) }
    }

    pub fn normal(&self) -> Vector3 {
        self.u.cross(&self.v)
    }

    pub fn to_model(self, point: Point2) -> Point3 {
        self.origin + self.direction(point.coords)
    }

    pub fn direction(&self, vector: Vector2) -> Vector3 {
        self.u * vector.x + self.v * vector.y
    }

    /// The foot of `point` on the plane, in the frame's own coordinates.
    pub fn to_local(self, point: Point3) -> Point2 {
        let offset = point - self.origin;
        Point2::new(offset.dot(&self.u), offset.dot(&self.v))
    }

    pub fn height_of(&self, point: Point3) -> f64 {
        (point - self.origin).dot(&self.normal())
    }

    /// Whether the two lie in one plane and face the same way.
    pub fn is_flush_with(&self, other: &Frame) -> bool {
        (self.normal() - other.normal()).norm() < SAME_DIRECTION && self.height_of(other.origin).abs() < SAME_POINT
    }

    /// With its origin at the foot of `point`.
    pub fn centred_under(self, point: Point3) -> Self {
        Self { origin: self.to_model(self.to_local(point)), ..self }
    }

    pub fn raised(self, height: f64) -> Self {
        Self { origin: self.origin + self.normal() * height, ..self }
    }

    /// The same plane, seen from its other side.
    pub fn flipped(self) -> Self {
        Self { v: -self.v, ..self }
    }

    /// This frame carried into `plane` by the least movement. It keeps its own side.
    pub fn laid_on(self, plane: &Frame) -> Self {
        let own = self.normal();
        let normal = plane.normal() * if plane.normal().dot(&own) < -SAME_DIRECTION { -1.0 } else { 1.0 };
        let height = plane.height_of(self.origin);
        let origin = if height.abs() > 1e-11 { self.origin - plane.normal() * height } else { self.origin };
        if own.cross(&normal).norm() < NO_ANGLE {
            return Self { origin, ..self };
        }
        let turn = Rotation3::from_axis_angle(
            &nalgebra::Unit::new_normalize(own.cross(&normal)),
            own.cross(&normal).norm().atan2(own.dot(&normal)),
        );
        Self { origin, u: turn * self.u, v: turn * self.v }
    }
}
