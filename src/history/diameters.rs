//! A hole's `diameter` and `head_diameter`, which are other names for twice its radii.

use super::formula::{formula_citing, with_citations};
use super::{History, Operation};

const RADII: [(&str, &str); 2] = [("radius", "diameter"), ("head_radius", "head_diameter")];

impl Operation {
    /// The name by which a designer knows one of its parameters. It is another only where that is a diameter.
    pub fn diameter_for(&self, parameter: &str) -> Option<&'static str> {
        RADII.iter().find(|(radius, _)| *radius == parameter && matches!(self, Self::Hole(_))).map(|it| it.1)
    }
}

impl History {
    /// `Hole1.radius` for `Hole1.diameter`.
    pub fn radius_behind(&self, parameter: &str) -> Option<String> {
        let (feature, own) = parameter.rsplit_once('.')?;
        let (radius, _) = RADII.iter().find(|(_, diameter)| *diameter == own)?;
        let operation = &self.feature(feature)?.operation;
        operation.diameter_for(radius).and(operation.quantity_of(radius)).map(|_| format!("{feature}.{radius}"))
    }

    /// A parameter's name and its formula, with radii for any diameters in either.
    pub(super) fn in_radii(&self, parameter: &str, formula: &str) -> (String, String) {
        let twice = |cited: &str| self.radius_behind(cited).map(|radius| format!("(2*{})", formula_citing(&radius)));
        let formula = with_citations(formula, &twice);
        match (self.radius_behind(parameter), formula.trim().parse::<f64>()) {
            (None, _) => (parameter.into(), formula),
            (Some(radius), Ok(diameter)) => (radius, (diameter / 2.0).to_string()),
            (Some(radius), Err(_)) => (radius, format!("({})/2", formula.trim())),
        }
    }
}
