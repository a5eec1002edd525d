//! A lenient pass over a file that another program wrote.

use super::Record;
use super::parser::{Cursor, Parsed, Statement, blank, instance, too_deep};
use crate::support::error::Error;
use nom::character::complete::{char, u64 as unsigned};
use nom::sequence::preceded;
use nom::{Err, Parser};

pub struct ScannedInstance {
    pub id: u64,
    pub line: usize,
    /// An error where a number in it is not finite.
    pub records: Result<Vec<Record>, &'static str>,
}

/// Shows each instance and keeps none. One that cannot be read is shown with no records, unless it nests too deep.
pub fn scan(text: &str, mut show: impl FnMut(ScannedInstance)) -> Result<(), Error> {
    let mut cursor = Cursor::new(text);
    while !cursor.rest.is_empty() {
        cursor.advance_to(blank(cursor.rest));
        let (own, rest) = cursor.rest.split_at(statement_length(cursor.rest));
        let number: Parsed<u64> = preceded(char('#'), unsigned).parse(own);
        match (number, instance(own)) {
            (_, Ok((_, Statement::Instance(id, records)))) => {
                show(ScannedInstance { id, line: cursor.line, records: Ok(records) })
            }
            (_, Err(Err::Failure(stop))) if stop.cause == too_deep() => {
                return Err(cursor.blame(Error::new(stop.cause).remedy("Export the part again.")));
            }
            (Ok((_, id)), Err(_)) if has_wild_number(own) => {
                show(ScannedInstance {
                    id,
                    line: cursor.line,
                    records: Err("one of its values is not a finite number"),
                });
            }
            (Ok((_, id)), _) => show(ScannedInstance { id, line: cursor.line, records: Ok(Vec::new()) }),
            _ => {}
        }
        cursor.advance_to(rest);
    }
    Ok(())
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
