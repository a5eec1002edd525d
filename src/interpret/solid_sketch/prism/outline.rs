//! A circuit of ink as the outline of a prism's end.

use super::ink::BOW;
use crate::geometry::{
    Curve, Frame, Point2, Vector2, are_parallel, centroid, distance_to_segment, greatest, least, left_of,
    line_crossing, turn_between,
};
use crate::ink::View;
use crate::ink::recognize::{Figure, FittedEllipse, fit};

/// Pixels. Less than this is the hand's tremor.
const TREMOR: f64 = 2.5;
/// A side of under these pixels and this share of the outline is a rounded or overshot corner.
const BLUNT: [f64; 2] = [9.0, 0.03];
/// The cosine of the widest corner that is sharp.
const SHARP: f64 = 0.85;
/// The root mean square distance of a freehand ellipse from its fit, as a share of its mean radius.
const LUMPS: f64 = 0.045;
/// An oval is a circle when its shorter axis is this share of its longer, on its plane.
const ROUND: f64 = 0.6;
/// Radians on the screen by which a side may miss an axis: for a steady hand, and at most.
const OFF_AXIS: [f64; 2] = [0.05, 0.23];
/// The pixels by which the ends of a side may be out.
const MISSED_END: f64 = 6.0;

/// Both are on the end's plane.
pub struct Outline {
    pub drawn: Vec<Curve>,
    /// With what the oblique view makes hard to draw put right.
    pub meant: Figure,
}

/// A plane, as the view shows it.
#[derive(Clone, Copy)]
pub struct SeenPlane {
    pub frame: Frame,
    pub view: View,
}

impl SeenPlane {
    pub fn to_screen(self, point: Point2) -> Point2 {
        self.view.to_screen(self.frame.to_model(point))
    }

    pub fn under(&self, pixels: &[Point2]) -> Option<Vec<Point2>> {
        pixels.iter().map(|pixel| self.view.to_sketch(*pixel, &self.frame)).collect()
    }

    /// The pixels of a millimetre along the normal.
    pub fn rise(&self) -> Vector2 {
        self.view.screen_vector(self.frame.normal())
    }

    pub fn is_parallel_to(&self, other: Self) -> bool {
        are_parallel(self.frame.normal(), other.frame.normal())
    }

    fn fit(&self, ring: &[Point2]) -> Option<Figure> {
        let pixel = self.view.mm_per_px / self.frame.normal().dot(&self.view.toward_eye).abs().sqrt();
        fit(&self.under(ring)?, pixel).into_iter().find(|figure| figure.closed)
    }
}

impl Outline {
    fn as_drawn(figure: Figure) -> Self {
        Self { drawn: figure.curves.clone(), meant: figure }
    }

    /// A ring of pixels that is not all lines. `flat` is where a flat sketch would go.
    pub fn curved(ring: &[Point2], plane: SeenPlane, flat: SeenPlane) -> Option<Self> {
        // Any flat curve is some curve on another plane too, so only lines and arcs can tell for that plane.
        let (points, is_flat) = (plane.under(ring)?, plane.is_parallel_to(flat));
        let ellipse = FittedEllipse::fit(&points);
        if !ellipse.as_ref().is_some_and(|ellipse| ellipse.roundness() > ROUND && is_neat(ellipse, &points))
            && let Some(figure) = plane.fit(ring).filter(|it| !it.curves.iter().any(is_oval))
        {
            return (is_flat || !figure.curves.iter().any(Curve::is_free_form)).then(|| Self::as_drawn(figure));
        }
        let (roundness, ellipse) = ellipse.map(|it| (it.roundness(), it.curve()))?;
        let is_rounder_flat = || {
            let on_flat = flat.under(ring).and_then(|points| FittedEllipse::fit(&points));
            on_flat.is_some_and(|it| it.roundness() > roundness)
        };
        match roundness > ROUND {
            true => Self::circle(ellipse, plane).filter(|_| is_flat || !is_rounder_flat()),
            false => is_flat.then(|| Self::as_drawn(Figure { curves: vec![ellipse], closed: true })),
        }
    }

