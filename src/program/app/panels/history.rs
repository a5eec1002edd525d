//! The history: a row for each feature, the rollback bar, and the named parameters.

use super::editor::Target;
use super::toolbar::icon_of;
use crate::display::Status;
use crate::history::{Operation, Quantity};
use crate::ink::Command;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, colour, floating, number};
use egui::{Align, Align2, FontId, Layout, RichText, Sense, Ui, vec2};
use egui_phosphor::regular as icon;

const WIDTH: f32 = 256.0;
const TOP: f32 = 122.0;
const ROW: f32 = 30.0;

impl App {
    pub(super) fn history_panel(&mut self, ui: &Ui) {
        let history = &self.snapshot.history;
        if history.features.is_empty() && history.variables.is_empty() {
            return;
        }
        let height = self.viewport.size[1] as f32 - TOP - 70.0;
        floating(ui, "history", Align2::RIGHT_TOP, [-MARGIN, TOP], |ui| {
            ui.set_width(WIDTH);
            ui.set_max_height(height);
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.horizontal(|ui| {
                ui.label(RichText::new("  History").weak());
                let add = ui
                    .with_layout(Layout::right_to_left(Align::Center), |ui| {
                        ui.add(egui::Button::new(RichText::new("+ Parameter").small()).frame_when_inactive(false))
                    })
                    .inner;
                if add.clicked() {
                    self.edit(Target::NewVariable, add.rect.left_bottom());
                }
            });
            egui::ScrollArea::vertical().max_height(height).scroll_source(egui::scroll_area::ScrollSource::ALL).show(
                ui,
                |ui| {
                    for name in
                        self.snapshot.history.variables.iter().map(|variable| variable.name.clone()).collect::<Vec<_>>()
                    {
                        self.value_row(ui, &format!("  {}  {name}", icon::FUNCTION), &name);
                    }
                    for place in 0..self.snapshot.history.features.len() {
                        if place == self.snapshot.states.len()
                            && ui
                                .add_sized(
                                    [WIDTH, ROW],
                                    egui::Button::new(format!(
                                        "Rolled back to here  ·  {} Roll to end",
                                        icon::ARROW_DOWN
                                    ))
                                    .selected(true),
                                )
                                .clicked()
                        {
                            self.command(Command::RollBack(None));
                        }
                        self.feature_row(ui, place);
                    }
                },
            );
        });
    }

    pub(super) fn value_row(&mut self, ui: &mut Ui, label: &str, parameter: &str) {
        ui.horizontal(|ui| {
            ui.label(label);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.push_id(parameter, |ui| self.value_chip(ui, parameter, None, false))
            });
        });
    }

    fn feature_row(&mut self, ui: &mut Ui, place: usize) {
        let (feature, state, palette) =
            (&self.snapshot.history.features[place], self.snapshot.states.get(place), self.palette());
        let is_chosen = self.panels.chosen.as_ref() == Some(&feature.name);
        let has_trouble =
            state.is_some_and(|(status, warnings)| matches!(status, Status::Failed(_)) || !warnings.is_empty());
        let (rect, response) = ui.allocate_exact_size(vec2(WIDTH, ROW), Sense::click());
        if ui.is_rect_visible(rect) {
            let (ink, mark) = match state {
                Some((Status::Failed(_), _)) => (palette.fault, icon::WARNING_CIRCLE),
                Some((Status::Ok, _)) if has_trouble => (palette.warning, icon::WARNING),
                Some((Status::Ok, _)) if self.snapshot.sketch.as_ref() == Some(&feature.name) => {
                    (palette.accent, icon::PENCIL_SIMPLE)
                }
                Some((Status::Ok, _)) => (palette.text, icon_of(feature.operation.kind())),
                _ => (
                    palette.faint_text.faded(0.7),
                    if feature.suppressed { icon::EYE_SLASH } else { icon_of(feature.operation.kind()) },
                ),
            };
            let painter = ui.painter();
            painter.rect_filled(rect, 7, colour(palette.raised.faded(f32::from(is_chosen || response.hovered()))));
            painter.text(
                rect.left_center() + vec2(17.0, 0.0),
                Align2::CENTER_CENTER,
                mark,
                FontId::proportional(17.0),
                colour(ink),
            );
            let first = feature.operation.values().into_iter().next().filter(|_| feature.operation.kind() != "sketch");
            let value = match (&feature.operation, first) {
                (Operation::Extrude(it), _) if it.first.is_through_all() => "through".into(),
                (_, first) => first.map_or(String::new(), |(name, value)| {
                    number(value.number) + feature.operation.quantity_of(name).map_or("", Quantity::suffix)
                }),
            };
            let value = painter.text(
                rect.right_center() - vec2(8.0, 0.0),
                Align2::RIGHT_CENTER,
                value,
                FontId::proportional(12.5),
                colour(palette.faint_text),
            );
            let room = painter.with_clip_rect(rect.with_max_x(value.left() - 6.0));
            room.text(
                rect.left_center() + vec2(34.0, 0.0),
                Align2::LEFT_CENTER,
                feature.name.replace(char::is_control, " "),
                FontId::proportional(14.0),
                colour(ink),
            );
        }
        if response.clicked() {
            self.panels.chosen = (!is_chosen).then(|| feature.name.clone());
        }
        if is_chosen || has_trouble {
            egui::Frame::new()
                .inner_margin(egui::Margin::symmetric(8, 5))
                .show(ui, |ui| ui.push_id(place, |ui| self.feature_details(ui, place, is_chosen)));
        }
    }
}
