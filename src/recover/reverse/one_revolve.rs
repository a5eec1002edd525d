//! A solid whose faces are all turned about one axis, read straight from those faces.
//!
//! The search needs to know which side of a face a point is on more finely than a free-form face's triangles tell.

use super::faceted::FacetedSolid;
use crate::geometry::{Curve, Frame, Point2, Point3, SAME_POINT, are_parallel, bounds, distinct, in_meridian};
use crate::history::Effect;
use crate::kernel::SurfaceKind;
use crate::recover::decompose::{Movement, Tool, TurnedFace};

/// One whole turn of the outline that the faces make. It is not verified: a face may go only part of the way round.
pub fn one_revolve(turned: &[TurnedFace], faceted: &FacetedSolid) -> Option<Tool> {
    let frame = turned.first()?.frame;
    let mut outline: Vec<Curve> = Vec::new();
    let curved = turned.iter().map(|TurnedFace { frame: own, curve }| {
        let (origin, way) = (in_meridian(frame.origin, frame.v, own.origin), own.v.dot(&frame.v).signum());
        let is_coaxial = are_parallel(own.v, frame.v) && origin.x < SAME_POINT;
        is_coaxial.then(|| curve.mapped(|point| Point2::new(point.x, origin.y + way * point.y)))
    });
    let is_straight = |kind: SurfaceKind| kind == SurfaceKind::Plane || kind == SurfaceKind::Cylinder;
    let straight = faceted.faces.iter().filter(|face| is_straight(face.surface.kind));
    for curve in curved.chain(straight.map(|face| line_of(&frame, &face.triangles.positions))) {
        let curve = curve?;
        // The pieces of a split face give the same curve.
        let is_on =
            |known: &Curve| [0.0, 0.5, 1.0].iter().all(|t| known.distance_to(curve.at(*t)) < 1e-3 * faceted.size);
        if !outline.iter().any(is_on) {
            outline.push(curve);
        }
    }
    let ends = outline.iter().filter_map(Curve::ends).flatten();
    let poles = distinct(ends.filter(|end| end.x < SAME_POINT).map(|end| end.y), SAME_POINT);
    let along_axis = |[start, end]: [Point2; 2]| Curve::Line { start, end };
    outline.extend(poles.as_chunks().0.iter().map(|ends| along_axis(ends.map(|y| Point2::new(0.0, y)))));
    Some(Tool { effect: Effect::Add, frame, outline, movement: Movement::Turn(360.0) })
}

/// The line that a cylinder, a flat ring or a disc is turned from.
fn line_of(frame: &Frame, corners: &[Point3]) -> Option<Curve> {
    let [start, end] = bounds(corners.iter().map(|corner| in_meridian(frame.origin, frame.v, *corner)));
    match [end.x - start.x, end.y - start.y].map(|side| side > SAME_POINT) {
        [true, true] => None,
        [false, false] => Some(Curve::Line { start: Point2::new(0.0, start.y), end }),
        _ => Some(Curve::Line { start, end }),
    }
}
