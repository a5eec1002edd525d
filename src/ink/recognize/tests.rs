use super::catalogue::{drawn_anyhow, shapes};
use super::synthetic::*;
use super::*;
use crate::geometry::{Curve, Vector2, left_of, turn_between, unit_at};
use serde_json::json;

fn best(stroke: &Stroke) -> Reading {
    read(stroke).remove(0)
}

fn figure(points: &[Point2]) -> Figure {
    fit(points, 1.0).remove(0)
}

fn members(paths: &[Vec<Point2>], seed: u64) -> Vec<Member> {
    let mut hand = Hand::new(seed);
    paths.iter().map(|path| Member::new(hand.draw(path).points())).collect()
}

/// The tail and the tip.
fn arrow_of(paths: &[Vec<Point2>], seed: u64) -> Option<[Point2; 2]> {
    match read_arrow(&Vec::from_iter(&members(paths, seed)), &Phase::Sketching)? {
        (Reading::Arrow { tail, tip }, _) => Some([tail, tip]),
        _ => None,
    }
}

fn outline_of(paths: &[Vec<Point2>], seed: u64) -> Option<Figure> {
    read_outline(&Vec::from_iter(&members(paths, seed))).map(|(figure, _)| figure)
}

fn assert_near(found: Point2, wanted: [f64; 2], within: f64) {
    assert!((found - Point2::from(wanted)).norm() <= within, "{found} is not within {within} of {wanted:?}");
}

fn assert_has_corners(figure: &Figure, corners: &[[f64; 2]], within: f64) {
    assert_eq!(figure.to_string(), format!("{}-sided polygon", corners.len()));
    let vertices: Vec<Point2> = figure.curves.iter().map(|side| side.at(0.0)).collect();
    for corner in corners {
        let found = vertices.iter().any(|vertex| (vertex - Point2::from(*corner)).norm() <= within);
        assert!(found, "none of {vertices:?} is at {corner:?}");
    }
}

/// Finite curves, each sharing an end with the next, and arcs whose ends are both on their circles.
fn assert_sound(figure: &Figure) {
    for curve in &figure.curves {
        assert!(curve.length().is_finite() && curve.length() > 0.0, "{figure:?}");
        match curve {
            Curve::Arc { centre, start, end } => {
                assert!(((start - centre).norm() / (end - centre).norm() - 1.0).abs() < 1e-9, "{figure:?}");
            }
            Curve::Spline { points, .. } => assert!(points.len() >= 4),
            _ => {}
        }
    }
    let ends: Vec<[Point2; 2]> = figure.curves.iter().filter_map(Curve::ends).collect();
    for (a, b) in ends.iter().zip(ends.iter().skip(1).chain(ends.first().filter(|_| figure.closed))) {
        assert!(a.iter().any(|end| b.contains(end)), "{figure:?}");
    }
}

fn assert_well_formed(readings: &[Reading]) {
    let figures = readings.iter().filter_map(|r| if let Reading::Geometry(figure) = r { Some(figure) } else { None });
    assert!(figures.inspect(|figure| assert_sound(figure)).count() > 0 || matches!(readings, [Reading::Tap { .. }]));
}

#[test]
fn every_shape_reads_rightly_at_any_size_angle_and_rate() {
    const TRIES: usize = 20;
    let mut all_wrong = Vec::new();
    for (index, (name, path, wanted)) in shapes().into_iter().enumerate() {
        let readings = (0..TRIES).map(|seed| read(&drawn_anyhow(&path, (index * TRIES + seed) as u64)));
        let bests = readings.inspect(|readings| assert_well_formed(readings)).map(|readings| readings[0].to_string());
        let wrong: Vec<String> = bests.filter(|best| best != wanted).collect();
        assert!(wrong.len() <= TRIES / 3, "{name} read as {wrong:?}");
        all_wrong.extend(wrong.into_iter().map(|reading| (name, reading)));
    }
    assert!(all_wrong.len() * 50 <= TRIES * shapes().len(), "over 2% are wrong: {all_wrong:?}");
}

