//! A step that can be taken again without the kernel, on any part that looks the same to it.

use super::outlook::Outlook;
use super::patch::Patch;
use super::skin::Skin;
use crate::display::Status;
use crate::geometry::Point3;
use crate::history::{Effect, End, Extent, Family, Feature, Field, Operation, Shared};
use crate::rebuild::bodies::{Bodies, Body};
use crate::rebuild::build::Step;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use std::rc::Rc;

pub(in crate::rebuild) struct Precedent {
    /// Without its bodies.
    step: Step,
    /// The sketches, planes and originals that it used, with their frames.
    inputs: Vec<Step>,
    outlook: Outlook,
    digest: u64,
    /// A sketch or a plane has none.
    patch: Option<Patch>,
}

/// Whether an operation learns nothing of the part but what its [`Outlook`] holds.
pub(super) fn is_local(operation: &Operation) -> bool {
    let searches =
        |field: &Field<Shared>| matches!(field, Field::Extent(.., Extent { end: End::UpToNext | End::UpToLast, .. }));
    match (operation, operation.family()) {
        (Operation::Blend(_), _) | (_, Family::Placement) => true,
        (Operation::Rib(_), _) | (_, Family::Dressing | Family::Arranging | Family::Importing) => false,
        (Operation::Hole(hole), _) if hole.screw.thread().is_some_and(|thread| thread.is_modelled) => false,
        (_, Family::Copying) => !operation.inputs().is_empty(),
        (_, Family::Shaping) => {
            !operation.effect().is_some_and(Effect::needs_own_body) && !operation.fields().iter().any(searches)
        }
    }
}

impl Precedent {
    /// Of a step that was just built on that stage.
    pub fn of(step: &Step, stage: &Stage) -> Option<Rc<Self>> {
        if step.status != Status::Ok || step.frame.is_some() && !step.settled.cites_the_part() {
            return None;
        }
        let before = sole_skin(&stage.bodies(), None)?;
        if step.frame.is_some() {
            return Self::with_patch(step, stage, &before, None);
        }
        let after = sole_skin(&step.bodies, Some(&before))?;
        (before.is_tidy && after.is_tidy && is_local(&step.settled)).then_some(())?;
        Self::with_patch(step, stage, &before, Some(Patch::between(&before, &after).ok()?))
    }

    /// Gives precedents to the steps of a run that starts at that stage, if its tools changed nothing in common.
    pub fn share_out(steps: &mut [Step], whole: &Solid, stage: &mut Stage) -> Option<()> {
        let before = sole_skin(&stage.bodies(), None).filter(|skin| skin.is_tidy)?;
        let after = whole.skin(Some(&before)).filter(|skin| skin.is_tidy)?;
        let rooms: Vec<[Point3; 2]> = steps.iter().map(tool_boxes).collect::<Option<Vec<_>>>()?.concat();
        let mut patches = Patch::between(&before, after).ok()?.divided(&rooms)?.into_iter();
        stage.try_out(|stage| {
            for step in steps {
                let patch = step.tools.first().and_then(|_| patches.next());
                if patch.is_some() || step.settled.cites_the_part() {
                    step.precedent = Self::with_patch(step, stage, &before, patch);
                }
                stage.advance(step.clone());
            }
        });
        Some(())
    }

    fn with_patch(step: &Step, stage: &Stage, before: &Skin, patch: Option<Patch>) -> Option<Rc<Self>> {
        let is_plain = step.warnings.is_empty() && step.workaround.is_none() && step.carried.is_empty();
        (step.status == Status::Ok && is_plain && is_local(&step.settled)).then_some(())?;
        let mut zones = patch.as_ref().map_or(Ok(Vec::new()), Patch::zones).ok()?;
        let tools = tool_boxes(step)?;
        // Most of a tool's faces add nothing to its own box.
        zones.retain(|[low, high]| !tools.iter().any(|[from, to]| from <= low && high <= to));
        zones.extend(tools);
        let outlook = Outlook { zones, sightlines: step.sightlines.clone() };
        let bare = |step: &Step| Step { bodies: Bodies::default(), precedent: None, ..step.clone() };
        let inputs = step.settled.inputs().into_iter().map(|name| stage.find(name).map(bare)).collect::<Option<_>>()?;
        let digest = outlook.digest(&step.settled, stage, before)?;
        Some(Rc::new(Self { step: bare(step), inputs, outlook, digest, patch }))
    }

    pub fn is_for(&self, feature: &Feature) -> bool {
        *self.step.settled == feature.operation
    }

    /// The step that building the feature on this stage would give, but for its key.
    pub fn followed(self: &Rc<Self>, feature: &Feature, stage: &Stage) -> Option<Step> {
        let bodies = stage.bodies();
        let [Body { name: body, .. }] = bodies.all() else { return None };
        let is_its_body = |name: &Option<String>| name.as_ref().is_none_or(|name| name == body);
        let is_unchanged = |then: &Step| stage.built(&then.name).is_ok_and(|now| is_same_input(now, then));
        (is_its_body(&feature.body) && is_its_body(&self.step.body)).then_some(())?;
        self.inputs.iter().all(is_unchanged).then_some(())?;
        let before = sole_skin(&bodies, None)?;
        (self.outlook.digest(&self.step.settled, stage, &before)? == self.digest).then_some(())?;
        let bodies = match &self.patch {
            Some(patch) => {
                let after = patch.applied_to(&before).filter(|it| it.is_tidy && patch.is_named_by(stage.ages()))?;
                let may_sever = !self.step.tools.is_empty() && patch.takes_anything_away();
                let after = Solid::of_skin(after.into());
                (!may_sever || after.brep().is_one_skin()).then(|| bodies.with(body, after.into()))?
            }
            None => bodies,
        };
        Some(Step { bodies, precedent: Some(self.clone()), ..self.step.clone() })
    }
}

fn sole_skin(bodies: &Bodies, earlier: Option<&Skin>) -> Option<Rc<Skin>> {
    if let [Body { solid, .. }] = bodies.all() { solid.skin(earlier).cloned() } else { None }
}

fn tool_boxes(step: &Step) -> Option<Vec<[Point3; 2]>> {
    step.tools.iter().map(|tool| tool.solid.brep().bounds().ok()).collect()
}

/// A sketch's or a plane's users see only its frame and its curves. An original must have kept its very tools.
fn is_same_input(now: &Step, then: &Step) -> bool {
    let is_alike = || match (&*now.settled, &*then.settled) {
        (Operation::Sketch(own), Operation::Sketch(other)) => own.sketch == other.sketch,
        (own, other) => now.frame.is_some() && own == other,
    };
    now.frame == then.frame && (Rc::ptr_eq(&now.settled, &then.settled) || is_alike())
}
