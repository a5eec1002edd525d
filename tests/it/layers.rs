//! Modules depend in one direction: the order of the table in docs/architecture.md.

use crate::support::in_project;
use std::fs;
use std::path::Path;

fn source_under(path: &Path) -> String {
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
            order[place + 1..]
                .iter()
                .for_each(|below| assert!(!source.contains(&format!("crate::{below}::")), "{module} uses {below}"));
        }
    }
}
