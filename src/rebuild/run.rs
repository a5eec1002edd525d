//! Puts a run of features that cannot affect each other through one boolean.
//!
//! Each feature is first built against the solid from before the run, as far as its tool. The result is
//! kept only if it shows that taking them one by one would have given the same names, and no error or warning.

use super::audit::has_gaps;
use super::bodies::Body;
use super::build::Step;
use super::contact::new_contact;
use super::features::{self, boolean};
use super::guard;
use super::naming::{Ages, original};
use super::reuse::Precedent;
use super::solid::Solid;
use super::stage::Stage;
use super::stepping::{idle_step, input_key, is_placement, step_of};
use super::tool::Tool;
use crate::display::Status;
use crate::geometry::{Point3, overlap};
use crate::history::{
    BasicName, Citation, Effect, FaceName, Family, Feature, Field, Hole, HolePlacement, Operation, Shared,
};
use crate::support::digest::digest_of;
use crate::support::error::Result;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The fewest tools for which a run saves more than a failed try costs.
pub(super) const SHORTEST: usize = 3;
/// Millimetres. Tools whose boxes are this far apart are apart whatever the kernel's tolerances.
const APART: f64 = 0.01;

pub(super) enum Attempt {
    TooShort,
    Failed {
        tools: usize,
    },
    /// Each step, with the key of its feature as asked for.
    Built(Vec<(u64, Step)>),
}

struct Run {
    base: Rc<Solid>,
    tools: Vec<Tool>,
    ages: Ages,
    /// The last solid made and its count of tools, so that stepping through a run adds one tool at a time.
    latest: RefCell<(usize, Rc<Solid>)>,
}

/// Whether a feature needs no more of the part than the plane of a face.
pub(super) fn may_join(operation: &Operation) -> bool {
    let fields = operation.fields();
    let adds = fields.iter().any(|field| matches!(field, Field::Effect(Effect::Add)));
    let measures_part = |field: &Field<Shared>| match field {
        Field::Edges(_) => true,
        Field::Sketch(placed) => !placed.projections.is_empty(),
        Field::Extent(.., extent) => adds && extent.is_through_all() || extent.stops_on_something(),
        _ => false,
    };
    matches!(operation.family(), Family::Placement | Family::Shaping)
        && !matches!(operation, Operation::Rib(_))
        && !fields.iter().any(measures_part)
        && !operation.effect().is_some_and(Effect::needs_own_body)
        && operation.links().is_empty()
        && !matches!(operation, Operation::Hole(Hole { placement: HolePlacement::Round { .. }, .. }))
}

pub(super) fn may_start(features: &[Feature]) -> bool {
    let has_tool = |feature: &&Feature| !feature.suppressed && !is_placement(&feature.operation);
    let mut members = Vec::new();
    let joining = features.iter().take_while(|feature| {
        let stands_on_one = feature.operation.makers_of_its_picks().iter().any(|maker| members.contains(maker));
        members.push(&feature.name);
        feature.suppressed || may_join(&feature.operation) && !stands_on_one
    });
    features.first().filter(has_tool).is_some() && joining.filter(has_tool).nth(SHORTEST - 1).is_some()
}

/// Tries the run that `features` starts with, of up to `longest` tools. The stage is left as it was.
pub(super) fn attempt(features: &[Feature], longest: usize, stage: &mut Stage) -> Attempt {
    let bodies = stage.bodies();
    // Among several bodies, which one a feature changes may depend on the feature before.
    let [Body { name: body, solid: base }] = bodies.all() else { return Attempt::TooShort };
    let (keys, mut steps) = stage.try_out(|stage| gather(features, longest, stage));
    steps.truncate(steps.iter().rposition(|step| !step.tools.is_empty()).map_or(0, |last| last + 1));
    let tools: Vec<Tool> = steps.iter().flat_map(|step| step.tools.clone()).collect();
    let count = tools.len();
    if count < SHORTEST {
        return Attempt::TooShort;
    }
    let mut ages = stage.ages().clone();
    ages.extend(steps.iter().map(|step| step.name.clone()).zip(stage.ages().len()..));
    let run = Rc::new(Run { latest: RefCell::new((0, base.clone())), base: base.clone(), tools, ages });

    // The key is the run's own, so that a crash here bars the run and not any feature of it.
    let whole = guard::watch(digest_of(&keys), &steps[0].name, || run.applied(&run.base, &run.tools));
    let needs_no_warning = |whole: &Solid| {
        matches!(new_contact(Some(run.base.brep()), whole.brep()), Ok(None))
            && !has_gaps(whole.brep(), &[run.base.brep()], 0.0)
    };
    let Some(whole) = whole.ok().filter(|whole| is_as_one_by_one(whole, &steps) && needs_no_warning(whole)) else {
        return Attempt::Failed { tools: count };
    };
    Precedent::share_out(&mut steps, &whole, stage);
    for (step, taken) in steps.iter_mut().filter(|step| !step.tools.is_empty()).zip(1..) {
        let run = run.clone();
        let deferred = || Solid::deferred(run.base.clone(), move || run.solid_after(taken)).into();
        step.bodies = step.bodies.with(body, if taken == count { whole.clone() } else { deferred() });
    }
    Attempt::Built(keys.into_iter().zip(steps).filter(|(_, step)| step.status == Status::Ok).collect())
}

