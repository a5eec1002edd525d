//! Parts with every placement of hole, and threads.

use super::parts::SamplePart;
use crate::history::*;
use crate::rebuild::kit::*;

/// A plate with holes at a sketch's circles and from two edges, and a hub on it with a set screw.
pub fn screwed() -> SamplePart {
    let mut part = Part::block();
    let (top, plain) = ([0.5, 29.5, 10.0], || HoleHead::Plain);
    part.sketch_on("Ring", top, [circle([28.0, 15.0], 9.0), circle([28.0, 15.0], 4.0)].concat());
    part.extrude("Hub", "Ring", 12.0);
    part.sketch_on("Spots", top, [circle([6.0, 6.0], 1.0), circle([6.0, 24.0], 1.0)].concat());
    let spots = HolePlacement::Sketch { sketch: "Spots".into(), at_corners: false, reversed: false };
    part.drill("Bolts", spots, 1.0, through_all()).choose("Bolts", &[("screw", "normal fit"), ("size", "M3")]);
    part.choose("Bolts", &[("head", "counterbore")]);
    let stud = part.by_edges(top, [([0.0, 15.0, 10.0], 12.0), ([15.0, 30.0, 10.0], 15.0)]);
    part.drill("Stud", stud, 2.0, Extent::blind(7.0)).set("Stud.tip_angle", 118.0);
    part.choose("Stud", &[("screw", "tapped"), ("standard", "UNC"), ("size", "#10-24 UNC"), ("hand", "left")]);
    part.hole("Grub", [28.0, 6.0, 17.0], 2.0, Extent::blind(7.0), plain()).choose("Grub", &[("screw", "tapped")]);
    ("screwed", part, vec![("Bolts.radius", 2.0), ("Stud.depth", 8.0)])
}