#[test]
fn shapes_given_exactly_read_rightly() {
    for (name, path, wanted) in shapes() {
        for size in [150.0, 400.0, 1500.0] {
            let scale = size / trace::diameter(&path);
            let points: Vec<Point2> = path.iter().map(|point| point * scale).collect();
            assert_eq!(best(&exact(&points)).to_string(), wanted, "{name} at {size} px");
        }
    }
}

#[test]
fn a_polygon_has_its_corners_where_its_sides_cross() {
    let corners = [[0., 0.], [300., 0.], [300., 200.], [0., 200.]];
    let [a, b, c, d] = corners;
    let gap = polyline(&[[25., 0.], b, c, d, [0., 30.]]);
    let overshoot = polyline(&[[-20., 0.], b, c, d, [0., -25.]]);
    let from_mid_side = polyline(&[[120., 0.], b, c, d, a, [170., 0.]]);
    for path in [polygon(&corners), gap, overshoot, from_mid_side] {
        assert_has_corners(&figure(&path), &corners, 0.3);
        assert_has_corners(&figure(&Hand::new(1).draw(&path).points()), &corners, 8.0);
    }
}

#[test]
fn conics_are_recovered_in_the_planes_own_units() {
    let Curve::Circle { centre, radius } = fit(&arc([70., -20.], 12., 10., 350.), 0.1)[0].curves[0] else { panic!() };
    assert_near(centre, [70., -20.], 0.02);
    assert!((radius - 12.0).abs() < 0.02);

    let axis = unit_at(0.5);
    let oval =
        circle([0., 0.], 1.).into_iter().map(|p| Point2::new(5., 6.) + axis * 40. * p.x + left_of(axis) * 15. * p.y);
    let figures = fit(&oval.collect::<Vec<_>>(), 0.25);
    let Curve::Ellipse { centre, major, minor } = figures[0].curves[0] else { panic!("{}", figures[0]) };
    assert_near(centre, [5., 6.], 0.05);
    assert!((major.dot(&axis).abs() - 40.0).abs() < 0.05 && (minor - 15.0).abs() < 0.05);
    assert!(figures.iter().any(|figure| figure.kind() == "circle"));
}

#[test]
fn an_arc_covers_its_ink_whichever_way_it_was_drawn() {
    for (from, to) in [(0., 120.), (120., 0.)] {
        let curve = figure(&arc([0., 0.], 100., from, to)).curves.remove(0);
        assert_near(curve.centre().unwrap(), [0., 0.], 0.2);
        assert_near(curve.at(0.5), [50., 86.6], 0.2);
    }
}

#[test]
fn a_slots_ends_are_tangent_to_its_sides() {
    for seed in 0..10 {
        let slot = figure(&Hand::new(seed).draw(&rounded_rectangle(360., 120., 60.)).points());
        assert_eq!(slot.curves.len(), 4);
        for end in slot.curves.iter().filter(|curve| curve.radius().is_some()) {
            assert!((end.radius().unwrap() - 60.0).abs() < 8.0);
            for t in [0.0, 1.0] {
                let meets = |side: &&Curve| side.radius().is_none() && side.distance_to(end.at(t)) < 1e-6;
                let side = slot.curves.iter().find(meets).unwrap();
                assert!(turn_between(side.tangent(0.0), end.tangent(t)).sin().abs() < 0.01);
            }
        }
    }
}

#[test]
fn a_spline_follows_its_ink_with_few_points() {
    let wave: Vec<Point2> = (0..=400).map(f64::from).map(|x| Point2::new(x, 60.0 * (x / 50.0).sin())).collect();
    let curve = figure(&wave).curves.remove(0);
    assert!(matches!(&curve, Curve::Spline { points, closed: false } if points.len() <= 10), "{curve:?}");
    assert!(wave.iter().all(|point| curve.distance_to(*point) < 6.0));
}

#[test]
fn hooks_are_not_part_of_a_line() {
    let hooked = polyline(&[[4., 7.], [0., 0.], [200., 0.], [193., -5.]]);
    let Reading::Geometry(line) = best(&exact(&hooked)) else { panic!() };
    assert_eq!(line.kind(), "line");
    assert_near(line.curves[0].at(0.0), [0., 0.], 0.1);
    assert_near(line.curves[0].at(1.0), [200., 0.], 0.1);
}

