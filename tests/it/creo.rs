//! The examples as Creo programs, run against the mock of TOOLKIT.

use crate::freecad::{drive, export_examples, python};

#[test]
fn every_example_builds_against_the_mock() {
    let (folder, count) = export_examples("c");
    let out = drive(python(), "creo/run_programs.py", folder.path());
    assert!(out.contains(&format!("{count} passed")), "{out}");
}
