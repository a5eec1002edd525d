//! Events in, history out. The window and a recording drive the same session, so a drawing replays exactly.

use super::actions::act;
use super::commands::edit;
use super::context::reranked;
use super::desk::{Acted, Canvas, Desk, Done, Work};
use super::grammar::{Grammar, MAX_RUN};
use super::mark::Mark;
use super::undo::Stack;
use super::vocabulary::{ARROWHEAD, Action, terminal_of};
use crate::display::{Hint, Snapshot};
use crate::geometry::Point2;
use crate::history::{Dialect, History};
use crate::ink::recognize::{Reading, arrowhead, read};
use crate::ink::{Command, Event, Stroke, View};
use crate::rebuild::{Build, Builder};
use crate::support::error::{Error, ErrorKind, Result};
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

struct Drawn {
    event: usize,
    points: Vec<Point2>,
    terminal: &'static str,
    before: Moment,
}

/// One way to take a stroke, alone or with those before it.
#[derive(Clone)]
struct Choice {
    action: Action,
    mark: Mark,
    terminal: &'static str,
    strokes: Vec<usize>,
    from: Moment,
    label: String,
}

struct Offer {
    choices: Vec<Choice>,
    taken: usize,
}

impl Session {
    /// Builds the history as it was saved, so that its references are resolved before any edit.
    pub fn new(history: History, grammar: Grammar) -> Self {
        Self::with_builder(history, grammar, Builder::default())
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
        }
    }

    /// An event that fails changes nothing, but stays in the ink like any other.
    pub fn apply(&mut self, event: Event) -> Result<()> {
        self.ink.push(event.clone());
        let outcome = match event {
            Event::View(view) => {
                if view != self.view {
                    self.run.clear();
                }
                self.view = view;
                Ok(())
            }
            Event::Stroke(stroke) => self.stroke(&stroke),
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

    /// What the window shows now.
    pub fn snapshot(&mut self) -> Snapshot {
        let mut work =
            Work { desk: (*self.now.desk).clone(), builder: &mut self.builder, view: self.view, strokes: Vec::new() };
        let hint = Hint {
            label: self.done.label.clone(),
            parameter: self.done.parameter.clone(),
            choices: self.offer.iter().flat_map(|offer| &offer.choices).map(|choice| choice.label.clone()).collect(),
            taken: self.offer.as_ref().map_or(0, |offer| offer.taken),
            drew: !self.done.fits.is_empty(),
        };
        Snapshot {
            hint,
            can_undo: !self.now.past.is_empty(),
            can_redo: !self.now.future.is_empty(),
            ..Snapshot::of(&mut work)
        }
    }

    /// What the window would show after a command, which is then forgotten.
    pub fn preview(&mut self, command: &Command) -> Snapshot {
        let kept = (self.now.clone(), self.offer.take(), self.done.clone());
        self.command(command).ok();
        let snapshot = self.snapshot();
        (self.now, self.offer, self.done) = kept;
        snapshot
    }

    /// Whether the gesture at that place in the ink was refused, with nothing since to make it good.
    pub fn is_still_refused(&self, event: usize) -> bool {
        self.now.refusals.iter().any(|refusal| refusal.event == event)
    }

    fn stroke(&mut self, stroke: &Stroke) -> Result<()> {
        let before = self.now.clone();
        let readings = read(stroke);
        // A reading that means nothing alone may still begin a longer gesture.
        let mut terminal = terminal_of(&readings[0]);
        let choices = self.choices(stroke, readings);
        let mut outcome = Ok(());
        (self.offer, self.done) = (None, Done::default());
        for (place, choice) in choices.iter().enumerate() {
            let taken = self.take(choice);
            if !matches!(taken, Ok(false)) {
                (outcome, terminal) = (taken.map(drop), choice.terminal);
                self.offer = Some(Offer::of(&choices[place..], &self.done.fits));
                break;
            }
        }
        if self.run.len() + 1 == MAX_RUN {
            self.run.remove(0);
        }
        self.run.push(Drawn { event: self.ink.len() - 1, points: stroke.points(), terminal, before });
        outcome
    }

    /// Longer runs of strokes come first, and then likelier readings.
    fn choices(&self, stroke: &Stroke, readings: Vec<Reading>) -> Vec<Choice> {
        let points = stroke.points();
        let head = self.run.last().and_then(|shaft| headed(&shaft.points, stroke)).map(|mark| (ARROWHEAD, mark));
        let own = reranked(readings, &self.now.desk, &self.view)
            .into_iter()
            .map(|reading| (terminal_of(&reading), Mark::of(&points, &reading)));
        let readings: Vec<(&'static str, Mark)> = head.into_iter().chain(own).collect();
        let mut choices = Vec::new();
        for first in 0..=self.run.len() {
            let earlier = &self.run[first..];
            for (terminal, mark) in &readings {
                let run: Vec<&str> = earlier.iter().map(|drawn| drawn.terminal).chain([*terminal]).collect();
                choices.extend(self.grammar.actions(&run).into_iter().map(|action| Choice {
                    action,
                    mark: mark.clone(),
                    terminal,
                    strokes: earlier.iter().map(|drawn| drawn.event).chain([self.ink.len() - 1]).collect(),
                    from: earlier.first().map_or(&self.now, |drawn| &drawn.before).clone(),
                    label: action.label().into(),
                }));
            }
        }
        choices
    }

    /// Whether the choice found something to work on.
    fn take(&mut self, choice: &Choice) -> Result<bool> {
        self.change(choice.from.clone(), Some(choice.action), &choice.strokes, |work| {
            act(choice.action, &choice.mark, work)
        })
    }

    /// The one place where the desk changes. One change is one step of undo.
    fn change(
        &mut self,
        mut moment: Moment,
        action: Option<Action>,
        strokes: &[usize],
        alter: impl FnOnce(&mut Work) -> Acted,
    ) -> Result<bool> {
        let mut work = Work {
            desk: (*moment.desk).clone(),
            builder: &mut self.builder,
            view: self.view,
            strokes: strokes.to_vec(),
        };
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
        let (action, at) = match command {
            Command::Undo => (Action::Undo, None),
            Command::Redo => (Action::Redo, None),
            Command::Act { action, at } => {
                (Action::named(action).ok_or_else(|| impossible(format!("`{action}` is not an action")))?, *at)
            }
            Command::Reread(place) => {
                let mut offer = offer
                    .filter(|offer| *place < offer.choices.len())
                    .ok_or_else(|| impossible("the last stroke has no such reading".into()))?;
                let taken = self.take(&offer.choices[*place]);
                offer.taken = if taken == Ok(false) { offer.taken } else { *place };
                self.offer = Some(offer);
                return if taken? {
                    Ok(())
                } else {
                    Err(Error::new("read that way, the stroke has nothing to work on"))
                };
            }
            _ => {
                return self
                    .change(self.now.clone(), None, &[], |work| edit(command, Dialect::Checked, work).map(Some))
                    .map(drop);
            }
        };
        let mark = Mark::button(at.map(Point2::from));
        self.done = Done::default();
        self.change(self.now.clone(), Some(action), &[], |work| act(action, &mark, work)).map(drop)
    }
}

fn impossible(cause: String) -> Error {
    Error::new(cause).remedy("Remove the command from the recording.")
}

/// The arrow that a stroke makes of the one before it, if it is a head at either of its ends.
fn headed(shaft: &[Point2], stroke: &Stroke) -> Option<Mark> {
    let backwards = shaft.iter().rev().copied().collect();
    [shaft.to_vec(), backwards].into_iter().find_map(|shaft: Vec<Point2>| {
        // A curved shaft points along its last stretch, not along its chord.
        let end = *shaft.last()?;
        let tip = [shaft[0], shaft[shaft.len() * 2 / 3]].into_iter().find_map(|from| arrowhead(from, end, stroke))?;
        Some(Mark::arrow(shaft, tip))
    })
}

impl Offer {
    /// One choice for each action, and for a stroke that was drawn, one for each of its fits on the plane.
    fn of(ranked: &[Choice], fits: &[String]) -> Self {
        let mut choices: Vec<Choice> = Vec::new();
        for choice in ranked {
            if choices.iter().any(|known| known.action == choice.action) {
                continue;
            }
            let as_fit = |(fit, label): (usize, &String)| Choice {
                mark: Mark { fit, ..choice.mark.clone() },
                label: label.clone(),
                ..choice.clone()
            };
            match choice.action {
                Action::Draw if !fits.is_empty() => choices.extend(fits.iter().enumerate().map(as_fit)),
                _ => choices.push(choice.clone()),
            }
        }
        Self { choices, taken: 0 }
    }
}
