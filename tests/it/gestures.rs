//! Every row of the gesture table, from strokes to a measured solid.

use crate::support::pen::{DOWN, LEFT, Pen, Pixel, RIGHT, UP};
use crate::support::{assert_volume, in_project, kinds};
use serde_json::json;
use std::f64::consts::PI;

const BLOCK: f64 = 100.0 * 60.0 * 20.0;
/// What a fillet of radius 1 takes from each millimetre of a square edge.
const ROUNDED_OFF: f64 = 1.0 - PI / 4.0;

#[test]
fn an_arrows_length_is_the_depth_whatever_the_foreshortening() {
    for toward_eye in [[1.0, -1.0, 1.0], [1.0, -2.0, 3.0], [-2.0, 1.0, 1.0]] {
        let mut pen = Pen::from_above();
        pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).look_from(toward_eye).arrow([0.0; 3], [0.0, 0.0, 40.0]);
        assert_volume(&pen.report(), 2.0 * BLOCK);
    }
}

#[test]
fn with_no_solid_yet_an_arrow_against_the_normal_extrudes_that_way() {
    let report = Pen::isometric().circle([0.0; 3], 20.0).arrow([0.0; 3], [0.0, 0.0, -30.0]).report();
    assert_eq!(report["solid"]["bbox"], json!([[-20.0, -20.0, -30.0], [20.0, 20.0, 0.0]]));
}

#[test]
fn from_straight_above_up_adds_and_down_cuts() {
    let mut pen = Pen::from_above();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).arrow([0.0; 3], [0.0, 20.0, 0.0]);
    pen.circle([-25.0, 0.0, 0.0], 12.0)
        .arrow([0.0; 3], [0.0, 30.0, 0.0])
        .circle([25.0, 0.0, 0.0], 10.0)
        .arrow([0.0; 3], [0.0, -14.0, 0.0]);
    assert_volume(&pen.report(), BLOCK + PI * (144.0 * 30.0 - 100.0 * 14.0));
}

#[test]
fn a_cut_that_leaves_the_far_side_stays_through_when_the_part_thickens() {
    let scratch =
        Pen::on_block().circle([20.0, 0.0, 20.0], 10.0).arrow([20.0, 0.0, 20.0], [20.0, 0.0, -8.0]).recorded();
    assert_volume(&scratch.inspect("part.strokes --set Extrude1.depth=90"), (6000.0 - PI * 100.0) * 90.0);
}

#[test]
fn a_line_and_then_a_head_are_one_arrow_and_one_step_of_undo() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).path(&[[0.0; 3], [0.0, 0.0, 40.0]]).check(
        [0.0, 0.0, 40.0],
        UP,
        20.0,
    );
    assert_volume(&pen.report(), 2.0 * BLOCK);
    assert_volume(&pen.two_loops().arrow([0.0; 3], [0.0, 0.0, 20.0]).report(), BLOCK);
}

#[test]
fn a_profile_in_several_sloppy_strokes_closes_square() {
    let mut pen = Pen::from_above();
    pen.path(&[[-50.0, -30.0, 0.0], [52.0, -29.0, 0.0]]).path(&[[50.0, -31.5, 0.0], [50.6, 29.0, 0.0]]);
    pen.path(&[[51.0, 30.0, 0.0], [-50.0, 30.5, 0.0], [-49.5, -28.5, 0.0]]).arrow([0.0; 3], [0.0, 20.0, 0.0]);
    let solid = &pen.report()["solid"];
    let side = |axis: usize| solid["bbox"][1][axis].as_f64().unwrap() - solid["bbox"][0][axis].as_f64().unwrap();
    assert!((side(0) - 100.0).abs() < 3.0 && (side(1) - 60.0).abs() < 3.0, "{}", solid["bbox"]);
    assert_volume(&json!({"solid": solid}), side(0) * side(1) * 20.0);
}

#[test]
fn a_v_that_joins_the_sketch_is_geometry_even_over_a_face() {
    let mut pen = Pen::on_block();
    pen.look_from([0.0, -1e-9, 1.0]).path(&[[-10.0, 10.0, 20.0], [10.0, 10.0, 20.0]]);
    pen.check([0.0, -10.0, 20.0], DOWN, 80.0).arrow([30.0, 0.0, 20.0], [30.0, 20.0, 20.0]);
    assert_eq!(pen.report()["solid"]["faces"].as_array().unwrap().len(), 6 + 4);
}

