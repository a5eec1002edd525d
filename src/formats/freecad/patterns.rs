//! Patterns: FreeCAD's own where it has one like ours, and otherwise separate copies.

use super::places::frame;
use super::steps::Step;
use crate::formats::cadquery::python::Code;
use crate::formats::landmarks::has_several;
use crate::geometry::{Frame, Point3, Value, Vector3};
use crate::history::{Layout, Operation, Pattern};
use crate::support::error::Result;

/// A row of copies along a direction, or round it.
struct Way<'a> {
    direction: Vector3,
    centre: Option<Point3>,
    count: (&'static str, &'a Value),
    step: (&'static str, &'a Value),
}

pub fn copies_nothing(operation: &Operation) -> bool {
    matches!(operation, Operation::Pattern(pattern) if ways_of(&pattern.layout).is_some_and(|ways| ways.is_empty()))
}

fn ways_of(layout: &Layout) -> Option<Vec<Way<'_>>> {
    let is_several = |count: &Value| count.number.round() > 1.0;
    let along = |direction: &Vector3, count, step| Way { direction: *direction, centre: None, count, step };
    let mut ways = match layout {
        Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => vec![
            along(column_direction, ("columns", columns), ("column_spacing", column_spacing)),
            along(row_direction, ("rows", rows), ("row_spacing", row_spacing)),
        ],
        Layout::Circular { centre, axis, count, angle, rings, turns, .. } => {
            // FreeCAD takes a whole turn to mean that the copies share it evenly.
            let wraps = (angle.number * (count.number - 1.0)).abs() > 360.0 - 1e-6;
            if is_several(rings) || is_several(count) && (wraps || !turns) {
                return None;
            }
            vec![Way { centre: Some(centre.point()), ..along(axis, ("count", count), ("angle", angle)) }]
        }
    };
    ways.retain(|way| is_several(way.count.1));
    Some(ways)
}

impl Step<'_> {
    pub fn pattern(&mut self, pattern: &Pattern) -> Result<(&'static str, Vec<Code>)> {
        let copies = self.site.build.steps[self.site.place].instances();
        let copies = Vec::from_iter(copies.filter_map(|copy| Some((copy.feature?, copy.movement))));
        let history = self.site.history;
        let mut operations = pattern.features.iter().filter_map(|name| Some(&history.feature(name)?.operation));
        let is_nested = operations.any(|operation| matches!(operation, Operation::Pattern(_)));
        let is_apart = self.site.is_apart()? || has_several(self.site.before()?)?;
        let Some(ways) = ways_of(&pattern.layout).filter(|_| !is_nested && !is_apart) else {
            self.losses.push(format!("it is {} copies that follow their originals but stay in place", copies.len()));
            let place = |(feature, movement): &(String, nalgebra::Affine3<f64>)| {
                let [u, v] = [Vector3::x(), Vector3::y()].map(|unit| movement * unit);
                Code::tuple([Code::text(feature), frame(&Frame { origin: movement * Point3::origin(), u, v })])
            };
            return Ok(("copies", vec![Code::list(copies.iter().map(place))]));
        };
        if let Layout::Circular { centre, .. } = &pattern.layout {
            self.losses.extend(centre.has_formula().then(|| "its axis stays in place, and follows no formula".into()));
        }
        let mut originals: Vec<&str> = copies.iter().map(|(feature, _)| feature.as_str()).collect();
        originals.dedup();
        let ways = ways.iter().map(|way| self.way(way)).collect::<Result<Vec<_>>>()?;
        Ok(("pattern", vec![Code::list(originals.into_iter().map(Code::text)), Code::list(ways)]))
    }

    fn way(&mut self, way: &Way) -> Result<Code> {
        let mut arguments = vec![Code::direction(way.direction.normalize())];
        let count = Value { number: way.count.1.number.round(), formula: way.count.1.formula.clone() };
        for (parameter, value) in [(way.count.0, &count), way.step] {
            arguments
                .push(Code::tuple([Code::text(parameter), self.parameters.housed(self.parameter(parameter), value)?]));
        }
        arguments.extend(way.centre.map(|centre| Code::point(centre).named("centre")));
        Ok(Code::call("Way", arguments))
    }
}
