//! The worker's side.

use super::wire::{self, Quarantine, Report};
use crate::rebuild::guard::{self, Task, Watcher};
use crate::support::error::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::Write;
use std::sync::mpsc;
use std::{env, io, process, thread};

pub(super) const FLAG: &str = "--internal-worker";

/// If this process was started as a worker of that kind, answers its supervisor's requests and never returns.
pub fn serve_if<Request, Reply>(kind: &str, mut answer: impl FnMut(Request) -> Reply)
where
    Request: DeserializeOwned + Send + 'static,
    Reply: Serialize,
{
    if env::args_os().skip(1).eq([FLAG, kind]) {
        guard::install(Box::new(Reporter(wire::receive(&mut io::stdin().lock()).unwrap_or_default())));
        let (sender, requests) = mpsc::channel();
        thread::spawn(move || {
            while wire::receive(&mut io::stdin().lock()).is_some_and(|request| sender.send(request).is_ok()) {}
            // The supervisor has gone, and a kernel that hangs must not outlive it.
            process::exit(0);
        });
        requests.iter().for_each(|request| report(&Report::Reply(answer(request))));
        process::exit(0);
    }
}

fn report<Reply: Serialize>(report: &Report<Reply>) {
    // If the pipe is broken, the thread that reads requests ends the process.
    io::stdout().write_all(&wire::framed(report)).and_then(|()| io::stdout().flush()).ok();
}

struct Reporter(Quarantine);

impl Watcher for Reporter {
    fn enter(&self, key: u64, task: Task) -> Result<()> {
        if let Some((_, reason)) = self.0.iter().find(|(barred, _)| *barred == key) {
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
