//! The edges of solids, drawn in an oblique view with synthetic strokes.

use crate::support::pen::{Pen, UP};
use crate::support::{assert_volume, kinds};
use serde_json::json;
use std::f64::consts::PI;

/// What the isometric view shows of a block, but for its top.
pub fn walls([left, front, low]: [f64; 3], [right, back, high]: [f64; 3]) -> Vec<Vec<[f64; 3]>> {
    let feet = [[left, front], [right, front], [right, back]];
    let rising = feet.map(|[x, y]| vec![[x, y, low], [x, y, high]]);
    rising.into_iter().chain([feet.map(|[x, y]| [x, y, low]).to_vec()]).collect()
}

fn draw_all(pen: &mut Pen, paths: Vec<Vec<[f64; 3]>>) -> &mut Pen {
    paths.iter().fold(pen, |pen, path| pen.path(path))
}

fn block(pen: &mut Pen, low: [f64; 3], high: [f64; 3]) -> &mut Pen {
    draw_all(pen, walls(low, high)).rectangle([low[0], low[1]], [high[0], high[1]], high[2])
}

fn lone_block() -> Pen {
    let mut pen = Pen::isometric();
    block(&mut pen, [-50.0, -30.0, 0.0], [50.0, 30.0, 20.0]);
    pen
}

#[test]
fn a_block_is_a_sketch_and_an_extrude_in_one_step_of_undo() {
    let report = lone_block().report();
    assert_eq!(kinds(&report), "sketch extrude");
    assert_eq!(report["solid"]["bbox"], json!([[-50.0, -30.0, 0.0], [50.0, 30.0, 20.0]]));
    assert_volume(&lone_block().set("Extrude1.depth", "7").report(), 42_000.0);
    assert_eq!(kinds(&lone_block().two_loops().report()), "");
    assert_eq!(kinds(&lone_block().command(json!({"reread": 1})).report()), "sketch");
}

#[test]
fn hidden_edges_change_nothing_and_a_circle_on_top_begins_the_next_sketch() {
    let mut pen = lone_block();
    pen.path(&[[-50.0, 30.0, 20.0], [-50.0, 30.0, 0.0]]).path(&[[-50.0, -30.0, 0.0], [-50.0, 30.0, 0.0]]);
    let report = pen.circle([10.0, 0.0, 20.0], 10.0).arrow([10.0, 0.0, 20.0], [10.0, 0.0, 40.0]).report();
    assert_eq!(kinds(&report), "sketch extrude sketch extrude");
    assert_volume(&report, 120_000.0 + PI * 2000.0);
}

#[test]
fn a_circle_that_is_drawn_before_the_walls_is_a_hole() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 20.0).circle([0.0, 0.0, 20.0], 10.0);
    let report = draw_all(&mut pen, walls([-50.0, -30.0, 0.0], [50.0, 30.0, 20.0])).report();
    assert_volume(&report, 120_000.0 - PI * 2000.0);
}

#[test]
fn an_l_along_y_leaves_out_what_it_hides() {
    let outline = [[0.0, 0.0], [60.0, 0.0], [60.0, 20.0], [20.0, 20.0], [20.0, 50.0], [0.0, 50.0], [0.0, 0.0]];
    let (at, mut pen) = (|y: f64| outline.map(|[x, z]| [x, y, z]), Pen::isometric());
    pen.path(&at(0.0)[1..6]).path(&at(-40.0));
    let report = (1..6).fold(&mut pen, |pen, corner| pen.path(&[at(0.0)[corner], at(-40.0)[corner]])).report();
    assert_eq!(kinds(&report), "sketch extrude");
    assert_volume(&report, (60.0 * 20.0 + 20.0 * 30.0) * 40.0);
}

#[test]
fn lines_rise_from_a_sketch_that_was_drawn_in_another_view_and_it_stays_as_it_is() {
    let mut pen = Pen::from_above();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).circle([0.0; 3], 10.0).look_from([1.0, -1.0, 1.0]);
    let rising = walls([-50.0, -30.0, 0.0], [50.0, 30.0, 40.0])[..3].to_vec();
    let report = draw_all(&mut pen, rising).rectangle([-50.0, -30.0], [50.0, 30.0], 40.0).report();
    assert_eq!(kinds(&report), "sketch extrude");
    assert_volume(&report, (6000.0 - PI * 100.0) * 40.0);
}

