//! Constructed planes and axes. Other systems get a plane where it stands.

use super::Writer;
use super::node::Node;
use crate::formats::neutral::commands as tag;
use crate::history::{Datum, Field, Operation, Plane};

impl Writer<'_> {
    /// Its children are named after its fields.
    pub(super) fn datum(&mut self, operation: &Operation, datum: &Datum) {
        let mut node = Node::command(tag::OWN_DATUM, &self.name).text("kind", operation.description().entity);
        for field in operation.fields() {
            node = match field {
                Field::Plane(name, plane) => node.text(name, self.support(plane)),
                Field::Face(face) => node.text("face", self.face(face)),
                Field::Value(_, angle) => self.values(node, [("angle", angle)]),
                Field::Point(name, point) => node.vector(name, point.point().coords),
                Field::Axis(name, direction) => node.vector(name, **direction),
                Field::Line(_, line) => node.vector("through", line.through.coords).vector("along", line.along),
                Field::Flag(carries) => node.flag("carries_sketches", *carries),
                Field::Frame(at) => {
                    node.vector("origin", at.origin.coords).vector("xdirection", at.u).vector("ydirection", at.v)
                }
                _ => unreachable!("a datum has no other fields"),
            };
        }
        self.own(node);
        if operation.is_axis() {
            return self.lose("the format has no axes, so other systems leave it out");
        }
        self.lose("other systems get the plane where it is now, and it follows nothing there");
        let fixed = self.plane(&Plane::Fixed(datum.frame));
        self.commands.push(fixed);
    }
}
