//! A sketch, on a plane or a flat face.

use crate::geometry::{Curve, Frame, Point3};
use crate::history::description::describe;
use crate::history::{EdgeName, EdgeRef, Family, FeatureKind, Operation, Pick, PlaneRef};
use crate::sketch::{Constraint, Element, Measure, RegionName, Role, Sketch};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PlacedSketch {
    pub support: PlaneRef,
    /// Where the sketch last stood. A rebuild lays it on the support; see [`Frame::laid_on`].
    pub frame: Frame,
    pub sketch: Sketch,
    pub projections: Vec<Projection>,
}

/// The model edge behind a reference element, which a rebuild projects afresh.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Projection {
    pub element: String,
    /// An edge, or a datum axis.
    pub source: Pick,
}

impl Projection {
    pub fn of_edge(element: String, edge: EdgeRef) -> Self {
        Self { element, source: Pick::Edge(edge.into()) }
    }

    pub fn edge(&self) -> Option<&EdgeRef> {
        if let Pick::Edge(edge) = &self.source { Some(edge) } else { None }
    }

    pub fn is_of(&self, name: &EdgeName) -> bool {
        self.edge().is_some_and(|edge| edge.name == *name)
    }
}

const SKETCH: FeatureKind = FeatureKind {
    word: "sketch",
    entity: "CREATE_SKETCH",
    icon: "SCRIBBLE",
    family: Family::Placement,
    blank: || Operation::Sketch(PlacedSketch::default()),
    button: None,
};
pub(super) const KINDS: &[FeatureKind] = &[SKETCH];

describe!(PlacedSketch, |placed| vec![Field::Sketch(placed)]);

impl PlacedSketch {
    /// Whether it takes its plane's origin and axes. `find` gives an earlier feature.
    pub fn is_carried<'a>(&self, find: impl Fn(&str) -> Option<&'a Operation>) -> bool {
        matches!(&self.support, PlaneRef::Datum(name) if find(name).is_some_and(|it| it.carries_sketches(&find)))
    }

    pub(super) fn kind(&self) -> &'static FeatureKind {
        &SKETCH
    }

    /// One of its curves as points in model space.
    pub fn in_model(&self, curve: &Curve) -> Vec<Point3> {
        curve.polyline().into_iter().map(|point| self.frame.to_model(point)).collect()
    }

    /// The reference element that follows a model edge.
    pub fn reference_to(&self, edge: &EdgeName) -> Option<&Element> {
        self.sketch.element(&self.projections.iter().find(|known| known.is_of(edge))?.element)
    }

    /// The name of that element, which is added as `curve` if there is none.
    pub fn adopt(&mut self, edge: EdgeName, curve: Curve) -> String {
        self.reference_to(&edge).map(|known| known.name.clone()).unwrap_or_else(|| {
            let element = self.sketch.add(curve, Role::Reference);
            self.projections.push(Projection::of_edge(element.clone(), edge.into()));
            element
        })
    }

    /// Whether a first dimension could scale the whole sketch, with nothing else to hold its size.
    pub fn can_scale(&self, by: &Measure) -> bool {
        self.sketch.dimensions.is_empty() && self.projections.is_empty() && !matches!(by, Measure::Angle(..))
    }

    /// Removes elements, and the projected edges that only they were held to. Those that bound one of `regions` stay.
    pub fn erase(&mut self, elements: &[String], regions: &[RegionName]) {
        let sketch = &mut self.sketch;
        elements.iter().for_each(|name| sketch.remove(name));
        self.projections.retain(|Projection { element, .. }| {
            let held = sketch
                .constraints
                .iter()
                .map(Constraint::elements)
                .chain(sketch.dimensions.iter().map(|it| it.measure.elements()))
                .chain(sketch.reference_dimensions.iter().map(|it| it.measure.elements()));
            let bounding = regions.iter().flat_map(|region| &region.sides).map(|(name, _)| name.as_str());
            let is_held = held.flatten().chain(bounding).any(|name| name == element);
            if !is_held {
                sketch.remove(element);
            }
            is_held
        });
    }
}
