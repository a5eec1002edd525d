//! Extrudes and extruded cuts.

use super::draft::{STEEPEST, check_short_of_apex};
use super::limit::{Course, Limit};
use super::offset::check_unfolded;
use super::{boolean, positive};
use crate::display::Failure;
use crate::geometry::{Curve, Frame, Point2, Point3, Vector3, rounded};
use crate::history::{BasicName, Cap, Effect, End, Extent, Extrude, Motion, Origin};
use crate::kernel;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool};
use crate::sketch::{Region, Side};
use crate::support::error::{Error, Result};

/// A through-all cut ends this far beyond the part, so that its cap grazes nothing.
pub(super) const CLEARANCE: f64 = 1.0;

/// What lies on one side of the sketch's plane.
struct Half<'a> {
    name: &'a str,
    profile: &'a Profile,
    /// The cap that it ends in.
    cap: Cap,
    /// The way that the whole feature runs, from its start cap to its end cap.
    heading: Vector3,
    taper: f64,
}

pub(super) fn tool(name: &str, extrude: &mut Extrude, stage: &Stage) -> std::result::Result<Tool, Failure> {
    let profile = Profile::walled(&extrude.sketch, &extrude.regions, &extrude.wall, false, stage)?;
    let (frame, effect) = (profile.frame, extrude.effect);
    let heading = frame.normal() * if extrude.reversed { -1.0 } else { 1.0 };
    let is_symmetric = extrude.first.end == End::Symmetric;
    let tapers = [extrude.taper.number, if is_symmetric { extrude.taper.number } else { extrude.taper2.number }];
    let halves = [(Cap::End, tapers[0]), (Cap::Start, tapers[1])].map(|(cap, taper)| Half {
        name,
        profile: &profile,
        cap,
        heading,
        taper,
    });
    let first = halves[0].limit(&mut extrude.first, effect, stage)?;
    let second = if is_symmetric { &mut extrude.first } else { &mut extrude.second };
    let is_open = second.is_through_all();
    let second = halves[1].limit(second, effect, stage)?;
    let open = [extrude.first.is_through_all(), is_open];

    let depths = [&first, &second].map(|limit| match limit {
        Limit::Flat { depth, beyond } => Some(depth + beyond),
        Limit::Shaped(_) => None,
    });
    if let [Some(ahead), Some(behind)] = depths {
        if ahead + behind <= 0.0 && open.contains(&true) {
            let cause = "it goes through all, but no material lies that way";
            return Err(Error::new(cause).remedy("Reverse its direction.").into());
        }
        positive("depth", ahead + behind)?;
        if (tapers[0] == 0.0 || ahead == 0.0) && (tapers[1] == 0.0 || behind == 0.0) {
            let (name, open) = (name.to_string(), open.map(|is_open| is_open && effect == Effect::Cut));
            return Ok(Tool::stretchable(effect, open.contains(&true), move |least| {
                let [ahead, behind] = [(ahead, open[0]), (behind, open[1])]
                    .map(|(depth, is_open)| if is_open { depth.max(least) } else { depth });
                let (start, travel) =
                    (Frame { origin: frame.origin - heading * behind, ..frame }, heading * (ahead + behind));
                profile.swept(&name, Motion::Extrude, |regions| kernel::prism(regions, &start, travel))
            })?);
        }
    }
    let shapes = halves.iter().zip([first, second]).filter_map(|(half, limit)| match limit {
        Limit::Flat { depth, beyond } => (depth > 0.0).then(|| half.shape(depth + beyond)),
        Limit::Shaped(solid) => Some(Ok(solid)),
    });
    Ok(Tool::new(effect, united(shapes.collect::<Result<_>>()?)?))
}

