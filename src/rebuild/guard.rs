//! Lets another process see which feature is in the kernel, and keep one that crashed or hung out of it.

use super::build::Failure;
use crate::error::Result;
use std::sync::OnceLock;

pub trait Watcher: Send + Sync {
    /// `key` stands for the feature and all that it depends on. An error fails the feature unbuilt.
    fn enter(&self, key: u64, feature: &str) -> Result<()>;
    fn leave(&self);
}

/// Process-wide, like the crash that it guards against.
static WATCHER: OnceLock<Box<dyn Watcher>> = OnceLock::new();

/// The first watcher stays for the life of the process.
pub fn install(watcher: Box<dyn Watcher>) {
    WATCHER.get_or_init(|| watcher);
}

pub(super) fn watch<T>(
    key: u64,
    feature: &str,
    work: impl FnOnce() -> std::result::Result<T, Failure>,
) -> std::result::Result<T, Failure> {
    let Some(watcher) = WATCHER.get() else { return work() };
    watcher.enter(key, feature)?;
    let result = work();
    watcher.leave();
    result
}
