//! The manual's commands run as they are printed, and its links lead somewhere.

use crate::support::{INKFORM, Ran, Scratch, in_project};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn pages() -> Vec<(PathBuf, String)> {
    let manual = fs::read_dir(in_project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = manual.chain([in_project("README.md")]).filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// Each page starts afresh, in a folder that has only the examples.
#[test]
fn every_inkform_command_in_a_shell_block_succeeds() {
    let search = format!("{}:{}", Path::new(INKFORM).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut count = 0;
    for (page, text) in pages() {
        let scratch = Scratch::new();
        std::os::unix::fs::symlink(in_project("macros"), scratch.path("macros")).unwrap();
        let blocks = text.split("```").filter_map(|block| block.strip_prefix("sh\n"));
        for line in blocks.flat_map(str::lines).filter(|line| line.starts_with("inkform ")) {
            let mut shell = Command::new("sh");
            shell.args(["-c", line]).current_dir(scratch.path("")).env("PATH", &search).env_remove("DISPLAY");
            let ran = Ran::of(shell.output().unwrap());
            assert_eq!(ran.code, Some(0), "{}: {line}: {}", page.display(), ran.said);
            count += 1;
        }
    }
    assert!(count > 20, "only {count} commands were found");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
    };
    for (page, text) in pages() {
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || fs::read_to_string(&target).unwrap().lines().any(|line| anchor(line) == heading);
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{}: {link}", page.display());
        }
    }
}
