use super::*;
use crate::display::round_length;
use crate::geometry::{Point2, Vector2, bounds, heading, unit_at};
use crate::sketch::{Constraint, Measure, Role, Spot};
use crate::support::property;
use proptest::prelude::*;
use std::f64::consts::PI;

const PX: f64 = 0.25;

fn line(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::Line { start: start.into(), end: end.into() }
}

fn arc(first: [f64; 2], middle: [f64; 2], last: [f64; 2]) -> Curve {
    Curve::arc_through(first.into(), middle.into(), last.into()).unwrap()
}

fn circle(centre: [f64; 2], radius: f64) -> Figure {
    Figure { curves: vec![Curve::Circle { centre: centre.into(), radius }], closed: true }
}

fn path(corners: &[[f64; 2]]) -> Figure {
    Figure { curves: corners.windows(2).map(|side| line(side[0], side[1])).collect(), closed: false }
}

fn polygon(corners: &[[f64; 2]]) -> Figure {
    Figure { closed: true, ..path(&[corners, &corners[..1]].concat()) }
}

/// Places a figure, and checks what must hold after every stroke.
fn draw_near(sketch: &mut Sketch, figure: &Figure, edges: &[Curve]) -> Placed {
    let placed = place(sketch, figure, &Surroundings { mm_per_px: PX, edges, is_legacy: false, is_head_on: false });
    let mut solved = sketch.clone();
    solved.solve().unwrap();
    assert_eq!(*sketch, solved, "not solved");
    for index in 0..sketch.constraints.len() {
        let mut without = sketch.clone();
        let constraint = without.constraints.remove(index);
        assert!(without.freedom().degrees > sketch.freedom().degrees, "redundant: {constraint}");
    }
    assert!(sketch.dimensions.is_empty());
    placed
}

fn draw(sketch: &mut Sketch, figure: &Figure) -> Placed {
    draw_near(sketch, figure, &[])
}

fn drawn(figures: &[Figure]) -> Sketch {
    let mut sketch = Sketch::default();
    figures.iter().for_each(|figure| drop(draw(&mut sketch, figure)));
    sketch
}

fn spans(sketch: &Sketch) -> Vec<Vector2> {
    sketch.profile().filter_map(|element| element.curve.ends()).map(|[a, b]| b - a).collect()
}

fn degrees(span: Vector2) -> f64 {
    (heading(span).to_degrees() * 1e6).round() / 1e6
}

fn is_closed(sketch: &Sketch) -> bool {
    let ends: Vec<Point2> = sketch.profile().filter_map(|element| element.curve.ends()).flatten().collect();
    ends.iter().all(|end| ends.iter().filter(|other| *other == end).count() == 2)
}

fn is_rectangle(sketch: &Sketch) -> bool {
    let spans = spans(sketch);
    is_closed(sketch) && spans.len() == 4 && spans.iter().all(|span| span.x == 0.0 || span.y == 0.0)
}

fn extent(sketch: &Sketch) -> Vector2 {
    let [low, high] = bounds(sketch.profile().flat_map(|element| element.curve.polyline()));
    high - low
}

#[test]
fn a_rectangle_gets_round_sides_and_four_freedoms() {
    let sketch = drawn(&[polygon(&[[20.2, 30.1], [119.5, 30.1], [119.5, 90.7], [20.2, 90.7]])]);
    assert!(is_rectangle(&sketch));
    assert_eq!((extent(&sketch), sketch.freedom().degrees), (Vector2::new(100.0, 60.0), 4));
}

#[test]
fn four_sloppy_strokes_close_under_their_own_names() {
    let strokes = [
        [[17.0, 30.0], [124.0, 34.0]],
        [[119.0, 28.0], [123.0, 87.0]],
        [[127.0, 92.0], [24.0, 89.0]],
        [[19.0, 96.0], [21.0, 34.0]],
    ];
    let sketch = drawn(&strokes.map(|stroke| path(&stroke)));
    assert!(is_rectangle(&sketch), "{sketch:?}");
    assert_eq!(
        sketch.elements.iter().map(|e| e.name.as_str()).collect::<Vec<_>>(),
        ["Line1", "Line2", "Line3", "Line4"]
    );
    assert_eq!(sketch.freedom().degrees, 4);
}

#[test]
fn a_line_that_carries_on_another_lengthens_it_and_one_drawn_over_it_adds_nothing() {
    let strokes = [[[10.0, 20.0], [60.0, 21.0]], [[57.0, 22.0], [110.0, 26.0]], [[30.0, 20.4], [90.0, 20.1]]];
    let sketch = drawn(&strokes.map(|stroke| path(&stroke)));
    assert_eq!(spans(&sketch), [Vector2::new(100.0, 0.0)]);
}

