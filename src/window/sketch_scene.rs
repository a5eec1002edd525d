//! The open sketch in the viewport: its regions, curves and points, and the shape that a tool is dragging out.

use super::render::{Colour, Scene};
use super::state::{Hover, PenTool, SketchItem, SketchTool, State};
use crate::geometry::{Curve, Frame, Point2, Vector2};
use crate::history::PlacedSketch;
use crate::ink::{Command, SketchEdit, View};
use crate::sketch::{Grip, Role, Spot};

pub const CURVE_WIDTH: f32 = 2.0;
pub const PICKED_WIDTH: f32 = 7.0;
/// An axis that is lit reaches this many pixels either way.
const AXIS_REACH: f64 = 20_000.0;
/// Pixels from a point to each end of its cross.
const POINT_ARM: f64 = 9.0;

pub fn on_screen(view: &View, frame: &Frame, points: impl IntoIterator<Item = Point2>) -> Vec<Point2> {
    points.into_iter().map(|point| view.to_screen(frame.to_model(point))).collect()
}

pub fn draw_sketch(state @ State { snapshot, canvas, .. }: &State, placed: &PlacedSketch, scene: &mut Scene) {
    let (Scene { view, palette, over, .. }, frame, tappable) = (&mut *scene, &placed.frame, &canvas.tappable);
    for region in &snapshot.regions {
        let rings = Vec::from_iter(region.loops.iter().map(|ring| on_screen(view, frame, ring.iter().copied())));
        over.fill(&rings, if region.is_taken { palette.accent.faded(0.22) } else { palette.faint_text.faded(0.07) });
    }
    let colour_of = |item: &SketchItem| match item.element() {
        _ if canvas.items.contains(item) => palette.picked,
        None => palette.faint_text,
        Some(name) if snapshot.movable.contains(name) => palette.accent,
        Some(_) => palette.fixed,
    };
    let hovered = if let Some(Hover::Item(item)) = &canvas.hover { Some(item) } else { None };
    let lit = || canvas.items.iter().chain(hovered);
    for (item, element) in lit().filter_map(|item| Some((item, tappable.sketch.element(item.curve()?)?))) {
        let far = element.curve.tangent(0.0) * AXIS_REACH * view.mm_per_px;
        let points = if element.is_sketch_axis() { vec![(-far).into(), far.into()] } else { element.curve.polyline() };
        over.line(&on_screen(view, frame, points), PICKED_WIDTH, colour_of(item).faded(0.35));
    }
    for element in placed.sketch.elements.iter().filter(|element| !element.is_sketch_axis()) {
        let points = on_screen(view, frame, element.curve.polyline());
        let colour = colour_of(&SketchItem::Curve(element.name.clone()));
        match element.role {
            _ if let Some(point) = element.point() => {
                let (at, colour) = (
                    view.to_screen(frame.to_model(point)),
                    colour_of(&SketchItem::Spot(Spot::Centre(element.name.clone()))),
                );
                for arm in [Vector2::x(), Vector2::y()].map(|way| way * POINT_ARM) {
                    over.line(&[at - arm, at + arm], 1.4, colour);
                }
            }
            Role::Profile => over.line(&points, CURVE_WIDTH, colour),
            Role::Axis => over.dashed(&points, 1.4, colour),
            Role::Construction => over.dashed(&points, 1.0, colour.faded(0.7)),
            Role::Reference => over.line(&points, 1.4, palette.fixed.faded(0.6)),
        }
    }
    let mut ring = |point: Point2, radius: f32, colour: Colour, middle: Colour| {
        let at = view.to_screen(frame.to_model(point));
        over.dot(at, radius, colour);
        over.dot(at, radius - 1.5, middle);
    };
    for (spot, point) in &tappable.own_spots {
        ring(*point, 3.4, colour_of(&SketchItem::Spot(spot.clone())), palette.panel);
    }
    for (item, point) in lit().filter_map(|item| Some((item, tappable.sketch.position(item.spot()?)?))) {
        ring(point, 9.0, colour_of(item).faded(0.3), colour_of(item).faded(0.0));
        ring(point, 3.4, colour_of(item), palette.panel);
    }
    // Loose ends do no harm once something is enclosed.
    if !state.has_profile() {
        placed.sketch.chains().open_ends.iter().for_each(|end| ring(*end, 5.0, palette.warning, palette.panel));
    }
    draw_grip(state, placed, scene);
}

/// Where a point or a curve has been dragged to, tied to where the point is until the worker has caught up.
fn draw_grip(state: &State, placed: &PlacedSketch, Scene { view, palette, over, .. }: &mut Scene) {
    let Some(Command::Sketch(SketchEdit::Drag { grip, to })) = state.link.pending_commands().next() else { return };
    let from = match grip {
        Grip::Spot(spot) => placed.sketch.position(spot),
        Grip::Curve { .. } => None,
        Grip::Curves { .. } => return,
    };
    let tie = on_screen(view, &placed.frame, [Point2::from(*to)].into_iter().chain(from));
    over.dashed(&tie, 1.2, palette.picked);
    over.dot(tie[0], 4.5, palette.picked);
}

/// Says whether the tool in hand shows something else than its ink.
pub fn draw_tool(state: &State, Scene { view, palette, over, .. }: &mut Scene) -> bool {
    let PenTool::Sketch(tool) = state.canvas.tool else { return false };
    match (tool, state.live_drag()) {
        (SketchTool::Lasso, _) => {
            over.dashed(&Vec::from_iter(state.inking.live.iter().map(|it| it.at)), 1.4, palette.picked)
        }
        (SketchTool::Shape(shape), Some((frame, [from, to]))) if from != to => {
            let outline = shape.outline(from, to);
            outline
                .iter()
                .map(Curve::polyline)
                .for_each(|it| over.line(&on_screen(view, &frame, it), CURVE_WIDTH, palette.ink));
        }
        _ => {}
    }
    true
}
