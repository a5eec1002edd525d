//! Extrudes that are symmetric or tapered, or stop on something.

use super::plan::{Sampler, seeds};
use super::*;
use crate::geometry::Frame;

fn cutting(extrude: &mut Extrude) {
    extrude.effect = Effect::Cut;
}

fn up_to_face(part: &mut Part, at: [f64; 3]) -> End {
    End::UpTo(Pick::Surface(PlaneRef::Face(part.face(at).into())))
}

/// With a deck of 40 by 30 by 2 from z = 20, on a plane that `Roof.distance` moves.
fn decked() -> Part {
    let mut part = Part::block();
    part.add("Roof", Operation::Plane(Plane::Offset { from: PlaneRef::default(), distance: 20.0.into() }));
    part.placed("Eaves", PlaneRef::Datum("Roof".into()), level(20.0), rectangle([0.0, 0.0], [40.0, 30.0]));
    part.extrude("Deck", "Eaves", 2.0);
    part
}

const DECKED: f64 = BLOCK + 2400.0;

#[test]
fn a_symmetric_depth_or_angle_is_shared_between_the_sides() {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, rectangle([2.0, 0.0], [6.0, 5.0]));
    part.extrude_with("Bar", "S", Extent::ending(End::Symmetric, 8.0), |it| it.second = Extent::blind(30.0));
    part.history.set("Bar.depth", "12").unwrap();
    part.assert_spans("Bar", [2.0, 0.0, -6.0], [6.0, 5.0, 6.0]);
    let arch = Revolve { sketch: "S".into(), first: 180.0.into(), is_symmetric: true, ..Revolve::default() };
    part.remove("Bar").add("Arch", Operation::Revolve(arch)).assert_spans("Arch", [0.0, 0.0, -6.0], [6.0, 5.0, 6.0]);
}

#[test]
fn an_end_lies_on_a_slanted_plane_or_past_it() {
    let mut part = Part::block();
    let slope = Frame::new([20.0, 15.0, 20.0].into(), Vector3::new(2.0, 0.0, 1.0), Vector3::y()).unwrap();
    part.add("Slope", Operation::Plane(Plane::Fixed(slope))).sketch_on("S", TOP, circle([20.0, 15.0], 2.0));
    part.extrude_with("Pin", "S", stopping(End::UpTo(Pick::Surface(PlaneRef::Datum("Slope".into()))), 0.0), |_| ());
    part.assert_volume(BLOCK + 4.0 * PI * 10.0);
    part.set("Pin.offset", -3.0).assert_volume(BLOCK + 4.0 * PI * 7.0);
    assert!(part.name_at([21.0, 15.0, 17.5]).starts_with("Pin,0,-2,"));
    part.set("Pin.offset", -10.0).assert_fails("Pin", "not lie ahead of all its profile");
}

#[test]
fn an_end_takes_the_shape_of_a_round_face() {
    let (bar, gap) = (25.0 * PI * 30.0, 4.0 * (90.0 - 12.0 - 25.0 * 0.6f64.asin()));
    for is_picked in [true, false] {
        let mut part = Part::block();
        part.sketch_in("Round", upright(30.0), circle([20.0, 25.0], 5.0)).extrude("Bar", "Round", 30.0);
        let end = if is_picked { up_to_face(&mut part, [20.0, 9.0, 20.0]) } else { End::UpToNext };
        part.sketch_on("S", TOP, rectangle([17.0, 10.0], [23.0, 14.0])).extrude_with(
            "Post",
            "S",
            stopping(end, 0.0),
            |_| (),
        );
        part.assert_volume(BLOCK + bar + gap);
        part.set("Post.offset", -1.0).assert_volume(BLOCK + bar + gap - 24.0);
        // The bar now ends half way across it.
        part.set("Post.offset", 0.0).set("Bar.depth", 18.0).assert_volume(BLOCK + bar * 0.6 + gap);
    }
}

#[test]
fn up_to_next_and_last_follow_the_part_until_a_depth_is_given() {
    let mut part = decked();
    part.sketch_on("S", TOP, rectangle([5.0, 5.0], [7.0, 8.0]));
    part.extrude_with("Post", "S", stopping(End::UpToNext, 0.0), |_| ()).assert_volume(DECKED + 60.0);
    part.set("Roof.distance", 25.0).assert_volume(DECKED + 90.0);
    part.sketch_in("T", level(-4.0), rectangle([10.0, 5.0], [12.0, 8.0]));
    part.extrude_with("Mast", "T", stopping(End::UpToLast, 3.0), |_| ()).assert_volume(DECKED + 90.0 + 6.0 * 22.0);
    part.history.set("Post.depth", "5").unwrap();
    part.assert_volume(DECKED + 30.0 + 6.0 * 22.0);
}

