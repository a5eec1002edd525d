//! Centre lines: a cross on each round face that is seen end-on, and the axis of each that is not.

use super::overlap;
use crate::geometry::{CHORD_ERROR, Curve, Point2, Point3, SAME_POINT, Vector2, are_parallel, range};
use crate::kernel::{Brep, Surface, SurfaceKind, Track, TrackKind};
use crate::recover::drawing::{Line, Side, Style};
use crate::support::error::Result;

/// A face that goes at least half way round its axis.
pub struct RoundAxis {
    ends: [Point3; 2],
    radius: f64,
}

pub fn axes_of(brep: &Brep) -> Result<Vec<RoundAxis>> {
    let mut rims = vec![(false, Vec::new()); brep.face_count()];
    for (edge, link) in brep.links()?.into_iter().enumerate() {
        rims[link.left].0 |= link.left == link.right;
        [link.left, link.right].into_iter().for_each(|face| rims[face].1.push(edge));
    }
    let mut axes = Vec::new();
    for (face, (has_seam, edges)) in rims.into_iter().enumerate() {
        let Surface { kind, origin, direction, .. } = brep.surface(face)?;
        if ![SurfaceKind::Cylinder, SurfaceKind::Cone, SurfaceKind::Torus].contains(&kind) {
            continue;
        }
        // The edge at a cone's tip has no curve.
        let tracks: Vec<Track> = edges.into_iter().filter_map(|edge| brep.track(edge).ok()).collect();
        let is_half_turn = |track: &Track| {
            track.kind == TrackKind::Circle
                && are_parallel(track.axis, direction)
                && (track.middle - track.centre).dot(&(track.start - track.centre)) < SAME_POINT
        };
        if !tracks.is_empty() && (has_seam || tracks.iter().any(is_half_turn)) {
            let arms = || tracks.iter().flat_map(|track| [track.start, track.middle, track.end]).map(|at| at - origin);
            let ends = range(arms().map(|arm| arm.dot(&direction)));
            let radius = arms().map(|arm| arm.cross(&direction).norm()).fold(0.0, f64::max);
            axes.push(RoundAxis { ends: ends.map(|height| origin + direction * height), radius });
        }
    }
    Ok(axes)
}

/// Each runs on for `overshoot`. A section has only those that reach its cutting plane.
pub fn centre_lines(axes: &[RoundAxis], side: Side, section: Option<f64>, overshoot: f64) -> Vec<Curve> {
    let frame = side.frame();
    let is_cut = |axis: &&RoundAxis| {
        let [a, b] = axis.ends.map(|end| frame.height_of(end));
        section.is_none_or(|height| (a.min(b) - SAME_POINT..a.max(b) + SAME_POINT).contains(&height))
    };
    let mut lines = Vec::new();
    for axis in axes.iter().filter(is_cut) {
        let [start, end] = axis.ends.map(|end| frame.to_local(end));
        match (end - start).try_normalize(SAME_POINT) {
            Some(way) => lines.push([start - way * overshoot, end + way * overshoot]),
            // A ring's only edge may be a seam, which shows no length from any side.
            None if (axis.ends[1] - axis.ends[0]).norm() < SAME_POINT => {}
            None => {
                let arms = [[1.0, 0.0], [0.0, 1.0]].map(|way| Vector2::from(way) * (axis.radius + overshoot));
                lines.extend(arms.map(|arm| [start - arm, start + arm]));
            }
        }
    }
    joined(lines)
}

/// Lines that overlap or run on from one another, as one.
pub(super) fn joined(lines: Vec<[Point2; 2]>) -> Vec<Curve> {
    let lines = lines.into_iter().map(|[start, end]| Line { curve: Curve::Line { start, end }, style: Style::Visible });
    overlap::merged(lines.collect(), CHORD_ERROR).into_iter().map(|line| line.curve).collect()
}
