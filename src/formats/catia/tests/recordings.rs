//! What the recorder and other programs write: later edits, other languages, and BRep names.

use super::*;
use crate::rebuild::kit::assert_near;
use std::f64::consts::PI;

const FLAGS: &str = "WithTemporaryBody;WithoutBuildError;WithSelectingFeatureSupport;MFBRepVersion_CXR29";
const TOP: &str = "Face:(Brp:(Pad.1;2);None:();Cf14:())";
const FRONT: &str = "Face:(Brp:(Pad.1;0:(Brp:(Sketch.1;3)));None:();Cf14:())";

/// It opens the sketch `spot` on the plate's top.
fn on_top() -> String {
    format!(
        "Set spot = part.MainBody.Sketches.Add(part.CreateReferenceFromName(\"Selection_RSur:({TOP};Pad.1_ResultOUT;Z0;G8782)\"))
         Set pen = spot.OpenEdition()\n"
    )
}

fn edge(first: &str, second: &str) -> String {
    format!("REdge:(Edge:({first};{second};None:(Limits1:();Limits2:());Cf14:());{FLAGS})")
}

fn fillet(name: &str) -> String {
    format!(
        "Set blend = shapes.AddNewSolidEdgeFilletWithConstantRadius(part.CreateReferenceFromName(\"\"), 1, 5#)
         blend.AddObjectToFillet part.CreateReferenceFromBRepName(\"{name}\", part.InWorkObject)
         part.Parameters.Item(\"Part1\\PartBody\\EdgeFillet.1\\CstEdgeRibbon.1\\Radius\").Value = 2#\n"
    )
}

#[test]
fn later_edits_reach_back_and_the_features_after_them_follow() {
    let edits = "Set round = pen.CreateClosedCircle(5, 5, 1)
        shapes.AddNewPocket spot, 4
        pad.FirstLimit.Dimension.Value = 15
        round.SetData 20, 15, 3
        sides(1).SetData 50, 7, 0, -1
        pad.Name = \"Base\"";
    let mut part = part_of(after_plate(&(on_top() + edits)));
    part.assert_volume(50.0 * 30.0 * 15.0 - 36.0 * PI);
    part.set("Base.depth", 20.0).assert_spans("Pocket.1", [17.0, 12.0, 16.0], [23.0, 18.0, 20.0]);
}

#[test]
fn french_names_dimensions_and_formulas_are_read() {
    let statements = r#"Set axes = part.Bodies.Item("Corps principal").Sketches.Item("Esquisse.1").GeometricElements.Item("Repère")
        Set held = outline.Constraints
        For i = 0 To 3
            held.AddBiEltCst catCstTypeParallelism, sides(i), axes.GetItem(Array2(i))
        Next
        held.AddBiEltCst catCstTypeOn, corners(0), axes.GetItem("Origine")
        held.AddBiEltCst(catCstTypeDistance, sides(1), axes.GetItem("Axe vertical")).Dimension.Value = 50
        part.Parameters.CreateDimension("", "LENGTH", 12).Rename "épaisseur"
        part.Relations.CreateFormula("Formule.1", "", pad.FirstLimit.Dimension, "`épaisseur` /2 + 0.1cm").Rename "F"
        End Sub
        Function Array2(i)
        If i Mod 2 = 0 Then Array2 = "Axe horizontal" Else Array2 = "Axe vertical"
        End Function
        Sub Unused(x)"#;
    let mut part = part_of(after_plate(statements));
    part.assert_volume(50.0 * 30.0 * 7.0);
    part.history.set("épaisseur", "20").unwrap();
    part.assert_volume(50.0 * 30.0 * 11.0);
}

#[test]
fn edges_are_found_by_plain_tangent_and_split_names() {
    let rounded = |length: f64| length * (4.0 - PI);
    let chain = format!(
        "TgtEdge:(GeneratedEdges;MfIE_R20GA;TgtPropagationFillet;FirstOperands:(Pad.1);SecondOperands:();InitEdges:({}))",
        edge(FRONT, TOP)
    );
    for name in [edge(TOP, FRONT), chain] {
        part_of(after_plate(&fillet(&name))).assert_volume(12000.0 - rounded(40.0));
    }
    let groove = "xs = Array(10, 14, 14, 10, 10) : ys = Array(-1, -1, 31, 31, -1)
        For i = 0 To 3 : pen.CreateLine xs(i), ys(i), xs(i + 1), ys(i + 1) : Next
        shapes.AddNewPocket spot, 3\n";
    // With no report names, curves count from 1: the second is the groove's right wall.
    let right = "Face:(Brp:(Pad.1;2);AllOrientedIncluded:(Brp:(Pocket.1;0:(Brp:(Sketch.2;2))));Cf14:())";
    part_of(after_plate(&(on_top() + groove + &fillet(&edge(right, FRONT))))).assert_volume(11640.0 - rounded(26.0));
}

#[test]
fn limits_may_be_mirrored_negative_or_up_to_a_plane() {
    let span =
        |statements: &str| part_of(after_plate(statements)).solid().brep().bounds().unwrap().map(|corner| corner.z);
    let plane = "pad.FirstLimit.LimitMode = catUpToPlaneLimit
        pad.FirstLimit.LimitingElement = part.HybridShapeFactory.AddNewPlaneEquation(0, 0, 2, 14)";
    for (statements, wanted) in [
        ("pad.IsSymmetric = True", [-10.0, 10.0]),
        ("pad.SecondLimit.Dimension.Value = -4", [4.0, 10.0]),
        ("pad.SecondLimit.Dimension.Value = -4 : pad.DirectionOrientation = catInverseOrientation", [-10.0, -4.0]),
        (plane, [0.0, 7.0]),
    ] {
        span(statements).into_iter().zip(wanted).for_each(|(got, wanted)| assert_near(got, wanted));
    }
}

#[test]
fn holes_and_patterns_take_origin_planes_and_whole_crowns() {
    let hole = format!(
        "Set hole = shapes.AddNewHoleFromPoint(5, 5, 10, part.CreateReferenceFromBRepName(\"FSur:({TOP};{FLAGS})\", pad), 4)
         hole.Diameter.Value = 2
         Set none = part.CreateReferenceFromName(\"\")
         Set grid = shapes.AddNewRectPattern(hole, 3, 2, 10, 7, 1, 1, none, none, True, True, 0)
         grid.SetFirstDirection part.OriginElements.PlaneXY
         grid.SetSecondDirection part.OriginElements.PlaneXY
         Set crown = shapes.AddNewCircPattern(pad, 1, 2, 0, 45, 1, 1, none, none, True, 0, True)
         crown.SetRotationAxis part.OriginElements.PlaneYZ
         crown.CircularPatternParameters = catCompleteCrown
         part.Inactivate crown"
    );
    let mut part = part_of(after_plate(&hole));
    part.assert_spans("RectPattern.1", [4.0, 4.0, 6.0], [26.0, 13.0, 10.0]);
    assert!(
        part.history.parameters().iter().any(|(name, value)| name == "CircPattern.1.angle" && value.number == 180.0)
    );
}

#[test]
fn patterns_follow_an_edge_of_the_part() {
    const RIGHT: &str = "Face:(Brp:(Pad.1;0:(Brp:(Sketch.1;4)));None:();Cf14:())";
    let patterned = |pattern: &str, edge: String| {
        part_of(after_plate(&format!(
            "Set hole = shapes.AddNewHoleFromPoint(30, 5, 10, part.CreateReferenceFromBRepName(\"FSur:({TOP};{FLAGS})\", pad), 4)
             hole.Diameter.Value = 2
             Set none = part.CreateReferenceFromName(\"\")
             Set guide = part.CreateReferenceFromBRepName(\"{edge}\", pad)
             Set copies = shapes.{pattern}"
        )))
    };
    let mut row =
        patterned("AddNewRectPattern(hole, 2, 1, 10, 0, 1, 1, guide, none, False, True, 0)", edge(TOP, FRONT));
    row.assert_spans("RectPattern.1", [19.0, 4.0, 6.0], [21.0, 6.0, 10.0]);
    let crown = "AddNewCircPattern(hole, 1, 2, 0, 36.86989764584402, 1, 1, none, guide, False, 0, True)";
    patterned(crown, edge(FRONT, RIGHT)).assert_spans("CircPattern.1", [34.0, 9.0, 6.0], [36.0, 11.0, 10.0]);
}

#[test]
fn a_mirror_doubles_the_whole_body() {
    let mut part =
        part_of(after_plate(&(fillet(&edge(TOP, FRONT)) + "shapes.AddNewMirror part.OriginElements.PlaneYZ")));
    part.assert_volume(2.0 * (12000.0 - 40.0 * (4.0 - PI)));
}

#[test]
fn windows_and_the_part_number_are_passed_over() {
    let statements = "CATIA.ActiveWindow.ActiveViewer.Reframe
        CATIA.ActiveWindow.WindowState = catWindowStateMinimized
        CATIA.ActiveDocument.GetItem(\"Part1\").PartNumber = \"Plate\"";
    part_of(after_plate(statements)).assert_volume(12000.0);
}

#[test]
fn what_would_change_the_shape_unseen_is_refused_at_its_line_and_the_rest_is_kept() {
    for (statement, saying) in [
        ("shapes.AddNewSolidCombine outline, outline", "ShapeFactory.AddNewSolidCombine"),
        ("On Error Resume Next : pad.MergeEnd = True", "MergeEnd"),
        ("pad.FirstLimit.LimitMode = catUpToTheMoon", "a number"),
        ("pad.FirstLimit.Dimension.Value = depht", "`depht` is not defined"),
        ("part.Relations.CreateFormula \"\", \"\", pad.FirstLimit.Dimension, \"2 + 3mm\"", "units"),
        ("part.CreateReferenceFromName \"Selection_RSur:(Face:(Brp:(Pad.7;2);None:()))\"", "`Pad.7`"),
    ] {
        let loaded = after_plate(statement);
        assert_eq!(loaded.history.features.len(), 2);
        assert_refused(loaded, &["line 18: ", saying]);
    }
    assert_refused(
        after_plate("pad.FirstLimit.LimitMode = catUpThruNextLimit"),
        &["line 16, Pad.1", "catUpThruNextLimit"],
    );
}

#[test]
fn a_macro_for_a_document_that_is_already_open_says_so() {
    for statement in ["Part.Bodies.Item(\"Housing\")", "Product.Products", "Part.AxisSystems.Item(1)"] {
        let text = format!("Sub CATMain()\nSet it = CATIA.ActiveDocument.{statement}\nEnd Sub");
        assert_refused(read(&text, None), &["line 2: ", "already open in CATIA"]);
    }
}

#[test]
fn a_chamfer_by_length_and_angle_warns_unless_its_faces_are_square() {
    let upright = edge(FRONT, "Face:(Brp:(Pad.1;0:(Brp:(Sketch.1;4)));None:();Cf14:())");
    let warnings = |edit: &str, mode_and_sizes: &str| {
        let loaded = after_plate(&format!(
            "{edit}
             shapes.AddNewChamfer part.CreateReferenceFromBRepName(\"{upright}\", pad), 0, {mode_and_sizes}"
        ));
        assert_eq!(loaded.faults, []);
        loaded.warnings.iter().map(ToString::to_string).collect::<String>()
    };
    let (angled, slant) = ("catLengthAngleChamfer, 0, 2, 45", "sides(1).SetData 40, 0, 1, 3");
    assert_eq!(warnings("", angled), "");
    assert_eq!(warnings(slant, "catTwoLengthChamfer, 0, 2, 2"), "");
    assert!(warnings(slant, angled).contains("Chamfer.1 is read as equal legs"));
}
