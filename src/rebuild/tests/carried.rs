//! Fillets and chamfers that patterns and mirrors carry.

use super::plan::{Sampler, seeds};
use super::*;

/// A boss 2 in radius and 4 high.
const BOSS: f64 = 16.0 * PI;

/// What a chamfer takes from a boss's rim, or with a negative radius from a hole's: Pappus's theorem.
fn bevel(radius: f64, leg: f64) -> f64 {
    PI * leg * leg * (radius - leg / 3.0).abs()
}

/// What a fillet adds round a boss's foot.
fn collar(radius: f64, size: f64) -> f64 {
    2.0 * PI * (radius + size * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI)) * sliver(size)
}

fn bossed() -> Part {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([6.0, 6.0], 2.0)).extrude("Boss", "S", 4.0);
    part.fillet("Foot", 1.0, &[[8.0, 6.0, 10.0]]).blend("Rim", BlendKind::Chamfer, 0.5, &[[8.0, 6.0, 14.0]]);
    part
}

#[test]
fn copies_get_the_blends_that_are_listed_and_follow_their_sizes() {
    let mut part = bossed();
    part.pattern("P", &["Boss", "Foot", "Rim"], grid((3, 10.0), (1, 0.0)));
    part.assert_volume(BLOCK + 3.0 * (BOSS + collar(2.0, 1.0) - bevel(2.0, 0.5)));
    assert_eq!(part.build().warnings(), []);
    let rim = part.name_at([7.75, 6.0, 13.75]);
    part.set("Foot.radius", 1.5).set("P.rows", 2.0).set("P.row_spacing", 12.0);
    part.assert_volume(BLOCK + 6.0 * (BOSS + collar(2.0, 1.5) - bevel(2.0, 0.5)));
    assert_eq!(part.name_at([27.75, 18.0, 13.75]), format!("P,2,1,{{{rim}:0,0:0;0}},PatternFeature"));
    let mut bare = bossed();
    bare.pattern("P", &["Boss"], grid((3, 10.0), (1, 0.0)));
    bare.assert_volume(BLOCK + 3.0 * BOSS + collar(2.0, 1.0) - bevel(2.0, 0.5));
}

#[test]
fn a_mirror_of_a_pattern_carries_that_patterns_blends() {
    let mut part = bossed();
    part.pattern("P", &["Boss", "Foot"], grid((1, 0.0), (2, 12.0)));
    part.add("Middle", Operation::Plane(Plane::Offset { from: PlaneRef::Base(BasePlane::Yz), distance: 20.0.into() }));
    part.mirror("M", &["P"], PlaneRef::Datum("Middle".into()));
    part.assert_volume(BLOCK + 4.0 * (BOSS + collar(2.0, 1.0)) - bevel(2.0, 0.5));
}

#[test]
fn a_blend_of_a_blend_is_carried_and_its_other_edges_are_left() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, rectangle([4.0, 4.0], [10.0, 10.0])).cut("Pocket", "S", 3.0);
    let corners = [[4.0, 4.0, 8.0], [10.0, 4.0, 8.0], [10.0, 10.0, 8.0], [4.0, 10.0, 8.0], [40.0, 30.0, 5.0]];
    part.fillet("Corners", 2.0, &corners);
    let out = 2f64.sqrt();
    part.blend("Rim", BlendKind::Chamfer, 0.5, &[[8.0 + out, 8.0 + out, 10.0]]);
    let earlier = part.history.features.clone();
    part.pattern("P", &["Pocket"], grid((2, 12.0), (1, 0.0)));
    part.feature("P").operation.carry_blends(&earlier);
    let pocket = 3.0 * (36.0 - 4.0 * sliver(2.0)) + bevel(-2.0, 0.5) + 8.0 * 0.125;
    part.assert_volume(BLOCK - 10.0 * sliver(2.0) - 2.0 * pocket);
}

