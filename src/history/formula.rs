//! A formula as it was written, with its units and the text of each part.
//!
//! A unit belongs to the number before it, and to the whole of a fraction: `pi/2 rad` is `(pi/2) rad`.

use super::expression::{Expression, Function};
use crate::geometry::rounded;
use crate::support::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_while, take_while1};
use nom::character::complete::{char, digit1, multispace0, multispace1, one_of, satisfy};
use nom::combinator::{all_consuming, consumed, map_opt, not, opt, recognize, verify};
use nom::multi::{many0, separated_list1};
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use std::f64::consts::PI;

/// The parser and the evaluator recurse, so both a formula's length and its nesting are bounded.
const MAX_CHARACTERS: usize = 500;
pub(super) const MAX_NESTING: usize = 24;
pub(super) const INCH: f64 = 25.4;
pub(super) const FOOT: f64 = 304.8;
const LENGTHS: [(&[&str], f64); 5] = [
    (&["mm"], 1.0),
    (&["cm"], 10.0),
    (&["m"], 1000.0),
    (&["in", "\"", "″", "inch", "inches"], INCH),
    (&["ft", "'", "′", "foot", "feet"], FOOT),
];
const ANGLES: [(&[&str], f64); 2] =
    [(&["deg", "°", "degree", "degrees"], 1.0), (&["rad", "radian", "radians"], 180.0 / PI)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit<'a> {
    pub symbol: &'a str,
    /// In millimetres or degrees.
    pub size: f64,
    pub is_angle: bool,
    /// 2 in `4 in^2`.
    pub power: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Term<'a> {
    /// A slice of the formula.
    pub text: &'a str,
    pub form: Form<'a>,
}

#[derive(Clone, Debug)]
pub(super) enum Form<'a> {
    Number(f64),
    Pi,
    Parameter(String),
    Negated(Box<Term<'a>>),
    Bracketed(Box<Term<'a>>),
    Binary(Box<Term<'a>>, char, Box<Term<'a>>),
    Call(Function, Vec<Term<'a>>),
    Measured(Box<Term<'a>>, Unit<'a>),
}

impl<'a> Term<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        if text.chars().count() > MAX_CHARACTERS || nesting(text) > MAX_NESTING {
            return Err(Error::new(format!(
                "the formula is over {MAX_CHARACTERS} characters long or {MAX_NESTING} levels deep"
            ))
            .remedy("Split it among named parameters."));
        }
        all_consuming(sum).parse(text).map(|(_, term)| term).map_err(|_| not_a_formula(text))
    }

    /// Whether it, or any term inside it, is of such a form.
    pub fn holds(&self, is_wanted: fn(&Form) -> bool) -> bool {
        is_wanted(&self.form)
            || match &self.form {
                Form::Number(_) | Form::Pi | Form::Parameter(_) => false,
                Form::Negated(inner) | Form::Bracketed(inner) | Form::Measured(inner, _) => inner.holds(is_wanted),
                Form::Binary(left, _, right) => left.holds(is_wanted) || right.holds(is_wanted),
                Form::Call(_, arguments) => arguments.iter().any(|argument| argument.holds(is_wanted)),
            }
    }

    pub fn has_unit(&self) -> bool {
        self.holds(|form| matches!(form, Form::Measured(..)))
    }

    /// Its value, where it cites no parameter.
    pub fn constant(&self) -> Option<f64> {
        (!self.holds(|form| matches!(form, Form::Parameter(_)))).then(|| self.expression().evaluate(&|_| 0.0))
    }

    /// Whether it is numbers alone, with no unit and no parameter.
    pub fn is_bare(&self) -> bool {
        !self.holds(|form| matches!(form, Form::Parameter(_) | Form::Measured(..)))
    }

    /// Where it begins in a text that holds it.
    pub fn start_in(&self, outer: &str) -> usize {
        self.text.as_ptr().addr() - outer.as_ptr().addr()
    }

    /// With its units applied.
    pub fn expression(&self) -> Expression {
        match &self.form {
            Form::Number(number) => Expression::Number(*number),
            Form::Pi => Expression::Number(PI),
            Form::Parameter(name) => Expression::Parameter(name.clone()),
            Form::Bracketed(inner) => inner.expression(),
            Form::Negated(inner) => match inner.expression() {
                Expression::Number(number) => Expression::Number(-number),
                inner => Expression::Negated(inner.into()),
            },
            Form::Binary(left, operator, right) => {
                Expression::Binary(left.expression().into(), *operator, right.expression().into())
            }
            Form::Call(function, arguments) => {
                Expression::Call(*function, arguments.iter().map(Self::expression).collect())
            }
            Form::Measured(inner, unit) => inner.measured_in(unit),
        }
    }

    fn measured_in(&self, unit: &Unit) -> Expression {
        let (expression, size) = (self.expression(), unit.size.powf(unit.power));
        if !expression.parameters().is_empty() {
            let scaled = |inner: Expression| Expression::Binary(inner.into(), '*', Expression::Number(size).into());
            return if size == 1.0 { expression } else { scaled(expression) };
        }
        let number = expression.evaluate(&|_| 0.0) * size;
        // Or `pi/3 rad` would be 59.99999999999999°.
        let has_pi = self.holds(|form| matches!(form, Form::Pi));
        Expression::Number(if has_pi && (number - rounded(number, 6)).abs() < 1e-12 {
            rounded(number, 6)
        } else {
            number
        })
    }
}

