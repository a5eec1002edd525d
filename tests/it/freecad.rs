//! Every example, rebuilt by FreeCAD and by CadQuery, as exported and with a parameter changed there.

use inkform::Model;
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

/// Exports each example, and lists in `cases.json` what it should measure before and after one edit.
pub fn export_examples(extension: &str) -> (tempfile::TempDir, usize) {
    let folder = tempfile::tempdir().unwrap();
    let paths = fs::read_dir(Path::new(PROJECT).join("macros")).unwrap().map(|entry| entry.unwrap().path());
    let case = |path: PathBuf| {
        let mut model = Model::open(&path).unwrap();
        let file = format!("{}.{extension}", path.file_stem().unwrap().display());
        model.save(folder.path().join(&file)).unwrap();
        let built = measured(&model);
        let (parameter, value) = model.parameters().swap_remove(0);
        // A whole turn cannot grow.
        let value = value * if parameter.ends_with("angle") { 0.75 } else { 1.25 };
        model.set(&parameter, &value.to_string()).unwrap();
        let edited = measured(&model);
        assert_ne!(built["volume"], edited["volume"], "{file}");
        let (edits, renumbers) = (json!([[parameter, value]]), file.starts_with("pulley"));
        json!({"file": file, "built": built, "edits": edits, "edited": edited, "labels": [], "renumbers": renumbers})
    };
    let cases: Vec<Value> = paths.filter(|path| path.extension().is_some_and(|it| it == "strokes")).map(case).collect();
    assert!(cases.len() >= 4);
    fs::write(folder.path().join("cases.json"), json!(cases).to_string()).unwrap();
    (folder, cases.len())
}

fn measured(model: &Model) -> Value {
    assert_eq!(model.problems(), []);
    let measurements = model.measure().unwrap();
    json!({"volume": measurements.volume, "centroid": measurements.centroid})
}

/// Runs a driver from `tests/`, which must succeed, and gives what it printed.
pub fn drive(program: impl AsRef<Path>, driver: &str, folder: &Path) -> String {
    let mut command = Command::new(program.as_ref());
    let done = command.arg(Path::new(PROJECT).join("tests").join(driver)).current_dir(folder).output();
    let done = done.unwrap_or_else(|_| panic!("{} is not installed", program.as_ref().display()));
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8_lossy(&done.stdout).into_owned()
}

pub fn python() -> PathBuf {
    Path::new(PROJECT).join(".venv/bin/python")
}

#[test]
fn every_example_rebuilds_in_freecad_and_again_after_an_edit() {
    let (folder, count) = export_examples("FCMacro");
    for (version, program) in [("", "freecadcmd".into()), ("1.1", Path::new(PROJECT).join("scripts/freecad-1.1"))] {
        let out = drive(program, "freecad/run_macros.py", folder.path());
        assert!(out.contains(&format!("\n0 failed in FreeCAD {version}")), "{out}");
        assert_eq!(out.matches("The volumes agree").count(), count, "{out}");
    }
}

#[test]
fn every_example_rebuilds_in_cadquery_and_again_after_an_edit() {
    let (folder, count) = export_examples("py");
    assert_eq!(drive(python(), "it/examples_in_cadquery.py", folder.path()).matches("agrees").count(), 2 * count);
}
