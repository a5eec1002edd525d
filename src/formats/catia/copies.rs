//! CATIA's pattern of a cut up to last repeats the shape that was cut. Ours takes each copy through all.

use crate::geometry::{Point3, SAME_POINT, Vector3};
use crate::rebuild::{Build, Solid};
use crate::support::error::Result;

/// How deep a cut goes from `origin` along `way`, and how deep its deepest copy goes, if that is deeper.
pub fn differing_depths(build: &Build, feature: &str, origin: Point3, way: Vector3) -> Result<Option<[f64; 2]>> {
    let Some(place) = build.steps.iter().position(|step| step.name == feature) else { return Ok(None) };
    let before = |place: usize| build.steps[..place].last().and_then(|step| step.solid());
    let copies = build.steps.iter().enumerate().skip(place + 1).flat_map(|(place, step)| {
        step.instances().zip(step.shapes()).map(move |(instance, (_, tool))| (place, instance, tool))
    });
    // A mirrored copy is a feature of its own in CATIA.
    let mut copies = copies
        .filter(|(_, copy, _)| copy.feature.as_deref() == Some(feature) && copy.movement.matrix().determinant() > 0.0)
        .peekable();
    let Some(((_, tool), part)) = copies.peek().and_then(|_| build.steps[place].shapes().next().zip(before(place)))
    else {
        return Ok(None);
    };
    let own = depth_in(part, tool, origin, way)?;
    let mut deepest = own;
    for (place, copy, tool) in copies {
        let (origin, way) = (copy.movement * origin, copy.movement * way);
        if let Some(part) = before(place)
            && part.brep().reach(way)? - origin.coords.dot(&way) > deepest + SAME_POINT
        {
            deepest = deepest.max(depth_in(part, tool, origin, way)?);
        }
    }
    Ok((deepest > own + SAME_POINT).then_some([own, deepest]))
}

/// Where a tool last leaves the part.
fn depth_in(part: &Solid, tool: &Solid, origin: Point3, way: Vector3) -> Result<f64> {
    let air = tool.brep().boolean(&[part.brep()], true)?.brep;
    let taken = tool.brep().boolean(&[&air], true)?.brep;
    Ok(if taken.solid_count() == 0 { 0.0 } else { taken.reach(way)? - origin.coords.dot(&way) })
}