#[test]
fn an_outline_begun_in_the_middle_of_a_side_has_one_line_there() {
    let sketch =
        drawn(&[path(&[[60.0, 20.0], [110.0, 22.0], [111.0, 70.0], [12.0, 71.0], [10.0, 21.0], [66.0, 22.0]])]);
    assert!(is_rectangle(&sketch), "{sketch:?}");
}

#[test]
fn an_end_lands_on_a_finished_loop_and_leaves_it_alone() {
    let mut sketch = drawn(&[polygon(&[[20.0, 30.0], [120.0, 30.0], [120.0, 90.0], [20.0, 90.0]])]);
    let before = sketch.elements.clone();
    draw(&mut sketch, &path(&[[61.0, 27.5], [63.0, 88.0]]));
    assert_eq!(sketch.elements.to_vec()[..4], before.to_vec());
    let [a, b] = sketch.elements[4].curve.ends().unwrap();
    assert_eq!((a.y, b.y, a.x, sketch.freedom().degrees), (30.0, 90.0, b.x, 5));
}

#[test]
fn deliberate_slopes_keep_their_character() {
    let slope = |end: [f64; 2]| degrees(spans(&drawn(&[path(&[[10.0, 10.0], end])]))[0]);
    assert_eq!([slope([70.0, 66.0]), slope([90.0, 54.0]), slope([110.0, 31.3])], [45.0, 30.0, 12.0]);

    let trapezoid = spans(&drawn(&[polygon(&[[10.0, 10.0], [110.0, 12.0], [95.0, 61.0], [26.0, 60.0]])]));
    assert!(trapezoid[0].y == 0.0 && trapezoid[2].y == 0.0 && trapezoid[1].x < -12.0 && trapezoid[3].x < -12.0);

    let diamond = spans(&drawn(&[polygon(&[[10.0, 50.0], [62.0, 21.0], [110.0, 53.0], [58.0, 82.0]])]));
    assert!(diamond.iter().all(|side| (side.abs() - diamond[0].abs()).norm() < 1e-8 && side.y.abs() > 25.0));

    let triangle = spans(&drawn(&[polygon(&[[10.0, 10.0], [110.0, 14.0], [35.0, 40.0]])]));
    assert!(triangle[0].y == 0.0 && triangle[1].y > 24.0);

    let roof = spans(&drawn(&[polygon(&[[10.0, 10.0], [110.0, 10.0], [110.0, 50.0], [60.0, 61.0], [10.0, 50.0]])]));
    assert!(roof[2].y > 9.0 && roof[3].y < -9.0);
}

#[test]
fn seen_head_on_a_long_side_keeps_a_slope_of_ten_degrees_in_one_stroke_or_four() {
    let corners = [[0., 0.], [100., 1.], [101., 93.], [1., 75.], [0., 0.]];
    let apart = Vec::from_iter(corners.windows(2).map(path));
    for figures in [vec![polygon(&corners[..4])], apart] {
        let mut sketch = Sketch::default();
        let around = Surroundings { mm_per_px: PX, edges: &[], is_legacy: false, is_head_on: true };
        figures.iter().for_each(|figure| drop(place(&mut sketch, figure, &around)));
        let sloped = Vec::from_iter(spans(&sketch).into_iter().filter(|span| span.abs().min() > 1e-9));
        assert!(is_closed(&sketch) && sloped.len() == 1, "{sloped:?}");
        assert!((sloped[0].y / sloped[0].x - 0.18).abs() < 0.03, "{sloped:?}");
    }
}

#[test]
fn squaring_a_tilted_box_with_its_last_side_leaves_its_corners_where_they_were_drawn() {
    let sides = [
        [[-1.3, 45.1], [-36.1, -1.1]],
        [[-0.5, 43.1], [33.3, -9.1]],
        [[33.3, -6.4], [-9.2, -42.6]],
        [[-5.4, -40.2], [-40.3, -8.4]],
    ];
    let sketch = drawn(&sides.map(|side| path(&side)));
    assert!(is_closed(&sketch) && (extent(&sketch) - Vector2::new(73.0, 85.0)).amax() < 9.0, "{}", extent(&sketch));
}

#[test]
fn a_tilted_box_is_squared_but_stays_tilted() {
    let corners = [[0.0, 0.0], [80.0, 2.0], [82.0, 41.0], [-1.0, 40.0]];
    let turned =
        corners.map(|[x, y]| (unit_at(0.35) * x + unit_at(0.35 + PI / 2.0) * y + Vector2::repeat(30.0)).into());
    let sketch = drawn(&[polygon(&turned)]);
    let sides = spans(&sketch);
    assert!(sides[0].dot(&sides[1]).abs() < 1e-6 && (degrees(sides[0]) - 20.0).abs() <= 2.0);
    assert_eq!(sketch.freedom().degrees, 5);
}

