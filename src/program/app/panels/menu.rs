//! The file menu, with undo, redo, replay and help beside it.

use crate::formats::{DOCUMENT, FORMATS};
use crate::ink::Command;
use crate::program::app::browsing::Purpose;
use crate::program::app::examples::EXAMPLES;
use crate::program::app::files::Leave;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, floating, icon_button};
use egui::{Align2, Button, Ui};
use egui_phosphor::regular as icon;

impl App {
    pub(super) fn menu_bar(&mut self, ui: &Ui) {
        floating(ui, "menu", Align2::LEFT_TOP, [MARGIN, MARGIN], |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                ui.set_height(crate::program::app::style::TARGET);
                egui::Popup::menu(&icon_button(ui, icon::LIST, "Open, save and export"))
                    .gap(8.0)
                    .show(|ui| self.file_menu(ui));
                let title: String = self.title().chars().take(24).collect();
                ui.label(format!("{title}{}  ", if self.is_unsaved() { " •" } else { "" }));
                let [can_undo, can_redo] = match self.three_views.is_open {
                    true => self.three_views.can_step(),
                    false => [self.snapshot.can_undo, self.snapshot.can_redo],
                };
                let steps = [
                    (Command::Undo, icon::ARROW_U_UP_LEFT, "Undo (Ctrl+Z), or draw two loops", can_undo),
                    (Command::Redo, icon::ARROW_U_UP_RIGHT, "Redo (Ctrl+Y)", can_redo),
                ];
                for (command, icon, tip, can) in steps {
                    if ui.add_enabled_ui(can && self.replay.is_none(), |ui| icon_button(ui, icon, tip)).inner.clicked()
                    {
                        self.command(command);
                    }
                }
                if ui
                    .add_enabled_ui(!self.snapshot.history.features.is_empty() && !self.three_views.is_open, |ui| {
                        icon_button(ui, icon::PLAY, "Replay the history")
                    })
                    .inner
                    .clicked()
                {
                    self.start_replay();
                }
                self.panels.shows_sheet |= icon_button(ui, icon::QUESTION, "Gestures and examples (F1)").clicked();
                if icon_button(ui, icon::BLUEPRINT, "Show the drawing beside the solid (V)").clicked() {
                    self.toggle_pane();
                }
                if icon_button(ui, icon::SQUARES_FOUR, "Sketch three views, and get the solid (T)").clicked() {
                    self.open_three_views();
                }
            });
        });
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        ui.set_min_width(220.0);
        let item = |ui: &mut Ui, label: &str, keys: &str| ui.add(Button::new(label).shortcut_text(keys)).clicked();
        if item(ui, "New", "Ctrl+N") {
            self.leave(Leave::New);
        }
        if item(ui, "Open…", "Ctrl+O") {
            self.browse(Purpose::Open);
        }
        ui.add_enabled_ui(!self.preferences.recent.is_empty(), |ui| {
            ui.menu_button("Recent", |ui| {
                for path in self.preferences.recent.clone() {
                    if ui
                        .button(path.file_name().unwrap_or_default().to_string_lossy())
                        .on_hover_text(path.to_string_lossy())
                        .clicked()
                    {
                        self.leave(Leave::Open(path));
                    }
                }
            });
        });
        ui.menu_button("Examples", |ui| self.example_buttons(ui));
        ui.separator();
        if item(ui, "Save", "Ctrl+S") {
            self.save();
        }
        if item(ui, "Save as…", "Ctrl+Shift+S") {
            self.browse(Purpose::Write(DOCUMENT));
        }
        ui.menu_button("Export", |ui| {
            for format in FORMATS.iter().filter(|format| format.can_write() && format.name != DOCUMENT.name) {
                if item(ui, format.title, &format!(".{}", format.extensions[0])) {
                    self.browse(Purpose::Write(format));
                }
            }
        });
        ui.separator();
        let (mut dark, mut left_handed) = (self.palette().is_dark, self.preferences.left_handed);
        if ui.checkbox(&mut dark, "Dark theme").changed() {
            self.prefer(|preferences| preferences.dark = Some(dark));
        }
        if ui.checkbox(&mut left_handed, "Left-handed hints").changed() {
            self.prefer(|preferences| preferences.left_handed = left_handed);
        }
        ui.separator();
        if item(ui, "Quit", "Ctrl+Q") {
            self.leave(Leave::Quit);
        }
    }

    pub(super) fn example_buttons(&mut self, ui: &mut Ui) {
        for example in &EXAMPLES {
            if ui.button(example.title).clicked() {
                self.close_sheet();
                self.leave(Leave::Example(example));
            }
        }
    }
}
