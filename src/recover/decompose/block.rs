//! A box can be extruded three ways. A designer sketches its largest face, and of equal ones the top.

use crate::geometry::{Curve, Frame, Point2, SAME_POINT, Vector3, bounds, least};
use crate::recover::decompose::{Movement, Tool};

/// Only the first tool is turned, and only if it is a box.
pub(super) fn with_block_flat(mut tools: Vec<Tool>) -> Vec<Tool> {
    if let Some(flat) = tools.first().and_then(laid_flat) {
        tools[0] = flat;
    }
    tools
}

fn laid_flat(tool: &Tool) -> Option<Tool> {
    let is_level = |curve: &Curve| curve.segment().is_some_and(|[start, end]| (end - start).amin() < SAME_POINT / 10.0);
    let (Movement::Straight([from, to]), 4) = (&tool.movement, tool.outline.len()) else { return None };
    let [low, high] = bounds(tool.outline.iter().map(|curve| curve.at(0.5)));
    let spans = [[low.x, high.x], [low.y, high.y], [*from, *to]];
    let axes: [Vector3; 3] = [tool.frame.u, tool.frame.v, tool.frame.normal()];
    let thinnest = least(0..3, |axis| spans[axis][1] - spans[axis][0] - axes[axis].z.abs() * SAME_POINT);
    let normal = thinnest.filter(|axis| *axis != 2 && tool.outline.iter().all(is_level))?;
    let [u, v] = [1, 2].map(|step| (normal + step) % 3);
    let outline = Curve::rectangle([0, 1].map(|end| Point2::new(spans[u][end], spans[v][end])));
    Some(Tool::extruded(tool.effect, Frame { u: axes[u], v: axes[v], ..tool.frame }, outline, spans[normal]))
}
