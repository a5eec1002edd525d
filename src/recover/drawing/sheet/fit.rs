//! The simplest curves that say what an ellipse, a spline or a chain of chords was meant to be.

use super::SheetCurve;
use crate::geometry::{
    Curve, Point2, SOLVED_DIRECTION, Vector2, bounds, centroid, circumcentre, diagonal, greatest, left_of,
    line_crossing, turn_between,
};
use nalgebra::{Matrix5, Vector5};
use std::f64::consts::{PI, TAU};

/// How far points may stray from a line or an arc, as a share of its size. Exporters' splines stray about this far.
const FIT: f64 = 5e-4;
/// An ellipse whose axes differ by less than this share is a circle, and one this thin is a line.
const ROUND: f64 = 1e-5;
/// Chords that turn by more are sides of a polygon, unless they are many. This passes a circle drawn with 24.
const CHORD_TURN: f64 = 0.27;
/// Fewer chords than this lie on a circle by chance.
const MIN_CHORDS: usize = 4;
/// A chord so many times longer than its neighbour is a straight edge that runs into the curve.
const CHORD_RATIO: f64 = 3.0;
/// The most that one conic turns, which keeps its apex near.
const CONIC_TURN: f64 = 2.1;

/// The points `centre + a cos t + b sin t` for `t` from `from` over a positive `sweep`.
pub fn elliptic(centre: Point2, [a, b]: [Vector2; 2], from: f64, sweep: f64) -> Vec<Curve> {
    let reach = |t: f64| a * t.cos() + b * t.sin();
    let (start, end) = (centre + reach(from), centre + reach(from + sweep));
    let whole = sweep > TAU - SOLVED_DIRECTION;
    let widest = (2.0 * a.dot(&b)).atan2(a.norm_squared() - b.norm_squared()) / 2.0;
    let (major, minor) = (reach(widest), reach(widest + PI / 2.0).norm());
    if minor <= ROUND * major.norm() {
        let tips = [widest, widest + PI].into_iter().filter(|tip| (tip - from).rem_euclid(TAU) < sweep);
        return vec![spanning(tips.map(|tip| centre + reach(tip)).chain([start, end]), major)];
    }
    match (major.norm() - minor <= ROUND * minor, whole) {
        (true, true) => vec![Curve::Circle { centre, radius: a.norm() }],
        (true, false) if a.perp(&b) > 0.0 => vec![Curve::Arc { centre, start, end }],
        (true, false) => vec![Curve::Arc { centre, start: end, end: start }],
        (false, true) => vec![Curve::Ellipse { centre, major, minor }],
        (false, false) => {
            let count = ((sweep / CONIC_TURN).ceil() as usize).clamp(1, 3);
            let step = sweep / count as f64;
            let weight = (step / 2.0).cos();
            let piece = |t: f64| {
                let apex = centre + reach(t + step / 2.0) / weight;
                Curve::Conic { start: centre + reach(t), apex, end: centre + reach(t + step), weight }
            };
            (0..count).map(|index| piece(from + step * index as f64)).collect()
        }
    }
}

/// An arc from one angle counter-clockwise to another, under a map that may stretch or mirror it.
pub fn circular(centre: Point2, radius: f64, [from, to]: [f64; 2], map: impl Fn(Point2) -> Point2) -> Vec<Curve> {
    let axes = [Vector2::x(), Vector2::y()].map(|axis| map(centre + axis * radius) - map(centre));
    elliptic(map(centre), axes, from, sweep_between(from, to))
}

/// Equal angles are a whole turn apart.
pub fn sweep_between(from: f64, to: f64) -> f64 {
    let sweep = (to - from).rem_euclid(TAU);
    if sweep < SOLVED_DIRECTION { TAU } else { sweep }
}

