//! Using the kernel from several threads. Its operations write to their operands, so no two threads share a shape.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// The kernel recurses deeply, and a main thread has about this much.
const STACK: usize = 8 << 20;

/// Blends, offsets, pipes and lofts keep their working state in static variables, so only one may run at a time.
pub(super) fn sole_turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Bequest<T>(T);

// SAFETY: It is opened only after the thread that filled it has ended, and its thread-locals with it. The work was
// `Sync`, so it had no unsynchronised thing from outside. Every owner of what this holds is therefore inside it.
#[allow(unsafe_code)]
unsafe impl<T> Send for Bequest<T> {}

/// Runs `work` once on each of so many new threads, and hands over all that they made, shapes included.
/// A thread that cannot start, or that panics, gives nothing.
pub fn on_threads<T>(count: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let start = |_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || Bequest(work())).ok();
        let threads = Vec::from_iter((0..count).filter_map(start));
        threads.into_iter().filter_map(|thread| thread.join().ok()).map(|bequest| bequest.0).collect()
    })
}
