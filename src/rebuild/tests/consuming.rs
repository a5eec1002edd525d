//! Blends and shells that OpenCASCADE's own operations give up on, and those that nothing can build.

use super::*;

const UPRIGHTS: [[f64; 3]; 4] = [[0.0, 0.0, 2.0], [40.0, 0.0, 2.0], [40.0, 30.0, 2.0], [0.0, 30.0, 2.0]];
const FRONT: [[f64; 3]; 1] = [[10.0, 0.0, 10.0]];
const FRONT_PAIR: [[f64; 3]; 2] = [[10.0, 0.0, 10.0], [10.0, 0.0, 0.0]];

fn round_face(part: &mut Part, kind: BlendKind, size: f64, at: &[[f64; 3]]) {
    let faces = at.iter().map(|at| part.face(*at)).collect();
    part.add("All", Operation::Blend(Blend { faces, ..Blend::new(kind, Vec::new(), size) }));
}

fn hollow(part: &mut Part, thickness: f64) -> &mut Part {
    let open_faces = vec![part.face([20.0, 15.0, 10.0])];
    part.add("Walls", Operation::Shell(Shell { open_faces, inner: thickness.into(), outer: 0.0.into() }))
}

fn cavity(thickness: f64) -> f64 {
    (40.0 - 2.0 * thickness) * (30.0 - 2.0 * thickness) * (10.0 - thickness)
}

/// The centroid of a fillet's [`sliver`] is this far from each of the corner's sides.
fn sliver_offset(radius: f64) -> f64 {
    radius * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI)
}

#[track_caller]
fn assert_exact(part: &mut Part, volume: f64, faces: usize) {
    part.assert_volume(volume);
    assert_eq!((part.solid().faces().len(), part.build().warnings()), (faces, Vec::new()));
}

#[test]
fn half_round_ends_keep_the_names_of_smaller_fillets() {
    let mut part = Part::block();
    let inset = |radius: f64| radius * (1.0 - 0.5f64.sqrt());
    let name = part.fillet("Ends", 14.0, &UPRIGHTS).face([inset(14.0), inset(14.0), 5.0]).name.basic;
    assert_exact(part.set("Ends.radius", 15.0), BLOCK - 40.0 * sliver(15.0), 6);
    assert!(part.face([inset(15.0), inset(15.0), 5.0]).name.basics().any(|basic| *basic == name));
}

#[test]
fn a_blend_may_take_the_whole_of_a_face() {
    assert_exact(Part::block().fillet("Round", 10.0, &FRONT), BLOCK - 40.0 * sliver(10.0), 6);
    assert_exact(Part::block().blend("Knife", BlendKind::Chamfer, 5.0, &FRONT_PAIR), BLOCK - 1000.0, 7);
    let mut slot = Part::block();
    slot.sketch_on("S", TOP, rectangle([18.0, -1.0], [22.0, 31.0])).cut("Slot", "S", 5.0);
    slot.fillet("U", 2.0, &[[18.0, 15.0, 5.0], [22.0, 15.0, 5.0]]);
    assert_exact(&mut slot, BLOCK - 600.0 + 60.0 * sliver(2.0), 10);
    let mut rod = Part::default();
    rod.sketch("S", BasePlane::Xy, circle([0.0, 0.0], 5.0)).extrude("Rod", "S", 5.0);
    assert_exact(rod.fillet("Dome", 5.0, &[[0.0, 5.0, 5.0]]), 250.0 * PI / 3.0, 2);
}

#[test]
fn fillets_that_consume_faces_meet_in_mitres_and_balls() {
    let mut part = Part::block();
    round_face(&mut part, BlendKind::Fillet, 5.0, &[TOP, [1.0, 1.0, 0.0]]);
    let mitre = 125.0 * (5.0 / 3.0 - PI / 2.0);
    assert_exact(&mut part, BLOCK - 280.0 * sliver(5.0) + 8.0 * mitre, 6);

    let mut part = Part::block();
    round_face(&mut part, BlendKind::Fillet, 5.0, &[TOP, [1.0, 1.0, 0.0], [0.0, 9.0, 5.0], [40.0, 9.0, 5.0]]);
    assert_exact(&mut part, 6000.0 + 50.0 * 25.0 * PI + 500.0 * PI / 3.0, 10);
}

#[test]
fn a_bullnose_follows_the_rounded_corners_of_a_plate() {
    let mut part = Part::block();
    part.fillet("Corners", 8.0, &UPRIGHTS).fillet("Nose", 5.0, &FRONT_PAIR);
    let path = 76.0 + 2.0 * PI * (8.0 - sliver_offset(5.0));
    part.assert_volume(BLOCK - 40.0 * sliver(8.0) - 2.0 * path * sliver(5.0));
}

