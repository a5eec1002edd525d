//! What lies under a pixel.

use super::mesh::{Mesh, to_point};
use crate::geometry::{CLEARANCE, Frame, Point2, Point3, Vector3, along_segment, distance_to_segment, widened};
use crate::ink::View;

/// How far, in pixels, a tap may miss its edge.
pub const TAP_REACH: f64 = 7.0;
/// An edge counts as visible this many pixels behind the surface, since triangles only approach the true faces.
const SURFACE_SLACK: f64 = 2.0;

/// The sine under which a line only grazes a plane.
const GRAZING: f64 = 1e-5;
/// Millimetres. Two edges' shared corner may differ by the rounding of single precision.
const ON_OUTLINE: f64 = 1e-4;

/// Where a line passes through a face.
#[derive(Clone, Copy)]
struct Hit {
    face: usize,
    distance: f64,
    is_from_inside: bool,
}

impl Mesh {
    /// Every face that a line passes through, with the distance along it, least first.
    pub fn crossings(&self, origin: Point3, direction: Vector3) -> Vec<(usize, f64)> {
        self.hits(origin, direction).into_iter().map(|hit| (hit.face, hit.distance)).collect()
    }

    fn hits(&self, origin: Point3, direction: Vector3) -> Vec<Hit> {
        let mut found = Vec::new();
        let slowness = direction.map(f64::recip);
        for index in self.faces_where(|bounds| through_box(origin, slowness, bounds, CLEARANCE)) {
            let face = &self.faces[index];
            if let Some(plane) = face.plane.filter(|_| face.is_picked_by_outline) {
                found.extend(self.through_outline(index, &plane, origin, direction));
                continue;
            }
            found.extend(face.triangles.iter().filter_map(|triangle| {
                let corners @ [a, b, c] = triangle.map(|corner| to_point(face.positions[corner as usize]));
                let distance = through_triangle(origin, direction, corners)?;
                Some(Hit { face: index, distance, is_from_inside: (b - a).cross(&(c - a)).dot(&direction) > 0.0 })
            }));
        }
        found.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        found
    }

    /// By the even-odd rule. A line that meets the outline itself meets the face, as it would a triangle.
    fn through_outline(&self, face: usize, plane: &Frame, origin: Point3, direction: Vector3) -> Option<Hit> {
        let facing = plane.normal().dot(&direction);
        let distance = -plane.height_of(origin) / Some(facing).filter(|facing| facing.abs() > GRAZING)?;
        let (spot, dropped) = (origin + direction * distance, plane.normal().iamax());
        let [x, y] = [1, 2].map(|step| (dropped + step) % 3);
        let flat = |position: [f32; 3]| Point2::new(position[x].into(), position[y].into());
        let (spot, mut is_inside) = (Point2::new(spot[x], spot[y]), false);
        let is_abreast = |corners: [[f32; 3]; 2]| {
            let [low, high] = widened(corners.map(flat), ON_OUTLINE);
            low.y <= spot.y && spot.y <= high.y && spot.x <= high.x
        };
        let edges =
            self.edges_where(is_abreast).map(|edge| &self.edges[edge]).filter(|edge| edge.faces.contains(&face));
        let hit = Hit { face, distance, is_from_inside: facing > 0.0 };
        for [from, to] in edges.flat_map(|edge| &edge.segments).map(|segment| segment.map(flat)) {
            if (from.y - spot.y).min(to.y - spot.y) > ON_OUTLINE || (spot.y - from.y).min(spot.y - to.y) > ON_OUTLINE {
                continue;
            }
            if distance_to_segment(spot, from, to) < ON_OUTLINE {
                return Some(hit);
            }
            is_inside ^=
                (from.y > spot.y) != (to.y > spot.y) && ((to - from).perp(&(spot - from)) > 0.0) == (to.y > from.y);
        }
        is_inside.then_some(hit)
    }

    /// The first face in the line of sight through a point that the view's section leaves, and whether the cap hides it.
    fn first_hit(&self, view: &View, point: Point3) -> Option<(Hit, bool)> {
        let is_left = |hit: &Hit| view.section.is_none_or(|it| !it.removes(point - view.toward_eye * hit.distance));
        let hits = self.hits(point, -view.toward_eye);
        let first = hits.iter().position(is_left)?;
        // Both ends are asked, since a line that grazes an edge may meet only one of its faces.
        Some((hits[first], hits[first].is_from_inside && hits[..first].last().is_some_and(|hit| !hit.is_from_inside)))
    }

