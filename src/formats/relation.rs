//! Constraints and dimensions as stored formats hold them: a word and a list of operands.

use crate::sketch::{Constraint, Measure, Spot};

/// A point, or a whole curve by its name.
#[derive(Clone, Debug)]
pub enum Operand {
    Point(Spot),
    Whole(String),
}

use Operand::{Point, Whole};

pub fn constraint_parts(constraint: &Constraint) -> (&'static str, Vec<Operand>) {
    match constraint.clone() {
        Constraint::Coincident(a, b) => ("coincident", vec![Point(a), Point(b)]),
        Constraint::On(a, b) => ("on", vec![Point(a), Whole(b)]),
        Constraint::Horizontal(a) => ("horizontal", vec![Whole(a)]),
        Constraint::Vertical(a) => ("vertical", vec![Whole(a)]),
        Constraint::Parallel(a, b) => ("parallel", vec![Whole(a), Whole(b)]),
        Constraint::Perpendicular(a, b) => ("perpendicular", vec![Whole(a), Whole(b)]),
        Constraint::Tangent(a, b) => ("tangent", vec![Whole(a), Whole(b)]),
        Constraint::Concentric(a, b) => ("concentric", vec![Whole(a), Whole(b)]),
        Constraint::Equal(a, b) => ("equal", vec![Whole(a), Whole(b)]),
        Constraint::Symmetric(a, b, axis) => ("symmetric", vec![Point(a), Point(b), Whole(axis)]),
        Constraint::Midpoint(a, b) => ("midpoint", vec![Point(a), Whole(b)]),
        Constraint::Level(a, b) => ("level", vec![Point(a), Point(b)]),
        Constraint::Upright(a, b) => ("upright", vec![Point(a), Point(b)]),
        Constraint::Collinear(a, b) => ("collinear", vec![Whole(a), Whole(b)]),
        // FIXED is a reserved word of EXPRESS.
        Constraint::Fixed(a) => ("locked", vec![Whole(a)]),
        Constraint::Pinned(a) => ("pinned", vec![Point(a)]),
    }
}

pub fn constraint_of(word: &str, operands: &[Operand]) -> Option<Constraint> {
    Some(match (word.to_ascii_lowercase().as_str(), operands) {
        ("coincident", [Point(a), Point(b)]) => Constraint::Coincident(a.clone(), b.clone()),
        ("on" | "coincident", [Point(a), Whole(b)] | [Whole(b), Point(a)]) => Constraint::On(a.clone(), b.clone()),
        ("horizontal", [Whole(a)]) => Constraint::Horizontal(a.clone()),
        ("vertical", [Whole(a)]) => Constraint::Vertical(a.clone()),
        ("parallel", [Whole(a), Whole(b)]) => Constraint::Parallel(a.clone(), b.clone()),
        ("perpendicular", [Whole(a), Whole(b)]) => Constraint::Perpendicular(a.clone(), b.clone()),
        ("tangent", [Whole(a), Whole(b)]) => Constraint::Tangent(a.clone(), b.clone()),
        ("concentric", [Whole(a), Whole(b)]) => Constraint::Concentric(a.clone(), b.clone()),
        ("equal", [Whole(a), Whole(b)]) => Constraint::Equal(a.clone(), b.clone()),
        ("symmetric", [Point(a), Point(b), Whole(axis)]) => Constraint::Symmetric(a.clone(), b.clone(), axis.clone()),
        ("midpoint", [Point(a), Whole(b)]) => Constraint::Midpoint(a.clone(), b.clone()),
        ("level", [Point(a), Point(b)]) => Constraint::Level(a.clone(), b.clone()),
        ("upright", [Point(a), Point(b)]) => Constraint::Upright(a.clone(), b.clone()),
        ("collinear", [Whole(a), Whole(b)]) => Constraint::Collinear(a.clone(), b.clone()),
        ("locked", [Whole(a)]) => Constraint::Fixed(a.clone()),
        ("pinned", [Point(a)]) => Constraint::Pinned(a.clone()),
        _ => return None,
    })
}

pub fn measure_parts(measure: &Measure) -> (&'static str, Vec<Operand>) {
    match measure.clone() {
        Measure::Length(a) => ("length", vec![Whole(a)]),
        Measure::Radius(a) => ("radius", vec![Whole(a)]),
        Measure::Diameter(a) => ("diameter", vec![Whole(a)]),
        Measure::Distance(a, b) => ("distance", vec![Point(a), Point(b)]),
        Measure::Width(a, b) => ("width", vec![Point(a), Point(b)]),
        Measure::Height(a, b) => ("height", vec![Point(a), Point(b)]),
        Measure::Offset(a, b) => ("offset", vec![Point(a), Whole(b)]),
        Measure::Angle(a, b) => ("angle", vec![Whole(a), Whole(b)]),
    }
}

pub fn measure_of(word: &str, operands: &[Operand]) -> Option<Measure> {
    Some(match (word.to_ascii_lowercase().as_str(), operands) {
        ("length", [Whole(a)]) => Measure::Length(a.clone()),
        ("radius", [Whole(a)]) => Measure::Radius(a.clone()),
        ("diameter", [Whole(a)]) => Measure::Diameter(a.clone()),
        ("distance", [Point(a), Point(b)]) => Measure::Distance(a.clone(), b.clone()),
        ("width", [Point(a), Point(b)]) => Measure::Width(a.clone(), b.clone()),
        ("height", [Point(a), Point(b)]) => Measure::Height(a.clone(), b.clone()),
        ("offset", [Point(a), Whole(b)]) => Measure::Offset(a.clone(), b.clone()),
        ("angle", [Whole(a), Whole(b)]) => Measure::Angle(a.clone(), b.clone()),
        _ => return None,
    })
}

/// The spots of a spline's points. An open one's first and last are its ends.
pub fn knots(spline: &str, count: usize, closed: bool) -> impl Iterator<Item = Spot> {
    (0..count).map(move |knot| match knot {
        0 if !closed => Spot::Start(spline.into()),
        _ if !closed && knot + 1 == count => Spot::End(spline.into()),
        _ => Spot::Knot(spline.into(), knot),
    })
}
