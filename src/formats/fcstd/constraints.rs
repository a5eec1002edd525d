//! A sketch's constraints as ours.

use super::document::Object;
use super::drawing::{Drawing, Position};
use super::formulas::Source;
use crate::formats::unique::UniqueNames;
use crate::geometry::{SAME_POINT, turn_between};
use crate::sketch::{Constraint, Dimension, Element, Measure, ReferenceDimension, Spot, inner_ends};
use crate::support::error::Error;
use crate::support::xml;
use std::collections::{BTreeSet, HashMap};

/// FreeCAD's kinds, in the order of their numbers.
const KINDS: [&str; 20] = [
    "None",
    "Coincident",
    "Horizontal",
    "Vertical",
    "Parallel",
    "Tangent",
    "Distance",
    "DistanceX",
    "DistanceY",
    "Angle",
    "Perpendicular",
    "Radius",
    "Equal",
    "PointOnObject",
    "Symmetric",
    "InternalAlignment",
    "SnellsLaw",
    "Block",
    "Diameter",
    "Weight",
];
const NOTHING: i64 = -2000;
const MAX_CONSTRAINTS: usize = 20_000;

/// A whole figure or one of its points, by the figure's number.
#[derive(Clone, Copy)]
enum Operand {
    Whole(i64),
    Point(i64, Position),
}

use Operand::{Point, Whole};

fn operands(constraint: &xml::Element) -> Vec<Operand> {
    let integer = |name: &str| constraint.attribute(name)?.parse::<i32>().ok().map(i64::from);
    let operand = |name: &str| {
        let number = integer(name).filter(|number| *number != NOTHING)?;
        Some(match integer(&format!("{name}Pos")) {
            Some(1) => Point(number, Position::Start),
            Some(2) => Point(number, Position::End),
            Some(3) => Point(number, Position::Centre),
            _ => Whole(number),
        })
    };
    ["First", "Second", "Third"].into_iter().filter_map(operand).collect()
}

impl Operand {
    fn number(self) -> i64 {
        let (Whole(number) | Point(number, _)) = self;
        number
    }
}

fn kind_of(constraint: &xml::Element) -> &'static str {
    constraint.attribute("Type").and_then(|it| KINDS.get(it.parse::<usize>().ok()?)).copied().unwrap_or("unknown")
}

impl Drawing {
    pub fn relate(&mut self, object: &Object) {
        let all = object.items("Constraints");
        // The axes, foci and poles that FreeCAD shapes a conic or a B-spline by. Ours have none.
        let alignments = all.iter().filter(|it| kind_of(it) == "InternalAlignment");
        let handles = BTreeSet::from_iter(alignments.filter_map(|it| Some(operands(it).first()?.number())));
        let (mut names, mut serials, mut lost) = (UniqueNames::default(), HashMap::new(), Vec::new());
        for (index, constraint) in all.iter().enumerate().filter(|it| it.1.attribute("IsActive") != Some("0")) {
            let (kind, operands, path) = (kind_of(constraint), operands(constraint), format!("Constraints[{index}]"));
            if operands.iter().any(|it| handles.contains(&it.number())) || index >= MAX_CONSTRAINTS {
                lost.extend((!["InternalAlignment", "Weight", "Equal"].contains(&kind)).then_some(kind));
            } else if let Some(relations) = self.relations(kind, &operands, object.number(&path).unwrap_or(0.0)) {
                self.placed.sketch.constraints.extend(relations);
            } else if let Some(measure) = self.measure(kind, &operands)
                && let Some(source) = self.source(&measure, object, path)
                && let Ok(number) = source.number(object)
            {
                if constraint.attribute("IsDriving") == Some("0") {
                    self.placed.sketch.reference_dimensions.push(ReferenceDimension { measure, label: None });
                    continue;
                }
                let name = match constraint.attribute("Name").filter(|it| !it.is_empty()) {
                    Some(name) => names.claim(&name.replace('.', "_")),
                    None => {
                        let serial = serials.entry(measure.stem()).and_modify(|it| *it += 1).or_insert(1);
                        names.claim(&format!("{}{serial}", measure.stem()))
                    }
                };
                self.sources.push((name.clone(), source));
                self.placed.sketch.dimensions.push(Dimension { name, measure, value: number.into(), label: None });
            } else {
                lost.push(kind);
            }
        }
        for (_, names) in handles.iter().filter_map(|it| self.figures.get(usize::try_from(*it).ok()?)) {
            names.iter().for_each(|name| self.placed.sketch.remove(name));
        }
        if !lost.is_empty() {
            let (count, kinds) = (lost.len(), Vec::from_iter(BTreeSet::from_iter(lost)).join(", "));
            let cause = format!("{count} of its constraints have no like here, and are left out ({kinds})");
            self.warnings.push(Error::new(cause).remedy("Its curves are as they were, but freer to move."));
        }
    }

