//! Dashes in a row: a centre line.

use super::draw::{drawn, onto_sketch};
use crate::interpret::beautify::{dashed_line, lay_centre_line};
use crate::interpret::desk::{Acted, Work};
use crate::interpret::mark::Mark;

pub(super) fn dashes(mark: &Mark, work: &mut Work) -> Acted {
    let strokes = Vec::from_iter(mark.earlier.iter().chain([&mark.points]).map(Vec::as_slice));
    let Some([from, to]) = dashed_line(&strokes).filter(|_| !work.is_legacy) else { return Ok(None) };
    let Some((_, points)) = onto_sketch(&[from, from.lerp(&to, 0.5), to], work)? else { return Ok(None) };
    let px = work.view.mm_per_px;
    work.desk
        .sketch_mut()
        .into_iter()
        .for_each(|placed| lay_centre_line(&mut placed.sketch, [points[0], points[2]], px));
    Ok(Some(drawn("Centre line".into(), work)))
}
