//! How soon, and how well, a history is read back from a STEP solid.
//!
//! `MODELS=FOLDER` takes the STEP files and neutral macros there instead of the examples. A model with a history is
//! first written to STEP, and the features that are found are counted against its own.

use inkform::benchmarks::reverse::{crowded_plate, forget, recognise};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

fn median<T: Ord + Copy>(mut values: Vec<T>) -> Option<T> {
    values.sort();
    values.get(values.len() / 2).copied()
}

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let step = scratch.path().join("part.step");
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("macros");
    let (mut times, mut whole, mut extra) = (Vec::new(), 0, Vec::new());
    for entry in fs::read_dir(env::var_os("MODELS").map_or(examples, PathBuf::from)).unwrap() {
        let path = entry.unwrap().path();
        let (file, authored) = match path.extension().and_then(|extension| extension.to_str()) {
            Some("step" | "stp") => (&path, None),
            Some("strokes" | "xml") => {
                let (text, features) = forget(&path).unwrap();
                fs::write(&step, text).unwrap();
                (&step, Some(features))
            }
            _ => continue,
        };
        let outcome = recognise(file, Duration::from_secs(20)).unwrap();
        times.push(outcome.time);
        whole += usize::from(outcome.features.is_some());
        extra.extend(outcome.features.zip(authored).map(|(found, authored)| found as i64 - authored as i64));
    }
    let (count, worst) = (times.len(), times.iter().max().copied().expect("the folder holds a model"));
    println!("{count} parts, {whole} wholly from features: median {:.2?}, worst {worst:.2?}", median(times).unwrap());
    let longer = extra.iter().filter(|extra| **extra > 0).count();
    if let Some(median) = median(extra) {
        println!("features found less features authored: median {median}; {longer} parts have more");
    }

    fs::write(&step, crowded_plate(16).unwrap()).unwrap();
    let outcome = recognise(&step, Duration::from_secs(60)).unwrap();
    let features = outcome.features.expect("the plate is made wholly from features");
    println!("a plate of {} faces: {features} features in {:.1?}", outcome.faces, outcome.time);
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    peak.iter().for_each(|peak| println!("peak memory: {}", peak.trim()));
}
