//! The supervisor's side.

use super::clock::{ClockReading, processor_time};
use super::serve::FLAG;
use super::watchdog::{Blame, Watchdog};
use super::wire::{self, Quarantine, Report};
use crate::display::MeshUpdate;
use crate::program::home::Home;
use crate::support::error::{Error, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{env, thread};

/// What a worker is for, and where it works.
pub struct Posting {
    pub kind: &'static str,
    /// Where it runs, if not where this process does.
    pub folder: Option<PathBuf>,
    /// Where it may keep files of its own.
    pub home: Option<Home>,
}

/// A worker process, which is replaced whenever it dies or hangs.
pub struct Worker<Reply> {
    posting: Posting,
    /// Called from another thread whenever there is something to hear.
    wake: Arc<dyn Fn() + Send + Sync>,
    quarantine: Quarantine,
    process: Process<Reply>,
    watchdog: Watchdog,
    /// The processor time of the processes before this one.
    used_before: Duration,
}

struct Process<Reply> {
    child: Child,
    /// Written by a thread, so that a full pipe never holds up the pen.
    requests: Sender<Vec<u8>>,
    reports: Receiver<Report<Reply>>,
}

/// What came of listening to a worker.
pub enum Heard<Reply> {
    Reply(Reply),
    /// A solid to show until the reply comes.
    Glimpse(MeshUpdate),
    Nothing,
    /// The worker is a new one, and knows nothing. Once a feature or a search is blamed, it fails undone.
    Restarted {
        in_a_feature: bool,
    },
}

impl<Reply: DeserializeOwned + Send + 'static> Worker<Reply> {
    /// `limit` is how long one feature may take.
    pub fn start(posting: Posting, limit: Duration, wake: Arc<dyn Fn() + Send + Sync>) -> Result<Self> {
        let process = Process::start(&posting, &Quarantine::new(), wake.clone())?;
        let (watchdog, used_before) = (Watchdog::new(limit), Duration::ZERO);
        Ok(Self { posting, wake, quarantine: Quarantine::new(), process, watchdog, used_before })
    }

    /// If the worker has died, [`Self::hear`] says so.
    pub fn send(&self, request: &impl Serialize) {
        self.process.requests.send(wire::framed(request)).ok();
    }

    /// A phrase such as "Building Fillet1" or "Finding the blends".
    pub fn doing(&self) -> Option<String> {
        self.watchdog.doing()
    }

    /// Waits up to `patience` for a reply.
    pub fn hear(&mut self, patience: Duration) -> Result<Heard<Reply>> {
        let deadline = Instant::now() + patience;
        loop {
            match self.process.reports.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(Report::Reply(reply)) => {
                    self.watchdog.rest();
                    return Ok(Heard::Reply(reply));
                }
                Ok(Report::Glimpse(mesh)) => return Ok(Heard::Glimpse(mesh)),
                Ok(Report::Entered { key, task }) => self.watchdog.enter(key, task, self.now()),
                Ok(Report::Left) => self.watchdog.leave(),
                Ok(Report::Doing(doing)) => self.watchdog.note(doing),
                Err(RecvTimeoutError::Disconnected) => {
                    let blame = self.watchdog.crashed();
                    return self.restart(blame);
                }
                Err(RecvTimeoutError::Timeout) => {
                    let blame = self.watchdog.overdue(self.now());
                    return if blame.is_some() { self.restart(blame) } else { Ok(Heard::Nothing) };
                }
            }
        }
    }

    /// Stops the feature or the search that is in the kernel.
    pub fn cancel(&mut self) -> Result<Heard<Reply>> {
        self.restart(self.watchdog.cancelled())
    }

    fn now(&self) -> ClockReading {
        let processor = processor_time(self.process.child.id()).map(|used| self.used_before + used);
        ClockReading { wall: Instant::now(), processor }
    }

    fn restart(&mut self, blame: Blame) -> Result<Heard<Reply>> {
        self.used_before = self.now().processor.unwrap_or(self.used_before);
        self.quarantine.extend(blame);
        self.process = Process::start(&self.posting, &self.quarantine, self.wake.clone())?;
        Ok(Heard::Restarted { in_a_feature: self.watchdog.clear() })
    }
}

impl<Reply: DeserializeOwned + Send + 'static> Process<Reply> {
    fn start(
        Posting { kind, folder, home }: &Posting,
        quarantine: &Quarantine,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> Result<Self> {
        // Without it, Mesa prints errors about Wayland while drawing a picture that needs no display.
        let runtime_folder = env::var_os("XDG_RUNTIME_DIR").unwrap_or_else(|| env::temp_dir().into());
        let spawned = env::current_exe().and_then(|program| {
            Command::new(program)
                .current_dir(folder.as_deref().unwrap_or(Path::new(".")))
                .env("XDG_RUNTIME_DIR", runtime_folder)
                .args([FLAG, kind])
                .args(home.as_ref().and_then(|home| std::path::absolute(&home.0).ok()))
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
        });
        let mut child = spawned.map_err(|fault| {
            Error::new(format!("the kernel's process could not be started: {fault}")).remedy("Start Inkform again.")
        })?;
        let (mut input, output) = child.stdin.take().zip(child.stdout.take()).expect("both were piped");
        let (requests, outbox) = mpsc::channel::<Vec<u8>>();
        thread::spawn(move || outbox.iter().try_for_each(|bytes| input.write_all(&bytes)));
        let (inbox, reports) = mpsc::channel();
        thread::spawn(move || {
            let mut output = BufReader::new(output);
            while let Some(report) = wire::receive(&mut output) {
                let is_news = matches!(report, Report::Reply(_) | Report::Glimpse(_));
                if inbox.send(report).is_ok() && is_news {
                    wake();
                }
            }
            drop(inbox);
            wake();
        });
        requests.send(wire::framed(quarantine)).ok();
        Ok(Self { child, requests, reports })
    }
}

impl<Reply> Drop for Process<Reply> {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
