//! A written size. Each further stroke of it comes as a new event, which takes the place of those before.

use super::{Moment, Session};
use crate::ink::recognize::number::MOST_STROKES;
use crate::ink::{Event, Writing};
use crate::interpret::desk::Done;
use crate::support::error::{Error, Result};

/// How things stood before each of the last few strokes, commands and writings.
#[derive(Default)]
pub(super) struct Revisable(Vec<Moment>);

impl Revisable {
    pub fn note(&mut self, event: &Event, before: &Moment) {
        if !matches!(event, Event::View(_)) {
            self.0.drain(..self.0.len().saturating_sub(MOST_STROKES));
            self.0.push(before.clone());
        }
    }

    /// Gives how things stood before the newest event and `count` others, which from now on count as one.
    fn merge(&mut self, count: usize) -> Option<Moment> {
        self.0.truncate(self.0.len().checked_sub(count).filter(|left| *left > 0)?);
        self.0.last().cloned()
    }
}

impl Session {
    /// It is one step of undo with all that it replaces. If it is declined, those are still taken back.
    pub(super) fn write(&mut self, mut writing: Writing) -> Result<()> {
        self.run.clear();
        (self.offer, self.done) = (None, Done::default());
        if writing.taken.is_none() {
            writing.taken = Some(writing.read().text().unwrap_or_default().into());
            self.ink.pop();
            self.ink.push(Event::Write(writing.clone()));
        }
        self.now = self.revisable.merge(writing.replaces).ok_or_else(|| {
            Error::new("the events that the number replaces are not just before it").remedy("Remove `replaces`.")
        })?;
        self.command(&writing.command()?)
    }
}
