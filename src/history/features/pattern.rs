//! Copies of earlier features, in a grid or round an axis.

use crate::geometry::{Frame, Point3, SAME_DIRECTION, Value, Vector3};
use crate::history::description::{self, count, describe, length};
use crate::history::{AxisRef, Button, Citation, FaceName, Family, Feature, FeatureKind, Mirror, Operation};
use crate::history::{PointRef, Selection, formula_citing};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pattern {
    /// Fillets and chamfers among them are made again on the copies of the others.
    pub features: Vec<String>,
    pub layout: Layout,
}

/// Where the copies go. Counts include the original.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Layout {
    Rectangular {
        column_direction: AxisRef,
        row_direction: AxisRef,
        columns: Value,
        column_spacing: Value,
        rows: Value,
        row_spacing: Value,
    },
    Circular {
        centre: PointRef,
        axis: AxisRef,
        count: Value,
        /// Degrees from one copy to the next. See [`Feature::space_evenly`].
        angle: Value,
        rings: Value,
        ring_spacing: Value,
        /// Whether copies turn as they go round. If not, only their centroids travel.
        turns: bool,
    },
}

const NEEDS: &str = "Copies the selected faces' features, or else the last";
const RECTANGULAR: FeatureKind = FeatureKind {
    word: "pattern",
    entity: "REPEAT_RECTANGULAR",
    icon: "DOTS_NINE",
    family: Family::Copying,
    blank: || row(Vec::new(), [Vector3::x(), Vector3::y()], Value::default()),
    button: Some(Button { id: "rectangular_pattern", label: "Rectangular pattern", needs: NEEDS, start: start_row }),
};
const CIRCULAR: FeatureKind = FeatureKind {
    entity: "REPEAT_CIRCULAR",
    icon: "CIRCLE_DASHED",
    blank: || ring(Vec::new(), Point3::origin(), Vector3::z(), Value::default()),
    button: Some(Button { id: "circular_pattern", label: "Circular pattern", needs: NEEDS, start: start_ring }),
    ..RECTANGULAR
};
pub(super) const KINDS: &[FeatureKind] = &[RECTANGULAR, CIRCULAR];

describe!(Pattern, |Self { features, layout }| match layout {
    Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => vec![
        Field::Features(features),
        Field::Axis("columns_along", column_direction),
        Field::Axis("rows_along", row_direction),
        Field::Value(count("columns"), columns),
        Field::Value(length("column_spacing"), column_spacing),
        Field::Value(count("rows"), rows),
        Field::Value(length("row_spacing"), row_spacing),
    ],
    Layout::Circular { centre, axis, count: copies, angle, rings, ring_spacing, turns } => vec![
        Field::Features(features),
        Field::Centre(centre),
        Field::Axis("axis", axis),
        Field::Value(count("count"), copies),
        Field::Value(description::angle("angle"), angle),
        Field::Value(count("rings"), rings),
        Field::Value(length("ring_spacing"), ring_spacing),
        Field::Switch("copies", &["slide", "turn"], turns),
    ],
});

impl Pattern {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        match self.layout {
            Layout::Rectangular { .. } => &RECTANGULAR,
            Layout::Circular { .. } => &CIRCULAR,
        }
    }
}

impl Feature {
    /// For a circular pattern, its angle and the formula by which that shares a whole turn among the copies.
    pub fn whole_turn(&self) -> Option<(&Value, String)> {
        let Operation::Pattern(Pattern { layout: Layout::Circular { angle, .. }, .. }) = &self.operation else {
            return None;
        };
        Some((angle, format!("360 / {}", formula_citing(&format!("{}.count", self.name)))))
    }

    /// Makes a circular pattern fill a whole turn whatever its count, until it is given an angle.
    /// As a formula this reaches every export, and keeps `angle` a parameter that can be set.
    pub fn space_evenly(&mut self) {
        let formula = self.whole_turn().map(|(_, formula)| formula);
        if let Operation::Pattern(Pattern { layout: Layout::Circular { count, angle, .. }, .. }) = &mut self.operation {
            *angle = Value { number: 360.0 / count.number.max(1.0), formula };
        }
    }
}

