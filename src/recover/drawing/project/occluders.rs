//! What stands between a point and the eye.
//!
//! Most lines of a view run exactly along the border of some face, where no test of the line itself can be trusted.
//! So the test looks a little to each side, and a point is hidden only where both sides are covered.

use super::ViewedSolid;
use super::boxes::Boxes;
use super::space_curve::SpaceCurve;
use crate::geometry::{Point2, Point3, SAME_DIRECTION, Vector2, Vector3, bounds, encloses, widened};
use crate::kernel::SurfaceKind;
use crate::support::error::Result;
use std::cell::OnceCell;

pub(super) struct Occluders<'a> {
    scene: &'a ViewedSolid<'a>,
    flats: Boxes<(OccludingPlane, Boxes<[Point2; 2]>)>,
    curved: Boxes<Curved>,
}

/// A plane that faces the eye, and stands for a surface that may be up to `slack` from it.
struct OccludingPlane {
    origin: Point3,
    normal: Vector3,
    slack: f64,
}

type OccludingTriangle = (OccludingPlane, [Point2; 3]);

/// Meshed only once it may hide something that no flat face does, which most holes never do.
struct Curved {
    face: usize,
    top: f64,
    facets: OnceCell<Result<Boxes<OccludingTriangle>>>,
}

impl OccludingPlane {
    /// Where to look for cover on one side of a point, if the point is behind.
    fn beside(&self, point: Point3, side: Vector2) -> Option<Point2> {
        (self.normal.dot(&(self.origin - point)) > self.slack).then(|| point.xy() + side * self.slack)
    }
}

impl<'a> Occluders<'a> {
    pub(super) fn new(scene: &'a ViewedSolid, sources: &[SpaceCurve]) -> Result<Self> {
        let is_flat = |face: usize| scene.surfaces[face].kind == SurfaceKind::Plane;
        let mut borders = vec![Vec::new(); scene.surfaces.len()];
        for source in sources {
            for face in source.between.into_iter().flatten() {
                if is_flat(face) && scene.turned(scene.surfaces[face].direction).z > SAME_DIRECTION {
                    borders[face].extend(source.points.windows(2).map(|ends| [ends[0].xy(), ends[1].xy()]));
                }
            }
        }
        let (mut flats, mut curved) = (Vec::new(), Vec::new());
        for (face, (surface, border)) in scene.surfaces.iter().zip(borders).enumerate() {
            let direction = scene.turned(surface.direction);
            let is_end_on = surface.kind == SurfaceKind::Cylinder && direction.xy().norm() < SAME_DIRECTION;
            if !border.is_empty() {
                let plane =
                    OccludingPlane { origin: scene.local(surface.origin), normal: direction, slack: scene.margin() };
                let reach = bounds(border.iter().flatten().copied());
                flats.push((reach, (plane, border.into_iter().map(|side| (bounds(side), side)).collect())));
            } else if !is_flat(face) && !is_end_on {
                let [a, b] = scene.brep.face_bounds(face)?.map(|corner| scene.local(corner));
                curved.push((bounds([a.xy(), b.xy()]), Curved { face, top: a.z.max(b.z), facets: OnceCell::new() }));
            }
        }
        Ok(Self { scene, flats: flats.into_iter().collect(), curved: curved.into_iter().collect() })
    }

    /// `across` is a unit direction, square to the line that the point is on.
    pub(super) fn hides(&self, point: Point3, across: Vector2) -> Result<bool> {
        Ok(self.covers(point, across)? && self.covers(point, -across)?)
    }

    fn covers(&self, point: Point3, side: Vector2) -> Result<bool> {
        let near = [point.xy() + side * self.scene.margin(); 2];
        let mut flats = self.flats.meeting(near);
        if flats.any(|(plane, border)| plane.beside(point, side).is_some_and(|spot| is_inside(border, spot))) {
            return Ok(true);
        }
        for curved in self.curved.meeting(near).filter(|curved| curved.top > point.z + self.scene.margin()) {
            let facets = curved.facets.get_or_init(|| self.facets_of(curved.face)).as_ref().map_err(Clone::clone)?;
            let mut facets = facets.meeting([point.xy(); 2]);
            if facets.any(|(plane, corners)| plane.beside(point, side).is_some_and(|spot| encloses(corners, spot))) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn facets_of(&self, face: usize) -> Result<Boxes<OccludingTriangle>> {
        let mesh = self.scene.triangles(face)?;
        // A chord strays from its arc by an eighth of its length times the turn between its ends.
        let sag = |a: u32, b: u32| {
            let [a, b] = [a as usize, b as usize];
            (mesh.positions[a] - mesh.positions[b]).dot(&(mesh.normals[a] - mesh.normals[b])).abs() / 8.0
        };
        let mut sags: Vec<f64> =
            mesh.corners.iter().map(|&[a, b, c]| sag(a, b).max(sag(b, c)).max(sag(c, a))).collect();
        // The normals at a cone's tip mean nothing, so the few worst do not count.
        sags.sort_by(f64::total_cmp);
        let slack = self.scene.margin() + 2.0 * sags.get(sags.len() * 9 / 10).unwrap_or(&0.0);
        let facet = |corners: &[u32; 3]| {
            let [a, b, c] = corners.map(|corner| mesh.positions[corner as usize]);
            let normal = (b - a).cross(&(c - a)).try_normalize(0.0).filter(|normal| normal.z > SAME_DIRECTION)?;
            let flat = [a.xy(), b.xy(), c.xy()];
            Some((widened(bounds(flat), slack), (OccludingPlane { origin: a, normal, slack }, flat)))
        };
        Ok(mesh.corners.iter().filter_map(facet).collect())
    }
}

fn is_inside(border: &Boxes<[Point2; 2]>, spot: Point2) -> bool {
    let ahead = border.meeting([spot, Point2::new(f64::INFINITY, spot.y)]);
    let crossed =
        ahead.filter(|[a, b]| (a.y > spot.y) != (b.y > spot.y) && ((b - a).perp(&(spot - a)) > 0.0) == (b.y > a.y));
    crossed.count() % 2 == 1
}
