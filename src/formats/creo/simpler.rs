//! Holes, sweeps and moved faces, as extrusions and revolutions.

use super::lower::{Lowering, Source};
use super::step::{Action, Step, THROUGH_ALL};
use crate::formats::landmarks::Site;
use crate::geometry::{Curve, Frame, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector3};
use crate::history::{Hole, HoleHead, Offset, PlaneRef, Sweep};
use crate::rebuild::SurfaceKind;
use crate::support::error::Result;
use nalgebra::{Isometry3, UnitQuaternion};

/// How far a hole's section runs on past the part, so that it grazes nothing.
const CLEARANCE: f64 = 1.0;
/// The sine of the largest kink in a path that still counts as none.
const SMOOTH: f64 = 1e-4;

impl Lowering {
    pub fn hole(&mut self, source: Source, hole: &Hole) -> Result<Step> {
        let plane = source.own.plane(&hole.face)?;
        let plane = source.moved(Frame { origin: plane.to_model(plane.to_local(hole.centre.point())), ..plane });
        let (radius, is_through) = (hole.radius.number, hole.extent.is_through_all());
        let cone =
            |width: f64, degrees: f64| Some(width / (degrees / 2.0).to_radians().tan()).filter(|it| *it >= SAME_POINT);
        let tip = cone(radius, hole.tip_angle.number).filter(|_| !is_through);
        let mut step = Step { cut: true, ..Step::default() };
        if hole.head == HoleHead::Plain && tip.is_none() {
            self.losses.push("it is an extruded cut".into());
            self.stand(&mut step, source.applied, &PlaneRef::Face(hole.face.clone().into()), &plane)?;
            let sizes = [if is_through { THROUGH_ALL } else { hole.extent.depth.number }, 0.0];
            let curves = vec![Curve::Circle { centre: Point2::origin(), radius }];
            return Ok(Step { action: Action::Extrude, reversed: true, sizes, frame: Some(plane), curves, ..step });
        }
        self.losses.push("it is a revolved cut of a fixed depth, on a plane of its own".into());
        let mut corners = match &hole.head {
            HoleHead::Plain => vec![[radius, 0.0]],
            HoleHead::Counterbore { radius: wide, depth } => {
                vec![[wide.number, 0.0], [wide.number, depth.number], [radius, depth.number]]
            }
            HoleHead::Countersink { radius: wide, angle } => {
                vec![[wide.number, 0.0], [radius, cone(wide.number - radius, angle.number).unwrap_or(0.0)]]
            }
        };
        let depth = match is_through {
            true => source.applied.reach(plane.origin, -plane.normal())?.max(corners[corners.len() - 1][1]) + CLEARANCE,
            false => hole.extent.depth.number,
        };
        corners.extend([[radius, depth], [0.0, depth + tip.unwrap_or(0.0)], [0.0, 0.0], corners[0]]);
        let curves =
            corners.windows(2).map(|side| Curve::Line { start: side[0].into(), end: side[1].into() }).collect();
        let (frame, axis) = (Frame { v: -plane.normal(), ..plane }, [Point2::origin(), Point2::new(0.0, depth)]);
        Ok(Step { action: Action::Revolve, sizes: [360.0, 0.0], frame: Some(frame), curves, axis: Some(axis), ..step })
    }

