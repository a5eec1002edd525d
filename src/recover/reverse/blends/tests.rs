//! Each part is built, read back as a bare solid, and then edited. The volumes come from geometry.

use crate::geometry::Vector3;
use crate::history::{BlendKind, HoleHead, Operation, Taper};
use crate::rebuild::kit::*;
use crate::recover::reverse::history_of;
use crate::support::effort::Effort;
use std::f64::consts::{PI, TAU};

/// The section that a fillet of radius 1 takes from a square edge, and how far its centroid lies from each face.
const SPANDREL: f64 = 1.0 - PI / 4.0;
const CENTROID: f64 = (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI);

const TOP: [[f64; 3]; 4] = [[20.0, 0.0, 10.0], [40.0, 15.0, 10.0], [20.0, 30.0, 10.0], [0.0, 15.0, 10.0]];
const UPRIGHT: [[f64; 3]; 4] = [[0.0, 0.0, 5.0], [40.0, 0.0, 5.0], [40.0, 30.0, 5.0], [0.0, 30.0, 5.0]];

/// `wanted` has the names of all but the sketches.
#[track_caller]
fn recognised(part: &mut Part, wanted: &str) -> Part {
    let found = history_of(&part.solid().brep().copy().unwrap(), &[], &Effort::unlimited()).unwrap();
    assert_eq!(found.warnings, []);
    let found = Part::from(found.history);
    assert_eq!(found.names(), wanted);
    found
}

#[test]
fn rounds_that_meet_in_spheres_are_one_fillet() {
    let bottom = TOP.map(|[x, y, _]| [x, y, 0.0]);
    let mut part = recognised(Part::block().fillet("Round", 2.0, &[TOP, UPRIGHT, bottom].concat()), "Block1 Fillet1");
    let [a, b, c] = [34.0, 24.0, 4.0];
    part.set("Fillet1.radius", 3.0);
    part.assert_volume(a * b * c + 6.0 * (a * b + b * c + c * a) + 9.0 * PI * (a + b + c) + 36.0 * PI);
}

#[test]
fn mitred_rounds_leave_the_short_edges_between_them_sharp() {
    let mut part = recognised(Part::block().fillet("Round", 4.0, &TOP), "Block1 Fillet1");
    // Each mitre is counted twice along the edges.
    part.set("Fillet1.radius", 1.0).assert_volume(12000.0 - 140.0 * SPANDREL + 4.0 * (5.0 / 3.0 - PI / 2.0));
}

#[test]
fn a_fillet_that_runs_over_another_comes_after_it() {
    let mut part = Part::block();
    part.fillet("Corners", 5.0, &UPRIGHT).fillet("Rim", 2.0, &TOP[..1]);
    let mut part = recognised(&mut part, "Block1 Fillet1 Fillet2");
    part.set("Fillet1.radius", 8.0).set("Fillet2.radius", 1.0);
    part.assert_volume(12000.0 - SPANDREL * (2560.0 + 76.0 + TAU * (8.0 - CENTROID)));
}

#[test]
fn a_boss_has_a_fillet_at_its_foot_and_a_chamfer_at_its_top() {
    let mut part = Part::block();
    part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([20.0, 15.0], 6.0)).extrude("Boss", "Spot", 8.0);
    part.fillet("Foot", 2.0, &[[14.0, 15.0, 10.0]]).blend("Top", BlendKind::Chamfer, 1.0, &[[14.0, 15.0, 18.0]]);
    let mut part = recognised(&mut part, "Block1 Boss1 Fillet1 Chamfer1");
    part.set("Fillet1.radius", 1.0).set("Chamfer1.length", 3.0).set("Boss1.depth", 10.0);
    part.assert_volume(12000.0 + 360.0 * PI + SPANDREL * TAU * (6.0 + CENTROID) - 4.5 * TAU * 5.0);
}

#[test]
fn three_chamfers_and_their_corner_are_one_feature() {
    let mut part = Part::block();
    part.blend("Bevel", BlendKind::Chamfer, 2.0, &[TOP[0], TOP[3], UPRIGHT[0]]);
    let mut part = recognised(&mut part, "Block1 Chamfer1");
    // Beside the three prisms, the triangle leaves a sixth of the corner's cube.
    part.set("Chamfer1.length", 3.0).assert_volume(12000.0 - 4.5 * 71.0 - 27.0 * 5.0 / 6.0);
}

#[test]
fn a_countersink_stays_with_its_hole_and_a_slots_end_is_no_fillet() {
    let mut part = Part::block();
    let head = HoleHead::Countersink { radius: 4.0.into(), angle: 90.0.into() };
    part.sketch_on("Oval", [20.0, 15.0, 10.0], obround([20.0, 30.0], 15.0, 3.0)).cut("Slot", "Oval", 4.0);
    recognised(part.hole("Screw", [8.0, 15.0, 10.0], 2.0, through_all(), head), "Block1 Pocket1 Hole1");
}

#[test]
fn a_hole_may_bite_into_a_round_or_cut_it_in_two() {
    for y in [4.0, 1.0] {
        let mut part = Part::block();
        part.fillet("Round", 3.0, &[TOP[0], TOP[3], UPRIGHT[0]]);
        part.sketch_in("Above", level(11.0), circle([20.0, y], 2.5)).cut("Bore", "Above", 12.0);
        let found = history_of(part.solid().brep(), &[], &Effort::unlimited()).unwrap();
        let (mut found, wanted) = (Part::from(found.history), part.set("Round.radius", 2.75).volume());
        found.set("Fillet1.radius", 2.75).assert_volume(wanted);
    }
}

#[test]
fn a_boss_that_stands_on_a_round_comes_after_it() {
    let mut part = Part::block();
    part.fillet("Round", 4.0, &TOP[..1]);
    part.sketch_in("Spot", level(5.0), circle([20.0, 5.0], 3.0)).extrude("Boss", "Spot", 12.0);
    let mut part = recognised(&mut part, "Block1 Fillet1 Boss1");
    part.set("Fillet1.radius", 1.0).assert_volume(12000.0 - 40.0 * SPANDREL + 63.0 * PI);
}

#[test]
fn a_fillet_of_varying_radius_keeps_both_of_its_radii() {
    for along in [Vector3::x(), -Vector3::x()] {
        let mut part = Part::block();
        let Operation::Blend(round) = &mut part.fillet("Round", 1.0, &TOP[..1]).feature("Round").operation else {
            panic!("not a blend")
        };
        round.taper = Some(Taper { size: 4.0.into(), along: along.into() });
        let top = part.solid().brep().clone();
        let gap = |x: f64| (0..7).map(move |face| (face, [x, 0.0, 10.0].into()));
        let gap = |x: f64| gap(x).map(|(face, at)| top.distance_to_face(face, at).unwrap()).fold(9.0, f64::min);
        assert!((gap(20.0 + 20.0 * along.x) - 4.0 * (2f64.sqrt() - 1.0)).abs() < 0.05);

        let mut part = recognised(&mut part, "Block1 Fillet1");
        part.set("Fillet1.radius", 2.0).set("Fillet1.radius2", 2.0).assert_volume(12000.0 - 160.0 * SPANDREL);
    }
}