fn slot_curves() -> Vec<Curve> {
    vec![
        line([20.0, 20.0], [80.0, 22.0]),
        arc([80.0, 22.0], [90.0, 32.0], [81.0, 43.0]),
        line([81.0, 43.0], [22.0, 40.0]),
        arc([22.0, 40.0], [11.0, 31.0], [20.0, 20.0]),
    ]
}

#[test]
fn a_slot_is_tangent_in_one_stroke_or_in_four() {
    let alone = |curve: Curve| Figure { curves: vec![curve.mapped(|p| p + curve.tangent(0.5) * 1.5)], closed: false };
    let in_four: Vec<Figure> = slot_curves().into_iter().map(alone).collect();
    for sketch in [drawn(&[Figure { curves: slot_curves(), closed: true }]), drawn(&in_four)] {
        assert!(is_closed(&sketch), "{sketch:?}");
        assert!([1, 3].iter().all(|index| (sketch.elements[*index].curve.sweep() - PI).abs() < 1e-8), "{sketch:?}");
        assert_eq!(sketch.freedom().degrees, 4);
    }
}

#[test]
fn rounded_corners_share_one_radius() {
    let curves = vec![
        line([20.0, 10.0], [100.0, 12.0]),
        arc([100.0, 12.0], [107.0, 15.0], [110.0, 22.0]),
        line([110.0, 22.0], [111.0, 60.0]),
        arc([111.0, 60.0], [107.5, 68.0], [99.0, 72.0]),
        line([99.0, 72.0], [19.0, 70.0]),
        arc([19.0, 70.0], [13.0, 67.5], [10.0, 61.0]),
        line([10.0, 61.0], [9.0, 21.0]),
        arc([9.0, 21.0], [12.5, 13.0], [20.0, 10.0]),
    ];
    let sketch = drawn(&[Figure { curves, closed: true }]);
    assert_eq!(sketch.freedom().degrees, 5);
    assert!((extent(&sketch) - extent(&sketch).map(f64::round)).norm() < 1e-8);
}

#[test]
fn a_line_drawn_to_a_circle_is_tangent_there() {
    let sketch = drawn(&[circle([50.0, 50.0], 20.0), path(&[[130.0, 95.0], [47.0, 70.5]])]);
    let [start, end] = sketch.elements[1].curve.ends().unwrap();
    let spoke = end - Point2::new(50.0, 50.0);
    assert!((spoke.norm() - 20.0).abs() < 1e-8 && spoke.dot(&(end - start)).abs() < 1e-6, "{sketch:?}");
}

#[test]
fn a_belt_is_tangent_to_both_pulleys_though_nearly_level() {
    let sketch =
        drawn(&[circle([50.0, 50.0], 30.0), circle([150.0, 50.0], 20.0), path(&[[53.0, 80.0], [152.0, 71.0]])]);
    assert!((spans(&sketch)[0].normalize().y + 0.1).abs() < 1e-8, "{sketch:?}");
}

#[test]
fn circles_take_centres_and_sizes_from_one_another() {
    let sketch = drawn(&[
        circle([1.0, -0.7], 30.3),
        circle([2.0, 1.5], 10.2),
        circle([70.0, 40.0], 10.8),
        circle([70.0, -40.0], 15.0),
    ]);
    let circles: Vec<_> = sketch.profile().map(|e| (e.curve.centre().unwrap(), e.curve.radius().unwrap())).collect();
    assert_eq!(circles[..2], [(Point2::origin(), 30.0), (Point2::origin(), 10.0)]);
    // Three radii, two heights, and the one x of the circles that stand upright.
    assert_eq!((circles[2].1, circles[3].1, sketch.freedom().degrees), (10.0, 15.0, 6));
}

