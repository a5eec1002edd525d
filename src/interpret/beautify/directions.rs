//! Snaps between lines: level, parallel, square, equal and in line. Angles here are in degrees.

use super::Surroundings;
use super::anchors::reach;
use super::ends::IN_LINE;
use super::trial::Trial;
use crate::geometry::{Curve, Point2, Vector2, greatest, heading, unit_at};
use crate::sketch::{Condition, Constraint};

/// How far off level a line on its own may be.
pub const LEVEL: f64 = 7.0;

/// The same between square corners, where people are less careful because the shape speaks for itself.
const LEVEL_IN_A_BOX: f64 = 16.0;

/// A figure whose sides agree on a tilt beyond this was meant to be tilted.
const TILTED: f64 = 12.0;

/// A side that rises by more than this share of the longer side that it joins was meant to slope.
const GREATEST_RISE: f64 = 0.45;

/// So was one that rises by this many pixels, if it tilts this many times as far as any side drawn in the same stroke.
const PLAIN_RISE: f64 = 36.0;
const PLAIN_TILT: f64 = 6.0;

#[derive(Clone, Copy)]
struct TrialLine {
    index: usize,
    ends: [Point2; 2],
    span: Vector2,
    length: f64,
    upright: bool,
    /// From the nearer axis, counter-clockwise.
    tilt: f64,
    /// The lines that it meets.
    beside: [Option<usize>; 2],
}

fn sides(trial: &Trial) -> Vec<TrialLine> {
    let side = |index: usize| {
        let ends = trial.line(index)?;
        let span = ends[1] - ends[0];
        let beside = [0, 1].map(|end| trial.mate((index, end)).map(|mate| mate.0).filter(|i| trial.line(*i).is_some()));
        let tilt = off_multiple(heading(span).to_degrees(), 90.0);
        Some(TrialLine { index, ends, span, length: span.norm(), upright: span.y.abs() > span.x.abs(), tilt, beside })
    };
    trial.own().filter_map(side).collect()
}

/// How far `angle` is past the nearest multiple of `step`.
pub fn off_multiple(angle: f64, step: f64) -> f64 {
    angle - (angle / step).round() * step
}

/// From 0 for parallel to 90 for square.
fn between(a: Vector2, b: Vector2) -> f64 {
    a.perp(&b).abs().atan2(a.dot(&b).abs()).to_degrees()
}

/// The sides of a closed figure of four lines, in order.
fn quadrilateral(trial: &Trial, sides: &[TrialLine]) -> Option<[TrialLine; 4]> {
    if sides.len() != 4 || trial.own().len() != 4 {
        return None;
    }
    let [before, after] = [sides[0].beside[0]?, sides[0].beside[1]?];
    let opposite = sides[1..].iter().find(|side| side.index != before && side.index != after)?;
    trial.is_closed().then_some([sides[0], sides[after], *opposite, sides[before]])
}

