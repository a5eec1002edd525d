//! What an action needs from the strokes that called for it. Any reading gives all of it, so a
//! grammar can bind any reading to any action.

use crate::geometry::{Point2, bounds};
use crate::ink::recognize::Reading;

/// A button's mark is as big as an ordinary check.
const BUTTON_SIZE: f64 = 40.0;

/// In screen pixels.
#[derive(Clone, Debug)]
pub struct Mark {
    /// The stroke, or an arrow's shaft. Empty for a button.
    pub points: Vec<Point2>,
    pub tail: Point2,
    /// Where it points: an arrow's or a check's tip, a tap, or else its middle. A button may have none.
    pub tip: Option<Point2>,
    pub size: f64,
    /// Whether it could as well be two sides of a profile.
    pub is_check: bool,
    /// Which of its fits on the sketch plane to draw, from the best.
    pub fit: usize,
}

impl Mark {
    pub fn of(points: &[Point2], reading: &Reading) -> Self {
        let [low, high] = bounds(points.iter().copied());
        let plain = Self {
            points: points.to_vec(),
            tail: points[0],
            tip: None,
            size: (high - low).max(),
            is_check: false,
            fit: 0,
        };
        match reading {
            Reading::Arrow { tail, tip } => Self { tail: *tail, tip: Some(*tip), ..plain },
            Reading::CurvedArrow { shaft } => {
                Self { tail: shaft[0], tip: shaft.last().copied(), points: shaft.clone(), ..plain }
            }
            Reading::Check { tip, .. } => Self { tip: Some(*tip), is_check: true, ..plain },
            Reading::Tap { at } => Self { tip: Some(*at), size: BUTTON_SIZE, ..plain },
            Reading::Geometry(figure) if !figure.closed => Self { tip: points.last().copied(), ..plain },
            _ => Self { tip: Some(low.lerp(&high, 0.5)), ..plain },
        }
    }

    /// A shaft, running towards the head that was drawn after it.
    pub fn arrow(shaft: Vec<Point2>, tip: Point2) -> Self {
        Self { points: shaft.clone(), ..Self::of(&shaft, &Reading::Arrow { tail: shaft[0], tip }) }
    }

    pub fn button(at: Option<Point2>) -> Self {
        Self { points: Vec::new(), tail: Point2::origin(), tip: at, size: BUTTON_SIZE, is_check: false, fit: 0 }
    }

    pub fn is_button(&self) -> bool {
        self.points.is_empty()
    }
}
