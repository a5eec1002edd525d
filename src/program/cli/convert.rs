//! `inkform convert`.

use super::arguments::Convert;
use super::console::Console;
use super::load::load;
use super::sources::Sources;
use crate::formats::Format;
use crate::support::error::{Error, Result};
use crate::support::file::is_same;
use std::path::Path;

pub fn run(job: &Convert, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    let sources = Sources { input: &job.input.file, grammar };
    let refuse = |error: Error| error.remedy("Choose another name, or add --in-place.");
    let mut outputs = Vec::new();
    for path in &job.outputs {
        sources.spare_grammar(path)?;
        if !job.in_place {
            sources.spare_input(path).map_err(refuse)?;
        }
        outputs.push((path, job.to.map_or_else(|| Format::for_writing(path), Ok)?, is_same(path, sources.input)));
    }
    let (history, build) = load(&job.input, grammar, console)?;
    if !job.in_place {
        job.outputs.iter().try_for_each(|path| sources.spare_imports(path, &history)).map_err(refuse)?;
    }
    let mut written: Vec<(&Path, &Format)> = Vec::new();
    let is_damaged = console.has_failed();
    for (path, format, is_input) in outputs {
        // What was read is kept where it can be seen to be unfinished, and never over its own source.
        if is_damaged && (is_input || !format.has_history || history.features.is_empty()) {
            console.warn(&format!("{} was not written, because the model is incomplete.", path.display()));
            continue;
        }
        if let Some((other, _)) = written.iter().find(|it| it.1.name != format.name && is_same(it.0, path)) {
            let error = Error::new(format!("it is the same file as {}, and was not written over it", other.display()));
            console.error(&error.remedy("Choose another name.").at(path.display()));
            continue;
        }
        written.push((path, format));
        match format.save(&history, &build, path) {
            Ok(losses) => losses.iter().for_each(|loss| console.warn(&format!("{}, {loss}", path.display()))),
            Err(error) => console.error(&error),
        }
    }
    Ok(())
}
