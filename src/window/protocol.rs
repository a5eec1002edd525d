//! What the window asks of its worker. Each request gets exactly one reply, in order.

use crate::display::board::Board;
use crate::display::drawing::Drawing;
use crate::display::{ExportReview, Measurable, Measurement, MeshUpdate, Snapshot, Tracing};
use crate::geometry::Frame;
use crate::history::{BoardLine, History};
use crate::ink::{Command, Event};
use crate::support::error::Error;
use crate::support::file::Content;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::path::PathBuf;

/// The formats that the window knows by name.
pub const DOCUMENT: &str = "document";
pub const RECORDING: &str = "strokes";
pub const SOLID: &str = "step";

/// A task for the worker.
#[derive(Clone, Serialize, Deserialize)]
pub enum Request {
    /// Always a worker's first. It puts a new worker where the last one was, or any worker in another part.
    Start {
        grammar: Option<String>,
        base: History,
        events: Vec<Event>,
    },
    Open(PartSource, ReadChoices),
    Apply(Event),
    /// Shows a command's result without keeping it. `None` shows the session as it is. It is given up, and answered
    /// with no snapshot, if the next request gives one and comes before the last feature is begun.
    Preview(Option<Command>),
    Save(Saving),
    /// The part as a file of this name, for the device that shows the window.
    Download {
        name: String,
        format: String,
        board: Vec<BoardLine>,
    },
    /// Each feature's commands in the neutral macro.
    Macro,
    Views,
    Measure(Vec<Measurable>),
    Review(Reviewing),
}

impl Request {
    pub fn gives_snapshot(&self) -> bool {
        matches!(self, Self::Start { .. } | Self::Open(..) | Self::Apply(_) | Self::Preview(_))
    }
}

/// An export to try without writing it, in a format that goes by its name.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reviewing {
    pub format: String,
    /// Whether the part is taken as it would be once fully dimensioned.
    pub fully_dimensions: bool,
    pub board: Vec<BoardLine>,
}

/// A file to write, in a format that goes by its name.
#[derive(Clone, Serialize, Deserialize)]
pub struct Saving {
    pub path: PathBuf,
    pub format: String,
    /// The file is written only if this is still what it holds.
    pub expected: Option<Content>,
    /// Whether it is the part's own file. A document always becomes so.
    pub is_own: bool,
    pub board: Vec<BoardLine>,
}

/// Where a part is read from.
#[derive(Clone, Serialize, Deserialize)]
pub enum PartSource {
    Empty,
    File(PathBuf),
    Text { format: String, text: String },
    Upload(NamedFile),
    Board(Board),
}

/// A file on its way to or from the device that shows the window.
#[derive(Clone, Serialize, Deserialize)]
pub struct NamedFile {
    pub name: String,
    pub bytes: ByteBuf,
}

/// The user's say in how a history is recovered from a drawing or a solid.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadChoices {
    /// Planes at which to split a solid.
    pub planes: Vec<Frame>,
    /// Which of the solids that fit a drawing, from 1.
    pub solution: Option<usize>,
    /// How often the search has been given more time.
    pub extensions: u32,
}

/// The worker's response to one request.
#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// It has no mesh. Its image's data is left out where it is what was last sent.
    pub snapshot: Option<Snapshot>,
    pub mesh: MeshUpdate,
    pub answer: Result<Answer, Error>,
}

/// What came of a request.
#[derive(Serialize, Deserialize)]
pub enum Answer {
    Done,
    Opened(Box<OpenedPart>),
    /// No solid matches the sketched views, and the open part stays.
    Unexplained(Tracing, Vec<Error>),
    Views(Drawing),
    /// A sentence for each thing that the format could not hold, and the file where it is now the part's own.
    Saved(Vec<String>, Option<DiskFile>),
    /// What the format could not hold, and the file with any that go with it.
    Files(Vec<String>, Vec<NamedFile>),
    /// The file holds this, and not what was expected, so it was not written.
    Changed(Option<Content>),
    Macro(Vec<String>),
    Measured(Measurement),
    Reviewed(ExportReview),
}

/// A part as it was read, and what went wrong in the reading.
#[derive(Default, Serialize, Deserialize)]
pub struct OpenedPart {
    pub history: History,
    /// The history as a document holds it, for the journal.
    pub document: String,
    pub file: Option<DiskFile>,
    pub warnings: Vec<Error>,
    pub faults: Vec<Error>,
    pub tracing: Option<Tracing>,
    /// Whether its features were found in a STEP solid.
    pub is_solid: bool,
}

/// A file that the worker has read or written.
#[derive(Serialize, Deserialize)]
pub struct DiskFile {
    /// A page knows its files only by their paths from the served folder.
    pub absolute_path: PathBuf,
    /// With its links followed.
    pub real_path: PathBuf,
    pub format: String,
    /// What it held, where the part can be saved back to it.
    pub content: Option<Content>,
}
