//! Where a blend must stop, at an end of its edge.

use crate::geometry::{Point3, SAME_POINT, Vector3};
use crate::kernel::{Brep, Link, SurfaceKind, Track, TrackKind};
use crate::support::error::Result;

/// The stretches that a curved edge is taken in.
pub(super) const STRETCHES: usize = 24;
/// A blend reaches this much further than its corners show, since it can be wider between them.
pub(super) const LEEWAY: f64 = 1.25;

/// The faces that stop a blend at an end of its edge.
pub(super) struct Stop {
    point: Point3,
    outward: Vector3,
    /// How far they lean along the edge, for each millimetre away from it.
    slope: f64,
    /// The greatest radius among those that are curved.
    radius: f64,
}

impl Stop {
    pub fn at(brep: &Brep, links: &[Link], edge: usize, vertex: usize, [next, point]: [Point3; 2]) -> Result<Self> {
        let mut stop = Self { point, outward: (point - next).normalize(), slope: 0.0, radius: 0.0 };
        let sides = [links[edge].left, links[edge].right];
        for (rim, link) in links.iter().enumerate().filter(|(_, link)| link.start == vertex || link.end == vertex) {
            for face in [link.left, link.right].into_iter().filter(|face| !sides.contains(face)) {
                let probes = brep.probe_edge(rim, face, STRETCHES)?;
                let nearest = if link.start == vertex { probes.first() } else { probes.last() };
                let Some(probe) = nearest else { continue };
                let lean = probe.normal.cross(&stop.outward).norm() / probe.normal.dot(&stop.outward).abs();
                stop.slope = stop.slope.max(lean);
                if brep.surface(face)?.kind != SurfaceKind::Plane {
                    stop.radius = stop.radius.max(probe.curvature.abs().recip());
                }
            }
        }
        Ok(stop)
    }

    /// The middle of a straight edge that goes on in line with this one, and that the blend has run over.
    pub fn covered(&self, corners: &[Point3], others: &[Track]) -> Option<Point3> {
        let ahead = |point: &Point3| (point - self.point).dot(&self.outward);
        let furthest = corners.iter().map(ahead).fold(0.0, f64::max);
        let is_in_line = |point: Point3| (point - self.point).cross(&self.outward).norm() < SAME_POINT;
        let in_line =
            others.iter().filter(|it| it.kind == TrackKind::Line && is_in_line(it.start) && is_in_line(it.end));
        in_line.map(|track| track.middle).find(|middle| (0.0..furthest).contains(&ahead(middle)))
    }

    /// The kernel can carry a blend on across a groove or a hole, and along the edge beyond.
    /// `to_edges` gives a point's distance from the nearest blended edge.
    pub fn overrun(&self, corners: &[Point3], to_edges: impl Fn(Point3) -> f64) -> Option<Point3> {
        let is_nearest_here = |corner: &&Point3| to_edges(**corner) > (*corner - self.point).norm() - SAME_POINT;
        let beyond = Vec::from_iter(corners.iter().filter(is_nearest_here).map(|corner| corner - self.point));
        let breadth = beyond.iter().map(|offset| offset.cross(&self.outward).norm()).fold(0.0, f64::max);
        let furthest = breadth * (self.slope * LEEWAY + 1.0) + self.radius;
        beyond.into_iter().find(|offset| offset.dot(&self.outward) > furthest).map(|offset| self.point + offset)
    }
}
