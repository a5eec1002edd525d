//! Parameters and formulas. CATIA's formulas carry units; ours are bare millimetres and degrees.

use super::calls::{Application, Object, Reply, Value, node};
use super::classes::{Class, Group};
use super::document::{Extra, Id};
use super::unsupported;
use crate::formats::catia::vocabulary::Magnitude;
use crate::history::{Expression, Function};
use crate::support::error::{Error, Result, excerpt};
use nom::branch::alt;
use nom::bytes::complete::{is_not, take_while, take_while1};
use nom::character::complete::{char, multispace0, satisfy};
use nom::combinator::{opt, recognize};
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use std::f64::consts::PI;

/// The parser and the evaluator recurse.
const MAX_CHARACTERS: usize = 2000;
const MAX_NESTING: usize = 48;
const DEGREES_IN_A_RADIAN: f64 = 180.0 / PI;

/// The powers of length and of angle.
type Exponents = [f64; 2];

const PLAIN: Exponents = [0.0, 0.0];
const LENGTH: Exponents = [1.0, 0.0];
const ANGLE: Exponents = [0.0, 1.0];
const UNITS: [(&str, f64, Exponents); 7] = [
    ("mm", 1.0, LENGTH),
    ("cm", 10.0, LENGTH),
    ("m", 1000.0, LENGTH),
    ("in", 25.4, LENGTH),
    ("ft", 304.8, LENGTH),
    ("deg", 1.0, ANGLE),
    ("rad", DEGREES_IN_A_RADIAN, ANGLE),
];

fn powers_of(unit: Magnitude) -> Exponents {
    match unit {
        Magnitude::Length => LENGTH,
        Magnitude::Angle => ANGLE,
        Magnitude::Plain => PLAIN,
    }
}

/// Leaves out the ones that only changed a unit.
pub fn joined(left: Expression, operator: char, right: Expression) -> Expression {
    use Expression::{Binary, Number};
    match (left, operator, right) {
        (left, '*' | '/', Number(1.0)) | (left, '+', Number(0.0)) => left,
        (Binary(inner, '*', by), '/', Number(number)) | (Binary(inner, '/', by), '*', Number(number))
            if *by == Number(number) =>
        {
            *inner
        }
        (left, operator, right) => Binary(left.into(), operator, right.into()),
    }
}

impl Application<'_> {
    /// The methods of `Parameters` and `Relations`.
    pub fn call_knowledge(&mut self, word: &str, arguments: &[Value]) -> Reply {
        let object = match (word, arguments) {
            ("item", [path]) => self.parameter_at(&path.text()?)?.map_or(Object::Idle, Object::Node),
            ("createreal", [name, value]) => self.variable(name, Magnitude::Plain, value)?,
            ("createinteger", [name, value]) => {
                self.variable(name, Magnitude::Plain, &(value.integer()? as f64).into())?
            }
            ("createdimension", [name, kind, value]) => match kind.text()?.to_uppercase().as_str() {
                "LENGTH" => self.variable(name, Magnitude::Length, value)?,
                "ANGLE" => self.variable(name, Magnitude::Angle, value)?,
                other => return Err(unsupported(format!("a parameter that is a {}", excerpt(other)))),
            },
            ("createstring" | "createboolean", [_, _]) => Object::Idle,
            // Only formulas need to read this spelling.
            ("getnametouseinrelation", [object]) => return Ok(Some(format!("`#{}`", node(object)?).as_str().into())),
            ("createformula", [_, _, driven, text]) => {
                self.drive(node(driven)?, &text.text()?)?;
                Object::Service("Formula", 0)
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::Object(object)))
    }

    fn variable(&mut self, name: &Value, unit: Magnitude, value: &Value) -> Result<Object> {
        let id = self.document.create(Class::of_parameter(unit), None, self.line)?;
        self.document.nodes[id].name = Some(name.text()?).filter(|name| !name.is_empty());
        self.document.set_number(id, "Value", value.number()?);
        self.document.variables.push(id);
        Ok(Object::Node(id))
    }

    fn drive(&mut self, parameter: Id, text: &str) -> Result<()> {
        if self.document.group(parameter) != Group::Parameter {
            return Err(unsupported("a formula that drives anything but a number"));
        }
        let (formula, powers) = self.formula(text)?;
        if powers != powers_of(self.document.unit(parameter)) {
            return Err(mixed_units());
        }
        self.document.nodes[parameter].extra = Extra::Formula(formula, self.line);
        Ok(())
    }

    fn formula(&mut self, text: &str) -> Result<(Expression, Exponents)> {
        let unreadable = || unsupported(format!("the formula `{}`", excerpt(text)));
        if text.len() > MAX_CHARACTERS {
            return Err(unreadable());
        }
        self.exert(text.len())?;
        let mut parser = FormulaParser { application: self, rest: text, depth: 0 };
        let formula = parser.sum()?;
        formula.filter(|_| parser.rest.trim().is_empty()).ok_or_else(unreadable)
    }

    /// A number with its unit, as in `10mm`.
    pub fn quantity(&mut self, text: &str, unit: Magnitude) -> Result<f64> {
        match self.formula(text)? {
            (Expression::Number(number), powers) if [PLAIN, powers_of(unit)].contains(&powers) => Ok(number),
            (Expression::Number(_), _) => Err(mixed_units()),
            _ => Err(unsupported(format!("the value `{}`", excerpt(text)))),
        }
    }

    /// What a macro gets when it reads a parameter.
    pub fn value_now(&mut self, parameter: Id) -> Result<f64> {
        self.value_within(parameter, MAX_NESTING)
    }

    fn value_within(&mut self, parameter: Id, depth: usize) -> Result<f64> {
        let Extra::Formula(formula, _) = &self.document.nodes[parameter].extra else {
            return Ok(self.document.number(parameter, "Value"));
        };
        let (formula, mut values) = (formula.clone(), std::collections::HashMap::new());
        let depth = depth.checked_sub(1).ok_or_else(|| unsupported("formulas that go round in a circle"))?;
        for cited in formula.parameters() {
            self.exert(100)?;
            values.insert(cited, self.value_within(cited_id(cited), depth)?);
        }
        Ok(formula.evaluate(&|cited| values[cited]))
    }
}

