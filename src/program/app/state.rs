//! Everything that the window knows, apart from the window itself, and what it does with the worker's answers.

use super::Launch;
use super::canvas::Canvas;
use super::engine::{Answer, Engine};
use super::files::{Files, Leave};
use super::inking::Inking;
use super::journal::{Entry, Journal};
use super::origin::Origin;
use super::orphan::Orphan;
use super::panels::Panels;
use super::preferences::Preferences;
use super::protocol::Request;
use super::replay::Replay;
use super::three_views::ThreeViews;
use super::viewport::Viewport;
use crate::display::{Snapshot, default_plane};
use crate::formats::read_grammar_and_text;
use crate::geometry::{Frame, Point2, Point3, bounds};
use crate::history::Operation;
use crate::ink::{Command, Event, View};
use crate::program::render::{Camera, Palette};
use crate::support::error::Result;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

pub struct App {
    pub engine: Engine,
    pub journal: Journal,
    pub home: PathBuf,
    pub preferences: Preferences,
    pub desktop_is_dark: bool,
    /// What is shown, which during a drag or a replay is a preview.
    pub snapshot: Snapshot,
    pub viewport: Viewport,
    pub canvas: Canvas,
    pub inking: Inking,
    pub files: Files,
    pub panels: Panels,
    pub replay: Option<Replay>,
    pub origin: Option<Origin>,
    pub three_views: ThreeViews,
    /// The view that the session last heard of.
    pub told_view: Option<View>,
    pub seconds: f64,
    pub has_quit: bool,
}

impl App {
    /// `wake` is called from another thread when [`Self::hear`] has something to do.
    pub fn new(launch: Launch, home: PathBuf, wake: Arc<dyn Fn() + Send + Sync>) -> Result<Self> {
        let grammar = launch.grammar.as_deref().map(read_grammar_and_text).transpose()?.map(|(_, text)| text);
        let preferences = Preferences::load(&home);
        let mut app = Self {
            engine: Engine::start(grammar, launch.time_limit, wake)?,
            journal: Journal::new(home.join("unsaved")),
            files: Files::new(Orphan::newest_in(&home.join("unsaved")), launch.replays),
            panels: Panels::new(!preferences.has_seen_sheet && launch.file.is_none()),
            home,
            preferences,
            desktop_is_dark: false,
            snapshot: Snapshot::default(),
            viewport: Viewport::default(),
            canvas: Canvas::default(),
            inking: Inking::default(),
            replay: None,
            origin: None,
            three_views: ThreeViews::default(),
            told_view: None,
            seconds: 0.0,
            has_quit: false,
        };
        launch.file.into_iter().for_each(|file| app.leave(Leave::Open(file)));
        Ok(app)
    }

