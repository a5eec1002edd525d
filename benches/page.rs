//! The page in Chromium: its size, our own time in a frame, and pen-up to the new solid over a slow link.
//!
//! Run `scripts/build-page` first.

#![allow(dead_code, reason = "it shares the tests' helpers")]

#[path = "../tests/it/support/mod.rs"]
mod support;

use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;
use support::browser::{Browser, TIP};
use support::pen::Pixel;
use support::served::{Relay, Served};
use support::{Scratch, in_project};

/// It times each frame's callback, and each wait from a pen-up until the page has the answer.
const STOPWATCH: &str = "
    window.times = {frames: [], waits: []};
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (draw) => request((time) => {
        const began = performance.now();
        draw(time);
        if (!`${draw}`.includes('native code')) times.frames.push(performance.now() - began);
    });
    let lifted;
    addEventListener('pointerup', (event) => { lifted = performance.now() }, true);
    new MutationObserver(() => 'busy' in document.body.dataset || times.waits.push(performance.now() - lifted))
        .observe(document.body, {attributeFilter: ['data-busy']});";
/// Each way.
const DELAYS: [u64; 2] = [15, 30];

fn main() {
    let scratch = Scratch::new();
    std::fs::copy(in_project("macros/l-block.strokes"), scratch.path("l-block.strokes")).unwrap();
    let served = Served::start(scratch.command("serve l-block.strokes --port 0"));
    for delay in DELAYS {
        let (relay, browser) = (Relay::to(&served, Duration::from_millis(delay)), Browser::new());
        let tab = browser.open(&relay.address);
        let received = || relay.weather.bytes_to_page.swap(0, SeqCst) as f64;
        println!("{delay} ms each way\n  the page and the part: {:.2} MB", received() / 1e6);
        tab.value(STOPWATCH);
        let taken =
            |list: &str| serde_json::from_value::<Vec<f64>>(tab.value(&format!("times.{list}.splice(0)"))).unwrap();
        let (centre, mut waits, mut bytes) = (Pixel::new(CENTRE[0], CENTRE[1]), Vec::new(), 0.0);
        let rim = (0..=40)
            .map(|step| f64::from(step) * 0.16)
            .map(|turn| centre + Pixel::new(24.0 * turn.cos(), 14.0 * turn.sin()));
        let arrow = [[0.0, 0.0], [0.0, 20.0], [0.0, 40.0], [-7.0, 29.0], [0.0, 40.0], [7.0, 29.0]]
            .map(|it| centre + Pixel::from(it));
        for _ in 0..15 {
            tab.draw(&Vec::from_iter(rim.clone()));
            tab.settle();
            received();
            tab.draw(&arrow);
            waits.extend(taken("waits").pop());
            bytes = received();
            tab.save();
            assert!(
                support::kinds(&scratch.inspect("l-block.strokes")).ends_with("sketch cut"),
                "the pocket was not cut"
            );
            (0..2).for_each(|_| tab.press("z", true));
        }
        report("pen-up to the new solid", waits);
        println!("  the answer to a pocket: {:.1} kB", bytes / 1e3);
        taken("frames");
        for lap in 0..20 {
            let spiral = (0..200)
                .map(|step| f64::from(step) * 0.05)
                .map(|it| centre + Pixel::new(it.cos(), it.sin()) * (60.0 + 9.0 * it));
            tab.drag(&Vec::from_iter(spiral), if lap % 2 == 0 { TIP } else { support::browser::BARREL });
            tab.rest();
        }
        report("our own time in a frame, inking and orbiting", taken("frames"));
        tab.save();
        std::fs::copy(in_project("macros/l-block.strokes"), scratch.path("l-block.strokes")).unwrap();
    }
}

/// A free place on the L-block's foot, as it opens.
const CENTRE: [f64; 2] = [455.0, 472.0];

fn report(what: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    let [median, most] = [50, 99].map(|share| times[(times.len() * share).div_ceil(100) - 1]);
    println!("  {what}, {} times: median {median:.1} ms, 99th percentile {most:.1} ms", times.len());
}
