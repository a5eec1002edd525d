//! The bar of the open sketch: finishing it, and dimensions and constraints for what is selected.

use super::output::PanelOutput;
use super::widgets::{ABOVE_STATUS, bar, icon_button, main_button, note};
use crate::ink::{Command, SketchEdit};
use crate::sketch::Sketch;
use crate::window::intent::Intent;
use crate::window::state::{CanvasState, KeypadTarget, SketchOffer, State, offers};
use crate::window::wording::capitalised;
use egui::{RichText, Ui, vec2};
use egui_phosphor::regular as icon;

pub fn show(ui: &Ui, State { snapshot, canvas, .. }: &State, out: &mut PanelOutput) {
    let (Some(name), Some(placed)) = (&snapshot.sketch, snapshot.open_sketch()) else { return };
    bar(ui, "sketch bar", ABOVE_STATUS, |ui| {
        if !canvas.items.is_empty() {
            return selection_buttons(ui, &placed.sketch, canvas, out);
        }
        let freedom = if snapshot.movable.is_empty() { "fully constrained " } else { "can still move " };
        ui.label(format!("  {name}"));
        ui.label(RichText::new(freedom).weak());
        out.on_tap(main_button(ui, "Finish"), Command::Finish);
    });
}

fn selection_buttons(ui: &mut Ui, sketch: &Sketch, canvas: &CanvasState, out: &mut PanelOutput) {
    for (label, offer) in offers(sketch, &canvas.items) {
        let button = ui.button(label);
        let above = button.rect.left_top() - vec2(0.0, 330.0);
        let intent = match offer {
            SketchOffer::Dimension(measure) => Intent::OpenKeypad(KeypadTarget::NewDimension(measure), above),
            SketchOffer::Constraint(constraint) => Intent::EditSelection(SketchEdit::Constrain(constraint)),
        };
        out.on_tap(button, intent);
    }
    let is_selected = |name: &&str| canvas.items.iter().any(|item| item.element() == Some(name));
    let holding: Vec<_> = sketch.constraints.iter().filter(|it| it.elements().iter().any(is_selected)).collect();
    if !holding.is_empty() {
        let button = ui.button(format!("Held by {} {}", holding.len(), icon::CARET_UP));
        egui::Popup::menu(&button).align(egui::RectAlign::TOP).gap(8.0).show(|ui| {
            ui.label(note("Tap one to release it"));
            for constraint in holding {
                let release = Intent::EditSelection(SketchEdit::Release(constraint.clone()));
                out.on_tap(ui.button(capitalised(&constraint.to_string())), release);
            }
        });
    }
    let curves = canvas.curves();
    if !curves.is_empty() {
        let guide = ui.button("Construction").on_hover_text("A guide that is no part of the profile");
        out.on_tap(guide, Intent::EditSelection(SketchEdit::Construction(curves.clone())));
        out.on_tap(icon_button(ui, icon::TRASH, "Erase (Delete)"), Intent::EditSelection(SketchEdit::Erase(curves)));
    }
    out.on_tap(icon_button(ui, icon::X, "Deselect (Esc)"), Intent::Deselect);
}
