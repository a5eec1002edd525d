//! What the ranking knows of the place where a stroke was drawn. Everything is in pixels.

use super::model::Row;
use crate::geometry::{Frame, Point2, Vector2, turn_between};
use crate::ink::View;

/// How far a check's tip may miss its edge. A tip is made on the move, so it is less exact than a tap.
pub const CHECK_REACH: f64 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Nothing is known: the stroke is read on its own.
    Unknown,
    /// There is no part yet, and nothing to extrude.
    Blank,
    /// A sketch is open, or a plane is chosen for one.
    Sketching,
    /// There is a part, and no sketch is open.
    Modelling,
}

/// How a profile or a face would rise from its plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rise {
    /// This way on the screen.
    Along(Vector2),
    /// Straight at the eye.
    EndOn,
}

impl Rise {
    pub fn of(plane: &Frame, view: &View) -> Self {
        let normal = plane.normal();
        if view.sees_end_on(normal) { Self::EndOn } else { Self::Along(view.screen_vector(normal)) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Nothing,
    Face,
    Edge,
}

/// By default nothing is there.
pub trait Context {
    fn phase(&self) -> Phase;

    /// For the waiting profile, or else the flat face, that holds a pixel.
    fn rise_at(&self, _pixel: Point2) -> Option<Rise> {
        None
    }

    /// What a check's tip would pick, while no sketch is open.
    fn target_at(&self, _pixel: Point2) -> Target {
        Target::Nothing
    }

    /// Whether either end of a stroke would join a loose end of the open sketch.
    fn is_joined(&self, _stroke: &[Point2]) -> bool {
        false
    }

    /// Whether a curved arrow's shaft has a line to turn the sketch about.
    fn has_axis(&self, _shaft: &[Point2]) -> bool {
        false
    }
}

/// A phase, and nothing near the ink.
impl Context for Phase {
    fn phase(&self) -> Phase {
        *self
    }
}

/// What the surroundings say of an arrow from `tail` to `tip`.
pub fn describe_footing(context: &dyn Context, tail: Point2, tip: Point2, row: &mut Row) {
    let phase = context.phase();
    row.flags([Phase::Unknown, Phase::Blank, Phase::Sketching, Phase::Modelling].map(|it| it == phase));
    let rise = context.rise_at(tail);
    let along = |way: Vector2| turn_between(way, tip - tail).cos().powi(8);
    row.numbers(match rise {
        Some(Rise::Along(way)) => [1.0, along(way), 0.0],
        Some(Rise::EndOn) => [1.0, 0.0, along(Vector2::y())],
        None => [0.0; 3],
    });
}
