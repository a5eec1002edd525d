//! Runs the command that this process was started with in a worker, which can be watched and replaced.

use super::batch::FilePair;
use super::console::Console;
use crate::program::worker::{Heard, Posting, Worker};
use crate::support::error::{Error, Result};
use std::ffi::OsString;
use std::sync::Arc;
use std::time::Duration;

pub const WORKER: &str = "command";
/// A command that is quicker than this shows no progress.
const TICK: Duration = Duration::from_millis(250);

/// The command's words, and in a batch the one file that they are to be applied to.
pub type Order = (Vec<OsString>, Option<FilePair>);

/// Runs it again for each feature that crashes or hangs the kernel. `show` is told what it is doing.
pub fn in_worker(item: Option<&FilePair>, time_limit: Duration, show: impl Fn(&str)) -> Result<Console> {
    let order: Order = (std::env::args_os().collect(), item.cloned());
    let mut worker = Worker::start(Posting { kind: WORKER, folder: None, home: None }, time_limit, Arc::new(|| ()))?;
    worker.send(&order);
    loop {
        match worker.hear(TICK)? {
            Heard::Reply(console) => return Ok(console),
            Heard::Nothing | Heard::Glimpse(_) => show(worker.doing().as_deref().unwrap_or("Working")),
            Heard::Restarted { in_a_feature: true } => worker.send(&order),
            Heard::Restarted { in_a_feature: false } => {
                return Err(Error::new("Inkform's worker process ended before it had finished")
                    .remedy("No file is half written. If memory ran out, free some; otherwise please report it."));
            }
        }
    }
}
