//! Synthetic handwriting: characters drawn from their common forms, and any character as another hand might write it.

use crate::geometry::{Point2, Vector2, bounds, length_along, unit_at};
use crate::support::random::Random;
use std::f64::consts::TAU;

const FORMS: &str = include_str!("../../../../training/digit-forms.txt");

/// A character's strokes. A digit's y runs down from 0 to 1.
pub type Glyph = Vec<Vec<Point2>>;

/// For each stroke, the points that it passes through, and whether each is a corner.
pub struct Form {
    pub character: char,
    strokes: Vec<Vec<(Point2, bool)>>,
}

pub fn forms() -> Vec<Form> {
    let point = |word: &str| {
        let (x, y) = word.trim_end_matches('!').split_once(',')?;
        Some((Point2::new(x.parse().ok()?, y.parse().ok()?) / 100.0, word.ends_with('!')))
    };
    let stroke = |text: &str| text.split_whitespace().map(|word| point(word).expect("a point is x,y")).collect();
    let form = |line: &str| Form {
        character: line.chars().next().expect("a line starts with its character"),
        strokes: line[1..].split('|').map(stroke).collect(),
    };
    FORMS.lines().filter(|line| !line.starts_with('#')).map(form).collect()
}

pub struct Scribe(pub Random);

impl Scribe {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.share()
    }

    /// About zero, with this standard deviation, and never beyond three of them.
    pub fn about(&mut self, deviation: f64) -> f64 {
        (self.0.share() + self.0.share() + self.0.share() - 1.5) * 2.0 * deviation
    }

    pub fn chance(&mut self, share: f64) -> bool {
        self.0.share() < share
    }

    pub fn one_of<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.0.below(items.len())]
    }

    fn shift(&mut self, deviation: f64) -> Vector2 {
        Vector2::new(self.about(deviation), self.about(deviation))
    }

    pub fn draw(&mut self, form: &Form) -> Glyph {
        let slip = if ['.', '-'].contains(&form.character) { 0.012 } else { self.between(0.01, 0.045) };
        let stroke = |knots: &Vec<(Point2, bool)>| {
            let knots = Vec::from_iter(knots.iter().map(|(at, is_corner)| (at + self.shift(slip), *is_corner)));
            let points = through(&knots);
            // A quick hand rounds its corners.
            (0..self.0.below(3)).fold(points, |points, _| smoothed(&points))
        };
        form.strokes.iter().map(stroke).collect()
    }

    /// With other proportions, and with the slips of a pen.
    pub fn vary(&mut self, glyph: &Glyph) -> Glyph {
        let mut varied: Glyph = Vec::new();
        for (place, points) in glyph.iter().enumerate() {
            let mut points = self.with_slips(points);
            if place > 0 {
                let (shift, pivot) = (self.shift(0.035), points[0]);
                let stretch = Vector2::new(self.about(0.2).exp(), self.about(0.08).exp());
                points.iter_mut().for_each(|at| *at = pivot + (*at - pivot).component_mul(&stretch) + shift);
            }
            match varied.last_mut() {
                Some(last) if self.chance(0.04) => last.extend(points),
                _ if points.len() > 8 && self.chance(0.025) => {
                    let rest = points.split_off(2 + self.0.below(points.len() - 4));
                    varied.extend([points, rest]);
                }
                _ => varied.push(points),
            }
        }
        // A stroke that did not seem to take is drawn again.
        if self.chance(0.015) {
            let (again, shift) = (self.one_of(glyph), self.shift(0.05));
            varied.push(self.with_slips(again).iter().map(|at| at + shift).collect());
        }
        if self.chance(0.015) {
            let start = self.one_of(&varied)[0] + self.shift(0.02);
            varied.push(vec![start, start + self.shift(0.02)]);
        }
        self.warped(varied)
    }

    /// Its ends may stop short, run on or have a hook, and its samples may be sparse.
    fn with_slips(&mut self, points: &[Point2]) -> Vec<Point2> {
        let mut points = points.to_vec();
        for _ in 0..2 {
            points.reverse();
            let (count, length) = (points.len(), length_along(&points));
            if count > 8 && self.chance(0.2) {
                points.truncate(count - self.0.below(count / 9 + 1));
            } else if count > 3 && self.chance(0.15) {
                let way = (points[count - 1] - points[count - 4]).try_normalize(1e-9).unwrap_or_default();
                points.push(points[count - 1] + way * self.between(0.0, 0.22) * length.min(1.0));
            }
            if self.chance(0.15) {
                let hook = unit_at(self.between(0.0, TAU)) * self.between(0.02, 0.14) * length.min(1.0);
                points.push(points[points.len() - 1] + hook);
            }
        }
        if self.chance(0.12) {
            let (gap, last) = (self.between(0.08, 0.25), points[points.len() - 1]);
            points.dedup_by(|next, kept| (*next - *kept).norm() < gap);
            points.push(last);
        }
        if self.chance(0.15) {
            let tremor = self.between(0.002, 0.012);
            points.iter_mut().for_each(|at| *at += self.shift(tremor));
        }
        points
    }

    fn warped(&mut self, mut glyph: Glyph) -> Glyph {
        let strength = self.between(0.01, 0.055);
        let waves = [(); 3].map(|()| (self.shift(3.0), self.between(0.0, TAU), self.shift(strength)));
        let (waist, taper, tilt) = (self.about(0.22), self.about(0.25), self.about(0.13));
        let [low, high] = bounds(glyph.iter().flatten().copied());
        let middle = low.x.midpoint(high.x);
        for at in glyph.iter_mut().flatten() {
            let ripple: Vector2 = waves.iter().map(|(k, phase, way)| way * (k.dot(&at.coords) + phase).sin()).sum();
            let (across, down) = (at.x - middle, at.y.clamp(0.0, 1.0));
            let y = at.y + waist * down * (1.0 - down) + tilt * across;
            *at = Point2::new(across * (1.0 + taper * (down - 0.5)), y) + ripple;
        }
        glyph
    }
}

/// A cubic Hermite spline, whose tangents are those of a Catmull-Rom spline except at corners.
fn through(knots: &[(Point2, bool)]) -> Vec<Point2> {
    const STEPS: u8 = 6;
    let mut points = vec![knots[0].0];
    for place in 0..knots.len() - 1 {
        let (from, to) = (knots[place].0, knots[place + 1].0);
        let tangent = |own: usize| match knots.get(own.wrapping_sub(1)).zip(knots.get(own + 1)) {
            Some((before, after)) if !knots[own].1 => {
                (after.0 - before.0).try_normalize(1e-9).unwrap_or_default() * (to - from).norm()
            }
            _ => to - from,
        };
        let (out, back) = (tangent(place), tangent(place + 1));
        let at = |t: f64| from.lerp(&to, t * t * (3.0 - 2.0 * t)) + (out * (1.0 - t) - back * t) * t * (1.0 - t);
        points.extend((1..=STEPS).map(|step| at(f64::from(step) / f64::from(STEPS))));
    }
    points
}

fn smoothed(points: &[Point2]) -> Vec<Point2> {
    let inner = points.windows(3).map(|run| run[1].lerp(&run[0].lerp(&run[2], 0.5), 0.6));
    [points[0]].into_iter().chain(inner).chain(points.last().copied()).collect()
}
