//! What a formula computes, with its units applied. Lengths come out in millimetres and angles in degrees.

use super::formula::Term;
use crate::support::error::{Error, Result};
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    /// With its unit already applied.
    Number(f64),
    Parameter(String),
    Negated(Box<Expression>),
    /// The operator is one of `+ - * / ^`.
    Binary(Box<Expression>, char, Box<Expression>),
    Call(Function, Vec<Expression>),
}

/// The trigonometric ones take degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Sqrt,
    Abs,
    Min,
    Max,
}

impl Function {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Sin, Self::Cos, Self::Tan, Self::Sqrt, Self::Abs, Self::Min, Self::Max];
        all.into_iter().find(|function| function.name() == name)
    }
}

impl Expression {
    pub fn evaluate(&self, value_of: &impl Fn(&str) -> f64) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Parameter(name) => value_of(name),
            Self::Negated(inner) => -inner.evaluate(value_of),
            Self::Binary(left, operator, right) => {
                let (left, right) = (left.evaluate(value_of), right.evaluate(value_of));
                match operator {
                    '+' => left + right,
                    '-' => left - right,
                    '*' => left * right,
                    '/' => left / right,
                    _ => left.powf(right),
                }
            }
            Self::Call(function, arguments) => {
                let first = arguments[0].evaluate(value_of);
                match function {
                    Function::Sin => first.to_radians().sin(),
                    Function::Cos => first.to_radians().cos(),
                    Function::Tan => first.to_radians().tan(),
                    Function::Sqrt => first.sqrt(),
                    Function::Abs => first.abs(),
                    Function::Min => first.min(arguments[1].evaluate(value_of)),
                    Function::Max => first.max(arguments[1].evaluate(value_of)),
                }
            }
        }
    }

    pub fn parameters(&self) -> Vec<&str> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Parameter(name) => vec![name],
            Self::Negated(inner) => inner.parameters(),
            Self::Binary(left, _, right) => [left.parameters(), right.parameters()].concat(),
            Self::Call(_, arguments) => arguments.iter().flat_map(Self::parameters).collect(),
        }
    }
}

impl FromStr for Expression {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Term::parse(text).map(|term| term.expression())
    }
}

#[cfg(test)]
mod tests {
    use super::super::formula::{MAX_NESTING, with_names};
    use super::*;

    #[test]
    fn formulas_follow_school_precedence_and_know_units() {
        for (text, value) in [
            ("2 + 3 * 4", 14.0),
            ("-2^2", -4.0),
            ("10 - 4 - 3", 3.0),
            ("2^3^2", 512.0),
            (" (1+ 2)*width ", 120.0),
            ("1 in", 25.4),
            ("3/8\"", 9.525),
            ("width / 2 + 1cm", 30.0),
            ("sin(30) * max(1, Pad.1.depth)", 20.0),
            ("`my plate.depth` / 4", 10.0),
            ("1e2", 100.0),
        ] {
            let found = text.parse::<Expression>().unwrap().evaluate(&|_| 40.0);
            assert!((found - value).abs() < 1e-12, "{text} gave {found}");
        }
    }

    #[test]
    fn nonsense_is_refused() {
        for text in [
            "",
            "2 +",
            "3 parsecs",
            "sin(1, 2)",
            "import('os')",
            &"(".repeat(499),
            &"-".repeat(499),
            &"2^".repeat(249),
            &"(".repeat(MAX_NESTING),
            &"f(".repeat(200),
            &"1+".repeat(9999),
        ] {
            assert!(text.parse::<Expression>().is_err(), "{text}");
        }
        assert!("12,5".parse::<Expression>().unwrap_err().to_string().contains("with a point"));
    }

    #[test]
    fn renaming_leaves_units_and_longer_names_alone() {
        let rename = |name: &str| (name == "in").then(|| "a`b c".to_string());
        let renamed = with_names("in + 2 in + inner", &rename);
        assert_eq!(renamed.parse::<Expression>().unwrap().parameters(), ["a`b c", "inner"]);
        assert!(renamed.ends_with(" + 2 in + inner"));
    }
}
