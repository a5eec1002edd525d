//! A number together with the Inkform formula that gives it. Units are applied, so all is in millimetres and degrees.

use crate::geometry::{Value, rounded};
use crate::history::formula_citing;

/// A longer formula would be refused when the history is worked out.
const MAX_CHARACTERS: usize = 480;

#[derive(Clone, Debug)]
pub struct Term {
    pub number: f64,
    /// None where it follows no parameter.
    formula: Option<(String, Precedence)>,
    /// What it follows in FreeCAD and cannot follow here, so that some of it is a fixed number.
    pub loss: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Precedence {
    Sum,
    Product,
    Power,
    Atom,
}

impl From<f64> for Term {
    fn from(number: f64) -> Self {
        Self { number, formula: None, loss: None }
    }
}

impl Term {
    pub fn parameter(name: &str, number: f64) -> Self {
        Self { number, formula: Some((formula_citing(name), Precedence::Atom)), loss: None }
    }

    /// The result of something that formulas here cannot say, such as "a condition".
    pub fn fixed(number: f64, what: &str, inputs: &[Self]) -> Self {
        let could_change = inputs.iter().any(|it| it.formula.is_some() || it.loss.is_some());
        Self { number, formula: None, loss: could_change.then(|| what.into()) }
    }

    pub fn lost(number: f64, what: &str) -> Self {
        Self { number, formula: None, loss: Some(what.into()) }
    }

    pub fn value(&self) -> Value {
        Value { number: self.number, formula: self.formula.as_ref().map(|it| it.0.clone()) }
    }

    /// The operator is one of `+ - * / ^`.
    pub fn with(self, operator: char, right: impl Into<Self>) -> Self {
        use Precedence::*;
        let right: Self = right.into();
        let (a, b) = (self.number, right.number);
        let (number, neutral, own, [for_left, for_right]) = match operator {
            '+' => (a + b, 0.0, Sum, [Sum, Sum]),
            '-' => (a - b, 0.0, Sum, [Sum, Product]),
            '*' => (a * b, 1.0, Product, [Product, Product]),
            '/' => (a / b, 1.0, Product, [Product, Power]),
            _ => (a.powf(b), 1.0, Power, [Atom, Atom]),
        };
        if right.is(neutral) {
            return self;
        }
        if self.is(neutral) && "+*".contains(operator) {
            return right;
        }
        let text = format!("{} {operator} {}", self.spelled(for_left), right.spelled(for_right));
        Self::of(number, (text, own), &[self, right])
    }

    pub fn negated(self) -> Self {
        Self::of(-self.number, (format!("-{}", self.spelled(Precedence::Atom)), Precedence::Sum), &[self])
    }

    /// Times `scale`, plus `shift`.
    pub fn scaled(self, scale: f64, shift: f64) -> Self {
        let sized = if scale.abs() == 0.5 { self.with('/', 2.0) } else { self.with('*', scale.abs()) };
        match (scale < 0.0, shift) {
            (true, 0.0) => sized.negated(),
            (true, _) => Self::from(shift).with('-', sized),
            (false, _) => sized.with(if shift < 0.0 { '-' } else { '+' }, shift.abs()),
        }
    }

    /// Of a function that formulas have.
    pub fn call(number: f64, function: &str, arguments: &[Self]) -> Self {
        let listed = Vec::from_iter(arguments.iter().map(|it| it.spelled(Precedence::Sum))).join(", ");
        Self::of(number, (format!("{function}({listed})"), Precedence::Atom), arguments)
    }

    fn of(number: f64, formula: (String, Precedence), inputs: &[Self]) -> Self {
        if formula.0.len() > MAX_CHARACTERS {
            return Self::fixed(number, "more than a formula can hold", inputs);
        }
        let formula = inputs.iter().any(|it| it.formula.is_some()).then_some(formula);
        Self { number, formula, loss: inputs.iter().find_map(|it| it.loss.clone()) }
    }

    fn is(&self, constant: f64) -> bool {
        self.number == constant && self.formula.is_none() && self.loss.is_none()
    }

    /// In brackets if it binds less tightly than `least`.
    fn spelled(&self, least: Precedence) -> String {
        let sign = if self.number < 0.0 { Precedence::Sum } else { Precedence::Atom };
        let (text, own) = self.formula.clone().unwrap_or_else(|| (rounded(self.number, 12).to_string(), sign));
        if own < least { format!("({text})") } else { text }
    }
}
