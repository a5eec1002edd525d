//! A parameter's chip, which can be dragged, or tapped to type it.

use super::output::PanelOutput;
use super::widgets::{accented, labelled, moved};
use crate::geometry::{Value, Vector2, rounded};
use crate::history::Quantity;
use crate::ink::Command;
use crate::window::intent::Intent;
use crate::window::state::{KeypadTarget, State, quantity_of, value_of};
use egui::{Button, Sense, Ui};

/// Where a chip stands.
#[derive(Clone, Copy)]
pub enum ChipPlace {
    InList,
    /// It stands out, and may have its own change of value for a pixel's drag.
    ByStroke(Option<Vector2>),
}

pub fn value_row(ui: &mut Ui, label: &str, parameter: &str, state: &State, out: &mut PanelOutput) {
    labelled(ui, label, |ui| _ = ui.push_id(parameter, |ui| chip(ui, parameter, ChipPlace::InList, state, out)));
}

pub fn chip(ui: &mut Ui, parameter: &str, place: ChipPlace, state: &State, out: &mut PanelOutput) {
    let value = state.link.pending_number(parameter).map(Value::from).or_else(|| value_of(&state.snapshot, parameter));
    let quantity = quantity_of(&state.snapshot, parameter);
    let text = value.as_ref().map_or("Set…".into(), |value| {
        format!("{}{}", if value.formula.is_some() { "= " } else { "" }, state.unit().value(value.number, quantity))
    });
    let (button, own_rate) = match place {
        ChipPlace::InList => (Button::new(text), None),
        ChipPlace::ByStroke(rate) => (accented(ui, &text), rate),
    };
    let button = button.wrap_mode(egui::TextWrapMode::Extend).sense(Sense::click_and_drag());
    let response = ui.add(button).on_hover_text("Tap to type, or drag");
    out.type_on_tap(&response, KeypadTarget::Parameter(parameter.into()));
    // A drag would silently replace a formula.
    if let Some(value) = value.filter(|value| value.formula.is_none() && response.drag_started()) {
        ui.data_mut(|data| data.insert_temp(response.id, [value.number; 2]));
    }
    let Some([start, mut now]) = ui.data_mut(|data| data.remove_temp::<[f64; 2]>(response.id)) else { return };
    let mm_per_px = state.viewport.view().mm_per_px;
    let rightward = match quantity {
        Some(Quantity::Length) => mm_per_px / 2.0,
        Some(Quantity::Angle) => 0.5,
        Some(Quantity::Count) | None => 0.08,
    };
    now += own_rate.unwrap_or(Vector2::x() * rightward).dot(&moved(response.drag_delta()));
    // A size never passes through zero by dragging.
    let kept = if start > 0.0 { now.max(1e-6) } else { now };
    let value = match quantity {
        Some(Quantity::Length) => state.unit().round(kept, mm_per_px),
        _ => kept.round().max(start.min(1.0)),
    };
    let set = Command::Set { name: parameter.into(), value: rounded(value, 6).to_string() };
    if response.dragged() {
        ui.data_mut(|data| data.insert_temp(response.id, [start, now]));
        out.when(response.drag_delta() != egui::Vec2::ZERO, Intent::Preview(Some(set)));
    } else if response.drag_stopped() {
        out.intents.push(set.into());
    }
}
