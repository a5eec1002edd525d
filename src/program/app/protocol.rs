//! What the window asks of its worker. Each request gets exactly one reply, in order.

use crate::display::Snapshot;
use crate::display::Tracing;
use crate::display::board::Board;
use crate::display::drawing::Drawing;
use crate::formats::{Loss, Reading};
use crate::history::{BoardLine, History};
use crate::ink::{Command, Event};
use crate::support::error::Error;
use crate::support::file::Content;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

pub const WORKER: &str = "window";

#[derive(Clone, Serialize, Deserialize)]
pub enum Request {
    /// Always a worker's first. It puts a new worker where the last one was.
    Start {
        grammar: Option<String>,
        base: History,
        events: Vec<Event>,
    },
    Open(Source, Box<Reading>),
    Apply(Event),
    /// Shows a command's result without keeping it. `None` shows the session as it is.
    Preview(Option<Command>),
    Save(Saving),
    /// Each feature's commands in the neutral macro.
    Macro,
    Views,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Saving {
    pub path: PathBuf,
    /// By its name.
    pub format: String,
    /// The file is written only if this is still what it holds.
    pub expected: Option<Content>,
    pub board: Vec<BoardLine>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Source {
    Empty,
    File(PathBuf),
    Text { format: String, text: String },
    Board(Board),
}

#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// Its mesh is left out where it is the one that was last sent.
    pub snapshot: Option<Snapshot>,
    pub keeps_mesh: bool,
    pub outcome: Result<Outcome, Error>,
}

#[derive(Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "one is sent for each request, and none is kept")]
pub enum Outcome {
    Done,
    /// `document` is the history as a file holds it, for the journal.
    Opened {
        history: History,
        document: String,
        /// What the file held, where it is a document.
        on_disk: Option<Content>,
        warnings: Vec<Error>,
        faults: Vec<Error>,
        tracing: Option<Tracing>,
    },
    /// No solid matches the sketched views, and the open part stays.
    Unexplained(Tracing, Vec<Error>),
    Views(Drawing),
    Saved {
        losses: Vec<Loss>,
        /// What was written, where it is a document.
        document: Option<Content>,
    },
    /// The file holds this, and not what was expected, so it was not written.
    Changed(Option<Content>),
    Macro(Vec<String>),
}
