//! Saving and exporting, without ever replacing a file that the user has not seen as it now is.

use super::browsing::Purpose;
use super::files::{Leave, stem};
use super::panels::{Notice, sentence};
use super::protocol::{Outcome, Request, Saving};
use super::state::App;
use crate::formats::{DOCUMENT, Format};
use crate::support::error::Result;
use crate::support::file::{Content, is_same};
use std::path::{self, Path, PathBuf};

/// A file that was not written, because it was no longer what it had been.
pub struct Conflict {
    pub path: PathBuf,
    pub format: &'static Format,
    pub expected: Option<Content>,
    pub found: Option<Content>,
}

#[derive(Clone, Copy)]
pub enum Resolution {
    Copy,
    Reload,
    Overwrite,
    Cancel,
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

impl App {
    pub fn save(&mut self) {
        match self.journal.header().path.clone() {
            // What the file is expected to hold is known only once the earlier save has been answered.
            _ if self.engine.is_saving() => self.files.saves_again = true,
            Some(path) => self.write(path, DOCUMENT, self.journal.header().on_disk),
            None => self.browse(Purpose::Write(DOCUMENT)),
        }
    }

    /// For a name that the user has just chosen. The file dialog has asked about replacing it.
    pub(super) fn save_as(&mut self, path: PathBuf, format: &'static Format) {
        let own = self.journal.header();
        let is_other_kind = |source: &&PathBuf| Format::by_extension(source).is_none_or(|it| it.name != format.name);
        let mut sources = own.path.iter().chain(&self.files.source).filter(is_other_kind);
        if let Some(source) = sources.find(|source| is_same(source, &path)) {
            let [name, source] = [&path, source].map(|path| file_name(path));
            self.files.after_saving = None;
            return self.panels.complain(format!("{name} is a link to {source}, which is open. Choose another name."));
        }
        let is_own = own.path.as_ref().is_some_and(|own| is_same(own, &path)) && !self.engine.is_saving();
        let expected = if is_own { own.on_disk } else { Content::at(&path) };
        self.write(path, format, expected);
    }

    fn write(&mut self, path: PathBuf, format: &Format, expected: Option<Content>) {
        // The worker would by then hold the other part.
        if self.files.is_opening() {
            self.files.after_saving = None;
            return self.panels.complain("Nothing was saved, because a part is being opened.".into());
        }
        let (path, board) = (path::absolute(&path).unwrap_or(path), self.three_views.board.kept());
        self.engine.ask(Request::Save(Saving { path, format: format.name.into(), expected, board }));
    }

    pub(super) fn saved(&mut self, Saving { path, format, expected, board }: Saving, outcome: Result<Outcome>) {
        let saves_again = std::mem::take(&mut self.files.saves_again);
        let (losses, document) = match (outcome, Format::named(&format)) {
            (Ok(Outcome::Saved { losses, document }), _) => (losses, document),
            (Ok(Outcome::Changed(found)), Some(format)) => {
                return self.files.conflict = Some(Conflict { path, format, expected, found });
            }
            (failed, _) => {
                self.files.after_saving = None;
                return self.panels.notice =
                    Some(Notice::new("It could not be written", failed.err().iter().map(sentence)));
            }
        };
        let name = file_name(&path);
        match losses.is_empty() {
            true => self.panels.confirm(format!("Saved {name}"), self.seconds),
            false => {
                self.panels.notice = Some(Notice::new(
                    format!("{name} is written, with these differences"),
                    losses.iter().map(ToString::to_string),
                ))
            }
        }
        if let Some(content) = document {
            self.prefer(|preferences| preferences.remember(&path));
            self.files.note_saved(Some(&self.snapshot.history), board);
            if !self.is_unsaved() {
                self.journal.discard();
            }
            let outcome = self.journal.note_file(stem(&path), path, content);
            self.check_journal(outcome);
        }
        if saves_again {
            self.save();
        } else if let Some(leave) = self.files.after_saving.take_if(|_| document.is_some()) {
            self.leave(leave);
        }
    }

    pub fn resolve(&mut self, Conflict { path, format, found, .. }: Conflict, resolution: Resolution) {
        match resolution {
            Resolution::Copy => self.browse_for_a_copy(&path, format),
            Resolution::Overwrite => self.write(path, format, found),
            Resolution::Cancel => self.files.after_saving = None,
            Resolution::Reload => {
                self.files.after_saving = None;
                self.leave_now(Leave::Open(path));
            }
        }
    }
}
