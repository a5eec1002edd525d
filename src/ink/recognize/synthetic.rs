//! Synthetic strokes for tests: ideal paths, and a seeded hand that draws them unsteadily.

use super::trace::diameter;
use crate::geometry::{Point2, Vector2, left_of, length_along, unit_at};
use crate::ink::{Sample, Stroke};
use crate::support::random::Random;
use std::f64::consts::TAU;

pub struct Hand {
    random: Random,
    /// About how many radians the pen's heading wavers by. A careful hand is 0.03, and a hasty one 0.08.
    pub wobble: f64,
    /// The mean pixels between samples.
    pub spacing: f64,
    /// Whether samples fall on whole pixels, as a mouse's do.
    pub whole_pixels: bool,
}

impl Hand {
    /// A fairly careful hand with a pen. The same seed draws the same strokes.
    pub fn new(seed: u64) -> Self {
        Self { random: Random::seeded(seed), wobble: 0.04, spacing: 3.0, whole_pixels: false }
    }

    /// A number from `low` to `high`.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.random.share()
    }

    /// Follows a path in pixels, drifting off it, rounding its corners and changing speed. It has no times.
    pub fn draw(&mut self, path: &[Point2]) -> Stroke {
        let (total, size) = (length_along(path), diameter(path));
        // Drift grows more slowly than size, since the eye corrects a long stroke as it goes.
        let longest_wave = size.min(16.0 * size.sqrt());
        let waves = [2.0, 1.1, 0.6, 0.3, 0.15].map(|share| {
            let wavelength = longest_wave * share * self.between(0.8, 1.25);
            (wavelength, unit_at(self.between(0.0, TAU)) * self.wobble * wavelength / TAU, self.between(0.0, TAU))
        });
        let lag = self.wobble * self.between(2.0, 8.0) * size.sqrt();
        let spacing = self.spacing.min(total / 16.0);
        let mut points = Vec::new();
        let mut walked = 0f64;
        loop {
            let blur = lag.min(walked).min(total - walked);
            let around = [-1.0, -0.5, 0.0, 0.5, 1.0].map(|share| along(path, walked + share * blur).coords);
            let drift: Vector2 = waves.iter().map(|(wave, way, phase)| way * (TAU * walked / wave + phase).sin()).sum();
            let jitter = Vector2::new(self.between(-0.2, 0.2), self.between(-0.2, 0.2));
            let point = Point2::from(around.iter().sum::<Vector2>() / 5.0 + drift + jitter);
            points.push(if self.whole_pixels { point.map(f64::round) } else { point });
            if walked >= total {
                return exact(&points);
            }
            walked = (walked + spacing * self.between(0.5, 1.5)).min(total);
        }
    }
}

/// A stroke of just these points.
pub fn exact(points: &[Point2]) -> Stroke {
    Stroke::new(points.iter().copied().map(Sample::from).collect()).expect("a synthetic stroke has finite points")
}

/// The point so far along a path.
pub fn along(path: &[Point2], mut distance: f64) -> Point2 {
    for side in path.windows(2) {
        let span = (side[1] - side[0]).norm();
        if distance < span {
            return side[0].lerp(&side[1], distance / span);
        }
        distance -= span;
    }
    path[path.len() - 1]
}

pub fn polyline(vertices: &[[f64; 2]]) -> Vec<Point2> {
    vertices.iter().copied().map(Point2::from).collect()
}

pub fn polygon(vertices: &[[f64; 2]]) -> Vec<Point2> {
    polyline(&[vertices, &vertices[..1]].concat())
}

/// An arc from one heading to another, in degrees.
pub fn arc(centre: [f64; 2], radius: f64, from: f64, to: f64) -> Vec<Point2> {
    let steps = ((to - from).abs() / 4.0).ceil();
    let at = |i: u32| Point2::from(centre) + unit_at((from + (to - from) * f64::from(i) / steps).to_radians()) * radius;
    (0..=steps as u32).map(at).collect()
}

pub fn circle(centre: [f64; 2], radius: f64) -> Vec<Point2> {
    arc(centre, radius, 0.0, 360.0)
}

/// A rectangle from the origin with round corners: a slot when `radius` is half its height.
pub fn rounded_rectangle(width: f64, height: f64, radius: f64) -> Vec<Point2> {
    let (right, bottom) = (width - radius, height - radius);
    let corners = [([right, radius], -90.0), ([right, bottom], 0.0), ([radius, bottom], 90.0), ([radius; 2], 180.0)];
    let arcs = corners.into_iter().flat_map(|(centre, from)| arc(centre, radius, from, from + 90.0));
    [Point2::new(radius, 0.0)].into_iter().chain(arcs).collect()
}

/// A shaft, and then a head: out to one barb, back to the tip, and out to the other.
pub fn arrow(shaft: &[Point2]) -> Vec<Point2> {
    let tip = shaft[shaft.len() - 1];
    let back = (shaft[shaft.len() - 2] - tip).normalize() * diameter(shaft) * 0.25;
    [shaft, &[tip + back + left_of(back) * 0.6, tip, tip + back - left_of(back) * 0.6]].concat()
}

/// A V with legs of about `size`, whose tip points along `towards`.
pub fn check(tip: Point2, towards: Vector2, size: f64) -> Vec<Point2> {
    let back = -towards.normalize() * size;
    vec![tip + (back - left_of(back) * 0.6) * 0.7, tip, tip + back + left_of(back) * 0.6]
}

/// So many loops in a row, each about `size` tall. Two are a cancel.
pub fn loops(start: Point2, size: f64, count: u32) -> Vec<Point2> {
    let at = |turn: f64| start + Vector2::new(0.12 * turn + 0.4 * turn.sin(), 0.5 * (turn.cos() - 1.0)) * size;
    (0..=count * 60).map(|i| at(TAU * f64::from(i) / 60.0)).collect()
}

/// So many passes down and up, each `pitch` further along. With a small pitch it is a scratch-out.
pub fn zigzag(start: Point2, height: f64, pitch: f64, passes: u32) -> Vec<Point2> {
    (0..=passes).map(|i| start + Vector2::new(f64::from(i) * pitch, f64::from(i % 2) * height)).collect()
}
