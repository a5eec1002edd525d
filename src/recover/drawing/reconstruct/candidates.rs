//! The surfaces that the part's faces may lie on.

use super::axial_view::{AxialView, axes_across, coordinate_of};
use super::piece::{MonotonePiece, Pieces};
use super::surface::CandidateSurface;
use super::{slanted, turned};
use crate::geometry::{Curve, Point2, distinct, is_among};
use crate::recover::drawing::{IGNORE_LAYERS, Style};
use crate::support::error::{Error, Result};

/// Of level lines with upright ones, in one slab map.
const MOST_CROSSINGS: usize = 90_000;

/// How many kinds of surface to allow. Each step makes more cells, so it is taken only when lines stay unexplained.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Breadth {
    /// Faces that a view shows end-on as lines or arcs, and faces turned about an axis.
    Usual,
    /// Also inclined holes and oblique planes.
    Slanted,
    /// Also splines and ellipses seen end-on.
    Wide,
}

pub struct Candidates {
    /// For each axis, the curves that may be faces seen end-on along it.
    pub curves: [Vec<Curve>; 3],
    pub surfaces: Vec<CandidateSurface>,
}

impl Candidates {
    pub fn of(sights: &[AxialView], breadth: Breadth, tolerance: f64) -> Self {
        let mut levels = [0, 1, 2].map(|axis| flat_faces(sights, axis, tolerance));
        let turned = turned::find(sights, tolerance);
        let mut curves: [Vec<Curve>; 3] = Default::default();
        for (index, sight) in sights.iter().enumerate() {
            let may_be_wall = |(source, curve): &(usize, &Curve)| {
                let is_level = matches!(curve, Curve::Line { start, end } if (end - start).amin() <= tolerance);
                let is_unusual = curve.is_free_form() || turned.outlines.contains(&(index, *source));
                !is_level && sight.lines[*source].style != Style::Faint && (breadth == Breadth::Wide || !is_unusual)
            };
            let all = sight.lines.iter().map(|line| &line.curve).enumerate();
            curves[sight.axis].extend(all.filter(may_be_wall).map(|(_, curve)| curve.clone()));
        }
        add_partings(&curves, &mut levels, tolerance);
        let mut surfaces = turned.surfaces;
        for surface in &surfaces {
            if let CandidateSurface::Turned { axis, centre, profile } = surface {
                levels[*axis].extend(profile.range(1));
                let rims = profile.range(0).into_iter().filter(|radius| *radius > tolerance);
                for rim in rims.map(|radius| Curve::Circle { centre: *centre, radius }) {
                    if !curves[*axis].iter().any(|known| is_same_circle(known, &rim, tolerance)) {
                        curves[*axis].push(rim);
                    }
                }
            }
        }
        if breadth >= Breadth::Slanted {
            surfaces.extend(slanted::find(sights, tolerance));
        }
        let levels = levels.map(|levels| distinct(levels, tolerance));
        for (axis, curves) in curves.iter_mut().enumerate() {
            curves.extend(grid(axes_across(axis).map(|other| &levels[other][..])));
        }
        Self { curves, surfaces }
    }

    /// Laying out a slab map cannot be interrupted, so one that would never be searched in time is not begun.
    pub fn check_size(&self) -> Result<()> {
        let crossings = |curves: &Vec<Curve>| {
            let along = |axis: usize| {
                let is_along = |it: &&Curve| matches!(it, Curve::Line { start, end } if start[axis] == end[axis]);
                curves.iter().filter(is_along).count()
            };
            along(0) * along(1)
        };
        if self.curves.iter().any(|curves| crossings(curves) > MOST_CROSSINGS) {
            return Err(Error::new("the views suggest too many flat faces to search among").remedy(IGNORE_LAYERS));
        }
        Ok(())
    }
}

/// Lines at each of these x and y, across them all.
pub fn grid([xs, ys]: [&[f64]; 2]) -> Vec<Curve> {
    let ([left, .., right], [bottom, .., top]) = (xs, ys) else { return Vec::new() };
    let line = |start: [f64; 2], end: [f64; 2]| Curve::Line { start: start.into(), end: end.into() };
    let upright = xs.iter().map(|x| line([*x, *bottom], [*x, *top]));
    upright.chain(ys.iter().map(|y| line([*left, *y], [*right, *y]))).collect()
}

fn is_same_circle(known: &Curve, circle: &Curve, tolerance: f64) -> bool {
    matches!(known, Curve::Circle { .. })
        && [0.0, 0.5].iter().all(|t| (known.at(*t) - circle.at(*t)).norm() <= tolerance)
}

/// Where faces square to `axis` may be, and the ends of the part. Such a face is a line in the views from both sides.
/// That tells it from the outline of a hole, so that many holes do not make a great many cells.
fn flat_faces(sights: &[AxialView], axis: usize, tolerance: f64) -> Vec<f64> {
    let beside = |other: usize| sights.iter().filter(move |sight| sight.axis == other);
    let pieces = |other: usize| beside(other).flat_map(|sight| &sight.pieces.all);
    let drawn = axes_across(axis).map(|other| {
        let along = coordinate_of(axis, other);
        let level = pieces(other).filter(|piece| piece.level_axis(tolerance) == Some(along));
        distinct(level.map(|piece| piece.ends[0][along]), tolerance)
    });
    let is_confirmed = |level: &f64| {
        (axes_across(axis).into_iter().zip(&drawn))
            .all(|(other, drawn)| is_among(drawn, *level, tolerance) || !beside(other).any(|sight| sight.shows_hidden))
    };
    let reached = axes_across(axis).map(|other| pieces(other).flat_map(move |p| p.range(coordinate_of(axis, other))));
    let reached = distinct(reached.into_iter().flatten(), 0.0);
    let ends = reached.first().into_iter().chain(reached.last()).copied();
    drawn.concat().into_iter().filter(is_confirmed).chain(ends).collect()
}

/// Where walls along two axes may meet, the regions on the two sides of each must not join up round it.
/// Levels through its ends and its furthest points keep them apart.
fn add_partings(curves: &[Vec<Curve>; 3], levels: &mut [Vec<f64>; 3], tolerance: f64) {
    let pieces = curves.each_ref().map(|curves| Pieces::of(curves, tolerance));
    for (axis, own) in pieces.iter().enumerate() {
        for other in axes_across(axis) {
            let shared = 3 - axis - other;
            let (along, across) = (coordinate_of(shared, axis), coordinate_of(other, axis));
            let overlaps = |piece: &&MonotonePiece| {
                let [low, high] = piece.range(along);
                let there = coordinate_of(shared, other);
                pieces[other].in_band(there, [low + tolerance, high - tolerance], 0.0).next().is_some()
            };
            for piece in own.all.iter().filter(overlaps) {
                let curve = &curves[axis][piece.source];
                let is_turning_point = |end: &&Point2| {
                    curve.ends().iter().flatten().any(|last| (last - *end).norm() <= tolerance)
                        || piece.round.is_some_and(|(centre, _)| (centre[across] - end[across]).abs() <= tolerance)
                };
                levels[other].extend(piece.ends.iter().filter(is_turning_point).map(|end| end[across]));
            }
        }
    }
}
