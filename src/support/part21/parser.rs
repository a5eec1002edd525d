//! The syntax of one statement.

use super::{Parameter, Record, strings};
use crate::support::error::Error;
use nom::branch::alt;
use nom::bytes::complete::{tag_no_case, take_while, take_while1};
use nom::character::complete::{char, digit0, digit1, one_of, u64 as unsigned};
use nom::combinator::{opt, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::multi::fold_many0;
use nom::sequence::{delimited, preceded};
use nom::{Err, Parser};

/// Real files nest lists three deep at most.
const MAX_NESTING: usize = 32;
/// Over the longest stroke. A list in a solid is far shorter.
const MAX_LIST: usize = 200_000;

/// Where in a statement the parser is, and what it does there.
#[derive(Clone, Copy)]
pub(super) struct Level {
    depth: usize,
    keeps_values: bool,
}

impl Level {
    pub const READING: Self = Self { depth: 0, keeps_values: true };
    /// It finds the same faults, and leaves every list empty.
    pub const CHECKING: Self = Self { depth: 0, keeps_values: false };

    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

pub(super) struct SyntaxError<'a> {
    pub rest: &'a str,
    pub cause: String,
}

impl<'a> ParseError<&'a str> for SyntaxError<'a> {
    fn from_error_kind(rest: &'a str, _: ErrorKind) -> Self {
        Self { rest, cause: String::new() }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) type Parsed<'a, T> = nom::IResult<&'a str, T, SyntaxError<'a>>;

fn stop<T>(rest: &str, cause: impl Into<String>) -> Parsed<'_, T> {
    Err(Err::Failure(SyntaxError { rest, cause: cause.into() }))
}

pub(super) fn blank(mut input: &str) -> &str {
    loop {
        input = input.trim_start_matches([' ', '\t', '\r', '\n']);
        let Some((_, rest)) = input.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) else {
            return input;
        };
        input = rest;
    }
}

/// After any blank, `parser` must match.
fn expect<'a, T>(
    input: &'a str,
    what: &str,
    mut parser: impl Parser<&'a str, Output = T, Error = SyntaxError<'a>>,
) -> Parsed<'a, T> {
    let input = blank(input);
    match parser.parse(input) {
        Err(Err::Error(_)) => stop(input, format!("{what} should stand here")),
        other => other,
    }
}

fn name(input: &str) -> Parsed<'_, String> {
    let letters = take_while(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
    let name = recognize((take_while1(|letter: char| letter.is_ascii_alphabetic() || letter == '_'), letters));
    name.map(str::to_ascii_uppercase).parse(input)
}

fn number(input: &str) -> Parsed<'_, Parameter> {
    let sign = || opt(one_of("+-"));
    let (rest, digits) =
        recognize((sign(), digit1, opt((char('.'), digit0)), opt((one_of("Ee"), sign(), digit1)))).parse(input)?;
    let number = if digits.contains(['.', 'E', 'e']) {
        digits.parse().ok().filter(|real: &f64| real.is_finite()).map(Parameter::Real)
    } else {
        digits.parse().ok().map(Parameter::Integer)
    };
    number.map_or_else(|| stop(input, "the number is too large"), |number| Ok((rest, number)))
}

fn parameter(input: &str, level: Level) -> Parsed<'_, Parameter> {
    match input.chars().next() {
        Some('$') => Ok((&input[1..], Parameter::Absent)),
        Some('*') => Ok((&input[1..], Parameter::Derived)),
        Some('#') => preceded(char('#'), unsigned).map(Parameter::Reference).parse(input),
        Some('.') => delimited(char('.'), name, char('.')).map(Parameter::Word).parse(input),
        Some('(') => list(input, level.deeper()).map(|(rest, items)| (rest, Parameter::List(items))),
        Some('"') => delimited(char('"'), take_while1(|digit: char| digit.is_ascii_hexdigit()), char('"'))
            .map(|digits: &str| Parameter::Binary(digits.into()))
            .parse(input),
        Some('\'') => match strings::read(&input[1..]) {
            Ok((rest, text)) => Ok((rest, Parameter::Text(text))),
            Err(rest) => stop(rest, "the escape in the string is faulty"),
        },
        Some('0'..='9' | '+' | '-') => number(input),
        _ => record(input, level.deeper()).map(|(rest, record)| (rest, Parameter::Typed(Box::new(record)))),
    }
}

pub(super) fn too_deep() -> String {
    format!("lists nest more than {MAX_NESTING} deep")
}

