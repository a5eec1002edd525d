//! The papers' examples, drawn afresh by ezdxf and OpenCASCADE; and our own views, read by other programs.

use crate::support::{Scratch, assert_volume};
use serde_json::{Value, json};
use std::f64::consts::PI;

/// An unoptimised build needs far longer than a user's.
const UNHURRIED: &str = "--budget 900";

/// With what the script printed.
pub fn drawn(name: &str) -> (Scratch, String) {
    let scratch = Scratch::new();
    let printed = scratch.python("draw_papers.py", &[name, "part.dxf"]);
    (scratch, printed)
}

/// In the order of the alphabet.
fn recognised(report: &Value) -> Vec<&str> {
    let mut kinds =
        Vec::from_iter(report["recognised"].as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap()));
    kinds.sort();
    kinds
}

#[test]
fn the_block_with_a_blind_hole_is_listed_and_its_dimensions_drive_it() {
    let (scratch, _) = drawn("block");
    let listed = scratch.succeed("inspect part.dxf --listing");
    let wanted = "OR|x_or = 0.0|y_or = 0.0|z_or = 0.0|BOX|L = 3.0|W = 2.0|H = 2.0|\
        BHO|x_c = 1.5|y_c = 1.0|z_c = 2.0|r = 0.5|dp = 1.0|dir = -3|END|";
    assert_eq!((listed.out.replace('\n', "|").as_str(), listed.said.as_str()), (wanted, ""));

    scratch.succeed("convert part.dxf -o part.inkform");
    let report = scratch.inspect("part.inkform --set width=5 --set depth=4 --set diameter1=2");
    assert_volume(&report, 40.0 - PI);
    assert_eq!(report["recognised"][1]["position"], json!([2.5, 2.0, 2.0]));
    assert_eq!(report["free"], json!(["Hole1.depth"]));
}

#[test]
fn a_counterbore_that_is_in_section_once_and_a_hole_that_only_a_note_gives_are_read() {
    let report = drawn("die_plate").0.inspect(&format!("part.dxf {UNHURRIED}"));
    assert_eq!(recognised(&report).join(" "), "blind_hole block counterbore counterbore counterbore counterbore");
    assert_volume(&report, 192_000.0 - PI * (4.0 * (49.0 * 6.0 + 16.0 * 14.0) + 300.0));
}

#[test]
fn the_mould_plate_has_every_kind_of_feature() {
    let (scratch, volume) = drawn("mould_plate");
    let report = scratch.inspect(&format!("part.dxf {UNHURRIED}"));
    assert_volume(&report, volume.trim().parse().unwrap());
    let wanted = "arc_pocket blind_hole blind_hole blind_hole block closed_blind_pocket closed_blind_pocket \
        closed_blind_pocket closed_through_pocket counterbore counterbore countersink fillet open_pocket slot step \
        through_hole wedge";
    assert_eq!(recognised(&report).join(" "), wanted);
}

#[test]
fn one_view_is_a_sketch_and_a_line_that_nothing_explains_is_refused_with_its_place() {
    let (scratch, _) = drawn("faulty_blocks");
    let report = scratch.inspect("one-view.dxf");
    assert_eq!((&report["features"][0]["kind"], &report["solid"]), (&json!("sketch"), &Value::Null));
    scratch.run("inspect one-view.dxf --front 3,2").assert_refused(&["only one view", "Add a second view"]);
    scratch.run("convert part.dxf -o part.step").assert_refused(&["the top view", "line at (2.4, 5.2)"]);
    assert!(!scratch.path("part.step").exists());
}

#[test]
fn a_models_views_are_read_by_other_programs_and_give_the_model_back() {
    let (scratch, _) = drawn("block");
    scratch.succeed("convert part.dxf --set height=4 -o out.dxf -o out.svg -o out.step");
    let found: Value = serde_json::from_str(&scratch.python("read_views.py", &["out"])).unwrap();
    assert_eq!((&found["millimetres"], &found["circles"]), (&json!(true), &json!([0.5])));
    // The three outlines, and the hole's two walls and its floor in two views.
    assert_eq!([&found["lengths"]["VISIBLE"], &found["lengths"]["HIDDEN"]], [&json!(36.0), &json!(6.0)]);
    assert_eq!(found["dimensions"], json!([1.0, 2.0, 3.0, 4.0]));
    assert_eq!([&found["paths"]["visible"], &found["paths"]["hidden"]], [&json!(13), &json!(6)]);

    let report = scratch.inspect("out.dxf");
    assert_volume(&report, 24.0 - PI / 4.0);
    let entries = |tensor: &Value| serde_json::from_value::<[[f64; 3]; 3]>(tensor.clone()).unwrap().concat();
    let (ours, theirs) = (entries(&report["solid"]["inertia"]), entries(&found["inertia"]));
    assert!(ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-6), "{ours:?} {theirs:?}");
}

#[test]
fn ascii_and_binary_files_of_old_and_new_versions_give_the_noted_hole_and_no_warning() {
    let scratch = Scratch::new();
    scratch.python("draw_encodings.py", &[]);
    scratch.write("twice-converted.dxf", scratch.read("R2018-ascii.dxf").replace('\n', "\r\r\n"));
    for name in ["R12-ascii", "R12-binary", "R2000-ascii", "R2000-binary", "R2018-binary", "twice-converted"] {
        // The layer's name has to come through the file's code page.
        let ran = scratch.succeed(&format!("inspect {name}.dxf --json --visible-layer Größe {UNHURRIED}"));
        assert_volume(&ran.report(), 24_000.0 - 150.0 * PI);
        assert_eq!(ran.said, "", "{name}");
    }
}
