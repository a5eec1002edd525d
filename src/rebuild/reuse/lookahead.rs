//! Builds features ahead of their turn, on all the cores, as precedents.
//!
//! Features that cite one another form a group. Each thread builds the part so far for itself, and then one group at
//! a time on that alone. A guess that two groups are independent costs only time if it is wrong.

use super::precedent::{Precedent, is_local};
use crate::history::{Family, Feature};
use crate::kernel::on_threads;
use crate::rebuild::build::Step;
use crate::rebuild::builder::Builder;
use crate::rebuild::guard;
use crate::rebuild::run::may_join;
use crate::rebuild::stage::Stage;
use crate::rebuild::stepping::{is_placement, plain_step};
use crate::support::digest::digest_of;
use crate::support::error::Error;
use std::collections::{BTreeSet, HashMap, VecDeque};
use std::num::NonZero;
use std::ops::Range;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

/// With fewer features that a run could not take, the threads would cost more than they save.
const FEWEST: usize = 4;
/// What each feature saves at least. A thread's own start must cost less than all of them do.
const SAVING: Duration = Duration::from_millis(2);
/// Features that are built between two looks at whether it pays.
const WAVE: usize = 64;
/// Blends take turns in the kernel, so more would only wait.
const MOST_THREADS: usize = 8;

#[derive(Default)]
pub(in crate::rebuild) struct Lookahead {
    /// How many features the groups stand on.
    footing: usize,
    wave: usize,
    /// In the order of their first solid features.
    groups: VecDeque<Group>,
    /// The place before which it plans no more.
    next_plan: usize,
    ready: HashMap<usize, Rc<Precedent>>,
    /// Precedents that were followed, less those that were not.
    pub credit: isize,
}

/// Places in the history.
#[derive(Clone, Default)]
struct Group {
    solids: Vec<usize>,
    /// With the sketches and planes, which other groups may have too.
    all: BTreeSet<usize>,
}

impl Lookahead {
    pub fn take(&mut self, place: usize) -> Option<Rc<Precedent>> {
        self.ready.remove(&place)
    }

    pub fn has(&self, place: usize) -> bool {
        self.ready.contains_key(&place) || self.groups.iter().any(|group| group.solids[0] == place)
    }

    /// Call it before building the feature that the stage has come to. `is_wanted` picks those with no precedent.
    pub fn prepare(&mut self, features: &[Feature], stage: &Stage, is_wanted: impl Fn(&Feature) -> bool) {
        let place = stage.steps().len();
        if place >= self.next_plan && features.len() > place + FEWEST {
            self.plan(features, stage, is_wanted);
        }
        if self.groups.front().is_some_and(|group| group.solids[0] <= place) {
            match self.credit < 0 {
                true => self.groups.clear(),
                false => self.build_wave(features),
            }
        }
    }

    fn plan(&mut self, features: &[Feature], stage: &Stage, is_wanted: impl Fn(&Feature) -> bool) {
        let place = stage.steps().len();
        let is_barrier = |feature: &Feature| !feature.suppressed && !is_local(&feature.operation);
        let end = (place..features.len()).find(|it| is_barrier(&features[*it])).unwrap_or(features.len());
        self.next_plan = end.min(2 * place).max(place + 1);

        let cost: Duration = stage.steps().iter().map(|step| step.price).sum();
        let is_risky = |step: &Step| step.failure().is_some() || step.settled.family() == Family::Importing;
        if cost > SAVING * (end - place) as u32 || stage.bodies().all().len() != 1 || stage.steps().iter().any(is_risky)
        {
            return;
        }
        let mut groups = groups_of(features, place..end, is_wanted);
        let count = |groups: &[Group]| groups.iter().map(|group| group.solids.len()).sum::<usize>();
        let half = count(&groups) / 2;
        groups.retain(|group| group.solids.len() <= half);
        let solids = groups.iter().flat_map(|group| &group.solids);
        let apart_from_runs = solids.filter(|place| !may_join(&features[**place].operation)).count();
        if apart_from_runs >= FEWEST.max(count(&groups) / 4) && cost <= SAVING * count(&groups) as u32 {
            let wave = WAVE.max(2 * cost.div_duration_f64(SAVING) as usize);
            *self = Self { footing: place, wave, groups: groups.into(), next_plan: end, ..Self::default() };
        }
    }

