//! Sketching as on paper, with synthetic strokes: regions, trimming, refining, centre lines and pulled faces.

use crate::support::pen::{Pen, Pixel, RIGHT};
use crate::support::{assert_volume, kinds};
use serde_json::{Value, json};
use std::f64::consts::PI;

const PLATE: f64 = 100.0 * 60.0;

fn plate() -> Pen {
    let mut pen = Pen::from_above();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0);
    pen
}

fn press(action: &str) -> Value {
    json!({"act": {"action": action, "at": null}})
}

fn tap(pen: &mut Pen, at: [f64; 3]) -> &mut Pen {
    pen.stroke(&[pen.pixel(at)])
}

/// Extrudes by 10, and checks the section and the count of faces.
#[track_caller]
fn assert_section(pen: &mut Pen, area: f64, faces: usize) {
    let report = pen.command(press("extrude")).set("Extrude1.depth", "10").report();
    assert_volume(&report, area * 10.0);
    assert_eq!(report["solid"]["faces"].as_array().unwrap().len(), faces);
}

#[test]
fn a_circle_across_a_side_is_a_lug_and_taps_make_it_a_notch() {
    assert_section(plate().circle([50.0, 0.0, 0.0], 20.0), PLATE + PI * 200.0, 8);
    let mut pen = plate();
    tap(tap(pen.circle([50.0, 0.0, 0.0], 20.0), [60.0, 0.0, 0.0]), [40.0, 0.0, 0.0]);
    assert_section(&mut pen, PLATE - PI * 200.0, 8);
}

#[test]
fn typing_one_size_of_a_lever_leaves_the_others_alone() {
    let mut pen = Pen::from_above();
    pen.circle([0.0; 3], 24.0).circle([90.0, 0.0, 0.0], 15.0);
    for side in [1.0, -1.0] {
        pen.path(&[[2.4, side * 23.9, 0.0], [91.5, side * 14.9, 0.0]]);
    }
    pen.command(json!({"sketch": {"dimension": {"measure": {"diameter": "Circle1"}, "value": "60", "scale": false}}}));
    let turn = (15.0f64 / 90.0).acos();
    assert_section(&mut pen, 900.0 * (PI - turn) + 225.0 * turn + 45.0 * 90.0 * turn.sin(), 6);
}

#[test]
fn an_outline_that_crosses_itself_gives_both_its_parts() {
    let corners =
        [[-40.0, -40.0], [40.0, 40.0], [40.0, -40.0], [-40.0, 40.0], [-40.0, -40.0]].map(|[x, y]| [x, y, 0.0]);
    assert_section(Pen::from_above().path(&corners), 3200.0, 10);
}

#[test]
fn a_scratch_and_the_eraser_trim_to_the_nearest_crossings() {
    let mut pen = Pen::from_above();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).circle([0.0, 30.0, 0.0], 20.0).scratch([0.0, 50.0, 0.0]);
    let at = pen.pixel([0.0, 30.0, 0.0]);
    assert_section(pen.command(json!({"act": {"action": "erase", "at": at.as_slice()}})), PLATE - PI * 200.0, 8);
}

#[test]
fn going_over_curves_again_adds_none_and_the_other_reading_does() {
    let mut pen = plate();
    pen.path(&[[-49.0, 30.5, 0.0], [51.0, 29.5, 0.0]]).rectangle([-50.5, -29.5], [49.5, 30.5], 0.0);
    assert_section(pen.circle([0.0; 3], 20.0).circle([0.0; 3], 21.7), PLATE - PI * 441.0, 7);
    let mut ring = Pen::from_above();
    assert_section(ring.circle([0.0; 3], 20.0).circle([0.0; 3], 19.0).command(json!({"reread": 1})), PI * 39.0, 4);
}

#[test]
fn a_small_arc_across_a_corner_rounds_it() {
    let mut pen = plate();
    let arc = |[x, y]: [f64; 2], radius: f64| {
        let turns = (0..=12).map(|step| f64::from(step) * PI / 24.0);
        Vec::from_iter(
            turns.map(|it| [x * (50.0 - radius * (1.0 - it.cos())), y * (30.0 - radius * (1.0 - it.sin())), 0.0]),
        )
    };
    assert_section(pen.path(&arc([1.0, 1.0], 10.0)).path(&arc([-1.0, 1.0], 11.0)), PLATE - 50.0 * (4.0 - PI), 8);
}

