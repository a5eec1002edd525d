//! A hole, drilled against the outward normal of a flat face.

use crate::geometry::Value;
use crate::history::description::{angle, describe, length};
use crate::history::{Button, End, Extent, FaceRef, Family, FeatureKind, Operation, PointRef, Selection, Variant};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Hole {
    pub face: FaceRef,
    /// In model space; its foot on the face is the hole's centre.
    pub centre: PointRef,
    pub radius: Value,
    /// From the face to the end of the cylinder, whatever the head.
    pub extent: Extent,
    /// The drill point's full cone angle; 180 is a flat bottom.
    pub tip_angle: Value,
    pub head: HoleHead,
}

/// The recess for a screw's head. A countersink's `angle` is the full cone angle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum HoleHead {
    #[default]
    Plain,
    Counterbore {
        radius: Value,
        depth: Value,
    },
    Countersink {
        radius: Value,
        angle: Value,
    },
}

const HOLE: FeatureKind = FeatureKind {
    word: "hole",
    entity: "CREATE_HOLE",
    icon: "RADIO_BUTTON",
    family: Family::Shaping,
    blank: || Operation::Hole(Hole::default()),
    button: Some(Button { id: "hole", label: "Hole", needs: "Tap a flat face where the hole goes", start }),
};
pub(super) const KINDS: &[FeatureKind] = &[HOLE];

describe!(Hole, |Self { face, centre, radius, extent, tip_angle, head }| {
    let (bore, has_tip) = (radius.number, !extent.is_through_all());
    vec![
        Field::Face(face),
        Field::Centre(centre),
        Field::Value(length("radius"), radius),
        Field::Extent(length("depth"), "reach", extent),
        Field::Value(angle("tip_angle").used_if(has_tip), tip_angle),
        Field::Variant("head", bore, head),
    ]
});

describe!(HoleHead, |head| match head {
    Self::Plain => Vec::new(),
    Self::Counterbore { radius, depth } => {
        vec![Field::Value(length("head_radius"), radius), Field::Value(length("head_depth"), depth)]
    }
    Self::Countersink { radius, angle: cone } => {
        vec![Field::Value(length("head_radius"), radius), Field::Value(angle("head_angle"), cone)]
    }
});

impl Hole {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &HOLE
    }
}

impl Variant for HoleHead {
    fn options(&self) -> &'static [&'static str] {
        &["plain", "counterbore", "countersink"]
    }

    fn entities(&self) -> &'static [Option<&'static str>] {
        &[None, Some("COUNTERBORE_HEAD"), Some("COUNTERSINK_HEAD")]
    }

    fn chosen(&self) -> usize {
        match self {
            Self::Plain => 0,
            Self::Counterbore { .. } => 1,
            Self::Countersink { .. } => 2,
        }
    }

    fn choose(&mut self, option: usize, bore: f64) {
        let radius = (bore * 2.0).into();
        *self = match option {
            0 => Self::Plain,
            1 => Self::Counterbore { radius, depth: bore.into() },
            _ => Self::Countersink { radius, angle: 90.0.into() },
        }
    }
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

impl Operation {
    /// A hole's head.
    pub fn head(&self) -> Option<&HoleHead> {
        if let Self::Hole(hole) = self { Some(&hole.head) } else { None }
    }
}

fn start(selection: &dyn Selection) -> Result<Option<Operation>> {
    let Some((face, point)) = selection.faces().pop().zip(selection.point()) else { return Ok(None) };
    let step = selection.size(2.0).number;
    Ok(Some(Operation::Hole(Hole {
        face,
        centre: point.map(|part| (part / step).round() * step).into(),
        radius: selection.size(12.0),
        extent: Extent { depth: selection.size(40.0), end: End::ThroughAll },
        tip_angle: 118.0.into(),
        head: HoleHead::Plain,
    })))
}
