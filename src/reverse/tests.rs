//! Solids are made here, written to STEP, and read back.

use super::*;
use crate::effort::Effort;
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{BasePlane, Effect, HoleHead, Loft, Operation, Sweep};
use crate::kernel::{Body, Turn};
use crate::property;
use crate::rebuild::kit::*;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::f64::consts::PI;
use std::time::Duration;

fn recognised(body: &Body, planes: &[Frame]) -> (Part, String) {
    let read = read_solid(&body.to_step().unwrap(), None).unwrap();
    let Recognition { history, warnings } = history_of(&read.body, planes, &Effort::unlimited()).unwrap();
    (history.into(), warnings.iter().map(ToString::to_string).collect())
}

#[track_caller]
fn wholly_recognised(part: &mut Part) -> Part {
    let (found, warnings) = recognised(part.solid().body(), &[]);
    assert_eq!(warnings, "");
    found
}

/// Of all but the sketches and the planes, in the order of the alphabet.
fn names(part: &Part) -> String {
    let features = part.history.features.iter().filter(|it| !["sketch", "plane"].contains(&it.operation.kind()));
    let mut names: Vec<&str> = features.map(|it| it.name.as_str()).collect();
    names.sort();
    names.join(" ")
}

/// The block, under a square of side 10 that twists into a circle. Its walls are free-form.
fn block_with_a_loft() -> Part {
    let mut part = Part::block();
    part.sketch_in("Foot", level(10.0), rectangle([5.0, 5.0], [15.0, 15.0]));
    part.sketch_in("Head", level(25.0), circle([12.0, 11.0], 3.0));
    part.add("Loft", Operation::Loft(Loft { sections: vec!["Foot".into(), "Head".into()], effect: Effect::Add }));
    part
}

