//! One feature, unfolded in the history: what went wrong, its values and settings, and what can be done to it.

use super::editor::Target;
use super::{capitalised, sentence};
use crate::display::Status;
use crate::history::{EdgeName, FaceName, Feature, Setting};
use crate::ink::Command;
use crate::program::app::state::App;
use crate::program::app::style::{colour, tile};
use egui::{Align, Layout, RichText, Sense, Ui, Vec2};
use egui_phosphor::regular as icon;

const MOST_CANDIDATES: usize = 4;

fn described(name: &str) -> Option<String> {
    name.parse::<EdgeName>()
        .map(|edge| edge.described())
        .or_else(|_| name.parse::<FaceName>().map(|face| face.described()))
        .ok()
}

/// A message with its persistent names put into words.
pub(super) fn in_words(message: &str) -> String {
    let pieces = message.split('`').enumerate();
    pieces
        .map(
            |(index, piece)| {
                if index % 2 == 0 { piece.into() } else { described(piece).unwrap_or_else(|| format!("“{piece}”")) }
            },
        )
        .collect()
}

fn label_of(name: &str) -> String {
    match name {
        "depth2" => "Depth, other side".into(),
        "angle2" => "Angle, other way".into(),
        "reach2" => "Other side".into(),
        _ => capitalised(&name.replace('_', " ")),
    }
}

impl App {
    pub(super) fn feature_details(&mut self, ui: &mut Ui, place: usize, is_unfolded: bool) {
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        let mut feature = self.snapshot.history.features[place].clone();
        self.troubles(ui, place, &feature.name);
        if !is_unfolded {
            return;
        }
        let values: Vec<String> = feature.operation.values_mut().into_iter().map(|(name, _)| name.into()).collect();
        values.iter().for_each(|name| self.value_row(ui, &label_of(name), &format!("{}.{name}", feature.name)));
        feature.operation.settings().into_iter().for_each(|setting| self.setting_row(ui, &feature.name, setting));
        self.feature_buttons(ui, place, &feature);
    }

    fn troubles(&mut self, ui: &mut Ui, place: usize, name: &str) {
        let (Some((status, warnings)), palette) = (self.snapshot.states.get(place).cloned(), self.palette()) else {
            return;
        };
        warnings.iter().for_each(|warning| {
            drop(ui.label(RichText::new(sentence(warning)).size(12.5).color(colour(palette.warning))))
        });
        let Status::Failed(failure) = status else { return };
        ui.label(RichText::new(sentence(&failure.error)).size(12.5).color(colour(palette.fault)));
        for candidate in failure.lost.iter().flat_map(|lost| &lost.candidates).take(MOST_CANDIDATES) {
            let button = ui.add(
                egui::Button::new(RichText::new(format!("Use: {}", described(candidate).unwrap_or_default())).small())
                    .wrap(),
            );
            if button.hovered() {
                self.panels.offered = Some(candidate.clone());
            }
            if button.clicked() {
                self.command(Command::Repair { feature: name.into(), with: candidate.clone() });
            }
        }
        let Some(mesh) = self.snapshot.mesh.as_ref().filter(|_| failure.lost.is_some()) else { return };
        let is_edge = failure.lost.is_some_and(|lost| lost.name.parse::<EdgeName>().is_ok());
        let picked = if is_edge {
            self.snapshot.edges.last().map(|edge| &mesh.edges[*edge].name)
        } else {
            self.snapshot.faces.last().map(|face| &mesh.faces[*face].name)
        };
        if let Some(with) =
            picked.cloned().filter(|_| ui.button(RichText::new("Use what is selected").small()).clicked())
        {
            self.command(Command::Repair { feature: name.into(), with });
        }
    }

    fn setting_row(&mut self, ui: &mut Ui, feature: &str, Setting { name, value, choices, .. }: Setting) {
        ui.horizontal(|ui| {
            ui.label(label_of(name));
            let button = ui
                .with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.button(format!(
                        "{} {}",
                        capitalised(&value),
                        if choices.is_empty() { "" } else { icon::CARET_DOWN }
                    ))
                })
                .inner;
            if choices.is_empty() {
                if button.clicked() {
                    self.edit(
                        Target::Setting { feature: feature.into(), setting: name.into(), value },
                        button.rect.left_bottom(),
                    );
                }
                return;
            }
            egui::Popup::menu(&button).show(|ui| {
                for choice in choices
                    .iter()
                    .filter(|choice| ui.selectable_label(**choice == value, capitalised(choice)).clicked())
                {
                    self.command(Command::Choose {
                        feature: feature.into(),
                        setting: name.into(),
                        value: choice.to_string(),
                    });
                }
            });
        });
    }

    fn feature_buttons(&mut self, ui: &mut Ui, place: usize, feature: &Feature) {
        let name = || feature.name.clone();
        let (eye, eye_tip) = if feature.suppressed { (icon::EYE, "Restore") } else { (icon::EYE_SLASH, "Suppress") };
        let buttons = [
            (
                icon::PENCIL_SIMPLE,
                "Reopen the sketch",
                (feature.operation.kind() == "sketch")
                    .then(name)
                    .or_else(|| {
                        feature
                            .operation
                            .inputs()
                            .into_iter()
                            .find(|input| self.snapshot.history.sketch(input).is_some())
                            .cloned()
                    })
                    .map(|sketch| Command::Reopen { sketch }),
            ),
            (eye, eye_tip, Some(Command::Suppress { feature: name(), on: !feature.suppressed })),
            (icon::ARROW_UP, "Move earlier", place.checked_sub(1).map(|to| Command::Move { feature: name(), to })),
            (
                icon::ARROW_DOWN,
                "Move later",
                (place + 1 < self.snapshot.history.features.len())
                    .then(|| Command::Move { feature: name(), to: place + 1 }),
            ),
            (
                icon::CLOCK_COUNTER_CLOCKWISE,
                "Roll back to here, to insert features after it",
                Some(Command::RollBack(Some(place + 1))),
            ),
            (icon::TRASH, "Delete", Some(Command::Delete { feature: name() })),
        ];
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            let button = |ui: &mut Ui, icon, tip: &str| {
                tile(ui, icon, "", Vec2::splat(33.0), false, Sense::click()).on_hover_text(tip)
            };
            let rename = button(ui, icon::TEXT_AA, "Rename");
            if rename.clicked() {
                self.edit(Target::Name(name()), rename.rect.left_bottom());
            }
            for (icon, tip, command) in buttons {
                let is_clicked = ui.add_enabled_ui(command.is_some(), |ui| button(ui, icon, tip)).inner.clicked();
                command.filter(|_| is_clicked).into_iter().for_each(|command| self.command(command));
            }
        });
    }
}
