//! The document as a history: names, references, values and formulas.

use super::classes::{Group, Slot};
use super::document::{CellIndex, Document, Extra, FIRST_PLANE, FaceOrigin, FaceSpelling, Id, Referent};
use super::formula::{cited_id, joined};
use super::unsupported;
use crate::formats::catia::vocabulary::COORDINATES;
use crate::formats::notation::Notation;
use crate::formats::outcome::Loaded;
use crate::formats::unique::UniqueNames;
use crate::geometry::{Position, Value};
use crate::history::{
    BasePlane, BasicName, BlendKind, CurveName, Derivation, EdgeName, EdgeRef, Expression, FaceName, FaceRef, Feature,
    Motion, Operation, Origin, Plane, PlaneRef, Variable,
};
use crate::support::error::{Error, Result};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// What the history calls each feature and each element of a sketch. Later objects never change earlier names.
pub struct Names<'a> {
    document: &'a Document,
    by_id: HashMap<Id, String>,
    features: UniqueNames,
}

impl<'a> Names<'a> {
    pub fn of(document: &'a Document) -> Self {
        let (mut by_id, mut features) = (HashMap::new(), UniqueNames::default());
        let mut elements: HashMap<Option<Id>, UniqueNames> = HashMap::new();
        BasePlane::ALL.iter().for_each(|plane| drop(features.claim(plane.name())));
        for id in 0..document.nodes.len() {
            let taken = match document.group(id) {
                Group::Solid | Group::Sketch | Group::Plane => &mut features,
                Group::Curve2D => elements.entry(document.sketch_of(id)).or_default(),
                _ => continue,
            };
            by_id.insert(id, taken.claim(&document.name(id)));
        }
        Self { document, by_id, features }
    }

    pub fn of_node(&self, id: Id) -> String {
        self.by_id.get(&id).cloned().unwrap_or_else(|| self.document.name(id))
    }

    pub fn fresh(&mut self, wanted: &str) -> String {
        self.features.claim(wanted)
    }

    pub fn basic(&self, source: &FaceOrigin) -> BasicName {
        let curve = |id: Id| CurveName {
            sketch: self.of_node(self.document.sketch_of(id).unwrap_or(id)),
            element: self.of_node(id),
        };
        let (feature, origin) = match *source {
            FaceOrigin::Cap(feature, cap) => (feature, Origin::Cap(Motion::Extrude, cap)),
            FaceOrigin::Side(feature, profile, path) => {
                let motion = match self.document.class(feature) {
                    "Pad" | "Pocket" => Motion::Extrude,
                    "Shaft" | "Groove" => Motion::Revolve,
                    _ => Motion::Sweep,
                };
                (feature, Origin::Side { motion, curve: curve(profile), other: path.map(curve) })
            }
            FaceOrigin::Hole(hole, part) => (hole, Origin::Hole(self.document.face_of_hole(hole, part))),
            FaceOrigin::Blend(blend, ref between) => {
                let kind = if self.document.class(blend) == "Chamfer" { BlendKind::Chamfer } else { BlendKind::Fillet };
                let parents = BTreeSet::from_iter(between.iter().map(|face| self.basic(face).as_parent()));
                (blend, Origin::Blend(kind, parents.into_iter().collect()))
            }
            FaceOrigin::Lining(shell, ref lined) => {
                (shell, Origin::Derived(Derivation::Shell, self.basic(lined).into()))
            }
            FaceOrigin::Copy(feature, [column, row], ref original) => {
                (feature, Origin::Copy { column, row, source: self.basic(original).into() })
            }
        };
        BasicName { feature: self.of_node(feature), origin }
    }
}

/// One of our values is `scale` times CATIA's parameter, plus `offset`.
#[derive(Clone, Copy)]
pub struct Conversion {
    pub scale: f64,
    pub offset: f64,
}

impl Conversion {
    pub const SAME: Self = Self { scale: 1.0, offset: 0.0 };
    pub const HALF: Self = Self { scale: 0.5, offset: 0.0 };
    pub const OPPOSITE: Self = Self { scale: -1.0, offset: 0.0 };

