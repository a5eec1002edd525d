//! Runs a history, and remembers each step so that an edit rebuilds only what it can affect.

use super::build::{Build, Step, Steps};
use super::onlooker;
use super::reuse::{Lookahead, Precedent};
use super::run::{self, Attempt};
use super::stage::Stage;
use super::stepping::{idle_step, input_key, is_placement, plain_step};
use crate::display::Status;
use crate::history::Feature;
use std::collections::HashMap;
use std::rc::Rc;

/// A step is forgotten once this many changes have not used it. It makes undo and trial builds free.
const KEPT_FOR_BUILDS: u64 = 24;
/// After so many precedents in a row that did not hold, the others are not counted on either.
const STALE: usize = 3;

#[derive(Default)]
pub struct Builder {
    /// The features that were last built, as they were settled.
    latest: Vec<Taken>,
    steps: Steps,
    /// Each step by the key of its inputs, with the build that last used it.
    cache: HashMap<u64, (Step, u64)>,
    /// The last of each feature, by its name.
    precedents: HashMap<String, Rc<Precedent>>,
    builds: u64,
    is_hasty: bool,
    uses_all_cores: bool,
    /// Whether to build each feature by itself and afresh, which is what the shortcuts are tested against.
    pub(super) is_plain: bool,
}

struct Taken {
    feature: Feature,
    /// Its step's key in the cache. One that is as quickly taken again has none.
    key: Option<u64>,
}

/// What one build learns as it goes.
#[derive(Default)]
struct Progress {
    /// The most tools to try in a run.
    longest_run: usize,
    /// The place of the last feature that changes the solid.
    last: usize,
    refusals_in_a_row: usize,
    lookahead: Lookahead,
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

    /// Not for a search, which counts only the work of its own thread.
    pub fn on_all_cores() -> Self {
        Self { uses_all_cores: true, ..Self::default() }
    }

    /// In haste, a blend or a shell that the kernel gives up on just fails: no other way or size is tried.
    /// Nor does a sketch that fails say which of its rules conflict.
    pub fn set_hasty(&mut self, is_hasty: bool) {
        if !is_hasty {
            self.set_aside(self.steps.iter().take_while(|step| step.failure().is_none()).count());
            self.cache.retain(|_, (step, _)| step.failure().is_none());
        }
        self.is_hasty = is_hasty;
    }

    /// Builds every feature that can be built, and settles the features on the result: sketches are
    /// solved and laid on their supports, and references get their memory and their current names.
    pub fn build(&mut self, features: &mut [Feature]) -> Build {
        let unchanged = self.latest.iter().zip(&*features).take_while(|(then, now)| then.feature == **now).count();
        if unchanged == features.len() {
            return Build { steps: self.steps.first_few(unchanged) };
        }
        self.builds += 1;
        self.set_aside(unchanged);
        let mut stage = Stage::of(std::mem::take(&mut self.steps).into_vec());
        stage.is_hasty = self.is_hasty;
        let last = features.iter().rposition(|feature| !feature.suppressed && !is_placement(&feature.operation));
        let mut progress = Progress { longest_run: features.len(), last: last.unwrap_or(0), ..Progress::default() };
        for place in unchanged..features.len() {
            let (mut step, key) = match features[place].suppressed {
                true => (idle_step(&features[place], &stage, Status::Suppressed), None),
                false => self.step(features, &mut stage, &mut progress),
            };
            if !step.makes_a_solid() {
                step.bodies = stage.bodies();
            }
            if *step.settled != features[place].operation {
                features[place].operation = (*step.settled).clone();
            }
            if !onlooker::is_given_up() {
                self.latest.push(Taken { feature: features[place].clone(), key });
            }
            stage.advance(step);
        }
        self.cache.retain(|_, (_, used)| *used + KEPT_FOR_BUILDS > self.builds);
        let steps = Steps::from(stage.into_steps());
        self.steps = steps.first_few(self.latest.len());
        Build { steps }
    }

    /// Ends the latest build at a place, and keeps what may be of use again from the rest.
    fn set_aside(&mut self, place: usize) {
        let steps = self.steps.clone();
        self.steps = steps.first_few(place);
        for (Taken { key, .. }, step) in self.latest.split_off(place).into_iter().zip(&steps[place..]) {
            self.precedents.extend(step.precedent.clone().map(|precedent| (step.name.clone(), precedent)));
            self.remember(key, step);
        }
    }