#[test]
fn a_chamfer_passes_a_corner_that_is_tighter_than_itself() {
    let mut part = Part::block();
    part.fillet("Corners", 2.0, &UPRIGHTS).blend("Bevel", BlendKind::Chamfer, 3.0, &FRONT);
    // At an inset s, the section is (40 - 2s) by (30 - 2s), with corners of radius 2 - s.
    let slope = 3600.0 - 630.0 + 36.0 - 4.0 * sliver(1.0) * 8.0 / 3.0;
    part.assert_volume(7.0 * (1200.0 - 4.0 * sliver(2.0)) + slope);
}

#[test]
fn a_refusal_gives_the_place_and_the_largest_size() {
    let mut part = Part::block();
    part.fillet("Nose", 6.0, &FRONT_PAIR).assert_fails("Nose", "the largest that works is 5.");
    let misfit = part.build().step("Nose").unwrap().failure().unwrap().misfit.clone().unwrap();
    assert_eq!(misfit.largest, Some(("radius".into(), 5.0)));
    assert_near(misfit.place.y + 1.0, 1.0);
    hollow(&mut Part::block(), 12.0).assert_fails("Walls", "the largest that works is 9.99.");
}

#[test]
fn a_chamfer_has_two_lengths_or_an_angle_on_either_side() {
    let mut part = Part::block();
    part.blend("Bevel", BlendKind::Chamfer, 4.0, &FRONT).choose("Bevel", &[("legs", "two lengths")]);
    part.assert_volume(BLOCK - 160.0);
    part.assert_spans("Bevel", [0.0, 0.0, 8.0], [40.0, 4.0, 10.0]);
    part.choose("Bevel", &[("sides", "flipped")]).assert_spans("Bevel", [0.0, 0.0, 6.0], [40.0, 2.0, 10.0]);
    part.set("Bevel.length", 10.0).assert_spans("Bevel", [0.0, 0.0, 0.0], [40.0, 2.0, 10.0]);
    part.choose("Bevel", &[("legs", "length and angle")]).set("Bevel.angle", 60.0);
    for length in [10.0, 4.0] {
        part.set("Bevel.length", length).assert_spans(
            "Bevel",
            [0.0, 0.0, 10.0 - length],
            [40.0, length * 3f64.sqrt(), 10.0],
        );
    }
    part.set("Bevel.angle", 0.0).assert_fails("Bevel", "its angle is 0");
}

#[test]
fn a_picked_face_gains_edges_and_may_be_cut_in_two() {
    let mut part = Part::block();
    round_face(&mut part, BlendKind::Chamfer, 1.0, &[TOP]);
    part.assert_volume(BLOCK - 70.0 + 4.0 / 3.0);
    part.before("All", |part| {
        _ = part.sketch_on("S", TOP, rectangle([18.0, -1.0], [22.0, 31.0])).cut("Slot", "S", 5.0)
    });
    part.assert_volume(BLOCK - 600.0 - 96.0 + 8.0 / 3.0);
}

#[test]
fn an_edge_that_is_cut_in_three_stays_rounded_and_can_be_joined_again() {
    let mut part = Part::block();
    part.fillet("Round", 1.0, &FRONT).solid();
    let notches = [8.0, 28.0].map(|x| rectangle([x, -1.0], [x + 4.0, 5.0])).concat();
    part.before("Round", |part| _ = part.sketch_on("S", TOP, notches).cut("Notches", "S", 3.0));
    part.assert_volume(BLOCK - 120.0 - 32.0 * sliver(1.0));
    part.remove("Notches").assert_volume(BLOCK - 40.0 * sliver(1.0));
}

#[test]
fn walls_swallow_fillets_and_keep_their_names() {
    let mut part = Part::block();
    let name = hollow(part.fillet("Corners", 2.0, &UPRIGHTS), 1.0).name_at([20.0, 1.0, 5.0]);
    for thickness in [2.0, 3.0] {
        part.set("Walls.thickness", thickness).assert_volume(BLOCK - 40.0 * sliver(2.0) - cavity(thickness));
        assert_eq!(part.name_at([20.0, thickness, 5.0]), name);
    }
}

#[test]
fn walls_swallow_a_small_fillet_and_follow_a_large_one() {
    let mut part = Part::block();
    let whole = part.fillet("Corners", 5.0, &UPRIGHTS).fillet("Foot", 1.0, &[[10.0, 0.0, 0.0]]).volume();
    hollow(&mut part, 2.0).assert_volume(whole - cavity(2.0) + 32.0 * sliver(3.0));
}

