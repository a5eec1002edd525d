//! How long a worker has been at something, in a way that other programs on the machine do not change.

use std::fs;
use std::time::{Duration, Instant};

/// A worker that gets less than this share of a processor is taken to be stuck, and the wall clock counts.
const LEAST_SHARE: f64 = 0.05;

/// The time by the wall and by the processor.
#[derive(Clone, Copy)]
pub struct ClockReading {
    pub wall: Instant,
    /// The time that the worker, and those that it replaced, have run for. `None` where the system does not tell.
    pub processor: Option<Duration>,
}

impl ClockReading {
    pub fn worked_since(self, start: Self) -> Duration {
        let waited = self.wall - start.wall;
        match self.processor.zip(start.processor) {
            Some((now, then)) => now.saturating_sub(then).max(waited.mul_f64(LEAST_SHARE)),
            None => waited,
        }
    }
}

/// Linux alone tells this of a process that is still running, without `unsafe`.
pub fn processor_time(process: u32) -> Option<Duration> {
    const TICK: Duration = Duration::from_millis(10);
    let status = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    // The user's and the system's ticks are fields 14 and 15. The second field, in brackets, may hold spaces.
    let ticks = status.rsplit_once(')')?.1.split_whitespace().skip(11).take(2);
    Some(TICK * ticks.map(|field| field.parse::<u32>().ok()).sum::<Option<u32>>()?)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;
    use std::process::Command;

    #[test]
    fn a_process_that_waits_uses_no_processor_time_and_one_that_works_does() {
        let [mut idle, mut busy] = ["exec sleep 600", "while :; do :; done"]
            .map(|script| Command::new("sh").args(["-c", script]).spawn().unwrap());
        let enough = Duration::from_millis(200);
        while processor_time(busy.id()).is_some_and(|used| used < enough) {
            std::thread::sleep(enough / 10);
        }
        let used = [&mut idle, &mut busy].map(|child| {
            let used = processor_time(child.id());
            child.kill().and_then(|()| child.wait()).unwrap();
            used
        });
        assert_eq!(used.map(|used| used.map(|used| used >= enough)), [Some(false), Some(true)]);
    }
}
