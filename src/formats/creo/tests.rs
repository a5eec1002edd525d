//! Programs compiled against our own stub of TOOLKIT, and run against a mock that models with CadQuery.

use crate::formats::Format;
use crate::formats::samples::parts::{self, ODD_NAME, measured};
use crate::rebuild::kit::Part;
use crate::rebuild::rebuild;
use serde_json::json;
use std::fs;
use std::process::Command;

/// The samples with a feature that Creo does not get, and its name.
const INCOMPLETE: [(&str, &str); 3] = [("loft", "Horn"), ("import", "Bought"), ("shell-both-ways", "Wall")];

fn written(part: &mut Part) -> (String, Vec<String>) {
    let build = rebuild(&mut part.history);
    let written = super::write(&part.history, &build).unwrap();
    (String::from_utf8(written.bytes).unwrap(), written.losses.iter().map(ToString::to_string).collect())
}

#[test]
fn programs_build_the_right_solid_whichever_sides_creo_takes_and_name_what_differs() {
    // It stays after a failure, to be looked at.
    let folder = tempfile::tempdir().unwrap().keep();
    let mut cases = Vec::new();
    for (name, mut part, _) in parts::all() {
        let (program, losses) = written(&mut part);
        fs::write(folder.join(format!("{name}.c")), &program).unwrap();
        let mut case = measured(&mut part);
        if let Some((_, feature)) = INCOMPLETE.iter().find(|(sample, _)| *sample == name) {
            assert!(losses.iter().any(|loss| loss.starts_with(feature) && loss.contains("left out")), "{losses:?}");
            case = json!({"says": "it lacks a feature"});
        }
        if name == "free-curves" {
            assert_eq!(losses.iter().filter(|loss| loss.contains("arcs, within 0.01 mm")).count(), 4, "{losses:?}");
            case["tolerance"] = json!(2e-3);
        }
        if name == "odd-names" {
            assert!(program.is_ascii());
            fs::write(folder.join("damaged.c"), program.replace(".sizes = {10, 0}", ".sizes = {11, 0}")).unwrap();
            cases.push(json!({"file": "damaged.c", "says": format!("{ODD_NAME}: it differs: the volume is 13200")}));
            cases.push(json!({"file": "odd-names.c", "unit": "in", "says": "not the millimetre"}));
        }
        case["file"] = json!(format!("{name}.c"));
        cases.push(case);
    }
    fs::write(folder.join("cases.json"), json!(cases).to_string()).unwrap();
    let mut python = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.venv/bin/python"));
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/creo/run_programs.py")).current_dir(&folder);
    let done = python.output().expect("these tests need CadQuery in .venv, which scripts/test installs");
    assert!(done.status.success(), "in {}: {}", folder.display(), String::from_utf8_lossy(&done.stderr));
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_trail_file_is_known_by_its_first_line_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let refusal = |name: &str, bytes: &[u8]| {
        fs::write(folder.path().join(name), bytes).unwrap();
        Format::for_reading(&folder.path().join(name)).err().unwrap().to_string()
    };
    let text = "\u{feff}!trail file version No. 1800\r\n!Creo TM 3.0 版本 版本 版本 版本 版本\r\n~ Command `ProCmdModelNew`\r\n";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes) in
        [("trail.txt", text.as_bytes()), ("trail.txt.32", &text.as_bytes()[3..]), ("LESSON.TXA", &wide)]
    {
        let said = refusal(name, bytes);
        assert!(said.contains("trail file, which records mouse clicks") && said.contains("STEP"), "{said}");
    }
    assert!(refusal("notes.txt", b"a trail file version").contains("cannot read .txt"));
}
