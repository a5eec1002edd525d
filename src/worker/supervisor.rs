//! The supervisor's side.

use super::serve::FLAG;
use super::wire::{self, Quarantine, Report};
use crate::error::{Error, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::{BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{env, thread};

const CHANGE_A_SIZE: &str = "Change one of its sizes to try again, or suppress it.";

pub struct Worker<Reply> {
    kind: &'static str,
    /// How long one feature may take.
    limit: Duration,
    /// Called from another thread whenever there is something to hear.
    wake: Arc<dyn Fn() + Send + Sync>,
    quarantine: Quarantine,
    suspect: Option<u64>,
    process: Process<Reply>,
    building: Option<Building>,
}

struct Building {
    key: u64,
    feature: String,
    since: Instant,
}

struct Process<Reply> {
    child: Child,
    /// Written by a thread, so that a full pipe never holds up the pen.
    requests: Sender<Vec<u8>>,
    reports: Receiver<Report<Reply>>,
}

pub enum Heard<Reply> {
    Reply(Reply),
    Nothing,
    /// The worker is a new one, and knows nothing. Once a feature is blamed, it fails unbuilt.
    Restarted {
        in_a_feature: bool,
    },
}

impl<Reply: DeserializeOwned + Send + 'static> Worker<Reply> {
    pub fn start(kind: &'static str, limit: Duration, wake: Arc<dyn Fn() + Send + Sync>) -> Result<Self> {
        let process = Process::start(kind, &Quarantine::new(), wake.clone())?;
        Ok(Self { kind, limit, wake, quarantine: Quarantine::new(), suspect: None, process, building: None })
    }

    /// If the worker has died, [`Self::hear`] says so.
    pub fn send(&self, request: &impl Serialize) {
        self.process.requests.send(wire::framed(request)).ok();
    }

    /// The feature that is in the kernel.
    pub fn building(&self) -> Option<&str> {
        self.building.as_ref().map(|building| building.feature.as_str())
    }

    /// Waits up to `patience` for a reply.
    pub fn hear(&mut self, patience: Duration) -> Result<Heard<Reply>> {
        let deadline = Instant::now() + patience;
        loop {
            match self.process.reports.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(Report::Reply(reply)) => return Ok(Heard::Reply(reply)),
                Ok(Report::Entered { key, feature }) => {
                    self.building = Some(Building { key, feature, since: Instant::now() })
                }
                Ok(Report::Left) => self.building = None,
                Err(RecvTimeoutError::Disconnected) => {
                    // A worker can be killed from outside, so a feature is blamed only at its second crash.
                    let key = self.building.as_ref().map(|building| building.key);
                    let is_again = std::mem::replace(&mut self.suspect, key) == key;
                    return self.restart(
                        is_again.then(|| Error::new("OpenCASCADE crashed while building it").remedy(CHANGE_A_SIZE)),
                    );
                }
                Err(RecvTimeoutError::Timeout)
                    if self.building.as_ref().is_some_and(|building| building.since.elapsed() > self.limit) =>
                {
                    let cause = format!("it was stopped after {} s in OpenCASCADE", self.limit.as_secs_f64());
                    return self.restart(Some(
                        Error::new(cause).remedy(format!("{CHANGE_A_SIZE} `--time-limit` allows longer.")),
                    ));
                }
                Err(RecvTimeoutError::Timeout) => return Ok(Heard::Nothing),
            }
        }
    }

    pub fn cancel(&mut self) -> Result<Heard<Reply>> {
        self.restart(Some(Error::new("you stopped it").remedy(CHANGE_A_SIZE)))
    }

    fn restart(&mut self, blame: Option<Error>) -> Result<Heard<Reply>> {
        let at_fault = self.building.take();
        self.quarantine.extend(at_fault.as_ref().map(|building| building.key).zip(blame));
        self.process = Process::start(self.kind, &self.quarantine, self.wake.clone())?;
        Ok(Heard::Restarted { in_a_feature: at_fault.is_some() })
    }
}

impl<Reply: DeserializeOwned + Send + 'static> Process<Reply> {
    fn start(kind: &str, quarantine: &Quarantine, wake: Arc<dyn Fn() + Send + Sync>) -> Result<Self> {
        // Without it, Mesa prints errors about Wayland while drawing a picture that needs no display.
        let runtime_folder = env::var_os("XDG_RUNTIME_DIR").unwrap_or_else(|| env::temp_dir().into());
        let spawned = env::current_exe().and_then(|program| {
            Command::new(program)
                .env("XDG_RUNTIME_DIR", runtime_folder)
                .args([FLAG, kind])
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
                let is_reply = matches!(report, Report::Reply(_));
                if inbox.send(report).is_ok() && is_reply {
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
