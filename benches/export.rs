//! What writing each kind of script adds to the time of a rebuild.
//!
//! `MODELS=FOLDER` times the neutral macros there instead of the examples.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("macros");
    let paths =
        fs::read_dir(env::var_os("MODELS").map_or(examples, PathBuf::from)).unwrap().map(|it| it.unwrap().path());
    let mut formats: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "strokes" || it == "xml")) {
        for (format, share) in inkform::benchmarks::export::shares(&path, 5).unwrap() {
            formats.entry(format).or_default().push(100.0 * share);
        }
    }
    for (format, mut shares) in formats {
        shares.sort_by(f64::total_cmp);
        let (count, median, worst) = (shares.len(), shares[shares.len() / 2], shares[shares.len() - 1]);
        println!("{format}, {count} models: median {median:.1}% of the rebuild, worst {worst:.1}%");
    }
}
