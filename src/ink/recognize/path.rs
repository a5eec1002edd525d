//! The pieces of a stroke, fitted and joined end to end.

use super::fitting::{FittedCircle, FittedLine};
use super::segment::{StrokePiece, TurningFunction};
use super::trace::Trace;
use crate::geometry::{Curve, Point2, Vector2, distance_to_segment, left_of, line_crossing, turn_between};
use std::f64::consts::FRAC_PI_2;

/// A line and an arc that meet within this many radians were drawn as one smooth run.
const SMOOTH_JOINT: f64 = 0.51;
/// How far from the ink two sides may meet, as a share of the shorter, beyond a detail and the gap.
const CORNER_REACH: f64 = 0.6;

pub struct FittedPath {
    pub curves: Vec<Curve>,
    pub joints: Vec<Joint>,
    /// The mean squared distance from the ink.
    pub squared_distance: f64,
}

#[derive(Clone, Copy)]
pub struct Joint {
    /// The places of its two curves.
    pub between: [usize; 2],
    /// In radians, whichever way.
    pub turn: f64,
    /// Whether a line runs on into an arc there.
    pub is_smooth: bool,
    /// Whether the curves cross near the ink. If not, they are bent to meet.
    pub is_met: bool,
    /// From the ink.
    pub miss: f64,
    /// How far it stands off the line between its neighbours.
    pub height: f64,
}

impl FittedPath {
    pub fn smooth_joints(&self) -> usize {
        self.joints.iter().filter(|joint| joint.is_smooth).count()
    }

    /// The length over the radius, at each joint where a line runs on into an arc.
    pub fn flats(&self) -> impl Iterator<Item = f64> {
        self.joints.iter().filter(|joint| joint.is_smooth).filter_map(|joint| {
            let [a, b] = joint.between.map(|place| &self.curves[place]);
            Some(if a.is_line() { a } else { b }.length() / a.radius().or(b.radius())?)
        })
    }
}

#[derive(Clone, Copy)]
enum Primitive {
    Straight(FittedLine),
    /// `sense` is 1 where the pen went from +x towards +y, and otherwise -1.
    Round {
        circle: FittedCircle,
        sense: f64,
    },
}

impl Primitive {
    fn fit(ink: &[Point2], round: bool) -> Option<Self> {
        // A piece that is all hairpins has no ink.
        if ink.is_empty() {
            return None;
        }
        if !round {
            return Some(Self::Straight(FittedLine::fit(ink)));
        }
        let circle = FittedCircle::fit(ink)?;
        let swept: f64 = ink.windows(2).map(|side| (side[0] - circle.centre).perp(&(side[1] - side[0]))).sum();
        Some(Self::Round { circle, sense: swept.signum() })
    }

    fn foot(&self, point: Point2) -> Point2 {
        match self {
            Self::Straight(line) => line.foot(point),
            Self::Round { circle, .. } => circle.foot(point),
        }
    }

    fn direction(&self, near: Point2) -> Vector2 {
        match self {
            Self::Straight(line) => line.along,
            Self::Round { circle, sense } => left_of(near - circle.centre) * *sense,
        }
    }

    fn line(&self) -> Option<FittedLine> {
        if let Self::Straight(line) = self { Some(*line) } else { None }
    }

    fn between(&self, start: Point2, end: Point2) -> Option<Curve> {
        let chord = (end - start).try_normalize(f64::EPSILON)?;
        let Self::Round { circle, sense } = self else { return Some(Curve::Line { start, end }) };
        let centre = FittedLine { through: start.lerp(&end, 0.5), along: left_of(chord) }.foot(circle.centre);
        Some(if *sense > 0.0 {
            Curve::Arc { centre, start, end }
        } else {
            Curve::Arc { centre, start: end, end: start }
        })
    }
}

