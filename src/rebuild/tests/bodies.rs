//! Which body a feature changes, and combining, splitting and moving bodies.

use super::*;

#[track_caller]
fn assert_volumes(part: &mut Part, wanted: &[(&str, f64)]) {
    part.solid();
    let bodies = part.build().bodies();
    assert_eq!(Vec::from_iter(bodies.all().iter().map(|it| &*it.name)), Vec::from_iter(wanted.iter().map(|it| it.0)));
    for (body, (_, volume)) in bodies.all().iter().zip(wanted) {
        assert_near(body.solid.brep().mass().unwrap().volume, *volume);
    }
}

/// The block, and `Bar`, which shares 10 by 10 by 4 with it.
fn pair() -> Part {
    let mut part = Part::block();
    part.sketch("Beside", BasePlane::Xy, rectangle([30.0, 10.0], [60.0, 20.0]));
    part.prism("Bar", "Beside", Effect::NewBody, Extent::blind(4.0));
    part
}

/// A box with 2 mm walls, whose top 4 mm are `Lid`.
fn enclosure() -> Part {
    let mut part = Part::block();
    part.add("Walls", Operation::Shell(Shell { open_faces: Vec::new(), inner: 2.0.into(), outer: 0.0.into() }));
    let plane = PlaneRef::Face(part.face(TOP).into());
    part.add(
        "Lid",
        Operation::Split(Split { body: "Block".into(), plane, distance: (-4.0).into(), ..Split::default() }),
    );
    part
}

fn tray(height: f64) -> f64 {
    1200.0 * height - 36.0 * 26.0 * (height - 2.0)
}

#[test]
fn a_feature_changes_the_body_that_it_stands_on_or_picks() {
    let mut part = pair();
    // The pocket runs through the bar too.
    part.sketch_on("Spot", TOP, rectangle([32.0, 12.0], [34.0, 14.0])).cut("Pocket", "Spot", 10.0);
    part.blend("Bevel", BlendKind::Chamfer, 1.0, &[[60.0, 15.0, 4.0]]).fillet("Round", 2.0, &[[0.0, 15.0, 10.0]]);
    assert_volumes(&mut part, &[("Block", BLOCK - 40.0 - 30.0 * sliver(2.0)), ("Bar", 1195.0)]);
    part.feature("Pocket").body = Some("Bar".into());
    assert_volumes(&mut part, &[("Block", BLOCK - 30.0 * sliver(2.0)), ("Bar", 1195.0 - 16.0)]);
    part.history.rename("Bar", "Rod").unwrap();
    assert_volumes(&mut part, &[("Block", BLOCK - 30.0 * sliver(2.0)), ("Rod", 1195.0 - 16.0)]);
    part.remove("Rod").assert_fails("Pocket", "the body that Rod starts");
}

#[test]
fn a_feature_on_a_plane_changes_the_body_that_it_touches() {
    let mut part = pair();
    part.sketch_in("Over", level(10.0), rectangle([2.0, 2.0], [4.0, 4.0])).extrude("Stud", "Over", 5.0);
    part.sketch_in("High", level(20.0), circle([50.0, 15.0], 2.0)).prism("Bore", "High", Effect::Cut, through_all());
    part.pattern("Row", &["Stud"], grid((2, 5.0), (1, 0.0)));
    assert_volumes(&mut part, &[("Block", BLOCK + 40.0), ("Bar", 1200.0 - 16.0 * PI)]);
    part.reshape("High", circle([20.0, 15.0], 2.0));
    assert_volumes(&mut part, &[("Block", BLOCK + 40.0 - 40.0 * PI), ("Bar", 1200.0)]);
}

#[test]
fn one_feature_does_not_change_two_bodies() {
    pair().fillet("Round", 1.0, &[[0.0, 15.0, 10.0], [60.0, 15.0, 4.0]]).assert_fails("Round", "another body, Bar");
    pair().pattern("Row", &["Block", "Bar"], grid((2, 70.0), (1, 0.0))).assert_fails("Row", "two bodies");
}

