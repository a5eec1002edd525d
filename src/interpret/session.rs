//! Events in, history out. The window and a recording drive the same session, so a drawing replays exactly.

mod choices;
mod runs;
mod written;

use super::actions::act;
use super::commands::edit;
use super::desk::{Acted, Canvas, Desk, Done, Work};
use super::grammar::{Grammar, MAX_RUN};
use super::mark::{Fit, Mark};
use super::undo::Stack;
use super::vocabulary::Action;
use crate::display::{Hint, Measurable, Measurement, Snapshot};
use crate::geometry::Point2;
use crate::history::{Dialect, History};
use crate::ink::recognize::Member;
use crate::ink::{Command, Event, Stroke, Taken, View};
use crate::rebuild::{Build, Builder, measure, onlooker};
use crate::support::error::{Error, ErrorKind, Result};
use choices::{Choice, Drawn, offered_of};
use std::rc::Rc;

pub struct Session {
    grammar: Grammar,
    builder: Builder,
    ink: Vec<Event>,
    view: View,
    now: Moment,
    /// The strokes since the last command or change of view, which a later one may join in a gesture.
    run: Vec<Drawn>,
    /// The last stroke's readings.
    offer: Option<Offer>,
    done: Done,
    revisable: written::Revisable,
}

/// Everything that an event can change. Cloning it is cheap, so taking a stroke back is too.
#[derive(Clone, Default)]
struct Moment {
    desk: Rc<Desk>,
    past: Stack,
    future: Stack,
    /// Gestures that asked for something impossible, and that nothing since has made good.
    refusals: Vec<Refusal>,
}

#[derive(Clone)]
struct Refusal {
    event: usize,
    action: Action,
}

struct Offer {
    /// Whether the stroke came with its meaning. That is already what any rereading made it, so there are no choices.
    is_settled: bool,
    choices: Vec<Choice>,
    taken: usize,
    /// The stroke's place in the ink.
    event: usize,
}

impl Session {
    /// Builds the history as it was saved, so that its references are resolved before any edit.
    pub fn new(history: History, grammar: Grammar) -> Self {
        Self::with_builder(history, grammar, Builder::on_all_cores())
    }

    /// As if it had been saved and opened again: with nothing to undo and nothing selected.
    pub fn reopened(mut self) -> Self {
        Self::with_builder(self.finished().0, self.grammar, self.builder)
    }

    fn with_builder(mut history: History, grammar: Grammar, mut builder: Builder) -> Self {
        let ink = std::mem::take(&mut history.ink);
        let view = ink.iter().rev().find_map(|event| if let Event::View(view) = event { Some(*view) } else { None });
        builder.build(&mut history.features);
        let mut desk = Desk { history, ..Desk::default() };
        desk.resume_sketch();
        let now = Moment { desk: desk.into(), ..Moment::default() };
        Self {
            grammar,
            builder,
            ink,
            view: view.unwrap_or_default(),
            now,
            run: Vec::new(),
            offer: None,
            done: Done::default(),
            revisable: Default::default(),
        }
    }

    /// An event that fails changes nothing, but stays in the ink like any other.
    pub fn apply(&mut self, event: Event) -> Result<()> {
        self.ink.push(event.clone());
        self.revisable.note(&event, &self.now);
        let outcome = match event {
            Event::View(view) => {
                if view != self.view {
                    self.run.clear();
                }
                self.view = view;
                Ok(())
            }
            Event::Stroke(stroke) => self.stroke(&stroke),
            Event::Write(writing) => self.write(writing),
            Event::Command(command) => {
                self.run.clear();
                self.command(&command)
            }
        };
        outcome.map_err(|refusal| refusal.of_kind(ErrorKind::Edit))
    }

    /// The whole history, settled, and its build. A rollback does not shorten it.
    pub fn finished(&mut self) -> (History, Build) {
        let mut history = History { ink: self.ink.clone(), ..self.now.desk.history.clone() };
        let build = self.builder.build(&mut history.features);
        (history, build)
    }

    /// What the last event did, in words.
    pub fn remark(&self) -> &str {
        &self.done.label
    }

