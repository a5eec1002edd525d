//! Holes at a sketch's points, from edges and on round faces.

use super::plan::{Sampler, seeds};
use super::*;

fn at_sketch(sketch: &str, at_corners: bool) -> HolePlacement {
    HolePlacement::Sketch { sketch: sketch.into(), at_corners, reversed: false }
}

fn spotted(centres: &[[f64; 2]]) -> Part {
    let mut part = Part::block();
    part.sketch_on("Spots", TOP, centres.iter().flat_map(|centre| circle(*centre, 0.5)).collect());
    part.drill("H", at_sketch("Spots", false), 2.0, through_all());
    part
}

/// A tube about Z, 20 high.
fn hub(outer: f64, inner: f64) -> Part {
    let mut part = Part::default();
    part.sketch("Ring", BasePlane::Xy, [circle([0.0; 2], outer), circle([0.0; 2], inner)].concat());
    part.extrude("Hub", "Ring", 20.0);
    part
}

/// What a radial drill takes from one side of a tube, by the midpoint rule.
fn plug(radius: f64, outer: f64, inner: f64) -> f64 {
    let slice = |step: u32| {
        let (sin, cos) = (PI * (f64::from(step) + 0.5) / 200.0).sin_cos();
        let wall = |tube: f64| (tube * tube - (radius * cos).powi(2)).sqrt();
        2.0 * (radius * sin).powi(2) * (wall(outer) - wall(inner)) * PI / 200.0
    };
    (0..200).map(slice).sum()
}

#[test]
fn holes_follow_their_sketch_and_each_keeps_its_name() {
    let mut part = spotted(&[[8.0, 8.0], [30.0, 20.0]]);
    part.assert_volume(BLOCK - 80.0 * PI);
    assert_eq!(part.name_at([32.0, 20.0, 5.0]), "H,0,Side@Circle2,0,0,0,HoleFeature");
    part.fillet("Round", 1.0, &[[32.0, 20.0, 10.0]]).build();
    let sketch = part.drawing("Spots");
    sketch.remove("Circle1");
    sketch.elements[0].curve = circle([6.0, 22.0], 0.5).remove(0);
    [[20.0, 6.0], [34.0, 6.0]].iter().for_each(|at| _ = sketch.add(circle(*at, 0.5).remove(0), Role::Profile));
    part.assert_spans("Round", [3.0, 19.0, 9.0], [9.0, 25.0, 10.0]);
    part.remove("Round").assert_volume(BLOCK - 120.0 * PI);
}

#[test]
fn holes_that_overlap_make_one_opening() {
    let lens = 2.0 * 4.0 * 0.5f64.acos() - 12f64.sqrt();
    spotted(&[[10.0, 10.0], [12.0, 10.0]]).assert_volume(BLOCK - 10.0 * (8.0 * PI - lens));
}

#[test]
fn a_rectangle_gives_a_hole_at_each_corner_and_a_pattern_copies_them_all() {
    let mut part = Part::block();
    part.sketch("Corners", BasePlane::Xy, rectangle([4.0, 4.0], [12.0, 26.0]));
    part.drill("H", at_sketch("Corners", true), 1.0, Extent::blind(4.0)).assert_fails("H", "misses the solid");
    part.choose("H", &[("direction", "reversed")]).assert_volume(BLOCK - 16.0 * PI);
    part.pattern("Row", &["H"], grid((2, 20.0), (1, 0.0))).assert_volume(BLOCK - 32.0 * PI);
    part.choose("H", &[("points", "centres")]).assert_fails("H", "Corners has no point, circle or arc");
}

#[test]
fn a_hole_keeps_its_distances_from_edges_through_random_edits() {
    for seed in seeds("0..4") {
        let (mut sampler, mut part) = (Sampler::new(seed), Part::block());
        let is_far = [0, 1].map(|_| sampler.below(2) == 0);
        let [x, y] = [(0, 40.0), (1, 30.0)].map(|(axis, far)| if is_far[axis] { far } else { 0.0 });
        let placement = part.by_edges(TOP, [([x, 15.0, 10.0], 5.0), ([20.0, y, 10.0], 5.0)]);
        part.drill("H", placement, 1.0, through_all()).build();
        for _ in 0..5 {
            let low = [0, 1].map(|_| sampler.between(-30, 30));
            let (high, depth) = (low.map(|it| it + sampler.between(20, 60)), sampler.between(2, 30));
            let distances = [0, 1].map(|_| sampler.between(2, 18));
            part.reshape("Outline", rectangle(low, high)).set("Block.depth", depth);
            part.set("H.distance", distances[0]).set("H.distance2", distances[1]);
            let [x, y] = [0, 1].map(|at| if is_far[at] { high[at] - distances[at] } else { low[at] + distances[at] });
            part.assert_spans("H", [x - 1.0, y - 1.0, 0.0], [x + 1.0, y + 1.0, depth]);
        }
    }
}

#[test]
fn edges_that_cannot_place_a_hole_are_refused() {
    for (second, saying) in [([40.0, 15.0, 10.0], "are parallel"), ([0.0, 0.0, 5.0], "cannot be measured from")] {
        let mut part = Part::block();
        let placement = part.by_edges(TOP, [([0.0, 15.0, 10.0], 5.0), (second, 5.0)]);
        part.drill("H", placement, 1.0, through_all()).assert_fails("H", saying);
    }
}

#[test]
fn a_set_screws_hole_stays_square_to_its_hub_through_random_edits() {
    let mut part = hub(10.0, 5.0);
    part.hole("H", [0.0, 10.0, 14.0], 2.0, Extent::ending(End::UpToNext, 0.0), HoleHead::Plain);
    part.assert_volume(1500.0 * PI - plug(2.0, 10.0, 5.0));
    for seed in seeds("0..6") {
        let mut sampler = Sampler::new(seed);
        let (outer, height, degrees) = (sampler.between(8, 22), sampler.between(14, 30), 45.0 * sampler.between(0, 7));
        part.reshape("Ring", [circle([0.0; 2], outer), circle([0.0; 2], 5.0)].concat()).set("Hub.depth", height);
        part.set("H.angle", degrees).assert_volume(PI * (outer * outer - 25.0) * height - plug(2.0, outer, 5.0));
        // It is measured from the top, so its angle is clockwise seen from there.
        let (sin, cos) = (-degrees).to_radians().sin_cos();
        assert_eq!(part.name_at([7.0 * cos, 7.0 * sin, height - 4.0]), "H,0,Side,0,0,0,HoleFeature");
    }
    part.set("H.distance", 40.0).assert_fails("H", "its distance is 40");
}

#[test]
fn a_hole_from_inside_a_bore_leaves_no_sliver() {
    let mut part = hub(10.0, 5.0);
    part.hole("H", [0.0, 5.0, 8.0], 2.0, through_all(), HoleHead::Plain);
    part.assert_volume(1500.0 * PI - plug(2.0, 10.0, 5.0));
    part.set("H.radius", 6.0).assert_fails("H", "too wide to start inside its bore");
}

#[test]
fn a_hole_in_a_cone_is_square_to_its_slope() {
    let mut part = Part::turned(BasePlane::Xy, polygon(&[[0.0, 0.0], [30.0, 0.0], [15.0, 20.0], [0.0, 20.0]]));
    part.hole("H", [24.0, 8.0, 0.0], 1.0, Extent::blind(5.0), HoleHead::Plain);
    assert_eq!(part.name_at([24.0 - 4.0, 8.0 - 3.0, 0.0]), "H,0,Bottom,0,0,0,HoleFeature");
}