    /// The nearest face at a pixel, and the point of it. The cap of a section is no face.
    pub fn face_at(&self, view: &View, pixel: Point2) -> Option<(usize, Point3)> {
        let origin = view.to_model(pixel);
        let (hit, _) = self.first_hit(view, origin).filter(|(_, is_under_cap)| !is_under_cap)?;
        Some((hit.face, origin - view.toward_eye * hit.distance))
    }

    /// The nearest visible edge within `reach` pixels, and its nearest point. A sharp edge wins a close call.
    pub fn edge_near(&self, view: &View, pixel: Point2, reach: f64) -> Option<(usize, Point3)> {
        let mut near = Vec::new();
        let (origin, slowness) = (view.to_model(pixel), view.toward_eye.map(f64::recip));
        for index in
            self.edges_where(|bounds| through_box(origin, slowness, bounds, CLEARANCE + reach * view.mm_per_px))
        {
            let edge = &self.edges[index];
            let feet = edge.segments.iter().filter_map(|segment| {
                let [start, end] = segment.map(to_point);
                let foot = start.lerp(&end, along_segment(pixel, view.to_screen(start), view.to_screen(end)));
                let distance = (view.to_screen(foot) - pixel).norm();
                // An edge seen end-on is only a corner of the edges round it.
                let is_a_dot = edge.segments.len() == 1 && view.screen_vector(end - start).norm() < 1.0;
                let handicap = if edge.smooth { reach / 2.0 } else { 0.0 };
                (distance <= reach && !is_a_dot).then_some((((distance + handicap) * 16.0).round(), index, foot))
            });
            near.extend(feet);
        }
        // Of edges within a sixteenth of a pixel of each other, the one nearer the eye comes first.
        near.sort_by(|a, b| a.0.total_cmp(&b.0).then(view.nearness(b.2).total_cmp(&view.nearness(a.2))));
        near.into_iter().map(|(_, index, foot)| (index, foot)).find(|(_, foot)| self.shows(view, *foot))
    }

    /// Whether a point is neither hidden by the part nor cut away.
    pub fn shows(&self, view: &View, point: Point3) -> bool {
        let slack = SURFACE_SLACK * view.mm_per_px;
        let Some(section) = view.section else {
            return self.crossings(point, view.toward_eye).last().is_none_or(|(_, distance)| *distance < slack);
        };
        let is_at_cap = section.removes(point + view.toward_eye * slack);
        let is_clear = |(hit, is_under_cap): (Hit, bool)| if is_under_cap { is_at_cap } else { hit.distance > -slack };
        !section.removes(point) && self.first_hit(view, point).is_none_or(is_clear)
    }
}

/// Kay and Kajiya's slab test, for a whole line. `slowness` is the inverse of its direction along each axis.
fn through_box(origin: Point3, slowness: Vector3, [low, high]: [[f32; 3]; 2], margin: f64) -> bool {
    let (mut enters, mut leaves) = (f64::NEG_INFINITY, f64::INFINITY);
    (0..3).all(|axis| {
        let first = (f64::from(low[axis]) - margin - origin[axis]) * slowness[axis];
        let last = (f64::from(high[axis]) + margin - origin[axis]) * slowness[axis];
        (enters, leaves) = (enters.max(first.min(last)), leaves.min(first.max(last)));
        enters <= leaves && enters < f64::INFINITY && leaves > f64::NEG_INFINITY
    })
}

/// Möller and Trumbore's test, for a whole line.
fn through_triangle(origin: Point3, direction: Vector3, [a, b, c]: [Point3; 3]) -> Option<f64> {
    let (first, second) = (b - a, c - a);
    let across = direction.cross(&second);
    let facing = first.dot(&across);
    if facing * facing < 1e-10 * first.cross(&second).norm_squared() || facing == 0.0 {
        return None;
    }
    let offset = origin - a;
    let u = offset.dot(&across) / facing;
    let turned = offset.cross(&first);
    let v = direction.dot(&turned) / facing;
    (u >= 0.0 && v >= 0.0 && u + v <= 1.0).then(|| second.dot(&turned) / facing)
}
