//! Recognition's 99th percentile, and the whole process on a ten-stroke part.
//!
//! `INK=FILE` times the strokes of that file instead of the examples'.

mod process;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("macros");
    let own = fs::read_dir(&examples)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "strokes"));
    let files: Vec<PathBuf> = env::var_os("INK").map_or_else(|| own.collect(), |file| vec![file.into()]);
    let mut times: Vec<_> =
        files.iter().flat_map(|file| inkform::benchmarks::recognition::times(file).unwrap()).collect();
    times.sort();
    let percentile = |share: usize| times[(times.len() * share).div_ceil(100) - 1];
    println!(
        "recognition of {} strokes: median {:.1?}, 99th percentile {:.1?}",
        times.len(),
        percentile(50),
        percentile(99)
    );

    let strokes = examples.join("plate.strokes");
    let run = process::median((0..11).map(|_| process::run(&[&"convert", &strokes, &"-opart.xml", &"-opart.py"])));
    assert!(run.succeeded);
    println!("ten strokes to a macro and a script: median {:.0?}, largest process {} MB", run.time, run.megabytes);
}
