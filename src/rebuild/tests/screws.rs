//! Standard sizes, and threads. The sizes are those of ISO 273, ISO 2306 and ASME B18.2.8.

use super::*;

fn drilled(extent: Extent) -> Part {
    let mut part = Part::block();
    part.hole("H", [20.0, 15.0, 10.0], 3.0, extent, HoleHead::Plain);
    part
}

/// What the basic profile takes from each millimetre of a hole, beyond its drill. It is an eighth of a pitch wide at
/// the major radius, and widens inward at 60°.
fn groove(major: f64, drill: f64, pitch: f64) -> f64 {
    let widening = 2.0 * 30f64.to_radians().tan() / pitch;
    let swept = |radius: f64| PI * radius * radius * (0.125 + widening * (major - 2.0 * radius / 3.0));
    swept(major) - swept(drill)
}

#[test]
fn a_screw_gives_its_hole_the_standard_sizes() {
    let (mut part, disc) = (drilled(through_all()), |diameter: f64| PI * diameter * diameter / 4.0);
    part.choose("H", &[("screw", "normal fit")]).assert_volume(BLOCK - 10.0 * disc(6.6));
    part.choose("H", &[("head", "counterbore")]).assert_volume(BLOCK - 3.6 * disc(6.6) - 6.4 * disc(11.0));
    part.choose("H", &[("size", "M4"), ("screw", "close fit")])
        .assert_volume(BLOCK - 5.6 * disc(4.3) - 4.4 * disc(8.0));
    let sunk = (8.96 - 4.3) / 2.0;
    part.choose("H", &[("head", "countersink")]);
    part.assert_volume(BLOCK - (10.0 - sunk) * disc(4.3) - frustum(sunk, disc(8.96), disc(4.3)));
    part.choose("H", &[("head", "plain"), ("screw", "tapped")]).assert_volume(BLOCK - 10.0 * disc(3.3));
    part.choose("H", &[("standard", "UNC")]).assert_volume(BLOCK - 10.0 * disc(0.136 * 25.4));
    part.choose("H", &[("size", "1/4-28"), ("screw", "loose fit")]).assert_volume(BLOCK - 10.0 * disc(0.297 * 25.4));
    let refusal = part.feature("H").operation.choose("size", "M6.1", Dialect::Checked, None).unwrap_err();
    assert!(refusal.to_string().contains("`M6.1` is no size of screw"));
}

#[test]
fn a_diameter_is_twice_the_radius_wherever_it_is_typed_or_cited() {
    let mut part = drilled(Extent::blind(4.0));
    part.history.set("H.diameter", "8").unwrap();
    part.assert_volume(BLOCK - 64.0 * PI);
    part.history.define("bolt", "4").unwrap();
    part.history.set_all(&[("H.diameter", "bolt + 2mm"), ("H.depth", "H.diameter / 2")], Dialect::Checked).unwrap();
    part.assert_volume(BLOCK - 27.0 * PI);
    assert!(["H.head_diameter", "Block.diameter"].iter().all(|name| part.history.set(name, "9").is_err()));
}

#[test]
fn a_thread_is_found_in_each_copy_of_its_hole() {
    let mut part = drilled(Extent::blind(8.0));
    part.choose("H", &[("screw", "tapped")]).pattern("Row", &["H"], grid((2, 10.0), (1, 0.0)));
    let end = PlaneRef::Face(part.face([40.0, 15.0, 5.0]).into());
    let build = part.mirror("Other", &[], end).build();
    let threads = build.threads(&part.history).unwrap();
    let mut places = Vec::from_iter(threads.iter().map(|it| it.mouth.x.round() as i32));
    places.sort();
    assert_eq!(places, [20, 30, 50, 60]);
    assert!(threads.iter().all(|it| it.stops_short && it.spans[0].map(|depth| rounded(depth, 4)) == [0.0, 6.0]));
}

#[test]
fn a_thread_goes_with_its_body() {
    let mut part = drilled(Extent::blind(8.0));
    let turn = Move { shift: [0.0, 0.0, 50.0].map(Into::into), degrees: 90.0.into(), ..Move::of("Block".into()) };
    part.choose("H", &[("screw", "tapped")]).add("Turn", Operation::Move(turn.clone()));
    let build = part.add("Twin", Operation::Move(Move { copies: true, ..turn })).build();
    let threads = build.threads(&part.history).unwrap();
    let mouths = Vec::from_iter(threads.iter().map(|it| it.mouth.map(|part| rounded(part, 6))));
    assert_eq!(mouths, [[-20.0, -15.0, 110.0].into(), Point3::new(-15.0, 20.0, 60.0)]);
}

#[test]
fn a_modelled_thread_has_the_basic_profile_and_its_hand() {
    let mut part = drilled(through_all());
    part.set("Block.depth", 3.0).choose("H", &[("screw", "tapped"), ("thread", "modelled")]);
    let taken = 3600.0 - part.volume();
    assert!((taken / (3.0 * (6.25 * PI + groove(3.0, 2.5, 1.0))) - 1.0).abs() < 1e-4, "{taken}");
    // The height of the groove's middle at each quarter turn, anticlockwise from above.
    let rise = |part: &mut Part| {
        let (solid, ray) = (part.solid(), Vector3::new(0.31, 0.23, 0.92));
        let classifier = crate::kernel::Classifier::of(solid.brep()).unwrap();
        let phase = |x: f64, y: f64| {
            let heights = (0..20).map(|step| 1.0 + f64::from(step) / 20.0);
            let open = heights.filter(|z| classifier.winding(Point3::new(20.0 + x, 15.0 + y, *z), ray) == Some(0));
            open.map(|z| crate::geometry::unit_at(2.0 * PI * z)).sum::<crate::geometry::Vector2>()
        };
        crate::geometry::turn_between(phase(2.8, 0.0), phase(0.0, 2.8)).to_degrees()
    };
    assert!((rise(&mut part) - 90.0).abs() < 20.0);
    assert!((rise(part.choose("H", &[("hand", "left")])) + 90.0).abs() < 20.0);
}

#[test]
fn a_thread_that_cannot_be_cut_says_why() {
    let mut part = drilled(through_all());
    part.choose("H", &[("screw", "tapped")]).set("H.radius", 3.0).assert_fails("H", "does not suit its M6 thread");
    part.set("Block.depth", 100.0)
        .choose("H", &[("size", "M3"), ("thread", "modelled")])
        .assert_fails("H", "201 turns");
}
