//! Adding tools to a body, cutting them away, or keeping only what lies inside them.

use super::Built;
use super::arranging::block_ahead;
use super::boolean::{GRAZING, boolean, held_by};
use super::extrude::CLEARANCE;
use crate::geometry::{SAME_POINT, Vector3, overlap, range, rounded};
use crate::history::{BasePlane, BasicName, Effect};
use crate::kernel::Brep;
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
pub(super) fn combine(feature: &str, mut tools: Vec<Tool>, stage: &Stage) -> Built {
    let before = stage.solid().filter(|_| tools.iter().all(|tool| tool.effect != Effect::NewBody));
    // A new body's tool is added to nothing, and any copy of it to that body.
    tools.iter_mut().filter(|tool| tool.effect == Effect::NewBody).for_each(|tool| tool.effect = Effect::Add);
    let mut product = Product { solid: before.cloned(), ..Product::default() };
    for alike in tools.chunk_by(|a, b| a.effect == b.effect) {
        let solids: Vec<&Solid> = alike.iter().map(|tool| &*tool.solid).collect();
        let solid = match (&product.solid, alike[0].effect) {
            (None, Effect::Add) if solids.len() == 1 => Named::of(solids[0]).unified().finish(stage.ages())?,
            (None, Effect::Add) => boolean(solids[0], &solids[1..], Effect::Add, stage.ages())?,
            (None, effect) => {
                let cause = format!("there is no solid yet to {}", Effect::WORDS[effect as usize]);
                return Err(Error::new(cause).remedy("Extrude a sketch first.").into());
            }
            (Some(part), effect) => {
                let Met { result, gaps } = met(part, &solids, effect, stage)?;
                // A face of its own shows that it did something, however little.
                if !result.faces().iter().any(|face| face.basic.feature == feature) {
                    product.warnings.extend(check_change(part, &result, &solids, effect)?);
                }
                product.warnings.extend(gaps);
                result
            }
        };
        product.solid = Some(solid.into());
    }
    if let Some(solid) = &product.solid {
        product.warnings.extend(new_contact(before.map(|part| part.brep()), solid.brep())?.map(Warning::Other));
    }
    Ok(Product { tools, ..product })
}

/// A part after tools have met it.
pub(super) struct Met {
    pub result: Solid,
    pub gaps: Option<Warning>,
}

pub(super) fn met(part: &Solid, tools: &[&Solid], effect: Effect, stage: &Stage) -> Result<Met> {
    let operands = Vec::from_iter(tools.iter().map(|tool| tool.brep()).chain([part.brep()]));
    let result = match effect {
        Effect::Intersect => intersection(part, tools, &operands, stage)?,
        _ => boolean(part, tools, effect, stage.ages())?,
    };
    let gaps = has_gaps(result.brep(), &operands, 0.0).then(|| {
        let cause = format!("its faces meet only to within {} mm", rounded(result.brep().looseness(), 2));
        Warning::Other(Error::new(cause).remedy(GRAZING))
    });
    Ok(Met { result, gaps })
}

/// All the space round the tools is cut away, so that an intersection is checked and retried as any cut is.
fn intersection(part: &Solid, tools: &[&Solid], operands: &[&Brep], stage: &Stage) -> Result<Solid> {
    let floors = operands.iter().map(|it| it.reach(-Vector3::z())).collect::<Result<Vec<_>>>()?;
    let floor = BasePlane::Xy.frame().raised(-range(floors)[1] - CLEARANCE);
    let around = boolean(&block_ahead(&floor, operands, BasicName::default())?, tools, Effect::Cut, stage.ages())?;
    boolean(part, &[&around], Effect::Cut, stage.ages()).map_err(|fault| {
        let is_empty = part.brep().boolean(&[around.brep()], true).is_ok_and(|made| made.brep.face_count() == 0);
        let apart = Error::new("it has nothing in common with the body").remedy("Move it, or make it reach further.");
        if is_empty { apart } else { fault }
    })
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
        Effect::Intersect => Ok(Some(Warning::Other(Error::new("it holds the whole body, and takes nothing away")))),
        Effect::Add | Effect::NewBody => {
            Ok(Some(Warning::Other(Error::new("it lies wholly inside the part and adds nothing"))))
        }
    }
}

/// Whether any tool reaches into the box round the part.
fn overlaps(part: &Solid, tools: &[&Solid]) -> Result<bool> {
    let whole = part.brep().bounds()?;
    let boxes = tools.iter().map(|tool| tool.brep().bounds()).collect::<Result<Vec<_>>>()?;
    Ok(boxes.iter().any(|own| overlap(whole, *own).min() > SAME_POINT))
}
