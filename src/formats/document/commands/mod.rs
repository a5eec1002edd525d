//! Evaluates the 35 sketch commands of ISO 10303-112, held in the sequences of ISO 10303-55.

mod arcs;
mod copies;
mod corners;
mod outlines;
mod picked;
mod tangents;
#[cfg(test)]
mod tests;
mod units;

pub use outlines::ellipse_points;
pub use units::Units;

use crate::formats::unique::UniqueNames;
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2};
use crate::sketch::{Element, Role};
use crate::support::error::{Error, Result};
use crate::support::part21::{Entity, Item};
use std::collections::{HashMap, HashSet};

const MAX_NESTING: usize = 64;
/// What keeping a curve counts as, in the file's budget of work.
const WORK_PER_CURVE: usize = 200;

/// A sketch as its commands are replayed.
#[derive(Default)]
pub struct Replay {
    pub elements: Vec<Element>,
    /// The elements that each command made, as places in `elements`.
    pub made: HashMap<u64, Vec<usize>>,
    pub units: Units,
    /// Our own documents hold whatever the history held, so their simplest curves are taken as they
    /// stand, and the rebuild judges them.
    pub verbatim: bool,
    /// Ellipses' axes to the last bit, by command.
    pub exact_axes: HashMap<u64, (Vector2, f64)>,
    names: UniqueNames,
    /// Where circles were divided once, which takes effect when they are divided again.
    nicks: HashMap<usize, Point2>,
}

pub fn is_sequence(entity: Entity) -> bool {
    names_sequence(entity.keyword())
}

pub fn names_sequence(keyword: &str) -> bool {
    keyword.ends_with("REPRESENTATION_SEQUENCE") || keyword == "PSRS"
}

impl Replay {
    pub fn replay(&mut self, sequence: Entity) -> Result<()> {
        self.sequence(sequence, &mut Vec::new())
    }

    fn sequence(&mut self, sequence: Entity, outer: &mut Vec<u64>) -> Result<()> {
        if outer.contains(&sequence.id()) {
            return Err(sequence.fault("the sequence contains itself", "Take it out of its own list of elements."));
        }
        if outer.len() >= MAX_NESTING {
            return Err(sequence.fault(format!("sequences nest more than {MAX_NESTING} deep"), "Flatten them."));
        }
        let [_, elements, suppressed, _] = sequence.attributes()?;
        let suppressed: HashSet<u64> = suppressed.each(|item| Ok(item.entity()?.id()))?.into_iter().collect();
        outer.push(sequence.id());
        elements.each(|element| match element.entity()? {
            element if suppressed.contains(&element.id()) => Ok(()),
            element if is_sequence(element) => self.sequence(element, outer),
            // A record of what the user picked draws nothing.
            element if element.keyword().contains("_SELECTED_") => Ok(()),
            command => self.command(command),
        })?;
        outer.pop();
        Ok(())
    }

    fn command(&mut self, command: Entity) -> Result<()> {
        let keyword = command.keyword();
        let curves = match keyword {
            "CREATE_FILLET" => vec![self.fillet(command)?],
            "CREATE_CHAMFER" => vec![self.chamfer(command)?],
            "CREATE_DIVIDED_CURVE" => return self.divide(command),
            _ if keyword.starts_with("SKETCH_TRANSFORM_") => return self.transform(command),
            _ if keyword.starts_with("CREATE_PATTERN_") => return self.pattern(command),
            _ if keyword.ends_with("_TANGENT") || keyword.ends_with("_TANGENTS") => vec![self.tangent(command)?],
            _ if keyword.starts_with("CREATE_CIRCULAR_ARC_") => vec![self.arc(command)?],
            _ if keyword.starts_with("CREATE_CIRCLE_") => vec![self.circle(command)?],
            _ => self.outline(command)?,
        };
        let role = if keyword == "CREATE_CENTRELINE" { Role::Axis } else { Role::Profile };
        let label = label(command, curves.first().map_or("Curve", Curve::noun))?;
        self.add_all(command, &label, curves, role)
    }

    /// Several curves are numbered from 1 after their common name.
    fn add_all(&mut self, command: Entity, name: &str, curves: Vec<Curve>, role: Role) -> Result<()> {
        let several = curves.len() > 1;
        for (curve, number) in curves.into_iter().zip(1..) {
            let points = match &curve {
                Curve::Spline { points, .. } => points.clone(),
                Curve::Line { start, end } => vec![*start, *end],
                Curve::Arc { centre, start, end } | Curve::Conic { apex: centre, start, end, .. } => {
                    vec![*centre, *start, *end]
                }
                Curve::Circle { centre, radius: size } | Curve::Ellipse { centre, minor: size, .. } => {
                    vec![*centre, Point2::new(*size, 0.0)]
                }
            };
            if !points.iter().flat_map(|point| point.iter()).all(|part| part.is_finite()) {
                return Err(command.fault("its numbers are too large to work with", "Use sizes within a kilometre."));
            }
            command.spend(WORK_PER_CURVE + name.len() + size_of_val(points.as_slice()))?;
            let name = self.names.claim(&if several { format!("{name}_{number}") } else { name.into() });
            self.made.entry(command.id()).or_default().push(self.elements.len());
            self.elements.push(Element { name, curve, role });
        }
        Ok(())
    }

    fn points<const N: usize>(&self, items: [Item; N]) -> Result<[Point2; N]> {
        let mut points = [Point2::origin(); N];
        for (point, item) in points.iter_mut().zip(items) {
            *point = self.units.point(item)?;
        }
        Ok(points)
    }
}

/// A command with no name of its own is named after its instance.
fn label(command: Entity, noun: &str) -> Result<String> {
    let name = command.items().first().and_then(|name| name.optional()).map_or(Ok(""), Item::text)?;
    Ok(if name.is_empty() { format!("{noun}{}", command.id()) } else { name.into() })
}

/// 1 for counter-clockwise, which an absent direction also means, and -1 for clockwise.
fn sense(item: Item) -> Result<f64> {
    item.optional().map_or(Ok(1.0), |item| item.choice(&[("CCW", 1.0), ("CW", -1.0)]))
}

fn require(command: Entity, holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(impossible(command, otherwise)) }
}

fn impossible(command: Entity, cause: &str) -> Error {
    command.fault(cause, "Correct the command's values, or remove it from the sequence.")
}

fn unknown(command: Entity) -> Error {
    command.fault("it is not a sketch command that Inkform knows", "Remove it from the sequence to read the rest.")
}

const SAME_POINTS: &str = "two of its points are the same";
const IN_LINE: &str = "its three points are in line";

fn differ(a: Point2, b: Point2) -> bool {
    (a - b).norm() > SAME_POINT
}
