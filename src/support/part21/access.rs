//! Typed reading of instances, with errors that say where they stand.

use super::file::{File, Instance};
use super::parser::TextPosition;
use super::{Parameter, Record};
use crate::support::error::{Error, Result, excerpt};

/// The supertypes that have attributes, highest first. A complex instance is read as the simple one
/// that has these parts' attributes and then those of its one other part.
const SUPERTYPES: [&str; 4] =
    ["REPRESENTATION_ITEM", "GEOMETRIC_SET", "SKETCH_OPERATE_TRANSFORM", "SKETCH_CREATE_PATTERN_ELEMENT"];

/// An instance, with the file that its references lead into.
#[derive(Clone, Copy)]
pub struct Entity<'a> {
    pub(super) file: &'a File<'a>,
    pub(super) instance: &'a Instance,
    pub(super) records: &'a [Record],
}

/// An attribute's value, or a member of one.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub owner: Entity<'a>,
    position: usize,
    value: &'a Parameter,
}

impl<'a> Entity<'a> {
    pub fn id(self) -> u64 {
        self.instance.id
    }

    #[cfg(test)]
    pub fn records(self) -> &'a [Record] {
        self.records
    }

    pub fn keyword(self) -> &'a str {
        let own = |record: &&Record| !record.parameters.is_empty() && !SUPERTYPES.contains(&record.keyword.as_str());
        self.records.iter().find(own).or(self.records.first()).map_or("", |record| &record.keyword)
    }

    /// One part of a complex instance, with only the attributes that it declares.
    pub fn part(self, keyword: &str) -> Option<Self> {
        let record = self.records.iter().find(|record| record.keyword == keyword)?;
        Some(Self { records: std::slice::from_ref(record), ..self })
    }

    pub fn items(self) -> Vec<Item<'a>> {
        let mut records: Vec<&Record> = self.records.iter().collect();
        records.sort_by_key(|record| SUPERTYPES.iter().position(|name| *name == record.keyword).unwrap_or(usize::MAX));
        let values = records.into_iter().flat_map(|record| &record.parameters);
        values.zip(1..).map(|(value, position)| Item { owner: self, position, value }).collect()
    }

    pub fn attributes<const N: usize>(self) -> Result<[Item<'a>; N]> {
        self.after(0)
    }

    /// The attributes that follow so many inherited ones.
    pub fn after<const N: usize>(self, inherited: usize) -> Result<[Item<'a>; N]> {
        self.own(inherited, N).map(|own| std::array::from_fn(|place| own[place]))
    }

    /// Likewise, where their count is not a constant.
    pub fn own(self, inherited: usize, count: usize) -> Result<Vec<Item<'a>>> {
        let mut items = self.items();
        (items.len() == inherited + count).then(|| items.split_off(inherited)).ok_or_else(|| {
            let cause = format!("it has {} attributes, and should have {}", items.len(), inherited + count);
            let values: Vec<Parameter> = items.iter().map(|item| item.value.clone()).collect();
            self.fault(cause, remedy_for(&values, "Write `$` for one that is optional and absent."))
        })
    }

    pub fn blame(self, error: Error) -> Error {
        let (id, TextPosition { line, column, .. }) = (self.id(), self.file.position_of(self.instance));
        error.at(format!("column {column}, #{id} {}", excerpt(self.keyword()))).at_line(line)
    }

    pub fn fault(self, cause: impl Into<String>, remedy: &str) -> Error {
        self.blame(Error::new(cause).remedy(remedy))
    }

    /// The error for an entity that is not of the kind that its place calls for.
    pub fn is_not(self, wanted: &str) -> Error {
        self.fault(format!("it is used as {wanted}, and Inkform cannot read it as one"), "Correct what cites it.")
    }

    /// Counts work, in bytes handled, so that a small file that cites itself over and over ends quickly.
    pub fn spend(self, work: usize) -> Result<()> {
        let left = self.file.budget.get().checked_sub(work);
        self.file.budget.set(left.unwrap_or(0));
        left.map(drop).ok_or_else(|| self.fault("the file expands to far more than its size", "Use fewer copies."))
    }
}

