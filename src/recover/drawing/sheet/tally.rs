//! What a reader passed over or guessed, as one warning for each kind.

use crate::support::error::{Error, Remedy, excerpt};
use crate::support::find_or_push;

/// A damaged file can make up any number of kinds, and of names.
const MAX_KINDS: usize = 32;
const MAX_NAMES: usize = 8;

#[derive(Default)]
pub struct Tally(Vec<Tallied>);

struct Tallied {
    cause: String,
    remedy: Remedy,
    count: usize,
    names: Vec<String>,
}

impl Tally {
    /// `cause` is in the plural.
    pub fn count(&mut self, cause: &str, remedy: impl Into<Remedy>) {
        self.kind(cause, remedy).count += 1;
    }

    /// Counts one, and lists it under a name.
    pub fn name(&mut self, cause: &str, name: &str, remedy: impl Into<Remedy>) {
        let (kind, name) = (self.kind(cause, remedy), excerpt(name));
        kind.count += 1;
        if kind.names.len() <= MAX_NAMES && !kind.names.contains(&name) {
            kind.names.push(if kind.names.len() == MAX_NAMES { "…".into() } else { name });
        }
    }

    fn kind(&mut self, cause: &str, remedy: impl Into<Remedy>) -> &mut Tallied {
        let is_listed = self.0.len() < MAX_KINDS || self.0.iter().any(|kind| kind.cause == cause);
        let cause = if is_listed { cause } else { "yet other things are not read" };
        let empty = || Tallied { cause: cause.into(), remedy: remedy.into(), count: 0, names: Vec::new() };
        let place = find_or_push(&mut self.0, |kind| kind.cause == cause, empty);
        &mut self.0[place]
    }

    pub fn warnings(self) -> impl Iterator<Item = Error> {
        self.0.into_iter().map(|Tallied { cause, remedy, count, names }| {
            let listed = if names.is_empty() { String::new() } else { format!(": {}", names.join(", ")) };
            Error::new(format!("{cause} ({count} in all){listed}")).remedy(remedy)
        })
    }
}
