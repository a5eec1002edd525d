//! The arguments of `drill`.

use super::names;
use super::steps::Calls;
use crate::formats::plan::{Baseline, Drilling, Head, Seat, Tapping, not_native};
use crate::formats::python::Code;
use crate::support::error::Result;

impl Calls<'_> {
    pub fn hole(&self, hole: &Drilling) -> Result<Vec<Option<Code>>> {
        let head = hole.head.as_ref().map(|Head { is_countersink, radius, size }| {
            self.values([radius, size], None).named(if *is_countersink { "countersink" } else { "counterbore" })
        });
        let thread = hole.tapping.as_ref().map(|Tapping { thread, size, depth, .. }| {
            let sizes = [size.diameter, size.pitch].map(Code::number);
            let rest = [depth.as_ref().and_then(|it| self.value(it)), Code::flag("left_handed", thread.is_left_handed)];
            Code::call("ScrewThread", sizes.into_iter().chain(rest.into_iter().flatten())).named("thread")
        });
        let (seat, radius) = (Some(self.seat(&hole.seat)?), self.value(&hole.radius));
        // A depth that a rewrite worked out has no variable.
        let depth = hole.stop.map(|_| Code::atom("THROUGH_NEXT")).or_else(|| self.reach(&hole.reach));
        let depth = depth.unwrap_or(Code::length(hole.reach.depth.number));
        Ok(vec![seat, radius, Some(depth), self.value(&hole.tip_angle), head, thread])
    }

    fn seat(&self, seat: &Seat) -> Result<Code> {
        Ok(match seat {
            Seat::Point { face, centre } => Code::call("AtPoint", [names::flat_face(face), self.values(centre, None)]),
            Seat::Edges { face, baselines, mouth } => {
                // The step of a hole that did not build is commented out, and only shows the form.
                let baseline = |Baseline { edge, distance, inward }: &Baseline| {
                    let inward = Code::direction(inward.clone().unwrap_or(mouth.u));
                    Code::tuple([names::edge(edge), inward].into_iter().chain(self.value(distance)))
                };
                Code::call("FromEdges", [names::flat_face(face), Code::list(baselines.iter().map(baseline))])
            }
            Seat::Round { face, distance, angle, mouth, .. } => {
                let sizes = [distance, angle].into_iter().filter_map(|size| self.value(size));
                Code::call("OnRoundFace", [names::face(face), Code::direction(mouth.u)].into_iter().chain(sizes))
            }
            Seat::Sketch { sketch, reversed, mouths, .. } => {
                let points = mouths.iter().filter_map(|mouth| Some(Code::text(&names::element(mouth.point.as_ref()?))));
                let arguments = [Code::text(sketch.name), Code::list(points)];
                Code::call("AtSketch", arguments.into_iter().chain(Code::flag("reverse", *reversed)))
            }
            Seat::Fixed { .. } => return Err(not_native()),
        })
    }
}
