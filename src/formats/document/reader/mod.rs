//! Reads a document, or the sketches of a plain Part 112 file.

mod bodies;
mod features;
mod ink;
mod plain;
mod selection;
mod sketch;
mod unread;
mod views;

use super::commands::{Units, names_sequence};
use super::{FEATURE_BODY, SCHEMA, VERSION};
use crate::formats::Loaded;
use crate::formats::hole_numbers::in_words;
use crate::formats::unique::UniqueNames;
use crate::geometry::{Frame, Point3, Position, Value, Vector3};
use crate::history::{Citation, Feature, FeatureKind, History, HoleHead, Variable};
use crate::ink::Event;
use crate::support::error::{Error, Result};
use crate::support::part21::{self, Entity, File, Item, Parameter};
use std::collections::{BTreeSet, HashMap, HashSet};

/// Of a file that cannot open, so many bytes are searched for a fault of syntax that may be the reason.
const OPENING: usize = 2 << 20;

pub fn read(text: &str) -> Loaded {
    let may_open = part21::has_entity(text, |keyword| keyword == "INKFORM_DOCUMENT" || names_sequence(keyword));
    let file = if may_open { part21::parse(text) } else { part21::parse_opening(text, OPENING) };
    let mut loaded = Loaded::default();
    let outcome = match file.entities_called("INKFORM_DOCUMENT").next() {
        Some(mark) => match check_version(mark) {
            Ok(version) => {
                let outcome = document(&file, &mut loaded);
                if version == 1 {
                    name_holes_in_words(&mut loaded.history);
                }
                if version <= 2 {
                    keep_old_meanings(&mut loaded);
                }
                outcome
            }
            // A newer document's other faults may be nothing of the kind.
            Err(refusal) => return Loaded { faults: vec![refusal], ..loaded },
        },
        None if claims_our_schema(&file) => Err(Error::new("the document states no version")
            .remedy(format!("Add `INKFORM_DOCUMENT({VERSION})` to its data."))),
        None => plain::sketches(&file, &mut loaded),
    };
    // After a fault of syntax, any other is likely its echo.
    loaded.faults.extend(file.fault.clone().or(outcome.err()));
    let events = loaded.history.ink.len();
    for feature in loaded.history.features.iter_mut().filter(|it| it.strokes.iter().any(|place| *place >= events)) {
        feature.strokes.retain(|place| *place < events);
        let warning = Error::new("it cites strokes that are not in the document, and will replay without them");
        loaded.warnings.extend(loaded.faults.is_empty().then(|| warning.at(&feature.name)));
    }
    loaded
}

fn claims_our_schema(file: &File) -> bool {
    let ours = [Parameter::list([SCHEMA])];
    file.header.iter().any(|record| record.keyword == "FILE_SCHEMA" && record.parameters == ours)
}

fn check_version(mark: Entity) -> Result<u32> {
    let version = mark.items().first().ok_or_else(|| mark.is_not("a version"))?.count()?;
    if i64::from(version) > VERSION {
        let cause = format!("the document is version {version}, and this Inkform reads up to version {VERSION}");
        return Err(Error::new(cause).remedy("Open it with a newer Inkform."));
    }
    Ok(version)
}

fn keep_old_meanings(Loaded { history, warnings, .. }: &mut Loaded) {
    warnings.extend(history.respell_unchecked_formulas());
    history.ink = std::mem::take(&mut history.ink).into_iter().map(Event::into_legacy).collect();
}

fn name_holes_in_words(history: &mut History) {
    let head = |feature: &Feature| Some((feature.name.clone(), feature.operation.head()?.clone()));
    let heads: HashMap<String, HoleHead> = history.features.iter().filter_map(head).collect();
    for citation in history.features.iter_mut().flat_map(|feature| feature.operation.citations_mut()) {
        let faces = match citation {
            Citation::Feature(_) => continue,
            Citation::Face(face) => std::slice::from_mut(&mut face.name),
            Citation::Edge(edge) => edge.name.faces.as_mut_slice(),
        };
        faces.iter_mut().for_each(|face| *face = in_words(face, &|hole| heads.get(hole)));
    }
}

