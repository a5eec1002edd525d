use super::*;
use crate::rebuild::Status;
use std::rc::Rc;

fn extrude_of<'a>(part: &'a mut Part, name: &str) -> &'a mut Extrude {
    let Operation::Extrude(extrude) = &mut part.feature(name).operation else { panic!("not an extrude") };
    extrude
}

#[test]
fn a_blocks_faces_are_named_after_its_curves_and_caps() {
    let mut part = Part::block();
    part.assert_volume(BLOCK);
    assert_eq!(part.name_at([20.0, 15.0, 0.0]), "Block,0,-1,0,0,0,ExtrudeFeature");
    assert_eq!(part.name_at(TOP), "Block,0,-2,0,0,0,ExtrudeFeature");
    assert_eq!(part.name_at([40.0, 15.0, 5.0]), "Block,Outline,Line2,0,0,0,ExtrudeFeature");
}

#[test]
fn each_base_plane_extrudes_along_its_own_normal() {
    for (plane, high) in
        [(BasePlane::Xy, [1.0, 2.0, 3.0]), (BasePlane::Yz, [3.0, 1.0, 2.0]), (BasePlane::Zx, [2.0, 3.0, 1.0])]
    {
        let mut part = Part::default();
        part.sketch("S", plane, rectangle([0.0, 0.0], [1.0, 2.0])).extrude("E", "S", 3.0);
        part.assert_spans("E", [0.0; 3], high);
    }
}

#[test]
fn a_sketch_on_an_offset_plane_follows_the_face_and_the_distance() {
    let mut part = Part::block();
    let from = PlaneRef::Face(part.face(TOP).into());
    part.add("Datum", Operation::Plane(Plane::Offset { from, distance: (-2.0).into() }));
    part.placed("S", PlaneRef::Datum("Datum".into()), level(0.0), circle([20.0, 15.0], 2.0)).cut("Void", "S", 3.0);
    part.assert_spans("Void", [18.0, 13.0, 5.0], [22.0, 17.0, 8.0]);
    part.set("Block.depth", 20.0).set("Datum.distance", -4.0);
    part.assert_spans("Void", [18.0, 13.0, 13.0], [22.0, 17.0, 16.0]);
    part.assert_volume(2.0 * BLOCK - PI * 4.0 * 3.0);
}

#[test]
fn an_island_in_a_hole_is_material() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, [8.0, 5.0, 2.0].map(|radius| circle([20.0, 15.0], radius)).concat())
        .cut("Rings", "S", 4.0);
    part.assert_volume(BLOCK - PI * (64.0 - 25.0 + 4.0) * 4.0);
    assert_eq!(part.face([26.0, 15.0, 6.0]).name.to_string(), "Rings,0,-2,0,0,0,ExtrudeFeature:1,2:0;0");
    assert_eq!(part.face([20.0, 15.0, 6.0]).name.to_string(), "Rings,0,-2,0,0,0,ExtrudeFeature:2,2:0;0");
}

#[test]
fn the_second_side_ends_in_the_start_cap_whichever_way_the_first_runs() {
    let mut part = Part::block();
    part.set("Block.depth2", 5.0).assert_spans("Block", [0.0, 0.0, -5.0], [40.0, 30.0, 10.0]);
    extrude_of(&mut part, "Block").reversed = true;
    assert_eq!(part.name_at([1.0, 1.0, 5.0]), "Block,0,-1,0,0,0,ExtrudeFeature");
    assert_eq!(part.name_at([1.0, 1.0, -10.0]), "Block,0,-2,0,0,0,ExtrudeFeature");
}

#[test]
fn through_all_goes_as_far_as_the_part() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([20.0, 15.0], 2.0)).prism("Bore", "S", Effect::Cut, through_all());
    part.set("Block.depth", 500.0).assert_volume((1200.0 - PI * 4.0) * 500.0);
    part.sketch("T", BasePlane::Xy, rectangle([40.0, 0.0], [45.0, 5.0])).prism("Rib", "T", Effect::Add, through_all());
    part.assert_volume((1225.0 - PI * 4.0) * 500.0);
    extrude_of(&mut part, "Bore").reversed = false;
    part.assert_fails("Bore", "no material lies that way");
}

#[test]
fn ellipses_conics_and_splines_enclose_their_areas() {
    let volume = |curves| Part::default().sketch("S", BasePlane::Xy, curves).extrude("E", "S", 2.0).volume();
    assert_near(
        volume(vec![Curve::Ellipse { centre: [1.0, 2.0].into(), major: [3.0, 4.0].into(), minor: 2.0 }]),
        PI * 20.0,
    );
    let parabola =
        Curve::Conic { start: [-3.0, 0.0].into(), apex: [0.0, 8.0].into(), end: [3.0, 0.0].into(), weight: 1.0 };
    assert_near(volume(vec![parabola, line([-3.0, 0.0], [3.0, 0.0])]), 2.0 * (2.0 / 3.0 * 6.0 * 4.0));
    // Half a turn about its middle leaves this wave as it is, so it adds as much as it takes.
    let wave = spline(&[[0.0, 10.0], [5.0, 12.0], [10.0, 10.0], [15.0, 8.0], [20.0, 10.0]], false);
    let sides = polygon(&[[0.0, 10.0], [0.0, 0.0], [20.0, 0.0], [20.0, 10.0]]);
    assert_near(volume([&sides[..3], &[wave]].concat()), 400.0);
}

