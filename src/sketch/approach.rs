//! Going to a distant solution in steps, so that no side or arc turns inside out on the way.

use super::equation::{Equation, span};
use super::settle::{Failure, Wish};
use super::system::System;
use crate::geometry::{MAX_LENGTH, SAME_POINT, heading};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The share of the way below which a step that still fails is taken to be impossible.
const SMALLEST_STEP: f64 = 1.0 / 128.0;

/// Bounds the work on a hopeless case.
const MAX_LEAPS: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    /// Moves the points least, and gives up at the first failure.
    Hasty,
    /// Moves the points least.
    Nearest,
    /// Changes the curves' shapes least, so that a moving side pushes the others ahead of it.
    KeepingShape,
}

impl System {
    /// The nearest values that meet `equations` with every curve the right way round.
    pub fn solution(&self, equations: &[Equation]) -> Result<Vec<f64>, Failure> {
        match self.approach(equations, &[], Manner::Nearest) {
            (_, Err(Failure::Unmet)) => {
                let (values, outcome) = self.approach(equations, &[], Manner::KeepingShape);
                outcome.map(|()| values)
            }
            (values, outcome) => outcome.map(|()| values),
        }
    }

    /// The values as far along the way as it could get, and whether that is all the way.
    pub fn approach(&self, equations: &[Equation], wishes: &[Wish], manner: Manner) -> (Vec<f64>, Result<(), Failure>) {
        let steps = equations.iter().map(|equation| equation.steps_needed(&self.values)).fold(1.0, f64::max);
        let longest = 1.0 / steps.ceil().min(16.0);
        let (mut values, mut done, mut step) = (self.values.clone(), 0.0, longest);
        for _ in 0..MAX_LEAPS {
            let share = if done + step > 1.0 - 1e-9 { 1.0 } else { done + step };
            let staged: Vec<Equation> =
                equations.iter().map(|equation| equation.part_way(&self.values, share)).collect();
            let mut staged_wishes: Vec<Wish> = wishes.iter().map(|wish| self.wish_part_way(wish, share)).collect();
            if manner == Manner::KeepingShape {
                staged_wishes.extend(self.springs(&values));
            }
            let mut next = values.clone();
            match self.settle(&staged, &staged_wishes, &mut next) {
                Err(Failure::TooLarge) => return (values, Err(Failure::TooLarge)),
                Ok(()) if self.is_mild(&values, &next) => {
                    if share == 1.0 {
                        return (next, Ok(()));
                    }
                    (values, done, step) = (next, share, (step * 1.5).min(longest));
                }
                _ if manner == Manner::Hasty || share - done <= SMALLEST_STEP => break,
                _ => step = (share - done) / 2.0,
            }
        }
        (values, Err(Failure::Unmet))
    }

    /// A pulled point goes in a straight line.
    fn wish_part_way(&self, &(wish, weight): &Wish, share: f64) -> Wish {
        match wish {
            Equation::Gap(a, b, gap) => (Equation::Gap(a, b, gap + wish.miss(&self.values) * (1.0 - share)), weight),
            _ => (wish.part_way(&self.values, share), weight),
        }
    }

    /// Short curves are stiffer, so that a squeeze is shared out in proportion to length.
    fn springs(&self, values: &[f64]) -> Vec<Wish> {
        const STIFFEST: f64 = 0.02;
        let mut springs = Vec::new();
        for [a, b] in self.spokes().filter(|[a, _]| !self.fixed[*a]) {
            let span = span(values, [a, b]);
            springs.extend([0, 1].map(|axis| (Equation::Gap(a + axis, b + axis, span[axis]), span.norm())));
        }
        let radii = self.slots.iter().filter_map(|slots| slots.round).filter(|round| !self.fixed[round.radius]);
        springs.extend(radii.map(|round| (Equation::Radius(round.radius, values[round.radius]), values[round.radius])));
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