/// A polyline's sides. A bulge is the tangent of a quarter of the turn to the next corner.
pub fn bulged(corners: &[(Point2, f64)], closed: bool, map: impl Fn(Point2) -> Point2) -> Vec<Curve> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1)).take(corners.len().saturating_sub(!closed as usize));
    let side = |(&(start, bulge), &(end, _)): (&(Point2, f64), &(Point2, f64))| {
        if bulge.abs() < 1e-7 || start == end {
            return vec![Curve::Line { start: map(start), end: map(end) }];
        }
        let centre = start.lerp(&end, 0.5) + left_of(end - start) * (1.0 / bulge - bulge) / 4.0;
        let axes = [start - centre, left_of(start - centre) * bulge.signum()];
        elliptic(map(centre), axes.map(|axis| map(centre + axis) - map(centre)), 0.0, 4.0 * bulge.abs().atan())
    };
    sides.flat_map(side).collect()
}

/// The curve through points that lie close together along it.
pub fn through(mut points: Vec<Point2>) -> Vec<Curve> {
    let slack = FIT * diagonal(bounds(points.iter().copied()));
    points.dedup_by(|next, last| (*next - *last).norm() <= 1e-6 * slack);
    let [first, _, ..] = points[..] else { return Vec::new() };
    let closed = points.len() > 3 && (points[points.len() - 1] - first).norm() < slack;
    let fits = |curve: &Curve| points.iter().all(|point| curve.distance_to(*point) <= slack);
    let furthest = greatest(points.iter().map(|point| point - first), |along| along.norm());
    let line = furthest.map(|along| spanning(points.iter().copied(), along));
    if let Some(curve) = line.filter(fits).or_else(|| round(&points, closed).filter(fits)) {
        return vec![curve];
    }
    conics(&points, slack).unwrap_or_else(|| {
        points.truncate(points.len() - usize::from(closed));
        vec![Curve::Spline { points, closed }]
    })
}

/// Points along curves that follow one another, whichever way each runs.
pub fn traced(curves: &[Curve]) -> Vec<Point2> {
    let mut points: Vec<Point2> = Vec::new();
    for (index, curve) in curves.iter().enumerate() {
        let mut own = curve.polyline();
        let gap = |point: &Point2| match (points.last(), curves.get(index + 1).and_then(Curve::ends)) {
            (Some(last), _) => (point - last).norm(),
            (None, Some([start, end])) => -(point - start).norm().min((point - end).norm()),
            (None, None) => 0.0,
        };
        if own.last().map(gap) < own.first().map(gap) {
            own.reverse();
        }
        points.extend(own);
    }
    points
}

/// The line between the two points that lie furthest apart along a direction.
fn spanning(points: impl Iterator<Item = Point2>, along: Vector2) -> Curve {
    let mut points: Vec<Point2> = points.collect();
    points.sort_by(|a, b| a.coords.dot(&along).total_cmp(&b.coords.dot(&along)));
    Curve::Line { start: points[0], end: points[points.len() - 1] }
}

fn round(points: &[Point2], closed: bool) -> Option<Curve> {
    let last = points.len() - 1;
    if !closed {
        return Curve::arc_through(points[0], points[last / 2], points[last]);
    }
    let centre = circumcentre(points[0], points[last / 3], points[2 * last / 3])?;
    Some(Curve::Circle { centre, radius: (points[0] - centre).norm() })
}