pub fn level(trial: &mut Trial, around: &Surroundings) {
    let sides = sides(trial);
    let side = |index: usize| sides.iter().find(|side| side.index == index);
    let is_tilted = is_tilted(&sides);
    let corners = quadrilateral(trial, &sides);
    // Levelling a long side of a slim figure would change the sides that it joins beyond recognition.
    let is_slope = |own: &TrialLine| {
        let beside =
            own.beside.iter().flatten().filter_map(|index| side(*index)).filter(|it| it.upright != own.upright);
        let opposite = sides.iter().find(|other| other.index != own.index && shares_a_base(own, other));
        let tilt = opposite.map_or(own.tilt, |other| own.tilt - other.tilt).abs().min(own.tilt.abs());
        let rise = own.length * tilt.to_radians().sin();
        let is_fresh = |side: &TrialLine| trial.fresh().contains(&side.index);
        let mut drawn_with = sides.iter().filter(|other| other.index != own.index && is_fresh(own) && is_fresh(other));
        let stands_out = around.is_head_on
            && rise > PLAIN_RISE * trial.px
            && drawn_with.all(|other| tilt > PLAIN_TILT * other.tilt.abs());
        !around.is_legacy
            && tilt > LEVEL
            && (stands_out || greatest(beside, |it| it.length).is_some_and(|it| rise > GREATEST_RISE * it.length))
    };
    let is_rectangle =
        !is_tilted && !sides.iter().any(is_slope) && corners.is_some_and(|corners| is_rectangle(&corners));
    let is_meant_level = |own: &&TrialLine| {
        let beside = || own.beside.iter().flatten().filter_map(|index| side(*index));
        // Two sides of a shallow roof or a thin wedge cannot both be level.
        let has_rival = beside().any(|other| {
            let carries_on = between(own.span, other.span) < IN_LINE
                && (own.ends[0].lerp(&own.ends[1], 0.5) - other.ends[0].lerp(&other.ends[1], 0.5)).norm()
                    > 0.45 * (own.length + other.length);
            other.upright == own.upright && !carries_on && other.tilt.abs() < 2.0 * own.tilt.abs()
        });
        let is_boxed = beside().all(|other| other.upright != own.upright && other.tilt.abs() < 1.5 * LEVEL_IN_A_BOX)
            && (beside().count() > 0 || sides.len() > 3)
            && !sides.iter().any(|other| tapers(own, other));
        let usual = match (is_boxed && !is_tilted, sides.len()) {
            (true, 3..) => LEVEL_IN_A_BOX,
            (true, _) => TILTED,
            (false, 3..) if !is_tilted => 1.4 * LEVEL,
            _ => LEVEL,
        };
        let of_short_line = (2.0 * trial.px / own.length).to_degrees().min(LEVEL);
        is_rectangle || (own.tilt.abs() < usual + of_short_line && !has_rival && !is_slope(own))
    };
    let mut chosen: Vec<&TrialLine> = sides.iter().filter(is_meant_level).collect();
    chosen.sort_by(|a, b| a.tilt.abs().total_cmp(&b.tilt.abs()));
    let constraint = |side: &&TrialLine| {
        let name = trial.name(side.index);
        if side.upright { Constraint::Vertical(name) } else { Constraint::Horizontal(name) }
    };
    let mut constraints: Vec<Constraint> = chosen.iter().map(constraint).collect();
    constraints.retain(|constraint| !trial.sketch.constraints.contains(constraint));
    trial.snap_each("level", &constraints);
}

/// Whether the sides are square to one another far more nearly than they are level.
fn is_tilted(sides: &[TrialLine]) -> bool {
    let sum: Vector2 = sides.iter().map(|side| unit_at(4.0 * side.tilt.to_radians()) * side.length).sum();
    let tilt = heading(sum).to_degrees() / 4.0;
    let agrees = |side: &TrialLine| off_multiple(side.tilt - tilt, 90.0).abs() < tilt.abs() / 3.0;
    sides.len() > 1 && tilt.abs() > TILTED && sides.iter().all(agrees)
}

fn shares_a_base(a: &TrialLine, b: &TrialLine) -> bool {
    a.upright == b.upright && a.beside.iter().flatten().any(|base| b.beside.contains(&Some(*base)))
}

/// Whether two sides lean towards each other as the legs of a trapezoid do.
fn tapers(a: &TrialLine, b: &TrialLine) -> bool {
    const LEAN: f64 = 11.0;
    const TAPER: f64 = 27.0;
    shares_a_base(a, b) && a.tilt.abs().min(b.tilt.abs()) > LEAN && (a.tilt - b.tilt).abs() > TAPER
}

/// The sloppier the other sides, the less one crooked side means.
fn is_rectangle(sides: &[TrialLine; 4]) -> bool {
    const WORST: f64 = 27.0;
    let alternates = (0..4).all(|i| sides[i].upright != sides[(i + 1) % 4].upright);
    let is_excused = |i: usize| {
        let [own, next, opposite, previous] = [0, 1, 2, 3].map(|step| &sides[(i + step) % 4]);
        let sloppiness = (next.tilt.abs() + previous.tilt.abs()) / 2.0;
        let shortness = ((next.length + previous.length) / (2.0 * own.length) - 1.0).clamp(0.0, 4.0);
        let is_alone = opposite.tilt.abs() < own.tilt.abs() / 2.0;
        let allowed = LEVEL_IN_A_BOX + 1.5 * sloppiness + if is_alone { 2.0 + shortness } else { 0.0 };
        own.tilt.abs() < allowed.min(WORST) && !(tapers(own, opposite) && sloppiness < own.tilt.abs() / 4.0)
    };
    alternates && (0..4).all(is_excused)
}

