//! The parts in `macros/` that were modelled in the window, against their volumes from geometry.

use crate::support::{Scratch, assert_volume, in_project};
use std::f64::consts::PI;
use std::fs;

/// The area of a disc between its centre line and a chord that is `height` from it.
fn band(radius: f64, height: f64) -> f64 {
    height * (radius * radius - height * height).sqrt() + radius * radius * (height / radius).asin()
}

#[test]
fn each_has_its_exact_sizes() {
    let disc = |diameter: f64| PI * diameter * diameter / 4.0;
    let cut_from_bracket = 9.0 * (4.0 - PI) + disc(23.0) + 4.0 * disc(3.4) + 2.0 * (50.0 + disc(5.0));
    let turn = (11.0f64 / 85.0).acos();
    let hull = 625.0 * (PI - turn) + 196.0 * turn + 39.0 * 85.0 * turn.sin();
    let keyed_bore = disc(30.0) + 8.0 * 18.0 - band(15.0, 4.0);
    let saddle = (disc(56.0) - disc(40.0)) / 2.0 + 1100.0 - band(28.0, 10.0);
    for (name, volume) in [
        ("bracket", 4.0 * (2500.0 + 2300.0 + 400.0 - cut_from_bracket)),
        ("lever", 10.0 * hull + 8.0 * (disc(50.0) + disc(28.0)) - 18.0 * (disc(25.0) + disc(12.0))),
        ("shaft", 30.0 * disc(25.0) + 16.0 * disc(40.0) + 55.0 * disc(20.0) - PI * (22.5 - 2.0 / 3.0)),
        ("flange", 12.0 * (disc(100.0) - 6.0 * disc(9.0)) + 18.0 * disc(54.0) - 30.0 * keyed_bore),
        ("clamp", 32.0 * saddle - 20.0 * disc(9.0)),
    ] {
        let recording = fs::read(in_project(&format!("macros/{name}.strokes"))).unwrap();
        assert_volume(&Scratch::with("part.strokes", recording).inspect("part.strokes"), volume);
    }
}

#[test]
fn the_enclosure_is_a_box_and_a_lettered_lid_that_follow_an_edit() {
    let scratch = Scratch::with("box.inkform", fs::read(in_project("macros/enclosure.inkform")).unwrap());
    let rounded = |length: f64, width: f64, radius: f64| length * width - (4.0 - PI) * radius * radius;
    let (outside, inside) = (rounded(100.0, 60.0, 6.0), rounded(96.0, 56.0, 4.0));
    for height in [25.0, 40.0] {
        let report = scratch.inspect(&format!("box.inkform --set Extrude1.depth={height}"));
        let [case, lid] = [0, 1].map(|body| report["bodies"][body]["volume"].as_f64().unwrap());
        assert!((case - (outside * (height - 3.0) - inside * (height - 5.0) - PI * 72.0)).abs() < 1e-3, "{case}");
        // Seven light capitals, 9 high and 1 deep.
        assert!((80.0..200.0).contains(&(lid - outside * 3.0)), "{lid}");
    }
    // Its shell opens a face that a split made, which CATIA has no known name for.
    scratch.succeed("convert box.inkform -o box.CATScript");
    let [own, replayed] =
        ["box.inkform", "box.CATScript"].map(|file| scratch.inspect(file)["solid"]["volume"].as_f64());
    assert!((own.unwrap() - replayed.unwrap()).abs() < 1.0, "{replayed:?}");
}