    fn point(&mut self, operand: Operand) -> Option<Spot> {
        if let Point(number, position) = operand { self.spot(number, position) } else { None }
    }

    fn line(&mut self, operand: Operand) -> Option<String> {
        self.curve(operand.number()).filter(|it| it.curve.is_line()).map(|it| it.name)
    }

    fn round(&mut self, operand: Operand) -> Option<String> {
        self.curve(operand.number()).filter(|it| it.curve.radius().is_some()).map(|it| it.name)
    }

    /// A line, an arc or a circle.
    fn plain(&mut self, operand: Operand) -> Option<Element> {
        self.curve(operand.number()).filter(|it| !it.curve.is_free_form())
    }

    fn relations(&mut self, kind: &str, operands: &[Operand], number: f64) -> Option<Vec<Constraint>> {
        use Constraint::*;
        let one = match (kind, operands) {
            ("Coincident", &[a, b]) => Coincident(self.point(a)?, self.point(b)?),
            ("Distance", &[a @ Point(..), b @ Point(..)]) if number == 0.0 => {
                Coincident(self.point(a)?, self.point(b)?)
            }
            ("Horizontal", &[line]) => Horizontal(self.line(line)?),
            ("Vertical", &[line]) => Vertical(self.line(line)?),
            ("Horizontal", &[a, b]) => Level(self.point(a)?, self.point(b)?),
            ("Vertical", &[a, b]) => Upright(self.point(a)?, self.point(b)?),
            ("Parallel", &[a, b]) => Parallel(self.line(a)?, self.line(b)?),
            ("Equal", &[a, b]) => Equal(self.plain(a)?.name, self.plain(b)?.name),
            ("PointOnObject", &[point, curve]) => On(self.point(point)?, self.plain(curve)?.name),
            ("Symmetric", &[a, b, axis @ Whole(_)]) => Symmetric(self.point(a)?, self.point(b)?, self.line(axis)?),
            ("Symmetric", &[a, b, middle]) => {
                let own = if a.number() == b.number() && a.number() >= 0 { self.line(a) } else { None };
                let line = own.or_else(|| self.point(a).zip(self.point(b)).and_then(|(a, b)| self.tie(a, b)))?;
                Midpoint(self.point(middle)?, line)
            }
            ("Block", &[figure]) => match self.curve(figure.number()) {
                Some(element) => Fixed(element.name),
                None => Pinned(self.spot(figure.number(), Position::Start)?),
            },
            ("Tangent" | "Perpendicular", &[a, b, ..]) => {
                return self.meeting(kind == "Tangent", [a, b], operands.len() > 2);
            }
            _ => return None,
        };
        Some(vec![one])
    }

