//! The history that says no more than the tools do: a plane, a sketch and a feature for each.

use super::writer::{HistoryWriter, revolve};
use crate::geometry::Curve;
use crate::history::{Effect, Extent, Extrude, History, Operation};
use crate::recover::decompose::{Movement, Tool};
use crate::sketch::Sketch;

/// Needs no kernel, and cites no face, so it builds whenever the tools themselves do.
pub fn compose_plainly(tools: &[Tool]) -> History {
    on_planes(tools, Sketch::of)
}

pub(super) fn on_planes(tools: &[Tool], draw: fn(&[Curve]) -> Sketch) -> History {
    let mut writer = HistoryWriter::default();
    for &Tool { effect, frame, ref outline, ref movement } in tools {
        let (stem, operation) = match *movement {
            Movement::Straight([low, high]) => {
                let sketch = writer.sketch_in(frame.raised(low), draw(outline));
                let extrude = Extrude { sketch, effect, first: Extent::blind(high - low), ..Extrude::default() };
                (if effect == Effect::Add { "Extrude" } else { "Cut" }, Operation::Extrude(extrude))
            }
            Movement::Turn(degrees) => revolve(writer.sketch_in(frame, draw(outline)), effect, degrees),
        };
        writer.add(stem, operation);
    }
    writer.history
}
