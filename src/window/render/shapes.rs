//! Ink, curves and regions on the screen, made into triangles by lyon.

use super::palette::Colour;
use crate::geometry::Point2;
use lyon::math::point;
use lyon::path::{Path, Polygon};
use lyon::tessellation::{
    BuffersBuilder, FillOptions, FillTessellator, FillVertex, LineCap, LineJoin, StrokeOptions, StrokeTessellator,
    StrokeVertex, VertexBuffers,
};

/// How far, in pixels, a triangle may stray from a round cap or join.
const TOLERANCE: f32 = 0.08;
const DASH: f64 = 7.0;
/// Zoomed far in, a dashed line can be miles long; past this many dashes it is drawn whole.
const MAX_DASHES: f64 = 2000.0;

#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct ShapeVertex {
    pixel: [f32; 2],
    colour: Colour,
}

/// Shapes in logical pixels, drawn in the order that they were added.
/// lyon refuses only shapes with no size or too many vertices, and those are left out.
#[derive(Default)]
pub struct ScreenShapes {
    pub(super) buffers: VertexBuffers<ShapeVertex, u32>,
}

fn vertex(at: lyon::math::Point, colour: Colour) -> ShapeVertex {
    ShapeVertex { pixel: at.into(), colour }
}

fn narrowed(at: &Point2) -> lyon::math::Point {
    point(at.x as f32, at.y as f32)
}

fn is_drawable(points: &[Point2]) -> bool {
    points.len() > 1 && points.iter().all(|at| at.x.abs() < 1e9 && at.y.abs() < 1e9)
}

impl ScreenShapes {
    pub fn line(&mut self, points: &[Point2], width: f32, colour: Colour) {
        self.ink(points, |_| width, colour);
    }

    /// A line whose width is given at each point.
    pub fn ink(&mut self, points: &[Point2], width_at: impl Fn(usize) -> f32, colour: Colour) {
        if !is_drawable(points) {
            return;
        }
        let mut path = Path::builder_with_attributes(1);
        path.begin(narrowed(&points[0]), &[width_at(0)]);
        for (index, at) in points.iter().enumerate().skip(1) {
            path.line_to(narrowed(at), &[width_at(index)]);
        }
        path.end(false);
        let options = StrokeOptions::tolerance(TOLERANCE).with_line_width(1.0).with_variable_line_width(0);
        let options = options.with_line_cap(LineCap::Round).with_line_join(LineJoin::Round);
        let mut output = BuffersBuilder::new(&mut self.buffers, |it: StrokeVertex| vertex(it.position(), colour));
        StrokeTessellator::new().tessellate_path(&path.build(), &options, &mut output).ok();
    }

    pub fn dashed(&mut self, points: &[Point2], width: f32, colour: Colour) {
        let mut travelled = 0.0;
        for side in points.windows(2) {
            let length = (side[1] - side[0]).norm();
            if length > DASH * MAX_DASHES {
                self.line(side, width, colour);
            } else if length > 0.0 {
                let dashes = (travelled / DASH / 2.0) as usize..=((travelled + length) / DASH / 2.0) as usize;
                for dash in dashes {
                    let [from, to] = [0.0, 1.2]
                        .map(|end| (((dash * 2) as f64 + end) * DASH - travelled).clamp(0.0, length) / length);
                    if to > from {
                        self.line(&[side[0].lerp(&side[1], from), side[0].lerp(&side[1], to)], width, colour);
                    }
                }
            }
            travelled += length;
        }
    }

    /// Fills by the even-odd rule, so inner rings are holes.
    pub fn fill(&mut self, rings: &[Vec<Point2>], colour: Colour) {
        let mut path = Path::builder();
        for ring in rings.iter().filter(|ring| is_drawable(ring)) {
            path.add_polygon(Polygon { points: &Vec::from_iter(ring.iter().map(narrowed)), closed: true });
        }
        let mut output = BuffersBuilder::new(&mut self.buffers, |it: FillVertex| vertex(it.position(), colour));
        FillTessellator::new().tessellate_path(&path.build(), &FillOptions::even_odd(), &mut output).ok();
    }

    #[cfg(test)]
    pub fn corners_in(&self, colour: Colour) -> Vec<Point2> {
        let own = self.buffers.vertices.iter().filter(|vertex| vertex.colour == colour);
        own.map(|vertex| vertex.pixel.map(f64::from).into()).collect()
    }

    pub fn dot(&mut self, at: Point2, radius: f32, colour: Colour) {
        if is_drawable(&[at, at]) {
            let mut output = BuffersBuilder::new(&mut self.buffers, |it: FillVertex| vertex(it.position(), colour));
            FillTessellator::new()
                .tessellate_circle(narrowed(&at), radius, &FillOptions::tolerance(TOLERANCE), &mut output)
                .ok();
        }
    }
}
