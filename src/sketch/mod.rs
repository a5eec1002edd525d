//! Curves with lasting names, the constraints and dimensions on them, and the regions that they close.

mod arrangement;
mod axes;
mod closed_form;
mod cluster;
mod condition;
mod conflict;
mod constraint;
mod continuation;
mod copies;
mod dimensioning;
mod division;
mod drag;
mod equation;
mod lower;
mod measure;
mod offset;
mod point;
mod rank;
mod recheck;
mod region;
mod region_crossing;
#[cfg(test)]
mod region_tests;
mod relations;
mod search;
mod sizes;
mod solve;
#[cfg(test)]
mod solver_tests;
mod system;
mod ties;
#[cfg(test)]
mod tool_tests;
mod trim;
mod typeset;
mod unmet;
mod wall;
mod wording;

pub use closed_form::{DrivenSketch, SymbolicCurve};
pub use condition::Condition;
pub use constraint::{Constraint, Dimension, Measure, ReferenceDimension, Spot};
pub use dimensioning::Surroundings;
pub use division::{Cover, Division, RegionName};
pub use drag::Grip;
pub use lower::inner_ends;
pub use region::{Region, Side, curves_of, polygon_of};
pub use relations::Relations;
pub use search::{Constraints, Elements, loose_bounds};
pub use trim::Stretch;
pub use typeset::Typeface;
pub use wall::DerivedRegions;

use crate::geometry::{Curve, Point2};
use serde::{Deserialize, Serialize};

/// In one sketch. Each becomes a face, at about a millisecond apiece.
pub const MAX_CURVES: usize = 10_000;

/// What a curve is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// Bounds the regions that features use.
    Profile,
    Construction,
    /// A centreline. The last one is the axis of a revolve.
    Axis,
    /// A model edge projected into the sketch. The solver never moves it.
    Reference,
}

/// A named curve of a sketch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Element {
    /// Unique in its sketch, and part of the names of the faces that the curve makes.
    pub name: String,
    pub curve: Curve,
    pub role: Role,
}

impl Element {
    /// Its ends, its centre and a spline's other points, each with its place.
    pub fn spots(&self) -> Vec<(Spot, Point2)> {
        let (name, curve) = (|| self.name.clone(), &self.curve);
        let ends = [Spot::Start(name()), Spot::End(name())].into_iter().zip(curve.ends().into_iter().flatten());
        let (knots, inner) = match curve {
            Curve::Spline { points, closed: true } => (&points[..], 0..points.len()),
            Curve::Spline { points, .. } => (&points[..], 1..points.len().saturating_sub(1)),
            _ => (&[][..], 0..0),
        };
        let knots = inner.map(|index| (Spot::Knot(name(), index), knots[index]));
        ends.chain(knots).chain(curve.centre().map(|centre| (Spot::Centre(name()), centre))).collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    pub elements: Elements,
    pub constraints: Constraints,
    pub dimensions: Vec<Dimension>,
    pub reference_dimensions: Vec<ReferenceDimension>,
    /// The highest number of any removed element, so that a new curve never takes an old one's name.
    pub retired: u32,
}

impl Sketch {
    /// These curves as a profile, in their order, with no constraints.
    pub fn of(curves: &[Curve]) -> Self {
        let element = |(curve, serial): (&Curve, u32)| Element {
            name: format!("{}{serial}", curve.noun()),
            curve: curve.clone(),
            role: Role::Profile,
        };
        Self { elements: curves.iter().zip(1..).map(element).collect(), ..Self::default() }
    }

    pub fn element(&self, name: &str) -> Option<&Element> {
        self.elements.get(self.index_of(name)?)
    }

    pub fn element_mut(&mut self, name: &str) -> Option<&mut Element> {
        self.index_of(name).map(|index| &mut self.elements[index])
    }

    pub fn profile(&self) -> impl Iterator<Item = &Element> {
        self.elements.iter().filter(|element| element.role == Role::Profile)
    }

    /// Whether it has so many ellipses, conics and splines, as letters and logos do, that no warning should list them.
    pub fn is_artwork(&self) -> bool {
        const MOST_LISTED: usize = 8;
        self.profile().filter(|element| element.curve.is_free_form()).nth(MOST_LISTED).is_some()
    }

    /// Adds a curve under a name that the sketch has never used, and returns the name.
    pub fn add(&mut self, curve: Curve, role: Role) -> String {
        let unnamed = Element { name: String::new(), curve, role };
        let name = format!("{}{}", unnamed.noun(), u64::from(self.highest_serial()) + 1);
        self.elements.push(Element { name: name.clone(), ..unnamed });
        name
    }

    /// Removes an element with its constraints and dimensions.
    pub fn remove(&mut self, name: &str) {
        self.retired = self.retired.max(serial_of(name));
        self.elements.retain(|element| element.name != name);
        self.constraints.retain(|constraint| !constraint.elements().contains(&name));
        self.dimensions.retain(|dimension| !dimension.measure.elements().contains(&name));
        self.reference_dimensions.retain(|dimension| !dimension.measure.elements().contains(&name));
    }

    pub fn position(&self, spot: &Spot) -> Option<Point2> {
        let curve = |name: &str| self.element(name).map(|element| &element.curve);
        match spot {
            Spot::Origin => Some(Point2::origin()),
            Spot::Start(name) => Some(curve(name)?.ends()?[0]),
            Spot::End(name) => Some(curve(name)?.ends()?[1]),
            Spot::Centre(name) => curve(name)?.centre(),
            Spot::Knot(name, index) => match curve(name)? {
                Curve::Spline { points, .. } => points.get(*index).copied(),
                _ => None,
            },
        }
    }
}

/// The number that a name ends in, or 0.
pub fn serial_of(name: &str) -> u32 {
    let digits = &name[name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len()..];
    if digits.len() > 9 { 0 } else { digits.parse().unwrap_or(0) }
}
