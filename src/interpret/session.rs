//! Events in, history out. The window and a recording drive the same session, so a drawing replays exactly.

mod written;

use super::actions::act;
use super::commands::edit;
use super::context::reranked;
use super::desk::{Acted, Canvas, Desk, Done, Work};
use super::grammar::{Grammar, MAX_RUN};
use super::mark::{Fit, Mark};
use super::solid_sketch::may_be_solid;
use super::undo::Stack;
use super::vocabulary::{ARROWHEAD, Action, TERMINALS, terminal_of};
use crate::display::{Hint, Measurable, Measurement, Snapshot};
use crate::geometry::Point2;
use crate::history::{Dialect, History};
use crate::ink::recognize::{Reading, arrowhead, read};
use crate::ink::{Command, DrawnSolid, Event, Stroke, Taken, View};
use crate::rebuild::{Build, Builder, measure};
use crate::support::error::{Error, ErrorKind, Result, excerpt};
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
    is_legacy: bool,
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

    /// What the window would show after a command, which is then forgotten.
    pub fn preview(&mut self, command: &Command) -> Snapshot {
        let kept = (self.now.clone(), self.offer.take(), self.done.clone());
        self.command(command).ok();
        let snapshot = self.snapshot();
        (self.now, self.offer, self.done) = kept;
        snapshot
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
        let (before, event) = (self.now.clone(), self.ink.len() - 1);
        // A reading that means nothing alone may still begin a longer gesture.
        let (mut terminal, choices) = match &stroke.meaning.taken {
            Some(taken) => self.recalled(stroke, taken).map(|choice| (choice.terminal, vec![choice]))?,
            None => {
                let readings = read(stroke);
                (terminal_of(&readings[0]), self.choices(stroke, readings))
            }
        };
        let (mut outcome, mut offered) = (Ok(()), Vec::new());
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
        self.run.push(Drawn { event, points: stroke.points(), terminal, before });
        outcome
    }

    /// Longer runs of strokes come first, and then likelier readings.
    fn choices(&mut self, stroke: &Stroke, readings: Vec<Reading>) -> Vec<Choice> {
        let points = stroke.points();
        let head = self.run.last().and_then(|shaft| headed(&shaft.points, stroke)).map(|mark| (ARROWHEAD, mark));
        let (desk, view, builder) = (&self.now.desk, self.view, &mut self.builder);
        let normal_at = |pixel| {
            let (_, mesh) = Work::on(desk, builder, view).part().ok()??;
            Some(mesh.faces[mesh.face_at(&view, pixel)?.0].plane?.normal())
        };
        let own = reranked(readings, desk, &view, (!stroke.meaning.legacy).then_some(normal_at))
            .into_iter()
            .map(|reading| (terminal_of(&reading), Mark::of(&points, &reading)));
        let readings: Vec<(&'static str, Mark)> = head.into_iter().chain(own).collect();
        let run = |last| Vec::from_iter(self.run.iter().map(|drawn| drawn.terminal).chain([last]));
        let actions =
            Vec::from_iter(readings.iter().map(|(terminal, _)| self.grammar.actions_of_endings(&run(*terminal))));
        let mut choices = Vec::new();
        for first in 0..=self.run.len() {
            let earlier = &self.run[first..];
            // A solid is read from the ink itself, so one try serves all the readings.
            let mut is_untried = true;
            for ((terminal, mark), actions) in readings.iter().zip(&actions) {
                let is_worth_trying = |action: &&Action| {
                    **action != Action::Solid || std::mem::take(&mut is_untried) && self.may_be_solid(earlier, &points)
                };
                let choice = |action: &Action| self.choice(stroke, earlier, *action, terminal, mark.clone());
                choices.extend(actions[first].iter().filter(is_worth_trying).map(choice));
            }
        }
        choices
    }

    /// Every ending of a long run comes here after every stroke, and a choice is too dear to make for each.
    fn may_be_solid(&self, earlier: &[Drawn], points: &[Point2]) -> bool {
        let strokes = Vec::from_iter(earlier.iter().map(|drawn| &drawn.points[..]).chain([points]));
        let (event, from) = earlier.first().map_or((self.ink.len() - 1, &self.now), |it| (it.event, &it.before));
        may_be_solid(&strokes, event, &from.desk, self.view)
    }

    /// The one choice for a stroke that says what it was taken for. Neither the recogniser nor the grammar is asked.
    fn recalled(&self, stroke: &Stroke, taken: &Taken) -> Result<Choice> {
        let unfit = |cause: String| Error::new(cause).remedy("Remove `taken`, to have the stroke read afresh.");
        let action = Action::named(&taken.action);
        let action = action.ok_or_else(|| unfit(format!("`{}` is not an action", excerpt(&taken.action))))?;
        let first = self.run.len().checked_sub(taken.joins);
        let first = first.ok_or_else(|| unfit("the strokes that began its gesture are not just before it".into()))?;
        let terminal = TERMINALS.into_iter().find(|word| *word == taken.reading).unwrap_or_default();
        Ok(self.choice(stroke, &self.run[first..], action, terminal, Mark::recalled(&stroke.points(), taken)))
    }

    fn choice(&self, stroke: &Stroke, earlier: &[Drawn], action: Action, terminal: &'static str, mark: Mark) -> Choice {
        Choice {
            action,
            mark: Mark { earlier: earlier.iter().map(|drawn| drawn.points.clone()).collect(), ..mark },
            terminal,
            strokes: earlier.iter().map(|drawn| drawn.event).chain([self.ink.len() - 1]).collect(),
            from: earlier.first().map_or(&self.now, |drawn| &drawn.before).clone(),
            label: action.label().into(),
            is_legacy: stroke.meaning.legacy,
        }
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

/// One choice for each action, and for a stroke that was drawn, one for each of its fits on the plane.
fn offered_of(ranked: &[Choice], Done { fits, solids, .. }: &Done) -> Vec<Choice> {
    let mut choices: Vec<Choice> = Vec::new();
    for choice in ranked {
        if choices.iter().any(|known| known.action == choice.action) {
            continue;
        }
        let as_fit = |fit: &Fit| Choice {
            mark: Mark { fit: Some(fit.clone()), ..choice.mark.clone() },
            label: fit.label.clone(),
            ..choice.clone()
        };
        let as_solid = |solid: &DrawnSolid| Choice {
            mark: Mark { solid: Some(solid.clone()), ..choice.mark.clone() },
            label: solid.noun().into(),
            ..choice.clone()
        };
        match choice.action {
            Action::Solid => choices.extend(solids.iter().map(as_solid)),
            Action::Draw if !solids.is_empty() => {
                choices.push(Choice { label: "Flat sketch".into(), ..choice.clone() })
            }
            _ if !solids.is_empty() => {}
            Action::Draw if !fits.is_empty() => choices.extend(fits.iter().map(as_fit)),
            _ => choices.push(choice.clone()),
        }
    }
    choices
}
