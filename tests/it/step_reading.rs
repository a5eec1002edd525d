//! STEP files as other systems write them, sound and not.

use crate::support::{Scratch, assert_volume, kinds};
use std::f64::consts::PI;

/// Starting CadQuery takes seconds, so the files are made once for both checks.
#[test]
fn sound_files_give_the_same_features_and_others_their_cause() {
    let scratch = Scratch::new();
    scratch.python("make_step_files.py", &["."]);
    // The same part, kept because CadQuery's AP203 writer crashes where the machine's own name does not resolve.
    scratch.write("inches.step", include_str!("../fixtures/ap203-inches.step"));
    check_sound_files(&scratch);
    check_faulty_files(&scratch);
}

/// A 30 × 20 × 6 block with a tapped M6 × 1 hole, whose turns OpenCASCADE would merge for ever.
#[test]
fn a_modelled_thread_opens_whatever_the_budget() {
    let scratch = Scratch::with("tapped.step", include_str!("../fixtures/tapped-block.step"));
    // The groove is a trapezium 0.5 deep, and by Pappus its volume is its area times the way that its centroid goes.
    let (crest, root) = (0.12, 0.12 + 0.72 * 5.0 / 7.0);
    let groove = (root + crest) / 4.0 * 2.0 * PI * (2.5 + (root + 2.0 * crest) / 6.0 / (root + crest)) * 6.0;
    for budget in [0.001, 2.0] {
        let ran = scratch.succeed(&format!("inspect tapped.step --json --budget {budget}"));
        let volume = ran.report()["solid"]["volume"].as_f64().unwrap();
        assert!((volume / (3600.0 - 37.5 * PI - groove) - 1.0).abs() < 1e-3, "{volume}");
        assert!(ran.said.contains("faces stay imported") && !ran.said.contains("stopped"), "{}", ran.said);
    }
}

fn check_sound_files(scratch: &Scratch) {
    for (name, mark) in
        [("inches", "INCH"), ("inches", "CONFIG_CONTROL"), ("metres", "AP242"), ("splines", "B_SPLINE_SURFACE")]
    {
        assert!(scratch.read(&format!("{name}.step")).contains(mark), "{name} has no {mark}");
    }
    assert_eq!(scratch.read("halves.step").matches("ADVANCED_FACE").count(), 8);
    scratch.write("Windows.STP", format!("\u{feff}{}", scratch.read("plain.step").replace('\n', "\r\n")));
    let files = [
        "inches.step",
        "metres.step",
        "tilted.step",
        "halves.step",
        "splines.step",
        "Windows.STP",
        "two.step --solid 1",
    ];
    for file in files {
        let report = scratch.inspect(file);
        assert_volume(&report, 12000.0 - 250.0 * PI);
        assert!(kinds(&report).ends_with("sketch extrude hole"), "{file}: {}", kinds(&report));
        assert_eq!(report["solid"]["faces"].as_array().unwrap().len(), 7, "{file}");
        assert!((report["parameters"]["Hole1.radius"].as_f64().unwrap() - 5.0).abs() < 1e-6, "{file}");
    }
    let placed = scratch.inspect("assembly.step");
    let corners: [[f64; 3]; 2] = serde_json::from_value(placed["solid"]["bbox"].clone()).unwrap();
    assert_eq!(corners.map(|corner| corner.map(f64::round)), [[85.0, -20.0, 2.0], [115.0, 20.0, 12.0]]);
    assert_volume(&scratch.inspect("two.step --solid 2"), 24.0);
    let both = scratch.inspect("two.step");
    assert_volume(&both, 12024.0 - 250.0 * PI);
    assert_eq!(both["bodies"].as_array().unwrap().len(), 2);
}

fn check_faulty_files(scratch: &Scratch) {
    let whole = scratch.read("plain.step");
    scratch.write("empty.step", "");
    scratch.write("truncated.step", &whole[..whole.len() / 2]);
    scratch.write("prose.step", "A plate with a hole.");
    let first_face = whole.split_once("CLOSED_SHELL('',(").unwrap().1.split_inclusive(',').next().unwrap();
    scratch.write("leaky.step", whole.replace(&format!("CLOSED_SHELL('',({first_face}"), "CLOSED_SHELL('',("));
    let cases: [(&str, &[&str]); 8] = [
        ("two.step --solid 3", &["no solid 3", "2 solids", "40 × 30 × 10", "2 × 3 × 4", "--solid"]),
        ("surfaces.step", &["surface model"]),
        ("open.step", &["open shell", "free edge at"]),
        ("leaky.step", &["open shell"]),
        ("curves.step", &["curves, and no solid"]),
        ("empty.step", &["is empty"]),
        ("truncated.step", &["is truncated"]),
        ("prose.step", &["not a STEP file"]),
    ];
    for (file, phrases) in cases {
        scratch.run(&format!("inspect {file}")).assert_refused(phrases);
    }
}
