//! What is chosen for the usual figures, and what holds for any sketch.

use super::Surroundings;
use crate::geometry::kit::{arc, circle, line, obround, polygon, rectangle, spline};
use crate::geometry::{Curve, Point2, bounds, unit_at};
use crate::sketch::{Constraint, Dimension, Measure, Role, Sketch, Spot};
use crate::support::random::Random;

fn dimension(sketch: &mut Sketch, edges: &[Curve]) -> Vec<(String, usize)> {
    sketch.fully_dimension(&Surroundings { edges, takes_guides: true, formula_citing: &|name| name.into() }).unwrap()
}

fn dimensioned(curves: &[Curve], edges: &[Curve]) -> Sketch {
    let mut sketch = Sketch::of(curves);
    dimension(&mut sketch, edges);
    sketch
}

/// Those that follow no other.
fn values(sketch: &Sketch) -> String {
    let own = sketch.dimensions.iter().filter(|it| it.value.formula.is_none());
    Vec::from_iter(own.map(|it| format!("{} {}", it.measure.stem(), it.value.number))).join(", ")
}

fn with(sketch: &Sketch, name: &str, number: f64) -> Sketch {
    let mut changed = sketch.clone();
    let is_it = |it: &&mut Dimension| it.name == name || it.value.formula.as_deref() == Some(name);
    changed.dimensions.iter_mut().filter(is_it).for_each(|it| it.value.number = number);
    changed.solve().unwrap_or_else(|fault| panic!("{name} = {number}: {fault}\n{sketch:?}"));
    changed
}

fn assert_near(sketch: &Sketch, wanted: &[Curve]) {
    for (element, wanted) in sketch.elements.iter().zip(wanted) {
        let is_near = [0.0, 0.3, 1.0].iter().all(|t| (element.curve.at(*t) - wanted.at(*t)).norm() < 1e-7);
        assert!(is_near, "{element:?} is not {wanted:?}");
    }
}

fn rounded_plate([left, front]: [f64; 2], [right, back]: [f64; 2], r: f64) -> Vec<Curve> {
    vec![
        line([left + r, front], [right - r, front]),
        arc([right - r, front + r], [right - r, front], [right, front + r]),
        line([right, front + r], [right, back - r]),
        arc([right - r, back - r], [right, back - r], [right - r, back]),
        line([right - r, back], [left + r, back]),
        arc([left + r, back - r], [left + r, back], [left, back - r]),
        line([left, back - r], [left, front + r]),
        arc([left + r, front + r], [left, front + r], [left + r, front]),
    ]
}

fn angle_iron(width: f64, height: f64, [foot, wall]: [f64; 2]) -> Vec<Curve> {
    polygon(&[[0.0, 0.0], [width, 0.0], [width, foot], [wall, foot], [wall, height], [0.0, height]])
}

fn turned(curves: &[Curve], degrees: f64) -> Vec<Curve> {
    curves.iter().map(|it| it.mapped(|at| nalgebra::Rotation2::new(degrees.to_radians()) * at)).collect()
}

#[test]
fn an_angle_gets_its_overall_sizes_and_one_thickness() {
    let sketch = dimensioned(&angle_iron(60.0, 40.0, [5.0; 2]), &[]);
    assert_eq!(values(&sketch), "length 60, length 40, length 5");
    assert_near(&with(&sketch, "length3", 8.0), &angle_iron(60.0, 40.0, [8.0; 2]));
    assert_near(&with(&sketch, "length1", 90.0), &angle_iron(90.0, 40.0, [5.0; 2]));
}

