//! The BRep names of faces that holes, blends, shells, patterns and mirrors make.

use super::*;
use crate::history::{Effect, Loft, Operation, PlaneRef};
use crate::rebuild::kit::{circle, level};
use std::f64::consts::PI;

const BOTTOM: &str = "Brp:(Pad.1;1)";
const TOP: &str = "Brp:(Pad.1;2)";
const FRONT: &str = "Brp:(Pad.1;0:(Brp:(Sketch.1;3)))";
const RIGHT: &str = "Brp:(Pad.1;0:(Brp:(Sketch.1;4)))";
const BORE: &str = "Brp:(Hole.1;0:(Brp:(Sketch.3;3)))";

fn reference(kind: &str, cell: &str) -> String {
    let flags = "WithTemporaryBody;WithoutBuildError;WithSelectingFeatureSupport;MFBRepVersion_CXR15";
    format!("part.CreateReferenceFromBRepName(\"{kind}:({cell};{flags})\", part.InWorkObject)")
}

fn face(origin: &str) -> String {
    reference("RSur", &format!("Face:({origin};None:();Cf11:())"))
}

fn edge(first: &str, second: &str) -> String {
    let faces = [first, second].map(|origin| format!("Face:({origin};None:();Cf11:());")).concat();
    reference("REdge", &format!("Edge:({faces}None:(Limits1:();Limits2:());Cf11:())"))
}

fn chamfer(first: &str, second: &str) -> String {
    format!("shapes.AddNewChamfer {}, catMinimalChamfer, catTwoLengthChamfer, 0, 1, 1\n", edge(first, second))
}

fn thickness(origin: &str) -> String {
    format!("shapes.AddNewThickness {}, 1\n", face(origin))
}

/// Of radius 3, and 4 deep.
fn hole(support: &str) -> String {
    format!("Set hole = shapes.AddNewHoleFromPoint(10, 15, 10, {support}, 4) : hole.Diameter.Value = 6 : part.Update\n")
}

const HOLE: f64 = 36.0 * PI;
/// What a chamfer of 1 takes from the hole's mouth.
const LEAD_IN: f64 = PI * (3.0 + 1.0 / 3.0);

#[test]
fn a_simple_hole_has_a_wall_and_a_bottom() {
    let plane = "part.HybridShapeFactory.AddNewPlaneOffset(part.OriginElements.PlaneXY, 10, False)";
    for support in [face(TOP), plane.into()] {
        part_of(after_plate(&(hole(&support) + &chamfer(TOP, BORE)))).assert_volume(12000.0 - HOLE - LEAD_IN);
    }
    let raised = hole(&face(TOP)) + &thickness("Brp:(Hole.1;0:(Brp:(Sketch.3;1)))");
    part_of(after_plate(&raised)).assert_volume(12000.0 - 27.0 * PI);
    let headed = hole(&face(TOP)) + "hole.Type = catCounterboredHole\n" + &chamfer(TOP, BORE);
    assert_refused(after_plate(&headed), &["this face of Hole.1"]);
}

#[test]
fn a_blend_is_named_by_the_faces_that_it_lies_between() {
    let fillet = format!("shapes.AddNewEdgeFilletWithConstantRadius {}, 0, 2\n", edge(TOP, FRONT));
    let marked = |statements: &str, feature: &str| {
        let blend = format!("Brp:({feature}_ResultOUT;({FRONT};{TOP}))");
        let sketch = format!("Set mark = part.MainBody.Sketches.Add({})", face(RIGHT));
        let text = format!("{statements}{sketch}\nmark.OpenEdition().CreateProjection {}", edge(&blend, RIGHT));
        let history = part_of(after_plate(&text)).history;
        history.sketch("Sketch.2").unwrap().sketch.elements[0].curve.length()
    };
    assert!((marked(&fillet, "EdgeFillet.1") - PI).abs() < 1e-6);
    assert!((marked(&chamfer(TOP, FRONT), "Chamfer.1") - 2f64.sqrt()).abs() < 1e-6);
}

#[test]
fn a_shell_has_linings_and_a_rim() {
    let shell = format!("shapes.AddNewShell {}, 2, 0\n", face(TOP));
    let of_shell = |origin: &str| format!("Brp:(Shell.1_ResultOUT;1:({origin}))");
    let tray = 12000.0 - 36.0 * 26.0 * 8.0;
    part_of(after_plate(&(shell.clone() + &thickness(&of_shell(BOTTOM))))).assert_volume(tray + 36.0 * 26.0);
    part_of(after_plate(&(shell + &thickness(&of_shell(TOP))))).assert_volume(tray + 1200.0 - 36.0 * 26.0);
}

#[test]
fn a_copy_is_named_by_its_place_and_its_original() {
    let planes = "part.OriginElements.PlaneXY, part.OriginElements.PlaneXY";
    let row = format!("shapes.AddNewRectPattern hole, 3, 1, 10, 0, 1, 1, {planes}, True, True, 0\n");
    let ring = "With part.HybridShapeFactory
        Set axis = .AddNewLinePtPt(.AddNewPointCoord(20, 15, 0), .AddNewPointCoord(20, 15, 1))
        End With
        shapes.AddNewCircPattern hole, 1, 3, 0, 90, 1, 1, Nothing, axis, True, 0, True\n";
    for (pattern, copy) in [(row.as_str(), "RectPattern.1_ResultOUT;2-0"), (ring, "CircPattern.1_ResultOUT;2-0")] {
        let statements = hole(&face(TOP)) + pattern + &chamfer(TOP, &format!("Brp:({copy}:({BORE}))"));
        let mut part = part_of(after_plate(&statements));
        part.assert_volume(12000.0 - 3.0 * HOLE - LEAD_IN);
        part.assert_spans("Chamfer.1", [26.0, 11.0, 9.0], [34.0, 19.0, 10.0]);
    }
    let mirrored = "shapes.AddNewMirror part.OriginElements.PlaneYZ\n".to_string();
    part_of(after_plate(&(mirrored + &thickness(&format!("Brp:(Mirror.1;({RIGHT}))"))))).assert_volume(24300.0);
}

#[test]
fn a_sketch_after_a_loft_finds_its_face_by_a_point() {
    let mut part = Part::block();
    part.sketch_on("Foot", [9.0, 9.0, 10.0], circle([9.0, 9.0], 5.0));
    part.add("Level", crate::formats::samples::plane_over_xy(16.0));
    part.placed("Head", PlaneRef::Datum("Level".into()), level(16.0), circle([9.0, 9.0], 3.0));
    part.add("Horn", Operation::Loft(Loft { sections: vec!["Foot".into(), "Head".into()], effect: Effect::Add }));
    part.sketch_on("Spot", [40.0, 15.0, 5.0], circle([15.0, 5.0], 2.0));
    let text = script(&mut part, &CATSCRIPT);
    assert!(text.contains("= FindAt(partDocument1, body1, \"Face\", 40.0") && !text.contains(";_ResultOUT"));
    let loaded = read(&text.replace("Pad.1_ResultOUT", "_ResultOUT"), None);
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("no feature before")));
    part_of(loaded).assert_volume(part.volume());
}