    pub fn palette(&self) -> &'static Palette {
        if self.preferences.dark.unwrap_or(self.desktop_is_dark) { &Palette::DARK } else { &Palette::LIGHT }
    }

    pub fn prefer(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        self.preferences.store(&self.home);
    }

    /// Journals an event and hands it to the session, after the view that it was made in.
    pub fn send(&mut self, event: Event) {
        // While another part is opening, an edit would land in the wrong one.
        if self.files.is_opening() {
            return self.inking.settle(None);
        }
        self.replay = None;
        let view = self.viewport.view();
        if event.uses_view() && self.told_view.replace(view) != Some(view) {
            self.record(Event::View(view));
        }
        self.record(event);
    }

    pub fn record(&mut self, event: Event) {
        let outcome = self.journal.record(&Entry::Event(event.clone()));
        self.check_journal(outcome);
        self.engine.ask(Request::Apply(event));
    }

    pub(super) fn check_journal(&mut self, outcome: std::io::Result<()>) {
        if let Err(fault) = outcome {
            self.panels.complain(format!("Your work is not being backed up: {}. Save it soon.", fault.kind()));
        }
    }

    pub fn command(&mut self, command: Command) {
        match command {
            Command::Undo | Command::Redo if self.three_views.is_open => self.step_board(command == Command::Undo),
            _ if self.three_views.is_open => {}
            _ => self.send(Event::Command(command)),
        }
    }

    pub fn act(&mut self, action: &str, at: Option<Point2>) {
        self.command(Command::Act { action: action.into(), at: at.map(Into::into) });
    }

    /// Takes in the worker's answers, and says whether there were any.
    pub fn hear(&mut self) -> bool {
        let mut heard = false;
        while let Some(answer) = self.engine.poll(Duration::ZERO) {
            self.take(answer);
            heard = true;
        }
        heard
    }

    pub fn take(&mut self, Answer { request, snapshot, outcome }: Answer) {
        let before = snapshot.map(|snapshot| std::mem::replace(&mut self.snapshot, snapshot));
        if before.as_ref().is_some_and(|before| before.sketch != self.snapshot.sketch) {
            self.canvas.items.clear();
        }
        self.canvas.refresh(&self.snapshot);
        match request {
            Request::Apply(Event::View(_)) | Request::Preview(_) => {}
            Request::Apply(event) => {
                self.files.note_history(&self.snapshot.history);
                self.panels.complaint = outcome.err().map(|error| super::panels::sentence(&error));
                self.applied(&event, before.unwrap_or_default());
            }
            Request::Macro => self.replay_macro(outcome),
            Request::Views => self.views_drawn(outcome),
            Request::Open(..) => self.opened(outcome),
            Request::Save(saving) => self.saved(saving, outcome),
            Request::Start { .. } => {
                outcome.err().into_iter().for_each(|error| self.panels.complain(super::panels::sentence(&error)))
            }
        }
    }

    fn applied(&mut self, event: &Event, before: Snapshot) {
        match event {
            Event::Stroke(stroke) => {
                self.inking.settle(self.snapshot.open_sketch().filter(|_| self.snapshot.hint.drew));
                self.panels.hint.show(Some(bounds(stroke.points())), self.seconds);
            }
            Event::Command(Command::Reread(_) | Command::Set { .. }) => self.panels.hint.renew(self.seconds),
            Event::Command(Command::Reopen { .. }) => {
                self.panels.hint.hide();
                self.look_at_sketch();
            }
            Event::Command(Command::Sketch(crate::ink::SketchEdit::Dimension { scale: true, .. })) => self.fit(),
            Event::Command(Command::Act { .. } | Command::Add { .. }) => self.panels.hint.show(None, self.seconds),
            _ => self.panels.hint.hide(),
        }
        if matches!(event, Event::Command(Command::Add { .. })) && self.panels.complaint.is_none() {
            self.panels.chosen =
                self.snapshot.history.features[..self.snapshot.states.len()].last().map(|feature| feature.name.clone());
        }
        // From straight above, a first extrusion looks just like its sketch.
        let view = self.viewport.view();
        let was_end_on = before.frame.is_some_and(|frame| frame.normal().dot(&view.toward_eye).abs() > 0.99);
        if before.is_reopened && !self.snapshot.is_reopened && self.snapshot.mesh.is_some() {
            self.look_isometric();
        } else if was_end_on && before.mesh.is_none() && self.snapshot.mesh.is_some() && self.inking.live.is_empty() {
            let pivot = self.pivot();
            let mut tilted = self.viewport.goal().isometric();
            tilted.target = pivot;
            tilted.pan(view.to_screen(pivot) - Point2::from(view.size) / 2.0);
            self.viewport.glide_to(tilted);
        }
    }

    /// The plane that the next stroke is likeliest to land on.
    pub fn drawing_frame(&self) -> Frame {
        self.snapshot.frame.unwrap_or_else(|| default_plane(&self.viewport.view()).frame())
    }

    /// The solid's points and the open sketch's; with no solid, every sketch's.
    pub fn extent(&self) -> Vec<Point3> {
        let Snapshot { mesh, history, sketch, .. } = &self.snapshot;
        let shown = history.features.iter().filter(|feature| mesh.is_none() || sketch.as_ref() == Some(&feature.name));
        let sketches = shown
            .filter_map(|feature| if let Operation::Sketch(placed) = &feature.operation { Some(placed) } else { None });
        let curves = sketches
            .flat_map(|placed| placed.sketch.elements.iter().flat_map(|element| placed.in_model(&element.curve)));
        mesh.iter().flat_map(|mesh| mesh.points()).chain(curves).collect()
    }

    /// What an orbit turns about: the part's middle while that is on the screen, and otherwise the screen's.
    pub fn pivot(&self) -> Point3 {
        let view = self.viewport.view();
        let middle = self.snapshot.mesh.as_ref().map(|mesh| mesh.bounds()).map(|[low, high]| low.lerp(&high, 0.5));
        middle
            .filter(|middle| (0..2).all(|axis| (0.0..view.size[axis]).contains(&view.to_screen(*middle)[axis])))
            .unwrap_or(view.target)
    }

    pub fn fit(&mut self) {
        self.fit_from(self.viewport.goal());
    }

    pub fn look_at_sketch(&mut self) {
        self.fit_from(self.viewport.goal().facing(self.drawing_frame().normal()));
    }

    pub fn look_isometric(&mut self) {
        self.fit_from(self.viewport.goal().isometric());
    }

    pub fn fit_from(&mut self, camera: Camera) {
        match self.three_views.is_open {
            true => self.viewport.glide_to(Camera::default()),
            false => self.viewport.fit(camera, &self.extent(), self.pane_width()),
        }
    }
}
