//! Boolean formulas, and the satisfying of as many wishes as can be, on a SAT solver.

use crate::support::effort::{Effort, Work};
use crate::support::error::Result;
pub use batsat::Lit;
use batsat::{BasicSolver, SolverInterface, lbool};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Logic {
    solver: BasicSolver,
    pub never: Lit,
    ands: FxHashMap<[Lit; 2], Lit>,
    xors: FxHashMap<[Lit; 2], Lit>,
}

impl Logic {
    pub fn new() -> Self {
        let mut solver = BasicSolver::default();
        let never = Lit::new(solver.new_var_default(), true);
        let mut logic = Self { solver, never, ands: Default::default(), xors: Default::default() };
        logic.require([!never]);
        logic
    }

    pub fn unknown(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// At least one of these must hold.
    pub fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        Work::Clause.count(1);
        self.solver.add_clause_reuse(&mut clause.into_iter().collect());
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        let [a, b] = [a.min(b), a.max(b)];
        if a == self.never || a == !b {
            return self.never;
        }
        if a == !self.never || a == b {
            return b;
        }
        self.ands.get(&[a, b]).copied().unwrap_or_else(|| {
            let both = self.unknown();
            [[!both, a], [!both, b]].into_iter().for_each(|clause| self.require(clause));
            self.require([both, !a, !b]);
            self.ands.insert([a, b], both);
            both
        })
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let [a, b] = [a.min(b), a.max(b)];
        if a.var() == b.var() {
            return if a == b { self.never } else { !self.never };
        }
        if a.var() == self.never.var() {
            return if a == self.never { b } else { !b };
        }
        self.xors.get(&[a, b]).copied().unwrap_or_else(|| {
            let one = self.unknown();
            [[!one, a, b], [!one, !a, !b], [one, !a, b], [one, a, !b]]
                .into_iter()
                .for_each(|clause| self.require(clause));
            self.xors.insert([a, b], one);
            one
        })
    }

    pub fn allows(&mut self, assumed: &[Lit]) -> bool {
        let before = self.solver.num_propagations();
        let answer = self.solver.solve_limited(assumed);
        Work::Propagation.count((self.solver.num_propagations() - before) as usize);
        answer == lbool::TRUE
    }

    /// In the answer that was found last.
    pub fn holds(&self, lit: Lit) -> bool {
        self.solver.value_lit(lit) == lbool::TRUE
    }

    /// The assumptions that the last refusal rests on.
    pub fn at_odds(&self) -> FxHashSet<Lit> {
        self.solver.unsat_core().iter().map(|lit| !*lit).collect()
    }

    /// Requires as much weight of `wishes` as it readily can, and gives the weight that it could not.
    pub fn grant(&mut self, wishes: FxHashMap<Lit, f64>, effort: &Effort) -> Result<f64> {
        let mut wishes: Vec<(Lit, f64)> = wishes.into_iter().collect();
        wishes.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        // Each conflict costs all in it what the weakest has left, so a wish that is in many goes first.
        let mut standing = wishes.clone();
        standing.retain(|(wish, _)| self.solver.value_lvl_0(*wish) == lbool::UNDEF);
        while !self.allows(&standing.iter().map(|(wish, _)| *wish).collect::<Vec<_>>()) {
            effort.check()?;
            let at_odds = self.at_odds();
            let weights = standing.iter().filter(|(wish, _)| at_odds.contains(wish)).map(|(_, weight)| *weight);
            let Some(least) = weights.reduce(f64::min) else { return Ok(f64::INFINITY) };
            standing.retain_mut(|(wish, weight)| {
                *weight -= if at_odds.contains(wish) { least } else { 0.0 };
                *weight > 0.0
            });
        }
        standing.into_iter().for_each(|(wish, _)| self.require([wish]));
        let mut refused = 0.0;
        let granted = |logic: &Self| Vec::from_iter(wishes.iter().map(|(wish, _)| logic.holds(*wish)));
        let mut is_granted = granted(self);
        for (place, (wish, weight)) in wishes.iter().enumerate() {
            effort.check()?;
            if !is_granted[place] && self.solver.value_lvl_0(*wish) != lbool::FALSE && self.allows(&[*wish]) {
                is_granted = granted(self);
            }
            if is_granted[place] {
                self.require([*wish]);
            } else {
                refused += weight;
            }
        }
        Ok(refused)
    }
}
