//! How each kind of feature is built.

mod blend;
mod blend_stop;
mod boolean;
mod combine;
mod draft;
mod extrude;
mod hole;
mod import;
mod loft;
mod offset;
mod pattern;
mod placement;
mod revolve;
mod shell;
mod sweep;
mod wedge;

pub(super) use boolean::boolean;
pub use pattern::{copies_by_place, copies_of};

use super::build::Failure;
use super::stage::{Product, Stage};
use super::tool::Tool;
use crate::geometry::{MAX_LENGTH, Point3, SAME_POINT, Vector3};
use crate::history::Operation;
use crate::support::error::{Error, Result, brief};

pub(super) type Built = std::result::Result<Product, Failure>;

/// Builds one feature, and brings its names, frame and curves up to date.
pub(super) fn build(name: &str, operation: &mut Operation, stage: &Stage) -> Built {
    check_values(operation)?;
    match operation {
        Operation::Plane(plane) => placement::plane(plane, stage),
        Operation::Sketch(placed) => placement::sketch(placed, stage),
        Operation::Blend(blend) => blend::build(name, blend, stage),
        Operation::Pattern(pattern) => pattern::build(name, pattern, stage),
        Operation::Shell(shell) => shell::build(name, shell, stage),
        Operation::Draft(draft) => draft::build(name, draft, stage),
        Operation::Offset(offset) => offset::build(name, offset, stage),
        Operation::Import(import) => import::build(name, import, stage),
        Operation::Extrude(_)
        | Operation::Revolve(_)
        | Operation::Sweep(_)
        | Operation::Loft(_)
        | Operation::Hole(_) => combine::combine(name, tool(name, operation, stage)?.into_iter().collect(), stage),
    }
}

/// The one shape that a feature adds or cuts, for the kinds that have one.
pub(super) fn tool(name: &str, operation: &mut Operation, stage: &Stage) -> std::result::Result<Option<Tool>, Failure> {
    check_values(operation)?;
    Ok(Some(match operation {
        Operation::Extrude(extrude) => extrude::tool(name, extrude, stage)?,
        Operation::Revolve(revolve) => revolve::tool(name, revolve, stage)?,
        Operation::Sweep(sweep) => sweep::tool(name, sweep, stage)?,
        Operation::Loft(loft) => loft::tool(name, loft, stage)?,
        Operation::Hole(hole) => hole::tool(name, hole, stage)?,
        _ => return Ok(None),
    }))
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
