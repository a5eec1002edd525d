//! The constraints between points, and the tools whose results stay tied to their originals.

use super::{Constraint, Grip, Measure, Role, Sketch, Spot};
use crate::geometry::{Curve, Point2, Vector2, signed_area};
use std::f64::consts::PI;

fn names(sketch: &Sketch) -> Vec<String> {
    sketch.profile().map(|element| element.name.clone()).collect()
}

fn joined(curves: &[Curve]) -> Sketch {
    let mut sketch = Sketch::of(curves);
    sketch.join(&sketch.elements.to_vec());
    sketch
}

/// 20 wide and 10 high from (10, 0), with its width a dimension and all else held.
fn plate() -> Sketch {
    let mut sketch = joined(&Curve::rectangle([[10.0, 0.0].into(), [30.0, 10.0].into()]));
    names(&sketch).iter().for_each(|line| assert!(sketch.keep_level(line)));
    sketch.constrain(Constraint::Fixed("Line4".into())).unwrap();
    sketch.dimension(Measure::Length("Line1".into())).unwrap();
    sketch
}

/// Of radius 2, between centres at (10, 0) and (20, 0), with the radius a dimension and all else held.
fn slot() -> Sketch {
    let line = |from: [f64; 2], to: [f64; 2]| Curve::Line { start: from.into(), end: to.into() };
    let arc = |x: f64, y: f64| Curve::Arc { centre: [x, 0.0].into(), start: [x, y].into(), end: [x, -y].into() };
    let mut sketch = joined(&[line([10., -2.], [20., -2.]), arc(20., -2.), line([20., 2.], [10., 2.]), arc(10., 2.)]);
    for arc in ["Arc2", "Arc4"] {
        sketch.tie(["Line1", "Line3"].map(|line| Constraint::Tangent(line.into(), arc.into())));
        sketch.tie([Constraint::Pinned(Spot::Centre(arc.into()))]);
    }
    sketch.tie([Constraint::Equal("Arc2".into(), "Arc4".into())]);
    sketch.dimension(Measure::Radius("Arc2".into())).unwrap();
    sketch
}

fn set(sketch: &mut Sketch, name: &str, number: f64) {
    assert_eq!(sketch.freedom().degrees, 0, "it is fully tied");
    sketch.dimensions.iter_mut().find(|it| it.name == name).unwrap().value = number.into();
    sketch.solve().unwrap();
}

#[track_caller]
fn assert_box(sketch: &Sketch, wanted: [[f64; 2]; 2]) {
    let found = crate::geometry::bounds(sketch.profile().flat_map(|element| element.curve.outermost()));
    assert!((0..2).all(|end| (found[end] - Point2::from(wanted[end])).norm() < 1e-6), "{found:?}");
}

#[track_caller]
fn assert_area(sketch: &Sketch, wanted: f64) {
    let area =
        |region: &super::Region| region.loops().map(|it| signed_area(&super::polygon_of(it)).abs()).collect::<Vec<_>>();
    let net = |areas: Vec<f64>| 2.0 * areas[0] - areas.iter().sum::<f64>();
    let found: f64 = sketch.regions().unwrap().iter().map(area).map(net).sum();
    assert!((found / wanted - 1.0).abs() < 2e-3, "{found}, not {wanted}");
}

#[test]
fn points_keep_to_a_middle_and_in_line_while_what_is_fixed_stays() {
    let mut sketch = plate();
    let hole = sketch.add(Curve::Circle { centre: [18.0, 12.0].into(), radius: 1.0 }, Role::Profile);
    let rail = sketch.add(Curve::Line { start: [50.0, 1.0].into(), end: [60.0, 2.0].into() }, Role::Profile);
    let (centre, [start, end]) = (Spot::Centre(hole.clone()), [Spot::Start, Spot::End].map(|it| it(rail.clone())));
    sketch.constrain(Constraint::Midpoint(centre.clone(), "Line3".into())).unwrap();
    sketch.constrain(Constraint::Collinear("Line1".into(), rail)).unwrap();
    sketch.constrain(Constraint::Pinned(end)).unwrap();
    sketch.constrain(Constraint::Upright(centre.clone(), start.clone())).unwrap();
    sketch.dimension(Measure::Diameter(hole.clone())).unwrap();
    set(&mut sketch, "length1", 30.0);
    set(&mut sketch, "diameter1", 5.0);
    assert!((sketch.position(&centre).unwrap() - Point2::new(25.0, 10.0)).norm() < 1e-8);
    assert!((sketch.position(&start).unwrap() - Point2::new(25.0, 0.0)).norm() < 1e-8);
    assert_eq!(sketch.measured(&Measure::Radius(hole)), Some(2.5));
    assert!(sketch.constrain(Constraint::Level(centre, Spot::Start("Line3".into()))).is_err(), "it is implied");
}

