//! Persistent names after Mun and Han: a face is `BN:OSI:SN`, an edge `face#face#OSI`.

use super::BlendKind;
use serde::{Deserialize, Serialize};

/// The basic name: the feature that made a face, and the face's part in it. Trimming never changes it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BasicName {
    pub feature: String,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Origin {
    Cap(Motion, Cap),
    /// `other` is the path's curve for a sweep, and the last section's for a loft.
    Side {
        motion: Motion,
        curve: CurveName,
        other: Option<CurveName>,
    },
    /// The faces that a blend lies between, sorted: two along an edge, more at a corner.
    Blend(BlendKind, Vec<Parent>),
    /// One of [`super::HoleHead::faces`], or `Top` for the lid that a hole has under an overhang. A modelled thread's
    /// faces are `Thread`. See [`super::Mouth::part`] for holes at a sketch's points.
    Hole(String),
    Imported(u32),
    Copy {
        column: u32,
        row: u32,
        source: Box<BasicName>,
    },
    Derived(Derivation, Box<BasicName>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Motion {
    Extrude,
    Revolve,
    Sweep,
    Loft,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Cap {
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Derivation {
    Shell,
    Draft,
    Offset,
    /// Of the body that a split starts.
    Split,
    /// Of the body that a move starts as a copy.
    Move,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct CurveName {
    pub sketch: String,
    pub element: String,
}

/// A face as a blend's name cites it: the first and third fields of its basic name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Parent {
    pub feature: String,
    pub element: String,
}

/// Object space information: a place, from 1, among namesakes sorted by their greatest x, y and z.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rank {
    pub order: u32,
    pub total: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FaceName {
    pub basic: BasicName,
    pub rank: Option<Rank>,
    /// The secondary name: the faces that this one absorbed.
    pub merged: Vec<BasicName>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EdgeName {
    pub faces: [FaceName; 2],
    /// Only where the same two faces meet along several edges.
    pub rank: Option<Rank>,
}

/// No face has it: imported faces count from 1.
impl Default for Origin {
    fn default() -> Self {
        Self::Imported(0)
    }
}

impl From<BasicName> for FaceName {
    fn from(basic: BasicName) -> Self {
        Self { basic, rank: None, merged: Vec::new() }
    }
}

impl FaceName {
    /// Whether it came with an imported solid, so that no feature explains it.
    pub fn is_imported(&self) -> bool {
        matches!(self.basic.origin, Origin::Imported(_))
    }

    /// Its own basic name, then those that it absorbed.
    pub fn basics(&self) -> impl Iterator<Item = &BasicName> {
        std::iter::once(&self.basic).chain(&self.merged)
    }
}

impl BasicName {
    pub fn as_parent(&self) -> Parent {
        let element = match &self.origin {
            Origin::Cap(_, Cap::Start) => "-1".into(),
            Origin::Cap(_, Cap::End) => "-2".into(),
            Origin::Side { curve, .. } => curve.element.clone(),
            Origin::Blend(_, parents) => parents.first().map_or_else(|| "0".into(), |parent| parent.element.clone()),
            Origin::Hole(part) => part.clone(),
            Origin::Imported(serial) => format!("Face{serial}"),
            Origin::Copy { row, .. } => row.to_string(),
            Origin::Derived(_, source) => source.as_parent().element,
        };
        Parent { feature: self.feature.clone(), element }
    }

    /// Whether flat faces of this name all lie in one plane. Chamfers need not, nor need a loft's sides.
    pub fn has_one_plane(&self) -> bool {
        match &self.origin {
            Origin::Blend(..) | Origin::Side { motion: Motion::Loft, .. } => false,
            Origin::Copy { source, .. } | Origin::Derived(_, source) => source.has_one_plane(),
            _ => true,
        }
    }

    /// Visits every feature's and sketch's name in it.
    pub fn cited_mut(&mut self, visit: &mut dyn FnMut(&mut String)) {
        visit(&mut self.feature);
        match &mut self.origin {
            Origin::Side { curve, other, .. } => {
                std::iter::once(curve).chain(other).for_each(|curve| visit(&mut curve.sketch))
            }
            Origin::Blend(_, parents) => {
                parents.iter_mut().for_each(|parent| visit(&mut parent.feature));
                parents.sort();
            }
            Origin::Copy { source, .. } | Origin::Derived(_, source) => source.cited_mut(visit),
            Origin::Cap(..) | Origin::Hole(_) | Origin::Imported(_) => {}
        }
    }
}
