//! Where a new hole goes, from what was tapped or drawn.

use super::desk::Desk;
use crate::geometry::{Frame, LEAST_ANGLE, Point3, Vector3, distance_to_segment, rounded};
use crate::history::{EdgeName, FaceRef, HolePlacement, Mouth, PlaneRef};
use crate::rebuild::{Build, Solid};
use crate::support::error::{Error, Result};

/// A placement, and a radius where something suggests one.
type Placed = Option<(HolePlacement, Option<f64>)>;

/// Degrees. A tap round a hub lands on a multiple of the first if it is within the second of one.
const QUARTER: [f64; 2] = [90.0, 15.0];
const DEGREES: f64 = 15.0;
/// A tap within this share of a round face's length from its middle lands there.
const NEAR_MIDDLE: f64 = 0.12;

fn snapped(number: f64, step: f64) -> f64 {
    (number / step).round() * step
}

/// `edges` are the selected ones, if the hole is to be measured from edges. Lengths are rounded to `step`.
pub(super) fn on_face(
    face: FaceRef,
    at: Point3,
    edges: Option<&Vec<EdgeName>>,
    step: f64,
    build: &Build,
) -> Result<Placed> {
    let solid = build.part()?;
    let Some(index) = solid.faces().iter().position(|name| *name == face.name) else { return Ok(None) };
    if let Some(round) = solid.round_face(index)?.map(|round| round.facing(at)) {
        let ([distance, angle], middle) = (round.place_of(at), round.length / 2.0);
        let is_central = (distance - middle).abs() < NEAR_MIDDLE * round.length;
        let distance = rounded(if is_central { middle } else { snapped(distance, step) }, 6);
        let is_square = (snapped(angle, QUARTER[0]) - angle).abs() < QUARTER[1];
        let angle = snapped(angle, if is_square { QUARTER[0] } else { DEGREES }) % 360.0;
        // A set screw's hole, in proportion to its hub.
        let radius = snapped((round.length / 8.0).min(round.radius_at(distance) / 6.0), step / 2.0).max(step / 2.0);
        let (mouth, distance, angle) = (round.mouth(distance, angle), distance.into(), angle.into());
        return Ok(Some((HolePlacement::Round { face, distance, angle, mouth }, Some(rounded(radius, 6)))));
    }
    match (edges, solid.plane(index)?) {
        (Some(edges), Some(plane)) => from_edges(face, index, plane.centred_under(at), edges, step, solid),
        _ => Ok(Some((at_point(face, at, step), None))),
    }
}

/// It took only a flat face.
pub(super) fn on_first_releases_face(face: FaceRef, at: Point3, step: f64, build: &Build) -> Placed {
    build.plane_of(&PlaneRef::Face(face.clone().into())).map(|_| (at_point(face, at, step), None))
}

fn at_point(face: FaceRef, at: Point3, step: f64) -> HolePlacement {
    HolePlacement::Point { face, centre: at.map(|part| snapped(part, step)).into() }
}

/// The selected edges, and for any that is missing the face's nearest that will do.
fn from_edges(
    face: FaceRef,
    index: usize,
    mouth: Frame,
    selected: &[EdgeName],
    step: f64,
    solid: &Solid,
) -> Result<Placed> {
    let mut lines: Vec<(usize, f64, EdgeName, Point3, Vector3)> = Vec::new();
    for edge in solid.edges()? {
        let name = solid.edge_name(edge);
        let place = selected.iter().position(|it| *it == name);
        if place.is_none() && !edge.faces.contains(&index) {
            continue;
        }
        if let Some(([start, end], inward)) = solid.baseline(edge, &mouth)? {
            lines.push((
                place.unwrap_or(usize::MAX),
                distance_to_segment(mouth.origin, start, end),
                name,
                start,
                inward,
            ));
        }
    }
    lines.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let across = lines.first().and_then(|first| lines.iter().find(|it| it.4.cross(&first.4).norm() > LEAST_ANGLE));
    let uses_selection =
        |two: &[&(usize, _, _, _, _); 2]| two.iter().filter(|it| it.0 != usize::MAX).count() == selected.len();
    let Some(two) = lines.first().zip(across).map(<[_; 2]>::from).filter(uses_selection) else {
        return Err(Error::new("there are no two edges to measure the hole from")
            .remedy("Select two straight edges that are not parallel, of its face or of one parallel to it."));
    };
    let distances = two.map(|(.., start, inward)| rounded(snapped((mouth.origin - start).dot(inward), step), 6).into());
    let edges = two.iter().map(|line| line.2.clone().into()).collect();
    Ok(Some((HolePlacement::Edges { face, edges, distances, mouth }, None)))
}

/// At the open sketch's points; or its circles, the first of which gives the size; or else at its corners.
pub(super) fn at_sketch(desk: &Desk) -> Placed {
    let (name, placed) = desk.sketch_name().zip(desk.sketch())?;
    let has_points = |at_corners: &bool| !Mouth::all_in(&placed.sketch, placed.frame, *at_corners, false).is_empty();
    let at_corners = [false, true].into_iter().find(has_points)?;
    let circle = placed.sketch.profile().filter(|it| it.curve.ends().is_none()).find_map(|it| it.curve.radius());
    let radius = circle.filter(|_| !placed.sketch.has_points()).map(|it| rounded(it, 6));
    Some((HolePlacement::Sketch { sketch: name.into(), at_corners, reversed: false }, radius))
}
