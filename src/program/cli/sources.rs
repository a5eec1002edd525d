//! The files that a command reads, which none of its outputs may replace by any name.

use crate::formats::{DOCUMENT, Format, MAX_SOLID_MEGABYTES};
use crate::history::{Feature, History, Operation};
use crate::support::error::{Error, Result};
use crate::support::file::{is_same, read_text};
use std::fs;
use std::path::Path;

pub struct Sources<'a> {
    pub input: &'a Path,
    pub grammar: Option<&'a Path>,
}

impl Sources<'_> {
    pub fn spare_input(&self, output: &Path) -> Result<()> {
        spare("the input", output, is_same(output, self.input))
    }

    pub fn spare_grammar(&self, output: &Path) -> Result<()> {
        spare("the grammar", output, self.grammar.is_some_and(|grammar| is_same(output, grammar)))
    }

    /// A history keeps an imported solid's text and not its place, so the file is known by its text.
    pub fn spare_imports(&self, output: &Path, history: &History) -> Result<()> {
        let holds =
            |step: &str| output.is_file() && read_text(output, MAX_SOLID_MEGABYTES).is_ok_and(|old| old.text == step);
        let is_its_source =
            |feature: &Feature| matches!(&feature.operation, Operation::Import(import) if holds(&import.step));
        let has_history = Format::for_reading(self.input).is_ok_and(|format| format.has_history);
        spare("a solid that the input imports", output, has_history && history.features.iter().any(is_its_source))
    }
}

fn spare(what: &str, output: &Path, would_replace: bool) -> Result<()> {
    let error = || Error::new(format!("the output would replace {what}")).remedy("Choose another name.");
    if would_replace { Err(error().at(output.display())) } else { Ok(()) }
}

/// Whether the name leads to a STEP file.
pub fn is_solid(path: &Path) -> bool {
    fs::canonicalize(path).is_ok_and(|real| Format::by_extension(&real).is_some_and(|format| format.name == "step"))
}

/// Whether a macro names a solid that lies within its reach. The macro is not run to find out.
pub fn may_import(input: &Path, solid: &Path) -> bool {
    let (Ok(real), Ok(input)) = (fs::canonicalize(solid), std::path::absolute(input)) else { return false };
    let name = real.file_name().unwrap_or_default().to_string_lossy();
    Format::for_reading(&input).is_ok_and(|it| it.has_history && ![DOCUMENT.name, "strokes"].contains(&it.name))
        && input.parent().and_then(|folder| fs::canonicalize(folder).ok()).is_some_and(|it| real.starts_with(it))
        && read_text(&input, MAX_SOLID_MEGABYTES).is_ok_and(|macro_file| macro_file.text.contains(&*name))
}