impl Half<'_> {
    fn direction(&self) -> Vector3 {
        if self.cap == Cap::End { self.heading } else { -self.heading }
    }

    /// A tapered shape may close up on its way, so the straight one shows first how far it has to go.
    fn limit(&self, extent: &mut Extent, effect: Effect, stage: &Stage) -> std::result::Result<Limit, Failure> {
        let start = Frame::on_plane(self.profile.frame.origin, self.direction());
        let cap = BasicName { feature: self.name.into(), origin: Origin::Cap(Motion::Extrude, self.cap) };
        let straight = |depth| self.prism(self.profile, depth);
        let course = Course { start, effect, cap, make: &straight, longest: None, stage };
        let limit = course.limit(extent)?;
        let is_level = matches!((&extent.end, &limit), (End::UpTo(_), Limit::Flat { .. }));
        if self.taper == 0.0 || is_level || !extent.stops_on_something() {
            return Ok(limit);
        }
        let (tapered, unoffset) = (|depth| self.shape(depth), extent.depth.number + (-extent.offset.number).max(0.0));
        let mut within = |longest| {
            Course { make: &tapered, longest: Some(longest), cap: course.cap.clone(), ..course }.limit(extent)
        };
        within(1.25 * unoffset + CLEARANCE).or_else(|fault| within(1.01 * unoffset).map_err(|_| fault))
    }

    fn prism(&self, profile: &Profile, depth: f64) -> Result<Solid> {
        let back = if self.cap == Cap::End { 0.0 } else { depth };
        let start = Frame { origin: profile.frame.origin - self.heading * back, ..profile.frame };
        profile.swept(self.name, Motion::Extrude, |regions| kernel::prism(regions, &start, self.heading * depth))
    }

    fn shape(&self, depth: f64) -> Result<Solid> {
        if self.taper == 0.0 {
            return self.prism(self.profile, depth);
        }
        if self.taper.abs() > STEEPEST {
            return Err(
                Error::new(format!("its taper is {}", self.taper)).remedy(format!("Keep it within {STEEPEST}°."))
            );
        }
        let mut sides = self.profile.regions.iter().flat_map(Region::loops).flatten();
        if let Some(free) = sides.find(|side| side.curve.is_free_form()) {
            return Err(Error::new(format!("{} cannot be tapered", self.profile.curve(free.element).element))
                .remedy("Use lines, arcs and circles, or a loft."));
        }
        // Regions that widen may run into each other.
        united(
            self.profile
                .each_region()
                .map(|one| self.tapered(&self.prism(&one, depth)?, depth))
                .collect::<Result<_>>()?,
        )
    }

    fn tapered(&self, straight: &Solid, depth: f64) -> Result<Solid> {
        let is_side = |face: &usize| matches!(straight.faces()[*face].basic.origin, Origin::Side { .. });
        let sides = Vec::from_iter((0..straight.faces().len()).filter(is_side));
        let tilted = || {
            let made = straight.brep().draft(&sides, self.profile.frame.origin, self.direction(), self.taper)?;
            check_unfolded(straight, &made)?;
            (0..made.brep.face_count()).try_for_each(|face| check_short_of_apex(&made.brep, face, self.taper))?;
            Named::renamed(made, straight, |_, name| name.clone()).finish(&Ages::new())
        };
        tilted().map_err(|_| {
            let (taper, depth) = (self.taper, rounded(depth, 4));
            Error::new(format!("a taper of {taper}° over {depth} mm makes a side vanish or cross another"))
                .remedy("Use a smaller taper or depth.")
        })
    }
}

/// There is at least one.
fn united(mut solids: Vec<Solid>) -> Result<Solid> {
    let first = solids.remove(0);
    if solids.is_empty() { Ok(first) } else { boolean(&first, &Vec::from_iter(&solids), Effect::Add, &Ages::new()) }
}

/// How far a round cut reaches from `origin` along `direction`; zero for nothing. It can only end flat.
pub(super) fn depth_of(
    extent: &mut Extent,
    origin: Point3,
    direction: Vector3,
    radius: f64,
    stage: &Stage,
) -> std::result::Result<f64, Failure> {
    let start = Frame { origin, ..Frame::on_plane(origin, direction) };
    let rim = Side { element: 0, curve: Curve::Circle { centre: Point2::origin(), radius }, reversed: false };
    let disc = [Region { outline: vec![rim], holes: Vec::new() }];
    let make = |depth: f64| {
        Named::after(kernel::prism(&disc, &start, direction * depth)?, &[], |_| Some(BasicName::default()))
            .finish(&Ages::new())
    };
    match (Course { start, effect: Effect::Cut, cap: BasicName::default(), make: &make, longest: None, stage })
        .limit(extent)?
    {
        Limit::Flat { depth, beyond } => Ok(depth + beyond),
        Limit::Shaped(_) => Err(Error::new("it would end on a face that is round or aslant")
            .remedy("Go up to the next face or to a parallel one, or cut a circle instead.")
            .into()),
    }
}
