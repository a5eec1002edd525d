//! The three views that were sketched by pen, as a document and a journal keep them.

use crate::geometry::{Curve, MAX_LENGTH, Point2};
use serde::{Deserialize, Serialize};

/// In the board's millimetres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BoardLine {
    /// A line's two ends, a circle's centre and radius, or an arc's centre and two ends.
    numbers: Vec<f64>,
    pub is_hidden: bool,
}

impl BoardLine {
    /// `None` unless the numbers are those of a line, a circle or an arc.
    pub fn new(numbers: Vec<f64>, is_hidden: bool) -> Option<Self> {
        Some(Self { numbers, is_hidden }).filter(|line| line.curve().is_some())
    }

    /// `None` for a curve that the board does not draw.
    pub fn of(curve: &Curve, is_hidden: bool) -> Option<Self> {
        let numbers = match curve {
            Curve::Line { start, end } => vec![start.x, start.y, end.x, end.y],
            Curve::Circle { centre, radius } => vec![centre.x, centre.y, *radius],
            Curve::Arc { centre, start, end } => vec![centre.x, centre.y, start.x, start.y, end.x, end.y],
            Curve::Ellipse { .. } | Curve::Conic { .. } | Curve::Spline { .. } => return None,
        };
        Self::new(numbers, is_hidden)
    }

    pub fn numbers(&self) -> &[f64] {
        &self.numbers
    }

    pub fn curve(&self) -> Option<Curve> {
        let point = |place: usize| Point2::new(self.numbers[place], self.numbers[place + 1]);
        match self.numbers[..] {
            _ if !self.numbers.iter().all(|number| number.abs() <= MAX_LENGTH) => None,
            [_, _, radius] if radius > 0.0 => Some(Curve::Circle { centre: point(0), radius }),
            [_, _, _, _] => Some(Curve::Line { start: point(0), end: point(2) }),
            [_, _, _, _, _, _] => Some(Curve::Arc { centre: point(0), start: point(2), end: point(4) }),
            _ => None,
        }
    }
}
