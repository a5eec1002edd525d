//! A DXF or IGES drawing, or three views that were sketched, as a history. One view, or an SVG file, is a sketch.

use super::outcome::Loaded;
use super::read_options::ReadOptions;
use crate::display::board::Board;
use crate::rebuild::guard;
use crate::recover::drawing::Outline;
use crate::recover::drawing::layout::{Content, Options, drawings, outline};
use crate::recover::drawing::reconstruct::{Reconstruction, history_of};
use crate::recover::drawing::sheet::{self, Sheet};
use crate::support::effort::Effort;
use crate::support::error::{Error, ErrorKind, Facility, Result};

pub fn read(text: &str, parse: fn(&str) -> Result<Sheet>, reading: &ReadOptions, effort: &Effort) -> Result<Loaded> {
    searched(&(text, reading), effort, || {
        let (sheet, options) = (parse(text)?, &reading.sheet);
        let as_outline = || {
            let mut loaded = sketched(outline(&sheet, options)?)?;
            let note = Error::new("it has one view, which gives no depth, so it was read as a sketch");
            let remedy = Facility::ViewBoxes.remedy("Extrude it. If it holds several views, point them out.");
            loaded.warnings.splice(0..0, (!options.outline).then(|| note.remedy(remedy)));
            Ok(loaded)
        };
        let as_views = || solved(&sheet, options, reading.solution, effort);
        match Content::of(&sheet, options) {
            Content::Outline => as_outline(),
            Content::Either => as_views().ok().filter(|it| it.faults.is_empty()).map_or_else(as_outline, Ok),
            Content::Views => as_views(),
        }
    })
}

pub fn read_svg(text: &str, reading: &ReadOptions) -> Result<Loaded> {
    let Options { unit, scale, .. } = reading.sheet;
    let mut outline = sheet::read_svg(text, unit.map(|unit| unit.millimetres()))?;
    outline.curves.iter_mut().for_each(|curve| *curve = curve.mapped(|point| point / scale.unwrap_or(1.0)));
    sketched(outline)
}

fn sketched(outline: Outline) -> Result<Loaded> {
    let (history, warnings) = outline.into_history()?;
    Ok(Loaded { history, warnings, ..Loaded::default() })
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