    pub fn of(self, number: f64) -> f64 {
        number * self.scale + self.offset
    }

    fn forward(self, formula: Expression) -> Expression {
        joined(joined(formula, '/', Expression::Number(1.0 / self.scale)), '+', Expression::Number(self.offset))
    }

    fn back(self, formula: Expression) -> Expression {
        joined(joined(formula, '+', Expression::Number(-self.offset)), '*', Expression::Number(1.0 / self.scale))
    }
}

/// A document on its way to a history.
pub struct Translation<'a> {
    pub document: &'a Document,
    pub names: Names<'a>,
    pub loaded: Loaded,
    /// The history's name for each parameter that it holds.
    bindings: BTreeMap<Id, (String, Conversion)>,
    /// The sizes that sketches give to dimensions which do not drive them.
    pub measured: HashMap<Id, f64>,
    planes: HashSet<Id>,
    /// The feature that starts each body, once one has.
    pub starters: HashMap<Id, String>,
    pub has_several_bodies: bool,
}

/// It stops at the first feature that a history cannot hold.
pub fn translate(document: &Document) -> Loaded {
    let (mut translation, stopped) = Translation::of(document);
    translation.name_assumptions();
    translation.label_bodies();
    let faults = stopped.err().into_iter().chain(translation.formulas().err()).collect();
    Loaded { faults, ..translation.loaded }
}

/// The feature that starts a body, where the part has several.
pub fn starter_of(document: &Document, body: Id) -> Option<String> {
    document.has_several_bodies().then(|| Translation::of(document).0.starters.remove(&body))?
}

impl<'a> Translation<'a> {
    fn of(document: &'a Document) -> (Self, Result<()>) {
        let (loaded, bindings, measured, planes, starters) = Default::default();
        let (names, has_several_bodies) = (Names::of(document), document.has_several_bodies());
        let mut translation =
            Self { document, names, loaded, bindings, measured, planes, starters, has_several_bodies };
        translation.variables();
        let stopped = document.in_order_of_use().into_iter().try_for_each(|id| {
            let node = &document.nodes[id];
            let added = match node.class.group {
                Group::Solid => translation.add_to_its_body(id),
                // A plane that only places a draft is no feature of ours.
                Group::Plane if node.name.is_none() && node.class.name != "PlaneOffset" => Ok(()),
                _ => translation.add(id),
            };
            added.map_err(|fault| fault.at(translation.names.of_node(id)).at_line(node.line))
        });
        (translation, stopped)
    }
}

