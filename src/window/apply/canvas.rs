//! What a stroke or a tap does with the tool in hand, and what keys do to the selection.

use super::editing::{command, replace_board, send};
use crate::display::drawing::Style;
use crate::geometry::Point2;
use crate::history::BasePlane;
use crate::ink::{Command, Event, Sample, SketchEdit, Stroke};
use crate::window::state::{PenTool, SketchItem, State};
use crate::window::wording::sentence;
use std::collections::BTreeSet;

/// The eraser's path is tried at points this many pixels apart.
const ERASER_STEP: f64 = 5.0;

pub fn finish_stroke(state: &mut State) {
    let samples = std::mem::take(&mut state.inking.live);
    let path = samples.iter().map(|sample| sample.at);
    match state.canvas.tool {
        _ if state.board.is_open => draw_on_board(state, path),
        PenTool::Erase => erase_along(state, &Vec::from_iter(path)),
        PenTool::Draw | PenTool::Select => send_stroke(state, samples),
    }
}

fn send_stroke(state: &mut State, samples: Vec<Sample>) {
    if let Ok(stroke) = Stroke::new(samples.clone()) {
        state.inking.wait(samples, state.viewport.view());
        state.canvas.items.clear();
        send(state, Event::Stroke(stroke));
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
    let steps = |pair: &[Point2]| {
        let (from, to, count) = (pair[0], pair[1], ((pair[1] - pair[0]).norm() / ERASER_STEP).ceil() as usize);
        (0..=count).map(move |step| from.lerp(&to, step as f64 / count.max(1) as f64))
    };
    let touched = path.windows(2).flat_map(steps).filter_map(|at| SketchItem::at(placed, &view, at));
    let curves: BTreeSet<String> = touched.filter_map(|item| item.curve().cloned()).collect();
    if !curves.is_empty() {
        command(state, Command::Sketch(SketchEdit::Erase(curves.into_iter().collect())));
    }
}

pub fn tap(state: &mut State, at: Point2) {
    state.messages.complaint = None;
    let tapped = state.snapshot.open_sketch().and_then(|placed| SketchItem::at(placed, &state.viewport.view(), at));
    let items = &mut state.canvas.items;
    match (tapped, state.canvas.tool) {
        (_, PenTool::Erase) => command(state, Command::Act { action: "erase".into(), at: Some(at.into()) }),
        (Some(item), _) if items.contains(&item) => items.retain(|known| *known != item),
        (Some(item), _) => {
            items.push(item);
            state.messages.hide_hint();
        }
        _ if !items.is_empty() => items.clear(),
        (None, PenTool::Select) => command(state, Command::Pick { at: at.into() }),
        (None, PenTool::Draw) => send_stroke(state, vec![at.into()]),
    }
}

pub fn delete_selection(state: &mut State) {
    let curves = state.canvas.curves();
    if !curves.is_empty() {
        command(state, Command::Sketch(SketchEdit::Erase(curves)));
    } else if let Some(feature) = state.canvas.feature.take() {
        command(state, Command::Delete { feature });
    }
}

pub fn step_out(state: &mut State) {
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
