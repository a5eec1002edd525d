//! The command line.

mod arguments;
mod batch;
mod console;
mod convert;
mod inspect;
mod listing;
mod load;
mod picture;
mod recognize;
mod reference;
mod serve;
mod sources;
mod supervise;

use crate::program::worker::serve_if;
use crate::program::{desktop, service};
use crate::support::error::Result;
use arguments::{Arguments, CliCommand};
use clap::Parser;
use console::Console;
use indicatif::ProgressBar;
use std::process::ExitCode;
use std::time::Duration;
use supervise::{Order, WORKER, in_worker};

/// Runs the command that this process was started with.
pub fn main() -> ExitCode {
    serve_if(WORKER, |_| false, |order, _| run(&arguments_of(order)));
    service::serve_if_worker();
    let arguments = Arguments::parse();
    let outcome = match &arguments.job {
        Some(CliCommand::Convert(job)) if batch::is_wanted(job) => batch::run(job, arguments.time_limit),
        Some(CliCommand::Convert(_) | CliCommand::Inspect { .. } | CliCommand::Render(_)) => {
            with_a_spinner(arguments.time_limit)
        }
        _ => Ok(run(&arguments)),
    };
    outcome.unwrap_or_else(Console::of_error).print()
}

fn run(arguments: &Arguments) -> Console {
    let mut console = Console::default();
    let grammar = arguments.grammar.as_deref();
    let window = |file, replays| {
        desktop::run(desktop::Launch {
            file,
            replays,
            grammar: arguments.grammar.clone(),
            time_limit: arguments.time_limit,
        })
    };
    let outcome = match &arguments.job {
        None => window(arguments.file.clone(), false),
        Some(CliCommand::Replay { file }) => window(Some(file.clone()), true),
        Some(CliCommand::Serve(job)) => serve::run(job, arguments),
        Some(CliCommand::Convert(job)) => convert::run(job, grammar, &mut console),
        Some(CliCommand::Inspect { input, listing: true, .. }) => listing::run(input, grammar, &mut console),
        Some(CliCommand::Inspect { input, json, .. }) => inspect::run(input, *json, grammar, &mut console),
        Some(CliCommand::Render(job)) => picture::run(job, grammar, &mut console),
        Some(CliCommand::Recognize { ink, json }) => recognize::run(ink, *json, &mut console),
        Some(CliCommand::Completions { shell }) => reference::completions(*shell, &mut console),
        Some(CliCommand::ManPages { folder }) => reference::man_pages(folder),
    };
    outcome.err().into_iter().for_each(|error| console.error(&error));
    console
}

fn arguments_of((words, item): Order) -> Arguments {
    let mut arguments = Arguments::parse_from(words);
    if let (Some(CliCommand::Convert(job)), Some(item)) = (&mut arguments.job, item) {
        (job.input.file, job.outputs) = (item.input, vec![item.output]);
    }
    arguments
}

fn with_a_spinner(time_limit: Duration) -> Result<Console> {
    let progress = ProgressBar::new_spinner();
    let outcome = in_worker(None, time_limit, |doing| {
        progress.set_message(console::printable(&doing));
        progress.tick();
    });
    progress.finish_and_clear();
    outcome
}
