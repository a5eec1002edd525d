use super::Constraint::*;
use super::*;
use crate::geometry::{signed_area, unit_at};
use crate::support::property;
use proptest::prelude::*;
use std::f64::consts::PI;

fn start(name: &str) -> Spot {
    Spot::Start(name.into())
}

fn end(name: &str) -> Spot {
    Spot::End(name.into())
}

fn line(sketch: &mut Sketch, start: [f64; 2], end: [f64; 2], role: Role) -> String {
    sketch.add(Curve::Line { start: start.into(), end: end.into() }, role)
}

fn circle(sketch: &mut Sketch, centre: [f64; 2], radius: f64) -> String {
    sketch.add(Curve::Circle { centre: centre.into(), radius }, Role::Profile)
}

/// Line1, Line2 and so on, joined, with those that are level constrained so.
fn polygon(corners: &[[f64; 2]]) -> Sketch {
    let mut sketch = Sketch::default();
    for (index, &a) in corners.iter().enumerate() {
        let next = (index + 1) % corners.len();
        let name = line(&mut sketch, a, corners[next], Role::Profile);
        sketch.constraints.push(Coincident(end(&name), start(&format!("Line{}", next + 1))));
        sketch.constraints.extend((a[1] == corners[next][1]).then(|| Horizontal(name.clone())));
        sketch.constraints.extend((a[0] == corners[next][0]).then_some(Vertical(name)));
    }
    sketch
}

fn rectangle() -> Sketch {
    polygon(&[[0.0, 0.0], [100.0, 0.0], [100.0, 60.0], [0.0, 60.0]])
}

fn slot() -> Sketch {
    let mut sketch = Sketch::default();
    let arc = |centre: [f64; 2], start: [f64; 2], end: [f64; 2]| Curve::Arc {
        centre: centre.into(),
        start: start.into(),
        end: end.into(),
    };
    let names = [
        line(&mut sketch, [0.0, 0.0], [50.0, 0.0], Role::Profile),
        sketch.add(arc([50.0, 10.0], [50.0, 0.0], [50.0, 20.0]), Role::Profile),
        line(&mut sketch, [50.0, 20.0], [0.0, 20.0], Role::Profile),
        sketch.add(arc([0.0, 10.0], [0.0, 20.0], [0.0, 0.0]), Role::Profile),
    ];
    for (index, name) in names.iter().enumerate() {
        let next = &names[(index + 1) % 4];
        sketch.constraints.extend([Coincident(end(name), start(next)), Tangent(name.clone(), next.clone())]);
    }
    sketch.constraints.extend([Horizontal("Line1".into()), Horizontal("Line3".into())]);
    sketch
}

fn set(sketch: &mut Sketch, name: &str, number: f64) -> crate::support::error::Result<()> {
    sketch.dimensions.iter_mut().find(|dimension| dimension.name == name).unwrap().value.number = number;
    sketch.solve()
}

fn length(sketch: &mut Sketch, line: &str) -> String {
    sketch.dimension(Measure::Length(line.into())).unwrap()
}

fn curve<'a>(sketch: &'a Sketch, name: &str) -> &'a Curve {
    &sketch.element(name).unwrap().curve
}

fn area(sketch: &Sketch) -> f64 {
    signed_area(&sketch.profile().flat_map(|element| element.curve.polyline()).collect::<Vec<_>>())
}

#[track_caller]
fn assert_at(sketch: &Sketch, spot: Spot, wanted: [f64; 2], within: f64) {
    let at = sketch.position(&spot).unwrap();
    assert!((at - Point2::from(wanted)).norm() <= within, "{spot} is at {at}, not {wanted:?}");
}

#[test]
fn a_longer_side_grows_evenly_and_leaves_the_height_alone() {
    let mut sketch = rectangle();
    assert_eq!(length(&mut sketch, "Line1"), "length1");
    set(&mut sketch, "length1", 120.0).unwrap();
    assert_at(&sketch, start("Line1"), [-10.0, 0.0], 0.0);
    assert_at(&sketch, start("Line3"), [110.0, 60.0], 0.0);
}

