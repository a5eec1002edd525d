//! Leaving one part for another, without ever dropping unsaved work unasked.

use super::browsing::Purpose;
use super::examples::Example;
use super::journal::{Entry, Header};
use super::origin::Origin;
use super::orphan::Orphan;
use super::panels::{Notice, sentence};
use super::protocol::{Outcome, Request, Source};
use super::saving::Conflict;
use super::state::App;
use crate::display::board::Board;
use crate::formats::{DOCUMENT, Format, Reading};
use crate::history::{BoardLine, History};
use crate::ink::Event;
use crate::program::render::Camera;
use crate::support::error::Result;
use egui_file_dialog::FileDialog;
use std::path::{self, Path, PathBuf};

const UNTITLED: &str = "Untitled";

/// A way of leaving the open part.
pub enum Leave {
    New,
    Open(PathBuf),
    /// A drawing or a solid, with choices of how it is read.
    Read(Box<Origin>),
    Example(&'static Example),
    Recover(Box<Orphan>),
    Quit,
}

pub struct Files {
    /// The history as it was last saved or opened, and whether it has changed since. Restored work has none.
    saved: Option<History>,
    has_changed: bool,
    saved_board: Board,
    /// The file that the part was read from, of whatever format.
    pub source: Option<PathBuf>,
    pub conflict: Option<Conflict>,
    /// Whether Save was chosen while a file was being written.
    pub saves_again: bool,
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
            saved: Some(History::default()),
            has_changed: false,
            saved_board: Board::default(),
            source: None,
            conflict: None,
            saves_again: false,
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
        self.has_changed = Some(history) != self.saved.as_ref();
    }

    pub fn note_saved(&mut self, history: Option<&History>, board: Vec<BoardLine>) {
        (self.saved, self.has_changed, self.saved_board) = (history.cloned(), history.is_none(), Board::of(&board));
    }

    pub fn has_changed(&self) -> bool {
        self.has_changed
    }
}

pub(super) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

fn kept_note(leave: &Leave) -> Option<String> {
    let Leave::Recover(orphan) = leave else { return None };
    Some(format!("The journal is kept as {}", orphan.kept_path().display()))
}

impl App {
    pub fn title(&self) -> &str {
        Some(self.journal.header().title.as_str()).filter(|title| !title.is_empty()).unwrap_or(UNTITLED)
    }

