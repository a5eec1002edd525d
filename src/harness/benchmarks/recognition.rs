//! Reading strokes.

use crate::formats::read_ink;
use crate::ink::Event;
use crate::ink::recognize::read;
use crate::support::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

/// How long each stroke of an ink file takes to read: the least of three tries, which leaves out interruptions.
pub fn times(ink: &Path) -> Result<Vec<Duration>, Error> {
    let stroke_of = |(_, event)| if let Event::Stroke(stroke) = event { Some(stroke) } else { None };
    let strokes = read_ink(ink)?.events.into_iter().filter_map(stroke_of);
    let time = |stroke: &_| {
        let start = Instant::now();
        black_box(read(black_box(stroke)));
        start.elapsed()
    };
    Ok(strokes.map(|stroke| time(&stroke).min(time(&stroke)).min(time(&stroke))).collect())
}
