//! The check mark: two legs that meet in a sharp tip.

use super::Resemblance;
use crate::geometry::{Point2, Vector2, signed_area, turn_between};
use crate::ink::recognize::fitting::{FittedLine, stray_from_arc};
use crate::ink::recognize::trace::{Trace, bow, corner, turn_at};
use crate::ink::recognize::{Pointing, Reading};
use std::f64::consts::PI;

/// The least and greatest radians between the legs.
const MIN_OPENING: f64 = 0.14;
const MAX_OPENING: f64 = 2.3;
/// A tick with one short leg may open wider than that, if its legs flare out from a cusp. A brace's legs are even.
const MAX_FLARED_OPENING: f64 = 2.5;
const MAX_CUSP: f64 = 1.75;
const MAX_FLARED_LEG_RATIO: f64 = 0.7;
/// A leg of fewer pixels is a step of the pixel grid.
const MIN_LEG: f64 = 3.0;
/// The shorter leg over the longer.
const MIN_LEG_RATIO: f64 = 0.09;
/// The least such ratio, and the least opening, for a leg that is short enough to be a hook.
const MIN_TICK_RATIO: f64 = 0.115;
const MIN_TICK_OPENING: f64 = 0.62;
/// The least ratio and the greatest opening of a mark that had flourishes. A bracket less one arm is more lopsided.
const MIN_SHORN_RATIO: f64 = 0.35;
const MAX_SHORN_OPENING: f64 = 1.5;
/// How far a leg may bow, over its length. Quick ticks flare a good deal, but seldom bow the other way.
const MAX_FLARE: f64 = 0.5;
const MAX_BOW: f64 = 0.17;
/// A wide mark with bowed legs is a brace or a curve: the bow counts this many radians towards the opening.
const BOW_OPENING: f64 = 0.75;
/// How far a leg may stray from an arc, over the length of both.
const MAX_WIGGLE: f64 = 0.049;
/// And over the shorter leg, which is otherwise just one more wiggle.
const MAX_WIGGLE_OF_SHORTER: f64 = 0.24;
/// A leg that turns by this many radians within a detail has a corner of its own.
const MAX_KINK: f64 = 1.8;
/// Only a mark that opens by fewer radians gets all of those allowances. A wider one is easily a curve or a brace.
const NARROW: f64 = 1.55;
const WIDE_SLACK: f64 = 0.88;
/// A mark is a brace if it opens this wide, its legs are this even, and both bow by this much.
const BRACE_OPENING: f64 = 1.95;
const BRACE_LEG_RATIO: f64 = 0.7;
const BRACE_BOW: f64 = 0.06;
/// The share of the turn between the legs that is made near the tip. An arc makes a third of it there.
const MIN_SHARPNESS: f64 = 0.66;
/// The share made within two details of the tip. A rounded corner between two lines makes less.
const MIN_POINTEDNESS: f64 = 0.56;
/// The area by which the legs may bulge outwards, over the square of the longer. A U bulges more.
const MAX_BULGE: f64 = 0.14;

/// The two straight legs of a rough mark, over the length of its ink.
const MIN_ROUGH_DIRECTNESS: f64 = 0.89;

/// Nobody makes a mark of more pixels than this; it is two lines.
const MAX_SIZE: f64 = 750.0;
/// Legs within this many radians of level and plumb are the corner of a profile.
const LEVEL: f64 = 0.17;

/// A check in ink that still has its hooks. Its short leg must come first, as a tick's does, and be no mere flick.
pub fn tick(whole: &Trace) -> Option<Resemblance> {
    check(whole).filter(|gesture| {
        let Resemblance::Clear(Reading::Check { tip, ends, .. }) = gesture else { return false };
        (MIN_TICK_RATIO..1.0).contains(&((ends[0] - tip).norm() / (ends[1] - tip).norm()))
            && turn_between(ends[0] - tip, ends[1] - tip).abs() >= MIN_TICK_OPENING
    })
}

