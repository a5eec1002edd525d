//! The corners of outlines that a designer would have drawn sharp, and blended afterwards.

use super::strip::Strip;
use crate::geometry::{Curve, Point2, SAME_DIRECTION, SAME_POINT, line_crossing};
use crate::history::{BlendKind, Effect};
use crate::recover::decompose::{Movement, Tool};
use std::collections::{BTreeSet, HashMap};

/// A bevel that takes more than this share of a side is a wedge, and part of the outline.
const LONGEST_LEG: f64 = 0.25;

pub(super) struct BlendedCorner {
    tool: usize,
    /// Places in the tool's outline.
    pub blend: usize,
    sides: [usize; 2],
    kind: BlendKind,
    size: f64,
    apex: Point2,
    /// Whether the loop is no more than what the fillet takes off, or puts on.
    is_whole_loop: bool,
}

pub(super) fn corners_of(tools: &[Tool]) -> Vec<BlendedCorner> {
    let key = |point: Point2| [point.x, point.y].map(|part| (part + 0.0).to_bits());
    let mut corners = Vec::new();
    for (place, tool) in tools.iter().enumerate() {
        let mut meeting: HashMap<[u64; 2], Vec<usize>> = HashMap::new();
        for (index, curve) in tool.outline.iter().enumerate() {
            curve.ends().into_iter().flatten().for_each(|end| meeting.entry(key(end)).or_default().push(index));
        }
        corners.extend(tool.outline.iter().enumerate().filter_map(|(blend, curve)| {
            let beside = |end: Point2| match meeting[&key(end)][..] {
                [a, b] => Some(if a == blend { b } else { a }),
                _ => None,
            };
            let [start, end] = curve.ends()?;
            BlendedCorner::at(place, tool, blend, [beside(start)?, beside(end)?])
        }));
    }
    corners
}

/// The tools, with the sides of each corner run on to meet.
pub(super) fn sharpened(tools: &[Tool], corners: &[BlendedCorner]) -> Vec<Tool> {
    let (mut sharp, mut gone) = (tools.to_vec(), BTreeSet::new());
    for BlendedCorner { tool, blend, sides, apex, is_whole_loop, .. } in corners {
        for (side, joint) in sides.iter().zip(tools[*tool].outline[*blend].ends().into_iter().flatten()) {
            if let Curve::Line { start, end } = &mut sharp[*tool].outline[*side] {
                *if *start == joint { start } else { end } = *apex;
            }
        }
        gone.extend(sides.iter().filter(|_| *is_whole_loop).chain([blend]).map(|curve| (*tool, *curve)));
    }
    gone.into_iter().rev().for_each(|(tool, curve)| _ = sharp[tool].outline.remove(curve));
    sharp.retain(|tool| !tool.outline.is_empty());
    sharp
}

impl BlendedCorner {
    fn at(place: usize, tool: &Tool, blend: usize, sides: [usize; 2]) -> Option<Self> {
        let (curve, lines) = (&tool.outline[blend], sides.map(|side| &tool.outline[side]));
        let [Curve::Line { start: a, end: b }, Curve::Line { start: c, end: d }] = lines else { return None };
        let (along, across) = line_crossing([*a, *b], [*c, *d])?;
        let (apex, ends) = (a.lerp(b, along), curve.ends()?);
        let legs = ends.map(|end| (apex - end).norm());
        // The apex lies beyond the very end of each side that the curve joins.
        let is_beyond =
            |share: f64, start: &Point2, joint: Point2| if *start == joint { share < 0.0 } else { share > 1.0 };
        let is_turned = matches!(tool.movement, Movement::Turn(_));
        let is_at_apex = |end: &Point2| (end - apex).norm() < SAME_POINT;
        let is_whole_loop =
            curve.radius().is_some() && [a, b, c, d].into_iter().filter(|end| is_at_apex(end)).count() == 2;
        let is_corner = is_whole_loop || is_beyond(along, a, ends[0]) && is_beyond(across, c, ends[1]);
        if !is_corner || is_turned && apex.x.abs() < SAME_POINT {
            return None;
        }
        let is_tangent = |end: usize| curve.tangent(end as f64).perp(&lines[end].tangent(0.0)).abs() < SAME_DIRECTION;
        let is_square = lines[0].tangent(0.0).dot(&lines[1].tangent(0.0)).abs() < SAME_DIRECTION;
        let is_small = lines.iter().all(|line| legs[0] <= LONGEST_LEG * (line.length() + legs[0]));
        let (kind, size) = match curve {
            Curve::Arc { .. } if is_tangent(0) && is_tangent(1) && curve.sweep() <= Strip::WIDEST_TURN => {
                (BlendKind::Fillet, curve.radius()?)
            }
            // That of a turned cut is a countersink.
            Curve::Line { .. } if is_turned && tool.effect == Effect::Cut => return None,
            Curve::Line { .. } if is_square && is_small => (BlendKind::Chamfer, legs[0]),
            _ => return None,
        };
        let is_even = (legs[0] - legs[1]).abs() < SAME_POINT;
        is_even.then_some(Self { tool: place, blend, sides, kind, size, apex, is_whole_loop })
    }

    pub fn strip(&self, tools: &[Tool]) -> Strip {
        let tool = &tools[self.tool];
        let steps =
            if let Movement::Turn(degrees) = tool.movement { (degrees.to_radians() / Strip::STEP).ceil() } else { 1.0 };
        let border =
            |end| (0..=steps as u32).map(|step| tool.frame_at(f64::from(step) / steps).to_model(end)).collect();
        let borders = tool.outline[self.blend].ends().into_iter().flatten().map(border).collect();
        Strip { kind: self.kind, size: self.size, taper: None, layer: 0, borders }
    }
}
