//! Each part is built, drawn, and read back. The volumes come from geometry.

use super::*;
use crate::display::{Mismatch, MismatchKind};
use crate::geometry::{Curve, Frame, Vector3};
use crate::history::{BasePlane, BlendKind, Effect, Extent, HoleHead};
use crate::rebuild::kit::*;
use crate::recover::drawing::project::drawn_view_of;
use crate::recover::drawing::{Callout, Drawing, Line, Side, Style};
use crate::support::effort::Effort;
use crate::support::error::{ErrorKind, Facility};
use crate::support::property;
use proptest::prelude::*;
use std::f64::consts::PI;

const THREE: [Side; 3] = [Side::Front, Side::Top, Side::Right];

fn drawn(part: &mut Part, sides: &[Side]) -> Drawing {
    let views = sides.iter().map(|side| drawn_view_of(part.solid().brep(), *side, None).unwrap());
    Drawing { views: views.collect(), tolerance: 1e-5, ..Drawing::default() }
}

fn read(drawing: &Drawing, solution: Option<usize>) -> Reconstruction {
    history_of(std::slice::from_ref(drawing), solution, &Effort::unlimited()).unwrap()
}

#[track_caller]
fn assert_reads_as(drawing: &Drawing, volume: f64) {
    let found = read(drawing, None);
    assert_eq!(found.faults, []);
    Part::from(found.history).assert_volume(volume);
}

fn without_hidden_lines(mut drawing: Drawing) -> Drawing {
    drawing.views.iter_mut().for_each(|view| view.lines.retain(|line| line.style != Style::Hidden));
    drawing
}

/// About the upright through (`reach`, `reach`), so that the part's box starts at the origin.
fn turned(reach: f64, profile: Vec<Curve>) -> Part {
    let mut part = Part::default();
    let frame = Frame { origin: [reach, reach, 0.0].into(), u: Vector3::x(), v: Vector3::z() };
    part.sketch_in("Profile", frame, profile).revolve("Turned", "Profile", Effect::Add, 360.0);
    part
}

fn countersink() -> HoleHead {
    HoleHead::Countersink { radius: 4.0.into(), angle: 90.0.into() }
}

#[test]
fn a_blind_hole_is_read_from_three_views_or_two() {
    let mut part = Part::block();
    part.hole("Hole", [10.0, 15.0, 10.0], 3.0, Extent::blind(4.0), HoleHead::Plain);
    for sides in [&THREE[..], &[Side::Bottom, Side::Left]] {
        assert_reads_as(&drawn(&mut part, sides), 12000.0 - 36.0 * PI);
    }
}

#[test]
fn cones_spheres_and_tori_are_read() {
    let cone = turned(3.0, polygon(&[[0.0, 0.0], [3.0, 0.0], [0.0, 4.0]]));
    let ball = turned(5.0, vec![arc([0.0, 5.0], [0.0, 0.0], [0.0, 10.0]), line([0.0, 10.0], [0.0, 0.0])]);
    let ring = turned(12.0, circle([10.0, 2.0], 2.0));
    for (mut part, volume) in [(cone, 12.0 * PI), (ball, 500.0 * PI / 3.0), (ring, 80.0 * PI * PI)] {
        assert_reads_as(&drawn(&mut part, &THREE), volume);
    }
}

#[test]
fn fillets_and_chamfers_are_read() {
    let mut part = Part::block();
    part.fillet("Round", 4.0, &[[0.0, 0.0, 5.0]]).blend("Bevel", BlendKind::Chamfer, 2.0, &[[40.0, 15.0, 10.0]]);
    assert_reads_as(&drawn(&mut part, &THREE), 12000.0 - (16.0 - 4.0 * PI) * 10.0 - 60.0);
}

#[test]
fn a_hole_square_to_an_inclined_face_is_read() {
    let mut part = Part::default();
    part.sketch("Side", BasePlane::Yz, polygon(&[[0.0, 0.0], [40.0, 0.0], [40.0, 35.0], [0.0, 5.0]]));
    part.extrude("Ramp", "Side", 30.0).hole("Hole", [15.0, 20.0, 20.0], 3.0, Extent::blind(8.0), HoleHead::Plain);
    assert_reads_as(&drawn(&mut part, &THREE), 24000.0 - 72.0 * PI);
}

#[test]
fn a_corner_cut_off_aslant_to_every_view_is_read() {
    let mut part = Part::block();
    let plane = Frame::on_plane([34.0, 30.0, 10.0].into(), Vector3::new(1.0 / 6.0, 1.0 / 9.0, 1.0 / 4.0).normalize());
    part.sketch_in("Above", plane.raised(9.0), rectangle([-99.0, -99.0], [99.0, 99.0])).cut("Corner", "Above", 9.0);
    assert_reads_as(&drawn(&mut part, &THREE), 12000.0 - 36.0);
}

#[test]
fn holes_that_look_alike_follow_the_one_in_the_section() {
    let mut part = Part::block();
    for (name, at) in [("A", [8.0, 8.0, 10.0]), ("B", [20.0, 22.0, 10.0]), ("C", [32.0, 22.0, 10.0])] {
        part.hole(name, at, 2.0, Extent::blind(7.0), countersink());
    }
    let mut drawing = drawn(&mut part, &[Side::Top]);
    drawing.views.push(drawn_view_of(part.solid().brep(), Side::Front, Some(-8.0)).unwrap());
    assert_reads_as(&drawing, 12000.0 - 3.0 * PI * (56.0 / 3.0 + 20.0));
}

