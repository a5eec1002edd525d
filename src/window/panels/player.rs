//! The controls of a replay, and the macro commands of the feature that it is on.

use super::output::PanelOutput;
use super::widgets::{BELOW_CUBE, MARGIN, bar, floating, icon_button, note, scrolled};
use crate::window::intent::Intent;
use crate::window::state::{ReplayControl, State};
use egui::{Align2, RichText, Ui};
use egui_phosphor::regular as icon;

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let Some(replay) = &state.replay else { return };
    let [across, down] = state.viewport.size.map(|side| side as f32);
    let (current, length, mut position) = (replay.current(), replay.ink.len(), replay.position);
    let name = state.snapshot.history.features.get(current).map_or("", |feature| &feature.name);
    let commands = RichText::new(replay.commands.get(current).map_or("", String::as_str)).monospace().size(11.0);
    floating(ui, "macro", Align2::RIGHT_TOP, [-MARGIN, BELOW_CUBE], |ui| {
        egui::Frame::new().inner_margin(8).show(ui, |ui| {
            ui.set_width(300.0);
            ui.set_max_height(down - 240.0);
            ui.label(RichText::new(name).size(16.0));
            ui.label(note(format!("Step {} of {length}, as neutral macro commands", current + 1)));
            scrolled(ui, f32::INFINITY, |ui| drop(ui.label(commands)));
        });
    });
    bar(ui, "player", 0.0, |ui| {
        let play = if replay.is_playing { icon::PAUSE } else { icon::PLAY };
        out.on_tap(icon_button(ui, icon::SKIP_BACK, "Step back (Left)"), Intent::Replay(ReplayControl::Back));
        out.on_tap(icon_button(ui, play, "Play or pause (Space)"), Intent::Replay(ReplayControl::PlayOrPause));
        out.on_tap(icon_button(ui, icon::SKIP_FORWARD, "Step on (Right)"), Intent::Replay(ReplayControl::Forward));
        ui.spacing_mut().slider_width = (across - 400.0).min(460.0);
        let pauses = ui.add(egui::Slider::new(&mut position, 0.0..=length as f64).show_value(false)).dragged();
        out.when(pauses || position != replay.position, Intent::Replay(ReplayControl::Seek { position, pauses }));
        out.on_tap(icon_button(ui, icon::X, "Back to editing (Esc)"), Intent::EndReplay);
    });
}
