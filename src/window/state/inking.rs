//! Ink on the screen: under the pen, waiting for its reading, and settling into its shape.

use crate::geometry::{Point2, rounded};
use crate::history::PlacedSketch;
use crate::ink::{MAX_SAMPLES, Sample, View};
use crate::window::input::pointer::Pointer;
use crate::window::render::{Colour, ScreenShapes};
use std::collections::VecDeque;

const WIDTH: f32 = 2.4;
const SETTLE_SECONDS: f64 = 0.22;

/// The strokes that are not yet curves or features.
#[derive(Default)]
pub struct Inking {
    pub live: Vec<Sample>,
    began: f64,
    /// Each with the view that it was drawn in, so that it stays put if the camera moves.
    waiting: VecDeque<(Vec<Sample>, View)>,
    settling: Vec<Settling>,
}

struct Settling {
    samples: Vec<Sample>,
    view: View,
    /// Where each sample is heading. A gesture's only fade.
    goals: Vec<Point2>,
    began: Option<f64>,
}

impl Inking {
    pub fn extend(&mut self, pointer: &Pointer) {
        if self.live.is_empty() {
            self.began = pointer.seconds;
        }
        // A hundredth of a pixel is finer than any pen, and keeps documents short.
        let at = pointer.at.map(|part| rounded(part, 2));
        if self.live.last().is_none_or(|last| last.at != at) && self.live.len() < MAX_SAMPLES {
            let milliseconds = Some(((pointer.seconds - self.began) * 1000.0).round());
            self.live.push(Sample { at, milliseconds, pressure: pointer.pressure.map(|it| rounded(it, 3)) });
        }
    }

    pub fn wait(&mut self, samples: Vec<Sample>, view: View) {
        self.waiting.push_back((samples, view));
    }

    /// The oldest waiting stroke has been read; `sketch` holds its curves, if it became any.
    pub fn settle(&mut self, sketch: Option<&PlacedSketch>) {
        let Some((samples, view)) = self.waiting.pop_front() else { return };
        let goal = |sample: &Sample| {
            let placed = sketch?;
            let point = view.to_sketch(sample.at, &placed.frame)?;
            // The stroke's own curves are the newest, and a long sketch has no time to ask them all.
            let feet = placed.sketch.elements.iter().rev().take(24).map(|it| it.curve.at(it.curve.nearest(point)));
            feet.min_by(|a, b| (a - point).norm().total_cmp(&(b - point).norm()))
                .map(|foot| view.to_screen(placed.frame.to_model(foot)))
        };
        let samples: Vec<Sample> =
            samples.iter().step_by(samples.len().div_ceil(240)).chain(samples.last()).copied().collect();
        let goals = samples.iter().map(|sample| goal(sample).unwrap_or(sample.at)).collect();
        self.settling.push(Settling { samples, view, goals, began: None });
    }

    /// Whether any ink is still on the move.
    pub fn advance(&mut self, seconds: f64) -> bool {
        self.settling.retain_mut(|ink| seconds - *ink.began.get_or_insert(seconds) < SETTLE_SECONDS);
        !self.settling.is_empty()
    }

    pub fn draw(&self, shapes: &mut ScreenShapes, now: &View, seconds: f64, colour: Colour) {
        draw_ink(shapes, &self.live, |_, at| at, colour);
        for (samples, view) in &self.waiting {
            draw_ink(shapes, samples, |_, at| now.to_screen(view.to_model(at)), colour);
        }
        for ink in &self.settling {
            let share = ((seconds - ink.began.unwrap_or(seconds)) / SETTLE_SECONDS).clamp(0.0, 1.0);
            let place = |index: usize, at: Point2| {
                now.to_screen(ink.view.to_model(at.lerp(&ink.goals[index], 1.0 - (1.0 - share).powi(3))))
            };
            draw_ink(shapes, &ink.samples, place, colour.faded(1.0 - (share * share) as f32));
        }
    }
}

/// `place` takes each sample, by its index and its pixel, to the screen.
pub fn draw_ink(
    shapes: &mut ScreenShapes,
    samples: &[Sample],
    place: impl Fn(usize, Point2) -> Point2,
    colour: Colour,
) {
    let points: Vec<Point2> = samples.iter().enumerate().map(|(index, sample)| place(index, sample.at)).collect();
    let width_at = |index: usize| {
        samples[index].pressure.map_or(WIDTH, |pressure| WIDTH * (0.45 + 1.2 * pressure.clamp(0.0, 1.0) as f32))
    };
    match points[..] {
        [only] => shapes.dot(only, width_at(0) / 2.0, colour),
        _ => shapes.ink(&points, width_at, colour),
    }
}
