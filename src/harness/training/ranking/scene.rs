//! Synthetic surroundings for a stroke. How often each kind of ink is put in each kind of place is all that the
//! networks learn of context.

use super::scribe::Scribe;
use crate::geometry::{Point2, Vector2, heading, turn_between, unit_at};
use crate::ink::recognize::trace::{diameter, farthest};
use crate::ink::recognize::{Context, Phase, Rise, Target};
use std::f64::consts::TAU;

pub struct Scene {
    pub phase: Phase,
    /// A round profile or face: its centre and radius.
    footing: Option<(Point2, f64, Rise)>,
    pub target: Target,
    pub is_joined: bool,
    pub has_axis: bool,
}

impl Scene {
    pub const UNKNOWN: Self =
        Self { phase: Phase::Unknown, footing: None, target: Target::Nothing, is_joined: false, has_axis: false };

    /// Anywhere that a stroke might be drawn.
    pub fn any(scribe: &mut Scribe, ink: &[Point2]) -> Self {
        let phase =
            scribe.one_of(&[Phase::Blank, Phase::Sketching, Phase::Sketching, Phase::Modelling, Phase::Modelling]);
        let rise = if scribe.chance(0.3) { Rise::EndOn } else { Rise::Along(unit_at(scribe.between(0.0, TAU))) };
        let footing = (ink[0], diameter(ink) * scribe.scale_between(0.3, 4.0), rise);
        let footing = Some(footing).filter(|_| phase != Phase::Blank && scribe.chance(0.6));
        let targets = [Target::Nothing, Target::Face, Target::Edge];
        Self {
            phase,
            footing,
            target: if phase == Phase::Modelling { scribe.one_of(&targets) } else { Target::Nothing },
            is_joined: phase == Phase::Sketching && scribe.chance(if footing.is_some() { 0.15 } else { 0.6 }),
            has_axis: phase == Phase::Sketching && scribe.chance(0.6),
        }
    }

    /// Where an arrow is awaited: ink sets out from a profile or a face, along its normal.
    pub fn for_arrow(scribe: &mut Scribe, tail: Point2, ink: &[Point2]) -> Self {
        let way = farthest(ink, tail) - tail;
        let is_upright = turn_between(way, Vector2::y()).sin().abs() < 0.3;
        let rise = match is_upright && scribe.chance(0.5) {
            true => Rise::EndOn,
            false => Rise::Along(unit_at(heading(way) + scribe.about(0.5)) * scribe.sign()),
        };
        let phase = if scribe.chance(0.7) { Phase::Sketching } else { Phase::Modelling };
        Self {
            phase,
            footing: Some((tail, way.norm() * scribe.scale_between(0.2, 3.0), rise)),
            target: if phase == Phase::Modelling {
                scribe.one_of(&[Target::Nothing, Target::Face, Target::Edge])
            } else {
                Target::Nothing
            },
            is_joined: phase == Phase::Sketching && scribe.chance(0.03),
            has_axis: phase == Phase::Sketching && scribe.chance(0.5),
        }
    }

    /// Where a check is awaited: on the part, with no sketch open.
    pub fn for_check(scribe: &mut Scribe, ink: &[Point2]) -> Self {
        let target = scribe.one_of(&[Target::Face, Target::Edge, Target::Edge]);
        Self { phase: Phase::Modelling, target, is_joined: false, has_axis: false, ..Self::any(scribe, ink) }
    }

    /// Whether ink that sets out from either end could be a poor arrow here.
    pub fn awaits_arrow(&self, ink: &[Point2]) -> bool {
        [ink[0], ink[ink.len() - 1]].iter().any(|tail| {
            let is_along = |way: Vector2| turn_between(way, farthest(ink, *tail) - tail).sin().abs() < 0.55;
            matches!(self.rise_at(*tail), Some(Rise::Along(way)) if is_along(way))
        })
    }
}

impl Context for Scene {
    fn phase(&self) -> Phase {
        self.phase
    }

    fn rise_at(&self, pixel: Point2) -> Option<Rise> {
        self.footing.filter(|(centre, radius, _)| (pixel - centre).norm() < *radius).map(|footing| footing.2)
    }

    fn target_at(&self, _: Point2) -> Target {
        self.target
    }

    fn is_joined(&self, _: &[Point2]) -> bool {
        self.is_joined
    }

    fn has_axis(&self, _: &[Point2]) -> bool {
        self.has_axis
    }
}