/// `None` where the pieces do not make a figure.
pub fn outline(trace: &Trace, course: &TurningFunction, pieces: &[StrokePiece]) -> Option<FittedPath> {
    let count = pieces.len();
    if course.closed && count + pieces.iter().filter(|piece| piece.round).count() < 3 {
        return None;
    }
    let inks: Vec<Vec<Point2>> = pieces.iter().map(|piece| course.ink(*piece)).collect();
    let fitted = pieces.iter().zip(&inks).map(|(piece, ink)| Primitive::fit(ink, piece.round));
    let mut primitives: Vec<Primitive> = fitted.collect::<Option<_>>()?;

    // Joint `i` is at the start of piece `i`.
    let before = |i: usize| (i + count - 1) % count;
    let cut = |i: usize| course.points[pieces[i].start];
    let is_joint = |i: usize| course.closed || i > 0;
    let turn = |i: usize| turn_between(primitives[before(i)].direction(cut(i)), primitives[i].direction(cut(i))).abs();
    let turns: Vec<f64> = (0..count).map(turn).collect();
    let arcs_at = |i: usize| usize::from(pieces[before(i)].round) + usize::from(pieces[i].round);
    let smooth = |i: usize| is_joint(i) && arcs_at(i) == 1 && turns[i] < SMOOTH_JOINT;

    for i in 0..count {
        let next = (i + 1) % count;
        let neighbours = [(i, before(i)), (next, next)].into_iter().filter(|(joint, _)| smooth(*joint));
        let tangents: Vec<FittedLine> = neighbours.filter_map(|(_, other)| primitives[other].line()).collect();
        if let Primitive::Round { circle, .. } = &mut primitives[i]
            && !tangents.is_empty()
        {
            *circle = circle.refined(&inks[i], &tangents)?;
        }
    }

    let mut is_met = vec![true; count];
    let mut vertices = Vec::with_capacity(count + 1);
    for i in 0..count {
        if !is_joint(i) {
            vertices.push(primitives[i].foot(cut(i)));
            continue;
        }
        let (from, to) = (inks[before(i)][inks[before(i)].len() - 1], inks[i][0]);
        let shorter = inks[before(i)].len().min(inks[i].len()) as f64 * trace.step;
        let reach = trace.detail + (to - from).norm() + CORNER_REACH * shorter;
        let vertex = meeting(primitives[before(i)], primitives[i], cut(i), smooth(i));
        let vertex = vertex.filter(|vertex| (vertex - cut(i)).norm() <= reach);
        is_met[i] = vertex.is_some();
        vertices.push(vertex.unwrap_or(cut(i)));
    }
    vertices.push(if course.closed { vertices[0] } else { primitives[count - 1].foot(course.points[course.steps]) });

    let joined =
        primitives.iter().zip(vertices.windows(2)).map(|(primitive, ends)| primitive.between(ends[0], ends[1]));
    let curves: Vec<Curve> = joined.collect::<Option<_>>()?;
    let joint = |i: usize| Joint {
        between: [before(i), i],
        turn: turns[i],
        is_smooth: smooth(i),
        is_met: is_met[i],
        miss: (vertices[i] - cut(i)).norm(),
        height: match arcs_at(i) {
            0 => distance_to_segment(vertices[i], vertices[before(i)], vertices[i + 1]),
            _ => curves[before(i)].length().min(curves[i].length()) * turns[i].min(FRAC_PI_2).sin(),
        },
    };
    let joints = (0..count).filter(|&i| is_joint(i)).map(joint).collect();
    let mut squared_distance = 0.0;
    for (curve, ink) in curves.iter().zip(&inks) {
        squared_distance += match curve.circle() {
            // An arc whose ends have passed each other goes the long way round, far from any ink.
            _ if curve.length() > 2.0 * (ink.len() as f64 * trace.step + trace.size / 4.0) => return None,
            Some((centre, radius)) => ink.iter().map(|p| ((p - centre).norm() - radius).powi(2)).sum::<f64>(),
            _ => ink.iter().map(|point| curve.distance_to(*point).powi(2)).sum(),
        };
    }
    squared_distance /= inks.iter().map(Vec::len).sum::<usize>() as f64;
    Some(FittedPath { curves, joints, squared_distance })
}

/// Where two carriers meet, nearest to the `cut` between their inks.
fn meeting(first: Primitive, second: Primitive, cut: Point2, smooth: bool) -> Option<Point2> {
    match (first, second) {
        (Primitive::Straight(first), Primitive::Straight(second)) => {
            let [a, b] = [first, second].map(|line| [line.through, line.through + line.along]);
            line_crossing(a, b).map(|(along, _)| first.through + first.along * along)
        }
        (Primitive::Straight(line), Primitive::Round { circle, .. })
        | (Primitive::Round { circle, .. }, Primitive::Straight(line)) => {
            let foot = line.foot(circle.centre);
            let squared_half_chord = circle.radius.powi(2) - line.offset(circle.centre).powi(2);
            Some(match smooth {
                true => foot,
                false if squared_half_chord < 0.0 => line.foot(cut),
                false => foot + line.along * squared_half_chord.sqrt().copysign(line.along.dot(&(cut - foot))),
            })
        }
        _ => Some(first.foot(cut).lerp(&second.foot(cut), 0.5)),
    }
}
