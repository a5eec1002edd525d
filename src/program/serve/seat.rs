//! The one page that has the part, and its worker. Both outlast the page's connections.

use super::part::ServedPart;
use crate::program::home::{self, Home};
use crate::program::service::SERVED_WORKER;
use crate::program::worker::{Heard, Posting, Worker};
use crate::remote::Channel;
use crate::remote::decoding::encode;
use crate::remote::messages::{Closing, Greeting, Hello, MAX_PART_MEGABYTES, ToPage, ToServer, Welcome};
use crate::support::error::{Error, Result};
use crate::support::file::read_bytes;
use crate::window::preferences::Preferences;
use crate::window::protocol::{NamedFile, Reply};
use crate::window::wording::{file_name, sentence};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc::UnboundedSender;

/// Of requests that wait for the worker, and of answers that wait for the page.
const MOST_REQUESTS: usize = 50_000;
const MOST_WAITING_BYTES: usize = 512 << 20;
/// Each may have a large answer.
const MOST_FETCHES_IN_A_PACKET: usize = 4;

pub type Farewell = (Closing, String);
pub type Line = UnboundedSender<Outgoing>;

pub enum Outgoing {
    Bytes(Vec<u8>),
    Farewell(Farewell),
}

/// What does not change while the server runs.
pub struct Fittings {
    pub build: String,
    pub grammar: Option<String>,
    pub time_limit: Duration,
    pub home: Home,
    /// Called, from any thread, when [`Seat::listen_to_worker`] has work to do.
    pub wake: Arc<dyn Fn() + Send + Sync>,
    pub on_join: Box<dyn Fn()>,
}

pub struct Seat {
    pub part: ServedPart,
    fittings: Fittings,
    visitor: Option<Visitor>,
}

struct Visitor {
    page: u64,
    channel: Channel,
    line: Line,
    worker: Option<Worker<Reply>>,
    unanswered: usize,
    /// Of the packets since the worker was last idle.
    backlog: usize,
    /// The packet that tells of the worker's last restart. Requests from before the page had it are for the old worker.
    restart: u64,
    progress: Option<String>,
}

pub fn refused(why: Error) -> Farewell {
    (Closing::Refused, sentence(&why))
}

impl Seat {
    pub fn new(part: ServedPart, fittings: Fittings) -> Self {
        Self { part, fittings, visitor: None }
    }

    pub fn join(&mut self, hello: &str, line: &Line) -> std::result::Result<(), Farewell> {
        let hello = serde_json::from_str(hello).map_err(|_| refused(Error::new("the hello is malformed")))?;
        let Hello { build, page, heard, leftovers } = hello;
        if build != self.fittings.build {
            return Err((Closing::OtherBuild, "The computer has another version of Inkform now.".into()));
        }
        let greet = |greeting: Greeting| _ = line.send(Outgoing::Bytes(encode(&greeting)));
        match (heard, self.visitor.as_mut().filter(|visitor| visitor.page == page)) {
            (Some(heard), Some(visitor)) => {
                visitor.channel.resume(heard).map_err(refused)?;
                greet(Greeting::Resumed(visitor.channel.heard()));
                std::mem::replace(&mut visitor.line, line.clone()).send(taken_over("It has a newer connection.")).ok();
                visitor.tell(Vec::new());
                return Ok(());
            }
            (Some(_), None) if self.part.is_held_by(page) => greet(Greeting::Forgotten),
            (Some(_), None) => {
                return Err((Closing::TakenOver, "It was opened elsewhere while this page was away.".into()));
            }
            (None, _) => {
                let (start, notes) = self.part.hand_to(page, leftovers);
                let mut preferences: Preferences = self.fittings.home.preferences();
                preferences.recent.clear();
                let (grammar, exports) = (self.fittings.grammar.clone(), home::exports());
                greet(Greeting::Welcome(Welcome { start, grammar, exports, preferences, notes }.into()));
            }
        }
        self.dismiss("It has been opened on another device, or in another tab.");
        self.seat(page, line);
        Ok(())
    }

    fn seat(&mut self, page: u64, line: &Line) {
        let Fittings { time_limit, home, wake, on_join, .. } = &self.fittings;
        let (folder, home) = (Some(self.part.folder.root().into()), Some(home.clone()));
        let worker = Worker::start(Posting { kind: SERVED_WORKER, folder, home }, *time_limit, wake.clone());
        let lost = worker.as_ref().err().cloned().map(ToPage::WorkerLost);
        let (channel, unanswered, backlog, restart, progress) = Default::default();
        let visitor =
            Visitor { page, channel, line: line.clone(), worker: worker.ok(), unanswered, backlog, restart, progress };
        self.visitor.insert(visitor).tell(Vec::from_iter(lost));
        on_join();
    }

    pub fn dismiss(&mut self, why: &str) {
        self.visitor.take().map(|visitor| visitor.line.send(taken_over(why)));
    }

