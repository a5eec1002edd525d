//! Extrudes and extruded cuts.

use super::positive;
use crate::display::Failure;
use crate::geometry::{Point3, Vector3};
use crate::history::{Effect, End, Extent, Extrude, Motion};
use crate::kernel;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool};
use crate::support::error::Error;

/// A through-all cut ends this far beyond the part, so that its cap grazes nothing.
pub(super) const CLEARANCE: f64 = 1.0;

pub(super) fn tool(name: &str, extrude: &mut Extrude, stage: &Stage) -> Result<Tool, Failure> {
    let profile = Profile::chosen(&extrude.sketch, &extrude.regions, false, stage)?;
    let frame = profile.frame;
    let sense = if extrude.reversed { -1.0 } else { 1.0 };
    let direction = frame.normal() * sense;
    let ahead = depth_of(&mut extrude.first, frame.origin, direction, extrude.effect, stage)?;
    let behind = depth_of(&mut extrude.second, frame.origin, -direction, extrude.effect, stage)?;
    if ahead + behind <= 0.0 && (extrude.first.is_through_all() || extrude.second.is_through_all()) {
        return Err(Error::new("it goes through all, but no material lies that way")
            .remedy("Reverse its direction.")
            .into());
    }
    positive("depth", ahead + behind)?;
    let open = [&extrude.first, &extrude.second].map(|extent| extent.is_through_all() && extrude.effect == Effect::Cut);
    let name = name.to_string();
    Ok(Tool::stretchable(extrude.effect, open.contains(&true), move |least| {
        let [ahead, behind] = [(ahead, open[0]), (behind, open[1])]
            .map(|(depth, is_open)| if is_open { depth.max(least) } else { depth });
        let (start, travel) = (frame.raised(-behind * sense), direction * (ahead + behind));
        profile.swept(&name, Motion::Extrude, |regions| kernel::prism(regions, &start, travel))
    })?)
}

/// How far an extent reaches from `origin` along `direction`; zero for nothing.
pub(super) fn depth_of(
    extent: &mut Extent,
    origin: Point3,
    direction: Vector3,
    effect: Effect,
    stage: &Stage,
) -> Result<f64, Failure> {
    if let End::UpTo(pick) = &mut extent.end {
        extent.depth = stage.distance_to(pick, origin, direction)?.into();
    }
    if !extent.is_through_all() {
        return Ok(extent.depth.number.max(0.0));
    }
    let ahead = stage.part()?.brep().reach(direction)? - origin.coords.dot(&direction);
    Ok(match effect {
        _ if ahead < crate::geometry::SAME_POINT => 0.0,
        Effect::Add => ahead,
        Effect::Cut => ahead + CLEARANCE,
    })
}
