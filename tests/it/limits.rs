//! Past a limit, the refusal names it. The `limits` benchmark says how soon.

use crate::support::inputs::{discs, nonsense, past_the_limits, recorded_stroke};
use crate::support::{Scratch, assert_volume, kinds};
use std::f64::consts::PI;

#[test]
fn each_limit_and_each_ring_or_wild_number_is_named() {
    for (name, text, words) in past_the_limits().into_iter().chain(nonsense(200_000)) {
        let ran = Scratch::with(name, text).run(&format!("inspect {name}"));
        ran.assert_refused(&[name, words]);
        assert!(ran.said.len() < 600 && !ran.said.contains("thread"), "{}", ran.said);
    }
}

#[test]
fn a_file_that_is_too_large_is_refused_by_its_size() {
    for (name, megabytes) in [("a.strokes", 64), ("a.CATScript", 32), ("a.dxf", 128), ("a.step", 256)] {
        let scratch = Scratch::new();
        std::fs::File::create(scratch.path(name)).unwrap().set_len((megabytes << 20) + 1).unwrap();
        scratch.run(&format!("inspect {name}")).assert_refused(&[&format!("limit of {megabytes} MB")]);
    }
}

#[test]
fn the_same_files_build_within_the_limits() {
    assert_volume(&Scratch::with("a.xml", discs(100, "3")).inspect("a.xml"), 100.0 * PI * 4.0 * 3.0);
    assert_eq!(kinds(&Scratch::with("a.strokes", recorded_stroke(100_000)).inspect("a.strokes")), "sketch");
}

#[test]
fn a_binary_dxf_has_the_limits_of_an_ascii_one() {
    let file = |group: &[u8], count: usize| {
        [&b"AutoCAD Binary DXF\r\n\x1a\0\0SECTION\0\x02ENTITIES\0"[..], &group.repeat(count), b"\0ENDSEC\0\0EOF\0"]
            .concat()
    };
    for (bytes, words) in [
        (file(b"\0LINE\0", 200_001), "200000 items"),
        (file(b"\x3e\x07\0", 3_000_001), "group 3000001: the drawing goes past the limit of 3000000 groups"),
        (file(b"\0LINE\0\x0a\xff\xff\xff\xff\xff\xff\xff\xff", 1), "group 4: a number was expected"),
    ] {
        Scratch::with("a.dxf", bytes).run("inspect a.dxf").assert_refused(&["a.dxf", words]);
    }
}
