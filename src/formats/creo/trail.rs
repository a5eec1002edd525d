//! Trail files, which are known only so that the user can be told why they cannot be read.

use crate::support::error::{Error, Result};
use crate::support::text::decode;
use std::fs::File;
use std::io::Read;
use std::path::Path;

const FIRST_LINE: &str = "!trail file version";
/// Room for the first line in any encoding. Even, so that no UTF-16 unit is cut.
const ENOUGH_BYTES: u64 = 64;

/// Creo numbers them (`trail.txt.32`), so the name says little.
pub fn refuse_trail(path: &Path) -> Result<()> {
    let mut start = Vec::new();
    // A pipe would be used up, or never answer.
    let is_read =
        path.is_file() && File::open(path).and_then(|file| file.take(ENOUGH_BYTES).read_to_end(&mut start)).is_ok();
    if !is_read || !decode(start).is_ok_and(|it| it.text.trim_start().to_lowercase().starts_with(FIRST_LINE)) {
        return Ok(());
    }
    let cause = "it is a Creo (Pro/ENGINEER) trail file, which records mouse clicks in a window and not geometry, \
        so no exact part can be read from it";
    Err(Error::new(cause).remedy("Save the part as STEP in Creo, and open that.").at(path.display()))
}
