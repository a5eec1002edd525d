//! Extrusions that run aslant to their sketch, as sweeps along a line.

use super::document::Object;
use super::formulas::Source;
use super::sketches::Profile;
use super::translator::Translator;
use crate::geometry::{Curve, Frame, Point2, SAME_DIRECTION, Vector3};
use crate::history::{Construction, Effect, Operation, Pick, PlacedSketch, Plane, PlaneRef, Projection, Sweep};
use crate::sketch::{Constraint, Dimension, Measure, Role, Sketch, Spot};
use crate::support::error::{Error, Result};

/// One side of an extrusion.
pub struct Run<'p> {
    /// The object's number that says how far it goes.
    pub property: &'p str,
    /// How it goes for each unit of that number.
    pub travel: Vector3,
}

impl<'a> Translator<'a> {
    pub fn slanted(&mut self, object: &'a Object, profile: &Profile, effect: Effect, runs: &[Run]) -> Result<()> {
        if !profile.regions.is_empty() {
            return Err(Error::new("it runs aslant, and takes only some regions of its sketch"));
        }
        for run in runs.iter().filter(|it| object.number(it.property).is_ok_and(|length| length != 0.0)) {
            let path = self.path_of(object, profile, run)?;
            self.add(object, Operation::Sweep(Sweep { profile: profile.sketch.clone(), path, effect }), Vec::new())?;
        }
        Ok(())
    }

    /// A sketch of one line. It starts on an axis in the profile's plane, and so rises and falls with that.
    fn path_of(&mut self, object: &'a Object, profile: &Profile, Run { property, travel }: &Run) -> Result<String> {
        let (length, normal) = (object.number(property)?, profile.frame.normal());
        let (whole, flat) = (travel * length, || Error::new("it runs along its sketch's plane"));
        let up = (normal * normal.dot(&whole)).try_normalize(SAME_DIRECTION).ok_or_else(flat)?;
        let across = (whole - up * up.dot(&whole)).try_normalize(SAME_DIRECTION).ok_or_else(flat)?;
        let drawn = self.drawing_mut(&profile.sketch)?;
        let foot = drawn.sketch.profile().next().map_or(Point2::origin(), |it| it.curve.at(0.0));
        let (floor, frame) = (drawn.support.clone(), Frame { origin: profile.frame.to_model(foot), u: across, v: up });

        let plane = self.add_as(object, "plane", Operation::Plane(Plane::Fixed(frame)), Vec::new())?;
        let support = PlaneRef::Datum(plane);
        let axis = Construction::AxisWhereCrossing([floor, support.clone()]);
        let source = Pick::Axis(self.add_as(object, "start", axis.into(), Vec::new())?);

        let (mut sketch, start) = (Sketch::default(), Point2::origin());
        let end = Point2::new(whole.dot(&across), whole.dot(&up));
        let line = sketch.add(Curve::Line { start, end }, Role::Profile);
        let element = sketch.add(Curve::Line { start, end: Point2::new(end.x, 0.0) }, Role::Reference);
        let (from, to) = (|| Spot::Start(line.clone()), || Spot::End(line.clone()));
        sketch.constraints =
            vec![Constraint::On(from(), element.clone()), Constraint::Upright(Spot::Origin, from())].into();
        let sizes = [("depth", Measure::Height(from(), to()), end.y), ("lean", Measure::Width(from(), to()), end.x)];
        let mut sources = Vec::new();
        for (name, measure, size) in sizes {
            sketch.dimensions.push(Dimension { name: name.into(), measure, value: size.into(), label: None });
            sources.push((name.into(), Source::scaled(property, size / length)));
        }
        let placed = PlacedSketch { support, frame, sketch, projections: vec![Projection { element, source }] };
        self.add_as(object, "path", Operation::Sketch(placed), sources)
    }
}
