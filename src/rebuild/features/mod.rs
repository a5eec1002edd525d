//! How each kind of feature is built.

mod blend;
mod combine;
mod extrude;
mod placement;

use super::build::Failure;
use super::stage::{Product, Stage};
use crate::error::{Error, Result};
use crate::geometry::{MAX_LENGTH, SAME_POINT};
use crate::history::Operation;

type Built = std::result::Result<Product, Failure>;

/// Builds one feature, and brings its names, frame and curves up to date.
pub(super) fn build(name: &str, operation: &mut Operation, stage: &Stage) -> Built {
    if let Some((parameter, value)) =
        operation.values().into_iter().find(|(_, value)| !(0.0..=MAX_LENGTH).contains(&value.number.abs()))
    {
        return Err(Error::new(format!("its {parameter} is {}", value.number))
            .remedy(format!("Keep it within {MAX_LENGTH}."))
            .into());
    }
    match operation {
        Operation::Plane(plane) => placement::plane(plane, stage),
        Operation::Sketch(placed) => placement::sketch(placed, stage),
        Operation::Extrude(extrude) => extrude::build(name, extrude, stage),
        Operation::Blend(blend) => blend::build(name, blend, stage),
        other => Err(Error::new(format!("Inkform cannot build a {} yet", other.kind())).remedy("Suppress it.").into()),
    }
}

/// A size that the kernel can work with.
fn positive(what: &str, size: f64) -> Result<f64> {
    match size >= SAME_POINT {
        true => Ok(size),
        false => Err(Error::new(format!("its {what} is {size}")).remedy("Make it greater than zero.")),
    }
}