#[test]
fn model_edges_are_cited_once_and_followed() {
    let edges = [
        line([500.0, 0.0], [600.0, 0.0]),
        line([10.3, 10.7], [110.3, 10.7]),
        Curve::Circle { centre: [80.4, 50.2].into(), radius: 15.0 },
    ];
    let mut sketch = Sketch::default();
    let placed = draw_near(&mut sketch, &polygon(&[[25.0, 11.5], [45.0, 10.2], [45.5, 40.0], [25.0, 41.0]]), &edges);
    assert_eq!(placed.references, [("Line5".to_string(), 1)]);
    assert_eq!(sketch.elements[0].curve.ends().unwrap().map(|end| end.y), [10.7; 2]);
    let placed = draw_near(&mut sketch, &polygon(&[[90.0, 11.0], [109.5, 11.2], [110.0, 25.0], [90.0, 25.5]]), &edges);
    assert!(placed.references.is_empty() && placed.snaps.contains(&"corner"));
    let placed = draw_near(&mut sketch, &circle([81.5, 49.0], 6.1), &edges);
    assert_eq!(placed.references[0].1, 2);
    assert_eq!(sketch.position(&Spot::Centre(placed.elements[0].clone())), edges[2].centre());

    sketch.elements[4].curve = line([10.3, 5.0], [120.0, 5.0]);
    sketch.solve().unwrap();
    assert_eq!(sketch.position(&Spot::End("Line6".into())), Some([120.0, 5.0].into()));
}

#[test]
fn figures_are_mirrored_in_a_centreline() {
    let mut sketch = Sketch::default();
    sketch.add(line([50.0, 0.0], [50.0, 100.0]), Role::Axis);
    draw(&mut sketch, &polygon(&[[11.0, 10.0], [91.0, 11.0], [90.5, 60.0], [10.0, 61.0]]));
    draw(&mut sketch, &circle([25.0, 30.0], 5.0));
    draw(&mut sketch, &circle([76.0, 31.0], 5.3));
    assert_eq!(sketch.constraints.iter().filter(|c| matches!(c, Constraint::Symmetric(..))).count(), 3);
    assert_eq!(sketch.elements[6].curve, Curve::Circle { centre: [75.0, 30.0].into(), radius: 5.0 });
    assert!(
        (sketch.measured(&Measure::Offset(Spot::Start("Line2".into()), "Line1".into())).unwrap() - 40.0).abs() < 1e-9
    );
}

#[test]
fn room_left_for_a_rounded_corner_is_not_closed() {
    let sides = path(&[[22.0, 10.0], [110.0, 10.0], [110.0, 70.0], [10.0, 70.0], [10.0, 22.0]]).curves;
    let curves = sides.into_iter().chain([arc([10.0, 22.0], [13.5, 13.5], [22.0, 10.0])]);
    let sketch = drawn(&curves.map(|curve| Figure { curves: vec![curve], closed: false }).collect::<Vec<_>>());
    assert!(is_closed(&sketch) && (sketch.elements[4].curve.sweep() - PI / 2.0).abs() < 1e-8, "{sketch:?}");
}

#[test]
fn curves_from_a_file_that_meet_without_constraints_stay_together() {
    let mut sketch = Sketch::default();
    for curve in path(&[[10.0, 10.0], [90.3, 13.0], [70.0, 61.7]]).curves {
        sketch.add(curve, Role::Profile);
    }
    draw(&mut sketch, &path(&[[73.0, 62.0], [12.0, 13.0]]));
    assert!(is_closed(&sketch), "{sketch:?}");
}

#[test]
fn a_dimensioned_line_keeps_its_length_when_a_stroke_joins_it() {
    let mut sketch = drawn(&[path(&[[10.0, 10.0], [90.0, 10.0]])]);
    sketch.dimension(Measure::Length("Line1".into())).unwrap();
    let before = sketch.elements[0].clone();
    place(
        &mut sketch,
        &path(&[[86.0, 8.0], [87.0, 60.0]]),
        &Surroundings { mm_per_px: PX, edges: &[], is_legacy: false, is_head_on: false },
    );
    assert_eq!(sketch.elements[0], before);
    assert_eq!(sketch.position(&Spot::Start("Line2".into())), Some([90.0, 10.0].into()));
}

#[test]
fn a_spline_closes_a_profile_and_keeps_its_knots() {
    let points: Vec<Point2> =
        [[88.0, 12.0], [80.3, 41.0], [45.0, 33.3], [20.0, 40.0], [11.0, 7.0]].map(Point2::from).into();
    let spline = Figure { curves: vec![Curve::Spline { points: points.clone(), closed: false }], closed: false };
    let sketch = drawn(&[path(&[[10.0, 10.0], [90.0, 10.0]]), spline]);
    assert!(is_closed(&sketch), "{sketch:?}");
    assert_eq!(sketch.position(&Spot::Knot("Spline2".into(), 2)), Some(points[2]));
}

#[test]
fn a_thin_wall_is_not_pinched_shut() {
    let strokes = [
        [[10.0, 10.0], [110.0, 10.0]],
        [[110.0, 10.0], [110.0, 16.0]],
        [[110.0, 16.0], [10.0, 16.0]],
        [[10.0, 16.0], [10.0, 10.0]],
    ];
    let sketch = drawn(&strokes.map(|stroke| path(&stroke)));
    assert!(is_rectangle(&sketch) && extent(&sketch).y == 6.0, "{sketch:?}");
}

