//! How each kind of feature is built.

mod arranging;
mod blend;
mod blend_picks;
mod blend_section;
mod blend_spine;
mod blend_stop;
mod blend_tools;
mod boolean;
mod carried;
mod combine;
mod copying;
mod datum;
mod draft;
mod extrude;
mod hole;
mod hole_mouths;
mod import;
mod limit;
mod loft;
mod mirror;
mod misfit;
mod offset;
mod pattern;
mod pieces;
mod placement;
mod revolve;
mod rib;
mod shell;
mod shell_details;
mod sweep;
mod text;
mod thread;
mod wedge;

pub(super) use boolean::boolean;
pub use carried::CarriedBlend;

use super::stage::{Product, Stage};
use crate::display::Failure;
use crate::geometry::{MAX_LENGTH, Point3, SAME_POINT, Vector3};
use crate::history::{Family, Operation};
use crate::support::error::{Error, Result, brief};

pub(super) type Built = std::result::Result<Product, Failure>;

/// Builds one feature, and brings its names, frame and curves up to date.
pub(super) fn build(name: &str, operation: &mut Operation, stage: &Stage) -> Built {
    let product = make(name, operation, stage)?;
    if operation.family() == Family::Shaping { combine::combine(name, product.tools, stage) } else { Ok(product) }
}

/// Likewise, except that a feature with one tool of its own stops short of the boolean.
pub(super) fn make(name: &str, operation: &mut Operation, stage: &Stage) -> Built {
    check_values(operation)?;
    stage.settle_links(operation)?;
    match operation {
        Operation::Sketch(it) => placement::sketch(it, stage),
        Operation::Extrude(it) => Ok(extrude::tool(name, it, stage)?.into()),
        Operation::Revolve(it) => Ok(revolve::tool(name, it, stage)?.into()),
        Operation::Rib(it) => Ok(rib::tool(name, it, stage)?.into()),
        Operation::Blend(it) => blend::build(name, it, stage),
        Operation::Hole(it) => Ok(hole::tool(name, it, stage)?.into()),
        Operation::Plane(it) => placement::plane(it, stage),
        Operation::Datum(it) => datum::build(it, stage),
        Operation::Pattern(it) => pattern::build(name, it, stage),
        Operation::Mirror(it) => mirror::build(name, it, stage),
        Operation::Text(it) => Ok(text::tool(name, it, stage)?.into()),
        Operation::Sweep(it) => Ok(sweep::tool(name, it, stage)?.into()),
        Operation::Loft(it) => Ok(loft::tool(name, it, stage)?.into()),
        Operation::Shell(it) => shell::build(name, it, stage),
        Operation::Draft(it) => draft::build(name, it, stage),
        Operation::Offset(it) => offset::build(name, it, stage),
        Operation::Combine(it) => arranging::combine(it, stage),
        Operation::Split(it) => arranging::split(name, it, stage),
        Operation::Move(it) => arranging::shift(name, it, stage),
        Operation::Import(it) => import::build(name, it, stage),
    }
}

fn check_values(operation: &Operation) -> Result<()> {
    match operation.values().into_iter().find(|(_, value)| !(0.0..=MAX_LENGTH).contains(&value.number.abs())) {
        Some((parameter, value)) => Err(Error::new(format!("its {parameter} is {}", brief(value.number)))
            .remedy(format!("Keep it within {MAX_LENGTH}."))),
        None => Ok(()),
    }
}

/// A size that the kernel can work with.
fn positive(what: &str, size: f64) -> Result<f64> {
    match size >= SAME_POINT {
        true => Ok(size),
        false => Err(Error::new(format!("its {what} is {}", brief(size))).remedy("Make it greater than zero.")),
    }
}

fn unit(what: &str, direction: Vector3) -> Result<Vector3> {
    let unit = direction.try_normalize(1e-12).filter(|unit| unit.norm() > 0.5);
    unit.ok_or_else(|| Error::new(format!("its {what} has no length")).remedy("Give it a direction."))
}

fn within_reach(what: &str, point: Point3) -> Result<()> {
    match point.iter().all(|part| part.abs() <= MAX_LENGTH) {
        true => Ok(()),
        false => {
            Err(Error::new(format!("its {what} is over a kilometre from the origin")).remedy("Correct its numbers."))
        }
    }
}
