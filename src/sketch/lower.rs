//! Constraints and dimensions to equations. Every choice of side is made here, from the present geometry.

use super::equation::{CircleIndices, Equation, LineIndices, PointIndex, point};
use super::recheck::is_meeting;
use super::system::{ORIGIN, Premise, Slots, System, UnionFind, VariableKind, X_AXIS};
use super::{Condition, Constraint, Measure, Sketch, Spot};
use crate::geometry::{
    Curve, MAX_LENGTH, Point2, SAME_PARAMETER, SOLVED_DIRECTION, line_crossing, rounded, turn_between,
};
use crate::support::error::{Error, Result};
use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_2, PI};

pub(super) struct Lowering<'a> {
    sketch: &'a Sketch,
    pub system: System,
    indices: HashMap<&'a str, usize>,
    /// Points that constraints make one.
    joined: UnionFind,
    /// For each element, the points that constraints put on it.
    points_on: Vec<Vec<PointIndex>>,
}

impl System {
    pub fn of(sketch: &Sketch, conditions: &[Condition]) -> Result<Self> {
        Ok(Lowering::of(sketch, conditions)?.system)
    }
}

impl<'a> Lowering<'a> {
    pub fn of(sketch: &'a Sketch, conditions: &[Condition]) -> Result<Self> {
        let system = System::of_curves(sketch);
        let mut unsound = sketch.elements.iter().zip(&system.slots);
        if let Some((element, _)) = unsound.find(|(_, slots)| !slots.all.clone().all(|i| system.values[i].is_finite()))
        {
            return Err(
                Error::new(format!("{} has a coordinate that is not a number", element.name)).remedy("Erase it.")
            );
        }
        let mut lowering = Self {
            sketch,
            indices: sketch.elements.iter().enumerate().rev().map(|(i, element)| (element.name.as_str(), i)).collect(),
            joined: UnionFind::new(system.values.len()),
            points_on: vec![Vec::new(); sketch.elements.len()],
            system,
        };
        // A tangency is posed by where its curves meet, so the meetings come first.
        for meetings in [true, false] {
            for (index, constraint) in sketch.constraints.iter().enumerate() {
                if is_meeting(constraint) == meetings {
                    let lowered = lowering.constraint(constraint, Premise::Constraint(index));
                    lowered.map_err(|error| error.at(format!("constraint \"{constraint}\"")))?;
                }
            }
        }
        for (index, dimension) in sketch.dimensions.iter().enumerate() {
            let equation = lowering.size(&dimension.measure, dimension.value.number);
            let equation = equation.map_err(|error| error.at(format!("dimension {}", dimension.name)))?;
            lowering.system.require(Premise::Dimension(index), equation);
        }
        for (index, condition) in conditions.iter().enumerate() {
            let equation = lowering.condition(condition)?;
            lowering.system.require(Premise::Condition(index), equation);
        }
        Ok(lowering)
    }

    fn index(&self, name: &str) -> Result<usize> {
        let missing = || Error::new(format!("the sketch has no curve {name}")).remedy("Name one of its curves.");
        self.indices.get(name).copied().ok_or_else(missing)
    }

    pub fn slots(&self, name: &str) -> Result<&Slots> {
        Ok(&self.system.slots[self.index(name)?])
    }

    fn line(&self, name: &str) -> Result<LineIndices> {
        self.slots(name)?.line.ok_or_else(|| unfit(name, "is not a line"))
    }

    fn round(&self, name: &str) -> Result<CircleIndices> {
        self.slots(name)?.round.ok_or_else(|| unfit(name, "is not an arc or a circle"))
    }

    fn centre(&self, name: &str) -> Result<PointIndex> {
        self.slots(name)?.centre.ok_or_else(|| unfit(name, "has no centre"))
    }

    pub fn node(&self, spot: &Spot) -> Result<PointIndex> {
        let ends = |name: &str| self.slots(name)?.ends.ok_or_else(|| unfit(name, "has no ends"));
        match spot {
            Spot::Origin => Ok(ORIGIN),
            Spot::Start(name) => Ok(ends(name)?[0]),
            Spot::End(name) => Ok(ends(name)?[1]),
            Spot::Centre(name) => self.centre(name),
            Spot::Knot(name, knot) => match &self.sketch.elements[self.index(name)?].curve {
                Curve::Spline { points, .. } if *knot < points.len() => Ok(self.slots(name)?.all.start + 2 * knot),
                _ => Err(unfit(name, "has no such point")),
            },
        }
    }

    /// Those that it would add. The system stays as it is.
    pub fn equations_of(&mut self, constraint: &Constraint) -> Result<Vec<Equation>> {
        let count = self.system.equations.len();
        self.constraint(constraint, Premise::Shape)?;
        self.system.premises.truncate(count);
        Ok(self.system.equations.split_off(count))
    }

