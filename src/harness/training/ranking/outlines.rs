//! Random figures of the kinds that designers draw, with the readings that are right for each.

use super::scribe::{Ink, Scribe, stretch};
use crate::geometry::{Curve, Point2, Vector2, left_of, length_along, turn_between, unit_at};
use crate::ink::recognize::Figure;
use crate::ink::recognize::catalogue;
use crate::ink::recognize::synthetic::{arc, rounded_rectangle};
use crate::ink::recognize::trace::diameter;
use std::f64::consts::{PI, TAU};

pub const OBLONG: [&str; 3] = ["ellipse", "closed path of 2 lines and 2 arcs", "closed path of 4 lines and 4 arcs"];

/// In pixels, as it was meant.
pub struct Outline {
    /// End to end. A side of two points is a line.
    pub sides: Vec<Ink>,
    pub closed: bool,
    /// The figures that it may be read as, by name.
    pub names: Vec<String>,
    /// The most that the hand may waver before it would be another figure.
    pub wobble: f64,
}

impl Outline {
    pub fn any(scribe: &mut Scribe) -> Self {
        loop {
            let found = match scribe.below(20) {
                0..=6 => Self::of_sides(scribe, true),
                7..=12 => Self::of_sides(scribe, false),
                13 => Self::from_catalogue(scribe),
                14 if scribe.chance(0.6) => Some(Self::barrel(scribe)),
                _ => Some(Self::smooth(scribe)),
            };
            if let Some(outline) = found {
                return outline;
            }
        }
    }

    /// `None` where it could not be drawn plainly on a screen.
    pub fn of_sides(scribe: &mut Scribe, closed: bool) -> Option<Self> {
        let (corners, upright) = corners(scribe)?;
        let mut sides = sides(&corners, scribe);
        let first = scribe.below(sides.len());
        sides.rotate_left(first);
        if !closed {
            sides.truncate(2 + scribe.below(sides.len() - 2).min(scribe.below(8)));
        }
        let (path, is_round) = (sides.concat(), sides.iter().any(|side| side.len() > 2));
        let plainness = |side: &Ink| length_along(side) / diameter(&path) / if side.len() > 2 { 1.25 } else { 1.0 };
        let least =
            (1.5 / sides.iter().map(plainness).fold(1.0, f64::min)).powi(2).max(if is_round { 70.0 } else { 22.0 });
        let is_gaping = (path[0] - path[path.len() - 1]).norm() > 0.4 * diameter(&path);
        if least > 900.0 || !closed && !is_gaping {
            return None;
        }
        let (size, angle) = (scribe.scale_between(least, 1300.0), scribe.angle(upright));
        let curve = |side: &Ink| match side[..] {
            [start, end] => Some(Curve::Line { start, end }),
            _ => Curve::arc_through(side[0], side[side.len() / 2], side[side.len() - 1]),
        };
        let name = Figure { curves: sides.iter().map(curve).collect::<Option<_>>()?, closed }.to_string();
        let wobble = if is_round || sides.len() > 6 { 0.07 } else { 0.1 };
        Some(Self { sides: scribe.placed(&sides, size, angle), closed, names: vec![name], wobble })
    }

    fn from_catalogue(scribe: &mut Scribe) -> Option<Self> {
        let (_, path, name) = scribe.one_of(&catalogue::shapes());
        let closed = (path[0] - path[path.len() - 1]).norm() < 1e-2;
        let is_figure = !name.ends_with("arrow") && !["cancel", "scratch-out"].contains(&name);
        is_figure.then(|| Self {
            sides: vec![scribe.sized(path, [110.0, 1500.0], 0.3)],
            closed,
            names: vec![name.into()],
            wobble: 0.075,
        })
    }

    /// Two long sides, and two ends that bulge by any amount, as a slot's do when it is drawn side by side.
    fn barrel(scribe: &mut Scribe) -> Self {
        let height = scribe.between(0.22, 0.7);
        let corners = [[0., 0.], [1., 0.], [1., height], [0., height]]
            .map(|at| Point2::from(at) + Vector2::x() * scribe.about(0.1));
        let mut end = |from: usize| bulged(corners[from], corners[(from + 1) % 4], scribe.between(1.5, 3.4));
        let sides = [corners[..2].to_vec(), end(1), corners[2..].to_vec(), end(3)];
        let (size, angle) = (scribe.scale_between(150.0, 900.0), scribe.angle(0.8));
        Self { sides: scribe.placed(&sides, size, angle), closed: true, names: vec![OBLONG[1].into()], wobble: 0.12 }
    }

