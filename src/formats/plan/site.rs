//! A feature's place in the build, and the solids before and after it.

use super::Target;
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{BasicName, Feature, History};
use crate::rebuild::{Build, Solid, Step};
use crate::support::error::{Error, Result};
use std::rc::Rc;

/// A feature in its place in a settled history.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub history: &'a History,
    pub build: &'a Build,
    pub target: &'a Target,
    pub place: usize,
}

impl<'a> Site<'a> {
    pub fn feature(&self) -> &'a Feature {
        &self.history.features[self.place]
    }

    pub fn of(&self, feature: &str) -> Result<Self> {
        Ok(Self { place: self.history.position(feature).ok_or_else(unsettled)?, ..*self })
    }

    /// Where a sketch or a plane stands.
    pub fn frame(&self) -> Result<Frame> {
        self.build.steps[self.place].frame.ok_or_else(unsettled)
    }

    /// The part as the feature finds it; or, in a run that shared one boolean, as the run found it.
    pub fn before(&self) -> Result<&'a Solid> {
        at_hand(self.build.steps[..self.place].iter().rev())
    }

    pub fn after(&self) -> Result<&'a Solid> {
        self.build.steps[self.place].solid().map(Rc::as_ref).ok_or_else(unsettled)
    }

    fn after_run(&self) -> Result<&'a Solid> {
        at_hand(self.build.steps[self.place..].iter())
    }

    pub fn previous(&self) -> Result<Self> {
        Ok(Self { place: self.place.checked_sub(1).ok_or_else(unsettled)?, ..*self })
    }

    /// Whether its body is in several pieces after the feature. A run's features never join or part in turn.
    pub fn is_apart(&self) -> Result<bool> {
        if self.after()?.is_deferred() && !has_several(self.before()?)? && !has_several(self.after_run()?)? {
            return Ok(false);
        }
        has_several(self.own_after()?)
    }

    /// A solid whose faces called `name` lie within those after the feature. A run only ever trims an unmerged face.
    pub fn showing(&self, name: &BasicName) -> Result<&'a Solid> {
        let (later, own) = (self.after_run()?, self.after()?);
        let is_whole = |face: usize| later.faces()[face].merged.is_empty();
        Ok(if own.is_deferred() && later.faces_called(name).all(is_whole) { later } else { own })
    }

    /// How far the part, before the feature, reaches from `origin` along a unit direction.
    pub fn reach(&self, origin: Point3, direction: Vector3) -> Result<f64> {
        Ok(self.own_before()?.brep().reach(direction)? - origin.coords.dot(&direction))
    }
}

fn at_hand<'a>(steps: impl Iterator<Item = &'a Step>) -> Result<&'a Solid> {
    steps.filter_map(|step| step.solid().map(Rc::as_ref)).find(|solid| !solid.is_deferred()).ok_or_else(unsettled)
}

pub(super) fn has_several(solid: &Solid) -> Result<bool> {
    Ok(solid.brep().solids()?.len() > 1)
}

pub(super) fn unsettled() -> Error {
    Error::new("the history has changed since it was built").remedy("Rebuild it, and export again.")
}