/// Parallel and square, among the lines that are not level.
pub fn relate(trial: &mut Trial) {
    let all = sides(trial);
    let corners = quadrilateral(trial, &all);
    if corners.is_some_and(|corners| make_diamond(trial, &corners)) {
        return;
    }
    // Among many lines some are nearly parallel by chance.
    let (parallel, square) = match all.len() {
        _ if corners.is_some() => (12.0, 10.0),
        ..=6 => (7.0, 6.0),
        _ => (3.0, 4.0),
    };
    let slanted: Vec<TrialLine> = all.into_iter().filter(|side| !trial.is_level(side.index)).collect();
    let (mut parallels, mut squares) = (Vec::new(), Vec::new());
    for (position, side) in slanted.iter().enumerate() {
        let is_beside = |other: &TrialLine| side.beside.contains(&Some(other.index));
        let is_parallel = |other: &&TrialLine| {
            let in_line = (side.ends[0] + side.span / 2.0 - other.ends[0] - other.span / 2.0).norm()
                > 0.45 * (side.length + other.length);
            between(side.span, other.span)
                < if !is_beside(other) {
                    parallel
                } else if in_line {
                    IN_LINE
                } else {
                    0.0
                }
        };
        let pair = |other: &TrialLine| (trial.name(other.index), trial.name(side.index));
        let before = &slanted[..position];
        parallels.extend(before.iter().find(is_parallel).map(pair).map(|(a, b)| Constraint::Parallel(a, b)));
        let at_right_angles =
            before.iter().filter(|other| is_beside(other) && between(side.span, other.span) > 90.0 - square);
        squares.extend(at_right_angles.map(pair).map(|(a, b)| Constraint::Perpendicular(a, b)));
    }
    for (word, mut constraints) in [("parallel", parallels), ("square", squares)] {
        constraints.retain(|constraint| !trial.sketch.constraints.contains(constraint));
        trial.snap_each(word, &constraints);
    }
    for side in slanted {
        if trial.fresh().contains(&side.index) {
            relate_to_neighbour(trial, side.index);
        }
    }
}

/// A line takes the direction of a slanted line that it runs beside, or stands square on one that it ends on.
fn relate_to_neighbour(trial: &mut Trial, index: usize) {
    const PARALLEL: f64 = 4.0;
    const SQUARE: f64 = 7.0;
    let Some([a, b]) = trial.line(index) else { return };
    let (middle, length) = (a.lerp(&b, 0.5), (b - a).norm());
    let near = trial.near([middle; 2], length).filter(|neighbour| neighbour.may_reach(middle, length));
    let options = near.filter_map(|neighbour| {
        let Curve::Line { start, end } = *neighbour.curve else { return None };
        let (angle, distance) = (between(b - a, end - start), |point| neighbour.curve.distance_to(point));
        if angle > 90.0 - SQUARE && distance(a).min(distance(b)) < trial.px {
            return Some((0.0, true, neighbour));
        }
        let is_comparable = (end - start).norm() > 0.4 * length && distance(middle) < length;
        (angle < PARALLEL && is_comparable).then(|| (distance(middle), false, neighbour))
    });
    let Some((_, is_square, neighbour)) = options.min_by(|a, b| a.0.total_cmp(&b.0)) else { return };
    if trial.is_open(&Condition::Heading { line: trial.name(index), radians: heading(b - a) }) {
        let (other, own) = (trial.cite(neighbour), trial.name(index));
        match is_square {
            true => trial.snap("square", &[Constraint::Perpendicular(other, own)]),
            false => trial.snap("parallel", &[Constraint::Parallel(other, own)]),
        };
    }
}

