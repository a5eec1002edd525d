//! A cylinder, cone, sphere or torus as the line or circle that it is turned from.

use crate::geometry::{Point2, Point3, Vector2, Vector3};
use crate::kernel::{Surface, SurfaceKind, Triangles};

/// Its points are given as their distance from the axis and their height along it.
#[derive(Clone, Copy)]
pub enum Meridian {
    Line {
        through: Point2,
        outward: Vector2,
    },
    /// The radius is negative where the face is hollow.
    Circle {
        centre: Point2,
        radius: f64,
    },
}

#[derive(Clone, Copy)]
pub struct RevolvedSurface {
    origin: Point3,
    axis: Vector3,
    pub meridian: Meridian,
}

impl RevolvedSurface {
    pub fn of(surface: &Surface, triangles: &Triangles) -> Option<Self> {
        let Surface { kind, origin, direction: axis, radius } = *surface;
        let in_profile = |(point, normal): (&Point3, &Vector3)| {
            let (flat, away) = split(point - origin, axis);
            (flat, Vector2::new(normal.dot(&away), normal.dot(&axis)))
        };
        let corners: Vec<_> = triangles.positions.iter().zip(&triangles.normals).map(in_profile).collect();
        // On the axis a surface has no normal of its own.
        let (through, outward) = *corners.iter().max_by(|a, b| a.0.x.total_cmp(&b.0.x))?;
        let meridian = match kind {
            SurfaceKind::Cylinder => {
                Meridian::Line { through: Point2::new(radius, 0.0), outward: Vector2::x() * outward.x.signum() }
            }
            SurfaceKind::Cone => Meridian::Line { through, outward },
            SurfaceKind::Sphere => {
                Meridian::Circle { centre: Point2::origin(), radius: radius.copysign(outward.dot(&through.coords)) }
            }
            SurfaceKind::Torus => {
                let lift = |radius: f64| corners.iter().map(|(at, way)| (at.y - way.y * radius).abs()).sum::<f64>();
                let radius = if lift(radius) < lift(-radius) { radius } else { -radius };
                Meridian::Circle { centre: Point2::new(through.x - outward.x * radius, 0.0), radius }
            }
            _ => return None,
        };
        Some(Self { origin, axis, meridian })
    }

    /// How far `point` is out from the surface, and the outward normal there.
    pub fn offset(&self, point: Point3) -> (f64, Vector3) {
        let (flat, away) = split(point - self.origin, self.axis);
        let (distance, outward) = match self.meridian {
            Meridian::Line { through, outward } => (outward.dot(&(flat - through)), outward),
            Meridian::Circle { centre, radius } => {
                let reach = (flat - centre).norm().copysign(radius);
                (reach - radius, (flat - centre) / reach)
            }
        };
        (distance, away * outward.x + self.axis * outward.y)
    }
}

/// An arm's end in the meridian's plane, and the direction away from the axis.
fn split(arm: Vector3, axis: Vector3) -> (Point2, Vector3) {
    let height = arm.dot(&axis);
    let across = arm - axis * height;
    let reach = across.norm();
    (Point2::new(reach, height), across / reach.max(f64::MIN_POSITIVE))
}
