//! The files, the worker and the clock of this machine.

use super::file_dialog::FilePicker;
use super::sharing::Shared;
use crate::formats::read_grammar_and_text;
use crate::program::home::{self, Home};
use crate::program::journal::Journal;
use crate::program::serve::{Certificate, Settings};
use crate::program::service::WORKER;
use crate::program::worker::{Heard, Posting, Worker};
use crate::support::error::Result;
use crate::window::App;
use crate::window::host::{FileChoice, FileQuery, Host, HostCall, HostEvent, Invitation, Setup, ShareOptions, Start};
use crate::window::protocol::{Reply, Request};
use crate::window::salvage::Salvage;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// What the command line asks of the window.
pub struct Launch {
    pub file: Option<PathBuf>,
    pub replays: bool,
    pub grammar: Option<PathBuf>,
    pub time_limit: Duration,
}

struct Desktop {
    home: Home,
    began: Instant,
    grammar: Option<String>,
    time_limit: Duration,
    wake: Arc<dyn Fn() + Send + Sync>,
    /// `None` once no worker can be kept alive.
    worker: Option<Worker<Reply>>,
    journal: Journal,
    picker: FilePicker,
    shared: Option<Shared>,
}

/// `wake` is called from another thread when [`App::poll`] has work to do.
pub fn start(launch: Launch, home: Home, wake: Arc<dyn Fn() + Send + Sync>) -> Result<App> {
    let Launch { file, replays, grammar, time_limit } = launch;
    let grammar = grammar.as_deref().map(read_grammar_and_text).transpose()?.map(|(_, text)| text);
    let mut journal = Journal::new(home.journals());
    let setup = Setup {
        start: file.map(Start::Open),
        replays,
        grammar: grammar.clone(),
        preferences: home.preferences(),
        salvage: journal.claim_abandoned(),
        exports: home::exports(),
        wide_font: home::wide_font(),
        is_tablet: false,
    };
    let posting = Posting { kind: WORKER, folder: None, home: Some(home.clone()) };
    let worker = Some(Worker::start(posting, time_limit, wake.clone())?);
    let (began, picker) = (Instant::now(), FilePicker::default());
    let desktop = Desktop { home, began, grammar, time_limit, wake, worker, journal, picker, shared: None };
    Ok(App::new(setup, Box::new(desktop)))
}

impl Desktop {
    fn share(&mut self, options: ShareOptions) -> Result<Invitation> {
        let settings = Settings {
            port: None,
            is_on_lan: !options.is_loopback,
            certificate: options.is_encrypted.then_some(Certificate::SelfSigned),
            name: None,
            grammar: self.grammar.clone(),
            time_limit: self.time_limit,
            home: self.home.clone(),
        };
        self.shared.insert(Shared::start(settings, &mut self.journal, self.wake.clone())?).invitation()
    }

    /// `None` where no tablet has had the part, and the window's is as good.
    fn take_back(&mut self) -> Option<Start> {
        let part = self.shared.take()?.stop()?;
        self.journal = part.journal;
        let blank = || Start::Resume(Salvage { is_unchanged: true, ..Salvage::default() }.into());
        part.is_touched.then(|| {
            self.journal.set_aside();
            self.journal.start().unwrap_or_else(blank)
        })
    }
}

impl Host for Desktop {
    fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    fn call(&mut self, call: HostCall) -> Option<HostEvent> {
        match call {
            HostCall::Journal(call) => {
                return self.journal.call(call).err().map(|it| HostEvent::JournalFailed(it.kind().to_string()));
            }
            HostCall::StorePreferences(json) => self.home.store_preferences(&json),
            HostCall::RestartWorker => return event_of(self.worker.as_mut()?.cancel()),
            HostCall::EndWorker => self.worker = None,
            HostCall::Share(options) => return Some(HostEvent::Invited(self.share(options))),
            HostCall::RenewSecret => return Some(HostEvent::Invited(self.shared.as_ref()?.renew_secret())),
            HostCall::StopSharing => return self.take_back().map(HostEvent::Returned),
            HostCall::Download(_) | HostCall::ToggleFullScreen | HostCall::Reload => {}
        }
        None
    }

    fn send(&mut self, request: &Request) {
        self.worker.iter().for_each(|worker| worker.send(request));
    }

    fn poll(&mut self) -> Option<HostEvent> {
        if self.shared.as_ref().is_some_and(Shared::take_arrival) {
            return Some(HostEvent::TabletJoined);
        }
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
        Ok(Heard::Glimpse(mesh)) => Some(HostEvent::Glimpsed(mesh)),
        Ok(Heard::Restarted { in_a_feature }) => Some(HostEvent::WorkerRestarted { in_a_feature }),
        Err(error) => Some(HostEvent::WorkerLost(error)),
    }
}