    /// One curve.
    pub fn smooth(scribe: &mut Scribe) -> Self {
        let graph = |at: &dyn Fn(f64) -> [f64; 2]| Ink::from_iter((0..=120).map(|i| at(f64::from(i) / 120.0).into()));
        let [a, b, c, d] = [(); 4].map(|()| scribe.between(0.0, 1.0));
        let (path, names, least, wobble): (Ink, &[&str], _, _) = match scribe.below(16) {
            0..=2 => (arc([0., 0.], 1., 0., 0.1 + 32. * a * a), &["line"], 7.0, 0.11),
            3..=6 => (arc([0., 0.], 1., 0., 48. + 240. * a * b.max(a)), &["arc"], 25.0, 0.08),
            7 | 8 => (graph(&|t| [(TAU * t).cos(), (1.0 - 0.2 * a * a) * (TAU * t).sin()]), &["circle"], 9.0, 0.1),
            9 | 10 => (graph(&|t| [(TAU * t).cos(), (0.16 + 0.44 * a) * (TAU * t).sin()]), &["ellipse"], 40.0, 0.09),
            11 if c < 0.4 => {
                (graph(&|t| [(TAU * t).cos(), (0.6 + 0.18 * a) * (TAU * t).sin()]), &["ellipse"], 120.0, 0.015)
            }
            // Between an ellipse and a slot, and heavier at one end.
            11 => {
                let squared = |share: f64| share.signum() * share.abs().powf(1.0 - 0.45 * b);
                let height = |t: f64| (0.22 + 0.4 * a) * (1.0 + 0.2 * d * (TAU * t).cos());
                (graph(&|t| [squared((TAU * t).cos()), height(t) * squared((TAU * t).sin())]), &OBLONG, 80.0, 0.11)
            }
            12 => (rounded_rectangle(1.7 + 4.0 * a * a, 1.0, 0.5), &OBLONG[1..2], 110.0, 0.08),
            13 => {
                let radius = |t: f64| {
                    1.0 + (0.27 + 0.1 * a) * (2.0 * TAU * t).cos() + (0.1 + 0.12 * b) * (3.0 * TAU * t + TAU * c).sin()
                };
                (graph(&|t| (unit_at(TAU * t) * radius(t)).into()), &["closed spline"], 120.0, 0.07)
            }
            14 if d < 0.3 => (graph(&|t| (unit_at((4.5 + 5.0 * a) * t) * (0.25 + t)).into()), &["spline"], 100.0, 0.07),
            _ => {
                let turns = 0.9 + 1.6 * a * a;
                let height = |t: f64| (0.13 + 0.14 * b) / turns * (1.0 + (d - 0.5) * t);
                (graph(&|t| [t, height(t) * (TAU * (turns * t + 0.1 * c)).sin()]), &["spline"], 110.0, 0.07)
            }
        };
        let closed = (path[0] - path[path.len() - 1]).norm() < 1e-6;
        let sides = vec![scribe.sized(path, [least, 1300.0], 0.4)];
        Self { sides, closed, names: names.iter().map(ToString::to_string).collect(), wobble }
    }

    /// In one stroke. A closed one starts anywhere, and falls short or runs on.
    pub fn drawn(&self, scribe: &mut Scribe) -> Ink {
        let mut path = self.sides.concat();
        path.dedup();
        let (lap, last) = (length_along(&path), path.len() - 1);
        let [first_side, last_side] = [0, self.sides.len() - 1].map(|side| length_along(&self.sides[side]));
        let [a, b] = [(); 2].map(|()| scribe.between(0.0, 1.0).powi(2));
        match scribe.below(10) {
            _ if !self.closed => {}
            0 | 1 => {}
            2..=5 if self.sides.len() == 1 => {
                let laps = match self.names[0].as_str() {
                    "circle" if b > 0.85 => 1.4 + 0.8 * a,
                    "circle" | "ellipse" => scribe.between(0.88, 1.3),
                    _ => scribe.between(0.96, 1.08),
                };
                let (from, drift) = (scribe.between(0.0, lap), scribe.offset(0.1 * diameter(&path) / laps));
                path = stretch(&path, from, from + laps * lap);
                path.iter_mut().zip(0..).for_each(|(point, step)| *point += drift * f64::from(step) / 300.0);
            }
            2 | 3 => {
                path =
                    stretch(&path, a * (0.3 * first_side).min(0.05 * lap), lap - b * (0.5 * last_side).min(0.1 * lap))
            }
            4 | 5 if self.sides.len() > 1 && self.sides[0].len() + self.sides[self.sides.len() - 1].len() == 4 => {
                let reach = 0.16 * diameter(&path);
                path[0] = path[0] + (path[0] - path[1]).normalize() * a * reach;
                path[last] = path[last] + (path[last] - path[last - 1]).normalize() * b * reach;
            }
            _ => {
                let from = scribe.between(0.0, lap);
                path = stretch(&path, from, from + lap * scribe.between(0.975, 1.1));
            }
        }
        let path = scribe.either_way(path, 0.5);
        scribe.drawn(&path, self.wobble)
    }

