//! The edits that the window's panels make, replayed from a recording.

use crate::support::pen::{Pen, RIGHT};
use crate::support::{Ran, Scratch, assert_volume, in_project, kinds};
use serde_json::{Value, json};
use std::f64::consts::PI;

const BLOCK: f64 = 120_000.0;
const BOSS: f64 = PI * 100.0 * 20.0;

fn with_boss() -> Pen {
    let mut pen = Pen::on_block();
    pen.circle([20.0, 0.0, 20.0], 10.0).arrow([20.0, 0.0, 20.0], [20.0, 0.0, 40.0]);
    pen
}

fn dimension(measure: Value, value: &str, scale: bool) -> Value {
    json!({"sketch": {"dimension": {"measure": measure, "value": value, "scale": scale}}})
}

fn add(kind: &str) -> Value {
    json!({"add": {"kind": kind}})
}

#[test]
fn a_rename_reaches_references_and_formulas() {
    let mut pen = with_boss();
    pen.set("Extrude2.depth", "Extrude1.depth / 2")
        .command(json!({"rename": {"feature": "Extrude1", "to": "판, \"base\" #1"}}));
    assert_volume(&pen.set("판, \"base\" #1.depth", "40").report(), 2.0 * BLOCK + BOSS);
    pen.command(json!({"rename": {"feature": "Extrude2", "to": "Sketch1"}}))
        .inspected()
        .assert_refused(&["empty or taken"]);
}

#[test]
fn a_feature_can_be_suppressed_restored_and_deleted() {
    let mut pen = with_boss();
    let suppress = |on: bool| json!({"suppress": {"feature": "Extrude2", "on": on}});
    let report = pen.command(suppress(true)).report();
    assert_eq!(report["features"][3]["status"], "suppressed");
    assert_volume(&report, BLOCK);
    assert_volume(&pen.command(suppress(false)).report(), BLOCK + BOSS);
    assert_eq!(kinds(&pen.command(json!({"delete": {"feature": "Extrude2"}})).report()), "sketch extrude sketch");
}

#[test]
fn a_feature_moved_ahead_of_its_sketch_fails_and_the_rest_builds() {
    let ran = with_boss().command(json!({"move": {"feature": "Extrude2", "to": 2}})).inspected();
    ran.assert_refused(&["Extrude2", "needs Sketch2"]);
    assert_eq!(ran.report()["features"][2]["status"], "failed");
    assert_volume(&ran.report(), BLOCK);
}

#[test]
fn after_a_rollback_new_features_go_in_there() {
    let mut pen = with_boss();
    pen.command(json!({"roll_back": 2})).circle([20.0, 0.0, 20.0], 15.0).arrow([20.0, 0.0, 20.0], [20.0, 0.0, -9.0]);
    assert_eq!(kinds(&pen.report()), "sketch extrude sketch cut sketch extrude");
}

#[test]
fn a_reopened_sketch_takes_new_curves_and_the_features_on_it_follow() {
    let mut pen = with_boss();
    pen.command(json!({"reopen": {"sketch": "Sketch1"}})).circle([-25.0, 0.0, 0.0], 10.0).command(json!("finish"));
    assert_volume(&pen.report(), BLOCK);
}

#[test]
fn a_lost_edge_offers_candidates_and_one_repairs_it() {
    let mut pen = Pen::on_block();
    pen.check([50.0, 0.0, 20.0], RIGHT, 64.0).command(json!({"roll_back": 2}));
    pen.pick([0.0, 0.0, 20.0]).rectangle([40.0, -45.0], [70.0, 45.0], 20.0).arrow([45.0, 0.0, 20.0], [45.0, 0.0, -9.0]);
    let ran = pen.inspected();
    ran.assert_refused(&["Fillet1", "is not in the solid", "Pick the edge again"]);
    let report = ran.report();
    let new_edge = report["features"][4]["candidates"]
        .as_array()
        .unwrap()
        .iter()
        .find(|name| name.as_str().unwrap().contains("Cut1"))
        .unwrap();
    assert_volume(
        &pen.command(json!({"repair": {"feature": "Fillet1", "with": new_edge}})).report(),
        90.0 * 60.0 * 20.0 - 60.0 * 16.0 * (1.0 - PI / 4.0),
    );
}

#[test]
fn dimensions_follow_named_parameters_with_units_through_a_saved_document() {
    let mut pen = Pen::from_above();
    pen.circle([0.0; 3], 20.0).command(json!({"define": {"name": "width", "value": "2 in"}}));
    let scratch = pen
        .command(dimension(json!({"radius": "Circle1"}), "width / 2", false))
        .arrow([0.0; 3], [0.0, 20.0, 0.0])
        .recorded();
    scratch.succeed("convert part.strokes -o part.inkform");
    assert_volume(&scratch.inspect("part.inkform"), PI * 25.4 * 25.4 * 20.0);
    assert_volume(&scratch.inspect("part.inkform --set width=10"), PI * 25.0 * 20.0);
    assert_volume(&scratch.inspect("part.inkform --set Sketch1.radius1=3"), PI * 9.0 * 20.0);
    scratch.run("inspect part.inkform --set width=Sketch1.radius1").assert_refused(&["round in a circle"]);
}

