//! Ink in endless variety: ideal paths drawn by hands of every steadiness, and real strokes bent a little.

use crate::geometry::{Point2, Vector2, centroid, left_of, length_along, unit_at};
use crate::harness::training::corpus::Corpus;
use crate::ink::recognize::synthetic::{Hand, along};
use crate::ink::recognize::trace::{diameter, farthest, resampled};
use crate::support::random::Random;
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};
use std::io;
use std::path::Path;

pub type Ink = Vec<Point2>;

pub struct Scribe {
    random: Random,
    /// The training writers' strokes, by label.
    real: BTreeMap<String, Vec<Ink>>,
}

impl Scribe {
    pub fn new(corpora: &Path, seed: u64) -> io::Result<Self> {
        let mut real = BTreeMap::<String, Vec<Ink>>::new();
        for sample in Corpus::read(&corpora.join("strokes"))?.training {
            let has_extent = |stroke: &Ink| stroke.len() > 2 && diameter(stroke) > 10.0;
            real.entry(sample.label).or_default().extend(sample.strokes.into_iter().filter(has_extent));
        }
        Ok(Self { random: Random::seeded(seed), real })
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.random.share()
    }

    /// Each doubling is as likely as the next.
    pub fn scale_between(&mut self, low: f64, high: f64) -> f64 {
        self.between(low.ln(), high.ln()).exp()
    }

    /// Up to `limit` either way, and more often near 0.
    pub fn about(&mut self, limit: f64) -> f64 {
        (self.random.share() - self.random.share()) * limit
    }

    pub fn offset(&mut self, limit: f64) -> Vector2 {
        Vector2::new(self.about(limit), self.about(limit))
    }

    pub fn chance(&mut self, share: f64) -> bool {
        self.random.share() < share
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.random.below(count)
    }

    pub fn one_of<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn sign(&mut self) -> f64 {
        self.one_of(&[-1.0, 1.0])
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.random.below(last + 1)));
    }

    pub fn either_way(&mut self, mut ink: Ink, backwards: f64) -> Ink {
        if self.chance(backwards) {
            ink.reverse();
        }
        ink
    }

    /// A real stroke, just as it was drawn.
    pub fn real(&mut self, label: &str) -> Ink {
        let strokes = &self.real[label];
        strokes[self.random.below(strokes.len())].clone()
    }

    /// A real stroke, stretched and bent by up to about that share of its size.
    pub fn varied(&mut self, label: &str, share: f64) -> Ink {
        let (ink, share) = (self.real(label), self.between(0.0, share));
        self.warped(&ink, share)
    }

    /// A real stroke, moved so that it starts at `from` and gets as far as `to`.
    pub fn real_between(&mut self, label: &str, from: Point2, to: Point2) -> Ink {
        let (ink, side) = (self.varied(label, 0.1), self.sign());
        let (own, way) = (farthest(&ink, ink[0]) - ink[0], to - from);
        let place =
            |at: Vector2| from + (way * own.dot(&at) + left_of(way) * own.perp(&at) * side) / own.norm_squared();
        ink.iter().map(|point| place(point - ink[0])).collect()
    }

    pub fn warped(&mut self, ink: &[Point2], share: f64) -> Ink {
        let (middle, size) = (centroid(ink), diameter(ink));
        let [x, y, xx, xy, yy] = [(); 5].map(|()| self.offset(share));
        let bent = |at: Vector2| x * at.x + y * at.y + xx * at.x * at.x + xy * at.x * at.y + yy * at.y * at.y;
        ink.iter().map(|point| point + bent((point - middle) / size) * size).collect()
    }

    /// Any angle, or one of the four upright ones.
    pub fn angle(&mut self, upright: f64) -> f64 {
        if self.chance(upright) { self.below(4) as f64 * PI / 2.0 + self.about(0.1) } else { self.between(0.0, TAU) }
    }

    /// So many pixels across, turned, and mirrored half the time.
    pub fn placed(&mut self, strokes: &[Ink], size: f64, angle: f64) -> Vec<Ink> {
        let x = unit_at(angle) * size / diameter(&strokes.concat());
        let y = left_of(x) * self.sign();
        strokes.iter().map(|ink| ink.iter().map(|point| (x * point.x + y * point.y).into()).collect()).collect()
    }

    pub fn sized(&mut self, ink: Ink, [least, most]: [f64; 2], upright: f64) -> Ink {
        let (size, angle) = (self.scale_between(least, most), self.angle(upright));
        self.placed(&[ink], size, angle).remove(0)
    }

    /// A path in pixels, by a hand that wavers by up to `wobble` radians. A few are exact, as a program's are.
    pub fn drawn(&mut self, path: &[Point2], wobble: f64) -> Ink {
        if self.chance(0.07) {
            return path.to_vec();
        }
        let mut hand = Hand::new(self.below(1 << 40) as u64);
        (hand.wobble, hand.spacing) = (self.between(0.008, wobble), self.scale_between(1.5, 14.0));
        hand.spacing = hand.spacing.min(length_along(path) / 30.0).max(1.0);
        hand.whole_pixels = self.chance(0.25);
        let ink = self.warped(&hand.draw(path).points(), 0.8 * hand.wobble);
        self.hooked(ink, 3.0 * hand.wobble)
    }

    /// With the flicks that a pen makes as it lands and lifts, each with that chance.
    pub fn hooked(&mut self, mut ink: Ink, chance: f64) -> Ink {
        let longest = (0.09 * length_along(&ink)).min(1.3 * diameter(&ink).sqrt());
        for _ in 0..2 {
            if self.chance(chance) {
                let outward = (ink[0] - along(&ink, longest)).try_normalize(0.0).unwrap_or(Vector2::x());
                let (turn, length) = (self.sign() * self.between(0.6, 3.1), self.between(0.15, 1.0) * longest);
                let way = |turn: f64| outward * turn.cos() + left_of(outward) * turn.sin();
                let bend = ink[0] + way(self.between(0.4, 1.0) * turn) * 0.4 * length;
                ink.splice(0..0, [bend + way(turn) * 0.6 * length, bend]);
            }
            ink.reverse();
        }
        ink
    }

    /// As a slow digitiser would give it, now and then.
    pub fn sampled(&mut self, ink: Ink) -> Ink {
        if self.chance(0.15) { resampled(&ink, 18 + self.below(30)) } else { ink }
    }
}

/// The stretch of a closed path between two distances along it, which may run on into further laps.
pub fn stretch(path: &[Point2], from: f64, to: f64) -> Ink {
    let lap = length_along(path);
    (0..=300).map(|step| along(path, (from + (to - from) * f64::from(step) / 300.0).rem_euclid(lap))).collect()
}