#[test]
fn a_slip_that_is_undone_halfway_does_not_spoil_the_block() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 20.0).path(&[[-50.0, -30.0, 20.0], [-50.0, -30.0, 0.0]]);
    pen.path(&[[80.0, 0.0, 0.0], [110.0, 0.0, 0.0]]).command(json!("undo"));
    let report = draw_all(&mut pen, walls([-50.0, -30.0, 0.0], [50.0, 30.0, 20.0])[1..].to_vec()).report();
    assert_eq!(kinds(&report), "sketch extrude");
    assert_volume(&report, 120_000.0);
}

#[test]
fn a_block_on_a_face_is_a_boss_that_follows_it_and_may_be_reread_as_a_pocket() {
    let with_boss = || {
        let mut pen = Pen::on_block();
        block(&mut pen, [-10.0, -20.0, 20.0], [20.0, 0.0, 30.0]);
        pen
    };
    let report = with_boss().set("Extrude1.depth", "30").report();
    assert_eq!(
        (kinds(&report).as_str(), &report["solid"]["bbox"][1][2]),
        ("sketch extrude sketch extrude", &json!(40.0))
    );
    assert_volume(&report, 186_000.0);
    assert_volume(&with_boss().command(json!({"reread": 1})).report(), 114_000.0);
}

#[test]
fn a_block_that_is_flush_with_the_part_needs_no_edges_where_the_part_has_them() {
    let (mut pen, rising) = (Pen::on_block(), walls([10.0, -30.0, 20.0], [50.0, 30.0, 50.0])[..3].to_vec());
    let report = draw_all(&mut pen, rising).rectangle([10.0, -30.0], [50.0, 30.0], 50.0).report();
    assert_volume(&report, 120_000.0 + 40.0 * 60.0 * 30.0);
}

#[test]
fn a_rim_with_the_floor_that_shows_in_it_is_a_pocket() {
    let mut pen = Pen::on_block();
    pen.rectangle([-30.0, -20.0], [30.0, 20.0], 20.0).path(&[[-30.0, 20.0, 20.0], [-30.0, 20.0, 10.0]]);
    let report = pen.path(&[[-30.0, -10.0, 10.0], [-30.0, 20.0, 10.0], [20.0, 20.0, 10.0]]).report();
    assert_eq!(kinds(&report), "sketch extrude sketch cut");
    assert_volume(&report, 120_000.0 - 24_000.0);
}

#[test]
fn a_wedge_lies_on_the_face_under_it_and_stays_there() {
    let (at, mut pen) =
        (|y: f64| [[-30.0, y, 20.0], [30.0, y, 20.0], [-30.0, y, 50.0], [-30.0, y, 20.0]], Pen::on_block());
    pen.path(&at(-10.0)).path(&[at(-10.0)[1], at(10.0)[1], at(10.0)[2], at(-10.0)[2]]);
    let report = pen.report();
    assert_eq!(kinds(&report), "sketch extrude plane sketch extrude");
    assert_volume(&report, 120_000.0 + 900.0 * 20.0);
    let faces = pen.set("Extrude1.depth", "15").report()["solid"]["faces"].as_array().unwrap().len();
    assert_eq!(faces, 10, "it has no underside");
}

#[test]
fn a_rising_line_that_gets_a_head_is_still_an_arrow() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).path(&[[50.0, 30.0, 0.0], [50.0, 30.0, 20.0]]);
    assert_volume(&pen.check([50.0, 30.0, 20.0], UP, 14.0).report(), 120_000.0);
}

#[test]
fn a_saved_stroke_keeps_the_solid_that_it_made_and_legacy_ink_makes_none() {
    let scratch = lone_block().recorded();
    scratch.succeed("convert part.strokes -o saved.strokes");
    let saved = scratch.read("saved.strokes");
    assert!(saved.contains(r#""depth":20.0"#));
    let inspect = |text: String| crate::support::Scratch::with("part.strokes", text).inspect("part.strokes");
    assert_volume(&inspect(saved.replace(r#""depth":20.0"#, r#""depth":5.0"#)), 30_000.0);
    let legacy = scratch.read("part.strokes").replace(r#"{"stroke""#, r#"{"legacy":true,"stroke""#);
    assert_eq!(kinds(&inspect(legacy)), "sketch");
}
