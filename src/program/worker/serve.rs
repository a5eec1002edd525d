//! The worker's side.

use super::wire::{self, Quarantine, Report};
use crate::display::MeshUpdate;
use crate::program::home::Home;
use crate::rebuild::guard::{self, Task, Watcher};
use crate::support::error::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::Write;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{env, io, process, thread};

pub(super) const FLAG: &str = "--internal-worker";

/// Whoever waits for the answer to one request.
pub trait Caller {
    fn waited(&self) -> Duration;
    /// Whether its next request has come, and is one that outdates what this one shows.
    fn has_moved_on(&self) -> bool;
    /// Gives it a solid to look at meanwhile, as that differs from the last one for this request.
    fn show(&self, mesh: MeshUpdate);
}

/// If this process was started as a worker of that kind, answers its supervisor's requests and never returns.
pub fn serve_if<Request, Reply>(
    kind: &str,
    outdates_the_last: fn(&Request) -> bool,
    mut answer: impl FnMut(Request, Rc<dyn Caller>) -> Reply,
) where
    Request: DeserializeOwned + Send + 'static,
    Reply: Serialize,
{
    if env::args_os().skip(1).take(2).eq([FLAG, kind]) {
        guard::install(Box::new(Reporter(wire::receive(&mut io::stdin().lock()).unwrap_or_default())));
        let (sender, requests) = mpsc::channel();
        thread::spawn(move || {
            let mut is_outdated = Arc::<AtomicBool>::default();
            while let Some(request) = wire::receive(&mut io::stdin().lock()) {
                std::mem::take(&mut is_outdated).store(outdates_the_last(&request), Ordering::Relaxed);
                sender.send((request, is_outdated.clone())).ok();
            }
            // The supervisor has gone, and a kernel that hangs must not outlive it.
            process::exit(0);
        });
        for (request, is_outdated) in requests {
            report(&Report::Reply(answer(request, Rc::new(Supervisor { since: Instant::now(), is_outdated }))));
        }
        process::exit(0);
    }
}

/// In a worker, the home that it was posted with.
pub fn given_home() -> Option<Home> {
    env::args_os().nth(3).map(|folder| Home(folder.into()))
}

struct Supervisor {
    since: Instant,
    is_outdated: Arc<AtomicBool>,
}

impl Caller for Supervisor {
    fn waited(&self) -> Duration {
        self.since.elapsed()
    }

    fn has_moved_on(&self) -> bool {
        self.is_outdated.load(Ordering::Relaxed)
    }

    fn show(&self, mesh: MeshUpdate) {
        report::<()>(&Report::Glimpse(mesh));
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
