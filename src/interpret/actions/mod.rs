//! What each of the grammar's actions does to the desk.

mod blend;
mod centre_line;
mod draw;
mod erase;
mod extrude;
mod hole;
mod open_curve;
mod pull;
mod revolve;
mod select;
mod shape;
mod shift;
mod solid;

pub use revolve::{has_axis, revolve_about};
pub use select::gather;
pub use shape::{draw_point, draw_shape, project_face};

use super::beautify::is_joined;
use super::desk::{Acted, Canvas, Desk, Done, Work};
use super::mark::Mark;
use super::vocabulary::Action;
use crate::geometry::Point2;
use crate::history::{BlendKind, Effect, PlacedSketch};
use crate::ink::View;
use crate::ink::recognize::CHECK_REACH;
use crate::support::error::{Error, Result};

/// Undo and redo are the session's own, since they reach past the desk.
pub(super) fn act(action: Action, mark: &Mark, work: &mut Work) -> Acted {
    if action != Action::Draw && mark.is_check && joins_sketch(&mark.points, &work.desk, &work.view) {
        return Ok(None);
    }
    if work.desk.repicking.is_some() {
        return match action {
            Action::Select | Action::SelectFace | Action::SelectEdge => select::repick(mark, work),
            Action::Undo | Action::Redo | Action::Nothing => Ok(Some(Done::saying(action.label()))),
            _ => Err(Error::new("a feature's picks are being changed").remedy("Tap to change them, and then finish.")),
        };
    }
    match action {
        Action::Draw => draw::draw(mark, work),
        Action::ExtrudeOrCut => extrude::extrude(None, mark, work),
        Action::Extrude => extrude::extrude(Some(Effect::Add), mark, work),
        Action::Cut => extrude::extrude(Some(Effect::Cut), mark, work),
        Action::Revolve => revolve::revolve(mark, work),
        Action::SelectFace => select::face(mark, work),
        Action::SelectEdge => select::edge(mark, CHECK_REACH, work),
        Action::Select => select::anything(mark, work),
        Action::Fillet => blend::blend(BlendKind::Fillet, mark, work),
        Action::Chamfer => blend::blend(BlendKind::Chamfer, mark, work),
        Action::CentreLine => centre_line::dashes(mark, work),
        Action::Solid => solid::solid(mark, work),
        Action::Hole => hole::cross(mark, work),
        Action::Erase => erase::erase(mark, work),
        Action::Undo | Action::Redo | Action::Nothing => Ok(Some(Done::saying(action.label()))),
    }
}

/// Whether either end of a stroke would join a loose end of the open sketch.
pub(super) fn joins_sketch(pixels: &[Point2], desk: &Desk, view: &View) -> bool {
    desk.sketch().is_some_and(|placed| {
        let points: Option<Vec<Point2>> = pixels.iter().map(|pixel| view.to_sketch(*pixel, &placed.frame)).collect();
        points.is_some_and(|points| is_joined(&placed.sketch, &points, view.mm_per_px))
    })
}

/// The sketch that a new feature would use, with its name. A further feature of a used sketch goes at the end.
fn waiting_sketch(work: &mut Work, verb: &str) -> Result<(String, PlacedSketch)> {
    let found = work.desk.sketch_name().map(String::from).zip(work.desk.sketch().cloned());
    let (name, placed) = found
        .ok_or_else(|| Error::new(format!("there is nothing to {verb}")).remedy("Draw a closed profile first."))?;
    if work.desk.is_used(&name) {
        if work.desk.regions.is_none() {
            return Err(Error::new(format!("{name} already has its feature"))
                .remedy("Finish the sketch to see the change, or tap the regions for another feature."));
        }
        (work.desk.canvas, work.desk.rollback) = (Canvas::Sketch(name.clone()), None);
    }
    Ok((name, placed))
}
