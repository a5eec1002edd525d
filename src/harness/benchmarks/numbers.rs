//! Reading written sizes.

use crate::formats::read_ink;
use crate::ink::{Event, Writing};
use crate::support::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

/// How long each number of a recording takes to read: the least of three tries, which leaves out interruptions.
pub fn times(ink: &Path) -> Result<Vec<Duration>, Error> {
    let writing_of = |(_, event)| if let Event::Write(writing) = event { Some(writing) } else { None };
    let writings = read_ink(ink)?.events.into_iter().filter_map(writing_of);
    let time = |writing: &Writing| {
        let start = Instant::now();
        black_box(black_box(writing).read());
        start.elapsed()
    };
    Ok(writings.map(|writing| time(&writing).min(time(&writing)).min(time(&writing))).collect())
}
