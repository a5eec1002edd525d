//! Ink on the screen: under the pen, waiting for its reading, and settling into its shape.

use crate::geometry::{Curve, Frame, Point2, rounded};
use crate::history::PlacedSketch;
use crate::ink::recognize::{Figure, arrow};
use crate::ink::{MAX_SAMPLES, Sample, Stroke, View};
use crate::window::input::pointer::Pointer;
use crate::window::render::{Colour, Palette, ScreenShapes};
use std::collections::VecDeque;

const WIDTH: f32 = 2.4;
const SETTLE_SECONDS: f64 = 0.22;
/// A curve settles as a line of so many pieces.
const SETTLING_PIECES: u8 = 32;

/// The strokes that are not yet curves or features.
#[derive(Default)]
pub struct Inking {
    pub live: Vec<Sample>,
    began: f64,
    waiting: VecDeque<WaitingInk>,
    /// The last few strokes that no other event has come between, and the number of the last one's.
    run: (Vec<Vec<Point2>>, usize),
    settling: Vec<Settling>,
}

/// A stroke, or a tool's shape, that the worker has yet to answer.
pub struct WaitingInk {
    /// The number of its event.
    pub event: usize,
    /// The view that it was drawn in, so that it stays put if the camera moves.
    pub view: View,
    /// The strokes just before it, with which it may make an arrow.
    pub run: Vec<Vec<Point2>>,
    stroke: Option<Stroke>,
    is_read: bool,
    /// What is shown in place of the stroke.
    shape: Option<CleanShape>,
}

/// Curves as they were fitted, before any snap or constraint.
pub struct CleanShape {
    pub frame: Frame,
    pub figure: Figure,
}

/// What the window makes of a stroke by itself.
pub enum FirstReading {
    Shape(CleanShape),
    /// It may be a gesture or a number, together with so many strokes before it.
    Ink {
        joins: usize,
    },
}

struct Settling {
    samples: Vec<Sample>,
    view: View,
    /// Where each sample is heading. A gesture's only fade.
    goals: Vec<Point2>,
    was_clean: bool,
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

    pub fn wait(&mut self, event: usize, view: View, stroke: Stroke) {
        let (mut run, last) = std::mem::take(&mut self.run);
        run.drain(..run.len().saturating_sub(if event == last + 1 { arrow::MOST_STROKES - 1 } else { 0 }));
        self.run = (run.iter().cloned().chain([stroke.points()]).collect(), event);
        self.waiting.push_back(WaitingInk { event, view, run, stroke: Some(stroke), is_read: false, shape: None });
    }

    pub fn wait_as(&mut self, event: usize, view: View, shape: CleanShape) {
        let (run, stroke) = Default::default();
        self.waiting.push_back(WaitingInk { event, view, run, stroke, is_read: true, shape: Some(shape) });
    }

    /// The oldest stroke that has had no first reading.
    pub fn unread(&self) -> Option<(&WaitingInk, &Stroke)> {
        self.waiting.iter().filter(|ink| !ink.is_read).find_map(|ink| Some((ink, ink.stroke.as_ref()?)))
    }

    /// Gives that stroke its reading.
    pub fn read_as(&mut self, reading: FirstReading) {
        let Some(place) = self.waiting.iter().position(|ink| !ink.is_read) else { return };
        self.waiting[place].is_read = true;
        match reading {
            FirstReading::Shape(shape) => self.waiting[place].shape = Some(shape),
            FirstReading::Ink { joins } => {
                self.waiting.range_mut(place.saturating_sub(joins)..place).for_each(|ink| ink.shape = None)
            }
        }
    }

    /// For strokes that have turned out to be a number.
    pub fn keep_as_ink(&mut self, strokes: &[Stroke]) {
        let among = self.waiting.iter_mut().filter(|ink| ink.stroke.as_ref().is_some_and(|it| strokes.contains(it)));
        among.for_each(|ink| (ink.is_read, ink.shape) = (true, None));
    }