#[test]
fn nothing_comes_of_a_figure_of_nothing() {
    let figures =
        [path(&[]), path(&[[1.0, 1.0], [1.0, 1.0]]), path(&[[f64::NAN, 1.0], [1.0, 9.0]]), circle([0.0, 0.0], -1.0)];
    assert_eq!(drawn(&figures), Sketch::default());
}

#[test]
fn only_open_ends_are_joined() {
    let tick = [[61.0, 11.0], [70.0, 2.0], [85.0, 20.0]].map(Point2::from);
    assert!(is_joined(&drawn(&[path(&[[10.0, 10.0], [60.0, 10.0]])]), &tick, PX));
    assert!(!is_joined(&drawn(&[path(&[[10.0, 10.0], [45.0, 10.0]])]), &tick, PX));
    assert!(!is_joined(&drawn(&[polygon(&[[10.0, 10.0], [60.0, 10.0], [30.0, 50.0]])]), &tick, PX));
}

#[test]
fn lengths_round_to_the_zoom_and_never_to_nothing() {
    let cases = [(99.3, 0.25), (23.4, 0.25), (2.34, 0.01), (0.01, 0.25), (0.0, 2.0), (-23.4, 0.25)];
    assert_eq!(cases.map(|(mm, px)| round_length(mm, px)), [100.0, 23.0, 2.35, 1.0, 10.0, -23.0]);
}

fn any_figure() -> impl Strategy<Value = Figure> {
    // A coarse grid with a little jitter makes near misses of every kind common.
    let place = || (0..6, -1.5..1.5f64).prop_map(|(cell, jitter)| f64::from(cell) * 15.0 + jitter);
    let point = move || [place(), place()];
    prop_oneof![
        prop::collection::vec(point(), 2..5).prop_map(|corners| path(&corners)),
        prop::collection::vec(point(), 3..6).prop_map(|corners| polygon(&corners)),
        (point(), 3.0..30f64).prop_map(|(centre, radius)| circle(centre, radius)),
        [point(), point(), point()].prop_map(|[a, b, c]| Figure { curves: vec![arc(a, b, c)], closed: false }),
    ]
}

proptest! {
    #![proptest_config(property::seeded(100, 2))]

    #[test]
    fn any_strokes_leave_a_solved_sketch_with_no_constraint_to_spare(figures in prop::collection::vec(any_figure(), 1..7)) {
        let mut sketch = Sketch::default();
        let mut finished = Vec::new();
        for figure in &figures {
            let placed = draw(&mut sketch, figure);
            finished.extend(placed.elements.iter().filter(|_| figure.closed).map(|name| sketch.element(name).unwrap().clone()));
        }
        prop_assert!(finished.iter().all(|element| sketch.elements.contains(element)));
        prop_assert!(sketch.elements.iter().all(|element| element.curve.length() > 1e-3));
        prop_assert_eq!(drawn(&figures), sketch);
    }

    #[test]
    fn sides_up_to_13_degrees_off_make_a_rectangle_in_one_stroke_or_four(
        tilts in [-11.0..11f64, -11.0..11f64, -13.0..13f64, -13.0..13f64],
        misses in prop::collection::vec(-4.0..6f64, 8),
    ) {
        let sides = [([80.0, 30.0], 0.0), ([130.0, 65.0], 90.0), ([80.0, 100.0], 180.0), ([30.0, 65.0], 270.0)];
        let ray = |i: usize| (Point2::from(sides[i % 4].0), unit_at((sides[i % 4].1 + tilts[i % 4]).to_radians()));
        let corner = |i: usize| {
            let ((p, u), (q, v)) = (ray(i + 3), ray(i));
            p + u * ((q - p).perp(&v) / u.perp(&v))
        };
        let in_one = polygon(&[0, 1, 2, 3].map(|i| corner(i).into()));
        let stroke = |i: usize| path(&[(corner(i) - ray(i).1 * misses[i]).into(), (corner(i + 1) + ray(i).1 * misses[i + 4]).into()]);
        for sketch in [drawn(&[in_one]), drawn(&[0, 1, 2, 3].map(stroke))] {
            prop_assert!(is_rectangle(&sketch) && sketch.freedom().degrees == 4, "{sketch:?}");
            prop_assert!((extent(&sketch) - Vector2::new(100.0, 70.0)).amax() < 8.0, "{sketch:?}");
        }
    }
}
