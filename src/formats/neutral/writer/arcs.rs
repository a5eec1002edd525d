//! Ellipses, conics and splines as chains of tangent arcs.

use crate::geometry::{Curve, Point2, Vector2, left_of, spline_spans};

/// Finer than a machined part is made.
pub const TOLERANCE: f64 = 0.01;
/// Halvings of a span. Only a cusp needs as many.
const MAX_DEPTH: u32 = 8;
/// An arc flatter than this, in millimetres of bulge, is a line.
const LEAST_BULGE: f64 = 1e-5;
const PROBES: u32 = 12;

/// The arcs and lines, and the furthest that the curve was found to stray from them.
#[derive(Default)]
pub struct Chain {
    pub pieces: Vec<Curve>,
    pub error: f64,
}

pub fn approximate(curve: &Curve) -> Chain {
    let mut chain = Chain::default();
    match curve {
        Curve::Spline { points, closed } => {
            for [a, b, c, d] in spline_spans(points, *closed) {
                let at = |t: f64| {
                    let middle = b.lerp(&c, t);
                    a.lerp(&b, t).lerp(&middle, t).lerp(&middle.lerp(&c.lerp(&d, t), t), t)
                };
                chain.fit(&at, [0.0, 1.0], 0);
            }
        }
        Curve::Ellipse { .. } => {
            for quarter in [0.0, 0.25, 0.5, 0.75] {
                chain.fit(&|t| curve.at(t), [quarter, quarter + 0.25], 0);
            }
        }
        _ => chain.fit(&|t| curve.at(t), [0.0, 1.0], 0),
    }
    chain
}

impl Chain {
    fn fit(&mut self, at: &dyn Fn(f64) -> Point2, [from, to]: [f64; 2], depth: u32) {
        const STEP: f64 = 1e-6;
        let (start, end) = (at(from), at(to));
        if !(end - start).norm().is_normal() {
            return;
        }
        let heading = |t: f64| (at(t + STEP) - at(t - STEP)).try_normalize(0.0).unwrap_or((end - start).normalize());
        let pieces = biarc(start, heading(from), end, heading(to));
        let probes = (1..PROBES).map(|probe| at(from + (to - from) * f64::from(probe) / f64::from(PROBES)));
        let distance = |probe: Point2| pieces.iter().map(|piece| piece.distance_to(probe)).fold(f64::MAX, f64::min);
        let error = probes.map(distance).fold(0.0, f64::max);
        // The margin covers what lies between the probes.
        if error > 0.9 * TOLERANCE && depth < MAX_DEPTH {
            let middle = from.midpoint(to);
            self.fit(at, [from, middle], depth + 1);
            self.fit(at, [middle, to], depth + 1);
        } else {
            self.pieces.extend(pieces);
            self.error = self.error.max(error);
        }
    }
}

/// Two tangent arcs whose four control legs are of one length.
fn biarc(start: Point2, leaving: Vector2, end: Point2, arriving: Vector2) -> Vec<Curve> {
    let chord = end - start;
    let along = chord.dot(&(leaving + arriving));
    let bend = 2.0 * (1.0 - leaving.dot(&arriving)).max(0.0);
    let leg = chord.norm_squared() / (along + (along * along + bend * chord.norm_squared()).sqrt());
    if !leg.is_finite() {
        return vec![Curve::Line { start, end }];
    }
    let joint = (start + leaving * leg).lerp(&(end - arriving * leg), 0.5);
    vec![arc(start, leaving, joint), arc(end, -arriving, joint)]
}

fn arc(start: Point2, leaving: Vector2, end: Point2) -> Curve {
    let aside = leaving.perp(&(end - start));
    if aside.abs() < 4.0 * LEAST_BULGE {
        return Curve::Line { start, end };
    }
    let centre = start + left_of(leaving) * ((end - start).norm_squared() / (2.0 * aside));
    let (start, end) = if aside > 0.0 { (start, end) } else { (end, start) };
    Curve::Arc { centre, start, end }
}
