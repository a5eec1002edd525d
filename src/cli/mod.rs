//! The command line.

mod arguments;
mod console;
mod convert;
mod inspect;
mod listing;
mod load;
mod picture;
mod recognize;

use crate::app;
use crate::error::{Error, Result};
use crate::worker::{Heard, Supervisor, Worker, is_worker};
use arguments::{Arguments, Job};
use clap::Parser;
use console::Console;
use indicatif::ProgressBar;
use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

const WORKER: &str = "command";
/// A command that is quicker than this shows no progress.
const TICK: Duration = Duration::from_millis(250);

/// Runs the command that this process was started with.
pub fn main() -> ExitCode {
    if is_worker(WORKER) {
        let supervisor = Supervisor::<Vec<OsString>>::connect();
        supervisor.requests.iter().for_each(|words| supervisor.reply(run(&Arguments::parse_from(words))));
        return ExitCode::SUCCESS;
    }
    if app::serve_if_worker() {
        return ExitCode::SUCCESS;
    }
    let arguments = Arguments::parse();
    let outcome = match arguments.job {
        Some(Job::Convert(_) | Job::Inspect { .. } | Job::Render(_)) => in_worker(arguments.time_limit),
        _ => Ok(run(&arguments)),
    };
    outcome.unwrap_or_else(Console::of_error).print()
}

fn run(arguments: &Arguments) -> Console {
    let mut console = Console::default();
    let grammar = arguments.grammar.as_deref();
    let window = |file, replays| {
        app::run(app::Launch { file, replays, grammar: arguments.grammar.clone(), time_limit: arguments.time_limit })
    };
    let outcome = match &arguments.job {
        None => window(arguments.file.clone(), false),
        Some(Job::Replay { file }) => window(Some(file.clone()), true),
        Some(Job::Convert(job)) => convert::run(job, grammar, &mut console),
        Some(Job::Inspect { input, listing: true, .. }) => listing::run(input, grammar, &mut console),
        Some(Job::Inspect { input, json, .. }) => inspect::run(input, *json, grammar, &mut console),
        Some(Job::Render(job)) => picture::run(job, grammar, &mut console),
        Some(Job::Recognize { ink, json }) => recognize::run(ink, *json, &mut console),
    };
    outcome.err().into_iter().for_each(|error| console.error(&error));
    console
}

/// Runs this same command in a worker, and again for each feature that crashes or hangs the kernel.
fn in_worker(time_limit: Duration) -> Result<Console> {
    let words: Vec<OsString> = std::env::args_os().collect();
    let mut worker = Worker::start(WORKER, time_limit, Arc::new(|| ()))?;
    worker.send(&words);
    let progress = ProgressBar::new_spinner();
    let outcome = loop {
        match worker.hear(TICK)? {
            Heard::Reply(console) => break Ok(console),
            Heard::Nothing => progress.set_message(console::printable(&worker.doing().unwrap_or("Working".into()))),
            Heard::Restarted { in_a_feature: true } => worker.send(&words),
            Heard::Restarted { in_a_feature: false } => {
                break Err(Error::new("Inkform's worker process ended before it had finished")
                    .remedy("No file is half written. If memory ran out, free some; otherwise please report it."));
            }
        }
        progress.tick();
    };
    progress.finish_and_clear();
    outcome
}
