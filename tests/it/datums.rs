//! Planes and axes by pen and by button, with synthetic strokes.

use crate::support::pen::Pen;
use crate::support::{assert_volume, kinds};
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

const HUB: f64 = PI * 900.0 * 60.0;

fn add(kind: &str) -> Value {
    json!({"add": {"kind": kind}})
}

fn press(action: &str) -> Value {
    json!({"act": {"action": action, "at": null}})
}

/// Of radius 30 and height 60, seen from the front.
fn hub() -> Pen {
    let mut pen = Pen::from_above();
    pen.circle([0.0; 3], 30.0).command(press("extrude")).set("Extrude1.depth", "60").look_from([0.0, -1.0, 0.0]);
    pen
}

#[test]
fn a_circle_on_a_round_face_is_drawn_on_the_tangent_plane() {
    let mut pen = hub();
    let ring =
        (0..=40).map(|step| TAU * f64::from(step) / 40.0).map(|at| [10.0 * at.cos(), -30.0, 30.0 + 10.0 * at.sin()]);
    pen.path(&Vec::from_iter(ring)).command(press("extrude")).set("Extrude2.depth", "5");
    let report = pen.report();
    assert_eq!(kinds(&report), "sketch extrude plane sketch extrude");
    assert!((report["solid"]["bbox"][0][1].as_f64().unwrap() + 35.0).abs() < 1e-6, "{}", report["solid"]);
    // The boss reaches back to the hub, so it is more than its own cylinder.
    assert!(
        report["solid"]["volume"].as_f64().unwrap() > HUB + PI * 100.0 * 5.0 + 100.0,
        "{}",
        report["solid"]["volume"]
    );
}

#[test]
fn a_profile_turns_about_a_datum_axis_and_follows_it() {
    let mut pen = hub();
    pen.pick([0.0, -30.0, 30.0]).command(add("axis")).command(json!({"pick_plane": {"name": "ZXPlane"}}));
    pen.path(&[[40.0, 0.0, 10.0], [60.0, 0.0, 10.0], [60.0, 0.0, 40.0], [40.0, 0.0, 40.0], [40.0, 0.0, 10.0]]);
    pen.command(json!({"add_about": {"kind": "revolve", "datum": "Axis1"}}));
    assert_volume(&pen.report(), HUB + PI * 2000.0 * 30.0);
}

#[test]
fn three_tapped_corners_give_a_plane_that_halves_a_block() {
    let mut pen = Pen::from_above();
    pen.rectangle([0.0, 0.0], [80.0, 60.0], 0.0).command(press("extrude")).set("Extrude1.depth", "40");
    pen.look_from([1.0, -1.0, 1.0]).pick([0.0, 0.0, 0.0]).pick([80.0, 0.0, 0.0]).pick([80.0, 60.0, 40.0]);
    pen.command(add("three_point_plane")).command(json!({"add_about": {"kind": "mirror", "datum": "Plane1"}}));
    // The block and its image share a kite, of two right-angled triangles on its diagonal.
    let diagonal = 60f64.hypot(40.0);
    assert_volume(&pen.report(), 80.0 * (4800.0 - diagonal * diagonal / 2.0 * 40.0 / 60.0));
}