pub fn cited_id(cited: &str) -> Id {
    cited.parse().expect("formulas cite parameters by id")
}

fn mixed_units() -> Error {
    Error::new("the formula's units do not agree").remedy("Give each number its unit, as in `10mm`.")
}

/// None where the text is not a formula.
type Read = Result<Option<(Expression, Exponents)>>;

struct FormulaParser<'a, 'b> {
    application: &'a mut Application<'b>,
    rest: &'a str,
    depth: usize,
}

fn name(input: &str) -> IResult<&str, &str> {
    let rest = take_while(|letter: char| letter.is_alphanumeric() || "_.\\".contains(letter));
    let word = recognize((satisfy(|letter| letter.is_alphabetic() || letter == '_'), rest));
    preceded(multispace0, alt((word, delimited(char('`'), is_not("`"), char('`'))))).parse(input)
}

fn literal(input: &str) -> IResult<&str, (&str, Option<&str>)> {
    preceded(multispace0, (recognize_float, opt(preceded(multispace0, take_while1(char::is_alphabetic))))).parse(input)
}

impl FormulaParser<'_, '_> {
    fn takes(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn chain(&mut self, operators: [char; 2], operand: fn(&mut Self) -> Read) -> Read {
        let Some((mut left, mut powers)) = operand(self)? else { return Ok(None) };
        while let Some(operator) = operators.into_iter().find(|it| self.takes(&it.to_string())) {
            let Some((right, others)) = operand(self)? else { return Ok(None) };
            powers = match operator {
                '*' => [0, 1].map(|kind| powers[kind] + others[kind]),
                '/' => [0, 1].map(|kind| powers[kind] - others[kind]),
                _ if powers == others => powers,
                _ => return Err(mixed_units()),
            };
            left = joined(left, operator, right);
        }
        Ok(Some((left, powers)))
    }

    fn sum(&mut self) -> Read {
        self.chain(['+', '-'], |parser| parser.chain(['*', '/'], Self::signed))
    }

    fn signed(&mut self) -> Read {
        if self.depth == MAX_NESTING {
            return Ok(None);
        }
        self.depth += 1;
        let read = match self.takes("-") {
            true => self.signed()?.map(|(inner, powers)| match inner {
                Expression::Number(number) => (Expression::Number(-number), powers),
                inner => (Expression::Negated(inner.into()), powers),
            }),
            false => self.power()?,
        };
        self.depth -= 1;
        Ok(read)
    }

    fn power(&mut self) -> Read {
        let Some((base, powers)) = self.atom()? else { return Ok(None) };
        if !self.takes("**") {
            return Ok(Some((base, powers)));
        }
        let Some((exponent, PLAIN)) = self.signed()? else { return Ok(None) };
        let powers = match exponent {
            Expression::Number(number) => powers.map(|power| power * number),
            _ if powers == PLAIN => PLAIN,
            _ => return Err(mixed_units()),
        };
        Ok(Some((joined(base, '^', exponent), powers)))
    }

    fn atom(&mut self) -> Read {
        if self.takes("(") {
            return Ok(self.sum()?.filter(|_| self.takes(")")));
        }
        if let Ok((rest, (digits, symbol))) = literal(self.rest) {
            self.rest = rest;
            let unit = symbol.map_or(Some(("", 1.0, PLAIN)), |symbol| UNITS.into_iter().find(|unit| unit.0 == symbol));
            let number = digits.parse::<f64>().ok().filter(|number| number.is_finite());
            return Ok(number.zip(unit).map(|(number, (_, size, powers))| (Expression::Number(number * size), powers)));
        }
        let Ok((rest, name)) = name(self.rest) else { return Ok(None) };
        self.rest = rest;
        if self.takes("(") {
            return Ok(self.call(name)?.filter(|_| self.takes(")")));
        }
        if name == "PI" {
            return Ok(Some((Expression::Number(PI), PLAIN)));
        }
        let nodes = &self.application.document.nodes;
        let is_parameter = |id: &Id| nodes.get(*id).is_some_and(|node| node.class.group == Group::Parameter);
        let id = match name.strip_prefix('#').and_then(|id| id.parse().ok()).filter(is_parameter) {
            None => self.application.parameter_at(name)?,
            id => id,
        };
        Ok(id.map(|id| (Expression::Parameter(id.to_string()), powers_of(self.application.document.unit(id)))))
    }

    fn call(&mut self, name: &str) -> Read {
        let Some((first, powers)) = self.sum()? else { return Ok(None) };
        let Some(function) = Function::named(name) else { return Ok(None) };
        let (arguments, powers) = match function {
            Function::Sqrt => (vec![first], powers.map(|power| power / 2.0)),
            Function::Abs => (vec![first], powers),
            Function::Min | Function::Max => match if self.takes(",") { self.sum()? } else { None } {
                Some((second, others)) if others == powers => (vec![first, second], powers),
                _ => return Ok(None),
            },
            _ if powers == ANGLE => (vec![first], PLAIN),
            _ if powers == PLAIN => (vec![joined(first, '*', Expression::Number(DEGREES_IN_A_RADIAN))], PLAIN),
            _ => return Err(mixed_units()),
        };
        Ok(Some((Expression::Call(function, arguments), powers)))
    }
}