#[test]
fn a_solved_sketch_is_left_bit_for_bit() {
    let mut sketch = slot();
    sketch.scale(PI);
    let before = sketch.clone();
    sketch.solve().unwrap();
    assert_eq!(sketch, before);
}

#[test]
fn a_slot_stays_a_slot_through_tenfold_changes() {
    let mut sketch = slot();
    assert_eq!(sketch.freedom().degrees, 4);
    length(&mut sketch, "Line1");
    sketch.dimension(Measure::Radius("Arc2".into())).unwrap();
    for (straight, radius) in [(50.0, 100.0), (5.0, 100.0), (500.0, 1.0), (0.5, 0.1)] {
        set(&mut sketch, "length1", straight).and_then(|()| set(&mut sketch, "radius1", radius)).unwrap();
        for arc in ["Arc2", "Arc4"].map(|name| curve(&sketch, name)) {
            assert!((arc.radius().unwrap() - radius).abs() < 1e-8 && (arc.sweep() - PI).abs() < 1e-7, "{arc:?}");
        }
        assert!((area(&sketch) / (2.0 * radius * straight + PI * radius * radius) - 1.0).abs() < 1e-3);
        assert_eq!(sketch.position(&end("Line1")), sketch.position(&start("Arc2")));
    }
}

#[test]
fn the_rounded_corners_of_a_dodecagon_grow_far_beyond_its_sides() {
    let centre = |corner: i32| Point2::from(unit_at(f64::from(corner % 12) * PI / 6.0) * 50.0);
    let outward = |side: i32| unit_at((f64::from(side % 12) + 0.5) * PI / 6.0) * 20.0;
    let mut sketch = Sketch::default();
    for i in 0..12 {
        let (centre, start) = (centre(i + 1), centre(i) + outward(i));
        sketch.add(Curve::Line { start, end: centre + outward(i) }, Role::Profile);
        sketch.add(Curve::Arc { centre, start: centre + outward(i), end: centre + outward(i + 1) }, Role::Profile);
    }
    for index in 0..24 {
        let [name, next] = [index, (index + 1) % 24].map(|index| sketch.elements[index].name.clone());
        sketch.constraints.extend([Coincident(end(&name), start(&next)), Tangent(name.clone(), next)]);
        sketch.constraints.extend((index % 2 == 1 && index > 1).then(|| Equal("Arc2".into(), name)));
    }
    sketch.dimension(Measure::Radius("Arc2".into())).unwrap();
    set(&mut sketch, "radius1", 200.0).unwrap();
    let arcs = sketch.profile().filter(|element| element.curve.radius().is_some_and(|r| (r - 200.0).abs() < 1e-8));
    assert!((arcs.map(|arc| arc.curve.sweep()).sum::<f64>() - 2.0 * PI).abs() < 1e-8);
}

#[test]
fn an_arc_of_few_decimals_is_mended_at_its_centre() {
    let mut sketch = Sketch::default();
    let ends = [[10.0, 0.0], [-7.071, 7.072]].map(Point2::from);
    let name = sketch.add(Curve::Arc { centre: Point2::origin(), start: ends[0], end: ends[1] }, Role::Profile);
    sketch.solve().unwrap();
    let centre = curve(&sketch, &name).centre().unwrap();
    assert_eq!(curve(&sketch, &name).ends(), Some(ends));
    assert!(((ends[0] - centre).norm() - (ends[1] - centre).norm()).abs() < 1e-9);
}

#[test]
fn shrinking_an_l_pushes_its_step_along() {
    let mut sketch = polygon(&[[0.0, 0.0], [100.0, 0.0], [100.0, 20.0], [80.0, 20.0], [80.0, 60.0], [0.0, 60.0]]);
    length(&mut sketch, "Line1");
    set(&mut sketch, "length1", 10.0).unwrap();
    let [left, step, right] = ["Line6", "Line4", "Line2"].map(|name| sketch.position(&start(name)).unwrap().x);
    assert!(left + 1.0 < step && step + 1.0 < right && (right - left - 10.0).abs() < 1e-9, "{left} {step} {right}");
}

