//! Regions and trimming. Areas are worked out from geometry.

use super::*;
use crate::geometry::kit::{circle, line, polygon, rectangle, spline};
use crate::geometry::{Curve, Point2, Vector2, is_inside, signed_area};
use crate::support::random::Random;
use std::f64::consts::PI;

fn area(regions: &[Region]) -> f64 {
    let bulge = |side: &Side| {
        let (turn, radius) = (side.curve.sweep(), side.curve.radius().unwrap_or(0.0));
        let step = turn / (side.curve.polyline().len() - 1) as f64;
        radius * radius * (step - step.sin()) / 2.0 * turn / step * if side.reversed { -1.0 } else { 1.0 }
    };
    let of_loop = |sides: &[Side]| signed_area(&polygon_of(sides)) + sides.iter().map(bulge).sum::<f64>();
    regions.iter().flat_map(Region::loops).map(of_loop).sum()
}

/// Also checks how many sides there are in all.
#[track_caller]
fn assert_takes(sketch: &Sketch, chosen: &[RegionName], wanted: f64, sides: usize) {
    let regions = sketch.regions_for(chosen, true).unwrap();
    assert!((area(&regions) - wanted).abs() < 1e-6, "{} for {wanted}", area(&regions));
    assert_eq!(regions.iter().flat_map(Region::loops).flatten().count(), sides);
}

fn plate_and(more: &[Vec<Curve>]) -> Sketch {
    Sketch::of(&[rectangle([0.0, 0.0], [40.0, 20.0]), more.concat()].concat())
}

fn name_at(sketch: &Sketch, at: [f64; 2]) -> RegionName {
    let division = sketch.divided(|_| false).unwrap();
    division.names().swap_remove(division.arrangement.cell_at(at.into()).unwrap())
}

#[test]
fn a_lever_is_its_hull_less_its_bores() {
    let (sin, cos) = (0.125, (1.0 - 0.125f64.powi(2)).sqrt());
    let tangent = |side: f64| line([-10.0 * sin, side * 10.0 * cos], [80.0 - 20.0 * sin, side * 20.0 * cos]);
    let rounds = [(0.0, 10.0), (80.0, 20.0), (0.0, 4.0), (80.0, 9.0)].map(|(x, radius)| circle([x, 0.0], radius));
    let hull = 400.0 * (PI - sin.acos()) + 100.0 * sin.acos() + 30.0 * 80.0 * cos;
    assert_takes(&Sketch::of(&[rounds.concat(), vec![tangent(1.0), tangent(-1.0)]].concat()), &[], hull - PI * 97.0, 6);
}

#[test]
fn loops_that_cross_share_a_side_or_are_doubled_merge() {
    assert_takes(&plate_and(&[circle([40.0, 10.0], 5.0)]), &[], 800.0 + PI * 12.5, 6);
    assert_takes(&plate_and(&[circle([40.0, 10.0], 10.0)]), &[], 800.0 + PI * 50.0, 4);
    assert_takes(&plate_and(&[rectangle([10.0, 20.0], [20.0, 50.0])]), &[], 1100.0, 8);
    assert_takes(&plate_and(&[rectangle([40.0, 0.0], [50.0, 20.0])]), &[], 1000.0, 6);
    assert_takes(&plate_and(&[rectangle([0.0, 0.0], [40.0, 20.0])]), &[], 800.0, 4);
    assert_takes(&plate_and(&[circle([9.0, 9.0], 2.0), circle([9.0, 9.0], 2.0)]), &[], 800.0 - PI * 4.0, 5);
}

#[test]
fn loose_ends_and_bridges_do_no_harm_and_overlapping_holes_are_one() {
    let strays = vec![line([-5.0, 10.0], [9.0, 10.0]), line([50.0, 0.0], [60.0, 9.0])];
    assert_takes(&plate_and(&[circle([10.0, 10.0], 3.0), strays]), &[], 800.0 - PI * 9.0, 5);
    let holes = [rectangle([5.0, 5.0], [15.0, 12.0]), rectangle([10.0, 8.0], [30.0, 15.0])];
    assert_takes(&plate_and(&holes), &[], 800.0 - 190.0, 12);
}

#[test]
fn an_outline_that_all_but_closes_is_refused_and_not_left_out() {
    let mut sketch = plate_and(&[circle([10.0, 10.0], 3.0)]);
    sketch.elements[3].curve = line([0.0, 20.0], [0.0, 0.8]);
    assert!(sketch.regions_for(&[], false).unwrap_err().to_string().contains("open by 0.8 mm"));
}

#[test]
fn only_a_revolve_is_closed_by_its_axis() {
    let mut sketch = Sketch::of(&polygon(&[[0.0, 0.0], [0.0, 10.0], [30.0, 10.0], [30.0, 0.0]])[..3]);
    sketch.add(line([5.0, 0.0], [9.0, 0.0]), Role::Axis);
    assert_takes(&sketch, &[], 300.0, 4);
    assert!(sketch.regions_for(&[], false).is_err());
}

#[test]
fn free_form_curves_are_cut_where_they_cross() {
    let ellipse = Curve::Ellipse { centre: Point2::new(40.0, 10.0), major: Vector2::new(9.0, 0.0), minor: 4.0 };
    let regions = plate_and(&[vec![ellipse]]).regions_for(&[], false).unwrap();
    assert!((area(&regions) - 800.0 - PI * 18.0).abs() < 0.02);
    let wave = spline(&[[-10.0, 10.0], [10.0, 15.0], [30.0, 5.0], [50.0, 10.0]], false);
    let sketch = plate_and(&[vec![wave]]);
    let lower = sketch.regions_for(&[name_at(&sketch, [20.0, 1.0])], false).unwrap();
    assert!((area(&lower) - 400.0).abs() < 0.02);
}