    pub fn is_unsaved(&self) -> bool {
        self.files.has_changed || self.three_views.board != self.files.saved_board || self.engine.has_unanswered_edits()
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
            Leave::Recover(orphan) if !orphan.work.header.document.is_empty() => {
                Source::Text { format: DOCUMENT.name.into(), text: orphan.work.header.document.clone() }
            }
            Leave::New | Leave::Recover(_) => Source::Empty,
        };
        let reading = if let Leave::Read(origin) = &leave { origin.reading.clone() } else { Reading::default() };
        self.files.opening = Some(leave);
        self.engine.ask(Request::Open(source, Box::new(reading)));
    }

    pub(super) fn opened(&mut self, outcome: Result<Outcome>) {
        let Some(leave) = self.files.opening.take() else { return };
        let (document, on_disk, warnings, faults, tracing) = match outcome {
            Ok(Outcome::Opened { document, on_disk, warnings, faults, tracing, .. }) => {
                (document, on_disk, warnings, faults, tracing)
            }
            Ok(Outcome::Unexplained(tracing, faults)) => return self.mark_unexplained(&tracing, &faults),
            Err(error) if self.three_views.is_open => return self.panels.complain(sentence(&error)),
            failed => {
                let lines = failed.as_ref().err().map(sentence).into_iter().chain(kept_note(&leave));
                self.panels.notice = Some(Notice::new("It could not be opened", lines));
                if let Leave::Recover(orphan) = leave {
                    orphan.keep();
                }
                return;
            }
        };
        let header = self.header_for(&leave, faults.is_empty());
        self.journal.begin(Header { document, on_disk: header.on_disk.or(on_disk), ..header });
        let board = self.snapshot.history.board.clone();
        if !matches!(leave, Leave::Read(_)) {
            self.three_views.begin(Board::of(&board));
            self.files.source = if let Leave::Open(path) = &leave { Some(path.clone()) } else { None };
        }
        self.files.note_saved(Some(&self.snapshot.history), board);
        // These were about the part that has gone.
        (self.files.conflict, self.files.asking, self.files.after_saving) = (None, None, None);
        self.files.dialog.take_if(|(purpose, _)| matches!(purpose, Purpose::Write(_)));
        (self.told_view, self.replay) = (None, None);
        self.panels.forget_part();
        self.take_origin(&leave, tracing);
        if !faults.is_empty() || !warnings.is_empty() {
            let title = if faults.is_empty() { "Opened, with warnings" } else { "Only part of it could be opened" };
            let lines =
                faults.iter().chain(&warnings).map(sentence).chain(kept_note(&leave).filter(|_| !faults.is_empty()));
            self.panels.notice = Some(Notice::new(title, lines));
        }
        match self.snapshot.mesh {
            Some(_) => self.look_isometric(),
            None => self.look_at_sketch(),
        }
        if self.snapshot.history.features.is_empty() && !self.snapshot.history.board.is_empty() {
            self.open_three_views();
        }
        match leave {
            Leave::Open(path) => self.prefer(|preferences| preferences.remember(&path)),
            Leave::Recover(orphan) => self.recover(*orphan, faults.is_empty()),
            Leave::Read(origin) if !self.three_views.board.lines.is_empty() => {
                // Sketched views have no file, so their solid is unsaved work.
                if matches!(origin.source, Source::Board(_)) {
                    self.files.note_saved(None, Vec::new());
                }
                self.journal_board();
                self.record(Event::View(self.viewport.goal().view(self.viewport.size)));
            }
            Leave::New => self.viewport.glide_to(Default::default()),
            _ => {}
        }
        if std::mem::take(&mut self.files.replays_when_open) {
            self.start_replay();
        }
    }

    /// Its name and its file. Only a whole document is saved back in place; anything else would lose something.
    fn header_for(&self, leave: &Leave, is_whole: bool) -> Header {
        let (old, titled) = (self.journal.header(), |title: &str| Header { title: title.into(), ..Header::default() });
        match leave {
            Leave::Open(path) => {
                let is_document = Format::for_reading(path).is_ok_and(|format| format.name == DOCUMENT.name);
                Header { path: path::absolute(path).ok().filter(|_| is_document && is_whole), ..titled(&stem(path)) }
            }
            Leave::Example(example) => titled(example.title),
            Leave::Recover(orphan) if is_whole => orphan.work.header.clone(),
            Leave::Recover(orphan) => titled(&orphan.work.header.title),
            Leave::Read(origin) if matches!(origin.source, Source::File(_)) => titled(&old.title),
            // A document that held only a board takes the board's solid.
            Leave::Read(_)
                if self.files.saved.as_ref().is_some_and(|it| it.features.is_empty() && it.variables.is_empty()) =>
            {
                old.clone()
            }
            Leave::Read(_) | Leave::New | Leave::Quit => Header::default(),
        }
    }

    /// The entries go into this window's own journal before the old one is removed.
    fn recover(&mut self, orphan: Orphan, is_whole: bool) {
        self.files.note_saved(None, Vec::new());
        for entry in &orphan.work.entries {
            match entry {
                Entry::Board(lines) => self.replace_board(Board::of(lines)),
                Entry::Event(event) => {
                    if let Event::View(view) = event {
                        self.viewport.glide_to(Camera::of(view));
                    }
                    self.record(event.clone());
                }
            }
        }
        if matches!(orphan.work.entries.last(), Some(Entry::Board(_))) {
            self.open_three_views();
        }
        let outcome = if self.journal.is_on_disk() { Ok(()) } else { self.journal.create() };
        match outcome {
            Ok(()) if is_whole && orphan.work.damaged_lines.is_empty() => orphan.discard(),
            Ok(()) => orphan.keep(),
            Err(_) => self.check_journal(outcome),
        }
    }
}
