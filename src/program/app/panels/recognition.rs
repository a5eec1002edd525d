//! How much of an opened solid became features, and the planes at which the user has it split.

use crate::program::app::origin::Origin;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, colour, floating};
use egui::{Align2, Button, RichText, Ui};

/// How much more time each "Look longer" gives.
const LONGER: u32 = 4;

impl App {
    pub(super) fn recognition_card(&mut self, ui: &Ui) {
        let Some(Origin { reading, .. }) = self.origin.as_ref().filter(|origin| origin.is_a_solid()) else { return };
        let (planes, colours) = (reading.planes.len(), self.feature_colours());
        let imported = colours.iter().filter(|colour| colour.is_none()).count();
        let left = 86.0 + self.pane_width() as f32 + if self.panels.pane.is_open { 22.0 } else { 0.0 };
        floating(ui, "recognition", Align2::LEFT_TOP, [left, MARGIN + 60.0], |ui| {
            egui::Frame::new().inner_margin(6).show(ui, |ui| {
                let all = colours.len();
                ui.label(match imported {
                    0 => RichText::new(format!("All {all} faces belong to features")),
                    _ => RichText::new(format!("{imported} of {all} faces stay imported, in red"))
                        .color(colour(self.palette().fault)),
                });
                ui.checkbox(&mut self.panels.colours_features, "Colour by feature");
                let plane = self.snapshot.frame;
                let split = ui.add_enabled(plane.is_some(), Button::new("Split at the selected face"));
                if split.on_disabled_hover_text("Tap a flat face or a plane first").clicked() {
                    self.read_again(|reading| reading.planes.extend(plane));
                }
                if planes > 0 && ui.button(format!("Forget the splits ({planes})")).clicked() {
                    self.read_again(|reading| reading.planes.clear());
                }
                if imported > 0 && ui.button("Look longer").clicked() {
                    self.read_again(|reading| reading.budget *= LONGER);
                }
            });
        });
    }
}