    fn constraint(&mut self, constraint: &Constraint, premise: Premise) -> Result<()> {
        let same_point = |a: PointIndex, b: PointIndex| (Equation::Same(a, b), Some(Equation::Same(a + 1, b + 1)));
        let (first, second) = match constraint {
            Constraint::Coincident(a, b) => {
                let (a, b) = (self.node(a)?, self.node(b)?);
                self.joined.join(a, b);
                same_point(a, b)
            }
            Constraint::Concentric(a, b) => same_point(self.centre(a)?, self.centre(b)?),
            Constraint::On(spot, name) => {
                let (node, index) = (self.node(spot)?, self.index(name)?);
                self.points_on[index].push(node);
                match self.system.slots[index] {
                    Slots { line: Some(line), .. } => (Equation::Offset(node, line, 0.0), None),
                    Slots { round: Some(round), .. } => (Equation::OnCircle(node, round), None),
                    _ => return Err(unfit(name, "is not a line, an arc or a circle")),
                }
            }
            Constraint::Horizontal(line) => (self.line(line).map(|[a, b]| Equation::Same(a + 1, b + 1))?, None),
            Constraint::Vertical(line) => (self.line(line).map(|[a, b]| Equation::Same(a, b))?, None),
            Constraint::Parallel(a, b) => (self.parallel(self.line(a)?, self.line(b)?), None),
            Constraint::Perpendicular(a, b) => (self.square(self.line(a)?, self.line(b)?), None),
            Constraint::Tangent(a, b) => (self.tangent(a, b)?, None),
            Constraint::Equal(a, b) => match self.slots(a)?.line {
                Some(line) => (Equation::EqualLength(line, self.line(b)?), None),
                None => (Equation::Same(self.round(a)?.radius, self.round(b)?.radius), None),
            },
            Constraint::Symmetric(a, b, axis) => {
                let (pair, axis) = ([self.node(a)?, self.node(b)?], self.line(axis)?);
                (Equation::MirrorMiddle(pair, axis), Some(Equation::MirrorSquare(pair, axis)))
            }
            Constraint::Midpoint(spot, line) => {
                let (node, line) = (self.node(spot)?, self.line(line)?);
                (Equation::Halfway(node, line, 0), Some(Equation::Halfway(node, line, 1)))
            }
            Constraint::Level(a, b) => (Equation::Same(self.node(a)? + 1, self.node(b)? + 1), None),
            Constraint::Upright(a, b) => (Equation::Same(self.node(a)?, self.node(b)?), None),
            Constraint::Collinear(a, b) => {
                let (line, [start, end]) = (self.line(a)?, self.line(b)?);
                (Equation::Offset(start, line, 0.0), Some(Equation::Offset(end, line, 0.0)))
            }
            Constraint::Pinned(spot) => {
                self.node(spot).map(|node| (self.unmoved(node), Some(self.unmoved(node + 1))))?
            }
            Constraint::Fixed(curve) => {
                for variable in self.slots(curve)?.all.clone() {
                    self.system.require(premise, self.unmoved(variable));
                }
                return Ok(());
            }
        };
        [first].into_iter().chain(second).for_each(|equation| self.system.require(premise, equation));
        Ok(())
    }

    fn unmoved(&self, variable: usize) -> Equation {
        let value = self.system.values[variable];
        match self.system.kinds[variable] {
            VariableKind::X => Equation::Gap(ORIGIN, variable, value),
            VariableKind::Y => Equation::Gap(ORIGIN + 1, variable, value),
            VariableKind::Radius => Equation::Radius(variable, value),
        }
    }

    fn parallel(&self, a: LineIndices, b: LineIndices) -> Equation {
        Equation::Turn(a, b, if self.system.span(a).dot(&self.system.span(b)) < 0.0 { PI } else { 0.0 })
    }

    fn square(&self, a: LineIndices, b: LineIndices) -> Equation {
        Equation::Turn(a, b, FRAC_PI_2 * self.side(a, b))
    }

    /// 1 where `b` points to the left of `a`, or along it, and otherwise -1.
    fn side(&self, a: LineIndices, b: LineIndices) -> f64 {
        sign(self.system.span(a).perp(&self.system.span(b)))
    }

    /// A point that the constraints keep on both curves. Of two, the one where they are nearer to tangent.
    fn contact(&mut self, a: usize, b: usize) -> Option<PointIndex> {
        let [on_a, on_b] = [a, b].map(|index| {
            let nodes = self.system.slots[index].ends.iter().flatten().chain(&self.points_on[index]);
            nodes.map(|node| self.joined.root(*node)).collect::<Vec<_>>()
        });
        let kink = |node: &PointIndex| {
            let [u, v] = [a, b].map(|index| {
                let curve = &self.sketch.elements[index].curve;
                curve.tangent(curve.nearest(point(&self.system.values, *node)))
            });
            u.perp(&v).abs()
        };
        on_a.into_iter().filter(|node| on_b.contains(node)).min_by(|p, q| kink(p).total_cmp(&kink(q)))
    }

