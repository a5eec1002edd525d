use super::*;

/// The block with a pocket and a boss near its left end, and the plane `Middle` at x = 20.
fn half_done() -> Part {
    let mut part = Part::block();
    part.sketch_on("Patch", TOP, rectangle([2.0, 4.0], [8.0, 12.0])).cut("Pocket", "Patch", 3.0);
    part.sketch_on("Spot", TOP, circle([6.0, 22.0], 2.0)).extrude("Boss", "Spot", 5.0);
    part.add("Middle", Operation::Plane(Plane::Offset { from: PlaneRef::Base(BasePlane::Yz), distance: 20.0.into() }));
    part
}

fn middle() -> PlaneRef {
    PlaneRef::Datum("Middle".into())
}

#[test]
fn features_are_mirrored_in_a_plane_and_follow_it() {
    let mut part = half_done();
    part.mirror("Other", &["Boss", "Pocket"], middle()).assert_volume(BLOCK + 2.0 * (PI * 20.0 - 144.0));
    part.assert_spans("Other", [32.0, 4.0, 7.0], [38.0, 24.0, 15.0]);
    assert_eq!(part.build().warnings(), []);
    part.set("Middle.distance", 15.0).assert_spans("Other", [22.0, 4.0, 7.0], [28.0, 24.0, 15.0]);
}

#[test]
fn the_whole_part_joins_its_image_in_a_face() {
    let mut part = half_done();
    part.fillet("Round", 2.0, &[[0.0, 0.0, 5.0]]);
    let (half, end) = (part.volume(), PlaneRef::Face(part.face([40.0, 15.0, 5.0]).into()));
    let faces = part.solid().faces().len();
    part.mirror("Other", &[], end).assert_volume(2.0 * half);
    // The end goes from both halves, and the four faces round it merge with their images.
    assert_eq!(part.solid().faces().len(), 2 * faces - 2 - 4);
    part.reshape("Outline", rectangle([0.0, 0.0], [50.0, 30.0])).assert_volume(2.0 * (half + 3000.0));
}

#[test]
fn mirrored_faces_keep_their_names_through_edits() {
    let mut part = half_done();
    part.mirror("Other", &["Pocket"], middle()).fillet("Round", 1.0, &[[38.0, 4.0, 8.0]]);
    part.sketch_on("Pip", [35.0, 8.0, 7.0], circle([35.0, 8.0], 1.0)).extrude("Pin", "Pip", 1.0);
    let floor = part.name_at([33.0, 11.0, 7.0]);
    part.set("Pocket.depth", 5.0).reshape("Patch", rectangle([3.0, 2.0], [8.0, 12.0]));
    part.assert_spans("Round", [36.0, 2.0, 5.0], [37.0, 3.0, 10.0]);
    part.assert_spans("Pin", [34.0, 7.0, 5.0], [36.0, 9.0, 6.0]);
    assert_eq!(part.name_at([33.0, 11.0, 5.0]), floor);
}

#[test]
fn mirrors_and_patterns_copy_each_other() {
    let mut part = Part::block();
    part.hole("Hole", [5.0, 5.0, 10.0], 1.0, through_all(), HoleHead::Plain);
    part.pattern("Pair", &["Hole"], grid((2, 4.0), (1, 0.0)));
    part.add("Middle", Operation::Plane(Plane::Offset { from: PlaneRef::Base(BasePlane::Yz), distance: 20.0.into() }));
    part.mirror("Other", &["Pair"], middle()).assert_spans("Other", [30.0, 4.0, 0.0], [36.0, 6.0, 10.0]);
    part.pattern("Rows", &["Other"], grid((1, 0.0), (2, 20.0))).assert_volume(BLOCK - 8.0 * PI * 10.0);
}

#[test]
fn a_mirror_says_what_it_cannot_do() {
    Part::default().mirror("Other", &[], PlaneRef::default()).assert_fails("Other", "no solid yet");
    half_done().mirror("Other", &["Pocket"], PlaneRef::Base(BasePlane::Yz)).assert_fails("Other", "misses the solid");
    let mut part = half_done();
    let round = PlaneRef::Face(part.face([8.0, 22.0, 12.0]).into());
    part.mirror("Other", &["Pocket"], round).assert_fails("Other", "flat");
}