#[test]
fn a_named_region_follows_edits_and_takes_both_pieces_when_it_is_cut() {
    let mut sketch = plate_and(&[circle([40.0, 10.0], 5.0)]);
    let [lug, plate] = [[43.0, 10.0], [5.0, 5.0]].map(|at| [name_at(&sketch, at)]);
    sketch.elements[4].curve = circle([40.0, 8.0], 7.0).remove(0);
    assert_takes(&sketch, &lug, PI * 24.5, 2);
    sketch.add(line([-9.0, 9.0], [60.0, 9.0]), Role::Profile);
    sketch.add(circle([10.0, 4.0], 1.0).remove(0), Role::Profile);
    assert_takes(&sketch, &lug, PI * 24.5, 2);
    assert_takes(&sketch, &plate, 800.0 - PI * 25.5, 7);
    sketch.remove("Circle5");
    assert!(sketch.regions_for(&lug, false).unwrap_err().to_string().contains("between Circle5, Line2 is gone"));
}

/// Whole numbers make curves touch, overlap and end on each other all the time.
#[test]
fn cells_of_random_shapes_are_wholly_in_or_out_of_each_and_add_up() {
    for seed in 0..150 {
        let mut random = Random::seeded(seed);
        let mut shape = |is_round| {
            let [x, y, a, b] = [8, 8, 4, 4].map(|count| 1.0 + random.below(count) as f64);
            if is_round { circle([x, y], a) } else { rectangle([x, y], [x + a, y + b]) }
        };
        let shapes = [true, false, true, false, seed % 2 == 0].map(&mut shape);
        let sketch = Sketch::of(&shapes.concat());
        let arrangement = sketch.divided(|_| false).unwrap().arrangement;
        for own in &shapes {
            let taken = Vec::from_iter((0..arrangement.cells.len()).map(|it| is_inside(own, arrangement.point_in(it))));
            let wanted =
                own[0].radius().map_or_else(|| own[0].length() * own[1].length(), |radius| PI * radius * radius);
            assert!((area(&arrangement.merged(&taken)) - wanted).abs() < 1e-6, "seed {seed}");
        }
    }
}

fn constrained_plate() -> Sketch {
    let mut sketch = plate_and(&[]);
    let name = |side: usize| format!("Line{}", side % 4 + 1);
    for side in 0..4 {
        sketch.constraints.push(Constraint::Coincident(Spot::End(name(side)), Spot::Start(name(side + 1))));
        sketch.constraints.push([Constraint::Horizontal, Constraint::Vertical][side % 2](name(side)));
    }
    sketch.dimension(Measure::Length("Line1".into())).unwrap();
    sketch
}

fn scratch(sketch: &mut Sketch, name: &str, at: [f64; 2]) {
    let index = sketch.elements.iter().position(|element| element.name == name).unwrap();
    let t = sketch.elements[index].curve.nearest(at.into());
    let mut kept = sketch.stretches().unwrap().swap_remove(index);
    kept.retain(|[from, to]| ![t, t + 1.0].iter().any(|t| (from..to).contains(&t)));
    sketch.trim(name, &kept);
}

#[test]
fn a_trimmed_notch_is_a_clean_loop_that_still_follows_its_dimensions() {
    let mut sketch = constrained_plate();
    let round = sketch.add(circle([40.0, 10.0], 5.0).remove(0), Role::Profile);
    sketch.constrain(Constraint::On(Spot::Centre(round.clone()), "Line2".into())).unwrap();
    sketch.dimension(Measure::Radius(round.clone())).unwrap();
    scratch(&mut sketch, &round, [45.0, 10.0]);
    scratch(&mut sketch, "Line2", [40.0, 10.0]);
    sketch.dimension(Measure::Length("Line4".into())).unwrap();
    sketch.dimensions.iter_mut().zip([50.0, 6.0]).for_each(|(dimension, size)| dimension.value = size.into());
    sketch.solve().unwrap();
    assert!((area(&sketch.regions().unwrap()) - 1000.0 + PI * 18.0).abs() < 1e-6);
}

#[test]
fn a_plate_with_rounded_corners_keeps_its_width() {
    let mut sketch = constrained_plate();
    for side in 0..4 {
        let corner = [Spot::End(format!("Line{}", side + 1)), Spot::Start(format!("Line{}", (side + 1) % 4 + 1))];
        let arc = sketch.round_corner(corner, 3.0).unwrap();
        sketch.dimension(Measure::Radius(arc)).unwrap();
    }
    sketch.dimension(Measure::Offset(Spot::Start("Line3".into()), "Line1".into())).unwrap();
    sketch.dimensions[0].value = 60.0.into();
    sketch.solve().unwrap();
    assert!((area(&sketch.regions().unwrap()) - 1200.0 + 9.0 * (4.0 - PI)).abs() < 1e-6);
    assert_eq!(sketch.freedom().degrees, 2);
}

#[test]
fn a_shaft_offers_its_radii_and_not_its_steps() {
    let mut sketch =
        Sketch::of(&polygon(&[[0.0, 0.0], [0.0, 9.0], [30.0, 9.0], [30.0, 5.0], [70.0, 5.0], [70.0, 0.0]])[..5]);
    sketch.add(line([0.0, 0.0], [80.0, 0.0]), Role::Axis);
    let sizes = Vec::from_iter(sketch.free_sizes().iter().take(2).map(|measure| sketch.measured(measure)));
    assert_eq!(sizes, [Some(9.0), Some(5.0)]);
}
