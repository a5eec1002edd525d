//! Several strokes that make one arrow or one outline, whatever each was taken for at first.

use crate::support::pen::{DOWN, Pen, Pixel};
use crate::support::{assert_volume, kinds};
use serde_json::{Value, json};

fn pixels(points: &[[f64; 2]]) -> Vec<Pixel> {
    points.iter().map(|[x, y]| Pixel::new(640.0 + x, 400.0 + y)).collect()
}

fn drawn(pen: &mut Pen, strokes: &[&[[f64; 2]]]) {
    strokes.iter().for_each(|stroke| _ = pen.stroke(&pixels(stroke)));
}

fn extrude() -> Value {
    json!({"act": {"action": "extrude", "at": null}})
}

fn face_count(report: &Value) -> usize {
    report["solid"]["faces"].as_array().unwrap().len()
}

/// A rhombus with diagonals of 80 and 60 mm: a V, then a side with a gap, a dot, an overshoot and a touch-up.
const RHOMBUS: [&[[f64; 2]]; 5] = [
    &[[-160., 0.], [0., 120.], [160., 0.]],
    &[[-160., 0.], [-60., -75.]],
    &[[-20., -105.], [-19., -105.]],
    &[[184., 18.], [0., -120.]],
    &[[-80., -63.], [-8., -114.]],
];

#[test]
fn a_ragged_outline_becomes_a_clean_one_and_replays_so_from_its_saved_meaning() {
    let mut pen = Pen::from_above();
    drawn(&mut pen, &RHOMBUS);
    let report = pen.command(extrude()).report();
    assert_eq!((kinds(&report).as_str(), face_count(&report)), ("sketch extrude", 6));
    let area = report["solid"]["volume"].as_f64().unwrap() / 15.0;
    assert!((area / 2400.0 - 1.0).abs() < 0.06, "{area}");

    let scratch = pen.recorded();
    scratch.succeed("convert part.strokes -o saved.strokes");
    assert_eq!(scratch.inspect("saved.strokes")["solid"], report["solid"]);
}

#[test]
fn an_outline_that_was_joined_is_one_step_of_undo() {
    let mut pen = Pen::from_above();
    pen.circle([-100.0, 0.0, 0.0], 10.0);
    drawn(&mut pen, &RHOMBUS[..4]);
    assert_eq!(face_count(&pen.command(json!("undo")).command(extrude()).report()), 3);
}

#[test]
fn a_small_step_in_strokes_of_its_own_is_kept() {
    let corners = [[-250., 100.], [250., 100.], [250., -100.], [0., -100.], [0., -84.], [-250., -84.], [-250., 100.]];
    let mut pen = Pen::from_above();
    drawn(&mut pen, &Vec::from_iter(corners.windows(2)));
    assert_eq!(face_count(&pen.command(extrude()).report()), 8);
}

#[test]
fn every_kind_of_head_extrudes_once_and_leaves_no_curve() {
    // 20 mm up in the isometric view.
    let top = -80.0 * (2.0f64 / 3.0).sqrt();
    let (tip, left, right) = ([0., top], [-11., top + 18.], [11., top + 18.]);
    let shaft: &[[f64; 2]] = &[[0., 0.], tip];
    let filling = [left, [9., top + 15.], [-7., top + 12.], [5., top + 8.], [-3., top + 5.]];
    let arrows: [&[&[[f64; 2]]]; 4] = [
        &[shaft, &[left, tip], &[right, tip]],
        &[shaft, &[left, tip, right, left], &filling],
        &[&[left, tip, right], shaft],
        &[&[[0., 0.], tip, left], &[tip, right]],
    ];
    for strokes in arrows {
        let mut pen = Pen::isometric();
        drawn(pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0), strokes);
        let report = pen.report();
        assert_eq!((kinds(&report).as_str(), face_count(&report)), ("sketch extrude", 6), "{strokes:?}");
        assert_volume(&report, 100.0 * 60.0 * 20.0);
    }
}

#[test]
fn a_check_and_a_circle_at_an_arrows_tip_start_the_next_feature() {
    let mut pen = Pen::on_block();
    pen.check([0.0, 0.0, 20.0], DOWN, 30.0).circle([0.0, 0.0, 20.0], 10.0).arrow([0.0, 0.0, 20.0], [0.0, 0.0, 40.0]);
    assert_volume(&pen.report(), 100.0 * 60.0 * 20.0 + std::f64::consts::PI * 100.0 * 20.0);
}
