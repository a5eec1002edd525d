//! Drawings, three sketched views and STEP solids in the real window.

use crate::drawings::drawn;
use crate::support::desktop::Desktop;
use crate::support::pen::Pen;
use crate::support::{Scratch, assert_volume, kinds, until};
use std::f64::consts::PI;

const WIDTH_DIMENSION: [f64; 2] = [271.0, 581.0];
const SELECT_TOOL: [f64; 2] = [44.0, 148.0];
const LOWER_TREAD: [f64; 2] = [627.0, 439.0];
const SPLIT: [f64; 2] = [184.0, 153.0];

fn opened(scratch: Scratch, file: &str) -> Desktop {
    let mut desktop = Desktop::new(scratch, 1.0);
    desktop.start(file);
    until("the part", || desktop.title().filter(|title| title == "part"));
    desktop.rest();
    desktop
}

fn saved(desktop: &Desktop) -> serde_json::Value {
    desktop.rest();
    desktop.keys("ctrl+s");
    desktop.accept_file("part.inkform");
    desktop.scratch.inspect("part.inkform")
}

#[test]
fn a_dimension_is_tapped_in_the_drawing_beside_the_solid_and_changed() {
    let desktop = opened(drawn("block").0, "part.dxf");
    desktop.tap(&[WIDTH_DIMENSION]);
    desktop.journalled(|| desktop.keys("5 Return"));
    assert_volume(&saved(&desktop), 20.0 - PI / 4.0);
}

#[test]
fn three_sketched_views_give_a_solid_once_they_agree() {
    let (mut desktop, mut pen) = (Desktop::new(Scratch::new(), 1.0), Pen::from_above());
    desktop.start("");
    desktop.keys("Return t");
    desktop.rest();
    desktop.drag(&pen.rectangle([-80.0, -40.0], [-20.0, -20.0], 0.0).last);
    desktop.drag(&pen.rectangle([-81.0, 20.0], [-19.0, 60.0], 0.0).last);
    desktop.drag(&pen.rectangle([21.0, -41.0], [59.0, -19.0], 0.0).last);
    desktop.keys("h");
    desktop.rest();
    for across in [-60.0, -44.0] {
        desktop.drag(&pen.path(&[[across, -41.0, 0.0], [across, -19.0, 0.0]]).last);
    }
    desktop.keys("h Return");
    desktop.rest();
    assert!(!desktop.journal().contains("CREATE_SKETCH"), "nothing explains the hidden lines yet");
    desktop.drag(&pen.circle([-51.0, 41.0, 0.0], 8.5).last);
    desktop.keys("Return");
    until("the solid", || desktop.journal().contains("CREATE_SKETCH").then_some(()));
    let report = desktop.save_new();
    assert_eq!(kinds(&report), "sketch extrude hole");
    assert_volume(&report, (2400.0 - 64.0 * PI) * 20.0);
}

#[test]
fn a_solid_is_read_again_from_the_face_that_is_picked() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).arrow([0.0; 3], [0.0, 0.0, 20.0]);
    pen.rectangle([-50.0, -30.0], [0.0, 30.0], 20.0).arrow([-25.0, 0.0, 20.0], [-25.0, 0.0, 40.0]);
    let scratch = pen.recorded();
    scratch.succeed("convert part.strokes -o part.step");
    assert_eq!(kinds(&scratch.inspect("part.step")).matches("sketch").count(), 1);

    let desktop = opened(scratch, "part.step");
    desktop.tap(&[SELECT_TOOL, LOWER_TREAD, SPLIT]);
    until("the second reading", || desktop.journal().is_empty().then_some(()));
    let report = saved(&desktop);
    assert_eq!(kinds(&report).matches("sketch").count(), 2);
    assert_volume(&report, 180_000.0);
}
