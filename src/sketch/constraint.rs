//! What holds a sketch's curves in place: relations between them, and dimensions.

use crate::geometry::{Value, Vector2};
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
    /// A point in the middle of a line.
    Midpoint(Spot, String),
    /// Two points with one y.
    Level(Spot, Spot),
    /// Two points with one x.
    Upright(Spot, Spot),
    Collinear(String, String),
    /// A curve stays where it is.
    Fixed(String),
    /// A point stays where it is.
    Pinned(Spot),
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
    Diameter(String),
}

/// A driving dimension. As a parameter it is called `SKETCH.NAME`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dimension {
    pub name: String,
    pub measure: Measure,
    pub value: Value,
    /// Where its label was dragged to, from the middle of what it measures.
    pub label: Option<Vector2>,
}

/// A dimension that only shows a size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReferenceDimension {
    pub measure: Measure,
    pub label: Option<Vector2>,
}

impl Spot {
    pub fn element(&self) -> Option<&str> {
        match self {
            Self::Origin => None,
            Self::Start(name) | Self::End(name) | Self::Centre(name) | Self::Knot(name, _) => Some(name),
        }
    }

    pub fn element_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Origin => None,
            Self::Start(name) | Self::End(name) | Self::Centre(name) | Self::Knot(name, _) => Some(name),
        }
    }
}

impl Constraint {
    /// Cites `new` wherever it cited `old`.
    pub fn rename(&mut self, old: &str, new: &str) {
        self.elements_mut().filter(|name| *name == old).for_each(|name| *name = new.into());
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let names = match self {
            Self::Coincident(a, b) | Self::Level(a, b) | Self::Upright(a, b) => {
                [a.element_mut(), b.element_mut(), None]
            }
            Self::On(spot, curve) | Self::Midpoint(spot, curve) => [spot.element_mut(), Some(curve), None],
            Self::Horizontal(curve) | Self::Vertical(curve) | Self::Fixed(curve) => [Some(curve), None, None],
            Self::Pinned(spot) => [spot.element_mut(), None, None],
            Self::Parallel(a, b)
            | Self::Perpendicular(a, b)
            | Self::Tangent(a, b)
            | Self::Concentric(a, b)
            | Self::Equal(a, b)
            | Self::Collinear(a, b) => [Some(a), Some(b), None],
            Self::Symmetric(a, b, axis) => [a.element_mut(), b.element_mut(), Some(axis)],
        };
        names.into_iter().flatten()
    }

    pub fn elements(&self) -> Vec<&str> {
        match self {
            Self::Coincident(a, b) | Self::Level(a, b) | Self::Upright(a, b) => {
                a.element().into_iter().chain(b.element()).collect()
            }
            Self::On(spot, curve) | Self::Midpoint(spot, curve) => {
                spot.element().into_iter().chain([curve.as_str()]).collect()
            }
            Self::Horizontal(curve) | Self::Vertical(curve) | Self::Fixed(curve) => vec![curve],
            Self::Pinned(spot) => spot.element().into_iter().collect(),
            Self::Parallel(a, b)
            | Self::Perpendicular(a, b)
            | Self::Tangent(a, b)
            | Self::Concentric(a, b)
            | Self::Equal(a, b)
            | Self::Collinear(a, b) => vec![a, b],
            Self::Symmetric(a, b, axis) => a.element().into_iter().chain(b.element()).chain([axis.as_str()]).collect(),
        }
    }
}

impl Measure {
    /// Citing `new` wherever it cited `old`.
    pub fn renamed(&self, old: &str, new: &str) -> Self {
        let mut measure = self.clone();
        measure.elements_mut().filter(|name| *name == old).for_each(|name| *name = new.into());
        measure
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let names = match self {
            Self::Length(name) | Self::Radius(name) | Self::Diameter(name) => [Some(name), None],
            Self::Distance(a, b) | Self::Width(a, b) | Self::Height(a, b) => [a.element_mut(), b.element_mut()],
            Self::Offset(spot, line) => [spot.element_mut(), Some(line)],
            Self::Angle(a, b) => [Some(a), Some(b)],
        };
        names.into_iter().flatten()
    }

    pub fn elements(&self) -> Vec<&str> {
        match self {
            Self::Length(name) | Self::Radius(name) | Self::Diameter(name) => vec![name],
            Self::Distance(a, b) | Self::Width(a, b) | Self::Height(a, b) => {
                a.element().into_iter().chain(b.element()).collect()
            }
            Self::Offset(spot, line) => spot.element().into_iter().chain([line.as_str()]).collect(),
            Self::Angle(a, b) => vec![a, b],
        }
    }
}
