//! Patterns as operations.

use super::classes::Group;
use super::document::Id;
use super::translation::{Translation, cited, lacks};
use super::unsupported;
use crate::geometry::{Frame, Point3, Value, Vector3};
use crate::history::{Layout, Pattern};
use crate::support::error::Result;

impl Translation<'_> {
    pub fn pattern(&mut self, id: Id) -> Result<Pattern> {
        let document = self.document;
        let source = document.linked(id, "ItemToCopy").find(|source| document.group(*source) == Group::Solid);
        let features =
            vec![self.names.of_node(source.ok_or_else(|| unsupported("a pattern of anything but a feature"))?)];
        let layout = if document.class(id) == "RectPattern" { self.grid(id)? } else { self.crown(id)? };
        Ok(Pattern { features, layout })
    }

    /// A line, or the direction that `of_plane` takes from a plane.
    fn way(&self, id: Id, [member, sense]: [&str; 2], of_plane: fn(Frame) -> Vector3) -> Option<(Point3, Vector3)> {
        let cited = self.document.linked(id, member).next()?;
        let on_plane = self.document.fixed_plane(cited).map(|plane| (plane.origin, of_plane(plane)));
        let (point, direction) = on_plane.or_else(|| self.document.line_in_space(cited))?;
        Some((point, if self.document.is_on(id, sense) { direction } else { -direction }))
    }

    fn grid(&mut self, id: Id) -> Result<Layout> {
        let columns = self.value(id, "FirstDirectionRepartition.InstancesCount", "columns");
        let rows = self.value(id, "SecondDirectionRepartition.InstancesCount", "rows");
        let direction = |which: &str, of_plane: fn(Frame) -> Vector3, count: &Value, idle: Vector3| {
            let way = self.way(id, [&format!("{which}Direction"), &format!("{which}Orientation")], of_plane);
            let direction = way.map(|(_, direction)| direction).or((count.number == 1.0).then_some(idle));
            direction.map(Into::into).ok_or_else(|| lacks("line or origin plane for a direction"))
        };
        let column_direction = direction("First", |plane| plane.u, &columns, Vector3::x())?;
        let row_direction = direction("Second", |plane| plane.v, &rows, Vector3::y())?;
        let column_spacing = self.value(id, "FirstDirectionRepartition.Spacing", "column_spacing");
        let row_spacing = self.value(id, "SecondDirectionRepartition.Spacing", "row_spacing");
        Ok(Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing })
    }

    fn crown(&mut self, id: Id) -> Result<Layout> {
        let document = self.document;
        let way = self.way(id, ["RotationAxis", "RotationOrientation"], |plane| plane.normal());
        let (on_axis, axis) = way.ok_or_else(|| lacks("line or origin plane for its axis"))?;
        let centre = match document.links(id, "RotationCenter").first() {
            Some(centre) => document.point_in_space(centre).ok_or_else(|| lacks("point for its centre"))?,
            None => on_axis,
        };
        let count = self.value(id, "AngularRepartition.InstancesCount", "count");
        let angle = match document.choice(id, "CircularPatternParameters", "catInstancesandAngularSpacing") {
            "catInstancesandAngularSpacing" => self.value(id, "AngularRepartition.AngularSpacing", "angle"),
            "catCompleteCrown" => {
                let count = cited(&format!("{}.count", self.names.of_node(id)));
                Value { number: 0.0, formula: Some(format!("360 / {count}")) }
            }
            other => return Err(unsupported(format!("a pattern with {other}"))),
        };
        let rings = self.value(id, "RadialRepartition.InstancesCount", "rings");
        let ring_spacing = self.value(id, "RadialRepartition.Spacing", "ring_spacing");
        let turns = document.is_on(id, "RadialAlignment");
        Ok(Layout::Circular { centre: centre.into(), axis: axis.into(), count, angle, rings, ring_spacing, turns })
    }
}