    /// A packet that is refused changes nothing.
    pub fn hear(&mut self, bytes: &[u8], line: &Line) -> std::result::Result<(), Farewell> {
        // An older connection's farewell is on its way.
        let Some(visitor) = self.visitor.as_mut().filter(|visitor| visitor.line.same_channel(line)) else {
            return Ok(());
        };
        let packet = visitor.channel.receive::<ToServer>(bytes).map_err(refused)?;
        if packet.items.is_empty() {
            line.send(Outgoing::Bytes(visitor.channel.receipt())).ok();
            return Ok(());
        }
        let is_fetch = |item: &&ToServer| !matches!(item, ToServer::Request(_) | ToServer::Journal(..));
        visitor.backlog = bytes.len() + if visitor.unanswered == 0 { 0 } else { visitor.backlog };
        if visitor.unanswered + packet.items.len() > MOST_REQUESTS
            || visitor.backlog + visitor.channel.unconfirmed_bytes() > MOST_WAITING_BYTES
            || packet.items.iter().filter(is_fetch).count() > MOST_FETCHES_IN_A_PACKET
        {
            self.visitor = None;
            return Err(refused(Error::new("too much has been asked for at once")));
        }
        let (mut calls, mut others) = (Vec::new(), Vec::new());
        for item in packet.items {
            if let ToServer::Journal(serial, call) = item { calls.push((serial, call)) } else { others.push(item) }
        }
        // An event is in the journal before the worker has it.
        let mut answers = Vec::from_iter(calls.last().map(|(serial, _)| ToPage::Kept(*serial)));
        let failure = self.part.record(visitor.page, calls).err();
        answers.extend(failure.map(|fault| ToPage::JournalFailed(fault.kind().to_string())));
        for item in others {
            match item {
                ToServer::Request(request) if packet.heard >= visitor.restart => {
                    visitor.unanswered += 1;
                    visitor.worker.iter().for_each(|worker| worker.send(&request));
                }
                ToServer::RestartWorker => {
                    visitor.worker.as_mut().map(Worker::cancel).map_or((), |it| _ = visitor.pass_on(it))
                }
                ToServer::List(folder) => answers.push(ToPage::Listing(folder.clone(), self.part.folder.list(&folder))),
                ToServer::Read(path) => answers.push(ToPage::File(read(&self.part, &path))),
                ToServer::WideFont => answers.extend(home::wide_font().map(|font| ToPage::WideFont(font.into()))),
                ToServer::Request(_) | ToServer::Journal(..) => {}
            }
        }
        visitor.tell(answers);
        (self.fittings.wake)();
        Ok(())
    }

    pub fn is_busy(&self) -> bool {
        self.visitor.as_ref().is_some_and(|visitor| visitor.unanswered > 0)
    }

    pub fn listen_to_worker(&mut self) {
        let Some(visitor) = &mut self.visitor else { return };
        while visitor.worker.as_mut().map(|worker| worker.hear(Duration::ZERO)).is_some_and(|it| visitor.pass_on(it)) {}
        let doing = visitor.worker.as_ref().and_then(Worker::doing);
        if std::mem::replace(&mut visitor.progress, doing.clone()) != doing {
            visitor.tell(vec![ToPage::Progress(doing)]);
        }
    }
}

impl Visitor {
    /// Gives the packet's number. If the connection has gone, the channel keeps it for the next.
    fn tell(&mut self, items: Vec<ToPage>) -> u64 {
        let number = self.channel.queue(items);
        while let Some(packet) = self.channel.next_unsent() {
            self.line.send(Outgoing::Bytes(packet.into())).ok();
        }
        number
    }

    /// Whether there was anything to pass on.
    fn pass_on(&mut self, heard: Result<Heard<Reply>>) -> bool {
        match heard {
            Ok(Heard::Nothing) => return false,
            Ok(Heard::Reply(reply)) => {
                self.unanswered = self.unanswered.saturating_sub(1);
                self.tell(vec![ToPage::Reply(reply.into())]);
            }
            Ok(Heard::Glimpse(mesh)) => _ = self.tell(vec![ToPage::Glimpse(mesh)]),
            Ok(Heard::Restarted { in_a_feature }) => {
                (self.restart, self.unanswered) = (self.tell(vec![ToPage::WorkerRestarted { in_a_feature }]), 0);
                return false;
            }
            Err(error) => {
                self.worker = None;
                self.tell(vec![ToPage::WorkerLost(error)]);
            }
        }
        true
    }
}

fn taken_over(why: &str) -> Outgoing {
    Outgoing::Farewell((Closing::TakenOver, why.into()))
}

fn read(part: &ServedPart, path: &Path) -> Result<NamedFile> {
    let bytes = read_bytes(&part.folder.file(path)?, MAX_PART_MEGABYTES).map_err(|fault| fault.at(path.display()))?;
    Ok(NamedFile { name: file_name(path), bytes: bytes.into() })
}
