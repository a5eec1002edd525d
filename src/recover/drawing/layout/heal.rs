//! Closing small gaps, and measuring how exactly the views were drawn.

use super::DrawnBy;
use super::rect::{CurveGrid, constant_axis};
use super::snap::axes;
use crate::geometry::{Curve, Point2, extremes};
use crate::recover::drawing::{Line, Style, View};
use std::ops::Range;

/// Shares of the part's size: what counts as exact, and what rounding a file's coordinates can come to.
const EXACT: f64 = 2e-6;
pub const ROUNDING: f64 = 5e-5;
/// A drawing in which more than this share of the lines miss or tilt was made by hand.
const SLOPPY: f64 = 0.05;

pub struct Healed {
    /// What the views now need.
    pub tolerance: f64,
    pub is_sloppy: bool,
}

/// Lengthens or shortens lines and arcs that just miss another.
pub fn heal(views: &mut [View], size: f64, drawn: DrawnBy) -> Healed {
    // The widest gap that is closed, and the furthest that two places may disagree.
    let [widest, furthest] =
        if drawn == DrawnBy::Hand { [5e-3, 1e-3] } else { [ROUNDING; 2] }.map(|share| share * size);
    let curves = || views.iter().flat_map(View::curves);
    let tilt = |curve: &Curve| constant_axis(curve).map_or(0.0, |axis| (curve.at(1.0) - curve.at(0.0))[axis].abs());
    let (count, mut slips) = (curves().count(), curves().filter(|curve| tilt(curve) > ROUNDING * size).count());
    let mut noise = disagreement(views, furthest);
    for view in views {
        let grid = CurveGrid::new(view.curves(), widest);
        // An end may reach its neighbour only once the neighbour has been lengthened too.
        for last in [false, true] {
            for (index, end) in (0..view.lines.len()).flat_map(|index| [(index, 0), (index, 1)]) {
                let Some((gap, other)) = miss(view, &grid, index, end, EXACT * size..widest) else { continue };
                let (own, other) = (&view.lines[index].curve, &view.lines[other].curve);
                let Some(point) = meeting(own, end, other, widest) else { continue };
                let left = other.distance_to(point);
                // A spline is only a fit, so missing one says nothing of the rest.
                let is_plain = !own.is_free_form() && !other.is_free_form();
                if let Some(ends) = view.lines[index].curve.ends_mut().filter(|_| left < gap) {
                    *ends[end] = point;
                }
                slips += usize::from(is_plain && !last && gap > ROUNDING * size);
                if is_plain && last && left.min(gap) < furthest {
                    noise = noise.max(left.min(gap));
                }
            }
        }
    }
    Healed { tolerance: (EXACT * size).max(1.5 * noise), is_sloppy: slips as f64 > SLOPPY * count as f64 }
}

/// How far an end is from the nearest other line, and which that is, if that is within a range.
fn miss(view: &View, grid: &CurveGrid, index: usize, end: usize, gaps: Range<f64>) -> Option<(f64, usize)> {
    let line = Some(&view.lines[index]).filter(|line| line.style != Style::Faint)?;
    let ends = line.curve.ends()?;
    let point = ends[end];
    // A copy of the line itself is nothing to end on, and nor is a hidden line that runs under it.
    let is_copy = |other: &Line| {
        let lies_on = |a: &Curve, b: &Curve| [0.0, 0.5, 1.0].iter().all(|&t| b.distance_to(a.at(t)) <= gaps.start);
        let is_under = line.style == Style::Visible && other.style == Style::Hidden;
        lies_on(&other.curve, &line.curve) || is_under && lies_on(&line.curve, &other.curve)
    };
    let mut nearest: Option<(f64, usize)> = None;
    for other in grid.near(point).filter(|&other| other != index) {
        let gap = view.lines[other].curve.distance_to(point);
        if gap < nearest.map_or(gaps.end, |nearest| nearest.0) && !is_copy(&view.lines[other]) {
            nearest = Some((gap, other));
            if gap <= gaps.start {
                return None;
            }
        }
    }
    // Where the nearest line is the one at its other end, it is a short stub and not a miss.
    nearest.filter(|(gap, _)| *gap < 0.5 * line.curve.length())
}

/// Where a curve, carried on or cut back at one end, comes nearest to another, by alternating projections.
fn meeting(curve: &Curve, end: usize, other: &Curve, widest: f64) -> Option<Point2> {
    let from = curve.at(end as f64);
    let onto_own = |point: Point2| match curve {
        Curve::Line { start, .. } => start + curve.tangent(0.0) * (point - start).dot(&curve.tangent(0.0)),
        Curve::Arc { centre, start, .. } => centre + (point - centre).normalize() * (start - centre).norm(),
        _ => point,
    };
    let point = (0..64).fold(from, |point, _| onto_own(other.at(other.nearest(point))));
    ((point - from).norm() < (2.0 * widest).min(0.5 * curve.length())).then_some(point)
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
    view.curves().flat_map(extremes).map(|point| point[along] * axes[along].1).collect()
}
