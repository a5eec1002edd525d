//! A part with text, and with copies that carry a blend.

use super::parts::SamplePart;
use super::ring;
use crate::history::{BlendKind, Dialect};
use crate::rebuild::kit::*;

/// Its last fillet is on a copy, so that a pick must be carried past both.
pub fn tag() -> SamplePart {
    let mut part = Part::block();
    part.text("Mark", [20.0, 15.0, 10.0], "R4", [6.0, 1.0]).history.set("Mark.angle", "20").unwrap();
    part.feature("Mark").operation.choose("relief", "sunk", Dialect::Checked, None).unwrap();
    part.sketch_on("Spot", [1.0, 1.0, 10.0], circle([31.0, 15.0], 2.0)).extrude("Peg", "Spot", 4.0);
    part.blend("Lead", BlendKind::Chamfer, 0.5, &[[33.0, 15.0, 14.0]]);
    part.pattern("Pegs", &["Peg", "Lead"], ring([20.0, 15.0, 0.0], [4.0, 0.0, 1.0, 0.0], true));
    part.feature("Pegs").space_evenly();
    part.fillet("Foot", 1.0, &[[7.0, 15.0, 10.0]]);
    ("tag", part, vec![("Mark.depth", 2.0), ("Lead.length", 1.0)])
}
