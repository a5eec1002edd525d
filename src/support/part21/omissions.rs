//! What a STEP file says of a part's shape that the kernel's reader passes over or guesses.

use super::scan::{ScannedInstance, scan};
use super::{Parameter, Record};
use crate::support::error::{Error, brief, excerpt};
use std::collections::{BTreeMap, HashMap, HashSet};

const SOLIDS: [&str; 10] = [
    "MANIFOLD_SOLID_BREP",
    "BREP_WITH_VOIDS",
    "FACETED_BREP",
    "CSG_SOLID",
    "EXTRUDED_AREA_SOLID",
    "EXTRUDED_FACE_SOLID",
    "REVOLVED_AREA_SOLID",
    "REVOLVED_FACE_SOLID",
    "SWEPT_DISK_SOLID",
    "SOLID_REPLICA",
];
/// Items of a shape that only say where others are.
const PLACINGS: [&str; 5] = ["PLACEMENT", "MAPPED_ITEM", "TRANSFORMATION", "CARTESIAN_POINT", "DIRECTION"];
const NOTES: [&str; 5] =
    ["DIMENSIONAL_SIZE", "DIMENSIONAL_LOCATION", "GEOMETRIC_TOLERANCE", "DATUM", "DRAUGHTING_CALLOUT"];
/// In millimetres.
const NAMED_UNITS: [(&str, f64); 7] = [
    ("INCH", 25.4),
    ("FOOT", 304.8),
    ("FEET", 304.8),
    ("MILLIMET", 1.0),
    ("CENTIMET", 10.0),
    ("METRE", 1e3),
    ("METER", 1e3),
];
const PREFIXES: [(&str, i32); 9] = [
    ("PICO", -12),
    ("NANO", -9),
    ("MICRO", -6),
    ("MILLI", -3),
    ("CENTI", -2),
    ("DECI", -1),
    ("DECA", 1),
    ("HECTO", 2),
    ("KILO", 3),
];
/// A unit that is defined through more others than this is taken to be defined by itself.
const LONGEST_CHAIN: usize = 8;
const CHECK_THE_PART: &str = "Compare the part with its original, or export it again.";

/// What the kernel's reader did with a file's instances, by their numbers.
#[derive(Default)]
pub struct Transfer {
    pub made: Vec<u64>,
    pub damaged: Vec<u64>,
}

struct Inventory {
    nodes: BTreeMap<u64, ScannedInstance>,
    /// The number and the line of each instance that has an earlier one's number.
    repeats: Vec<(u64, usize)>,
    made: HashSet<u64>,
}

/// One warning for each kind of thing. Surfaces that were read and belong to no solid are the caller's to count.
pub fn omissions(text: &str, transfer: &Transfer) -> Vec<Error> {
    let inventory = Inventory::of(text, transfer);
    let units = inventory.contexts_of_solids().into_iter().flat_map(|context| inventory.doubt_about_units(context));
    let others = [inventory.other_files(), inventory.damage(&transfer.damaged), inventory.repeat(), inventory.notes()];
    let mut found: Vec<Error> = units.collect();
    found.dedup();
    found.extend(inventory.unread_shapes());
    found.extend(others.into_iter().flatten());
    found
}

impl ScannedInstance {
    fn part(&self, keyword: &str) -> Option<&[Parameter]> {
        self.records.iter().find(|record| record.keyword == keyword).map(|record| record.parameters.as_slice())
    }

    fn keyword(&self, is_wanted: impl Fn(&str) -> bool) -> Option<&str> {
        self.records.iter().map(|record| record.keyword.as_str()).find(|keyword| is_wanted(keyword))
    }

    /// Its items and its context, if it is the representation of a shape.
    fn shape(&self) -> Option<(&[u64], u64)> {
        self.keyword(|it| it.ends_with("SHAPE_REPRESENTATION") && !it.starts_with("CONTEXT_DEPENDENT"))?;
        self.cites.split_last().map(|(context, items)| (items, *context))
    }

    fn is_solid(&self) -> bool {
        self.keyword(|it| SOLIDS.contains(&it)).is_some()
    }
}

