//! A fillet or a chamfer.

use crate::geometry::Value;
use crate::history::description::{angle, describe, length};
use crate::history::{AxisRef, EdgeName, EdgeRef, FaceName, FaceRef, Family, FeatureKind, Operation, Variant};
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
    /// Each stands for all its sharp edges.
    pub faces: Vec<FaceRef>,
    /// A fillet's radius, or the length of a chamfer's first leg.
    pub size: Value,
    /// Passed on to other systems. OpenCASCADE always follows tangent edges.
    pub follows_tangents: bool,
    /// Only a fillet has one, and then it has no `faces`.
    pub taper: Option<Taper>,
    /// A fillet's are equal.
    pub legs: Legs,
    /// Where legs differ, an edge's first lies on whichever of its two faces comes earlier here.
    /// A rebuild adds a face for each edge that has neither, so that the choice lasts.
    pub first_faces: Vec<FaceRef>,
    /// Whether each first leg lies on the other face instead.
    pub flipped: bool,
    /// The edges that the last rebuild took besides `edges`: those of `faces`, and the further pieces of an edge that
    /// was cut. A document does not keep them.
    pub implied: Vec<EdgeName>,
}

/// What gives a chamfer's second leg.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Legs {
    #[default]
    Equal,
    /// Its length.
    Unequal(Value),
    /// The angle between the chamfer and the face of the first leg.
    Angled(Value),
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
const FACE_FILLET: FeatureKind =
    FeatureKind { entity: "CREATE_FACE_FILLET", blank: || with_a_face(BlendKind::Fillet), ..FILLET };
const GENERAL_CHAMFER: FeatureKind =
    FeatureKind { entity: "CREATE_GENERAL_CHAMFER", blank: || with_a_face(BlendKind::Chamfer), ..CHAMFER };
pub(super) const KINDS: &[FeatureKind] = &[FILLET, TAPERED, FACE_FILLET, CHAMFER, GENERAL_CHAMFER];

/// How many fields [`FILLET`] and [`CHAMFER`] have attributes for.
const PLAIN_FIELDS: usize = 3;

describe!(Blend, |Self {
                      kind,
                      edges,
                      faces,
                      size,
                      follows_tangents,
                      taper,
                      legs,
                      first_faces,
                      flipped,
                      implied: _,
                  }| {
    let (name, start) = (if *kind == BlendKind::Fillet { "radius" } else { "length" }, size.number);
    let mut fields = vec![Field::Edges(edges), Field::Value(length(name), size), Field::Flag(follows_tangents)];
    match taper {
        Some(Taper { size, along }) => {
            fields.extend([Field::Value(length("radius2"), size), Field::Axis("radius2_toward", along)])
        }
        None => fields.push(Field::Faces(faces)),
    }
    if *kind == BlendKind::Chamfer {
        let sides = match *legs == Legs::Equal {
            true => Field::Flag(flipped),
            false => Field::Switch("sides", &["normal", "flipped"], flipped),
        };
        fields.extend([Field::Variant("legs", start, legs), sides, Field::Supports(first_faces)]);
    }
    fields
});

describe!(Legs, |legs| match legs {
    Self::Equal => Vec::new(),
    Self::Unequal(second) => vec![Field::Value(length("length2"), second)],
    Self::Angled(slope) => vec![Field::Value(angle("angle"), slope)],
});

impl Variant for Legs {
    fn options(&self) -> &'static [&'static str] {
        &["equal", "two lengths", "length and angle"]
    }

    fn entities(&self) -> &'static [Option<&'static str>] {
        &[None, Some("SECOND_LEG"), Some("CHAMFER_ANGLE")]
    }

    fn chosen(&self) -> usize {
        match self {
            Self::Equal => 0,
            Self::Unequal(_) => 1,
            Self::Angled(_) => 2,
        }
    }

    /// The second leg starts shorter than the first, so that it fits and shows which is which.
    fn choose(&mut self, option: usize, first: f64) {
        *self = match option {
            0 => Self::Equal,
            1 => Self::Unequal((first / 2.0).into()),
            _ => Self::Angled(30.0.into()),
        }
    }
}

impl Blend {
    pub fn new(kind: BlendKind, edges: Vec<EdgeRef>, size: impl Into<Value>) -> Self {
        Self {
            kind,
            edges,
            faces: Vec::new(),
            size: size.into(),
            follows_tangents: true,
            taper: None,
            legs: Legs::Equal,
            first_faces: Vec::new(),
            flipped: false,
            implied: Vec::new(),
        }
    }

    /// Which of an edge's two faces has the first leg, as the last rebuild settled it.
    pub fn first_side(&self, faces: [&FaceName; 2]) -> usize {
        let side_of = |first: &FaceRef| faces.iter().position(|face| face.basics().any(|it| *it == first.name.basic));
        self.first_faces.iter().find_map(side_of).unwrap_or(0) ^ usize::from(self.flipped)
    }

    /// None where a document has an attribute for every field.
    pub(super) fn saved_fields(&self) -> Option<usize> {
        (self.taper.is_none() && self.is_plain()).then_some(PLAIN_FIELDS)
    }

    fn is_plain(&self) -> bool {
        self.faces.is_empty() && self.legs == Legs::Equal && self.first_faces.is_empty() && !self.flipped
    }

    pub(super) fn kind(&self) -> &'static FeatureKind {
        match (self.kind, self.is_plain()) {
            _ if self.taper.is_some() => &TAPERED,
            (BlendKind::Fillet, true) => &FILLET,
            (BlendKind::Fillet, false) => &FACE_FILLET,
            (BlendKind::Chamfer, true) => &CHAMFER,
            (BlendKind::Chamfer, false) => &GENERAL_CHAMFER,
        }
    }
}

fn blank(kind: BlendKind, taper: Option<Taper>) -> Operation {
    Operation::Blend(Blend { taper, ..Blend::new(kind, Vec::new(), 0.0) })
}

fn with_a_face(kind: BlendKind) -> Operation {
    Operation::Blend(Blend { faces: vec![FaceRef::default()], ..Blend::new(kind, Vec::new(), 0.0) })
}
