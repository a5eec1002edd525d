//! Datum planes and sketches: finding where they stand.

use super::Built;
use crate::geometry::{Curve, Frame, Point3, SAME_POINT};
use crate::history::{Pick, PlacedSketch, Plane, Projection};
use crate::rebuild::build::Warning;
use crate::rebuild::stage::{Product, Stage};
use crate::sketch::{MAX_CURVES, Sketch};
use crate::support::error::Error;

/// Enough of a sketch's curves to tell which of two merged faces it is on.
const PROBES: usize = 8;

pub(super) fn plane(plane: &mut Plane, stage: &Stage) -> Built {
    let frame = match plane {
        Plane::Fixed(frame) => *frame,
        Plane::Offset { from, distance } => stage.frame_of(from, &[])?.raised(distance.number),
    };
    Ok(Product { frame: Some(frame), ..Product::default() })
}

pub(super) fn sketch(placed: &mut PlacedSketch, stage: &Stage) -> Built {
    if placed.sketch.elements.len() > MAX_CURVES {
        let cause = format!("it has {} curves, and the limit is {MAX_CURVES}", placed.sketch.elements.len());
        return Err(Error::new(cause).remedy("Split it into several sketches, or use a pattern.").into());
    }
    let near: Vec<Point3> =
        placed.sketch.profile().take(PROBES).map(|element| placed.frame.to_model(element.curve.at(0.5))).collect();
    let plane = stage.frame_of(&mut placed.support, &near)?;
    let is_carried = placed.is_carried(|name| stage.find(name).map(|step| &*step.settled));
    let frame = if is_carried { plane } else { placed.frame.laid_on(&plane) };
    let mut sketch = placed.sketch.clone();
    let warnings = placed
        .projections
        .iter_mut()
        .filter_map(|projection| project(projection, &mut sketch, &frame, stage).err())
        .map(Warning::Other)
        .collect();
    if stage.is_hasty { sketch.solve_hastily() } else { sketch.solve() }?;
    (placed.frame, placed.sketch) = (frame, sketch);
    Ok(Product { frame: Some(frame), warnings, ..Product::default() })
}

/// Moves a reference element onto its model edge or axis. One that has lost that stays where it was, with a warning.
fn project(projection: &mut Projection, sketch: &mut Sketch, frame: &Frame, stage: &Stage) -> Result<(), Error> {
    let Some(index) = sketch.index_of(&projection.element) else { return Ok(()) };
    let element = &sketch.elements[index];
    let curve = match &mut projection.source {
        Pick::Edge(edge) => {
            let solid = stage.holder(&edge.name.faces[0]).ok();
            solid.and_then(|solid| solid.followed(stage.edge_in(solid, edge).ok()?, frame).ok()?)
        }
        Pick::Axis(name) => stage.axis(name).ok().zip(element.curve.ends()).and_then(|(axis, ends)| {
            let [start, end] = ends.map(|end| frame.to_local(axis.nearest(frame.to_model(end))));
            ((end - start).norm() > SAME_POINT).then_some(Curve::Line { start, end })
        }),
        Pick::Surface(_) | Pick::Corner(_) => None,
    };
    let curve = match (curve, &element.curve) {
        // Constraints cite a line's start and end, so it keeps its direction.
        (Some(Curve::Line { start, end }), old @ Curve::Line { .. }) if (end - start).dot(&old.tangent(0.0)) < 0.0 => {
            Curve::Line { start: end, end: start }
        }
        (Some(curve), old) if curve.noun() == old.noun() => curve,
        _ => {
            return Err(Error::new(format!(
                "{} no longer follows the model, because its edge is gone or split",
                element.name
            ))
            .remedy("It stays where it was; erase it or undo the change if that is wrong."));
        }
    };
    if [0.0, 0.5, 1.0].iter().any(|t| (curve.at(*t) - element.curve.at(*t)).norm() > 1e-9) {
        sketch.elements[index].curve = curve;
    }
    Ok(())
}
