//! What a stroke may mean, taken on its own.

use crate::geometry::{Curve, Point2, Vector2};
use serde::{Deserialize, Serialize};

/// A stroke as geometry: curves in drawing order, each sharing an end with the next.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub curves: Vec<Curve>,
    pub closed: bool,
}

/// The way that a check's tip points on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointing {
    Down,
    Up,
    Left,
    Right,
}

impl Pointing {
    /// From the way to each leg's free end.
    pub(super) fn of(legs: [Vector2; 2]) -> Self {
        match -(legs[0].normalize() + legs[1].normalize()) {
            way if way.x.abs() > way.y.abs() && way.x > 0.0 => Self::Right,
            way if way.x.abs() > way.y.abs() => Self::Left,
            way if way.y > 0.0 => Self::Down,
            _ => Self::Up,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    Geometry(Figure),
    Arrow {
        tail: Point2,
        tip: Point2,
    },
    /// An arrow whose shaft bends far enough to mean a turn. `shaft` runs from tail to tip.
    CurvedArrow {
        shaft: Vec<Point2>,
    },
    /// `ends` are the free ends of the two legs.
    Check {
        tip: Point2,
        pointing: Pointing,
        ends: [Point2; 2],
    },
    Cancel,
    Scratch,
    Tap {
        at: Point2,
    },
}
