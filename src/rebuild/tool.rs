//! A feature's own shape, before it meets the part, and the profile that it is made from.

use super::features::boolean;
use super::naming::{Ages, Named};
use super::solid::Solid;
use super::stage::Stage;
use crate::geometry::{Frame, Point3, SAME_POINT, bounds};
use crate::history::{BasicName, Cap, CurveName, Effect, Motion, Origin, Wall};
use crate::kernel::{Descent, Made, Source};
use crate::sketch::{DerivedRegions, Region, RegionName, Side, Sketch, polygon_of};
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

    /// Likewise, or else of thin walls along its curves.
    pub fn walled(name: &str, regions: &[RegionName], wall: &Wall, is_revolved: bool, stage: &Stage) -> Result<Self> {
        let Some(widths @ [left, right]) = wall.widths() else {
            return Self::chosen(name, regions, is_revolved, stage);
        };
        if left.min(right) < 0.0 || left + right < 10.0 * SAME_POINT {
            return Err(Error::new("its wall has no thickness, or a negative one").remedy("Make it greater than zero."));
        }
        let (sketch, frame) = stage.sketch(name)?;
        Ok(Self::derived(name, frame, sketch.walls(regions, widths).map_err(|fault| fault.at(name))?))
    }

    pub fn derived(sketch: &str, frame: Frame, DerivedRegions { regions, names }: DerivedRegions) -> Self {
        Self { sketch: sketch.into(), frame, regions, elements: names }
    }

    pub fn each_region(&self) -> impl Iterator<Item = Self> {
        let alone = |region: &Region| DerivedRegions { regions: vec![region.clone()], names: self.elements.clone() };
        self.regions.iter().map(move |region| Self::derived(&self.sketch, self.frame, alone(region)))
    }

    /// Of the usual regions of curves that a feature draws for itself.
    pub fn drawn(feature: &str, sketch: &Sketch, frame: Frame) -> Result<Self> {
        let elements = sketch.elements.iter().map(|element| element.name.clone()).collect();
        Ok(Self { sketch: feature.into(), frame, regions: sketch.regions_for(&[], false)?, elements })
    }

    /// The centre of the box round it.
    pub fn middle(&self) -> Point3 {
        let [low, high] = bounds(self.regions.iter().flat_map(|region| polygon_of(&region.outline)));
        self.frame.to_model(low.lerp(&high, 0.5))
    }

    pub fn curve(&self, element: usize) -> CurveName {
        CurveName { sketch: self.sketch.clone(), element: self.elements[element].clone() }
    }

    /// The solid that `make` sweeps from the regions. OpenCASCADE finds a face invalid where a hole touches its outline,
    /// so the holes are then swept apart and cut away.
    pub fn swept(&self, feature: &str, motion: Motion, make: impl Fn(&[Region]) -> Result<Made>) -> Result<Solid> {
        let solid_of = |regions: &[Region]| self.named(make(regions)?, feature, motion);
        let filled = |outline: Vec<Side>| solid_of(&[Region { outline, holes: Vec::new() }]);
        let joined = |first: Solid, others: Vec<Solid>, effect| match others.is_empty() {
            true => Ok(first),
            false => boolean(&first, &Vec::from_iter(&others), effect, &Ages::new()),
        };
        let pierced = |region: &Region| {
            let turned = |side: &Side| Side { reversed: !side.reversed, ..side.clone() };
            let holes = region.holes.iter().map(|hole| filled(hole.iter().rev().map(turned).collect()));
            joined(filled(region.outline.clone())?, holes.collect::<Result<_>>()?, Effect::Cut)
        };
        solid_of(&self.regions).or_else(|fault| {
            let has_holes = self.regions.iter().any(|region| !region.holes.is_empty());
            let solids = has_holes.then(|| self.regions.iter().map(pierced).collect::<Result<Vec<_>>>().ok()).flatten();
            solids.and_then(|mut all| joined(all.remove(0), all, Effect::Add).ok()).ok_or(fault)
        })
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
