//! Constructed planes and axes.

use super::Reader;
use super::fields::{Fields, unexpected};
use crate::geometry::Point3;
use crate::history::{AxisLine, FeatureKind, Field, Operation, Plane};
use crate::support::error::Result;

impl Reader<'_> {
    pub(super) fn datum(&mut self, fields: &Fields) -> Result<Operation> {
        let entity = fields.get("kind")?;
        let blank = FeatureKind::all().find(|kind| kind.entity == entity.text()).map(|kind| (kind.blank)());
        let blank = blank.filter(|blank| matches!(blank, Operation::Datum(_)));
        let mut operation = blank.ok_or_else(|| unexpected(entity, "Name a kind of constructed plane or axis."))?;
        for field in operation.fields_mut() {
            match field {
                Field::Plane(name, plane) => *plane = self.support(fields.get(name)?)?,
                Field::Face(face) => *face = self.face(fields.get("face")?)?,
                Field::Value(_, angle) => *angle = self.value(fields, "angle")?,
                Field::Point(name, point) => *point = Point3::from(fields.vector(name)?).into(),
                Field::Axis(name, direction) => *direction = fields.vector(name)?.into(),
                Field::Line(_, line) => {
                    **line = AxisLine { through: fields.vector("through")?.into(), along: fields.vector("along")? }
                }
                Field::Flag(carries) => *carries = fields.flag("carries_sketches")?,
                Field::Frame(frame) => *frame = fields.frame("origin", "xdirection", "ydirection")?,
                _ => unreachable!("a datum has no other fields"),
            }
        }
        Ok(operation)
    }

    /// Whether this is the fixed plane that other systems get for the datum before it.
    /// One that was edited in the file takes that datum's place.
    pub(super) fn is_stand_in_plane(&mut self, fields: &Fields, operation: &Operation) -> Result<bool> {
        let name = self.cited(fields.text(super::NAME)?);
        let last = self.loaded.history.features.last_mut().filter(|last| last.name == name);
        let (Some(last), Operation::Plane(Plane::Fixed(frame))) = (last, operation) else { return Ok(false) };
        let Operation::Datum(datum) = &last.operation else { return Ok(false) };
        if datum.frame != *frame {
            last.operation = operation.clone();
            self.warn(fields.element, format!("`{name}` was edited, so it is now a fixed plane"));
        }
        Ok(true)
    }
}
