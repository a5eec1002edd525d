//! One step to the nearest solution. Equal variables are merged, and each cluster of equations that is still unmet
//! goes to ezpz's damped least squares (Levenberg 1944, Marquardt 1963).

use super::equation::{CircleIndices, Equation, LineIndices, PointIndex};
use super::system::{System, UnionFind, VariableKind};
use crate::geometry::{KERNEL_FIT, SOLVED, rounded};
use ezpz::datatypes::inputs::{DatumCircle, DatumDistance, DatumLineSegment, DatumPoint};
use ezpz::datatypes::{Angle, AngleKind};
use ezpz::{CircleSide, Config, Constraint, ConstraintRequest, LineSide};
use std::collections::BTreeMap;

/// ezpz checks its input in quadratic time. This is some two thousand curves that all depend on one another.
pub(super) const MAX_VARIABLES: usize = 5000;

/// An equation to meet as nearly as the others allow, and its weight against theirs of 1.
pub(super) type Objective = (Equation, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SolveFailure {
    Unmet,
    TooLarge,
}

/// The equations and objectives that share free variables.
#[derive(Default)]
struct Cluster {
    equations: Vec<Equation>,
    objectives: Vec<Objective>,
}

pub(super) fn is_met(equation: &Equation, values: &[f64]) -> bool {
    let mut largest = 0f64;
    let residual = equation.linearised(values, |index, _| largest = largest.max(values[index].abs()));
    residual.abs() <= SOLVED.max(largest * 16.0 * f64::EPSILON)
}

impl System {
    /// Moves `values` to meet `equations`. After a failure they are of no use.
    pub fn solve_near(
        &self,
        equations: &[Equation],
        objectives: &[Objective],
        values: &mut [f64],
    ) -> Result<(), SolveFailure> {
        let roots = self.merge(equations, values);
        for cluster in self.clusters(equations, objectives, &roots, values)? {
            let mut all = cluster.objectives.iter().map(|(objective, _)| objective).chain(&cluster.equations);
            if !cluster.objectives.is_empty() && !all.all(|equation| is_met(equation, values)) {
                self.run_ezpz(&cluster.equations, &cluster.objectives, &roots, values)?;
            }
            if !cluster.equations.iter().all(|equation| is_met(equation, values)) {
                self.run_ezpz(&cluster.equations, &[], &roots, values)?;
                if !cluster.equations.iter().all(|equation| is_met(equation, values)) {
                    return Err(SolveFailure::Unmet);
                }
            }
        }
        Ok(())
    }

    /// Gives variables that must be equal one value, and returns the variable that stands for each.
    fn merge(&self, equations: &[Equation], values: &mut [f64]) -> Vec<usize> {
        let mut groups = UnionFind::new(values.len());
        for equation in equations {
            if let Equation::Same(a, b) = *equation {
                let (a, b) = (groups.root(a), groups.root(b));
                match (self.fixed[a], self.fixed[b]) {
                    (true, true) => {}
                    (false, true) => groups.join(b, a),
                    _ => groups.join(a, b),
                }
            }
        }
        let roots: Vec<usize> = (0..values.len()).map(|index| groups.root(index)).collect();
        // Midway between the extremes, so that a corner counts once however many curves share it.
        let mut ranges: Vec<[f64; 2]> = values.iter().map(|value| [*value; 2]).collect();
        for (value, &root) in values.iter().zip(&roots) {
            ranges[root] = [ranges[root][0].min(*value), ranges[root][1].max(*value)];
        }
        for (root, [low, high]) in ranges.into_iter().enumerate() {
            if low != high && !self.fixed[root] {
                values[root] = tidied(low.midpoint(high));
            }
        }
        for (index, &root) in roots.iter().enumerate() {
            if values[index] != values[root] {
                values[index] = values[root];
            }
        }
        roots
    }

    fn clusters(
        &self,
        equations: &[Equation],
        objectives: &[Objective],
        roots: &[usize],
        values: &[f64],
    ) -> Result<Vec<Cluster>, SolveFailure> {
        let mut groups = UnionFind::new(values.len());
        let mut link = |equation: &Equation| {
            let mut first = None;
            equation.linearised(values, |index, _| {
                if !self.fixed[roots[index]] {
                    groups.join(*first.get_or_insert(roots[index]), roots[index]);
                }
            });
            first
        };
        let linked: Vec<_> = equations.iter().map(&mut link).collect();
        let linked_objectives: Vec<_> = objectives.iter().map(|(objective, _)| link(objective)).collect();
        let mut clusters = BTreeMap::<usize, Cluster>::new();
        for (equation, variable) in equations.iter().zip(linked) {
            match variable {
                None if equation.residual(values).abs() > KERNEL_FIT => return Err(SolveFailure::Unmet),
                Some(variable) if !matches!(equation, Equation::Same(..)) => {
                    clusters.entry(groups.root(variable)).or_default().equations.push(*equation);
                }
                _ => {}
            }
        }
        for (objective, variable) in objectives.iter().zip(linked_objectives) {
            if let Some(variable) = variable {
                clusters.entry(groups.root(variable)).or_default().objectives.push(*objective);
            }
        }
        Ok(clusters.into_values().collect())
    }

    fn run_ezpz(
        &self,
        equations: &[Equation],
        objectives: &[Objective],
        roots: &[usize],
        values: &mut [f64],
    ) -> Result<(), SolveFailure> {
        let mut numbering = Numbering { roots, ids: vec![None; roots.len()], variables: Vec::new() };
        let weighted = equations.iter().map(|equation| (*equation, 1.0)).chain(objectives.iter().copied());
        let mut requests: Vec<ConstraintRequest> = weighted
            .filter_map(|(equation, weight)| {
                Some(ConstraintRequest::highest_priority(numbering.translate(equation)?).with_weight(weight))
            })
            .collect();
        let Numbering { ids, variables, .. } = numbering;
        if variables.len() > MAX_VARIABLES {
            return Err(SolveFailure::TooLarge);
        }
        // ezpz multiplies coordinates together, which far from the origin would lose the digits that we need.
        let [x, y] = [VariableKind::X, VariableKind::Y].map(|kind| {
            variables.iter().find(|&&i| self.kinds[i] == kind && !self.fixed[i]).map_or(0.0, |&i| values[i].round())
        });
        let local = |index: usize| match self.kinds[index] {
            VariableKind::X => values[index] - x,
            VariableKind::Y => values[index] - y,
            VariableKind::Radius => values[index],
        };
        let guesses: Vec<(u32, f64)> = (0..).zip(variables.iter().map(|&index| local(index))).collect();
        let pins = guesses.iter().zip(&variables).filter(|(_, index)| self.fixed[**index]);
        requests
            .extend(pins.map(|(&(id, value), _)| ConstraintRequest::highest_priority(Constraint::Fixed(id, value))));

        // Less damping would let rounding errors push about whatever is free; more would swamp the objectives.
        let damping = objectives.iter().map(|(_, weight)| weight * weight * 1e-2).fold(1e-4, f64::min);
        // ezpz divides it by ten at each step, so the slow descent towards objectives starts afresh before it is gone.
        let (rounds, steps) = if objectives.is_empty() { (1, 40) } else { (5, 8) };
        let config = Config::default().with_initial_lambda(damping).with_max_iterations(steps);
        let config = config.with_convergence_tolerance(SOLVED / 200.0).with_step_tolerance(SOLVED / 1000.0);
        let mut reached = guesses.clone();
        for _ in 0..rounds {
            let outcome = ezpz::solve(&requests, reached, config).map_err(|_| SolveFailure::Unmet)?;
            reached = (0..).zip(outcome.final_values().iter().copied()).collect();
            if outcome.converged() {
                break;
            }
        }
        let changes: Vec<f64> = reached.iter().zip(&guesses).map(|((_, new), (_, old))| new - old).collect();
        // The light damping that objectives need lets free variables wander by a small share of the real motion.
        let wander = if objectives.is_empty() {
            0.0
        } else {
            1e-7 * changes.iter().map(|change| change.abs()).fold(0.0, f64::max)
        };
        for (index, &root) in roots.iter().enumerate() {
            let change = ids[root].filter(|_| !self.fixed[root]).map_or(0.0, |id| changes[id as usize]);
            if change.abs() > wander.max(SOLVED / 100.0) {
                values[index] = tidied(values[index] + change);
            }
        }
        Ok(())
    }
}

/// 60 for 59.99999999999, which would otherwise reach every export.
pub(super) fn tidied(number: f64) -> f64 {
    let short = rounded(number, 6);
    if (short - number).abs() < SOLVED / 20.0 { short } else { number }
}

/// Numbers the variables of one cluster from 0, as ezpz wants them.
struct Numbering<'a> {
    roots: &'a [usize],
    ids: Vec<Option<u32>>,
    variables: Vec<usize>,
}

