//! Planes and axes by name, picking in a section, handles, and the image to trace over.

use crate::support::pen::{Pen, Pixel};
use crate::support::{assert_volume, in_project, kinds, until};
use crate::window::{draw_block, ready};
use serde_json::json;
use std::f64::consts::PI;

const IMAGE: [f64; 2] = [985.0, 40.0];
/// It is listed under the folder of the window's own files.
const IMAGE_FILE: [f64; 2] = [495.0, 325.0];
const OPEN_FILE: [f64; 2] = [930.0, 596.0];
const BLOCK: f64 = 120_000.0;

#[test]
fn a_base_plane_inside_the_part_is_sketched_on_by_name() {
    let mut pen = Pen::on_block();
    pen.command(json!({"pick_plane": {"name": "YZPlane"}}));
    pen.path(&[[-20.0, 10.0], [20.0, 10.0], [20.0, 40.0], [-20.0, 40.0], [-20.0, 10.0]].map(|[y, z]| [0.0, y, z]));
    assert_volume(&pen.arrow([0.0, 0.0, 30.0], [20.0, 0.0, 30.0]).report(), BLOCK + 40.0 * 20.0 * 20.0);
    pen.command(json!({"pick_plane": {"name": "Nowhere"}}));
    assert!(pen.inspected().said.contains("no plane or axis `Nowhere`"));
}

#[test]
fn a_boss_is_mirrored_in_a_base_plane_or_copied_round_a_base_axis() {
    for (kind, datum, bosses) in [("mirror", "YZPlane", 2.0), ("circular_pattern", "ZAxis", 6.0)] {
        let mut pen = Pen::on_block();
        pen.circle([20.0, 0.0, 20.0], 8.0).arrow([20.0, 0.0, 20.0], [20.0, 0.0, 40.0]).pick([20.0, 0.0, 40.0]);
        pen.command(json!({"add_about": {"kind": kind, "datum": datum}}));
        assert_volume(&pen.report(), BLOCK + bosses * PI * 64.0 * 20.0);
    }
}

#[test]
fn a_tap_passes_through_what_a_section_cuts_away() {
    let mut pen = Pen::on_block();
    pen.rectangle([-20.0, -15.0], [20.0, 15.0], 20.0).arrow([0.0, 0.0, 20.0], [0.0, 0.0, 5.0]);
    // Uncut, the top of the block hides this place on the pocket's floor.
    pen.section([0.0, -1.0, 0.0], 0.0).pick([10.0, 5.0, 5.0]);
    pen.command(json!({"add": {"kind": "offset"}})).set("Offset1.distance", "3");
    assert_volume(&pen.report(), BLOCK - 40.0 * 30.0 * 12.0);
}

#[test]
fn a_tapped_face_has_a_handle_whose_drag_is_one_step_and_each_stroke_has_its_meaning_journalled() {
    let (desktop, mut pen) = (ready(1.0), Pen::isometric());
    draw_block(&desktop, &mut pen);
    desktop.tap(&[pen.pixel([30.0, 10.0, 20.0]).into()]);
    let knob_at = |depth: f64| pen.pixel([0.0, 0.0, depth]) - Pixel::new(0.0, 30.0);
    desktop.journalled(|| desktop.drag(&[20.0, 26.0, 41.0, 35.2].map(knob_at)));
    desktop.rest();
    let lines = |opening: &str| desktop.journal().lines().filter(|line| line.starts_with(opening)).count();
    assert_eq!(["{\"stroke\"", "{\"meaning\"", "{\"command\""].map(lines), [3, 3, 1]);
    let saved = desktop.save_new();
    assert_eq!(kinds(&saved), "sketch extrude");
    assert_volume(&saved, 6000.0 * 35.0);
}

#[test]
fn an_image_is_laid_scaled_by_two_points_and_saved() {
    let desktop = ready(1.0);
    desktop.scratch.write("plan.jpg", std::fs::read(in_project("tests/fixtures/red-and-blue.jpg")).unwrap());
    desktop.tap(&[IMAGE, IMAGE_FILE, OPEN_FILE]);
    until("the image", || desktop.journal().contains("plan.jpg").then_some(()));
    desktop.tap(&[[400.0, 450.0], [592.0, 450.0]]);
    desktop.journalled(|| desktop.keys("3 0 Return"));
    desktop.save_new();
    // It was laid 768 pixels wide, and a quarter of that is now 30 mm.
    let document = desktop.scratch.read("Untitled.inkform");
    let image = document.lines().find(|line| line.contains("TRACING_IMAGE('plan.jpg'")).unwrap();
    let width: f64 = image.split(',').nth(2).unwrap().parse().unwrap();
    assert!((width - 120.0).abs() < 1e-9 && image.contains("'/9j/"), "{image}");
    assert!(desktop.scratch.succeed("convert Untitled.inkform -o part.xml").said.contains("image to trace over"));
}
