//! The shapes that designers draw, for tests and for training.

use super::synthetic::*;
use crate::geometry::{Point2, unit_at};
use std::f64::consts::TAU;
#[cfg(test)]
use {
    super::trace,
    crate::geometry::{left_of, length_along},
    crate::ink::Stroke,
};

/// Ideal paths, with how each must read.
pub fn shapes() -> Vec<(&'static str, Vec<Point2>, &'static str)> {
    let origin = Point2::origin();
    let regular = |sides: u32| (0..=sides).map(|i| unit_at(TAU * f64::from(i) / f64::from(sides)).into()).collect();
    let graph = |at: fn(f64) -> [f64; 2]| (0..=120).map(|i| at(f64::from(i) / 120.0).into()).collect::<Vec<Point2>>();
    let ell = [[0., 0.], [4., 0.], [4., 6.], [10., 6.], [10., 10.], [0., 10.]];
    let thin_ell = [[0., 0.], [1.5, 0.], [1.5, 6.5], [10., 6.5], [10., 8.], [0., 8.]];
    let notched = [[0., 0.], [8., 0.], [8., 2.], [10., 2.], [10., 7.], [0., 7.]];
    let chamfered = [[0., 0.], [7., 0.], [10., 3.], [10., 7.], [0., 7.]];
    let steps = [[0., 0.], [3., 0.], [3., 2.], [6., 2.], [6., 4.], [9., 4.], [9., 6.], [0., 6.]];
    let tee = [[0., 0.], [9., 0.], [9., 2.], [6., 2.], [6., 8.], [3., 8.], [3., 2.], [0., 2.]];
    let beam = [[0., 0.], [8., 0.], [8., 2.], [5., 2.], [5., 8.], [8., 8.], [8., 10.], [0., 10.]];
    let beam = [&beam[..], &[[0., 8.], [3., 8.], [3., 2.], [0., 2.]]].concat();
    let then = |first: Vec<Point2>, rest: &[[f64; 2]]| [first, polyline(rest)].concat();
    let keyhole = then(arc([0., 0.], 3., 120., 420.), &[[1.5, 8.], [-1.5, 8.], [-1.5, 2.6]]);
    let bend = [polyline(&[[3., -7.]]), arc([0., 0.], 3., 0., 90.), polyline(&[[-7., 3.]])].concat();
    let u = [polyline(&[[2., -6.]]), arc([0., 0.], 2., 0., 180.), polyline(&[[-2., -6.]])].concat();
    let bean = |t: f64| (unit_at(TAU * t) * (1. + 0.3 * (2. * TAU * t).cos() + 0.2 * (3. * TAU * t).sin())).into();
    vec![
        ("line", polyline(&[[0., 0.], [1., 0.]]), "line"),
        ("shallow arc", arc([0., 0.], 1., 0., 55.), "arc"),
        ("quarter arc", arc([0., 0.], 1., 0., 90.), "arc"),
        ("half arc", arc([0., 0.], 1., 0., 180.), "arc"),
        ("long arc", arc([0., 0.], 1., 0., 280.), "arc"),
        ("circle", circle([0., 0.], 1.), "circle"),
        ("overdrawn circle", arc([0., 0.], 1., 0., 500.), "circle"),
        ("ellipse", graph(|t| [2. * (TAU * t).cos(), (TAU * t).sin()]), "ellipse"),
        ("thin ellipse", graph(|t| [4. * (TAU * t).cos(), (TAU * t).sin()]), "ellipse"),
        ("triangle", regular(3), "3-sided polygon"),
        ("pentagon", regular(5), "5-sided polygon"),
        ("hexagon", regular(6), "6-sided polygon"),
        ("octagon", regular(8), "8-sided polygon"),
        ("thin rectangle", polygon(&[[0., 0.], [9., 0.], [9., 1.], [0., 1.]]), "4-sided polygon"),
        ("L", polygon(&ell), "6-sided polygon"),
        ("thin L", polygon(&thin_ell), "6-sided polygon"),
        ("notched plate", polygon(&notched), "6-sided polygon"),
        ("chamfered plate", polygon(&chamfered), "5-sided polygon"),
        ("steps", polygon(&steps), "8-sided polygon"),
        ("T", polygon(&tee), "8-sided polygon"),
        ("I-beam", polygon(&beam), "12-sided polygon"),
        ("open steps", polyline(&steps[..7]), "6-sided polyline"),
        ("open L", polyline(&ell[..5]), "4-sided polyline"),
        ("channel", polyline(&[[0., 0.], [0., 8.], [3., 8.], [3., 0.]]), "3-sided polyline"),
        ("Z", polyline(&[[0., 0.], [5., 0.], [0., 5.], [5., 5.]]), "3-sided polyline"),
        ("blunt corner", polyline(&[[0., 0.], [5., 0.], [9., 3.]]), "2-sided polyline"),
        ("saw", zigzag(origin, 1., 0.5, 8), "8-sided polyline"),
        ("slot", rounded_rectangle(3., 1., 0.5), "closed path of 2 lines and 2 arcs"),
        ("short slot", rounded_rectangle(2., 1., 0.5), "closed path of 2 lines and 2 arcs"),
        ("long slot", rounded_rectangle(5., 1., 0.5), "closed path of 2 lines and 2 arcs"),
        ("rounded rectangle", rounded_rectangle(10., 7., 2.), "closed path of 4 lines and 4 arcs"),
        ("D", then(arc([0., 0.], 1., -90., 90.), &[[0., -1.]]), "closed path of 1 line and 1 arc"),
        (
            "arch",
            then(arc([0., 0.], 1., 0., 180.), &[[-1., -2.], [1., -2.], [1., 0.]]),
            "closed path of 3 lines and 1 arc",
        ),
        ("sector", then(arc([0., 0.], 1., 0., 90.), &[[0., 0.], [1., 0.]]), "closed path of 2 lines and 1 arc"),
        ("keyhole", keyhole, "closed path of 3 lines and 1 arc"),
        ("bend", bend, "path of 2 lines and 1 arc"),
        ("U", u, "path of 2 lines and 1 arc"),
        ("wave", graph(|t| [6. * t, (TAU * t).sin()]), "spline"),
        ("long wave", graph(|t| [10. * t, (0.5 + t) * (2. * TAU * t).sin()]), "spline"),
        ("bean", graph(bean), "closed spline"),
        ("arrow", arrow(&polyline(&[[0., 0.], [1., 0.]])), "arrow"),
        ("closed head", polyline(&[[0., 0.], [10., 0.], [7., 1.5], [7., -1.5], [10., 0.]]), "arrow"),
        ("head on the end", polyline(&[[0., 0.], [7., 0.], [7., 1.6], [10., 0.], [7., -1.6], [7., 0.]]), "arrow"),
        ("head from a barb", polyline(&[[0., 0.], [10., 0.], [7.5, 1.7], [10.5, 0.], [7.5, -1.7]]), "arrow"),
        ("unclosed head", polyline(&[[0., 0.], [10., 0.], [8., 1.4], [8., -1.4]]), "arrow"),
        ("curved arrow", arrow(&arc([0., 0.], 1., 0., 100.)), "curved arrow"),
        ("round arrow", arrow(&arc([0., 0.], 1., 0., 270.)), "curved arrow"),
        ("two loops", loops(origin, 1., 2), "cancel"),
        ("scratch", zigzag(origin, 1., 0.1, 8), "scratch-out"),
        ("scratch in place", zigzag(origin, 1., 0.03, 6), "scratch-out"),
        ("long scratch", zigzag(origin, 1., 0.15, 20), "scratch-out"),
    ]
}

