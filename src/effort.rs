//! The time that a long search may take, and where it reports how far it has come.

use crate::error::{Error, Result};
use std::time::{Duration, Instant};

pub struct Effort<'a> {
    started: Instant,
    budget: Duration,
    listener: &'a dyn Fn(&str),
}

impl<'a> Effort<'a> {
    pub fn new(budget: Duration, listener: &'a dyn Fn(&str)) -> Self {
        Self { started: Instant::now(), budget, listener }
    }

    /// A share of the time that is left, so that one attempt leaves room for the next.
    pub fn share(&self, fraction: f64) -> Self {
        Self::new(self.left().mul_f64(fraction), self.listener)
    }

    pub fn left(&self) -> Duration {
        self.budget.saturating_sub(self.started.elapsed())
    }

    pub fn is_spent(&self) -> bool {
        self.started.elapsed() >= self.budget
    }

    pub fn check(&self) -> Result<()> {
        if self.is_spent() {
            return Err(Error::new("the search ran out of time").remedy("Allow it more with --budget SECONDS."));
        }
        Ok(())
    }

    /// `doing` is a phrase such as "Finding the views".
    pub fn report(&self, doing: &str) {
        (self.listener)(doing);
    }
}

#[cfg(test)]
impl Effort<'static> {
    pub fn unlimited() -> Self {
        Self::new(Duration::from_secs(86_400), &|_| {})
    }
}
