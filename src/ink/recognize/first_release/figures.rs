//! Choosing among the figures that a stroke could be.
//!
//! A figure's cost is its misfit times the square of its number of parts. Cutting a smooth or wobbly
//! curve into more parts lowers the misfit no faster than that, so a part pays only if it was drawn.

use super::doubt::doubt;
use crate::geometry::{Curve, Point2, signed_area, turn_between};
use crate::ink::recognize::Figure;
use crate::ink::recognize::closure::closure;
use crate::ink::recognize::fitting::{FittedCircle, FittedEllipse};
use crate::ink::recognize::path::{FittedPath, outline};
use crate::ink::recognize::segment::{StrokePiece, TurningFunction};
use crate::ink::recognize::spline::spline;
use crate::ink::recognize::trace::{Trace, turn_at, width};
use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::RangeInclusive;

/// The squared radians by which even a careful hand wavers. No fit gains by doing better.
const WOBBLE: f64 = 0.007;
/// The squared pixels of noise in a point, which turn short steps more than long ones.
const GRID_NOISE: f64 = 0.03;
/// Turns a squared distance, as a share of the gauge, into the squared angle that is as bad.
const DISTANCE_WEIGHT: f64 = 15.0;

/// Beyond this misfit a figure is not what was drawn, however simple it is.
const GROSS_MISFIT: f64 = 0.3;
/// Nobody draws more parts than this by accident, so further ones come cheaper.
const MANY_PARTS: f64 = 12.0;

/// Numbers of parts, where a line is 1.
const ARC_PARTS: f64 = 1.7;
const SMOOTH_JOINT_SAVING: f64 = 0.25;
const FREE_ENDS_PARTS: f64 = 1.0;
const ELLIPSE_PARTS: f64 = 2.6;
const SPLINE_POINT_PARTS: f64 = 0.48;
const SPLINE_PARTS: f64 = 3.3;
/// Fast polygons have bowed sides and round corners, so arcs among lines must be plain to see.
const MIXED_PARTS: f64 = 1.35;

/// An outline with arcs must also be told from a lopsided circle.
const CLOSED_MIXED_PARTS: f64 = 1.6;
/// Slots and rounded corners turn by half and quarter turns, to within this many radians, and waves do not.
const SQUARE_SWEEP: f64 = 0.3;
const QUARTER_TURN_SAVING: f64 = 1.0;
const HALF_TURN_SAVING: f64 = 0.9;
/// What a piece comes to with every saving, as it does in a rounded rectangle.
const FEWEST_PARTS_A_PIECE: f64 = 0.7;
const ROUNDED_RECTANGLE_PARTS: f64 = 5.8;
/// Three sides of a box are drawn often and carelessly. Their corners are square to within this many radians.
const CHANNEL_SAVING: f64 = 0.9;
const CHANNEL_SKEW: f64 = 0.65;
/// A regular polygon is one idea, however many sides it has. Beyond the most, any circle would pass for one.
const REGULAR_PARTS: f64 = 4.0;
const REGULAR_SIDES: RangeInclusive<usize> = 6..=10;
/// Its longest side over its shortest, and likewise its turns.
const REGULAR_SPREAD: f64 = 1.8;

/// Ends that meet exactly divide a closed figure's cost by e to this power.
const CLOSING_PULL: f64 = 2.0;
/// Closed figures are tried below the first doubt, and open ones above the second.
const SURELY_OPEN: f64 = 1.8;
const SURELY_CLOSED: f64 = 0.3;
/// Circles by hand are often this flat, and ovals are flatter.
const FLATTEST_CIRCLE: f64 = 0.575;
/// An ellipse is meant all the same when it is this many times closer to the ink than the circle, and not round.
const NEAT_ELLIPSE: f64 = 9.0;
const ROUNDEST_ELLIPSE: f64 = 0.85;
/// However lopsided, a circle does not turn back by this many radians, as the waist of a bean does.
const DENT_TURN: f64 = 0.45;
const DENT_FACTOR: f64 = 2.0;
/// Figures that cost this many times the best are not worth offering.
const IMPLAUSIBLE: f64 = 15.0;

struct ScoredFigure {
    figure: Figure,
    cost: f64,
}

