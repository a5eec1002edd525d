//! Shapes that are flush, tangent or all but coincident.

use super::mesh::assert_mesh_holds;
use super::oracle::outline::Outline;
use super::*;
use crate::kernel::SurfaceKind;

fn count_of(kind: SurfaceKind, solid: &Solid) -> usize {
    (0..solid.faces().len()).filter(|face| solid.brep().surface(*face).unwrap().kind == kind).count()
}

#[track_caller]
fn assert_warns(part: &mut Part, saying: &str) {
    let said: Vec<String> = part.build().warnings().iter().map(ToString::to_string).collect();
    assert!(said.len() == 1 && said[0].contains(saying), "{said:?}");
}

#[test]
fn bosses_flush_with_a_levers_round_ends_build_and_share_their_faces() {
    for (large, small, length) in [(20.0, 10.0, 70.0), (10.0, 20.0, 70.0), (8.0, 8.0, 30.0), (12.5, 7.0, 41.0)] {
        let mut part = Part::default();
        part.sketch("S", BasePlane::Xy, Outline::lever([0.0, 0.0], length, [large, small]).curves);
        let lever = part.extrude("Lever", "S", 6.0).solid();
        let lean = f64::asin((large - small) / length);
        let area = (large + small) * length * lean.cos()
            + (PI / 2.0 + lean) * large * large
            + (PI / 2.0 - lean) * small * small;
        part.sketch_on("Ends", [0.0, 0.0, 6.0], [circle([0.0, 0.0], large), circle([length, 0.0], small)].concat());
        part.extrude("Bosses", "Ends", 9.0).assert_volume(6.0 * area + 9.0 * PI * (large * large + small * small));
        assert_eq!(count_of(SurfaceKind::Cylinder, &part.solid()), 2);
        assert!(lever.brep().copy().unwrap().is_valid(), "the step before is harmed");
        part.fillet("Round", 1.0, &[[0.0, large, 15.0]]).solid().mesh().unwrap();
    }
}

#[test]
fn holes_that_all_but_coincide_make_a_slot() {
    for spacing in [0.001, 0.01, 0.0002] {
        for head in [HoleHead::Plain, HoleHead::Countersink { radius: 4.0.into(), angle: 90.0.into() }] {
            let sunk =
                if head == HoleHead::Plain { [0.0; 2] } else { [frustum(1.0, 16.0 * PI, 9.0 * PI) - 9.0 * PI, 1.0] };
            let mut part = Part::block();
            part.hole("H", [8.0, 15.0, 10.0], 3.0, through_all(), head).pattern(
                "P",
                &["H"],
                grid((4, spacing), (1, 0.0)),
            );
            let wanted = BLOCK - 90.0 * PI - sunk[0] - 3.0 * spacing * (60.0 + sunk[1]);
            let build = part.build();
            let volume = build.solid().unwrap().brep().mass().unwrap().volume;
            assert!(!build.failures().is_empty() || (volume - wanted).abs() < 0.01, "{volume}, wanted {wanted}");
        }
    }
}

#[test]
fn a_pad_that_touches_only_along_edges_is_called_loose_and_drawn_whole() {
    let mut part = Part::block();
    part.hole("H", [20.0, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
    part.sketch("S", BasePlane::Xy, rectangle([40.0, 30.0], [50.0, 40.0])).extrude("Pad", "S", 10.0);
    assert_warns(
        &mut part,
        "Pad: it leaves a loose piece, which touches the rest only along a line through (40, 30, 5)",
    );
    assert_mesh_holds(&part.solid(), BLOCK - 90.0 * PI + 1000.0);
    // Later features are not blamed for it.
    part.hole("Other", [10.0, 15.0, 10.0], 1.0, through_all(), HoleHead::Plain);
    assert_warns(&mut part, "Pad");
}

#[test]
fn a_pad_that_touches_at_a_corner_or_lies_on_a_face_is_called_loose() {
    let mut part = Part::block();
    part.sketch_in("S", level(10.0), rectangle([40.0, 30.0], [50.0, 40.0])).extrude("Pad", "S", 10.0);
    assert_warns(&mut part, "only at the point (40, 30, 10)");

    let mut part = Part::block();
    part.sketch_in("S", level(2.0), circle([20.0, -2.0], 2.0)).extrude("Rod", "S", 6.0);
    assert_warns(&mut part, "a loose piece");
    assert_mesh_holds(&part.solid(), BLOCK + 24.0 * PI);
}

#[test]
fn a_hole_that_just_touches_a_face_leaves_no_thickness() {
    let mut part = Part::block();
    for (name, x, y) in [("A", 8.0, 15.0), ("B", 20.0, 3.0), ("C", 32.0, 15.0), ("D", 20.0, 20.0)] {
        part.hole(name, [x, y, 10.0], 3.0, through_all(), HoleHead::Plain);
    }
    let mut part = Part::from(part.history);
    assert_warns(&mut part, "B: it leaves the part with no thickness along a line through (20, 0, 5)");
    assert_mesh_holds(&part.solid(), BLOCK - 360.0 * PI);
}
