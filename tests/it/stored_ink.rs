//! Stored ink keeps its meaning, whatever the recogniser and the grammar have become.

use crate::support::pen::{Pen, RIGHT};
use crate::support::{Scratch, assert_volume, in_project, kinds};
use serde_json::{Map, Value, json};
use std::fs;

/// Release 0.1.0 saved these files from synthetic strokes, and `parts.json` is what it reported of them. Most hold
/// a stroke that is read another way today.
const FIRST_RELEASE: &str = "tests/fixtures/v1/ink";

#[test]
fn the_first_releases_ink_gives_the_parts_that_it_gave_and_still_does_when_saved_again() {
    let folder = in_project(FIRST_RELEASE);
    let parts: Map<String, Value> = serde_json::from_slice(&fs::read(folder.join("parts.json")).unwrap()).unwrap();
    assert_eq!(parts.len() + 1, fs::read_dir(&folder).unwrap().count());
    for (name, wanted) in parts {
        let scratch = Scratch::with(&name, fs::read(folder.join(&name)).unwrap());
        scratch.succeed(&format!("convert {name} -o again.strokes"));
        for file in [&name, "again.strokes"] {
            let report = scratch.inspect(file);
            let solid = &report["solid"];
            let mut faces = Vec::from_iter(solid["faces"].as_array().unwrap().iter().map(|it| it["name"].as_str()));
            faces.sort();
            assert_eq!(json!(faces), wanted["faces"], "{name}");
            assert_volume(&report, wanted["volume"].as_f64().unwrap());
            for axis in 0..3 {
                let [got, wanted] = [solid, &wanted].map(|it| it["centroid"][axis].as_f64().unwrap());
                assert!((got - wanted).abs() < 1e-4, "{name}");
            }
        }
    }
}

#[test]
fn a_saved_stroke_means_what_it_was_taken_for_whatever_its_points_and_the_grammar_say() {
    let mut pen = Pen::isometric();
    pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).path(&[[0.0; 3], [0.0, 0.0, 20.0]]);
    pen.check([0.0, 0.0, 20.0], [0.0, -1.0], 14.0).check([50.0, 0.0, 20.0], RIGHT, 64.0).command(json!("undo"));
    pen.circle([20.0, 0.0, 20.0], 10.0).command(json!({"reread": 1})).arrow([20.0, 0.0, 20.0], [20.0, 0.0, 40.0]);
    let (scratch, drawn) = (pen.recorded(), pen.report());
    assert_eq!(kinds(&drawn), "sketch extrude sketch extrude");
    scratch.succeed("convert part.strokes -o part.inkform");
    scratch.succeed("convert part.inkform -o saved.strokes");
    // Every stroke now has the points of a dot.
    let dotted = |line: &str| {
        let mut line: Value = serde_json::from_str(line).unwrap();
        line.get_mut("stroke").into_iter().for_each(|points| *points = json!([points[0], points[0]]));
        format!("{line}\n")
    };
    scratch.write("dots.strokes", scratch.read("saved.strokes").lines().map(dotted).collect::<String>());
    scratch.write("other.bnf", "<gesture> ::= tap {undo}");
    assert_eq!(scratch.inspect("dots.strokes --grammar other.bnf")["solid"], drawn["solid"]);
}

#[test]
fn a_meaning_that_no_stroke_could_have_is_refused_with_its_line() {
    for (taken, cause) in [
        (json!({"action": "explode"}), "not an action"),
        (json!({"action": "draw", "joins": 3}), "not just before it"),
        (json!({"action": "fillet", "size": -1}), "out of range"),
    ] {
        let line = json!({"stroke": [[0, 0], [90, 0]], "taken": taken});
        Scratch::with("a.strokes", line.to_string())
            .run("inspect a.strokes")
            .assert_refused(&["line 1", cause, "`taken`"]);
    }
}

#[test]
fn a_recording_that_fails_by_its_own_rules_is_tried_by_the_others_with_a_warning() {
    let old = fs::read_to_string(in_project(FIRST_RELEASE).join("front-plane.strokes")).unwrap();
    let ran = Scratch::with("a.strokes", old.replace(r#""version":1,"#, "")).succeed("inspect a.strokes --json");
    assert!(ran.said.contains("read by those of version 1"), "{}", ran.said);
    assert_volume(&ran.report(), 100.0 * 30.0 * 15.0);

    let scratch = Pen::on_block().arrow([0.0, 0.0, 20.0], [0.0, 0.0, 50.0]).recorded();
    scratch.write("old.strokes", format!("{{\"version\":1}}\n{}", scratch.read("part.strokes")));
    let ran = scratch.succeed("inspect old.strokes --json");
    assert!(ran.said.contains("line 5: version 1 refused this stroke"), "{}", ran.said);
    assert_volume(&ran.report(), 100.0 * 60.0 * 50.0);
}
