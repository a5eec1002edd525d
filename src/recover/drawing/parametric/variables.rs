//! A variable for each size that the drawing gives, and a formula for each parameter that follows from them.

use super::claims::Claim;
use super::ledger::{Form, Ledger, Rank};
use crate::geometry::{SAME_POINT, Value, Vector3, rounded};
use crate::history::{History, Variable};
use crate::support::error::Result;
use std::collections::HashMap;

#[derive(Clone, PartialEq)]
pub enum Standing {
    /// Through this variable.
    Drives(String),
    /// Other dimensions give it already.
    Follows,
    /// No parameter gives it.
    Loose,
}

pub struct Variables {
    /// The part's.
    size: Vector3,
    counts: HashMap<&'static str, usize>,
}

impl Variables {
    pub fn new(size: Vector3) -> Self {
        Self { size, counts: HashMap::new() }
    }

    /// Of dimensions that give one another, overall sizes drive first, and those with provisos last.
    pub fn drive(&mut self, claims: &[&Claim], ledger: &mut Ledger) -> Vec<Standing> {
        let mut order: Vec<usize> = (0..claims.len()).collect();
        order.sort_by_key(|&index| (!self.is_overall(claims[index]), !claims[index].provisos.is_empty()));
        let mut standings = vec![Standing::Loose; claims.len()];
        order.into_iter().for_each(|index| standings[index] = self.standing(claims[index], ledger));
        standings
    }

    fn is_overall(&self, claim: &Claim) -> bool {
        claim.middle.as_ref().is_some_and(|(axis, _)| (claim.size.number - self.size[*axis]).abs() < SAME_POINT)
    }

    fn standing(&mut self, claim: &Claim, ledger: &mut Ledger) -> Standing {
        let form = &claim.size.form;
        if claim.provisos.iter().chain([form]).any(|form| ledger.rank_of(form) == Some(Rank::Outcome)) {
            return Standing::Loose;
        }
        claim.provisos.iter().for_each(|proviso| ledger.hold(proviso));
        match ledger.rank_of(form) {
            Some(Rank::Parameter(_)) => {
                let name = self.name(claim);
                let variable = ledger.enter(name.clone(), rounded(claim.size.number, 10), Rank::Variable);
                ledger.equate(form, &variable);
                Standing::Drives(name)
            }
            Some(Rank::Variable) => {
                let same = ledger.resolved(form).sole().map(|entry| &ledger.entries[entry]);
                let same = same.filter(|it| it.sum.is_none() && (it.number - claim.size.number).abs() < SAME_POINT);
                same.map_or(Standing::Follows, |variable| Standing::Drives(variable.name.clone()))
            }
            _ => Standing::Loose,
        }
    }

    /// `width` for the whole part's, and `width1` and onwards for others.
    fn name(&mut self, claim: &Claim) -> String {
        if self.is_overall(claim) && !self.counts.contains_key(claim.stem) {
            self.counts.insert(claim.stem, 0);
            return claim.stem.into();
        }
        let count = self.counts.entry(claim.stem).or_default();
        *count += 1;
        format!("{}{count}", claim.stem)
    }
}

/// Gives the history its variables and formulas. Returns the parameters that nothing gives.
pub fn write(ledger: &mut Ledger, history: &mut History) -> Result<Vec<String>> {
    let (mut formulas, mut free, mut cited) = (HashMap::new(), Vec::new(), Vec::new());
    let mut parameters: Vec<usize> =
        (0..ledger.entries.len()).filter(|&it| matches!(ledger.entries[it].rank, Rank::Parameter(_))).collect();
    parameters.sort_by_key(|&index| ledger.entries[index].rank);
    for index in parameters {
        let form = ledger.resolved(&Form::of(index));
        let entry = &ledger.entries[index];
        if form.sole() == Some(index) {
            free.push(entry.name.clone());
        } else {
            formulas.insert(entry.name.clone(), ledger.value(entry.number, &form));
            cited.extend(form.entries());
        }
    }
    let mut is_cited = vec![false; ledger.entries.len()];
    while let Some(index) = cited.pop() {
        if !std::mem::replace(&mut is_cited[index], true) {
            cited.extend(ledger.entries[index].sum.iter().flat_map(Form::entries));
        }
    }
    for (entry, _) in ledger
        .entries
        .iter()
        .zip(is_cited)
        .filter(|(it, is_cited)| it.rank == Rank::Variable && (*is_cited || it.sum.is_none()))
    {
        let value = entry.sum.as_ref().map_or(Value::from(entry.number), |sum| ledger.value(entry.number, sum));
        history.variables.push(Variable { name: entry.name.clone(), value });
    }
    for feature in &mut history.features {
        for (name, value) in feature.operation.values_mut() {
            if let Some(formula) = formulas.remove(&format!("{}.{name}", feature.name)) {
                *value = formula;
            }
        }
    }
    history.evaluate()?;
    Ok(free)
}
