//! A lenient pass over a file that another program wrote.

use super::parser::{Level, Parsed, Statement, TextPosition, blank, instance, too_deep};
use super::{Parameter, Record};
use crate::support::error::Error;
use nom::character::complete::{char, u64 as unsigned};
use nom::sequence::preceded;
use nom::{Err, Parser};

pub struct ScannedInstance {
    pub line: usize,
    /// Empty where its syntax is faulty.
    pub records: Vec<Record>,
    pub cites: Vec<u64>,
    /// Whether the fault is a number that is not finite.
    pub is_wild: bool,
}

/// Shows each instance with its number, and keeps none. Only one that nests too deep ends the scan.
pub fn scan(text: &str, mut show: impl FnMut(u64, ScannedInstance)) -> Result<(), Error> {
    let mut cursor = TextPosition::new(text);
    while !cursor.rest.is_empty() {
        cursor.advance_to(blank(cursor.rest));
        let (own, rest) = cursor.rest.split_at(statement_length(cursor.rest));
        let number: Parsed<u64> = preceded(char('#'), unsigned).parse(own);
        let records = match instance(own, Level::READING) {
            Ok((_, Statement::Instance(_, records))) => records,
            Err(Err::Failure(stop)) if stop.cause == too_deep() => {
                return Err(cursor.blame(Error::new(stop.cause).remedy("Export the part again.")));
            }
            _ => Vec::new(),
        };
        if let Ok((_, id)) = number {
            let (mut cites, is_wild) = (Vec::new(), records.is_empty() && has_wild_number(own));
            records.iter().for_each(|record| gather(&record.parameters, &mut cites));
            show(id, ScannedInstance { line: cursor.line, records, cites, is_wild });
        }
        cursor.advance_to(rest);
    }
    Ok(())
}

/// Whether a keyword that passes a test, in capitals, opens a record anywhere. It is quick, and errs towards yes.
pub fn has_entity(text: &str, passes: impl Fn(&str) -> bool) -> bool {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let (bytes, mut capitals) = (text.as_bytes(), String::new());
    // A comment may stand between a keyword and its bracket.
    (0..bytes.len()).filter(|place| matches!(bytes[*place], b'(' | b'/')).any(|place| {
        let end = bytes[..place].trim_ascii_end().len();
        let word = &text[end - bytes[..end].iter().rev().take_while(|byte| is_in_word(byte)).count()..end];
        if !word.bytes().any(|byte| byte.is_ascii_lowercase()) {
            return passes(word);
        }
        word.clone_into(&mut capitals);
        capitals.make_ascii_uppercase();
        passes(&capitals)
    })
}

pub(super) fn gather(parameters: &[Parameter], cites: &mut Vec<u64>) {
    for parameter in parameters {
        match parameter {
            Parameter::Reference(id) => cites.push(*id),
            Parameter::List(inner) => gather(inner, cites),
            Parameter::Typed(record) => gather(&record.parameters, cites),
            _ => {}
        }
    }
}

/// Up to and with the first `;` that is outside strings and comments.
fn statement_length(text: &str) -> usize {
    let mut at = 0;
    while let Some(mark) = text[at..].find([';', '\'', '/']).map(|offset| at + offset) {
        let (opening, closing) = match &text.as_bytes()[mark..] {
            [b';', ..] => return mark + 1,
            [b'\'', ..] => (1, "'"),
            [_, b'*', ..] => (2, "*/"),
            _ => (1, ""),
        };
        at = text[mark + opening..].find(closing).map_or(text.len(), |end| mark + opening + end + closing.len());
    }
    text.len()
}

/// Programs print these as `NaN`, `inf`, `1.#QNAN`, `-1.#IND` and the like.
fn has_wild_number(statement: &str) -> bool {
    let mut values = statement.split('\'').step_by(2).flat_map(|outside| outside.split([',', '(', ')'])).map(str::trim);
    values.any(|value| value.contains(".#") || value.parse::<f64>().is_ok_and(|real| !real.is_finite()))
}
