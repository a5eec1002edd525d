//! 2D IGES.

use super::Sheet;
use crate::error::{Error, Result};

pub fn read_iges(_text: &str) -> Result<Sheet> {
    Err(Error::new("IGES drawings are not read yet").remedy("Save the drawing as DXF."))
}