fn not_a_formula(text: &str) -> Error {
    let decimal_comma = text.trim().split_once(',').is_some_and(|(whole, _)| whole.parse::<i64>().is_ok());
    Error::new(format!("`{text}` is not a number or a formula")).remedy(match decimal_comma {
        true => "Write decimals with a point.",
        false => "Write something like `12.5`, `1 1/2 in`, `5' 3\"` or `width / 2`.",
    })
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

/// The formula that is just this parameter.
pub fn formula_citing(name: &str) -> String {
    if is_plain_name(name) { name.into() } else { format!("`{}`", name.replace('`', "``")) }
}

/// `formula` with each parameter renamed as `rename` says, and the rest of its text as the user wrote it.
pub(super) fn with_names(formula: &str, rename: &impl Fn(&str) -> Option<String>) -> String {
    with_citations(formula, &|name| rename(name).map(|name| formula_citing(&name)))
}

/// Likewise, with any text in place of a parameter.
pub(super) fn with_citations(formula: &str, rename: &impl Fn(&str) -> Option<String>) -> String {
    let (mut rest, mut changed) = (formula, String::new());
    while let Some(letter) = rest.chars().next() {
        let (after, renamed) = match ((number, opt(unit)).parse(rest), name(rest)) {
            (Ok((after, _)), _) => (after, None),
            (_, Ok((after, name))) => (after, rename(&name)),
            _ => (&rest[letter.len_utf8()..], None),
        };
        match renamed {
            Some(text) => changed += &text,
            None => changed += &rest[..rest.len() - after.len()],
        }
        rest = after;
    }
    changed
}

type Parsed<'a> = IResult<&'a str, Term<'a>>;

fn term<'a>((text, form): (&'a str, Form<'a>)) -> Term<'a> {
    Term { text: text.trim(), form }
}

fn chain<'a>(input: &'a str, operators: &'static str, operand: fn(&str) -> Parsed) -> Parsed<'a> {
    let (rest, (first, others)) = (operand, many0((one_of(operators), operand))).parse(input)?;
    Ok((rest, others.into_iter().fold(first, |left, (operator, right)| joined(input, left, operator, right))))
}

/// `outer` is a text that holds both sides.
fn joined<'a>(outer: &'a str, left: Term<'a>, operator: char, right: Term<'a>) -> Term<'a> {
    let text = &outer[left.start_in(outer)..right.start_in(outer) + right.text.len()];
    let ends_a_fraction = operator == '/' && matches!(right.form, Form::Measured(..));
    let form = match (left, right) {
        (Term { form: Form::Binary(before, '*', above), .. }, right) if ends_a_fraction && above.is_bare() => {
            Form::Binary(before, '*', joined(outer, *above, '/', right).into())
        }
        (above, Term { form: Form::Measured(below, unit), .. }) if ends_a_fraction && above.is_bare() => {
            Form::Measured(joined(outer, above, '/', *below).into(), unit)
        }
        (left, right) => Form::Binary(left.into(), operator, right.into()),
    };
    Term { text, form }
}

fn sum(input: &str) -> Parsed<'_> {
    chain(input, "+-", |input| chain(input, "*/", factor))
}

fn factor(input: &str) -> Parsed<'_> {
    let (rest, (text, (inner, unit, _))) = consumed((signed, opt(unit), multispace0)).parse(input)?;
    Ok((
        rest,
        match unit {
            Some(unit) => term((text, Form::Measured(inner.into(), unit))),
            None => inner,
        },
    ))
}

