//! Where a constructed plane or axis stands.

use super::{Built, unit, within_reach};
use crate::display::Failure;
use crate::geometry::{Frame, Point3, SAME_DIRECTION, SAME_POINT, Vector3};
use crate::history::{Construction, Datum, FaceRef, PlaneRef, hinged_frame};
use crate::kernel::SurfaceKind;
use crate::rebuild::links::forward;
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};
use nalgebra::{Rotation3, Unit};

pub(super) fn build(datum: &mut Datum, stage: &Stage) -> Built {
    let frames = |[first, second]: &mut [PlaneRef; 2]| -> std::result::Result<_, Failure> {
        Ok([stage.frame_of(first, &[])?, stage.frame_of(second, &[])?])
    };
    let frame = match &mut datum.construction {
        Construction::Angled { from, hinge, angle, .. } => {
            let (normal, along) = (stage.frame_of(from, &[])?.normal(), unit("hinge", hinge.along)?);
            let square = || Error::new("its hinge is square to the plane that it starts from");
            let normal = across(normal, along).ok_or_else(|| square().remedy("Pick another edge or plane."))?;
            hinged_frame(hinge.through, along, turn(along, angle.number.to_radians()) * normal)
        }
        Construction::Tangent { face, toward, angle, .. } => tangent(face, **toward, angle.number, stage)?,
        Construction::ThroughPoints(points) => through(points.each_ref().map(|point| point.point()))?,
        Construction::Midway(planes) => midway(frames(planes)?),
        Construction::AxisAlong(line) => axis(line.through, unit("direction", line.along)?),
        Construction::AxisWhereCrossing(planes) => {
            let parallel = || Error::new("its two planes are parallel").remedy("Pick two that cross.");
            let (point, along) = crossing(frames(planes)?).ok_or_else(parallel)?;
            axis(point, forward(along))
        }
    };
    within_reach("origin", frame.origin)?;
    datum.frame = frame;
    Ok(Product { frame: Some(frame), ..Product::default() })
}

fn axis(origin: Point3, along: Vector3) -> Frame {
    Frame { origin, ..Frame::on_plane(origin, along) }
}

fn turn(axis: Vector3, radians: f64) -> Rotation3<f64> {
    Rotation3::from_axis_angle(&Unit::new_normalize(axis), radians)
}

/// The direction of the part of `vector` that is square to `axis`.
fn across(vector: Vector3, axis: Vector3) -> Option<Vector3> {
    (vector - axis * axis.dot(&vector)).try_normalize(SAME_DIRECTION)
}

/// Its origin is the point nearest the model's origin of the line where it touches.
fn tangent(face: &mut FaceRef, toward: Vector3, degrees: f64, stage: &Stage) -> std::result::Result<Frame, Failure> {
    let (solid, index) = stage.surface_of(face, &[])?;
    let (surface, toward) = (solid.brep().surface(index)?, unit("direction", toward)?);
    let along = solid.axis_of(index)?.filter(|_| surface.kind != SurfaceKind::Torus).map(|axis| axis.along);
    let probes = solid.brep().probe_face(index, 3)?;
    let probe = probes.iter().find_map(|it| Some((it, across(it.point - surface.origin, along?)?)));
    let Some(((probe, radial), along)) = probe.zip(along) else {
        let cause = format!("the face `{}` is not a cylinder, a cone or a sphere", face.name);
        return Err(Error::new(cause).remedy("Pick a round face.").into());
    };
    let (side, arm) = (turn(along, degrees.to_radians()) * toward, probe.point - surface.origin);
    if surface.kind == SurfaceKind::Sphere {
        return Ok(axis(surface.origin + side * arm.norm(), side * arm.dot(&probe.normal).signum()));
    }
    let sideless = || Error::new("its direction runs along the face's axis").remedy("Choose one across it.");
    let side = across(side, along).ok_or_else(sideless)?;
    let turned = turn(along, side.dot(&along.cross(&radial)).atan2(side.dot(&radial)));
    let (point, normal) = (surface.origin + turned * arm, turned * probe.normal);
    let meridian = across(along, normal).ok_or_else(sideless)?;
    Ok(hinged_frame(point - meridian * point.coords.dot(&meridian), meridian, normal))
}

/// It faces the side from which the points run counter-clockwise.
fn through([first, second, third]: [Point3; 3]) -> Result<Frame> {
    let normal = (second - first).cross(&(third - first));
    match normal.norm() > SAME_POINT * (second - first).norm().max((third - first).norm()) {
        true => Ok(axis(first, normal.normalize())),
        false => Err(Error::new("its three points lie in one line").remedy("Pick a point off that line.")),
    }
}

fn midway([first, second]: [Frame; 2]) -> Frame {
    match crossing([first, second]) {
        Some((point, _)) => Frame::on_plane(point, (first.normal() - second.normal()).normalize()),
        None => first.raised(first.height_of(second.origin) / 2.0),
    }
}

/// The point nearest the origin of the line that two planes share, and the line's direction.
fn crossing(planes: [Frame; 2]) -> Option<(Point3, Vector3)> {
    let [first, second] = planes.map(|plane| plane.normal());
    let [to_first, to_second] = planes.map(|plane| -plane.height_of(Point3::origin()));
    let along = Some(first.cross(&second)).filter(|along| along.norm() > SAME_DIRECTION)?;
    let point = (second * to_first - first * to_second).cross(&along) / along.norm_squared();
    Some((point.into(), along.normalize()))
}
