//! A drilled hole, or several alike.

use super::{HolePlacement, SCREW, Screw, Thread};
use crate::geometry::{Frame, Value};
use crate::history::description::{angle, describe, length};
use crate::history::{Access, Button, Described, End, Exclusive, Extent, FaceRef, Family, FeatureKind, Field};
use crate::history::{Operation, PointRef, Selection, Shared, Variant};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Hole {
    pub placement: HolePlacement,
    /// The editor shows twice this, and `diameter` sets it too.
    pub radius: Value,
    /// From the face to the end of the cylinder, whatever the head.
    pub extent: Extent,
    /// The drill point's full cone angle; 180 is a flat bottom.
    pub tip_angle: Value,
    pub head: HoleHead,
    pub screw: Screw,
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
    button: Some(Button {
        id: "hole",
        label: "Hole",
        needs: "Tap a flat or round face where the hole goes, or mark each hole in a sketch with a point or a circle",
        start: |selection| start(selection, false),
    }),
};
const STANDARD: FeatureKind = FeatureKind {
    entity: "CREATE_STANDARD_HOLE",
    blank: || Operation::Hole(Hole { screw: Screw::Tapped(Thread::default()), ..Hole::default() }),
    button: None,
    ..HOLE
};
const FROM_EDGES: FeatureKind = FeatureKind {
    entity: "CREATE_HOLE_FROM_EDGES",
    blank: || {
        let (face, edges, distances, mouth) = Default::default();
        placed(HolePlacement::Edges { face, edges, distances, mouth })
    },
    button: Some(Button {
        id: "hole_from_edges",
        label: "Hole from edges",
        needs: "Tap a flat face where the hole goes, and two straight edges unless the nearest will do",
        start: |selection| start(selection, true),
    }),
    ..HOLE
};
const ON_ROUND_FACE: FeatureKind = FeatureKind {
    entity: "CREATE_HOLE_ON_ROUND_FACE",
    blank: || {
        let (face, distance, angle) = Default::default();
        placed(HolePlacement::Round { face, distance, angle, mouth: Frame::default() })
    },
    ..STANDARD
};
const AT_SKETCH: FeatureKind = FeatureKind {
    entity: "CREATE_HOLES_AT_SKETCH",
    blank: || placed(HolePlacement::Sketch { sketch: String::new(), at_corners: false, reversed: false }),
    ..STANDARD
};
pub(super) const KINDS: &[FeatureKind] = &[HOLE, STANDARD, FROM_EDGES, ON_ROUND_FACE, AT_SKETCH];

fn placed(placement: HolePlacement) -> Operation {
    Operation::Hole(Hole { placement, ..Hole::default() })
}

/// One body serves both kinds of borrow.
macro_rules! fields_of_hole {
    ($hole:expr, $access:ty, $fields:ident) => {{
        let entity = $hole.kind().entity;
        let Hole { placement, radius, extent, tip_angle, head, screw } = $hole;
        let (bore, has_tip) = (radius.number, !extent.is_through_all() && !extent.comes_out());
        let sizes = vec![
            Field::Value(length("radius"), radius),
            Field::Extent(length("depth"), "reach", extent),
            Field::Value(angle("tip_angle").used_if(has_tip), tip_angle),
            Field::<$access>::Variant("head", bore, head),
            Field::<$access>::Variant(SCREW, 2.0 * bore, screw),
        ];
        in_order(entity, placement.$fields(), sizes)
    }};
}

impl Described for Hole {
    fn fields(&self) -> Vec<Field<'_, Shared>> {
        fields_of_hole!(self, Shared, fields)
    }

    fn fields_mut(&mut self) -> Vec<Field<'_>> {
        fields_of_hole!(self, Exclusive, fields_mut)
    }
}

/// The released entity starts with its placement, and has no attribute for a screw.
fn in_order<'a, A: Access>(
    entity: &str,
    placement: Vec<Field<'a, A>>,
    mut sizes: Vec<Field<'a, A>>,
) -> Vec<Field<'a, A>> {
    sizes.truncate(sizes.len() - usize::from(entity == HOLE.entity));
    let is_at_point = [HOLE.entity, STANDARD.entity].contains(&entity);
    if is_at_point { [placement, sizes] } else { [sizes, placement] }.into_iter().flatten().collect()
}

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
        match self.placement {
            HolePlacement::Point { .. } if self.screw == Screw::None => &HOLE,
            HolePlacement::Point { .. } => &STANDARD,
            HolePlacement::Edges { .. } => &FROM_EDGES,
            HolePlacement::Round { .. } => &ON_ROUND_FACE,
            HolePlacement::Sketch { .. } => &AT_SKETCH,
        }
    }

    /// At a point of a face, and for no screw in particular.
    pub fn new(
        face: FaceRef,
        centre: PointRef,
        radius: Value,
        extent: Extent,
        tip_angle: Value,
        head: HoleHead,
    ) -> Self {
        Self { placement: HolePlacement::Point { face, centre }, radius, extent, tip_angle, head, screw: Screw::None }
    }

    /// Whether it comes out of the part, and so has no bottom.
    pub fn is_open_ended(&self) -> bool {
        self.extent.is_through_all() || self.extent.comes_out()
    }

    /// Its radius at the face, and how fast that grows above the face.
    pub fn rim(&self) -> [f64; 2] {
        match &self.head {
            HoleHead::Plain => [self.radius.number, 0.0],
            HoleHead::Counterbore { radius, .. } => [radius.number, 0.0],
            HoleHead::Countersink { radius, angle } => [radius.number, (angle.number / 2.0).to_radians().tan()],
        }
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

fn start(selection: &dyn Selection, from_edges: bool) -> Result<Option<Operation>> {
    let Some((placement, drawn)) = selection.hole_placement(from_edges)? else { return Ok(None) };
    // In a hub it is for a set screw, and stops in the bore.
    let end = if matches!(placement, HolePlacement::Round { .. }) { End::UpToNext } else { End::ThroughAll };
    Ok(Some(Operation::Hole(Hole {
        placement,
        radius: drawn.map_or_else(|| selection.size(12.0), Value::from),
        extent: Extent::ending(end, selection.size(40.0)),
        tip_angle: 118.0.into(),
        ..Hole::default()
    })))
}
