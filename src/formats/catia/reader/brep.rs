//! CATIA's generic names of faces, edges and sketch curves, such as `RSur:(Face:(Brp:(Pad.1;2);None:();Cf11:());...)`.

use super::calls::Application;
use super::classes::Group;
use super::document::{Cell, CellIndex, FaceOrigin, FaceSpelling, Id, Referent};
use super::measuring::Sought;
use super::translation::Names;
use super::unsupported;
use crate::formats::catia::basic::ObjectModel;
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
        if whole.items.iter().any(|item| item.head == "_ResultOUT") {
            let cause = "a BRep name has no feature before `_ResultOUT`, which CATIA would refuse";
            self.warn(
                Error::new(cause).remedy("Put the last feature's internal name there, or export the part again."),
            );
        }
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
            (_, "Wire" | "BEdge", [curve, ..]) => {
                let sketch = context.filter(|id| self.document.group(*id) == Group::Sketch);
                Ok(Referent::Node(self.element(curve, sketch.filter(|_| cell.head == "Wire"))?))
            }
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
            ("Hole", "0", [curve]) => self.of_hole(feature, curve)?,
            ("EdgeFillet" | "Chamfer", "", between @ [_, _, ..]) => {
                let oldest =
                    |face| self.spelling(face)?.into_iter().min_by_key(FaceOrigin::feature).ok_or_else(misspelled);
                FaceOrigin::Blend(feature, between.iter().map(oldest).collect::<Result<_>>()?)
            }
            ("Shell", _, lined @ [_, ..]) => return self.of_shell(feature, lined),
            ("RectPattern" | "CircPattern" | "Mirror", place, [original]) => {
                return self.of_copy(feature, place, original);
            }
            ("Pad" | "Pocket", "1", []) => FaceOrigin::Cap(feature, Cap::Start),
            ("Pad" | "Pocket", "2", []) => FaceOrigin::Cap(feature, Cap::End),
            ("Pad" | "Pocket" | "Shaft" | "Groove", "0", [curve]) => {
                let sketch = self.document.linked(feature, "Sketch").next();
                FaceOrigin::Side(feature, self.element(curve, sketch)?, None)
            }
            ("Rib" | "Slot", "0", [first, second]) => {
                let mut curves = [self.element(first, None)?, self.element(second, None)?];
                if self.document.sketch_of(curves[0]) != self.document.linked(feature, "Sketch").next() {
                    curves.reverse();
                }
                FaceOrigin::Side(feature, curves[0], Some(curves[1]))
            }
            _ => return Err(self.unknown_face(feature)),
        }])
    }

    fn unknown_face(&self, feature: Id) -> Error {
        unsupported(format!("CATIA's name for this face of {}", self.document.name(feature)))
    }

    /// By a curve of the hole's own section. Only a simple hole's numbers are published.
    fn of_hole(&self, hole: Id, curve: &NameTerm) -> Result<FaceOrigin> {
        match (self.document.choice(hole, "Type", "catSimpleHole"), curve.items.get(1).map(|number| number.head)) {
            ("catSimpleHole", Some("1")) => Ok(FaceOrigin::Hole(hole, "Bottom")),
            ("catSimpleHole", Some("3")) => Ok(FaceOrigin::Hole(hole, "Side")),
            _ => Err(self.unknown_face(hole)),
        }
    }

    /// What is left of an open face is its rim. Which side any other face lies on is known only if the wall goes inward.
    fn of_shell(&mut self, shell: Id, faces: &[NameTerm]) -> Result<FaceSpelling> {
        let faces = faces.iter().map(|face| self.spelling(face)).collect::<Result<Vec<_>>>()?.concat();
        let names = Names::of(&self.document);
        let is_open = |face: &FaceOrigin| {
            self.document.links(shell, "Faces").iter().any(|open| match open {
                Referent::Named(open, _) => open.iter().any(|open| open.contains(face)),
                Referent::Measured(Cell { solid, place: CellIndex::Face(open) }) => {
                    solid.faces()[*open].basics().any(|basic| *basic == names.basic(face))
                }
                _ => false,
            })
        };
        let named = |face: FaceOrigin| match is_open(&face) {
            true => Ok(face),
            false if self.document.is_on(shell, "ExternalThickness") => Err(self.unknown_face(shell)),
            false => Ok(FaceOrigin::Lining(shell, face.into())),
        };
        let spelling = faces.into_iter().map(named).collect();
        self.exert(self.document.nodes.len()).and(spelling)
    }

    /// `place` is the steps along each direction, as in `4-0`. A mirror has none.
    fn of_copy(&mut self, feature: Id, place: &str, original: &NameTerm) -> Result<FaceSpelling> {
        let steps = place.split_once('-').and_then(|(first, second)| first.parse().ok().zip(second.parse().ok()));
        let count = |way| self.document.number(self.document.part(feature, way), "InstancesCount");
        let place = match (self.document.class(feature), steps) {
            ("Mirror", _) if place.is_empty() => [1, 0],
            ("RectPattern", Some((column, row))) => [column, row],
            // Whether the ring comes first or second is not published.
            ("CircPattern", Some((step, 0) | (0, step))) if count("RadialRepartition") == 1.0 => [step, 0],
            _ => return Err(self.unknown_face(feature)),
        };
        let copy =
            |face: FaceOrigin| if place == [0, 0] { face } else { FaceOrigin::Copy(feature, place, face.into()) };
        Ok(self.spelling(original)?.into_iter().map(copy).collect())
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
    /// `known` is the sketch that it must be in, which counts where the name's number is off.
    fn element(&mut self, term: &NameTerm, known: Option<Id>) -> Result<Id> {
        let [sketch, number] = &term.items[..] else { return Err(misspelled()) };
        let named = self.internal(sketch.head);
        let id = match known.filter(|known| named.as_ref().ok() != Some(known)) {
            // Macros from earlier releases count one sketch for each hole.
            Some(known) if self.document.order.iter().any(|id| self.document.class(*id) == "Hole") => {
                let (given, own) = (excerpt(sketch.head), self.document.internal_name(known));
                self.warn(Error::new(format!(
                    "`{given}` in a BRep name is read as {own}, which is CATIA's number for it"
                )));
                known
            }
            _ => named?,
        };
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
