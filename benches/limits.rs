//! What a refusal costs, and what ten times the input costs below the limits, as a whole process.

#[path = "../tests/it/support/inputs.rs"]
mod inputs;
mod process;

use inputs::{discs, past_the_limits, recorded_stroke, repeated};
use process::Run;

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

fn main() {
    for (name, text, _) in past_the_limits() {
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
    compare("strokes in a sketch", "a.strokes", 100, dashes);
    compare("strokes in a sketch", "a.strokes", 1000, dashes);
}
