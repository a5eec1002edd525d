//! A DXF or IGES drawing, or three views that were sketched, as a history.

use super::outcome::Loaded;
use super::read_options::ReadOptions;
use crate::display::board::Board;
use crate::rebuild::guard;
use crate::recover::drawing::layout::{Options, drawings};
use crate::recover::drawing::reconstruct::{Reconstruction, history_of};
use crate::recover::drawing::sheet::Sheet;
use crate::support::effort::Effort;
use crate::support::error::{Error, ErrorKind, Result};

pub fn read(text: &str, parse: fn(&str) -> Result<Sheet>, reading: &ReadOptions, effort: &Effort) -> Result<Loaded> {
    searched(&(text, reading), effort, || solved(&parse(text)?, &reading.sheet, reading.solution, effort))
}

pub fn read_board(board: &Board, reading: &ReadOptions) -> Result<Loaded> {
    let ((sheet, options), effort) = (board.sheet(), Effort::new(reading.budget, &guard::announce));
    searched(&(board, reading), &effort, || solved(&sheet, &options, reading.solution, &effort))
}

fn searched(subject: &impl serde::Serialize, effort: &Effort, work: impl FnOnce() -> Result<Loaded>) -> Result<Loaded> {
    let (loaded, setback) = guard::search(subject, effort, work);
    let mut loaded = loaded?;
    loaded.warnings.extend(setback);
    Ok(loaded)
}

fn solved(sheet: &Sheet, options: &Options, solution: Option<usize>, effort: &Effort) -> Result<Loaded> {
    effort.report("Finding the views");
    let unsolved = |fault: Error| fault.of_kind(ErrorKind::Recovery);
    let Reconstruction { history, tracing, warnings, faults } =
        drawings(sheet, options).and_then(|drawings| history_of(&drawings, solution, effort)).map_err(unsolved)?;
    let faults = faults.into_iter().map(unsolved).collect();
    Ok(Loaded { history, warnings, faults, tracing: Some(tracing) })
}
