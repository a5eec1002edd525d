//! A part with text, and with copies that carry a blend.

use super::parts::SamplePart;
use super::ring;
use crate::geometry::{Frame, Point3};
use crate::history::*;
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

/// Its row of pegs carries a foot and an uneven lead, and its mirror a pocket's rounded floor.
pub fn carrying() -> SamplePart {
    let mut part = Part::block();
    part.sketch_on("Spot", [1.0, 1.0, 10.0], circle([5.0, 5.0], 2.0)).extrude("Peg", "Spot", 4.0);
    part.blend("Lead", BlendKind::Chamfer, 0.5, &[[7.0, 5.0, 14.0]]).choose("Lead", &[("legs", "two lengths")]);
    part.set("Lead.length2", 1.5).fillet("Foot", 1.0, &[[7.0, 5.0, 10.0]]);
    part.pattern("Pegs", &["Peg", "Lead", "Foot"], grid((2, 8.0), (1, 1.0)));
    part.sketch_on("Patch", [1.0, 1.0, 10.0], rectangle([4.0, 16.0], [14.0, 26.0])).cut("Well", "Patch", 5.0);
    part.fillet("Floor", 2.0, &[[4.0, 21.0, 5.0]]);
    let middle = Frame { origin: Point3::new(20.0, 0.0, 0.0), ..BasePlane::Yz.frame() };
    part.add("Middle", Operation::Plane(Plane::Fixed(middle)));
    part.mirror("Wells", &["Well", "Floor"], PlaneRef::Datum("Middle".into()));
    // Its edge is on a face that a carried blend made.
    let solid = part.solid();
    let is_on_top = |edge: &&_| solid.edge_bounds(edge).is_ok_and(|[low, _]| low.x > 10.0 && low.z > 13.9);
    let rim = solid.edge_name(solid.edges().unwrap().iter().find(is_on_top).unwrap());
    part.add("Lip", Operation::Blend(Blend::new(BlendKind::Fillet, vec![rim.into()], 0.2)));
    ("carrying", part, vec![("Pegs.columns", 4.0), ("Floor.radius", 3.0)])
}
