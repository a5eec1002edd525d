use super::*;
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::{Effect, PlaneRef};
use crate::rebuild::kit::*;
use crate::recover::decompose::Movement;
use crate::support::property;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::f64::consts::{PI, TAU};

fn pad(outline: Vec<Curve>, span: [f64; 2]) -> Tool {
    Tool::extruded(Effect::Add, level(0.0), outline, span)
}

fn cut(outline: Vec<Curve>, span: [f64; 2]) -> Tool {
    Tool { effect: Effect::Cut, ..pad(outline, span) }
}

/// 100 by 60 by 20.
fn plate() -> Tool {
    pad(rectangle([0.0, 0.0], [100.0, 60.0]), [0.0, 20.0])
}

/// About the upright through `x` and `y`, with corners as a radius and a z.
fn turned(effect: Effect, [x, y]: [f64; 2], outline: Vec<Curve>) -> Tool {
    let frame = Frame { origin: Point3::new(x, y, 0.0), u: Vector3::x(), v: Vector3::z() };
    Tool { effect, frame, outline, movement: Movement::Turn(360.0) }
}

fn rounded_rectangle([left, front]: [f64; 2], [right, back]: [f64; 2], radius: f64) -> Vec<Curve> {
    let [a, b, c, d] = [left + radius, right - radius, front + radius, back - radius];
    let sides = [([a, front], [b, front]), ([right, c], [right, d]), ([b, back], [a, back]), ([left, d], [left, c])];
    let centres = [[b, c], [b, d], [a, d], [a, c]];
    (0..4).flat_map(|i| [line(sides[i].0, sides[i].1), arc(centres[i], sides[i].1, sides[(i + 1) % 4].0)]).collect()
}

fn composed(tools: &[Tool]) -> Part {
    compose(tools, &mut Default::default(), &Effort::unlimited()).unwrap().into()
}

fn kinds(part: &mut Part) -> Vec<Machining> {
    let build = part.build();
    kinds_of(&part.history, &build).into_iter().flatten().collect()
}

#[test]
fn holes_of_each_kind_are_drilled_from_the_top_and_follow_it() {
    let sunk = polygon(&[[0.0, 0.0], [2.0, 0.0], [2.0, 17.0], [5.0, 20.0], [0.0, 20.0]]);
    let pointed = polygon(&[[0.0, 7.0], [3.0, 10.0], [3.0, 20.0], [0.0, 20.0]]);
    let mut part = composed(&[
        plate(),
        cut(circle([10.0, 10.0], 4.0), [-5.0, 25.0]),
        turned(Effect::Cut, [30.0, 15.0], pointed),
        cut(circle([50.0, 30.0], 3.0), [0.0, 20.0]),
        cut(circle([50.0, 30.0], 6.0), [15.0, 20.0]),
        turned(Effect::Cut, [80.0, 40.0], sunk),
    ]);
    assert_eq!(part.names(), "Block1 Hole1 Hole2 Hole3 Hole4");
    assert_eq!(
        kinds(&mut part)[1..],
        [Machining::ThroughHole, Machining::BlindHole, Machining::Counterbore, Machining::Countersink]
    );
    let volume = |height: f64| (6000.0 - 29.0 * PI) * height - PI * (99.0 + 27.0 * 5.0 + 27.0);
    part.assert_volume(volume(20.0));
    part.set("Block1.depth", 35.0).assert_volume(volume(35.0));
}

