//! Lets another process see what is in the kernel, and keep work that crashed or hung out of it.

use super::onlooker;
use crate::support::digest::digest_of;
use crate::support::effort::{ALLOW_MORE, Effort, STOPPED};
use crate::support::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use std::sync::OnceLock;
use std::time::Duration;

/// A piece of work in the kernel. One task may hold others.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    /// Building the feature of that name.
    Feature(String),
    /// Reading a file, for at most this much processor time.
    Reading(Duration),
    /// Looking for features, with this budget.
    Search(Duration),
    /// One attempt in a search or a feature, which can do without it.
    Trial,
}

pub trait Watcher: Send + Sync {
    /// `key` stands for the task and all that it depends on. An error fails the task undone.
    fn enter(&self, key: u64, task: Task) -> Result<()>;
    fn leave(&self);
    fn announce(&self, doing: &str);
}

/// Process-wide, like the crash that it guards against.
static WATCHER: OnceLock<Box<dyn Watcher>> = OnceLock::new();

thread_local! {
    /// Why a task was last kept out of the kernel.
    static BARRED: Cell<Option<Error>> = const { Cell::new(None) };
    static IS_UNWATCHED: Cell<bool> = const { Cell::new(false) };
}

/// The first watcher stays for the life of the process.
pub fn install(watcher: Box<dyn Watcher>) {
    WATCHER.get_or_init(|| watcher);
}

/// For a thread whose work is all part of another thread's task. The watcher follows only one.
pub(super) fn keep_from_watcher() {
    IS_UNWATCHED.set(true);
}

/// Passes a search's progress on to whoever shows it.
pub fn announce(doing: &str) {
    WATCHER.get().into_iter().for_each(|watcher| watcher.announce(doing));
}

/// Runs a search. If it crashes, hangs or is cancelled, the worker starts again and this gives an error at once.
/// `subject` tells it from other searches. The warning is there if the search may go otherwise on another machine.
pub fn search<T>(
    subject: &impl Serialize,
    effort: &Effort,
    work: impl FnOnce() -> Result<T>,
) -> (Result<T>, Option<Error>) {
    let mut setback = None;
    let found = guarded(digest_of(subject), Task::Search(effort.left()), || {
        BARRED.take();
        let found = onlooker::unseen(work);
        let barred = BARRED.take().map(|reason| reason.at("the search went on without one of its steps"));
        setback = barred.or_else(|| effort.is_overdue().then(|| Error::new(STOPPED).remedy(ALLOW_MORE)));
        found
    });
    (found, setback)
}

/// Likewise for one step of a search, which then goes on without it.
pub fn trial<T>(subject: &impl Serialize, work: impl FnOnce() -> Result<T>) -> Result<T> {
    guarded(digest_of(subject), Task::Trial, work)
}

/// Likewise for reading a file.
pub fn reading<T>(subject: &impl Serialize, limit: Duration, work: impl FnOnce() -> Result<T>) -> Result<T> {
    guarded(digest_of(subject), Task::Reading(limit), work)
}

pub(super) fn watch<T, E: From<Error>>(
    key: u64,
    feature: &str,
    work: impl FnOnce() -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    guarded(key, Task::Feature(feature.into()), work)
}

fn guarded<T, E: From<Error>>(
    key: u64,
    task: Task,
    work: impl FnOnce() -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    let Some(watcher) = WATCHER.get().filter(|_| !IS_UNWATCHED.get()) else { return work() };
    watcher.enter(key, task).inspect_err(|reason| BARRED.set(Some(reason.clone())))?;
    let result = work();
    watcher.leave();
    result
}
