//! Macros run in the real FreeCAD.

use crate::formats::samples::parts::{self, measured};
use crate::rebuild::kit::*;
use crate::rebuild::rebuild;
use serde_json::{Value, json};
use std::f64::consts::PI;
use std::fs;
use std::path::Path;
use std::process::Command;

fn macro_of(part: &mut Part) -> String {
    let build = rebuild(&mut part.history);
    String::from_utf8(super::write(&part.history, &build).unwrap().bytes).unwrap()
}

/// The system's, which in Debian 12 is 0.20, and the one that `scripts/test` installs. Each comes with its version.
const FREECADS: [(&str, &str); 2] =
    [("freecadcmd", ""), (concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/freecad-1.1"), "1.1")];

/// What it printed, and then what it complained of.
fn freecad(program: &str, script: &Path, folder: &Path) -> [String; 2] {
    let done = Command::new(program).arg(script).current_dir(folder).output().expect("FreeCAD is installed");
    [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// The folder stays after a failure, to be looked at.
fn assert_cases_pass(cases: &[Value], folder: &Path) {
    fs::write(folder.join("cases.json"), json!(cases).to_string()).unwrap();
    let driver = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/freecad/run_macros.py");
    for (program, version) in FREECADS {
        let [out, said] = freecad(program, &driver, folder);
        assert!(
            out.contains(&format!("\n0 failed in FreeCAD {version}")),
            "{program}, in {}: {said}",
            folder.display()
        );
        assert_eq!(out.matches("The volumes agree").count(), cases.len(), "{program}: {said}");
    }
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn every_operation_rebuilds_follows_edits_and_survives_saving() {
    let folder = tempfile::tempdir().unwrap().keep();
    let mut cases = Vec::new();
    for (name, mut part, edits) in parts::all() {
        let file = format!("{name}.FCMacro");
        fs::write(folder.join(&file), macro_of(&mut part)).unwrap();
        let mut built = measured(&mut part);
        edits.iter().for_each(|(parameter, value)| part.history.set(parameter, &value.to_string()).unwrap());
        let mut edited = measured(&mut part);
        if name == "free-curves" {
            // FreeCAD integrates spline faces only roughly.
            (built["tolerance"], edited["tolerance"]) = (json!(5e-3), json!(5e-3));
        }
        let labels: Vec<_> = part.history.features.iter().filter(|it| !it.suppressed).map(|it| &it.name).collect();
        let renumbers = ["merged", "pierced", "grid"].contains(&name);
        cases.push(json!({
            "file": file, "built": built, "edits": edits, "edited": edited, "labels": labels, "renumbers": renumbers
        }));
    }
    assert_cases_pass(&cases, &folder);
}

#[test]
fn a_fillet_stays_on_its_edge_when_the_depths_ahead_of_it_change() {
    let mut part = Part::block();
    part.sketch_on("Spot", [20.0, 15.0, 10.0], rectangle([0.0, 0.0], [10.0, 30.0])).extrude("Wall", "Spot", 20.0);
    part.fillet("Round", 3.0, &[[10.0, 15.0, 10.0]]);
    let by_geometry = |base: f64, wall: f64| {
        // The fillet's section, and how far its centroid is from each face.
        let (area, offset) = (9.0 * (1.0 - PI / 4.0), 3.0 * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI));
        let pieces = [
            [40.0 * base, 20.0, base / 2.0],
            [10.0 * wall, 5.0, base + wall / 2.0],
            [area, 10.0 + offset, base + offset],
        ];
        let section: f64 = pieces.iter().map(|piece| piece[0]).sum();
        let [x, z] = [1, 2].map(|axis| pieces.iter().map(|piece| piece[0] * piece[axis]).sum::<f64>() / section);
        json!({"volume": 30.0 * section, "centroid": [x, 15.0, z]})
    };
    let folder = tempfile::tempdir().unwrap().keep();
    fs::write(folder.join("angle.FCMacro"), macro_of(&mut part)).unwrap();
    let case = json!({
        "file": "angle.FCMacro", "labels": ["Round"], "built": by_geometry(10.0, 20.0),
        "edits": [["Block.depth", 14], ["Wall.depth", 8]], "edited": by_geometry(14.0, 8.0)
    });
    assert_cases_pass(&[case], &folder);
}

#[test]
fn the_self_check_names_the_first_feature_that_differs() {
    let mut part = Part::block();
    part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([20.0, 15.0], 3.0)).cut("Dent", "Spot", 4.0);
    part.fillet("Round", 1.0, &[[20.0, 0.0, 10.0]]);
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("damaged.py");
    fs::write(&script, macro_of(&mut part).replace("depth=4", "depth=5")).unwrap();
    for (program, _) in FREECADS {
        let [out, said] = freecad(program, &script, folder.path());
        assert!(
            said.contains("Dent differs") && !said.contains("Round") && !out.contains("agree"),
            "{program}: {said}"
        );
    }
}

#[test]
fn only_what_is_written_otherwise_is_a_loss() {
    let mut lossy = Vec::new();
    for (name, mut part, _) in parts::all() {
        let build = rebuild(&mut part.history);
        lossy.extend(
            super::write(&part.history, &build).unwrap().losses.iter().map(|loss| format!("{name}/{}", loss.feature)),
        );
    }
    let wanted = "odd-names/Off two-sides/Mixed turned/Ring nested/Grid rings/Ring shell-both-ways/Wall \
        shell-closed/Wall raised/Move lowered/Move bridged/Legs severed/Saw severed/Round severed/Drill severed/Hoop";
    assert_eq!(lossy.join(" "), wanted);
}
