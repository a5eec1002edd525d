//! Threaded holes, and holes on planes and round faces.

use super::*;
use crate::history::{Operation, Thread};
use std::f64::consts::PI;

const TOP: &str = "Set top = part.CreateReferenceFromName(\"Selection_RSur:(Face:(Brp:(Pad.1;2);None:();Cf11:());\
    Pad.1_ResultOUT;Z0;G1)\")\n";

/// With the hole's volume.
fn thread_of(statements: &str) -> (Thread, f64) {
    let hole =
        "Set hole = shapes.AddNewHoleFromPoint(20, 15, 10, top, 8)\nhole.ThreadingMode = catThreadedHoleThreading";
    let loaded = after_plate(&format!("{TOP}{hole}\n{statements}"));
    assert_eq!(loaded.warnings, []);
    let mut part = part_of(loaded);
    let Operation::Hole(hole) = part.feature("Hole.1").operation.clone() else { panic!("Hole.1 is a hole") };
    (hole.screw.thread().unwrap().clone(), 12000.0 - part.volume())
}

#[test]
fn a_standard_thread_gives_its_hole_the_minor_diameter() {
    let (thread, taken) = thread_of(
        "hole.CreateStandardThreadDesignTable catHoleMetricThickPitch\nSet size = hole.HoleThreadDescription\n\
         size.Value = \"M6\"\nhole.ThreadDepth.Value = 6\nhole.ThreadSide = catLeftThreadSide",
    );
    assert_eq!((thread.designation(), thread.limit()), ("M6 LH".into(), 6.0));
    assert!((taken - 2.0 * PI * 4.917 * 4.917).abs() < 1e-6);
    let (fine, _) = thread_of("hole.CreateStandardThreadDesignTable 0\nhole.HoleThreadDescription.Value = \"M8x1\"");
    assert_eq!((fine.designation(), fine.is_full_depth), ("M8x1".into(), true));
    let odd = "Set hole = shapes.AddNewHoleFromPoint(20, 15, 10, top, 8)\nhole.HoleThreadDescription.Value = \"G1/4\"";
    assert_refused(after_plate(&format!("{TOP}{odd}")), &["the thread `G1/4`"]);
}

#[test]
fn a_thread_of_no_table_is_known_by_its_sizes() {
    let (thread, taken) =
        thread_of("hole.Diameter.Value = 5\nhole.ThreadDiameter.Value = 6.35\nhole.ThreadPitch.Value = 1.27");
    assert_eq!(thread.size, "1/4-20 UNC");
    assert!((taken - 50.0 * PI).abs() < 1e-6);
}

#[test]
fn a_countersink_is_written_by_its_depth_and_keeps_its_radius_as_a_parameter() {
    let text = script(&mut parts::sunk(), &CATSCRIPT);
    for statement in ["= catCSModeDepthAngle", "hole1.HeadDepth.Value = 2.0", "hole1.BottomLimit.Dimension.Value = 7.0"]
    {
        assert!(text.contains(statement), "{statement}");
    }
    let mut part = part_of(read(&text, None));
    assert!(part.history.variables.is_empty());
    let (before, cone) = (part.volume(), |rim: f64| PI * ((rim.powi(3) - 1.0) / 3.0 - (rim - 1.0)));
    part.set("Sink.head_radius", 4.0).assert_volume(before + cone(3.0) - cone(4.0));
}

#[test]
fn a_macro_that_counts_one_sketch_for_a_hole_keeps_its_solid_and_gets_a_warning() {
    let mut original = parts::sunk();
    let loaded = read(&script(&mut original, &CATSCRIPT).replace("Brp:(Sketch.4;", "Brp:(Sketch.3;"), None);
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("read as Sketch.4")));
    part_of(loaded).assert_volume(original.volume());
}

#[test]
fn a_thread_on_a_face_is_left_out_with_a_warning() {
    let loaded = after_plate(&format!(
        r#"{TOP}Set thread = shapes.AddNewThreadWithOutRef()
        thread.LimitFaceElement = top : thread.Side = catRightThreadSide : thread.SetExplicitPolarity catThread
        part.Parameters.Item("Part1\PartBody\Thread.1\Depth").Value = 5"#
    ));
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("a thread on a face")));
    part_of(loaded).assert_volume(12000.0);
}

#[test]
fn a_hole_on_a_plane_goes_against_it_until_it_is_reversed() {
    let hole = "Set hole = shapes.AddNewHoleFromPoint(20, 15, 0, part.OriginElements.PlaneXY, 4)\n";
    part_of(after_plate(hole)).assert_fails("Hole.1", "misses the solid");
    part_of(after_plate(&format!("{hole}hole.Reverse"))).assert_volume(12000.0 - 100.0 * PI);
}
