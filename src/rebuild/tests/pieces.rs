//! Each way in which a reference could pass from one piece of a face or an edge to another.

use super::*;
use crate::geometry::Frame;

const GONE: &str = "is not in the solid";

impl Part {
    /// A box cut down from above the block, as far as `floor`.
    fn hollowed(&mut self, name: &str, low: [f64; 2], high: [f64; 2], floor: f64) -> &mut Self {
        let sketch = format!("{name}Sketch");
        self.sketch_in(&sketch, level(20.0), rectangle(low, high)).cut(name, &sketch, 20.0 - floor)
    }

    fn reverse(&mut self, name: &str) {
        let Operation::Extrude(extrude) = &mut self.feature(name).operation else { panic!("{name} is no extrude") };
        extrude.reversed = !extrude.reversed;
    }

    /// An offset of no distance, which looks its face up and builds nothing.
    fn probed(&mut self, at: [f64; 3]) -> &mut Self {
        let faces = vec![self.face(at)];
        self.add("Probe", Operation::Offset(Offset { faces, distance: 0.0.into() }))
            .assert_fails("Probe", "distance is 0");
        self
    }

    fn raised(&mut self, at: [f64; 3]) -> &mut Self {
        let faces = vec![self.face(at)];
        self.add("Raise", Operation::Offset(Offset { faces, distance: 0.5.into() }))
    }
}

/// An upright plane, 15 from the z axis, whose normal is turned from y towards x.
fn across(degrees: f64) -> Frame {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    let normal = Vector3::new(sine, cosine, 0.0);
    Frame::new(Point3::from(normal * 15.0), Vector3::z().cross(&normal), Vector3::z()).unwrap()
}

#[test]
fn twins_that_change_their_order_in_x_keep_their_references() {
    // A cross hole leaves a rod by two rims that have no ends.
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, circle([0.0, 0.0], 10.0)).extrude("Rod", "S", 20.0);
    part.sketch_in("Spot", across(0.0), circle([0.0, 10.0], 3.0)).cut("Bore", "Spot", 30.0);
    let turn = |part: &mut Part, degrees| {
        let Operation::Sketch(placed) = &mut part.feature("Spot").operation else { panic!("Spot is a sketch") };
        placed.frame = across(degrees);
        part.history.features[2].operation = Operation::Plane(Plane::Fixed(across(degrees)));
    };
    part.blend("Bevel", BlendKind::Chamfer, 0.5, &[[0.0, 10.0, 13.0]]);
    for degrees in [10.0, -10.0] {
        turn(&mut part, degrees);
        assert!(part.solid().brep().mass().unwrap().centroid.y < -0.001);
    }
    turn(&mut part, 70.0);
    part.assert_fails("Bevel", "could be any of 2");
}

#[test]
fn a_piece_does_not_pass_to_one_whose_neighbours_were_all_its_own() {
    // A hole through a rib leaves two walls, which differ only by a notch.
    let notched = || {
        let mut part = Part::default();
        part.sketch("S", BasePlane::Xy, rectangle([0.0, 0.0], [40.0, 4.0])).extrude("Rib", "S", 10.0);
        part.sketch_in("Spot", level(10.0), circle([20.0, 2.0], 5.0)).cut("Bore", "Spot", 10.0);
        part.sketch_in("Pin", level(10.0), circle([15.0, 2.0], 1.0)).cut("Notch", "Pin", 2.0);
        part.probed([15.0, 2.0, 5.0]);
        part
    };
    let mut part = notched();
    part.before("Probe", |part| _ = part.hollowed("Trim", [-1.0, -1.0], [20.0, 5.0], -1.0));
    part.assert_fails("Probe", GONE);
    // Nor does it go with the notch.
    notched().reshape("Pin", circle([25.0, 2.0], 1.0)).assert_fails("Probe", GONE);
}

#[test]
fn an_edge_does_not_pass_along_merged_faces_to_where_its_own_never_were() {
    let mut part = Part::block();
    part.sketch("S", BasePlane::Xy, rectangle([40.0, 0.0], [60.0, 30.0])).extrude("Arm", "S", 10.0);
    part.fillet("Round", 1.0, &[[9.0, 0.0, 10.0]]).assert_spans("Round", [0.0, 0.0, 9.0], [60.0, 1.0, 10.0]);
    part.before("Round", |part| _ = part.hollowed("Step", [-1.0, -1.0], [44.0, 5.0], 7.0));
    part.assert_fails("Round", GONE);
}

#[test]
fn a_piece_of_merged_faces_is_picked_by_a_face_that_is_in_it() {
    let mut part = Part::block();
    part.sketch("S", BasePlane::Xy, rectangle([40.0, 0.0], [60.0, 30.0])).extrude("Arm", "S", 10.0);
    // Both pieces of the top list the block's name first, though the right one is all the arm's.
    part.hollowed("Groove", [38.0, -1.0], [44.0, 31.0], 7.0).raised([50.0, 15.0, 10.0]);
    part.set("Arm.depth", 14.0).assert_spans("Raise", [44.0, 0.0, 14.5], [60.0, 30.0, 14.5]);
}

