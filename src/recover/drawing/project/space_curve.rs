//! The curves in space that a view draws: a B-rep's edges and its faces' silhouettes.

use super::{ViewedSolid, contour};
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, are_parallel};
use crate::kernel::{Link, Surface, SurfaceKind, Track, TrackKind};
use crate::support::error::Result;
use std::f64::consts::TAU;

const FEWEST_STEPS: usize = 16;
const MOST_STEPS: usize = 1024;

/// Its points are in the view's coordinates, with z towards the eye.
pub(super) struct SpaceCurve<'a> {
    /// From 0 to 1.
    at: Box<dyn Fn(f64) -> Point3 + 'a>,
    /// At even steps, so close that the chords keep within the scene's precision.
    pub(super) points: Vec<Point3>,
    /// Whether it is part of a circle or an ellipse, and goes round at an even pace.
    pub(super) is_elliptic: bool,
    pub(super) class: EdgeClass,
    /// The faces that an edge parts.
    pub(super) between: Option<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum EdgeClass {
    /// A crease or a silhouette.
    Outline,
    Tangent,
    /// An edge within one surface, which is not drawn.
    Seam,
}

impl<'a> SpaceCurve<'a> {
    fn new(at: impl Fn(f64) -> Point3 + 'a, kind: TrackKind, precision: f64) -> Self {
        let sampled = |steps: usize| Vec::from_iter((0..=steps).map(|step| at(step as f64 / steps as f64)));
        let mut points = sampled(if kind == TrackKind::Line { 1 } else { FEWEST_STEPS });
        // A chord over two steps strays four times as far as a chord over one.
        let strays = |three: &[Point3]| (three[0].lerp(&three[2], 0.5) - three[1]).norm() > 4.0 * precision;
        while points.len() <= MOST_STEPS && points.windows(3).any(strays) {
            points = sampled(2 * (points.len() - 1));
        }
        let is_elliptic = matches!(kind, TrackKind::Circle | TrackKind::Ellipse);
        Self { at: Box::new(at), points, is_elliptic, class: EdgeClass::Outline, between: None }
    }

    pub(super) fn at(&self, t: f64) -> Point3 {
        (self.at)(t)
    }

    /// `track` is a line or a circle.
    fn along(track: Track, scene: &ViewedSolid) -> Self {
        let [start, end, centre] = [track.start, track.end, track.centre].map(|point| scene.local(point));
        if track.kind == TrackKind::Line {
            return Self::new(move |t| start.lerp(&end, t), track.kind, scene.precision);
        }
        let (first, half_way) = (start - centre, scene.local(track.middle) - centre);
        let second = scene.turned(track.axis).cross(&first);
        let sweep = 2.0 * half_way.dot(&second).atan2(half_way.dot(&first)).rem_euclid(TAU);
        Self::new(move |t| centre + first * (sweep * t).cos() + second * (sweep * t).sin(), track.kind, scene.precision)
    }

    fn through(points: Vec<Point3>, precision: f64) -> Self {
        let at = move |t: f64| {
            let place = t * (points.len() - 1) as f64;
            let index = (place as usize).min(points.len() - 2);
            points[index].lerp(&points[index + 1], place - index as f64)
        };
        Self::new(at, TrackKind::Other, precision)
    }
}

pub(super) fn space_curves_of<'a>(scene: &'a ViewedSolid) -> Result<Vec<SpaceCurve<'a>>> {
    let mut sources = Vec::new();
    for (edge, link) in scene.brep.links()?.into_iter().enumerate() {
        let Some(&start) = scene.brep.points_along(edge, &[0.0])?.first() else { continue };
        let track = scene.brep.track(edge)?;
        let source = if matches!(track.kind, TrackKind::Line | TrackKind::Circle) {
            SpaceCurve::along(track, scene)
        } else {
            let at = move |t| scene.local(scene.brep.points_along(edge, &[t]).map_or(start, |points| points[0]));
            SpaceCurve::new(at, track.kind, scene.precision)
        };
        let class = class_of(edge, link, scene)?;
        sources.push(SpaceCurve { class, between: Some([link.left, link.right]), ..source });
    }
    for (face, surface) in scene.surfaces.iter().enumerate() {
        let slant = scene.turned(surface.direction);
        let is_askew = slant.z.abs() >= SAME_DIRECTION && slant.xy().norm() >= SAME_DIRECTION;
        if surface.kind == SurfaceKind::Other || (surface.kind == SurfaceKind::Torus && is_askew) {
            let chains = contour::silhouettes_of(&scene.triangles(face)?);
            sources.extend(chains.into_iter().map(|points| SpaceCurve::through(points, scene.precision)));
        } else if surface.kind != SurfaceKind::Plane {
            let tracks = scene.brep.silhouettes(face, scene.frame.normal())?;
            sources.extend(tracks.into_iter().map(|track| SpaceCurve::along(track, scene)));
        }
    }
    Ok(sources)
}

fn class_of(edge: usize, link: Link, scene: &ViewedSolid) -> Result<EdgeClass> {
    let [left, right] = [link.left, link.right].map(|face| &scene.surfaces[face]);
    let is_inner = link.left == link.right || is_same(left, right);
    let are_flat = left.kind == SurfaceKind::Plane && right.kind == SurfaceKind::Plane;
    let is_smooth = if are_flat { is_inner } else { scene.brep.is_smooth(edge, [link.left, link.right])? };
    Ok(if !is_smooth {
        let normals = |face| scene.brep.probe_edge(edge, face, 3);
        let is_slight = |most: f64| match [link.left, link.right].map(normals) {
            [Ok(left), Ok(right)] => left.iter().zip(right).all(|(a, b)| a.normal.angle(&b.normal) < most),
            _ => false,
        };
        if scene.slightest_crease.is_some_and(is_slight) { EdgeClass::Tangent } else { EdgeClass::Outline }
    } else if is_inner && left.kind != SurfaceKind::Other {
        EdgeClass::Seam
    } else if scene.brep.steepest_along(edge, link.left, scene.frame.normal())? < SAME_DIRECTION {
        EdgeClass::Outline
    } else if is_inner {
        EdgeClass::Seam
    } else {
        EdgeClass::Tangent
    })
}

/// Whether two faces that meet smoothly lie on one surface.
fn is_same(a: &Surface, b: &Surface) -> bool {
    let (apart, is_parallel) = (a.origin - b.origin, are_parallel(a.direction, b.direction));
    a.kind == b.kind
        && match a.kind {
            SurfaceKind::Plane => is_parallel,
            SurfaceKind::Cylinder | SurfaceKind::Cone => is_parallel && apart.cross(&a.direction).norm() < SAME_POINT,
            SurfaceKind::Sphere => apart.norm() < SAME_POINT,
            SurfaceKind::Torus => is_parallel && apart.norm() + (a.radius - b.radius).abs() < SAME_POINT,
            _ => false,
        }
}
