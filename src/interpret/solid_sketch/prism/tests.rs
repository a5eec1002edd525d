//! Synthetic strokes, in any order and direction. What shows of each solid is worked out here from its faces' normals.

use super::*;
use crate::ink::View;
use crate::ink::recognize::synthetic::{Hand, arc, circle, polygon, polyline};
use std::f64::consts::PI;

/// Lengths are pixels too.
fn view_from(toward_eye: [f64; 3]) -> View {
    View { toward_eye: toward_eye.into(), up: Vector3::z(), mm_per_px: 1.0, ..View::default() }.checked().unwrap()
}

const EYES: [[f64; 3]; 3] = [[1.0, -1.0, 1.0], [-0.6, -1.0, 0.7], [1.0, 0.7, 0.9]];

/// Each path is a stroke.
fn prisms_of(mut paths: Vec<Vec<Point3>>, view: View, seed: u64) -> Vec<Prism> {
    let (mut hand, mut strokes) = (Hand::new(seed), Vec::new());
    while !paths.is_empty() {
        let mut path = paths.swap_remove(hand.between(0.0, paths.len() as f64) as usize);
        if hand.between(0.0, 1.0) < 0.5 {
            path.reverse();
        }
        strokes.push(hand.draw(&Vec::from_iter(path.iter().map(|it| view.to_screen(*it)))).points());
    }
    let setting = Setting { flat: SeenPlane { frame: Frame::default(), view }, has_edge_at: &|_| false };
    let drawing = Drawing::new(&Vec::from_iter(strokes.iter().map(Vec::as_slice)));
    drawing.map_or_else(Vec::new, |it| it.prisms(&[Vector3::x(), Vector3::y(), Vector3::z()], &setting))
}

fn on(frame: Frame, path: &[Point2]) -> Vec<Point3> {
    path.iter().map(|point| frame.to_model(*point)).collect()
}

/// The near end, and each wall that faces the eye. No wall of a convex outline hides another.
fn visible_edges(outline: &[Point2], axis: Vector3, depth: f64, view: View) -> Vec<Vec<Point3>> {
    let far = Frame::on_plane(Point3::origin(), axis * axis.dot(&view.toward_eye).signum());
    let (near, mut edges) = (far.raised(depth), Vec::new());
    for side in outline.windows(2) {
        edges.push(on(near, side));
        if far.direction(left_of(side[0] - side[1])).dot(&view.toward_eye) > 0.0 {
            edges.push(on(far, side));
            for rising in side.iter().map(|end| vec![near.to_model(*end), far.to_model(*end)]) {
                edges.extend((!edges.contains(&rising)).then_some(rising));
            }
        }
    }
    edges
}

fn assert_prism(prisms: &[Prism], axis: Vector3, sides: usize, volume: f64, case: &str) {
    let prism = prisms.iter().find(|it| it.plane.frame.normal().dot(&axis).abs() > 0.99).expect(case);
    let area = signed_area(&prism.plane.under(&ring_of(&prism.rim())).unwrap()).abs();
    assert_eq!(prism.outlines[0].curves.len(), sides, "{case}");
    assert!((area * prism.depth() / volume - 1.0).abs() < 0.15, "{case}: {area} x {}", prism.depth());
}

fn block() -> Vec<Point2> {
    polygon(&[[0.0, 0.0], [300.0, 0.0], [300.0, 200.0], [0.0, 200.0]])
}

#[test]
fn convex_prisms_are_found_along_every_axis_from_any_corner() {
    let hexagon =
        polygon(&[[140.0, 0.0], [70.0, 121.0], [-70.0, 121.0], [-140.0, 0.0], [-70.0, -121.0], [70.0, -121.0]]);
    for (seed, view) in (0..).zip(EYES.map(view_from)) {
        for (outline, axis) in [block(), hexagon.clone()].iter().flat_map(|it| [0, 1, 2].map(|axis| (it, axis))) {
            let (case, axis) = (format!("view {seed}, axis {axis}, {outline:?}"), Vector3::ith(axis, 1.0));
            let prisms = prisms_of(visible_edges(outline, axis, 150.0, view), view, seed);
            assert_prism(&prisms, axis, outline.len() - 1, signed_area(outline) * 150.0, &case);
        }
    }
}

