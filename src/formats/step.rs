//! The solid as a STEP file.

use super::outcome::Written;
use crate::error::Result;
use crate::rebuild::Build;

pub fn write(build: &Build) -> Result<Written> {
    Ok(Written { bytes: build.part()?.body().to_step()?.into_bytes(), ..Written::default() })
}
