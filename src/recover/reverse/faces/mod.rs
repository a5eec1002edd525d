//! A solid's faces as the walls and turned curves that feature finding works with.

mod directions;
mod free;

use super::faceted::{FacetedFace, FacetedSolid, Meridian};
use crate::geometry::{
    Curve, Frame, LEAST_ANGLE, Point2, Point3, SAME_POINT, SPLINE_DIRECTION, Vector3, greatest, heading, least, range,
    unit_at,
};
use crate::kernel::{Brep, SurfaceKind, TrackKind, Triangles};
use crate::recover::decompose::{TurnedFace, Wall};
use crate::support::error::Result;
use directions::PrincipalDirections;
use free::FreeFace;
use std::f64::consts::TAU;

/// Radians. A wider gap between a face's points, seen from its axis, is a gap in the face.
const GAP: f64 = 0.3;

#[derive(Default)]
pub struct Faces {
    pub walls: Vec<Wall>,
    pub turned: Vec<TurnedFace>,
    /// The faces that are neither.
    pub free: Vec<usize>,
}

impl Faces {
    pub fn of(brep: &Brep, faceted: &FacetedSolid) -> Result<Self> {
        // A large face gives its direction more exactly than a small one.
        let mut order: Vec<(usize, &FacetedFace)> =
            faceted.faces.iter().enumerate().filter(|(_, face)| face.area > 0.0).collect();
        order.sort_by(|a, b| b.1.area.total_cmp(&a.1.area));
        let mut principal = PrincipalDirections::new();
        let (mut flats, mut bearings) = (Vec::new(), vec![None; faceted.faces.len()]);
        for (index, FacetedFace { surface, triangles, .. }) in
            order.iter().filter(|it| it.1.surface.kind == SurfaceKind::Plane)
        {
            let corner = triangles.positions[0];
            let on_plane = corner - surface.direction * surface.direction.dot(&(corner - surface.origin));
            let (bearing, height) = principal.plane(surface.direction, on_plane);
            flats.push((triangles, bearing, height));
            bearings[*index] = Some(bearing);
        }
        for link in brep.links()? {
            if let [Some(a), Some(b)] = [link.left, link.right].map(|face| bearings[face])
                && let Some(crease) =
                    principal.bearings[a].direction.cross(&principal.bearings[b].direction).try_normalize(LEAST_ANGLE)
            {
                let index = principal.index_of(crease);
                principal.bearings[index].uses += 1;
            }
        }
        let (mut rounds, mut frees) = (Vec::new(), Vec::new());
        for (index, face) in order.into_iter().filter(|(index, _)| bearings[*index].is_none()) {
            let along = if face.turning.is_some() {
                let own = principal.index_of(face.surface.direction);
                let is_sphere = face.surface.kind == SurfaceKind::Sphere;
                let of_rims = if is_sphere { axis_of_rims(brep, index, faceted)? } else { None };
                rounds.push((face, own, of_rims.map(|axis| principal.index_of(axis))));
                (face.surface.kind == SurfaceKind::Cylinder).then(|| principal.index_of(face.surface.direction))
            } else {
                let free = FreeFace::of(brep, index, faceted)?;
                let along = free.ruling().map(|direction| principal.index_of(direction));
                frees.push((index, free, along));
                along
            };
            if let Some(bearing) = along {
                principal.bearings[bearing].uses += 2;
                principal.bearings[bearing].has_curved_walls = true;
            }
        }

        let (chosen, ranked) = (principal.chosen(), principal.ranked());
        let frames: Vec<Frame> = (0..principal.bearings.len()).map(|index| principal.frame(index, &ranked)).collect();
        let mut faces = Self::default();
        for along in chosen {
            for (triangles, bearing, height) in flats.iter().filter(|flat| principal.are_square(along, flat.1)) {
                faces.walls.push(flat_wall(frames[along], principal.bearings[*bearing].direction, *height, triangles));
            }
        }
        for (face, bearing, of_rims) in &rounds {
            let mut bearing = *bearing;
            if face.surface.kind == SurfaceKind::Sphere {
                // A sphere has any axis that suits its neighbours.
                let passes_centre = |(FacetedFace { surface, .. }, ..): &&(&FacetedFace, usize, Option<usize>)| {
                    let miss = (face.surface.origin - surface.origin).cross(&surface.direction).norm();
                    surface.kind != SurfaceKind::Sphere && miss < SAME_POINT
                };
                let axes = rounds.iter().filter(passes_centre).map(|(_, bearing, _)| *bearing);
                let shared = axes.min_by_key(|axis| ranked.iter().position(|other| other == axis));
                bearing = shared.or(*of_rims).unwrap_or(ranked[0]);
            }
            faces.add_round(face, frames[bearing]);
        }
        for (index, free, along) in frees {
            let triangles = &faceted.faces[index].triangles;
            if let Some(frame) = along.map(|bearing| frames[bearing]) {
                let curve = free.seen(|point| frame.to_local(point));
                faces.walls.push(Wall { frame, curve, span: span_of(&frame, triangles) });
            } else if let Some(axis) = free.axis() {
                let square = Frame { origin: axis.0, ..nearest_frame(&frames, axis.1) };
                faces.add_turned(square, free.seen(|point| in_meridian(&square, point)), triangles);
            } else {
                faces.free.push(index);
            }
        }
        Ok(faces)
    }

