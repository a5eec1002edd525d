//! The worker's side.

use super::wire::{self, Quarantine, Report};
use crate::rebuild::guard::{self, Task, Watcher};
use crate::support::error::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::sync::mpsc::{self, Receiver};
use std::{env, io, process, thread};

pub(super) const FLAG: &str = "--internal-worker";

/// Whether this process was started as a worker of that kind.
pub fn is_worker(kind: &str) -> bool {
    env::args_os().skip(1).eq([FLAG, kind])
}

/// The process that started this one.
pub struct Supervisor<Request> {
    pub requests: Receiver<Request>,
}

impl<Request: DeserializeOwned + Send + 'static> Supervisor<Request> {
    pub fn connect() -> Self {
        let quarantine = wire::receive(&mut io::stdin().lock()).unwrap_or_default();
        guard::install(Box::new(Reporter { quarantine }));
        let (sender, requests) = mpsc::channel();
        thread::spawn(move || {
            while wire::receive(&mut io::stdin().lock()).is_some_and(|request| sender.send(request).is_ok()) {}
            // The supervisor has gone, and a kernel that hangs must not outlive it.
            process::exit(0);
        });
        Self { requests }
    }

    pub fn reply(&self, reply: impl Serialize) {
        report(&Report::Reply(reply));
    }
}

fn report<Reply: Serialize>(report: &Report<Reply>) {
    // If the pipe is broken, the thread that reads requests ends the process.
    wire::send(&mut io::stdout().lock(), report).ok();
}

struct Reporter {
    quarantine: Quarantine,
}

impl Watcher for Reporter {
    fn enter(&self, key: u64, task: Task) -> Result<()> {
        if let Some((_, reason)) = self.quarantine.iter().find(|(barred, _)| *barred == key) {
            return Err(reason.clone());
        }
        report::<()>(&Report::Entered { key, task });
        Ok(())
    }

    fn leave(&self) {
        report::<()>(&Report::Left);
    }

    fn announce(&self, doing: &str) {
        report::<()>(&Report::Doing(doing.into()));
    }
}
