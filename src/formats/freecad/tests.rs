//! Macros run in the real FreeCAD.

use crate::formats::samples::parts::{self, measured};
use crate::rebuild::kit::*;
use crate::rebuild::rebuild;
use serde_json::json;
use std::fs;
use std::path::Path;
use std::process::Command;

fn macro_of(part: &mut Part) -> String {
    let build = rebuild(&mut part.history);
    String::from_utf8(super::write(&part.history, &build).unwrap().bytes).unwrap()
}

/// What it printed, and then what it complained of.
fn freecad(script: &Path, folder: &Path) -> [String; 2] {
    let done = Command::new("freecadcmd").arg(script).current_dir(folder).output().expect("FreeCAD is installed");
    [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

#[test]
fn every_operation_rebuilds_follows_edits_and_survives_saving() {
    // It stays after a failure, to be looked at.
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
        cases.push(json!({"file": file, "built": built, "edits": edits, "edited": edited, "labels": labels}));
    }
    fs::write(folder.join("cases.json"), json!(cases).to_string()).unwrap();
    let [out, said] = freecad(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/freecad/run_macros.py"), &folder);
    assert!(out.contains("\n0 failed"), "in {}: {said}", folder.display());
    assert_eq!(out.matches("The volumes agree").count(), cases.len(), "{said}");
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn the_self_check_names_the_first_feature_that_differs() {
    let mut part = Part::block();
    part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([20.0, 15.0], 3.0)).cut("Dent", "Spot", 4.0);
    part.fillet("Round", 1.0, &[[20.0, 0.0, 10.0]]);
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("damaged.py");
    fs::write(&script, macro_of(&mut part).replace("depth=4", "depth=5")).unwrap();
    let [out, said] = freecad(&script, folder.path());
    assert!(said.contains("Dent differs") && !said.contains("Round") && !out.contains("agree"), "{said}");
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
