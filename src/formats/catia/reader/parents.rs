//! What holds each object. The recorder asks for it whenever something is hidden, coloured or deleted.

use super::calls::{Object, Value, service};
use super::classes::Group;
use super::document::{Document, Id, MAIN_BODY};

impl Document {
    /// None for what no document holds, such as a reference.
    pub fn parent(&self, object: &Object) -> Option<Value> {
        match *object {
            Object::Node(id) => Some(self.holder(id)),
            Object::Service(class, owner) => Some(match class {
                "Application" | "Documents" => service("Application", MAIN_BODY),
                "PartDocument" => service("Documents", MAIN_BODY),
                "Part" | "Selection" | "SPAWorkbench" => service("PartDocument", MAIN_BODY),
                "Formula" => service("Relations", MAIN_BODY),
                _ if owner != MAIN_BODY || ["Sketches", "Shapes", "HybridShapes"].contains(&class) => {
                    Value::Object(Object::Node(owner))
                }
                _ => service("Part", MAIN_BODY),
            }),
            _ => None,
        }
    }

    fn holder(&self, id: Id) -> Value {
        let owner = self.nodes[id].owner.unwrap_or(MAIN_BODY);
        let collection = match (self.group(id), self.class(id), self.class(owner)) {
            (_, "Body", _) => "Bodies",
            (_, "Geometrical Set", _) => "HybridBodies",
            (_, "OriginPlane", _) => "OriginElements",
            (Group::Sketch, _, "Body") => "Sketches",
            (Group::Sketch, ..) => "HybridSketches",
            (Group::Solid, ..) | (_, "Thread", _) => "Shapes",
            (Group::Plane, ..) | (_, "Point", _) => "HybridShapes",
            (Group::Constraint, ..) => "Constraints",
            (.., "Sketch") => "GeometricElements",
            (Group::Parameter, ..) => return service("Parameters", MAIN_BODY),
            _ => return Value::Object(Object::Node(owner)),
        };
        service(collection, owner)
    }
}
