//! CATIA's generic names of faces, edges and sketch curves, such as `RSur:(Face:(Brp:(Pad.1;2);None:();Cf11:());...)`.

use super::calls::Application;
use super::classes::Group;
use super::document::{FaceOrigin, FaceSpelling, Id, Referent};
use super::measuring::Sought;
use super::unsupported;
use crate::history::Cap;
use crate::support::error::{Error, Result, excerpt};
use nom::bytes::complete::take_till;
use nom::character::complete::char;
use nom::combinator::{all_consuming, opt};
use nom::multi::separated_list1;
use nom::sequence::delimited;
use nom::{IResult, Parser};

/// The parser recurses.
const MAX_NESTING: usize = 32;

/// `head:(item;item)`, or a bare word.
struct NameTerm<'a> {
    head: &'a str,
    items: Vec<NameTerm<'a>>,
}

fn term(input: &str, depth: usize) -> IResult<&str, NameTerm<'_>> {
    let (rest, head) = take_till(|letter| ":;()".contains(letter)).parse(input)?;
    if depth == MAX_NESTING {
        return Ok((rest, NameTerm { head, items: Vec::new() }));
    }
    let list = separated_list1(char(';'), |input| term(input, depth + 1));
    let (rest, items) = opt(delimited((opt(char(':')), char('(')), list, char(')'))).parse(rest)?;
    let items = items.into_iter().flatten().filter(|item| !(item.head.is_empty() && item.items.is_empty())).collect();
    Ok((rest, NameTerm { head: head.trim(), items }))
}

fn misspelled() -> Error {
    unsupported("this kind of BRep name")
}

impl Application<'_> {
    /// None for the empty name.
    pub fn cited(&mut self, name: &str, context: Option<Id>) -> Result<Option<Referent>> {
        if name.is_empty() {
            return Ok(None);
        }
        let unreadable =
            || Error::new(format!("`{}` is not a BRep name", excerpt(name))).remedy("Record the step again.");
        let (_, whole) = all_consuming(|input| term(input, 0)).parse(name).map_err(|_| unreadable())?;
        self.selected(&whole, context).map(Some)
    }

    fn selected(&mut self, whole: &NameTerm, context: Option<Id>) -> Result<Referent> {
        let Some(cell) = whole.items.first() else { return Err(self.missing(whole.head)) };
        match (whole.head, cell.head, &cell.items[..]) {
            ("TgtEdge", ..) => match whole.items.iter().find(|item| item.head == "InitEdges").map(|it| &it.items[..]) {
                Some([first]) => self.selected(first, context),
                _ => Err(misspelled()),
            },
            (_, "Face", _) => self.narrowed(&[cell], &[], context),
            (_, "Edge", [left, right, ends, ..]) => {
                let ends: Vec<&NameTerm> = ends.items.iter().flat_map(|limit| &limit.items).collect();
                self.narrowed(&[left, right], &ends, context)
            }
            (_, "Wire" | "BEdge", [curve, ..]) => Ok(Referent::Node(self.element(curve)?)),
            _ => Err(misspelled()),
        }
    }

    /// A name that picks among namesakes by their neighbours is looked for in the solid.
    fn narrowed(&mut self, faces: &[&NameTerm], ends: &[&NameTerm], context: Option<Id>) -> Result<Referent> {
        let (mut spellings, mut neighbours) = (Vec::new(), Vec::new());
        for face in faces {
            let [origin, which, ..] = &face.items[..] else { return Err(misspelled()) };
            spellings.push(self.spelling(origin)?);
            neighbours.push(self.known_spellings(which.items.iter()));
        }
        let ends = self.known_spellings(ends.iter().copied());
        if neighbours.iter().all(Vec::is_empty) && ends.is_empty() {
            return Ok(Referent::Named(spellings.into(), context));
        }
        self.locate(Sought { faces: &spellings, neighbours: &neighbours, ends: &ends }, context).map(Referent::Measured)
    }

    /// Neighbours whose names are not understood are passed over; the rest may be enough.
    fn known_spellings<'t>(&mut self, origins: impl Iterator<Item = &'t NameTerm<'t>>) -> Vec<FaceSpelling> {
        origins.filter_map(|origin| self.spelling(origin).ok()).collect()
    }

    fn spelling(&mut self, origin: &NameTerm) -> Result<FaceSpelling> {
        let (feature, role) = match &origin.items[..] {
            [fused] if fused.head.is_empty() => {
                return Ok(fused.items.iter().map(|it| self.spelling(it)).collect::<Result<Vec<_>>>()?.concat());
            }
            [feature, role] => (self.internal(feature.head)?, role),
            _ => return Err(misspelled()),
        };
        Ok(vec![match (self.document.class(feature), role.head, &role.items[..]) {
            ("Pad" | "Pocket", "1", []) => FaceOrigin::Cap(feature, Cap::Start),
            ("Pad" | "Pocket", "2", []) => FaceOrigin::Cap(feature, Cap::End),
            ("Pad" | "Pocket" | "Shaft" | "Groove", "0", [curve]) => {
                FaceOrigin::Side(feature, self.element(curve)?, None)
            }
            ("Rib" | "Slot", "0", [first, second]) => {
                let mut curves = [self.element(first)?, self.element(second)?];
                if self.document.sketch_of(curves[0]) != self.document.linked(feature, "Sketch").next() {
                    curves.reverse();
                }
                FaceOrigin::Side(feature, curves[0], Some(curves[1]))
            }
            _ => return Err(unsupported(format!("CATIA's name for this face of {}", self.document.name(feature)))),
        }])
    }

    fn internal(&mut self, name: &str) -> Result<Id> {
        self.exert(self.document.order.len() / 8)?;
        let name = name.trim_end_matches("_ResultOUT");
        let (stem, serial) = name.rsplit_once('.').map_or((name, None), |(stem, serial)| (stem, serial.parse().ok()));
        let nodes = &self.document.nodes;
        let is_it = |id: &Id| nodes[*id].class.stem == stem && Some(nodes[*id].serial) == serial;
        self.document.order.iter().copied().find(is_it).ok_or_else(|| self.missing(name))
    }

    /// `Brp:(Sketch.1;8)`: by its report name or, in a sketch that was given none, by its place among the curves.
    fn element(&mut self, term: &NameTerm) -> Result<Id> {
        let [sketch, number] = &term.items[..] else { return Err(misspelled()) };
        let id = self.internal(sketch.head)?;
        self.exert(self.document.nodes[id].children.len() / 8)?;
        let (document, wanted) = (&self.document, number.head.parse::<usize>().map_err(|_| misspelled())?);
        let elements = || document.living(id).chain(document.living(document.part(id, "AbsoluteAxis")));
        let found = match document.group(id) {
            Group::Sketch if document.living(id).any(|it| document.is_on(it, "ReportName")) => {
                elements().find(|it| wanted > 0 && document.number(*it, "ReportName") == wanted as f64)
            }
            _ => document.living(id).filter(|it| document.group(*it) == Group::Curve2D).nth(wanted.wrapping_sub(1)),
        };
        found.ok_or_else(|| self.missing(&format!("element {wanted} of {}", sketch.head)))
    }
}
