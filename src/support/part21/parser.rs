//! Text to instances, a statement at a time, so that a fault keeps what came before it.

use super::{File, Instance, Parameter, Record, strings};
use crate::support::error::Error;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_until, take_while, take_while1};
use nom::character::complete::{char, digit0, digit1, multispace1, one_of, u64 as unsigned};
use nom::combinator::{opt, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::multi::{many0, many0_count};
use nom::sequence::{delimited, preceded};
use nom::{Err, Parser};

/// Real files nest lists three deep at most.
const MAX_NESTING: usize = 32;
/// Over the longest stroke. A list in a solid is far shorter.
const MAX_LIST: usize = 200_000;
/// Reading may go over each byte this many times, since instances are shared.
const WORK_PER_BYTE: usize = 16;
/// And this much more, for small files with large patterns.
const LEAST_WORK: usize = 50_000_000;

pub(super) struct SyntaxError<'a> {
    rest: &'a str,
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

pub(super) fn blank(input: &str) -> &str {
    let comment = recognize((tag("/*"), take_until("*/"), tag("*/")));
    let skipped: Parsed<usize> = many0_count(alt((multispace1, comment))).parse(input);
    skipped.map_or(input, |(rest, _)| rest)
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

fn parameter(input: &str, depth: usize) -> Parsed<'_, Parameter> {
    match input.chars().next() {
        Some('$') => Ok((&input[1..], Parameter::Absent)),
        Some('*') => Ok((&input[1..], Parameter::Derived)),
        Some('#') => preceded(char('#'), unsigned).map(Parameter::Reference).parse(input),
        Some('.') => delimited(char('.'), name, char('.')).map(Parameter::Word).parse(input),
        Some('(') => list(input, depth + 1).map(|(rest, items)| (rest, Parameter::List(items))),
        Some('"') => delimited(char('"'), take_while1(|digit: char| digit.is_ascii_hexdigit()), char('"'))
            .map(|digits: &str| Parameter::Binary(digits.into()))
            .parse(input),
        Some('\'') => match strings::read(&input[1..]) {
            Ok((rest, text)) => Ok((rest, Parameter::Text(text))),
            Err(rest) => stop(rest, "the escape in the string is faulty"),
        },
        Some('0'..='9' | '+' | '-') => number(input),
        _ => record(input, depth + 1).map(|(rest, record)| (rest, Parameter::Typed(Box::new(record)))),
    }
}

pub(super) fn too_deep() -> String {
    format!("lists nest more than {MAX_NESTING} deep")
}

fn list(input: &str, depth: usize) -> Parsed<'_, Vec<Parameter>> {
    if depth > MAX_NESTING {
        return stop(input, too_deep());
    }
    let (mut input, _) = expect(input, "`(`", char('('))?;
    let mut items = Vec::new();
    if let Some(rest) = blank(input).strip_prefix(')') {
        return Ok((rest, items));
    }
    loop {
        let (rest, item) = expect(input, "a value", |input| parameter(input, depth))?;
        if items.len() == MAX_LIST {
            return stop(input, format!("a list goes past the limit of {MAX_LIST} values"));
        }
        items.push(item);
        let (rest, mark) = expect(rest, "`,` or `)`", one_of(",)"))?;
        if mark == ')' {
            items.shrink_to_fit();
            return Ok((rest, items));
        }
        input = rest;
    }
}

fn record(input: &str, depth: usize) -> Parsed<'_, Record> {
    let (input, keyword) = preceded(opt(char('!')), name).parse(blank(input))?;
    list(input, depth).map(|(rest, parameters)| (rest, Record { keyword, parameters }))
}

