//! How the last stroke was read, its other readings, and the value that it left.

use super::output::PanelOutput;
use super::values::{ChipPlace, chip};
use super::widgets::{pill, pos};
use crate::geometry::Point2;
use crate::ink::Command;
use crate::window::kinds::growth_of;
use crate::window::state::State;
use crate::window::wording::capitalised;
use egui::{Align2, FontId, Pos2, Rect, Ui, pos2, vec2};

const MOST_OTHER_READINGS: usize = 3;
const TEXT: f32 = 13.0;
/// Pixels between the stroke and its hint, and between the hint's parts.
const CLEARANCE: f32 = 22.0;
const GAP: f32 = 5.0;

/// Above the stroke and on the side away from the hand, which lies below the pen and to one side.
pub fn hint_corner(state: &State, width: f32) -> Pos2 {
    let [across, down] = state.viewport.size.map(|side| side as f32);
    let top_middle = Rect::from_center_size(pos2(across / 2.0, 150.0), vec2(width, 0.0));
    let boxed = |[low, high]: [Point2; 2]| Rect::from_min_max(pos(low), pos(high));
    let stroke = state.messages.hinted_stroke.map_or(top_middle, |it| boxed(it.bounds(&state.viewport.view())));
    let left = if state.preferences.left_handed { stroke.right() - 40.0 } else { stroke.left() + 40.0 - width };
    let middle = (stroke.top() - CLEARANCE - 14.0).clamp(130.0, (down - 90.0).max(130.0));
    let [near, far] = state.margins().map(|margin| margin as f32);
    pos2(left.min(across - far - width).max(near + 10.0), middle)
}

/// The nearest row above that covers no label, or else the nearest below.
pub fn clear_of_labels(corner: Pos2, width: f32, out: &PanelOutput) -> Pos2 {
    const STEP: f32 = 8.0;
    const HIGHEST: f32 = 84.0;
    let rows = |way: f32| (0..60u8).map(move |step| corner + vec2(0.0, way * STEP * f32::from(step)));
    let is_clear = |at: &Pos2| {
        let row = Align2::LEFT_CENTER.anchor_size(*at, vec2(width, 32.0));
        out.labels.iter().all(|(label, _)| !label.intersects(row))
    };
    rows(-1.0).take_while(|at| at.y >= HIGHEST).chain(rows(1.0)).find(is_clear).unwrap_or(corner)
}

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let is_idle = state.inking.live.is_empty() && state.taken_number().is_none();
    let Some(until) = state.messages.hint_until.filter(|_| is_idle) else { return };
    let (hint, palette) = (&state.snapshot.hint, state.palette());
    if hint.parameter.is_none() {
        ui.ctx().request_repaint_after_secs((until - state.seconds).max(0.0) as f32);
    }
    let taken = (!hint.label.is_empty()).then(|| capitalised(&hint.label));
    let others = hint.choices.iter().map(|it| capitalised(it)).enumerate().filter(|(place, _)| *place != hint.taken);
    let others: Vec<_> = others.take(MOST_OTHER_READINGS).collect();
    let laid =
        |text: &String| ui.painter().layout_no_wrap(text.clone(), FontId::proportional(TEXT), palette.text.into());
    let widths = taken.iter().chain(others.iter().map(|it| &it.1)).map(|text| laid(text).size().x + TEXT * 1.2 + GAP);
    let width = widths.sum::<f32>() + if hint.parameter.is_some() { 96.0 } else { 0.0 };
    let mut at = clear_of_labels(hint_corner(state, width), width, out);
    if let Some(text) = taken {
        at.x = pill(ui, at, Align2::LEFT_CENTER, &text, TEXT, [palette.panel, palette.text]).right() + GAP;
    }
    if let Some(parameter) = &hint.parameter {
        at.x += fresh_chip(ui, parameter, at, state, out) + GAP;
    }
    for (place, text) in others {
        let rect = pill(ui, at, Align2::LEFT_CENTER, &text, TEXT, [palette.faint_text, palette.panel]);
        out.labels.push((rect, Command::Reread(place).into()));
        at.x = rect.right() + GAP;
    }
}

/// Gives its width. An extent's is dragged the way that its feature grows on the screen.
fn fresh_chip(ui: &Ui, parameter: &str, at: Pos2, state: &State, out: &mut PanelOutput) -> f32 {
    let (history, view) = (&state.snapshot.history, state.viewport.view());
    let growth = parameter.rsplit_once('.').and_then(|(feature, _)| growth_of(history.feature(feature)?, history));
    let one_mm = growth.filter(|way| !view.sees_end_on(*way)).map(|way| view.screen_vector(way));
    let place = ChipPlace::ByStroke(one_mm.map(|mm| mm / mm.norm_squared()));
    let area = egui::Area::new("fresh value".into()).pivot(Align2::LEFT_CENTER).fixed_pos(at).fade_in(false);
    let rect = area.show(ui.ctx(), |ui| chip(ui, parameter, place, state, out)).response.rect;
    out.fresh_value = Some((rect, parameter.into()));
    rect.width()
}