/// An unmistakable V, once flourishes too long to be hooks are off its ends.
pub fn flourished(raw: &[Point2], trace: &Trace) -> Option<Resemblance> {
    let shorn = Trace::shorn(raw).filter(|shorn| shorn.length() < trace.length())?;
    check(&shorn).filter(|gesture| {
        let Resemblance::Clear(Reading::Check { tip, ends, .. }) = gesture else { return false };
        let [first, last] = ends.map(|end| end - tip);
        first.norm().min(last.norm()) >= MIN_SHORN_RATIO * first.norm().max(last.norm())
            && turn_between(first, last).abs() <= MAX_SHORN_OPENING
    })
}

/// Anything like a V, as a runner-up. Only its surroundings can make a check of it.
pub fn rough(trace: &Trace) -> Option<Resemblance> {
    let (corner, ends) = corner(&trace.points)?;
    let tip = trace.points[corner];
    let [first, last] = ends.map(|end| end - tip);
    let opening = turn_between(first, last).abs();
    let is_like = (MIN_OPENING..MAX_FLARED_OPENING).contains(&opening)
        && first.norm().min(last.norm()) >= (MIN_LEG_RATIO * first.norm().max(last.norm())).max(MIN_LEG)
        && first.norm() + last.norm() >= MIN_ROUGH_DIRECTNESS * trace.length();
    is_like.then(|| Resemblance::Doubtful(Reading::Check { tip, pointing: Pointing::of([first, last]), ends }))
}

pub fn check(trace: &Trace) -> Option<Resemblance> {
    let points = &trace.points;
    let last = points.len() - 1;
    let (corner, ends) = corner(points)?;
    let tip = points[corner];
    let legs = ends.map(|end| end - tip);
    let [shorter, longer] = [f64::min, f64::max].map(|pick| pick(legs[0].norm(), legs[1].norm()));
    let opening = turn_between(legs[0], legs[1]).abs();
    if shorter <= (MIN_LEG_RATIO * longer).max(MIN_LEG) || opening < MIN_OPENING {
        return None;
    }

    let inks = [&points[..=corner], &points[corner..]];
    let reach = trace.steps(trace.detail);
    let third = |steps: usize| steps.div_ceil(3).max(reach).min(steps);
    let near = [points[corner - third(corner)], points[corner + third(last - corner)]];
    let near_opening = turn_between(near[0] - tip, near[1] - tip).abs();
    let flared = opening <= MAX_FLARED_OPENING && near_opening <= MAX_CUSP && shorter <= MAX_FLARED_LEG_RATIO * longer;
    let triangle = signed_area(&[ends[0], tip, ends[1]]);
    let slack = if opening <= NARROW { 1.0 } else { WIDE_SLACK };
    let plain = |ink: &[Point2], leg: Vector2| {
        let bow = (bow(ink) - 1.0).max(0.0) / leg.norm();
        bow <= if signed_area(ink) * triangle > 0.0 { slack * MAX_BOW } else { MAX_FLARE }
            && (flared || opening + BOW_OPENING * bow <= MAX_OPENING)
            && stray_from_arc(ink)
                <= slack * (MAX_WIGGLE * (longer + shorter)).min(MAX_WIGGLE_OF_SHORTER * shorter) + 0.5
            && (reach..ink.len().saturating_sub(reach)).all(|i| turn_at(ink, i, reach).abs() <= slack * MAX_KINK)
    };

    let sharp = PI - near_opening >= MIN_SHARPNESS * (PI - opening);
    let pointed = turn_at(points, corner, 2 * reach).abs() >= MIN_POINTEDNESS * (PI - opening);
    let crossed = turn_between(near[0] - tip, near[1] - tip) * turn_between(legs[0], legs[1]) < -MIN_OPENING.powi(2);

    let bulge = (signed_area(points) - triangle) * triangle.signum();
    let is_check = plain(inks[0], legs[0]) && plain(inks[1], legs[1]) && sharp && !crossed;
    if !is_check || bulge > MAX_BULGE * longer * longer {
        return None;
    }

    let pointing = Pointing::of(legs);
    let square = opening > 1.0 && inks.iter().all(|ink| FittedLine::fit(ink).along.amin() < LEVEL);
    let brace = opening > BRACE_OPENING
        && shorter > BRACE_LEG_RATIO * longer
        && inks.iter().all(|ink| bow(ink) > BRACE_BOW * shorter);
    Some(Resemblance::new(
        Reading::Check { tip, pointing, ends },
        trace.size <= MAX_SIZE && pointed && !square && !brace,
    ))
}
