//! Whether an extrude or a revolve takes its sketch's regions, or thin walls along its curves.

use crate::geometry::Value;
use crate::history::description::{describe, length};
use crate::history::{Extrude, Operation, Revolve, Variant};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Wall {
    #[default]
    Solid,
    /// Half of it lies on each side of the curves.
    Centred { thickness: Value },
    /// The first lies inside a loop, or to the left of an open chain's oldest curve. Either may be zero.
    Sided { thickness: Value, thickness2: Value },
}

describe!(Wall, |wall| match wall {
    Self::Solid => Vec::new(),
    Self::Centred { thickness } => vec![Field::Value(length("thickness"), thickness)],
    Self::Sided { thickness, thickness2 } => {
        vec![Field::Value(length("thickness"), thickness), Field::Value(length("thickness2"), thickness2)]
    }
});

impl Wall {
    /// How far it reaches to the left and to the right of its curves, unless it is solid.
    pub fn widths(&self) -> Option<[f64; 2]> {
        match self {
            Self::Solid => None,
            Self::Centred { thickness } => Some([thickness.number / 2.0; 2]),
            Self::Sided { thickness, thickness2 } => Some([thickness.number, thickness2.number]),
        }
    }

    /// The thickness that it keeps when another kind of wall is chosen.
    pub(super) fn size(&self) -> f64 {
        const USUAL: f64 = 2.0;
        self.widths().map_or(USUAL, |[left, right]| left + right)
    }
}

impl Operation {
    /// That of a thin extrude or revolve.
    pub fn wall(&self) -> Option<&Wall> {
        let (Self::Extrude(Extrude { wall, .. }) | Self::Revolve(Revolve { wall, .. })) = self else { return None };
        Some(wall).filter(|wall| **wall != Wall::Solid)
    }
}

impl Variant for Wall {
    fn options(&self) -> &'static [&'static str] {
        &["solid", "thin", "thin, by side"]
    }

    fn entities(&self) -> &'static [Option<&'static str>] {
        &[None, Some("CENTRED_WALL"), Some("SIDED_WALL")]
    }

    fn chosen(&self) -> usize {
        match self {
            Self::Solid => 0,
            Self::Centred { .. } => 1,
            Self::Sided { .. } => 2,
        }
    }

    fn choose(&mut self, option: usize, size: f64) {
        *self = match option {
            0 => Self::Solid,
            1 => Self::Centred { thickness: size.into() },
            _ => Self::Sided { thickness: size.into(), thickness2: 0.0.into() },
        }
    }
}