    /// The shapes that wait ahead of an event, since the last stroke that is none. The oldest is first.
    pub fn shapes_just_before(&self, event: usize) -> Vec<&CleanShape> {
        let earlier = self.waiting.iter().rev().filter(|ink| ink.event < event);
        let mut shapes = Vec::from_iter(earlier.map_while(|ink| ink.shape.as_ref()));
        shapes.reverse();
        shapes
    }

    /// The events up to this number have been answered. `sketch` holds the last one's curves, if it made any.
    pub fn settle(&mut self, event: usize, sketch: Option<&PlacedSketch>) {
        while let Some(WaitingInk { view, stroke, shape, .. }) = self.waiting.pop_front_if(|ink| ink.event <= event) {
            let goal = |sample: &Sample| {
                let placed = sketch?;
                let point = view.to_sketch(sample.at, &placed.frame)?;
                // The stroke's own curves are the newest, and a long sketch has no time to ask them all.
                let feet = placed.sketch.elements.iter().rev().take(24).map(|it| it.curve.at(it.curve.nearest(point)));
                feet.min_by(|a, b| (a - point).norm().total_cmp(&(b - point).norm()))
                    .map(|foot| view.to_screen(placed.frame.to_model(foot)))
            };
            let lines = match &shape {
                Some(shape) => shape.figure.curves.iter().map(|curve| samples_of(curve, &shape.frame, &view)).collect(),
                None => Vec::from_iter(stroke.as_ref().map(thinned)),
            };
            for samples in lines {
                let goals = samples.iter().map(|sample| goal(sample).unwrap_or(sample.at)).collect();
                self.settling.push(Settling { samples, view, goals, was_clean: shape.is_some(), began: None });
            }
        }
    }

    /// Whether any ink is still on the move.
    pub fn advance(&mut self, seconds: f64) -> bool {
        self.settling.retain_mut(|ink| seconds - *ink.began.get_or_insert(seconds) < SETTLE_SECONDS);
        !self.settling.is_empty()
    }

    /// All but what is under the pen.
    pub fn draw(&self, shapes: &mut ScreenShapes, now: &View, seconds: f64, palette: &Palette) {
        for WaitingInk { view, stroke, shape, .. } in &self.waiting {
            if let Some(CleanShape { frame, figure }) = shape {
                for points in figure.curves.iter().map(Curve::polyline) {
                    let pixels = Vec::from_iter(points.into_iter().map(|point| now.to_screen(frame.to_model(point))));
                    shapes.line(&pixels, WIDTH, palette.accent);
                }
            } else if let Some(stroke) = stroke {
                draw_ink(shapes, stroke.samples(), |_, at| now.to_screen(view.to_model(at)), palette.ink);
            }
        }
        for ink in &self.settling {
            let share = ((seconds - ink.began.unwrap_or(seconds)) / SETTLE_SECONDS).clamp(0.0, 1.0);
            let place = |index: usize, at: Point2| {
                now.to_screen(ink.view.to_model(at.lerp(&ink.goals[index], 1.0 - (1.0 - share).powi(3))))
            };
            let colour = if ink.was_clean { palette.accent } else { palette.ink };
            draw_ink(shapes, &ink.samples, place, colour.faded(1.0 - (share * share) as f32));
        }
    }
}

fn thinned(stroke: &Stroke) -> Vec<Sample> {
    let samples = stroke.samples();
    samples.iter().step_by(samples.len().div_ceil(240)).chain(samples.last()).copied().collect()
}

fn samples_of(curve: &Curve, frame: &Frame, view: &View) -> Vec<Sample> {
    let points = (0..=SETTLING_PIECES).map(|piece| curve.at(f64::from(piece) / f64::from(SETTLING_PIECES)));
    points.map(|point| view.to_screen(frame.to_model(point)).into()).collect()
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
