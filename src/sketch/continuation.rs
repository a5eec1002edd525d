//! Numerical continuation: going to a distant solution in steps, so that no side or arc turns inside out on the way.

use super::cluster::{Objective, SolveFailure};
use super::equation::{CircleIndices, Equation, LineIndices, PointIndex, span};
use super::system::System;
use crate::geometry::{MAX_LENGTH, SAME_DIRECTION, SAME_POINT, SOLVED, heading, turn_between};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The share of the longest step below which a step that still fails is taken to be impossible.
const SMALLEST_STEP: f64 = 1.0 / 128.0;

/// Bounds the work on a hopeless case.
const MAX_STEPS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StepPolicy {
    /// Moves the points least, and gives up at the first failure.
    Once,
    /// Moves the points least.
    Nearest,
    /// Changes the curves' shapes least, so that a moving side pushes the others ahead of it.
    KeepingShape,
}

impl System {
    /// The nearest values that meet `equations` with every curve the right way round.
    pub fn solution(&self, equations: &[Equation]) -> Result<Vec<f64>, SolveFailure> {
        let corners = self.corners();
        let spoilt = |values: &[f64]| corners.iter().filter(|corner| flattens(**corner, &self.values, values)).count();
        let attempt = |policy| {
            let (values, outcome) = self.continue_to(equations, &[], policy);
            outcome.map(|()| values)
        };
        match attempt(StepPolicy::Nearest) {
            Err(SolveFailure::Unmet) => attempt(StepPolicy::KeepingShape),
            // A side that grows tenfold tows its neighbours into line with it, which is near but not wanted.
            Ok(nearest) if spoilt(&nearest) > 0 => Ok(attempt(StepPolicy::KeepingShape)
                .ok()
                .filter(|kept| spoilt(kept) < spoilt(&nearest))
                .unwrap_or(nearest)),
            outcome => outcome,
        }
    }

    /// The values as far along the way as it could get, and whether that is all the way.
    pub fn continue_to(
        &self,
        equations: &[Equation],
        objectives: &[Objective],
        policy: StepPolicy,
    ) -> (Vec<f64>, Result<(), SolveFailure>) {
        let steps = equations.iter().map(|equation| equation.steps_needed(&self.values)).fold(1.0, f64::max);
        let longest = 1.0 / steps.ceil().min(16.0);
        // Where keeping shape comes next, it does better than creeping up on a collapse.
        let smallest =
            longest * if policy == StepPolicy::Nearest && objectives.is_empty() { 0.1 } else { SMALLEST_STEP };
        let corners = if policy == StepPolicy::Once || !objectives.is_empty() { Vec::new() } else { self.corners() };
        let (mut values, mut done, mut step) = (self.values.clone(), 0.0, longest);
        for _ in 0..MAX_STEPS {
            let share = if done + step > 1.0 - SOLVED { 1.0 } else { done + step };
            let stage = |equation: &Equation, by_ratio| equation.part_way(&self.values, share, by_ratio);
            let staged: Vec<_> =
                equations.iter().map(|equation| stage(equation, policy != StepPolicy::KeepingShape)).collect();
            let mut staged_objectives: Vec<Objective> =
                objectives.iter().map(|(objective, weight)| (stage(objective, false), *weight)).collect();
            if policy == StepPolicy::KeepingShape {
                staged_objectives.extend(self.springs(&values));
            }
            let mut next = values.clone();
            let outcome = self.solve_near(&staged, &staged_objectives, &mut next);
            // A corner may straighten and bend the other way, but only a short step shows that it did not jump.
            let has_jumped =
                share - done > longest / 7.0 && corners.iter().any(|corner| flips(*corner, &values, &next));
            match outcome {
                Err(SolveFailure::TooLarge) => return (values, outcome),
                Ok(()) if !has_jumped && self.is_mild(&values, &next) => {
                    if share == 1.0 {
                        return (next, outcome);
                    }
                    (values, done, step) = (next, share, (step * 1.5).min(longest));
                }
                _ if policy == StepPolicy::Once || share - done <= smallest => break,
                _ => step = (share - done) / 2.0,
            }
        }
        (values, Err(SolveFailure::Unmet))
    }