    /// What the window shows now.
    pub fn snapshot(&mut self) -> Snapshot {
        let mut work = Work::on(&self.now.desk, &mut self.builder, self.view);
        let hint = Hint {
            label: self.done.label.clone(),
            parameter: self.done.parameter.clone(),
            choices: self.offer.iter().flat_map(|offer| &offer.choices).map(|choice| choice.label.clone()).collect(),
            taken: self.offer.as_ref().map_or(0, |offer| offer.taken),
            drew: !self.done.fits.is_empty(),
            meaning: self.offer.as_ref().and_then(|offer| match &self.ink[offer.event] {
                Event::Stroke(stroke) => stroke.meaning.taken.clone(),
                _ => None,
            }),
        };
        Snapshot {
            hint,
            can_undo: !self.now.past.is_empty(),
            can_redo: !self.now.future.is_empty(),
            ..Snapshot::of(&mut work)
        }
    }

    /// What the window would show after a command, which is then forgotten. `None` if its build was given up.
    pub fn preview(&mut self, command: &Command) -> Option<Snapshot> {
        self.trying(command, |session, _| (!onlooker::is_given_up()).then(|| session.snapshot()))
    }

    /// The history as it would be after a command, which is then forgotten.
    pub fn finished_after(&mut self, command: &Command) -> Result<(History, Build)> {
        self.trying(command, |session, outcome| outcome.map(|()| session.finished()))
    }

    fn trying<Seen>(&mut self, command: &Command, look: impl FnOnce(&mut Self, Result<()>) -> Seen) -> Seen {
        let kept = (self.now.clone(), self.offer.take(), self.done.clone());
        let outcome = self.command(command);
        let seen = look(self, outcome);
        (self.now, self.offer, self.done) = kept;
        seen
    }

    /// The exact sizes of one thing that is shown, or those between two.
    pub fn measure(&mut self, things: &[Measurable]) -> Result<Measurement> {
        measure(Work::on(&self.now.desk, &mut self.builder, self.view).solid().as_deref(), things)
    }

    /// Whether the gesture at that place in the ink was refused, with nothing since to make it good.
    pub fn is_still_refused(&self, event: usize) -> bool {
        self.now.refusals.iter().any(|refusal| refusal.event == event)
    }

    fn stroke(&mut self, stroke: &Stroke) -> Result<()> {
        let (before, event, member) = (self.now.clone(), self.ink.len() - 1, Member::new(stroke.points()));
        // A reading that means nothing alone may still begin a longer gesture.
        let (mut terminal, choices) = match &stroke.meaning.taken {
            Some(taken) => self.recalled(stroke, taken).map(|choice| (choice.terminal, vec![choice]))?,
            None => self.choices(stroke, &member),
        };
        let (mut outcome, mut offered, mut is_final) = (Ok(()), Vec::new(), false);
        self.done = Done::default();
        self.store(event, || Taken {
            action: Action::Nothing.word().into(),
            reading: terminal.into(),
            ..Taken::default()
        });
        for (place, choice) in choices.iter().enumerate() {
            let taken = self.take(choice, event);
            if !matches!(taken, Ok(false)) {
                // Dashes that have made their line must not begin another.
                terminal = if choice.action == Action::CentreLine { "" } else { choice.terminal };
                is_final = self.is_final(choice.action);
                (outcome, offered) = (taken.map(drop), offered_of(&choices[place..], &self.done));
                break;
            }
        }
        let is_settled = stroke.meaning.taken.is_some();
        self.offer =
            Some(Offer { is_settled, choices: if is_settled { Vec::new() } else { offered }, taken: 0, event });
        if self.run.len() + 1 == MAX_RUN {
            self.run.remove(0);
        }
        let has_built = self.done.parameter.is_some();
        self.run.push(Drawn { event, member, terminal, is_final, has_built, before });
        outcome
    }

    /// Whether what was just done rules out that its stroke is a part of an arrow or an outline.
    fn is_final(&self, action: Action) -> bool {
        matches!(action, Action::Erase | Action::Undo | Action::Redo | Action::CentreLine | Action::Solid)
            || self.done.fits.first().is_some_and(Fit::is_detail)
    }