/// Two whole numbers in a row, where they do not belong, are likely one with a decimal comma.
fn remedy_for(values: &[Parameter], otherwise: &'static str) -> &'static str {
    let is_split = values.windows(2).any(|pair| matches!(pair, [Parameter::Integer(_), Parameter::Integer(0..)]));
    if is_split { "Write decimals with a point, not a comma." } else { otherwise }
}

impl<'a> Item<'a> {
    pub fn should_be(self, wanted: &str) -> Error {
        let inside = match self.value {
            Parameter::List(members) => &members[..],
            Parameter::Typed(record) => &record.parameters,
            _ => &[],
        };
        self.owner.fault(format!("attribute {} should be {wanted}", self.position), remedy_for(inside, "Correct it."))
    }

    pub fn optional(self) -> Option<Self> {
        (*self.value != Parameter::Absent).then_some(self)
    }

    pub fn is_reference(self) -> bool {
        matches!(self.value, Parameter::Reference(_))
    }

    /// The value inside a type's name, as in `PARAMETER_VALUE(1.)`.
    fn bare(self) -> &'a Parameter {
        match self.value {
            Parameter::Typed(record) if record.parameters.len() == 1 => &record.parameters[0],
            value => value,
        }
    }

    pub fn real(self) -> Result<f64> {
        match *self.bare() {
            Parameter::Real(number) => Ok(number),
            Parameter::Integer(number) => Ok(number as f64),
            _ => Err(self.should_be("a number")),
        }
    }

    pub fn count(self) -> Result<u32> {
        let number = self.real()?;
        Some(number as u32).filter(|whole| f64::from(*whole) == number).ok_or_else(|| self.should_be("a whole number"))
    }

    pub fn text(self) -> Result<&'a str> {
        match self.bare() {
            Parameter::Text(text) => Ok(text),
            _ => Err(self.should_be("a string")),
        }
    }

    pub fn string(self) -> Result<String> {
        self.text().map(String::from)
    }

    pub fn word(self) -> Result<&'a str> {
        match self.bare() {
            Parameter::Word(word) => Ok(word),
            _ => Err(self.should_be("a word between dots")),
        }
    }

    pub fn choice<T: Copy>(self, words: &[(&str, T)]) -> Result<T> {
        let own = self.word().unwrap_or_default();
        words.iter().find(|(word, _)| *word == own).map(|(_, meaning)| *meaning).ok_or_else(|| {
            self.should_be(&words.iter().map(|(word, _)| format!(".{word}.")).collect::<Vec<_>>().join(" or "))
        })
    }

    pub fn flag(self) -> Result<bool> {
        self.choice(&[("T", true), ("F", false)])
    }

    pub fn each<T>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        match self.value {
            Parameter::List(members) => members.iter().map(|value| Self { value, ..self }).map(read).collect(),
            _ => Err(self.should_be("a list")),
        }
    }

    pub fn reals<const N: usize>(self) -> Result<[f64; N]> {
        self.each(Self::real)?.try_into().map_err(|_| self.should_be(&format!("a list of {N} numbers")))
    }

    pub fn entity(self) -> Result<Entity<'a>> {
        let Parameter::Reference(id) = self.value else { return Err(self.should_be("a reference such as #1")) };
        let file = self.owner.file;
        let Some(entity) = file.place_of(*id).map(|place| file.entity_at(place)) else {
            return Err(self.owner.fault(format!("it cites #{id}, which is not in the file"), "Correct the number."));
        };
        self.owner.spend(entity.instance.bytes as usize)?;
        Ok(entity)
    }

    /// The attributes of the entity that it cites, which must be a `keyword`.
    pub fn follow<const N: usize>(self, keyword: &str) -> Result<[Self; N]> {
        let entity = self.entity()?;
        if entity.keyword() != keyword {
            return Err(self.should_be(&format!("a {keyword}, not a {}", excerpt(entity.keyword()))));
        }
        entity.attributes()
    }
}
