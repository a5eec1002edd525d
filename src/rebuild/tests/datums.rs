use super::plan::{NEAR, Plan, Sampler, WALL, seeds};
use super::*;
use crate::formats::samples::datums::hub;
use crate::geometry::Frame;
use crate::rebuild::Builder;

fn frame_of(part: &mut Part, name: &str) -> Frame {
    part.build().step(name).unwrap().frame.unwrap()
}

#[track_caller]
fn assert_plane(frame: Frame, point: [f64; 3], normal: [f64; 3]) {
    assert!(frame.height_of(point.into()).abs() < 1e-7, "{frame:?}");
    assert!((frame.normal() - Vector3::from(normal).normalize()).norm() < 1e-7, "{frame:?}");
}

#[test]
fn a_stud_on_an_angled_plane_turns_with_it_and_follows_its_hinge() {
    let mut part = Part::block();
    let tilted = Construction::angled(part.surface(TOP), part.line([20.0, 0.0, 10.0], Vector3::x()), 45.0);
    part.stud("Tilted", tilted, [3.0, 10.0], Effect::Add, 4.0);
    assert_plane(frame_of(&mut part, "Tilted"), [0.0, 1.0, 11.0], [0.0, -1.0, 1.0]);
    part.set("Tilted.angle", 90.0).assert_spans("TiltedStud", [21.0, -4.0, 18.0], [25.0, 0.0, 22.0]);
    part.set("Block.depth", 15.0).assert_spans("TiltedStud", [21.0, -4.0, 23.0], [25.0, 0.0, 27.0]);
}

#[test]
fn a_cut_on_a_tangent_plane_goes_round_the_hub_and_follows_its_radius() {
    let mut part = hub();
    let touching = Construction::tangent(part.face([36.0, 18.0, 15.0]), Vector3::z(), Vector3::new(1.0, 0.1, 0.0));
    part.stud("Touching", touching, [0.0, 17.0], Effect::Cut, 5.0);
    part.assert_spans("TouchingStud", [31.0, 16.0, 15.0], [36.0, 20.0, 19.0]);
    part.set("Touching.angle", 90.0).reshape("Disc", circle([27.0, 18.0], 10.0));
    part.assert_spans("TouchingStud", [25.0, 23.0, 15.0], [29.0, 28.0, 19.0]);
}

#[test]
fn a_plane_touches_a_cone_along_its_slope() {
    let mut part = Part::turned(BasePlane::Yz, polygon(&[[0.0, 0.0], [10.0, 0.0], [4.0, 8.0], [0.0, 8.0]]));
    let touching = Construction::tangent(part.face([7.0, 0.0, 4.0]), Vector3::z(), -Vector3::y());
    assert_plane(frame_of(part.add("Touching", touching.into()), "Touching"), [0.0, -10.0, 0.0], [0.0, -4.0, 3.0]);
}

#[test]
fn planes_through_corners_and_between_faces_follow_them() {
    let mut part = Part::block();
    let corners = [
        [[0.0, 9.0, 0.0], [9.0, 0.0, 0.0]],
        [[40.0, 9.0, 0.0], [9.0, 0.0, 0.0]],
        [[0.0, 9.0, 10.0], [9.0, 30.0, 10.0]],
    ];
    let slope = Construction::ThroughPoints(corners.map(|edges| part.corner(edges)));
    let level = Construction::Midway([TOP, [1.0, 1.0, 0.0]].map(|at| part.surface(at)));
    let mitre = Construction::Midway([TOP, [40.0, 1.0, 1.0]].map(|at| part.surface(at)));
    part.add("Slope", slope.into()).add("Level", level.into()).add("Mitre", mitre.into()).set("Block.depth", 30.0);
    assert_plane(frame_of(&mut part, "Slope"), [0.0; 3], [0.0, -1.0, 1.0]);
    assert_plane(frame_of(&mut part, "Level"), [0.0, 0.0, 15.0], [0.0, 0.0, 1.0]);
    assert_plane(frame_of(&mut part, "Mitre"), [40.0, 0.0, 30.0], [-1.0, 0.0, 1.0]);
}