    fn remember(&mut self, keys: impl IntoIterator<Item = u64>, step: &Step) {
        self.cache.extend(keys.into_iter().map(|key| (key, (step.packed(), self.builds))));
    }

    /// For the feature that the stage has come to, with the key that it is cached under.
    fn step(&mut self, features: &[Feature], stage: &mut Stage, progress: &mut Progress) -> (Step, Option<u64>) {
        let place = stage.steps().len();
        let feature = &features[place];
        let asked = input_key(feature, &feature.operation, stage);
        let is_cached = self.cache.contains_key(&asked);
        if !is_cached && !onlooker::goes_on(&stage.bodies()) {
            return (idle_step(feature, stage, Status::Suppressed), None);
        }
        if !is_cached && !self.is_plain {
            if let Some(mut step) = self.by_precedent(features, stage, progress) {
                if step.makes_a_solid() {
                    step.key = input_key(feature, &step.settled, stage);
                }
                return (step, None);
            }
            self.build_run(features, stage, progress);
        }
        let step = match self.cache.get_mut(&asked) {
            Some((step, used)) => {
                *used = self.builds;
                step.packed()
            }
            None => {
                let step = plain_step(feature, stage, asked);
                self.remember([asked], &step);
                step
            }
        };
        let is_settled = *step.settled == feature.operation;
        let key = if is_settled { asked } else { input_key(feature, &step.settled, stage) };
        (step, Some(key))
    }

    fn by_precedent(&self, features: &[Feature], stage: &Stage, progress: &mut Progress) -> Option<Step> {
        let place = stage.steps().len();
        let (feature, is_solid) = (&features[place], !is_placement(&features[place].operation));
        if let Some(precedent) = self.precedent_for(feature) {
            let step = precedent.followed(feature, stage);
            if is_solid {
                progress.refusals_in_a_row = if step.is_some() { 0 } else { progress.refusals_in_a_row + 1 };
            }
            if step.is_some() {
                return step;
            }
        }
        if is_solid && self.uses_all_cores && !self.is_hasty {
            let is_stale = progress.refusals_in_a_row >= STALE;
            progress.lookahead.prepare(features, stage, |it| is_stale || self.precedent_for(it).is_none());
        }
        let step = progress.lookahead.take(place)?.followed(feature, stage);
        progress.lookahead.credit += if step.is_some() { isize::from(is_solid) } else { -isize::from(is_solid) };
        step
    }

    fn precedent_for(&self, feature: &Feature) -> Option<&Rc<Precedent>> {
        self.precedents.get(&feature.name).filter(|precedent| precedent.is_for(feature))
    }

    /// Fills the cache for the run that starts where the stage has come to, if one does. A run that fails is halved,
    /// and grows back as others succeed, so that one awkward feature costs only a few tries.
    fn build_run(&mut self, features: &[Feature], stage: &mut Stage, progress: &mut Progress) {
        let start = stage.steps().len();
        // The last feature is the likeliest to be edited, so the solid before it is always made.
        if start >= progress.last || !run::may_start(&features[start..progress.last]) {
            return;
        }
        let is_provided = |place: &usize| {
            let (feature, is_stale) = (&features[*place], progress.refusals_in_a_row >= STALE);
            let has_precedent = || progress.lookahead.has(*place) || !is_stale && self.precedent_for(feature).is_some();
            !is_placement(&feature.operation) && has_precedent()
        };
        let ahead = &features[start..(start + 1..progress.last).find(is_provided).unwrap_or(progress.last)];
        if !run::may_start(ahead) {
            return;
        }
        while progress.longest_run >= run::SHORTEST {
            match run::attempt(ahead, progress.longest_run, stage) {
                Attempt::TooShort => return,
                Attempt::Failed { tools } => progress.longest_run = tools / 2,
                Attempt::Built(steps) => {
                    steps.iter().for_each(|(key, step)| self.remember([*key], step));
                    progress.longest_run = progress.longest_run.saturating_mul(2);
                    return;
                }
            }
        }
        progress.longest_run = run::SHORTEST;
    }
}