fn list(input: &str, level: Level) -> Parsed<'_, Vec<Parameter>> {
    if level.depth > MAX_NESTING {
        return stop(input, too_deep());
    }
    let (mut input, _) = expect(input, "`(`", char('('))?;
    let (mut items, mut count) = (Vec::new(), 0);
    if let Some(rest) = blank(input).strip_prefix(')') {
        return Ok((rest, items));
    }
    loop {
        let (rest, item) = expect(input, "a value", |input| parameter(input, level))?;
        if count == MAX_LIST {
            return stop(input, format!("a list goes past the limit of {MAX_LIST} values"));
        }
        count += 1;
        items.extend(level.keeps_values.then_some(item));
        let (rest, mark) = expect(rest, "`,` or `)`", one_of(",)"))?;
        if mark == ')' {
            items.shrink_to_fit();
            return Ok((rest, items));
        }
        input = rest;
    }
}

pub(super) fn record(input: &str, level: Level) -> Parsed<'_, Record> {
    let (input, keyword) = preceded(opt(char('!')), name).parse(blank(input))?;
    list(input, level).map(|(rest, parameters)| (rest, Record { keyword, parameters }))
}

pub(super) enum Statement {
    Section(&'static str),
    Header,
    Instance(u64, Vec<Record>),
}

pub(super) fn instance(input: &str, level: Level) -> Parsed<'_, Statement> {
    let (input, id) = expect(input, "an instance's number", preceded(char('#'), unsigned))?;
    let (input, _) = expect(input, "`=`", char('='))?;
    let input = blank(input);
    if input.starts_with('&') {
        return stop(input, "scope blocks are not supported");
    }
    let complex = input.starts_with('(');
    let (input, first) = expect(&input[usize::from(complex)..], "an entity's name", |input| record(input, level))?;
    if !complex {
        return Ok((input, Statement::Instance(id, vec![first])));
    }
    let keep = |mut others: Vec<Record>, other| {
        others.extend(level.keeps_values.then_some(other));
        others
    };
    let (input, others) = fold_many0(|input| record(input, level), Vec::new, keep).parse(input)?;
    let (input, _) = expect(input, "an entity's name or `)`", char(')'))?;
    Ok((input, Statement::Instance(id, std::iter::once(first).chain(others).collect())))
}

/// Checks it, and keeps no values. `section` is the last section word passed.
pub(super) fn statement<'a>(input: &'a str, section: &str) -> Parsed<'a, Statement> {
    let word = |word: &'static str| tag_no_case(word).map(move |_| Statement::Section(word));
    let header = (|input| record(input, Level::CHECKING)).map(|_| Statement::Header);
    let (input, statement) = match section {
        "" => expect(input, "`ISO-10303-21;`, which opens every document,", word("ISO-10303-21")),
        "ISO-10303-21" => expect(input, "`HEADER`", word("HEADER")),
        "HEADER" => expect(input, "a header record or `ENDSEC`", alt((word("ENDSEC"), header))),
        "DATA" if input.starts_with('#') => instance(input, Level::CHECKING),
        "DATA" => expect(input, "an instance or `ENDSEC`", word("ENDSEC")),
        _ if name(input).is_ok_and(|(_, name)| ["ANCHOR", "REFERENCE", "SIGNATURE"].contains(&name.as_str())) => {
            stop(input, "anchor, reference and signature sections are not supported")
        }
        _ => expect(input, "`DATA` or `END-ISO-10303-21`", alt((word("DATA"), word("END-ISO-10303-21")))),
    }?;
    let named = matches!(statement, Statement::Section("DATA")) && blank(input).starts_with('(');
    let input = if named { list(input, Level::CHECKING)?.0 } else { input };
    expect(input, "`;`", char(';')).map(|(rest, _)| (rest, statement))
}

/// A line and a column that move only forwards.
#[derive(Clone, Copy, Debug)]
pub(super) struct TextPosition<'a> {
    pub rest: &'a str,
    pub line: usize,
    pub column: usize,
}

impl<'a> TextPosition<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, column: 1 }
    }

    pub fn advance_to(&mut self, rest: &'a str) {
        for letter in self.rest[..self.rest.len().saturating_sub(rest.len())].chars() {
            (self.line, self.column) = if letter == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.rest = rest;
    }

    pub fn blame(&self, error: Error) -> Error {
        error.at(format!("column {}", self.column)).at_line(self.line)
    }
}
