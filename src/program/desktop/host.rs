//! The files, the worker and the clock of this machine.

use super::file_dialog::FilePicker;
use super::journal::Journal;
use super::service::WORKER;
use crate::formats::{DOCUMENT, FORMATS, Format, read_grammar_and_text};
use crate::program::worker::{Heard, Worker};
use crate::support::error::Result;
use crate::support::file::write_whole;
use crate::window::App;
use crate::window::host::{ExportFormat, FileChoice, FileQuery, Host, HostCall, HostEvent, Setup};
use crate::window::preferences::Preferences;
use crate::window::protocol::{Reply, Request};
use std::fs;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

const PREFERENCES: &str = "preferences.json";
const WIDE_FONTS: [&str; 6] = [
    "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/google-noto-cjk/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/truetype/nanum/NanumGothic.ttf",
    "/System/Library/Fonts/AppleSDGothicNeo.ttc",
    "C:\\Windows\\Fonts\\malgun.ttf",
];

/// What the command line asks of the window.
pub struct Launch {
    pub file: Option<PathBuf>,
    pub replays: bool,
    pub grammar: Option<PathBuf>,
    pub time_limit: Duration,
}

struct Desktop {
    home: PathBuf,
    began: Instant,
    /// `None` once no worker can be kept alive.
    worker: Option<Worker<Reply>>,
    journal: Journal,
    picker: FilePicker,
}

/// Inkform keeps its own files in `home`. `wake` is called from another thread when [`App::poll`] has work to do.
pub fn start(launch: Launch, home: PathBuf, wake: Arc<dyn Fn() + Send + Sync>) -> Result<App> {
    let mut journal = Journal::new(home.join("unsaved"));
    let listed = |it: &Format| ExportFormat { name: it.name, title: it.title, extension: it.extensions[0] };
    let setup = Setup {
        file: launch.file,
        replays: launch.replays,
        grammar: launch.grammar.as_deref().map(read_grammar_and_text).transpose()?.map(|(_, text)| text),
        preferences: Preferences::from_json(&fs::read(home.join(PREFERENCES)).unwrap_or_default()),
        salvage: journal.claim_abandoned(),
        exports: FORMATS.iter().filter(|it| it.can_write() && it.name != DOCUMENT.name).map(listed).collect(),
        wide_font: WIDE_FONTS.iter().find_map(|path| fs::read(path).ok()),
    };
    let worker = Some(Worker::start(WORKER, launch.time_limit, wake)?);
    let desktop = Desktop { home, began: Instant::now(), worker, journal, picker: FilePicker::default() };
    Ok(App::new(setup, Box::new(desktop)))
}

impl Host for Desktop {
    fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    fn call(&mut self, call: HostCall) -> Option<HostEvent> {
        match call {
            HostCall::Journal(call) => {
                return self.journal.call(call).err().map(|it| HostEvent::JournalFailed(it.kind()));
            }
            HostCall::StorePreferences(json) => {
                // Nothing in them is worth stopping for.
                fs::create_dir_all(&self.home).ok()?;
                write_whole(&self.home.join(PREFERENCES), json.as_bytes()).ok()?;
            }
            HostCall::RestartWorker => return event_of(self.worker.as_mut()?.cancel()),
            HostCall::EndWorker => self.worker = None,
        }
        None
    }

    fn send(&mut self, request: &Request) {
        self.worker.iter().for_each(|worker| worker.send(request));
    }

    fn poll(&mut self) -> Option<HostEvent> {
        event_of(self.worker.as_mut()?.hear(Duration::ZERO))
    }

    fn progress(&self) -> Option<String> {
        self.worker.as_ref()?.doing()
    }

    fn file_dialog(&mut self, context: &egui::Context, query: Option<FileQuery>) -> Option<FileChoice> {
        self.picker.show(context, query)
    }
}

fn event_of(heard: Result<Heard<Reply>>) -> Option<HostEvent> {
    match heard {
        Ok(Heard::Nothing) => None,
        Ok(Heard::Reply(reply)) => Some(HostEvent::Replied(reply.into())),
        Ok(Heard::Restarted { in_a_feature }) => Some(HostEvent::WorkerRestarted { in_a_feature }),
        Err(error) => Some(HostEvent::WorkerLost(error)),
    }
}
