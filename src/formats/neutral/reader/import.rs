//! The solid behind `SOLID_Import_Brep`. A macro may come from anyone, so it reaches only its own folder.

use crate::formats::MAX_SOLID_MEGABYTES;
use crate::history::Import;
use crate::support::error::{Error, Result, excerpt};
use crate::support::file::read_text;
use std::path::Path;

pub fn load(folder: Option<&Path>, written: &str) -> Result<Import> {
    let fault = |why: &str| {
        Error::new(format!("the imported solid `{}` {why}", excerpt(written)))
            .remedy("Put it beside the macro as a STEP file, and give its bare name in `file_path`.")
    };
    let unreadable = |cause: std::io::Error| fault(&format!("cannot be read ({})", cause.kind()));
    let relative = written.replace('\\', "/");
    if relative.starts_with('/') || relative.contains(':') || relative.split('/').any(|part| part == "..") {
        return Err(fault("is outside the macro's folder"));
    }
    let folder = folder.ok_or_else(|| fault("cannot be found, since the macro is in no folder"))?;
    // The parent of a bare file name is the empty path.
    let folder = Path::new(".").join(folder).canonicalize().map_err(unreadable)?;
    let path = folder.join(&relative).canonicalize().map_err(unreadable)?;
    if !path.starts_with(&folder) {
        return Err(fault("is a link to outside the macro's folder"));
    }
    if !path.is_file() {
        return Err(fault("is not an ordinary file"));
    }
    let step = read_text(&path, MAX_SOLID_MEGABYTES)?.text;
    if !step.contains("ISO-10303-21") {
        return Err(fault("is not a STEP file"));
    }
    Ok(Import {
        file_name: relative.rsplit('/').next().unwrap_or_default().into(),
        step: step.into(),
        ..Import::default()
    })
}
