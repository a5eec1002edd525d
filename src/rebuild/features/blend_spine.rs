//! An edge along which a blend has the same section throughout: a line or an arc, with faces that run with it.

use super::blend_section::Support;
use super::revolve::WHOLE_TURN;
use crate::geometry::{Frame, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector2, Vector3};
use crate::kernel::{self, Brep, Link, Made, Probe, SurfaceKind, TrackKind, Turn};
use crate::sketch::Region;
use crate::support::error::Result;
use nalgebra::Rotation3;
use std::f64::consts::TAU;

const PROBES: usize = 5;

pub(super) struct Spine {
    pub link: Link,
    pub length: f64,
    /// An arc's axis is this far along -u from each of its sections' origins, and runs along v.
    pub radius: Option<f64>,
    pub is_convex: bool,
    /// On its left and on its right.
    pub supports: [Support; 2],
    /// The section halfway along. Its normal runs with the edge.
    middle: Frame,
}

impl Spine {
    /// None where the section changes along the edge, or the faces meet smoothly.
    pub fn of(brep: &Brep, edge: usize, link: Link) -> Option<Self> {
        let track = brep.track(edge).ok().filter(|_| link.left != link.right)?;
        let probes = |face| <[Probe; PROBES]>::try_from(brep.probe_edge(edge, face, PROBES).ok()?).ok();
        let (left, right) = (probes(link.left)?, probes(link.right)?);
        let (origin, heading) = (left[2].point, (left[3].point - left[1].point).normalize());
        let (u, radius, length) = match track.kind {
            TrackKind::Line => (left[2].normal, None, (track.end - track.start).norm()),
            TrackKind::Circle => {
                let arm = origin - track.centre;
                let turn = arm.angle(&(left[3].point - track.centre)) * PROBES as f64;
                (arm.normalize(), Some(arm.norm()), arm.norm() * if link.start == link.end { TAU } else { turn })
            }
            _ => return None,
        };
        let middle = Frame { origin, u, v: heading.cross(&u) };
        let turn = left[2].normal.cross(&right[2].normal).dot(&heading);
        let support = |face: usize, probe: Probe, sense: f64| {
            let (surface, flat) = (brep.surface(face).ok()?, |it: Vector3| in_section(&middle, it));
            let curvature = match (surface.kind, radius) {
                (SurfaceKind::Plane, _) | (SurfaceKind::Cylinder | SurfaceKind::Cone, Some(_)) => 0.0,
                (SurfaceKind::Cylinder, None) | (SurfaceKind::Sphere, Some(_)) => probe.curvature,
                (SurfaceKind::Torus, Some(_))
                    if surface.direction.cross(&middle.v).norm() < SAME_DIRECTION
                        && (probe.curvature.abs() * surface.radius - 1.0).abs() < SAME_DIRECTION =>
                {
                    probe.curvature
                }
                _ => return None,
            };
            Some(Support { normal: flat(probe.normal), away: flat(probe.normal.cross(&heading) * sense), curvature })
        };
        let supports = [support(link.left, left[2], 1.0)?, support(link.right, right[2], -1.0)?];
        let spine = Self { link, length, radius, is_convex: turn > 0.0, supports, middle };
        let first = spine.section_at(length * 0.5 / PROBES as f64);
        let is_steady = |side: usize, probe: Probe| {
            (first.direction(spine.supports[side].normal) - probe.normal).norm() < 10.0 * SAME_DIRECTION
        };
        let is_sharp = brep.is_smooth(edge, [link.left, link.right]) == Ok(false);
        (is_sharp && is_steady(0, left[0]) && is_steady(1, right[0])).then_some(spine)
    }

    /// At a distance from its start.
    pub fn section_at(&self, distance: f64) -> Frame {
        let (Frame { origin, u, v }, travel) = (self.middle, distance - self.length / 2.0);
        let Some(radius) = self.radius else { return self.middle.raised(travel) };
        let turned = Rotation3::new(-v * travel / radius) * u;
        Frame { origin: origin + (turned - u) * radius, u: turned, v }
    }

    /// Where another edge crosses every section, if it runs alongside this one.
    pub fn trace_of(&self, other: &Self) -> Option<Point2> {
        let trace = |share: f64| {
            let offset = other.section_at(other.length * share).origin - self.middle.origin;
            let (flat, ahead) = (in_section(&self.middle, offset), offset.dot(&self.middle.normal()));
            Point2::new(self.radius.map_or(flat.x, |radius| (flat.x + radius).hypot(ahead) - radius), flat.y)
        };
        [0.0, 0.3].iter().all(|share| (trace(*share) - trace(0.7)).norm() < SAME_POINT).then(|| trace(0.7))
    }

    /// Its start is end 0.
    pub fn vertex(&self, end: usize) -> usize {
        [self.link.start, self.link.end][end]
    }

    /// An end's point, and the direction in which the edge leaves through it.
    pub fn exit(&self, end: usize) -> (Point3, Vector3) {
        let section = self.section_at([0.0, self.length][end]);
        (section.origin, section.normal() * [-1.0, 1.0][end])
    }

    pub fn is_closed(&self) -> bool {
        self.link.start == self.link.end
    }

    /// A section carried along it, and on past its ends as far as an arc has room.
    pub fn swept(&self, region: Region, [before, after]: [f64; 2]) -> Result<Made> {
        let Some(radius) = self.radius else {
            let start = self.section_at(-before);
            return kernel::prism(&[region], &start, start.normal() * (before + self.length + after));
        };
        let room = ((TAU * radius - self.length) / 3.0).max(0.0);
        let (start, travel) = (self.section_at(-before.min(room)), before.min(room) + self.length + after.min(room));
        let degrees = if room < SAME_POINT { WHOLE_TURN } else { (travel / radius).to_degrees() };
        kernel::revolve(&[region], &start, Turn { origin: start.origin - start.u * radius, axis: -start.v, degrees })
    }
}

fn in_section(section: &Frame, direction: Vector3) -> Vector2 {
    Vector2::new(direction.dot(&section.u), direction.dot(&section.v))
}
