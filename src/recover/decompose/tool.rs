//! One step of a decomposition, as bare geometry.

use crate::geometry::{Curve, Frame};
use crate::history::Effect;

/// An outline that is extruded or revolved, to add material or to cut it away.
#[derive(Clone, Debug)]
pub struct Tool {
    pub effect: Effect,
    pub frame: Frame,
    /// Closed loops in `frame`, whose curves share their ends exactly. A loop inside another is a hole in it.
    pub outline: Vec<Curve>,
    pub movement: Movement,
}

#[derive(Clone, Debug)]
pub enum Movement {
    /// From the lower to the higher height over the frame.
    Straight([f64; 2]),
    /// Right-handed about the frame's y axis, from the frame, by so many degrees.
    Turn(f64),
}

impl Tool {
    pub fn extruded(effect: Effect, frame: Frame, outline: Vec<Curve>, span: [f64; 2]) -> Self {
        Self { effect, frame, outline, movement: Movement::Straight(span) }
    }

    /// A cut that takes another outline the same way.
    pub(super) fn cutting(&self, outline: Vec<Curve>) -> Self {
        Self { effect: Effect::Cut, frame: self.frame, outline, movement: self.movement.clone() }
    }

    /// Where its outline lies when it has gone this share of the way.
    pub fn frame_at(&self, share: f64) -> Frame {
        match self.movement {
            Movement::Straight([low, high]) => self.frame.raised(low + (high - low) * share),
            Movement::Turn(degrees) => turned(self.frame, degrees * share),
        }
    }
}

/// Right-handed about its own y axis.
pub(super) fn turned(frame: Frame, degrees: f64) -> Frame {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    Frame { u: frame.u * cosine - frame.normal() * sine, ..frame }
}