    /// The outline of a hole, which has no rising edges to tell its corners by.
    pub fn of_hole(ring: &[Point2], plane: SeenPlane) -> Option<Self> {
        plane.fit(ring).map(Self::as_drawn)
    }

    /// A hand gets a tilted circle's width right, and not its height.
    fn circle(ellipse: Curve, plane: SeenPlane) -> Option<Self> {
        let Curve::Ellipse { centre, major, minor } = ellipse else { return None };
        let level = plane.frame.normal().cross(&plane.view.toward_eye).normalize();
        let across = Vector2::new(level.dot(&plane.frame.u), level.dot(&plane.frame.v));
        let radius = major.dot(&across).hypot(minor * major.normalize().perp(&across));
        Some(Self {
            drawn: vec![ellipse],
            meant: Figure { curves: vec![Curve::Circle { centre, radius }], closed: true },
        })
    }

    pub fn polygon(ring: &[Point2], plane: SeenPlane) -> Option<Self> {
        let sides = Some(without_blunt_corners(straight_sides(ring))).filter(|sides| sides.len() > 2)?;
        let square = squared(&sides, plane);
        let chords = |turned: &[[Point2; 2]]| {
            let corner = |at: usize| {
                let [before, after] = [sides.len() - 1, 0].map(|step| (at + step) % sides.len());
                // Where two sides meet at a sharp angle, a little error in either moves their crossing far.
                let end = if square[before] == sides[before] { turned[after][0] } else { turned[before][1] };
                let is_sharp = turn_between(span(sides[before]), span(sides[after])).cos() < -SHARP;
                let slack = if is_sharp { BLUNT[0] } else { 4.0 * BLUNT[0] };
                meeting(turned[before], turned[after], slack).unwrap_or(end)
            };
            Some(Vec::from_iter(Curve::chords(&plane.under(&Vec::from_iter((0..=sides.len()).map(corner)))?)))
        };
        Some(Self { drawn: chords(&sides)?, meant: Figure { curves: chords(&square)?, closed: true } })
    }
}

fn is_oval(curve: &Curve) -> bool {
    matches!(curve, Curve::Circle { .. } | Curve::Ellipse { .. })
}

fn is_neat(ellipse: &FittedEllipse, points: &[Point2]) -> bool {
    let Curve::Ellipse { major, minor, .. } = ellipse.curve() else { return false };
    let squares: f64 = points.iter().map(|point| ellipse.nearest(*point).2.powi(2)).sum();
    squares / (points.len() as f64) < LUMPS * LUMPS * major.norm() * minor
}

/// The places in a path that keep it within a tremor of itself, but for the last (Douglas and Peucker 1973).
fn bends(path: &[Point2], [from, to]: [usize; 2], kept: &mut Vec<usize>) {
    let off = |at: usize| distance_to_segment(path[at], path[from], path[to]);
    match greatest(from + 1..to, off).filter(|at| off(*at) > TREMOR) {
        Some(at) => [[from, at], [at, to]].into_iter().for_each(|part| bends(path, part, kept)),
        None => kept.push(from),
    }
}

/// The same ring in few points.
pub fn simplified(ring: &[Point2]) -> Vec<Point2> {
    let mut kept = Vec::new();
    bends(ring, [0, ring.len() - 1], &mut kept);
    kept.into_iter().chain([0]).map(|at| ring[at]).collect()
}