#[test]
fn a_check_picks_the_face_and_an_ellipse_drawn_on_it_is_a_circle() {
    let mut pen = Pen::on_block();
    let rim: Vec<[f64; 3]> = (0..=48)
        .map(|step| f64::from(step) * PI / 24.0)
        .map(|turn| [50.0, 30.0 * turn.cos() / 2.0, 26.0 + 15.0 * turn.sin()])
        .collect();
    // Most of this circle hangs over the top face, so without the check it would land there.
    let report =
        pen.check([50.0, -20.0, 8.0], DOWN, 40.0).path(&rim).arrow([50.0, 0.0, 26.0], [70.0, 0.0, 26.0]).report();
    assert_eq!(report["solid"]["bbox"][1][0], 70.0);
    assert_eq!(
        report["solid"]["faces"].as_array().unwrap().iter().filter(|face| face["surface"] == "cylinder").count(),
        1
    );
}

#[test]
fn a_check_picks_a_base_plane() {
    let mut pen = Pen::isometric();
    pen.check([0.0, -18.0, 18.0], DOWN, 40.0).path(&[
        [0.0, 0.0, 0.0],
        [0.0, 60.0, 0.0],
        [0.0, 60.0, 40.0],
        [0.0, 0.0, 40.0],
        [0.0, 0.0, 0.0],
    ]);
    assert_eq!(
        pen.arrow([0.0; 3], [30.0, 0.0, 0.0]).report()["solid"]["bbox"],
        json!([[0.0, 0.0, 0.0], [30.0, 60.0, 40.0]])
    );
}

#[test]
fn selected_edges_are_filleted_together_and_a_second_check_deselects() {
    let mut pen = Pen::on_block();
    pen.check([0.0, -30.0, 20.0], UP, 40.0)
        .check([50.0, 0.0, 20.0], UP, 40.0)
        .check([0.0, 30.0, 20.0], UP, 40.0)
        .check([50.0, 0.0, 20.0], UP, 40.0);
    assert_volume(&pen.check([120.0, 0.0, 0.0], RIGHT, 64.0).report(), BLOCK - 2.0 * 100.0 * 16.0 * ROUNDED_OFF);
}

#[test]
fn a_check_pointing_left_chamfers_the_edge_at_its_tip() {
    assert_volume(&Pen::on_block().check([50.0, 0.0, 20.0], LEFT, 64.0).report(), BLOCK - 60.0 * 16.0 / 2.0);
}

#[test]
fn a_check_at_an_edge_of_a_selected_face_chamfers_all_round_it() {
    let mut pen = Pen::on_block();
    pen.check([0.0, 0.0, 20.0], DOWN, 40.0).check([50.0, 0.0, 20.0], LEFT, 64.0);
    assert_volume(&pen.report(), BLOCK - 320.0 * 8.0 + 4.0 * 64.0 / 3.0);
}

#[test]
fn a_fillets_radius_is_lowered_until_it_builds() {
    let report = Pen::on_block().set("Extrude1.depth", "3").check([0.0, -30.0, 3.0], RIGHT, 80.0).report();
    let radius = report["parameters"]["Fillet1.radius"].as_f64().unwrap();
    assert!((1.0..3.0).contains(&radius), "{radius}");
    assert_volume(&report, 18000.0 - 100.0 * radius * radius * ROUNDED_OFF);
}

#[test]
fn two_loops_undo_one_step_at_a_time() {
    let mut pen = Pen::on_block();
    pen.circle([20.0, 0.0, 20.0], 10.0).arrow([20.0, 0.0, 20.0], [20.0, 0.0, 40.0]);
    assert_eq!(kinds(&pen.two_loops().report()), "sketch extrude sketch");
    assert_eq!(kinds(&pen.two_loops().report()), "sketch extrude");
    assert_volume(&pen.command(json!("redo")).command(json!("redo")).report(), BLOCK + PI * 2000.0);
}

#[test]
fn a_scratch_erases_a_curve_or_else_a_feature() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0)
        .circle([0.0; 3], 12.0)
        .scratch([8.5, -8.5, 0.0])
        .arrow([0.0; 3], [0.0, 0.0, 20.0]);
    assert_volume(&pen.report(), BLOCK);
    let report = pen
        .circle([20.0, 0.0, 20.0], 10.0)
        .arrow([20.0, 0.0, 20.0], [20.0, 0.0, -9.0])
        .scratch([20.0, 0.0, 20.0])
        .report();
    assert_eq!(kinds(&report), "sketch extrude");
}

