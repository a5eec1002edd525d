//! Recognition's 99th percentile, and the whole process on a ten-stroke part.
//!
//! `INK=FILE` times the strokes of that file instead of the examples'.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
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

    let scratch = tempfile::tempdir().unwrap();
    let convert = || {
        let mut command = Command::new("/usr/bin/time");
        command.args(["-f", "%M", env!("CARGO_BIN_EXE_inkform"), "convert"]).arg(examples.join("plate.strokes"));
        let start = Instant::now();
        let done = command
            .args(["-o", "part.xml", "-o", "part.py"])
            .current_dir(&scratch)
            .output()
            .expect("GNU time is installed");
        assert!(done.status.success(), "{done:?}");
        (start.elapsed(), String::from_utf8_lossy(&done.stderr).trim().parse::<u32>().unwrap() / 1024)
    };
    let mut runs: Vec<_> = (0..11).map(|_| convert()).collect();
    runs.sort();
    println!("ten strokes to a macro and a script: median {:.0?}, largest process {} MB", runs[5].0, runs[5].1);
}
