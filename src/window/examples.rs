//! The example parts, compiled in.

/// A title and a pen recording.
pub struct Example {
    pub title: &'static str,
    pub strokes: &'static str,
}

pub const EXAMPLES: [Example; 4] = [
    Example { title: "L-block", strokes: include_str!("../../macros/l-block.strokes") },
    Example { title: "Plate", strokes: include_str!("../../macros/plate.strokes") },
    Example { title: "Link", strokes: include_str!("../../macros/link.strokes") },
    Example { title: "Pulley", strokes: include_str!("../../macros/pulley.strokes") },
];
