//! An IGES file's fixed columns, as global settings and entities with their parameters.

use crate::geometry::{Point2, Point3};
use crate::support::error::{Error, Result};
use std::collections::BTreeMap;

/// The columns before a line's section letter, and those of them that hold parameters.
const DATA: usize = 72;
const PARAMETERS: usize = 64;
const WIDTH: usize = 80;
/// An entity takes three or four.
const MAX_LINES: usize = 300_000;

pub struct IgesFile {
    pub global: Vec<String>,
    /// By the number of their first directory line, which is how they point at each other.
    pub entities: BTreeMap<usize, IgesEntity>,
}

pub struct IgesEntity {
    pub number: usize,
    pub kind: i64,
    pub form: i64,
    /// A standard pattern, or if negative a pointer to one.
    pub font: i64,
    pub level: i64,
    pub view: usize,
    pub matrix: usize,
    pub is_blanked: bool,
    /// Whether it exists only as a part of another entity.
    pub is_dependent: bool,
    /// Counted from 1, as the standard does.
    parameters: Vec<String>,
}

impl IgesEntity {
    pub fn fault(&self, cause: &str) -> Error {
        damaged(cause).at(format!("entity D{} (type {})", self.number, self.kind))
    }

    pub fn len(&self) -> usize {
        self.parameters.len()
    }

    pub fn text(&self, index: usize) -> &str {
        self.parameters.get(index).map_or("", String::as_str)
    }

    /// One that is left empty is zero.
    pub fn real(&self, index: usize) -> Result<f64> {
        let text = self.parameters.get(index).ok_or_else(|| self.fault(&format!("parameter {index} is missing")))?;
        real(text).ok_or_else(|| self.fault(&format!("parameter {index} is not a number")))
    }

    pub fn reals(&self, first: usize, count: usize) -> Result<Vec<f64>> {
        (first..first + count).map(|index| self.real(index)).collect()
    }

    pub fn pointer(&self, index: usize) -> usize {
        self.real(index).map_or(0, |number| number.abs() as usize)
    }

    /// A count of things that its parameters go on to list.
    pub fn count(&self, index: usize) -> Result<usize> {
        let count = self.real(index)?;
        let fits = (0.0..self.len() as f64).contains(&count);
        fits.then_some(count as usize).ok_or_else(|| self.fault(&format!("the count in parameter {index} is wrong")))
    }

    /// The pointers that follow their count.
    pub fn list(&self, index: usize) -> Result<Vec<usize>> {
        Ok((1..=self.count(index)?).map(|offset| self.pointer(index + offset)).collect())
    }

    pub fn xy(&self, index: usize) -> Result<Point2> {
        Ok(Point2::new(self.real(index)?, self.real(index + 1)?))
    }

    pub fn xyz(&self, index: usize) -> Result<Point3> {
        Ok(Point3::new(self.real(index)?, self.real(index + 1)?, self.real(index + 2)?))
    }
}

pub fn real(text: &str) -> Option<f64> {
    if text.is_empty() { Some(0.0) } else { text.replace(['D', 'd'], "E").parse().ok().filter(|x: &f64| x.is_finite()) }
}

/// Files from tape have no line breaks.
fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    let (mut rest, is_unbroken) = (text, !text.trim_end().contains('\n'));
    std::iter::from_fn(move || {
        let full_width = || rest.char_indices().nth(WIDTH).map(|(at, _)| at);
        let end = if is_unbroken { full_width() } else { rest.find('\n').map(|at| at + 1) };
        let line;
        (line, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(line).filter(|line| !line.is_empty())
    })
}