#[test]
fn a_plate_and_its_holes_stay_centred() {
    let plate = |width: f64, pitch: f64, radius: f64| {
        let holes = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        let holes = holes.into_iter().flat_map(|[x, y]| circle([x * pitch / 2.0, y * 10.0], radius));
        Vec::from_iter(rounded_plate([-width / 2.0, -20.0], [width / 2.0, 20.0], 6.0).into_iter().chain(holes))
    };
    let sketch = dimensioned(&plate(80.0, 50.0, 3.0), &[]);
    assert_eq!(values(&sketch), "radius 6, distance 80, distance 40, diameter 6, distance 50, distance 20");
    assert_near(&with(&sketch, "distance1", 100.0), &plate(100.0, 50.0, 3.0));
    assert_near(&with(&sketch, "distance3", 60.0), &plate(80.0, 60.0, 3.0));
    assert_near(&with(&sketch, "diameter1", 8.0), &plate(80.0, 50.0, 4.0));
}

#[test]
fn a_symmetric_outline_stays_symmetric() {
    let tee = |stem: f64| {
        let [left, right] = [30.0 - stem / 2.0, 30.0 + stem / 2.0];
        polygon(&[[0., 0.], [60., 0.], [60., 8.], [right, 8.], [right, 50.], [left, 50.], [left, 8.], [0., 8.]])
    };
    let sketch = dimensioned(&tee(6.0), &[]);
    assert_eq!(values(&sketch), "length 60, distance 50, length 6, length 8");
    assert_near(&with(&sketch, "length2", 20.0), &tee(20.0));
}

#[test]
fn a_side_through_the_origin_stays_centred_on_it() {
    let gable = |half: f64| polygon(&[[-half, 0.0], [half, 0.0], [5.0, 20.0]]);
    let mut sketch = Sketch::of(&gable(30.0));
    sketch.constrain(Constraint::On(Spot::Origin, "Line1".into())).unwrap();
    dimension(&mut sketch, &[]);
    assert_near(&with(&sketch, "length1", 80.0), &gable(40.0)[..1]);
}

#[test]
fn a_slanted_slot_gets_an_angle() {
    let slot = |degrees| turned(&obround([0.0, 35.0], 0.0, 4.0), degrees);
    let sketch = dimensioned(&slot(20.0), &[]);
    assert_eq!(values(&sketch), "radius 4, distance 35, angle 20");
    assert_near(&with(&sketch, "angle1", 45.0), &slot(45.0));
}

#[test]
fn a_sketch_on_a_face_follows_its_near_edge_and_its_middle() {
    let mut sketch = Sketch::of(&circle([88.0, 30.0], 4.0));
    let adopted = dimension(&mut sketch, &rectangle([0.0, 0.0], [100.0, 60.0]));
    assert_eq!(values(&sketch), "diameter 8, distance 12");
    let larger = rectangle([0.0, 0.0], [130.0, 80.0]);
    for (name, edge) in adopted {
        sketch.elements.iter_mut().find(|it| it.name == name).unwrap().curve = larger[edge].clone();
    }
    sketch.solve().unwrap();
    assert_near(&sketch, &circle([118.0, 40.0], 4.0));
}

#[test]
fn a_boss_on_a_round_face_is_concentric_with_it() {
    let sketch = dimensioned(&circle([20.0, 7.0], 4.0), &circle([20.0, 7.0], 9.0));
    assert_eq!(values(&sketch), "diameter 8");
    assert!(matches!(sketch.constraints.to_vec()[..], [Constraint::Concentric(..)]));
}

#[test]
fn a_turned_part_is_sized_from_its_centre_line() {
    let mut sketch = Sketch::of(&rectangle([0.0, 5.0], [30.0, 12.0]));
    let axis = sketch.add(line([-7.0, 0.0], [41.0, 0.0]), Role::Axis);
    sketch.constrain(Constraint::Horizontal(axis)).unwrap();
    dimension(&mut sketch, &[]);
    assert_eq!(values(&sketch), "distance 5, distance 12, length 30");
}

#[test]
fn a_sketch_that_is_too_large_is_refused_and_the_largest_is_done() {
    let holes =
        |count: u32| (0..count).flat_map(|it| circle([f64::from(it % 25) * 9.0, f64::from(it / 25) * 7.0], 2.0));
    assert_eq!(values(&dimensioned(&Vec::from_iter(holes(500)), &[])), "diameter 4, distance 9, distance 7");
    let surroundings = Surroundings { edges: &[], takes_guides: true, formula_citing: &|name| name.into() };
    let refusal = Sketch::of(&Vec::from_iter(holes(501))).fully_dimension(&surroundings).unwrap_err();
    assert!(refusal.to_string().contains("501 curves, and at most 500"), "{refusal}");
}

