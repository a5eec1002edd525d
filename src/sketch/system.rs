//! A sketch's curves as numbered variables, and back.

use super::equation::{CircleIndices, Equation, LineIndices, PointIndex, point, span};
use super::{Role, Sketch};
use crate::geometry::{Curve, Point2, Vector2, left_of};

/// What an equation stands for, by its index in the sketch's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Premise {
    /// An arc's ends lie on its circle.
    Shape,
    Constraint(usize),
    Dimension(usize),
    Condition(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VariableKind {
    X,
    Y,
    Radius,
}

/// The variables of one element.
#[derive(Clone, Debug, Default)]
pub(super) struct Slots {
    pub all: std::ops::Range<usize>,
    pub ends: Option<LineIndices>,
    pub line: Option<LineIndices>,
    pub centre: Option<PointIndex>,
    pub round: Option<CircleIndices>,
}

/// The variables and equations that a sketch comes down to.
#[derive(Clone, Debug, Default)]
pub(super) struct System {
    pub values: Vec<f64>,
    pub kinds: Vec<VariableKind>,
    pub fixed: Vec<bool>,
    /// In the order of the sketch's elements.
    pub slots: Vec<Slots>,
    pub equations: Vec<Equation>,
    pub premises: Vec<Premise>,
}

pub(super) const ORIGIN: PointIndex = 0;
pub(super) const X_AXIS: LineIndices = [ORIGIN, 2];

impl System {
    /// The variables, with no equations but those of the arcs.
    pub fn of_curves(sketch: &Sketch) -> Self {
        let mut system = Self::default();
        system.add_point(Point2::origin(), true);
        system.add_point(Point2::new(100.0, 0.0), true);
        for element in &sketch.elements {
            let slots = system.add_curve(&element.curve, element.role == Role::Reference);
            if let Some(round) = slots.round.filter(|_| element.point().is_some()) {
                system.fixed[round.radius] = true;
            }
            system.slots.push(slots);
        }
        system
    }

    pub fn add_point(&mut self, point: Point2, fixed: bool) -> PointIndex {
        let node = self.add_variable(point.x, VariableKind::X, fixed);
        self.add_variable(point.y, VariableKind::Y, fixed);
        node
    }

    pub fn require(&mut self, premise: Premise, equation: Equation) {
        self.equations.push(equation);
        self.premises.push(premise);
    }

    fn add_variable(&mut self, value: f64, kind: VariableKind, fixed: bool) -> usize {
        self.values.push(value);
        self.kinds.push(kind);
        self.fixed.push(fixed);
        self.values.len() - 1
    }

    fn add_curve(&mut self, curve: &Curve, fixed: bool) -> Slots {
        let first = self.values.len();
        let mut slots = Slots::default();
        if let Curve::Spline { points, closed } = curve {
            let nodes: Vec<PointIndex> = points.iter().map(|knot| self.add_point(*knot, fixed)).collect();
            slots.ends = (!closed && nodes.len() > 1).then(|| [first, nodes[nodes.len() - 1]]);
        } else {
            slots.ends = curve.ends().map(|ends| ends.map(|end| self.add_point(end, fixed)));
        }
        slots.line = slots.ends.filter(|_| curve.is_line());
        slots.centre = curve.centre().map(|centre| self.add_point(centre, fixed));
        if let (Some(centre), Some(radius)) = (slots.centre, curve.radius()) {
            let round = CircleIndices { centre, radius: self.add_variable(radius, VariableKind::Radius, fixed) };
            slots.round = Some(round);
            for end in slots.ends.into_iter().flatten().filter(|_| !fixed) {
                self.require(Premise::Shape, Equation::OnCircle(end, round));
            }
        }
        Slots { all: first..self.values.len(), ..slots }
    }

    pub fn write_to(&self, sketch: &mut Sketch) {
        for (element, slots) in sketch.elements.iter_mut().zip(&self.slots) {
            let at = |index: usize| point(&self.values, slots.all.start + 2 * index);
            match &mut element.curve {
                Curve::Line { start, end } => [*start, *end] = [at(0), at(1)],
                Curve::Arc { centre, start, end } => [*start, *end, *centre] = [at(0), at(1), at(2)],
                Curve::Circle { centre, radius } => (*centre, *radius) = (at(0), self.values[slots.all.end - 1]),
                Curve::Ellipse { centre, .. } => *centre = at(0),
                Curve::Conic { start, apex, end, .. } => {
                    if [*start, *end] != [at(0), at(1)] {
                        *apex = carried(*apex, [*start, *end], [at(0), at(1)]);
                        [*start, *end] = [at(0), at(1)];
                    }
                }
                Curve::Spline { points, .. } => points.iter_mut().enumerate().for_each(|(i, knot)| *knot = at(i)),
            }
        }
    }

    pub fn span(&self, segment: LineIndices) -> Vector2 {
        span(&self.values, segment)
    }
}

/// Where `point` goes when a chord is moved, turned and stretched.
fn carried(point: Point2, from: [Point2; 2], to: [Point2; 2]) -> Point2 {
    let (old, new, reach) = (from[1] - from[0], to[1] - to[0], point - from[0]);
    if old.norm_squared() == 0.0 {
        return to[0] + reach;
    }
    to[0] + (new * old.dot(&reach) + left_of(new) * old.perp(&reach)) / old.norm_squared()
}

/// With path halving.
pub(super) struct UnionFind(Vec<usize>);

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    /// The root of `keeper` stays a root.
    pub fn join(&mut self, keeper: usize, other: usize) {
        let (keeper, other) = (self.root(keeper), self.root(other));
        self.0[other] = keeper;
    }
}
