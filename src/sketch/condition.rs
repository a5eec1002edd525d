//! Trying things out on a sketch: conditions that hold for one solve and are not kept.

use super::cluster::tidied;
use super::continuation::StepPolicy;
use super::lower::Lowering;
use super::rank::Echelon;
use super::system::{Premise, System};
use super::{Measure, Sketch, Spot};

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// How far `to` lies beyond `from` along x (axis 0) or y (axis 1).
    Gap {
        axis: usize,
        from: Spot,
        to: Spot,
        mm: f64,
    },
    Heading {
        line: String,
        radians: f64,
    },
    Size(Measure, f64),
}

impl Sketch {
    /// Solves with `conditions` too, if that is easy. Otherwise it changes nothing and spends no time on why.
    pub fn try_solve(&mut self, conditions: &[Condition]) -> bool {
        let Ok(mut system) = System::of(self, conditions) else { return false };
        let (values, Ok(())) = system.continue_to(&system.equations, &[], StepPolicy::Once) else { return false };
        system.values = values;
        system.write_to(self);
        true
    }

    /// Whether the constraints, the dimensions and `conditions` leave free what `wanted` would settle.
    pub fn is_open_to_choice(&self, conditions: &[Condition], wanted: &Condition) -> bool {
        let Ok(lowering) = Lowering::of(self, conditions) else { return false };
        let mut echelon = Echelon::of(&lowering.system, |_| true);
        lowering
            .condition(wanted)
            .is_ok_and(|equation| echelon.add(&equation, Premise::Condition(conditions.len())).is_none())
    }

    /// Clears rounding errors from the last digits of coordinates, if the sketch stays solved.
    pub fn tidy(&mut self) {
        let Ok(mut system) = System::of(self, &[]) else { return };
        let mut values: Vec<f64> = system
            .values
            .iter()
            .zip(&system.fixed)
            .map(|(&value, &fixed)| if fixed { value } else { tidied(value) })
            .collect();
        if system.solve_near(&system.equations, &[], &mut values).is_ok() {
            system.values = values;
            system.write_to(self);
        }
    }

    /// Removes each constraint from index `first` on that those before it imply, wholly or in part.
    pub fn drop_redundant(&mut self, first: usize) {
        let Ok(system) = System::of(self, &[]) else { return };
        let mut echelon = Echelon::of(&system, |premise| !matches!(premise, Premise::Constraint(i) if i >= first));
        let mut index = 0;
        self.constraints.retain(|_| {
            let rank = echelon.rank();
            let keep = index < first || echelon.add_premise(Premise::Constraint(index)).0 == 0;
            if !keep {
                echelon.truncate(rank);
            }
            index += 1;
            keep
        });
    }
}
