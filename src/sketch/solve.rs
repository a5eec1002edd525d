//! Solving a sketch, and adding constraints and dimensions to it.

use super::cluster::{MAX_VARIABLES, SolveFailure, is_met};
use super::equation::Equation;
use super::rank::Echelon;
use super::system::{Premise, System};
use super::{Constraint, Dimension, Measure, Role, Sketch, serial_of};
use crate::geometry::{Curve, SAME_POINT, SOLVED, rounded};
use crate::support::error::{Error, Result};

impl Sketch {
    /// Meets every constraint and dimension by moving the curves least. After an error nothing has changed.
    pub fn solve(&mut self) -> Result<()> {
        self.solve_or(Self::refusal)
    }

    /// Likewise, without the search for the rules that conflict, which takes many more solves.
    pub fn solve_hastily(&mut self) -> Result<()> {
        self.solve_or(|_, _, _| Error::new("its constraints and dimensions cannot hold together").remedy("Change one."))
    }

    fn solve_or(&mut self, refusal: fn(&Self, &System, SolveFailure) -> Error) -> Result<()> {
        if self.recheck(Self::is_solved) {
            return Ok(());
        }
        let mut solved = self.clone();
        solved.centre_arcs();
        // An angle is read from where its lines cross, which solving can move past the middle of one.
        for _ in 0..3 {
            let mut system = System::of(&solved, &[])?;
            system.values = system.solution(&system.equations).map_err(|failure| refusal(&solved, &system, failure))?;
            system.write_to(&mut solved);
            let has_angles = self.dimensions.iter().any(|dimension| matches!(dimension.measure, Measure::Angle(..)));
            if !has_angles || solved.angles_hold() {
                *self = solved;
                return Ok(());
            }
        }
        Err(Error::new("the angles cannot be met without moving where their lines cross")
            .remedy("Try a smaller change."))
    }

    /// Adds a constraint and solves, unless the others already imply it or rule it out.
    pub fn constrain(&mut self, constraint: Constraint) -> Result<()> {
        let mut changed = self.clone();
        let subject = format!("\"{constraint}\"");
        changed.constraints.push(constraint);
        changed.solve()?;
        changed.check_is_new(Premise::Constraint(self.constraints.len()), &subject)?;
        *self = changed;
        Ok(())
    }

    /// Adds a dimension at its present value, unless that is fixed already, and returns its name.
    pub fn dimension(&mut self, measure: Measure) -> Result<String> {
        let mut changed = self.clone();
        changed.solve()?;
        let name = self.name_for(&measure);
        // What cannot be measured is refused below, with the reason, whatever number it has.
        let (subject, value) = (measure.to_string(), changed.measured(&measure).unwrap_or(1.0).into());
        changed.dimensions.push(Dimension { name: name.clone(), measure, value, label: None });
        changed.check_is_new(Premise::Dimension(self.dimensions.len()), &subject)?;
        *self = changed;
        Ok(name)
    }

    /// Adds, in order and at their present values, those of `measures` that nothing before them fixes.
    pub fn dimension_all(&mut self, measures: Vec<Measure>) {
        let (first, mut all) = (self.dimensions.len(), self.clone());
        all.dimensions.extend(measures.into_iter().filter_map(|measure| {
            let value = rounded(self.measured(&measure)?, 10).into();
            Some(Dimension { name: String::new(), measure, value, label: None })
        }));
        let Ok(system) = System::of(&all, &[]) else { return };
        let mut echelon = Echelon::of(&system, |premise| !matches!(premise, Premise::Dimension(i) if i >= first));
        for (index, dimension) in all.dimensions.into_iter().enumerate().skip(first) {
            if echelon.add_premise(Premise::Dimension(index)).0 == 0 {
                self.dimensions.push(Dimension { name: self.name_for(&dimension.measure), ..dimension });
            }
        }
    }

    pub(super) fn name_for(&self, measure: &Measure) -> String {
        let stem = measure.stem();
        let taken = self.dimensions.iter().filter(|dimension| dimension.name.starts_with(stem));
        format!("{stem}{}", taken.map(|dimension| serial_of(&dimension.name)).max().unwrap_or(0) + 1)
    }

    pub(super) fn is_solved(&self) -> bool {
        let Ok(system) = System::of(self, &[]) else { return false };
        system.equations.iter().zip(&system.premises).all(|(equation, premise)| match (equation, premise) {
            (Equation::Same(a, b), Premise::Constraint(i))
                if matches!(self.constraints[*i], Constraint::Coincident(..)) =>
            {
                system.values[*a] == system.values[*b]
            }
            _ => is_met(equation, &system.values),
        })
    }

    fn angles_hold(&self) -> bool {
        const DEGREES: f64 = 1e-3;
        let mut angles = self.dimensions.iter().filter(|dimension| matches!(dimension.measure, Measure::Angle(..)));
        angles.all(|angle| self.measured(&angle.measure).is_some_and(|now| (now - angle.value.number).abs() < DEGREES))
    }

    /// Mends arcs from files of few decimals at their centres, since other curves may meet their ends unconstrained.
    fn centre_arcs(&mut self) {
        for element in self.elements.iter_mut().filter(|element| element.role != Role::Reference) {
            if let Curve::Arc { centre, start, end } = &mut element.curve
                && let Some(chord) = (*end - *start).try_normalize(SAME_POINT)
            {
                let fault = ((*start - *centre).norm() - (*end - *centre).norm()).abs();
                let shift = (start.lerp(end, 0.5) - *centre).dot(&chord);
                if fault > SOLVED && shift.abs() < 20.0 * fault {
                    *centre += chord * shift;
                }
            }
        }
    }

    fn check_is_new(&self, premise: Premise, subject: &str) -> Result<()> {
        let system = System::of(self, &[])?;
        let mut echelon = Echelon::of(&system, |other| other != premise);
        let rank = echelon.rank();
        let (_, causes) = echelon.add_premise(premise);
        if echelon.rank() > rank {
            return Ok(());
        }
        Err(match self.listed(causes) {
            Some(causes) => Error::new(format!("{subject} already follows from {causes}"))
                .remedy("Change or remove one of those instead."),
            None => Error::new(format!("{subject} is settled already, by the curves themselves or the model's edges"))
                .remedy("Choose curves that can move."),
        })
    }

    pub(super) fn refusal(&self, system: &System, failure: SolveFailure) -> Error {
        if failure == SolveFailure::TooLarge {
            return Error::new(format!("more than {MAX_VARIABLES} coordinates depend on one another"))
                .remedy("Split the sketch, or remove some constraints.");
        }
        let conflict = self.minimal_conflict(system);
        let several = conflict.len() > 1;
        match self.listed(conflict) {
            Some(list) if several => {
                Error::new(format!("{list} cannot hold together")).remedy("Change or remove one of them.")
            }
            Some(one) => Error::new(format!("{one} cannot hold without collapsing a curve or moving a model edge"))
                .remedy("Change or remove it."),
            None => Error::new("an arc's ends are not on one circle").remedy("Draw the arc again."),
        }
    }
}
