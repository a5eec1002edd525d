//! Playing a history back: each feature's ink is drawn again, and then the feature appears.

use crate::history::Feature;
use crate::ink::{Event, Stroke, View};

const SECONDS_A_FEATURE: f64 = 1.3;

/// A replay that is under way.
#[derive(Default)]
pub struct Replay {
    /// From 0 to the number of features. At 2.5, two are built and the third is half drawn.
    pub position: f64,
    pub is_playing: bool,
    /// Each feature's neutral macro commands, once the worker has sent them.
    pub commands: Vec<String>,
    /// Each feature's strokes, with the views that they were drawn in.
    pub ink: Vec<Vec<(Stroke, View)>>,
    /// The features built in the preview that was last asked for, and the feature that the camera is on.
    built: Option<usize>,
    followed: Option<usize>,
    last_tick: Option<f64>,
}

/// A use of the player's buttons or its slider.
#[derive(Clone, Copy)]
pub enum ReplayControl {
    Back,
    Forward,
    PlayOrPause,
    Seek { position: f64, pauses: bool },
}

impl Replay {
    /// `None` where there are no features. They cite `events` by place.
    pub fn of(features: &[Feature], events: &[Event]) -> Option<Self> {
        let as_view = |event: &Event| if let Event::View(view) = event { Some(*view) } else { None };
        let stroke_at = |place: &usize| {
            let Event::Stroke(stroke) = events.get(*place)? else { return None };
            Some((stroke.clone(), events[..*place].iter().rev().find_map(as_view).unwrap_or_default()))
        };
        let ink = features.iter().map(|feature| feature.strokes.iter().filter_map(stroke_at).collect()).collect();
        (!features.is_empty()).then(|| Self { is_playing: true, ink, ..Self::default() })
    }

    /// The feature that is being drawn, or that has just appeared.
    pub fn current(&self) -> usize {
        (self.position.ceil() as usize).saturating_sub(1)
    }

    pub fn control(&mut self, control: ReplayControl) {
        let end = self.ink.len() as f64;
        (self.position, self.is_playing) = match control {
            ReplayControl::Back => ((self.position.ceil() - 1.0).max(0.0), false),
            ReplayControl::Forward => ((self.position.floor() + 1.0).min(end), false),
            ReplayControl::PlayOrPause => (if self.position < end { self.position } else { 0.0 }, !self.is_playing),
            ReplayControl::Seek { position, pauses } => (position, self.is_playing && !pauses),
        };
    }

    /// It `waits` while the kernel works, so that a slow feature is never skipped.
    pub fn advance(&mut self, seconds: f64, waits: bool) {
        let elapsed = self.last_tick.map_or(0.0, |last| seconds - last).min(0.25);
        self.last_tick = self.is_playing.then_some(seconds);
        if self.is_playing && !waits {
            let end = self.ink.len() as f64;
            let strokes = self.ink.get(self.position as usize).map_or(0, Vec::len).clamp(1, 4);
            self.position = (self.position + elapsed / SECONDS_A_FEATURE / (strokes as f64).sqrt()).min(end);
            self.is_playing = self.position < end;
        }
    }

    /// How many features to build, where that has changed.
    pub fn take_built(&mut self) -> Option<usize> {
        Some(self.position as usize).filter(|built| self.built.replace(*built) != Some(*built))
    }

    /// The view that the current feature was drawn in, where the feature has changed.
    pub fn take_view(&mut self) -> Option<View> {
        let current = self.current();
        let is_new = self.followed.replace(current) != Some(current);
        self.ink[current].first().map(|(_, view)| *view).filter(|_| is_new)
    }
}