#[test]
fn checks_give_their_tip_and_direction() {
    let ways = [
        ([0., 1.], Pointing::Down),
        ([0., -1.], Pointing::Up),
        ([-1., 0.], Pointing::Left),
        ([1., 0.], Pointing::Right),
    ];
    for (seed, (way, wanted)) in (0..).zip(ways) {
        for size in [16.0, 40.0, 200.0] {
            let reading = best(&Hand::new(seed).draw(&check(Point2::new(50., 70.), way.into(), size)));
            let Reading::Check { tip, pointing, .. } = reading else { panic!("{reading} at {size} px") };
            assert_eq!(pointing, wanted);
            assert_near(tip, [50., 70.], 2.0 + size / 25.0);
        }
    }
}

#[test]
fn a_level_corner_is_geometry_first_and_a_check_second() {
    let readings = read(&Hand::new(3).draw(&polyline(&[[0., 0.], [0., 120.], [90., 120.]])));
    assert_eq!(readings[0].to_string(), "2-sided polyline");
    assert!(matches!(readings[1], Reading::Check { .. }));
}

#[test]
fn arrows_give_their_tail_and_tip() {
    for turn in 0..12 {
        for length in [45.0, 120.0, 600.0] {
            let end = unit_at(f64::from(turn) * 0.55) * length;
            let reading = best(&Hand::new(5).draw(&arrow(&[Point2::origin(), end.into()])));
            let Reading::Arrow { tail, tip } = reading else { panic!("{reading} at {length} px") };
            assert_near(tail, [0., 0.], 0.05 * length);
            assert_near(tip, end.into(), 0.06 * length);
        }
    }
}

#[test]
fn a_lopsided_head_with_a_retraced_barb_is_an_arrow() {
    let short_shaft = [[0., 0.], [80., 0.], [10., -45.], [110., 10.], [20., 75.]];
    let far_apex = [[0., 0.], [120., 0.], [82., -20.], [160., 0.], [140., 22.]];
    for (seed, path) in (0..10).zip([short_shaft, far_apex].iter().cycle()) {
        let reading = best(&Hand::new(seed).draw(&polyline(path)));
        let Reading::Arrow { tail, tip } = reading else { panic!("{reading}") };
        assert_near(tail, path[0], 6.0);
        assert_near(tip, path[3], 10.0);
    }
    assert_eq!(best(&exact(&zigzag(Point2::origin(), 100., 35., 4))).to_string(), "4-sided polyline");
}

#[test]
fn a_flourish_does_not_spoil_a_check() {
    let reading = best(&exact(&polyline(&[[-18., 8.], [0., 0.], [45., 120.], [100., 0.]])));
    assert!(matches!(reading, Reading::Check { pointing: Pointing::Down, .. }), "{reading}");
}

#[test]
fn a_separate_head_must_sit_on_the_shaft_and_point_along_it() {
    for turn in 0..8 {
        let way = unit_at(f64::from(turn) * 0.8);
        let end = Point2::from(way * 150.0);
        let head = |path: &[Point2]| arrow_of(&[vec![Point2::origin(), end], path.to_vec()], 2).map(|[_, tip]| tip);
        let apex = end + way * 25.0;
        let triangle = [end + left_of(way) * 12.0, apex, end - left_of(way) * 12.0, end + left_of(way) * 12.0];
        assert_near(head(&check(end, way, 30.0)).unwrap(), end.into(), 5.0);
        assert_near(head(&triangle).unwrap(), apex.into(), 9.0);
        assert_eq!(head(&check(end, -way, 30.0)), None);
        assert_eq!(head(&check(end, left_of(way), 30.0)), None);
        assert_eq!(head(&check(end + left_of(way) * 40.0, way, 30.0)), None);
        assert_eq!(head(&check(end - way * 70.0, way, 30.0)), None);
        assert_eq!(head(&circle(end.into(), 15.0)), None);
        assert_eq!(head(&[end - left_of(way) * 20.0, end + left_of(way) * 20.0]), None);
    }
}