/// Four slanted sides whose diagonals are level and halve each other.
fn make_diamond(trial: &mut Trial, sides: &[TrialLine; 4]) -> bool {
    const OFF_CENTRE: f64 = 0.12;
    const OBLONG: f64 = 0.22;
    let tips: Vec<_> = trial.corners();
    let extreme = |axis: usize, sign: f64| greatest(&tips, |tip| tip.1[axis] * sign);
    let [Some(left), Some(right), Some(bottom), Some(top)] =
        [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)].map(|(a, s)| extreme(a, s))
    else {
        return false;
    };
    let size = Vector2::new(right.1.x - left.1.x, top.1.y - bottom.1.y);
    let centre = Point2::new(right.1.x + left.1.x, top.1.y + bottom.1.y) / 2.0;
    let is_central =
        |axis: usize, at: Point2| (at[axis] - centre[axis]).abs() < OFF_CENTRE * size[axis].midpoint(size.max());
    let is_diamond = is_central(1, left.1) && is_central(1, right.1) && is_central(0, bottom.1) && is_central(0, top.1);
    let is_oblong = ((sides[0].length + sides[2].length) / (sides[1].length + sides[3].length)).ln().abs() > OBLONG;
    if !is_diamond || is_oblong || sides.iter().any(|side| trial.is_level(side.index)) {
        return false;
    }
    let [a, b, c, d] = sides.map(|side| trial.name(side.index));
    let mut constraints = vec![
        Constraint::Parallel(a.clone(), c),
        Constraint::Parallel(b.clone(), d),
        Constraint::Equal(a.clone(), b.clone()),
    ];
    constraints.extend((size.min() > 0.92 * size.max()).then_some(Constraint::Perpendicular(a, b)));
    let upright = Condition::Gap { axis: 0, from: trial.end(bottom.0), to: trial.end(top.0), mm: 0.0 };
    let made = trial.try_all(&constraints, &[upright]);
    trial.snaps.extend(["parallel", "equal"].into_iter().filter(|_| made));
    made
}

/// Lengths agree by chance too often to be tied, unless that makes a closed figure regular or symmetric.
pub fn equalise(trial: &mut Trial) {
    const ALIKE: f64 = 0.04;
    let sides = sides(trial);
    if sides.len() < 3 || sides.len() != trial.own().len() || !trial.is_closed() {
        return;
    }
    let alike = |a: &TrialLine, b: &TrialLine| (a.length - b.length).abs() < ALIKE * a.length.max(b.length);
    let equal = |a: &TrialLine, b: &TrialLine| Constraint::Equal(trial.name(a.index), trial.name(b.index));
    let constraints: Vec<Constraint> = if sides.iter().all(|a| sides.iter().all(|b| alike(a, b))) {
        sides[1..].iter().map(|side| equal(&sides[0], side)).collect()
    } else {
        let slanted: Vec<&TrialLine> = sides.iter().filter(|side| !trial.is_level(side.index)).collect();
        match slanted[..] {
            [a, b] if alike(a, b) && a.upright == b.upright && (a.tilt + b.tilt).abs() < LEVEL && sides.len() < 6 => {
                vec![equal(a, b)]
            }
            _ => Vec::new(),
        }
    };
    trial.snap("equal", &constraints);
}

/// Level lines that almost lie in one line, as the two tops of a channel do.
pub fn line_up(trial: &mut Trial) {
    let level_sides = |trial: &Trial| sides(trial).into_iter().filter(|side| trial.is_level(side.index)).collect();
    let mut sides: Vec<TrialLine> = level_sides(trial);
    for index in trial.fresh() {
        let Some(own) = sides.iter().find(|side| side.index == index) else { continue };
        let (along, across) = (usize::from(own.upright), usize::from(!own.upright));
        let gap = |other: &TrialLine| (other.ends[0][across] - own.ends[0][across]).abs();
        let near = reach(trial, 4.0, 0.015, trial.fidelity.size);
        let in_line = |other: &&TrialLine| {
            let middles = (own.ends[0] + own.span / 2.0 - other.ends[0] - other.span / 2.0)[along].abs();
            let is_apart = middles > (own.length + other.length) / 2.0 + near;
            other.index < index && other.upright == own.upright && is_apart && gap(other) < near
        };
        if let Some(other) = sides.iter().filter(in_line).min_by(|a, b| gap(a).total_cmp(&gap(b)))
            && trial.snap("in line", &[Constraint::On(trial.end((index, 0)), trial.name(other.index))])
        {
            sides = level_sides(trial);
        }
    }
}
