//! The lines that only stand for a screw thread, and are no edges.

use super::rect::{Rect, constant_axis};
use crate::geometry::{Curve, Point2, least};
use crate::recover::drawing::{Line, Style, View};
use std::ops::Range;

/// A thread's inner diameter as a share of its outer one.
pub const CORE: Range<f64> = 0.72..0.97;
/// The radians of a thread's arc, which is about three quarters of a circle.
const SWEEP: Range<f64> = 3.9..6.0;

/// A thread as its end view shows it.
pub struct Thread {
    pub centre: Point2,
    /// The radii of the circle that is an edge, and of the one that is only a symbol.
    pub edge: f64,
    pub symbol: f64,
}

/// Finds each open arc that hangs free beside a circle.
pub fn fade_open_arcs(views: &mut [View], within: f64) {
    for index in 0..views.len() {
        let lines = &views[index].lines;
        let threads: Vec<Thread> = lines.iter().filter_map(|line| of_arc(&line.curve, lines, within)).collect();
        threads.iter().for_each(|thread| fade(views, index, thread, within));
    }
}

fn of_arc(arc: &Curve, lines: &[Line], within: f64) -> Option<Thread> {
    let (centre, symbol) = (arc.centre()?, arc.radius().filter(|_| SWEEP.contains(&arc.sweep()))?);
    let ring =
        |curve: &Curve| curve.radius().filter(|_| curve.centre().is_some_and(|at| (at - centre).norm() <= within));
    let circles = lines.iter().filter(|line| line.curve.ends().is_none()).filter_map(|line| ring(&line.curve));
    let fitting = circles.filter(|radius| CORE.contains(&(radius.min(symbol) / radius.max(symbol))));
    let edge = least(fitting, |radius| (radius - symbol).abs())?;
    let mut others = lines.iter().map(|line| &line.curve).filter(|other| *other != arc);
    let ends = arc.ends()?;
    let is_held = others.any(|other| ends.iter().any(|end| other.distance_to(*end) <= within));
    (!is_held).then_some(Thread { centre, edge, symbol })
}

/// Makes the symbol faint in the view with this index, and its lines in the views from the side.
pub fn fade(views: &mut [View], index: usize, thread: &Thread, within: f64) {
    for line in &mut views[index].lines {
        let circle = line.curve.circle();
        if circle.is_some_and(|(at, radius)| (at - thread.centre).norm() + (radius - thread.symbol).abs() <= within) {
            line.style = Style::Faint;
        }
    }
    let frame = views[index].side.frame();
    let (axis, centre) = (frame.normal(), frame.to_model(thread.centre).coords);
    for view in views {
        let directions = [view.side.frame().u, view.side.frame().v];
        if let Some(across) = (0..2).find(|across| directions[1 - across].dot(&axis) != 0.0) {
            fade_side(&mut view.lines, across, centre.dot(&directions[across]), thread, within);
        }
    }
}

/// The thread's axis keeps the coordinate `middle` along the view's axis `across`.
fn fade_side(lines: &mut [Line], across: usize, middle: f64, thread: &Thread, within: f64) {
    let inside = Rect::of(lines.iter().map(|line| &line.curve)).grown(-within);
    let is_at = |point: Point2, radius: f64| ((point[across] - middle).abs() - radius).abs() <= within;
    let runs_at = |curve: &Curve, radius: f64| constant_axis(curve) == Some(across) && is_at(curve.at(0.5), radius);
    let mut limits = Vec::new();
    for line in lines.iter_mut().filter(|line| runs_at(&line.curve, thread.symbol) && inside.holds(line.curve.at(0.5)))
    {
        line.style = Style::Faint;
        limits.extend([0.0, 1.0].map(|end| line.curve.at(end)[1 - across]));
    }
    // A line across ends the thread. It is an edge as well where the wall ends with it.
    let walls: Vec<Rect> =
        lines.iter().filter(|line| runs_at(&line.curve, thread.edge)).map(|line| Rect::of([&line.curve])).collect();
    for line in lines.iter_mut().filter(|line| constant_axis(&line.curve) == Some(1 - across)) {
        let level = line.curve.at(0.5)[1 - across];
        let passes = |wall: &Rect| wall.low[1 - across] + within < level && level < wall.high[1 - across] - within;
        let spans_thread = [0.0, 1.0].iter().all(|end| is_at(line.curve.at(*end), thread.edge.max(thread.symbol)));
        if spans_thread && limits.iter().any(|limit| (limit - level).abs() <= within) && walls.iter().any(passes) {
            line.style = Style::Faint;
        }
    }
}
