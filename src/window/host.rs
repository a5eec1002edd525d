//! The seam between the window and the machine that it runs on.

use super::journal::{Header, JournalEntry};
use super::preferences::Preferences;
use super::protocol::{NamedFile, Reply, Request};
use super::salvage::Salvage;
use crate::display::MeshUpdate;
use crate::support::error::{Error, Result};
use crate::support::file::Content;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// The files, the worker and the clock. No method may wait, since a browser's cannot.
pub trait Host {
    /// Since the start.
    fn seconds(&self) -> f64;
    /// Gives what came of it, if that is known at once.
    fn call(&mut self, call: HostCall) -> Option<HostEvent>;
    fn send(&mut self, request: &Request);
    /// The next thing that has happened, such as the worker's reply.
    fn poll(&mut self) -> Option<HostEvent>;
    /// What the worker is doing, such as "Building Fillet1".
    fn progress(&self) -> Option<String>;
    /// Called in every frame. The dialog shows while there is a query.
    fn file_dialog(&mut self, context: &egui::Context, query: Option<FileQuery>) -> Option<FileChoice>;
}

/// What the host has found at the start.
pub struct Setup {
    /// What to open, and whether to replay its history.
    pub start: Option<Start>,
    pub replays: bool,
    /// The text of the user's own gesture grammar.
    pub grammar: Option<String>,
    pub preferences: Preferences,
    /// The work in a journal that an earlier window abandoned.
    pub salvage: Option<Salvage>,
    pub exports: Vec<ExportFormat>,
    /// A font for Korean, Chinese and Japanese, which the built-in one lacks.
    pub wide_font: Option<Vec<u8>>,
    /// Whether the window is a page, with controls for fingers and its kernel on another computer.
    pub is_tablet: bool,
}

/// A part that opens with no question.
#[derive(Serialize, Deserialize)]
pub enum Start {
    Open(PathBuf),
    /// Work that another page or window was doing.
    Resume(Box<Salvage>),
}

/// A line of the export menu.
#[derive(Clone, Serialize, Deserialize)]
pub struct ExportFormat {
    pub name: String,
    pub title: String,
    pub extension: String,
}

/// Something that the host must do.
pub enum HostCall {
    Journal(JournalCall),
    StorePreferences(String),
    /// Replaces the worker, which interrupts it.
    RestartWorker,
    EndWorker,
    /// A desktop serves the part to a tablet. The journal is the tablet's until it stops.
    Share(ShareOptions),
    RenewSecret,
    StopSharing,
    /// A page gives its user a file, fills the screen or stops doing so, or loads again.
    Download(NamedFile),
    ToggleFullScreen,
    Reload,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct ShareOptions {
    pub is_encrypted: bool,
    pub is_loopback: bool,
}

/// How a tablet gets in.
#[derive(Clone)]
pub struct Invitation {
    /// With the secret.
    pub address: String,
    /// The address as a QR code, row by row, with `true` for dark.
    pub code: Vec<Vec<bool>>,
    /// Sentences on what is served, and who can see it.
    pub notes: Vec<String>,
}

/// A change to this window's journal, or to the abandoned one that it offered.
#[derive(Clone, Serialize, Deserialize)]
pub enum JournalCall {
    /// Starts afresh, from the text of a document that was just opened.
    Begin(Header, String),
    Record(JournalEntry),
    /// The part has been saved, and its journal must say where.
    Rename(Header),
    /// No work is unsaved. The next entry brings the journal back, whole.
    Discard,
    Dispose(Disposal),
    /// Disposes of the abandoned journal once this window's own is on disk.
    Supersede(Disposal),
}

/// What becomes of an abandoned journal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Disposal {
    Delete,
    KeepAsDamaged,
    OfferAgain,
}

/// Something that has happened outside the window.
pub enum HostEvent {
    SystemIsDark(bool),
    Replied(Box<Reply>),
    /// The solid of the part that is opening, as it differs from the last such.
    Glimpsed(MeshUpdate),
    /// The worker is a new one, and knows nothing.
    WorkerRestarted {
        in_a_feature: bool,
    },
    /// No worker could be started.
    WorkerLost(Error),
    JournalFailed(String),
    /// The server for a tablet has started, a tablet has come, or its work has come back.
    Invited(Result<Invitation>),
    TabletJoined,
    Returned(Start),
    /// Whether a page can reach its computer.
    Online(bool),
    /// Whether its browser has stored the work that the computer has yet to get.
    WaitingWorkStored(bool),
    /// The page can do no more until it is loaded again. It has a title and its lines.
    ShutOut(String, Vec<String>),
    Notice(String, Vec<String>),
    WideFont(Vec<u8>),
}

/// Why the file dialog is shown. Formats go by their names.
#[derive(Clone, Debug, PartialEq)]
pub enum DialogPurpose {
    Open,
    Import,
    /// To trace over.
    Image,
    Write(String),
    /// To write beside this file, under a name that is not taken.
    Copy(String, PathBuf),
}

impl DialogPurpose {
    /// The format to write, unless the file is to be read.
    pub fn format(&self) -> Option<&str> {
        if let Self::Write(format) | Self::Copy(format, _) = self { Some(format) } else { None }
    }
}

/// What the file dialog needs to know.
pub struct FileQuery<'a> {
    pub purpose: &'a DialogPurpose,
    pub title: &'a str,
    /// Where the part is saved, the file that it was read from, and the last file used.
    pub document: Option<&'a Path>,
    pub source: Option<&'a Path>,
    pub recent: Option<&'a Path>,
}

/// How the file dialog ended. A path to write is absolute, and `is_own` if it leads to the open document.
#[derive(Clone)]
pub enum FileChoice {
    Open(PathBuf),
    Upload(NamedFile),
    Download { name: String, format: String },
    Import { file_name: String, step: String },
    Image { file_name: String, bytes: Vec<u8> },
    Write { path: PathBuf, format: String, content: Option<Content>, is_own: bool },
    Refused(String),
    Cancelled,
}
