//! The work that a long search may do, and where it reports how far it has come.
//!
//! Work is counted, not timed, so that a slow or busy machine finds what a quick one does. Each kind of step has a
//! price, which is about the time that it takes on an ordinary machine, and a budget is the sum that may be spent.

use crate::support::error::{Error, ErrorKind, Facility, Remedy, Result};
use std::cell::Cell;
use std::time::{Duration, Instant};

/// The share by which a budget may be overdrawn to check what has been found.
const OVERDRAFT: f64 = 0.2;
/// The clock ends a search only after so many times its budget, and so much more.
const LAST_STOP: (u32, Duration) = (40, Duration::from_secs(120));

/// The price in nanoseconds of a step of our own that searches spend their time on. The kernel prices its operations
/// itself. Each is fitted by least squares to the processor time of a release build, over real solids and drawings.
pub struct StepPrice(u64);

impl StepPrice {
    /// Laying out a triangle of a solid's faces.
    pub const FACET: Self = Self(8300);
    /// Testing a point against such a triangle.
    pub const FACET_TEST: Self = Self(150);
    /// Intersecting two curves of an arrangement.
    pub const CROSSING: Self = Self(3000);
    /// Testing a point against an edge of an arrangement.
    pub const EDGE_TEST: Self = Self(43);
    /// Finding a point's cell in an arrangement.
    pub const PLACING: Self = Self(240);
    /// Testing a point against a hole or a pocket.
    pub const TOOL_TEST: Self = Self(45);
    /// Looking whether a move covers a witness.
    pub const LOOK: Self = Self(4);
    /// Weighing a witness, or a pair of levels, for a move.
    pub const GAIN: Self = Self(8);
    /// Simplifying an outline, for each edge.
    pub const OUTLINE: Self = Self(20);
    /// Taking a ray through a drawing's space across one separator.
    pub const RAY_STEP: Self = Self(145);
    /// Finding a point's cell in a drawing's space.
    pub const LOCATING: Self = Self(110);
    /// Cutting one piece of a drawing's curves at another.
    pub const CUTTING: Self = Self(290);
    /// A clause for the SAT solver.
    pub const CLAUSE: Self = Self(240);
    /// A variable that it sets.
    pub const PROPAGATION: Self = Self(350);

    pub fn count(self, times: usize) {
        charge(self.0 * times as u64);
    }
}

thread_local! {
    /// The price of all that this thread has done. A search runs on one thread.
    static SPENT: Cell<u64> = const { Cell::new(0) };
    /// The value of `SPENT` beyond which the kernel starts no operation.
    static CEILING: Cell<u64> = const { Cell::new(u64::MAX) };
}

pub fn charge(nanoseconds: u64) {
    SPENT.set(SPENT.get().saturating_add(nanoseconds));
}

/// The outcome of some work, and what it was charged.
pub fn priced<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = SPENT.get();
    (work(), Duration::from_nanos(SPENT.get() - start))
}

/// For the kernel to ask before an operation. Outside [`Effort::enforced`] it always may.
pub fn may_go_on() -> Result<()> {
    if SPENT.get() > CEILING.get() { Err(over_budget(USED_UP)) } else { Ok(()) }
}

/// What is left of a search's budget.
pub struct Effort<'a> {
    /// The value of `SPENT` at which it ends.
    end: u64,
    last_stop: Option<Instant>,
    listener: &'a dyn Fn(&str),
}

impl<'a> Effort<'a> {
    /// As much work as an ordinary machine does in `budget`.
    pub fn new(budget: Duration, listener: &'a dyn Fn(&str)) -> Self {
        let end = SPENT.get().saturating_add(budget.as_nanos().try_into().unwrap_or(u64::MAX));
        let last_stop = Instant::now().checked_add(budget.saturating_mul(LAST_STOP.0).saturating_add(LAST_STOP.1));
        Self { end, last_stop, listener }
    }

    /// A share of the work that is left, so that one attempt leaves room for the next.
    pub fn share(&self, fraction: f64) -> Self {
        Self { end: SPENT.get().saturating_add((self.left().as_nanos() as f64 * fraction) as u64), ..*self }
    }

    /// One rebuild can cost many budgets, so within `work` the kernel refuses to go far beyond what is left.
    /// A builder remembers such a refusal as a feature's failure.
    pub fn enforced<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = CEILING.replace(self.end.saturating_add((self.left().as_nanos() as f64 * OVERDRAFT) as u64));
        let done = work();
        CEILING.set(outer);
        done
    }

    pub fn left(&self) -> Duration {
        Duration::from_nanos(self.end.saturating_sub(SPENT.get()))
    }

    pub fn is_spent(&self) -> bool {
        self.left().is_zero() || self.is_overdue()
    }

    /// Whether the clock has ended it, so that another machine might find more.
    pub fn is_overdue(&self) -> bool {
        self.last_stop.is_some_and(|stop| Instant::now() >= stop)
    }

    pub fn check(&self) -> Result<()> {
        let cause = if self.left().is_zero() { USED_UP } else { STOPPED };
        if self.is_spent() { Err(over_budget(cause)) } else { Ok(()) }
    }

    /// `doing` is a phrase such as "Finding the views".
    pub fn report(&self, doing: &str) {
        (self.listener)(doing);
    }
}

const USED_UP: &str = "the search used up its budget";
pub const STOPPED: &str = "the search took far longer than its budget should, and was stopped by the clock";
pub const ALLOW_MORE: Remedy = Facility::Budget.remedy("Allow it a larger budget.");

pub fn over_budget(cause: &str) -> Error {
    Error::new(cause).remedy(ALLOW_MORE).of_kind(ErrorKind::Budget)
}

#[cfg(test)]
impl Effort<'static> {
    pub fn unlimited() -> Self {
        Self::new(Duration::from_secs(86_400), &|_| {})
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_counted_work_spends_a_budget_and_its_shares() {
        let whole = Effort::new(Duration::from_nanos(1000), &|_| {});
        charge(200);
        let quarter = whole.share(0.25);
        std::thread::sleep(Duration::from_millis(1));
        charge(199);
        assert!(!quarter.is_spent());
        charge(1);
        assert!(quarter.is_spent() && !quarter.is_overdue());
        assert_eq!(whole.left(), Duration::from_nanos(600));
    }

    #[test]
    fn the_kernel_is_held_to_a_fifth_over_the_budget_and_only_while_that_is_enforced() {
        Effort::new(Duration::from_nanos(1000), &|_| {}).enforced(|| {
            charge(1200);
            assert_eq!(may_go_on(), Ok(()));
            charge(1);
            assert!(may_go_on().is_err());
        });
        assert_eq!(may_go_on(), Ok(()));
    }

    #[test]
    fn the_clock_says_so_when_it_ends_a_search() {
        let late = Effort { last_stop: Some(Instant::now()), ..Effort::unlimited() };
        assert!(late.share(0.5).check().unwrap_err().to_string().contains("stopped by the clock"));
    }
}
