//! Making a sketch from another system agree with its own curves.

use super::Sketch;
use super::system::{Premise, System};
use crate::geometry::SAME_POINT;
use std::collections::BTreeSet;

impl Sketch {
    /// Removes the constraints and dimensions that the curves do not meet as they lie, and counts them.
    pub fn remove_unmet(&mut self) -> usize {
        let Ok(system) = System::of(self, &[]) else { return 0 };
        let missed =
            system.equations.iter().zip(&system.premises).filter(|it| it.0.residual(&system.values).abs() > SAME_POINT);
        let unmet = BTreeSet::from_iter(missed.map(|it| *it.1).filter(|it| *it != Premise::Shape));
        for premise in unmet.iter().rev() {
            match *premise {
                Premise::Constraint(index) => drop(self.constraints.remove(index)),
                Premise::Dimension(index) => drop(self.dimensions.remove(index)),
                Premise::Shape | Premise::Condition(_) => {}
            }
        }
        unmet.len()
    }
}