#[test]
fn an_arrow_may_have_any_head_in_any_number_of_strokes() {
    let (tail, tip, left, right) = ([0., 0.], [0., -140.], [-16., -112.], [16., -112.]);
    let (shaft, triangle) = (polyline(&[tail, tip]), polygon(&[left, tip, right]));
    let filling = polyline(&[left, [13., -117.], [-10., -122.], [7., -127.], [-4., -132.]]);
    let arrows = [
        vec![shaft.clone(), polyline(&[left, tip]), polyline(&[right, tip])],
        vec![polyline(&[tail, tip, left]), polyline(&[tip, right])],
        vec![polyline(&[left, tip, right]), shaft.clone()],
        vec![polyline(&[tip, tail]), polyline(&[left, tip, right])],
        vec![polyline(&[tail, [0., -125.]]), triangle.clone()],
        vec![shaft.clone(), triangle, filling],
        vec![shaft, polyline(&[left, tip]), polyline(&[tip, right]), polyline(&[right, left])],
    ];
    for (place, seed) in (0..arrows.len()).flat_map(|place| (0..4).map(move |seed| (place, seed))) {
        let found = arrow_of(&arrows[place], seed).unwrap_or_else(|| panic!("arrow {place}, seed {seed}"));
        assert_near(found[0], tail, 6.0);
        assert_near(found[1], tip, 8.0);
    }
}

#[test]
fn a_mark_at_the_tip_of_a_finished_arrow_is_no_part_of_it() {
    let whole = arrow(&polyline(&[[0., 0.], [0., -120.]]));
    let marks = [circle([0., -120.], 40.), check(Point2::new(25., -130.), Vector2::y(), 40.), circle([5., -150.], 18.)];
    for (seed, mark) in (0..).zip(marks) {
        assert_eq!(arrow_of(&[whole.clone(), mark], seed), None, "mark {seed}");
    }
}

#[test]
fn an_outline_may_be_drawn_in_any_order_with_gaps_overshoots_and_touch_ups() {
    let corners = [[0., 120.], [180., 0.], [360., 120.], [180., 240.]];
    let strokes = [
        polyline(&[[190., 233.], [380., 107.]]),
        polyline(&[[0., 120.], [170., 7.]]),
        polyline(&[[100., 188.], [-15., 110.]]),
        polyline(&[[180., 0.], [330., 100.]]),
        polyline(&[[70., 165.], [180., 240.]]),
        polyline(&[[300., 83.], [345., 111.]]),
    ];
    for seed in 0..12 {
        let mut strokes = strokes.clone();
        strokes.rotate_left(seed as usize % 6);
        assert_has_corners(&outline_of(&strokes, seed).unwrap(), &corners, 14.0);
    }
    let halves = [arc([0., 0.], 80., 10., 200.), arc([2., 1.], 81., 355., 185.)];
    assert_eq!(outline_of(&halves, 1).unwrap().to_string(), "circle");
}

#[test]
fn strokes_that_are_more_than_one_outline_are_left_as_they_are() {
    let plate = polygon(&[[0., 0.], [400., 0.], [400., 260.], [0., 260.]]);
    let channel = [[[0., 0.], [0., 260.]], [[0., 260.], [400., 260.]], [[400., 260.], [400., 0.]]];
    for (place, strokes) in [
        vec![plate.clone(), circle([400., 130.], 70.)],
        vec![plate.clone(), polyline(&[[200., 0.], [200., 260.]])],
        vec![plate.clone(), polyline(&[[370., 0.], [400., 30.]])],
        vec![circle([0., 0.], 100.), circle([0., 0.], 80.)],
        vec![
            plate.clone(),
            arrow(&polyline(&[[200., 130.], [200., 60.]])),
            check(Point2::new(130., 60.), Vector2::y(), 30.),
        ],
        channel.map(|side| polyline(&side)).to_vec(),
    ]
    .iter()
    .enumerate()
    {
        assert_eq!(outline_of(strokes, 3), None, "case {place}");
    }
}

#[test]
fn small_rounded_corners_are_kept_and_sharp_ones_stay_sharp() {
    for (seed, radius) in (0..8).zip([42., 30., 55., 36.].into_iter().cycle()) {
        let mut hand = Hand::new(seed);
        hand.wobble = 0.025;
        let rounded = figure(&hand.draw(&rounded_rectangle(560., 350., radius)).points());
        assert_eq!(rounded.to_string(), "closed path of 4 lines and 4 arcs", "{radius} px");
        let mean = rounded.curves.iter().filter_map(Curve::radius).sum::<f64>() / 4.0;
        assert!((mean / radius - 1.0).abs() < 0.3, "{mean} for {radius}");
        let sharp = polygon(&[[0., 0.], [560., 0.], [560., 350.], [0., 350.]]);
        assert_eq!(figure(&Hand::new(seed).draw(&sharp).points()).to_string(), "4-sided polygon");
    }
}

