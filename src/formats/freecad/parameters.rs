//! Where each parameter lives in FreeCAD, and formulas as its expressions.
//!
//! A value lives in its feature. FreeCAD allows no cycle among objects, even through different properties, so one
//! that is cited before its feature exists lives in the spreadsheet instead, with the user's own parameters.

use crate::formats::notation::{Binding, Notation};
use crate::formats::plan::Parameter;
use crate::formats::python::{Code, number};
use crate::history::Expression;
use crate::support::error::{Error, Result};
use std::collections::HashSet;

/// FreeCAD binds signs and powers in its own way, so every compound operand is bracketed.
const NOTATION: Notation =
    Notation { number, functions: &[], separator: "; ", power: "pow", sign: Binding::Sum, bare_operand: Binding::Atom };

/// Which object holds each parameter.
#[derive(Default)]
pub struct Homes<'a> {
    all: &'a [Parameter],
    in_sheet: HashSet<String>,
    in_features: HashSet<String>,
    /// Those of the feature being written.
    pending: Vec<String>,
    missing: Vec<String>,
}

impl<'a> Homes<'a> {
    pub fn of(all: &'a [Parameter]) -> Result<Self> {
        let missing = all.iter().filter(|it| it.quantity.is_none()).map(|it| it.name.clone()).collect();
        let mut homes = Self { all, missing, ..Self::default() };
        homes.move_missing_to_sheet()?;
        Ok(homes)
    }

    /// Says whether there were any, and starts again from the first feature.
    pub fn move_missing_to_sheet(&mut self) -> Result<bool> {
        let were_any = !self.missing.is_empty();
        self.in_features.clear();
        while let Some(name) = self.missing.pop() {
            let gone = || Error::new(format!("a formula cites `{name}`, which is gone")).remedy("Change the formula.");
            let parameter = self.all.iter().find(|known| known.name == name).ok_or_else(gone)?;
            if self.in_sheet.insert(name) {
                self.missing.extend(parameter.cited().into_iter().map(String::from));
            }
        }
        Ok(were_any)
    }

    /// The value of a property that is a parameter's home.
    pub fn housed(&mut self, parameter: &Parameter) -> Code {
        if parameter.is_fixed() {
            return Code::length(parameter.number);
        }
        self.formula(parameter).unwrap_or_else(|| Code::number(parameter.number))
    }

    /// The same, where it is more than a number.
    pub fn formula(&mut self, parameter: &Parameter) -> Option<Code> {
        if self.in_sheet.contains(&parameter.name) {
            return Some(code(&Expression::Parameter(parameter.name.clone())));
        }
        let is_missing = |name: &&str| !self.in_sheet.contains(*name) && !self.in_features.contains(*name);
        self.missing.extend(parameter.cited().into_iter().filter(is_missing).map(String::from));
        self.pending.push(parameter.name.clone());
        parameter.formula.as_ref().map(code)
    }

    /// From here on, formulas can cite the values that were housed.
    pub fn end_feature(&mut self) {
        self.in_features.extend(self.pending.drain(..));
    }

    pub fn sheet(&self) -> Option<Code> {
        let cell = |it: &Parameter| (it.name.clone(), it.formula.as_ref().map_or(Code::number(it.number), code));
        let cells = Code::dictionary(self.all.iter().filter(|it| self.in_sheet.contains(&it.name)).map(cell));
        (!self.in_sheet.is_empty()).then(|| Code::call("parameters", [Code::atom("part"), cells]))
    }
}

fn code(formula: &Expression) -> Code {
    let text = Code::text(&NOTATION.spell(formula, &|_| "{}".into()));
    Code::call("Formula", [text].into_iter().chain(formula.parameters().into_iter().map(Code::text)))
}
