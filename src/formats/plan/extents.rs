//! What an extrusion or a revolution has beyond plain depths and angles, and ribs.

use super::site::Site;
use super::*;
use crate::geometry::{Frame, Value};
use crate::history::{Effect, End, Extent, Extrude, Pick, Rib, Wall};

/// A target gets only those that it has the abilities for.
#[derive(Default)]
pub struct ExtrusionOptions<'a> {
    /// Whether half of the first side's depth lies on each side. The first taper then serves both.
    pub is_symmetric: bool,
    /// A side that has one has the fixed depth that it reaches now.
    pub stops: [Option<Stop<'a>>; 2],
    /// A positive one narrows its side.
    pub tapers: [Option<Parameter>; 2],
    pub wall: Option<ThinWall>,
}

/// What a side goes up to, and how far past that.
pub struct Stop<'a> {
    pub until: Until<'a>,
    pub offset: Option<Parameter>,
}

pub enum Until<'a> {
    Next,
    Last,
    /// With where it lies, if it is flat.
    Surface(PlanePick<'a>, Option<Frame>),
}

pub enum ThinWall {
    Centred(Parameter),
    /// To the left of the curves, and to their right.
    Sided(Box<[Parameter; 2]>),
}

/// A rib.
pub struct Stiffening<'a> {
    pub profile: UsedSketch<'a>,
    pub thickness: Parameter,
    /// The heights of its two faces over the profile's plane, as shares of its thickness.
    pub span: [f64; 2],
    /// Whether it grows to the right of the profile's oldest curve.
    pub reversed: bool,
}

impl ExtrusionOptions<'_> {
    /// Whether it has none of them, unless it is symmetric.
    pub fn is_straight(&self) -> bool {
        self.wall.is_none() && self.stops.iter().all(Option::is_none) && self.tapers.iter().all(Option::is_none)
    }
}

impl PlanStep<'_> {
    /// That of the part after it.
    pub fn volume(&self) -> Result<f64> {
        self.site.after()?.brep().volume()
    }
}

impl<'a> Site<'a> {
    pub(super) fn extrusion(&self, extrude: &'a Extrude) -> Result<Extrusion<'a>> {
        let Extrude { sketch, effect, reversed, first, second, taper, taper2, wall, .. } = extrude;
        let is_symmetric = first.end == End::Symmetric;
        let (ahead, stop) = self.stopping(first, "depth", *effect)?;
        let (behind, stop2) = match is_symmetric {
            true => (Reach::fixed("depth2", 0.0), None),
            false => self.stopping(second, "depth2", *effect)?,
        };
        let taper_of = |side: &Reach, taper| if side.is_nothing() { Ok(None) } else { self.unless_zero(taper) };
        let tapers = [taper_of(&ahead, taper)?, taper_of(&behind, taper2)?];
        let options = ExtrusionOptions { is_symmetric, stops: [stop, stop2], tapers, wall: self.wall(wall)? };
        Ok(Extrusion {
            profile: self.section(sketch),
            effect: *effect,
            reversed: *reversed,
            sides: [ahead, behind],
            options,
        })
    }

    fn unless_zero(&self, value: &Value) -> Result<Option<Parameter>> {
        (value.number != 0.0).then(|| self.parameter(value)).transpose()
    }

    fn stopping(&self, extent: &'a Extent, key: &str, effect: Effect) -> Result<(Reach, Option<Stop<'a>>)> {
        let reach = Reach::fixed(key, extent.depth.number);
        let until = match &extent.end {
            End::Blind | End::ThroughAll | End::Symmetric => return Ok((self.side(extent)?, None)),
            End::UpToLast if effect == Effect::Cut && extent.comes_out() => {
                return Ok((Reach { through_all: true, ..reach }, None));
            }
            End::UpToNext => Until::Next,
            End::UpToLast => Until::Last,
            End::UpTo(Pick::Surface(surface)) => Until::Surface(self.support(surface), self.frame_of(surface).ok()),
            End::UpTo(_) => return Ok((reach, None)),
        };
        Ok((reach, Some(Stop { until, offset: self.unless_zero(&extent.offset)? })))
    }

    pub(super) fn wall(&self, wall: &Wall) -> Result<Option<ThinWall>> {
        Ok(match wall {
            Wall::Solid => None,
            Wall::Centred { thickness } => Some(ThinWall::Centred(self.parameter(thickness)?)),
            Wall::Sided { thickness, thickness2 } => {
                Some(ThinWall::Sided(self.parameters([thickness, thickness2])?.into()))
            }
        })
    }

    pub(super) fn stiffening(&self, rib: &'a Rib) -> Result<Stiffening<'a>> {
        let (profile, thickness) = (self.section(&rib.sketch), self.parameter(&rib.thickness)?);
        Ok(Stiffening { profile, thickness, span: rib.span(), reversed: rib.reversed })
    }
}
