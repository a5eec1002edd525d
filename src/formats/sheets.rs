//! A DXF or IGES drawing as a history.

use super::outcome::Loaded;
use super::reading::Reading;
use crate::drawing::layout::drawings;
use crate::drawing::reconstruct::{Reconstruction, history_of};
use crate::drawing::sheet::Sheet;
use crate::effort::Effort;
use crate::error::Result;
use crate::rebuild::guard;

pub fn read(text: &str, parse: fn(&str) -> Result<Sheet>, reading: &Reading, effort: &Effort) -> Result<Loaded> {
    effort.report("Finding the views");
    let readings = drawings(&parse(text)?, &reading.sheet)?;
    let Reconstruction { history, tracing, warnings, faults } =
        guard::search(&(text, reading), effort, || history_of(&readings, reading.solution, effort))?;
    Ok(Loaded { history, warnings, faults, tracing: Some(tracing) })
}
