//! A mesh cut open by a plane, with a hatched cap where the material is cut.

use super::mesh::{EdgeMesh, FaceMesh, Mesh, to_point};
use crate::geometry::{Frame, Point2, Point3, diagonal, distinct, range};
use crate::ink::SectionPlane;
use std::sync::Arc;

/// Lines of hatching in the length of the part's diagonal.
const HATCHES: f64 = 70.0;

type Segment = [Point2; 2];

impl Mesh {
    /// Faces and edges keep their indices. The cap is one more face, and its outline and hatching are two more edges.
    pub fn sectioned(&self, plane: &SectionPlane) -> Self {
        // The cap is filled in rows, so its frame is turned to the angle of the hatching.
        let level = Frame::on_plane(Point3::from(plane.normal * plane.cut_height()), plane.normal);
        let frame = Frame { u: (level.u + level.v).normalize(), v: (level.v - level.u).normalize(), ..level };
        let mut outline = Vec::new();
        let mut faces = Vec::from_iter(self.faces.iter().map(|face| clipped_face(face, &frame, &mut outline)));
        let mut edges = Vec::from_iter(self.edges.iter().map(|edge| clipped_edge(edge, &frame)));
        let lines = |segments: &[Segment], smooth| EdgeMesh {
            segments: segments.iter().map(|ends| ends.map(|end| narrowed(frame.to_model(end)))).collect(),
            faces: [self.faces.len(); 2],
            smooth,
            ..EdgeMesh::default()
        };
        edges.extend([lines(&outline, false), lines(&hatching(&outline, diagonal(self.bounds()) / HATCHES), true)]);
        faces.push(cap(&outline, &frame));
        Self::of(faces.into_iter().map(Arc::new).collect(), edges.into_iter().map(Arc::new).collect())
    }
}

fn narrowed(point: Point3) -> [f32; 3] {
    point.coords.cast::<f32>().into()
}

/// What lies under the plane. The segments along which it is cut are added to `outline`.
fn clipped_face(face: &FaceMesh, frame: &Frame, outline: &mut Vec<Segment>) -> FaceMesh {
    let point = |corner: u32| to_point(face.positions[corner as usize]);
    let heights = Vec::from_iter(face.positions.iter().map(|position| frame.height_of(to_point(*position))));
    let (height, mut kept) =
        (|corner: u32| heights[corner as usize], FaceMesh { triangles: Vec::new(), ..face.clone() });
    for &[a, b, c] in &face.triangles {
        let (mut polygon, mut crossings) = (Vec::new(), Vec::new());
        for [from, to] in [[a, b], [b, c], [c, a]] {
            polygon.extend((height(from) <= 0.0).then_some(from));
            if (height(from) <= 0.0) != (height(to) <= 0.0) {
                // Always from below, so that the triangles on both sides of an edge find the very same point.
                let [low, high] = if height(from) <= 0.0 { [from, to] } else { [to, from] };
                let share = height(low) / (height(low) - height(high));
                let [first, second] = [low, high].map(|corner| to_point(face.normals[corner as usize]));
                let crossing = point(low).lerp(&point(high), share);
                polygon.push(kept.positions.len() as u32);
                kept.positions.push(narrowed(crossing));
                kept.normals.push(narrowed(first.lerp(&second, share)));
                crossings.push(frame.to_local(crossing));
            }
        }
        outline.extend(Segment::try_from(crossings));
        kept.triangles.extend((2..polygon.len()).map(|last| [polygon[0], polygon[last - 1], polygon[last]]));
    }
    kept
}

fn clipped_edge(edge: &EdgeMesh, frame: &Frame) -> EdgeMesh {
    let clip = |ends: &[[f32; 3]; 2]| {
        let mut ends = ends.map(to_point);
        ends.sort_by(|a, b| frame.height_of(*a).total_cmp(&frame.height_of(*b)));
        let [low, high] = ends.map(|end| frame.height_of(end));
        let share = if high > 0.0 { low / (low - high) } else { 1.0 };
        (low <= 0.0).then(|| [ends[0], ends[0].lerp(&ends[1], share)].map(narrowed))
    };
    EdgeMesh { segments: edge.segments.iter().filter_map(clip).collect(), ..edge.clone() }
}

fn point_at([from, to]: &Segment, y: f64) -> Point2 {
    from.lerp(to, (y - from.y) / (to.y - from.y))
}

/// The segments that a row crosses, from left to right. By the even-odd rule, material lies within each pair.
fn crossed(outline: &[Segment], y: f64) -> Vec<Segment> {
    let mut found = Vec::from_iter(outline.iter().copied().filter(|[from, to]| (from.y > y) != (to.y > y)));
    found.sort_by(|a, b| point_at(a, y).x.total_cmp(&point_at(b, y).x));
    found
}

fn hatching(outline: &[Segment], spacing: f64) -> Vec<Segment> {
    let [low, high] = range(outline.iter().flatten().map(|point| point.y / spacing));
    let row =
        |y: f64| Vec::from_iter(crossed(outline, y).as_chunks::<2>().0.iter().map(|it| it.map(|it| point_at(&it, y))));
    (low.ceil() as i64..=high.floor() as i64).flat_map(|place| row(place as f64 * spacing)).collect()
}

/// Trapezoids between the heights of the outline's corners. Unlike a tessellator's loops, they need no exact joins.
fn cap(outline: &[Segment], frame: &Frame) -> FaceMesh {
    let mut cap = FaceMesh { plane: Some(*frame), ..FaceMesh::default() };
    for band in distinct(outline.iter().flatten().map(|point| point.y), 0.0).windows(2) {
        for [left, right] in crossed(outline, band[0].midpoint(band[1])).as_chunks::<2>().0 {
            let first = cap.positions.len() as u32;
            let corners = [(left, band[0]), (right, band[0]), (right, band[1]), (left, band[1])];
            cap.positions.extend(corners.map(|(side, y)| narrowed(frame.to_model(point_at(side, y)))));
            cap.triangles.extend([[first, first + 1, first + 2], [first, first + 2, first + 3]]);
        }
    }
    cap.normals = vec![narrowed(frame.normal().into()); cap.positions.len()];
    cap
}
