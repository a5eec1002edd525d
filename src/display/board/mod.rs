//! Three views that are sketched by pen, in third angle round one origin.
//!
//! The front view lies below and left of the origin, the top view above it and the right view beside it. A point's
//! coordinates in any of them are then the part's own, and the mitre line is x = y.

mod snap;
#[cfg(test)]
mod tests;

use super::drawing::{Line, Side, Style};
use crate::geometry::{Curve, Point2, SAME_POINT, bounds, distinct, extremes, least};
use crate::history::BoardLine;
use crate::ink::recognize::{Figure, fit};
use crate::support::error::{Error, Result};
use serde::{Deserialize, Serialize};
use snap::Snapper;

pub const SIDES: [Side; 3] = [Side::Front, Side::Top, Side::Right];
/// How near a guide or a line must be to catch the pen, in pixels.
const REACH: f64 = 9.0;

/// The lines of all three views.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Board {
    pub lines: Vec<Line>,
}

fn side_at(point: Point2) -> Option<Side> {
    match (point.x < 0.0, point.y < 0.0) {
        (true, true) => Some(Side::Front),
        (true, false) => Some(Side::Top),
        (false, true) => Some(Side::Right),
        (false, false) => None,
    }
}

/// The part's axes that run across and up a view.
fn axes_of(side: Side) -> [usize; 2] {
    [side.frame().u.iamax(), side.frame().v.iamax()]
}

impl Board {
    pub fn of(kept: &[BoardLine]) -> Self {
        let style = |line: &BoardLine| if line.is_hidden { Style::Hidden } else { Style::Visible };
        Self { lines: kept.iter().filter_map(|line| Some(Line { curve: line.curve()?, style: style(line) })).collect() }
    }

    /// As a document and a journal keep it.
    pub fn kept(&self) -> Vec<BoardLine> {
        self.lines.iter().filter_map(|line| BoardLine::of(&line.curve, line.style == Style::Hidden)).collect()
    }

    pub fn curves_in(&self, side: Side) -> impl Iterator<Item = &Curve> {
        self.lines.iter().map(|line| &line.curve).filter(move |curve| side_at(curve.at(0.5)) == Some(side))
    }

    /// For x, y and z, the places at which some view has a corner, a centre or the edge of a circle.
    pub fn guides(&self) -> [Vec<f64>; 3] {
        let mut guides: [Vec<f64>; 3] = Default::default();
        for side in SIDES {
            for point in self.curves_in(side).flat_map(|curve| extremes(curve).into_iter().chain(curve.centre())) {
                axes_of(side).into_iter().zip(point.iter()).for_each(|(axis, at)| guides[axis].push(*at));
            }
        }
        guides.map(|places| distinct(places, SAME_POINT))
    }

    /// Adds a stroke as lines, arcs or a circle that keep to the guides. `pixel` is a screen pixel's length.
    pub fn draw(&mut self, stroke: &[Point2], pixel: f64, style: Style) -> Result<()> {
        let [low, high] = bounds(stroke.iter().copied());
        let side = side_at(low).filter(|side| side_at(high) == Some(*side)).ok_or_else(|| {
            Error::new("the stroke is not within one view").remedy("Draw in the front, the top or the right view.")
        })?;
        let figure =
            fit(stroke, pixel).into_iter().find(|Figure { curves, .. }| !curves.iter().any(Curve::is_free_form));
        let figure = figure.ok_or_else(|| {
            Error::new("the stroke was not read as lines, arcs or a circle").remedy("Draw it again, in shorter parts.")
        })?;
        let (guides, neighbours) = (self.guides(), self.curves_in(side).cloned().collect());
        let mut snapper =
            Snapper { guides: axes_of(side).map(|axis| guides[axis].clone()), neighbours, reach: REACH * pixel };
        let curves = snapper.snapped(&figure.curves);
        if curves.iter().any(|curve| BoardLine::of(curve, false).is_none()) {
            return Err(Error::new("the stroke is over a kilometre from the origin").remedy("Draw nearer to it."));
        }
        self.lines.extend(curves.into_iter().map(|curve| Line { curve, style }));
        Ok(())
    }

    /// Removes the line nearest to each point of a path.
    pub fn erase(&mut self, path: &[Point2], pixel: f64) {
        let nearest = |point: &Point2| {
            let apart = |place: usize| self.lines[place].curve.distance_to(*point);
            least(0..self.lines.len(), apart).filter(|place| apart(*place) < REACH * pixel)
        };
        let touched: std::collections::BTreeSet<usize> = path.iter().filter_map(nearest).collect();
        touched.into_iter().rev().for_each(|place| drop(self.lines.remove(place)));
    }
}
