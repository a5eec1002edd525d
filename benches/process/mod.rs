//! Times the real binary.

use std::ffi::OsStr;
use std::process::Command;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub time: Duration,
    /// The peak of the largest process.
    pub megabytes: u32,
    pub succeeded: bool,
}

/// In a folder of its own, so that outputs with plain names leave nothing behind.
pub fn run(arguments: &[&dyn AsRef<OsStr>]) -> Run {
    let scratch = tempfile::tempdir().unwrap();
    let mut command = Command::new("/usr/bin/time");
    command.args(["-f", "%M", env!("CARGO_BIN_EXE_inkform")]).args(arguments).current_dir(&scratch);
    let start = Instant::now();
    let done = command.output().expect("GNU time is installed");
    let time = start.elapsed();
    let kilobytes: u32 = String::from_utf8_lossy(&done.stderr).lines().last().unwrap().parse().unwrap();
    Run { time, megabytes: kilobytes / 1024, succeeded: done.status.success() }
}

pub fn median(runs: impl Iterator<Item = Run>) -> Run {
    let mut runs: Vec<Run> = runs.collect();
    runs.sort();
    runs[runs.len() / 2]
}
