//! A sketch, on a plane or a flat face.

use crate::geometry::{Curve, Frame, Point3};
use crate::history::description::describe;
use crate::history::{EdgeRef, Family, FeatureKind, Operation, PlaneRef};
use crate::sketch::{Constraint, Measure, Sketch};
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
    pub edge: EdgeRef,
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
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &SKETCH
    }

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
