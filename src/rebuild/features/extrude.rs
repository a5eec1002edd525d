//! Extrudes and extruded cuts.

use super::combine::{combine, swept_tool};
use super::{Built, positive};
use crate::error::{Error, Result};
use crate::geometry::{Point3, Vector3};
use crate::history::{Effect, Extent, Extrude, Motion};
use crate::kernel;
use crate::rebuild::stage::Stage;

/// A through-all cut ends this far beyond the part, so that its cap grazes nothing.
const CLEARANCE: f64 = 1.0;

pub(super) fn build(name: &str, extrude: &Extrude, stage: &Stage) -> Built {
    let (sketch, frame) = stage.sketch(&extrude.sketch)?;
    let regions = sketch.regions().map_err(|fault| fault.at(&extrude.sketch))?;
    let sense = if extrude.reversed { -1.0 } else { 1.0 };
    let direction = frame.normal() * sense;
    let ahead = depth_of(&extrude.first, frame.origin, direction, extrude.effect, stage)?;
    let behind = depth_of(&extrude.second, frame.origin, -direction, extrude.effect, stage)?;
    if ahead + behind <= 0.0 && (extrude.first.through_all || extrude.second.through_all) {
        return Err(Error::new("it goes through all, but no material lies that way")
            .remedy("Reverse its direction.")
            .into());
    }
    let travel = direction * positive("depth", ahead + behind)?;
    let made = kernel::prism(&regions, &frame.raised(-behind * sense), travel)?;
    let tool = swept_tool(made, name, Motion::Extrude, (&extrude.sketch, sketch), stage)?;
    combine(vec![(extrude.effect, tool.into())], stage)
}

/// How far an extent reaches from `origin` along `direction`; zero for nothing.
pub(super) fn depth_of(
    extent: &Extent,
    origin: Point3,
    direction: Vector3,
    effect: Effect,
    stage: &Stage,
) -> Result<f64> {
    if !extent.through_all {
        return Ok(extent.depth.number.max(0.0));
    }
    let ahead = stage.part()?.body().reach(direction)? - origin.coords.dot(&direction);
    Ok(match effect {
        _ if ahead < crate::geometry::SAME_POINT => 0.0,
        Effect::Add => ahead,
        Effect::Cut => ahead + CLEARANCE,
    })
}
