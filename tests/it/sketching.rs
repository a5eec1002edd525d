//! The sketch's tools, constraints and dimensions, from the pen to the solid and through the saved formats.

use crate::support::desktop::Desktop;
use crate::support::pen::{Pen, Pixel};
use crate::support::{Scratch, assert_volume};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn edit(pen: &mut Pen, edit: Value) -> &mut Pen {
    pen.command(json!({"sketch": edit}))
}

fn dimension<'a>(pen: &'a mut Pen, measure: Value, value: &str) -> &'a mut Pen {
    edit(pen, json!({"dimension": {"measure": measure, "value": value, "scale": false}}))
}

fn shape(pen: &mut Pen, shape: Value, drag: [[f64; 3]; 2]) -> &mut Pen {
    let [from, to] = drag.map(|point| <[f64; 2]>::from(pen.pixel(point)));
    edit(pen, json!({"shape": {"shape": shape, "from": from, "to": to}}))
}

fn extrude<'a>(pen: &'a mut Pen, depth: &str) -> &'a mut Pen {
    pen.command(json!({"act": {"action": "extrude"}})).set("Extrude1.depth", depth)
}

#[track_caller]
fn assert_centroid(report: &Value, wanted: [f64; 2]) {
    let found = [0, 1].map(|axis| report["solid"]["centroid"][axis].as_f64().unwrap());
    assert!((0..2).all(|axis| (found[axis] - wanted[axis]).abs() < 1e-6), "{found:?}");
}

/// Each a little off its corner of a 40 mm square, and of its own size.
fn four_rough_holes(pen: &mut Pen, [x, y, z]: [f64; 3]) {
    for [across, up, radius] in [[-20.8, 19.0, 4.0], [19.1, 21.2, 4.9], [21.0, -19.3, 3.6], [-18.9, -21.0, 4.4]] {
        pen.circle([x + across, y + up, z], radius);
    }
}

#[test]
fn four_holes_round_the_origin_take_a_pitch_and_a_diameter() {
    let mut pen = Pen::from_above();
    four_rough_holes(&mut pen, [0.0; 3]);
    dimension(&mut pen, json!({"diameter": "Circle3"}), "6");
    dimension(&mut pen, json!({"width": [{"centre": "Circle1"}, {"centre": "Circle2"}]}), "pitch = 31");
    let report = extrude(&mut pen, "pitch").report();
    assert_volume(&report, 4.0 * 9.0 * PI * 31.0);
    assert_centroid(&report, [0.0, 0.0]);
    pen.command(json!({"reopen": {"sketch": "Sketch1"}}));
    dimension(&mut pen, json!({"height": ["origin", {"centre": "Circle4"}]}), "15.5");
    // With no version, a recording that fails is read again as the first release read it.
    let scratch = pen.recorded();
    scratch.write("part.strokes", format!("{{\"version\":2}}\n{}", scratch.read("part.strokes")));
    let said = scratch.run("inspect part.strokes").said;
    assert!(said.contains("already follows from"), "nothing is left free: {said}");
}

#[test]
fn four_holes_stay_centred_on_their_face() {
    let mut pen = Pen::from_above();
    pen.rectangle([20.0, 10.0], [120.0, 80.0], 0.0);
    edit(&mut pen, json!({"constrain": {"fixed": "Line4"}}));
    dimension(&mut pen, json!({"length": "Line1"}), "100");
    extrude(&mut pen, "10");
    four_rough_holes(&mut pen, [70.0, 45.0, 10.0]);
    dimension(&mut pen, json!({"diameter": "Circle1"}), "8");
    dimension(&mut pen, json!({"width": [{"centre": "Circle1"}, {"centre": "Circle2"}]}), "30");
    pen.command(json!({"act": {"action": "cut"}})).set("Cut1.depth", "10").set("Sketch1.length1", "140");
    let report = pen.report();
    assert_volume(&report, (140.0 * 70.0 - 4.0 * 16.0 * PI) * 10.0);
    assert_centroid(&report, [90.0, 45.0]);
}

#[test]
fn exact_shapes_are_rounded_mirrored_and_patterned_and_reach_both_saved_formats() {
    let mut pen = Pen::from_above();
    shape(&mut pen, json!("rectangle"), [[-80.0, -50.0, 0.0], [80.0, 50.0, 0.0]]);
    dimension(&mut pen, json!({"length": "Line1"}), "160");
    edit(&mut pen, json!({"round": {"corners": [{"start": "Line1"}, {"start": "Line3"}], "radius": "r = 5"}}));
    dimension(&mut pen, json!({"offset": [{"start": "Line3"}, "Line1"]}), "100");
    shape(&mut pen, json!({"polygon": 6}), [[0.0, 0.0, 0.0], [10.0, 0.5, 0.0]]);
    edit(&mut pen, json!({"reference": {"length": "Line2"}}));
    edit(&mut pen, json!({"label": {"measure": {"length": "Line2"}, "offset": [12.5, 3.0]}}));
    shape(&mut pen, json!("slot"), [[50.0, -10.0, 0.0], [50.0, 10.0, 0.0]]);
    let slot = ["Line15", "Arc16", "Line17", "Arc18"];
    edit(&mut pen, json!({"mirror": {"curves": slot, "line": "VerticalAxis"}}));
    pen.circle([0.0, 30.0, 0.0], 4.0);
    edit(&mut pen, json!({"circular_pattern": {"curves": ["Circle23"], "centre": "origin", "count": 5}}));
    dimension(&mut pen, json!({"diameter": "Circle23"}), "6");
    let (scratch, hexagon) = (extrude(&mut pen, "2").set("r", "8").recorded(), 150.0 * 3f64.sqrt());
    let area = 16000.0 - 2.0 * 64.0 * (1.0 - PI / 4.0) - hexagon - 2.0 * (200.0 + 25.0 * PI) - 5.0 * 9.0 * PI;
    for (file, label) in [("part.inkform", "(12.5,3.)"), ("part.xml", "<label_offset>")] {
        scratch.succeed(&format!("convert part.strokes -o {file}"));
        assert_volume(&scratch.inspect(file), area * 2.0);
        assert!(scratch.read(file).contains(label), "{file}");
    }
}

