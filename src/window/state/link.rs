//! The window's end of the worker. It keeps every event, so that a new worker can take a dead one's place.

use crate::history::History;
use crate::ink::{Command, Event, Meaning, Stroke, Taken, View};
use crate::support::error::{Error, Result};
use crate::window::journal::LateMeaning;
use crate::window::protocol::{Answer, Request};
use std::collections::VecDeque;

/// A request that has lost this many workers, outside any feature, is given up.
const MOST_LOSSES: u32 = 2;
/// A preview has this many seconds before a newer one may cut it short. With none, a steady drag would show nothing.
const PREVIEW_SECONDS: f64 = 0.25;

/// The requests to the worker, and all that it has been told.
#[derive(Default)]
pub struct WorkerLink {
    grammar: Option<String>,
    /// The history as it was opened, and the events that the worker has taken since.
    base: History,
    events: Vec<Event>,
    /// The view that the session last heard of.
    told_view: Option<View>,
    /// The unanswered requests, and how many of them the present worker has been sent.
    waiting: VecDeque<Request>,
    sent: usize,
    /// A drag makes previews faster than they build, so only the newest waits its turn.
    next_preview: Option<Request>,
    /// The newest preview's command, until something else is to be shown.
    previewed: Option<Command>,
    /// How many events have been answered, which numbers those that wait.
    answered_events: usize,
    /// Set by the first frame that finds the oldest request unanswered.
    pub busy_since: Option<f64>,
    pub progress: Option<String>,
    losses: u32,
    /// The next restart stops the feature that is being built or, between features, the whole request.
    pub is_stopping: bool,
    /// Whether no worker can be kept alive.
    pub is_lost: bool,
    /// Whether the worker's computer is out of reach. Requests wait for it.
    pub is_offline: bool,
    /// Whether they would then be lost with the page, since the browser has no room for them.
    pub is_unstored: bool,
}

impl WorkerLink {
    pub fn new(grammar: Option<String>) -> Self {
        let mut link = Self { grammar, ..Self::default() };
        link.ask(link.start_request());
        link
    }

    pub fn ask(&mut self, request: Request) {
        if request.gives_snapshot() {
            (self.next_preview, self.previewed) = (None, None);
        }
        self.waiting.push_back(request);
    }

    /// Has an idle worker take up another history and its events, and gives back those that it had.
    pub fn exchange(&mut self, (base, events): (History, Vec<Event>)) -> (History, Vec<Event>) {
        let former = (std::mem::replace(&mut self.base, base), std::mem::replace(&mut self.events, events));
        self.told_view = None;
        self.ask(self.start_request());
        former
    }

    pub fn preview(&mut self, command: Option<Command>) {
        // A drag often stays on one round value, and must not cut its own preview short.
        if command.is_none() || command != self.previewed {
            (self.next_preview, self.previewed) = (Some(Request::Preview(command.clone())), command);
            self.waiting.extend(self.next_preview.take_if(|_| self.waiting.is_empty()));
        }
    }

    /// Sends the newest preview after one that is taking long, which makes the worker give that one up.
    pub fn advance(&mut self, seconds: f64) {
        self.busy_since = self.is_busy().then(|| self.busy_since.unwrap_or(seconds));
        let is_only_previewing = self.waiting.len() == 1 && matches!(self.waiting[0], Request::Preview(_));
        let is_slow = self.busy_since.is_some_and(|since| seconds - since > PREVIEW_SECONDS);
        self.waiting.extend(self.next_preview.take_if(|_| is_only_previewing && is_slow));
    }

    /// The commands that the snapshot may not show yet, newest first, back to any that is being undone.
    pub fn pending_commands(&self) -> impl Iterator<Item = &Command> {
        let waiting = self.waiting_events().rev();
        let commands =
            waiting.filter_map(|event| if let Event::Command(command) = event { Some(command) } else { None });
        self.previewed.iter().chain(commands).take_while(|command| !matches!(command, Command::Undo | Command::Redo))
    }

    /// The plain number that a parameter is about to have.
    pub fn pending_number(&self, parameter: &str) -> Option<f64> {
        let newest = self.pending_commands().find_map(|command| match command {
            Command::Set { name, value } if name == parameter => Some(value),
            _ => None,
        });
        newest?.parse().ok().filter(|number: &f64| number.is_finite())
    }

    fn waiting_events(&self) -> impl DoubleEndedIterator<Item = &Event> {
        self.waiting.iter().filter_map(|request| if let Request::Apply(event) = request { Some(event) } else { None })
    }

    /// Events are numbered from 1, in the order that they are asked for.
    pub fn last_asked_event(&self) -> usize {
        self.answered_events + self.waiting_events().count()
    }

    pub fn last_answered_event(&self) -> usize {
        self.answered_events
    }

    /// The unanswered edits that come before the event of that number.
    pub fn edits_before(&self, event: usize) -> usize {
        self.waiting_events().take(event.saturating_sub(self.answered_events + 1)).filter(|it| is_edit(it)).count()
    }

    /// Whether the session has yet to hear of this view.
    pub fn take_view(&mut self, view: View) -> bool {
        self.told_view.replace(view) != Some(view)
    }

    pub fn next_unsent(&mut self) -> Option<&Request> {
        self.waiting.get(self.sent).inspect(|_| self.sent += 1)
    }

