use super::*;

fn drilled(extent: Extent, head: HoleHead) -> Part {
    let mut part = Part::block();
    part.hole("H", [20.0, 15.0, 10.0], 2.0, extent, head);
    part
}

fn counterbore() -> HoleHead {
    HoleHead::Counterbore { radius: 4.0.into(), depth: 3.0.into() }
}

fn countersink() -> HoleHead {
    HoleHead::Countersink { radius: 4.0.into(), angle: 90.0.into() }
}

#[track_caller]
fn assert_parts(part: &mut Part, parts: &[(f64, f64, &str)]) {
    for (radius, z, name) in parts {
        assert_eq!(part.name_at([20.0 + radius, 15.0, *z]), format!("H,0,{name},0,0,0,HoleFeature"));
    }
}

#[test]
fn a_drill_point_adds_a_cone_below_the_depth() {
    let mut part = drilled(Extent::blind(6.0), HoleHead::Plain);
    part.assert_volume(BLOCK - PI * 4.0 * 6.0);
    assert_parts(&mut part, &[(2.0, 7.0, "Side"), (1.0, 4.0, "Bottom")]);
    part.set("H.tip_angle", 90.0).assert_volume(BLOCK - PI * 4.0 * (6.0 + 2.0 / 3.0));
    assert_parts(&mut part, &[(1.0, 3.0, "Bottom")]);
}

#[test]
fn a_counterbore_has_a_head_and_a_ledge() {
    let mut part = drilled(Extent::blind(8.0), counterbore());
    part.assert_volume(BLOCK - PI * (16.0 * 3.0 + 4.0 * 5.0));
    assert_parts(&mut part, &[(4.0, 9.0, "Head"), (3.0, 7.0, "Ledge"), (2.0, 5.0, "Side"), (1.0, 2.0, "Bottom")]);
}

#[test]
fn a_countersunk_hole_stays_through_all_as_the_part_thickens() {
    let mut part = drilled(through_all(), countersink());
    assert_parts(&mut part, &[(3.0, 9.0, "Head"), (2.0, 1.0, "Side")]);
    part.set("Block.depth", 30.0).assert_volume(3.0 * BLOCK - frustum(2.0, PI * 16.0, PI * 4.0) - PI * 4.0 * 28.0);
}

#[test]
fn references_to_a_holes_faces_outlast_a_change_of_head() {
    let mut part = drilled(Extent::blind(8.0), counterbore());
    part.sketch_on("OnLedge", [23.0, 15.0, 7.0], circle([23.0, 15.0], 0.5));
    part.sketch_on("OnBottom", [20.0, 15.0, 2.0], circle([20.0, 15.0], 0.5));
    part.fillet("Round", 0.5, &[[22.0, 15.0, 2.0]]);
    for head in [countersink(), HoleHead::Plain] {
        let Operation::Hole(hole) = &mut part.feature("H").operation else { panic!("H is a hole") };
        hole.head = head;
        part.assert_fails("OnLedge", "is not in the solid");
        assert_near(part.build().step("OnBottom").unwrap().frame.unwrap().origin.z, 2.0);
        part.assert_spans("Round", [18.0, 13.0, 2.0], [22.0, 17.0, 2.5]);
    }
}

#[test]
fn a_hole_enters_against_its_faces_normal() {
    let mut part = Part::block();
    part.hole("H", [40.0, 15.0, 5.0], 2.0, Extent::blind(6.0), HoleHead::Plain);
    part.assert_spans("H", [34.0, 13.0, 3.0], [40.0, 17.0, 7.0]);
}

#[test]
fn bad_holes_say_why() {
    let blind = |head| drilled(Extent::blind(6.0), head);
    blind(HoleHead::Plain).set("H.radius", 0.0).assert_fails("H", "radius is 0");
    blind(HoleHead::Plain).set("H.depth", -1.0).assert_fails("H", "depth is -1");
    blind(HoleHead::Plain).set("H.tip_angle", 200.0).assert_fails("H", "tip_angle is 200");
    blind(counterbore()).set("H.head_radius", 2.0).assert_fails("H", "wider than the hole");
    blind(counterbore()).set("H.head_depth", 6.0).assert_fails("H", "its head is 6 deep");
    blind(countersink()).set("H.head_angle", 180.0).assert_fails("H", "sinks nothing");
    blind(HoleHead::Plain).reshape("Outline", rectangle([0.0; 2], [10.0; 2])).assert_fails("H", "misses the solid");
    let mut part = blind(HoleHead::Plain);
    part.fillet("Round", 1.0, &[[22.0, 15.0, 10.0]]);
    let on_torus = [23.0 - 0.5f64.sqrt(), 15.0, 9.0 + 0.5f64.sqrt()];
    part.hole("Side", on_torus, 0.2, Extent::blind(1.0), HoleHead::Plain).assert_fails("Side", "is not flat");
}