pub(super) enum Statement {
    Section(&'static str),
    Header(Record),
    Instance(u64, Vec<Record>),
}

pub(super) fn instance(input: &str) -> Parsed<'_, Statement> {
    let (input, id) = expect(input, "an instance's number", preceded(char('#'), unsigned))?;
    let (input, _) = expect(input, "`=`", char('='))?;
    let input = blank(input);
    if input.starts_with('&') {
        return stop(input, "scope blocks are not supported");
    }
    let complex = input.starts_with('(');
    let (input, first) = expect(&input[usize::from(complex)..], "an entity's name", |input| record(input, 0))?;
    if !complex {
        return Ok((input, Statement::Instance(id, vec![first])));
    }
    let (input, others) = many0(|input| record(input, 0)).parse(input)?;
    let (input, _) = expect(input, "an entity's name or `)`", char(')'))?;
    Ok((input, Statement::Instance(id, std::iter::once(first).chain(others).collect())))
}

/// `section` is the last section word passed.
fn statement<'a>(input: &'a str, section: &str) -> Parsed<'a, Statement> {
    let word = |word: &'static str| tag_no_case(word).map(move |_| Statement::Section(word));
    let header = (|input| record(input, 0)).map(Statement::Header);
    let (input, statement) = match section {
        "" => expect(input, "`ISO-10303-21;`, which opens every document,", word("ISO-10303-21")),
        "ISO-10303-21" => expect(input, "`HEADER`", word("HEADER")),
        "HEADER" => expect(input, "a header record or `ENDSEC`", alt((word("ENDSEC"), header))),
        "DATA" if input.starts_with('#') => instance(input),
        "DATA" => expect(input, "an instance or `ENDSEC`", word("ENDSEC")),
        _ if name(input).is_ok_and(|(_, name)| ["ANCHOR", "REFERENCE", "SIGNATURE"].contains(&name.as_str())) => {
            stop(input, "anchor, reference and signature sections are not supported")
        }
        _ => expect(input, "`DATA` or `END-ISO-10303-21`", alt((word("DATA"), word("END-ISO-10303-21")))),
    }?;
    let named = matches!(statement, Statement::Section("DATA")) && blank(input).starts_with('(');
    let input = if named { list(input, 0)?.0 } else { input };
    expect(input, "`;`", char(';')).map(|(rest, _)| (rest, statement))
}

/// A line and a column that move only forwards.
pub(super) struct TextPosition<'a> {
    pub rest: &'a str,
    pub line: usize,
    column: usize,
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

pub fn parse(text: &str) -> File {
    let mut file = File { budget: (LEAST_WORK + text.len().saturating_mul(WORK_PER_BYTE)).into(), ..File::default() };
    file.fault = fill(&mut file, text.trim_start_matches('\u{FEFF}')).err();
    file
}

fn fill(file: &mut File, text: &str) -> Result<(), Error> {
    let mut cursor = TextPosition::new(text);
    let (mut section, mut input) = ("", text);
    while section != "END-ISO-10303-21" {
        cursor.advance_to(blank(input));
        let (rest, statement) =
            statement(cursor.rest, section).map_err(|fault| explain(fault, &mut cursor, section))?;
        match statement {
            Statement::Section(word) => section = word,
            Statement::Header(record) => file.header.push(record),
            Statement::Instance(id, _) if file.places.contains_key(&id) => {
                return Err(cursor.blame(Error::new(format!("#{id} is defined twice")).remedy("Renumber one of them.")));
            }
            Statement::Instance(id, records) => {
                file.places.insert(id, file.instances.len());
                let TextPosition { line, column, .. } = cursor;
                file.instances.push(Instance { id, records, line, column, bytes: cursor.rest.len() - rest.len() });
            }
        }
        input = rest;
    }
    Ok(())
}

fn explain<'a>(fault: Err<SyntaxError<'a>>, cursor: &mut TextPosition<'a>, section: &str) -> Error {
    match fault {
        Err::Error(stop) | Err::Failure(stop) if section.is_empty() || stop.rest.contains(';') => {
            cursor.advance_to(stop.rest);
            let remedy = "Correct the text, or save the file again as plain ISO 10303-21.";
            cursor.blame(Error::new(stop.cause).remedy(remedy))
        }
        _ => cursor.blame(
            Error::new("the file ends before this statement does, so it may be truncated")
                .remedy("Copy or save it again, whole."),
        ),
    }
}
