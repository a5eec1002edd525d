//! The lines of a journal, which keeps unsaved work on disk so that a kill or a power cut costs nothing.
//!
//! The first is JSON that holds the document as it was opened. A recording follows, among whose lines the three-view
//! board stands whole after each change. A stroke is written before it has been read, so its meaning comes later.

use crate::history::BoardLine;
use crate::ink::{Event, Stroke, Taken, recording};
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
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum JournalEntry {
    Event(Event),
    Board(Vec<BoardLine>),
    Meaning(LateMeaning),
}

/// What an earlier stroke was taken for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LateMeaning {
    /// How many strokes stand between that one and this line.
    pub back: usize,
    /// Of its points, so that a lost line cannot pass the meaning to another stroke.
    points: Content,
    pub taken: Box<Taken>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct MeaningEntry {
    pub meaning: LateMeaning,
}

impl LateMeaning {
    pub fn of(stroke: &Stroke, back: usize) -> Option<Self> {
        Some(Self { back, points: fingerprint(stroke), taken: stroke.meaning.taken.clone()? })
    }

    pub fn is_of(&self, stroke: &Stroke) -> bool {
        self.points == fingerprint(stroke)
    }
}

fn fingerprint(stroke: &Stroke) -> Content {
    let numbers = stroke.samples().iter().flat_map(|sample| [sample.at.x, sample.at.y]);
    Content::of(&Vec::from_iter(numbers.flat_map(f64::to_le_bytes)))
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
            Self::Meaning(meaning) => serde_json::to_string(&MeaningEntry { meaning: meaning.clone() })? + "\n",
        })
    }

    /// A view is no work of the user's: it only says where later strokes land. Nor is a meaning.
    pub fn is_work(&self) -> bool {
        !matches!(self, Self::Event(Event::View(_)) | Self::Meaning(_))
    }
}
