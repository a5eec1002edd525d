//! Cutting away what lies between the eye and a plane.

use crate::geometry::{
    Curve, Frame, Point2, SAME_DIRECTION, SAME_POINT, bounds, diagonal, greatest, range, rounded, widened,
};
use crate::kernel::{self, Brep, Fineness, SurfaceKind};
use crate::sketch::{Region, Side};
use crate::support::error::{Error, Result};
use std::f64::consts::SQRT_2;

/// What is left of the B-rep, and the triangles of its cut faces in the view.
pub(super) fn cut_open(brep: &Brep, plane: Frame) -> Result<(Brep, Vec<Vec<[Point2; 3]>>)> {
    let corners = brep.bounds()?;
    let size = diagonal(corners);
    let [near, far] = corners.map(|corner| plane.height_of(corner));
    if near.max(far) < SAME_POINT || near.min(far) > -SAME_POINT {
        let cause = format!("the cutting plane at {} misses the part", rounded(plane.origin.coords.sum(), 4));
        return Err(Error::new(cause).remedy("Move it into the part."));
    }
    let outline = Curve::rectangle(widened(bounds(corners.map(|corner| plane.to_local(corner))), size));
    let sides = outline.into_iter().enumerate().map(|(element, curve)| Side { element, curve, reversed: false });
    let region = Region { outline: sides.collect(), holes: Vec::new() };
    let waste = kernel::prism(&[region], &plane, plane.normal() * 2.0 * size)?.brep;
    let left = brep.boolean(&[&waste], true)?.brep;
    if !left.is_valid() {
        return Err(Error::new("the part cannot be cut open at that plane").remedy("Move the plane slightly."));
    }
    let mut cut = Vec::new();
    for face in 0..left.face_count() {
        let surface = left.surface(face)?;
        let is_facing =
            surface.kind == SurfaceKind::Plane && (surface.direction - plane.normal()).norm() < SAME_DIRECTION;
        cut.extend((is_facing && plane.height_of(surface.origin).abs() < SAME_POINT).then_some(face));
    }
    let meshes = left.copy()?.triangulate_only(&cut, Fineness { angle: 0.1, deflection: 0.01 })?;
    let flat = |mesh: kernel::Triangles| {
        let corner = |corner: u32| plane.to_local(mesh.positions[corner as usize]);
        mesh.corners.iter().map(|corners| corners.map(corner)).collect()
    };
    Ok((left, meshes.into_iter().map(flat).collect()))
}

/// A point well inside the area that the triangles cover.
pub(super) fn point_inside(triangles: &[[Point2; 3]]) -> Option<Point2> {
    let width =
        |[a, b, c]: &[Point2; 3]| (b - a).perp(&(c - a)).abs() / ((b - a).norm() + (c - b).norm() + (a - c).norm());
    let [a, b, c] = greatest(triangles, width)?;
    Some((a + b.coords + c.coords) / 3.0)
}

/// Lines at 45° over the triangles, `spacing` apart.
pub(super) fn hatching(triangles: &[[Point2; 3]], spacing: f64) -> Vec<Curve> {
    // An odd share keeps the lines clear of corners.
    let rung = |point: &Point2| (point.y - point.x) / (spacing * SQRT_2) + 0.37;
    let mut lines = Vec::new();
    for corners in triangles {
        let rungs = corners.each_ref().map(rung);
        let [low, high] = range(rungs);
        for level in (low.ceil() as i64..=high.floor() as i64).map(|level| level as f64) {
            let crossed =
                [(0, 1), (1, 2), (2, 0)].into_iter().filter(|&(a, b)| (rungs[a] > level) != (rungs[b] > level));
            let ends = crossed.map(|(a, b)| corners[a].lerp(&corners[b], (level - rungs[a]) / (rungs[b] - rungs[a])));
            let ends = <[Point2; 2]>::try_from(Vec::from_iter(ends)).ok();
            lines.extend(ends.filter(|[a, b]| (b - a).norm() > SAME_POINT));
        }
    }
    super::centres::joined(lines)
}
