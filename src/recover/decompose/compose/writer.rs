//! Appends features to a history, numbering their names and sharing their planes.

use crate::geometry::{Frame, KERNEL_POINT, SOLVED_DIRECTION};
use crate::history::{BasePlane, Effect, Feature, History, Operation, PlacedSketch, Plane, PlaneRef, Revolve};
use crate::sketch::Sketch;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct HistoryWriter {
    pub history: History,
    counts: HashMap<&'static str, usize>,
    planes: Vec<(Frame, PlaneRef)>,
}

impl HistoryWriter {
    /// Returns the feature's name: `stem` and the next number.
    pub fn add(&mut self, stem: &'static str, operation: Operation) -> String {
        let count = self.counts.entry(stem).or_default();
        *count += 1;
        let name = format!("{stem}{count}");
        self.history.features.push(Feature::new(&name, operation));
        name
    }

    pub fn sketch(&mut self, support: PlaneRef, frame: Frame, sketch: Sketch) -> String {
        self.add("Sketch", Operation::Sketch(PlacedSketch { support, frame, sketch, projections: Vec::new() }))
    }

    pub fn sketch_in(&mut self, frame: Frame, sketch: Sketch) -> String {
        let support = self.plane_at(&frame);
        self.sketch(support, frame, sketch)
    }

    /// A base plane, an earlier plane or a new one that holds `frame`.
    pub fn plane_at(&mut self, frame: &Frame) -> PlaneRef {
        let is_parallel = |other: &Frame| other.normal().cross(&frame.normal()).norm() < SOLVED_DIRECTION;
        let holds = |other: &Frame| is_parallel(other) && other.height_of(frame.origin).abs() < KERNEL_POINT;
        if let Some((_, support)) = self.planes.iter().find(|(plane, _)| holds(plane)) {
            return support.clone();
        }
        let plane = match BasePlane::ALL.into_iter().find(|base| is_parallel(&base.frame())) {
            Some(base) if holds(&base.frame()) => return PlaneRef::Base(base),
            Some(base) => {
                Plane::Offset { from: PlaneRef::Base(base), distance: base.frame().height_of(frame.origin).into() }
            }
            None => Plane::Fixed(*frame),
        };
        let support = PlaneRef::Datum(self.add("Plane", Operation::Plane(plane)));
        self.planes.push((*frame, support.clone()));
        support
    }
}

/// With the stem of its name.
pub(super) fn revolve(sketch: String, effect: Effect, degrees: f64) -> (&'static str, Operation) {
    let revolve = Revolve { sketch, effect, first: degrees.into(), ..Revolve::default() };
    (if effect == Effect::Add { "Revolve" } else { "Groove" }, Operation::Revolve(revolve))
}
