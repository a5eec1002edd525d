//! Runs a history, and remembers each step so that an edit rebuilds only what it reaches.

use super::build::{Build, Step};
use super::features::{self, Built};
use super::run::{self, Attempt};
use super::stage::{Product, Stage};
use super::targeting::build_in_body;
use super::{guard, onlooker};
use crate::display::Status;
use crate::history::{Citation, Family, Feature, Operation};
use serde::Serialize;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};

/// A step is forgotten once this many builds have not used it. It makes undo and trial builds free.
const KEPT_FOR_BUILDS: u64 = 24;

#[derive(Default)]
pub struct Builder {
    /// Each step by the key of its inputs, with the build that last used it.
    cache: HashMap<u64, (Step, u64)>,
    builds: u64,
    is_hasty: bool,
    /// Whether to take features strictly one by one, which is what runs are tested against.
    pub(super) without_runs: bool,
}

/// Builds once; see [`Builder::build`].
#[cfg(any(test, feature = "benchmarks"))]
pub fn rebuild(history: &mut crate::history::History) -> Build {
    Builder::default().build(&mut history.features)
}

impl Builder {
    /// For a search, which expects most of its tries to fail.
    pub fn hasty() -> Self {
        Self { is_hasty: true, ..Self::default() }
    }

    /// In haste, a blend or a shell that the kernel gives up on just fails: no other way or size is tried.
    /// Nor does a sketch that fails say which of its rules conflict.
    pub fn set_hasty(&mut self, is_hasty: bool) {
        self.cache.retain(|_, (step, _)| is_hasty || step.failure().is_none());
        self.is_hasty = is_hasty;
    }

    /// Builds every feature that can be built, and settles the features on the result: sketches are
    /// solved and laid on their supports, and references get their memory and their current names.
    pub fn build(&mut self, features: &mut [Feature]) -> Build {
        self.builds += 1;
        let mut stage = Stage::default();
        stage.is_hasty = self.is_hasty;
        // The last feature is the likeliest to be edited, so the solid before it is always made.
        let last = features.iter().rposition(|feature| !feature.suppressed && !is_placement(&feature.operation));
        let mut longest = features.len();
        for place in 0..features.len() {
            if let Some(ahead) = features.get(place..last.unwrap_or(0)) {
                self.build_run(ahead, &mut stage, &mut longest);
            }
            let feature = &mut features[place];
            let step = if feature.suppressed {
                idle_step(feature, &stage, Status::Suppressed)
            } else {
                self.step(feature, &stage)
            };
            if *step.settled != feature.operation {
                feature.operation = (*step.settled).clone();
            }
            stage.advance(step);
        }
        self.cache.retain(|_, (_, used)| *used + KEPT_FOR_BUILDS > self.builds);
        Build { steps: stage.into_steps() }
    }

    /// Fills the cache for the run that `ahead` starts with, if it does. A run that fails is halved, and
    /// `longest` grows back as others succeed, so that one awkward feature costs only a few tries.
    fn build_run(&mut self, ahead: &[Feature], stage: &mut Stage, longest: &mut usize) {
        let is_cached = |first: &Feature| self.cache.contains_key(&input_key(first, &first.operation, stage));
        if self.without_runs || !run::may_start(ahead) || is_cached(&ahead[0]) {
            return;
        }
        while *longest >= run::SHORTEST && onlooker::goes_on(&stage.bodies()) {
            match run::attempt(ahead, *longest, stage) {
                Attempt::TooShort => return,
                Attempt::Failed { tools } => *longest = tools / 2,
                Attempt::Built(steps) => {
                    for (keys, step) in steps {
                        self.cache.extend(keys.map(|key| (key, (step.clone(), self.builds))));
                    }
                    *longest = longest.saturating_mul(2);
                    return;
                }
            }
        }
        *longest = run::SHORTEST;
    }

    fn step(&mut self, feature: &Feature, stage: &Stage) -> Step {
        let asked = input_key(feature, &feature.operation, stage);
        let mut step = match self.cache.get_mut(&asked) {
            Some((step, used)) => {
                *used = self.builds;
                step.clone()
            }
            None if !onlooker::goes_on(&stage.bodies()) => idle_step(feature, stage, Status::Suppressed),
            None => {
                let step = step_of(feature, stage, asked, features::build);
                let keys = [asked, input_key(feature, &step.settled, stage)];
                self.cache.extend(keys.map(|key| (key, (step.clone(), self.builds))));
                step
            }
        };
        // Only the solid that a step made belongs in the cache; one that it passed along may be stale.
        if step.frame.is_some() || step.status != Status::Ok {
            step.bodies = stage.bodies();
        }
        step
    }
}

pub(super) fn is_placement(operation: &Operation) -> bool {
    operation.family() == Family::Placement
}

pub(super) fn step_of(
    feature: &Feature,
    stage: &Stage,
    key: u64,
    build: impl FnOnce(&str, &mut Operation, &Stage) -> Built,
) -> Step {
    let mut settled = feature.operation.clone();
    let built = || build_in_body(feature, stage, || build(&feature.name, &mut settled, stage));
    match guard::watch(key, &feature.name, built) {
        Ok((Product { solid, bodies, frame, tools, carried, warnings, workaround }, body)) => Step {
            name: feature.name.clone(),
            status: Status::Ok,
            warnings,
            workaround,
            bodies: match body.as_ref().zip(solid) {
                Some((body, solid)) => stage.bodies().with(body, solid),
                None => bodies.unwrap_or_else(|| stage.bodies()),
            },
            body,
            frame,
            tools,
            carried,
            key: match frame {
                Some(frame) => key_of(&(frame, &settled)),
                None => input_key(feature, &settled, stage),
            },
            settled: settled.into(),
        },
        // References that did resolve keep the memory that they took.
        Err(failure) => Step { settled: settled.into(), ..idle_step(feature, stage, Status::Failed(failure)) },
    }
}

pub(super) fn idle_step(feature: &Feature, stage: &Stage, status: Status) -> Step {
    Step {
        name: feature.name.clone(),
        key: key_of(&(status == Status::Suppressed)),
        status,
        warnings: Vec::new(),
        workaround: None,
        bodies: stage.bodies(),
        body: None,
        frame: None,
        tools: Vec::new(),
        carried: Vec::new(),
        settled: feature.operation.clone().into(),
    }
}

pub(super) fn input_key(feature: &Feature, operation: &Operation, stage: &Stage) -> u64 {
    let has_picks = || operation.citations().iter().any(|cited| !matches!(cited, Citation::Feature(_)));
    let sees_solid = !is_placement(operation) || has_picks();
    let inputs: Vec<Option<u64>> =
        operation.inputs().iter().map(|input| stage.find(input).map(|step| step.key)).collect();
    key_of(&(&feature.name, &feature.body, operation, inputs, sees_solid.then(|| stage.solid_key())))
}

/// The same in every process of one program, which the guard relies on.
pub(super) fn key_of(value: &impl Serialize) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(&postcard::to_stdvec(value).expect("a history is plain data"));
    hasher.finish()
}
