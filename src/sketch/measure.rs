//! Reading sizes off a sketch, and scaling it.

use super::lower::inner_ends;
use super::{Measure, Role, Sketch, Spot};
use crate::geometry::turn_between;

impl Measure {
    /// What the names of such dimensions begin with.
    pub fn stem(&self) -> &'static str {
        match self {
            Self::Length(_) => "length",
            Self::Radius(_) => "radius",
            Self::Diameter(_) => "diameter",
            Self::Distance(..) | Self::Width(..) | Self::Height(..) | Self::Offset(..) => "distance",
            Self::Angle(..) => "angle",
        }
    }
}

impl Sketch {
    /// The present size in millimetres or degrees, unless an element is missing or of the wrong kind.
    pub fn measured(&self, measure: &Measure) -> Option<f64> {
        let line = |name: &str| self.element(name)?.curve.segment();
        let between = |a: &Spot, b: &Spot| Some(self.position(b)? - self.position(a)?);
        Some(match measure {
            Measure::Length(name) => line(name).map(|[start, end]| (end - start).norm())?,
            Measure::Radius(name) => self.element(name)?.curve.radius()?,
            Measure::Diameter(name) => 2.0 * self.element(name)?.curve.radius()?,
            Measure::Distance(a, b) => between(a, b)?.norm(),
            Measure::Width(a, b) => between(a, b)?.x.abs(),
            Measure::Height(a, b) => between(a, b)?.y.abs(),
            Measure::Offset(spot, name) => {
                let [start, end] = line(name)?;
                (end - start).try_normalize(0.0)?.perp(&(self.position(spot)? - start)).abs()
            }
            Measure::Angle(a, b) => {
                let lines = [line(a)?, line(b)?];
                let corners = inner_ends(lines);
                let [u, v] = [0, 1].map(|i| lines[i][1 - corners[i]] - lines[i][corners[i]]);
                turn_between(u, v).abs().to_degrees()
            }
        })
    }

    /// Scales the curves about the origin, and the numbers of all dimensions but angles. Formulas stay as they
    /// are, and so do Reference elements: solve afterwards if there are any. A factor must be positive.
    pub fn scale(&mut self, factor: f64) {
        if !(factor.is_finite() && factor > 0.0) {
            return;
        }
        for element in self.elements.iter_mut().filter(|element| element.role != Role::Reference) {
            let alone = element.point();
            element.curve = element.curve.mapped(|point| alone.map_or(point * factor, |at| at * factor + (point - at)));
        }
        for dimension in self.dimensions.iter_mut().filter(|dimension| !matches!(dimension.measure, Measure::Angle(..)))
        {
            dimension.value.number *= factor;
        }
    }
}
