//! The scalar equations that constraints and dimensions come down to.

use crate::geometry::{NO_LENGTH, Point2, Vector2, left_of, turn_between};
use std::f64::consts::{PI, TAU};

/// The index of a point's x among the variables. Its y comes next.
pub(super) type Node = usize;
pub(super) type Segment = [Node; 2];

#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    pub centre: Node,
    pub radius: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Equation {
    /// Two variables are one. These are met exactly, by substitution.
    Same(usize, usize),
    /// The second variable less the first.
    Gap(usize, usize, f64),
    Radius(usize, f64),
    Length(Segment, f64),
    OnRound(Node, Round),
    EqualLength(Segment, Segment),
    /// The turn from the first segment to the second, in radians.
    Turn(Segment, Segment, f64),
    /// How far the point is to the left of the line.
    Offset(Node, Segment, f64),
    /// The centre is on the left for 1 and on the right for -1.
    TouchLine(Segment, Round, f64),
    /// The second lies outside the first for 1 and inside it for -1.
    TouchRound(Round, Round, f64),
    /// The middle of the pair is on the axis. Always comes with [`Self::MirrorSquare`].
    MirrorMiddle(Segment, Segment),
    /// The pair is square to the axis.
    MirrorSquare(Segment, Segment),
}

pub(super) fn point(values: &[f64], node: Node) -> Point2 {
    Point2::new(values[node], values[node + 1])
}

pub(super) fn span(values: &[f64], [start, end]: Segment) -> Vector2 {
    point(values, end) - point(values, start)
}

pub(super) fn within_half_turn(radians: f64) -> f64 {
    radians - TAU * ((radians + PI) / TAU).floor()
}

/// Measures geometry, and reports each variable's slope on the way.
struct Probe<'a, F> {
    values: &'a [f64],
    slope: F,
}

impl<F: FnMut(usize, f64)> Probe<'_, F> {
    fn variable(&mut self, index: usize, factor: f64) -> f64 {
        (self.slope)(index, factor);
        self.values[index] * factor
    }

    fn push(&mut self, node: Node, slope: Vector2) {
        (self.slope)(node, slope.x);
        (self.slope)(node + 1, slope.y);
    }

    fn stretch(&mut self, [start, end]: Segment, slope: Vector2) {
        self.push(start, -slope);
        self.push(end, slope);
    }

    fn direction(&self, segment: Segment) -> (Vector2, f64) {
        let span = span(self.values, segment);
        let length = span.norm();
        if length > NO_LENGTH { (span / length, length) } else { (Vector2::x(), NO_LENGTH) }
    }

    fn length(&mut self, segment: Segment, factor: f64) -> f64 {
        let (unit, length) = self.direction(segment);
        self.stretch(segment, unit * factor);
        length * factor
    }

    fn offset(&mut self, node: Node, line: Segment, factor: f64) -> f64 {
        let (unit, length) = self.direction(line);
        let (reach, normal) = (span(self.values, [line[0], node]), left_of(unit) * factor);
        self.stretch([line[0], node], normal);
        self.stretch(line, -normal * (reach.dot(&unit) / length));
        reach.dot(&normal)
    }
}

impl Equation {
    /// By how many millimetres the equation is missed. `slope` gets every variable, some of them twice.
    pub fn linearised(&self, values: &[f64], slope: impl FnMut(usize, f64)) -> f64 {
        let mut probe = Probe { values, slope };
        match *self {
            Self::Same(a, b) => probe.variable(b, 1.0) + probe.variable(a, -1.0),
            Self::Gap(a, b, gap) => probe.variable(b, 1.0) + probe.variable(a, -1.0) - gap,
            Self::Radius(radius, size) => probe.variable(radius, 1.0) - size,
            Self::Length(segment, length) => probe.length(segment, 1.0) - length,
            Self::OnRound(node, round) => probe.length([round.centre, node], 1.0) + probe.variable(round.radius, -1.0),
            Self::EqualLength(a, b) => probe.length(a, 1.0) + probe.length(b, -1.0),
            Self::Turn(a, b, turn) => {
                let [(u, u_length), (v, v_length)] = [a, b].map(|segment| probe.direction(segment));
                let lever = u_length.min(v_length);
                probe.stretch(a, left_of(u) * (-lever / u_length));
                probe.stretch(b, left_of(v) * (lever / v_length));
                within_half_turn(turn_between(u, v) - turn) * lever
            }
            Self::Offset(node, line, offset) => probe.offset(node, line, 1.0) - offset,
            Self::TouchLine(line, round, side) => {
                probe.offset(round.centre, line, side) + probe.variable(round.radius, -1.0)
            }
            Self::TouchRound(a, b, side) => {
                probe.length([a.centre, b.centre], -1.0)
                    + probe.variable(a.radius, 1.0)
                    + probe.variable(b.radius, side)
            }
            Self::MirrorMiddle([a, b], axis) => probe.offset(a, axis, 0.5) + probe.offset(b, axis, 0.5),
            Self::MirrorSquare(pair, axis) => {
                let ((unit, length), across) = (probe.direction(axis), span(values, pair));
                probe.stretch(pair, unit);
                probe.stretch(axis, left_of(unit) * (unit.perp(&across) / length));
                across.dot(&unit)
            }
        }
    }

    pub fn miss(&self, values: &[f64]) -> f64 {
        self.linearised(values, |_, _| ())
    }

    /// The equation whose number lies `share` of the way from what `start` has to what is wanted.
    pub fn part_way(&self, start: &[f64], share: f64, by_ratio: bool) -> Self {
        let miss = self.miss(start);
        if share >= 1.0 || miss == 0.0 {
            return *self;
        }
        // By equal ratios, the last step of a great shrinking is as mild as the first. By equal differences,
        // sides that make a triangle at both ends make one all the way.
        let size = |wanted: f64| match (wanted + miss) / wanted {
            ratio if by_ratio && ratio.is_finite() && ratio > 1e-6 => wanted * ratio.powf(1.0 - share),
            _ => wanted + miss * (1.0 - share),
        };
        match *self {
            Self::Same(a, b) => Self::Gap(a, b, miss * (1.0 - share)),
            Self::Gap(a, b, gap) => Self::Gap(a, b, size(gap)),
            Self::Radius(radius, wanted) => Self::Radius(radius, size(wanted)),
            Self::Length(segment, length) => Self::Length(segment, size(length)),
            Self::Offset(node, line, offset) => Self::Offset(node, line, size(offset)),
            Self::Turn(a, b, turn) => Self::Turn(a, b, turn + self.turn_missed(start) * (1.0 - share)),
            other => other,
        }
    }

    /// How many steps it takes to meet the equation without a leap to a mirrored solution.
    pub fn steps_needed(&self, values: &[f64]) -> f64 {
        const RADIANS_A_STEP: f64 = 0.4;
        match *self {
            Self::Length(segment, length) => (span(values, segment).norm() / length).log2().abs(),
            Self::Radius(radius, wanted) => (values[radius] / wanted).log2().abs(),
            _ => self.turn_missed(values).abs() / RADIANS_A_STEP,
        }
    }

    fn turn_missed(&self, values: &[f64]) -> f64 {
        match *self {
            Self::Turn(a, b, turn) => within_half_turn(turn_between(span(values, a), span(values, b)) - turn),
            _ => 0.0,
        }
    }
}
