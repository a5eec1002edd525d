use super::*;

fn follow(part: &mut Part, feature: &str, setting: &str, pick: Pick) {
    part.feature(feature).operation.choose(setting, SELECTED, Dialect::Checked, Some(pick)).unwrap();
}

fn surface(part: &mut Part, at: [f64; 3]) -> Pick {
    Pick::Surface(PlaneRef::Face(part.face(at).into()))
}

#[test]
fn a_depth_follows_a_face_until_it_is_fixed() {
    let mut part = Part::block();
    let top = surface(&mut part, TOP);
    part.sketch("S", BasePlane::Xy, rectangle([40.0, 0.0], [45.0, 5.0])).extrude("Rib", "S", 1.0);
    follow(&mut part, "Rib", "reach", top);
    part.set("Block.depth", 14.0).assert_volume(1225.0 * 14.0);
    assert!(part.history.define("twice", "2 * Rib.depth").is_err(), "a depth that follows is no parameter");
    part.feature("Rib").operation.choose("reach", "blind", Dialect::Checked, None).unwrap();
    part.set("Block.depth", 10.0).assert_volume(BLOCK + 25.0 * 14.0);
}

#[test]
fn an_end_that_is_alongside_or_behind_is_refused() {
    for (at, why) in [([0.0, 9.0, 5.0], "never meets"), ([22.0, 15.0, 5.0], "not lie ahead"), (TOP, "not lie ahead")] {
        let mut part = Part::block();
        let end = surface(part.hole("Bore", [20.0, 15.0, 10.0], 2.0, through_all(), HoleHead::Plain), at);
        part.sketch_in("S", level(12.0), circle([5.0, 5.0], 1.0)).extrude("Pin", "S", 1.0);
        follow(&mut part, "Pin", "reach", end);
        part.assert_fails("Pin", why);
    }
}

#[test]
fn a_bolt_circle_follows_the_bore_and_a_lost_bore_offers_repairs() {
    let mut part = Part::block();
    let wall = surface(part.hole("Bore", [20.0, 15.0, 10.0], 2.0, through_all(), HoleHead::Plain), [22.0, 15.0, 5.0]);
    let [count, angle, rings, ring_spacing] = [2.0, 180.0, 1.0, 1.0].map(Into::into);
    let (centre, axis) = (Point3::origin().into(), Vector3::x().into());
    part.hole("Bolt", [10.0, 15.0, 10.0], 1.0, through_all(), HoleHead::Plain);
    part.pattern("Ring", &["Bolt"], Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns: true });
    ["centre", "axis"].iter().for_each(|setting| follow(&mut part, "Ring", setting, wall.clone()));
    part.assert_spans("Ring", [29.0, 14.0, 0.0], [31.0, 16.0, 10.0]);
    part.set("Bore.x", 23.0).assert_spans("Ring", [35.0, 14.0, 0.0], [37.0, 16.0, 10.0]);
    part.history.rename("Bore", "Hub").unwrap();
    part.assert_volume(BLOCK - PI * 60.0);
    let build = part.remove("Hub").build();
    assert!(build.step("Ring").unwrap().failure().unwrap().lost.as_ref().unwrap().name.starts_with("Hub,"));
}

#[test]
fn a_row_turns_with_the_edge_that_it_follows() {
    let mut part = Part::block();
    let edge = Pick::Edge(part.edge([20.0, 0.0, 10.0]).into());
    part.hole("H", [5.0, 10.0, 10.0], 1.0, through_all(), HoleHead::Plain).pattern(
        "Row",
        &["H"],
        grid((2, 13.0), (1, 1.0)),
    );
    follow(&mut part, "Row", "columns_along", edge);
    part.assert_spans("Row", [17.0, 9.0, 0.0], [19.0, 11.0, 10.0]);
    part.reshape("Outline", polygon(&[[0.0, 0.0], [36.0, 15.0], [40.0, 30.0], [0.0, 30.0]]));
    part.assert_spans("Row", [16.0, 14.0, 0.0], [18.0, 16.0, 10.0]);
}
