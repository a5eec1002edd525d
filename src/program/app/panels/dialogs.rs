//! Questions and notices that must be answered before work goes on.

use crate::formats::DOCUMENT;
use crate::program::app::files::Leave;
use crate::program::app::orphan::{Orphan, Salvage};
use crate::program::app::saving::{Resolution, file_name};
use crate::program::app::state::App;
use crate::program::app::style::{card, main_button};
use crate::support::file::Content;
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
            || self.files.conflict.is_some()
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
        } else if self.files.conflict.is_some() {
            self.ask_about_conflict(ui);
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

    fn ask_about_conflict(&mut self, ui: &Ui) {
        let Some(conflict) = &self.files.conflict else { return };
        let is_gone = conflict.found == Some(Content::Absent);
        let (what, since) = match conflict.expected {
            _ if is_gone => ("is no longer there", "has been deleted or moved since you opened or saved it"),
            Some(Content::Absent) => ("is there now", "has been made since you chose that name"),
            _ => ("has changed on disk", "is not as it was when you opened or saved it"),
        };
        let mut lines = vec![format!("{} {since}, so nothing was written.", conflict.path.display())];
        let mut answers = vec![("Save a copy", Resolution::Copy)];
        if !is_gone && conflict.format.name == DOCUMENT.name {
            lines.push(
                "A copy keeps both. Reload drops your changes here, and Overwrite drops those in the file.".into(),
            );
            answers.push(("Reload", Resolution::Reload));
        }
        answers.push((if is_gone { "Save it there again" } else { "Overwrite" }, Resolution::Overwrite));
        answers.push(("Cancel", Resolution::Cancel));
        let labels: Vec<&str> = answers.iter().map(|(label, _)| *label).collect();
        if let Some(answer) = ask(ui, &format!("{} {what}", file_name(&conflict.path)), &lines, &labels)
            && let Some(conflict) = self.files.conflict.take()
        {
            self.resolve(conflict, answers[answer].1);
        }
    }

    fn offer_orphan(&mut self, ui: &Ui) {
        let Some(orphan) = &self.files.orphan else { return };
        let lines = account_of(orphan);
        let answer = ask(ui, "Restore your work?", &lines, &["Restore", "Delete it", "Ask next time"]);
        match (self.files.orphan.take_if(|_| answer.is_some()), answer) {
            (Some(orphan), Some(0)) => {
                self.close_sheet();
                self.leave(Leave::Recover(orphan.into()));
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

/// What can be restored, and what cannot.
fn account_of(orphan: &Orphan) -> Vec<String> {
    let mut lines = account_of_work(&orphan.work);
    if !orphan.work.damaged_lines.is_empty() {
        lines.push(format!("Restore keeps the damaged journal as {}", orphan.kept_path().display()));
    }
    lines
}

fn account_of_work(work: &Salvage) -> Vec<String> {
    let Salvage { header, damaged_lines, left_out, .. } = work;
    let counted =
        |count: usize| if count == 1 { "1 stroke or edit".into() } else { format!("{count} strokes and edits") };
    let has_header = damaged_lines.first() != Some(&1);
    let part = match (&header.path, header.title.as_str()) {
        (Some(path), _) => path.display().to_string(),
        (None, "") => if has_header { "a new part" } else { "a part" }.into(),
        (None, title) => title.into(),
    };
    let mut lines = vec![format!("Inkform ended without saving {part}.")];
    if damaged_lines.is_empty() {
        lines.push(format!("All of the work was kept: {}.", counted(work.steps())));
    } else {
        let numbers: Vec<String> = damaged_lines.iter().take(6).map(ToString::to_string).collect();
        let damage = match damaged_lines.len() {
            1 => format!("Line {} of its journal is damaged", numbers[0]),
            count @ 2..=6 => format!("{count} lines of its journal are damaged ({})", numbers.join(", ")),
            count => format!("{count} lines of its journal are damaged ({}, …)", numbers.join(", ")),
        };
        lines.push(format!("{damage}. {} can be restored, so check the part afterwards.", counted(work.steps())));
    }
    if *left_out > 0 {
        lines
            .push(format!("{} more would go wrong without what is damaged, and must be left out.", counted(*left_out)));
    }
    if !has_header {
        lines.push("The part that they were made on is lost from the journal, so they go into a new one.".into());
    }
    if work.has_lost_its_folder {
        lines.push("The journal does not say which folder its file is in, so saving will ask.".into());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_offer_to_restore_counts_what_is_kept_and_what_is_not() {
        let said = |lines: &[&str]| account_of_work(&Salvage::of(lines.join("\n").as_bytes()).unwrap()).join(" ");
        let (header, stroke) = (r#"{"journal":2,"title":"","path":null,"document":""}"#, r#"{"stroke":[[1,2]]}"#);
        assert!(said(&[header, stroke, stroke]).ends_with("All of the work was kept: 2 strokes and edits."));
        let damaged = said(&[header, stroke, "{\"str", stroke, stroke, "{\"view\":{", stroke]);
        assert!(damaged.contains("2 lines of its journal are damaged (3, 6). 3 strokes and edits can be"), "{damaged}");
        assert!(damaged.contains("1 stroke or edit more") && !damaged.contains("All of"), "{damaged}");
        assert!(said(&[&header[9..], stroke]).contains("go into a new one"));
    }
}
