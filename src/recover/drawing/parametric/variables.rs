//! A variable for each size that the drawing gives, and a formula for each parameter that follows from them.

use super::linear::{LinearForm, LinearSystem, Precedence};
use super::matching::GivenSize;
use crate::geometry::{SAME_POINT, Value, Vector3, rounded};
use crate::history::{History, Variable};
use crate::support::error::Result;
use std::collections::HashMap;

/// Whether a dimension drives the model.
#[derive(Clone, PartialEq)]
pub enum DimensionRole {
    /// Through this variable.
    Drives(String),
    /// Other dimensions give it already.
    Follows,
    /// No parameter gives it.
    Loose,
}

/// Of dimensions that give one another, overall sizes drive first, and those with invariants last.
/// A variable is `width` for the whole part's, which is of `size`, and `width1` and onwards for others.
pub fn drive(claims: &[&GivenSize], size: Vector3, system: &mut LinearSystem) -> Vec<DimensionRole> {
    let is_overall = |claim: &GivenSize| {
        claim.middle.as_ref().is_some_and(|(axis, _)| (claim.size.number - size[*axis]).abs() < SAME_POINT)
    };
    let mut order: Vec<usize> = (0..claims.len()).collect();
    order.sort_by_key(|&index| (!is_overall(claims[index]), !claims[index].invariants.is_empty()));
    let (mut roles, mut counts) = (vec![DimensionRole::Loose; claims.len()], HashMap::new());
    for (index, claim) in order.into_iter().map(|index| (index, claims[index])) {
        roles[index] = role_of(claim, system, || {
            let first = usize::from(!is_overall(claim));
            let count = *counts.entry(claim.stem).and_modify(|count| *count += 1).or_insert(first);
            if count == 0 { claim.stem.into() } else { format!("{}{count}", claim.stem) }
        });
    }
    roles
}

fn role_of(claim: &GivenSize, system: &mut LinearSystem, next_name: impl FnOnce() -> String) -> DimensionRole {
    let form = &claim.size.form;
    if claim.invariants.iter().chain([form]).any(|form| system.rank_of(form) == Some(Precedence::Outcome)) {
        return DimensionRole::Loose;
    }
    claim.invariants.iter().for_each(|invariant| system.hold(invariant));
    match system.rank_of(form) {
        Some(Precedence::Parameter(_)) => {
            let name = next_name();
            let variable = system.enter(name.clone(), rounded(claim.size.number, 10), Precedence::Variable);
            system.equate(form, &variable);
            DimensionRole::Drives(name)
        }
        Some(Precedence::Variable) => {
            let same = system.resolved(form).sole().map(|unknown| &system.unknowns[unknown]);
            let same = same.filter(|it| it.sum.is_none() && (it.number - claim.size.number).abs() < SAME_POINT);
            same.map_or(DimensionRole::Follows, |variable| DimensionRole::Drives(variable.name.clone()))
        }
        _ => DimensionRole::Loose,
    }
}

/// Gives the history its variables and formulas. Returns the parameters that nothing gives.
pub fn write(system: &mut LinearSystem, history: &mut History) -> Result<Vec<String>> {
    let (mut formulas, mut free, mut cited) = (HashMap::new(), Vec::new(), Vec::new());
    let mut parameters: Vec<usize> =
        (0..system.unknowns.len()).filter(|&it| matches!(system.unknowns[it].rank, Precedence::Parameter(_))).collect();
    parameters.sort_by_key(|&index| system.unknowns[index].rank);
    for index in parameters {
        let form = system.resolved(&LinearForm::of(index));
        let unknown = &system.unknowns[index];
        if form.sole() == Some(index) {
            free.push(unknown.name.clone());
        } else {
            formulas.insert(unknown.name.clone(), system.value(unknown.number, &form));
            cited.extend(form.unknowns());
        }
    }
    let mut is_cited = vec![false; system.unknowns.len()];
    while let Some(index) = cited.pop() {
        if !std::mem::replace(&mut is_cited[index], true) {
            cited.extend(system.unknowns[index].sum.iter().flat_map(LinearForm::unknowns));
        }
    }
    let variables = system.unknowns.iter().zip(is_cited).filter(|(it, _)| it.rank == Precedence::Variable);
    for (unknown, _) in variables.filter(|(it, is_cited)| *is_cited || it.sum.is_none()) {
        let value = unknown.sum.as_ref().map_or(Value::from(unknown.number), |sum| system.value(unknown.number, sum));
        history.variables.push(Variable { name: unknown.name.clone(), value });
    }
    for feature in &mut history.features {
        for (name, value) in feature.parameters_mut() {
            if let Some(formula) = formulas.remove(&name) {
                *value = formula;
            }
        }
    }
    history.evaluate()?;
    Ok(free)
}
