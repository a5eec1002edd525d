//! Patterns, revolves and drafts whose axes move when a size is edited. Their measures come from geometry.

use super::parts::SamplePart;
use super::{draft, ring};
use crate::formats::conformance::Bulk;
use crate::geometry::{Point3, Vector3};
use crate::history::*;
use crate::rebuild::kit::*;
use crate::sketch::{Constraint, Role, Spot};
use std::f64::consts::PI;

/// Each with what it measures when the block is 10 deep, and when it is 14.
pub fn all() -> Vec<(SamplePart, [Bulk; 2])> {
    type Pieces = fn(f64) -> Vec<(f64, [f64; 3])>;
    let parts: [(&str, Part, Pieces); 5] = [
        ("round-planes", round_planes(), round_planes_pieces),
        ("round-a-face", round_a_face(), round_a_face_pieces),
        ("along-an-edge", along_an_edge(), along_an_edge_pieces),
        ("turned-on-an-axis", turned_on_an_axis(), turned_on_an_axis_pieces),
        ("drafted-from-the-top", drafted_from_the_top(), drafted_pieces),
    ];
    let measured = |(name, part, pieces): (_, _, Pieces)| {
        ((name, part, vec![("Block.depth", 14.0)]), [10.0, 14.0].map(|depth| with_block(depth, pieces(depth))))
    };
    parts.map(measured).into()
}

/// Each piece is its volume, which is negative for a cut, and its centroid.
fn with_block(depth: f64, mut pieces: Vec<(f64, [f64; 3])>) -> Bulk {
    pieces.push((1200.0 * depth, [20.0, 15.0, depth / 2.0]));
    let volume: f64 = pieces.iter().map(|piece| piece.0).sum();
    let centroid = [0, 1, 2].map(|axis| pieces.iter().map(|piece| piece.0 * piece.1[axis]).sum::<f64>() / volume);
    Bulk { volume, centroid }
}

/// A block with the plane "Level" halfway up it, and the axis "Spindle" there, along y at x = 20.
fn with_spindle() -> Part {
    let mut part = Part::block();
    for (name, sides) in
        [("Level", [[9.0, 9.0, 0.0], [9.0, 9.0, 10.0]]), ("Middle", [[0.0, 9.0, 5.0], [40.0, 9.0, 5.0]])]
    {
        let midway = Construction::Midway(sides.map(|at| part.surface(at)));
        part.add(name, midway.into());
    }
    let planes = ["Level", "Middle"].map(|name| PlaneRef::Datum(name.into()));
    part.add("Spindle", Construction::AxisWhereCrossing(planes).into());
    part
}

/// A peg on the front, 3 from the bottom, and a second that is `degrees` further round something along y.
fn pegs_round(mut part: Part, x: f64, pick: Pick, degrees: f64) -> Part {
    part.sketch_in("Spot", upright(0.0), circle([x, 3.0], 1.0)).extrude("Peg", "Spot", 20.0);
    part.pattern("Ring", &["Peg"], ring([0.0; 3], [2.0, degrees, 1.0, 1.0], true));
    part.follow("Ring", &["axis", "centre"], &pick);
    part
}

fn peg_at(x: f64, z: f64) -> (f64, [f64; 3]) {
    (20.0 * PI, [x, -10.0, z])
}

fn round_planes() -> Part {
    pegs_round(with_spindle(), 20.0, Pick::Axis("Spindle".into()), 90.0)
}

fn round_planes_pieces(depth: f64) -> Vec<(f64, [f64; 3])> {
    vec![peg_at(20.0, 3.0), peg_at(20.0 - (depth / 2.0 - 3.0), depth / 2.0)]
}

/// The face is the wall of a half-round channel at x = 18, whose sketch stands on the block's top.
fn round_a_face() -> Part {
    let mut part = Part::block();
    part.sketch_on("Slot", [1.0, 1.0, 10.0], rectangle([16.0, 0.0], [18.0, 30.0]));
    let axis = line([18.0, 0.0], [18.0, 30.0]);
    part.drawing("Slot").add(axis, Role::Axis);
    part.revolve("Bore", "Slot", Effect::Cut, 360.0);
    let wall = part.surface([18.0, 15.0, 8.0]);
    pegs_round(part, 18.0, Pick::Surface(wall), 60.0)
}

