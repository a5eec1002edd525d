//! Formulas in older files, where a unit only scaled the one number, or the one simple fraction, before it.

use super::formula::{Term, name, number};
use super::{Expression, History};
use crate::support::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, multispace0, one_of};
use nom::combinator::{not, opt, recognize, verify};
use nom::{IResult, Parser};

const UNCHECKED_UNITS: [&str; 9] = ["mm", "cm", "m", "in", "\"", "ft", "deg", "°", "rad"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Units are carried through the formula, and what is ambiguous is refused.
    Checked,
    /// That of recordings and journals of version 1, and of documents and macros up to version 2.
    Unchecked,
}

impl Dialect {
    /// A formula of this dialect, with brackets where today it would compute something else without them.
    pub(super) fn respelled(self, text: &str) -> Result<String> {
        if self == Self::Checked {
            return Ok(text.into());
        }
        let today = text.parse::<Expression>();
        // With its numbers taken out, whatever is left of a unit or a mixed number was never accepted.
        if !Term::parse(&with_quantities(text, |_, _| "1".into())).is_ok_and(|rest| !rest.has_unit()) {
            let too_new = Error::new(format!("`{text}` was no formula in the version that the file states"));
            return Err(today.err().unwrap_or(too_new.remedy("Type it again, or state the present version.")));
        }
        let bracketed = with_quantities(text, |it, has_unit| if has_unit { format!("({it})") } else { it.into() });
        match (today, bracketed.parse::<Expression>()?) {
            (Ok(today), then) if today == then => Ok(text.into()),
            _ => Ok(bracketed),
        }
    }
}

/// `text` with each number changed. `change` is given it with its unit, and whether it has one.
fn with_quantities(text: &str, change: impl Fn(&str, bool) -> String) -> String {
    let (mut rest, mut changed) = (text, String::new());
    while let Some(letter) = rest.chars().next() {
        let before = |after: &str| rest.len() - after.len();
        let (length, has_unit) = match (quantity(rest), name(rest)) {
            (Ok((after, has_unit)), _) => (before(after), Some(has_unit)),
            (_, Ok((after, _))) => (before(after), None),
            _ => (letter.len_utf8(), None),
        };
        let (piece, after) = rest.split_at(length);
        changed += &has_unit.map_or_else(|| piece.into(), |has_unit| change(piece, has_unit));
        rest = after;
    }
    changed
}

fn quantity(input: &str) -> IResult<&str, bool> {
    let unit = || {
        let symbol = alt((recognize(one_of("\"°")), take_while1(char::is_alphanumeric)));
        (multispace0, verify(symbol, |it: &str| UNCHECKED_UNITS.iter().any(|known| known.eq_ignore_ascii_case(it))))
    };
    let ending = alt(((char('/'), number, unit()).map(|_| true), opt(unit()).map(|unit| unit.is_some())));
    (not(one_of("+-")), number, ending).map(|((), _, has_unit)| has_unit).parse(input)
}

impl History {
    /// Respells formulas that were read from an older file, so that each keeps its value. Gives the warnings.
    pub fn respell_unchecked_formulas(&mut self) -> Vec<Error> {
        let mut warnings = Vec::new();
        for (name, value) in self.parameters_mut() {
            let Some(text) = value.formula.take() else { continue };
            match Dialect::Unchecked.respelled(&text) {
                Ok(respelled) => value.formula = Some(respelled),
                // It is no formula in either dialect, which working it out reports.
                Err(_) if text.parse::<Expression>().is_err() => value.formula = Some(text),
                Err(fault) => {
                    warnings.push(fault.remedy("It keeps its number. Type the formula again to use it.").at(name))
                }
            }
        }
        warnings
    }
}
