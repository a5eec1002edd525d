//! The solid's edges and silhouettes, as segments for the line shader.

use super::palette::{Colour, Palette};
use crate::display::{EdgeMesh, Mesh};
use crate::geometry::Vector3;
use nalgebra::Vector3 as Triple;

const EDGE_WIDTH: f32 = 1.35;
const MARKED_WIDTH: f32 = 3.5;

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct LineSegment {
    ends: [[f32; 3]; 2],
    colour: Colour,
    width: f32,
}

fn segments(edge: &EdgeMesh, colour: Colour, width: f32) -> impl Iterator<Item = LineSegment> {
    edge.segments.iter().map(move |ends| LineSegment { ends: *ends, colour, width })
}

/// Edges with no crease are faint, so that a fillet reads as a blend.
pub(super) fn edges(mesh: &Mesh, palette: &Palette) -> Vec<LineSegment> {
    let drawn = |edge| match edge {
        &EdgeMesh { smooth: true, .. } => segments(edge, palette.edge.faded(0.38), 1.0),
        _ => segments(edge, palette.edge, EDGE_WIDTH),
    };
    mesh.edges.iter().flat_map(|edge| drawn(&**edge)).collect()
}

pub(super) fn marked(mesh: &Mesh, marks: &[(usize, Colour)]) -> Vec<LineSegment> {
    let known = marks.iter().filter_map(|(edge, colour)| Some((mesh.edges.get(*edge)?, *colour)));
    known.flat_map(|(edge, colour)| segments(edge, colour, MARKED_WIDTH)).collect()
}

/// Where the smooth normals turn away from the eye. Unlike the triangles' own edges, this does not zigzag.
pub(super) fn silhouettes(mesh: &Mesh, toward_eye: Vector3, palette: &Palette) -> Vec<LineSegment> {
    let toward_eye = toward_eye.cast::<f32>();
    let mut found = Vec::new();
    for face in mesh.faces.iter().filter(|face| face.plane.is_none()) {
        // The nudge keeps a cylinder seen end-on from being silhouette all over.
        let facing: Vec<f32> =
            face.normals.iter().map(|normal| Triple::from(*normal).dot(&toward_eye) - 1e-4).collect();
        let turns = |[from, to]: &[usize; 2]| (facing[*from] > 0.0) != (facing[*to] > 0.0);
        let crossing = |[from, to]: [usize; 2]| {
            let share = facing[from] / (facing[from] - facing[to]);
            Triple::from(face.positions[from]).lerp(&face.positions[to].into(), share).into()
        };
        for [a, b, c] in face.triangles.iter().map(|triangle| triangle.map(|corner| corner as usize)) {
            let mut crossings = [[a, b], [b, c], [c, a]].into_iter().filter(turns).map(crossing);
            if let Some((start, end)) = crossings.next().zip(crossings.next()) {
                found.push(LineSegment { ends: [start, end], colour: palette.edge, width: EDGE_WIDTH });
            }
        }
    }
    found
}