/// Within 25 mm of the origin. Half of them have whole sizes, so that some are equal.
fn random_figure(random: &mut Random) -> Vec<Curve> {
    let (kind, is_whole, turn) = (random.below(10), random.below(2) == 0, random.below(4) * random.below(90));
    let mut size = || Some(10.0 + 6.0 * random.share()).map(|mm| if is_whole { mm.round() } else { mm }).unwrap();
    let [a, b, c] = [size(), size(), size() / 4.0];
    let curves = match kind {
        0 => rectangle([-a, -b], [a, b]),
        1 => [rounded_plate([-a, -b], [a, b], c), circle([1.0, 2.0], c)].concat(),
        2 => [obround([-a, b], 0.0, 2.0 * c), circle([b, 0.0], c)].concat(),
        3 => angle_iron(a, b, [c, 3.0]),
        4 => polygon(&Vec::from_iter((0..5).map(|it| (unit_at(1.2 * f64::from(it)) * size()).into()))),
        5 => vec![arc([0.0, 0.0], [a, 0.0], [-a, 0.0]), line([-a, 0.0], [a, 0.0])],
        6 => vec![spline(&[[-a, 0.0], [-c, b], [c, a], [b, 0.0]], false), line([b, 0.0], [-a, 0.0])],
        7 => vec![Curve::Ellipse { centre: Point2::origin(), major: [a, 0.0].into(), minor: c }],
        8 => {
            let [start, apex, end] = [[-a, 0.0], [c, b], [b, 0.0]].map(Point2::from);
            vec![Curve::Conic { start, apex, end, weight: 0.7 }, Curve::Line { start: end, end: start }]
        }
        _ => vec![spline(&[[-a, 0.0], [0.0, -b], [a, c], [0.0, b]], true)],
    };
    turned(&curves, turn as f64)
}

#[test]
fn any_sketch_stays_put_and_ends_with_no_freedom_and_no_redundancy() {
    for seed in 0..60 {
        let (mut random, mut curves) = (Random::seeded(seed), Vec::new());
        for column in 0..=random.below(3) {
            let shift = nalgebra::Vector2::new(60.0 * column as f64, 7.0 * random.below(3) as f64);
            curves.extend(random_figure(&mut random).iter().map(|it| it.mapped(|at| at + shift)));
        }
        let [low, high] = bounds(curves.iter().flat_map(Curve::bounds));
        let face = [Vec::new(), rectangle([low.x - 5.0, -30.0], [high.x + 5.0, 45.0]), circle([60.0, 0.0], 120.0)];
        let (edges, mut sketch) = (&face[random.below(3)], Sketch::of(&curves));
        let given = sketch.dimension(Measure::Length("Line1".into())).is_ok().then(|| sketch.dimensions[0].clone());
        dimension(&mut sketch, edges);

        assert_near(&sketch, &curves);
        assert!(given.is_none_or(|given| given == sketch.dimensions[0]), "{seed}");
        assert_eq!(sketch.freedom().degrees, 0, "{seed}");
        let mut again = sketch.clone();
        again.drop_redundant(0);
        assert_eq!((dimension(&mut again, edges), &again), (Vec::new(), &sketch), "{seed}");
        let cells = |sketch: &Sketch| sketch.divided(|_| false).unwrap().arrangement.cells.len();
        for own in sketch.dimensions.iter().filter(|it| it.value.formula.is_none()) {
            assert!(own.value.number > 1e-3, "{seed}: {own:?}");
            let changed = with(&sketch, &own.name, own.value.number + 0.2);
            assert_eq!(cells(&changed), cells(&sketch), "{seed}: {own:?}");
        }
    }
}