impl Operation {
    /// Adds to what a pattern or a mirror copies the fillets and chamfers, among `earlier`, on those features' edges.
    pub fn carry_blends(&mut self, earlier: &[Feature]) {
        let (Self::Pattern(Pattern { features, .. }) | Self::Mirror(Mirror { features, .. })) = self else { return };
        let mut copied: Vec<&String> = Vec::new();
        for feature in earlier.iter().rev() {
            if features.contains(&feature.name) || copied.contains(&&feature.name) {
                copied.push(&feature.name);
                copied.extend(feature.operation.inputs());
            }
        }
        for feature in earlier.iter().filter(|it| !it.suppressed && matches!(it.operation, Self::Blend(_))) {
            let is_copied = |face: &FaceName| face.basics().any(|basic| copied.contains(&&basic.feature));
            let is_on_a_copy = feature.operation.citations().into_iter().any(|cited| match cited {
                Citation::Edge(edge) => edge.name.faces.iter().any(is_copied),
                Citation::Face(face) => is_copied(&face.name),
                Citation::Feature(_) => false,
            });
            if is_on_a_copy && !copied.contains(&&feature.name) {
                copied.push(&feature.name);
                features.push(feature.name.clone());
            }
        }
    }
}

fn row(features: Vec<String>, ways: [Vector3; 2], spacing: Value) -> Operation {
    let [column_direction, row_direction] = ways.map(AxisRef::from);
    let (columns, column_spacing, rows, row_spacing) = (3.0.into(), spacing.clone(), 1.0.into(), spacing);
    let layout = Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing };
    Operation::Pattern(Pattern { features, layout })
}

fn ring(features: Vec<String>, centre: Point3, axis: Vector3, ring_spacing: Value) -> Operation {
    let (centre, axis, [count, angle, rings]) = (centre.into(), axis.into(), [6.0, 60.0, 1.0].map(Value::from));
    let layout = Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns: true };
    Operation::Pattern(Pattern { features, layout })
}

/// Copies head towards the middle of the part, where there is room for them.
fn start_row(selection: &dyn Selection) -> Result<Option<Operation>> {
    let Some((features, axis, [middle, place])) = originals(selection)? else { return Ok(None) };
    let mut across = Frame::on_plane(middle, axis);
    if let Some(along) = selection.axis() {
        (across.u, across.v) = (along, axis.cross(&along).try_normalize(SAME_DIRECTION).unwrap_or(across.u));
    }
    let ways = [across.u, across.v].map(|way| if way.dot(&(middle - place)) < 0.0 { -way } else { way });
    Ok(Some(row(features, ways, selection.size(80.0))))
}

/// A bolt circle goes round the widest cylinder that runs its way.
fn start_ring(selection: &dyn Selection) -> Result<Option<Operation>> {
    let Some((features, axis, [middle, _])) = originals(selection)? else { return Ok(None) };
    let (centre, axis) = match selection.axis() {
        Some(axis) => (Point3::origin(), axis),
        None => (selection.hub(axis, &features)?.unwrap_or(middle), axis),
    };
    Ok(Some(ring(features, centre, axis, selection.size(80.0))))
}

/// The features to copy, the way that the first of them grows, and [`Selection::middles`].
type Originals = (Vec<String>, Vector3, [Point3; 2]);

fn originals(selection: &dyn Selection) -> Result<Option<Originals>> {
    let last = || Vec::from_iter(selection.copyable().pop());
    let features = selection.some_faces().map_or_else(last, |faces| selection.makers_of(&faces));
    let Some(first) = features.first() else { return Ok(None) };
    let ((_, axis), middles) = (selection.growth_of(first), selection.middles(first)?);
    Ok(middles.map(|middles| (features, axis, middles)))
}
