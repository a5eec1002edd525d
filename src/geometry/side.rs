//! The six sides that a part is drawn from.

use super::{Frame, Point2, Point3, Vector3, spelled};
use serde::{Deserialize, Serialize};

/// Where the eye is. Z is up, and the front is seen from -Y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Side {
    Front,
    Back,
    Left,
    Right,
    Top,
    Bottom,
}

impl Side {
    pub const ALL: [Self; 6] = [Self::Front, Self::Back, Self::Left, Self::Right, Self::Top, Self::Bottom];

    pub fn name(self) -> &'static str {
        match self {
            Self::Front => "front",
            Self::Back => "back",
            Self::Left => "left",
            Self::Right => "right",
            Self::Top => "top",
            Self::Bottom => "bottom",
        }
    }

    /// A point of this view, as a message names it.
    pub fn spelled_at(self, point: Point2) -> String {
        format!("{} view at {}", self.name(), spelled(point))
    }

    /// Through the origin, with its normal towards the eye.
    pub fn frame(self) -> Frame {
        let (x, y, z) = (Vector3::x(), Vector3::y(), Vector3::z());
        let (u, v) = match self {
            Self::Front => (x, z),
            Self::Back => (-x, z),
            Self::Left => (-y, z),
            Self::Right => (y, z),
            Self::Top => (x, y),
            Self::Bottom => (x, -y),
        };
        Frame { origin: Point3::origin(), u, v }
    }
}