#[test]
fn a_model_edge_that_moves_past_the_far_side_carries_the_shape_with_it() {
    let mut sketch = rectangle();
    let edge = line(&mut sketch, [0.0, -50.0], [0.0, 90.0], Role::Reference);
    sketch.constrain(On(start("Line1"), edge)).unwrap();
    let moved = Curve::Line { start: [250.0, -50.0].into(), end: [250.0, 90.0].into() };
    sketch.elements[4].curve = moved.clone();
    sketch.solve().unwrap();
    assert_eq!(sketch.elements[4].curve, moved);
    assert_at(&sketch, start("Line1"), [250.0, 0.0], 1e-8);
    assert_at(&sketch, end("Line1"), [350.0, 0.0], 1.0);
}

#[test]
fn an_angle_opens_wide_on_the_side_where_it_was() {
    let mut sketch = polygon(&[[0.0, 0.0], [100.0, 0.0], [70.0, 15.0]]);
    let angle = Measure::Angle("Line1".into(), "Line3".into());
    assert!((sketch.measured(&angle).unwrap() - (15f64 / 70.0).atan().to_degrees()).abs() < 1e-9);
    assert_eq!(sketch.dimension(angle).unwrap(), "angle1");
    set(&mut sketch, "angle1", 150.0).unwrap();
    assert!((-curve(&sketch, "Line3").tangent(0.0) - unit_at(150f64.to_radians())).norm() < 1e-9);
}

#[test]
fn a_conflict_names_only_those_at_odds_and_changes_nothing() {
    let mut sketch = polygon(&[[0.0, 0.0], [40.0, 0.0], [25.0, 30.0]]);
    ["Line1", "Line2", "Line3"].iter().for_each(|line| drop(length(&mut sketch, line)));
    let before = sketch.elements.clone();
    let message = set(&mut sketch, "length1", 500.0).unwrap_err().to_string();
    assert!(["length1 = 500 mm", "length2", "length3"].iter().all(|name| message.contains(name)), "{message}");
    assert!(!message.contains("horizontal") && !message.contains("meets"), "{message}");
    assert_eq!(sketch.elements, before);

    let mut sketch = rectangle();
    assert_eq!(
        sketch.constrain(Parallel("Line1".into(), "Line2".into())).unwrap_err().to_string(),
        "\"Line1 is horizontal\", \"Line2 is vertical\" and \"Line1 is parallel to Line2\" cannot hold together. \
         Change or remove one of them."
    );
    assert!(sketch.constrain(Vertical("Line1".into())).unwrap_err().to_string().contains("Line1 is vertical"));
    assert_eq!(sketch, rectangle());
}

#[test]
fn what_is_implied_is_refused_with_its_causes() {
    let mut sketch = rectangle();
    assert_eq!(
        sketch.constrain(Parallel("Line1".into(), "Line3".into())).unwrap_err().to_string(),
        "\"Line1 is parallel to Line3\" already follows from \"Line1 is horizontal\" and \"Line3 is horizontal\". \
         Change or remove one of those instead."
    );
    length(&mut sketch, "Line1");
    assert!(sketch.dimension(Measure::Length("Line3".into())).unwrap_err().to_string().contains("length1 = 100 mm"));
    assert!(slot().constrain(Equal("Arc2".into(), "Arc4".into())).unwrap_err().to_string().contains("follows"));
}

