//! Modules depend in one direction: the order of the table in docs/architecture.md.

use crate::support::in_project;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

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

#[test]
fn the_window_reaches_its_machine_only_through_the_host() {
    let of_the_machine = ["fs::", "process::", "thread::", "env::", "Instant", "SystemTime", "winit::", "pollster::"];
    let on_files = ["Content::at", "read_text", "write_whole", "is_same(", ".exists()", ".is_dir()", "canonicalize"];
    for module in ["src/window", "src/display"] {
        let source = source_under(Path::new(module));
        assert!(source.contains("pub struct"), "{module} was not read");
        of_the_machine.iter().chain(&on_files).for_each(|word| assert!(!source.contains(word), "{module}: {word}"));
    }
}

/// Each file under a folder, by its module's path, with the modules that its `use` lines and `mod` lines name.
fn imports_under(path: &Path) -> BTreeMap<PathBuf, Vec<PathBuf>> {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.flat_map(|entry| imports_under(&entry.unwrap().path())).collect();
    }
    let module = if path.ends_with("mod.rs") { path.parent().unwrap().into() } else { path.with_extension("") };
    let source = source_under(path);
    let children =
        source.lines().filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';'));
    let mut named: Vec<PathBuf> = children.map(|child| module.join(child)).collect();
    for (root, folder) in [("crate::", Path::new("src")), ("super::", module.parent().unwrap())] {
        for rest in source.split(root).skip(1) {
            let (stem, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap());
            let members = rest.strip_prefix('{').map_or("", |group| group.split_once("};").unwrap().0);
            let paths = members.split(',').map(|member| format!("{stem}{}", member.trim()).replace("::", "/"));
            named.extend(paths.map(|path| folder.join(path)));
        }
    }
    BTreeMap::from([(module, named)])
}

/// What is left once every file that imports none of the others has been taken away, again and again.
fn files_in_circles(imports: &BTreeMap<PathBuf, Vec<PathBuf>>) -> Vec<&Path> {
    let file_of = |name: &Path| name.ancestors().find(|it| imports.contains_key(*it)).map(Path::to_owned);
    let mut left: Vec<&Path> = imports.keys().map(PathBuf::as_path).collect();
    let is_free = |file: &Path, left: &[&Path]| {
        imports[file].iter().filter_map(|name| file_of(name)).all(|used| used == file || !left.contains(&&*used))
    };
    while let Some(free) = left.iter().position(|file| is_free(file, &left)) {
        left.remove(free);
    }
    left
}

#[test]
fn the_window_has_no_circle_of_imports() {
    for folder in ["src/program/desktop", "src/program/serve", "src/page", "src/window"] {
        assert_eq!(files_in_circles(&imports_under(Path::new(folder))), [] as [&Path; 0]);
    }
    let mut imports = imports_under(Path::new("src/window"));
    imports.get_mut(Path::new("src/window/state/board")).unwrap().push("src/window/panels/menu/show".into());
    assert!(files_in_circles(&imports).contains(&Path::new("src/window/state/board")), "a circle is seen");
}
