//! Trying things out on a sketch: conditions that hold for one solve and are not kept.

use super::approach::Manner;
use super::lower::Lowering;
use super::rank::Echelon;
use super::settle::tidied;
use super::system::{Source, System};
use super::{Measure, Sketch, Spot};

#[derive(Clone, Debug, PartialEq)]
pub enum Hold {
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
    /// Solves with `holds` too, if that is easy. Otherwise it changes nothing and spends no time on why.
    pub fn try_solve(&mut self, holds: &[Hold]) -> bool {
        let Ok(mut system) = System::of(self, holds) else { return false };
        let (values, Ok(())) = system.approach(&system.equations, &[], Manner::Hasty) else { return false };
        system.values = values;
        system.write_to(self);
        true
    }

    /// Whether the constraints, the dimensions and `holds` leave free what `wanted` would settle.
    pub fn is_open_to_choice(&self, holds: &[Hold], wanted: &Hold) -> bool {
        let Ok(lowering) = Lowering::of(self, holds) else { return false };
        let mut echelon = Echelon::of(&lowering.system, |_| true);
        lowering.hold(wanted).is_ok_and(|equation| echelon.add(&equation, Source::Hold(holds.len())).is_none())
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
        if system.settle(&system.equations, &[], &mut values).is_ok() {
            system.values = values;
            system.write_to(self);
        }
    }

    /// Removes each constraint from index `first` on that those before it imply, wholly or in part.
    pub fn drop_redundant(&mut self, first: usize) {
        let Ok(system) = System::of(self, &[]) else { return };
        let mut echelon = Echelon::of(&system, |source| !matches!(source, Source::Constraint(i) if i >= first));
        let mut index = 0;
        self.constraints.retain(|_| {
            let rank = echelon.rank();
            let keep = index < first || echelon.add_source(Source::Constraint(index)).0 == 0;
            if !keep {
                echelon.truncate(rank);
            }
            index += 1;
            keep
        });
    }
}