#[test]
fn only_two_loops_apart_cancel() {
    let cancels = |path: &[Point2]| best(&Hand::new(4).draw(path)) == Reading::Cancel;
    assert!(cancels(&loops(Point2::origin(), 25.0, 2)));
    assert!(!cancels(&loops(Point2::origin(), 60.0, 1)));
    assert!(!cancels(&[arc([0., 0.], 40., 180., 560.), arc([80., 0.], 40., 180., -200.)].concat()));
    assert_eq!(best(&Hand::new(4).draw(&arc([0., 0.], 60., 0., 750.))).to_string(), "circle");
}

#[test]
fn tiny_strokes_are_taps_or_small_figures() {
    assert_eq!(read(&exact(&polyline(&[[3., 4.]]))), [Reading::Tap { at: Point2::new(3., 4.) }]);
    assert_eq!(read(&exact(&polyline(&[[3., 4.], [5., 5.], [4., 6.]]))), [Reading::Tap { at: Point2::new(4., 5.) }]);
    for seed in 0..20 {
        let mut hand = Hand::new(seed);
        hand.whole_pixels = seed % 2 == 0;
        assert_eq!(best(&hand.draw(&circle([9., 9.], 6.))).to_string(), "circle");
        assert_eq!(best(&hand.draw(&polyline(&[[0., 0.], [11., 5.]]))).to_string(), "line");
    }
}

#[test]
fn degenerate_points_have_no_figure() {
    let line = polyline(&[[0., 0.], [10., 0.]]);
    assert!(fit(&[], 1.0).is_empty() && fit(&[line[0]; 9], 1.0).is_empty());
    assert!(fit(&polyline(&[[0., 0.], [f64::NAN, 1.], [9., 9.]]), 1.0).is_empty());
    assert!([0.0, f64::NAN, 100.0].iter().all(|pixel| fit(&line, *pixel).is_empty()));
}

#[test]
fn any_scrawl_has_sound_readings() {
    for seed in 0..1500 {
        let mut hand = Hand::new(seed);
        let (count, reach) = (2f64.powf(hand.between(1.0, 8.0)) as usize, 10f64.powf(hand.between(-0.5, 4.0)));
        let mut at = Point2::origin();
        let mut wander = |_| {
            // Whole multiples of the reach make exact repeats, retraces and straight runs.
            let step = Vector2::new(hand.between(-1.4, 1.4), hand.between(-1.4, 1.4));
            at += if seed % 2 == 0 { step.map(f64::round) } else { step } * reach;
            at
        };
        let points: Vec<Point2> = (0..count).map(&mut wander).collect();
        assert_well_formed(&read(&exact(&points)));
        fit(&points, 3.0).iter().for_each(assert_sound);
    }
    assert_well_formed(&read(&exact(&zigzag(Point2::origin(), 9e6, 1.0, 99_999))));
}

#[test]
fn json_has_the_documented_fields() {
    let json = |path: &[Point2]| best(&exact(path)).to_json();
    let open = [[0., 0.], [0., 90.], [60., 90.], [60., 0.]];
    assert_eq!(json(&polyline(&open)), json!({"kind": "polyline", "closed": false, "vertices": open}));
    let closed = json(&polygon(&open));
    assert_eq!((&closed["closed"], closed["vertices"].as_array().map(Vec::len)), (&json!(true), Some(4)));
    let tick = Reading::Check { tip: Point2::new(1., 2.), pointing: Pointing::Left, ends: [Point2::origin(); 2] };
    assert_eq!(tick.to_json(), json!({"kind": "check", "tip": [1., 2.], "direction": "left"}));
    let curved = Reading::CurvedArrow { shaft: polyline(&open) };
    assert_eq!(curved.to_json(), json!({"kind": "arrow", "curved": true, "tail": [0., 0.], "tip": [60., 0.]}));
}