#[test]
fn one_typed_dimension_scales_a_whole_first_sketch() {
    let mut pen = Pen::from_above();
    pen.circle([20.0, 0.0, 0.0], 10.0).rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).command(dimension(
        json!({"radius": "Circle1"}),
        "1",
        true,
    ));
    assert_volume(&pen.arrow([0.0; 3], [0.0, 20.0, 0.0]).report(), (10.0 * 6.0 - PI) * 20.0);
}

#[test]
fn a_conflict_names_what_is_at_odds_and_changes_nothing() {
    let mut pen = Pen::from_above();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0)
        .command(json!({"sketch": {"constrain": {"parallel": ["Line1", "Line2"]}}}));
    let ran = pen.arrow([0.0; 3], [0.0, 20.0, 0.0]).inspected();
    ran.assert_refused(&["Line1", "Line2", "horizontal"]);
    assert_volume(&ran.report(), BLOCK);
}

#[test]
fn a_dragged_centre_takes_its_circle_along() {
    let mut pen = Pen::from_above();
    pen.circle([30.0, 30.0, 0.0], 10.0)
        .command(json!({"sketch": {"drag": {"grip": {"spot": {"centre": "Circle1"}}, "to": [70.0, 10.0]}}}));
    let centroid = pen.arrow([0.0; 3], [0.0, 20.0, 0.0]).report()["solid"]["centroid"].clone();
    assert!((centroid[0].as_f64().unwrap() - 70.0).hypot(centroid[1].as_f64().unwrap() - 10.0) < 1e-3, "{centroid}");
}

#[test]
fn a_ring_spaces_itself_until_it_has_an_angle_and_brings_its_chamfer() {
    let mut pen = with_boss();
    pen.pick([30.0, 0.0, 40.0]).command(json!({"act": {"action": "chamfer", "at": null}})).set("Chamfer1.length", "3");
    pen.command(json!({"add_about": {"kind": "circular_pattern", "datum": "ZAxis"}})).set("Pattern1.count", "3");
    let report = pen.report();
    assert_eq!(report["parameters"]["Pattern1.angle"], 120.0);
    assert_volume(&report, BLOCK + 3.0 * (BOSS - PI * 9.0 * 9.0));
    let report = pen.set("Pattern1.angle", "90").set("Pattern1.count", "2").report();
    assert_eq!(report["parameters"]["Pattern1.angle"], 90.0);
}

#[test]
fn text_comes_from_a_tap_and_a_button_and_is_saved() {
    let mut pen = Pen::on_block();
    let choose = |setting, value| json!({"choose": {"feature": "Text1", "setting": setting, "value": value}});
    pen.pick([1.0, 1.0, 20.0])
        .command(add("text"))
        .command(choose("words", "<I>\n& 'I'"))
        .command(choose("relief", "sunk"));
    let (report, scratch) = (pen.set("Text1.height", "8").report(), pen.recorded());
    assert_eq!(["x", "y", "angle"].map(|it| report["parameters"][format!("Text1.{it}")].as_f64()), [Some(0.0); 3]);
    assert!(report["solid"]["volume"].as_f64().unwrap() < BLOCK - 1.0);
    scratch.succeed("convert part.strokes -o part.inkform -o part.xml");
    assert_eq!([scratch.inspect("part.inkform"), scratch.inspect("part.xml")], [report.clone(), report]);
}

#[test]
fn a_hole_its_head_and_its_patterns_come_from_buttons() {
    let mut pen = Pen::on_block();
    pen.pick([-20.0, 0.0, 20.0]).command(add("hole")).set("Hole1.radius", "2");
    pen.command(json!({"choose": {"feature": "Hole1", "setting": "head", "value": "counterbore"}}));
    let hole = PI * (4.0 * 18.0 + 16.0 * 2.0);
    assert_volume(&pen.report(), BLOCK - hole);
    assert_volume(&pen.command(add("rectangular_pattern")).report(), BLOCK - 3.0 * hole);
    assert_volume(&pen.command(json!("undo")).command(add("circular_pattern")).report(), BLOCK - 6.0 * hole);
}

#[test]
fn shell_offset_and_draft_work_on_the_picked_faces() {
    let with = |point, kind| Pen::on_block().pick(point).command(add(kind)).report();
    assert_volume(&with([0.0, 0.0, 20.0], "shell"), BLOCK - 96.0 * 56.0 * 18.0);
    assert_volume(&with([50.0, 0.0, 10.0], "offset"), 102.0 * 60.0 * 20.0);
    assert_volume(&with([50.0, 0.0, 10.0], "draft"), BLOCK - 60.0 * 200.0 * 5f64.to_radians().tan());
    Pen::on_block().command(add("shell")).inspected().assert_refused(&["Select the faces to leave open"]);
}