#[test]
fn a_mirror_image_follows_its_original() {
    let mut sketch = slot();
    sketch.adopt_axis("VerticalAxis");
    sketch.mirror(&names(&sketch), "VerticalAxis").unwrap();
    set(&mut sketch, "radius1", 3.0);
    assert_box(&sketch, [[-23.0, -3.0], [23.0, 3.0]]);
    assert_area(&sketch, 2.0 * (60.0 + 9.0 * PI));
}

#[test]
fn half_an_outline_closes_on_its_mirror_line() {
    let mut sketch = plate();
    sketch.mirror(&names(&sketch), "Line4").unwrap();
    assert_eq!(sketch.profile().count(), 7);
    set(&mut sketch, "length1", 25.0);
    assert_box(&sketch, [[-15.0, 0.0], [35.0, 10.0]]);
}

#[test]
fn a_row_follows_its_original_and_its_step() {
    let mut sketch = slot();
    sketch.pattern_along(&names(&sketch), Vector2::new(0.0, 10.0), 3).unwrap();
    set(&mut sketch, "radius1", 3.0);
    set(&mut sketch, "length1", 12.0);
    assert_box(&sketch, [[7.0, -3.0], [23.0, 27.0]]);
    assert_area(&sketch, 3.0 * (60.0 + 9.0 * PI));
}

#[test]
fn a_ring_follows_its_original() {
    for (count, low) in [(2, [-35.0, -10.0]), (4, [-35.0, -35.0])] {
        let mut sketch = plate();
        sketch.pattern_around(&names(&sketch), &Spot::Origin, count).unwrap();
        set(&mut sketch, "length1", 25.0);
        assert_box(&sketch, [low, low.map(f64::abs)]);
    }
    let mut sketch = slot();
    sketch.pattern_around(&names(&sketch), &Spot::Origin, 4).unwrap();
    set(&mut sketch, "radius1", 3.0);
    assert_box(&sketch, [[-23.0; 2], [23.0; 2]]);
}

#[test]
fn an_offset_keeps_one_distance_round_corners_and_arcs() {
    let mut sketch = plate();
    sketch.offset(&names(&sketch), 2.0, [20.0, 5.0].into()).unwrap();
    set(&mut sketch, "length2", 1.0);
    set(&mut sketch, "length1", 30.0);
    assert_area(&sketch, 300.0 - 28.0 * 8.0);

    let mut sketch = slot();
    sketch.offset(&names(&sketch), 2.0, [40.0, 0.0].into()).unwrap();
    set(&mut sketch, "length1", 3.0);
    assert_box(&sketch, [[5.0, -5.0], [25.0, 5.0]]);
    let fault = plate().offset(&names(&plate()), 6.0, [20.0, 5.0].into()).unwrap_err();
    assert!(fault.to_string().contains("vanishes"), "{fault}");
}

#[test]
fn curves_move_together() {
    let mut sketch = joined(&Curve::rectangle([[0.0, 0.0].into(), [20.0, 10.0].into()]));
    sketch.drag(&Grip::Curves { elements: names(&sketch), from: [1.0, 1.0].into() }, [41.0, 6.0].into()).unwrap();
    assert_box(&sketch, [[40.0, 5.0], [60.0, 15.0]]);
}

#[test]
fn an_angle_section_offers_its_legs_and_its_walls() {
    let corners = [[0., 0.], [50., 0.], [50., 4.], [5., 4.], [5., 40.], [0., 40.], [0., 0.]].map(Point2::from);
    let mut sketch = joined(&Vec::from_iter(Curve::chords(&corners)));
    names(&sketch).iter().for_each(|line| assert!(sketch.keep_level(line)));
    let sizes = Vec::from_iter(sketch.free_sizes().iter().filter_map(|measure| sketch.measured(measure)));
    assert_eq!(sizes, [50.0, 40.0, 4.0, 5.0]);
}