#[test]
fn an_edge_does_not_pass_to_the_other_side_of_a_cylinder() {
    let mut part = Part::block();
    part.sketch_in("Spot", level(10.0), circle([20.0, 0.0], 5.0)).cut("Scallop", "Spot", 10.0);
    part.hollowed("Trim", [22.0, -1.0], [41.0, 2.0], -1.0).fillet("Round", 0.5, &[[15.0, 0.0, 5.0]]);
    // The right edge comes back, with neither of the left one's ends, as the left one goes.
    part.before("Round", |part| {
        part.reshape("TrimSketch", rectangle([-1.0, -1.0], [18.0, 2.0]));
        part.hollowed("Skim", [-1.0, -1.0], [41.0, 31.0], 8.0);
        part.sketch_in("Under", level(2.0), rectangle([-1.0, -1.0], [41.0, 31.0])).cut("Plane", "Under", 3.0);
    });
    part.assert_fails("Round", GONE);
}

#[test]
fn reversing_an_extrude_does_not_exchange_two_edges_between_the_same_faces() {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, vec![line([-9.0, 0.0], [9.0, 0.0]), arc([0.0, 0.0], [9.0, 0.0], [-9.0, 0.0])]);
    part.extrude("Half", "S", 10.0).fillet("Round", 1.0, &[[9.0, 0.0, 5.0]]).reverse("Half");
    part.assert_fails("Round", GONE);

    let mut part = Part::block();
    part.fillet("Round", 1.0, &[[40.0, 0.0, 5.0]]).reverse("Block");
    part.assert_spans("Round", [39.0, 0.0, -10.0], [40.0, 1.0, 0.0]);
}

#[test]
fn pieces_are_followed_when_the_whole_part_grows_over_their_places() {
    let outlines =
        |k: f64| [[0.0, 40.0], [8.0, 10.0], [20.0, 22.0]].map(|[from, to]| rectangle([from * k, 0.0], [to * k, 30.0]));
    let [_, first, second] = outlines(1.0);
    let mut part = Part::block();
    part.sketch_on("A", TOP, first).cut("First", "A", 3.0).sketch_on("B", TOP, second).cut("Second", "B", 3.0);
    part.raised([15.0, 15.0, 10.0]).fillet("Round", 1.0, &[[30.0, 0.0, 10.0]]);
    ["Outline", "A", "B"]
        .into_iter()
        .zip(outlines(3.0))
        .rev()
        .for_each(|(name, curves)| _ = part.reshape(name, curves));
    part.assert_spans("Raise", [30.0, 0.0, 10.5], [60.0, 30.0, 10.5]);
    part.assert_spans("Round", [66.0, 0.0, 9.0], [120.0, 1.0, 10.0]);
}

#[test]
fn an_edge_keeps_both_ends_when_it_is_cut_in_two_as_the_part_moves() {
    let mut part = Part::block();
    part.hollowed("Notch", [24.0, -1.0], [28.0, 5.0], 7.0).fillet("Round", 1.0, &[[10.0, 0.0, 10.0]]);
    part.before("Round", |part| {
        part.reshape("Outline", rectangle([-20.0, 0.0], [20.0, 30.0]))
            .reshape("NotchSketch", rectangle([4.0, -1.0], [8.0, 5.0]));
    });
    part.assert_spans("Round", [-20.0, 0.0, 9.0], [4.0, 1.0, 10.0]);
    part.before("Round", |part| _ = part.hollowed("Other", [-10.0, -1.0], [-6.0, 5.0], 7.0));
    part.assert_spans("Round", [-20.0, 0.0, 9.0], [4.0, 1.0, 10.0]);
    part.assert_volume(BLOCK - 120.0 - 20.0 * sliver(1.0));
}

#[test]
fn a_memory_from_version_2_leads_where_it_led_and_is_taken_again() {
    let mut part = Part::block();
    part.hollowed("Notch", [24.0, -1.0], [28.0, 5.0], 7.0).fillet("Round", 1.0, &[[10.0, 0.0, 10.0]]);
    let Operation::Blend(blend) = &mut part.feature("Round").operation else { panic!("Round is a blend") };
    blend.edges[0].memory.as_mut().unwrap().anchors.clear();
    part.history.set("Block.depth", "20").unwrap();
    part.assert_spans("Round", [0.0, 0.0, 19.0], [24.0, 1.0, 20.0]);
    let Operation::Blend(blend) = &part.feature("Round").operation else { panic!("Round is a blend") };
    assert_eq!(blend.edges[0].memory.as_ref().unwrap().anchors, [Point3::new(0.0, 0.0, 20.0), Point3::origin()]);
}