    pub fn is_busy(&self) -> bool {
        !self.is_lost && !self.waiting.is_empty()
    }

    pub fn has_unanswered_edits(&self) -> bool {
        self.unanswered_edits() > 0
    }

    pub fn unanswered_edits(&self) -> usize {
        self.waiting_events().filter(|event| is_edit(event)).count()
    }

    pub fn is_saving(&self) -> bool {
        self.waiting.iter().any(|request| matches!(request, Request::Save(_)))
    }

    /// All the ink that features cite by place.
    pub fn ink(&self) -> Vec<Event> {
        [self.base.ink.as_slice(), &self.events].concat()
    }

    /// Gives the request that this answers.
    pub fn replied(&mut self, answer: &Result<Answer>) -> Option<Request> {
        let request = self.waiting.pop_front()?;
        (self.sent, self.busy_since) = (self.sent.saturating_sub(1), None);
        if !matches!(request, Request::Start { .. }) || self.waiting.is_empty() {
            self.losses = 0;
        }
        if let Request::Apply(event) = &request {
            self.events.push(event.clone());
            self.answered_events += 1;
        } else if let Ok(Answer::Opened(part)) = answer {
            (self.base, self.events, self.told_view) = (part.history.clone(), Vec::new(), None);
            (self.next_preview, self.previewed) = (None, None);
        }
        self.waiting.extend(self.next_preview.take_if(|_| self.waiting.is_empty()));
        Some(request)
    }

    /// Gives the last stroke what the answer to `request` says it was taken for, and that for the journal.
    pub fn keep_meaning(&mut self, request: &Request, taken: &Taken) -> Option<LateMeaning> {
        let is_unread = matches!(request, Request::Apply(Event::Stroke(stroke)) if stroke.meaning.taken.is_none());
        let stroke = last_stroke(&mut self.events).filter(|_| is_unread || is_rereading(request))?;
        *stroke =
            stroke.clone().meant_as(Meaning { taken: Some(taken.clone().into()), ..stroke.meaning.clone() }).ok()?;
        LateMeaning::of(stroke, self.waiting.iter().filter(|it| matches!(it, Request::Apply(Event::Stroke(_)))).count())
    }

    /// Queues all that a new worker must be told. It gives any request that is dropped, and fails if workers keep dying.
    pub fn restarted(&mut self, in_a_feature: bool) -> Result<Option<Request>> {
        if std::mem::take(&mut self.is_stopping) {
            self.losses = if in_a_feature { 0 } else { MOST_LOSSES };
        }
        self.losses += u32::from(!in_a_feature);
        self.waiting.retain(|request| !matches!(request, Request::Start { .. }));
        let dropped = self.waiting.pop_front_if(|_| self.losses >= MOST_LOSSES);
        self.answered_events += usize::from(matches!(dropped, Some(Request::Apply(_))));
        if dropped.is_some() {
            self.losses = 0;
        } else if self.losses > 2 * MOST_LOSSES {
            let error = Error::new("the kernel's process keeps ending");
            return Err(error.remedy("Start Inkform again, and it will offer your work back."));
        }
        self.waiting.push_front(self.start_request());
        (self.sent, self.busy_since, self.next_preview, self.previewed) = (0, None, None, None);
        Ok(dropped)
    }

    fn start_request(&self) -> Request {
        let mut events = self.events.clone();
        // A stroke that comes with its meaning has no other readings to choose from.
        if let Some(stroke) = last_stroke(&mut events).filter(|_| self.waiting.front().is_some_and(is_rereading)) {
            stroke.meaning.taken = None;
        }
        Request::Start { grammar: self.grammar.clone(), base: self.base.clone(), events }
    }
}

fn is_edit(event: &Event) -> bool {
    !matches!(event, Event::View(_))
}

fn is_rereading(request: &Request) -> bool {
    matches!(request, Request::Apply(Event::Command(Command::Reread(_))))
}

fn last_stroke(events: &mut [Event]) -> Option<&mut Stroke> {
    events.iter_mut().rev().find_map(|event| if let Event::Stroke(stroke) = event { Some(stroke) } else { None })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point2;

    #[test]
    fn a_new_worker_is_told_each_strokes_meaning_unless_it_is_about_to_be_reread() {
        let mut link = WorkerLink::default();
        let stroke = Request::Apply(Event::Stroke(Stroke::new(vec![Point2::origin().into()]).unwrap()));
        let taken = Taken { action: "draw".into(), ..Taken::default() };
        let answer = |link: &mut WorkerLink| {
            let request = link.replied(&Ok(Answer::Done)).unwrap();
            link.keep_meaning(&request, &taken).unwrap().back
        };
        let told = |link: &WorkerLink| {
            let Request::Start { mut events, .. } = link.start_request() else { panic!() };
            last_stroke(&mut events).unwrap().meaning.taken.clone()
        };
        [stroke.clone(), stroke].into_iter().for_each(|request| link.ask(request));
        assert_eq!([answer(&mut link), answer(&mut link)], [1, 0]);
        assert_eq!(told(&link).as_deref(), Some(&taken));
        link.ask(Request::Apply(Event::Command(Command::Reread(1))));
        assert_eq!(told(&link), None);
    }
}
