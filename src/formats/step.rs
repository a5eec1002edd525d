//! The solid as a STEP file, and a STEP file's solid as a history.

use super::outcome::{Loaded, Written};
use super::read_options::ReadOptions;
use crate::history::Operation;
use crate::rebuild::{Build, guard};
use crate::recover::reverse::{ReadSolid, Recognition, history_of, read_solid};
use crate::support::effort::Effort;
use crate::support::error::Result;
use std::time::Duration;

/// The kernel is given this much processor time to read a file, besides the budget.
const READING: Duration = Duration::from_secs(60);

pub fn write(build: &Build) -> Result<Written> {
    Ok(Written { bytes: build.part()?.brep().to_step()?.into_bytes(), ..Written::default() })
}

pub fn read(text: &str, file_name: &str, reading: &ReadOptions, effort: &Effort) -> Result<Loaded> {
    effort.report("Reading the solid");
    let limit = READING.saturating_add(reading.budget);
    let ReadSolid { brep, mut warnings } = guard::reading(&text, limit, || read_solid(text, reading.solid))?;
    let (found, setback) = guard::search(&(text, reading), effort, || history_of(&brep, &reading.planes, effort));
    let Recognition { mut history, warnings: doubts } = found.or_else(|cause| Recognition::imported(&brep, cause))?;
    for feature in &mut history.features {
        if let Operation::Import(import) = &mut feature.operation {
            import.file_name = file_name.into();
        }
    }
    warnings.extend(doubts.into_iter().chain(setback));
    Ok(Loaded { history, warnings, ..Loaded::default() })
}
