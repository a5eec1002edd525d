//! What features cite, and the edits that must keep those citations whole.

use super::formula::with_names;
use super::{
    BasePlane, BasicName, EdgeRef, FaceName, FaceRef, History, Memory, Neighbour, Operation, PlacedSketch, Plane,
    PlaneRef, Projection,
};
use crate::geometry::{Curve, Point3, Value};
use crate::sketch::{Constraint, Measure, serial_of};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

/// One thing that a feature depends on.
pub enum Citation<'a> {
    Feature(&'a mut String),
    Face(&'a mut FaceRef),
    Edge(&'a mut EdgeRef),
}

impl PlaneRef {
    fn citation(&mut self) -> Option<Citation<'_>> {
        match self {
            Self::Base(_) => None,
            Self::Datum(name) => Some(Citation::Feature(name)),
            Self::Face(face) => Some(Citation::Face(face)),
        }
    }
}

impl Operation {
    pub fn citations(&mut self) -> Vec<Citation<'_>> {
        use Citation::{Edge, Face, Feature};
        match self {
            Self::Plane(Plane::Offset { from, .. }) => from.citation().into_iter().collect(),
            Self::Sketch(placed) => placed
                .support
                .citation()
                .into_iter()
                .chain(placed.projections.iter_mut().map(|it| Edge(&mut it.edge)))
                .collect(),
            Self::Extrude(it) => vec![Feature(&mut it.sketch)],
            Self::Revolve(it) => vec![Feature(&mut it.sketch)],
            Self::Sweep(it) => vec![Feature(&mut it.profile), Feature(&mut it.path)],
            Self::Loft(it) => it.sections.iter_mut().map(Feature).collect(),
            Self::Hole(it) => vec![Face(&mut it.face)],
            Self::Blend(it) => it.edges.iter_mut().map(Edge).collect(),
            Self::Pattern(it) => it.features.iter_mut().map(Feature).collect(),
            Self::Shell(it) => it.open_faces.iter_mut().map(Face).collect(),
            Self::Draft(it) => it.faces.iter_mut().map(Face).collect(),
            Self::Offset(it) => it.faces.iter_mut().map(Face).collect(),
            Self::Plane(Plane::Fixed(_)) | Self::Import(_) => Vec::new(),
        }
    }

    /// The sketches, planes and features that it uses whole, as opposed to by a face or an edge.
    pub fn inputs(&self) -> Vec<String> {
        let whole = |citation: Citation| if let Citation::Feature(name) = citation { Some(name.clone()) } else { None };
        self.clone().citations().into_iter().filter_map(whole).collect()
    }

    /// Visits every feature name that it holds, however deep in a persistent name.
    fn cited_mut(&mut self, visit: &mut dyn FnMut(&mut String)) {
        for citation in self.citations() {
            let (faces, memory) = match citation {
                Citation::Feature(name) => {
                    visit(name);
                    continue;
                }
                Citation::Face(face) => (std::slice::from_mut(&mut face.name), &mut face.memory),
                Citation::Edge(edge) => (edge.name.faces.as_mut_slice(), &mut edge.memory),
            };
            basics_mut(faces, memory).for_each(|basic| basic.cited_mut(visit));
        }
    }
}

fn basics_mut<'a>(
    faces: &'a mut [FaceName],
    memory: &'a mut Option<Memory>,
) -> impl Iterator<Item = &'a mut BasicName> {
    let named = faces.iter_mut().flat_map(|face| std::iter::once(&mut face.basic).chain(&mut face.merged));
    named.chain(memory.iter_mut().flat_map(|memory| {
        memory
            .picked
            .iter_mut()
            .chain(memory.pieces.iter_mut().flat_map(|piece| &mut piece.neighbours).flat_map(Neighbour::names_mut))
    }))
}

