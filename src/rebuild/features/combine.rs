//! Naming a feature's own shape, its tool, and adding it to the part or cutting it away.

use super::Built;
use crate::error::{Error, Result};
use crate::geometry::SAME_POINT;
use crate::history::{BasicName, Cap, CurveName, Effect, Motion, Origin};
use crate::kernel::{Body, Descent, Made, Source};
use crate::rebuild::naming::Named;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::{Product, Stage};
use crate::sketch::Sketch;
use std::rc::Rc;

/// A change of volume under this share of the tool's own is rounding.
const NO_CHANGE: f64 = 1e-7;

/// Names the caps and sides of a profile that was moved.
pub(super) fn swept_tool(
    made: Made,
    feature: &str,
    motion: Motion,
    (sketch_name, sketch): (&str, &Sketch),
    stage: &Stage,
) -> Result<Solid> {
    let name_of = |descent: &Descent| {
        let origin = match descent.source {
            Source::StartCap => Origin::Cap(motion, Cap::Start),
            Source::EndCap => Origin::Cap(motion, Cap::End),
            _ => {
                let curve =
                    CurveName { sketch: sketch_name.into(), element: sketch.elements[descent.index].name.clone() };
                Origin::Side { motion, curve, other: None }
            }
        };
        Some(BasicName { feature: feature.into(), origin })
    };
    Named::after(made, &[], name_of).finish(stage).map_err(|_| {
        Error::new("its profile does not make a valid solid")
            .remedy("Look for curves that lie on each other.")
            .at(sketch_name)
    })
}

/// Applies the tools to the part in order; neighbours of one effect go through one boolean.
pub(super) fn combine(tools: Vec<(Effect, Rc<Solid>)>, stage: &Stage) -> Built {
    let mut product = Product { solid: stage.solid().cloned(), ..Product::default() };
    for run in tools.chunk_by(|a, b| a.0 == b.0) {
        let solids: Vec<&Solid> = run.iter().map(|(_, tool)| &**tool).collect();
        let solid = match (&product.solid, run[0].0) {
            (None, Effect::Cut) => {
                return Err(Error::new("there is no solid yet to cut").remedy("Extrude a sketch first.").into());
            }
            (None, Effect::Add) => first_solid(&solids, stage)?,
            (Some(part), effect) => {
                let solid = boolean(part, &solids, effect, stage)?;
                product.warnings.extend(check_change(part, &solid, &solids, effect)?);
                solid
            }
        };
        product.solid = Some(solid.into());
    }
    Ok(Product { tools, ..product })
}

fn first_solid(tools: &[&Solid], stage: &Stage) -> Result<Solid> {
    match tools {
        [first, others @ ..] if !others.is_empty() => boolean(first, others, Effect::Add, stage),
        _ => {
            let names = tools[0].faces().iter().map(|face| face.basics().cloned().collect()).collect();
            Named { body: tools[0].body().clone(), names }.unified().finish(stage)
        }
    }
}

fn boolean(part: &Solid, tools: &[&Solid], effect: Effect, stage: &Stage) -> Result<Solid> {
    let bodies: Vec<&Body> = tools.iter().map(|tool| tool.body()).collect();
    let made = part.body().boolean(&bodies, effect == Effect::Cut)?;
    if made.body.face_count() == 0 && effect == Effect::Cut {
        return Err(Error::new("the cut would remove the whole part").remedy("Make it smaller or shallower."));
    }
    Named::after(made, &[&[part], tools].concat(), |_| None).unified().finish(stage)
}

/// A boolean that gains or loses more than its tools hold has gone wrong, however valid it looks.
fn check_change(before: &Solid, after: &Solid, tools: &[&Solid], effect: Effect) -> Result<Option<Error>> {
    let held: f64 = tools.iter().map(|tool| tool.body().volume()).sum::<Result<f64>>()?;
    let start = before.body().volume()?;
    let change = (after.body().volume()? - start) * if effect == Effect::Cut { -1.0 } else { 1.0 };
    // Quick volumes are only this good where a face is bounded by a spline.
    let slack = 0.01 * (start + held);
    if change < -slack || change > held + slack {
        return Err(Error::new("OpenCASCADE combined the shapes wrongly")
            .remedy("Change a size so that their faces do not just graze each other."));
    }
    let missed = Error::new("the cut misses the solid")
        .remedy("Reverse its direction, deepen it, or move its sketch over the part.");
    match effect {
        _ if change.abs() > NO_CHANGE * held.min(start) => Ok(None),
        // Real histories cut the same space twice. That is idle, but unlike a miss it is not a mistake of aim.
        Effect::Cut if overlaps(before, tools)? => Ok(Some(missed)),
        Effect::Cut => Err(missed),
        Effect::Add => Ok(Some(Error::new("it lies wholly inside the part and adds nothing"))),
    }
}

/// Whether any tool reaches into the box round the part.
fn overlaps(part: &Solid, tools: &[&Solid]) -> Result<bool> {
    let [low, high] = part.body().bounds()?;
    let boxes = tools.iter().map(|tool| tool.body().bounds()).collect::<Result<Vec<_>>>()?;
    Ok(boxes.iter().any(|[from, to]| (high.inf(to) - low.sup(from)).min() > SAME_POINT))
}
