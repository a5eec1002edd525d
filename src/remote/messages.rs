//! The messages on the WebSocket. The page begins with a [`Hello`] in JSON, and the server answers with a [`Greeting`].
//! Then both send packets. All but the first are in postcard, so both sides must be of one build.

use crate::display::MeshUpdate;
use crate::support::error::{Error, Result};
use crate::window::host::{ExportFormat, JournalCall, Start};
use crate::window::journal::Header;
use crate::window::preferences::Preferences;
use crate::window::protocol::{NamedFile, Reply, Request};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::path::PathBuf;

pub const SOCKET_PATH: &str = "/link";
/// The page offers the secret as a second subprotocol, since a browser lets it set no other header.
pub const SUBPROTOCOL: &str = "inkform";
/// A message may hold a part twice over, once for the worker and once for the journal.
pub const MAX_PART_MEGABYTES: u64 = 24;
pub const MAX_MESSAGE_MEGABYTES: usize = 64;

/// The codes with which the server closes a WebSocket. Each comes with a sentence.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Closing {
    TakenOver = 4001,
    Unpaired = 4002,
    OtherBuild = 4003,
    Refused = 4004,
    /// The page may come back.
    TooFast = 4005,
}

impl Closing {
    #[cfg(target_family = "wasm")]
    pub fn of(code: u16) -> Option<Self> {
        let all = [Self::TakenOver, Self::Unpaired, Self::OtherBuild, Self::Refused, Self::TooFast];
        all.into_iter().find(|closing| *closing as u16 == code)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Hello {
    /// A hash of the page's program.
    pub build: String,
    /// Chosen at random each time that the page loads.
    pub page: u64,
    /// The packets that it has had, once it has been welcomed.
    pub heard: Option<u64>,
    pub leftovers: Option<Leftovers>,
}

/// Work that may not have reached the server. The browser stores it, in case the page is closed first.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Leftovers {
    pub page: u64,
    pub part: Header,
    /// Lines of a journal, each with its serial number. They begin with the view that was in force.
    pub lines: Vec<(u64, String)>,
}

#[derive(Serialize, Deserialize)]
pub enum Greeting {
    Welcome(Box<Welcome>),
    /// It has had so many of the page's packets.
    Resumed(u64),
    /// The server has started again, and must be told everything.
    Forgotten,
}

#[derive(Serialize, Deserialize)]
pub struct Welcome {
    pub start: Option<Start>,
    pub grammar: Option<String>,
    pub exports: Vec<ExportFormat>,
    /// For a device that has none of its own yet.
    pub preferences: Preferences,
    /// Sentences on any work that did not come back as it was.
    pub notes: Vec<String>,
}

/// Every path here is from the served folder.
#[derive(Serialize, Deserialize)]
pub enum ToServer {
    Request(Box<Request>),
    /// With its serial number.
    Journal(u64, JournalCall),
    RestartWorker,
    List(PathBuf),
    Read(PathBuf),
    WideFont,
}

#[derive(Serialize, Deserialize)]
pub enum ToPage {
    Reply(Box<Reply>),
    Progress(Option<String>),
    WorkerRestarted {
        in_a_feature: bool,
    },
    WorkerLost(Error),
    /// The journal has everything up to this serial number.
    Kept(u64),
    JournalFailed(String),
    Listing(PathBuf, Result<Vec<Listed>>),
    File(Result<NamedFile>),
    WideFont(ByteBuf),
    Glimpse(MeshUpdate),
}

/// One name in a folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Listed {
    pub kind: FileKind,
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum FileKind {
    Folder,
    Model,
    Solid,
    Image,
    /// In a format that Inkform only writes.
    Export,
}

pub fn too_large_for_a_page() -> Error {
    Error::new(format!("it is over the limit of {MAX_PART_MEGABYTES} MB for a tablet"))
        .remedy("Open it on the computer.")
}
