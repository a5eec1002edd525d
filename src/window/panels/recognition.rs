//! How much of an opened solid became features, and the planes at which the user has it split.

use super::drawing::LEFT;
use super::output::PanelOutput;
use super::widgets::{BELOW_MENU, floating};
use crate::window::intent::Intent;
use crate::window::state::{Recovery, State};
use egui::{Align2, Button, RichText, Ui};

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let Some(Recovery { choices, tracing: None, .. }) = &state.recovery else { return };
    let (colours, plane, splits) = (state.feature_colours(), state.snapshot.frame, choices.planes.len());
    let (all, imported) = (colours.len(), colours.iter().filter(|colour| colour.is_none()).count());
    let (mut is_coloured, mut wanted) = (state.colours_features, choices.clone());
    let contents = |ui: &mut Ui| {
        ui.label(match imported {
            0 => RichText::new(format!("All {all} faces belong to features")),
            _ => RichText::new(format!("{imported} of {all} faces stay imported, in red")).color(state.palette().fault),
        });
        out.when(ui.checkbox(&mut is_coloured, "Colour by feature").changed(), Intent::ColourFeatures(is_coloured));
        let split = ui.add_enabled(plane.is_some(), Button::new("Split at the selected face"));
        if split.on_disabled_hover_text("Tap a flat face or a plane first").clicked() {
            wanted.planes.extend(plane);
        }
        if splits > 0 && ui.button(format!("Forget the splits ({splits})")).clicked() {
            wanted.planes.clear();
        }
        wanted.extensions += u32::from(imported > 0 && ui.button("Look longer").clicked());
    };
    let at = [LEFT + if state.pane.is_open { state.pane_width() as f32 + 22.0 } else { 0.0 }, BELOW_MENU];
    floating(ui, "recognition", Align2::LEFT_TOP, at, |ui| _ = egui::Frame::new().inner_margin(6).show(ui, contents));
    out.when(wanted != *choices, Intent::ReadAgain(wanted));
}
