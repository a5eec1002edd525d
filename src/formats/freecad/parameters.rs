//! Where each parameter lives in FreeCAD, and formulas as its expressions.
//!
//! A value lives in its feature. FreeCAD allows no cycle among objects, even through different properties, so one
//! that is cited before its feature exists lives in the spreadsheet instead, with the user's own parameters.

use crate::formats::cadquery::python::{Code, number};
use crate::geometry::Value;
use crate::history::{Expression, Function, History};
use crate::support::error::{Error, Result};
use std::collections::HashSet;

pub struct Parameters {
    all: Vec<(String, Value)>,
    in_sheet: HashSet<String>,
    in_features: HashSet<String>,
    /// Those of the feature being written.
    pending: Vec<String>,
    missing: Vec<String>,
}

impl Parameters {
    pub fn of(history: &History) -> Result<Self> {
        let mut all: Vec<_> = history.variables.iter().map(|it| (it.name.clone(), it.value.clone())).collect();
        let missing = all.iter().map(|(name, _)| name.clone()).collect();
        if history.parameters().iter().any(|(_, value)| value.formula.is_some()) {
            for feature in &history.features {
                let mut operation = feature.operation.clone();
                let values = operation.values_mut().into_iter();
                all.extend(values.map(|(name, value)| (format!("{}.{name}", feature.name), value.clone())));
            }
        }
        let mut parameters =
            Self { all, in_sheet: HashSet::new(), in_features: HashSet::new(), pending: Vec::new(), missing };
        parameters.move_missing_to_sheet()?;
        Ok(parameters)
    }

    /// Says whether there were any, and starts again from the first feature.
    pub fn move_missing_to_sheet(&mut self) -> Result<bool> {
        let were_any = !self.missing.is_empty();
        self.in_features.clear();
        while let Some(name) = self.missing.pop() {
            let gone = || Error::new(format!("a formula cites `{name}`, which is gone")).remedy("Change the formula.");
            let (_, value) = self.all.iter().find(|(known, _)| *known == name).ok_or_else(gone)?;
            if self.in_sheet.insert(name) {
                self.missing.extend(parsed(value)?.iter().flat_map(Expression::parameters).map(String::from));
            }
        }
        Ok(were_any)
    }

    /// The value of a property that is a parameter's home.
    pub fn housed(&mut self, name: String, value: &Value) -> Result<Code> {
        let formula = self.formula(name, value)?;
        Ok(formula.unwrap_or_else(|| Code::atom(number(value.number))))
    }

    /// The same, where it is more than a number.
    pub fn formula(&mut self, name: String, value: &Value) -> Result<Option<Code>> {
        if self.in_sheet.contains(&name) {
            return Ok(Some(self.citing(name)));
        }
        self.pending.push(name);
        Ok(parsed(value)?.map(|formula| self.noted(&formula)))
    }

    fn citing(&mut self, name: String) -> Code {
        self.noted(&Expression::Parameter(name))
    }

    /// From here on, formulas can cite the values that were housed.
    pub fn end_feature(&mut self) {
        self.in_features.extend(self.pending.drain(..));
    }

    pub fn sheet(&self) -> Result<Option<Code>> {
        let mut cells = Vec::new();
        for (name, value) in self.all.iter().filter(|(name, _)| self.in_sheet.contains(name)) {
            cells.push((name.clone(), parsed(value)?.map_or_else(|| Code::atom(number(value.number)), |it| code(&it))));
        }
        Ok((!cells.is_empty()).then(|| Code::call("parameters", [Code::atom("part"), Code::dictionary(cells)])))
    }

    fn noted(&mut self, formula: &Expression) -> Code {
        let is_missing = |name: &&str| !self.in_sheet.contains(*name) && !self.in_features.contains(*name);
        self.missing.extend(formula.parameters().into_iter().filter(is_missing).map(String::from));
        code(formula)
    }
}

fn parsed(value: &Value) -> Result<Option<Expression>> {
    value.formula.as_deref().map(str::parse).transpose()
}

fn code(formula: &Expression) -> Code {
    let cited = formula.parameters().into_iter().map(Code::text);
    Code::call("Formula", [Code::text(&spelled(formula))].into_iter().chain(cited))
}

/// FreeCAD binds signs and powers in its own way, so every compound operand is bracketed.
fn spelled(formula: &Expression) -> String {
    let operand = |inner: &Expression| match inner {
        Expression::Binary(_, '^', _) | Expression::Call(..) | Expression::Parameter(_) => spelled(inner),
        Expression::Number(value) if *value >= 0.0 => spelled(inner),
        _ => format!("({})", spelled(inner)),
    };
    match formula {
        Expression::Number(value) => number(*value),
        Expression::Parameter(_) => "{}".into(),
        Expression::Negated(inner) => format!("-{}", operand(inner)),
        Expression::Binary(left, '^', right) => format!("pow({}; {})", spelled(left), spelled(right)),
        Expression::Binary(left, operator, right) => format!("{} {operator} {}", operand(left), operand(right)),
        Expression::Call(function, arguments) => {
            let name = match function {
                Function::Sin => "sin",
                Function::Cos => "cos",
                Function::Tan => "tan",
                Function::Sqrt => "sqrt",
                Function::Abs => "abs",
                Function::Min => "min",
                Function::Max => "max",
            };
            format!("{name}({})", arguments.iter().map(spelled).collect::<Vec<_>>().join("; "))
        }
    }
}
