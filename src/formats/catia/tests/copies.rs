//! Patterns of cuts that go up to last, whose copies in CATIA are only as deep as the original.

use super::*;
use crate::history::{Effect, HoleHead};
use crate::rebuild::kit::{circle, grid, rectangle, through_all};
use std::f64::consts::PI;

/// The block has a foot 5 deep under its right half. A cut of radius 2 at `x` is repeated `step` further on.
fn stepped(is_hole: bool, x: f64, step: f64) -> Part {
    let mut part = Part::block();
    part.sketch_in("Sole", crate::rebuild::kit::level(-5.0), rectangle([20.0, 0.0], [40.0, 30.0]));
    part.extrude("Foot", "Sole", 5.0);
    match is_hole {
        true => part.hole("Bore", [x, 15.0, 10.0], 2.0, through_all(), HoleHead::Plain),
        false => {
            part.sketch_on("Spot", [x, 15.0, 10.0], circle([x, 15.0], 2.0));
            part.prism("Bore", "Spot", Effect::Cut, through_all())
        }
    };
    part.pattern("Row", &["Bore"], grid((2, step), (1, 0.0)));
    part
}

#[test]
fn a_cut_gets_a_fixed_depth_only_where_its_copies_go_deeper() {
    for is_hole in [true, false] {
        for (x, step, is_fixed) in [(10.0, 20.0, true), (30.0, -20.0, false)] {
            let text = script(&mut stepped(is_hole, x, step), &CATSCRIPT);
            assert_eq!([text.contains("Value = 16.0"), !text.contains("catUpToLastLimit")], [is_fixed; 2]);
            let loaded = read(&text, None);
            assert_eq!(loaded.warnings, []);
            part_of(loaded).assert_volume(15000.0 - 100.0 * PI);
        }
    }
}

#[test]
fn the_copies_of_a_cut_up_to_last_are_read_with_its_own_depth() {
    for is_hole in [true, false] {
        let text = script(&mut stepped(is_hole, 10.0, 20.0), &CATSCRIPT);
        let as_first_released = text.replace("Dimension.Value = 16.0", "LimitMode = catUpToLastLimit");
        part_of(read(&as_first_released, None)).assert_volume(15000.0 - 100.0 * PI);
        let loaded = read(&as_first_released.replace("written by Inkform", "recorded"), None);
        assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("only as deep")));
        part_of(loaded).assert_volume(15000.0 - 80.0 * PI);
    }
}
