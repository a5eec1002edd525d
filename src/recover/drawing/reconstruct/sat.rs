//! Boolean formulas on a SAT solver, in Tseitin's encoding (1968), with weighted soft clauses.

use crate::support::effort::{Effort, StepPrice};
use crate::support::error::Result;
pub use batsat::Lit;
use batsat::{BasicSolver, SolverInterface, lbool};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct SatSolver {
    solver: BasicSolver,
    pub never: Lit,
    ands: FxHashMap<[Lit; 2], Lit>,
    xors: FxHashMap<[Lit; 2], Lit>,
}

impl SatSolver {
    pub fn new() -> Self {
        let mut solver = BasicSolver::default();
        let never = Lit::new(solver.new_var_default(), true);
        let mut sat = Self { solver, never, ands: Default::default(), xors: Default::default() };
        sat.require([!never]);
        sat
    }

    pub fn unknown(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// At least one of these must hold.
    pub fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        StepPrice::CLAUSE.count(1);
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
            for clause in [[!one, a, b], [!one, !a, !b], [one, !a, b], [one, a, !b]] {
                self.require(clause);
            }
            self.xors.insert([a, b], one);
            one
        })
    }

    pub fn allows(&mut self, assumed: &[Lit]) -> bool {
        let before = self.solver.num_propagations();
        let answer = self.solver.solve_limited(assumed);
        StepPrice::PROPAGATION.count((self.solver.num_propagations() - before) as usize);
        answer == lbool::TRUE
    }

    /// In the answer that was found last.
    pub fn holds(&self, lit: Lit) -> bool {
        self.solver.value_lit(lit) == lbool::TRUE
    }

    /// The assumptions that the last refusal rests on.
    pub fn unsat_core(&self) -> FxHashSet<Lit> {
        self.solver.unsat_core().iter().map(|lit| !*lit).collect()
    }

    /// Requires as much weight of `soft` as it readily can, and gives the weight that it could not.
    pub fn satisfy_most(&mut self, soft: FxHashMap<Lit, f64>, effort: &Effort) -> Result<f64> {
        let mut soft: Vec<(Lit, f64)> = soft.into_iter().collect();
        soft.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        // The local-ratio rule (Bar-Yehuda and Even 1985): each core costs all in it what its weakest has left.
        let mut standing = soft.clone();
        standing.retain(|(clause, _)| self.solver.value_lvl_0(*clause) == lbool::UNDEF);
        while !self.allows(&standing.iter().map(|(clause, _)| *clause).collect::<Vec<_>>()) {
            effort.check()?;
            let unsat_core = self.unsat_core();
            let weights = standing.iter().filter(|(clause, _)| unsat_core.contains(clause)).map(|(_, weight)| *weight);
            let Some(least) = weights.reduce(f64::min) else { return Ok(f64::INFINITY) };
            standing.retain_mut(|(clause, weight)| {
                *weight -= if unsat_core.contains(clause) { least } else { 0.0 };
                *weight > 0.0
            });
        }
        standing.into_iter().for_each(|(clause, _)| self.require([clause]));
        let mut refused = 0.0;
        let satisfied = |sat: &Self| Vec::from_iter(soft.iter().map(|(clause, _)| sat.holds(*clause)));
        let mut is_satisfied = satisfied(self);
        for (place, (clause, weight)) in soft.iter().enumerate() {
            effort.check()?;
            if !is_satisfied[place] && self.solver.value_lvl_0(*clause) != lbool::FALSE && self.allows(&[*clause]) {
                is_satisfied = satisfied(self);
            }
            if is_satisfied[place] {
                self.require([*clause]);
            } else {
                refused += weight;
            }
        }
        Ok(refused)
    }
}