/// The best figure of each kind, best first. Never empty.
pub fn ranked(trace: &Trace) -> Vec<Figure> {
    let closure = closure(trace);
    let mut candidates = Vec::new();
    // Ink that goes out and straight back meets its start, and yet encloses nothing.
    if closure.doubt < SURELY_OPEN && width(&trace.points) > trace.detail {
        let course = TurningFunction::closed(trace, closure.lap.clone());
        candidates.extend(conics(trace, &course, &trace.points[closure.lap]));
        candidates.extend(runs(trace, &course));
        let factor = (CLOSING_PULL * (closure.doubt - 1.0)).exp();
        candidates.iter_mut().for_each(|candidate| candidate.cost *= factor);
    }
    if closure.doubt > SURELY_CLOSED || candidates.is_empty() {
        candidates.extend(runs(trace, &TurningFunction::open(trace)));
    }
    candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));

    let limit = candidates[0].cost * IMPLAUSIBLE;
    let mut figures: Vec<Figure> = Vec::new();
    for ScoredFigure { figure, cost } in candidates {
        let new = figures.iter().all(|other| (other.kind(), other.closed) != (figure.kind(), figure.closed));
        if figures.is_empty() || (new && cost <= limit) {
            figures.push(figure);
        }
    }
    figures
}

fn cost(trace: &Trace, squared_angle: f64, squared_distance: f64, parts: f64) -> f64 {
    let floor = WOBBLE + GRID_NOISE / trace.step.powi(2);
    let misfit = squared_angle + DISTANCE_WEIGHT * squared_distance / trace.gauge.powi(2) + floor;
    misfit * (1.0 + (misfit / GROSS_MISFIT).powi(2)) * parts * parts.min(MANY_PARTS)
}

/// The spline, and every run of lines and arcs.
fn runs(trace: &Trace, course: &TurningFunction) -> Vec<ScoredFigure> {
    let mut segmentations = course.segmentations(trace.step);
    if !course.closed {
        segmentations.extend([false, true].map(|round| vec![StrokePiece { start: 0, end: course.steps, round }]));
    }
    segmentations.sort_by_key(Vec::len);
    let mut candidates = Vec::new();
    // The least cost so far, without arcs and with them.
    let mut least = [f64::INFINITY; 2];
    for pieces in &segmentations {
        let squared_angle = pieces.iter().map(|piece| course.misfit(*piece)).sum::<f64>() / course.steps as f64;
        let arcs = pieces.iter().any(|piece| piece.round);
        let least = &mut least[usize::from(arcs)];
        // Fitting is the slow part, so pass over a cutting that could not win even if it lay on the ink.
        let fewest_parts = match pieces.len() {
            count if arcs => count as f64 * FEWEST_PARTS_A_PIECE,
            count if course.closed && REGULAR_SIDES.contains(&count) => REGULAR_PARTS,
            count => count as f64,
        };
        if cost(trace, squared_angle, 0.0, fewest_parts) > *least {
            continue;
        }
        let Some(outline) = outline(trace, course, pieces) else { continue };
        let (parts, doubt) = match familiar_parts(&outline).filter(|_| course.closed) {
            Some(parts) => (parts, 1.0),
            None => (parts(&outline, course.closed), doubt(&outline, trace, course.closed, squared_angle.sqrt())),
        };
        let cost = cost(trace, squared_angle, outline.squared_distance, parts) * doubt;
        *least = least.min(cost);
        candidates.push(ScoredFigure { figure: Figure { curves: outline.curves, closed: course.closed }, cost });
    }

    let spline = spline(trace, course);
    let parts = SPLINE_PARTS + spline.points as f64 * SPLINE_POINT_PARTS;
    candidates.push(ScoredFigure {
        figure: Figure { curves: vec![spline.curve], closed: course.closed },
        cost: cost(trace, spline.squared_angle, spline.squared_distance, parts),
    });
    candidates
}

fn parts(outline: &FittedPath, closed: bool) -> f64 {
    let curves = &outline.curves;
    let sweeps: Vec<f64> = curves.iter().filter(|curve| curve.radius().is_some()).map(Curve::sweep).collect();

    let mixed = match (sweeps.is_empty() || curves.len() == 1, closed) {
        (true, _) => 0.0,
        (false, true) => CLOSED_MIXED_PARTS,
        (false, false) => MIXED_PARTS,
    };
    let turning = |turn: f64| {
        let arcs = sweeps.iter().filter(|sweep| (*sweep - turn).abs() < SQUARE_SWEEP);
        if closed || sweeps.len() == 1 { arcs.count().min(outline.smooth_joints() / 2) as f64 } else { 0.0 }
    };
    (curves.len() - sweeps.len()) as f64
        + sweeps.len() as f64 * ARC_PARTS
        + mixed
        + if closed { 0.0 } else { FREE_ENDS_PARTS }
        - if sweeps.is_empty() && !closed && is_channel(curves) { CHANNEL_SAVING } else { 0.0 }
        - outline.smooth_joints() as f64 * SMOOTH_JOINT_SAVING
        - turning(FRAC_PI_2) * QUARTER_TURN_SAVING
        - turning(PI) * HALF_TURN_SAVING
}

