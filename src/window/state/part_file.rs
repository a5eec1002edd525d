//! The open part's file: its name, what of the part it holds, and the opening or saving that is under way.

use crate::display::Tracing;
use crate::display::board::Board;
use crate::history::{BoardLine, History};
use crate::window::examples::Example;
use crate::window::host::Start;
use crate::window::journal::Header;
use crate::window::protocol::{NamedFile, PartSource, ReadChoices};
use crate::window::salvage::Salvage;
use std::path::PathBuf;

/// A way of leaving the open part.
#[derive(Clone)]
pub enum Leave {
    New,
    Open(PathBuf),
    Upload(NamedFile),
    Recover(Box<Recovery>),
    Example(&'static Example),
    Restore(Box<Salvage>),
    Quit,
}

impl From<Start> for Leave {
    fn from(start: Start) -> Self {
        match start {
            Start::Open(path) => Self::Open(path),
            Start::Resume(work) => Self::Restore(work),
        }
    }
}

/// The drawing or the solid that a part is recovered from, so that it can be read again with other choices.
#[derive(Clone)]
pub struct Recovery {
    pub source: PartSource,
    pub choices: ReadChoices,
    /// Once it is read, a drawing has one and a solid has none.
    pub tracing: Option<Tracing>,
}

/// Knows whether the part differs from its file.
#[derive(Default)]
pub struct PartFile {
    pub header: Header,
    /// The file that the part was read from, of whatever format.
    pub source: Option<PathBuf>,
    /// The history as it was last saved or opened, and whether it has changed since. Restored work has none.
    saved: Option<History>,
    pub has_changed: bool,
    pub saved_board: Board,
    pub opening: Option<Leave>,
    pub replays_when_open: bool,
    /// Whether Save was chosen while a file was being written.
    pub saves_again: bool,
    pub after_saving: Option<Leave>,
}

impl PartFile {
    pub fn new(replays_when_open: bool) -> Self {
        Self { saved: Some(History::default()), replays_when_open, ..Self::default() }
    }

    pub fn title(&self) -> &str {
        if self.header.title.is_empty() { "Untitled" } else { &self.header.title }
    }

    pub fn is_opening(&self) -> bool {
        self.opening.is_some()
    }

    pub fn note_history(&mut self, history: &History) {
        self.has_changed = Some(history) != self.saved.as_ref();
    }

    /// With no history, the whole part is unsaved work.
    pub fn note_saved(&mut self, history: Option<&History>, board: &[BoardLine]) {
        (self.saved, self.has_changed, self.saved_board) = (history.cloned(), history.is_none(), Board::of(board));
    }

    pub fn holds_only_a_board(&self) -> bool {
        self.saved.as_ref().is_some_and(|saved| saved.features.is_empty() && saved.variables.is_empty())
    }
}
