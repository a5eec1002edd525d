//! Closing small gaps, and measuring how exactly the views were drawn.

use super::rect::{Grid, constant_axis, extremes};
use super::snap::axes;
use crate::drawing::{Line, Style, View};
use crate::geometry::{Curve, Point2};

/// Shares of the part's size: what counts as exact, the widest gap that is closed, and the most that is put down to
/// inexact drawing.
const EXACT: f64 = 2e-6;
const GAP: f64 = 5e-3;
const NOISE: f64 = 1e-3;

/// Lengthens or shortens lines and arcs that just miss another. Returns the tolerance that the views then need.
pub fn heal(views: &mut [View], size: f64) -> f64 {
    let mut noise = disagreement(views, NOISE * size);
    for view in views {
        let grid = Grid::new(view.lines.iter().map(|line| &line.curve), GAP * size);
        // An end may reach its neighbour only once the neighbour has been lengthened too.
        for last in [false, true] {
            for (index, end) in (0..view.lines.len()).flat_map(|index| [(index, 0), (index, 1)]) {
                let Some((gap, other)) = miss(view, &grid, index, end, size) else { continue };
                let Some(point) = meeting(&view.lines[index].curve, end, &view.lines[other].curve, size) else {
                    continue;
                };
                let left = view.lines[other].curve.distance_to(point);
                if left < gap {
                    set_end(&mut view.lines[index].curve, end, point);
                }
                if last && left.min(gap) < NOISE * size {
                    noise = noise.max(left.min(gap));
                }
            }
        }
    }
    (EXACT * size).max(1.5 * noise)
}

/// How far an end is from the nearest other line, and which that is, if it neither touches nor is far off.
fn miss(view: &View, grid: &Grid, index: usize, end: usize, size: f64) -> Option<(f64, usize)> {
    let line = Some(&view.lines[index]).filter(|line| line.style != Style::Faint)?;
    let ends = line.curve.ends()?;
    let point = ends[end];
    // A copy of the line itself is nothing to end on, and nor is a hidden line that runs under it.
    let is_copy = |other: &Line| {
        let lies_on = |a: &Curve, b: &Curve| [0.0, 0.5, 1.0].iter().all(|&t| b.distance_to(a.at(t)) <= EXACT * size);
        let is_under = line.style == Style::Visible && other.style == Style::Hidden;
        lies_on(&other.curve, &line.curve) || is_under && lies_on(&line.curve, &other.curve)
    };
    let mut nearest: Option<(f64, usize)> = None;
    for other in grid.near(point).filter(|&other| other != index) {
        let gap = view.lines[other].curve.distance_to(point);
        if gap < nearest.map_or(GAP * size, |nearest| nearest.0) && !is_copy(&view.lines[other]) {
            nearest = Some((gap, other));
            if gap <= EXACT * size {
                return None;
            }
        }
    }
    // Where the nearest line is the one at its other end, it is a short stub and not a miss.
    nearest.filter(|(gap, _)| *gap < 0.5 * line.curve.length())
}

/// Where a curve, carried on or cut back at one end, comes nearest to another.
fn meeting(curve: &Curve, end: usize, other: &Curve, size: f64) -> Option<Point2> {
    let from = curve.at(end as f64);
    let onto_own = |point: Point2| match curve {
        Curve::Line { start, .. } => start + curve.tangent(0.0) * (point - start).dot(&curve.tangent(0.0)),
        Curve::Arc { centre, start, .. } => centre + (point - centre).normalize() * (start - centre).norm(),
        _ => point,
    };
    let point = (0..64).fold(from, |point, _| onto_own(other.at(other.nearest(point))));
    ((point - from).norm() < (2.0 * GAP * size).min(0.5 * curve.length())).then_some(point)
}

fn set_end(curve: &mut Curve, which: usize, point: Point2) {
    match curve {
        Curve::Line { start, end } | Curve::Arc { start, end, .. } | Curve::Conic { start, end, .. } => {
            *[start, end][which] = point;
        }
        Curve::Spline { points, .. } => {
            let last = points.len() - 1;
            points[which * last] = point;
        }
        _ => {}
    }
}

/// The furthest, up to a limit, that a level line's end is from the nearest corner of another view.
fn disagreement(views: &[View], limit: f64) -> f64 {
    let mut worst = 0f64;
    for (index, view) in views.iter().enumerate() {
        for (along, (axis, sign)) in axes(view).into_iter().enumerate() {
            let others = views.iter().enumerate().filter(|(other, _)| *other != index);
            let mut theirs: Vec<f64> = others.flat_map(|(_, other)| stations(other, axis)).collect();
            theirs.sort_by(f64::total_cmp);
            let edges = view.lines.iter().filter(|line| line.style != Style::Faint);
            let level = edges.filter(|line| constant_axis(&line.curve) == Some(along));
            for at in level.filter_map(|line| line.curve.ends()).flatten().map(|end| end[along] * sign) {
                let next = theirs.partition_point(|their| *their < at);
                let beside = theirs[next.saturating_sub(1)..].iter().take(2);
                let miss = beside.map(|their| (their - at).abs()).fold(f64::INFINITY, f64::min);
                worst = if miss < limit { worst.max(miss) } else { worst };
            }
        }
    }
    worst
}

fn stations(view: &View, axis: usize) -> Vec<f64> {
    let axes = axes(view);
    let Some(along) = axes.iter().position(|own| own.0 == axis) else { return Vec::new() };
    view.lines.iter().flat_map(|line| extremes(&line.curve)).map(|point| point[along] * axes[along].1).collect()
}