/// The path at any angle, either way round, from 120 to 900 px across, by a hand of any steadiness and rate.
#[cfg(test)]
pub fn drawn_anyhow(path: &[Point2], seed: u64) -> Stroke {
    let mut hand = Hand::new(seed);
    hand.wobble = hand.between(0.025, 0.07);
    hand.spacing = hand.between(1.0, 7.0);
    hand.whole_pixels = seed.is_multiple_of(3);
    let x = unit_at(hand.between(0.0, TAU)) * 120.0 * 7.5f64.powf(hand.between(0.0, 1.0)) / trace::diameter(path);
    let y = left_of(x) * hand.between(-1.0, 1.0).signum();
    let mut placed: Vec<Point2> = path.iter().map(|p| Point2::new(640.0, 400.0) + x * p.x + y * p.y).collect();
    if (path[0] - path[path.len() - 1]).norm() < 1e-2 && seed.is_multiple_of(2) {
        let lap = length_along(&placed);
        let (from, laps) = (hand.between(0.0, lap), hand.between(0.98, 1.05));
        placed = (0..=400).map(|i| along(&placed, (from + lap * laps * f64::from(i) / 400.0) % lap)).collect();
    }
    if hand.between(0.0, 1.0) < 0.5 {
        placed.reverse();
    }
    hand.draw(&placed)
}
