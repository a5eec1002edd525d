//! The drawing or the solid that the open part was read from, so that it can be read again with other choices.

use super::files::Leave;
use super::panels::Pane;
use super::protocol::Source;
use super::state::App;
use crate::display::Tracing;
use crate::formats::{Format, Reading};
use crate::history::History;

#[derive(Clone)]
pub struct Origin {
    pub source: Source,
    pub reading: Reading,
    /// Where it is a drawing.
    pub tracing: Option<Tracing>,
}

impl Origin {
    pub fn of(source: Source) -> Self {
        Self { source, reading: Reading::default(), tracing: None }
    }

    pub fn is_a_solid(&self) -> bool {
        matches!(&self.source, Source::File(path) if Format::for_reading(path).is_ok_and(|it| it.name == "step"))
    }
}

impl App {
    /// For a part that has just been opened.
    pub(super) fn take_origin(&mut self, leave: &Leave, tracing: Option<Tracing>) {
        let origin = match leave {
            Leave::Open(path) => Some(Origin::of(Source::File(path.clone()))),
            Leave::Read(origin) => Some(Origin::clone(origin)),
            _ => None,
        };
        self.panels.pane = Pane::of(tracing.as_ref(), self.snapshot.history.drawing.is_some());
        self.origin =
            origin.map(|origin| Origin { tracing, ..origin }).filter(|it| it.tracing.is_some() || it.is_a_solid());
        self.panels.colours_features = self.origin.as_ref().is_some_and(Origin::is_a_solid);
        if std::mem::take(&mut self.three_views.is_open) {
            self.canvas.tool = Default::default();
        }
    }

    pub fn read_again(&mut self, change: impl FnOnce(&mut Reading)) {
        let Some(mut origin) = self.origin.clone() else { return };
        change(&mut origin.reading);
        self.read(origin);
    }

    /// A part that is as it was read gives way with no question, since it can be read again. The board goes along.
    pub fn read(&mut self, origin: Origin) {
        let leave = Leave::Read(Box::new(origin));
        let History { features, variables, .. } = &self.snapshot.history;
        let is_as_read = self.origin.is_some() && !self.snapshot.can_undo;
        let is_spare = is_as_read || features.is_empty() && variables.is_empty() || !self.files.has_changed();
        if is_spare && !self.engine.has_unanswered_edits() { self.leave_now(leave) } else { self.leave(leave) }
    }
}