    /// One step for each line or arc of a smooth path that starts square to the profile.
    pub fn sweep(&mut self, source: Source, sweep: &Sweep) -> Result<Option<Vec<Step>>> {
        let profile = self.sketched(source, &sweep.profile, Action::Extrude, sweep.effect)?;
        let (Some(mut frame), Some(placed)) = (profile.frame, source.own.history.sketch(&sweep.path)) else {
            return Ok(None);
        };
        let (floor, mut legs) = (source.moved(placed.frame), self.curves(placed));
        self.losses.push(format!("it is {} extrusions and revolutions, one for each leg of its path", legs.len()));
        let middle = frame.to_model(profile.curves[0].at(0.0));
        let ends = legs.iter().flat_map(|leg| leg.ends().unwrap_or([leg.at(leg.nearest(floor.to_local(middle))); 2]));
        let open_ends = placed.sketch.chains().open_ends;
        let starts =
            ends.filter(|end| open_ends.is_empty() || open_ends.iter().any(|open| (open - end).norm() < SAME_POINT));
        let distance = |point: &Point2| (floor.to_model(*point) - middle).norm();
        let Some(mut here) = starts.min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return Ok(None) };
        let mut steps: Vec<Step> = Vec::new();
        let is_at = |leg: &Curve, here: Point2| {
            leg.ends().is_none_or(|ends| ends.iter().any(|end| (end - here).norm() < SAME_POINT))
        };
        while let Some(place) = legs.iter().position(|leg| is_at(leg, here)) {
            let leg = legs.remove(place);
            let is_backward = leg.ends().is_some_and(|[start, _]| (start - here).norm() >= SAME_POINT);
            let sense = if is_backward { -1.0 } else { 1.0 };
            let heading = floor.direction(leg.tangent(leg.nearest(here))) * sense;
            let is_square = heading.cross(&frame.normal()).norm() < SMOOTH;
            let mut step = Step { frame: Some(frame), ..profile.clone() };
            let movement = match leg.centre().map(|centre| floor.to_model(centre)) {
                None if is_square => {
                    (step.sizes[0], step.reversed) = (leg.length(), heading.dot(&frame.normal()) < 0.0);
                    Isometry3::new(heading * leg.length(), Vector3::zeros())
                }
                Some(centre)
                    if [centre, centre + floor.normal()].iter().all(|it| frame.height_of(*it).abs() < SAME_POINT) =>
                {
                    let axis = floor.normal() * sense;
                    (step.action, step.sizes[0]) = (Action::Revolve, leg.sweep().to_degrees());
                    step.axis = Some([centre, centre + axis].map(|point: Point3| frame.to_local(point)));
                    Isometry3::rotation_wrt_point(UnitQuaternion::new(axis * leg.sweep()), centre)
                }
                _ => return Ok(None),
            };
            if !steps.is_empty() {
                (step.stands_on, step.marks) = (None, Vec::new());
            }
            steps.push(step);
            (frame, here) = (
                Source { movement: nalgebra::convert(movement), ..source }.moved(frame),
                leg.at(f64::from(!is_backward)),
            );
        }
        Ok(legs.is_empty().then_some(steps))
    }

    /// Exact where each face is flat and its neighbours are square to it.
    pub fn offset(&mut self, site: Site, offset: &Offset) -> Result<Option<Vec<Step>>> {
        let (solid, distance, moved) = (site.before()?, offset.distance.number, site.moved_faces()?);
        self.losses.push("each of its faces is extruded".into());
        let mut steps = Vec::new();
        for face in moved.iter().copied() {
            let Some(frame) = solid.plane(face)? else { return Ok(None) };
            let mut curves = Vec::new();
            for edge in solid.edges()?.iter().filter(|edge| edge.faces.contains(&face)) {
                let other = edge.faces[usize::from(edge.faces[0] == face)];
                let neighbour = solid.brep().surface(other)?;
                let is_square = match neighbour.kind {
                    SurfaceKind::Plane => neighbour.direction.dot(&frame.normal()).abs() < SAME_DIRECTION,
                    kind => kind == SurfaceKind::Cylinder,
                };
                let Some(curve) = solid.projected(edge, &frame)?.filter(|_| is_square && !moved.contains(&other))
                else {
                    return Ok(None);
                };
                curves.push(curve);
            }
            let marks = Vec::from_iter(self.face_mark(solid, face)?.filter(|_| !self.differs));
            let (sizes, cut, frame) = ([distance.abs(), 0.0], distance < 0.0, Some(frame));
            steps.push(Step {
                action: Action::Extrude,
                cut,
                reversed: cut,
                sizes,
                frame,
                curves,
                marks,
                ..Step::default()
            });
        }
        Ok(Some(steps))
    }
}
