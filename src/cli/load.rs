//! Opening a command's input.

use super::arguments::Input;
use super::console::Console;
use crate::error::Result;
use crate::formats::{self, Opened};
use crate::history::History;
use crate::ink::{Command, Event};
use crate::rebuild::Build;
use std::path::Path;

/// Makes the `--set` edits too, and reports all that went wrong on the way.
pub fn load(input: &Input, grammar: Option<&Path>, console: &mut Console) -> Result<(History, Build)> {
    let Opened { mut session, warnings, faults, .. } =
        formats::open(&input.file, formats::read_grammar(grammar)?, &input.reading())?;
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
