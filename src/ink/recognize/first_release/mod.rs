//! The rules by which release 0.1.0 read a stroke. Its recordings hold bare ink, and cite runners-up by their rank,
//! so they give the same parts only under the same rules. Nothing else uses these, and they must never change.

mod arrow;
mod check;
mod doubt;
mod figures;
mod rough_arrow;
mod scribble;

use super::trace::Trace;
use super::{Figure, Reading, TAP_SIZE, fit_by, tap};
use crate::geometry::Point2;
use crate::ink::Stroke;

/// A command that a stroke resembles.
enum Resemblance {
    /// It ranks above the stroke's geometry.
    Clear(Reading),
    /// It is only a runner-up, since a wrong command costs more than a wrong curve.
    Doubtful(Reading),
}

impl Resemblance {
    fn new(reading: Reading, clear: bool) -> Self {
        if clear { Self::Clear(reading) } else { Self::Doubtful(reading) }
    }
}

/// What a stroke may mean on its own, in screen coordinates, best first.
///
/// Never empty, and unless the stroke is a tap at least one reading is geometry.
pub fn read(stroke: &Stroke) -> Vec<Reading> {
    let points = stroke.points();
    let Some(trace) = Trace::new(&points).filter(|trace| trace.size >= TAP_SIZE) else { return vec![tap(&points)] };
    let mut readings = Vec::new();
    let mut doubtful = Vec::new();
    // A tiny barb, or the short leg of a small tick, may have been trimmed off as a hook.
    let whole = Trace::whole(&points).filter(|whole| whole.length() > trace.length());
    let gestures = [
        scribble::cancel(&trace),
        scribble::scratch(&trace),
        arrow::arrow(&trace)
            .or_else(|| rough_arrow::retraced(&trace))
            .or_else(|| arrow::arrow(whole.as_ref()?))
            .or_else(|| rough_arrow::scrawled(&trace)),
        check::check(&trace)
            .or_else(|| check::tick(whole.as_ref()?))
            .or_else(|| check::flourished(&points, &trace))
            .or_else(|| check::rough(&trace)),
    ];
    for gesture in gestures.into_iter().flatten() {
        match gesture {
            Resemblance::Clear(reading) => readings.push(reading),
            Resemblance::Doubtful(reading) => doubtful.push(reading),
        }
    }
    // Behind a clear command the figures are only runners-up, and fitting them is the slow part.
    let trace = if readings.is_empty() { trace } else { trace.coarse() };
    let mut geometry = figures::ranked(&trace).into_iter().map(Reading::Geometry);
    readings.extend(geometry.next());
    readings.extend(doubtful.into_iter().chain(geometry));
    readings
}

pub fn fit(points: &[Point2], pixel: f64) -> Vec<Figure> {
    fit_by(figures::ranked, points, pixel)
}

/// The tip of `stroke`, if it is an arrowhead at the `shaft_end` of a shaft and points along it.
///
/// For a curved shaft, `shaft_from` is a point back along its last direction.
pub fn arrowhead(shaft_from: Point2, shaft_end: Point2, stroke: &Stroke) -> Option<Point2> {
    arrow::separate_head(shaft_from, shaft_end, &Trace::new(&stroke.points())?)
}
