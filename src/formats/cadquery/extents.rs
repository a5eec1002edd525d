//! Extrusions and revolutions that are more than plain, and ribs, as calls of the helpers.

use super::steps::Calls;
use super::{names, sketch};
use crate::formats::plan::*;
use crate::formats::python::Code;

type Call = (&'static str, Vec<Option<Code>>);

impl Calls<'_> {
    pub fn extrude(&self, Extrusion { profile, effect, reversed, sides, options }: &Extrusion) -> Call {
        let reach = |side: usize| match &options.stops[side] {
            _ if options.is_symmetric => self.half(&sides[0].depth),
            Some(stop) => Some(self.stop(stop)),
            None => self.reach(&sides[side]),
        };
        let mut arguments = vec![Some(Code::text(profile.name)), reach(0), reach(1)];
        for (side, keyword) in [(0, "taper"), (usize::from(!options.is_symmetric), "taper2")] {
            arguments.push(options.tapers[side].as_ref().and_then(|it| self.value(it)).map(|it| it.named(keyword)));
        }
        arguments.extend([self.wall(&options.wall), Code::cut(*effect), Code::flag("reverse", *reversed)]);
        (if options.is_straight() { "extrude" } else { "shaped_extrude" }, arguments)
    }

    pub fn rib(&self, Stiffening { profile, thickness, span, reversed }: &Stiffening) -> Call {
        let span = (span[0] != -span[1]).then(|| Code::tuple(span.map(Code::number)).named("span"));
        ("rib", vec![Some(Code::text(profile.name)), self.value(thickness), span, Code::flag("reverse", *reversed)])
    }

    pub fn half(&self, parameter: &Parameter) -> Option<Code> {
        self.value(parameter).map(|whole| Code::atom(format!("{} / 2", whole.on_one_line())))
    }

    pub fn wall(&self, wall: &Option<ThinWall>) -> Option<Code> {
        let widths = match wall.as_ref()? {
            ThinWall::Centred(thickness) => [self.half(thickness), self.half(thickness)],
            ThinWall::Sided(widths) => widths.each_ref().map(|width| self.value(width)),
        };
        Some(Code::tuple(widths.into_iter().flatten()).named("wall"))
    }

    fn stop(&self, Stop { until, offset }: &Stop) -> Code {
        let (class, end) = match until {
            Until::Next => ("UpToNext", None),
            Until::Last => ("UpToLast", None),
            Until::Surface(PlanePick::Face(face), None) => ("UpTo", Some(names::face(face))),
            Until::Surface(plane, _) => ("UpTo", Some(sketch::support(plane))),
        };
        Code::call(class, end.into_iter().chain(offset.as_ref().and_then(|it| self.value(it))))
    }
}
