//! Bodies by pen and by button, replayed from a recording.

use crate::support::assert_volume;
use crate::support::pen::Pen;
use serde_json::{Value, json};

fn volumes(report: &Value) -> Vec<f64> {
    report["bodies"].as_array().unwrap().iter().map(|body| body["volume"].as_f64().unwrap().round()).collect()
}

/// The 100 by 60 by 20 block with 2 mm walls all round, parted 5 mm below its top.
fn enclosure() -> Pen {
    let mut pen = Pen::on_block();
    pen.command(json!({"body": {"pick": {"body": "Extrude1"}}})).command(json!({"add": {"kind": "shell"}}));
    pen.set("Shell1.thickness", "2").pick([0.0, 0.0, 20.0]).command(json!({"add": {"kind": "split"}}));
    pen.set("Split1.distance", "-5");
    pen
}

fn tray(height: f64) -> f64 {
    6000.0 * height - 96.0 * 56.0 * (height - 2.0)
}

#[test]
fn an_arrow_moves_the_selected_body_and_two_bodies_combine() {
    let mut pen = enclosure();
    pen.command(json!({"body": {"pick": {"body": "Split1"}}})).arrow([0.0, 0.0, 20.0], [0.0, 0.0, 50.0]);
    let report = pen.report();
    assert_eq!(volumes(&report), [tray(15.0), tray(5.0)]);
    assert_eq!(report["bodies"][1]["bbox"][0][2], 45.0);
    let joined =
        pen.command(json!("undo")).command(json!("finish")).command(json!({"add": {"kind": "combine"}})).report();
    assert_eq!(volumes(&joined), [tray(15.0) + tray(5.0)]);
}

#[test]
fn a_hidden_lid_lets_the_pen_into_the_box() {
    let mut pen = enclosure();
    pen.command(json!({"body": {"label": {"body": "Split1", "label": "Lid"}}}));
    pen.command(json!({"body": {"colour": {"body": "Split1", "colour": [255, 0, 16]}}}));
    pen.command(json!({"body": {"hide": {"body": "Split1", "on": true}}}));
    pen.circle([0.0, 0.0, 2.0], 10.0).arrow([0.0, 0.0, 2.0], [0.0, 0.0, 22.0]).set("Extrude2.depth", "16");
    let report = pen.report();
    let lid = &report["bodies"][1];
    assert_eq!([&lid["name"], &lid["colour"], &lid["hidden"]], [&json!("Lid"), &json!("#FF0010"), &json!(true)]);
    assert_eq!(volumes(&report)[1], tray(5.0));
    assert_volume(&report, tray(15.0) + tray(5.0) + 1600.0 * std::f64::consts::PI);
    pen.command(json!({"body": {"label": {"body": "Extrude1", "label": "Lid"}}}))
        .inspected()
        .assert_refused(&["taken"]);
}