    /// In several strokes, which miss one another's ends. Some are touched up.
    pub fn drawn_in_pieces(&self, scribe: &mut Scribe) -> Vec<Ink> {
        let (path, lifts) = (self.sides.concat(), scribe.between(0.3, 1.2));
        let (lap, size) = (length_along(&path), diameter(&path));
        let mut pieces: Vec<Ink> = Vec::new();
        for side in &self.sides {
            match pieces.last_mut() {
                Some(piece) if !scribe.chance(lifts) => piece.extend(&side[1..]),
                _ => pieces.push(side.clone()),
            }
        }
        if self.sides.len() == 1 && self.closed {
            let (count, from) = (2 + scribe.below(3), scribe.between(0.0, lap));
            let cut = |piece: usize| from + lap * piece as f64 / count as f64;
            pieces = (0..count).map(|piece| stretch(&path, cut(piece), cut(piece + 1))).collect();
        }
        let shortest = self.sides.iter().map(|side| length_along(side)).fold(size, f64::min);
        let miss = scribe.between(0.0, (0.05 * size).min(0.25 * shortest));
        let mut strokes = Vec::new();
        for mut piece in pieces {
            let shift = scribe.offset(0.6 * miss);
            for _ in 0..2 {
                let length = length_along(&piece);
                piece = match scribe.about(2.5 * miss).max(-0.2 * length) {
                    over if over > 0.0 => [&[piece[0] + (piece[0] - piece[1]).normalize() * over][..], &piece].concat(),
                    short => stretch(&piece, -short, length * 0.9999),
                };
                piece.reverse();
            }
            let (length, piece) = (length_along(&piece), Ink::from_iter(piece.iter().map(|point| point + shift)));
            let [a, b] = [(); 2].map(|()| scribe.between(0.15, 0.85) * length);
            match scribe.below(10) {
                0 => strokes
                    .extend([stretch(&piece, 0.0, a), stretch(&piece, a - 0.1 * b * a / length, length * 0.9999)]),
                1 => strokes.extend([stretch(&piece, 0.0, a), piece]),
                _ => strokes.push(piece),
            }
        }
        if scribe.chance(0.4) {
            scribe.shuffle(&mut strokes);
        }
        let draw = |path: Ink| {
            let path = scribe.either_way(path, 0.4);
            scribe.drawn(&path, self.wobble)
        };
        strokes.into_iter().map(draw).collect()
    }
}

