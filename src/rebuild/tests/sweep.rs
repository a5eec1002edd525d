//! Sweeps and lofts.

use super::*;

/// The profile's x is the model's y, and its y the model's z. The path lies level.
fn swept(profile: Vec<Curve>, path: Vec<Curve>) -> Part {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Yz, profile).sketch("Path", BasePlane::Xy, path);
    part.add("W", Operation::Sweep(Sweep { profile: "S".into(), path: "Path".into(), effect: Effect::Add }));
    part
}

/// Out along x, a quarter turn left and on along y; drawn out of order.
fn elbow() -> Vec<Curve> {
    vec![line([15.0, 12.0], [15.0, 5.0]), line([0.0, 0.0], [10.0, 0.0]), arc([10.0, 5.0], [10.0, 0.0], [15.0, 5.0])]
}

fn square(half: f64) -> Vec<Curve> {
    rectangle([-half; 2], [half; 2])
}

fn lofted(part: &mut Part, effect: Effect, sections: Vec<(f64, Vec<Curve>)>) -> &mut Part {
    let names: Vec<String> = (1..=sections.len()).map(|number| format!("S{number}")).collect();
    names.iter().zip(sections).for_each(|(name, (z, curves))| _ = part.sketch_in(name, level(z), curves));
    part.add("L", Operation::Loft(Loft { sections: names, effect }))
}

#[test]
fn a_tube_holds_its_section_times_its_length() {
    let mut part = swept([circle([0.0; 2], 2.0), circle([0.0; 2], 1.0)].concat(), elbow());
    part.assert_volume(PI * 3.0 * (17.0 + PI * 2.5));
    assert_eq!(part.name_at([0.0, 1.5, 0.0]), "W,0,-1,0,0,0,SweepFeature");
    assert_eq!(part.name_at([15.0, 12.0, 1.5]), "W,0,-2,0,0,0,SweepFeature");
    assert_eq!(part.name_at([5.0, 0.0, 2.0]), "W,S,Circle1,Path,Line2,0,SweepFeature");
    assert_eq!(part.name_at([13.0, 1.0, 1.0]), "W,S,Circle2,Path,Arc3,0,SweepFeature");
}

#[test]
fn corners_are_mitred_and_a_closed_path_has_no_caps() {
    let mut part = swept(square(1.0), vec![line([0.0, 0.0], [10.0, 0.0]), line([10.0, 0.0], [10.0, 8.0])]);
    part.assert_volume(4.0 * 18.0);
    assert_eq!(part.name_at([11.0, 4.0, 0.0]), "W,S,Line4,Path,Line2,0,SweepFeature");
    swept(square(1.0), rectangle([-5.0, 0.0], [5.0, 8.0])).assert_volume(4.0 * 36.0);
    let mut ring = swept(circle([0.0; 2], 1.0), circle([0.0, 5.0], 5.0));
    ring.assert_volume(PI * PI * 10.0);
    assert_eq!(ring.solid().faces().len(), 1);
}

#[test]
fn a_sweep_follows_a_spline() {
    let path = spline(&[[0.0, 0.0], [10.0, 2.0], [20.0, -2.0], [30.0, 0.0]], false);
    let length: f64 =
        (0..5000).map(|step| (path.at(f64::from(step + 1) / 5e3) - path.at(f64::from(step) / 5e3)).norm()).sum();
    // The profile is not quite square to the path, which foreshortens it.
    let wanted = PI * path.tangent(0.0).x * length;
    let volume = swept(circle([0.0; 2], 1.0), vec![path]).volume();
    assert!((volume / wanted - 1.0).abs() < 1e-3, "{volume}, wanted {wanted}");
}

#[test]
fn a_swept_cut_leaves_a_groove() {
    let mut part = Part::block();
    part.sketch("S", BasePlane::Yz, circle([10.0, 10.0], 2.0));
    part.sketch_on("Path", TOP, vec![arc([0.0, 0.0], [10.0, 0.0], [0.0, 10.0])]);
    part.add("W", Operation::Sweep(Sweep { profile: "S".into(), path: "Path".into(), effect: Effect::Cut }));
    part.assert_volume(BLOCK - PI * 2.0 * PI * 5.0);
}

#[test]
fn bad_sweeps_say_why() {
    let along = |path| swept(square(1.0), path);
    along(vec![]).assert_fails("W", "Path: the sketch has no path");
    along(vec![line([0.0, 0.0], [0.0, 9.0])]).assert_fails("W", "along the profile's plane");
    along(elbow()[..2].to_vec()).assert_fails("W", "several pieces");
    along([elbow(), vec![line([10.0, 0.0], [10.0, -5.0])]].concat()).assert_fails("W", "branches at (10, 0)");
    swept(square(6.0), elbow()).assert_fails("W", "Arc3 bends too tightly");
    let crossing = polygon(&[[0.0, 0.0], [20.0, 0.0], [20.0, 10.0], [10.0, 10.0], [10.0, -10.0]]);
    swept(circle([0.0; 2], 1.0), crossing[..4].to_vec()).assert_fails("W", "running into itself");
}

