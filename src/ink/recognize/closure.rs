//! Whether a stroke was meant to close, and where.

use super::trace::{Trace, diameter, distance_to_ink};
use crate::geometry::Point2;
use std::ops::RangeInclusive;

/// Trimming a pixel of ink is as bad as leaving this much of a pixel's gap.
const TRIM_COST: f64 = 0.2;
/// The gap, as a share of the ink's length and of its size, at which open and closed are equally likely.
const EVEN_GAP_OF_LENGTH: f64 = 0.165;
const EVEN_GAP_OF_SIZE: f64 = 0.45;
/// Likewise for how far a trimmed end sticks out, as a share of the size.
const EVEN_OVERSHOOT: f64 = 0.46;

/// Two laps of even a thin outline are this many times its size.
const TWO_LAPS: f64 = 4.2;
/// A second lap stays within this share of the size from the first.
const RETRACE: f64 = 0.08;

pub struct Closure {
    /// The points that are left when the overshoot is trimmed.
    pub lap: RangeInclusive<usize>,
    /// 0 where the ends meet exactly, and 1 where the stroke is as likely open as closed.
    pub doubt: f64,
}

pub fn closure(trace: &Trace) -> Closure {
    let points = &trace.points;
    let whole = closure_of(trace, points);
    if trace.length() < TWO_LAPS * trace.size {
        return whole;
    }
    // An outline gone over twice is closed after its first lap.
    let first = closure_of(trace, &points[..points.len() * 3 / 5]);
    let (lap, rest) = (&points[first.lap.clone()], &points[*first.lap.end()..]);
    let retraces = |point: &Point2| distance_to_ink(*point, lap) < RETRACE * trace.size;
    if first.doubt < 0.5 && rest.iter().step_by(4).all(retraces) { first } else { whole }
}

fn closure_of(trace: &Trace, points: &[Point2]) -> Closure {
    let last = points.len() - 1;
    let (mut first_kept, mut last_kept, mut least) = (0, last, f64::INFINITY);
    for start in 0..=last / 4 {
        for end in (start + last / 2..=last).rev() {
            let trimming = TRIM_COST * trace.step * (start + last - end) as f64;
            if trimming >= least {
                break;
            }
            let cost = (points[start] - points[end]).norm() + trimming;
            if cost < least {
                (first_kept, last_kept, least) = (start, end, cost);
            }
        }
    }
    let lap = &points[first_kept..=last_kept];
    let size = diameter(lap).max(trace.step);
    let gap = (points[first_kept] - points[last_kept]).norm();
    let stray = |end: Point2| distance_to_ink(end, lap) / size;
    let doubt = (gap / (trace.step * lap.len() as f64) / EVEN_GAP_OF_LENGTH)
        .max(gap / size / EVEN_GAP_OF_SIZE)
        .max(stray(points[0]).max(stray(points[last])) / EVEN_OVERSHOOT);
    Closure { lap: first_kept..=last_kept, doubt }
}
