//! Limits, thin pads and stiffeners as the recorder writes them.

use super::*;
use std::f64::consts::PI;

const PLATE_VOLUME: f64 = 12000.0;

/// It leaves `drawn`, on a plane that is offset from an origin plane.
fn sketch(plane: &str, offset: f64, axes: &str, drawing: &str) -> String {
    format!(
        "Set level = part.HybridShapeFactory.AddNewPlaneOffset(part.OriginElements.Plane{plane}, {offset}, False)
         Set drawn = part.MainBody.Sketches.Add(level)
         drawn.SetAbsoluteAxisData Array({axes})
         drawn.OpenEdition().{drawing}
         drawn.CloseEdition
        "
    )
}

#[test]
fn a_pad_goes_up_to_the_next_face_and_follows_it_with_an_offset() {
    let pin = sketch("XY", 18.0, "0, 0, 18, 1, 0, 0, 0, 1, 0", "CreateClosedCircle 9, 9, 2")
        + "Set pin = shapes.AddNewPad(drawn, 1)
           pin.DirectionOrientation = catInverseOrientation
           pin.FirstLimit.LimitMode = catUpToNextLimit
          ";
    let mut part = part_of(after_plate(&pin));
    part.assert_volume(PLATE_VOLUME + 32.0 * PI);
    part.set("Pad.1.depth", 5.0).assert_volume(PLATE_VOLUME / 2.0 + 52.0 * PI);
    let short = pin + r#"part.Parameters.Item("Part1\PartBody\Pad.2\FirstLimit\Offset").Value = -3"#;
    part_of(after_plate(&short)).assert_volume(PLATE_VOLUME + 20.0 * PI);
}

#[test]
fn a_thin_pad_has_its_first_thickness_inside_or_about_its_curves() {
    let thin = r#"pad.IsThin = True
        part.Parameters.Item("Part1\PartBody\Pad.1\ThickThin1").Value = 2
        part.Parameters.Item("Part1\PartBody\Pad.1\ThickThin2").Value = 1
        "#;
    part_of(after_plate(thin)).assert_volume(10.0 * (42.0 * 32.0 - 36.0 * 26.0));
    part_of(after_plate(&format!("{thin}pad.NeutralFiber = True"))).assert_volume(10.0 * 2.0 * 140.0);
}

#[test]
fn a_stiffener_fills_the_corner_under_its_line() {
    let web = sketch("XY", 10.0, "0, 0, 10, 1, 0, 0, 0, 1, 0", "CreateLine 2, 0, 2, 30")
        + "Set back = shapes.AddNewPad(drawn, 20) : back.IsThin = True : back.NeutralFiber = True\n"
        + &sketch("ZX", 15.0, "0, 15, 0, 0, 0, 1, 1, 0, 0", "CreateLine 20, 2.5, 10, 12.5")
        + "Set web = shapes.AddNewStiffener(drawn) : web.Thickness.Value = 2\n";
    part_of(after_plate(&web)).assert_volume(PLATE_VOLUME + 600.0 + 200.0);
    let mut part = part_of(after_plate(&(web + "web.IsSymmetric = False : web.ReverseThickness")));
    part.assert_spans("Stiffener.1", [2.5, 13.0, 10.0], [12.5, 15.0, 20.0]);
}