    /// Where curves are held together, the distance from a centre is at its extreme and so has no derivative.
    /// There the tangency is posed as an angle.
    fn tangent(&mut self, a: &str, b: &str) -> Result<Equation> {
        let (a, b) = if self.slots(b)?.line.is_some() { (b, a) } else { (a, b) };
        let round = self.round(b)?;
        let contact = self.contact(self.index(a)?, self.index(b)?);
        if let Some(line) = self.slots(a)?.line {
            return Ok(match contact {
                Some(node) => self.square(line, [round.centre, node]),
                None => Equation::TangentToLine(line, round, self.side(line, [line[0], round.centre])),
            });
        }
        let other = self.round(a)?;
        if let Some(node) = contact {
            return Ok(self.parallel([other.centre, node], [round.centre, node]));
        }
        let radius = |round: CircleIndices| self.system.values[round.radius];
        let (large, small) = if radius(other) < radius(round) { (round, other) } else { (other, round) };
        Ok(Equation::TangentToCircle(
            large,
            small,
            sign(self.system.span([large.centre, small.centre]).norm() - radius(large)),
        ))
    }

    fn size(&self, measure: &Measure, number: f64) -> Result<Equation> {
        let (most, unit) = if matches!(measure, Measure::Angle(..)) { (180.0, "°") } else { (MAX_LENGTH, " mm") };
        let may_vanish =
            !matches!(measure, Measure::Length(_) | Measure::Radius(_) | Measure::Diameter(_) | Measure::Distance(..));
        if !(0.0..=most).contains(&number) || (number == 0.0 && !may_vanish) {
            let error = Error::new(format!("{measure} cannot be {}{unit}", rounded(number, 6)));
            return Err(error.remedy(format!("Give a positive number up to {most}{unit}.")));
        }
        let gap =
            |a: usize, b: usize| Equation::Gap(a, b, number * sign(self.system.values[b] - self.system.values[a]));
        Ok(match measure {
            Measure::Length(line) => Equation::Length(self.line(line)?, number),
            Measure::Radius(round) => Equation::Radius(self.round(round)?.radius, number),
            Measure::Diameter(round) => Equation::Radius(self.round(round)?.radius, number / 2.0),
            Measure::Distance(a, b) => Equation::Length([self.node(a)?, self.node(b)?], number),
            Measure::Width(a, b) => gap(self.node(a)?, self.node(b)?),
            Measure::Height(a, b) => gap(self.node(a)? + 1, self.node(b)? + 1),
            Measure::Offset(spot, line) => {
                let (node, line) = (self.node(spot)?, self.line(line)?);
                Equation::Offset(node, line, number * self.side(line, [line[0], node]))
            }
            Measure::Angle(a, b) => {
                let lines = [self.line(a)?, self.line(b)?];
                let corners = inner_ends(lines.map(|line| line.map(|node| point(&self.system.values, node))));
                let [a, b] = [0, 1].map(|i| [lines[i][corners[i]], lines[i][1 - corners[i]]]);
                let side = sign(turn_between(self.system.span(a), self.system.span(b)));
                Equation::Turn(a, b, number.to_radians() * side)
            }
        })
    }

    pub fn condition(&self, condition: &Condition) -> Result<Equation> {
        Ok(match condition {
            Condition::Gap { axis, from, to, mm } => Equation::Gap(self.node(from)? + axis, self.node(to)? + axis, *mm),
            Condition::Heading { line, radians } => Equation::Turn(X_AXIS, self.line(line)?, *radians),
            Condition::Size(measure, number) => self.size(measure, *number)?,
        })
    }
}

/// Which end of each line is nearer to where they cross: for parallel lines, to the other line's ends.
pub fn inner_ends([a, b]: [[Point2; 2]; 2]) -> [usize; 2] {
    // Lines that cross at their middles must not be read by their rounding errors.
    const PAST_MIDDLE: f64 = 0.5 + SAME_PARAMETER;
    let (u, v) = (a[1] - a[0], b[1] - b[0]);
    match line_crossing(a, b).filter(|_| u.perp(&v).abs() > SOLVED_DIRECTION * u.norm() * v.norm()) {
        Some((s, t)) => [usize::from(s > PAST_MIDDLE), usize::from(t > PAST_MIDDLE)],
        None => {
            let gap = |[i, j]: &[usize; 2]| (a[*i] - b[*j]).norm();
            [[0, 1], [1, 0], [1, 1]]
                .into_iter()
                .fold([0, 0], |best, ends| if gap(&ends) < gap(&best) { ends } else { best })
        }
    }
}

fn sign(number: f64) -> f64 {
    if number < 0.0 { -1.0 } else { 1.0 }
}

fn unfit(name: &str, fault: &str) -> Error {
    Error::new(format!("{name} {fault}")).remedy("Choose another curve.")
}
