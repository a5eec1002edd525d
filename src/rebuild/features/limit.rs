//! Where one side of a feature stops: at a depth, on a face, or where it meets the part.

use super::extrude::CLEARANCE;
use super::pieces::Pieces;
use crate::display::Failure;
use crate::geometry::{Frame, LEAST_ANGLE, LEAST_SIZE, MAX_LENGTH, Point3, SAME_POINT, Vector3};
use crate::geometry::{are_parallel, least, overlap, range};
use crate::history::{BasicName, Effect, End, Extent, Pick, PlaneRef};
use crate::kernel::{Brep, Classifier, Surface, SurfaceKind};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::support::error::{Error, Result};

/// One side of a feature, which sets out along the normal of `start`.
pub(super) struct Course<'a> {
    pub start: Frame,
    pub effect: Effect,
    /// The name of the faces that it ends in.
    pub cap: BasicName,
    /// Its shape for a depth.
    pub make: &'a dyn Fn(f64) -> Result<Solid>,
    /// For a shape that cannot go on for ever, as a tapered one cannot.
    pub longest: Option<f64>,
    pub stage: &'a Stage,
}

pub(super) enum Limit {
    /// It ends flat. A cut that comes out into the open goes `beyond` that, so that its cap grazes nothing.
    Flat {
        depth: f64,
        beyond: f64,
    },
    Shaped(Solid),
}

/// A face of the part that a shape runs up against, and the least and greatest height of some points on it.
struct Meeting {
    face: usize,
    heights: [f64; 2],
}

impl Limit {
    fn at(depth: f64) -> Self {
        Self::Flat { depth, beyond: 0.0 }
    }
}