/// A polygon, and the chance that it is drawn upright. `None` if a corner is too slight or too sharp.
fn corners(scribe: &mut Scribe) -> Option<(Ink, f64)> {
    let (height, lean) = (scribe.scale_between(0.1, 1.0), scribe.between(0.15, 0.9));
    let points = |points: [[f64; 2]; 4]| Ink::from(points.map(Point2::from));
    let (mut corners, mut upright) = (points([[0., 0.], [1., 0.], [1., height], [0., height]]), 0.8);
    match scribe.below(14) {
        0 | 1 => {}
        2 => corners[2..].iter_mut().for_each(|corner| corner.x += lean * height),
        3 => {
            [corners[2].x, corners[3].x] = [1.0 - lean * height.min(0.4), scribe.one_of(&[0.0, lean * height.min(0.4)])]
        }
        4 => corners[2].y += 0.15 + 0.3 * lean,
        5 => corners = points([[-1., 0.], [0., -height.max(0.3)], [1., 0.], [0., height.max(0.3)]]),
        6 => {
            let (count, slip) = (scribe.one_of(&[3, 3, 5, 6, 6, 8]), scribe.between(0.0, 0.12));
            corners = (0..count)
                .map(|i| (unit_at(TAU * f64::from(i) / f64::from(count)) + scribe.offset(slip)).into())
                .collect();
        }
        7 | 8 => {
            let count = 3 + scribe.below(4);
            let corner =
                |i: usize| unit_at(TAU * (i as f64 + scribe.about(0.5)) / count as f64) * scribe.between(0.45, 1.0);
            (corners, upright) = ((0..count).map(corner).map(Point2::from).collect(), 0.0);
        }
        _ => {
            corners[2..].iter_mut().for_each(|corner| corner.y = height.sqrt());
            (0..1 + scribe.below(3).min(scribe.below(4))).for_each(|_| notch(&mut corners, scribe));
        }
    }
    let at = |i: usize| corners[i % corners.len()];
    let is_plain = |i: usize| (0.42..2.75).contains(&turn_between(at(i + 1) - at(i), at(i + 2) - at(i + 1)).abs());
    (0..corners.len()).all(is_plain).then_some((corners.clone(), upright))
}

/// Cuts a chamfer or a step at a corner, or a slot or a tab in the side after it.
fn notch(corners: &mut Ink, scribe: &mut Scribe) {
    let (place, count) = (scribe.below(corners.len()), corners.len());
    let at = corners[place];
    let [back, on] = [place + count - 1, place + 1].map(|other| corners[other % count] - at);
    let [a, b] = [(); 2].map(|()| scribe.between(0.2, 0.8));
    let instead = match scribe.below(5) {
        0 => [back, on].map(|side| at + side.normalize() * 0.7 * a * back.norm().min(on.norm())).to_vec(),
        1 | 2 => vec![at + back * a, at + back * a + on * b, at + on * b],
        _ => {
            let (from, to, deep) = (at + on * b / 2.0, at + on * (1.0 - b / 2.0), back * a * scribe.sign());
            vec![at, from, from + deep, to + deep, to]
        }
    };
    corners.splice(place..=place, instead);
}

/// A polygon's sides. Some have rounded corners, or an arc for a side.
fn sides(corners: &[Point2], scribe: &mut Scribe) -> Vec<Ink> {
    let count = corners.len();
    let side = |i: usize| corners[(i + 1) % count] - corners[i % count];
    let mut sides = Vec::from_iter((0..count).map(|i| vec![corners[i], corners[(i + 1) % count]]));
    match scribe.below(10) {
        0 | 1 if count <= 6 => {
            let shortest = (0..count).map(|i| side(i).norm()).fold(f64::MAX, f64::min);
            let (setback, share) = (shortest * scribe.between(0.08, 0.33), scribe.one_of(&[0.3, 1.0]));
            for i in (0..count).rev().filter(|i| *i == 0 || scribe.chance(share)) {
                let (before, corner) = (side(i + count - 1), corners[i]);
                let [from, to] = [corner - before.normalize() * setback, corner + side(i).normalize() * setback];
                let previous = (i + sides.len() - 1) % sides.len();
                (sides[previous][1], sides[i][0]) = (from, to);
                sides.insert(i, bulged(from, to, turn_between(before, side(i))));
            }
        }
        2 if count <= 6 => {
            let (first, sweep) = (scribe.below(count), scribe.one_of(&[PI, PI, PI, 1.7, 2.1, -1.8, -PI]));
            let both = count == 4 && sweep > 0.0 && scribe.chance(0.5);
            for i in [first].into_iter().chain(both.then_some((first + 2) % count)) {
                let fits = side(i).norm() < 1.5 * side(i + 1).norm() || sweep > 0.0 && !both;
                if fits {
                    sides[i] = bulged(sides[i][0], sides[i][1], sweep);
                }
            }
        }
        _ => {}
    }
    sides
}

/// An arc that turns left by `sweep`.
fn bulged(from: Point2, to: Point2, sweep: f64) -> Ink {
    let at = |turn: f64| unit_at(turn - sweep / 2.0 - PI / 2.0) - unit_at(-sweep / 2.0 - PI / 2.0);
    let place = |at: Vector2| from + ((to - from) * at.x + left_of(to - from) * at.y) / (2.0 * (sweep / 2.0).sin());
    (0..=24).map(|step| place(at(sweep * f64::from(step) / 24.0))).collect()
}
