//! The window's end of the worker. It keeps every event, so that a new worker can take a dead one's place.

use super::protocol::{Outcome, Reply, Request, WORKER};
use crate::display::Mesh;
use crate::display::Snapshot;
use crate::history::History;
use crate::ink::{Command, Event};
use crate::program::worker::{Heard, Worker};
use crate::support::error::{Error, Result};
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A request that has lost this many workers, outside any feature, is given up.
const PATIENCE: u32 = 2;

pub struct Engine {
    /// `None` once no worker can be kept alive.
    worker: Option<Worker<Reply>>,
    grammar: Option<String>,
    /// The history as it was opened, and the events that the worker has taken since.
    base: History,
    events: Vec<Event>,
    waiting: VecDeque<Request>,
    busy_since: Instant,
    losses: u32,
    /// A drag makes previews faster than they build, so only the newest waits its turn.
    next_preview: Option<Request>,
    mesh: Option<Arc<Mesh>>,
}

pub struct Answer {
    pub request: Request,
    pub snapshot: Option<Snapshot>,
    pub outcome: Result<Outcome>,
}

impl Engine {
    pub fn start(grammar: Option<String>, time_limit: Duration, wake: Arc<dyn Fn() + Send + Sync>) -> Result<Self> {
        let mut engine = Self {
            worker: Some(Worker::start(WORKER, time_limit, wake)?),
            grammar,
            base: History::default(),
            events: Vec::new(),
            waiting: VecDeque::new(),
            busy_since: Instant::now(),
            losses: 0,
            next_preview: None,
            mesh: None,
        };
        engine.ask(engine.start_request());
        Ok(engine)
    }

    pub fn ask(&mut self, request: Request) {
        self.next_preview = None;
        if self.waiting.is_empty() {
            self.busy_since = Instant::now();
        }
        self.worker.iter().for_each(|worker| worker.send(&request));
        self.waiting.push_back(request);
    }

    pub fn preview(&mut self, command: Option<Command>) {
        match self.waiting.is_empty() {
            true => self.ask(Request::Preview(command)),
            false => self.next_preview = Some(Request::Preview(command)),
        }
    }

    /// How long the oldest open request has taken, and what it is doing.
    pub fn busy(&self) -> Option<(Duration, Option<String>)> {
        let worker = self.worker.as_ref().filter(|_| !self.waiting.is_empty())?;
        Some((self.busy_since.elapsed(), worker.doing()))
    }

    pub fn has_unanswered_edits(&self) -> bool {
        self.waiting.iter().any(|request| matches!(request, Request::Apply(Event::Stroke(_) | Event::Command(_))))
    }

    pub fn is_saving(&self) -> bool {
        self.waiting.iter().any(|request| matches!(request, Request::Save(_)))
    }

    /// All the ink that features cite by place.
    pub fn ink(&self) -> Vec<Event> {
        [self.base.ink.as_slice(), &self.events].concat()
    }

    /// The next answer, if one has come within `patience`.
    pub fn poll(&mut self, patience: Duration) -> Option<Answer> {
        let heard = self.worker.as_mut()?.hear(patience);
        self.take(heard)
    }

    /// Stops the feature that is being built or, between features, the whole request.
    pub fn cancel(&mut self) -> Option<Answer> {
        let worker = self.worker.as_mut()?;
        self.losses = if worker.is_in_kernel() { 0 } else { PATIENCE };
        let heard = worker.cancel();
        self.take(heard)
    }

    fn take(&mut self, heard: Result<Heard<Reply>>) -> Option<Answer> {
        match heard {
            Ok(Heard::Nothing) => None,
            Ok(Heard::Reply(reply)) => self.answered(reply),
            Ok(Heard::Restarted { in_a_feature }) => self.restore(in_a_feature),
            Err(error) => Some(self.give_up(error)),
        }
    }

    fn answered(&mut self, Reply { mut snapshot, keeps_mesh, outcome }: Reply) -> Option<Answer> {
        let request = self.waiting.pop_front()?;
        self.busy_since = Instant::now();
        if !matches!(request, Request::Start { .. }) || self.waiting.is_empty() {
            self.losses = 0;
        }
        match (&request, &outcome) {
            (Request::Apply(event), _) => self.events.push(event.clone()),
            (_, Ok(Outcome::Opened { history, .. })) => (self.base, self.events) = (history.clone(), Vec::new()),
            _ => {}
        }
        match &mut snapshot {
            Some(snapshot) if keeps_mesh => snapshot.mesh.clone_from(&self.mesh),
            Some(snapshot) => self.mesh.clone_from(&snapshot.mesh),
            None => {}
        }
        if let Some(preview) = self.next_preview.take_if(|_| self.waiting.is_empty()) {
            self.ask(preview);
        }
        Some(Answer { request, snapshot, outcome })
    }

    fn restore(&mut self, in_a_feature: bool) -> Option<Answer> {
        self.losses += u32::from(!in_a_feature);
        self.waiting.retain(|request| !matches!(request, Request::Start { .. }));
        let mut dropped = None;
        if self.losses >= PATIENCE && !self.waiting.is_empty() {
            let error = Error::new("the last step could not be finished, and was left out")
                .remedy("All the work before it is safe.");
            dropped = self.waiting.pop_front().map(|request| Answer { request, snapshot: None, outcome: Err(error) });
            self.losses = 0;
        } else if self.losses > 2 * PATIENCE {
            return Some(
                self.give_up(
                    Error::new("the kernel's process keeps ending")
                        .remedy("Start Inkform again, and it will offer your work back."),
                ),
            );
        }
        let again: Vec<Request> = std::iter::once(self.start_request()).chain(self.waiting.drain(..)).collect();
        again.into_iter().for_each(|request| self.ask(request));
        dropped
    }

    fn give_up(&mut self, error: Error) -> Answer {
        self.worker = None;
        Answer { request: self.start_request(), snapshot: None, outcome: Err(error) }
    }

    fn start_request(&self) -> Request {
        Request::Start { grammar: self.grammar.clone(), base: self.base.clone(), events: self.events.clone() }
    }
}
