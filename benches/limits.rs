//! What a refusal costs, and what ten times the input costs below the limits, as a whole process.

#[path = "../tests/it/support/inputs.rs"]
mod inputs;
mod process;

use inputs::{command, discs, extruded, nonsense, past_the_limits, point, recorded_stroke, repeated};
use process::Run;
use std::f64::consts::TAU;

fn inspected(name: &str, text: &str) -> Run {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join(name);
    std::fs::write(&path, text).unwrap();
    process::median((0..3).map(|_| process::run(&[&"inspect", &path])))
}

fn dashes(count: usize) -> String {
    repeated(count, |place| {
        let [x, y] = [place % 50, place / 50].map(|step| 200 * step);
        format!("{{\"stroke\":[[{x},{y}],[{},{}]]}}\n", x + 70, y + 43)
    })
}

/// One zigzag, to and fro in rows, with each stroke begun where the last ended.
fn joined(count: usize) -> String {
    let corner = |place: usize| {
        let (row, step) = (place / 50, place % 50);
        format!("[{},{}]", 170 * if row % 2 == 0 { step } else { 50 - step }, 400 * row + 110 * (step % 2))
    };
    repeated(count, |place| format!("{{\"stroke\":[{},{}]}}\n", corner(place), corner(place + 1)))
}

/// A disc with a toothed rim.
fn outline(count: usize) -> String {
    let corner = |tag: &str, place: usize| {
        let (y, x) = (TAU * (place % count) as f64 / count as f64).sin_cos();
        let radius = (count / 4 + place % 2) as f64;
        point(tag, radius * x, radius * y)
    };
    let line = |place: usize| {
        let ends = corner("start_point", place) + &corner("end_point", place + 1);
        command("SKETCH_Create_2D_Line_2Points", &format!("Side{place}"), &ends)
    };
    extruded(repeated(count, line), "1")
}

fn main() {
    for (name, text, _) in past_the_limits().into_iter().chain(nonsense(3_000_000)) {
        let run = inspected(name, &text);
        assert!(!run.succeeded, "{name} was not refused");
        println!("{name:18} refused in {:.2?}, {} MB", run.time, run.megabytes);
    }
    let start_up = inspected("empty.strokes", "").time;
    let compare = |what: &str, name: &str, count: usize, text: fn(usize) -> String| {
        let [small, large] = [count, 10 * count].map(|count| inspected(name, &text(count)));
        assert!(small.succeeded && large.succeeded, "{what} did not build");
        let ratio = (large.time - start_up).div_duration_f64(small.time.saturating_sub(start_up));
        println!(
            "{count} {what}: {:.2?}; ten times: {:.2?}, {} MB, {ratio:.1} times",
            small.time, large.time, large.megabytes
        );
    };
    compare("points in a stroke", "a.strokes", 10_000, recorded_stroke);
    compare("curves in a sketch", "a.xml", 1000, |count| discs(count, "1"));
    compare("lines in an outline", "a.xml", 1000, outline);
    compare("strokes in a sketch", "a.strokes", 100, dashes);
    compare("strokes in a sketch", "a.strokes", 1000, dashes);
    compare("joined strokes", "a.strokes", 300, joined);
}
