//! Triangles for a flat face. The kernel's mesher takes over a hundred times as long on one with many holes.

use crate::geometry::{Frame, Point2, Point3};
use crate::kernel::Triangles;
use lyon::math::point;
use lyon::path::Path;
use lyon::tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers};
use std::collections::HashMap;

/// Millimetres. The tessellator joins corners that are nearer than this.
const WELD: f32 = 1e-6;

/// One of the kernel's edges round a face.
#[derive(Clone)]
pub(super) struct Border<'a> {
    /// The vertices that it runs from and to, with the face on its left.
    pub ends: [usize; 2],
    pub points: &'a [Point3],
    pub is_reversed: bool,
}

pub(super) fn filled(plane: &Frame, borders: &[Border]) -> Option<Triangles> {
    // The tessellator works in single precision, so it is kept near the origin, and corners get their exact places back.
    let frame = Frame { origin: *borders.first()?.points.first()?, ..*plane };
    let mut exact = HashMap::new();
    let mut path = Path::builder();
    for corners in loops_of(borders) {
        for (place, corner) in corners.iter().enumerate() {
            let local = frame.to_local(*corner).cast::<f32>();
            exact.insert([local.x.to_bits(), local.y.to_bits()], *corner);
            _ = if place == 0 { path.begin(point(local.x, local.y)) } else { path.line_to(point(local.x, local.y)) };
        }
        path.close();
    }
    let in_model = |vertex: FillVertex| {
        let at = vertex.position().to_array();
        exact.get(&at.map(f32::to_bits)).copied().unwrap_or_else(|| frame.to_model(Point2::from(at.map(f64::from))))
    };
    let mut buffers = VertexBuffers::<Point3, u32>::new();
    let options = FillOptions::even_odd().with_tolerance(WELD);
    FillTessellator::new()
        .tessellate_path(&path.build(), &options, &mut BuffersBuilder::new(&mut buffers, in_model))
        .ok()?;

    let (positions, normal) = (buffers.vertices, plane.normal());
    let mut corners: Vec<[u32; 3]> = buffers.indices.as_chunks().0.to_vec();
    let facing = |triangle: &[u32; 3]| {
        let [first, second, third] = triangle.map(|corner| positions[corner as usize]);
        (second - first).cross(&(third - first)).dot(&normal)
    };
    // They all wind one way. Judged singly, those of no area would be turned at random.
    if corners.iter().map(facing).sum::<f64>() < 0.0 {
        corners.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    Some(Triangles { normals: vec![normal; positions.len()], positions, corners })
}

/// Where loops touch it does not matter which way they are joined, since they are filled by the even-odd rule.
fn loops_of(borders: &[Border]) -> Vec<Vec<Point3>> {
    let mut leaving: HashMap<usize, Vec<&Border>> = HashMap::new();
    borders.iter().for_each(|border| leaving.entry(border.ends[0]).or_default().push(border));
    let loop_from = |first: &Border| {
        let (mut here, mut corners) = (first.ends[0], Vec::new());
        while let Some(next) = leaving.get_mut(&here).and_then(Vec::pop) {
            match next.is_reversed {
                true => corners.extend(next.points.iter().rev().skip(1)),
                false => corners.extend(next.points.iter().skip(1)),
            }
            here = next.ends[1];
        }
        corners
    };
    borders.iter().map(loop_from).filter(|corners| !corners.is_empty()).collect()
}