#[test]
fn a_slope_of_ten_degrees_stays_a_slope() {
    let corners = [[-60.0, -15.0, 0.0], [60.0, -15.0, 0.0], [60.0, 20.0, 0.0], [-60.0, -2.0, 0.0], [-60.0, -15.0, 0.0]];
    let report = Pen::from_above().path(&corners).command(press("extrude")).set("Extrude1.depth", "10").report();
    assert!((report["solid"]["volume"].as_f64().unwrap() / (1200.0 * 24.0) - 1.0).abs() < 0.03);
    assert!(report["solid"]["centroid"][0].as_f64().unwrap() > 7.0);
}

#[test]
fn dashes_are_a_centre_line_that_closes_a_shaft() {
    for (dash, gap, count) in [(14.0, 8.0, 7), (7.0, 2.5, 16)] {
        let mut pen = Pen::from_above();
        for from in (0..count).map(|step| -75.0 + f64::from(step) * (dash + gap)) {
            pen.path(&[[from, 0.3, 0.0], [from + dash, -0.2, 0.0]]);
        }
        pen.path(
            &[[-50.0, 0.0], [-50.0, 30.0], [0.0, 30.0], [0.0, 16.0], [50.0, 16.0], [50.0, 0.0]]
                .map(|[x, y]| [x, y, 0.0]),
        );
        assert_volume(&pen.command(press("revolve")).report(), PI * 50.0 * (900.0 + 256.0));
    }
}

#[test]
fn small_steps_in_one_long_stroke_are_kept() {
    let corners = [[-50, 0], [-50, 12], [-20, 12], [-20, 18], [0, 18], [0, 10], [50, 10], [50, 0], [-50, 0]];
    assert_section(Pen::from_above().path(&corners.map(|[x, y]| [x, y, 0].map(f64::from))), 1220.0, 10);
}

#[test]
fn a_curved_arrow_round_the_z_axis_keeps_the_bore() {
    let mut pen = Pen::from_above();
    pen.look_from([0.0, -1.0, 0.0])
        .path(&[[10.0, 0.0], [40.0, 0.0], [40.0, 30.0], [10.0, 30.0], [10.0, 0.0]].map(|[x, z]| [x, 0.0, z]));
    let turns = (0..=30).map(|step| (170.0 - f64::from(step) * 5.3).to_radians());
    let shaft =
        Vec::from_iter(turns.map(|it| pen.pixel([0.0, 0.0, 50.0]) + Pixel::new(55.0 * it.cos(), 55.0 * it.sin())));
    assert_volume(&pen.headed(&shaft).report(), PI * 1500.0 * 30.0);
}

#[test]
fn level_on_the_screen_is_horizontal_on_the_front_plane() {
    let mut pen = Pen::from_above();
    pen.look_from([0.0, -1.0, 0.0])
        .path(&[[5.0, 5.0], [45.0, 5.0], [45.0, 25.0], [5.0, 25.0], [5.0, 5.0]].map(|[x, z]| [x, 0.0, z]));
    let width = json!({"width": [{"start": "Line1"}, {"end": "Line1"}]});
    assert_section(
        pen.command(json!({"sketch": {"dimension": {"measure": width, "value": "70", "scale": false}}})),
        1400.0,
        6,
    );
}

#[test]
fn a_line_across_a_face_closes_off_its_smaller_side_and_follows_the_face() {
    let mut pen = Pen::on_block();
    pen.path(&[[30.0, -30.0, 20.0], [30.0, 30.0, 20.0]]).arrow([40.0, 0.0, 20.0], [40.0, 0.0, 45.0]);
    assert_volume(&pen.report(), PLATE * 20.0 + 1200.0 * 25.0);
    let scratch = pen.command(json!({"reopen": {"sketch": "Sketch1"}})).command(length("Line1", "140")).recorded();
    scratch.succeed("convert part.strokes -o part.inkform -o part.xml");
    for saved in ["part.inkform", "part.xml"] {
        assert_volume(&scratch.inspect(saved), 8400.0 * 20.0 + 2400.0 * 25.0);
    }
}

