//! How a feature is shown, worked out from its kind's description.

use super::length_unit::LengthUnit;
use crate::geometry::Vector3;
use crate::history::{End, Feature, FeatureKind, Field, History, Operation};
use egui_phosphor::regular as icon;

pub fn icon_of(kind: &FeatureKind) -> &'static str {
    icon::ICONS.iter().find(|(name, _)| *name == kind.icon).map_or(icon::QUESTION, |(_, glyph)| glyph)
}

/// The value that stands beside a feature's name in the history.
pub fn summary_of(feature: &Feature, unit: LengthUnit) -> String {
    let operation = &feature.operation;
    if let Operation::Hole(hole) = operation {
        let diameter = || format!("Ø{}", unit.value(2.0 * hole.radius.number, operation.quantity_of("radius")));
        return hole.screw.size_name().map_or_else(diameter, String::from);
    }
    let is_size = |field: &Field<_>| matches!(field, Field::Value(..) | Field::Extent(..));
    match (operation.fields().into_iter().find(is_size), operation.values().first()) {
        (Some(Field::Extent(.., extent)), _) if extent.is_through_all() => "through".into(),
        (Some(Field::Extent(.., extent)), _) if extent.follows().is_some() => icon::LINK.into(),
        (Some(Field::Extent(.., extent)), _) if extent.end == End::UpToNext => "to next".into(),
        (Some(Field::Extent(.., extent)), _) if extent.end == End::UpToLast => "to last".into(),
        _ if matches!(operation, Operation::Sketch(_)) => String::new(),
        _ if matches!(operation, Operation::Move(_)) => {
            let given = operation.values().into_iter().find(|(_, value)| value.number != 0.0);
            given.map_or(String::new(), |(name, value)| unit.value(value.number, operation.quantity_of(name)))
        }
        (_, Some((name, value))) => unit.value(value.number, operation.quantity_of(name)),
        (_, None) => String::new(),
    }
}

/// The way that a feature grows, if it carries a sketch to an extent.
pub fn growth_of(feature: &Feature, history: &History) -> Option<Vector3> {
    let operation = &feature.operation;
    let fields = operation.fields();
    fields.iter().find(|field| matches!(field, Field::Extent(..)) && operation.head().is_none())?;
    let normal = operation.inputs().into_iter().find_map(|input| history.sketch(input))?.frame.normal();
    Some(if fields.iter().any(|field| matches!(field, Field::Switch("direction", _, true))) { -normal } else { normal })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_names_an_icon_that_exists() {
        FeatureKind::all().for_each(|kind| assert_ne!(icon_of(kind), icon::QUESTION, "{}", kind.icon));
    }
}
