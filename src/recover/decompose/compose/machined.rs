//! Tools as a shop would list them: a block of stock, and then one cut for each pocket, slot, step and wedge.

use super::corners::corners_of;
use crate::geometry::{Curve, Point2, SAME_DIRECTION, SAME_POINT, bounds, signed_area};
use crate::history::Effect;
use crate::recover::decompose::{Movement, Tool};
use crate::sketch::{Region, Side, Sketch, curves_of, polygon_of};

/// An outline that fills less of its box than this is a bracket or a section, and not cut from a block.
const FULLEST: f64 = 0.6;
/// More notches than this are teeth.
const MOST_NOTCHES: usize = 8;

/// The tools make the same solid as before.
pub(super) fn from_stock(tools: &[Tool]) -> Vec<Tool> {
    let apart = |(place, tool): (usize, &Tool)| {
        let cut = |outline: Vec<Curve>| tool.cutting(outline);
        let is_straight = matches!(tool.movement, Movement::Straight(_));
        let regions = is_straight.then(|| Sketch::of(&tool.outline).regions().ok()).flatten().unwrap_or_default();
        match &regions[..] {
            [Region { outline, holes }] if place == 0 => {
                let (mut stock, notches) = blocked(tool, outline).unwrap_or_else(|| (curves_of(outline), Vec::new()));
                // Circles become holes in any case.
                let (bores, pockets): (Vec<_>, Vec<_>) =
                    holes.iter().map(|it| curves_of(it)).partition(|it| it.len() == 1);
                stock.extend(bores.concat());
                let cuts = notches.into_iter().chain(pockets).map(cut);
                [Tool { effect: tool.effect, ..cut(stock) }].into_iter().chain(cuts).collect()
            }
            [_, _, ..] if tool.effect == Effect::Cut => {
                let loops = |region: &Region| region.loops().flat_map(curves_of).collect();
                regions.iter().map(loops).map(cut).collect()
            }
            _ => vec![tool.clone()],
        }
    };
    tools.iter().enumerate().flat_map(apart).collect()
}

/// A side's first and last point, in its loop's order.
fn ends_of(side: &Side) -> Option<[Point2; 2]> {
    side.curve.ends().map(|[start, end]| if side.reversed { [end, start] } else { [start, end] })
}

/// The loop with its notches filled out to its box, and the notches. Rounded and bevelled corners stay.
fn blocked(tool: &Tool, sides: &[Side]) -> Option<(Vec<Curve>, Vec<Vec<Curve>>)> {
    let polygon = polygon_of(sides);
    let [low, high] = bounds(polygon.iter().copied());
    // Counter-clockwise from the front.
    let gaps = |point: Point2| [point.y - low.y, high.x - point.x, high.y - point.y, point.x - low.x];
    let wall_of = |side: &Side| match side.curve {
        Curve::Line { start, end } => (0..4).find(|wall| gaps(start)[*wall].max(gaps(end)[*wall]) < SAME_POINT),
        _ => None,
    };
    let has_walls = (0..4).all(|wall| sides.iter().any(|side| wall_of(side) == Some(wall)));
    if !has_walls || signed_area(&polygon).abs() < FULLEST * (high - low).product() {
        return None;
    }
    let blends: Vec<usize> = corners_of(std::slice::from_ref(tool)).iter().map(|corner| corner.blend).collect();
    let flush: Vec<usize> = (0..sides.len()).filter(|side| wall_of(&sides[*side]).is_some()).collect();
    let (mut stock, mut notches): (Vec<Curve>, Vec<Vec<Curve>>) = Default::default();
    // Each wall runs from one stop to the next. A filled notch is a stop only where it turns a corner.
    let mut stops: Vec<[Point2; 2]> = Vec::new();
    for (before, after) in flush.iter().zip(flush.iter().cycle().skip(1)) {
        let between = (after + sides.len() - before - 1) % sides.len();
        let run: Vec<Side> = sides.iter().cycle().skip(before + 1).take(between).cloned().collect();
        let (from, to) = (ends_of(&sides[*before])?[1], ends_of(&sides[*after])?[0]);
        let walls = [wall_of(&sides[*before])?, wall_of(&sides[*after])?];
        let apex = if walls[0] % 2 == 0 { Point2::new(to.x, from.y) } else { Point2::new(from.x, to.y) };
        let is_tangent = |side: &Side, joint: Point2, wall: usize| {
            side.curve.tangent(side.curve.nearest(joint))[1 - wall % 2].abs() < SAME_DIRECTION
        };
        let is_clear =
            |side: &Side| ends_of(side).is_some_and(|[start, _]| gaps(start).iter().all(|gap| *gap > SAME_POINT));
        let is_notch = match &run[..] {
            [] => false,
            [only] if blends.contains(&only.element) => false,
            [first, rest @ ..] => {
                !is_tangent(first, from, walls[0])
                    && !is_tangent(&run[run.len() - 1], to, walls[1])
                    && rest.iter().all(is_clear)
            }
        };
        if is_notch {
            let corner = (walls[0] != walls[1]).then_some(apex);
            let closing: Vec<Point2> = [to].into_iter().chain(corner).chain([from]).collect();
            notches.push(curves_of(&run).into_iter().chain(Curve::chords(&closing)).collect());
            stops.extend(corner.map(|apex| [apex; 2]));
        } else {
            stock.extend(curves_of(&run));
            stops.push([from, to]);
        }
    }
    let walls =
        stops.iter().cycle().skip(stops.len() - 1).zip(&stops).map(|(a, b)| Curve::Line { start: a[1], end: b[0] });
    (notches.len() <= MOST_NOTCHES).then(|| (walls.chain(stock).collect(), notches))
}
