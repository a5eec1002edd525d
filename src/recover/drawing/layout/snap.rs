//! Giving coordinates that agree within the tolerance the very same number, in all views.

use super::rect::constant_axis;
use crate::geometry::{Curve, Point2, Vector2, extremes, greatest, rounded};
use crate::recover::drawing::{Line, Style, View};

/// The part's axis that each of a view's runs along, and 1 or -1 for its sense.
pub fn axes(view: &View) -> [(usize, f64); 2] {
    let frame = view.side.frame();
    [frame.u, frame.v].map(|direction| (direction.iamax(), direction.sum()))
}

/// The numbers in use along one axis: each with the lowest and highest that it stands for, in order.
struct Ruler(Vec<[f64; 3]>);

impl Ruler {
    /// From coordinates, each with how much it is to be trusted.
    fn new(mut seen: Vec<(f64, f64)>, tolerance: f64) -> Self {
        seen.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut marks = Vec::new();
        let mut waiting: Vec<&[(f64, f64)]> = seen.chunk_by(|a, b| b.0 - a.0 <= tolerance).rev().collect();
        while let Some(run) = waiting.pop() {
            let (low, high) = (run[0].0, run[run.len() - 1].0);
            // A long chain of near values is parted at its widest gap.
            match greatest(1..run.len(), |index| run[index].0 - run[index - 1].0) {
                Some(widest) if high - low > 2.0 * tolerance => waiting.extend([&run[widest..], &run[..widest]]),
                _ => {
                    let best = run.iter().fold(run[0], |best, next| if next.1 > best.1 { *next } else { best });
                    marks.push([tidied(best.0), low, high]);
                }
            }
        }
        Self(marks)
    }

    fn find(&self, value: f64, within: f64) -> Option<usize> {
        let next = self.0.partition_point(|[_, _, high]| *high < value - within);
        self.0.get(next).is_some_and(|[_, low, _]| *low <= value + within).then_some(next)
    }

    fn snapped(&self, value: f64, within: f64) -> f64 {
        self.find(value, within).map_or(value, |index| self.0[index][0])
    }
}

/// Without the last digits, which only moving and scaling put there. Some programs keep no more than seven.
pub fn tidied(value: f64) -> f64 {
    let short = rounded(value, 3);
    if (short - value).abs() < 5e-6 { short } else { rounded(value, 8) }
}

pub fn snap(views: &mut [View], tolerance: f64) {
    // The part's box begins at zero.
    let mut seen = [(); 3].map(|()| vec![(0.0, f64::INFINITY)]);
    for view in views.iter() {
        for (along, (axis, sign)) in axes(view).into_iter().enumerate() {
            for line in &view.lines {
                let curve = &line.curve;
                let is_level = constant_axis(curve) == Some(along) && line.style != Style::Faint;
                let trust = if is_level || matches!(curve, Curve::Circle { .. }) { curve.length() } else { 0.0 };
                let ends = || curve.ends().into_iter().flatten().collect();
                let points = if curve.radius().is_some() { extremes(curve) } else { ends() };
                seen[axis].extend(points.into_iter().chain(curve.centre()).map(|point| (point[along] * sign, trust)));
            }
        }
    }
    let mut rulers = seen.map(|seen| Ruler::new(seen, tolerance));
    views.iter().for_each(|view| keep_arcs_round(view, &mut rulers, tolerance));
    for view in views {
        let axes = axes(view);
        let snapped = |point: Point2, within: f64| snapped(&rulers, axes, point, within);
        view.lines.iter_mut().for_each(|line| move_curve(&mut line.curve, |point| snapped(point, 0.0)));
        let near = |point: Point2| snapped(point, tolerance);
        view.centre_lines.iter_mut().for_each(|curve| move_curve(curve, near));
        for dimension in &mut view.dimensions {
            dimension.span = dimension.span.mapped(near, |direction| direction);
        }
        let normal = view.side.frame().normal();
        if let Some(section) = &mut view.section {
            section.height = rulers[normal.iamax()].snapped(section.height * normal.sum(), tolerance) * normal.sum();
        }
    }
}

fn snapped(rulers: &[Ruler; 3], axes: [(usize, f64); 2], point: Point2, within: f64) -> Point2 {
    // Adding zero turns -0 into 0, so that equal numbers have equal bits.
    [0, 1].map(|k| rulers[axes[k].0].snapped(point[k] * axes[k].1, within) * axes[k].1 + 0.0).into()
}

/// Where snapping would pull an arc's end off its circle, changes the number that the end is snapped to.
fn keep_arcs_round(view: &View, rulers: &mut [Ruler; 3], tolerance: f64) {
    let axes = axes(view);
    for curve in view.curves() {
        let Curve::Arc { centre, start, end } = *curve else { continue };
        let middle = snapped(rulers, axes, centre, 0.0);
        // A point where it turns back is the best guide to its radius, since another view draws a line there.
        let tip = extremes(curve).get(2).map(|tip| (snapped(rulers, axes, *tip, 0.0) - middle).amax());
        let radius = tip.unwrap_or_else(|| (snapped(rulers, axes, start, 0.0) - middle).norm());
        for drawn in [start, end] {
            let reach = snapped(rulers, axes, drawn, 0.0) - middle;
            if (reach.norm() - radius).abs() < 0.01 * tolerance {
                continue;
            }
            let holds = |line: &Line, k: usize| {
                constant_axis(&line.curve) == Some(k) && line.curve.distance_to(drawn) <= tolerance
            };
            let free = (0..2).filter(|&k| !view.lines.iter().any(|line| holds(line, k)));
            let Some(k) = greatest(free, |k| reach[k].abs()) else { continue };
            let wanted = (radius.powi(2) - reach[1 - k].powi(2)).sqrt().copysign(reach[k]);
            let (axis, sign) = axes[k];
            let mark = rulers[axis].find(drawn[k] * sign, 0.0).filter(|_| (wanted - reach[k]).abs() <= 3.0 * tolerance);
            if let Some(mark) = mark.filter(|mark| *mark > 0) {
                rulers[axis].0[mark][0] = tidied((middle[k] + wanted) * sign);
            }
        }
    }
}

fn move_curve(curve: &mut Curve, snapped: impl Fn(Point2) -> Point2) {
    let points = match curve {
        Curve::Arc { centre, start, end } => vec![centre, start, end],
        Curve::Circle { centre, radius } => {
            *radius =
                tidied((snapped(*centre + Vector2::x() * *radius) - snapped(*centre - Vector2::x() * *radius)).x / 2.0);
            vec![centre]
        }
        Curve::Ellipse { centre, .. } => vec![centre],
        other => other.ends_mut().into_iter().flatten().collect(),
    };
    points.into_iter().for_each(|point| *point = snapped(*point));
}
