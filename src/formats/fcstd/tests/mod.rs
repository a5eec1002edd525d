//! Documents that the real FreeCAD saved, against FreeCAD's own measures of them.

mod damage;
mod expressions;

use crate::formats::conformance::{self, Bulk, Case, in_project};
use crate::formats::{Loaded, freecad};
use crate::history::{History, Operation};
use crate::rebuild::kit::Part;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use std::process::Command;

const NEW_FREECAD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/freecad-1.1");

fn run(program: &str, script: &str, folder: &Path) {
    let done =
        Command::new(program).arg(in_project(script)).current_dir(folder).output().expect("FreeCAD is installed");
    assert!(done.status.success(), "{program}: {}", String::from_utf8_lossy(&done.stderr));
}

fn read(bytes: &[u8]) -> crate::support::error::Result<Loaded> {
    super::read(bytes, "part.FCStd", &Default::default())
}

fn opened(path: &Path) -> (Part, Vec<String>) {
    let Loaded { history, warnings, faults, .. } = read(&fs::read(path).unwrap()).unwrap();
    assert_eq!(faults, [], "{}", path.display());
    (history.into(), warnings.iter().map(ToString::to_string).collect())
}

fn imports(history: &History) -> Vec<&str> {
    history.features.iter().filter(|it| matches!(it.operation, Operation::Import(_))).map(|it| &*it.name).collect()
}

#[track_caller]
fn assert_bulk(part: &mut Part, wanted: &Bulk, share: f64, name: &str) {
    let found = Bulk::of(part);
    assert!(found.is_near(wanted, share, 50.0 * share), "{name}: {found:?}, and in FreeCAD {wanted:?}");
}

fn parts_modelled_in(program: &str) {
    let folder = tempfile::tempdir().unwrap();
    run(program, "tests/freecad/make_documents.py", folder.path());
    let made: Value = serde_json::from_slice(&fs::read(folder.path().join("made.json")).unwrap()).unwrap();
    for (name, case) in made.as_object().unwrap() {
        let bulk = |state: &str| {
            let (volume, centroid) =
                serde_json::from_value(json!([case[state]["volume"], case[state]["centroid"]])).unwrap();
            Bulk { volume, centroid }
        };
        let (mut part, warnings) = opened(&folder.path().join(format!("{name}.FCStd")));
        let (imported, said, share): (&[&str], &[&str], _) = match &**name {
            "untranslatable" => {
                (&["Leaning"], &["Leaning: it runs aslant to its sketch, and has no fixed length. What it"], 1e-6)
            }
            "tapered_holes" => (&[], &["Pointed.tip_angle: its expression uses"], 1e-6),
            // FreeCAD integrates spline faces only roughly.
            "free_curves" => (&[], &["Outline: its B-splines become splines"], 5e-3),
            "seen_edge_on" | "swept" | "primitives" | "booleans" | "part_curved" => (&[], &[], 1e-4),
            _ => (&[], &[], 1e-6),
        };
        let is_as_said =
            warnings.len() == said.len() && warnings.iter().zip(said).all(|(it, start)| it.starts_with(start));
        assert!(is_as_said && imports(&part.history) == imported, "{name}: {warnings:?}");
        assert_bulk(&mut part, &bulk("built"), share, name);
        part.history.set(case["edit"][0].as_str().unwrap(), &case["edit"][1].to_string()).unwrap();
        assert_bulk(&mut part, &bulk("edited"), share, &format!("{name}, edited"));
    }
}

#[test]
fn parts_from_the_systems_freecad_open_as_features_and_follow_an_edit_as_they_do_there() {
    parts_modelled_in("freecadcmd");
}

#[test]
fn parts_from_freecad_1_1_do_so_too() {
    parts_modelled_in(NEW_FREECAD);
}

#[test]
fn our_examples_come_back_from_freecad_1_1_with_the_edit_made_there_and_can_be_edited_back() {
    let there_and_back = |cases: &[Case], folder: &Path| {
        let described = |case: &Case| {
            let mut run = json!(case);
            run["labels"] = json!([]);
            run
        };
        fs::write(folder.join("cases.json"), Value::from_iter(cases.iter().map(described)).to_string()).unwrap();
        run(NEW_FREECAD, "tests/freecad/run_macros.py", folder);
        for Case { name, built, edits, edited, history, .. } in cases {
            let (mut part, warnings) = opened(&folder.join(format!("{name}-edited-1.1.FCStd")));
            assert_eq!(imports(&part.history), imports(history), "{name}: {warnings:?}");
            assert_bulk(&mut part, edited, 1e-5, name);
            for (parameter, before) in history.parameters().into_iter().filter(|it| it.0 == edits[0].0) {
                part.history.set(&parameter, &before.number.to_string()).unwrap();
            }
            assert_bulk(&mut part, built, 1e-5, &format!("{name}, edited back"));
        }
    };
    conformance::run(&freecad::TARGET, there_and_back, conformance::examples());
}
