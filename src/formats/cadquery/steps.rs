//! Each feature as calls of the helpers.

use super::parameters::Parameters;
use super::python::Code;
use super::{names, sketch};
use crate::history::{Blend, BlendKind, Effect, Extent, Extrude, Operation, Plane};

pub struct Step<'a> {
    pub name: &'a str,
    pub parameters: &'a Parameters,
}

impl Step<'_> {
    pub fn calls(&self, operation: &Operation) -> Vec<Code> {
        vec![match operation {
            Operation::Sketch(placed) => return self.sketch(placed),
            Operation::Plane(Plane::Fixed(frame)) => self.call("datum_plane", [sketch::plane(frame)]),
            Operation::Plane(Plane::Offset { from, .. }) => {
                self.call("datum_plane", [sketch::support(from)].into_iter().chain(self.value("distance")))
            }
            Operation::Extrude(extrude) => self.extrude(extrude),
            Operation::Blend(blend) => self.blend(blend),
            _ => return Vec::new(),
        }]
    }

    pub fn call(&self, helper: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
        Code::call(helper, [Code::atom("part"), Code::text(self.name)].into_iter().chain(arguments))
    }

    pub fn value(&self, parameter: &str) -> Option<Code> {
        self.parameters.variable(self.name, parameter)
    }

    pub fn values(&self, parameters: &[&str]) -> Vec<Code> {
        parameters.iter().filter_map(|parameter| self.value(parameter)).collect()
    }

    fn extent(&self, parameter: &str, extent: &Extent) -> Option<Code> {
        if extent.through_all { Some(Code::atom("THROUGH_ALL")) } else { self.value(parameter) }
    }

    fn extrude(&self, extrude: &Extrude) -> Code {
        let arguments = [
            Some(Code::text(&extrude.sketch)),
            self.extent("depth", &extrude.first),
            self.extent("depth2", &extrude.second),
            Code::flag("cut", extrude.effect == Effect::Cut),
            Code::flag("reverse", extrude.reversed),
        ];
        self.call("extrude", arguments.into_iter().flatten())
    }

    fn blend(&self, blend: &Blend) -> Code {
        let (helper, size) = if blend.kind == BlendKind::Fillet { ("fillet", "radius") } else { ("chamfer", "length") };
        self.call(helper, self.value(size).into_iter().chain([Code::list(blend.edges.iter().map(names::edge))]))
    }
}
