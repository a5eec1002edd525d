//! A fillet or a chamfer.

use crate::geometry::Value;
use crate::history::description::{describe, length};
use crate::history::{AxisRef, EdgeRef, Family, FeatureKind, Operation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum BlendKind {
    Fillet,
    Chamfer,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blend {
    pub kind: BlendKind,
    pub edges: Vec<EdgeRef>,
    /// A fillet's radius, or the length of both legs of a chamfer.
    pub size: Value,
    /// Passed on to other systems. OpenCASCADE always follows tangent edges.
    pub follows_tangents: bool,
    /// Only a fillet has one.
    pub taper: Option<Taper>,
}

/// A fillet's radius eases from its own to `size` as each edge goes `along`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Taper {
    pub size: Value,
    pub along: AxisRef,
}

const FILLET: FeatureKind = FeatureKind {
    word: "fillet",
    entity: "CREATE_EDGE_FILLET",
    icon: "BEZIER_CURVE",
    family: Family::Dressing,
    blank: || blank(BlendKind::Fillet, None),
    button: None,
};
const TAPERED: FeatureKind = FeatureKind {
    entity: "CREATE_VARIABLE_FILLET",
    blank: || blank(BlendKind::Fillet, Some(Taper::default())),
    ..FILLET
};
const CHAMFER: FeatureKind = FeatureKind {
    word: "chamfer",
    entity: "CREATE_EDGE_CHAMFER",
    icon: "OCTAGON",
    blank: || blank(BlendKind::Chamfer, None),
    ..FILLET
};
pub(super) const KINDS: &[FeatureKind] = &[FILLET, TAPERED, CHAMFER];

describe!(Blend, |Self { kind, edges, size, follows_tangents, taper }| {
    let name = if *kind == BlendKind::Fillet { "radius" } else { "length" };
    let mut fields = vec![Field::Edges(edges), Field::Value(length(name), size), Field::Flag(follows_tangents)];
    if let Some(Taper { size, along }) = taper {
        fields.extend([Field::Value(length("radius2"), size), Field::Axis("radius2_toward", along)]);
    }
    fields
});

impl Blend {
    pub fn new(kind: BlendKind, edges: Vec<EdgeRef>, size: impl Into<Value>) -> Self {
        Self { kind, edges, size: size.into(), follows_tangents: true, taper: None }
    }

    pub(super) fn kind(&self) -> &'static FeatureKind {
        match (self.kind, &self.taper) {
            (_, Some(_)) => &TAPERED,
            (BlendKind::Fillet, None) => &FILLET,
            (BlendKind::Chamfer, None) => &CHAMFER,
        }
    }
}

fn blank(kind: BlendKind, taper: Option<Taper>) -> Operation {
    Operation::Blend(Blend { taper, ..Blend::new(kind, Vec::new(), 0.0) })
}
