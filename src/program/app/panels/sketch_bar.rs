//! The bar of the open sketch: finishing it, and dimensions and constraints for what is selected.

use super::capitalised;
use super::editor::Target;
use crate::ink::{Command, SketchEdit};
use crate::program::app::selection::{Item, Offer, offers};
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, floating, icon_button, main_button};
use crate::sketch::Sketch;
use egui::{Align2, RichText, Ui};
use egui_phosphor::regular as icon;

impl App {
    pub(super) fn sketch_bar(&mut self, ui: &Ui) {
        let (Some(name), Some(placed)) = (self.snapshot.sketch.clone(), self.snapshot.open_sketch()) else { return };
        let sketch = (!self.canvas.items.is_empty()).then(|| placed.sketch.clone());
        floating(ui, "sketch bar", Align2::CENTER_BOTTOM, [0.0, -MARGIN - 38.0], |ui| {
            ui.horizontal(|ui| {
                ui.set_height(crate::program::app::style::TARGET);
                match sketch {
                    Some(sketch) => self.selection_buttons(ui, &sketch),
                    None => {
                        ui.label(format!("  {name}"));
                        ui.label(
                            RichText::new(if self.snapshot.movable.is_empty() {
                                "fully constrained "
                            } else {
                                "can still move "
                            })
                            .weak(),
                        );
                        if main_button(ui, "Finish").clicked() {
                            self.command(Command::Finish);
                        }
                    }
                }
            });
        });
    }

    fn selection_buttons(&mut self, ui: &mut Ui, sketch: &Sketch) {
        let mut edit = None;
        for (label, offer) in offers(sketch, &self.canvas.items) {
            let button = ui.button(label);
            match offer {
                _ if !button.clicked() => {}
                Offer::Dimension(measure) => {
                    self.edit(Target::NewDimension(measure), button.rect.left_top() - egui::vec2(0.0, 330.0))
                }
                Offer::Constraint(constraint) => edit = Some(SketchEdit::Constrain(constraint)),
            }
        }
        let is_selected =
            |name: &&str| self.canvas.items.iter().filter_map(Item::element).any(|element| element == *name);
        let holding: Vec<_> =
            sketch.constraints.iter().filter(|constraint| constraint.elements().iter().any(is_selected)).collect();
        if !holding.is_empty() {
            egui::Popup::menu(&ui.button(format!("Held by {} {}", holding.len(), icon::CARET_UP)))
                .align(egui::RectAlign::TOP)
                .gap(8.0)
                .show(|ui| {
                    ui.label(RichText::new("Tap one to release it").small().weak());
                    for constraint in holding
                        .into_iter()
                        .filter(|constraint| ui.button(capitalised(&constraint.to_string())).clicked())
                    {
                        edit = Some(SketchEdit::Release(constraint.clone()));
                    }
                });
        }
        let curves = self.canvas.selected_curves();
        if !curves.is_empty()
            && ui.button("Construction").on_hover_text("A guide that is no part of the profile").clicked()
        {
            edit = Some(SketchEdit::Construction(curves.clone()));
        }
        if !curves.is_empty() && icon_button(ui, icon::TRASH, "Erase (Delete)").clicked() {
            edit = Some(SketchEdit::Erase(curves));
        }
        if icon_button(ui, icon::X, "Deselect (Esc)").clicked() || edit.is_some() {
            self.canvas.items.clear();
        }
        edit.into_iter().for_each(|edit| self.command(Command::Sketch(edit)));
    }
}