#[test]
fn cuts_are_named_for_the_faces_that_they_leave() {
    let cases = [
        (cut(rectangle([10.0, 10.0], [30.0, 25.0]), [12.0, 20.0]), Machining::ClosedBlindPocket),
        (cut(rectangle([10.0, 10.0], [30.0, 25.0]), [0.0, 20.0]), Machining::ClosedThroughPocket),
        (cut(rectangle([10.0, -5.0], [30.0, 25.0]), [12.0, 20.0]), Machining::OpenPocket),
        (cut(rectangle([10.0, 0.0], [30.0, 60.0]), [12.0, 20.0]), Machining::Slot),
        (cut(rectangle([0.0, 0.0], [30.0, 60.0]), [12.0, 20.0]), Machining::Step),
        (cut(polygon(&[[0.0, 0.0], [30.0, 0.0], [0.0, 20.0]]), [0.0, 20.0]), Machining::Wedge),
        (cut(obround([60.0, 70.0], 23.0, 3.0), [12.0, 20.0]), Machining::ArcPocket),
        (pad(circle([30.0, 30.0], 8.0), [20.0, 26.0]), Machining::Boss),
        (pad(rectangle([10.0, 10.0], [30.0, 25.0]), [20.0, 26.0]), Machining::Pad),
    ];
    for (tool, kind) in cases {
        let mut part = composed(&[plate(), tool]);
        assert_eq!(kinds(&mut part), [Machining::Block, kind]);
        assert_eq!(part.names(), format!("Block1 {}1", kind.stem()));
    }
}

#[test]
fn a_pocket_stands_on_the_top_face_and_its_sketch_is_fully_dimensioned() {
    let mut part = composed(&[plate(), cut(rectangle([10.0, 10.0], [30.0, 25.0]), [12.0, 23.0])]);
    assert!(matches!(part.history.sketch("Sketch2").unwrap().support, PlaneRef::Face(_)));
    assert_eq!(["Sketch1", "Sketch2"].map(|name| part.drawing(name).freedom().degrees), [0, 0]);
    part.set("Block1.depth", 30.0).set("Pocket1.depth", 5.0).set("Sketch2.length1", 50.0);
    part.assert_spans("Pocket1", [10.0, 10.0, 25.0], [60.0, 25.0, 30.0]);
    part.set("Sketch1.length1", 120.0).assert_volume(120.0 * 60.0 * 30.0 - 50.0 * 15.0 * 5.0);
}

#[test]
fn equal_holes_become_a_grid_and_a_circle() {
    let grid =
        (0..6).flat_map(|place| circle([10.0 + 12.0 * f64::from(place % 3), 10.0 + 30.0 * f64::from(place / 3)], 2.0));
    let ring = (0..5)
        .map(|place| f64::from(place) * TAU / 5.0)
        .flat_map(|turn| circle([70.0 + 15.0 * turn.cos(), 30.0 + 15.0 * turn.sin()], 3.0));
    let outline = plate().outline.into_iter().chain(grid).chain(ring).collect();
    let mut part = composed(&[pad(outline, [0.0, 20.0])]);
    assert_eq!(part.names(), "Block1 Hole1 Pattern1 Hole2 Pattern2");
    part.set("Hole1.radius", 1.0).set("Pattern2.count", 4.0).assert_volume(20.0 * (6000.0 - 6.0 * PI - 36.0 * PI));
}

#[test]
fn rounded_and_bevelled_corners_become_the_last_features() {
    let bevelled = polygon(&[[0.0, 0.0], [97.0, 0.0], [100.0, 3.0], [100.0, 60.0], [0.0, 60.0]]);
    let pocket = cut(rounded_rectangle([10.0, 10.0], [50.0, 40.0], 4.0), [12.0, 20.0]);
    let mut part = composed(&[pad(bevelled, [0.0, 20.0]), pocket]);
    assert_eq!(part.names(), "Block1 Pocket1 Fillet1 Chamfer1");
    part.set("Fillet1.radius", 6.0).set("Chamfer1.length", 5.0);
    part.assert_volume((6000.0 - 12.5) * 20.0 - 8.0 * (1200.0 - 36.0 * (4.0 - PI)));
}