#[test]
fn a_projected_face_follows_the_part() {
    let mut pen = Pen::from_above();
    shape(&mut pen, json!("slot"), [[-20.0, 0.0, 0.0], [20.0, 0.0, 0.0]]);
    dimension(&mut pen, json!({"radius": "Arc2"}), "10");
    dimension(&mut pen, json!({"length": "Line1"}), "40");
    extrude(&mut pen, "5");
    edit(&mut pen, json!({"project": {"at": [640, 400]}}));
    pen.command(json!({"act": {"action": "extrude"}})).set("Extrude2.depth", "3").set("Sketch1.radius1", "12");
    assert_volume(&pen.report(), (40.0 * 24.0 + 144.0 * PI) * 8.0);
}

#[test]
fn the_eraser_trims_what_it_crosses() {
    let mut pen = Pen::from_above();
    pen.rectangle([-40.0, -20.0], [40.0, 20.0], 0.0).circle([40.0, 0.0, 0.0], 10.0);
    edit(&mut pen, json!({"trim": {"path": [[35, 2], [55, 2]], "reach": 1.0}}));
    assert_volume(&extrude(&mut pen, "1").report(), 3200.0 - 50.0 * PI);
}

#[test]
fn a_tool_that_cannot_work_says_what_to_do() {
    for (wanted, words) in [
        (json!({"linear_pattern": {"curves": ["Line1"], "step": [5, 0], "count": 4000000000u32}}), "Make fewer"),
        (json!({"circular_pattern": {"curves": ["Line1"], "centre": "origin", "count": 0}}), "2 or more"),
        (json!({"mirror": {"curves": ["Line1"], "line": "Line1"}}), "another line"),
        (json!({"round": {"corners": [{"start": "Line1"}], "radius": "90"}}), "smaller"),
        (json!({"shape": {"shape": {"polygon": 2}, "from": [0, 0], "to": [90, 0]}}), "3 to 64"),
        (json!({"project": {"at": [0, 0]}}), "Tap a face"),
    ] {
        let mut pen = Pen::from_above();
        let said = edit(pen.rectangle([-40.0, -20.0], [40.0, 20.0], 0.0), wanted).inspected().said;
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn the_pen_tip_alone_drags_out_a_plate_types_its_sizes_moves_a_label_and_takes_a_region() {
    const RECTANGLE_TOOL: [[f64; 2]; 2] = [[45.0, 540.0], [130.0, 378.0]];
    const WIDTH: [f64; 2] = [600.0, 559.0];
    const HEIGHT: [f64; 2] = [842.0, 400.0];
    const TOP_IS_LEVEL: [f64; 2] = [660.0, 261.0];
    const OK: [f64; 2] = [1063.0, 655.0];
    const EXTRUDE: [f64; 2] = [45.0, 252.0];
    let [zero, six, nine] = [[1049.0, 615.0], [1141.0, 533.0], [1141.0, 492.0]];
    let (mut desktop, mut pen) = (Desktop::new(Scratch::new(), 1.0), Pen::from_above());
    desktop.start("");
    desktop.press("Return");
    desktop.tap(&RECTANGLE_TOOL);
    desktop.journalled(|| desktop.drag(&[[400.0, 280.0], [600.0, 300.0], [800.0, 520.0]].map(Pixel::from)));
    desktop.draw(pen.circle([-35.0, 0.0, 0.0], 10.0));
    desktop.tap(&[TOP_IS_LEVEL]);
    assert!(desktop.journal().contains(r#"{"release":{"horizontal":"Line3"}}"#), "{}", desktop.journal());
    desktop.tap(&[[142.0, 36.0], WIDTH, nine, zero, HEIGHT, six, six, OK]);
    desktop.journalled(|| desktop.drag(&[[600.0, 571.0], [600.0, 600.0], [600.0, 640.0]].map(Pixel::from)));
    desktop.tap(&[[516.0, 416.0], EXTRUDE]);

    let saved = desktop.save_new();
    assert_volume(&saved, 90.0 * 66.0 * saved["solid"]["bbox"][1][2].as_f64().unwrap());
    assert!(desktop.scratch.read("Untitled.inkform").contains("PLACED_SKETCH_DIMENSION('length1'"));
}