#[test]
fn a_ring_goes_round_the_axis_where_two_planes_cross() {
    let mut part = Part::block();
    for (name, sides) in
        [("Across", [[0.0, 9.0, 5.0], [40.0, 9.0, 5.0]]), ("Along", [[9.0, 0.0, 5.0], [9.0, 30.0, 5.0]])]
    {
        let middle = Construction::Midway(sides.map(|at| part.surface(at)));
        part.add(name, middle.into());
    }
    part.add(
        "Spindle",
        Construction::AxisWhereCrossing(["Across", "Along"].map(|it| PlaneRef::Datum(it.into()))).into(),
    );
    part.hole("Bolt", [10.0, 10.0, 10.0], 1.0, through_all(), HoleHead::Plain);
    part.pattern("Ring", &["Bolt"], crate::formats::samples::ring([0.0; 3], [2.0, 180.0, 1.0, 1.0], true));
    for setting in ["axis", "centre"] {
        assert!(part.feature("Ring").operation.link(setting, Some(Pick::Axis("Spindle".into()))));
    }
    part.assert_spans("Ring", [29.0, 19.0, 0.0], [31.0, 21.0, 10.0]);
    part.reshape("Outline", rectangle([0.0, 0.0], [50.0, 40.0])).assert_spans(
        "Ring",
        [39.0, 29.0, 0.0],
        [41.0, 31.0, 10.0],
    );
}

#[test]
fn picks_that_make_no_datum_are_refused() {
    let mut part = Part::block();
    let [top, bottom] = [TOP, [1.0, 1.0, 0.0]].map(|at| part.surface(at));
    let in_line = Construction::ThroughPoints([0.0, 1.0, 2.0].map(|x| Point3::new(x, x, 0.0).into()));
    let refusals = [
        (Construction::angled(top.clone(), part.line([0.0, 0.0, 5.0], Vector3::z()), 10.0), "square to the plane"),
        (Construction::tangent(part.face(TOP), Vector3::z(), Vector3::x()), "not a cylinder"),
        (Construction::AxisWhereCrossing([top.clone(), bottom]), "parallel"),
        (Construction::AxisAlong(Linked { follows: Some(Pick::Surface(top)), ..LineRef::default() }), "is flat"),
        (in_line, "in one line"),
    ];
    for (construction, why) in refusals {
        Part::block().add("Bad", construction.into()).assert_fails("Bad", why);
    }
}

/// A plane on the wall of each cylinder either touches that cylinder, wherever it has gone, or fails.
#[test]
fn no_tangent_plane_strays_under_random_edits() {
    let mut judged = 0;
    for seed in seeds("0..6") {
        let (mut sampler, mut builder) = (Sampler::new(seed), Builder::default());
        let mut plan = Plan::random(&mut sampler, 5, false);
        let solid = builder.build(&mut plan.features()).solid().unwrap().clone();
        let wall_of = |face| Some((face, plan.owners(&solid, face).into_iter().find(|owner| owner.2 == WALL)?));
        let walls = Vec::from_iter((0..solid.faces().len()).filter_map(wall_of));
        let side = Vector3::new(0.5, -(0.75f64.sqrt()), 0.0);
        let probe = |face: usize| Construction::tangent(solid.faces()[face].clone().into(), Vector3::z(), side);
        let mut probes =
            Vec::from_iter(walls.iter().map(|(face, _)| Feature::new(format!("On{face}"), probe(*face).into())));
        for edit in 0..6 {
            let mut features = [plan.features(), probes].concat();
            let build = builder.build(&mut features);
            probes = features.split_off(features.len() - walls.len());
            for ((_, owner), step) in walls.iter().zip(&build.steps[features.len()..]) {
                let Some(frame) = step.frame else { continue };
                let [low, high] = plan.extent(*owner).expect("a plane on a cylinder that is gone must fail");
                let touch = low.lerp(&high, 0.5) + side * (high.x - low.x) / 2.0;
                let strays = frame.height_of(touch).abs() + frame.normal().cross(&side).norm();
                assert!(strays < NEAR, "seed {seed}, edit {edit}: {} is at {frame:?}", step.name);
                judged += 1;
            }
            plan.edit(&mut sampler, 6 + edit);
        }
    }
    assert!(judged > 10);
}
