//! Writing scripts, against the rebuild that comes before.

use crate::Error;
use crate::formats::{FORMATS, open};
use crate::interpret::Grammar;
use crate::rebuild::rebuild;
use std::path::Path;
use std::time::Instant;

/// For each script format, the least time that writing took, as a share of the least time of a rebuild.
///
/// Each write gets a fresh build, so that none profits from what another measured.
pub fn shares(file: &Path, runs: u32) -> Result<Vec<(&'static str, f64)>, Error> {
    let history = open(file, Grammar::default(), &Default::default())?.session.finished().0;
    let scripts = FORMATS.iter().filter(|format| format.can_write() && format.has_history);
    let mut shares = Vec::new();
    for format in scripts.filter(|format| !["document", "strokes"].contains(&format.name)) {
        let (mut building, mut writing) = (f64::MAX, f64::MAX);
        for _ in 0..runs {
            let (mut history, start) = (history.clone(), Instant::now());
            let build = rebuild(&mut history);
            let built = Instant::now();
            format.write(&history, &build)?;
            writing = writing.min(built.elapsed().as_secs_f64());
            building = building.min((built - start).as_secs_f64());
        }
        shares.push((format.name, writing / building));
    }
    Ok(shares)
}
