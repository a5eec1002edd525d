//! A half section: one half of a symmetric part cut open, and the other seen from outside.

use super::rect::{Rect, constant_axis};
use crate::geometry::{Curve, Point2};
use crate::recover::drawing::{Line, View};

/// Makes a half section a full one by mirroring it, and returns the outside view that its other half gives.
pub fn complete(view: &mut View, within: f64) -> Option<View> {
    let half = (0..2).find_map(|across| cut_half(view, across, within))?;
    let other = Half { sense: -half.sense, ..half };
    let outside = View { place: view.place, ..View::new(view.side, other.doubled(&view.lines)) };
    view.lines = half.doubled(&view.lines);
    let hatched = &mut view.section.as_mut()?.hatched;
    *hatched = hatched.iter().flat_map(|point| [*point, half.mirrored(*point)]).collect();
    Some(outside)
}

/// One side of the line that keeps the coordinate `middle` along the axis `across`.
#[derive(Clone, Copy)]
struct Half {
    across: usize,
    middle: f64,
    sense: f64,
    within: f64,
}

/// All its hatching is on one side of a centre line, and some edge stops dead at that line.
fn cut_half(view: &View, across: usize, within: f64) -> Option<Half> {
    let hatched = &view.section.as_ref()?.hatched;
    let middle = Rect::of(view.curves()).middle()[across];
    let half = Half { across, middle, sense: (hatched.first()?[across] - middle).signum(), within };
    let is_axis = |curve: &Curve| constant_axis(curve) == Some(across) && half.depth(curve.at(0.5)).abs() <= within;
    let stops = |curve: &Curve| {
        let holders =
            |end: Point2| view.curves().filter(|other| !is_axis(other) && other.distance_to(end) <= within).count();
        curve.ends().into_iter().flatten().any(|end| half.depth(end).abs() <= within && holders(end) == 1)
    };
    let is_half = hatched.iter().all(|point| half.depth(*point) > 0.0)
        && view.centre_lines.iter().any(is_axis)
        && view.curves().filter(|curve| constant_axis(curve) == Some(1 - across)).any(stops);
    is_half.then_some(half)
}

impl Half {
    fn depth(&self, point: Point2) -> f64 {
        (point[self.across] - self.middle) * self.sense
    }

    fn mirrored(&self, mut point: Point2) -> Point2 {
        point[self.across] = 2.0 * self.middle - point[self.across];
        point
    }

    /// A curve that crosses the centre line is symmetric about it, so none need be cut.
    fn doubled(&self, lines: &[Line]) -> Vec<Line> {
        let own = lines.iter().filter(|line| line.curve.polyline().into_iter().any(|at| self.depth(at) > self.within));
        let image = |line: &Line| Line { curve: line.curve.mapped(|point| self.mirrored(point)), style: line.style };
        own.flat_map(|line| [line.clone(), image(line)]).collect()
    }
}
