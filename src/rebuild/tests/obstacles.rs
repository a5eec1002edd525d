//! Holes, cavities, bosses and other lumps in the way of a feature that the kernel builds without looking at them.

use super::*;

const CORNER: [[f64; 3]; 1] = [[0.0, 0.0, 5.0]];

/// At every size it must be refused or right. Gives the number that built.
#[track_caller]
fn count_right(part: &mut Part, parameter: &str, sizes: &[f64], wanted: impl Fn(f64) -> f64) -> usize {
    let builds = sizes.iter().map(|size| (size, part.set(parameter, *size).build()));
    let built = builds.filter(|(_, build)| build.failures().is_empty());
    built.map(|(size, build)| assert_near(build.solid().unwrap().brep().mass().unwrap().volume, wanted(*size))).count()
}

/// The area of a disc that lies beyond a line at `distance` from its centre.
fn segment(radius: f64, distance: f64) -> f64 {
    let distance = distance.clamp(-radius, radius);
    radius * radius * (distance / radius).acos() - distance * (radius * radius - distance * distance).sqrt()
}

#[test]
fn a_chamfer_that_clips_a_hole_does_not_fill_it_in() {
    let mut part = Part::block();
    part.hole("H", [8.0, 8.0, 10.0], 3.0, through_all(), HoleHead::Plain).blend("F", BlendKind::Chamfer, 1.0, &CORNER);
    let wanted = |leg: f64| BLOCK - 10.0 * (leg * leg / 2.0 + segment(3.0, (leg - 16.0) / 2f64.sqrt()));
    assert_eq!(count_right(&mut part, "F.length", &[10.0, 11.5, 12.0, 13.0, 16.0, 19.0, 21.0, 25.0], wanted), 8);
}

#[test]
fn a_fillet_that_clips_a_hole_does_not_fill_it_in() {
    let mut part = Part::block();
    part.hole("H", [8.0, 8.0, 10.0], 3.0, through_all(), HoleHead::Plain).fillet("F", 1.0, &CORNER);
    let wanted = |radius: f64| {
        // What is left of the hole is the lens that it shares with the fillet's circle.
        let apart = (radius - 8.0) * 2f64.sqrt();
        let chord = (apart * apart + 9.0 - radius * radius) / (2.0 * apart);
        BLOCK - 10.0 * (sliver(radius) + segment(3.0, chord) + segment(radius, apart - chord))
    };
    assert_eq!(count_right(&mut part, "F.radius", &[20.0, 21.0, 24.0, 28.0], wanted), 4);
}

#[test]
fn a_cavity_goes_with_the_wedge_that_held_it() {
    let mut part = Part::block();
    part.sketch_in("S", level(6.0), rectangle([1.0, 1.0], [3.0, 3.0])).cut("Void", "S", 2.0);
    part.blend("F", BlendKind::Chamfer, 1.5, &CORNER).assert_volume(BLOCK - 8.0 - 11.25);
    part.set("F.length", 4.0).assert_fails("F", "Use a smaller length");
    part.set("F.length", 12.0).assert_volume(BLOCK - 720.0);
}

#[test]
fn a_blend_neither_drops_a_boss_nor_buries_a_hole_or_a_lump() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([3.0, 3.0], 1.0)).extrude("Pin", "S", 1.0);
    part.blend("F", BlendKind::Chamfer, 2.0, &CORNER).assert_volume(BLOCK + PI - 20.0);
    for length in [5.0, 6.0, 7.0] {
        part.set("F.length", length).assert_fails("F", "Use a smaller length");
    }
    part.set("F.length", 12.0).assert_volume(BLOCK - 720.0);
    assert_eq!(part.build().warnings()[0].to_string(), "F: it leaves nothing of Pin.");

    let stepped = || {
        let mut part = Part::block();
        part.sketch_on("S", TOP, rectangle([0.0, 0.0], [10.0, 30.0])).extrude("Wall", "S", 20.0);
        part
    };
    let (mut drilled, mut littered) = (stepped(), stepped());
    drilled.hole("H", [13.0, 15.0, 10.0], 1.0, Extent::blind(1.0), HoleHead::Plain);
    littered.sketch_in("T", level(11.0), circle([12.0, 15.0], 0.5)).extrude("Lump", "T", 1.0);
    for mut part in [drilled, littered] {
        part.blend("F", BlendKind::Chamfer, 1.0, &[[10.0, 5.0, 10.0]]).solid();
        part.set("F.length", 9.0).assert_fails("F", "Use a smaller length");
    }
}

#[test]
fn a_chamfer_does_not_run_on_across_a_groove() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, rectangle([26.0, -1.0], [30.0, 31.0])).cut("Groove", "S", 4.0);
    part.blend("F", BlendKind::Chamfer, 3.0, &[[10.0, 0.0, 10.0]]).assert_volume(BLOCK - 480.0 - 26.0 * 4.5);
    part.set("F.length", 7.0).assert_fails("F", "Use a smaller length");
}

#[test]
fn a_chamfer_does_not_run_on_to_a_short_edge_beyond_a_groove() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, rectangle([36.0, -1.0], [38.0, 31.0])).cut("Groove", "S", 2.0);
    part.blend("F", BlendKind::Chamfer, 1.0, &[[10.0, 0.0, 10.0]]).assert_volume(BLOCK - 120.0 - 18.0);
    part.set("F.length", 7.0).assert_fails("F", "runs into");
}

#[test]
fn an_offset_does_not_lift_a_boss_off_its_footing() {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, circle([0.0, 0.0], 9.0)).extrude("Rod", "S", 10.0);
    part.sketch_in("T", level(10.0), circle([6.0, -9.0], 4.0)).extrude("Boss", "T", 2.0);
    let (start, faces) = (part.volume(), vec![part.face([6.0, -11.0, 10.0])]);
    let overhang = 16.0 * PI - segment(9.0, 91.0 / 117f64.sqrt()) - segment(4.0, 26.0 / 117f64.sqrt());
    part.add("Push", Operation::Offset(Offset { faces, distance: 1.0.into() }));
    count_right(&mut part, "Push.distance", &[-0.7, 0.7], |distance| start + overhang * distance);
}

#[test]
fn a_face_does_not_move_past_a_cavity_or_over_a_lump() {
    let mut part = Part::block();
    part.sketch_in("S", level(9.0), rectangle([35.0, 10.0], [38.0, 20.0])).cut("Void", "S", 2.0);
    part.sketch_in("T", level(12.0), circle([20.0, 15.0], 2.0)).extrude("Lump", "T", 1.0);
    let (start, top, side) = (BLOCK - 60.0 + 4.0 * PI, part.face(TOP), part.face([40.0, 15.0, 5.0]));
    part.add("Push", Operation::Offset(Offset { faces: vec![top], distance: 1.0.into() }));
    let wanted = |distance: f64| match distance {
        ..-3.0 => BLOCK + 1200.0 * distance + 4.0 * PI,
        3.0.. => BLOCK + 1200.0 * distance - 60.0,
        _ => start + 1200.0 * distance,
    };
    assert!(count_right(&mut part, "Push.distance", &[-5.0, -0.5, 1.0, 5.0], wanted) >= 2);

    let draft =
        Draft { faces: vec![side], origin: Point3::origin().into(), pull: Vector3::z().into(), angle: 1.0.into() };
    part.remove("Push").add("Tilt", Operation::Draft(draft));
    let wanted = |degrees: f64| start - 1500.0 * degrees.to_radians().tan() + if degrees > 40.0 { 60.0 } else { 0.0 };
    assert!(count_right(&mut part, "Tilt.angle", &[5.0, 50.0], wanted) >= 1);
}
