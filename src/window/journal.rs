//! The lines of a journal, which keeps unsaved work on disk so that a kill or a power cut costs nothing.
//!
//! The first is JSON that holds the document as it was opened. A recording follows, among whose lines the three-view
//! board stands whole after each change.

use crate::history::BoardLine;
use crate::ink::{Event, recording};
use crate::support::file::Content;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

pub(super) const VERSION: u32 = 2;

/// A part's name and its file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub title: String,
    /// Where the document is saved, if it is. It is absolute, since the next start may be in another folder.
    pub path: Option<PathBuf>,
    /// What that file held when it was last opened or saved.
    pub on_disk: Option<Content>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct FirstLine {
    pub journal: u32,
    #[serde(flatten)]
    pub header: Header,
    /// Empty for a new part.
    pub document: String,
}

/// A line after the first.
#[derive(Clone, Debug, PartialEq)]
pub enum JournalEntry {
    Event(Event),
    Board(Vec<BoardLine>),
}

#[derive(Serialize, Deserialize)]
pub(super) struct BoardEntry {
    pub board: Vec<BoardLine>,
}

impl Header {
    pub fn line(&self, document: &str) -> serde_json::Result<String> {
        // JSON holds only paths that are text. The work matters more than its old name.
        let header = Self { path: self.path.clone().filter(|path| path.to_str().is_some()), ..self.clone() };
        Ok(serde_json::to_string(&FirstLine { journal: VERSION, header, document: document.into() })? + "\n")
    }
}

impl JournalEntry {
    pub fn line(&self) -> serde_json::Result<String> {
        Ok(match self {
            Self::Event(event) => recording::write_event(event),
            Self::Board(lines) => serde_json::to_string(&BoardEntry { board: lines.clone() })? + "\n",
        })
    }

    /// A view is no work of the user's: it only says where later strokes land.
    pub fn is_work(&self) -> bool {
        !matches!(self, Self::Event(Event::View(_)))
    }
}