#[test]
fn a_copy_is_blended_where_it_meets_the_part_and_a_miss_is_warned_of() {
    let mut part = Part::block();
    part.hole("H", [5.0, 5.0, 10.0], 2.0, through_all(), HoleHead::Plain);
    part.blend("Rim", BlendKind::Chamfer, 0.5, &[[7.0, 5.0, 10.0]]);
    part.pattern("P", &["H", "Rim"], grid((5, 10.0), (1, 0.0)));
    part.assert_volume(BLOCK - 4.0 * (40.0 * PI + bevel(-2.0, 0.5)));
    assert!(part.build().warnings()[0].to_string().contains("Rim is not made on 1 of its copies"));
    part.remove("P").add("Half", Operation::Plane(Plane::Fixed(level(5.0))));
    part.sketch_on("S", TOP, circle([20.0, 15.0], 2.0)).extrude("Boss", "S", 4.0).fillet(
        "Foot",
        1.0,
        &[[22.0, 15.0, 10.0]],
    );
    part.mirror("M", &["Boss", "Foot"], PlaneRef::Datum("Half".into()));
    part.assert_volume(BLOCK - 40.0 * PI - bevel(-2.0, 0.5) + 2.0 * (BOSS + collar(2.0, 1.0)));
}

#[test]
fn copies_that_have_no_room_for_a_blend_are_made_without_it_and_say_so() {
    let mut part = Part::block();
    part.sketch_on("Spot", TOP, circle([31.0, 15.0], 1.0)).extrude("Pin", "Spot", 1.0);
    part.sketch_on("S", TOP, rectangle([4.0, -1.0], [10.0, 31.0])).cut("Groove", "S", 8.0);
    part.blend("Rim", BlendKind::Chamfer, 5.0, &[[10.0, 15.0, 10.0]]);
    part.pattern("P", &["Groove", "Rim"], grid((2, 18.0), (1, 0.0))).assert_volume(BLOCK + PI - 2880.0 - 375.0);
    assert!(part.build().warnings()[0].to_string().contains("its copies lack Rim"));
}

#[test]
fn a_chamfer_of_a_whole_face_keeps_each_leg_on_its_own_side() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([6.0, 6.0], 2.0)).extrude("Boss", "S", 4.0);
    let (faces, legs) = (vec![part.face([6.0, 6.0, 14.0])], Legs::Unequal(2.0.into()));
    part.add("Rim", Operation::Blend(Blend { faces, legs, ..Blend::new(BlendKind::Chamfer, Vec::new(), 0.5) }));
    part.pattern("P", &["Boss", "Rim"], grid((3, 10.0), (1, 0.0)));
    part.assert_volume(BLOCK + 3.0 * (BOSS - PI * (2.0 - 0.5 / 3.0)));
    part.feature("Rim").operation.choose("sides", "flipped", Dialect::Checked, None).unwrap();
    part.set("Rim.length2", 1.5).assert_volume(BLOCK + 3.0 * (BOSS - PI * 0.75 * 1.5));
}

#[test]
fn random_edits_keep_every_copy_blended_and_a_pick_on_its_copy() {
    for seed in seeds("0..2") {
        let (mut sampler, mut part) = (Sampler::new(seed), bossed());
        part.pattern("P", &["Boss", "Foot", "Rim"], grid((2, 10.0), (1, 10.0)));
        let faces = vec![part.face([17.75, 6.0, 13.75])];
        part.add("Probe", Operation::Offset(Offset { faces, distance: 0.0.into() }));
        for _ in 0..4 {
            let [columns, rows, spacing] = [(2, 3), (1, 2), (8, 14)].map(|(low, high)| sampler.between(low, high));
            let [foot, rim, depth] = [15, 15, 100].map(|most| sampler.between(4, most) / 10.0);
            let names = ["P.columns", "P.rows", "P.column_spacing", "Foot.radius", "Rim.length", "Block.depth"];
            for (name, value) in names.into_iter().zip([columns, rows, spacing, foot, rim, depth]) {
                part.history.set(name, &value.to_string()).unwrap();
            }
            let build = part.build();
            let (solid, probe) = (build.solid().unwrap(), build.step("Probe").unwrap());
            let each = BOSS + collar(2.0, foot) - bevel(2.0, rim);
            assert_near(solid.brep().mass().unwrap().volume, 1200.0 * depth + columns * rows * each);
            let Operation::Offset(Offset { faces, .. }) = &*probe.settled else { panic!("the probe is an offset") };
            let picked = solid.faces().iter().position(|name| *name == faces[0].name).expect("the pick is found");
            let on_it = Point3::new(8.0 + spacing - rim / 2.0, 6.0, depth + 4.0 - rim / 2.0);
            assert!(solid.brep().distance_to_face(picked, on_it).unwrap() < 1e-6, "seed {seed}");
        }
    }
}
