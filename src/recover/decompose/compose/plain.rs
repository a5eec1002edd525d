//! The history that says no more than the tools do: a plane, a sketch and a feature for each.

use super::writer::HistoryWriter;
use crate::history::{Effect, Extent, Extrude, History, Operation, Revolve};
use crate::recover::decompose::{Movement, Tool};
use crate::sketch::Sketch;

/// Needs no kernel, and cites no face, so it builds whenever the tools themselves do.
pub fn compose_plainly(tools: &[Tool]) -> History {
    let mut writer = HistoryWriter::default();
    for Tool { effect, frame, outline, movement } in tools {
        let drawing = Sketch::of(outline);
        let (effect, adds) = (*effect, *effect == Effect::Add);
        match *movement {
            Movement::Straight([low, high]) => {
                let frame = frame.raised(low);
                let support = writer.plane_at(&frame);
                let sketch = writer.sketch(support, frame, drawing);
                let (first, second) = (Extent::blind(high - low), Extent::default());
                let extrude = Extrude { sketch, effect, reversed: false, first, second };
                writer.add(if adds { "Extrude" } else { "Cut" }, Operation::Extrude(extrude));
            }
            Movement::Turn(degrees) => {
                let support = writer.plane_at(frame);
                let sketch = writer.sketch(support, *frame, drawing);
                let revolve = Revolve { sketch, effect, reversed: false, first: degrees.into(), second: 0.0.into() };
                writer.add(if adds { "Revolve" } else { "Groove" }, Operation::Revolve(revolve));
            }
        }
    }
    writer.history
}
