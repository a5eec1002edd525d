//! What a stroke or a tap does with the tool in hand, and what keys do to the selection.

use super::editing::{command, replace_board, send};
use super::sketch_tools::{cancel_stroke, use_tool};
use crate::display::TAP_REACH;
use crate::display::drawing::Style;
use crate::geometry::{Point2, rounded};
use crate::history::BasePlane;
use crate::ink::{Command, Event, Sample, SketchEdit, Stroke};
use crate::window::state::{PenTool, State, is_in_region};
use crate::window::wording::sentence;

pub fn finish_stroke(state: &mut State) {
    let samples = std::mem::take(&mut state.inking.live);
    let path = samples.iter().map(|sample| sample.at);
    match state.canvas.tool {
        _ if state.board.is_open => draw_on_board(state, path),
        PenTool::Erase => erase_along(state, &Vec::from_iter(path)),
        PenTool::Sketch(tool) => use_tool(state, tool, &Vec::from_iter(path)),
        PenTool::Draw | PenTool::Select => send_stroke(state, samples),
    }
}

pub fn send_stroke(state: &mut State, samples: Vec<Sample>) {
    if let Ok(stroke) = Stroke::new(samples) {
        state.canvas.items.clear();
        // Its runners-up would now be taken for this stroke's.
        state.messages.hide_hint();
        send(state, Event::Stroke(stroke.clone()));
        let event = state.link.last_asked_event();
        state.inking.wait(event, state.viewport.view(), stroke);
        if state.file.is_opening() {
            state.inking.settle(event, None);
        }
    }
}

fn draw_on_board(state: &mut State, path: impl Iterator<Item = Point2>) {
    let (view, mut board) = (state.viewport.view(), state.board.current.clone());
    let points: Vec<Point2> = path.filter_map(|at| view.to_sketch(at, &BasePlane::Xy.frame())).collect();
    let style = if state.board.draws_hidden { Style::Hidden } else { Style::Visible };
    state.messages.complaint = None;
    match state.canvas.tool {
        PenTool::Erase => board.erase(&points, view.mm_per_px),
        _ if points.len() < 2 => {}
        _ => state.messages.complaint = board.draw(&points, view.mm_per_px, style).err().as_ref().map(sentence),
    }
    replace_board(state, board);
}

fn erase_along(state: &mut State, path: &[Point2]) {
    let (Some(placed), view) = (state.snapshot.open_sketch(), state.viewport.view()) else { return };
    let path = path.iter().filter_map(|at| view.to_sketch(*at, &placed.frame));
    let path = path.map(|point| [point.x, point.y].map(|part| rounded(part, 4))).collect();
    command(state, Command::Sketch(SketchEdit::Trim { path, reach: TAP_REACH * view.mm_per_px }));
}

pub fn tap(state: &mut State, at: Point2) {
    state.messages.complaint = None;
    let point = state.snapshot.frame.and_then(|frame| state.viewport.view().to_sketch(at, &frame));
    let is_on_region = point.is_some_and(|point| is_in_region(&state.snapshot, point, false));
    let (tapped, items) = (state.sketch_item_at(at), &mut state.canvas.items);
    let act = |action: &str| Command::Act { action: action.into(), at: Some(at.into()) };
    match (tapped, state.canvas.tool) {
        (_, PenTool::Erase) => command(state, act("erase")),
        (_, PenTool::Sketch(tool)) => use_tool(state, tool, &[at]),
        (Some(item), _) if items.contains(&item) => items.retain(|known| *known != item),
        (Some(item), _) => {
            items.push(item);
            state.messages.hide_hint();
        }
        _ if !items.is_empty() => items.clear(),
        _ if is_on_region => command(state, act("select")),
        (None, PenTool::Select) => command(state, Command::Pick { at: at.into() }),
        (None, PenTool::Draw) => send_stroke(state, vec![at.into()]),
    }
}

pub fn delete_selection(state: &mut State) {
    let curves = state.canvas.own_curves();
    if !curves.is_empty() {
        command(state, Command::Sketch(SketchEdit::Erase(curves)));
    } else if let Some(feature) = state.canvas.feature.take() {
        command(state, Command::Delete { feature });
    }
}

pub fn step_out(state: &mut State) {
    if let PenTool::Sketch(_) = state.canvas.tool {
        cancel_stroke(state);
        return state.canvas.tool = PenTool::Draw;
    }
    let had_something = state.messages.complaint.take().is_some()
        | state.canvas.feature.take().is_some()
        | !std::mem::take(&mut state.canvas.items).is_empty();
    state.messages.hide_hint();
    state.aids.touched = None;
    let can_finish =
        state.snapshot.repicking.is_some() || state.snapshot.frame.is_some() || !state.snapshot.edges.is_empty();
    if !had_something && std::mem::take(&mut state.canvas.tool) == PenTool::Draw && can_finish {
        command(state, Command::Finish);
    }
}