impl PlacedSketch {
    /// One of its curves as points in model space.
    pub fn in_model(&self, curve: &Curve) -> Vec<Point3> {
        curve.polyline().into_iter().map(|point| self.frame.to_model(point)).collect()
    }

    /// Whether a first dimension could scale the whole sketch, with nothing else to hold its size.
    pub fn can_scale(&self, by: &Measure) -> bool {
        self.sketch.dimensions.is_empty() && self.projections.is_empty() && !matches!(by, Measure::Angle(..))
    }

    /// Removes elements, and the projected edges that only they were held to.
    pub fn erase(&mut self, elements: &[String]) {
        let sketch = &mut self.sketch;
        elements.iter().for_each(|name| sketch.remove(name));
        self.projections.retain(|Projection { element, .. }| {
            let held = sketch
                .constraints
                .iter()
                .map(Constraint::elements)
                .chain(sketch.dimensions.iter().map(|it| it.measure.elements()));
            let is_held = held.flatten().any(|name| name == element);
            if !is_held {
                sketch.remove(element);
            }
            is_held
        });
    }
}

impl History {
    /// `stem` and a number. A deleted feature's name stays taken while anything still cites it,
    /// so that a lost reference cannot attach itself to a newcomer.
    pub fn fresh_name(&mut self, stem: &str) -> String {
        let mut highest = 0;
        let mut note = |name: &mut String| {
            if name.strip_prefix(stem).is_some_and(|rest| rest.bytes().all(|digit| digit.is_ascii_digit())) {
                highest = serial_of(name).max(highest);
            }
        };
        for feature in &mut self.features {
            note(&mut feature.name);
            feature.operation.cited_mut(&mut note);
        }
        format!("{stem}{}", highest + 1)
    }

    /// With the features of `later` after its own, numbered on from them. Their names must end in a number.
    pub fn followed_by(mut self, mut later: Self) -> Self {
        let (mut firsts, mut names) = (HashMap::new(), HashMap::new());
        for name in later.features.iter().map(|feature| &feature.name) {
            let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            let first = *firsts.entry(stem).or_insert_with(|| serial_of(&self.fresh_name(stem)));
            names.insert(name.clone(), format!("{stem}{}", first - 1 + serial_of(name)));
        }
        later.rename_all(&names);
        self.features.extend(later.features);
        self
    }

    /// Renames a feature in every reference and formula too.
    pub fn rename(&mut self, old: &str, new: &str) -> Result<()> {
        let mut taken = self.feature(new).is_some() || BasePlane::ALL.iter().any(|plane| plane.name() == new);
        self.features.iter_mut().for_each(|feature| feature.operation.cited_mut(&mut |name| taken |= name == new));
        if old != new && (taken || new.trim().is_empty()) {
            return Err(Error::new(format!("the name `{new}` is empty or taken")).remedy("Choose another."));
        }
        self.rename_all(&HashMap::from([(old.into(), new.into())]));
        Ok(())
    }

    /// Gives features their new names all at once. The caller sees to it that none is taken.
    pub fn rename_all(&mut self, names: &HashMap<String, String>) {
        let mut swap = |name: &mut String| {
            if let Some(new) = names.get(name) {
                name.clone_from(new);
            }
        };
        for feature in &mut self.features {
            swap(&mut feature.name);
            feature.operation.cited_mut(&mut swap);
        }
        let renamed = |cited: &str| {
            cited.rsplit_once('.').and_then(|(owner, value)| Some(format!("{}.{value}", names.get(owner)?)))
        };
        let recite = |value: &mut Value| value.formula = value.formula.as_deref().map(|it| with_names(it, &renamed));
        self.parameters_mut().into_iter().for_each(|(_, value)| recite(value));
        if let Some(drawing) = &mut self.drawing {
            drawing.values_mut().for_each(recite);
            for name in &mut drawing.free {
                *name = renamed(name).or_else(|| names.get(name).cloned()).unwrap_or_else(|| name.clone());
            }
        }
    }
}
