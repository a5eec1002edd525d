//! Whole rebuilds beside other programs, in one run. Their clocks start after their start-up.
//!
//! `MODELS=FOLDER` times the FreeCAD documents there beside FreeCAD 1.1 instead. `scripts/test` installs both peers.

#[path = "../process/mod.rs"]
mod process;

use inkform::benchmarks::rebuild::Workload;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Seconds for the whole process.
fn inspected(document: &Path) -> f64 {
    let run = process::median((0..3).map(|_| process::run(&[&"inspect", &document])));
    assert!(run.succeeded, "{} did not build", document.display());
    run.time.as_secs_f64()
}

/// The numbers that a peer's script prints after the word `measured`.
fn measured(command: &mut Command) -> Option<Vec<f64>> {
    let said = String::from_utf8_lossy(&command.output().expect("the peer is installed").stdout).into_owned();
    said.split_once("measured")?.1.lines().next()?.split_whitespace().map(|word| word.parse().ok()).collect()
}

fn beside_cadquery(scratch: &Path) {
    let kinds = [
        ("holes", 100, Workload::plate_with_holes as fn(usize) -> Workload),
        ("mixed", 200, Workload::mixed),
        ("stack", 100, Workload::stack),
    ];
    for (kind, count, make) in kinds {
        let [(tenth, _), (whole, volume)] = [count / 10, count].map(|count| {
            let (mut work, path) = (make(count), scratch.join("part.inkform"));
            work.save(&path);
            (inspected(&path), work.build())
        });
        let mut python = Command::new(format!("{ROOT}/.venv/bin/python"));
        let theirs = measured(python.args([&format!("{ROOT}/benches/peers/in_cadquery.py"), kind, &count.to_string()]));
        let Some(&[seconds, their_volume]) = theirs.as_deref() else { panic!("CadQuery did not build {kind}") };
        assert!((volume / their_volume - 1.0).abs() < 1e-6, "{kind}: {volume} here, and {their_volume} in CadQuery");
        let (growth, lead) = (whole / tenth, seconds / whole);
        println!("{kind} {count}: {whole:.2} s, {growth:.0} times a tenth of it, {lead:.1} times as fast as CadQuery");
    }
}

fn beside_freecad(folder: &Path, scratch: &Path) {
    let mut paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|it| it == "FCStd"));
    paths.sort();
    let (mut sums, mut leads, document) = ([0.0; 2], Vec::new(), scratch.join("part.inkform"));
    for path in paths {
        let name = path.file_stem().unwrap().to_string_lossy();
        let mut freecad = Command::new(format!("{ROOT}/scripts/freecad-1.1"));
        let theirs = measured(freecad.arg(format!("{ROOT}/benches/peers/in_freecad.py")).env("DOCUMENT", &path));
        let is_read = process::run(&[&"convert", &path, &"-o", &document]).succeeded;
        let Some(&[theirs, 0.0]) = theirs.as_deref().filter(|_| is_read) else {
            println!("{name}: left out, as one of the two cannot rebuild it");
            continue;
        };
        // These parts are small, so neither side counts its start-up.
        let start = Instant::now();
        inkform::Model::open(&document).unwrap();
        let ours = start.elapsed().as_secs_f64();
        println!("{name}: {ours:.3} s here, {theirs:.3} s in FreeCAD");
        sums = [sums[0] + ours, sums[1] + theirs];
        leads.push(theirs / ours);
    }
    leads.sort_by(f64::total_cmp);
    let ([ours, theirs], count, median) = (sums, leads.len(), leads[leads.len() / 2]);
    println!("{count} documents: {ours:.1} s here, {theirs:.1} s in FreeCAD. The median is {median:.1} times as fast");
}

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    match env::var_os("MODELS").map(PathBuf::from) {
        Some(folder) => beside_freecad(&folder.canonicalize().unwrap(), scratch.path()),
        None => beside_cadquery(scratch.path()),
    }
}
