//! What each kind of feature holds. Sketches, planes and features are cited by name.

use super::reference::{EdgeRef, FaceRef};
use crate::geometry::{Frame, Point3, Position, Value, Vector3};
use crate::sketch::Sketch;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "a history holds few, and boxes would clutter every match")]
pub enum Operation {
    Plane(Plane),
    Sketch(PlacedSketch),
    Extrude(Extrude),
    Revolve(Revolve),
    Sweep(Sweep),
    Loft(Loft),
    Hole(Hole),
    Blend(Blend),
    Pattern(Pattern),
    Shell(Shell),
    Draft(Draft),
    Offset(Offset),
    Import(Import),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BasePlane {
    Xy,
    Yz,
    Zx,
}

impl BasePlane {
    pub const ALL: [Self; 3] = [Self::Xy, Self::Yz, Self::Zx];

    pub fn name(self) -> &'static str {
        match self {
            Self::Xy => "XYPlane",
            Self::Yz => "YZPlane",
            Self::Zx => "ZXPlane",
        }
    }

    pub fn frame(self) -> Frame {
        let (u, v) = match self {
            Self::Xy => (Vector3::x(), Vector3::y()),
            Self::Yz => (Vector3::y(), Vector3::z()),
            Self::Zx => (Vector3::z(), Vector3::x()),
        };
        Frame { origin: Point3::origin(), u, v }
    }
}

/// Something flat that a sketch or an offset plane stands on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PlaneRef {
    Base(BasePlane),
    Datum(String),
    Face(Box<FaceRef>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Plane {
    Fixed(Frame),
    /// Along the support's normal, or against it when `distance` is negative. It faces the same way.
    Offset {
        from: PlaneRef,
        distance: Value,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlacedSketch {
    pub support: PlaneRef,
    /// Where the sketch last stood. A rebuild lays it on the support; see [`Frame::laid_on`].
    pub frame: Frame,
    pub sketch: Sketch,
    /// The model edge behind each reference element, which a rebuild projects afresh.
    pub projections: Vec<Projection>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Projection {
    pub element: String,
    pub edge: EdgeRef,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    Add,
    Cut,
}

/// How far a feature reaches. Zero or less adds nothing on its side.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    /// Kept, though unused, while `through_all` is on.
    pub depth: Value,
    /// As far as the solid reaches in that direction.
    pub through_all: bool,
}

impl Extent {
    pub fn blind(depth: f64) -> Self {
        Self { depth: depth.into(), through_all: false }
    }

    pub fn is_nothing(&self) -> bool {
        !self.through_all && self.depth.number <= 0.0
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extrude {
    pub sketch: String,
    pub effect: Effect,
    /// Whether `first` runs against the sketch's normal, as a cut's usually does.
    pub reversed: bool,
    /// Ends in the end cap, -2.
    pub first: Extent,
    /// The other side of the sketch plane. It ends in the start cap, -1.
    pub second: Extent,
}

/// Turns about the sketch's last axis line or, where it has none, about its y axis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Revolve {
    pub sketch: String,
    pub effect: Effect,
    /// Whether `first` turns left-handed about the axis.
    pub reversed: bool,
    pub first: Value,
    pub second: Value,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub profile: String,
    pub path: String,
    pub effect: Effect,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loft {
    pub sections: Vec<String>,
    pub effect: Effect,
}

/// Drilled against the outward normal of a flat face.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hole {
    pub face: FaceRef,
    /// In model space; its foot on the face is the hole's centre.
    pub centre: Position,
    pub radius: Value,
    /// From the face to the end of the cylinder, whatever the head.
    pub extent: Extent,
    /// The drill point's full cone angle; 180 is a flat bottom.
    pub tip_angle: Value,
    pub head: HoleHead,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum HoleHead {
    Plain,
    Counterbore {
        radius: Value,
        depth: Value,
    },
    /// `angle` is the full cone angle.
    Countersink {
        radius: Value,
        angle: Value,
    },
}

impl HoleHead {
    /// The hole's faces, down its wall. They are named for what they are, so that they outlast a change of head.
    pub fn faces(&self) -> &'static [&'static str] {
        match self {
            Self::Plain => &["Side", "Bottom"],
            Self::Counterbore { .. } => &["Head", "Ledge", "Side", "Bottom"],
            Self::Countersink { .. } => &["Head", "Side", "Bottom"],
        }
    }
}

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
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Taper {
    pub size: Value,
    pub along: Vector3,
}

impl Blend {
    pub fn new(kind: BlendKind, edges: Vec<EdgeRef>, size: impl Into<Value>) -> Self {
        Self { kind, edges, size: size.into(), follows_tangents: true, taper: None }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pattern {
    pub features: Vec<String>,
    pub layout: Layout,
}

/// Counts include the original.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Layout {
    Rectangular {
        column_direction: Vector3,
        row_direction: Vector3,
        columns: Value,
        column_spacing: Value,
        rows: Value,
        row_spacing: Value,
    },
    Circular {
        centre: Position,
        axis: Vector3,
        count: Value,
        /// Degrees from one copy to the next.
        angle: Value,
        rings: Value,
        ring_spacing: Value,
        /// Whether copies turn as they go round. If not, only their centroids travel.
        turns: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shell {
    pub open_faces: Vec<FaceRef>,
    pub inner: Value,
    pub outer: Value,
}

/// Tilts faces about their crossing with the plane through `origin` square to `pull`.
/// A positive angle narrows the part along `pull`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub faces: Vec<FaceRef>,
    pub origin: Point3,
    pub pull: Vector3,
    pub angle: Value,
}

/// Moves faces along their outward normals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offset {
    pub faces: Vec<FaceRef>,
    pub distance: Value,
}

/// A solid with no history. Its text is kept, so that a document never depends on another file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Import {
    pub file_name: String,
    /// ISO 10303-21.
    pub step: Arc<str>,
}

impl Operation {
    /// The word that reports use for this kind of feature.
    pub fn kind(&self) -> &'static str {
        let by_effect = |effect: Effect, add, cut| if effect == Effect::Add { add } else { cut };
        match self {
            Self::Plane(_) => "plane",
            Self::Sketch(_) => "sketch",
            Self::Extrude(extrude) => by_effect(extrude.effect, "extrude", "cut"),
            Self::Revolve(revolve) => by_effect(revolve.effect, "revolve", "revolve_cut"),
            Self::Sweep(sweep) => by_effect(sweep.effect, "sweep", "sweep_cut"),
            Self::Loft(_) => "loft",
            Self::Hole(_) => "hole",
            Self::Blend(Blend { kind: BlendKind::Fillet, .. }) => "fillet",
            Self::Blend(Blend { kind: BlendKind::Chamfer, .. }) => "chamfer",
            Self::Pattern(_) => "pattern",
            Self::Shell(_) => "shell",
            Self::Draft(_) => "draft",
            Self::Offset(_) => "offset",
            Self::Import(_) => "import",
        }
    }

    /// A hole's head.
    pub fn head(&self) -> Option<&HoleHead> {
        if let Self::Hole(hole) = self { Some(&hole.head) } else { None }
    }
}