#[test]
fn a_hole_and_a_pocket_come_back_with_sizes_that_can_be_changed() {
    let mut part = Part::block();
    part.sketch_on("Spot", [1.0, 1.0, 10.0], rectangle([5.0, 5.0], [20.0, 25.0])).cut("Cut", "Spot", 4.0);
    part.hole("Bore", [30.0, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
    let mut found = wholly_recognised(&mut part);
    assert_eq!(names(&found), "Block1 Hole1 Pocket1");
    found.assert_volume(12000.0 - 1200.0 - 90.0 * PI);
    found.set("Hole1.radius", 4.0).set("Pocket1.depth", 7.0).assert_volume(12000.0 - 2100.0 - 160.0 * PI);
}

#[test]
fn pockets_that_overlap_are_one_feature_each() {
    let mut part = Part::block();
    part.sketch_in("Long", level(10.0), rectangle([5.0, 10.0], [35.0, 20.0])).cut("Shallow", "Long", 3.0);
    part.sketch_in("Round", level(10.0), circle([20.0, 15.0], 8.0)).cut("Deep", "Round", 6.0);
    let mut found = wholly_recognised(&mut part);
    assert_eq!(names(&found), "Block1 Hole1 Pocket1");
    found.assert_volume(part.volume());
}

#[test]
fn a_turned_part_is_a_revolve_and_its_bore() {
    let mut part = Part::default();
    let section = [[2.0, 0.0], [10.0, 0.0], [10.0, 4.0], [6.0, 4.0], [6.0, 10.0], [3.0, 19.0], [2.0, 19.0]];
    part.sketch("Section", BasePlane::Xy, polygon(&section)).revolve("Turned", "Section", Effect::Add, 360.0);
    let mut found = wholly_recognised(&mut part);
    assert_eq!(names(&found), "Hole1 Revolve1");
    found.assert_volume(PI * (400.0 + 216.0 + 189.0 - 76.0));
}

#[test]
fn a_bent_pipe_is_swept_and_its_bore_can_be_changed() {
    let mut part = Part::default();
    let bend = arc([15.0, 20.0], [15.0, 35.0], [0.0, 20.0]);
    let path = vec![line([0.0, 0.0], [0.0, 20.0]), bend, line([15.0, 35.0], [40.0, 35.0])];
    part.sketch("Path", BasePlane::Yz, path);
    part.sketch("Ring", BasePlane::Xy, [circle([0.0, 0.0], 5.0), circle([0.0, 0.0], 4.0)].concat());
    part.add("Pipe", Operation::Sweep(Sweep { profile: "Ring".into(), path: "Path".into(), effect: Effect::Add }));
    let mut found = wholly_recognised(&mut part);
    assert_eq!(names(&found), "Sweep1 Sweep2");
    found.set("Sketch3.radius1", 3.0).assert_volume(PI * 16.0 * (45.0 + 7.5 * PI));
}

#[test]
fn a_free_form_face_stays_imported_and_the_rest_becomes_features() {
    let mut part = block_with_a_loft();
    part.hole("Bore", [30.0, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
    let of_the_loft = part.solid().faces().iter().filter(|face| face.basic.feature == "Loft").count();
    let (mut found, warnings) = recognised(part.solid().body(), &[]);
    assert_eq!(names(&found), "Hole1 Import1 Pad1");
    assert!(warnings.contains(&format!("{of_the_loft} of {} faces stay imported", of_the_loft + 7)), "{warnings}");
    assert!(warnings.contains("free-form face at"), "{warnings}");
    found.set("Hole1.depth", 5.0).assert_volume(part.volume() + 45.0 * PI);
}

#[test]
fn a_solid_is_split_at_the_plane_that_the_user_gives() {
    let mut part = block_with_a_loft();
    let plane = Frame::on_plane(Point3::new(25.0, 0.0, 0.0), Vector3::x());
    let (mut found, _) = recognised(part.solid().body(), &[plane]);
    assert_eq!(names(&found), "Import1 Pad1");
    found.assert_volume(part.volume());
    found.remove("Pad1").assert_volume(part.volume() - 15.0 * 300.0);
}

#[test]
fn features_end_on_the_plane_that_the_user_gives() {
    let mut part = Part::default();
    let corner = [[0.0, 0.0], [40.0, 0.0], [40.0, 10.0], [10.0, 10.0], [10.0, 30.0], [0.0, 30.0]];
    part.sketch("Outline", BasePlane::Xy, polygon(&corner)).extrude("Angle", "Outline", 20.0);
    assert_eq!(names(&wholly_recognised(&mut part)), "Pad1");
    let (mut found, _) = recognised(part.solid().body(), &[Frame::on_plane(Point3::new(0.0, 10.0, 0.0), Vector3::y())]);
    assert_eq!(names(&found).split(' ').count(), 2, "{}", names(&found));
    found.assert_volume(600.0 * 20.0);
}

#[test]
fn with_no_time_the_whole_solid_stays_imported() {
    let effort = Effort::new(Duration::ZERO, &|_| {});
    let Recognition { history, warnings } = history_of(Part::block().solid().body(), &[], &effort).unwrap();
    assert!(warnings[0].to_string().starts_with("all 6 faces stay imported: the search ran out of time"));
    Part::from(history).assert_volume(12000.0);
}

#[test]
fn the_proof_refuses_a_small_hole_that_is_out_of_place() {
    let drilled = |x: f64| {
        let mut part = Part::block();
        part.hole("Bore", [x, 15.0, 10.0], 0.2, through_all(), HoleHead::Plain);
        part.solid().body().clone()
    };
    let original = proof::Original::of(&drilled(20.0)).unwrap();
    assert!(original.compare(&drilled(20.0)).is_ok());
    assert!(original.compare(&drilled(20.02)).is_err_and(|refutation| !refutation.witnesses.is_empty()));
}

#[test]
fn a_block_machined_at_random_comes_back_in_any_attitude_with_no_more_features() {
    type Cut = (usize, usize, [f64; 2], f64, f64);
    let cut = (0..3usize, 3..7usize, [0.0..1.0, 0.0..1.0], 3.0..6.0, 2.0..9.0);
    let parts = (prop::collection::vec(cut, 1..5), 0.0..360.0);
    let config = property::seeded(6, 7);
    let check = |(cuts, degrees): (Vec<Cut>, f64)| {
        let mut part = Part::default();
        part.sketch("Outline", BasePlane::Xy, rectangle([0.0, 0.0], [20.0, 20.0])).extrude("Block", "Outline", 20.0);
        for (index, (axis, sides, [x, y], radius, depth)) in cuts.iter().enumerate() {
            let [normal, u, v] = [0, 1, 2].map(|step| Vector3::ith((axis + step) % 3, 1.0));
            let corner = |side: usize| {
                let (sine, cosine) = (depth + 2.0 * PI * side as f64 / *sides as f64).sin_cos();
                [20.0 * x + radius * cosine, 20.0 * y + radius * sine]
            };
            let outline = match sides {
                5 => circle([20.0 * x, 20.0 * y], *radius),
                _ => polygon(&Vec::from_iter((0..*sides).map(corner))),
            };
            let (sketch, frame) = (format!("Sketch{index}"), Frame { origin: (normal * 20.0).into(), u, v });
            part.sketch_in(&sketch, frame, outline).cut(&format!("Cut{index}"), &sketch, *depth);
        }
        let turn = Turn { origin: Point3::origin(), axis: Vector3::new(2.0, 3.0, 6.0) / 7.0, degrees };
        let moved = part.solid().body().moved(turn, Vector3::new(100.0, -50.0, 7.0)).unwrap().body;
        let (mut found, warnings) = recognised(&moved, &[]);
        prop_assert_eq!(warnings, "");
        prop_assert!(names(&found).split(' ').count() <= cuts.len() + 1, "{}", names(&found));
        found.assert_volume(part.volume());
        Ok(())
    };
    TestRunner::new(config).run(&parts, check).unwrap();
}
