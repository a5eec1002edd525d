//! What a worker is in the middle of, and which of it to blame when the worker stops.

use crate::error::Error;
use crate::rebuild::guard::Task;
use std::time::{Duration, Instant};

const CHANGE_A_SIZE: &str = "Change one of its sizes to try again, or suppress it.";
/// A search may take this share more than its budget, and at least so much more, to finish what it has found.
const GRACE: (f64, Duration) = (0.2, Duration::from_secs(4));
/// A search starts afresh after each trial that is lost, so it is given up at this many.
const MOST_LOST_TRIALS: u32 = 4;

/// The key of a task that must not be tried again, and why.
pub type Blame = Option<(u64, Error)>;

struct Begun {
    key: u64,
    task: Task,
    since: Instant,
}

pub struct Watchdog {
    /// How long one feature may take.
    limit: Duration,
    /// Outermost first.
    tasks: Vec<Begun>,
    doing: Option<String>,
    /// The search that was entered last. Its time runs on through a restart.
    search: Option<(u64, Instant)>,
    suspect: Option<u64>,
    lost_trials: u32,
}

impl Watchdog {
    pub fn new(limit: Duration) -> Self {
        Self { limit, tasks: Vec::new(), doing: None, search: None, suspect: None, lost_trials: 0 }
    }

    pub fn enter(&mut self, key: u64, task: Task, now: Instant) {
        let mut since = now;
        if matches!(task, Task::Search(_)) {
            self.search.take_if(|(earlier, _)| *earlier != key);
            since = self.search.get_or_insert((key, now)).1;
        }
        self.tasks.push(Begun { key, task, since });
    }

    pub fn leave(&mut self) {
        self.tasks.pop();
        if self.tasks.is_empty() {
            self.doing = None;
        }
    }

    pub fn note(&mut self, doing: String) {
        self.doing = Some(doing);
    }

    /// The worker has answered.
    pub fn rest(&mut self) {
        (self.doing, self.search, self.lost_trials) = (None, None, 0);
    }

    /// The worker has gone. Returns whether it was at a task.
    pub fn clear(&mut self) -> bool {
        self.doing = None;
        !std::mem::take(&mut self.tasks).is_empty()
    }

    pub fn is_busy(&self) -> bool {
        !self.tasks.is_empty()
    }

    /// A phrase: a search's last report, or else the feature that is being built.
    pub fn doing(&self) -> Option<String> {
        match self.tasks.first().map(|begun| &begun.task) {
            Some(Task::Feature(name)) => Some(format!("Building {name}")),
            _ => self.doing.clone(),
        }
    }

    pub fn overdue(&mut self, now: Instant) -> Blame {
        let allowed = |begun: &Begun| match begun.task {
            Task::Feature(_) => self.limit,
            Task::Trial(limit) => limit,
            Task::Search(budget) => budget.saturating_add(budget.mul_f64(GRACE.0).max(GRACE.1)),
        };
        let late = self.tasks.iter().find(|begun| now - begun.since > allowed(begun))?;
        let error = match late.task {
            Task::Feature(_) => {
                Error::new(format!("it was stopped after {} s in OpenCASCADE", self.limit.as_secs_f64()))
                    .remedy(format!("{CHANGE_A_SIZE} `--time-limit` allows longer."))
            }
            _ => Error::new("the search ran out of time").remedy("Allow it more with --budget SECONDS."),
        };
        self.blame(late.key, error)
    }

    pub fn crashed(&mut self) -> Blame {
        let key = self.tasks.last()?.key;
        if !matches!(self.tasks[0].task, Task::Feature(_)) {
            return self.blame(key, Error::new("OpenCASCADE crashed while working on it"));
        }
        // A worker can be killed from outside, so a feature is blamed only at its second crash.
        let is_again = self.suspect.replace(key) == Some(key);
        is_again.then(|| (key, Error::new("OpenCASCADE crashed while building it").remedy(CHANGE_A_SIZE)))
    }

    pub fn cancelled(&self) -> Blame {
        let (outermost, error) = (self.tasks.first()?, Error::new("you stopped it"));
        Some((outermost.key, if let Task::Feature(_) = outermost.task { error.remedy(CHANGE_A_SIZE) } else { error }))
    }

    fn blame(&mut self, key: u64, error: Error) -> Blame {
        let outermost = self.tasks.first()?.key;
        self.lost_trials += u32::from(key != outermost);
        Some((if self.lost_trials > MOST_LOST_TRIALS { outermost } else { key }, error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SEARCH: u64 = 1;
    const INNER: u64 = 2;

    fn seconds(count: u64) -> Duration {
        Duration::from_secs(count)
    }

    fn searching(start: Instant) -> Watchdog {
        let mut watchdog = Watchdog::new(seconds(60));
        watchdog.enter(SEARCH, Task::Search(seconds(100)), start);
        watchdog
    }

    fn key(blame: Blame) -> Option<u64> {
        blame.map(|(key, _)| key)
    }

    #[test]
    fn a_search_has_a_fifth_more_than_its_budget_however_often_it_starts_again() {
        let start = Instant::now();
        let mut watchdog = searching(start);
        watchdog.clear();
        watchdog.enter(SEARCH, Task::Search(seconds(100)), start + seconds(70));
        assert_eq!(key(watchdog.overdue(start + seconds(119))), None);
        assert_eq!(key(watchdog.overdue(start + seconds(121))), Some(SEARCH));
    }

    #[test]
    fn a_trial_that_hangs_or_crashes_is_blamed_and_its_search_is_not() {
        let start = Instant::now();
        let mut watchdog = searching(start);
        watchdog.enter(INNER, Task::Trial(seconds(2)), start);
        assert_eq!(key(watchdog.overdue(start + seconds(1))), None);
        assert_eq!(key(watchdog.overdue(start + seconds(3))), Some(INNER));
        assert_eq!(key(watchdog.crashed()), Some(INNER));
        watchdog.leave();
        assert_eq!(key(watchdog.crashed()), Some(SEARCH));
    }

    #[test]
    fn a_search_that_keeps_losing_trials_or_is_cancelled_is_given_up() {
        let mut watchdog = searching(Instant::now());
        watchdog.enter(INNER, Task::Feature("Fillet1".into()), Instant::now());
        assert_eq!(key(watchdog.cancelled()), Some(SEARCH));
        let blamed: Vec<Option<u64>> = (0..5).map(|_| key(watchdog.crashed())).collect();
        assert_eq!(blamed, [INNER, INNER, INNER, INNER, SEARCH].map(Some));
    }
}