/// Advances the stage, but not its solid, for as long as the features stay out of each other's way.
fn gather(features: &[Feature], longest: usize, stage: &mut Stage) -> Vec<u64> {
    let (mut keys, mut boxes, mut has_added) = (Vec::new(), Vec::<[Point3; 2]>::new(), false);
    for feature in features.iter().take_while(|feature| feature.suppressed || may_join(&feature.operation)) {
        let asked = input_key(feature, &feature.operation, stage);
        let step = match feature.suppressed {
            true => idle_step(feature, stage, Status::Suppressed),
            false => step_of(feature, stage, asked, features::make),
        };
        let is_sure = |face: &FaceName| stage.solid().is_some_and(|base| is_only(base, face));
        if step.failure().is_some() || !faces_cited(&step).iter().all(is_sure) {
            break;
        }
        if let Some(tool) = step.tools.first() {
            let Ok(own) = tool.solid.brep().bounds() else { break };
            let is_near = |other: &[Point3; 2]| overlap(own, *other).min() > -APART;
            // A through-all cut would have to reach through what the run has added, too.
            if boxes.iter().any(is_near) || (has_added && tool.stretched.is_some()) {
                break;
            }
            boxes.push(own);
            has_added |= tool.effect == Effect::Add;
        }
        keys.push(asked);
        stage.advance(step);
        if boxes.len() == longest {
            break;
        }
    }
    keys
}

fn faces_cited(step: &Step) -> Vec<FaceName> {
    let face =
        |citation: Citation<Shared>| if let Citation::Face(face) = citation { Some(face.name.clone()) } else { None };
    match step.status {
        Status::Ok => step.settled.citations().into_iter().filter_map(face).collect(),
        _ => Vec::new(),
    }
}

/// Whether `face` is in the solid and shares no name, so that finding it needs neither rank nor neighbours.
fn is_only(solid: &Solid, face: &FaceName) -> bool {
    face.basics()
        .all(|name| name.has_one_plane() && solid.faces_called(name).all(|found| solid.faces()[found] == *face))
        && solid.faces().contains(face)
}

/// Tools that are apart cannot undo each other's splits and merges, so what is not in `whole` never happened.
fn is_as_one_by_one(whole: &Solid, steps: &[Step]) -> bool {
    let makers: HashSet<&str> = steps.iter().filter(|step| !step.tools.is_empty()).map(|step| &*step.name).collect();
    let shown: HashSet<&str> = whole.faces().iter().map(|face| &*face.basic.feature).collect();
    let mut cited: Vec<FaceName> = steps.iter().flat_map(faces_cited).collect();
    cited.dedup();

    // A face that is merged and then split passes the merged name to both pieces; split first, to only one.
    let mut bearers: HashMap<&BasicName, usize> = HashMap::new();
    whole.faces().iter().flat_map(FaceName::basics).for_each(|name| *bearers.entry(original(name)).or_default() += 1);
    let is_new = |name: &BasicName| makers.contains(&*name.feature);
    let order_matters = |face: &FaceName| {
        face.merged.iter().any(is_new) && face.basics().any(|name| !is_new(name) && bearers[original(name)] > 1)
    };
    makers.is_subset(&shown)
        && cited.iter().all(|face| is_only(whole, face))
        && !whole.faces().iter().any(order_matters)
}

impl Run {
    fn applied(&self, start: &Rc<Solid>, tools: &[Tool]) -> Result<Rc<Solid>> {
        [Effect::Add, Effect::Cut].into_iter().try_fold(start.clone(), |part, effect| {
            let alike: Vec<&Solid> =
                tools.iter().filter(|tool| tool.effect == effect).map(|tool| &*tool.solid).collect();
            if alike.is_empty() { Ok(part) } else { Ok(boolean(&part, &alike, effect, &self.ages)?.into()) }
        })
    }

    fn solid_after(&self, count: usize) -> Result<Rc<Solid>> {
        let latest = Some(self.latest.borrow().clone()).filter(|(taken, _)| *taken <= count);
        let (taken, start) = latest.unwrap_or_else(|| (0, self.base.clone()));
        let tools = &self.tools[taken..count];
        let one_by_one = |_| tools.chunks(1).try_fold(start.clone(), |part, tool| self.applied(&part, tool));
        let solid = self.applied(&start, tools).or_else(one_by_one)?;
        self.latest.replace((count, solid.clone()));
        Ok(solid)
    }
}