    /// Pairs of lines that share an end.
    fn corners(&self) -> Vec<[LineIndices; 2]> {
        let place = |node: PointIndex| [node, node + 1].map(|index| (self.values[index] + 0.0).to_bits());
        let lines = self.slots.iter().filter_map(|slots| slots.line);
        let mut ends: Vec<_> = lines.flat_map(|line| line.map(|node| (place(node), line))).collect();
        ends.sort_unstable();
        ends.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| [pair[0].1, pair[1].1]).collect()
    }

    /// Short curves are stiffer, so that a squeeze is shared out in proportion to length.
    fn springs(&self, values: &[f64]) -> Vec<Objective> {
        const STIFFEST: f64 = 0.02;
        let mut springs = Vec::new();
        for slots in self.slots.iter().filter(|slots| slots.all.clone().all(|index| !self.fixed[index])) {
            springs.extend(
                slots
                    .round
                    .map(|CircleIndices { radius, .. }| (Equation::Radius(radius, values[radius]), values[radius])),
            );
            let Some([a, b]) = slots.ends else { continue };
            let chord = span(values, [a, b]);
            if let Some(centre) = slots.centre {
                let (start, end) = ([centre, a], [centre, b]);
                springs.push((
                    Equation::Turn(start, end, turn_between(span(values, start), span(values, end))),
                    chord.norm(),
                ));
            } else {
                springs.extend([0, 1].map(|axis| (Equation::Gap(a + axis, b + axis, chord[axis]), chord.norm())));
            }
        }
        springs.retain(|(_, size)| *size > SAME_POINT);
        let shortest = springs.iter().map(|(_, size)| *size).fold(f64::INFINITY, f64::min);
        springs.into_iter().map(|(spring, size)| (spring, STIFFEST * (shortest / size).sqrt())).collect()
    }

    /// Whether one step leaves every curve alive and facing much the same way.
    fn is_mild(&self, before: &[f64], after: &[f64]) -> bool {
        const COS_GREATEST_TURN: f64 = 0.7;
        const GREATEST_SHRINKING: f64 = 0.02;
        let survives = |old: f64, new: f64| old <= SAME_POINT || new > SAME_POINT.max(old * GREATEST_SHRINKING);
        let in_range = before.iter().zip(after).all(|(old, new)| old == new || new.abs() <= 2.0 * MAX_LENGTH);
        in_range
            && self.slots.iter().all(|slots| {
                let line_is_sound = slots.line.is_none_or(|line| {
                    let (old, new) = (span(before, line), span(after, line));
                    survives(old.norm(), new.norm()) && old.dot(&new) >= COS_GREATEST_TURN * old.norm() * new.norm()
                });
                let round_is_sound = slots.round.is_none_or(|round| {
                    let arc_is_sound = slots.ends.is_none_or(|ends| {
                        let [old, new] = [before, after].map(|values| {
                            let [start, end] = ends.map(|end| heading(span(values, [round.centre, end])));
                            (end - start).rem_euclid(TAU)
                        });
                        (new - old).abs() < FRAC_PI_2 && survives(span(before, ends).norm(), span(after, ends).norm())
                    });
                    arc_is_sound && survives(before[round.radius], after[round.radius])
                });
                line_is_sound && round_is_sound
            })
    }
}

fn sine([a, b]: [LineIndices; 2], values: &[f64]) -> f64 {
    span(values, a).normalize().perp(&span(values, b).normalize())
}

fn flips(corner: [LineIndices; 2], before: &[f64], after: &[f64]) -> bool {
    let (old, new) = (sine(corner, before), sine(corner, after));
    old * new < 0.0 && old.abs().min(new.abs()) > SAME_DIRECTION
}

/// Whether a clear corner has all but straightened, folded shut, or gone beyond that.
fn flattens(corner: [LineIndices; 2], before: &[f64], after: &[f64]) -> bool {
    const CLEAR: f64 = 0.1;
    let (old, new) = (sine(corner, before), sine(corner, after));
    old.abs() > CLEAR && new / old < CLEAR
}
