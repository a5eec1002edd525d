//! What holds a sketch's curves in place: relations between them, and dimensions.

use crate::geometry::Value;
use serde::{Deserialize, Serialize};

/// A point of a sketch, by the name of its element.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Spot {
    Origin,
    Start(String),
    End(String),
    Centre(String),
    /// One of the points that a spline passes through, from 0, other than the ends of an open one.
    Knot(String, usize),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Constraint {
    Coincident(Spot, Spot),
    /// On the element's whole line or circle, not only between its ends.
    On(Spot, String),
    Horizontal(String),
    Vertical(String),
    Parallel(String, String),
    Perpendicular(String, String),
    Tangent(String, String),
    Concentric(String, String),
    /// Two lines of one length, or two arcs or circles of one radius.
    Equal(String, String),
    /// Two points mirrored in a line.
    Symmetric(Spot, Spot, String),
}

/// What a dimension measures. Each is positive; the side is the one that the sketch is on now.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    Length(String),
    Radius(String),
    Distance(Spot, Spot),
    /// Along the sketch's x axis.
    Width(Spot, Spot),
    /// Along the sketch's y axis.
    Height(Spot, Spot),
    /// From a point, square to a line.
    Offset(Spot, String),
    /// Degrees, up to 180, between two lines, each directed away from its end nearer to where they cross.
    Angle(String, String),
}

/// A driving dimension. As a parameter it is called `SKETCH.NAME`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dimension {
    pub name: String,
    pub measure: Measure,
    pub value: Value,
}

impl Spot {
    pub fn element(&self) -> Option<&str> {
        match self {
            Self::Origin => None,
            Self::Start(name) | Self::End(name) | Self::Centre(name) | Self::Knot(name, _) => Some(name),
        }
    }
}

fn name_in(spot: &mut Spot) -> Option<&mut String> {
    match spot {
        Spot::Origin => None,
        Spot::Start(name) | Spot::End(name) | Spot::Centre(name) | Spot::Knot(name, _) => Some(name),
    }
}

impl Constraint {
    /// Cites `new` wherever it cited `old`.
    pub fn rename(&mut self, old: &str, new: &str) {
        let names = match self {
            Self::Coincident(a, b) => [name_in(a), name_in(b), None],
            Self::On(spot, curve) => [name_in(spot), Some(curve), None],
            Self::Horizontal(line) | Self::Vertical(line) => [Some(line), None, None],
            Self::Parallel(a, b)
            | Self::Perpendicular(a, b)
            | Self::Tangent(a, b)
            | Self::Concentric(a, b)
            | Self::Equal(a, b) => [Some(a), Some(b), None],
            Self::Symmetric(a, b, axis) => [name_in(a), name_in(b), Some(axis)],
        };
        names.into_iter().flatten().filter(|name| *name == old).for_each(|name| *name = new.into());
    }

    pub fn elements(&self) -> Vec<&str> {
        match self {
            Self::Coincident(a, b) => a.element().into_iter().chain(b.element()).collect(),
            Self::On(spot, curve) => spot.element().into_iter().chain([curve.as_str()]).collect(),
            Self::Horizontal(line) | Self::Vertical(line) => vec![line],
            Self::Parallel(a, b)
            | Self::Perpendicular(a, b)
            | Self::Tangent(a, b)
            | Self::Concentric(a, b)
            | Self::Equal(a, b) => vec![a, b],
            Self::Symmetric(a, b, axis) => a.element().into_iter().chain(b.element()).chain([axis.as_str()]).collect(),
        }
    }
}

impl Measure {
    /// Citing `new` wherever it cited `old`.
    pub fn renamed(&self, old: &str, new: &str) -> Self {
        let mut measure = self.clone();
        let names = match &mut measure {
            Self::Length(name) | Self::Radius(name) => [Some(name), None],
            Self::Distance(a, b) | Self::Width(a, b) | Self::Height(a, b) => [name_in(a), name_in(b)],
            Self::Offset(spot, line) => [name_in(spot), Some(line)],
            Self::Angle(a, b) => [Some(a), Some(b)],
        };
        names.into_iter().flatten().filter(|name| *name == old).for_each(|name| *name = new.into());
        measure
    }

    pub fn elements(&self) -> Vec<&str> {
        match self {
            Self::Length(name) | Self::Radius(name) => vec![name],
            Self::Distance(a, b) | Self::Width(a, b) | Self::Height(a, b) => {
                a.element().into_iter().chain(b.element()).collect()
            }
            Self::Offset(spot, line) => spot.element().into_iter().chain([line.as_str()]).collect(),
            Self::Angle(a, b) => vec![a, b],
        }
    }
}
