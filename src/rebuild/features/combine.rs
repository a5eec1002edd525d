//! Adding tools to the part, or cutting them away.

use super::Built;
use super::boolean::{GRAZING, boolean, held_by};
use crate::geometry::{SAME_POINT, overlap, rounded};
use crate::history::Effect;
use crate::rebuild::audit::has_gaps;
use crate::rebuild::build::Warning;
use crate::rebuild::contact::new_contact;
use crate::rebuild::naming::Named;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::{Product, Stage};
use crate::rebuild::tool::Tool;
use crate::support::error::{Error, Result};

/// A change of volume under this share of the tool's own is rounding.
const NO_CHANGE: f64 = 1e-7;

/// Applies the tools of `feature` to the part in order; neighbours of one effect go through one boolean.
pub(super) fn combine(feature: &str, tools: Vec<Tool>, stage: &Stage) -> Built {
    let mut product = Product { solid: stage.solid().cloned(), ..Product::default() };
    for alike in tools.chunk_by(|a, b| a.effect == b.effect) {
        let solids: Vec<&Solid> = alike.iter().map(|tool| &*tool.solid).collect();
        let solid = match (&product.solid, alike[0].effect) {
            (None, Effect::Cut) => {
                return Err(Error::new("there is no solid yet to cut").remedy("Extrude a sketch first.").into());
            }
            (None, Effect::Add) if solids.len() == 1 => Named::of(solids[0]).unified().finish(stage.ages())?,
            (None, Effect::Add) => boolean(solids[0], &solids[1..], Effect::Add, stage.ages())?,
            (Some(part), effect) => {
                let solid = boolean(part, &solids, effect, stage.ages())?;
                // A face of its own shows that it did something, however little.
                if !solid.faces().iter().any(|face| face.basic.feature == feature) {
                    product.warnings.extend(check_change(part, &solid, &solids, effect)?);
                }
                let operands = Vec::from_iter(solids.iter().map(|tool| tool.brep()).chain([part.brep()]));
                if has_gaps(solid.brep(), &operands, 0.0) {
                    let cause = format!("its faces meet only to within {} mm", rounded(solid.brep().looseness(), 2));
                    product.warnings.push(Warning::Other(Error::new(cause).remedy(GRAZING)));
                }
                solid
            }
        };
        product.solid = Some(solid.into());
    }
    if let Some(solid) = &product.solid {
        product.warnings.extend(new_contact(stage.solid().map(|part| part.brep()), solid.brep())?.map(Warning::Other));
    }
    Ok(Product { tools, ..product })
}

/// An error or a warning for tools that changed nothing.
fn check_change(before: &Solid, after: &Solid, tools: &[&Solid], effect: Effect) -> Result<Option<Warning>> {
    let (start, held) = (before.brep().volume()?, held_by(tools)?);
    let change = after.brep().volume()? - start;
    match effect {
        _ if change.abs() > NO_CHANGE * held.min(start) => Ok(None),
        // Real histories cut the same space twice. That is idle, but unlike a miss it is not a mistake of aim.
        Effect::Cut if overlaps(before, tools)? => Ok(Some(Warning::IdleCut)),
        Effect::Cut => Err(Warning::IdleCut.error()),
        Effect::Add => Ok(Some(Warning::Other(Error::new("it lies wholly inside the part and adds nothing")))),
    }
}

/// Whether any tool reaches into the box round the part.
fn overlaps(part: &Solid, tools: &[&Solid]) -> Result<bool> {
    let whole = part.brep().bounds()?;
    let boxes = tools.iter().map(|tool| tool.brep().bounds()).collect::<Result<Vec<_>>>()?;
    Ok(boxes.iter().any(|own| overlap(whole, *own).min() > SAME_POINT))
}
