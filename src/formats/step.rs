//! The solid as a STEP file, and a STEP file's solid as a history.

use super::outcome::{Loaded, Written};
use super::reading::Reading;
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::history::{Feature, History, Import, Operation};
use crate::kernel::Body;
use crate::rebuild::{Build, guard};
use crate::reverse::{Read, read_solid};
use std::time::Duration;

/// The kernel is given this long to read a file, besides the budget.
const READING: Duration = Duration::from_secs(60);

pub fn write(build: &Build) -> Result<Written> {
    Ok(Written { bytes: build.part()?.body().to_step()?.into_bytes(), ..Written::default() })
}

pub fn read(text: &str, file_name: &str, reading: &Reading, effort: &Effort) -> Result<Loaded> {
    effort.report("Reading the solid");
    let Read { body, mut warnings } =
        guard::trial(&text, READING + reading.budget, || read_solid(text, reading.solid))?;
    let found = guard::search(&(text, reading), effort, || Err(Error::new("no search was made")));
    let history = match found {
        Ok(history) => history,
        Err(fault) => {
            let faces = body.face_count();
            warnings.push(fault.at(format!("all {faces} faces stay imported")));
            imported(&body, file_name)?
        }
    };
    Ok(Loaded { history, warnings, faults: Vec::new() })
}

fn imported(body: &Body, file_name: &str) -> Result<History> {
    let import = Import { file_name: file_name.into(), step: body.to_step()?.into() };
    Ok(History { features: vec![Feature::new("Import1", Operation::Import(import))], ..History::default() })
}
