//! Questions and notices that must be answered before work goes on.

use crate::app::files::Leave;
use crate::app::state::App;
use crate::app::style::{card, main_button};
use crate::ink::Event;
use egui::{RichText, Ui};
use egui_file_dialog::DialogState;

/// Gives the answer's place among `answers`. Enter gives the first, and Escape the last.
fn ask(ui: &Ui, title: &str, lines: &[String], answers: &[&str]) -> Option<usize> {
    let modal = egui::Modal::new(egui::Id::new(title)).frame(card(ui, 20)).show(ui.ctx(), |ui| {
        ui.set_width(440.0);
        ui.label(RichText::new(title).size(18.0));
        ui.add_space(4.0);
        egui::ScrollArea::vertical()
            .max_height(320.0)
            .show(ui, |ui| lines.iter().for_each(|line| drop(ui.label(line))));
        ui.add_space(10.0);
        let mut answer = ui.input(|input| input.key_pressed(egui::Key::Enter)).then_some(0);
        ui.horizontal(|ui| {
            for (place, label) in answers.iter().enumerate() {
                answer = answer.or((if place == 0 { main_button(ui, label) } else { ui.button(*label) })
                    .clicked()
                    .then_some(place));
            }
        });
        answer
    });
    modal.inner.or(ui.input(|input| input.key_pressed(egui::Key::Escape)).then_some(answers.len() - 1))
}

impl App {
    pub(super) fn is_in_dialog(&self) -> bool {
        self.panels.shows_sheet || self.has_question()
    }

    pub(super) fn has_question(&self) -> bool {
        self.panels.notice.is_some()
            || self.files.asking.is_some()
            || self.files.orphan.is_some()
            || self.files.dialog.is_some()
    }

    pub(super) fn dialogs(&mut self, ui: &Ui) {
        if let Some(notice) = &self.panels.notice {
            if ask(ui, &notice.title, &notice.lines, &["   OK   "]).is_some() {
                self.panels.notice = None;
            }
        } else if self.files.asking.is_some() {
            self.ask_about_unsaved(ui);
        } else if self.files.dialog.is_some() {
            self.file_dialog(ui);
        } else if !self.files.is_opening() {
            self.offer_orphan(ui);
        }
    }

    fn ask_about_unsaved(&mut self, ui: &Ui) {
        let answer = ask(
            ui,
            &format!("Save {}?", self.title()),
            &["It has changes that are not saved.".into()],
            &["Save", "Don't save", "Cancel"],
        );
        match (self.files.asking.take_if(|_| answer.is_some()), answer) {
            (Some(leave), Some(0)) => {
                self.files.after_saving = Some(leave);
                self.save();
            }
            (Some(leave), Some(1)) => self.leave_now(leave),
            _ => {}
        }
    }

    fn offer_orphan(&mut self, ui: &Ui) {
        let Some(orphan) = &self.files.orphan else { return };
        let steps = orphan.events.iter().filter(|event| !matches!(event, Event::View(_))).count();
        let part = if orphan.header.title.is_empty() { "a new part" } else { &orphan.header.title };
        let lines = [format!("Inkform ended without saving {part}. All {steps} of its strokes and edits were kept.")];
        let answer = ask(ui, "Restore your work?", &lines, &["Restore", "Delete it", "Ask next time"]);
        match (self.files.orphan.take_if(|_| answer.is_some()), answer) {
            (Some(orphan), Some(0)) => {
                self.close_sheet();
                self.leave(Leave::Recover(orphan));
            }
            (Some(orphan), Some(1)) => orphan.discard(),
            _ => {}
        }
    }

    fn file_dialog(&mut self, ui: &Ui) {
        let Some((purpose, mut dialog)) = self.files.dialog.take() else { return };
        dialog.update(ui.ctx());
        match dialog.take_picked() {
            Some(path) => self.picked(purpose, path),
            None if *dialog.state() == DialogState::Open => self.files.dialog = Some((purpose, dialog)),
            None => self.files.after_saving = None,
        }
    }
}
