//! A box can be extruded three ways. A designer sketches its largest face, and of equal ones the top.

use crate::geometry::{Curve, Frame, Point2, SAME_POINT, Vector3, bounds};
use crate::recover::decompose::{Movement, Tool};

/// Only the first tool is turned, and only if it is a box.
pub(super) fn with_block_flat(mut tools: Vec<Tool>) -> Vec<Tool> {
    tools.first_mut().into_iter().for_each(|first| *first = laid_flat(first));
    tools
}

fn laid_flat(tool: &Tool) -> Tool {
    let is_level =
        |curve: &Curve| matches!(curve, Curve::Line { start, end } if (end - start).amin() < SAME_POINT / 10.0);
    let (Movement::Straight([from, to]), [_, _, _, _]) = (&tool.movement, &tool.outline[..]) else {
        return tool.clone();
    };
    let [low, high] = bounds(tool.outline.iter().map(|curve| curve.at(0.5)));
    let spans = [[low.x, high.x], [low.y, high.y], [*from, *to]];
    let axes: [Vector3; 3] = [tool.frame.u, tool.frame.v, tool.frame.normal()];
    let cost = |axis: &usize| spans[*axis][1] - spans[*axis][0] - axes[*axis].z.abs() * SAME_POINT;
    let thinnest = (0..3).min_by(|a, b| cost(a).total_cmp(&cost(b)));
    let Some(normal) = thinnest.filter(|axis| *axis != 2 && tool.outline.iter().all(is_level)) else {
        return tool.clone();
    };
    let [u, v] = [1, 2].map(|step| (normal + step) % 3);

    Tool {
        effect: tool.effect,
        frame: Frame { origin: tool.frame.origin, u: axes[u], v: axes[v] },
        outline: Curve::rectangle([0, 1].map(|end| Point2::new(spans[u][end], spans[v][end]))),
        movement: Movement::Straight(spans[normal]),
    }
}