/// Whether the lines are three sides of a rectangle.
fn is_channel(sides: &[Curve]) -> bool {
    let turns = || sides.windows(2).map(|pair| turn_between(pair[0].tangent(1.0), pair[1].tangent(0.0)));
    sides.len() == 3
        && [FRAC_PI_2, -FRAC_PI_2].iter().any(|square| turns().all(|turn| (turn - square).abs() < CHANNEL_SKEW))
}

/// The parts that a closed outline counts for, if it is a regular polygon or a rounded rectangle.
fn familiar_parts(outline: &FittedPath) -> Option<f64> {
    let arcs: Vec<&Curve> = outline.curves.iter().filter(|curve| curve.radius().is_some()).collect();
    let is_corner = |arc: &&Curve| (arc.sweep() - FRAC_PI_2).abs() < 2.0 * SQUARE_SWEEP;
    match arcs.len() {
        0 if is_regular(&outline.curves) => Some(REGULAR_PARTS),
        4 if outline.smooth_joints() == 8 && arcs.iter().all(is_corner) => Some(ROUNDED_RECTANGLE_PARTS),
        _ => None,
    }
}

fn is_regular(sides: &[Curve]) -> bool {
    let alike =
        |values: Vec<f64>| values.iter().all(|a| values.iter().all(|b| (0.0..REGULAR_SPREAD).contains(&(a / b))));
    let corners = sides.iter().zip(sides.iter().cycle().skip(1));
    REGULAR_SIDES.contains(&sides.len())
        && alike(sides.iter().map(Curve::length).collect())
        && alike(corners.map(|(a, b)| turn_between(a.tangent(1.0), b.tangent(0.0))).collect())
}

/// The circle and the ellipse. Hands flatten circles, so the ellipse's fit speaks for both.
fn conics(trace: &Trace, course: &TurningFunction, ink: &[Point2]) -> Vec<ScoredFigure> {
    let (Some(ellipse), Some(FittedCircle { centre, radius })) = (FittedEllipse::fit(ink), FittedCircle::fit(ink))
    else {
        return Vec::new();
    };
    let (mut squared_angle, mut off_ellipse, mut off_circle) = (0.0, 0.0, 0.0);
    for (side, direction) in ink.windows(2).zip(&course.directions) {
        let middle = side[0].lerp(&side[1], 0.5);
        let (_, normal, distance) = ellipse.nearest(middle);
        squared_angle += direction.map_or(0.0, |direction| 2.0 * (1.0 - normal.perp(&direction).abs()));
        off_ellipse += distance * distance;
        off_circle += ((middle - centre).norm() - radius).powi(2);
    }
    let count = ink.len() as f64;
    let dent = if is_dented(trace, ink) { DENT_FACTOR } else { 1.0 };
    let cost = cost(trace, squared_angle / count, off_ellipse / count, ELLIPSE_PARTS) * dent;
    let roundness = ellipse.roundness();
    let neat = off_circle > NEAT_ELLIPSE.powi(2) * off_ellipse && roundness < ROUNDEST_ELLIPSE;
    let (circle, ellipse) = (Curve::Circle { centre, radius }, ellipse.curve());
    let ranked = if roundness < FLATTEST_CIRCLE || neat {
        [(ellipse, cost), (circle, cost / roundness.powi(2))]
    } else {
        [(circle, cost), (ellipse, cost * (1.0 + roundness))]
    };
    ranked.map(|(curve, cost)| ScoredFigure { figure: Figure { curves: vec![curve], closed: true }, cost }).into()
}

fn is_dented(trace: &Trace, ink: &[Point2]) -> bool {
    let (reach, sense) = (trace.steps(trace.size / 5.0), signed_area(ink).signum());
    (reach..ink.len().saturating_sub(reach)).any(|i| turn_at(ink, i, reach) * sense < -DENT_TURN)
}