#[test]
fn an_intersection_keeps_what_is_in_both_with_the_names_of_both() {
    let mut part = Part::block();
    part.sketch("Disc", BasePlane::Xy, circle([0.0, 0.0], 20.0));
    part.prism("Clip", "Disc", Effect::Intersect, Extent::blind(6.0)).assert_volume(600.0 * PI);
    assert!(
        part.name_at([5.0, 5.0, 6.0]).starts_with("Clip,0,-2") && part.name_at([5.0, 0.0, 3.0]).starts_with("Block")
    );
    part.reshape("Disc", circle([-30.0, 0.0], 20.0)).assert_fails("Clip", "nothing in common");
}

#[test]
fn bodies_combine_in_three_ways_and_their_overlap_is_measured_once() {
    assert_near(pair().build().filled().unwrap().brep().mass().unwrap().volume, BLOCK + 800.0);
    for (how, volume) in Combination::ALL.into_iter().zip([BLOCK + 800.0, BLOCK - 400.0, 400.0]) {
        let mut part = pair();
        let both = || Operation::Combine(Combine { body: "Block".into(), others: vec!["Bar".into()], how });
        assert_volumes(part.add("Both", both()), &[("Block", volume)]);
        part.add("Again", both()).assert_fails("Again", "the body that Bar starts");
    }
}

#[test]
fn the_halves_of_a_split_keep_their_own_faces_through_edits() {
    let mut part = enclosure();
    part.blend("Bevel", BlendKind::Chamfer, 1.0, &[[0.0, 0.0, 8.0]]).fillet("Round", 1.0, &[[0.0, 0.0, 3.0]]);
    assert_volumes(&mut part, &[("Block", tray(6.0) - 6.0 * sliver(1.0)), ("Lid", tray(4.0) - 2.0)]);
    part.set("Block.depth", 20.0).set("Lid.distance", -5.0);
    assert_volumes(&mut part, &[("Block", tray(15.0) - 15.0 * sliver(1.0)), ("Lid", tray(5.0) - 2.5)]);
    part.set("Lid.distance", 1.0).assert_fails("Lid", "between -20 and 0");
}

#[test]
fn a_moved_body_carries_its_later_features() {
    let mut part = enclosure();
    let (shift, pivot) = ([0.0, 40.0, 0.0].map(Into::into), Point3::new(0.0, 15.0, 5.0).into());
    let turn = Move { shift, degrees: 180.0.into(), axis: Vector3::x().into(), pivot, ..Move::of("Lid".into()) };
    part.add("Lay", Operation::Move(turn)).blend("Bevel", BlendKind::Chamfer, 1.0, &[[20.0, 40.0, 0.0]]);
    part.assert_spans("Bevel", [0.0, 40.0, 0.0], [40.0, 41.0, 1.0]);
    part.set("Lay.y", 70.0).set("Lay.x", 40.0).assert_spans("Bevel", [40.0, 70.0, 0.0], [80.0, 71.0, 1.0]);
    assert_volumes(&mut part, &[("Block", tray(6.0)), ("Lid", tray(4.0) - 20.0)]);
}

#[test]
fn a_feature_is_not_copied_from_where_its_body_no_longer_is() {
    let mut part = pair();
    part.add("Away", Operation::Move(Move { shift: [9.0; 3].map(Into::into), ..Move::of("Bar".into()) }));
    part.pattern("Row", &["Bar"], grid((2, 70.0), (1, 0.0))).assert_fails("Row", "ahead of Away");
}

#[test]
fn a_hidden_body_cannot_be_picked() {
    let mut part = enclosure();
    part.feature("Lid").look.is_hidden = true;
    let mesh = part.build().bodies().mesh(&part.history).unwrap().unwrap();
    assert_near(mesh.bounds()[1].z, 6.0);
    assert_near(mesh.crossings(Point3::new(21.0, 14.0, 20.0), -Vector3::z())[0].1, 18.0);
}