impl Translation<'_> {
    /// One warning for each setting that was changed and is not read.
    fn name_assumptions(&mut self) {
        let (document, mut changed) = (self.document, BTreeMap::<_, (Id, usize)>::new());
        for (id, node) in document.nodes.iter().enumerate().filter(|(_, node)| !node.is_deleted) {
            for (member, slot) in node.class.members {
                if matches!(slot, Slot::Assumed(assumed) if document.number(id, member) != *assumed) {
                    let named = node.owner.filter(|_| node.class.group == Group::Other).unwrap_or(id);
                    changed.entry(member).or_insert((named, 0)).1 += 1;
                }
            }
        }
        for (member, (id, count)) in changed {
            let others = if count > 1 { format!(" and of {} more", count - 1) } else { String::new() };
            let cause = format!("the `{member}` of {}{others} is not read", self.names.of_node(id));
            self.warn(id, Error::new(cause).remedy("Check the shape against the part in CATIA."));
        }
    }

    pub fn add(&mut self, id: Id) -> Result<()> {
        let operation = match self.document.group(id) {
            Group::Sketch => Operation::Sketch(self.sketch(id)?),
            Group::Plane if self.planes.insert(id) => match self.datum(id)? {
                Some(datum) => datum,
                None => Operation::Plane(self.plane(id)?),
            },
            Group::Plane => return Ok(()),
            _ => self.solid(id)?,
        };
        let feature = Feature::new(self.names.of_node(id), operation);
        self.loaded.history.features.push(feature.suppressed_if(!self.document.nodes[id].is_active));
        Ok(())
    }

    pub fn warn(&mut self, id: Id, warning: Error) {
        self.loaded.warnings.push(warning.at_line(self.document.nodes[id].line));
    }

    fn plane(&mut self, id: Id) -> Result<Plane> {
        if self.document.class(id) != "PlaneOffset" {
            let flat = || Error::new("its numbers or points make no plane").remedy("Correct them.");
            return self.document.fixed_plane(id).map(Plane::Fixed).ok_or_else(flat);
        }
        let is_reversed = self.document.is_on(id, "IsReversed") || self.document.number(id, "Orientation") < 0.0;
        let conversion = if is_reversed { Conversion::OPPOSITE } else { Conversion::SAME };
        let distance = self.converted(id, "Offset", "distance", conversion);
        Ok(Plane::Offset { from: self.support(id, "Plane")?, distance })
    }

    pub fn support(&mut self, id: Id, member: &str) -> Result<PlaneRef> {
        match self.document.links(id, member).first() {
            Some(&Referent::Node(plane)) if self.document.class(plane) == "OriginPlane" => {
                Ok(PlaneRef::Base(BasePlane::ALL[plane - FIRST_PLANE]))
            }
            Some(&Referent::Node(plane)) if self.document.group(plane) == Group::Plane => {
                if self.document.fixed_plane(plane).is_some() {
                    self.add(plane)?;
                }
                Ok(PlaneRef::Datum(self.names.of_node(plane)))
            }
            Some(face) => Ok(PlaneRef::Face(self.face(face)?.into())),
            None => Err(lacks("support")),
        }
    }

    fn face_name(&self, spelling: &FaceSpelling) -> Result<FaceName> {
        // Of fused faces, the oldest feature's keeps its name.
        let mut sources: Vec<&FaceOrigin> = spelling.iter().collect();
        sources.sort_by_key(|source| source.feature());
        let mut basics = sources.into_iter().map(|source| self.names.basic(source));
        Ok(FaceName { basic: basics.next().ok_or_else(|| lacks("face"))?, rank: None, merged: basics.collect() })
    }

    pub fn face(&self, referent: &Referent) -> Result<FaceRef> {
        match referent {
            Referent::Named(faces, _) if faces.len() == 1 => Ok(self.face_name(&faces[0])?.into()),
            Referent::Measured(cell) if let CellIndex::Face(face) = cell.place => {
                Ok(cell.solid.faces()[face].clone().into())
            }
            _ => Err(unsupported("a reference that is not a face, where a face is needed")),
        }
    }

    pub fn edge(&self, referent: &Referent) -> Result<EdgeRef> {
        match referent {
            Referent::Named(faces, _) if faces.len() == 2 => {
                Ok(EdgeName { faces: [self.face_name(&faces[0])?, self.face_name(&faces[1])?], rank: None }.into())
            }
            Referent::Measured(cell) if let CellIndex::Edge(edge) = cell.place => {
                Ok(cell.solid.edge_name(&cell.solid.edges()?[edge]).into())
            }
            _ => Err(unsupported("a reference that is not an edge, where an edge is needed")),
        }
    }

    /// The parameter at `path` in a feature, which the history calls `name`.
    pub fn value(&mut self, feature: Id, path: &str, name: &str) -> Value {
        self.converted(feature, path, name, Conversion::SAME)
    }

    pub fn converted(&mut self, feature: Id, path: &str, name: &str, conversion: Conversion) -> Value {
        let name = format!("{}.{name}", self.names.of_node(feature));
        self.bind(self.document.part(feature, path), name, conversion).into()
    }

    /// A feature's x, y and z, if it stands on a point by coordinates. They keep that point's formulas.
    pub fn position(&mut self, feature: Id, member: &str) -> Option<Position> {
        let point = self.document.linked(feature, member).find(|it| self.document.class(*it) == "Point")?;
        Some(Position(COORDINATES.map(|axis| {
            let parameter = self.document.part(point, axis);
            let formula = self.bindings.get(&parameter).map(|(earlier, _)| cited(earlier));
            if formula.is_none() {
                let name = format!("{}.{}", self.names.of_node(feature), axis.to_lowercase());
                self.bind(parameter, name, Conversion::SAME);
            }
            Value { number: self.document.number(point, axis), formula }
        })))
    }

    pub fn bind(&mut self, parameter: Id, name: String, conversion: Conversion) -> f64 {
        self.bindings.insert(parameter, (name, conversion));
        conversion.of(self.document.number(parameter, "Value"))
    }

    fn variables(&mut self) {
        let mut taken = UniqueNames::default();
        let document = self.document;
        let of_holes: HashSet<Id> = document.order.iter().filter_map(|id| document.sunk_diameter(*id)).collect();
        for id in document.variables.iter().filter(|id| !document.nodes[**id].is_deleted && !of_holes.contains(id)) {
            let name = taken.claim(&self.document.name(*id).replace('.', "_"));
            let value = self.bind(*id, name.clone(), Conversion::SAME).into();
            self.loaded.history.variables.push(Variable { name, value });
        }
    }

    fn formulas(&mut self) -> Result<()> {
        let (mut texts, history) = (HashMap::new(), &self.loaded.history);
        let held: HashSet<&str> = history.features.iter().map(|feature| feature.name.as_str()).collect();
        // A feature that stopped the translation may have bound some of its parameters.
        self.bindings.retain(|_, (name, _)| name.rsplit_once('.').is_none_or(|(feature, _)| held.contains(feature)));
        for (id, (name, conversion)) in &self.bindings {
            if let Extra::Formula(formula, line) = &self.document.nodes[*id].extra {
                let formula = self.in_our_terms(formula).map_err(|fault| fault.at_line(*line))?;
                texts.insert(name.clone(), spelled(&conversion.forward(formula)));
            }
        }
        let history = &mut self.loaded.history;
        history.variables.iter_mut().for_each(|variable| variable.value.formula = texts.remove(&variable.name));
        for feature in history.features.iter_mut().filter(|_| !texts.is_empty()) {
            for (name, value) in feature.parameters_mut() {
                value.formula = texts.get(&name).cloned().or(value.formula.take());
            }
        }
        history.evaluate()?;
        history.features.iter().try_for_each(|feature| match &feature.operation {
            Operation::Extrude(it) if it.first.depth.number.min(it.second.depth.number) < 0.0 => {
                Err(unsupported("a limit whose formula is negative").at(&feature.name))
            }
            _ => Ok(()),
        })
    }

    fn in_our_terms(&self, formula: &Expression) -> Result<Expression> {
        Ok(match formula {
            Expression::Number(_) => formula.clone(),
            Expression::Parameter(cited) => match (self.bindings.get(&cited_id(cited)), cited_id(cited)) {
                (Some((name, conversion)), _) => conversion.back(Expression::Parameter(name.clone())),
                (None, id) => {
                    let number = self.measured.get(&id).copied().unwrap_or(self.document.number(id, "Value"));
                    if number.is_nan() || matches!(self.document.nodes[id].extra, Extra::Formula(..)) {
                        return Err(unsupported("a formula that cites a parameter which the history does not hold"));
                    }
                    Expression::Number(number)
                }
            },
            Expression::Negated(inner) => Expression::Negated(self.in_our_terms(inner)?.into()),
            Expression::Binary(left, operator, right) => {
                joined(self.in_our_terms(left)?, *operator, self.in_our_terms(right)?)
            }
            Expression::Call(function, arguments) => {
                Expression::Call(*function, arguments.iter().map(|it| self.in_our_terms(it)).collect::<Result<_>>()?)
            }
        })
    }
}

pub fn lacks(what: &str) -> Error {
    Error::new(format!("it has no {what}")).remedy("Check that the macro gives it one.")
}

/// As a history's formula.
fn spelled(formula: &Expression) -> String {
    Notation::OURS.spell(formula, &cited)
}

/// A parameter as a history's formula cites it.
pub fn cited(name: &str) -> String {
    let is_plain = name.parse() == Ok(Expression::Parameter(name.into()));
    if is_plain { name.into() } else { format!("`{}`", name.replace('`', "``")) }
}
