//! Reading strokes.

use crate::formats::read_ink;
use crate::ink::recognize::{Member, Phase, read, read_arrow, read_outline, ring};
use crate::ink::{Event, Stroke};
use crate::support::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

/// How long each stroke of an ink file takes to read, alone and with those before it. Each is the least of three tries,
/// which leaves out interruptions.
pub fn times(ink: &Path) -> Result<Vec<Duration>, Error> {
    let (mut run, mut times) = (Vec::new(), Vec::new());
    for (_, event) in read_ink(ink)?.events {
        let Event::Stroke(stroke) = event else {
            run.clear();
            continue;
        };
        let earlier = &run[run.len().saturating_sub(ring::MOST_STROKES)..];
        times.extend([(); 3].map(|()| time(&stroke, earlier)).into_iter().min());
        run.push(Member::new(stroke.points()));
    }
    Ok(times)
}

fn time(stroke: &Stroke, earlier: &[Member]) -> Duration {
    let start = Instant::now();
    let newest = Member::new(stroke.points());
    let run = Vec::from_iter(earlier.iter().chain([&newest]));
    let outline = (0..earlier.len()).find(|first| read_outline(&run[*first..]).is_some());
    let arrow = (0..outline.unwrap_or(earlier.len())).find_map(|first| read_arrow(&run[first..], &Phase::Unknown));
    black_box((read(black_box(stroke)), arrow));
    start.elapsed()
}
