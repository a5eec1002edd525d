//! A file's instances. All are checked, a statement at a time, so that a fault keeps what came before it.
//! Only those that a reader asks for are held as values, so a file of nonsense costs little.

use super::parser::{Level, Statement, SyntaxError, TextPosition, blank, instance, record, statement};
use super::scan::{gather, has_entity};
use super::{Entity, Record};
use crate::support::error::Error;
use nom::Err;
use std::cell::{Cell, OnceCell};
use std::collections::HashMap;

/// Reading may go over each byte this many times, since instances are shared.
const WORK_PER_BYTE: usize = 16;
/// And this much more, for small files with large patterns.
const LEAST_WORK: usize = 50_000_000;
/// Bytes. A real header has a few hundred, and what lies beyond is checked and dropped.
const LONGEST_HEADER: usize = 100_000;
/// Bytes between the instances whose line and column are kept.
const LANDMARK_SPACING: usize = 1024;

#[derive(Debug)]
pub(super) struct Instance {
    pub id: u64,
    /// Where its statement is in the text.
    start: u32,
    pub bytes: u32,
    /// One, or several for a complex instance.
    records: OnceCell<Box<[Record]>>,
}

#[derive(Debug, Default)]
pub struct File<'a> {
    pub header: Vec<Record>,
    /// What stopped the parsing. The instances before it are good.
    pub fault: Option<Error>,
    /// The work that reading may still take; see [`Entity::spend`].
    pub(super) budget: Cell<usize>,
    text: &'a str,
    /// In the order that they were written.
    instances: Vec<Instance>,
    /// So many at the start have rising numbers, as all do in most files. The places of the others are kept.
    sorted: usize,
    places: HashMap<u64, usize>,
    landmarks: Vec<TextPosition<'a>>,
}

pub fn parse(text: &str) -> File<'_> {
    parse_opening(text, usize::MAX)
}

/// Only the statements that begin within so many bytes.
pub fn parse_opening(text: &str, bytes: usize) -> File<'_> {
    let budget = (LEAST_WORK + text.len().saturating_mul(WORK_PER_BYTE)).into();
    let mut file = File { budget, text: text.trim_start_matches('\u{FEFF}'), ..File::default() };
    file.fault = file.fill(bytes).err();
    file
}

impl<'a> File<'a> {
    fn fill(&mut self, most_bytes: usize) -> Result<(), Error> {
        if u32::try_from(self.text.len()).is_err() {
            return Err(Error::new("the file is over 4 GB").remedy("Split it."));
        }
        let mut cursor = TextPosition::new(self.text);
        let (mut section, mut input) = ("", self.text);
        while section != "END-ISO-10303-21" && self.text.len() - input.len() < most_bytes {
            cursor.advance_to(blank(input));
            let (rest, statement) =
                statement(cursor.rest, section).map_err(|fault| explain(fault, &mut cursor, section))?;
            match statement {
                Statement::Section(word) => section = word,
                Statement::Header if self.text.len() - rest.len() > LONGEST_HEADER => {}
                Statement::Header => self.header.extend(record(cursor.rest, Level::READING).ok().map(|read| read.1)),
                Statement::Instance(id, _) => self.add(id, cursor, cursor.rest.len() - rest.len())?,
            }
            input = rest;
        }
        Ok(())
    }

    fn add(&mut self, id: u64, at: TextPosition<'a>, bytes: usize) -> Result<(), Error> {
        if self.places.is_empty() && self.instances.last().is_none_or(|last| last.id < id) {
            self.sorted += 1;
        } else if self.place_of(id).is_some() {
            return Err(at.blame(Error::new(format!("#{id} is defined twice")).remedy("Renumber one of them.")));
        } else {
            self.places.insert(id, self.instances.len());
        }
        if self.landmarks.last().is_none_or(|last| last.rest.len() - at.rest.len() > LANDMARK_SPACING) {
            self.landmarks.push(at);
        }
        let start = (self.text.len() - at.rest.len()) as u32;
        self.instances.push(Instance { id, start, bytes: bytes as u32, records: OnceCell::new() });
        Ok(())
    }

    /// The instances' numbers, in the order written. That order gives each its place.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = u64> {
        self.instances.iter().map(|instance| instance.id)
    }

    pub fn place_of(&self, id: u64) -> Option<usize> {
        let sorted = self.instances[..self.sorted].binary_search_by_key(&id, |instance| instance.id);
        sorted.ok().or_else(|| self.places.get(&id).copied())
    }

    pub fn entity_at(&self, place: usize) -> Entity<'_> {
        let instance = &self.instances[place];
        Entity { file: self, instance, records: instance.records.get_or_init(|| self.read(instance)) }
    }

    /// Those with a part whose keyword passes a test, and perhaps some others.
    pub fn entities_like(&self, passes: impl Fn(&str) -> bool) -> impl Iterator<Item = Entity<'_>> {
        let is_like = move |place: &usize| has_entity(self.statement(&self.instances[*place]), &passes);
        (0..self.instances.len()).filter(is_like).map(|place| self.entity_at(place))
    }

    pub fn entities_called(&self, keyword: &str) -> impl Iterator<Item = Entity<'_>> {
        self.entities_like(move |own| own == keyword).filter(move |entity| entity.keyword() == keyword)
    }

    /// The numbers that an instance cites. It holds no more of the file than before.
    pub fn citations_at(&self, place: usize) -> Vec<u64> {
        let (instance, mut cited) = (&self.instances[place], Vec::new());
        let mut note = |records: &[Record]| records.iter().for_each(|record| gather(&record.parameters, &mut cited));
        match instance.records.get() {
            Some(records) => note(records),
            None if self.statement(instance)[1..].contains('#') => note(&self.read(instance)),
            None => {}
        }
        cited
    }

    pub(super) fn position_of(&self, instance: &Instance) -> TextPosition<'a> {
        let rest = &self.text[instance.start as usize..];
        let mut position = self.landmarks[self.landmarks.partition_point(|it| it.rest.len() >= rest.len()) - 1];
        position.advance_to(rest);
        position
    }

    fn statement(&self, instance: &Instance) -> &'a str {
        &self.text[instance.start as usize..][..instance.bytes as usize]
    }

    fn read(&self, checked: &Instance) -> Box<[Record]> {
        match instance(self.statement(checked), Level::READING) {
            Ok((_, Statement::Instance(_, records))) => records.into(),
            _ => Box::default(),
        }
    }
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
