//! Typed values, from the command line, recordings, the library and older files.

use crate::support::pen::Pen;
use crate::support::{Ran, Scratch, assert_volume, in_project};
use serde_json::{Value, json};
use std::f64::consts::PI;
use std::fs;

const BASE: f64 = 100.0 * 60.0;

fn set(scratch: &Scratch, words: &str, values: &[&str]) -> Ran {
    Ran::of(scratch.command(words).args(values.iter().flat_map(|value| ["--set", value])).output().unwrap())
}

fn example(name: &str) -> Scratch {
    Scratch::with("part.strokes", fs::read(in_project("macros").join(name)).unwrap())
}

#[test]
fn units_are_carried_wherever_a_value_is_typed() {
    let scratch = example("pulley.strokes");
    let whole = scratch.inspect("part.strokes")["solid"]["volume"].as_f64().unwrap();
    let inspect = |values: &[&str]| set(&scratch, "inspect --json part.strokes", values);
    assert_volume(&inspect(&["Revolve1.angle=pi/2 rad"]).report(), whole / 4.0);
    inspect(&["Revolve1.angle=1in"]).assert_refused(&["Revolve1.angle", "is a length, where an angle is needed"]);
    for values in [["Revolve1.angle2=pi rad", "Revolve1.angle=90"], ["Revolve1.angle=90", "Revolve1.angle2=pi rad"]] {
        assert_volume(&inspect(&values).report(), whole * 0.75);
    }

    assert_volume(&Pen::on_block().set("Extrude1.depth", "1 1/2 in").report(), BASE * 38.1);
    Pen::on_block().set("Extrude1.depth", "30°").inspected().assert_refused(&["line 4", "is an angle"]);
    let dimension = json!({"sketch": {"dimension": {"measure": {"radius": "Circle1"}, "value": "9°", "scale": false}}});
    Pen::from_above().circle([0.0; 3], 20.0).command(dimension).inspected().assert_refused(&["is an angle"]);
    let mut drafted = Pen::on_block();
    drafted.pick([50.0, 0.0, 10.0]).command(json!({"add": {"kind": "draft"}}));
    drafted.command(json!({"choose": {"feature": "Draft1", "setting": "origin", "value": "0, 0, 5°"}}));
    drafted.inspected().assert_refused(&["is an angle"]);

    let mut model = inkform::Model::open(Pen::on_block().recorded().path("part.strokes")).unwrap();
    let refusal = model.set("Extrude1.depth", "10-1/4\"").unwrap_err().to_string();
    assert!(refusal.ends_with("Write `10 1/4 in` or `10 in - 1/4 in`."), "{refusal}");
    model.set("Extrude1.depth", "10 1/4\"").unwrap();
    assert!((model.measure().unwrap().volume - BASE * 260.35).abs() < 1e-3);
}

#[test]
fn values_that_only_fit_together_are_one_edit_in_either_order() {
    let scratch = Scratch::with("part.xml", fs::read(in_project("tests/fixtures/rounded-plate.xml")).unwrap());
    scratch.run("inspect part.xml --set S1.w=8").assert_refused(&["S1.w"]);
    scratch.succeed("convert part.xml --set S1.w=8 --set S1.r=2 -o one.inkform");
    scratch.succeed("convert part.xml --set S1.r=2 --set S1.w=8 -o other.inkform");
    assert_eq!(scratch.read("one.inkform"), scratch.read("other.inkform"));
    for words in ["one.inkform", "part.xml --set S1.r=S1.w/4 --set S1.w=8", "part.xml --set S1.w=4*S1.r --set S1.r=2"] {
        assert_volume(&scratch.inspect(words), 8.0 * 30.0 - (4.0 - PI) * 4.0);
    }
    assert!(scratch.succeed("inspect part.xml --set S1.r=1 --set S1.r=2").said.contains("more than one value"));
}

#[test]
fn formulas_with_units_keep_their_values_through_every_format_that_holds_them() {
    let mut pen = Pen::on_block();
    pen.command(json!({"define": {"name": "n", "value": "3"}}));
    let scratch = pen.set("Extrude1.depth", "(n/4) in * sin(n*pi/18 rad) + 1' 1 1/2\"").recorded();
    scratch.succeed("convert part.strokes -o a.strokes -o a.inkform -o a.xml -o a.CATScript -o part.py");
    for name in ["a.strokes", "a.inkform", "a.xml", "a.CATScript"] {
        assert_volume(&scratch.inspect(name), BASE * 25.4 * (0.375 + 13.5));
        assert_volume(&scratch.inspect(&format!("{name} --set n=9")), BASE * 25.4 * (2.25 + 13.5));
    }
    assert!(scratch.read("part.py").contains("\nn = 3\n"));
    scratch.write("part.py", scratch.read("part.py").replace("\nn = 3\n", "\nn = 9\n"));
    let mut python = std::process::Command::new(in_project(".venv/bin/python"));
    python.args(["-c", "import part; print(part.result.val().Volume())"]).current_dir(scratch.path(""));
    let volume = Ran::of(python.output().unwrap()).report();
    assert_volume(&json!({"solid": {"volume": volume}}), BASE * 25.4 * (2.25 + 13.5));
}

