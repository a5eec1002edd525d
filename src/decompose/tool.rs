//! One step of a decomposition, as bare geometry.

use crate::geometry::{Curve, Frame};
use crate::history::Effect;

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
