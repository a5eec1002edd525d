//! Statements that change the part in CATIA, and so may not pass without a word.

use super::*;

const DISC: &str = "Set disc = body.Sketches.Add(part.OriginElements.PlaneXY)\n\
    disc.OpenEdition().CreateClosedCircle 20, 15, 5\n";
const HOLE: &str = "Set top = part.CreateReferenceFromName(\"Selection_RSur:(Face:(Brp:(Pad.1;2);None:();Cf11:());\
    Pad.1_ResultOUT;Z0;G1)\")\nSet hole = shapes.AddNewHoleFromPoint(20, 15, 10, top, 5)\n";

#[test]
fn features_go_into_the_body_that_is_in_work() {
    let second = |statements: &str| after_plate(&format!("Set body = part.Bodies.Add()\n{DISC}{statements}"));
    for in_work in ["", "part.InWorkObject = pad\npart.InWorkObject = disc\n"] {
        let loaded = second(&format!("{in_work}shapes.AddNewPad disc, 30"));
        part_of(loaded).assert_volume(12000.0 + 750.0 * std::f64::consts::PI);
    }
    for in_work in ["part.MainBody", "pad", "outline"] {
        part_of(second(&format!("part.InWorkObject = {in_work}\nshapes.AddNewPad disc, 30")))
            .assert_volume(12000.0 + 500.0 * std::f64::consts::PI);
    }
}

#[test]
fn a_change_that_would_be_lost_is_refused() {
    let formula = "Set f = part.Relations.CreateFormula(\"\", \"\", pad.FirstLimit.Dimension, \"5mm\")\n";
    for (statements, saying) in [
        ("CATIA.ActiveDocument.Product.Parameters.Item(1).Value = 5".into(), "`Parameters` of a window"),
        ("part.Inactivate sides(0)".into(), "deactivating a Line2D"),
        ("part.Inactivate part.MainBody".into(), "deactivating a Body"),
        ("pad.FirstLimit.Dimension.ValuateFromString \"5deg\"".into(), "units do not agree"),
        ("Dim d As Length: Set d = pad.FirstLimit.Dimension: d = 5".into(), "`Value`"),
        ("CATIA.Documents.Item(\"A\").Activate: CATIA.Documents.Item(\"B\").Activate".into(), "second document"),
        (format!("{formula}With CATIA.ActiveDocument.Selection: .Add f: .Delete: End With"), "what is selected"),
        (format!(r#"{HOLE}part.Parameters.Item("Hole.1\HoleCounterBoredType.1\Diameter").Value = 9"#), "the parameter"),
    ] {
        assert_refused(after_plate(&statements), &[saying]);
    }
    part_of(after_plate("part.GetItem(\"Pad.1\").FirstLimit.Dimension.Value = 5")).assert_volume(6000.0);
}

#[test]
fn a_setting_that_is_not_read_is_named() {
    for (statement, saying) in [
        ("hole.Reverse", "Hole.1 is reversed"),
        ("hole.ThreadingMode = catThreadedHoleThreading", "the thread of Hole.1 is left out"),
    ] {
        let loaded = after_plate(&format!("{HOLE}{statement}"));
        assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains(saying)), "{:?}", loaded.warnings);
    }
    assert_eq!(after_plate(&format!("{HOLE}hole.ThreadingMode = catSmoothHoleThreading")).warnings, []);
}
