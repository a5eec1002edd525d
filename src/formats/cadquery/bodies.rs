//! Several bodies, as calls of the helpers.

use super::datums::{direction, point};
use super::sketch::support;
use super::steps::Calls;
use crate::formats::plan::{Arrangement, FinalBody, Parting, Relocating};
use crate::formats::python::Code;
use crate::history::Combination;

pub fn entry(body: &str) -> Code {
    Code::step("work_in", body, [])
}

/// The feature has just made a body of its own.
pub fn intersection(feature: &str, body: &str) -> [Code; 2] {
    [entry(body), Code::step("combine_bodies", feature, [Code::text("intersect"), Code::texts([feature])])]
}

pub fn gathering(bodies: &[FinalBody]) -> Code {
    let look = |body: &FinalBody| {
        let colour = body.look.colour.map_or(Code::atom("None"), Code::colour);
        (body.name.to_string(), Code::tuple([Code::text(body.label()), colour]))
    };
    Code::call("gathered", [Code::atom("part"), Code::dictionary(bodies.iter().map(look))]).after("assembly = ")
}

impl Calls<'_> {
    pub fn arrangement(&self, arrangement: &Arrangement) -> (&'static str, Vec<Option<Code>>) {
        match arrangement {
            Arrangement::Combine { others, how } => {
                let how = Code::text(Combination::WORDS[*how as usize]);
                ("combine_bodies", vec![Some(how), Some(Code::texts(others.iter().copied()))])
            }
            Arrangement::Split(Parting { plane, distance, reversed, trims, .. }) => {
                let (reverse, trim) = (Code::flag("reverse", *reversed), Code::flag("trim", *trims));
                ("split_body", vec![Some(support(plane)), self.value(distance), reverse, trim])
            }
            Arrangement::Move(Relocating { shift, angle, pivot, axis, copies }) => {
                let shift = Code::tuple(shift.iter().filter_map(|part| self.value(part)));
                let (axis, pivot) = (direction(axis).named("axis"), point(pivot).named("pivot"));
                let source = copies.map(|body| Code::text(body).named("copy_of"));
                ("move_body", vec![Some(shift), self.value(angle), Some(axis), Some(pivot), source])
            }
        }
    }
}
