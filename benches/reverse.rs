//! How soon, and how well, a history is read back from a STEP solid, as a whole process.
//!
//! `MODELS=FOLDER` takes the STEP files and neutral macros there instead of the examples. A model with a history is
//! first written to STEP, and the features that are found are counted against its own.

mod process;

use inkform::benchmarks::reverse::{Contents, contents_of, crowded_plate};
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let [step, document] = ["part.step", "part.inkform"].map(|name| scratch.path().join(name));
    let recognise = |file: &Path, budget: &str| {
        let run = process::run(&[&"convert", &file, &"-o", &document, &"--budget", &budget]);
        assert!(run.succeeded, "{} did not open", file.display());
        (run, contents_of(&document).unwrap())
    };
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("macros");
    let folder = fs::canonicalize(env::var_os("MODELS").map_or(examples, PathBuf::from)).unwrap();
    let (mut runs, mut whole, mut extra) = (Vec::new(), 0, Vec::new());
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let (file, authored) = match path.extension().and_then(|extension| extension.to_str()) {
            Some("step" | "stp") => (&path, None),
            Some("strokes" | "xml") => {
                assert!(process::run(&[&"convert", &path, &"-o", &step]).succeeded);
                (&step, contents_of(&path).unwrap().features)
            }
            _ => continue,
        };
        let (run, found) = recognise(file, "20");
        runs.push(run);
        whole += usize::from(found.features.is_some());
        extra.extend(found.features.zip(authored).map(|(found, authored)| found as i64 - authored as i64));
    }
    let (median, worst) = (process::median(runs.iter().copied()).time, runs.iter().max().unwrap().time);
    println!("{} parts, {whole} wholly from features: median {median:.2?}, worst {worst:.2?}", runs.len());
    extra.sort();
    if let Some(median) = extra.get(extra.len() / 2) {
        let longer = extra.iter().filter(|extra| **extra > 0).count();
        println!("features found less features authored: median {median}; {longer} parts have more");
    }

    fs::write(&step, crowded_plate(16).unwrap()).unwrap();
    let (run, Contents { faces, features }) = recognise(&step, "60");
    let features = features.expect("the plate is made wholly from features");
    println!("a plate of {faces} faces: {features} features in {:.1?}, {} MB", run.time, run.megabytes);
}