#[test]
fn a_gusset_drawn_between_two_edges_lands_on_their_face_and_outlasts_an_erasure() {
    let mut pen = Pen::on_block();
    pen.path(&[[-50.0, 20.0, 20.0], [50.0, 20.0, 20.0]]).arrow([0.0, 25.0, 20.0], [0.0, 25.0, 70.0]);
    pen.path(&[[50.0, -10.0, 20.0], [50.0, 20.0, 50.0]]);
    for side in ["width", "height"] {
        let measure = json!({side: [{"start": "Line1"}, {"end": "Line1"}]});
        pen.command(json!({"sketch": {"dimension": {"measure": measure, "value": "30", "scale": false}}}));
    }
    pen.arrow([50.0, 10.0, 30.0], [30.0, 10.0, 30.0]).command(json!({"reopen": {"sketch": "Sketch2"}}));
    pen.circle([0.0, -10.0, 20.0], 8.0).scratch([8.0, -10.0, 20.0]).command(json!("finish"));
    assert_volume(&pen.report(), PLATE * 20.0 + 1000.0 * 50.0 + 450.0 * 20.0);
}

fn length(line: &str, value: &str) -> Value {
    json!({"sketch": {"dimension": {"measure": {"length": line}, "value": value, "scale": false}}})
}

#[test]
fn one_sketch_serves_two_features() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0)
        .circle([20.0, 0.0, 0.0], 15.0)
        .arrow([-20.0, 0.0, 0.0], [-20.0, 0.0, 20.0]);
    tap(pen.command(json!({"reopen": {"sketch": "Sketch1"}})), [20.0, 0.0, 0.0])
        .arrow([20.0, 0.0, 0.0], [20.0, 0.0, 50.0]);
    let report = pen.report();
    assert_eq!(kinds(&report), "sketch extrude extrude");
    assert_volume(&report, PLATE * 20.0 + PI * 225.0 * 30.0);
}

#[test]
fn an_arrow_on_a_face_changes_what_drives_it() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).command(json!({"define": {"name": "wide", "value": "100"}}));
    pen.command(length("Line1", "wide")).arrow([0.0; 3], [0.0, 0.0, 20.0]).arrow([0.0, 0.0, 20.0], [0.0, 0.0, 50.0]);
    pen.arrow([50.0, 0.0, 25.0], [80.0, 0.0, 25.0]).arrow([0.0, -30.0, 25.0], [0.0, -10.0, 25.0]);
    let report = pen.report();
    assert_eq!(kinds(&report), "sketch extrude");
    assert_eq!([&report["parameters"]["wide"], &report["parameters"]["Extrude1.depth"]], [130.0, 50.0]);
    assert_eq!(report["solid"]["bbox"], json!([[-50.0, -10.0, 0.0], [80.0, 30.0, 50.0]]));
}

#[test]
fn a_face_that_no_parameter_drives_is_offset() {
    let mut pen = Pen::on_block();
    pen.command(json!({"define": {"name": "thick", "value": "10"}})).set("Extrude1.depth", "thick * 2");
    let report = pen.arrow([0.0, 0.0, 20.0], [0.0, 0.0, 50.0]).report();
    assert_eq!(kinds(&report), "sketch extrude offset");
    assert_volume(&report, PLATE * 50.0);
}

#[test]
fn an_arrow_into_empty_space_adds() {
    let mut pen = Pen::on_block();
    pen.pick([0.0, 0.0, 20.0])
        .rectangle([50.0, -20.0], [90.0, 20.0], 20.0)
        .arrow([70.0, 0.0, 20.0], [70.0, 0.0, -10.0]);
    assert_volume(&pen.report(), PLATE * 20.0 + 1600.0 * 30.0);
}

#[test]
fn a_features_picks_can_be_changed_afterwards() {
    let mut pen = Pen::on_block();
    pen.check([50.0, 0.0, 20.0], RIGHT, 64.0).command(json!({"repick": {"feature": "Fillet1"}}));
    tap(tap(&mut pen, [50.0, 0.0, 20.0]), [0.0, -30.0, 20.0]).command(json!("finish"));
    assert_volume(&pen.report(), PLATE * 20.0 - 100.0 * 4.0 * (4.0 - PI));

    let mut pen = plate();
    pen.circle([20.0, 0.0, 0.0], 15.0).command(press("extrude")).command(json!({"repick": {"feature": "Extrude1"}}));
    assert_volume(&tap(&mut pen, [20.0, 0.0, 0.0]).command(json!("finish")).report(), PLATE * 15.0);
}
