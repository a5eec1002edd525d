//! What an action needs from the strokes that called for it. Any reading gives all of it, so a
//! grammar can bind any reading to any action.

use crate::geometry::{Point2, bounds};
use crate::ink::recognize::{Figure, Reading};
use crate::ink::{DrawnSolid, Taken};

/// A button's mark is as big as an ordinary check.
const BUTTON_SIZE: f64 = 40.0;

/// In screen pixels.
#[derive(Clone, Debug, Default)]
pub struct Mark {
    /// The stroke, or an arrow's shaft. Empty for a button.
    pub points: Vec<Point2>,
    pub tail: Point2,
    /// Where it points: an arrow's or a check's tip, a tap, or else its middle. A button may have none.
    pub tip: Option<Point2>,
    pub size: f64,
    /// Whether it could as well be two sides of a profile.
    pub is_check: bool,
    /// What to draw, where that is settled already.
    pub fit: Option<Fit>,
    /// Likewise the solid to make of its edges.
    pub solid: Option<DrawnSolid>,
    /// The strokes before this one in its gesture.
    pub earlier: Vec<Vec<Point2>>,
}

/// One way to draw a stroke.
#[derive(Clone, Debug)]
pub struct Fit {
    pub label: String,
    /// On the sketch's plane.
    pub figure: Figure,
    /// Whether to add it even where it could refine a curve or round a corner.
    pub as_drawn: bool,
}

impl Fit {
    /// The label of a stroke that went over curves again.
    pub const REFINED: &str = "Refined";

    /// Whether it rounded a corner or lengthened a centre line.
    pub fn is_detail(&self) -> bool {
        !self.as_drawn && self.label != Self::REFINED
    }
}

impl Mark {
    pub fn of(points: &[Point2], reading: &Reading) -> Self {
        let [low, high] = bounds(points.iter().copied());
        let plain = Self { points: points.to_vec(), tail: points[0], size: (high - low).max(), ..Self::default() };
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

    pub fn button(at: Option<Point2>) -> Self {
        Self { tip: at, size: BUTTON_SIZE, ..Self::default() }
    }

    /// The mark that a stored stroke was taken for.
    pub fn recalled(points: &[Point2], taken: &Taken) -> Self {
        let Taken { tail, tip, size, is_check, as_drawn, .. } = *taken;
        let fit = taken.figure.clone().map(|figure| Fit { label: figure.to_string(), figure, as_drawn });
        let points = if taken.shaft.is_empty() { points.to_vec() } else { taken.shaft.clone() };
        Self { points, tail, tip, size, is_check, fit, solid: taken.solid.clone(), earlier: Vec::new() }
    }

    /// What [`Self::recalled`] needs. `points` are the stroke's own.
    pub fn stored(&self, points: &[Point2], drawn: Option<&Fit>) -> Taken {
        let Self { tail, tip, size, is_check, .. } = *self;
        let shaft = if self.points == points { Vec::new() } else { self.points.clone() };
        let (figure, as_drawn) = (drawn.map(|fit| fit.figure.clone()), drawn.is_some_and(|fit| fit.as_drawn));
        Taken { tail, tip, size, is_check, shaft, figure, as_drawn, joins: self.earlier.len(), ..Taken::default() }
    }

    pub fn is_button(&self) -> bool {
        self.points.is_empty()
    }
}
