//! Playing a history back: each feature's ink is drawn again, and then the feature appears.

use super::inking::draw_ink;
use super::protocol::{Outcome, Request};
use super::state::App;
use crate::geometry::{Frame, Point2};
use crate::history::Operation;
use crate::ink::{Command, Event, Stroke, View};
use crate::program::render::{Camera, Scene};
use crate::support::error::Result;

const SECONDS_A_FEATURE: f64 = 1.3;
/// Ink is drawn in this part of a feature's time. Before it, the camera glides to where the ink was drawn.
const INKING: [f64; 2] = [0.25, 0.9];

pub struct Replay {
    /// From 0 to the number of features. At 2.5, two are built and the third is half drawn.
    pub position: f64,
    pub is_playing: bool,
    /// Each feature's neutral macro commands, once the worker has sent them.
    pub commands: Vec<String>,
    ink: Vec<Vec<(Stroke, View)>>,
    /// The features built in the preview that was last asked for, and the feature that the camera is on.
    built: Option<usize>,
    followed: Option<usize>,
    last_tick: Option<f64>,
}

impl Replay {
    pub fn length(&self) -> usize {
        self.ink.len()
    }

    /// The feature that is being drawn, or that has just appeared.
    pub fn current(&self) -> usize {
        (self.position.ceil() as usize).saturating_sub(1)
    }

    pub fn step(&mut self, forward: bool) {
        let position = if forward { self.position.floor() + 1.0 } else { self.position.ceil() - 1.0 };
        (self.position, self.is_playing) = (position.clamp(0.0, self.length() as f64), false);
    }

    pub fn toggle(&mut self) {
        if self.position >= self.length() as f64 {
            self.position = 0.0;
        }
        self.is_playing = !self.is_playing;
    }
}

impl App {
    pub fn start_replay(&mut self) {
        let ink = self.engine.ink();
        let stroke_at = |place: &usize| {
            let Event::Stroke(stroke) = ink.get(*place)? else { return None };
            let view = ink[..*place]
                .iter()
                .rev()
                .find_map(|event| if let Event::View(view) = event { Some(*view) } else { None });
            Some((stroke.clone(), view.unwrap_or_default()))
        };
        let ink: Vec<Vec<_>> = self
            .snapshot
            .history
            .features
            .iter()
            .map(|feature| feature.strokes.iter().filter_map(stroke_at).collect())
            .collect();
        if !ink.is_empty() {
            self.replay = Some(Replay {
                position: 0.0,
                is_playing: true,
                commands: Vec::new(),
                ink,
                built: None,
                followed: None,
                last_tick: None,
            });
            self.panels.forget_part();
            self.engine.ask(Request::Macro);
        }
    }

    pub fn end_replay(&mut self) {
        self.replay = None;
        self.engine.preview(None);
    }

    pub(super) fn replay_macro(&mut self, outcome: Result<Outcome>) {
        if let (Some(replay), Ok(Outcome::Macro(commands))) = (&mut self.replay, outcome) {
            replay.commands = commands;
        }
    }

    /// Whether it is playing.
    pub fn advance_replay(&mut self) -> bool {
        let Some(replay) = &mut self.replay else { return false };
        let elapsed = replay.last_tick.map_or(0.0, |last| self.seconds - last);
        replay.last_tick = replay.is_playing.then_some(self.seconds);
        // It waits for the kernel, so that a slow feature is never skipped.
        if replay.is_playing && self.engine.busy().is_none() {
            let strokes = replay.ink.get(replay.position as usize).map_or(0, Vec::len).clamp(1, 4);
            replay.position = (replay.position + elapsed.min(0.25) / SECONDS_A_FEATURE / (strokes as f64).sqrt())
                .min(replay.length() as f64);
            replay.is_playing = replay.position < replay.length() as f64;
        }
        let built = replay.position as usize;
        if replay.built.replace(built) != Some(built) {
            self.engine.preview(Some(Command::RollBack(Some(built))));
        }
        let current = replay.current();
        if replay.followed.replace(current) != Some(current)
            && let Some((_, view)) = replay.ink[current].first()
        {
            self.viewport.glide_to(Camera::of(view));
        }
        replay.is_playing
    }

    /// The ink of the feature that is under way or, for a sketch that has none, its curves.
    pub fn draw_replay(&self, scene: &mut Scene) {
        let Some(replay) = self.replay.as_ref().filter(|replay| replay.position.fract() > 0.0) else { return };
        let share = ((replay.position.fract() - INKING[0]) / (INKING[1] - INKING[0])).clamp(0.0, 1.0);
        let placed =
            self.snapshot.history.features.get(replay.current()).and_then(|feature| match &feature.operation {
                Operation::Sketch(placed) => Some(placed),
                _ => None,
            });
        let (now, strokes) = (scene.view, &replay.ink[replay.current()]);
        let mut left =
            (share * strokes.iter().map(|(stroke, _)| stroke.samples().len()).sum::<usize>() as f64) as usize;
        for (stroke, view) in strokes {
            let on = |frame: &Frame, at: Point2| view.to_sketch(at, frame).map(|point| frame.to_model(point));
            let place = |_, at| {
                now.to_screen(placed.and_then(|placed| on(&placed.frame, at)).unwrap_or_else(|| view.to_model(at)))
            };
            let count = left.min(stroke.samples().len());
            draw_ink(&mut scene.over, &stroke.samples()[..count], place, scene.palette.ink);
            left -= count;
        }
        if let Some(placed) = placed.filter(|_| strokes.is_empty()) {
            let points: Vec<Vec<Point2>> = placed
                .sketch
                .profile()
                .map(|it| placed.in_model(&it.curve).into_iter().map(|at| now.to_screen(at)).collect())
                .collect();
            points[..(share * points.len() as f64).ceil() as usize]
                .iter()
                .for_each(|curve| scene.over.line(curve, 2.0, scene.palette.accent));
        }
    }
}
