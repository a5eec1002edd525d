//! Recognition's 99th percentile, and the whole process on a ten-stroke part.
//!
//! `INK=FILE` times the strokes of that file instead of the examples', and `NUMBERS=FILE` its `write` events instead
//! of the synthetic ones in `numbers.strokes`.

mod process;

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

fn main() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("macros");
    let own = fs::read_dir(&examples)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "strokes"));
    let files: Vec<PathBuf> = env::var_os("INK").map_or_else(|| own.collect(), |file| vec![file.into()]);
    report("strokes", files.iter().flat_map(|file| inkform::benchmarks::recognition::times(file).unwrap()).collect());
    let numbers = env::var_os("NUMBERS").map_or_else(|| examples.join("../benches/numbers.strokes"), PathBuf::from);
    report("numbers", inkform::benchmarks::numbers::times(&numbers).unwrap());

    let strokes = examples.join("plate.strokes");
    let run = process::median((0..11).map(|_| process::run(&[&"convert", &strokes, &"-opart.xml", &"-opart.py"])));
    assert!(run.succeeded);
    println!("ten strokes to a macro and a script: median {:.0?}, largest process {} MB", run.time, run.megabytes);
}

fn report(things: &str, mut times: Vec<Duration>) {
    times.sort();
    let [median, most] = [50, 99].map(|share| times[(times.len() * share).div_ceil(100) - 1]);
    println!("recognition of {} {things}: median {median:.1?}, 99th percentile {most:.1?}", times.len());
}