impl Inventory {
    fn of(text: &str, transfer: &Transfer) -> Self {
        let (mut nodes, mut repeats) = (BTreeMap::new(), Vec::new());
        // What stops the scan has already been refused by `check_geometry`.
        let _ = scan(text, |id, mut node| {
            for record in &mut node.records {
                // The bulk of a file is geometry, of which only the keywords matter here.
                if !["UNIT", "FILE", "EXTERNAL"].iter().any(|word| record.keyword.contains(word)) {
                    record.parameters = Vec::new();
                }
            }
            repeats.extend(nodes.contains_key(&id).then_some((id, node.line)));
            nodes.insert(id, node);
        });
        Self { nodes, repeats, made: transfer.made.iter().copied().collect() }
    }

    fn place(&self, id: u64) -> String {
        self.nodes.get(&id).map_or(format!("#{id}"), |node| format!("line {}, #{id}", node.line))
    }

    fn with(&self, holds: impl Fn(&ScannedInstance) -> bool) -> impl Iterator<Item = u64> {
        self.nodes.iter().filter(move |(_, node)| holds(node)).map(|(id, _)| *id)
    }

    fn reached_from(&self, roots: impl Iterator<Item = u64>) -> HashSet<u64> {
        let (mut reached, mut open) = (HashSet::new(), Vec::from_iter(roots));
        while let Some(id) = open.pop() {
            if reached.insert(id) {
                open.extend(self.nodes.get(&id).into_iter().flat_map(|node| &node.cites));
            }
        }
        reached
    }

    fn unread_shapes(&self) -> Vec<Error> {
        let in_solids = self.reached_from(self.with(ScannedInstance::is_solid).filter(|id| self.made.contains(id)));
        let is_face =
            |node: &ScannedInstance| node.keyword(|it| it == "ADVANCED_FACE" || it == "FACE_SURFACE").is_some();
        let faces = self.with(is_face).filter(|id| in_solids.contains(id));
        let items = self.nodes.values().filter_map(ScannedInstance::shape).flat_map(|(items, _)| items.iter().copied());
        let items = items.filter(|id| !in_solids.contains(id));

        let mut kinds: BTreeMap<String, HashSet<u64>> = BTreeMap::new();
        for id in self.with(ScannedInstance::is_solid).chain(faces).chain(items) {
            let node = self.nodes.get(&id);
            let has = |words: &[&str]| node?.keyword(|it| words.iter().any(|word| it.contains(word)));
            let kind = if has(&["TESSELLATED", "TRIANGULATED"]).is_some() {
                "meshes".into()
            } else if has(&["CURVE", "WIREFRAME", "GEOMETRIC_SET", "LINE", "CIRCLE"]).is_some() {
                "curves and points".into()
            } else if self.made.contains(&id) || has(&PLACINGS).is_some() {
                continue;
            } else if let Some(keyword) = has(&SOLIDS) {
                format!("solids that cannot be read or belong to no product ({keyword})")
            } else if let Some(keyword) = has(&[""]) {
                format!("shapes that cannot be read ({keyword})")
            } else {
                "shapes that are missing or garbled".into()
            };
            kinds.entry(kind).or_default().insert(id);
        }
        let warning = |(kind, ids): (String, HashSet<u64>)| {
            Some(Error::new(format!("{kind} were left out, {} in all", ids.len())).at(self.place(*ids.iter().min()?)))
        };
        kinds.into_iter().filter_map(warning).collect()
    }

    /// Only where a solid, or its place in an assembly, depends on it.
    fn damage(&self, damaged: &[u64]) -> Option<Error> {
        let places = |node: &ScannedInstance| {
            node.keyword(|it| it.ends_with("_WITH_TRANSFORMATION") || it == "MAPPED_ITEM").is_some()
                || node.part("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION").is_some()
        };
        let solids = self.with(ScannedInstance::is_solid).filter(|id| self.made.contains(id));
        let needed = self.reached_from(solids.chain(self.with(places)));
        let damaged = Vec::from_iter(damaged.iter().filter(|id| needed.contains(id)));
        let count = damaged.len();
        let cause = format!("records of the shape or its placement are damaged and may be misread, {count} in all");
        Some(Error::new(cause).remedy(CHECK_THE_PART).at(self.place(**damaged.first()?)))
    }

    fn repeat(&self) -> Option<Error> {
        let ((id, line), count) = (self.repeats.first()?, self.repeats.len());
        let cause = format!("numbers are given to two records, of which only one was read, {count} in all");
        Some(Error::new(cause).remedy(CHECK_THE_PART).at(format!("#{id}")).at_line(*line))
    }

