//! Formulas such as `width / 2 + 1 in`. Lengths come out in millimetres and angles in degrees.

use crate::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_while, take_while1};
use nom::character::complete::{char, multispace0, one_of, satisfy};
use nom::combinator::{all_consuming, map_opt, opt, recognize};
use nom::multi::{many0, separated_list1};
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use std::str::FromStr;

/// The parser and the evaluator recurse, so both a formula's length and its nesting are bounded.
const MAX_CHARACTERS: usize = 500;
const MAX_NESTING: usize = 24;
const UNITS: [(&str, f64); 9] = [
    ("mm", 1.0),
    ("cm", 10.0),
    ("m", 1000.0),
    ("in", 25.4),
    ("\"", 25.4),
    ("ft", 304.8),
    ("deg", 1.0),
    ("°", 1.0),
    ("rad", 180.0 / std::f64::consts::PI),
];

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
        if text.chars().count() > MAX_CHARACTERS || nesting(text) > MAX_NESTING {
            return Err(Error::new(format!(
                "the formula is over {MAX_CHARACTERS} characters long or {MAX_NESTING} levels deep"
            ))
            .remedy("Split it among named parameters."));
        }
        all_consuming(sum).parse(text).map(|(_, expression)| expression).map_err(|_| {
            let decimal_comma = text.trim().split_once(',').is_some_and(|(whole, _)| whole.parse::<i64>().is_ok());
            Error::new(format!("`{text}` is not a number or a formula")).remedy(match decimal_comma {
                true => "Write decimals with a point.",
                false => "Write something like `12.5`, `1 in` or `width / 2`.",
            })
        })
    }
}

/// At least as deep as the parser would go: open brackets, powers, and signs in a row.
fn nesting(text: &str) -> usize {
    let (mut open, mut signs, mut deepest) = (0usize, 0, 0);
    let mut held = Vec::new();
    for letter in text.chars().filter(|letter| !letter.is_whitespace()) {
        match letter {
            '+' | '-' => signs += 1,
            '(' => {
                held.push(open);
                open += 1 + std::mem::take(&mut signs);
            }
            '^' => open += 2,
            ')' => open = held.pop().unwrap_or(0),
            _ => signs = 0,
        }
        deepest = deepest.max(open + signs);
    }
    deepest
}

/// Whether a formula can cite `name` with no back-quotes round it.
pub fn is_plain_name(name: &str) -> bool {
    name != "pi" && all_consuming(word).parse(name).is_ok()
}

/// `formula` with each parameter renamed as `rename` says, and the rest of its text as the user wrote it.
pub(super) fn with_names(formula: &str, rename: &impl Fn(&str) -> Option<String>) -> String {
    let (mut rest, mut changed) = (formula, String::new());
    while let Some(letter) = rest.chars().next() {
        let (after, renamed) = match (quantity(rest), name(rest)) {
            (Ok((after, _)), _) => (after, None),
            (_, Ok((after, name))) => (after, rename(&name)),
            _ => (&rest[letter.len_utf8()..], None),
        };
        match renamed {
            Some(name) if is_plain_name(&name) => changed += &name,
            Some(name) => changed += &format!("`{}`", name.replace('`', "``")),
            None => changed += &rest[..rest.len() - after.len()],
        }
        rest = after;
    }
    changed
}

fn chain<'a>(
    input: &'a str,
    operators: &'static str,
    operand: fn(&str) -> IResult<&str, Expression>,
) -> IResult<&'a str, Expression> {
    let (input, (first, rest)) = (operand, many0((one_of(operators), operand))).parse(input)?;
    Ok((
        input,
        rest.into_iter().fold(first, |left, (operator, right)| Expression::Binary(left.into(), operator, right.into())),
    ))
}

fn sum(input: &str) -> IResult<&str, Expression> {
    chain(input, "+-", |input| chain(input, "*/", signed))
}

fn signed(input: &str) -> IResult<&str, Expression> {
    let negated = preceded(char('-'), signed).map(|inner| match inner {
        Expression::Number(number) => Expression::Number(-number),
        inner => Expression::Negated(inner.into()),
    });
    let power = (atom, multispace0, opt(preceded(char('^'), signed))).map(|(base, _, exponent)| match exponent {
        Some(exponent) => Expression::Binary(base.into(), '^', exponent.into()),
        None => base,
    });
    preceded(multispace0, alt((negated, preceded(char('+'), signed), power))).parse(input)
}

fn atom(input: &str) -> IResult<&str, Expression> {
    let arguments = delimited((multispace0, char('(')), separated_list1(char(','), sum), char(')'));
    let named = map_opt((name, opt(arguments)), |(name, arguments)| {
        let Some(arguments) = arguments else {
            return Some(if name == "pi" {
                Expression::Number(std::f64::consts::PI)
            } else {
                Expression::Parameter(name)
            });
        };
        let function = match (name.as_str(), arguments.len()) {
            ("sin", 1) => Function::Sin,
            ("cos", 1) => Function::Cos,
            ("tan", 1) => Function::Tan,
            ("sqrt", 1) => Function::Sqrt,
            ("abs", 1) => Function::Abs,
            ("min", 2) => Function::Min,
            ("max", 2) => Function::Max,
            _ => return None,
        };
        Some(Expression::Call(function, arguments))
    });
    alt((quantity.map(Expression::Number), delimited(char('('), sum, char(')')), named)).parse(input)
}

/// A number with its unit. `3/8 in` is three eighths of an inch, not 3 over 8 inches.
fn quantity(input: &str) -> IResult<&str, f64> {
    let number = || map_opt(recognize_float, |digits: &str| digits.parse::<f64>().ok());
    let unit = || {
        let symbol = alt((tag("\""), tag("°"), take_while1(char::is_alphanumeric)));
        map_opt(preceded(multispace0, symbol), |symbol: &str| {
            UNITS.iter().find(|unit| unit.0.eq_ignore_ascii_case(symbol)).map(|unit| unit.1)
        })
    };
    let fraction = (number(), char('/'), number(), unit()).map(|(above, _, below, unit)| above / below * unit);
    alt((fraction, (number(), opt(unit())).map(|(number, unit)| number * unit.unwrap_or(1.0)))).parse(input)
}

fn word(input: &str) -> IResult<&str, &str> {
    let rest = take_while(|letter: char| letter.is_alphanumeric() || "_.".contains(letter));
    recognize((satisfy(|letter| letter.is_alphabetic() || letter == '_'), rest)).parse(input)
}

fn name(input: &str) -> IResult<&str, String> {
    let quoted = delimited(char('`'), many0(alt((is_not("`"), tag("``").map(|_| "`")))), char('`'));
    alt((word.map(String::from), quoted.map(|pieces| pieces.concat()))).parse(input)
}

#[cfg(test)]
mod tests {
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