    /// Whether the choice found something to work on. If so, the stroke at `event` keeps it as its meaning.
    fn take(&mut self, choice: &Choice, event: usize) -> Result<bool> {
        let taken = self.change(choice.from.clone(), Some(choice.action), &choice.strokes, |work| {
            work.is_legacy = choice.is_legacy;
            act(choice.action, &choice.mark, work)
        });
        if let (Event::Stroke(stroke), false) = (&mut self.ink[event], taken == Ok(false)) {
            let mark = choice.mark.stored(&stroke.points(), self.done.fits.first());
            let (action, reading) = (choice.action.word().into(), choice.terminal.into());
            stroke.meaning.taken =
                Some(Taken { action, reading, solid: self.done.solids.first().cloned(), ..mark }.into());
        }
        taken
    }

    /// Gives the stroke at `event` a meaning, unless it has one.
    fn store(&mut self, event: usize, taken: impl FnOnce() -> Taken) {
        if let Event::Stroke(stroke) = &mut self.ink[event] {
            stroke.meaning.taken.get_or_insert_with(|| taken().into());
        }
    }

    /// The one place where the desk changes. One change is one step of undo.
    fn change(
        &mut self,
        mut moment: Moment,
        action: Option<Action>,
        strokes: &[usize],
        alter: impl FnOnce(&mut Work) -> Acted,
    ) -> Result<bool> {
        let mut work = Work { strokes: strokes.to_vec(), ..Work::on(&moment.desk, &mut self.builder, self.view) };
        let done = match alter(&mut work) {
            Ok(None) => return Ok(false),
            Ok(Some(done)) => done,
            Err(error) => {
                let event = self.ink.len().saturating_sub(1);
                moment.refusals.extend(action.map(|action| Refusal { event, action }));
                (self.now, self.done) = (moment, Done::default());
                return Err(error);
            }
        };
        let build = work.build();
        if let Canvas::Chosen(support, frame) = &mut work.desk.canvas {
            match build.plane_of(support) {
                Some(plane) => *frame = frame.laid_on(&plane),
                None => work.desk.canvas = Canvas::Anywhere,
            }
        }
        moment.refusals.retain(|refusal| Some(refusal.action) != action);
        match action {
            Some(Action::Undo) => moment.past.hand_over(&mut moment.desk, &mut moment.future),
            Some(Action::Redo) => moment.future.hand_over(&mut moment.desk, &mut moment.past),
            _ if work.desk != *moment.desk => {
                moment.past.replace(&mut moment.desk, work.desk);
                moment.future = Stack::default();
            }
            _ => {}
        }
        (self.now, self.done) = (moment, done);
        Ok(true)
    }

    fn command(&mut self, command: &Command) -> Result<()> {
        let offer = self.offer.take();
        let (is_legacy, bare) = if let Command::Legacy(bare) = command { (true, &**bare) } else { (false, command) };
        let (action, at) = match bare {
            Command::Undo => (Action::Undo, None),
            Command::Redo => (Action::Redo, None),
            Command::Act { action, at } => {
                (Action::named(action).ok_or_else(|| impossible(format!("`{action}` is not an action")))?, *at)
            }
            Command::Reread(place) => return self.reread(offer, *place),
            _ => {
                return self
                    .change(self.now.clone(), None, &[], |work| edit(command, Dialect::Checked, work).map(Some))
                    .map(drop);
            }
        };
        let mark = Mark::button(at.map(Point2::from));
        self.done = Done::default();
        let alter = |work: &mut Work| {
            work.is_legacy = is_legacy;
            act(action, &mark, work)
        };
        self.change(self.now.clone(), Some(action), &[], alter).map(drop)
    }

    fn reread(&mut self, offer: Option<Offer>, place: usize) -> Result<()> {
        let mut offer = offer
            .filter(|offer| offer.is_settled || place < offer.choices.len())
            .ok_or_else(|| impossible("the last stroke has no such reading".into()))?;
        let taken = offer.choices.get(place).map_or(Ok(true), |choice| self.take(choice, offer.event));
        offer.taken = if taken == Ok(false) { offer.taken } else { place };
        self.offer = Some(offer);
        if taken? { Ok(()) } else { Err(Error::new("read that way, the stroke has nothing to work on")) }
    }
}

fn impossible(cause: String) -> Error {
    Error::new(cause).remedy("Remove the command from the recording.")
}
