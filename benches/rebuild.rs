//! How a rebuild grows with its history, and how soon an edit gives the new mesh.
//!
//! Every edit is to a value that has not been built before, so none is answered from the cache.
//! An argument runs only the cases whose titles hold it.

use inkform::benchmarks::rebuild::Workload;
use std::time::{Duration, Instant};

const TRIES: u32 = 7;

fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}

/// Prints the median and the least, and returns the median.
fn report(title: &str, one_try: impl FnMut(u32) -> Duration) -> Option<Duration> {
    if std::env::args().skip(1).any(|wanted| !wanted.starts_with('-') && !title.contains(&wanted)) {
        return None;
    }
    let mut times: Vec<Duration> = (1..=TRIES).map(one_try).collect();
    times.sort();
    println!("{title}: median {:.1?}, least {:.1?}", times[times.len() / 2], times[0]);
    Some(times[times.len() / 2])
}

/// The first edit after opening, which finds the least in the cache.
fn first_edit(title: &str, open: impl Fn() -> Workload, feature: &str, from: f64) {
    report(title, |attempt| {
        let mut work = open();
        work.show();
        work.edit(feature, from + 0.1 * f64::from(attempt));
        timed(|| work.show())
    });
}

fn main() {
    first_edit("ten features, the last edited", Workload::ten_features, "Round", 3.0);
    first_edit("ten features, the fourth edited", Workload::ten_features, "Pocket", 5.0);
    first_edit("ten features, the first edited", Workload::ten_features, "Plate", 12.0);
    first_edit("100 holes, the last edited", || Workload::plate_with_holes(100), "Hole99", 5.0);
    first_edit("100 holes, the 50th edited", || Workload::plate_with_holes(100), "Hole49", 5.0);
    first_edit("200 mixed features, the tenth edited", || Workload::mixed(200), "Item4", 7.0);
    first_edit("200 mixed features, the plate's thickness edited", || Workload::mixed(200), "Plate", 10.0);
    for each_way in [10, 20] {
        report(&format!("{} holes of a pattern, filleted", each_way * each_way), |_| {
            let mut work = Workload::filleted_pattern(each_way);
            timed(|| work.build())
        });
    }
    for (what, is_meshed) in [("built", false), ("meshed", true)] {
        let from_nothing = |count: usize| {
            report(&format!("{count} holes {what}"), |_| {
                let mut work = Workload::plate_with_holes(count);
                if is_meshed { timed(|| work.show()) } else { timed(|| work.build()) }
            })
        };
        if let (Some(few), Some(many)) = (from_nothing(100), from_nothing(1000)) {
            println!("  {:.1} times as long", many.as_secs_f64() / few.as_secs_f64());
        }
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status
        .lines()
        .filter_map(|line| line.strip_prefix("VmHWM:"))
        .for_each(|peak| println!("peak memory: {}", peak.trim()));
}
