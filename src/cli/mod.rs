//! The command line.

mod arguments;
mod console;
mod convert;
mod inspect;
mod recognize;

use crate::error::Result;
use crate::formats::{self, Opened};
use crate::history::History;
use crate::ink::{Command, Event};
use crate::rebuild::Build;
use arguments::{Arguments, Input, Job};
use clap::Parser;
use console::Console;
use std::path::Path;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    run(&Arguments::parse()).print()
}

fn run(arguments: &Arguments) -> Console {
    let mut console = Console::default();
    let grammar = arguments.grammar.as_deref();
    let outcome = match &arguments.job {
        Job::Convert(job) => convert::run(job, grammar, &mut console),
        Job::Inspect { input, json } => load(input, grammar, &mut console)
            .and_then(|(history, build)| inspect::run(&history, &build, *json, &mut console)),
        Job::Recognize { ink, json } => recognize::run(ink, *json, &mut console),
    };
    outcome.err().into_iter().for_each(|error| console.error(&error));
    console
}

/// Opens the input, makes the `--set` edits, and reports all that went wrong on the way.
fn load(input: &Input, grammar: Option<&Path>, console: &mut Console) -> Result<(History, Build)> {
    let Opened { mut session, warnings, faults } = formats::open(&input.file, formats::read_grammar(grammar)?)?;
    warnings.iter().for_each(|warning| console.warn(warning));
    faults.iter().for_each(|fault| console.error(fault));
    for (name, value) in &input.set {
        session
            .apply(Event::Command(Command::Set { name: name.clone(), value: value.clone() }))
            .map_err(|fault| fault.at("--set"))?;
    }
    let (history, build) = session.finished();
    build.warnings().into_iter().for_each(|warning| console.warn(&warning.at(input.file.display())));
    build.failures().into_iter().for_each(|failure| console.error(&failure.at(input.file.display())));
    Ok((history, build))
}
