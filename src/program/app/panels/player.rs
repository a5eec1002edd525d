//! The controls of a replay, and the macro commands of the feature that it is on.

use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, TARGET, floating, icon_button};
use egui::{Align2, RichText, Ui};
use egui_phosphor::regular as icon;

impl App {
    pub(super) fn player(&mut self, ui: &Ui) {
        let Some(replay) = &mut self.replay else { return };
        let [across, down] = self.viewport.size.map(|side| side as f32);
        let (current, length) = (replay.current(), replay.length());
        let name = self.snapshot.history.features.get(current).map_or("", |feature| &feature.name);
        floating(ui, "macro", Align2::RIGHT_TOP, [-MARGIN, 122.0], |ui| {
            egui::Frame::new().inner_margin(8).show(ui, |ui| {
                ui.set_width(300.0);
                ui.set_max_height(down - 240.0);
                ui.label(RichText::new(name).size(16.0));
                ui.label(
                    RichText::new(format!("Step {} of {length}, as neutral macro commands", current + 1))
                        .small()
                        .weak(),
                );
                egui::ScrollArea::vertical().scroll_source(egui::scroll_area::ScrollSource::ALL).show(ui, |ui| {
                    ui.label(
                        RichText::new(replay.commands.get(current).map_or("", String::as_str)).monospace().size(11.0),
                    );
                });
            });
        });
        let ends = floating(ui, "player", Align2::CENTER_BOTTOM, [0.0, -MARGIN], |ui| {
            ui.horizontal(|ui| {
                ui.set_height(TARGET);
                if icon_button(ui, icon::SKIP_BACK, "Step back (Left)").clicked() {
                    replay.step(false);
                }
                if icon_button(ui, if replay.is_playing { icon::PAUSE } else { icon::PLAY }, "Play or pause (Space)")
                    .clicked()
                {
                    replay.toggle();
                }
                if icon_button(ui, icon::SKIP_FORWARD, "Step on (Right)").clicked() {
                    replay.step(true);
                }
                ui.spacing_mut().slider_width = (across - 400.0).min(460.0);
                replay.is_playing &=
                    !ui.add(egui::Slider::new(&mut replay.position, 0.0..=length as f64).show_value(false)).dragged();
                icon_button(ui, icon::X, "Back to editing (Esc)").clicked()
            })
            .inner
        });
        if ends {
            self.end_replay();
        }
    }
}
