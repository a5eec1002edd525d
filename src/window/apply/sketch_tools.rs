//! What a drag or a tap does with one of the sketch's tools.

use super::editing::command;
use crate::geometry::{Point2, range};
use crate::ink::recognize::Figure;
use crate::ink::{Command, SketchEdit};
use crate::sketch::{Grip, Spot};
use crate::window::state::{CleanShape, PenTool, SketchItem, SketchTool, State};

/// The tangent of 7°. A drag that is this near to level or upright is meant so.
const LEVEL: f64 = 0.12;

pub fn use_tool(state: &mut State, tool: SketchTool, path: &[Point2]) {
    let (Some(from), Some(to), view) = (path.first(), path.last(), state.viewport.view()) else { return };
    if let (SketchTool::Lasso, Some(frame)) = (tool, state.snapshot.frame) {
        let lasso = Vec::from_iter(path.iter().filter_map(|at| view.to_sketch(*at, &frame)));
        (state.canvas.items, state.canvas.tool) = (state.canvas.tappable.curves_inside(&lasso), PenTool::Draw);
        state.messages.hide_hint();
    } else if let Some(edit) = edit_for(tool, state, *from, *to) {
        (state.canvas.items, state.canvas.tool) = (Vec::new(), PenTool::Draw);
        command(state, Command::Sketch(edit));
        if let Some(shape) = shape_of(tool, state, [*from, *to]).filter(|_| !state.file.is_opening()) {
            state.inking.wait_as(state.link.last_asked_event(), view, shape);
        }
    } else {
        state.link.preview(None);
    }
}

/// What a shape's tool showed during the drag, which stays until the worker has answered.
fn shape_of(tool: SketchTool, state: &State, drag: [Point2; 2]) -> Option<CleanShape> {
    let (SketchTool::Shape(shape), view) = (tool, state.viewport.view()) else { return None };
    let frame = state.frame_at(&view, drag[0]);
    let curves = shape.outline(view.to_sketch(drag[0], &frame)?, view.to_sketch(drag[1], &frame)?);
    Some(CleanShape { frame, figure: Figure { closed: curves.len() > 1, curves } })
}

/// Shows what the tool would do if the pen lifted now.
pub fn preview_tool(state: &mut State) {
    if let PenTool::Sketch(tool @ (SketchTool::Move | SketchTool::Offset | SketchTool::Row(_))) = state.canvas.tool
        && let [first, .., last] = &state.inking.live[..]
    {
        let edit = edit_for(tool, state, first.at, last.at);
        state.link.preview(edit.map(Command::Sketch));
    }
}

pub fn cancel_stroke(state: &mut State) {
    if !std::mem::take(&mut state.inking.live).is_empty() && matches!(state.canvas.tool, PenTool::Sketch(_)) {
        state.link.preview(None);
    }
}

/// The edit for a drag between two pixels. In a tap they are the same.
fn edit_for(tool: SketchTool, state: &State, from: Point2, to: Point2) -> Option<SketchEdit> {
    let (view, canvas, curves) = (state.viewport.view(), &state.canvas, state.canvas.curves());
    let on_sketch = |pixel| view.to_sketch(pixel, &state.snapshot.frame?);
    let rounded = |mm: f64| state.unit().round(mm, view.mm_per_px);
    let dragged = || {
        let by = (from != to).then_some(on_sketch(to)? - on_sketch(from)?)?;
        Some(by.map(|part| if part.abs() < LEVEL * by.amax() { 0.0 } else { rounded(part) }))
    };
    let tapped = || canvas.tappable.item_at(&state.snapshot, &view, to, tool == SketchTool::Mirror);
    Some(match tool {
        SketchTool::Shape(shape) => {
            (from != to).then_some(SketchEdit::Shape { shape, from: from.into(), to: to.into() })?
        }
        SketchTool::Point => SketchEdit::Point { at: to.into() },
        SketchTool::Project => SketchEdit::Project { at: to.into() },
        SketchTool::Lasso => return None,
        SketchTool::Move => {
            let grip = Grip::Curves { elements: canvas.own_curves(), from: Point2::origin() };
            SketchEdit::Drag { grip, to: dragged()?.into() }
        }
        SketchTool::Mirror => SketchEdit::Mirror { curves, line: tapped()?.element()?.into() },
        SketchTool::Offset => {
            let (toward, sketch) = (on_sketch(to)?, &canvas.tappable.sketch);
            let [nearest, _] =
                range(curves.iter().filter_map(|it| Some(sketch.element(it)?.curve.distance_to(toward))));
            SketchEdit::Offset { curves, distance: rounded(nearest), toward: toward.into() }
        }
        SketchTool::Row(count) => SketchEdit::LinearPattern { curves, step: dragged()?.into(), count },
        SketchTool::Ring(count) => {
            let centre = match tapped()? {
                SketchItem::Spot(spot) => spot,
                SketchItem::Curve(round) => Spot::Centre(round),
            };
            SketchEdit::CircularPattern { curves, centre, count }
        }
    })
}
