//! Finding objects in the tree: by their names in other languages, through their parents, and in a part's first set.

use super::*;
use std::f64::consts::PI;

/// The plate, in a part that was open already.
fn in_open_part(statements: &str) -> Loaded {
    let plate = PLATE.replace("Documents.Add(\"Part\")", "ActiveDocument");
    read(&format!("Sub CATMain(){plate}\n{statements}\nEnd Sub"), None)
}

#[test]
fn features_and_parameters_are_found_by_their_names_in_other_languages() {
    for statement in [
        r#"part.Bodies.Item("零件几何体").Shapes.Item("凸台.1").FirstLimit.Dimension.Value = 5"#,
        r#"part.Parameters.Item("Part1\零件几何体\凸台.1\第一限制\长度").Value = 5"#,
        r#"part.Parameters.Item("Part1\Hauptkörper\Block.1\Begrenzung1\Länge").Value = 5"#,
        r#"outline.GeometricElements.Item("绝对轴").GetItem("横向").ReportName = 1 : sides(2).SetData 0, 15, -1, 0"#,
    ] {
        let loaded = in_open_part(statement);
        assert_eq!(loaded.warnings, []);
        part_of(loaded).assert_volume(6000.0);
    }
}

#[test]
fn a_name_in_an_unknown_language_is_taken_with_a_warning_if_only_one_object_fits() {
    let halve = r#"part.Bodies.Item("Σώμα").Shapes.Item("Πρίσμα.1").FirstLimit.Dimension.Value = 5"#;
    let loaded = in_open_part(halve);
    assert!(matches!(&loaded.warnings[..], [_, pad] if pad.to_string().contains("name for Pad.1")));
    part_of(loaded).assert_volume(6000.0);
    assert_refused(in_open_part(&format!("shapes.AddNewPocket outline, 1\n{halve}")), &["`Πρίσμα.1`"]);
}

#[test]
fn a_part_may_begin_with_one_geometrical_set() {
    for set in [r#"Item("Geometrical Set.1")"#, r#"Item("几何图形集.1")"#, "Item(1)"] {
        let statements = format!(
            "Set disc = part.HybridBodies.{set}.HybridSketches.Add(part.OriginElements.PlaneXY)
             disc.OpenEdition().CreateClosedCircle 20, 15, 5
             shapes.AddNewPad part.HybridBodies.{set}.HybridSketches.Item(1), 14"
        );
        part_of(after_plate(&statements)).assert_volume(12000.0 + 100.0 * PI);
    }
    assert_refused(after_plate("part.HybridBodies.Item 1 : part.HybridBodies.Item 2"), &["has not made"]);
}

#[test]
fn parents_lead_back_up_the_tree() {
    let statements = "Set look = part.Parent.Selection.VisProperties.Parent : look.SetShow 1
        part.Application.StartWorkbench \"PrtCfg\"
        Set body = sides(0).Parent.Parent.Parent.Parent
        body.Parent.Parent.MainBody.Shapes.Item(1).Parent.Item(\"Pad.1\").FirstLimit.Dimension.Value = 5";
    part_of(after_plate(statements)).assert_volume(6000.0);
}

#[test]
fn a_name_that_only_catia_knows_may_be_read_but_not_used() {
    let hiding = "Dim shown As String : shown = part.Parent.Selection.VisProperties.Parent.Name : shown = part.Name";
    part_of(read_vba(&format!("Sub CATMain(){PLATE}{hiding}\nEnd Sub"), None)).assert_volume(12000.0);
    assert_refused(after_plate("pad.Name = part.Name"), &["only CATIA knows"]);
}

#[test]
fn a_circle_has_a_centre_that_can_be_constrained() {
    let statements = "Set disc = part.MainBody.Sketches.Add(part.OriginElements.PlaneXY)
        Set round = disc.OpenEdition().CreateClosedCircle(9, 9, 5)
        disc.Constraints.AddBiEltCst catCstTypeOn, round.CenterPoint, disc.AbsoluteAxis.Origin
        shapes.AddNewPad disc, 2 * round.Radius";
    part_of(after_plate(statements)).assert_volume(12000.0 + 187.5 * PI);
}
