//! What a new datum takes from the part: a hinge, the side of a round face, or corners.

use super::desk::{Desk, Work};
use crate::display::TAP_REACH;
use crate::geometry::{Frame, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector3, bounds};
use crate::history::{AxisLine, AxisRef, BasePlane, Construction, LineRef, Pick, PlaneRef, PointRef};
use crate::rebuild::{Build, Solid, SurfaceKind, forward};
use crate::support::error::Result;

/// The share of a stroke that must lie on a round face for it to be drawn there.
const ON_THE_FACE: f64 = 0.7;

/// The plane that a hinge swings, and the hinge in the sense that lifts a face off the part.
/// That plane is the selected one, or else a flat face at the edge, or else a base plane.
pub(super) fn hinge(mut line: LineRef, desk: &Desk, build: &Build) -> Result<(PlaneRef, LineRef)> {
    let face = |name: &crate::history::FaceName| PlaneRef::Face(Box::new(name.clone().into()));
    let mut planes = Vec::from_iter(desk.faces.last().map(face).into_iter().chain(desk.tapped_plane()));
    let mut inward = None;
    if let (Some(Pick::Edge(edge)), Some(solid)) = (&line.follows, build.solid())
        && let Some(found) = solid.edges()?.iter().find(|it| solid.edge_name(it) == edge.name)
    {
        let track = solid.brep().track(found.parts[0])?;
        line.along = (track.end - track.start).try_normalize(SAME_POINT).unwrap_or(track.axis);
        let mut beside = found.faces;
        let upward = |face: &usize| solid.plane(*face).ok().flatten().map_or(-2.0, |plane| plane.normal().z);
        beside.sort_by(|a, b| upward(b).total_cmp(&upward(a)));
        planes.extend(beside.map(|index| face(&solid.faces()[index])));
        let [low, high] = solid.brep().bounds()?;
        inward = Some(low.lerp(&high, 0.5) - track.middle);
    }
    planes.extend(BasePlane::ALL.map(PlaneRef::Base));
    let holds =
        |plane: &PlaneRef| build.plane_of(plane).map(|it| it.normal()).filter(|it| it.dot(&line.along).abs() < 0.5);
    let found = planes.into_iter().find_map(|plane| Some((holds(&plane)?, plane)));
    let (normal, from) = found.unwrap_or((Vector3::z(), PlaneRef::default()));
    if inward.is_some_and(|inward| line.along.cross(&inward).dot(&normal) < 0.0) {
        line.along = -line.along;
    }
    Ok((from, line))
}

/// The plane that touches a face near a point, if the face is round.
pub(super) fn tangent_at(solid: &Solid, face: usize, point: Point3) -> Result<Option<Construction>> {
    let (surface, name) = (solid.brep().surface(face)?, solid.faces()[face].clone().into());
    let side = point - surface.origin;
    Ok(match surface.kind {
        SurfaceKind::Cylinder | SurfaceKind::Cone => {
            Some(Construction::tangent(name, forward(surface.direction), side))
        }
        SurfaceKind::Sphere => side.try_normalize(SAME_DIRECTION).map(|side| {
            const NEAR_AN_AXIS: f64 = 0.96;
            let nearest = Vector3::ith(side.iamax(), side[side.iamax()].signum());
            let toward = AxisRef::from(if nearest.dot(&side) > NEAR_AN_AXIS { nearest } else { side });
            Construction::Tangent { face: name, toward, angle: 0.0.into(), carries_sketches: true }
        }),
        _ => None,
    })
}

/// Adds the tangent plane for a stroke that is drawn on a round face.
pub(super) fn plane_under(pixels: &[Point2], work: &mut Work) -> Result<Option<(PlaneRef, Frame)>> {
    const VOTERS: usize = 16;
    let (Some((solid, mesh)), [low, high]) = (work.part()?, bounds(pixels.iter().copied())) else { return Ok(None) };
    let Some((face, point)) = mesh.face_at(&work.view, low.lerp(&high, 0.5)) else { return Ok(None) };
    let voters = Vec::from_iter(pixels.iter().step_by(pixels.len().div_ceil(VOTERS)));
    let is_on_it = |pixel: &&&Point2| {
        mesh.face_at(&work.view, ***pixel).is_some_and(|(hit, _)| solid.faces()[hit].basic == solid.faces()[face].basic)
    };
    if (voters.iter().filter(is_on_it).count() as f64) < ON_THE_FACE * voters.len() as f64 {
        return Ok(None);
    }
    let Some(tangent) = tangent_at(&solid, face, point)? else { return Ok(None) };
    let name = work.desk.insert(tangent.into(), &[]);
    let build = work.build();
    if let Some(failure) = build.step(&name).and_then(|step| step.failure()) {
        return Err(failure.error.clone().at(&name));
    }
    Ok(build.step(&name).and_then(|step| step.frame).map(|frame| (PlaneRef::Datum(name), frame)))
}

/// The visible corner of the part under a pixel.
pub(super) fn corner_at(pixel: Point2, work: &mut Work) -> Result<Option<PointRef>> {
    let Some((solid, mesh)) = work.part()? else { return Ok(None) };
    let distance = |point: &Point3| (work.view.to_screen(*point) - pixel).norm();
    let corners = mesh.edges.iter().flat_map(|edge| &edge.corners);
    let near = corners.filter(|point| distance(point) < TAP_REACH && mesh.shows(&work.view, **point));
    let Some(point) = near.min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return Ok(None) };
    Ok(solid.corner_at(*point)?.map(|corner| PointRef { settled: (*point).into(), follows: Some(corner) }))
}

/// The line of the selected edge or face, which a rebuild will settle.
pub(super) fn selected_line(desk: &Desk) -> Option<LineRef> {
    let settled = AxisLine { through: desk.picked_at.unwrap_or_default(), along: Vector3::zeros() };
    let pick = desk.pick().filter(|_| !(desk.edges.is_empty() && desk.faces.is_empty()))?;
    Some(LineRef { settled, follows: Some(pick) })
}
