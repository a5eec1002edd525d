//! The page's end of the link. It keeps all that a server which has started again must be told.

use super::channel::Channel;
use super::decoding::decode;
use super::messages::{Greeting, Hello, Leftovers, ToPage, ToServer, Welcome};
use crate::ink::Event;
use crate::support::error::Result;
use crate::window::host::JournalCall;
use crate::window::journal::{Header, JournalEntry};

#[derive(Default)]
pub struct Client {
    build: String,
    page: u64,
    /// An earlier page's, until the server has them.
    inherited: Option<Leftovers>,
    is_welcomed: bool,
    is_greeted: bool,
    channel: Channel,
    /// All that one input causes goes in one packet, so that the server never has half of it.
    batch: Vec<ToServer>,
    /// Whether a part is opened in it.
    is_opening: bool,
    /// Since the part was opened, with their serial numbers.
    journal: Vec<(u64, JournalCall)>,
    serial: u64,
    /// The server has the calls up to this one, or their work in another form.
    kept: u64,
    /// Those two numbers, and whether it was welcomed, when the leftovers were last given.
    told: (u64, u64, bool),
}

/// What a message from the server brings.
pub enum News {
    Welcome(Box<Welcome>),
    Back,
    Item(ToPage),
}

impl Client {
    pub fn new(build: String, page: u64, inherited: Option<Leftovers>) -> Self {
        Self { build, page, inherited, ..Self::default() }
    }

    /// The first message on each connection.
    pub fn hello(&self) -> String {
        let (build, leftovers) = (self.build.clone(), self.inherited.clone());
        let hello = Hello { build, page: self.page, heard: self.is_welcomed.then(|| self.channel.heard()), leftovers };
        serde_json::to_string(&hello).expect("a page's paths are text")
    }

    pub fn disconnect(&mut self) {
        self.is_greeted = false;
    }

    pub fn send(&mut self, item: ToServer) {
        self.batch.push(item);
    }

    pub fn record(&mut self, call: JournalCall) {
        match call {
            JournalCall::Begin(..) => (self.journal, self.is_opening) = (Vec::new(), true),
            // The window is blank, even if the server has a part that could not be opened.
            JournalCall::Record(_) if self.journal.is_empty() => {
                self.pass_on(JournalCall::Begin(Header::default(), String::new()))
            }
            JournalCall::Dispose(_) => return self.send(ToServer::Journal(self.serial, call)),
            _ => {}
        }
        self.pass_on(call);
    }

    fn pass_on(&mut self, call: JournalCall) {
        self.serial += 1;
        self.journal.push((self.serial, call.clone()));
        self.send(ToServer::Journal(self.serial, call));
    }

    /// Ends the batch, and gives the messages that the connection has yet to carry.
    pub fn outgoing(&mut self) -> Vec<Vec<u8>> {
        // What is recorded along with the opening of a part is restored work, which the server has already.
        if std::mem::take(&mut self.is_opening) {
            self.kept = self.serial;
        }
        self.channel.queue(std::mem::take(&mut self.batch));
        let is_open = self.is_greeted;
        std::iter::from_fn(|| is_open.then(|| self.channel.next_unsent().map(Vec::from))?).collect()
    }

    pub fn heartbeat(&self) -> Option<Vec<u8>> {
        self.is_greeted.then(|| self.channel.receipt())
    }

    pub fn hear(&mut self, bytes: &[u8]) -> Result<Vec<News>> {
        if !self.is_greeted {
            return self.greeted(decode(bytes)?);
        }
        let items = self.channel.receive::<ToPage>(bytes)?.items;
        let kept = items.iter().filter_map(|item| if let ToPage::Kept(serial) = item { Some(*serial) } else { None });
        self.kept = kept.fold(self.kept, u64::max);
        Ok(items.into_iter().map(News::Item).collect())
    }

    fn greeted(&mut self, greeting: Greeting) -> Result<Vec<News>> {
        (self.is_greeted, self.is_welcomed, self.inherited) = (true, true, None);
        match greeting {
            Greeting::Welcome(welcome) => Ok(vec![News::Welcome(welcome)]),
            Greeting::Resumed(heard) => self.channel.resume(heard).map(|()| vec![News::Back]),
            Greeting::Forgotten => {
                self.channel = Channel::default();
                let calls = self.journal.iter().map(|(serial, call)| ToServer::Journal(*serial, call.clone()));
                self.channel.queue(calls.collect());
                // No request is to blame, and the window tells a new worker all of them again.
                Ok(vec![News::Back, News::Item(ToPage::WorkerRestarted { in_a_feature: true })])
            }
        }
    }

    /// What the browser must store in case it is closed now, unless that is as it was.
    pub fn changed_leftovers(&mut self) -> Option<Option<Leftovers>> {
        let now = (self.serial, self.kept, self.is_welcomed);
        (std::mem::replace(&mut self.told, now) != now).then(|| self.leftovers())
    }

    fn leftovers(&self) -> Option<Leftovers> {
        let (kept, unkept) = self.journal.split_at(self.journal.partition_point(|(serial, _)| *serial <= self.kept));
        let work = unkept.iter().filter_map(|(serial, call)| Some((*serial, entry_of(call)?)));
        let Some((first, _)) = work.clone().find(|(_, entry)| entry.is_work()) else { return self.inherited.clone() };
        let is_view = |entry: &&JournalEntry| matches!(entry, JournalEntry::Event(Event::View(_)));
        let view = kept.iter().filter_map(|(_, call)| entry_of(call)).rfind(is_view).map(|view| (first, view));
        let lines = view.into_iter().chain(work).filter_map(|(serial, entry)| Some((serial, entry.line().ok()?)));
        let part = self.journal.iter().rev().find_map(|(_, call)| match call {
            JournalCall::Begin(header, _) | JournalCall::Rename(header) => Some(header.clone()),
            _ => None,
        });
        Some(Leftovers { page: self.page, part: part?, lines: lines.collect() })
    }
}

/// A stroke that has lost its meaning is only read afresh.
fn entry_of(call: &JournalCall) -> Option<&JournalEntry> {
    match call {
        JournalCall::Record(entry) if !matches!(entry, JournalEntry::Meaning(_)) => Some(entry),
        _ => None,
    }
}
