//! A cubic Bézier curve as the lines, arcs and conics that a sketch can hold.

use crate::geometry::{Curve, LEAST_SIZE, Point2, bezier_at, bounds, diagonal, line_crossing};
use lyon::geom::CubicBezierSegment;

/// The furthest that the pieces stray, in millimetres.
pub const TOLERANCE: f64 = 0.02;
/// And as a share of the curve's size. It lets the usual cubic for a quarter circle be an arc again.
const SHARE: f64 = 5e-4;
/// Only a cusp needs as many halvings.
const MAX_DEPTH: u32 = 8;
const PROBES: u32 = 8;

pub fn pieces(poles: [Point2; 4]) -> Vec<Curve> {
    let [from, ctrl1, ctrl2, to] = poles.map(|pole| [pole.x, pole.y].into());
    // A conic bends only one way.
    let mut cuts = vec![0.0, 1.0];
    CubicBezierSegment { from, ctrl1, ctrl2, to }.for_each_inflection_t(&mut |t: f64| {
        cuts.extend(Some(t).filter(|t| (0.05..0.95).contains(t)));
    });
    cuts.sort_by(f64::total_cmp);
    let tolerance = (SHARE * diagonal(bounds(poles))).clamp(LEAST_SIZE, TOLERANCE);
    if let Some(curve) = one_piece(&poles, [0.0, 1.0], tolerance) {
        return vec![curve];
    }
    cuts.windows(2).flat_map(|span| halved(&poles, [span[0], span[1]], tolerance, 0)).collect()
}

fn halved(poles: &[Point2; 4], [from, to]: [f64; 2], tolerance: f64, depth: u32) -> Vec<Curve> {
    match one_piece(poles, [from, to], tolerance) {
        Some(curve) => vec![curve],
        None if depth == MAX_DEPTH => {
            vec![Curve::Line { start: bezier_at(poles, from).0, end: bezier_at(poles, to).0 }]
        }
        None => [[from, from.midpoint(to)], [from.midpoint(to), to]]
            .into_iter()
            .flat_map(|half| halved(poles, half, tolerance, depth + 1))
            .collect(),
    }
}

/// The simplest curve that follows a stretch of it, if any does.
fn one_piece(poles: &[Point2; 4], [from, to]: [f64; 2], tolerance: f64) -> Option<Curve> {
    let at = |share: f64| bezier_at(poles, from * (1.0 - share) + to * share);
    let [start, middle, end] = [0.0, 0.5, 1.0].map(|share| at(share).0);
    let conic = || {
        // Just inside its ends, since a handle of no length leaves no speed there.
        let (leaving, arriving) = (at(1e-9).1.try_normalize(0.0)?, at(1.0 - 1e-9).1.try_normalize(0.0)?);
        let (ahead, behind) = line_crossing([start, start + leaving], [end, end - arriving])?;
        let apex = start + leaving * ahead;
        let [u, v, w] = [(apex, end), (end, start), (start, apex)].map(|(a, b)| (a - middle).perp(&(b - middle)));
        let weight = v.abs() / (2.0 * (u * w).sqrt());
        (ahead > 0.0 && behind > 0.0 && (0.25..4.0).contains(&weight)).then_some(Curve::Conic {
            start,
            apex,
            end,
            weight,
        })
    };
    // The margin covers what lies between the probes.
    let follows = |curve: &Curve| {
        (1..PROBES).all(|probe| curve.distance_to(at(f64::from(probe) / f64::from(PROBES)).0) <= 0.9 * tolerance)
    };
    let line = Some(Curve::Line { start, end }).filter(follows);
    line.or_else(|| Curve::arc_through(start, middle, end).filter(follows)).or_else(|| conic().filter(follows))
}
