//! Finding the few constraints and dimensions that are at odds in a sketch that cannot be solved.

use super::cluster::is_met;
use super::equation::Equation;
use super::rank::Echelon;
use super::system::{Premise, System};
use super::{Constraint, Role, Sketch, Spot};
use std::collections::BTreeSet;

/// The search gives up narrowing after trying so many equations in all, a second or so of work.
const EFFORT: usize = 12_000;

struct QuickXplain<'a> {
    system: &'a System,
    effort: usize,
}

impl Sketch {
    /// A set that cannot be met, with none to spare. That curves meet at their ends goes without saying.
    pub(super) fn minimal_conflict(&self, system: &System) -> Vec<Premise> {
        let mut search = QuickXplain { system, effort: 0 };
        let is_joint = |premise: &Premise| match premise {
            Premise::Constraint(index) => self.is_joint(&self.constraints[*index]),
            _ => false,
        };
        let premises: BTreeSet<Premise> = system.premises.iter().copied().filter(|s| *s != Premise::Shape).collect();
        let (joints, rules): (Vec<Premise>, Vec<Premise>) = premises.into_iter().partition(is_joint);
        if search.fails(&joints) {
            return if search.fails(&[]) { Vec::new() } else { search.narrow(&[], &joints) };
        }
        // Most conflicts show in the derivatives alone, which spares trying the whole sketch over and over.
        let pairs = system.equations.iter().zip(&system.premises);
        let unmet: BTreeSet<Premise> = pairs.filter(|(e, _)| !is_met(e, &system.values)).map(|(_, s)| *s).collect();
        let mut echelon = Echelon::of(system, |premise| !unmet.contains(&premise));
        let mut suspects = unmet.clone();
        unmet.iter().for_each(|premise| suspects.extend(echelon.add_premise(*premise).1));
        let (likely, unlikely): (Vec<Premise>, Vec<Premise>) = rules.iter().partition(|rule| suspects.contains(rule));
        let enough = search.fails(&[&joints[..], &likely].concat());
        let mut conflict = search.narrow(&joints, &if enough { likely } else { [likely, unlikely].concat() });
        conflict.sort();
        conflict
    }

    /// Whether the constraint only keeps two of the sketch's own curves joined where they now meet.
    pub(super) fn is_joint(&self, constraint: &Constraint) -> bool {
        let Constraint::Coincident(a, b) = constraint else { return false };
        let is_own =
            |spot: &Spot| spot.element().and_then(|name| self.element(name)).is_some_and(|e| e.role != Role::Reference);
        is_own(a) && is_own(b) && self.position(a) == self.position(b)
    }
}

impl QuickXplain<'_> {
    fn fails(&mut self, premises: &[Premise]) -> bool {
        let chosen: BTreeSet<&Premise> = premises.iter().chain([&Premise::Shape]).collect();
        let pairs = self.system.equations.iter().zip(&self.system.premises);
        let equations: Vec<Equation> = pairs.filter(|(_, premise)| chosen.contains(premise)).map(|(e, _)| *e).collect();
        self.effort += equations.len();
        self.system.solution(&equations).is_err()
    }

    /// QuickXplain (Junker 2004). `given` can be met, but not with all the `suspects`.
    fn narrow(&mut self, given: &[Premise], suspects: &[Premise]) -> Vec<Premise> {
        if suspects.len() <= 1 || self.effort > EFFORT {
            return suspects.to_vec();
        }
        let (first, second) = suspects.split_at(suspects.len() / 2);
        let with_first = [given, first].concat();
        if self.fails(&with_first) {
            return self.narrow(given, first);
        }
        let of_second = self.narrow(&with_first, second);
        let with_second = [given, &of_second].concat();
        if self.fails(&with_second) { of_second } else { [self.narrow(&with_second, first), of_second].concat() }
    }
}