pub fn parse(text: &str) -> Result<IgesFile> {
    let mut sections: BTreeMap<char, Vec<Vec<char>>> = BTreeMap::new();
    if lines_of(text).nth(MAX_LINES).is_some() {
        return Err(Error::new(format!("the drawing is over the limit of {MAX_LINES} lines"))
            .remedy("Save the part's views in a file of their own."));
    }
    for (line, number) in lines_of(text).map(str::trim_end).zip(1..).filter(|(line, _)| !line.is_empty()) {
        let mut line: Vec<char> = line.chars().take(2 * WIDTH).collect();
        // Counted from the end, since letters of several bytes shorten a line.
        let at = line.iter().rposition(|letter| !letter.is_ascii_digit() && *letter != ' ').unwrap_or(0);
        let section = line[at];
        if !"SGDPT".contains(section) || at + 1 == line.len() {
            let remedy = "Save the drawing as plain IGES, neither compressed nor binary.";
            return Err(Error::new("this is not a line of IGES").at_line(number).remedy(remedy));
        }
        let data = if section == 'P' { at.saturating_sub(DATA - PARAMETERS) } else { at };
        line.truncate(data);
        sections.entry(section).or_default().push(line);
    }
    let section = |letter: char| sections.get(&letter).map_or(&[][..], Vec::as_slice);
    if section('T').is_empty() {
        return Err(damaged("the file is cut short, or holds no IGES drawing"));
    }
    let opening = section('G').concat();
    let delimiters = delimiters(&opening);
    let mut entities = BTreeMap::new();
    let mut unread = section('P').len();
    for (lines, number) in section('D').chunks_exact(2).zip((1..).step_by(2)) {
        let field = |index: usize| {
            let text: String = lines[index / 9].iter().skip(index % 9 * 8).take(8).filter(|c| **c != ' ').collect();
            let fault = || damaged("a directory field is not a number").at(format!("entity D{number}"));
            real(&text).map(|value| value as i64).ok_or_else(fault)
        };
        let (first, count) = ((field(1)?.max(1) - 1) as usize, field(12)?.max(1) as usize);
        let own = section('P').get(first..first.saturating_add(count)).filter(|_| count <= unread);
        let own = own.ok_or_else(|| damaged("its parameters are missing").at(format!("entity D{number}")))?;
        unread -= count;
        let entity = IgesEntity {
            number,
            kind: field(0)?,
            form: field(13)?,
            font: field(3)?,
            level: field(4)?,
            view: field(5)?.max(0) as usize,
            matrix: field(6)?.max(0) as usize,
            is_blanked: field(8)? / 1_000_000 == 1,
            is_dependent: field(8)? / 10_000 % 2 == 1,
            parameters: split(&own.concat(), delimiters),
        };
        entities.insert(number, entity);
    }
    Ok(IgesFile { global: split(&opening, delimiters), entities })
}

/// What ends a parameter and what ends a record, which the first two global parameters may change.
fn delimiters(global: &[char]) -> [char; 2] {
    let (between, rest) = match global {
        ['1', 'H', between, _, rest @ ..] => (*between, rest),
        _ => (',', global.get(1..).unwrap_or_default()),
    };
    [between, if let ['1', 'H', last, ..] = rest { *last } else { ';' }]
}

/// A string is its length, `H` and its letters, which may include delimiters.
fn split(mut rest: &[char], delimiters: [char; 2]) -> Vec<String> {
    let mut parameters = Vec::new();
    while !rest.is_empty() {
        let end = rest.iter().position(|letter| *letter == 'H' || delimiters.contains(letter)).unwrap_or(rest.len());
        let mut parameter = String::from_iter(&rest[..end]).trim().to_owned();
        rest = &rest[end..];
        if let ['H', after @ ..] = rest {
            // The length is in bytes, of which older code pages take two for a letter of the East.
            let mut left = parameter.parse().unwrap_or(0usize);
            let letters = after.iter().take_while(|letter| {
                let is_inside = left > 0;
                left = left.saturating_sub(if **letter > '\u{2e80}' { 2 } else { 1 });
                is_inside
            });
            parameter = letters.collect();
            let after = &after[parameter.chars().count()..];
            rest = &after[after.iter().position(|letter| delimiters.contains(letter)).unwrap_or(after.len())..];
        }
        parameters.push(parameter);
        rest = if rest.first() == Some(&delimiters[0]) { &rest[1..] } else { &[] };
    }
    parameters
}

fn damaged(cause: &str) -> Error {
    Error::new(cause).remedy("Export the drawing again.")
}
