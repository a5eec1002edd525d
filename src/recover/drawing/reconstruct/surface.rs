//! Candidate surfaces that no view shows end-on.

use super::axial_view::{flattened, lifted, plane_across};
use super::piece::MonotonePiece;
use crate::geometry::{Frame, Point2, Point3, Vector3};

#[derive(Clone, Debug)]
pub enum CandidateSurface {
    /// A cone, sphere or torus about a model axis. The profile's x is the radius, and its y the height.
    Turned { axis: usize, centre: Point2, profile: MonotonePiece },
    /// An endless cylinder or cone about `frame`'s y axis, whose radius is `radius + slope * y`.
    Inclined { frame: Frame, radius: f64, slope: f64 },
    /// An endless plane.
    Oblique(Frame),
}

impl CandidateSurface {
    /// Which side a point is on. A turned surface divides only the ring that its profile's box sweeps.
    pub fn holds(&self, point: Point3) -> bool {
        match self {
            Self::Turned { axis, centre, profile } => {
                let radius = (flattened(point, *axis) - centre).norm();
                is_within(profile, 1, point[*axis])
                    && is_within(profile, 0, radius)
                    && radius < profile.where_is(1, point[*axis]).x
            }
            _ => self.excess(point) < 0.0,
        }
    }

    /// Whether a ray along `along` through `point` can meet it, or the ring that it divides.
    pub fn is_near(&self, point: Point3, along: usize) -> bool {
        let Self::Turned { axis, centre, profile } = self else { return true };
        let mut nearest = lifted(*centre, *axis, point[*axis]) - point;
        nearest[along] = 0.0;
        nearest.norm() < profile.range(0)[1] && (along == *axis || is_within(profile, 1, point[*axis]))
    }

    /// The heights along `along` at which a ray through `point` crosses it. The point's own is 0.
    pub fn crossings(&self, point: Point3, along: usize) -> Vec<f64> {
        match self {
            Self::Turned { axis, centre, profile } if along == *axis => {
                let radius = (flattened(point, along) - centre).norm();
                is_within(profile, 0, radius).then(|| profile.where_is(0, radius).y).into_iter().collect()
            }
            Self::Turned { axis, centre, profile } => {
                let out = lifted(*centre, *axis, point[*axis]) - point;
                let radius = profile.where_is(1, point[*axis]).x;
                roots(1.0, -2.0 * out[along], out.norm_squared() - radius * radius)
            }
            _ => {
                let [before, here, after] = [-1.0, 0.0, 1.0].map(|t| self.excess(point + Vector3::ith(along, t)));
                roots(before.midpoint(after) - here, (after - before) / 2.0, here)
            }
        }
    }

    pub fn normal_at(&self, point: Point3) -> Vector3 {
        let about = |out: Vector3, axis: Vector3, flat: crate::geometry::Vector2| {
            (out.try_normalize(0.0).unwrap_or_default() * flat.x + axis * flat.y).normalize()
        };
        match self {
            Self::Turned { axis, centre, profile } => {
                let out = point - lifted(*centre, *axis, point[*axis]);
                about(out, plane_across(*axis).normal(), profile.normal_at(Point2::new(out.norm(), point[*axis])))
            }
            Self::Inclined { frame, radius, slope } => {
                let height = frame.to_local(point).y;
                let flare = slope * (radius + slope * height).signum();
                about(point - frame.to_model(Point2::new(0.0, height)), frame.v, [1.0, -flare].into())
            }
            Self::Oblique(frame) => frame.normal(),
        }
    }

    /// Points of an inclined one, within `reach` along its axis. No slab map has regions for it, so rays may miss it.
    pub fn samples(&self, reach: f64) -> Vec<Point3> {
        let Self::Inclined { frame, radius, slope } = self else { return Vec::new() };
        let sample = |step: i32| {
            let (height, (sine, cosine)) = (reach * f64::from(step) / 300.0, (f64::from(step) * 2.4).sin_cos());
            frame.origin + frame.v * height + (frame.u * cosine + frame.normal() * sine) * (radius + slope * height)
        };
        (-300..=300).map(sample).collect()
    }

    /// For an endless surface, a polynomial of at most the second degree that is negative on one side.
    fn excess(&self, point: Point3) -> f64 {
        match self {
            Self::Inclined { frame, radius, slope } => {
                let flat = frame.to_local(point);
                flat.x.powi(2) + frame.height_of(point).powi(2) - (radius + slope * flat.y).powi(2)
            }
            Self::Oblique(frame) => frame.height_of(point),
            Self::Turned { .. } => 0.0,
        }
    }
}

fn is_within(piece: &MonotonePiece, axis: usize, value: f64) -> bool {
    let [low, high] = piece.range(axis);
    low <= value && value < high
}

/// Of a t² + b t + c.
fn roots(a: f64, b: f64, c: f64) -> Vec<f64> {
    const NOTHING: f64 = 1e-9;
    let spread = b * b - 4.0 * a * c;
    match (a.abs() < NOTHING, b.abs() < NOTHING) {
        (true, false) => vec![-c / b],
        (false, _) if spread > 0.0 => [-1.0, 1.0].map(|side| (side * spread.sqrt() - b) / (2.0 * a)).into(),
        _ => Vec::new(),
    }
}
