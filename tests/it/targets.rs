//! A target only prints the plan. It sees neither the history's features, nor the build, nor the kernel.

use crate::layers::{modules_used, source_under};
use crate::support::in_project;
use std::fs;
use std::path::PathBuf;

/// Each folder under this one whose `mod.rs` declares a target.
fn targets_under(folder: PathBuf) -> Vec<PathBuf> {
    let folders = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_dir());
    let is_target = |it: &PathBuf| fs::read_to_string(it.join("mod.rs")).is_ok_and(|text| text.contains(": Target ="));
    folders.flat_map(|folder| if is_target(&folder) { vec![folder] } else { targets_under(folder) }).collect()
}

#[test]
fn a_target_sees_only_the_plan_and_borrows_from_no_other() {
    let formats = in_project("src/formats");
    let targets = targets_under(formats.clone());
    assert!(targets.len() >= 4, "{targets:?}");
    let format_of = |target: &PathBuf| target.strip_prefix(&formats).unwrap().iter().next().unwrap().to_owned();
    for target in &targets {
        let source = source_under(target);
        assert!(source.contains("Plan"), "{target:?} was not read");
        for module in modules_used(&source) {
            assert!(!["rebuild", "kernel"].contains(&module), "{target:?} uses {module}");
        }
        for word in source.split(|letter: char| !letter.is_alphanumeric() && letter != '_') {
            let is_other = targets.iter().any(|other| other != target && format_of(other) == word);
            let is_forbidden = ["History", "Operation", "Build"].contains(&word);
            assert!(!is_forbidden && (!is_other || !source.contains(&format!("{word}::"))), "{target:?} uses {word}");
        }
    }
}
