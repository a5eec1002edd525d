use super::*;
use crate::history::{BasePlane, Effect, Extent, Layout};
use crate::rebuild::kit::*;

const TOP: [f64; 3] = [39.0, 29.0, 10.0];

/// Each as its word, and its position, direction and sizes.
fn listed(part: &mut Part) -> Vec<(&'static str, Vec<f64>)> {
    let build = part.build();
    assert_eq!(build.failures(), []);
    let numbers = |it: &Recognised| {
        let all = it.position.iter().chain(&it.direction).copied().chain(it.sizes.iter().map(|size| size.1));
        all.map(|number| crate::geometry::rounded(number, 6)).collect()
    };
    recognised(&part.history, &build).unwrap().iter().map(|it| (it.word, numbers(it))).collect()
}

#[test]
fn a_cut_that_overshoots_or_goes_through_all_has_the_size_that_it_took() {
    let mut part = Part::block();
    part.sketch_on("Bay", TOP, rectangle([-5.0, 10.0], [8.0, 16.0])).cut("Open", "Bay", 4.0);
    part.sketch_in("Window", level(25.0), rectangle([20.0, 10.0], [26.0, 14.0]));
    part.prism("Through", "Window", Effect::Cut, through_all());
    assert_eq!(
        listed(&mut part),
        [
            ("block", vec![20.0, 15.0, 0.0, 0.0, 0.0, 1.0, 40.0, 30.0, 10.0]),
            ("open_pocket", vec![4.0, 13.0, 10.0, 0.0, 0.0, -1.0, 8.0, 6.0, 4.0]),
            ("closed_through_pocket", vec![23.0, 12.0, 10.0, 0.0, 0.0, -1.0, 6.0, 4.0, 10.0]),
        ]
    );
}

#[test]
fn a_slot_sketched_from_its_end_is_listed_from_above() {
    let mut part = Part::block();
    part.sketch_in("End", BasePlane::Yz.frame().raised(50.0), rectangle([10.0, 7.0], [16.0, 12.0]))
        .cut("Slot", "End", 60.0);
    assert_eq!(listed(&mut part)[1], ("slot", vec![20.0, 13.0, 10.0, 0.0, 0.0, -1.0, 40.0, 6.0, 3.0]));
}

#[test]
fn a_copy_of_a_hole_has_its_own_place() {
    let mut part = Part::block();
    part.sketch_on("Ledge", TOP, rectangle([-1.0, -1.0], [15.0, 31.0])).cut("Step", "Ledge", 4.0);
    part.hole("Hole", [30.0, 15.0, 10.0], 2.0, Extent::blind(7.0), HoleHead::Plain);
    let layout = Layout::Circular {
        centre: Point3::new(30.0, 10.0, 0.0).into(),
        axis: Vector3::z().into(),
        count: 2.0.into(),
        angle: 90.0.into(),
        rings: 1.0.into(),
        ring_spacing: 1.0.into(),
        turns: true,
    };
    part.pattern("Ring", &["Hole"], layout);
    let found = listed(&mut part);
    assert_eq!(found[1], ("step", vec![7.5, 15.0, 10.0, 0.0, 0.0, -1.0, 15.0, 30.0, 4.0]));
    assert_eq!(found[2], ("blind_hole", vec![30.0, 15.0, 10.0, 0.0, 0.0, -1.0, 2.0, 7.0]));
    assert_eq!(found[3], ("blind_hole", vec![25.0, 10.0, 10.0, 0.0, 0.0, -1.0, 2.0, 7.0]));
}

#[test]
fn each_circle_of_one_cut_is_a_hole() {
    let mut part = Part::block();
    let circles = [circle([10.0, 10.0], 2.0), circle([30.0, 20.0], 3.0)].concat();
    part.sketch_on("Spots", TOP, circles).cut("Holes", "Spots", 15.0).fillet("Round", 2.0, &[[0.0, 0.0, 5.0]]);
    let found = listed(&mut part);
    assert!(found.contains(&("through_hole", vec![10.0, 10.0, 10.0, 0.0, 0.0, -1.0, 2.0, 10.0])), "{found:?}");
    assert!(found.contains(&("through_hole", vec![30.0, 20.0, 10.0, 0.0, 0.0, -1.0, 3.0, 10.0])), "{found:?}");
    assert_eq!((found[3].0, &found[3].1[..3], found[3].1[6]), ("fillet", &[1.0, 1.0, 5.0][..], 2.0));
}

#[test]
fn of_one_sketchs_circles_one_goes_through_and_one_does_not() {
    let mut part = Part::block();
    part.sketch_in("Under", level(4.0), rectangle([-1.0, -1.0], [15.0, 31.0])).cut("Step", "Under", 5.0);
    part.sketch_on("Spots", TOP, [circle([7.0, 15.0], 3.0), circle([30.0, 15.0], 2.0)].concat());
    part.cut("Holes", "Spots", 8.0);
    assert_eq!(
        listed(&mut part)[2..],
        [
            ("through_hole", vec![7.0, 15.0, 10.0, 0.0, 0.0, -1.0, 3.0, 6.0]),
            ("blind_hole", vec![30.0, 15.0, 10.0, 0.0, 0.0, -1.0, 2.0, 8.0]),
        ]
    );
}

#[test]
fn a_feature_has_the_size_of_its_regions_and_not_of_the_curves_that_run_past_them() {
    let mut part = Part::block();
    let (level, upright) = (|y| line([2.0, y], [38.0, y]), |x| line([x, 8.0], [x, 22.0]));
    let bays = [rectangle([5.0, 10.0], [11.0, 14.0]).split_off(1), rectangle([20.0, 10.0], [28.0, 14.0]).split_off(1)];
    part.sketch_on("Bays", TOP, [bays.concat(), vec![level(10.0)]].concat()).cut("Pockets", "Bays", 3.0);
    let pocket = |x, length| ("closed_blind_pocket", vec![x, 12.0, 10.0, 0.0, 0.0, -1.0, length, 4.0, 3.0]);
    assert_eq!(listed(&mut part)[1..], [pocket(24.0, 8.0), pocket(8.0, 6.0)]);
    let mut ring = Part::turned(BasePlane::Xy, vec![level(10.0), upright(5.0), level(14.0), upright(11.0)]);
    assert_eq!(listed(&mut ring)[0].1[6..], [11.0, 4.0, 360.0]);
}
