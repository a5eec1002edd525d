//! Solids are made here, written to STEP, and read back.

use super::*;
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{BasePlane, Effect, HoleHead, Loft, Operation, Sweep};
use crate::kernel::{Brep, Turn};
use crate::rebuild::kit::*;
use crate::support::effort::Effort;
use crate::support::property;
use proptest::prelude::*;
use std::cell::Cell;
use std::f64::consts::PI;
use std::time::Duration;

fn recognised(brep: &Brep, planes: &[Frame]) -> (Part, String) {
    let read = read_solid(&brep.to_step().unwrap(), None).unwrap();
    let Recognition { history, warnings } = history_of(&read.brep, planes, &Effort::unlimited()).unwrap();
    (history.into(), warnings.iter().map(ToString::to_string).collect())
}

#[track_caller]
fn wholly_recognised(part: &mut Part) -> Part {
    let (found, warnings) = recognised(part.solid().brep(), &[]);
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

fn block_with_a_pocket_and_a_hole() -> Part {
    let mut part = Part::block();
    part.sketch_on("Spot", [1.0, 1.0, 10.0], rectangle([5.0, 5.0], [20.0, 25.0])).cut("Cut", "Spot", 4.0);
    part.hole("Bore", [30.0, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
    part
}

#[test]
fn a_hole_and_a_pocket_come_back_with_sizes_that_can_be_changed() {
    let mut found = wholly_recognised(&mut block_with_a_pocket_and_a_hole());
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
    let section = [[2.0, 0.0], [10.0, 0.0], [10.0, 4.0], [6.0, 4.0], [6.0, 10.0], [3.0, 19.0], [2.0, 19.0]];
    let mut found = wholly_recognised(&mut Part::turned(BasePlane::Xy, polygon(&section)));
    assert_eq!(names(&found), "Hole1 Revolve1");
    found.assert_volume(PI * (400.0 + 216.0 + 189.0 - 76.0));
}

#[test]
fn a_turned_shape_with_no_flat_face_is_one_revolve_in_any_attitude() {
    let ball = |y: f64, radius: f64| arc([0.0, y], [0.0, y - radius], [0.0, y + radius]);
    let axis = |from: f64, to: f64| line([0.0, from], [0.0, to]);
    let ends = [arc([0.0, 0.0], [0.0, -5.0], [5.0, 0.0]), arc([0.0, 20.0], [5.0, 20.0], [0.0, 25.0])];
    let capsule = [&ends[..], &[line([5.0, 0.0], [5.0, 20.0]), axis(25.0, -5.0)]].concat();
    let bead = vec![arc([0.0, 0.0], [3.0, -4.0], [3.0, 4.0]), line([3.0, 4.0], [3.0, -4.0])];
    let dome = vec![arc([0.0, 0.0], [9.0, 0.0], [0.0, 9.0]), axis(9.0, 0.0), line([0.0, 0.0], [9.0, 0.0])];
    // Each with its volume over pi.
    let shapes = [
        ("ball", vec![ball(0.0, 10.0), axis(10.0, -10.0)], 4000.0 / 3.0),
        ("hollow ball", vec![ball(0.0, 10.0), axis(10.0, 7.0), ball(0.0, 7.0), axis(-7.0, -10.0)], 876.0),
        ("capsule", capsule, 500.0 + 500.0 / 3.0),
        ("bead", bead, 512.0 / 6.0),
        ("torus", circle([20.0, 0.0], 5.0), 1000.0 * PI),
        ("double cone", polygon(&[[0.0, -8.0], [6.0, 0.0], [0.0, 15.0]]), 276.0),
        ("sharp ring", polygon(&[[10.0, 0.0], [14.0, -3.0], [18.0, 0.0], [14.0, 3.0]]), 672.0),
        ("hemisphere", dome, 486.0),
    ];
    for ((name, section, volume), degrees) in shapes.iter().flat_map(|shape| [(shape, 0.0), (shape, 37.0)]) {
        let mut part = Part::turned(BasePlane::Xy, section.clone());
        let turn = Turn { origin: Point3::origin(), axis: Vector3::new(1.0, 2.0, 3.0).normalize(), degrees };
        let moved = part.solid().brep().moved(turn, Vector3::new(100.0, -50.0, 20.0)).unwrap().brep;
        let (mut found, warnings) = recognised(&moved, &[]);
        assert_eq!((names(&found).as_str(), warnings.as_str()), ("Revolve1", ""), "the {name} at {degrees}°");
        found.assert_volume(PI * volume);
    }
}

#[test]
fn a_turned_spline_is_one_revolve() {
    let flank = spline(&[[0.0, -8.0], [4.0, -6.5], [6.0, 0.0], [3.0, 10.0], [0.0, 12.0]], false);
    let mut part = Part::turned(BasePlane::Xy, vec![flank, line([0.0, 12.0], [0.0, -8.0])]);
    let mut found = wholly_recognised(&mut part);
    assert_eq!(names(&found), "Revolve1");
    assert!((found.volume() / part.volume() - 1.0).abs() < 1e-4);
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
    let (mut found, warnings) = recognised(part.solid().brep(), &[]);
    assert_eq!(names(&found), "Hole1 Import1 Pad1");
    assert!(warnings.contains(&format!("{of_the_loft} of {} faces stay imported", of_the_loft + 7)), "{warnings}");
    assert!(warnings.contains("free-form face at"), "{warnings}");
    found.set("Hole1.depth", 5.0).assert_volume(part.volume() + 45.0 * PI);
}

#[test]
fn a_solid_is_split_at_the_plane_that_the_user_gives() {
    let mut part = block_with_a_loft();
    let plane = Frame::on_plane(Point3::new(25.0, 0.0, 0.0), Vector3::x());
    let (mut found, _) = recognised(part.solid().brep(), &[plane]);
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
    let (mut found, _) = recognised(part.solid().brep(), &[Frame::on_plane(Point3::new(0.0, 10.0, 0.0), Vector3::y())]);
    assert_eq!(names(&found).split(' ').count(), 2, "{}", names(&found));
    found.assert_volume(600.0 * 20.0);
}

#[test]
fn with_no_budget_the_whole_solid_stays_imported() {
    let effort = Effort::new(Duration::ZERO, &|_| {});
    let Recognition { history, warnings } = history_of(Part::block().solid().brep(), &[], &effort).unwrap();
    assert!(warnings[0].to_string().starts_with("all 6 faces stay imported: the search used up its budget"));
    Part::from(history).assert_volume(12000.0);
}

#[test]
fn a_search_that_is_held_up_for_longer_than_its_budget_does_the_same_work_and_finds_the_same() {
    let mut part = block_with_a_pocket_and_a_hole();
    part.fillet("Round", 2.0, &[[40.0, 0.0, 5.0]]);
    let (step, volume) = (part.solid().brep().to_step().unwrap(), part.volume());
    let searched = |budget: Duration, delay: Duration| {
        let (brep, delay) = (read_solid(&step, None).unwrap().brep, Cell::new(delay));
        let hold_up = |_: &str| std::thread::sleep(delay.take());
        let effort = Effort::new(budget, &hold_up);
        let Recognition { history, warnings } = history_of(&brep, &[], &effort).unwrap();
        let used = budget - effort.left();
        let mut found = Part::from(history);
        found.assert_volume(volume);
        assert_eq!(names(&found).contains("Import"), !warnings.is_empty());
        (used, names(&found), found.history, warnings)
    };
    let (needed, whole, ..) = searched(Duration::from_secs(1000), Duration::ZERO);
    assert_eq!(whole, "Block1 Fillet1 Hole1 Pocket1");
    let outcomes = [needed / 100, needed / 3, needed * 3].map(|budget| {
        let unhindered = searched(budget, Duration::ZERO);
        assert_eq!(searched(budget, budget), unhindered);
        unhindered.1
    });
    assert!(outcomes[0].contains("Import") && outcomes[2] == whole, "{outcomes:?}");
}

#[test]
fn an_imported_solid_does_not_hold_the_time_at_which_it_was_read() {
    let mut block = Part::block();
    let dated = block.solid().brep().to_step().unwrap();
    let date = dated.split('\'').find(|text| text.starts_with("20") && text.contains('T')).unwrap();
    let Operation::Import(import) = &remainder::imported(block.solid().brep()).unwrap().features[0].operation else {
        panic!("it is not an import");
    };
    assert!(!import.step.contains(&date[..10]));
}

#[test]
fn the_proof_refuses_a_small_hole_that_is_out_of_place() {
    let drilled = |x: f64| {
        let mut part = Part::block();
        part.hole("Bore", [x, 15.0, 10.0], 0.2, through_all(), HoleHead::Plain);
        part.solid().brep().clone()
    };
    let original = verify::Original::of(&drilled(20.0)).unwrap();
    assert!(original.compare(&drilled(20.0)).is_ok());
    assert!(original.compare(&drilled(20.02)).is_err_and(|counterexample| !counterexample.witnesses.is_empty()));
}

#[test]
fn a_block_machined_at_random_comes_back_in_any_attitude_with_no_more_features() {
    type Cut = (usize, usize, [f64; 2], f64, f64);
    let cut = (0..3usize, 3..7usize, [0.0..1.0, 0.0..1.0], 3.0..6.0, 2.0..9.0);
    let parts = (prop::collection::vec(cut, 1..5), 0.0..360.0);
    property::holds(6, 7, parts, |(cuts, degrees): (Vec<Cut>, f64)| {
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
        let moved = part.solid().brep().moved(turn, Vector3::new(100.0, -50.0, 7.0)).unwrap().brep;
        let (mut found, warnings) = recognised(&moved, &[]);
        assert_eq!(warnings, "");
        assert!(names(&found).split(' ').count() <= cuts.len() + 1, "{}", names(&found));
        found.assert_volume(part.volume());
    });
}
