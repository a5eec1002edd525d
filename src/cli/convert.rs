//! `inkform convert`.

use super::arguments::Convert;
use super::console::Console;
use super::load::load;
use crate::error::{Error, Result};
use crate::file::{is_same, read_text};
use crate::formats::{Format, MAX_SOLID_MEGABYTES};
use crate::history::{Feature, History, Operation};
use std::path::Path;

pub fn run(job: &Convert, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    let mut outputs = Vec::new();
    for path in &job.outputs {
        let is_input = is_same(path, &job.input.file);
        if is_input && !job.in_place {
            return Err(would_replace("the input", path));
        }
        outputs.push((path, job.to.map_or_else(|| Format::for_writing(path), Ok)?, is_input));
    }
    let (history, build) = load(&job.input, grammar, console)?;
    if let Some(path) = job.outputs.iter().find(|path| !job.in_place && is_imported(path, &job.input.file, &history)) {
        return Err(would_replace("a solid that the input imports", path));
    }
    let is_damaged = console.has_failed();
    for (path, format, is_input) in outputs {
        // What was read is kept where it can be seen to be unfinished, and never over its own source.
        if is_damaged && (is_input || !format.has_history || history.features.is_empty()) {
            console.warn(&format!("{} was not written, because the model is incomplete.", path.display()));
            continue;
        }
        match format.save(&history, &build, path) {
            Ok(losses) => losses.iter().for_each(|loss| console.warn(&format!("{}, {loss}", path.display()))),
            Err(error) => console.error(&error),
        }
    }
    Ok(())
}

fn would_replace(what: &str, output: &Path) -> Error {
    Error::new(format!("the output would replace {what}"))
        .remedy("Choose another name, or add --in-place.")
        .at(output.display())
}

/// A history keeps an imported solid's text and not its place, so the file is known by its text.
fn is_imported(output: &Path, input: &Path, history: &History) -> bool {
    let holds =
        |step: &str| output.is_file() && read_text(output, MAX_SOLID_MEGABYTES).is_ok_and(|old| old.text == step);
    let is_its_source =
        |feature: &Feature| matches!(&feature.operation, Operation::Import(import) if holds(&import.step));
    Format::for_reading(input).is_ok_and(|format| format.has_history) && history.features.iter().any(is_its_source)
}
