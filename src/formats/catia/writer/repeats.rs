//! Patterns. A macro can give one only a single feature, so several features get a pattern each, tied by formulas.

use super::script::{real, reals, truth};
use super::{Made, Writer};
use crate::formats::catia::vocabulary::Unit::{self, Angle, Length, Plain};
use crate::geometry::{Frame, Point3, SAME_DIRECTION, Vector3};
use crate::history::{History, Layout, Operation, Pattern};
use crate::support::error::{Error, Result};
use std::collections::BTreeSet;

/// Millimetres: long enough to see.
const GUIDE_LENGTH: f64 = 10.0;

const GRID: [(&str, &str, Unit); 4] = [
    ("columns", "FirstDirectionRepartition.InstancesCount", Plain),
    ("column_spacing", "FirstDirectionRepartition.Spacing", Length),
    ("rows", "SecondDirectionRepartition.InstancesCount", Plain),
    ("row_spacing", "SecondDirectionRepartition.Spacing", Length),
];
const CROWN: [(&str, &str, Unit); 4] = [
    ("count", "AngularRepartition.InstancesCount", Plain),
    ("angle", "AngularRepartition.AngularSpacing", Angle),
    ("rings", "RadialRepartition.InstancesCount", Plain),
    ("ring_spacing", "RadialRepartition.Spacing", Length),
];

impl Writer<'_> {
    pub fn pattern(&mut self, pattern: &Pattern) -> Result<Made> {
        let mut originals = Vec::new();
        for name in copied(self.site.history, pattern) {
            let made = self.made(name)?;
            originals.extend(if made.pieces.is_empty() { vec![made.variable.clone()] } else { made.pieces.clone() });
        }
        if originals.len() > 1 {
            self.lose(format!(
                "it is written as {} patterns, one for each feature, which formulas keep alike",
                originals.len()
            ));
        }
        let (class, sizes, arguments) = self.layout(&pattern.layout);
        let mut patterns: Vec<Made> = Vec::new();
        for (original, serial) in originals.iter().zip(1..) {
            let made = self.shape(class, class, format_args!("AddNew{class}({original}, {arguments})"));
            for (name, path, unit) in sizes {
                match patterns.first() {
                    Some(first) => self
                        .parameters
                        .equate(format!("{}.{path}", made.variable), format!("{}.{path}", first.variable)),
                    None => self.bind(name, &made, path, unit),
                }
            }
            let name = self.site.name();
            self.settle_solid(&made, &if serial == 1 { name.into() } else { format!("{name} {serial}") });
            patterns.push(made);
        }
        let first = patterns.first().cloned().ok_or_else(|| Error::new("it has nothing to copy"))?;
        Ok(Made { pieces: patterns.into_iter().map(|made| made.variable).collect(), ..first })
    }

    /// The class, its sizes, and the arguments after the feature. CATIA's reference says that `True` follows a line.
    fn layout(&mut self, layout: &Layout) -> (&'static str, [(&'static str, &'static str, Unit); 4], String) {
        match layout {
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => {
                let across = column_direction.try_normalize(0.0).unwrap_or(Vector3::x());
                let mut down = row_direction.try_normalize(0.0).unwrap_or(across);
                // CATIA wants two directions that differ, even for one row.
                if rows.number < 1.5 && across.cross(&down).norm() < SAME_DIRECTION {
                    down = Frame::on_plane(Point3::origin(), across).u;
                }
                let [first, second] = [across, down].map(|direction| self.guide(Point3::origin(), direction).1);
                let (columns, rows) = (columns.number.round(), rows.number.round());
                let steps = reals([column_spacing.number, row_spacing.number]);
                ("RectPattern", GRID, format!("{columns}, {rows}, {steps}, 1, 1, {first}, {second}, True, True, 0.0"))
            }
            Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns } => {
                let (centre, axis) = self.guide(centre.point(), axis.try_normalize(0.0).unwrap_or(Vector3::z()));
                let (rings, count) = (rings.number.round(), count.number.round());
                let (step, angle, turns) = (real(ring_spacing.number), real(angle.number), truth(*turns));
                (
                    "CircPattern",
                    CROWN,
                    format!("{rings}, {count}, {step}, {angle}, 1, 1, {centre}, {axis}, True, 0.0, {turns}"),
                )
            }
        }
    }

    /// References to a point, and to a line from it.
    fn guide(&mut self, from: Point3, direction: Vector3) -> (String, String) {
        let [start, end] = [from, from + direction * GUIDE_LENGTH].map(|point| {
            let point = self
                .construct("HybridShapePointCoord", format_args!("AddNewPointCoord({})", reals(point.iter().copied())));
            self.script.reference(&point)
        });
        let line = self.construct("HybridShapeLinePtPt", format_args!("AddNewLinePtPt({start}, {end})"));
        self.update(&line);
        (start, self.script.reference(&line))
    }
}

/// The chosen features that have a shape of their own, in order, less those that a chosen pattern brings along.
fn copied<'a>(history: &'a History, pattern: &Pattern) -> Vec<&'a str> {
    let (mut brought, mut found) = (BTreeSet::new(), Vec::new());
    for feature in history.features.iter().rev() {
        let (is_chosen, is_brought) = (pattern.features.contains(&feature.name), brought.contains(&feature.name));
        match &feature.operation {
            Operation::Pattern(inner) if is_chosen || is_brought => brought.extend(&inner.features),
            Operation::Extrude(_) | Operation::Revolve(_) | Operation::Sweep(_) | Operation::Loft(_) => {}
            Operation::Hole(_) | Operation::Import(_) => {}
            _ => continue,
        }
        found.extend((is_chosen && !is_brought).then_some(feature.name.as_str()));
    }
    found.reverse();
    found
}
