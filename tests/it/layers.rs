//! Modules depend in one direction: the order of the table in docs/architecture.md.

use crate::support::in_project;
use std::fs;
use std::path::Path;

pub fn source_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source_under(&entry.unwrap().path())).collect(),
        // Unit tests may reach down, to try a module together with its users.
        Err(_)
            if path.extension().is_some_and(|extension| extension == "rs")
                && !path.iter().any(|part| part == "tests" || part == "tests.rs") =>
        {
            fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().into()
        }
        Err(_) => String::new(),
    }
}

/// The first word of each path from the crate's root, in `crate::a::b` and in `crate::{a, b::c}` alike.
pub fn modules_used(source: &str) -> Vec<&str> {
    let mut used = Vec::new();
    for path in source.split("crate::").skip(1) {
        let group = path.strip_prefix('{').and_then(|group| group.split(';').next());
        let members = group.map_or(vec![path], |group| group.split(',').map(str::trim_start).collect());
        used.extend(members.iter().filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next()));
    }
    used
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    assert_eq!(modules_used("use crate::a;\nuse crate::{b, c::D};\ncrate::e::f()"), ["a", "b", "c", "e"]);
}

#[test]
fn only_the_program_cites_flags_and_commands() {
    let is_flag = |word: &str| word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_lowercase));
    for path in fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path()).filter(|it| !it.ends_with("program")) {
        let source = source_under(&path);
        let cites = |line: &&str| line.contains("`inkform ") || line.split([' ', '`', '"', '(']).any(is_flag);
        assert_eq!(source.lines().find(cites), None, "in {}", path.display());
    }
}

#[test]
fn a_module_uses_only_those_above_it() {
    let guide = fs::read_to_string(in_project("docs/architecture.md")).unwrap();
    let order: Vec<&str> =
        guide.lines().filter_map(|row| Some(row.strip_prefix("| `")?.split_once('`')?.0)).skip(1).collect();
    for path in fs::read_dir(in_project("src")).unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if !["lib", "main"].contains(&module) {
            let place = order
                .iter()
                .position(|known| *known == module)
                .unwrap_or_else(|| panic!("the guide does not list {module}"));
            let source = source_under(path.strip_prefix(std::env::current_dir().unwrap()).unwrap_or(&path));
            let used = modules_used(&source);
            order[place + 1..].iter().for_each(|below| assert!(!used.contains(below), "{module} uses {below}"));
        }
    }
}