fn straight_sides(ring: &[Point2]) -> Vec<[Point2; 2]> {
    let (mut corners, count) = (Vec::new(), ring.len() - 1);
    bends(ring, [0, count], &mut corners);
    while corners.len() > 3 {
        let sharpness = |at: usize| {
            let [before, own, after] = [corners.len() - 1, 0, 1].map(|step| ring[corners[(at + step) % corners.len()]]);
            // A short side beside a long one is a step, though the long one could bow as far.
            let shorter = (own - before).norm().min((after - own).norm());
            distance_to_segment(own, before, after) / (BOW[0] + (BOW[1] * (after - before).norm()).min(shorter / 4.0))
        };
        let Some(flattest) = least(0..corners.len(), sharpness).filter(|at| sharpness(*at) < 1.0) else { break };
        corners.remove(flattest);
    }
    let side = |at: usize| {
        let (from, to) = (corners[at], corners[(at + 1) % corners.len()]);
        let ink = Vec::from_iter((from..=if to > from { to } else { to + count }).map(|at| ring[at % count]));
        // The middles of its two halves give a line that the hooks at its ends hardly move.
        let inner = &ink[ink.len() / 8..ink.len() - ink.len() / 8];
        let [first, second] = [&inner[..inner.len().div_ceil(2)], &inner[inner.len() / 2..]].map(centroid);
        let along = (second - first).try_normalize(0.0).unwrap_or_else(Vector2::x);
        [ring[from], ring[to]].map(|end| first + along * along.dot(&(end - first)))
    };
    (0..corners.len()).map(side).collect()
}

fn span([from, to]: [Point2; 2]) -> Vector2 {
    to - from
}

fn length(side: [Point2; 2]) -> f64 {
    span(side).norm()
}

/// Where two sides cross, if that is within `slack` of the gap between them.
fn meeting(before: [Point2; 2], after: [Point2; 2], slack: f64) -> Option<Point2> {
    let crossing = before[0].lerp(&before[1], line_crossing(before, after)?.0);
    (distance_to_segment(crossing, before[1], after[0]) < slack).then_some(crossing)
}

fn without_blunt_corners(mut sides: Vec<[Point2; 2]>) -> Vec<[Point2; 2]> {
    let longest = BLUNT[0] + BLUNT[1] * sides.iter().copied().map(length).sum::<f64>() / 2.5;
    while sides.len() > 3 {
        let is_blunt = |at: &usize| {
            let [before, after] = [sides.len() - 1, 1].map(|step| sides[(at + step) % sides.len()]);
            let is_step = turn_between(span(before), span(after)).sin().abs() < 0.35;
            let shortest = if is_step { 0.0 } else { longest };
            length(sides[*at]) < shortest.max(BLUNT[0]) && (is_step || meeting(before, after, 2.0 * longest).is_some())
        };
        let Some(blunt) = least((0..sides.len()).filter(is_blunt), |at| length(sides[at])) else { break };
        sides.remove(blunt);
    }
    sides
}

/// Turns onto the plane's axes the sides that miss them by no more than the other sides show this hand to.
fn squared(sides: &[[Point2; 2]], SeenPlane { frame, view }: SeenPlane) -> Vec<[Point2; 2]> {
    let axes = [frame.u, frame.v].map(|axis| view.screen_vector(axis).normalize());
    let nearest = |[from, to]: [Point2; 2]| {
        let [u, v] = axes.map(|axis| (axis, left_of(axis).dot(&(to - from).normalize()).abs().asin()));
        if u.1 < v.1 { u } else { v }
    };
    let square = |(at, side): (usize, &[Point2; 2])| {
        let others = sides.iter().enumerate().filter(|(other, _)| *other != at).map(|(_, it)| nearest(*it).1);
        let misses = Vec::from_iter(others.filter(|miss| *miss < OFF_AXIS[1]));
        let usual = misses.iter().sum::<f64>() / misses.len().max(1) as f64;
        let allowed = (OFF_AXIS[0] + 1.5 * usual).min(OFF_AXIS[1]) + MISSED_END / length(*side);
        let ((axis, miss), middle) = (nearest(*side), side[0].lerp(&side[1], 0.5));
        if miss < allowed { side.map(|end| middle + axis * axis.dot(&(end - middle))) } else { *side }
    };
    sides.iter().enumerate().map(square).collect()
}
