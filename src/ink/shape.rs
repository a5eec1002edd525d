//! The exact shapes that a tool drags out.

use crate::geometry::{Curve, Point2, bounds, heading, left_of, unit_at};
use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::RangeInclusive;

/// Radians. A polygon's first corner goes onto an axis from this near.
const LEVEL: f64 = 0.2;
/// A new slot's radius, as a share of the distance between its centres.
const SLOT_RADIUS: f64 = 0.25;

/// Recordings and documents store these as JSON, so a variant's name never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    /// From corner to corner.
    Rectangle,
    /// From centre to centre.
    Slot,
    /// Of so many sides, from its centre to a corner.
    Polygon(u32),
    CentreLine,
}

impl Shape {
    pub const POLYGON_SIDES: RangeInclusive<u32> = 3..=64;

    /// The curves that a drag gives, before any snap.
    pub fn outline(self, from: Point2, to: Point2) -> Vec<Curve> {
        match self {
            Self::Rectangle => Curve::rectangle(bounds([from, to])),
            Self::Slot => {
                let aside = left_of(to - from) * SLOT_RADIUS;
                vec![
                    Curve::Line { start: from - aside, end: to - aside },
                    Curve::Arc { centre: to, start: to - aside, end: to + aside },
                    Curve::Line { start: to + aside, end: from + aside },
                    Curve::Arc { centre: from, start: from + aside, end: from - aside },
                ]
            }
            Self::Polygon(sides) => {
                let turn = |corner: u32| Self::first_corner(from, to) + TAU * f64::from(corner) / f64::from(sides);
                let corners = (0..=sides).map(|corner| from + unit_at(turn(corner)) * (to - from).norm());
                Curve::chords(&Vec::from_iter(corners)).collect()
            }
            Self::CentreLine => vec![Curve::Line { start: from, end: to }],
        }
    }

    /// The heading of a polygon's first corner.
    pub fn first_corner(from: Point2, to: Point2) -> f64 {
        let drawn = heading(to - from);
        let level = (drawn / FRAC_PI_2).round() * FRAC_PI_2;
        if (drawn - level).abs() < LEVEL { level } else { drawn }
    }
}
