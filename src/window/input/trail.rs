//! A press on a size may drag it, or write on it. A drag keeps to a line or goes far, and a digit soon bends.

use super::pointer::Pointer;
use crate::geometry::{Point2, bounds, distance_to_segment, far_apart};
use crate::window::intent::Intent;
use crate::window::state::is_digit_sized;

/// A digit strays from a straight line by this many pixels, and by this share of its size.
const BEND: (f64, f64) = (6.0, 0.3);

/// The way that such a press has gone. It is empty once it is too large for a digit, and for any other press.
#[derive(Default)]
pub struct Trail(Vec<Pointer>);

impl Trail {
    pub fn starting_at(pointer: Option<Pointer>) -> Self {
        Self(Vec::from_iter(pointer))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn follow(&mut self, pointer: Pointer) {
        self.0.extend((!self.is_empty()).then_some(pointer));
        if !is_digit_sized(bounds(self.points())) {
            self.0.clear();
        }
    }

    pub fn is_bent(&self) -> bool {
        let is_bent = |[from, aside, to]: [Point2; 3]| {
            distance_to_segment(aside, from, to) > BEND.0.max(BEND.1 * (to - from).norm())
        };
        far_apart(&Vec::from_iter(self.points())).is_some_and(is_bent)
    }

    /// Makes all of it the ink under the pen.
    pub fn inked(&self) -> Vec<Intent> {
        [Intent::CancelStroke].into_iter().chain(self.0.iter().copied().map(Intent::ExtendStroke)).collect()
    }

    fn points(&self) -> impl Iterator<Item = Point2> {
        self.0.iter().map(|pointer| pointer.at)
    }
}
