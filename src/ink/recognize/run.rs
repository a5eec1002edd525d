//! The last few strokes read together, as one arrow or one outline.

use super::context::Context;
use super::trace::Trace;
use super::{Figure, Reading, arrow, figures, ring};
use crate::geometry::Point2;

/// A smaller stroke has no shape of its own.
const DOT: f64 = 3.0;

/// A stroke made ready to be read with others.
pub struct Member {
    pub points: Vec<Point2>,
    /// A dot has none.
    pub(crate) trace: Option<Trace>,
}

impl Member {
    pub fn new(points: Vec<Point2>) -> Self {
        Self { trace: Trace::new(&points).filter(|trace| trace.size >= DOT).map(Trace::coarse), points }
    }
}

pub(crate) fn traces<'a>(run: &[&'a Member]) -> Vec<&'a Trace> {
    run.iter().filter_map(|member| member.trace.as_ref()).collect()
}

/// The arrow that the strokes make, and its shaft from the tail. `context` is what the first of them found.
pub fn read_arrow(run: &[&Member], context: &dyn Context) -> Option<(Reading, Vec<Point2>)> {
    // A dot at either end of the run is a tap.
    let is_inked = [run.first()?, run.last()?].iter().all(|member| member.trace.is_some());
    (is_inked && (2..=arrow::MOST_STROKES).contains(&run.len())).then(|| arrow::of_run(&traces(run), context))?
}

/// The closed figure that all the strokes lie along, and one path round it.
pub fn read_outline(run: &[&Member]) -> Option<(Figure, Vec<Point2>)> {
    let traces = Some(traces(run)).filter(|it| !it.is_empty() && (2..=ring::MOST_STROKES).contains(&run.len()))?;
    let path = ring::ring(&traces)?;
    let figure = figures::ranked(&Trace::new(&path)?).swap_remove(0);
    let strokes = Vec::from_iter(run.iter().map(|it| it.trace.as_ref().map_or(&it.points[..], |trace| &trace.points)));
    (figure.closed && ring::is_explained(&strokes, &figure)).then_some((figure, path))
}