#[test]
fn walls_swallow_chamfers_ribs_and_pins() {
    let details: [fn(&mut Part); 4] = [
        |part| _ = part.blend("Bevel", BlendKind::Chamfer, 1.0, &UPRIGHTS),
        |part| round_face(part, BlendKind::Chamfer, 0.5, &[[1.0, 1.0, 0.0]]),
        |part| _ = part.sketch("S", BasePlane::Xy, rectangle([19.0, -5.0], [21.0, 0.0])).extrude("Rib", "S", 10.0),
        |part| _ = part.sketch_in("S", level(-4.0), circle([20.0, 15.0], 1.5)).extrude("Pin", "S", 4.0),
    ];
    for detail in details {
        let mut part = Part::block();
        detail(&mut part);
        let whole = part.volume();
        hollow(&mut part, 2.0).assert_volume(whole - cavity(2.0));
    }
}

#[test]
fn walls_follow_what_is_left_of_corners_and_a_foot_of_any_two_sizes() {
    let (rounded, mitre) = (cavity(2.0) - 32.0 * sliver(3.0), 5.0 / 3.0 - PI / 2.0);
    let round_the_foot = 100.0 + 2.0 * PI * (3.0 - sliver_offset(1.0));
    // The chamfer's wall has shorter legs. At an inset s along them, the corners have a radius of 2 - s.
    let leg = 8f64.sqrt();
    let bevelled =
        cavity(2.0) - 62.0 * 8.0 + 4.0 * leg * 8.0 / 3.0 - 4.0 * sliver(1.0) * (32.0 - 4.0 * leg + 8.0 / 3.0);
    for (corner, kind, foot, hollowed) in [
        (2.0, BlendKind::Fillet, 3.0, cavity(2.0) - 124.0 * sliver(1.0) + 4.0 * mitre),
        (5.0, BlendKind::Fillet, 2.0, rounded),
        (5.0, BlendKind::Fillet, 3.0, rounded - round_the_foot * sliver(1.0)),
        (4.0, BlendKind::Chamfer, 4.0, bevelled),
    ] {
        let mut part = Part::block();
        let whole = part.fillet("Corners", corner, &UPRIGHTS).blend("Foot", kind, foot, &[[10.0, 0.0, 0.0]]).volume();
        hollow(&mut part, 2.0).assert_volume(whole - hollowed);
    }
}

#[test]
fn a_drafted_corner_may_run_out_inside() {
    let (mut part, slope) = (Part::block(), 10f64.to_radians());
    let faces = vec![part.fillet("Corners", 3.0, &UPRIGHTS).face([20.0, 0.0, 5.0])];
    let (origin, pull) = (Point3::new(0.0, 0.0, 10.0).into(), (-Vector3::z()).into());
    let whole = part.add("Draft", Operation::Draft(Draft { faces, origin, pull, angle: 10.0.into() })).volume();
    // The integral of the section's area over its inset.
    let swept = |s: f64| 1200.0 * s - 70.0 * s * s + 4.0 * (s.powi(3) + sliver(1.0) * (3.0 - s).max(0.0).powi(3)) / 3.0;
    let top = 2.0 / slope.cos();
    hollow(&mut part, 2.0).assert_volume(whole - (swept(top + 8.0 * slope.tan()) - swept(top)) / slope.tan());
}

#[test]
fn walls_that_are_too_near_each_other_merge() {
    let mut part = Part::block();
    let whole = part.hole("Screw", [4.0, 15.0, 10.0], 1.5, through_all(), HoleHead::Plain).volume();
    let boss = 12.25 * (PI - (2.0f64 / 3.5).acos()) + 2.0 * 8.25f64.sqrt();
    hollow(&mut part, 2.0).assert_volume(whole - cavity(2.0) + 8.0 * boss);

    let mut part = Part::block();
    let waist = [rectangle([8.0, -1.0], [12.0, 14.0]), rectangle([8.0, 17.0], [12.0, 31.0])].concat();
    let whole = part.sketch_on("S", TOP, waist).cut("Waist", "S", 10.0).volume();
    hollow(&mut part, 2.0).assert_volume(whole - (4.0 + 24.0) * 26.0 * 8.0);
}

#[test]
fn a_fillet_that_is_wider_than_a_low_step_rolls_on_its_edge() {
    // An arc of radius 5 rises 2 in 4, and turns through the angle whose sine is 0.8.
    let section = 4.0 - 12.5 * (0.8f64.asin() - 0.8);
    for (edge, gain) in [(10.0, section), (12.0, -section)] {
        let mut part = Part::block();
        part.sketch_on("S", TOP, rectangle([0.0, 0.0], [20.0, 30.0])).extrude("Step", "S", 2.0);
        part.fillet("Ramp", 5.0, &[[20.0, 15.0, edge]]).assert_volume(BLOCK + 1200.0 + 30.0 * gain);
        assert!(part.build().warnings()[0].to_string().contains("it ends at that face's far edge"));
    }
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([20.0, 15.0], 5.0)).extrude("Boss", "S", 2.0);
    part.fillet("Ramp", 5.0, &[[20.0, 20.0, 10.0]]).assert_spans("Ramp", [11.0, 6.0, 10.0], [29.0, 24.0, 12.0]);
}
