//! Leaving one part for another and saving it, without ever dropping unsaved work unasked.

use super::browsing::Purpose;
use super::examples::Example;
use super::journal::{Header, Orphan};
use super::origin::Origin;
use super::panels::{Notice, sentence};
use super::protocol::{Outcome, Request, Source};
use super::state::App;
use crate::error::Result;
use crate::formats::{DOCUMENT, Format, Reading};
use crate::history::History;
use egui_file_dialog::FileDialog;
use std::path::{Path, PathBuf};

const UNTITLED: &str = "Untitled";

/// A way of leaving the open part.
pub enum Leave {
    New,
    Open(PathBuf),
    /// A drawing or a solid, with choices of how it is read.
    Read(Box<Origin>),
    Example(&'static Example),
    Recover(Orphan),
    Quit,
}

pub struct Files {
    /// The history as it was last saved or opened, and whether it has changed since.
    saved: History,
    has_changed: bool,
    opening: Option<Leave>,
    replays_when_open: bool,
    /// Waiting for the user's answer about unsaved work, or for the save that they chose.
    pub asking: Option<Leave>,
    pub after_saving: Option<Leave>,
    pub orphan: Option<Orphan>,
    pub dialog: Option<(Purpose, FileDialog)>,
}

impl Files {
    pub fn new(orphan: Option<Orphan>, replays_when_open: bool) -> Self {
        Self {
            saved: History::default(),
            has_changed: false,
            opening: None,
            replays_when_open,
            asking: None,
            after_saving: None,
            orphan,
            dialog: None,
        }
    }

    pub fn is_opening(&self) -> bool {
        self.opening.is_some()
    }

    pub fn note_history(&mut self, history: &History) {
        self.has_changed = *history != self.saved;
    }
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

impl App {
    pub fn title(&self) -> &str {
        Some(self.journal.header.title.as_str()).filter(|title| !title.is_empty()).unwrap_or(UNTITLED)
    }

    pub fn is_unsaved(&self) -> bool {
        self.files.has_changed || self.engine.has_unanswered_edits()
    }

    pub fn leave(&mut self, leave: Leave) {
        match self.is_unsaved() {
            true => self.files.asking = Some(leave),
            false => self.leave_now(leave),
        }
    }

    pub fn leave_now(&mut self, leave: Leave) {
        let source = match &leave {
            _ if self.files.is_opening() && !matches!(leave, Leave::Quit) => return,
            Leave::Quit => {
                self.journal.discard();
                self.has_quit = true;
                return;
            }
            Leave::Open(path) => Source::File(path.clone()),
            Leave::Read(origin) => origin.source.clone(),
            Leave::Example(example) => example.source(),
            Leave::Recover(orphan) if !orphan.header.document.is_empty() => {
                Source::Text { format: DOCUMENT.name.into(), text: orphan.header.document.clone() }
            }
            Leave::New | Leave::Recover(_) => Source::Empty,
        };
        let reading = if let Leave::Read(origin) = &leave { origin.reading.clone() } else { Reading::default() };
        self.files.opening = Some(leave);
        self.engine.ask(Request::Open(source, Box::new(reading)));
    }

    pub(super) fn opened(&mut self, outcome: Result<Outcome>) {
        let Some(leave) = self.files.opening.take() else { return };
        let (document, warnings, faults, tracing) = match outcome {
            Ok(Outcome::Opened { document, warnings, faults, tracing, .. }) => (document, warnings, faults, tracing),
            Ok(Outcome::Unexplained(tracing, faults)) => return self.mark_unexplained(&tracing, &faults),
            Err(error) if self.three_views.is_open => return self.panels.complain(sentence(&error)),
            failed => {
                return self.panels.notice =
                    Some(Notice::new("It could not be opened", failed.err().iter().map(sentence)));
            }
        };
        let (title, path) = match &leave {
            // Only a whole document is saved back in place; anything else would lose something.
            Leave::Open(path) => (
                stem(path),
                Format::for_reading(path)
                    .is_ok_and(|format| format.name == DOCUMENT.name && faults.is_empty())
                    .then(|| path.clone()),
            ),
            Leave::Example(example) => (example.title.into(), None),
            Leave::Recover(orphan) => (orphan.header.title.clone(), orphan.header.path.clone()),
            Leave::Read(origin) if matches!(origin.source, Source::File(_)) => {
                (self.journal.header.title.clone(), None)
            }
            Leave::Read(_) | Leave::New | Leave::Quit => (String::new(), None),
        };
        self.journal.begin(Header { title, path, document });
        (self.files.saved, self.files.has_changed) = (self.snapshot.history.clone(), false);
        (self.told_view, self.replay) = (None, None);
        self.panels.forget_part();
        self.take_origin(&leave, tracing);
        if !faults.is_empty() || !warnings.is_empty() {
            let title = if faults.is_empty() { "Opened, with warnings" } else { "Only part of it could be opened" };
            self.panels.notice = Some(Notice::new(title, faults.iter().chain(&warnings).map(sentence)));
        }
        match self.snapshot.mesh {
            Some(_) => self.look_isometric(),
            None => self.look_at_sketch(),
        }
        match leave {
            Leave::Open(path) => self.prefer(|preferences| preferences.remember(&path)),
            Leave::Recover(orphan) => self.recover(orphan),
            // Sketched views have no file, so their solid is unsaved work.
            Leave::Read(origin) if matches!(origin.source, Source::Board(_)) => {
                (self.files.saved, self.files.has_changed) = (History::default(), true);
                self.record(crate::ink::Event::View(self.viewport.goal().view(self.viewport.size)));
            }
            Leave::New => self.viewport.glide_to(Default::default()),
            _ => {}
        }
        if std::mem::take(&mut self.files.replays_when_open) {
            self.start_replay();
        }
    }

    /// The events go into this window's own journal before the old one is removed.
    fn recover(&mut self, orphan: Orphan) {
        for event in &orphan.events {
            if let crate::ink::Event::View(view) = event {
                self.viewport.glide_to(crate::render::Camera::of(view));
            }
            self.record(event.clone());
        }
        if self.journal.is_on_disk() {
            orphan.discard();
        }
    }

    pub fn save(&mut self) {
        match self.journal.header.path.clone() {
            Some(path) => self.engine.ask(Request::Save { path, format: DOCUMENT.name.into() }),
            None => self.browse(Purpose::Write(DOCUMENT)),
        }
    }

    pub(super) fn saved(&mut self, path: PathBuf, format: &str, outcome: Result<Outcome>) {
        let next = self.files.after_saving.take();
        let losses = match outcome {
            Ok(Outcome::Saved(losses)) => losses,
            failed => {
                return self.panels.notice =
                    Some(Notice::new("It could not be written", failed.err().iter().map(sentence)));
            }
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        match losses.is_empty() {
            true => self.panels.confirm(format!("Saved {name}"), self.seconds),
            false => {
                self.panels.notice = Some(Notice::new(
                    format!("{name} is written, with these differences"),
                    losses.iter().map(ToString::to_string),
                ))
            }
        }
        if format == DOCUMENT.name {
            self.prefer(|preferences| preferences.remember(&path));
            (self.journal.header.title, self.journal.header.path) = (stem(&path), Some(path));
            (self.files.saved, self.files.has_changed) = (self.snapshot.history.clone(), false);
            if !self.is_unsaved() {
                self.journal.discard();
            }
            next.into_iter().for_each(|leave| self.leave(leave));
        }
    }
}