#[test]
fn faulty_constraints_and_numbers_are_errors() {
    let faults = [
        (Horizontal("Line9".into()), "no curve Line9"),
        (Vertical("Arc2".into()), "Arc2 is not a line"),
        (Tangent("Line1".into(), "Line3".into()), "not an arc or a circle"),
        (Concentric("Line1".into(), "Arc2".into()), "Line1 has no centre"),
        (Coincident(Spot::Knot("Line1".into(), usize::MAX), Spot::Origin), "no such point"),
        (Perpendicular("Line1".into(), "Line1".into()), "cannot hold"),
    ];
    for (constraint, words) in faults {
        let mut sketch = slot();
        sketch.constraints.push(constraint);
        let message = sketch.solve().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let mut sketch = rectangle();
    length(&mut sketch, "Line1");
    for number in [0.0, -5.0, f64::NAN, 1e12] {
        assert!(set(&mut sketch, "length1", number).unwrap_err().to_string().starts_with("dimension length1: "));
    }
}

#[test]
fn freedom_counts_down_to_nothing() {
    let mut sketch = rectangle();
    assert_eq!(sketch.freedom().degrees, 4);
    sketch.constrain(Coincident(start("Line1"), Spot::Origin)).unwrap();
    length(&mut sketch, "Line1");
    let freedom = sketch.freedom();
    assert_eq!(
        (freedom.degrees, Vec::from_iter(freedom.movable)),
        (1, ["Line2", "Line3", "Line4"].map(String::from).into())
    );
    length(&mut sketch, "Line2");
    assert_eq!(sketch.freedom(), super::rank::Freedom::default());
}

#[test]
fn circles_touch_and_mirror() {
    let mut sketch = Sketch::default();
    let axis = line(&mut sketch, [0.0, -20.0], [20.0, 0.0], Role::Reference);
    let (a, b) = (circle(&mut sketch, [-3.0, 4.0], 9.0), circle(&mut sketch, [22.0, -25.0], 12.0));
    sketch.constrain(Symmetric(Spot::Centre(a.clone()), Spot::Centre(b.clone()), axis.clone())).unwrap();
    sketch.constrain(Tangent(a.clone(), b.clone())).unwrap();
    sketch.constrain(Tangent(axis, a.clone())).unwrap();
    let [(p, r), (q, s)] = [a, b].map(|name| curve(&sketch, &name)).map(|c| (c.centre().unwrap(), c.radius().unwrap()));
    assert!((q - Point2::new(p.y + 20.0, p.x - 20.0)).norm() < 1e-8);
    assert!((r - s).abs() < 1e-8 && ((p - q).norm() - 2.0 * r).abs() < 1e-8);
}

#[test]
fn a_spline_and_a_conic_follow_their_ends() {
    let mut sketch = Sketch::default();
    let [a, b, c] = [[0.0, 0.0], [5.0, 5.0], [10.0, 0.0]].map(Point2::from);
    let conic = sketch.add(Curve::Conic { start: a, apex: b, end: c, weight: 0.5 }, Role::Profile);
    let spline = sketch.add(Curve::Spline { points: vec![c, [5.0, -4.0].into(), a], closed: false }, Role::Profile);
    sketch.constraints.extend([Coincident(end(&conic), start(&spline)), Coincident(start(&conic), Spot::Origin)]);
    sketch.drag(&Grip::Spot(start(&spline)), [20.0, 0.0].into()).unwrap();
    let Curve::Conic { apex, .. } = curve(&sketch, &conic) else { panic!("not a conic") };
    assert!((apex - Point2::new(10.0, 10.0)).norm() < 1e-6);
    assert_at(&sketch, Spot::Knot(spline, 1), [5.0, -4.0], 0.0);
}

#[test]
fn dragging_goes_as_near_as_it_may() {
    let mut sketch = rectangle();
    sketch.drag(&Grip::Spot(start("Line3")), [130.0, 45.0].into()).unwrap();
    assert_at(&sketch, start("Line3"), [130.0, 45.0], 1e-6);
    sketch.drag(&Grip::Curve { element: "Line3".into(), from: [50.0, 46.0].into() }, [80.0, 71.0].into()).unwrap();
    assert_at(&sketch, start("Line3"), [130.0, 70.0], 1e-6);
    assert_at(&sketch, start("Line1"), [0.0, 0.0], 1e-6);
    sketch.drag(&Grip::Spot(start("Line3")), [-50.0, 70.0].into()).unwrap();
    assert!(area(&sketch) > 0.0);

    let mut sketch = Sketch::default();
    let arm = line(&mut sketch, [0.0, 0.0], [10.0, 0.0], Role::Profile);
    sketch.constrain(Coincident(start(&arm), Spot::Origin)).unwrap();
    length(&mut sketch, &arm);
    sketch.drag(&Grip::Spot(end(&arm)), [-30.0, 40.0].into()).unwrap();
    assert_at(&sketch, end(&arm), [-6.0, 8.0], 0.01);
    assert!((curve(&sketch, &arm).length() - 10.0).abs() < 1e-9);
    assert!(sketch.drag(&Grip::Spot(Spot::Origin), [1.0, 1.0].into()).is_err());
}

#[test]
fn dragging_a_rim_sizes_a_free_circle_and_moves_a_sized_one() {
    let mut sketch = Sketch::default();
    let element = circle(&mut sketch, [5.0, 0.0], 10.0);
    let grip = |x: f64| Grip::Curve { element: element.clone(), from: [x, 0.0].into() };
    sketch.drag(&grip(15.0), [25.0, 0.0].into()).unwrap();
    assert!((curve(&sketch, &element).radius().unwrap() - 20.0).abs() < 1e-6);
    sketch.dimension(Measure::Radius(element.clone())).unwrap();
    sketch.drag(&grip(25.0), [32.0, 0.0].into()).unwrap();
    assert_at(&sketch, Spot::Centre(element), [12.0, 0.0], 1e-5);
}

#[test]
fn scaling_takes_lengths_along_but_not_angles() {
    let mut sketch = polygon(&[[0.0, 0.0], [40.0, 0.0], [25.0, 25.0]]);
    length(&mut sketch, "Line1");
    sketch.dimension(Measure::Angle("Line1".into(), "Line3".into())).unwrap();
    sketch.scale(2.5);
    sketch.solve().unwrap();
    assert_eq!(sketch.dimensions.iter().map(|size| size.value.number).collect::<Vec<_>>(), [100.0, 45.0]);
    assert_at(&sketch, start("Line3"), [62.5, 62.5], 0.0);
}

proptest! {
    #![proptest_config(property::seeded(64, 4))]

    #[test]
    fn a_staircase_takes_any_width_without_a_flip(
        treads in prop::collection::vec(1.0..50f64, 2..8),
        factor in -2.3..2.3f64,
        x in -1e5..1e5f64,
    ) {
        let (width, count) = (treads.iter().sum::<f64>(), treads.len());
        let mut corners = vec![[x, 0.0], [x + width, 0.0]];
        for (index, tread) in treads.iter().enumerate() {
            let (right, y) = (corners[corners.len() - 1][0], 10.0 * (index + 1) as f64);
            corners.extend([[right, y], [if index + 1 == count { x } else { right - tread }, y]]);
        }
        let mut sketch = polygon(&corners);
        let before = sketch.clone();
        length(&mut sketch, "Line1");
        set(&mut sketch, "length1", width * factor.exp()).unwrap();
        prop_assert!((curve(&sketch, "Line1").length() - width * factor.exp()).abs() < 1e-8);
        for (old, new) in before.elements.iter().zip(&sketch.elements) {
            prop_assert_eq!(old.curve.tangent(0.0), new.curve.tangent(0.0));
        }
    }

    #[test]
    fn a_triangle_of_three_sides_has_herons_area(a in 5.0..400f64, b in 5.0..400f64, share in 0.05..0.95f64) {
        let c = (a - b).abs() + share * 2.0 * a.min(b);
        let mut sketch = polygon(&[[0.0, 0.0], [40.0, 1.0], [25.0, 30.0]]);
        for (index, side) in [a, b, c].into_iter().enumerate() {
            length(&mut sketch, &format!("Line{}", index + 1));
            sketch.dimensions[index].value.number = side;
        }
        sketch.solve().unwrap();
        let s = (a + b + c) / 2.0;
        prop_assert!((area(&sketch) / (s * (s - a) * (s - b) * (s - c)).sqrt() - 1.0).abs() < 1e-7);
    }
}
