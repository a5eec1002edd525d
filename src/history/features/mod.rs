//! The table of the kinds of feature. Each file here describes one; `rebuild/features` builds it.

mod blend;
mod combine;
mod datum;
mod draft;
mod extrude;
mod hole;
mod hole_placement;
mod import;
mod loft;
mod mirror;
mod movement;
mod offset;
mod pattern;
mod plane;
mod revolve;
mod rib;
mod screw;
mod shell;
mod sketch;
mod split;
mod sweep;
mod text;
mod wall;

pub use blend::{BlendKind, Legs, Taper};
pub use combine::Combination;
pub use datum::{Construction, hinged_frame};
pub use hole::HoleHead;
pub use hole_placement::{HolePlacement, Mouth};
pub use pattern::Layout;
pub use screw::{SCREW, Screw, Thread};
pub use sketch::Projection;
pub use wall::Wall;

use super::{Described, Family, FeatureKind, Field, Shared};
use crate::support::digest::digest_of;
use serde::{Deserialize, Serialize};

macro_rules! operations {
    ($($variant:ident($module:ident::$feature:ident),)*) => {
        $(pub use $module::$feature;)*

        /// What a feature is, apart from its name. It cites sketches, planes and other features by name.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[allow(clippy::large_enum_variant, reason = "a history holds few, and boxes would clutter every match")]
        pub enum Operation {
            $($variant($feature),)*
        }

        impl FeatureKind {
            pub fn all() -> impl Iterator<Item = &'static Self> {
                [$($module::KINDS),*].into_iter().flatten()
            }
        }

        impl Operation {
            pub fn description(&self) -> &'static FeatureKind {
                match self { $(Self::$variant(it) => it.kind(),)* }
            }

            pub fn fields(&self) -> Vec<Field<'_, Shared>> {
                match self { $(Self::$variant(it) => it.fields(),)* }
            }

            pub fn fields_mut(&mut self) -> Vec<Field<'_>> {
                match self { $(Self::$variant(it) => it.fields_mut(),)* }
            }
        }
    };
}

// The window's menu lists their buttons in this order.
operations! {
    Sketch(sketch::PlacedSketch),
    Extrude(extrude::Extrude),
    Revolve(revolve::Revolve),
    Rib(rib::Rib),
    Blend(blend::Blend),
    Hole(hole::Hole),
    Plane(plane::Plane),
    Datum(datum::Datum),
    Pattern(pattern::Pattern),
    Mirror(mirror::Mirror),
    Text(text::Text),
    Sweep(sweep::Sweep),
    Loft(loft::Loft),
    Shell(shell::Shell),
    Draft(draft::Draft),
    Offset(offset::Offset),
    Combine(combine::Combine),
    Split(split::Split),
    Move(movement::Move),
    Import(import::Import),
}

/// What a tool does to the part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    #[default]
    Add,
    Cut,
    /// Its body keeps only what lies inside the tool.
    Intersect,
    /// The tool is a body of its own, whatever it touches.
    NewBody,
}

/// The words for a `reversed` switch.
const DIRECTIONS: &[&str; 2] = &["forward", "reversed"];

impl Operation {
    /// The word that reports use for this kind of feature.
    pub fn kind(&self) -> &'static str {
        self.description().word
    }

    /// How many of its fields a document holds. A released entity has no attributes for those that came later.
    pub fn saved_fields(&self) -> usize {
        if let Self::Blend(blend) = self { blend.saved_fields() } else { None }.unwrap_or(usize::MAX)
    }

    /// It stands for all that it holds, and is quick for a long sketch too.
    pub fn digest(&self) -> u64 {
        match self {
            Self::Sketch(PlacedSketch { support, frame, sketch, projections }) => {
                digest_of(&(self.kind(), support, frame, sketch.digest(), projections))
            }
            _ => digest_of(self),
        }
    }

    pub fn family(&self) -> Family {
        self.description().family
    }
}

#[cfg(test)]
mod tests {
    use super::FeatureKind;

    #[test]
    fn each_kind_has_an_entity_of_its_own_that_its_blank_is_written_as() {
        for kind in FeatureKind::all() {
            assert_eq!((kind.blank)().description().entity, kind.entity);
            assert_eq!(FeatureKind::all().filter(|other| other.entity == kind.entity).count(), 1);
        }
    }
}