    fn build_wave(&mut self, features: &[Feature]) {
        let (mut wave, mut count) = (Vec::new(), 0);
        while let Some(group) = self.groups.pop_front_if(|_| count < self.wave) {
            count += group.solids.len();
            wave.push(group);
        }
        let (footing, next) = (&features[..self.footing], AtomicUsize::new(0));
        let work = || {
            guard::keep_from_watcher();
            let mut stage = Stage::of(Builder::default().build(&mut footing.to_vec()).steps.to_vec());
            // What needs more than the kernel's own operation makes no precedent.
            stage.is_hasty = true;
            let groups = std::iter::from_fn(|| wave.get(next.fetch_add(1, Ordering::Relaxed)));
            Vec::from_iter(groups.flat_map(|group| stage.try_out(|stage| precedents_of(group, features, stage)).0))
        };
        let threads = std::thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS).min(wave.len());
        // The key is the wave's own, so that a crash here bars the wave and not any feature of it.
        let members = Vec::from_iter(wave.iter().flat_map(|group| &group.all).map(|place| &features[*place]));
        let built = || Ok::<_, Error>(on_threads(threads, work));
        let found = guard::watch(digest_of(&(footing, &members)), &features[wave[0].solids[0]].name, built);
        self.ready.extend(found.into_iter().flatten().flatten());
    }
}

fn precedents_of(group: &Group, features: &[Feature], stage: &mut Stage) -> Vec<(usize, Rc<Precedent>)> {
    let mut found = Vec::new();
    for place in &group.all {
        let step = plain_step(&features[*place], stage, 0);
        match &step.precedent {
            Some(precedent) => found.push((*place, precedent.clone())),
            None if step.frame.is_none() => break,
            None => {}
        }
        stage.advance(step);
    }
    found
}

/// What a feature ahead depends on among the others.
#[derive(Clone)]
enum Tie {
    /// A sketch or a plane that needs only these others, and itself.
    Free(BTreeSet<usize>),
    Group(usize),
    LeftOut,
}

fn groups_of(features: &[Feature], ahead: Range<usize>, is_wanted: impl Fn(&Feature) -> bool) -> Vec<Group> {
    let (mut groups, mut ties) = (Vec::<Group>::new(), HashMap::<&str, Tie>::new());
    for (place, feature) in ahead.clone().zip(&features[ahead]) {
        let (mut needs, mut homes, is_solid) =
            (BTreeSet::from([place]), BTreeSet::new(), !is_placement(&feature.operation));
        let mut is_left_out = feature.suppressed || is_solid && !is_wanted(feature);
        let cited = feature.operation.inputs().into_iter().chain(feature.operation.makers_of_its_picks());
        for tie in cited.filter_map(|name| ties.get(name.as_str())) {
            match tie {
                Tie::Free(others) => needs.extend(others),
                Tie::Group(group) => _ = homes.insert(*group),
                Tie::LeftOut => is_left_out = true,
            }
        }
        let tie = match homes.first() {
            _ if is_left_out || homes.len() > 1 => Tie::LeftOut,
            None if !is_solid => Tie::Free(needs),
            // It would change edges that only the thread's own part has.
            None if feature.operation.family() != Family::Shaping => Tie::LeftOut,
            home => {
                let group = home.copied().unwrap_or(groups.len());
                groups.resize(groups.len().max(group + 1), Group::default());
                groups[group].all.extend(needs);
                groups[group].solids.extend(is_solid.then_some(place));
                Tie::Group(group)
            }
        };
        ties.insert(&feature.name, tie);
    }
    groups
}
