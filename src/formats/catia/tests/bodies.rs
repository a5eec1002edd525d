//! Second bodies, and the operations between them.

use super::*;
use std::f64::consts::PI;

const DISC: &str = "Set disc = body.Sketches.Add(part.OriginElements.PlaneXY)\n\
    disc.OpenEdition().CreateClosedCircle 20, 15, 5\n";

fn with_a_second(statements: &str) -> Part {
    part_of(after_plate(&format!("Set body = part.Bodies.Add()\n{DISC}{statements}")))
}

#[test]
fn each_boolean_operation_uses_up_its_body() {
    for (operation, volume) in [
        ("Add", 12000.0 + 500.0 * PI),
        ("Assemble", 12000.0 + 500.0 * PI),
        ("Remove", 12000.0 - 250.0 * PI),
        ("Intersect", 250.0 * PI),
    ] {
        let taking = format!("part.InWorkObject = part.MainBody\nshapes.AddNew{operation} body\n");
        let filling = "part.InWorkObject = body\nshapes.AddNewPad disc, 30\n";
        for statements in [format!("{filling}{taking}"), format!("{taking}{filling}")] {
            with_a_second(&statements).assert_volume(volume);
        }
    }
}

#[test]
fn a_body_that_starts_with_a_pocket_is_taken_away_when_it_is_assembled() {
    let pocket = "shapes.AddNewPocket(disc, 4).DirectionOrientation = catRegularOrientation\n";
    let statements = format!("{pocket}part.InWorkObject = part.MainBody\nshapes.AddNewAssemble body");
    with_a_second(&statements).assert_volume(12000.0 - 100.0 * PI);
}

#[test]
fn a_pocket_stays_in_its_own_body_and_a_body_keeps_its_name() {
    let bore = "Set bore = body.Sketches.Add(part.OriginElements.PlaneXY)\nbore.OpenEdition().CreateClosedCircle 20, 15, 3\n\
        shapes.AddNewPocket(bore, 30).DirectionOrientation = catRegularOrientation\nbody.Name = \"Tube\"";
    let mut part = with_a_second(&format!("shapes.AddNewPad disc, 30\n{bore}"));
    part.assert_volume(12000.0 + 480.0 * PI);
    assert_eq!(part.history.label_of("Pad.2"), "Tube");
}

#[test]
fn a_split_keeps_one_side_and_a_translation_carries_it() {
    let statements = "Set level = part.HybridShapeFactory.AddNewPlaneOffset(part.OriginElements.PlaneXY, 4, False)\n\
        shapes.AddNewSplit level, catPositiveSide\n\
        Set shape = shapes.AddNewTranslate2(7).HybridShape\n\
        shape.Direction = part.HybridShapeFactory.AddNewDirectionByCoord(0, 0, -1)";
    let bounds = part_of(after_plate(statements)).solid().brep().bounds().unwrap();
    assert_eq!(bounds.map(|corner| corner.z.round()), [-3.0, 3.0]);
}

#[test]
fn an_operation_on_an_empty_body_is_refused() {
    let statements = "Set body = part.Bodies.Add()\npart.InWorkObject = part.MainBody\nshapes.AddNewRemove body";
    assert_refused(after_plate(statements), &["Remove.1", "Body.2 is empty"]);
}