impl Course<'_> {
    /// It settles the depth of an extent that stops on something, as the furthest that it gets.
    pub fn limit(&self, extent: &mut Extent) -> std::result::Result<Limit, Failure> {
        let offset = extent.offset.number;
        let limit = match &mut extent.end {
            End::Blind => return Ok(Limit::at(extent.depth.number.max(0.0))),
            End::Symmetric => return Ok(Limit::at(extent.depth.number.max(0.0) / 2.0)),
            End::ThroughAll => return Ok(self.through_all()?),
            End::UpTo(pick) => self.up_to(pick, offset)?,
            End::UpToNext if self.effect == Effect::Cut => self.through_next(offset)?,
            End::UpToNext => self.up_to_next(offset)?,
            End::UpToLast => self.up_to_last(offset)?,
        };
        let depth = match &limit {
            Limit::Flat { depth, .. } => *depth,
            Limit::Shaped(solid) => self.reach_of(solid.brep())?,
        };
        if depth < SAME_POINT {
            return Err(Error::new("it ends before it starts")
                .remedy("Reverse its direction, or change its offset.")
                .into());
        }
        extent.depth = depth.into();
        Ok(limit)
    }

    fn direction(&self) -> Vector3 {
        self.start.normal()
    }

    fn reach_of(&self, brep: &Brep) -> Result<f64> {
        Ok(brep.reach(self.direction())? - self.start.origin.coords.dot(&self.direction()))
    }

    fn far_side_of(&self, body: &Solid) -> Result<f64> {
        Ok(self.stage.reach(body, self.direction())? - self.start.origin.coords.dot(&self.direction()))
    }

    fn through_all(&self) -> Result<Limit> {
        let depth = self.far_side_of(self.stage.part()?)?;
        let beyond = if self.effect == Effect::Cut { CLEARANCE } else { 0.0 };
        Ok(if depth < SAME_POINT { Limit::at(0.0) } else { Limit::Flat { depth, beyond } })
    }

    /// Its shape, running on past that depth, and how far that goes.
    fn overlong(&self, depth: f64) -> Result<(Solid, f64)> {
        let length = self.longest.unwrap_or(depth.max(0.0) + CLEARANCE);
        Ok(((self.make)(length)?, length))
    }

    fn up_to(&self, pick: &mut Pick, offset: f64) -> std::result::Result<Limit, Failure> {
        let limit = match pick {
            Pick::Surface(PlaneRef::Face(face)) => {
                let (solid, face) = self.stage.surface_of(face, &[])?;
                self.at_face(solid, face, offset)
            }
            Pick::Surface(plane) => self.at_plane(self.stage.frame_of(plane, &[])?, offset),
            _ => Ok(Limit::at(self.stage.distance_to(pick, self.start.origin, self.direction())? + offset)),
        };
        Ok(limit.map_err(|fault| fault.at(format!("up to {}", pick.described())))?)
    }

    fn at_plane(&self, plane: Frame, offset: f64) -> Result<Limit> {
        let (normal, lean) = (plane.normal(), plane.normal().dot(&self.direction()));
        let depth_at = |point: Point3| offset - plane.height_of(point) / lean;
        if are_parallel(normal, self.direction()) {
            let depth = depth_at(self.start.origin);
            return if depth - offset < SAME_POINT && depth < SAME_POINT {
                Err(not_ahead())
            } else {
                Ok(Limit::at(depth))
            };
        }
        let [low, high] = (self.make)(LEAST_SIZE * 10.0)?.brep().bounds()?;
        let (middle, size) = (low.lerp(&high, 0.5), (high - low).norm() + CLEARANCE);
        let furthest = depth_at(middle) + size / lean.abs();
        if lean.abs() < LEAST_ANGLE || furthest > MAX_LENGTH {
            return Err(Error::new("it runs alongside that end, and never meets it")
                .remedy("Pick one that lies across its way."));
        }
        let blade = Brep::lone_square(middle + self.direction() * depth_at(middle), normal, 2.0 * size / lean.abs())?;
        self.parted(&self.overlong(furthest)?, &blade, 0, 0.0, 0.0)?.ok_or_else(not_ahead)
    }

    /// A face that is too small to stop it is extended.
    fn at_face(&self, solid: &Solid, face: usize, offset: f64) -> Result<Limit> {
        if let Some(plane) = solid.plane(face)? {
            return self.at_plane(plane, offset);
        }
        let [low, high] = self.stage.bounds(solid)?;
        let size = (high - low).norm();
        let long = self.overlong(self.far_side_of(solid)? + offset.abs() + size)?;
        let stopped = |margin| self.parted(&long, solid.brep(), face, offset, margin).ok().flatten();
        [0.0, size / 10.0, size].into_iter().find_map(stopped).ok_or_else(not_ahead)
    }

    /// None unless the face stops all of it.
    fn parted(&self, long: &(Solid, f64), by: &Brep, face: usize, offset: f64, margin: f64) -> Result<Option<Limit>> {
        let made = long.0.brep().parted(by, face, self.direction() * offset, margin)?;
        let pieces = Pieces::of(made, &long.0, self.start)?.those(|[low, _]| low.z < SAME_POINT)?;
        let is_stopped = pieces.boxes.iter().all(|[_, high]| high.z < long.1 - SAME_POINT);
        is_stopped.then(|| pieces.solid(&self.cap).map(Limit::Shaped)).transpose()
    }

    /// The space in its way that the part leaves empty, and how far that was followed.
    fn air(&self) -> Result<(Solid, Pieces, f64)> {
        let part = self.stage.part()?;
        let (long, length) = self.overlong(self.reach_of(part.brep())?)?;
        let air = Pieces::of(long.brep().boolean(&[part.brep()], true)?, &long, self.start)?;
        Ok((long, air, length))
    }

    fn up_to_next(&self, offset: f64) -> Result<Limit> {
        let (_, air, length) = self.air()?;
        let first = air.those(|[low, _]| low.z < SAME_POINT)?;
        if first.boxes.is_empty() {
            return Err(
                Error::new("it goes up to the next face, but starts inside the part").remedy("Reverse its direction.")
            );
        }
        let met = self.meetings(&first, 1.0)?;
        if first.boxes.iter().all(|[_, high]| high.z < length - SAME_POINT) {
            return self.ending_on(&met, &first, offset);
        }
        let nearest = least(&met, |it| it.heights[0]).ok_or_else(nothing_ahead)?;
        self.at_face(self.stage.part()?, nearest.face, offset)
    }

    fn up_to_last(&self, offset: f64) -> Result<Limit> {
        if self.effect == Effect::Cut && offset == 0.0 {
            return self.through_all();
        }
        let (_, air, length) = self.air()?;
        let last = air.those(|[_, high]| high.z > length - SAME_POINT)?;
        let met = self.meetings(&last, -1.0)?;
        let Some(furthest) = least(&met, |it| -it.heights[1]) else {
            return Ok(Limit::at(self.reach_of(self.stage.part()?.brep())? + offset));
        };
        let gaps = air.those(|[_, high]| high.z < length - SAME_POINT)?;
        if last.boxes.iter().any(|[low, _]| low.z < SAME_POINT) || gaps.boxes.is_empty() {
            return self.at_face(self.stage.part()?, furthest.face, offset);
        }
        self.ending_on(&met, &gaps, offset)
    }

    /// A cut goes through the first material that it meets.
    fn through_next(&self, offset: f64) -> Result<Limit> {
        let (long, air, _) = self.air()?;
        let matter = Pieces::of(long.brep().boolean(&[&air.brep], true)?, &long, self.start)?.sourced_from(&air);
        let hides = |near: [Point3; 2], far: [Point3; 2]| {
            near[0].z < far[0].z - SAME_POINT && overlap(near, far).xy().min() > SAME_POINT
        };
        let is_first = |own: [Point3; 2]| !matter.boxes.iter().any(|other| hides(*other, own));
        let first = matter.those(is_first)?;
        if first.boxes.is_empty() {
            return Err(nothing_ahead());
        }
        let depth = range(first.boxes.iter().map(|[_, high]| high.z))[1];
        let next =
            matter.boxes.iter().filter(|own| !is_first(**own)).map(|[low, _]| low.z).fold(f64::INFINITY, f64::min);
        if offset == 0.0 && next - depth > LEAST_SIZE {
            return Ok(Limit::Flat { depth, beyond: CLEARANCE.min((next - depth) / 2.0) });
        }
        self.ending_on(&self.meetings(&first, 1.0)?, &first, offset)
    }

    /// The part's faces on the far side of these pieces, or for a `sense` of -1 on their near side.
    fn meetings(&self, pieces: &Pieces, sense: f64) -> Result<Vec<Meeting>> {
        const SPOTS: usize = 8;
        let (classifier, mut met) = (Classifier::of(&pieces.brep)?, Vec::new());
        for (own, face) in pieces.sources.iter().enumerate().filter_map(|(own, face)| Some((own, (*face)?))) {
            let mut spots = classifier.spots(own, SPOTS)?;
            spots.retain(|spot| spot.normal.dot(&self.direction()) * sense > LEAST_ANGLE);
            let heights = range(spots.iter().map(|spot| self.start.height_of(spot.point)));
            met.extend((!spots.is_empty()).then_some(Meeting { face, heights }));
        }
        Ok(met)
    }

    /// `pieces` are its shape, if those faces do not make a flat end and there is no offset.
    fn ending_on(&self, met: &[Meeting], pieces: &Pieces, offset: f64) -> Result<Limit> {
        let (part, first) = (self.stage.part()?, met.first().ok_or_else(nothing_ahead)?);
        let is_level = |it: &Meeting| {
            let is_square = |surface: Surface| {
                surface.kind == SurfaceKind::Plane && are_parallel(surface.direction, self.direction())
            };
            part.brep().surface(it.face).is_ok_and(is_square) && (it.heights[0] - first.heights[0]).abs() < SAME_POINT
        };
        if met.iter().all(is_level) {
            return Ok(Limit::at(first.heights[0] + offset));
        }
        if offset == 0.0 {
            return pieces.solid(&self.cap).map(Limit::Shaped);
        }
        let unfit = || {
            Error::new("the part stops it on no one face that could be offset")
                .remedy("Remove the offset, or have it follow a face.")
        };
        if met.iter().any(|it| it.face != first.face) {
            return Err(unfit());
        }
        // A round face may cross its way twice, and the first crossing may not be the one that it met.
        match self.at_face(part, first.face, offset)? {
            Limit::Shaped(solid) if self.reach_of(solid.brep())? < first.heights[1] + offset - LEAST_SIZE => {
                Err(unfit())
            }
            limit => Ok(limit),
        }
    }
}

fn not_ahead() -> Error {
    Error::new("that end does not lie ahead of all its profile").remedy("Reverse its direction, or pick another end.")
}

fn nothing_ahead() -> Error {
    Error::new("it goes up to the part, but no material lies that way")
        .remedy("Reverse its direction, or give it a depth.")
}