#[test]
fn a_cut_or_a_hole_up_to_next_goes_through_one_wall() {
    let mut part = decked();
    part.sketch_in("S", level(30.0), circle([9.0, 9.0], 3.0));
    part.extrude_with("Vent", "S", stopping(End::UpToNext, 0.0), cutting).assert_volume(DECKED - 18.0 * PI);
    part.hole("Bore", [20.0, 20.0, 22.0], 2.0, stopping(End::UpToNext, 0.0), HoleHead::Plain)
        .set("Bore.tip_angle", 20.0);
    part.assert_volume(DECKED - 26.0 * PI);
    part.set("Vent.offset", -0.5).set("Deck.depth", 4.0).assert_volume(DECKED + 2400.0 - PI * (9.0 * 3.5 + 16.0));
}

#[test]
fn a_cut_up_to_next_spares_the_far_wall_of_a_tube() {
    let mut part = Part::default();
    part.sketch_in("Ring", upright(30.0), [circle([0.0; 2], 10.0), circle([0.0; 2], 5.0)].concat())
        .extrude("Tube", "Ring", 30.0);
    part.sketch_in("S", level(12.0), rectangle([-3.0, 10.0], [3.0, 14.0]));
    let under = |radius: f64| 3.0 * (radius * radius - 9.0).sqrt() + radius * radius * (3.0 / radius).asin();
    part.extrude_with("Slot", "S", stopping(End::UpToNext, 0.0), cutting);
    part.assert_volume(75.0 * PI * 30.0 - 4.0 * (under(10.0) - under(5.0)));
}

#[test]
fn an_end_that_the_part_does_not_give_is_refused() {
    for (height, why) in [(12.0, "no material lies that way"), (5.0, "starts inside the part")] {
        let mut part = Part::block();
        part.sketch_in("S", level(height), circle([9.0, 9.0], 3.0));
        part.extrude_with("Pin", "S", stopping(End::UpToNext, 0.0), |_| ()).assert_fails("Pin", why);
    }
}

#[test]
fn a_taper_narrows_outlines_and_widens_holes() {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, [rectangle([0.0, 0.0], [20.0, 20.0]), circle([10.0, 10.0], 3.0)].concat());
    let tapered =
        |inset: f64| frustum(4.0, 400.0, (20.0 - 2.0 * inset).powi(2)) - PI * frustum(4.0, 9.0, (3.0 + inset).powi(2));
    let degrees = 0.25f64.atan().to_degrees();
    part.extrude_with("Boss", "S", Extent::blind(4.0), |it| it.taper = degrees.into()).assert_volume(tapered(1.0));
    assert!(part.name_at([10.0, 0.5, 2.0]).starts_with("Boss,S,Line1,"));
    part.set("Boss.depth2", 4.0).set("Boss.taper2", -degrees).assert_volume(tapered(1.0) + tapered(-1.0));
    for steep in [50.0, 80.0, -45.0] {
        part.set("Boss.taper", steep).assert_fails("Boss", "makes a side vanish or cross another");
    }
}

#[test]
fn a_tapered_post_stops_on_the_next_face() {
    let mut part = decked();
    part.sketch_on("S", TOP, circle([20.0, 15.0], 4.0));
    part.extrude_with("Post", "S", stopping(End::UpToNext, 0.0), |it| it.taper = 0.2f64.atan().to_degrees().into());
    part.assert_volume(DECKED + PI * frustum(10.0, 16.0, 4.0));
}

#[test]
fn random_edits_keep_a_post_a_rib_and_their_chamfers_on_the_part() {
    for seed in seeds("0..2") {
        let (mut sampler, mut part) = (Sampler::new(seed), decked());
        part.sketch_on("Strip", TOP, rectangle([0.0, 0.0], [4.0, 30.0]));
        part.extrude_with("Back", "Strip", stopping(End::UpToNext, 0.0), |_| ());
        part.sketch_in("Slope", upright(20.0), vec![line([6.0, 15.0], [7.0, 14.0])]).rib("Web", "Slope", 2.0);
        part.sketch_on("Foot", [39.0, 1.0, 10.0], rectangle([30.0, 4.0], [36.0, 10.0]));
        let deck = up_to_face(&mut part, [39.0, 1.0, 20.0]);
        part.extrude_with("Post", "Foot", stopping(deck, -2.0), |_| ());
        part.blend("Bevel", BlendKind::Chamfer, 1.0, &[[30.0, 7.0, 18.0]]);
        let mut sizes = [("Block.depth", 10.0), ("Roof.distance", 20.0), ("Web.thickness", 2.0), ("Post.offset", -2.0)];
        for _ in 0..6 {
            let place = sampler.below(4);
            let [low, high] = [[6, 12], [20, 30], [1, 6], [-4, -1]][place];
            sizes[place].1 = sampler.between(low, high);
            let [floor, roof, thickness, offset] = sizes.map(|it| it.1);
            let (standing, web) =
                (120.0 * (roof - floor) + 36.0 * (roof + offset - floor), (17.0 - floor).powi(2) / 2.0);
            part.set(sizes[place].0, sizes[place].1)
                .assert_volume(1200.0 * (floor + 2.0) + standing + web * thickness - 3.0);
            part.assert_spans("Bevel", [30.0, 4.0, roof + offset - 1.0], [31.0, 10.0, roof + offset]);
        }
    }
}
