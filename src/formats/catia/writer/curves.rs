//! Curves as calls of a sketch's factory.

use super::script::reals;
use crate::geometry::{Curve, Point2, heading};
use std::f64::consts::TAU;

/// A conic of a greater weight has its centre too far off to be written as an ellipse.
const FLATTEST_ELLIPSE: f64 = 0.999;
/// In millimetres.
pub const NEAR_PARABOLA: f64 = 0.002;
/// The spans of the spline that stands in for a parabola or a hyperbola.
const SPANS: u32 = 12;

/// How a curve is made. It `is_backward` where CATIA's runs from our end to our start.
pub enum Creation {
    Call { class: &'static str, call: String, is_backward: bool },
    Spline { points: Vec<Point2>, closed: bool },
}

/// CATIA's arcs run counter-clockwise, from within the first turn to within the second.
fn range(from: f64, sweep: f64) -> [f64; 2] {
    let from = Some(from.rem_euclid(TAU)).filter(|from| *from < TAU - 1e-11).unwrap_or(0.0);
    [from, from + sweep]
}

/// An arc of an ellipse that is within [`NEAR_PARABOLA`] of a small parabola. A spline would take five times the text.
pub fn as_ellipse(curve: &Curve) -> Option<Curve> {
    let Curve::Conic { start, apex, end, weight } = *curve else { return None };
    let flattest = Curve::Conic { start, apex, end, weight: FLATTEST_ELLIPSE - 1e-3 };
    let is_near = (flattest.at(0.5) - curve.at(0.5)).norm() <= NEAR_PARABOLA;
    (weight >= FLATTEST_ELLIPSE && is_near).then_some(flattest)
}

pub fn creation(curve: &Curve) -> Creation {
    let call = |class, method: &str, numbers: &[f64], is_backward| Creation::Call {
        class,
        call: format!("{method}({})", reals(numbers.iter().copied())),
        is_backward,
    };
    match *curve {
        Curve::Line { start, end } => call("Line2D", "CreateLine", &[start.x, start.y, end.x, end.y], false),
        Curve::Circle { centre, radius } => {
            call("Circle2D", "CreateClosedCircle", &[centre.x, centre.y, radius], false)
        }
        Curve::Arc { centre, start, .. } => {
            let [from, to] = range(heading(start - centre), curve.sweep());
            call("Circle2D", "CreateCircle", &[centre.x, centre.y, (start - centre).norm(), from, to], false)
        }
        Curve::Ellipse { centre, major, minor } => {
            let along = major.normalize();
            let numbers = [centre.x, centre.y, along.x, along.y, major.norm(), minor];
            call("Ellipse2D", "CreateClosedEllipse", &numbers, false)
        }
        Curve::Conic { start, apex, end, weight } if weight > 0.0 && weight < FLATTEST_ELLIPSE => {
            // It is centre + a cos t + b sin t, for t within `half` of 0.
            let (middle, half) = (start.lerp(&end, 0.5), weight.acos());
            let centre = Point2::from((middle.coords - apex.coords * weight.powi(2)) / (1.0 - weight.powi(2)));
            let (a, b) = ((middle - centre) / weight, (end - start) / (2.0 * half.sin()));
            let is_backward = a.perp(&b) < 0.0;
            let b = if is_backward { -b } else { b };
            let peak = (2.0 * a.dot(&b)).atan2(a.norm_squared() - b.norm_squared()) / 2.0;
            let (major, minor) = (a * peak.cos() + b * peak.sin(), b * peak.cos() - a * peak.sin());
            let (along, [from, to]) = (major.normalize(), range(-half - peak, 2.0 * half));
            let numbers = [centre.x, centre.y, along.x, along.y, major.norm(), minor.norm(), from, to];
            call("Ellipse2D", "CreateEllipse", &numbers, is_backward)
        }
        Curve::Conic { .. } => {
            let points = (0..=SPANS).map(|step| curve.at(f64::from(step) / f64::from(SPANS))).collect();
            Creation::Spline { points, closed: false }
        }
        Curve::Spline { ref points, closed } => Creation::Spline { points: points.clone(), closed },
    }
}
