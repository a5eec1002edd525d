//! A feature's own shape, before it meets the part, and the profile that it is made from.

use super::naming::{Ages, Named};
use super::solid::Solid;
use super::stage::Stage;
use crate::geometry::{Frame, Point3, bounds};
use crate::history::{BasicName, Cap, CurveName, Effect, Motion, Origin};
use crate::kernel::{Descent, Made, Source};
use crate::sketch::{Region, RegionName, polygon_of};
use crate::support::error::{Error, Result};
use nalgebra::Affine3;
use std::rc::Rc;

#[derive(Clone)]
pub(super) struct Tool {
    pub effect: Effect,
    pub solid: Rc<Solid>,
    /// Makes a through-all cut again with at least this depth, for copies that have more to go through.
    pub stretched: Option<Rc<dyn Fn(f64) -> Result<Solid>>>,
    /// For a copy.
    pub instance: Option<Instance>,
}

/// A feature's tool, or a copy of it.
#[derive(Clone, Default)]
pub struct Instance {
    /// None where the whole part was copied.
    pub feature: Option<String>,
    /// Its column and row in each copying that it came through, innermost first, as its faces' names have them.
    pub places: Vec<[u32; 2]>,
    /// From the original to here. It may be a reflection.
    pub movement: Affine3<f64>,
}

impl Tool {
    pub fn new(effect: Effect, solid: Solid) -> Self {
        Self { effect, solid: solid.into(), stretched: None, instance: None }
    }

    pub fn stretchable(
        effect: Effect,
        through_all: bool,
        make: impl Fn(f64) -> Result<Solid> + 'static,
    ) -> Result<Self> {
        let tool = Self::new(effect, make(0.0)?);
        Ok(if through_all { Self { stretched: Some(Rc::new(make)), ..tool } } else { tool })
    }
}

/// A sketch's closed regions, where they stand.
pub(super) struct Profile {
    pub sketch: String,
    pub frame: Frame,
    pub regions: Vec<Region>,
    elements: Vec<String>,
}

impl Profile {
    /// Of its usual regions.
    pub fn of(name: &str, stage: &Stage) -> Result<Self> {
        Self::chosen(name, &[], false, stage)
    }

    /// See [`crate::sketch::Sketch::regions_for`].
    pub fn chosen(name: &str, regions: &[RegionName], is_revolved: bool, stage: &Stage) -> Result<Self> {
        let (sketch, frame) = stage.sketch(name)?;
        let regions = sketch.regions_for(regions, is_revolved).map_err(|fault| fault.at(name))?;
        let elements = sketch.elements.iter().map(|element| element.name.clone()).collect();
        Ok(Self { sketch: name.into(), frame, regions, elements })
    }

    /// The centre of the box round it.
    pub fn middle(&self) -> Point3 {
        let [low, high] = bounds(self.regions.iter().flat_map(|region| polygon_of(&region.outline)));
        self.frame.to_model(low.lerp(&high, 0.5))
    }

    pub fn curve(&self, element: usize) -> CurveName {
        CurveName { sketch: self.sketch.clone(), element: self.elements[element].clone() }
    }

    /// Names the caps and sides that the profile made as it moved.
    pub fn named(&self, made: Made, feature: &str, motion: Motion) -> Result<Solid> {
        let name_of = |descent: &Descent| {
            let side = || Origin::Side { motion, curve: self.curve(descent.index), other: None };
            Some(BasicName { feature: feature.into(), origin: cap_of(descent, motion).unwrap_or_else(side) })
        };
        Named::after(made, &[], name_of).finish(&Ages::new()).map_err(|_| {
            Error::new("its profile does not make a valid solid")
                .remedy("Look for curves that lie on each other.")
                .at(&self.sketch)
        })
    }
}

pub(super) fn cap_of(descent: &Descent, motion: Motion) -> Option<Origin> {
    match descent.source {
        Source::StartCap => Some(Origin::Cap(motion, Cap::Start)),
        Source::EndCap => Some(Origin::Cap(motion, Cap::End)),
        _ => None,
    }
}
