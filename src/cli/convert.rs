//! `inkform convert`.

use super::arguments::Convert;
use super::console::Console;
use super::load::load;
use crate::error::{Error, Result};
use crate::file::is_same;
use crate::formats::Format;
use std::path::Path;

pub fn run(job: &Convert, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    let mut outputs = Vec::new();
    for path in &job.outputs {
        let is_input = is_same(path, &job.input.file);
        if is_input && !job.in_place {
            return Err(Error::new("the output would replace the input")
                .remedy("Choose another name, or add --in-place.")
                .at(path.display()));
        }
        outputs.push((path, job.to.map_or_else(|| Format::for_writing(path), Ok)?, is_input));
    }
    let (history, build) = load(&job.input, grammar, console)?;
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