    fn other_files(&self) -> Option<Error> {
        let file = |(id, node): (&u64, &ScannedInstance)| {
            let parameters = node.part("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT").or(node.part("DOCUMENT_FILE"))?;
            let Parameter::Text(name) = parameters.first()? else { return None };
            (!name.is_empty()).then(|| (excerpt(name), *id))
        };
        let files: HashMap<String, u64> = self.nodes.iter().filter_map(file).collect();
        let (name, id) = files.iter().min_by_key(|(_, id)| **id)?;
        let cause = format!("other files that it refers to were not read, such as `{name}`, {} in all", files.len());
        Some(Error::new(cause).remedy("Open each part's own file.").at(self.place(*id)))
    }

    fn notes(&self) -> Option<Error> {
        let first = self.with(|node| node.keyword(|it| NOTES.contains(&it)).is_some()).next()?;
        Some(Error::new("its dimensions, tolerances and notes were left out").at(self.place(first)))
    }

    fn contexts_of_solids(&self) -> Vec<u64> {
        let is_read = |id: &u64| self.made.contains(id) && self.nodes.get(id).is_some_and(ScannedInstance::is_solid);
        let shapes = self.nodes.values().filter_map(ScannedInstance::shape);
        shapes.filter(|(items, _)| items.iter().any(is_read)).map(|(_, context)| context).collect()
    }

    fn doubt_about_units(&self, context: u64) -> Vec<Error> {
        let context = self.nodes.get(&context).filter(|node| node.part("GLOBAL_UNIT_ASSIGNED_CONTEXT").is_some());
        let units = context.into_iter().flat_map(|node| &node.cites).filter_map(|id| Some((*id, self.nodes.get(id)?)));
        let lengths = units.clone().filter(|(_, node)| node.part("LENGTH_UNIT").is_some());
        let lengths = Vec::from_iter(lengths.filter_map(|(id, node)| Some((id, node, self.millimetres(id, 0)?))));
        let check = |cause: String| Error::new(cause).remedy("Check its size.");
        let mut doubts = Vec::new();
        match lengths[..] {
            [] => doubts.push(check("it gives no unit of length that can be read, so millimetres were assumed".into())),
            [(id, _, first), ..] if lengths.iter().any(|(.., other)| *other != first) => {
                doubts.push(check("it gives several units of length for one solid".into()).at(self.place(id)));
            }
            _ => {}
        }
        for (id, node, size) in lengths {
            if let Some([Parameter::Text(name), ..]) = node.part("CONVERSION_BASED_UNIT")
                && let Some((_, usual)) = NAMED_UNITS.iter().find(|(word, _)| name.to_uppercase().starts_with(word))
                && (size / usual - 1.0).abs() > 1e-4
            {
                let (name, size) = (excerpt(name), brief(size));
                let cause = format!("it defines its unit `{name}` as {size} mm, and was read so, not as {usual} mm");
                doubts.push(check(cause).at(self.place(id)));
            }
        }
        let has_cones = || self.with(|node| node.part("CONICAL_SURFACE").is_some()).next().is_some();
        if units.clone().all(|(_, node)| node.part("PLANE_ANGLE_UNIT").is_none()) && has_cones() {
            doubts.push(Error::new("it gives no unit of angle, so radians were assumed").remedy("Check its cones."));
        }
        doubts
    }

    fn millimetres(&self, unit: u64, depth: usize) -> Option<f64> {
        let node = self.nodes.get(&unit).filter(|_| depth <= LONGEST_CHAIN)?;
        if let Some([.., prefix, Parameter::Word(name)]) = node.part("SI_UNIT") {
            let power = match prefix {
                Parameter::Word(prefix) => PREFIXES.iter().find(|(word, _)| word == prefix)?.1,
                _ => 0,
            };
            return (name == "METRE").then(|| 10f64.powi(power + 3));
        }
        let [.., Parameter::Reference(measure)] = node.part("CONVERSION_BASED_UNIT")? else { return None };
        let factor = |record: &Record| match record.parameters.as_slice() {
            [value, Parameter::Reference(unit)] => Some(number(value)? * self.millimetres(*unit, depth + 1)?),
            _ => None,
        };
        self.nodes.get(measure)?.records.iter().find_map(factor)
    }
}

fn number(value: &Parameter) -> Option<f64> {
    match value {
        Parameter::Real(real) => Some(*real),
        Parameter::Integer(integer) => Some(*integer as f64),
        Parameter::Typed(record) => number(record.parameters.first()?),
        _ => None,
    }
}