fn round_a_face_pieces(depth: f64) -> Vec<(f64, [f64; 3])> {
    let (arm, bore) = (depth - 3.0, (-60.0 * PI, [18.0, 15.0, depth - 8.0 / (3.0 * PI)]));
    vec![bore, peg_at(18.0, 3.0), peg_at(18.0 - arm * 0.75f64.sqrt(), depth - arm / 2.0)]
}

/// The row runs along an axis on a sloping edge, where a plane through three corners cuts the block's top away.
fn along_an_edge() -> Part {
    let mut part = Part::block();
    let corners = [
        [[40.0, 9.0, 0.0], [9.0, 30.0, 0.0]],
        [[40.0, 9.0, 0.0], [9.0, 0.0, 0.0]],
        [[0.0, 9.0, 10.0], [9.0, 0.0, 10.0]],
    ];
    let slope = Construction::ThroughPoints(corners.map(|edges| part.corner(edges)));
    let frame = part.add("Slope", slope.into()).build().steps.last().unwrap().frame.unwrap();
    part.placed("All", PlaneRef::Datum("Slope".into()), frame, circle([0.0, 0.0], 90.0));
    part.extrude_with("Wedge", "All", Extent::blind(50.0), |it| {
        (it.effect, it.reversed) = (Effect::Cut, frame.normal().z > 0.0)
    });
    let rail = Construction::AxisAlong(part.line([20.0, 0.0, 5.0], Vector3::x()));
    part.add("Rail", rail.into());
    part.sketch_in("Spot", upright(0.0), circle([5.0, 6.0], 1.0)).extrude("Peg", "Spot", 20.0);
    part.pattern("Row", &["Peg"], grid((2, 10.0), (1, 1.0))).follow(
        "Row",
        &["columns_along"],
        &Pick::Axis("Rail".into()),
    );
    part
}

fn along_an_edge_pieces(depth: f64) -> Vec<(f64, [f64; 3])> {
    let (step, wedge) = (10.0 / depth.hypot(40.0), (-600.0 * depth, [80.0 / 3.0, 15.0, depth * 2.0 / 3.0]));
    vec![wedge, peg_at(5.0, 6.0), peg_at(5.0 + 40.0 * step, 6.0 - depth * step)]
}

/// A square that stays in place turns about the spindle, in front of the block.
fn turned_on_an_axis() -> Part {
    let mut part = with_spindle();
    let frame = crate::geometry::Frame { origin: Point3::new(20.0, 0.0, 0.0), ..BasePlane::Yz.frame() };
    part.placed("Section", PlaneRef::Datum("Middle".into()), frame, rectangle([-9.0, 1.0], [0.0, 3.0]));
    let (sketch, along) = (part.drawing("Section"), line([0.0, 5.0], [10.0, 5.0]));
    let [axis, element] = [Role::Axis, Role::Reference].map(|role| sketch.add(along.clone(), role));
    let ends = [Spot::Start, Spot::End].map(|end| Constraint::Coincident(end(axis.clone()), end(element.clone())));
    sketch.constraints.extend(ends);
    let Operation::Sketch(placed) = &mut part.feature("Section").operation else { unreachable!() };
    placed.projections.push(Projection { element, source: Pick::Axis("Spindle".into()) });
    part.revolve("Collar", "Section", Effect::Add, 360.0);
    part
}

fn turned_on_an_axis_pieces(depth: f64) -> Vec<(f64, [f64; 3])> {
    vec![(2.0 * PI * (depth / 2.0 - 2.0) * 18.0, [20.0, -4.5, depth / 2.0])]
}

/// The end at x = 40 leans outward from the top, wherever that is.
fn drafted_from_the_top() -> Part {
    let mut part = Part::block();
    let (end, top) = (part.face([40.0, 15.0, 5.0]), part.surface([9.0, 9.0, 10.0]));
    part.add("Lean", draft(end, 10.0, 45.0)).follow("Lean", &["origin", "pull"], &Pick::Surface(top));
    part
}

fn drafted_pieces(depth: f64) -> Vec<(f64, [f64; 3])> {
    vec![(15.0 * depth * depth, [40.0 + depth / 3.0, 15.0, depth / 3.0])]
}
