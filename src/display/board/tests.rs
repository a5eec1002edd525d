//! The strokes are synthetic: each point is off its mark, and wavers.

use super::*;
use crate::geometry::{Vector2, unit_at};
use crate::rebuild::kit::Part;
use crate::recover::drawing::layout::drawings;
use crate::recover::drawing::reconstruct::history_of;
use crate::support::effort::Effort;
use std::f64::consts::{PI, TAU};

const PIXEL: f64 = 0.25;

fn wavering(points: impl Iterator<Item = Point2>) -> Vec<Point2> {
    points.zip(0..).map(|(point, step)| point + unit_at(f64::from(step) / 9.0) * 0.15).collect()
}

fn path(board: &mut Board, style: Style, corners: &[[f64; 2]]) {
    let along = |side: &[[f64; 2]]| {
        let [from, to] = [side[0], side[1]].map(Point2::from);
        let steps = (to - from).norm().ceil() as u32;
        (0..=steps).map(move |step| from.lerp(&to, f64::from(step) / f64::from(steps)))
    };
    board.draw(&wavering(corners.windows(2).flat_map(along)), PIXEL, style).unwrap();
}

fn rectangle(board: &mut Board, [left, low]: [f64; 2], [right, high]: [f64; 2]) {
    path(board, Style::Visible, &[[left, low], [right, low], [right, high], [left, high], [left, low]]);
}

fn circle(board: &mut Board, centre: [f64; 2], radius: f64) {
    let round = (0..=48).map(|step| Point2::from(centre) + unit_at(f64::from(step) / 48.0 * TAU) * radius);
    board.draw(&wavering(round), PIXEL, Style::Visible).unwrap();
}

#[test]
fn rough_views_line_up_through_the_guides_and_the_mitre_and_give_the_solid() {
    let mut board = Board::default();
    rectangle(&mut board, [-80.2, -40.1], [-19.9, -20.2]);
    rectangle(&mut board, [-81.4, 20.1], [-18.7, 59.8]);
    rectangle(&mut board, [21.5, -41.3], [58.6, -18.9]);
    path(&mut board, Style::Hidden, &[[-60.1, -21.2], [-60.1, -32.1], [-44.0, -32.1], [-44.0, -19.1]]);
    circle(&mut board, [-51.3, 41.8], 8.6);
    path(&mut board, Style::Hidden, &[[35.1, -20.9], [35.1, -33.3], [49.0, -33.3], [49.0, -21.0]]);
    let (sheet, options) = board.sheet();
    let found = history_of(&drawings(&sheet, &options).unwrap(), None, &Effort::unlimited()).unwrap();
    assert_eq!(found.faults, []);
    Part::from(found.history).assert_volume(60.0 * 40.0 * 20.0 - PI * 64.0 * 12.0);
}

#[test]
fn a_line_ends_exactly_on_a_slope() {
    let mut board = Board::default();
    path(&mut board, Style::Visible, &[[-80.0, -50.0], [-20.0, -10.0]]);
    path(&mut board, Style::Visible, &[[-55.0, -60.0], [-55.0, -34.4]]);
    let end = board.lines[1].curve.at(1.0);
    assert!((end - Point2::new(-55.0, -50.0 + 25.0 * 40.0 / 60.0)).norm() < 1e-9, "{end}");
}

#[test]
fn a_stroke_across_two_views_is_refused_and_a_touched_line_is_erased() {
    let mut board = Board::default();
    let across = Vec::from_iter((-20..20).map(|x| Point2::new(-0.5, -9.0) + Vector2::x() * f64::from(x)));
    assert!(board.draw(&across, PIXEL, Style::Visible).unwrap_err().to_string().contains("one view"));
    rectangle(&mut board, [-80.0, -40.0], [-20.0, -20.0]);
    board.erase(&[Point2::new(-50.0, -21.0), Point2::new(-50.0, -30.0)], PIXEL);
    assert_eq!(board.lines.iter().map(|line| line.curve.length()).sum::<f64>(), 100.0);
}
