//! What a worker is in the middle of, and which of it to blame when the worker stops.

use super::clock::ClockReading;
use crate::rebuild::guard::Task;
use crate::support::effort::{ALLOW_MORE, STOPPED};
use crate::support::error::Error;
use std::time::Duration;

const CHANGE_A_SIZE: &str = "Change one of its sizes to try again, or suppress it.";
/// A search ends by counting its work. It is stopped only after so many times its budget, and so much more.
const FOR_A_SEARCH: (u32, Duration) = (5, Duration::from_secs(20));
/// One step of a search is stopped after the whole budget, or after this long if that is more.
const FOR_A_STEP: Duration = Duration::from_secs(15);
/// A search starts afresh after each trial that is lost, so it is given up at this many.
const MOST_LOST_TRIALS: u32 = 4;

/// The key of a task that must not be tried again, and why.
pub type Blame = Option<(u64, Error)>;

struct Begun {
    key: u64,
    task: Task,
    since: ClockReading,
}

/// Times the tasks that a worker reports.
pub struct Watchdog {
    /// How long one feature may take.
    limit: Duration,
    /// Outermost first.
    tasks: Vec<Begun>,
    doing: Option<String>,
    /// The search that was entered last. Its time runs on through a restart.
    search: Option<(u64, ClockReading)>,
    suspect: Option<u64>,
    lost_trials: u32,
}

impl Watchdog {
    pub fn new(limit: Duration) -> Self {
        Self { limit, tasks: Vec::new(), doing: None, search: None, suspect: None, lost_trials: 0 }
    }

    pub fn enter(&mut self, key: u64, task: Task, now: ClockReading) {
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

    /// A phrase: a search's last report, or else the feature that is being built.
    pub fn doing(&self) -> Option<String> {
        match self.tasks.first().map(|begun| &begun.task) {
            Some(Task::Feature(name)) => Some(format!("Building {name}")),
            _ => self.doing.clone(),
        }
    }

    pub fn overdue(&mut self, now: ClockReading) -> Blame {
        let (outermost, innermost) = (self.tasks.first()?, self.tasks.last()?);
        let is_past = |begun: &Begun, limit: Duration| now.worked_since(begun.since) > limit;
        let stopped =
            |limit: Duration| Error::new(format!("it was stopped after {} s in OpenCASCADE", limit.as_secs_f64()));
        let (key, error) = match outermost.task {
            Task::Search(budget) => {
                let for_a_step = Duration::from_secs(budget.max(FOR_A_STEP).as_secs_f64().round() as u64);
                if is_past(outermost, budget.saturating_mul(FOR_A_SEARCH.0).saturating_add(FOR_A_SEARCH.1)) {
                    (outermost.key, Error::new(STOPPED).remedy(ALLOW_MORE))
                } else if self.tasks.len() > 1 && is_past(innermost, for_a_step) {
                    (innermost.key, stopped(for_a_step).remedy(ALLOW_MORE))
                } else {
                    return None;
                }
            }
            Task::Reading(limit) if is_past(outermost, limit) => (outermost.key, stopped(limit).remedy(ALLOW_MORE)),
            Task::Feature(_) | Task::Trial if now.wall - outermost.since.wall > self.limit => {
                (innermost.key, stopped(self.limit).remedy(format!("{CHANGE_A_SIZE} `--time-limit` allows longer.")))
            }
            _ if matches!(innermost.task, Task::Trial) && is_past(innermost, FOR_A_STEP) => {
                (innermost.key, stopped(FOR_A_STEP))
            }
            Task::Reading(_) | Task::Feature(_) | Task::Trial => return None,
        };
        self.blame(key, error)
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
    use std::sync::LazyLock;
    use std::time::Instant;

    const SEARCH: u64 = 1;
    const INNER: u64 = 2;

    /// In seconds from the start.
    fn at(wall: u64, processor: u64) -> ClockReading {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        ClockReading { wall: *START + Duration::from_secs(wall), processor: Some(Duration::from_secs(processor)) }
    }

    fn searching() -> Watchdog {
        let mut watchdog = Watchdog::new(Duration::from_secs(60));
        watchdog.enter(SEARCH, Task::Search(Duration::from_secs(20)), at(0, 0));
        watchdog
    }

    fn key(blame: Blame) -> Option<u64> {
        blame.map(|(key, _)| key)
    }

    #[test]
    fn a_search_is_stopped_at_six_times_the_usual_budget_however_often_it_starts_again() {
        let mut watchdog = searching();
        watchdog.clear();
        watchdog.enter(SEARCH, Task::Search(Duration::from_secs(20)), at(70, 70));
        assert_eq!(key(watchdog.overdue(at(119, 119))), None);
        let (blamed, error) = watchdog.overdue(at(121, 121)).unwrap();
        assert!(blamed == SEARCH && error.to_string().contains("stopped by the clock"), "{error}");
    }

    #[test]
    fn waiting_for_a_busy_machine_does_not_count_until_the_worker_seems_stuck() {
        for step in [Task::Trial, Task::Feature("Fillet1".into())] {
            let mut watchdog = searching();
            watchdog.enter(INNER, step, at(0, 0));
            assert_eq!(key(watchdog.overdue(at(300, 19))), None);
            assert_eq!(key(watchdog.overdue(at(401, 1))), Some(INNER));
        }
    }

    #[test]
    fn a_trial_that_hangs_or_crashes_is_blamed_and_its_search_is_not() {
        let mut watchdog = searching();
        watchdog.enter(INNER, Task::Trial, at(5, 5));
        assert_eq!(key(watchdog.overdue(at(24, 24))), None);
        assert_eq!(key(watchdog.overdue(at(26, 26))), Some(INNER));
        assert_eq!(key(watchdog.crashed()), Some(INNER));
        watchdog.leave();
        assert_eq!(key(watchdog.crashed()), Some(SEARCH));
    }

    #[test]
    fn a_feature_goes_on_without_a_trial_of_its_own_that_hangs() {
        let mut watchdog = Watchdog::new(Duration::from_secs(60));
        watchdog.enter(7, Task::Feature("Import1".into()), at(0, 0));
        assert_eq!(key(watchdog.overdue(at(30, 30))), None);
        watchdog.enter(INNER, Task::Trial, at(30, 30));
        assert_eq!(key(watchdog.overdue(at(46, 46))), Some(INNER));
        watchdog.leave();
        assert_eq!(key(watchdog.overdue(at(61, 46))), Some(7));
    }

    #[test]
    fn a_search_that_keeps_losing_trials_or_is_cancelled_is_given_up() {
        let mut watchdog = searching();
        watchdog.enter(INNER, Task::Feature("Fillet1".into()), at(0, 0));
        assert_eq!(key(watchdog.cancelled()), Some(SEARCH));
        let blamed: Vec<Option<u64>> = (0..5).map(|_| key(watchdog.crashed())).collect();
        assert_eq!(blamed, [INNER, INNER, INNER, INNER, SEARCH].map(Some));
    }
}