#[test]
fn flush_faces_merge_under_the_older_name() {
    let mut part = Part::block();
    part.sketch("S", BasePlane::Xy, rectangle([30.0, 10.0], [60.0, 20.0])).extrude("Arm", "S", 10.0);
    let merged = "Block,0,-2,0,0,0,ExtrudeFeature:0,0:1;Arm,0,-2,0,0,0,ExtrudeFeature";
    assert_eq!(part.face([50.0, 15.0, 10.0]).name.to_string(), merged);
}

#[test]
fn a_cut_that_cannot_work_says_why_and_leaves_the_part() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([100.0, 15.0], 2.0)).cut("Cut", "S", 4.0).assert_fails("Cut", "misses the solid");
    assert_near(part.build().solid().unwrap().brep().volume().unwrap(), BLOCK);
    part.reshape("S", circle([20.0, 15.0], 50.0)).set("Cut.depth", 10.0).assert_fails("Cut", "the whole part");
    part.set("Cut.depth", 0.0).assert_fails("Cut", "depth is 0");
    part.set("Cut.depth", f64::NAN).assert_fails("Cut", "depth is NaN");
    Part::default()
        .sketch("S", BasePlane::Xy, circle([0.0; 2], 1.0))
        .cut("Cut", "S", 1.0)
        .assert_fails("Cut", "no solid yet");
}

#[test]
fn idle_features_build_with_a_warning() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([20.0, 15.0], 2.0)).cut("Cut", "S", 4.0).cut("Again", "S", 3.0);
    part.sketch("T", BasePlane::Xy, circle([5.0, 5.0], 2.0)).extrude("Buried", "T", 3.0);
    part.assert_volume(BLOCK - PI * 16.0);
    let warnings: Vec<String> = part.build().warnings().iter().map(ToString::to_string).collect();
    assert!(
        warnings[0].starts_with("Again: the cut misses") && warnings[1].starts_with("Buried: it lies wholly inside")
    );
}

#[test]
fn what_stands_on_a_suppressed_feature_fails_and_the_rest_builds() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([20.0, 15.0], 5.0)).extrude("Boss", "S", 5.0);
    part.sketch_on("T", [20.0, 15.0, 15.0], circle([20.0, 15.0], 1.0)).cut("Bore", "T", 2.0);
    part.fillet("Round", 1.0, &[[20.0, 0.0, 10.0]]).feature("Boss").suppressed = true;
    part.assert_fails("T", "`Boss,0,-2,0,0,0,ExtrudeFeature:0,0:0;0` is not in the solid");
    part.assert_fails("Bore", "it needs T, which failed");
    assert_eq!(part.build().step("Round").unwrap().status, Status::Ok);
}

#[test]
fn an_edit_rebuilds_only_what_it_reaches_and_undoing_it_nothing() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([20.0, 15.0], 5.0)).extrude("Boss", "S", 5.0).fillet(
        "Round",
        1.0,
        &[[20.0, 0.0, 10.0]],
    );
    let solids = |part: &mut Part| {
        let build = part.build();
        ["Block", "Boss", "Round"].map(|name| build.step(name).unwrap().solid().cloned().unwrap())
    };
    let first = solids(&mut part);
    let kept = |part: &mut Part| solids(part).iter().zip(&first).map(|(a, b)| Rc::ptr_eq(a, b)).collect::<Vec<_>>();
    assert_eq!(kept(part.set("Round.radius", 2.0)), [true, true, false]);
    assert_eq!(kept(part.set("Boss.depth", 6.0)), [true, false, false]);
    assert_eq!(kept(part.set("Boss.depth", 5.0).set("Round.radius", 1.0)), [true; 3]);
    part.before("Boss", |part| _ = part.sketch("Unused", BasePlane::Yz, circle([0.0; 2], 1.0)));
    assert_eq!(kept(&mut part), [true; 3]);
}

#[test]
fn a_hole_may_touch_its_outline() {
    for (outline, area) in [(circle([0.0, 10.0], 20.0), PI * 400.0), (rectangle([-30.0, -10.0], [30.0, 20.0]), 1800.0)]
    {
        let mut part = Part::default();
        part.sketch("Crescent", BasePlane::Xy, [outline, circle([0.0, 0.0], 10.0)].concat());
        part.extrude("Pad", "Crescent", 5.0).assert_volume(5.0 * (area - PI * 100.0));
    }
}
