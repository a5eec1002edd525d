//! Hatching, as points in the areas that it covers.

use super::marks::{LineRole, Linework};
use super::rect::{Rect, constant_axis};
use crate::geometry::{KERNEL_FIT, Point2, distinct, heading, left_of};
use crate::recover::drawing::sheet::Sheet;
use std::f64::consts::PI;

/// Hatch lines are computed, so they are parallel to within this many radians.
const PARALLEL: f64 = 2e-3;
/// How far from an even spacing they may lie, as a share of it.
const EVEN: f64 = 0.02;
const MIN_LINES: usize = 4;
/// Each hatched area is probed along so many level lines.
const PROBES: u32 = 7;

/// Takes hatching that is drawn as plain lines out of the edges among `members`.
pub fn recognise(marks: &mut Linework, members: &[usize]) {
    let solid = members.iter().copied().filter(|&index| marks.all[index].is_solid());
    let mut slanted: Vec<(f64, usize)> = solid.filter_map(|index| Some((slant(marks, index)?, index))).collect();
    slanted.sort_by(|a, b| a.0.total_cmp(&b.0));
    for family in slanted.chunk_by(|a, b| b.0 - a.0 < PARALLEL) {
        let lines = evenly_spaced(marks, family.iter().map(|(_, index)| *index).collect());
        // An edge ends at a corner. A hatch line ends wherever it meets one.
        let midway = |index: usize| (0..2).filter(|&end| !ends_at_corner(marks, index, end)).count();
        if lines.len() >= MIN_LINES && lines.iter().map(|&index| midway(index)).sum::<usize>() > lines.len() {
            let bounds_area = |index: usize| midway(index) == 0 && is_rested_on(marks, members, index);
            let hatch: Vec<usize> = lines.into_iter().filter(|&index| !bounds_area(index)).collect();
            marks.assign(&hatch, LineRole::Hatch);
        }
    }
}

fn slant(marks: &Linework, index: usize) -> Option<f64> {
    let [start, end] = marks.all[index].curve.segment()?;
    constant_axis(&marks.all[index].curve).is_none().then(|| heading(end - start).rem_euclid(PI))
}

/// Those of some parallel lines that keep to the commonest spacing.
fn evenly_spaced(marks: &Linework, family: Vec<usize>) -> Vec<usize> {
    let across = left_of(marks.all[family[0]].curve.tangent(0.0));
    let offset = |index: usize| marks.all[index].curve.at(0.5).coords.dot(&across);
    let offsets = distinct(family.iter().map(|&index| offset(index)), 0.1 * marks.reach);
    let mut gaps: Vec<(f64, f64)> = offsets.windows(2).map(|two| (two[1] - two[0], two[0])).collect();
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let commonest = gaps.chunk_by(|a, b| b.0 - a.0 < 0.1 * EVEN * a.0).rev().max_by_key(|alike| alike.len());
    let Some(alike @ [_, _, ..]) = commonest else { return Vec::new() };
    let spacing = alike[alike.len() / 2].0;
    // Areas that are hatched apart share the spacing, but need not be in step.
    let in_step = |index: &usize| {
        let mut steps = alike.iter().map(|(_, from)| (offset(*index) - from) / spacing);
        steps.any(|steps| (steps - steps.round()).abs() < EVEN)
    };
    family.into_iter().filter(in_step).collect()
}

fn ends_at_corner(marks: &Linework, index: usize, end: usize) -> bool {
    let point = marks.all[index].curve.at(end as f64);
    let others = marks.all[index].contacts[end].iter().filter_map(|&other| marks.all[other].curve.ends());
    others.flatten().any(|corner| (corner - point).norm() < 0.02 * marks.reach)
}

/// Whether a line closes a corner that would be open without it, as a chamfer does.
fn is_rested_on(marks: &Linework, members: &[usize], index: usize) -> bool {
    members.iter().any(|&other| marks.all[other].contacts.iter().any(|contacts| contacts[..] == [index]))
}

pub fn points(marks: &Linework, sheet: &Sheet) -> Vec<Point2> {
    let lines = (0..marks.all.len()).filter(|&index| marks.all[index].role == LineRole::Hatch);
    let lines = lines.filter(|&index| slant(marks, index).is_some()).map(|index| &marks.all[index].curve);
    // The middle of a very short line is too near the outline to tell its side.
    let middles = lines.filter(|curve| curve.length() > 0.2 * marks.reach).map(|curve| curve.at(0.5));
    middles.chain(sheet.hatches.iter().flat_map(|loops| inside(loops))).collect()
}

/// Points between the loops, by the even-odd rule.
fn inside(loops: &[Vec<Point2>]) -> Vec<Point2> {
    let sides = || loops.iter().flat_map(|corners| corners.iter().zip(corners.iter().cycle().skip(1)));
    let heights = loops.iter().map(|corners| Rect::round(corners.iter().copied())).flat_map(|rect| {
        // An odd share keeps clear of the round numbers that corners have.
        (0..PROBES).map(move |probe| rect.low.y + rect.size().y * (f64::from(probe) + 0.4871) / f64::from(PROBES))
    });
    let along = |y: f64| {
        let crossed = sides().filter(|(a, b)| (a.y > y) != (b.y > y));
        let mut crossings: Vec<f64> = crossed.map(|(a, b)| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)).collect();
        crossings.sort_by(f64::total_cmp);
        let spans = crossings.chunks_exact(2).filter(|span| span[1] - span[0] > KERNEL_FIT);
        spans.map(|span| Point2::new(span[0].midpoint(span[1]), y)).collect::<Vec<_>>()
    };
    heights.flat_map(along).collect()
}