/// The release before the check of units wrote these files, and these are the values that it gave.
#[test]
fn the_formulas_of_older_files_keep_their_values_and_the_doubtful_ones_are_named() {
    let wanted = [
        ("turn", PI * PI / 360.0),
        ("hyphen", 3.65),
        ("spaced", 3.0 / 203.2),
        ("sound", 69.525),
        ("Sketch1.length1", 100.0),
        ("Extrude1.depth", 30.0),
    ];
    let assert_kept = |report: Value| {
        for (name, number) in wanted {
            assert!((report["parameters"][name].as_f64().unwrap() - number).abs() < 1e-6, "{name}: {report}");
        }
        assert_volume(&report, BASE * 30.0);
    };
    for fixture in ["v2/formulas.inkform", "v2/formulas.xml", "v1/formulas.strokes"] {
        let name = &fixture[3..];
        let scratch = Scratch::with(name, fs::read(in_project("tests/fixtures").join(fixture)).unwrap());
        let ran = scratch.succeed(&format!("inspect --json {name}"));
        assert_kept(ran.report());
        assert!(ran.said.contains("Extrude1.depth, which stays 30") && !ran.said.contains("sound"), "{}", ran.said);
        let ink = if name.ends_with(".xml") { vec![] } else { vec!["new.strokes"] };
        for saved in [vec!["new.inkform", "new.xml"], ink].concat() {
            scratch.succeed(&format!("convert {name} -o {saved}"));
            assert_kept(scratch.inspect(saved));
        }
    }
}

#[test]
fn a_refused_command_in_a_recording_is_an_error_whatever_follows_it() {
    for refused in [
        json!({"set": {"name": "Extrude1.depth", "value": "12,5"}}),
        json!({"define": {"name": "two words", "value": "1"}}),
        json!({"undefine": {"name": "absent"}}),
        json!({"rename": {"feature": "Extrude1", "to": "Sketch1"}}),
        json!({"delete": {"feature": "Extrude9"}}),
        json!({"add": {"kind": "shell"}}),
        json!({"act": {"action": "extrood"}}),
        json!({"act": {"action": "revolve"}}),
        json!({"reread": 99}),
    ] {
        let scratch =
            Pen::on_block().command(refused).command(json!({"define": {"name": "n", "value": "1"}})).recorded();
        for version in ["", "{\"version\":1}", "{\"version\":2}"] {
            scratch.write("stated.strokes", format!("{version}\n{}", scratch.read("part.strokes")));
            scratch.run("inspect stated.strokes").assert_refused(&["error: stated.strokes, line 5"]);
        }
    }
    for edit in [json!({"undimension": "radius1"}), json!({"erase": ["Line7"]}), json!({"release": {"vertical": "A"}})]
    {
        let ran = Pen::from_above().circle([0.0; 3], 20.0).command(json!({"sketch": edit})).inspected();
        ran.assert_refused(&["the open sketch has no"]);
    }
}

#[test]
fn a_slip_is_excused_only_by_its_mark_or_in_version_1_by_its_retry() {
    let scratch = Pen::on_block().set("Extrude1.depth", "12,5").set("Extrude1.depth", "12.5").recorded();
    scratch.run("inspect part.strokes").assert_refused(&["error: part.strokes, line 4"]);
    scratch.write("old.strokes", format!("{{\"version\":1}}\n{}", scratch.read("part.strokes")));
    scratch.succeed("convert old.strokes -o marked.strokes");
    for name in ["old.strokes", "marked.strokes"] {
        let ran = scratch.succeed(&format!("inspect --json {name}"));
        assert!(ran.said.starts_with("warning") && ran.said.contains("12,5"), "{}", ran.said);
        assert_volume(&ran.report(), BASE * 12.5);
    }
    inkform::Model::new().play(&scratch.read("marked.strokes")).unwrap();

    // This edit is refused on replay because the ink does not make its feature. That is no slip.
    scratch.succeed("convert old.strokes -o part.xml");
    scratch.succeed("convert part.xml --set Extrude1.depth=9 -o edit.strokes");
    scratch.run("inspect edit.strokes").assert_refused(&["no parameter `Extrude1.depth`"]);
}
