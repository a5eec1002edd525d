//! Bodies, as a target is told of them. Each is cited by the feature that starts it.
//!
//! An instruction only ever adds or cuts. A new body is an addition to an empty one, and an intersection is a new body
//! that is then combined, so a target needs to know neither for each kind of feature.

use super::site::{Site, unsettled};
use super::{Instruction, Parameter, PlanePick};
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{BodyLook, Combination, Combine, Effect, Family, History, Move, PlaneRef, Split};
use crate::rebuild::Build;
use crate::support::error::Result;
use std::borrow::Cow;

/// An instruction for whole bodies. It changes the body in work.
pub enum Arrangement<'a> {
    Combine { others: Vec<&'a str>, how: Combination },
    Split(Parting<'a>),
    Move(Relocating),
}

pub struct Parting<'a> {
    pub plane: PlanePick<'a>,
    /// Where the plane lies, before the distance.
    pub frame: Frame,
    pub distance: Parameter,
    /// Whether the body keeps what lies ahead of the plane.
    pub reversed: bool,
    /// Whether the other side is thrown away. If not, it is a new body, called after the step.
    pub trims: bool,
}

/// A turn and then a shift.
pub struct Relocating {
    pub shift: [Parameter; 3],
    pub angle: Parameter,
    pub pivot: Point3,
    /// A unit vector.
    pub axis: Vector3,
    /// Whether the body stays, and a new one that is called after the step moves.
    pub copies: bool,
}

/// What a target does about bodies, before and after a step's instructions.
#[derive(Clone, Copy, Default)]
pub struct BodyChange<'a> {
    /// The body to work in from here on, where that is another. It is a new one if it has not been named before.
    pub enters: Option<&'a str>,
    /// The body that is afterwards intersected with that one, which it uses up. It is then the one in work.
    pub intersects: Option<&'a str>,
}

/// A body that is left at the end.
pub struct FinalBody<'a> {
    pub name: &'a str,
    pub look: BodyLook,
}

impl FinalBody<'_> {
    pub fn label(&self) -> &str {
        self.look.label.as_deref().unwrap_or(self.name)
    }
}

pub(super) fn final_bodies<'a>(history: &History, build: &'a Build) -> Vec<FinalBody<'a>> {
    let all = build.steps.last().map_or(&[][..], |step| step.bodies.all());
    let names = || all.iter().map(|body| body.name.as_str());
    names().zip(history.looks_of(names())).map(|(name, look)| FinalBody { name, look }).collect()
}

/// With every feature that needs a body of its own made one that adds.
pub(super) fn only_adding(mut history: Cow<'_, History>) -> Cow<'_, History> {
    for place in 0..history.features.len() {
        if history.features[place].operation.effect().is_some_and(Effect::needs_own_body) {
            history.to_mut().features[place].operation.set_effect(Effect::Add);
        }
    }
    history
}

/// One for each step. There are none to make in a part that only ever has one body.
pub(super) fn changes<'a>(history: &'a History, build: &'a Build) -> Vec<BodyChange<'a>> {
    let intersects = |place: usize| build.steps[place].effect() == Some(Effect::Intersect);
    let workplace = |place: usize| {
        let (step, feature) = (&build.steps[place], &history.features[place]);
        let built = step.body.as_deref().map(|body| if intersects(place) { &step.name } else { body });
        // One that did not build may still say where it belongs.
        built.or(feature.body.as_deref().filter(|body| step.bodies.find(body).is_some()))
    };
    // A sketch or a plane goes with the feature that first uses it, if that is the next to change a body.
    let next_user = |place: usize| {
        let next = (place..build.steps.len()).find(|later| build.steps[*later].body.is_some())?;
        let is_used = history.features[next].operation.inputs().contains(&&history.features[place].name);
        workplace(next).filter(|_| is_used && history.features[place].operation.family() == Family::Placement)
    };
    let mut in_work = (0..build.steps.len()).find_map(|place| build.steps[place].body.as_deref());
    let change = |place: usize| {
        let enters = workplace(place).or_else(|| next_user(place)).filter(|body| Some(*body) != in_work);
        let intersects = build.steps[place].body.as_deref().filter(|_| intersects(place));
        in_work = intersects.or(enters).or(in_work);
        BodyChange { enters, intersects }
    };
    (0..build.steps.len()).map(change).collect()
}

impl<'a> Site<'a> {
    pub(super) fn combination(&self, Combine { others, how, .. }: &'a Combine) -> Instruction<'a> {
        Instruction::Arrange(Arrangement::Combine { others: others.iter().map(String::as_str).collect(), how: *how })
    }

    pub(super) fn parting(&self, Split { plane, distance, reversed, trims, .. }: &'a Split) -> Result<Instruction<'a>> {
        let frame = match plane {
            PlaneRef::Base(plane) => plane.frame(),
            PlaneRef::Datum(name) => self.of(name)?.frame()?,
            PlaneRef::Face(face) => self.face(face).plane()?,
        };
        let (plane, distance) = (self.support(plane), self.parameter(distance)?);
        let parting = Parting { plane, frame, distance, reversed: *reversed, trims: *trims };
        Ok(Instruction::Arrange(Arrangement::Split(parting)))
    }

    pub(super) fn relocation(&self, movement: &'a Move) -> Result<Instruction<'a>> {
        Ok(Instruction::Arrange(Arrangement::Move(Relocating {
            shift: self.parameters(movement.shift.each_ref())?,
            angle: self.parameter(&movement.degrees)?,
            pivot: movement.pivot.point(),
            axis: movement.axis.try_normalize(0.0).ok_or_else(unsettled)?,
            copies: movement.copies,
        })))
    }
}