#[test]
fn a_callout_gives_the_depths_that_no_view_shows() {
    let mut part = Part::block();
    let head = HoleHead::Counterbore { radius: 5.0.into(), depth: 2.0.into() };
    part.hole("A", [10.0, 15.0, 10.0], 3.0, Extent::blind(7.0), head);
    part.hole("B", [30.0, 15.0, 10.0], 2.0, through_all(), countersink());
    let mut drawing = without_hidden_lines(drawn(&mut part, &[Side::Top, Side::Front]));
    let plain = |x: f64, diameter| Callout { centre: [x, 15.0].into(), diameter, ..Callout::default() };
    drawing.views[0].callouts = vec![
        Callout { depth: Some(7.0), counterbore: Some([10.0, 2.0]), ..plain(10.0, 6.0) },
        Callout { countersink: Some([8.0, 90.0]), ..plain(30.0, 4.0) },
    ];
    assert_reads_as(&drawing, 12000.0 - PI * (50.0 + 45.0) - PI * (56.0 / 3.0 + 32.0));
}

#[test]
fn where_several_solids_fit_it_says_so_and_each_can_be_chosen() {
    // From the front, nothing tells which of the pockets is the deep one.
    let mut part = Part::block();
    part.sketch_in("Near", level(10.0), rectangle([10.0, 3.0], [20.0, 8.0])).cut("Deep", "Near", 6.0);
    part.sketch_in("Far", level(10.0), rectangle([10.0, 15.0], [20.0, 25.0])).cut("Shallow", "Far", 3.0);
    let drawing = drawn(&mut part, &[Side::Front, Side::Top]);
    let first = read(&drawing, None);
    let [_, count] = first.tracing.solution;
    assert!(first.warnings.iter().any(|warning| warning.facility() == Some(Facility::ChoiceOfSolution)));
    let volume_of = |solution| Part::from(read(&drawing, Some(solution)).history).volume().round();
    let volumes = Vec::from_iter((1..=count).map(volume_of));
    assert!(volumes.contains(&11400.0) && volumes.contains(&11250.0), "{volumes:?}");
    let beyond = history_of(&[drawing], Some(count + 1), &Effort::unlimited()).err().unwrap();
    assert!(beyond.to_string().contains(&format!("{count} solids fit")), "{beyond}");
}

#[test]
fn a_line_that_no_solid_explains_is_a_fault_that_names_its_view_and_place() {
    let mut drawing = drawn(&mut Part::block(), &THREE);
    drawing.views[1].lines.push(Line { curve: line([10.0, 10.0], [20.0, 14.0]), style: Style::Visible });
    let found = read(&drawing, None);
    let [fault] = &found.faults[..] else { panic!("{:?}", found.faults) };
    let said = fault.to_string();
    assert!(said.starts_with("the top view: no solid") && said.contains("(15, 12)"), "{said}");
    assert!(matches!(found.tracing.mismatches[..], [Mismatch { view: 1, kind: MismatchKind::Unexplained, .. }]));
    Part::from(found.history).assert_volume(12000.0);
}

#[test]
fn views_that_disagree_are_never_a_success() {
    let holed = |x: f64| {
        let mut part = Part::block();
        part.hole("Hole", [x, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
        drawn(&mut part, &THREE)
    };
    let mut drawing = holed(10.0);
    drawing.views[0] = holed(30.0).views.remove(0);
    assert_ne!(read(&drawing, None).faults, []);
}

#[test]
fn a_spent_budget_says_how_to_get_more() {
    let effort = Effort::new(std::time::Duration::ZERO, &|_| {});
    let fault = history_of(&[drawn(&mut Part::block(), &THREE)], None, &effort).err().unwrap();
    assert_eq!((fault.kind(), fault.facility()), (ErrorKind::Budget, Some(Facility::Budget)), "{fault}");
}

#[test]
fn a_search_that_is_held_up_for_longer_than_its_budget_does_the_same_work() {
    use std::time::Duration;
    let drawing = [drawn(&mut Part::block(), &THREE)];
    let work = |budget: Duration, delay: Duration| {
        let delay = std::cell::Cell::new(delay);
        let hold_up = |_: &str| std::thread::sleep(delay.take());
        let effort = Effort::new(budget, &hold_up);
        Part::from(history_of(&drawing, None, &effort).unwrap().history).assert_volume(12000.0);
        budget - effort.left()
    };
    let ample = 10 * work(Duration::from_secs(1000), Duration::ZERO);
    assert_eq!(work(ample, ample), work(ample, Duration::ZERO));
}

proptest! {
    #![proptest_config(property::seeded(12, 6))]

    /// Each pocket has a band of its own along x, so the volume is a sum.
    #[test]
    fn pockets_and_holes_from_any_side_are_read(cuts in prop::collection::vec((0..4usize, any::<bool>(), 3.0..7.0f64, 1.0..9.0f64, 1.0..2.8f64), 1..5)) {
        let (mut part, mut volume) = (Part::block(), 12000.0);
        for (band, (side, is_round, across, depth, half)) in cuts.into_iter().enumerate() {
            let x = 5.0 + 10.0 * band as f64;
            let (origin, v) = [([x, across, 10.0], Vector3::y()), ([x, across, 0.0], -Vector3::y()), ([x, 0.0, across], Vector3::z()), ([x, 30.0, across], -Vector3::z())][side];
            let outline = if is_round { circle([0.0, 0.0], half) } else { rectangle([-half, -half], [half, half]) };
            let name = format!("Outline{band}");
            part.sketch_in(&name, Frame { origin: origin.into(), u: Vector3::x(), v }, outline).cut(&format!("Cut{band}"), &name, depth);
            volume -= half * half * depth * if is_round { PI } else { 4.0 };
        }
        assert_reads_as(&drawn(&mut part, &THREE), volume);
    }
}