    /// `frame` is square to the face's axis.
    fn add_round(&mut self, FacetedFace { surface, triangles, turning, .. }: &FacetedFace, frame: Frame) {
        let square = Frame { origin: surface.origin, ..frame };
        let points = triangles.positions.iter().map(|point| in_meridian(&square, *point));
        let curve = match (surface.kind, turning.map(|turning| turning.meridian)) {
            (SurfaceKind::Cylinder, _) => {
                // The file's own point of the axis may lie far off, where a rounded direction would miss it.
                let near = surface.origin
                    + surface.direction * surface.direction.dot(&(triangles.positions[0] - surface.origin));
                let flat = triangles.positions.iter().map(|point| frame.to_local(*point));
                let curve = arc_over(frame.to_local(near), surface.radius, flat);
                return self.walls.push(Wall { frame, curve, span: span_of(&frame, triangles) });
            }
            (SurfaceKind::Torus, Some(Meridian::Circle { centre, .. })) => arc_over(centre, surface.radius, points),
            (SurfaceKind::Sphere, _) => {
                let [start, end] = range(points.map(|point| heading(point.coords))).map(|latitude| {
                    let is_polar = latitude.abs() > TAU / 4.0 - GAP;
                    let latitude = if is_polar { (TAU / 4.0).copysign(latitude) } else { latitude };
                    Point2::from(unit_at(latitude) * surface.radius)
                });
                Curve::Arc { centre: Point2::origin(), start, end }
            }
            _ => {
                let ends = least(points.clone(), |point| point.y).zip(greatest(points, |point| point.y));
                let Some((start, end)) = ends else { return };
                Curve::Line { start, end }
            }
        };
        self.add_turned(square, curve, triangles);
    }

    /// The axis is `square`'s normal. A face that goes only part of the way round stands at both of its ends.
    fn add_turned(&mut self, square: Frame, curve: Curve, triangles: &Triangles) {
        let flat = triangles.positions.iter().map(|point| square.to_local(*point));
        let around = flat.filter(|point| point.coords.norm() > SAME_POINT);
        let sides = arc_over(Point2::origin(), 1.0, around).ends().map_or(vec![Point2::new(1.0, 0.0)], Vec::from);
        let frame =
            |side: &Point2| Frame { origin: square.origin, u: square.direction(side.coords), v: square.normal() };
        self.turned.extend(sides.iter().map(|side| TurnedFace { frame: frame(side), curve: curve.clone() }));
    }
}

/// The one axis of the circles along which a spherical face meets other surfaces.
fn axis_of_rims(brep: &Brep, face: usize, faceted: &FacetedSolid) -> Result<Option<Vector3>> {
    let own = &faceted.faces[face].surface;
    let is_another = |side: usize| {
        let other = &faceted.faces[side].surface;
        other.kind != own.kind || (other.origin - own.origin).norm() > SAME_POINT
    };
    let rims = circular_edges(brep, face, is_another)?;
    let is_shared = |first: &Vector3| rims.iter().all(|(_, axis)| axis.cross(first).norm() < SPLINE_DIRECTION);
    Ok(rims.first().map(|(_, axis)| *axis).filter(is_shared))
}

/// The centre and axis of each of a face's circular edges, where the face beyond it is wanted.
fn circular_edges(brep: &Brep, face: usize, is_wanted: impl Fn(usize) -> bool) -> Result<Vec<(Point3, Vector3)>> {
    let mut circles = Vec::new();
    for (edge, link) in brep.links()?.iter().enumerate() {
        if [link.left, link.right].contains(&face) && is_wanted(link.left + link.right - face) {
            let track = brep.track(edge)?;
            circles.extend((track.kind == TrackKind::Circle).then_some((track.centre, track.axis)));
        }
    }
    Ok(circles)
}

fn in_meridian(square: &Frame, point: Point3) -> Point2 {
    Point2::new(square.to_local(point).coords.norm(), square.height_of(point))
}

/// One of the part's own frames that is square to `normal`, or else a new one.
fn nearest_frame(frames: &[Frame], normal: Vector3) -> Frame {
    let known = frames.iter().find(|frame| frame.normal().cross(&normal).norm() < SPLINE_DIRECTION);
    known.copied().unwrap_or_else(|| Frame::on_plane(Point3::origin(), normal))
}

fn span_of(frame: &Frame, triangles: &Triangles) -> [f64; 2] {
    range(triangles.positions.iter().map(|point| frame.height_of(*point)))
}

fn flat_wall(frame: Frame, normal: Vector3, height: f64, triangles: &Triangles) -> Wall {
    let along = normal.cross(&frame.normal());
    let reach = range(triangles.positions.iter().map(|point| along.dot(&point.coords)));
    let [start, end] = reach.map(|reach| frame.to_local(Point3::from(normal * height + along * reach)));
    Wall { frame, curve: Curve::Line { start, end }, span: span_of(&frame, triangles) }
}

/// The arc, or the whole circle, that `points` lie along.
fn arc_over(centre: Point2, radius: f64, points: impl Iterator<Item = Point2>) -> Curve {
    let mut angles: Vec<f64> = points.map(|point| heading(point - centre)).collect();
    angles.sort_by(f64::total_cmp);
    angles.extend(angles.first().map(|first| first + TAU));
    match angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))) {
        Some(&[end, start]) if start - end > GAP => {
            Curve::Arc { centre, start: centre + unit_at(start) * radius, end: centre + unit_at(end) * radius }
        }
        _ => Curve::Circle { centre, radius },
    }
}
