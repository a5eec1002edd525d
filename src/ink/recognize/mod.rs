//! One stroke to its ranked readings. `docs/recognition.md` gives the method.
//!
//! Everything below this file works in pixels, because a hand's unsteadiness does not follow the zoom.

mod arrow;
#[cfg(test)]
mod catalogue;
mod check;
mod closure;
mod describe;
mod figures;
mod fitting;
pub mod number;
mod path;
mod reading;
mod rough_arrow;
mod scribble;
mod segment;
mod spline;
mod staircase;
#[cfg(test)]
pub mod synthetic;
#[cfg(test)]
mod tests;
mod trace;

pub use fitting::FittedEllipse;
pub use reading::{Figure, Pointing, Reading};
pub use staircase::staircase;

use crate::geometry::{Point2, bounds};
use crate::ink::Stroke;
use trace::Trace;

/// A pen that is only put down and lifted still skids a few pixels.
const TAP_SIZE: f64 = 5.0;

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
    let Some(trace) = Trace::new(&points).filter(|trace| trace.size >= TAP_SIZE) else {
        let [low, high] = bounds(points);
        return vec![Reading::Tap { at: low.lerp(&high, 0.5) }];
    };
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

/// The figures that points on a sketch plane may mean, best first. `pixel` is a screen pixel's length there.
///
/// Empty only when the points span less than a pixel, or are not finite.
pub fn fit(points: &[Point2], pixel: f64) -> Vec<Figure> {
    let Some(&origin) = points.first() else { return Vec::new() };
    let in_pixels: Vec<Point2> = points.iter().map(|point| ((point - origin) / pixel).into()).collect();
    let mut figures = Trace::new(&in_pixels).map_or_else(Vec::new, |trace| figures::ranked(&trace));
    for curve in figures.iter_mut().flat_map(|figure| &mut figure.curves) {
        *curve = curve.mapped(|point| origin + point.coords * pixel);
    }
    figures
}

/// The tip of `stroke`, if it is an arrowhead at the `shaft_end` of a shaft and points along it.
///
/// For a curved shaft, `shaft_from` is a point back along its last direction.
pub fn arrowhead(shaft_from: Point2, shaft_end: Point2, stroke: &Stroke) -> Option<Point2> {
    arrow::separate_head(shaft_from, shaft_end, &Trace::new(&stroke.points())?)
}