#[test]
fn a_curved_arrow_revolves_about_the_line_that_it_curls_round() {
    let curl = |x: f64| {
        (0..=30)
            .map(|step| f64::from(step) / 30.0 * 0.9 * PI)
            .map(|turn| Pixel::new(x - 55.0 * turn.cos(), 400.0 + 45.0 * turn.sin()))
            .collect::<Vec<_>>()
    };
    let mut tube = Pen::from_above();
    tube.rectangle([30.0, -20.0], [50.0, 20.0], 0.0).path(&[[0.0, -40.0, 0.0], [0.0, 40.0, 0.0]]).headed(&curl(640.0));
    assert_volume(&tube.report(), PI * (2500.0 - 900.0) * 40.0);
    let mut rod = Pen::from_above();
    assert_volume(&rod.rectangle([20.0, -30.0], [70.0, 30.0], 0.0).headed(&curl(720.0)).report(), PI * 2500.0 * 60.0);
}

#[test]
fn another_reading_takes_the_place_of_the_first() {
    let mut pen = Pen::on_block();
    assert_eq!(
        kinds(&pen.check([0.0, -30.0, 20.0], RIGHT, 64.0).command(json!({"reread": 1})).report()),
        "sketch extrude sketch"
    );
    assert_eq!(kinds(&pen.command(json!({"reread": 0})).report()), "sketch extrude fillet");
}

#[test]
fn changing_only_the_grammar_rebinds_a_gesture() {
    let scratch = Pen::on_block().check([50.0, 0.0, 20.0], RIGHT, 64.0).recorded();
    let built_in = std::fs::read_to_string(in_project("grammar/gestures.bnf")).unwrap();
    scratch.write("mine.bnf", built_in.replace("{fillet}", "{chamfer}"));
    assert_eq!(kinds(&scratch.inspect("part.strokes")), "sketch extrude fillet");
    assert_eq!(kinds(&scratch.inspect("part.strokes --grammar mine.bnf")), "sketch extrude chamfer");

    scratch.write("mine.bnf", "<gesture> ::= line {draw}\n  | arrow {extrood}\n");
    scratch
        .run("inspect part.strokes --grammar mine.bnf")
        .assert_refused(&["mine.bnf, line 2, column 12", "`extrood` is not an action"]);
}

#[test]
fn an_impossible_gesture_says_where_and_what_to_do_and_the_history_is_kept() {
    let arrow = |pen: &mut Pen, x: f64, rise: f64| pen.arrow([x, 0.0, 20.0], [x, 0.0, 20.0 + rise]).inspected();
    let open = [[-20.0, -15.0, 20.0], [20.0, -15.0, 20.0], [20.0, 15.0, 20.0], [-20.0, 15.0, 20.0]];
    for (ran, phrases) in [
        (arrow(&mut Pen::on_block(), 120.0, 25.0), ["line 4", "nothing to extrude", "Draw a closed profile"]),
        (arrow(Pen::on_block().path(&open), 0.0, 25.0), ["line 5, Sketch2", "open by 30 mm", "Draw across the gap"]),
        (
            Pen::on_block()
                .check([0.0, 0.0, 20.0], DOWN, 40.0)
                .circle([90.0, 0.0, 20.0], 10.0)
                .command(json!({"act": {"action": "cut", "at": null}}))
                .inspected(),
            ["line 6, Cut1", "misses", "move its sketch"],
        ),
    ] {
        ran.assert_refused(&phrases);
        assert_volume(&ran.report(), BLOCK);
    }
}

#[test]
fn a_refusal_that_the_user_makes_good_is_only_a_warning() {
    let mut pen = Pen::from_above();
    pen.path(&[[-50.0, -30.0, 0.0], [50.0, -30.0, 0.0], [50.0, 30.0, 0.0], [-50.0, 30.0, 0.0]])
        .arrow([0.0; 3], [0.0, 20.0, 0.0]);
    let ran = pen.path(&[[-50.0, 30.0, 0.0], [-50.0, -30.0, 0.0]]).arrow([0.0; 3], [0.0, 20.0, 0.0]).inspected();
    assert!(ran.code == Some(0) && ran.said.starts_with("warning: part.strokes, line 2"), "{ran:?}");
    assert_volume(&ran.report(), BLOCK);
}
