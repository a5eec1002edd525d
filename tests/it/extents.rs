//! Arrows that end on a face or start on an open curve, and the buttons for thin walls and ribs.

use crate::support::pen::Pen;
use crate::support::{assert_volume, kinds};
use serde_json::json;
use std::f64::consts::PI;

/// A channel that is open to the right: 60 wide, 50 high, with walls of 10. It runs from y = 0 to y = -40.
const CHANNEL: f64 = 40.0 * (60.0 * 50.0 - 50.0 * 30.0);

fn channel() -> Pen {
    let corners = [[0, 0], [60, 0], [60, 10], [10, 10], [10, 40], [60, 40], [60, 50], [0, 50], [0, 0]];
    let mut pen = Pen::from_above();
    pen.look_from([0.0, -1.0, 0.0]).path(&corners.map(|[x, z]| [x.into(), 0.0, z.into()]));
    pen.look_from([1.0, -1.0, 1.0]).arrow([5.0, 0.0, 25.0], [5.0, -40.0, 25.0]);
    pen
}

#[test]
fn an_arrow_that_ends_on_a_face_goes_up_to_it() {
    let post = |height: f64| {
        let mut pen = channel();
        pen.look_from([1.0, -1.0, 0.7])
            .circle([45.0, -25.0, 10.0], 8.0)
            .arrow([45.0, -25.0, 10.0], [45.0, -25.0, height]);
        pen.report()
    };
    let (touching, short) = (post(39.0), post(30.0));
    assert_volume(&touching, CHANNEL + 64.0 * PI * 30.0);
    assert_eq!([&touching, &short].map(|it| it["parameters"]["Extrude2.depth"].as_f64()), [None, Some(20.0)]);
}

#[test]
fn an_arrow_from_an_open_curve_raises_a_thin_wall_as_the_button_does() {
    let drawn = || {
        let mut pen = Pen::from_above();
        pen.path(&[[-40.0, 30.0, 0.0], [-40.0, -20.0, 0.0], [40.0, -20.0, 0.0], [40.0, 30.0, 0.0]])
            .look_from([1.0, -1.0, 1.0]);
        pen
    };
    let sized = |pen: &mut Pen| pen.set("Extrude1.thickness", "2").set("Extrude1.depth", "10").report();
    assert_volume(&sized(drawn().arrow([0.0, -20.0, 0.0], [0.0, -20.0, 30.0])), 3600.0);
    assert_volume(&sized(drawn().command(json!({"add": {"kind": "thin_wall"}}))), 3600.0);
}

#[test]
fn an_arrow_from_an_open_line_towards_the_part_makes_a_rib_as_the_button_does() {
    let drawn = || {
        let mut pen = channel();
        pen.set("Extrude1.depth2", "40").command(json!({"pick_plane": {"name": "ZXPlane"}}));
        pen.look_from([0.0, -1.0, 0.0]).path(&[[40.0, 0.0, 10.0], [40.0, 0.0, 40.0]]);
        pen
    };
    let by_arrow = drawn().arrow([40.0, 0.0, 25.0], [18.0, 0.0, 25.0]).set("Rib1.thickness", "2").report();
    let by_button = drawn().command(json!({"add": {"kind": "rib"}})).set("Rib1.thickness", "2").report();
    for report in [by_arrow, by_button] {
        assert!(kinds(&report).ends_with("rib"), "{report}");
        assert_volume(&report, 2.0 * CHANNEL + 1800.0);
    }
}