fn signed(input: &str) -> Parsed<'_> {
    let negated = consumed(preceded(char('-'), signed).map(|inner| Form::Negated(inner.into()))).map(term);
    let power = (atom, multispace0, opt(preceded(char('^'), signed))).map(|(base, _, exponent)| match exponent {
        Some(exponent) => {
            let text = &input[base.start_in(input)..exponent.start_in(input) + exponent.text.len()];
            Term { text, form: Form::Binary(base.into(), '^', exponent.into()) }
        }
        None => base,
    });
    preceded(multispace0, alt((negated, preceded(char('+'), signed), power))).parse(input)
}

fn atom(input: &str) -> Parsed<'_> {
    let arguments = delimited((multispace0, char('(')), separated_list1(char(','), sum), char(')'));
    let named = map_opt((name, opt(arguments)), |(name, arguments)| {
        let Some(arguments) = arguments else {
            return Some(if name == "pi" { Form::Pi } else { Form::Parameter(name) });
        };
        let function = Function::named(&name)?;
        let count = if matches!(function, Function::Min | Function::Max) { 2 } else { 1 };
        (arguments.len() == count).then_some(Form::Call(function, arguments))
    });
    let bracketed = delimited(char('('), sum, char(')')).map(|inner| Form::Bracketed(inner.into()));
    consumed(alt((feet_and_inches, alt((mixed_number, number)).map(Form::Number), bracketed, named)))
        .map(term)
        .parse(input)
}

/// `5' 3"`, `5 ft 3 1/2 in` or `5' 1/2"`.
fn feet_and_inches(input: &str) -> IResult<&str, Form<'_>> {
    let unit_of = |size: f64| verify(unit, move |unit: &Unit| unit.size == size && unit.power == 1.0);
    let inches = preceded((multispace0, not(one_of("+-"))), alt((mixed_number, fraction, number)));
    let (rest, (text, (feet, _, inches, unit))) =
        consumed((number, unit_of(FOOT), inches, unit_of(INCH))).parse(input)?;
    Ok((rest, Form::Measured(term((text, Form::Number(feet * 12.0 + inches))).into(), unit)))
}

/// `1 1/2`.
fn mixed_number(input: &str) -> IResult<&str, f64> {
    (whole_number, multispace1, verify(fraction, |part: &f64| *part < 1.0), not(one_of(".eE")))
        .map(|(whole, _, part, ())| whole + part)
        .parse(input)
}

fn fraction(input: &str) -> IResult<&str, f64> {
    (whole_number, char('/'), whole_number).map(|(above, _, below)| above / below).parse(input)
}

fn whole_number(input: &str) -> IResult<&str, f64> {
    map_opt(digit1, |digits: &str| digits.parse().ok()).parse(input)
}

pub(super) fn number(input: &str) -> IResult<&str, f64> {
    map_opt(recognize_float, |digits: &str| digits.parse().ok()).parse(input)
}

fn unit(input: &str) -> IResult<&str, Unit<'_>> {
    let symbol = alt((recognize(one_of("\"'″′°")), take_while1(char::is_alphabetic)));
    let power = opt(preceded((multispace0, char('^'), multispace0), number));
    map_opt((multispace0, symbol, power), |(_, symbol, power): (_, &str, _)| {
        let size_among = |units: &[(&[&str], f64)]| {
            units.iter().find(|unit| unit.0.iter().any(|known| known.eq_ignore_ascii_case(symbol))).map(|unit| unit.1)
        };
        let (length, angle) = (size_among(&LENGTHS), size_among(&ANGLES));
        Some(Unit { symbol, size: length.or(angle)?, is_angle: angle.is_some(), power: power.unwrap_or(1.0) })
    })
    .parse(input)
}

fn word(input: &str) -> IResult<&str, &str> {
    let rest = take_while(|letter: char| letter.is_alphanumeric() || "_.".contains(letter));
    recognize((satisfy(|letter| letter.is_alphabetic() || letter == '_'), rest)).parse(input)
}

pub(super) fn name(input: &str) -> IResult<&str, String> {
    let quoted = delimited(char('`'), many0(alt((is_not("`"), tag("``").map(|_| "`")))), char('`'));
    alt((word.map(String::from), quoted.map(|pieces| pieces.concat()))).parse(input)
}