fn document(file: &File, loaded: &mut Loaded) -> Result<()> {
    let board = file.entities_called("DRAWING_BOARD").next().map(views::board).transpose();
    let board = board.map(|lines| loaded.history.board = lines.unwrap_or_default());
    let mut reader = Reader { loaded, names: UniqueNames::default(), defined: HashSet::new() };
    let Some(root) = file.entities_called("FEATURE_HISTORY").next() else {
        // The lists come last, so a truncated file has lost them, but it was written in their order.
        let kinds = FeatureKind::all().map(|kind| kind.entity);
        let listed: BTreeSet<&str> = kinds.chain(ink::ENTITIES).chain(["USER_PARAMETER"]).collect();
        for entity in file.entities_like(|keyword| listed.contains(keyword)) {
            let _taken = reader.variable(entity)? || reader.feature(entity)? || reader.event(entity)?;
        }
        bodies::read(file, &mut loaded.history)?;
        return Err(Error::new("the document has no FEATURE_HISTORY, so it was read in the order written")
            .remedy("Check the part, and save it again."));
    };
    let [variables, features, ink] = root.attributes()?;
    let mut all = |list: Item, what: &str, take: &dyn Fn(&mut Reader, Entity) -> Result<bool>| {
        list.each(|item| {
            let entity = item.entity()?;
            take(&mut reader, entity)?.then_some(()).ok_or_else(|| entity.is_not(what))
        })
    };
    // A fault in one list takes nothing from the others.
    let variables = all(variables, "a parameter", &|reader, entity| reader.variable(entity));
    let features = all(features, "a feature", &|reader, entity| reader.feature(entity));
    let ink = all(ink, "ink", &|reader, entity| reader.event(entity));
    let drawing = file.entities_called("SOURCE_DRAWING").next().map(views::drawing).transpose();
    let features = features.and(bodies::read(file, &mut loaded.history));
    variables.and(features).and(ink).and(board).and(drawing.map(|drawing| loaded.history.drawing = drawing))?;
    let image = file.entities_called("TRACING_IMAGE").next();
    loaded.history.underlay = image.map(views::underlay).transpose()?;
    loaded.warnings.extend(passed_over(file));
    Ok(())
}

/// For a document that has been read whole.
fn passed_over(file: &File) -> Vec<Error> {
    let first = |keyword: &str| file.entities_called(keyword).next().map(Entity::id);
    let roots = ["INKFORM_DOCUMENT", "FEATURE_HISTORY", "SOURCE_DRAWING", "DRAWING_BOARD", "TRACING_IMAGE"].map(first);
    // The sketches' context is written even where there is no sketch.
    const CONTEXT: &str = "REPRESENTATION_CONTEXT";
    let contexts = || file.entities_like(|keyword| keyword == CONTEXT).filter(|entity| entity.part(CONTEXT).is_some());
    let assumed = contexts().filter_map(|context| Some(context.blame(Units::of(context).ok()?.assumption()?)));
    let bodies = file.entities_called(FEATURE_BODY);
    let roots = roots.into_iter().flatten().chain(contexts().chain(bodies).map(Entity::id)).collect();
    assumed.chain(unread::instances(file, roots, &HashSet::new())).collect()
}

/// Each method takes an entity of its own kind into the history, and says whether it was one.
struct Reader<'a> {
    loaded: &'a mut Loaded,
    names: UniqueNames,
    defined: HashSet<String>,
}

impl Reader<'_> {
    fn variable(&mut self, entity: Entity) -> Result<bool> {
        if entity.keyword() != "USER_PARAMETER" {
            return Ok(false);
        }
        let [name, amount] = entity.attributes()?;
        if !self.defined.insert(name.string()?) {
            return Err(name.should_be("a name that no other parameter has"));
        }
        self.loaded.history.variables.push(Variable { name: name.string()?, value: value(amount)? });
        Ok(true)
    }

    fn feature(&mut self, entity: Entity) -> Result<bool> {
        let Some(operation) = features::operation(entity)? else { return Ok(false) };
        let items = entity.items();
        let name = items[0].text()?;
        if name.is_empty() || self.names.claim(name) != name {
            return Err(items[0].should_be("a name that no other feature has"));
        }
        let strokes = items[2].each(|place| Ok(place.count()? as usize))?;
        let mut feature = Feature::new(name, operation).suppressed_if(items[1].flag()?);
        feature.strokes = strokes;
        self.loaded.history.features.push(feature);
        Ok(true)
    }

    fn event(&mut self, entity: Entity) -> Result<bool> {
        Ok(ink::event(entity)?.map(|event| self.loaded.history.ink.push(event)).is_some())
    }
}

/// The attributes that every feature has: its name, whether it is suppressed, and its strokes.
const FEATURE_ATTRIBUTES: usize = 3;

fn value(item: Item) -> Result<Value> {
    if !item.is_reference() {
        return Ok(item.real()?.into());
    }
    let [number, formula] = item.follow("FORMULA_VALUE")?;
    Ok(Value { number: number.real()?, formula: Some(formula.string()?) })
}

fn triple(item: Item, keyword: &str) -> Result<Vector3> {
    let [_, coordinates] = item.follow(keyword)?;
    Ok(coordinates.reals::<3>()?.into())
}

fn point(item: Item) -> Result<Point3> {
    Ok(triple(item, "CARTESIAN_POINT")?.into())
}

fn position(item: Item) -> Result<Position> {
    if item.entity()?.keyword() != "EDITABLE_POINT" {
        return Ok(point(item)?.into());
    }
    let [x, y, z] = item.follow("EDITABLE_POINT")?;
    Ok(Position([value(x)?, value(y)?, value(z)?]))
}

fn direction(item: Item) -> Result<Vector3> {
    triple(item, "DIRECTION")
}

fn frame(item: Item) -> Result<Frame> {
    let [origin, u, v] = item.follow("SKETCH_COORD_SYS")?;
    Frame::new(point(origin)?, direction(u)?, direction(v)?).ok_or_else(|| v.should_be("a direction across the first"))
}