#[test]
fn a_loft_runs_to_a_sketch_on_an_offset_plane_and_a_sweep_follows_its_path() {
    let mut loft = Pen::isometric();
    loft.circle([0.0; 3], 30.0)
        .command(add("plane"))
        .set("Plane1.distance", "40")
        .circle([0.0, 0.0, 40.0], 15.0)
        .command(add("loft"));
    assert_volume(&loft.report(), PI * 40.0 / 3.0 * (900.0 + 450.0 + 225.0));
    let mut sweep = Pen::isometric();
    sweep.circle([0.0; 3], 15.0).pick([0.0, -20.0, 28.0]).path(&[[0.0; 3], [0.0, 0.0, 60.0]]).command(add("sweep"));
    assert_volume(&sweep.report(), PI * 225.0 * 60.0);
}

#[test]
fn an_imported_solid_can_be_sketched_on() {
    let scratch = Pen::on_block().recorded();
    scratch.succeed("convert part.strokes -o block.step");
    let mut pen = Pen::isometric();
    pen.command(json!({"import": {"file_name": "block.step", "step": scratch.read("block.step")}}));
    assert_volume(
        &pen.circle([20.0, 0.0, 20.0], 10.0).arrow([20.0, 0.0, 20.0], [20.0, 0.0, 40.0]).report(),
        BLOCK + BOSS,
    );
}

/// The fixture spells out every command, so that renaming one fails here.
#[test]
fn a_version_1_recording_replays() {
    let scratch =
        Scratch::with("old.strokes", std::fs::read(in_project("tests/fixtures/v1/every-command.strokes")).unwrap());
    let ran = scratch.run("inspect old.strokes --json");
    assert_eq!(ran.said.lines().count(), 2, "only the repair and the import are refused: {}", ran.said);
    assert_volume(&ran.report(), (6000.0 - PI * 25.0) * 30.0);
}

#[test]
fn a_fillet_keeps_the_parts_cavity_here_and_in_cadquery() {
    let mut pen = Pen::on_block();
    pen.pick([0.0, 0.0, 20.0]).command(add("plane")).set("Plane1.distance", "-4").circle([0.0, 0.0, 16.0], 15.0);
    pen.command(json!({"act": {"action": "cut"}})).set("Cut1.depth", "10").check([0.0, -30.0, 20.0], RIGHT, 64.0);
    let (scratch, wanted) = (pen.recorded(), BLOCK - PI * 2250.0 - 1600.0 * (1.0 - PI / 4.0));
    assert_volume(&scratch.inspect("part.strokes"), wanted);
    scratch.succeed("convert part.strokes -o part.py");
    let mut python = std::process::Command::new(in_project(".venv/bin/python"));
    let measured = python
        .args(["-c", "import part; print(part.result.val().Volume())"])
        .current_dir(scratch.path(""))
        .output()
        .unwrap();
    assert_volume(&json!({"solid": {"volume": Ran::of(measured).report()}}), wanted);
}

fn choose(feature: &str, setting: &str, value: &str) -> Value {
    json!({"choose": {"feature": feature, "setting": setting, "value": value}})
}

#[test]
fn a_depth_follows_the_selected_face_through_an_edit_and_a_saved_document() {
    let mut pen = with_boss();
    pen.circle([-20.0, 0.0, 20.0], 10.0).arrow([-20.0, 0.0, 20.0], [-20.0, 0.0, 50.0]);
    let scratch = pen.pick([20.0, 0.0, 40.0]).command(choose("Extrude3", "reach", "selected")).recorded();
    scratch.succeed("convert part.strokes -o part.inkform -o part.xml");
    for saved in ["part.inkform", "part.xml"] {
        assert_volume(&scratch.inspect(&format!("{saved} --set Extrude2.depth=30")), BLOCK + 3.0 * BOSS);
    }
}

#[test]
fn a_mirror_takes_its_plane_from_the_first_pick_and_its_features_from_the_rest() {
    const END: [f64; 3] = [50.0, 0.0, 10.0];
    let whole = with_boss().pick(END).command(add("mirror")).report();
    assert_volume(&whole, 2.0 * (BLOCK + BOSS));
    assert_eq!(whole["solid"]["bbox"][1], json!([150.0, 30.0, 40.0]));

    let mut pen = with_boss();
    pen.pick(END).pick([20.0, 0.0, 40.0]).command(add("mirror")).command(choose("Mirror1", "about", "YZPlane"));
    let scratch = pen.recorded();
    scratch.succeed("convert part.strokes -o part.inkform -o part.xml");
    for saved in ["part.inkform", "part.xml"] {
        let report = scratch.inspect(saved);
        assert_volume(&report, BLOCK + 2.0 * BOSS);
        assert!(report["solid"]["centroid"][0].as_f64().unwrap().abs() < 1e-6);
    }
    with_boss().command(add("mirror")).inspected().assert_refused(&["nothing to work on", "Select a plane"]);
}
