//! The history: a row for each feature, the rollback bar, and the named parameters.

use super::bodies;
use super::feature::{editor, troubles};
use super::layout::Layout;
use super::output::PanelOutput;
use super::values::value_row;
use super::widgets::{BELOW_CUBE, MARGIN, floating, paint_text, scrolled};
use crate::display::Status;
use crate::ink::Command;
use crate::window::intent::Intent;
use crate::window::kinds::{icon_of, summary_of};
use crate::window::state::{KeypadTarget, State};
use egui::{Align2, Button, RichText, Sense, Ui, Vec2, vec2};
use egui_phosphor::regular as icon;

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    // In a narrow window the bars at the foot reach under it.
    let foot = if state.is_narrow() { 240.0 } else { 70.0 };
    let (history, height) = (&state.snapshot.history, state.viewport.size[1] as f32 - BELOW_CUBE - foot);
    let row = Layout::of(ui).row();
    if history.features.is_empty() && history.variables.is_empty() {
        return;
    }
    floating(ui, "history", Align2::RIGHT_TOP, [-MARGIN, BELOW_CUBE], |ui| {
        if state.is_history_folded() {
            return fold_button(ui, state, out);
        }
        ui.set_width(row.x);
        ui.set_max_height(height);
        ui.spacing_mut().item_spacing.y = 1.0;
        let add = Button::new(RichText::new("+ Parameter").small()).frame_when_inactive(false);
        ui.horizontal(|ui| {
            fold_button(ui, state, out);
            let from_right = egui::Layout::right_to_left(egui::Align::Center);
            ui.with_layout(from_right, |ui| out.type_on_tap(&ui.add(add), KeypadTarget::NewVariable));
        });
        scrolled(ui, (height - bodies::height(ui, state)).max(row.y), |ui| {
            for name in history.variables.iter().map(|variable| &variable.name) {
                value_row(ui, &format!("  {}  {name}", icon::FUNCTION), name, state, out);
            }
            for place in 0..history.features.len() {
                if place == state.snapshot.states.len() {
                    let bar = Button::new(format!("Rolled back to here  ·  {} Roll to end", icon::ARROW_DOWN));
                    out.on_tap(ui.add_sized(row, bar.selected(true)), Command::RollBack(None));
                }
                feature_row(ui, place, state, out);
            }
        });
        bodies::list(ui, state, out);
    });
    let candidate = out.candidate.take();
    out.when(candidate != state.canvas.candidate, Intent::ShowCandidate(candidate));
}

/// Folded, it still shows that a feature has failed.
fn fold_button(ui: &mut Ui, state: &State, out: &mut PanelOutput) {
    let is_folded = state.is_history_folded();
    let words = RichText::new(format!("History {}", if is_folded { icon::CARET_DOWN } else { icon::CARET_UP }));
    let has_failure = state.snapshot.states.iter().any(|(status, _)| matches!(status, Status::Failed(_)));
    let words = if is_folded && has_failure { words.color(state.palette().fault) } else { words.weak() };
    let button = Button::new(words).frame_when_inactive(false).wrap_mode(egui::TextWrapMode::Extend);
    out.on_tap(ui.add(button), Intent::FoldHistory(!is_folded));
}

fn feature_row(ui: &mut Ui, place: usize, state @ State { snapshot, .. }: &State, out: &mut PanelOutput) {
    let (feature, built, palette) = (&snapshot.history.features[place], snapshot.states.get(place), state.palette());
    let is_chosen = state.canvas.feature.as_ref() == Some(&feature.name);
    let has_trouble =
        built.is_some_and(|(status, warnings)| matches!(status, Status::Failed(_)) || !warnings.is_empty());
    let (rect, response) = ui.allocate_exact_size(Layout::of(ui).row(), Sense::click());
    if ui.is_rect_visible(rect) {
        let (painter, left, own) = (ui.painter(), rect.left_center(), icon_of(feature.operation.description()));
        let (ink, glyph) = match built.map(|(status, _)| status) {
            Some(Status::Failed(_)) => (palette.fault, icon::WARNING_CIRCLE),
            Some(Status::Ok) if has_trouble => (palette.warning, icon::WARNING),
            Some(Status::Ok) if snapshot.sketch.as_ref() == Some(&feature.name) => {
                (palette.accent, icon::PENCIL_SIMPLE)
            }
            Some(Status::Ok) => (palette.text, own),
            _ => (palette.faint_text.faded(0.7), if feature.suppressed { icon::EYE_SLASH } else { own }),
        };
        painter.rect_filled(rect, 7, palette.raised.faded(f32::from(is_chosen || response.hovered())));
        paint_text(painter, left + vec2(17.0, 0.0), Align2::CENTER_CENTER, glyph, 17.0, ink);
        let (right, name) = (rect.right_center() - vec2(8.0, 0.0), feature.name.replace(char::is_control, " "));
        let value = paint_text(
            painter,
            right,
            Align2::RIGHT_CENTER,
            &summary_of(feature, state.unit()),
            12.5,
            palette.faint_text,
        );
        let room = painter.with_clip_rect(rect.with_max_x(value.left() - 6.0));
        paint_text(&room, left + vec2(34.0, 0.0), Align2::LEFT_CENTER, &name, 14.0, ink);
    }
    if response.clicked() {
        out.intents.push(Intent::SelectFeature((!is_chosen).then(|| feature.name.clone())));
    }
    let details = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        troubles(ui, place, state, out);
        if is_chosen {
            editor(ui, place, state, out);
        }
    };
    if is_chosen || has_trouble {
        egui::Frame::new().inner_margin(egui::Margin::symmetric(8, 5)).show(ui, |ui| ui.push_id(place, details));
    }
}