impl Numbering<'_> {
    fn id(&mut self, index: usize) -> u32 {
        let root = self.roots[index];
        *self.ids[root].get_or_insert_with(|| {
            self.variables.push(root);
            self.variables.len() as u32 - 1
        })
    }

    fn point(&mut self, node: PointIndex) -> DatumPoint {
        DatumPoint::new_xy(self.id(node), self.id(node + 1))
    }

    fn line(&mut self, [start, end]: LineIndices) -> DatumLineSegment {
        DatumLineSegment::new(self.point(start), self.point(end))
    }

    fn circle(&mut self, round: CircleIndices) -> DatumCircle {
        DatumCircle { center: self.point(round.centre), radius: DatumDistance::new(self.id(round.radius)) }
    }

    fn translate(&mut self, equation: Equation) -> Option<Constraint> {
        Some(match equation {
            Equation::Same(a, b) => Constraint::ScalarEqual(self.id(a), self.id(b)),
            Equation::Gap(a, b, gap) => {
                let [a, b] = [a, b].map(|index| DatumPoint::new_xy(self.id(index), self.id(index)));
                Constraint::HorizontalDistance(b, a, gap)
            }
            Equation::Radius(radius, size) => Constraint::Fixed(self.id(radius), size),
            Equation::Length([a, b], length) => Constraint::Distance(self.point(a), self.point(b), length),
            Equation::OnCircle(node, round) => {
                let circle = self.circle(round);
                Constraint::DistanceVar(self.point(node), circle.center, circle.radius)
            }
            Equation::EqualLength(a, b) => Constraint::LinesEqualLength(self.line(a), self.line(b)),
            Equation::Turn(a, b, turn) => {
                Constraint::LinesAtAngle(self.line(a), self.line(b), AngleKind::Other(Angle::from_radians(turn)))
            }
            Equation::Offset(node, line, offset) => {
                Constraint::PointLineDistance(self.point(node), self.line(line), offset)
            }
            Equation::TangentToLine(line, round, side) => {
                let side = if side < 0.0 { LineSide::Right } else { LineSide::Left };
                Constraint::LineTangentToCircle(self.line(line), self.circle(round), side)
            }
            Equation::TangentToCircle(a, b, side) => {
                let side = if side < 0.0 { CircleSide::Interior } else { CircleSide::Exterior };
                Constraint::CircleTangentToCircle(self.circle(a), self.circle(b), side)
            }
            Equation::MirrorMiddle([a, b], axis) => {
                Constraint::Symmetric(self.line(axis), self.point(a), self.point(b))
            }
            Equation::Halfway(node, line, 0) => Constraint::Midpoint(self.line(line), self.point(node)),
            Equation::MirrorSquare(..) | Equation::Halfway(..) => return None,
        })
    }
}
