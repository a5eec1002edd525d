//! The strokes are synthetic, and are made apart from those that the network was trained on.

use super::*;
use crate::geometry::Vector2;
use crate::ink::recognize::synthetic::{Hand, arc, arrow, check, circle, loops, polygon, polyline, zigzag};

/// In a box 24 pixels wide and 40 tall.
fn paths(character: char) -> Vec<Vec<Point2>> {
    let oval = || Vec::from_iter(circle([22.0, 20.0], 20.0).iter().map(|at| Point2::new(at.x * 0.55, at.y)));
    match character {
        '0' => vec![oval()],
        '1' => vec![polyline(&[[12.0, 0.0], [12.0, 40.0]])],
        '2' => vec![[arc([12.0, 11.0], 11.0, 190.0, 400.0), polyline(&[[0.0, 40.0], [25.0, 40.0]])].concat()],
        '3' => vec![[arc([11.0, 9.0], 9.0, 200.0, 450.0), arc([11.0, 29.0], 11.0, 270.0, 520.0)].concat()],
        '4' => vec![polyline(&[[8.0, 0.0], [0.0, 26.0], [26.0, 26.0]]), polyline(&[[18.0, 8.0], [18.0, 40.0]])],
        '5' => vec![
            [polyline(&[[4.0, 0.0]]), arc([10.0, 28.0], 12.0, 235.0, 510.0)].concat(),
            polyline(&[[4.0, 0.0], [24.0, 0.0]]),
        ],
        '6' => vec![[arc([30.0, 28.0], 30.0, 250.0, 180.0), arc([11.0, 29.0], 11.0, 180.0, -170.0)].concat()],
        '7' => vec![polyline(&[[0.0, 0.0], [24.0, 0.0], [9.0, 40.0]]), polyline(&[[6.0, 21.0], [26.0, 21.0]])],
        '8' => vec![[arc([12.0, 9.0], 9.0, 90.0, 450.0), arc([12.0, 29.0], 11.0, 270.0, -90.0)].concat()],
        '9' => vec![[arc([12.0, 10.0], 10.0, 0.0, -360.0), polyline(&[[20.0, 40.0]])].concat()],
        '.' => vec![polyline(&[[12.0, 39.0], [12.5, 39.5]])],
        ',' => vec![polyline(&[[14.0, 36.0], [13.0, 43.0], [9.0, 49.0]])],
        '-' => vec![polyline(&[[4.0, 21.0], [22.0, 21.0]])],
        _ => panic!("{character} is no part of a number"),
    }
}

fn written(text: &str, seed: u64) -> Vec<Vec<Point2>> {
    let mut hand = Hand::new(seed);
    let placed = text.chars().zip(0..).flat_map(|(character, place)| {
        let shift = Vector2::new(32.0 * f64::from(place), 0.0);
        paths(character).into_iter().map(move |path| Vec::from_iter(path.iter().map(|at| at + shift)))
    });
    placed.map(|path| hand.draw(&path).points()).collect()
}

fn is_plain(strokes: &[Vec<Point2>], ground: Ground) -> bool {
    is_plainly_written(strokes, &read_number(strokes), ground)
}

#[test]
fn every_character_is_read_at_any_size_in_any_order_and_either_way() {
    for (text, seed) in ["7", "10", "25.5", "-3", "0,75", "468", "1290", "-0.4"].into_iter().zip(1..) {
        let strokes = written(text, seed);
        let turned = |points: &Vec<Point2>| Vec::from_iter(points.iter().rev().map(|at| at * 7.0));
        let backwards = Vec::from_iter(strokes.iter().rev().map(turned));
        for strokes in [strokes, backwards] {
            assert_eq!(read_number(&strokes).text(), Some(&*text.replace(',', ".")));
        }
    }
}

#[test]
fn the_bar_of_a_five_may_run_on_into_the_next_digit() {
    let zero = arc([80.0, 20.0], 20.0, 290.0, -70.0).into_iter().map(|at| Point2::new(at.x * 0.55, at.y));
    let joined = Vec::from_iter([Point2::new(4.0, 0.0)].into_iter().chain(zero));
    assert_eq!(read_number(&[paths('5').remove(0), joined]).text(), Some("50"));
}

#[test]
fn what_is_no_number_is_declined() {
    let dot = vec![Point2::origin()];
    let scribble = zigzag(Point2::origin(), 40.0, 5.0, 9);
    let cross = vec![polyline(&[[0.0, 0.0], [40.0, 40.0]]), polyline(&[[40.0, 0.0], [0.0, 40.0]])];
    let odd = [vec![], vec![vec![]], vec![dot], vec![scribble], cross, vec![paths('1').remove(0); MOST_STROKES + 1]];
    for strokes in odd.into_iter().chain(["-", "1.2.3", "4-2"].map(|text| written(text, 1))) {
        assert_eq!(read_number(&strokes).text(), None, "{strokes:?}");
    }
}

#[test]
fn holes_lines_and_gestures_stay_what_they_are_even_on_a_label() {
    let (origin, line) = (Point2::origin(), polyline(&[[0.0, 0.0], [0.0, 40.0]]));
    let ways = [[0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]].map(Vector2::from);
    let gestures = ways.into_iter().flat_map(|way| [check(origin, way, 30.0), arrow(&[origin, origin + way * 60.0])]);
    let square = polygon(&[[0.0, 0.0], [30.0, 0.0], [30.0, 30.0], [0.0, 30.0]]);
    let lone = [circle([0.0; 2], 15.0), line.clone(), square, loops(origin, 40.0, 2), zigzag(origin, 40.0, 4.0, 7)];
    let pairs = [
        vec![circle([0.0; 2], 15.0), circle([40.0, 0.0], 15.0)],
        vec![circle([0.0; 2], 10.0), circle([0.0, 21.0], 11.0)],
        vec![circle([30.0, 20.0], 18.0), line.clone()],
        vec![polyline(&[[-24.0, 0.0], [0.0, 0.0]]), line],
    ];
    for (paths, seed) in gestures.chain(lone).map(|path| vec![path]).chain(pairs).zip(1..) {
        let strokes = Vec::from_iter(paths.iter().map(|path| Hand::new(seed).draw(path).points()));
        assert!(!is_plain(&strokes, Ground::Label), "{seed}: {:?}", read_number(&strokes));
    }
}

#[test]
fn a_number_needs_more_evidence_the_more_it_is_like_a_drawing() {
    for (text, wanted) in [
        ("25", [true, true, true]),
        ("3", [true, true, false]),
        ("10", [true, true, false]),
        ("0.1", [true, true, false]),
        ("11", [true, false, false]),
        ("1", [false; 3]),
        ("05", [false; 3]),
    ] {
        let grounds = [Ground::Label, Ground::Clear, Ground::Curve];
        assert_eq!(grounds.map(|ground| is_plain(&written(text, 1), ground)), wanted, "{text}");
    }
}
