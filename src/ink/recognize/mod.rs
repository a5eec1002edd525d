//! Ink to its ranked readings. Fits propose them, and trained networks rank them. `docs/recognition.md` gives the method.
//!
//! Everything below this file works in pixels, because a hand's unsteadiness does not follow the zoom.

pub(crate) mod arrow;
pub(crate) mod candidates;
#[cfg(any(test, feature = "training"))]
pub mod catalogue;
mod closure;
mod context;
mod describe;
pub(crate) mod figures;
pub mod first_release;
mod fitting;
pub(crate) mod gesture;
mod model;
pub mod number;
mod path;
mod reading;
pub(crate) mod ring;
pub(crate) mod run;
mod segment;
mod spline;
mod staircase;
#[cfg(any(test, feature = "training"))]
pub mod synthetic;
#[cfg(test)]
mod tests;
pub(crate) mod trace;

pub use context::{CHECK_REACH, Context, Phase, Rise, Target};
pub use fitting::FittedEllipse;
pub use reading::{Figure, Pointing, Reading};
pub use run::{Member, read_arrow, read_outline};

use crate::geometry::{Point2, bounds};
use crate::ink::Stroke;
use gesture::Gesture;
use staircase::staircase;
use trace::Trace;

/// A pen that is only put down and lifted still skids a few pixels.
const TAP_SIZE: f64 = 5.0;
/// A gesture ranks first only if it is this many times as likely as geometry, since a wrong command costs more than
/// a wrong curve.
const COMMAND_ODDS: f32 = 2.0;
/// A gesture that is less likely than this is not offered, unless it is the check that any corner could be.
const WORTH_OFFERING: f32 = 0.001;

/// What a stroke may mean on its own, in screen coordinates, best first.
pub fn read(stroke: &Stroke) -> Vec<Reading> {
    read_in(stroke, &Phase::Unknown)
}

/// Never empty, and unless the stroke is a tap at least one reading is geometry.
pub fn read_in(stroke: &Stroke, context: &dyn Context) -> Vec<Reading> {
    let points = stroke.points();
    let Some((trace, whole)) = traces(&points) else { return vec![tap(&points)] };
    let (mut gestures, geometry) = Gesture::new(&whole, &trace, context).ranked();
    let is_command = favours_a_command(geometry);
    // Behind a command the figures are only runners-up, and fitting them is the slow part.
    let figures = figures::ranked(&if is_command { trace.coarse() } else { trace });
    let is_corner = figures[0].kind() == "polyline" && figures[0].curves.len() == 2;
    gestures
        .retain(|(reading, chance)| *chance >= WORTH_OFFERING || is_corner && matches!(reading, Reading::Check { .. }));
    let (mut gestures, mut figures) = (gestures.into_iter().map(|it| it.0), figures.into_iter().map(Reading::Geometry));
    let command = if is_command { gestures.next() } else { None };
    command.into_iter().chain(figures.next()).chain(gestures).chain(figures).collect()
}

/// Whether the best reading is geometry. No figure is fitted, so it is quick.
pub fn is_geometry(stroke: &Stroke, context: &dyn Context) -> bool {
    traces(&stroke.points())
        .is_some_and(|(trace, whole)| !favours_a_command(Gesture::new(&whole, &trace, context).ranked().1))
}

/// Without its hooks, and whole. A tap has neither.
fn traces(points: &[Point2]) -> Option<(Trace, Trace)> {
    Trace::new(points).filter(|trace| trace.size >= TAP_SIZE).zip(Trace::whole(points))
}

/// From the chance of geometry, since two kinds of arrow may share the rest.
fn favours_a_command(geometry: f32) -> bool {
    1.0 - geometry > COMMAND_ODDS * geometry
}

fn tap(points: &[Point2]) -> Reading {
    let [low, high] = bounds(points.iter().copied());
    Reading::Tap { at: low.lerp(&high, 0.5) }
}

/// The figures that points on a sketch plane may mean, best first. `pixel` is a screen pixel's length there.
///
/// Empty only when the points span less than a pixel, or are not finite.
pub fn fit(points: &[Point2], pixel: f64) -> Vec<Figure> {
    fit_by(figures::ranked, points, pixel)
}

/// Likewise for a stroke of a sketch, which may be a staircase with finer steps than the fits find.
pub fn fit_drawn(points: &[Point2], pixel: f64) -> Vec<Figure> {
    let mut figures = fit(points, pixel);
    let misses_steps = |steps: &Figure| {
        let is_as_fine = |best: &Figure| best.curves.iter().filter(|it| it.is_line()).count() + 1 >= steps.curves.len();
        figures.first().is_some_and(|best| !is_as_fine(best) || !best.closed && best.curves.len() < steps.curves.len())
    };
    let steps = staircase(points, pixel).filter(misses_steps);
    figures.splice(0..0, steps);
    figures
}

fn fit_by(ranked: fn(&Trace) -> Vec<Figure>, points: &[Point2], pixel: f64) -> Vec<Figure> {
    let Some(&origin) = points.first() else { return Vec::new() };
    let in_pixels: Vec<Point2> = points.iter().map(|point| ((point - origin) / pixel).into()).collect();
    let mut figures = Trace::new(&in_pixels).map_or_else(Vec::new, |trace| ranked(&trace));
    for curve in figures.iter_mut().flat_map(|figure| &mut figure.curves) {
        *curve = curve.mapped(|point| origin + point.coords * pixel);
    }
    figures
}
