//! Constraints and dimensions in a designer's words.

use super::system::Premise;
use super::{Constraint, Measure, Sketch, Spot};
use crate::geometry::rounded;
use std::fmt::{self, Display, Formatter};

impl Display for Spot {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Origin => write!(out, "the origin"),
            Self::Start(name) => write!(out, "the start of {name}"),
            Self::End(name) => write!(out, "the end of {name}"),
            Self::Centre(name) => write!(out, "the centre of {name}"),
            Self::Knot(name, index) => write!(out, "point {} of {name}", index.saturating_add(1)),
        }
    }
}

impl Display for Constraint {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Coincident(a, b) => write!(out, "{a} meets {b}"),
            Self::On(spot, curve) => write!(out, "{spot} is on {curve}"),
            Self::Horizontal(line) => write!(out, "{line} is horizontal"),
            Self::Vertical(line) => write!(out, "{line} is vertical"),
            Self::Parallel(a, b) => write!(out, "{a} is parallel to {b}"),
            Self::Perpendicular(a, b) => write!(out, "{a} is perpendicular to {b}"),
            Self::Tangent(a, b) => write!(out, "{a} is tangent to {b}"),
            Self::Concentric(a, b) => write!(out, "{a} is concentric with {b}"),
            Self::Equal(a, b) => write!(out, "{a} is the same size as {b}"),
            Self::Symmetric(a, b, axis) => write!(out, "{a} mirrors {b} in {axis}"),
            Self::Midpoint(spot, line) => write!(out, "{spot} is the middle of {line}"),
            Self::Level(a, b) => write!(out, "{a} is level with {b}"),
            Self::Upright(a, b) => write!(out, "{a} is upright with {b}"),
            Self::Collinear(a, b) => write!(out, "{a} is in line with {b}"),
            Self::Fixed(curve) => write!(out, "{curve} is fixed"),
            Self::Pinned(spot) => write!(out, "{spot} is fixed"),
        }
    }
}

impl Display for Measure {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(line) => write!(out, "the length of {line}"),
            Self::Radius(round) => write!(out, "the radius of {round}"),
            Self::Diameter(round) => write!(out, "the diameter of {round}"),
            Self::Distance(a, b) => write!(out, "the distance from {a} to {b}"),
            Self::Width(a, b) => write!(out, "the width from {a} to {b}"),
            Self::Height(a, b) => write!(out, "the height from {a} to {b}"),
            Self::Offset(spot, line) => write!(out, "the distance from {spot} to {line}"),
            Self::Angle(a, b) => write!(out, "the angle between {a} and {b}"),
        }
    }
}

impl Sketch {
    /// "a, b and c", dimensions first. Plain joints are left out unless there is nothing else.
    pub(super) fn listed(&self, premises: impl IntoIterator<Item = Premise>) -> Option<String> {
        const MOST: usize = 8;
        let (mut phrases, mut constraints, mut joints) = (Vec::new(), Vec::new(), Vec::new());
        for premise in premises {
            match premise {
                Premise::Dimension(index) => {
                    let dimension = &self.dimensions[index];
                    let unit = if matches!(dimension.measure, Measure::Angle(..)) { "°" } else { " mm" };
                    let number = rounded(dimension.value.number, 4);
                    phrases.push(format!("{} = {number}{unit} ({})", dimension.name, dimension.measure));
                }
                Premise::Constraint(index) => {
                    let constraint = &self.constraints[index];
                    let list = if self.is_joint(constraint) { &mut joints } else { &mut constraints };
                    list.push(format!("\"{constraint}\""));
                }
                Premise::Shape | Premise::Condition(_) => {}
            }
        }
        phrases.append(&mut constraints);
        if phrases.is_empty() {
            phrases = joints;
        }
        if phrases.len() > MOST {
            let others = phrases.split_off(MOST - 1).len();
            phrases.push(format!("{others} others"));
        }
        let last = phrases.pop()?;
        Some(if phrases.is_empty() { last } else { format!("{} and {last}", phrases.join(", ")) })
    }
}