#[test]
fn a_fillet_that_a_hole_nicks_is_still_a_fillet() {
    let hole = cut(circle([3.0, 9.0], 2.0), [0.0, 20.0]);
    let frame = Frame { origin: Point3::origin(), u: Vector3::x(), v: Vector3::z() };
    let across = Tool { frame, movement: Movement::Straight([-60.0, 0.0]), ..hole };
    let mut part = composed(&[pad(rounded_rectangle([0.0, 0.0], [100.0, 60.0], 4.0), [0.0, 20.0]), across]);
    assert!(part.names().contains("Fillet1"), "{}", part.names());
    part.set("Fillet1.radius", 0.5).assert_volume((6000.0 - 0.25 * (4.0 - PI)) * 20.0 - 4.0 * PI * 60.0);
}

#[test]
fn a_turned_part_gets_its_chamfer() {
    let outline = polygon(&[[0.0, 0.0], [10.0, 0.0], [10.0, 28.0], [8.0, 30.0], [0.0, 30.0]]);
    let mut part = composed(&[turned(Effect::Add, [0.0, 0.0], outline)]);
    assert_eq!(part.names(), "Revolve1 Chamfer1");
    part.set("Chamfer1.length", 3.0).assert_volume(3000.0 * PI - 4.5 * TAU * 9.0);
}

#[test]
fn a_notched_outline_is_machined_from_a_block() {
    let notched =
        [[0, 0], [40, 0], [40, 8], [50, 8], [50, 0], [100, 0], [100, 40], [70, 60], [20, 60], [20, 50], [0, 50]];
    let outline = [polygon(&notched.map(|corner| corner.map(f64::from))), rectangle([10.0, 20.0], [20.0, 30.0])];
    let pockets = [rectangle([30.0, 20.0], [40.0, 40.0]), rectangle([60.0, 20.0], [75.0, 30.0])];
    let tools = [pad(outline.concat(), [0.0, 20.0]), cut(pockets.concat(), [15.0, 20.0])];
    let mut part = Part::from(compose_from_stock(&tools, &mut Default::default(), &Effort::unlimited()).unwrap());
    let mut found = kinds(&mut part);
    found.sort_by_key(|kind| *kind as u8);
    let pockets = [Machining::ClosedBlindPocket, Machining::ClosedBlindPocket, Machining::ClosedThroughPocket];
    assert_eq!(
        found,
        [&[Machining::Block], &pockets[..], &[Machining::Slot, Machining::Step, Machining::Wedge]].concat()
    );
    part.assert_volume((6000.0 - 80.0 - 300.0 - 200.0 - 100.0) * 20.0 - 350.0 * 5.0);
}

#[test]
fn boxes_in_any_order_make_the_solid_that_counting_cubes_gives() {
    let side = || (0..5u8, 1..4u8).prop_map(|(from, length)| from..from + length);
    let boxes = prop::collection::vec((any::<bool>(), [side(), side(), side()]), 1..5);
    let config = property::seeded(24, 7);
    let check = |mut boxes: Vec<(bool, [std::ops::Range<u8>; 3])>| {
        boxes.insert(0, (true, [0..6, 0..6, 0..4]));
        let tool = |(adds, sides): &(bool, [std::ops::Range<u8>; 3])| {
            let [x, y, z] = sides.clone().map(|side| [side.start, side.end].map(f64::from));
            (if *adds { pad } else { cut })(rectangle([x[0], y[0]], [x[1], y[1]]), z)
        };
        let tools: Vec<Tool> = boxes.iter().map(tool).collect();
        prop_assume!(built(&mut compose_plainly(&tools), &mut Builder::default()).is_ok());
        let is_filled =
            |cube: &[u8; 3]| boxes.iter().rfind(|it| (0..3).all(|i| it.1[i].contains(&cube[i]))).is_some_and(|it| it.0);
        let cubes = (0..512u16).map(|cube| [cube / 64, cube / 8 % 8, cube % 8].map(|it| it as u8)).filter(is_filled);
        composed(&tools).assert_volume(cubes.count() as f64);
        Ok(())
    };
    TestRunner::new(config).run(&boxes, check).unwrap();
}