#[test]
fn a_loft_of_two_squares_is_a_frustum_with_flat_sides() {
    let mut part = Part::default();
    lofted(&mut part, Effect::Add, vec![(0.0, square(4.0)), (6.0, square(2.0))])
        .assert_volume(frustum(6.0, 64.0, 16.0));
    assert_eq!(part.name_at([0.0, 0.0, 0.0]), "L,0,-1,0,0,0,LoftFeature");
    assert_eq!(part.name_at([0.0, 0.0, 6.0]), "L,0,-2,0,0,0,LoftFeature");
    assert_eq!(part.name_at([3.0, 0.0, 3.0]), "L,S1,Line2,S2,Line2,0,LoftFeature");
    part.hole("H", [3.0, 0.0, 3.0], 0.5, Extent::blind(1.0), HoleHead::Plain);
    part.assert_volume(frustum(6.0, 64.0, 16.0) - PI / 4.0);
}

#[test]
fn a_loft_does_not_twist_whichever_way_its_sections_face_or_start() {
    let mut part = Part::default();
    part.sketch_in("A", level(0.0), square(4.0));
    part.sketch_in("B", level(6.0).flipped(), polygon(&[[2.0, 2.0], [2.0, -2.0], [-2.0, -2.0], [-2.0, 2.0]]));
    part.add("L", Operation::Loft(Loft { sections: vec!["A".into(), "B".into()], effect: Effect::Add }));
    part.assert_volume(frustum(6.0, 64.0, 16.0));
}

#[test]
fn lofts_may_be_hollow_cut_or_run_through_several_sections() {
    let ring = |outer| [circle([0.0; 2], outer), circle([0.0; 2], 1.0)].concat();
    let hollow = frustum(6.0, PI * 16.0, PI * 4.0) - PI * 6.0;
    lofted(&mut Part::default(), Effect::Add, vec![(0.0, ring(4.0)), (6.0, ring(2.0))]).assert_volume(hollow);
    let spot = |radius| circle([20.0, 15.0], radius);
    let funnel = frustum(6.0, PI * 16.0, PI * 4.0);
    lofted(&mut Part::block(), Effect::Cut, vec![(10.0, spot(4.0)), (4.0, spot(2.0))]).assert_volume(BLOCK - funnel);
    let three = vec![(0.0, square(4.0)), (3.0, square(3.0)), (6.0, square(2.0))];
    lofted(&mut Part::default(), Effect::Add, three).assert_volume(frustum(6.0, 64.0, 16.0));
}

#[test]
fn a_loft_from_a_square_to_a_circle_lies_between_the_two_prisms() {
    let mut part = Part::default();
    let volume = lofted(&mut part, Effect::Add, vec![(0.0, square(2.0)), (6.0, circle([0.0; 2], 2.0))]).volume();
    assert!((PI * 24.0..96.0).contains(&volume), "{volume}");
    assert_eq!(part.name_at([0.0, 2.0, 3.0]), "L,S1,Line3,S2,Circle1,0,LoftFeature");
}

#[test]
fn the_centroid_is_right_with_plain_elliptic_and_spline_faces_together() {
    let oval = |scale: f64| {
        vec![Curve::Ellipse { centre: [30.0, 20.0].into(), major: [4.0 * scale, 0.0].into(), minor: scale }]
    };
    let mut part = Part::block();
    lofted(&mut part, Effect::Add, vec![(10.0, oval(2.0)), (16.0, oval(1.0))]);
    let (mass, horn) = (part.solid().brep().mass().unwrap(), frustum(6.0, PI * 16.0, PI * 4.0));
    let moment = Vector3::new(20.0, 15.0, 5.0) * BLOCK + Vector3::new(30.0, 20.0, 10.0 + 6.0 * 11.0 / 28.0) * horn;
    assert_near(mass.volume, BLOCK + horn);
    (0..3).for_each(|axis| assert_near(mass.centroid[axis], moment[axis] / (BLOCK + horn)));
}

#[test]
fn bad_lofts_say_why() {
    let fails = |sections, saying| lofted(&mut Part::default(), Effect::Add, sections).assert_fails("L", saying);
    fails(vec![(0.0, square(1.0))], "fewer than two");
    fails(vec![(0.0, square(1.0)), (0.0, square(2.0))], "S1 and S2 lie in one plane");
    fails(vec![(0.0, square(1.0)), (3.0, [square(2.0), square(1.0)].concat())], "only one of S1 and S2 has a hole");
    fails(vec![(0.0, square(1.0)), (3.0, [square(1.0), circle([5.0; 2], 1.0)].concat())], "S2: a section has more");
    fails(vec![(0.0, square(1.0)), (6.0, square(2.0)), (3.0, square(1.0))], "in order");
}
