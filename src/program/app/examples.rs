//! The example parts, compiled in.

use super::protocol::Source;

pub struct Example {
    pub title: &'static str,
    format: &'static str,
    text: &'static str,
}

pub const EXAMPLES: [Example; 4] = [
    Example { title: "L-block", format: "strokes", text: include_str!("../../../macros/l-block.strokes") },
    Example { title: "Plate", format: "strokes", text: include_str!("../../../macros/plate.strokes") },
    Example { title: "Link", format: "strokes", text: include_str!("../../../macros/link.strokes") },
    Example { title: "Pulley", format: "strokes", text: include_str!("../../../macros/pulley.strokes") },
];

impl Example {
    pub fn source(&self) -> Source {
        Source::Text { format: self.format.into(), text: self.text.into() }
    }
}