/// Pieces of the one conic that the points lie on, if they do.
fn conics(points: &[Point2], slack: f64) -> Option<Vec<Curve>> {
    // Any five points lie on a conic.
    if points.len() < 8 {
        return None;
    }
    // The centroid is off the curve, so the equation's constant can be fixed at 1.
    let middle = centroid(points);
    let size = (points[0] - middle).norm();
    let terms = |point: &Point2| {
        let p = (point - middle) / size;
        Vector5::new(p.x * p.x, p.x * p.y, p.y * p.y, p.x, p.y)
    };
    let normal: Matrix5<f64> = points.iter().map(|point| terms(point) * terms(point).transpose()).sum();
    let c = normal.lu().solve(&points.iter().map(terms).sum::<Vector5<f64>>())?;
    let tangent = |point: Point2| {
        let p = (point - middle) / size;
        let gradient = Vector2::new(2.0 * c[0] * p.x + c[1] * p.y + c[3], c[1] * p.x + 2.0 * c[2] * p.y + c[4]);
        [point, point + left_of(gradient)]
    };
    let piece = |points: &[Point2]| {
        let (start, on, end) = (points[0], points[points.len() / 2], points[points.len() - 1]);
        let leaving = tangent(start);
        let apex = start.lerp(&leaving[1], line_crossing(leaving, tangent(end))?.0);
        let [u, v, w] = [(apex, end), (end, start), (start, apex)].map(|(a, b)| (a - on).perp(&(b - on)));
        let weight = v.abs() / (2.0 * (u * w).sqrt());
        let conic = Curve::Conic { start, apex, end, weight };
        // The nearest point is found only roughly along the curve.
        let fits = |point: &Point2| {
            let t = conic.nearest(*point);
            let miss = point - conic.at(t);
            conic.tangent(t).perp(&miss).abs() <= slack && miss.norm() <= 10.0 * slack
        };
        points.iter().all(fits).then_some(conic)
    };
    let turn: f64 = points.windows(3).map(|three| turn_between(three[1] - three[0], three[2] - three[1])).sum();
    let (count, last) = (((turn.abs() / CONIC_TURN).ceil() as usize).clamp(1, 3), points.len() - 1);
    (0..count).map(|index| piece(&points[last * index / count..=last * (index + 1) / count])).collect()
}

/// Replaces each run of short chords, drawn one after another, by the curve that they follow.
pub fn chords_joined(strokes: Vec<SheetCurve>) -> Vec<SheetCurve> {
    let fine = |run: &[SheetCurve]| match followed(run, MIN_CHORDS) {
        // A few lines that follow no known curve are more likely edges in their own right.
        Some(curves) if run.len() >= 2 * MIN_CHORDS || curves[0].curve.noun() != "Spline" => curves,
        _ => run.to_vec(),
    };
    let coarse = |run: &[SheetCurve]| {
        let pieces: Vec<SheetCurve> = run.chunk_by(|a, b| follows(a, b, CHORD_TURN)).flat_map(fine).collect();
        let left = pieces.iter().filter(|piece| piece.curve.is_line()).count();
        // Corners on a circle make a regular polygon, which may well be meant.
        let is_free = |curves: &Vec<SheetCurve>| curves[0].curve.radius().is_none() && 2 * left > run.len();
        followed(run, 4 * MIN_CHORDS).filter(is_free).unwrap_or(pieces)
    };
    strokes.chunk_by(|a, b| follows(a, b, 2.0 * CHORD_TURN)).flat_map(coarse).collect()
}

fn follows(a: &SheetCurve, b: &SheetCurve, turn: f64) -> bool {
    let (Curve::Line { start, end }, Curve::Line { start: next, end: last }) = (&a.curve, &b.curve) else {
        return false;
    };
    let (first, second) = (end - start, last - next);
    (next - end).norm() < FIT * first.norm()
        && a.pen == b.pen
        && turn_between(first, second).abs() < turn
        && (1.0 / CHORD_RATIO..CHORD_RATIO).contains(&(first.norm() / second.norm()))
}

/// The curves through the corners of a run that has at least so many chords.
fn followed(run: &[SheetCurve], least: usize) -> Option<Vec<SheetCurve>> {
    let last = run.last().filter(|_| run.len() >= least)?;
    let curves = through(run.iter().map(|stroke| stroke.curve.at(0.0)).chain([last.curve.at(1.0)]).collect());
    (!curves.is_empty()).then(|| curves.into_iter().map(|curve| SheetCurve { curve, pen: last.pen.clone() }).collect())
}
