//! A lenient pass over a file that another program wrote.

use super::parser::{Parsed, Statement, TextPosition, blank, instance, too_deep};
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
        let records = match instance(own) {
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

fn gather(parameters: &[Parameter], cites: &mut Vec<u64>) {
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