#[test]
fn a_block_that_lacks_any_one_edge_is_not_yet_a_solid() {
    let view = view_from(EYES[0]);
    for missing in 0..9 {
        let mut edges = visible_edges(&block(), Vector3::z(), 150.0, view);
        edges.remove(missing);
        assert!(prisms_of(edges, view, missing as u64).is_empty(), "without edge {missing}");
    }
}

#[test]
fn a_cylinder_is_found_with_or_without_its_hidden_half_and_a_bore_by_its_floor() {
    let (view, ground) = (view_from(EYES[0]), Frame::default());
    let [whole, front] = [circle([0.0; 2], 100.0), arc([0.0; 2], 100.0, -135.0, 45.0)];
    let side = |foot: &Point2| [0.0, 160.0].map(|height| ground.raised(height).to_model(*foot)).to_vec();
    for (seed, base) in (0..6).zip([&front, &whole].into_iter().cycle()) {
        let ends = [on(ground.raised(160.0), &whole), on(ground, base)];
        let edges = [ends, [&front[0], &front[front.len() - 1]].map(side)].concat();
        assert_prism(&prisms_of(edges, view, seed), Vector3::z(), 1, PI * 1e4 * 160.0, &format!("seed {seed}"));
    }
    // Seen from a corner, a floor 50 deep is the rim moved by 50 √2, and shows within acos(√2 / 4) of the back.
    let floor = on(ground.raised(-50.0), &arc([0.0; 2], 100.0, 135.0 - 69.3, 135.0 + 69.3));
    let prisms = prisms_of(vec![on(ground, &whole), floor], view, 1);
    assert_prism(&prisms, Vector3::z(), 1, PI * 1e4 * 50.0, "the bore");
    assert!(prisms[0].is_hollow);
}

#[test]
fn flat_sketches_stay_flat_though_their_diagonals_look_like_z() {
    let line = |from: [f64; 2], to: [f64; 2]| polyline(&[from, to]);
    let shifted = |path: &[Point2]| Vec::from_iter(path.iter().map(|it| it + Vector2::new(-40.0, 40.0)));
    let (round, square) = (circle([0.0; 2], 80.0), polygon(&[[0.0, 0.0], [200.0, 0.0], [200.0, 200.0], [0.0, 200.0]]));
    let truss = polygon(&[[0.0, 0.0], [160.0, 0.0], [320.0, 0.0], [400.0, 130.0], [240.0, 130.0], [80.0, 130.0]]);
    let tangents = [-80.0, 80.0].map(|y| line([0.0, y], [250.0, y]));
    let sketches = [
        ("a diagonal", vec![square.clone(), line([200.0, 0.0], [0.0, 200.0])]),
        ("a gable", vec![square.clone(), polyline(&[[0.0, 200.0], [100.0, 300.0], [200.0, 200.0]])]),
        ("a grid", vec![block(), line([150.0, 0.0], [150.0, 200.0]), line([0.0, 100.0], [300.0, 100.0])]),
        ("a corner", vec![block(), polyline(&[[40.0, 0.0], [40.0, 160.0], [300.0, 160.0]])]),
        ("two squares", vec![shifted(&square), square]),
        ("two circles", vec![shifted(&round), round.clone()]),
        ("a link", [[round, arc([250.0, 0.0], 80.0, -90.0, 90.0)], tangents].concat()),
        ("a truss", vec![truss[..4].to_vec(), truss[3..].to_vec(), line([160.0, 0.0], [80.0, 130.0])]),
    ];
    for (name, paths) in sketches {
        for (seed, eye) in (0..6).zip(EYES.into_iter().cycle()) {
            let paths = paths.iter().map(|path| on(Frame::default(), path)).collect();
            assert!(prisms_of(paths, view_from(eye), seed).is_empty(), "{name}, seed {seed}");
        }
    }
}