    /// FreeCAD's tangency or right angle at an end also holds that end on the other curve.
    fn meeting(&mut self, is_tangent: bool, [a, b]: [Operand; 2], is_at_a_point: bool) -> Option<Vec<Constraint>> {
        use Constraint::*;
        let joint = match (a, b) {
            _ if is_at_a_point => None,
            (Point(..), Point(..)) => Some(Coincident(self.point(a)?, self.point(b)?)),
            (Point(..), Whole(_)) => Some(On(self.point(a)?, self.plain(b)?.name)),
            _ => None,
        };
        let angle = self.plain(a).zip(self.plain(b)).and_then(|(first, second)| {
            let is_concentric =
                first.curve.centre().zip(second.curve.centre()).is_some_and(|(a, b)| (a - b).norm() < SAME_POINT);
            let (a, b) = (first.name, second.name);
            match (is_tangent, first.curve.is_line(), second.curve.is_line()) {
                (true, true, true) => Some(if joint.is_some() { Parallel(a, b) } else { Collinear(a, b) }),
                (true, ..) if is_concentric && joint.is_none() => Some(Concentric(a, b)),
                (true, ..) => Some(Tangent(a, b)),
                (false, true, true) => Some(Perpendicular(a, b)),
                (false, true, false) => Some(On(Spot::Centre(b), a)),
                (false, false, true) => Some(On(Spot::Centre(a), b)),
                (false, false, false) => None,
            }
        });
        if angle.is_none() {
            self.placed.sketch.constraints.extend(joint);
            return None;
        }
        Some(joint.into_iter().chain(angle).collect())
    }

    fn measure(&mut self, kind: &str, operands: &[Operand]) -> Option<Measure> {
        let ends = |number: i64| [Position::Start, Position::End].map(|it| Point(number, it));
        Some(match (kind, operands) {
            ("Radius", &[round]) => Measure::Radius(self.round(round)?),
            ("Diameter", &[round]) => Measure::Diameter(self.round(round)?),
            ("Distance", &[line]) => Measure::Length(self.line(line)?),
            ("Distance", &[point, line @ Whole(_)]) => Measure::Offset(self.point(point)?, self.line(line)?),
            ("Distance", &[a, b]) => Measure::Distance(self.point(a)?, self.point(b)?),
            ("DistanceX" | "DistanceY", &[Whole(line)]) => self.measure(kind, &ends(line))?,
            ("DistanceX" | "DistanceY", &[point]) => self.measure(kind, &[Point(-1, Position::Start), point])?,
            ("DistanceX", &[a, b]) => Measure::Width(self.point(a)?, self.point(b)?),
            ("DistanceY", &[a, b]) => Measure::Height(self.point(a)?, self.point(b)?),
            ("Angle", &[arc]) if self.round(arc).is_some() => {
                let [start, end] = ends(arc.number()).map(|end| {
                    let (centre, end) = self.spot(arc.number(), Position::Centre).zip(self.point(end))?;
                    self.tie(centre, end)
                });
                Measure::Angle(start?, end?)
            }
            ("Angle", &[line]) => Measure::Angle(self.line(Whole(-1))?, self.line(line)?),
            ("Angle", &[a, b, ..]) => Measure::Angle(self.line(a)?, self.line(b)?),
            _ => return None,
        })
    }

    /// FreeCAD's sizes have signs, and its angles are between directed lines. Ours are positive, and at most 180°.
    fn source(&self, measure: &Measure, object: &Object, path: String) -> Option<Source> {
        let (sketch, number) = (&self.placed.sketch, object.number(&path).ok()?);
        let Measure::Angle(a, b) = measure else { return Some(Source::scaled(&path, number.signum())) };
        let lines = [sketch.element(a)?.curve.segment()?, sketch.element(b)?.curve.segment()?];
        let corners = inner_ends(lines);
        let [u, v] = [0, 1].map(|it| lines[it][1 - corners[it]] - lines[it][corners[it]]);
        let turn = turn_between(u, v).to_degrees();
        let misfit = |scale: f64| ((turn.abs() - scale * number + 90.0).rem_euclid(180.0) - 90.0).abs();
        let scale = if misfit(turn.signum()) < 1e-3 { turn.signum() } else { -turn.signum() };
        Some(Source::Value { path, scale, shift: ((turn.abs() - scale * number) / 180.0).round() * 180.0 })
    }
}
