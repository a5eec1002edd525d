//! How much of a run of lines and arcs is so slight that it may not have been meant.

use crate::geometry::Curve;
use crate::ink::recognize::path::FittedPath;
use crate::ink::recognize::trace::Trace;
use std::f64::consts::TAU;

/// A corner of this many radians is as likely a waver as meant.
const SLIGHT_CORNER: f64 = 0.62;
/// Likewise a corner that stands this many details off the line between its neighbours.
const SLIGHT_HEIGHT: f64 = 0.88;
/// Both are for a hand that wobbles by this many radians. A steadier one can mean slighter corners.
const USUAL_WOBBLE: f64 = 0.075;
/// Likewise an arc of this many radians, which may be a bowed line.
const SLIGHT_SWEEP: f64 = 0.72;
const SLIGHT_SWEEP_IN_RUN: f64 = 0.85;
/// Likewise an arc that lacks this many radians, which may be a circle.
const SLIGHT_GAP: f64 = 0.85;
/// Likewise a line of this many radii that runs smoothly into an arc, and may be the flat part of one curve.
const SLIGHT_FLAT: f64 = 0.65;
/// Likewise a long run's first or last piece of this share of the size, which may be a flourish.
const SLIGHT_END: f64 = 0.15;
/// The doubt in two sides that do not meet near the ink.
const UNMET: f64 = 4.0;

/// From 1 up. `wobble` is the root mean square of the ink's angles to the path.
pub fn doubt(path: &FittedPath, trace: &Trace, closed: bool, wobble: f64) -> f64 {
    let (count, unsteadiness) = (path.curves.len(), (wobble / USUAL_WOBBLE).clamp(0.6, 1.0));
    let mut doubt = UNMET.powi(path.joints.iter().filter(|joint| !joint.is_met).count() as i32);
    for joint in path.joints.iter().filter(|joint| !joint.is_smooth) {
        doubt *= slightness(joint.turn, SLIGHT_CORNER * unsteadiness);
        doubt *= slightness(joint.height, SLIGHT_HEIGHT * unsteadiness * trace.detail);
    }
    doubt *= path.flats().map(|flat| slightness(flat, SLIGHT_FLAT)).product::<f64>();
    if !closed && count > 3 {
        let ends = [0, count - 1].map(|i| slightness(path.curves[i].length(), SLIGHT_END * trace.size));
        doubt *= ends[0] * ends[1];
    }
    let arcs = path.curves.iter().filter(|curve| curve.radius().is_some());
    let slight_sweep = if count == 1 { SLIGHT_SWEEP } else { SLIGHT_SWEEP_IN_RUN };
    for sweep in arcs.map(Curve::sweep) {
        doubt *= slightness(sweep, slight_sweep) * slightness(TAU - sweep, SLIGHT_GAP);
    }
    doubt
}

/// 2 where `measure` is just `slight`, and soon 1 beyond that.
fn slightness(measure: f64, slight: f64) -> f64 {
    1.0 + (slight / measure.max(slight / 4.0)).powi(4)
}
