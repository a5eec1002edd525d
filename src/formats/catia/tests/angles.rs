//! Angles in each of CATIA's four sectors.

use super::*;
use crate::history::BasePlane;
use crate::rebuild::kit::polygon;
use crate::sketch::Measure;

/// A triangle on a base of 40 whose left side is held upright. Its slope rises at 45°, so it turns 135° from the base.
fn wedge(lines: &str, sector: usize, value: f64) -> Loaded {
    let text = format!(
        "Sub CATMain()
         Set part = CATIA.Documents.Add(\"Part\").Part
         Set outline = part.MainBody.Sketches.Add(part.OriginElements.PlaneXY)
         Set pen = outline.OpenEdition()
         Set base = pen.CreateLine(0, 0, 40, 0) : Set slope = pen.CreateLine(40, 0, 0, 40)
         Set side = pen.CreateLine(0, 40, 0, 0)
         slope.StartPoint = base.EndPoint : side.StartPoint = slope.EndPoint : base.StartPoint = side.EndPoint
         With outline.Constraints
             .AddBiEltCst catCstTypePerpendicularity, base, side
             .AddMonoEltCst(catCstTypeLength, base).Dimension.Value = 40
             Set angle = .AddBiEltCst(catCstTypeAngle, {lines})
         End With
         angle.AngleSector = {sector} : angle.Dimension.Value = {value}
         part.ShapeFactory.AddNewPad outline, 1
         End Sub"
    );
    read(&text, None)
}

#[test]
fn every_sector_of_either_order_gives_the_same_corner() {
    let at_30_degrees = [("base, slope", [150.0, 330.0, 30.0, 210.0]), ("slope, base", [210.0, 30.0, 330.0, 150.0])];
    for (lines, values) in at_30_degrees {
        for (sector, value) in values.into_iter().enumerate() {
            let loaded = wedge(lines, sector, value);
            assert_eq!(loaded.warnings, [], "{lines} in sector {sector}");
            part_of(loaded).assert_volume(800.0 * 30f64.to_radians().tan());
        }
    }
}

#[test]
fn a_value_that_would_turn_the_sketch_over_gets_a_warning() {
    let loaded = wedge("slope, base", 2, 45.0);
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("against its sector")));
    part_of(loaded).assert_volume(800.0);
}

#[test]
fn a_clockwise_pair_is_written_in_an_odd_sector() {
    for ([first, second], sector) in [(["Line1", "Line2"], 2), (["Line2", "Line1"], 1)] {
        let mut part = Part::default();
        part.sketch("Outline", BasePlane::Xy, polygon(&[[0.0, 0.0], [40.0, 0.0], [0.0, 40.0]]));
        part.drawing("Outline").dimension(Measure::Angle(first.into(), second.into())).unwrap();
        assert!(script(&mut part, &CATVBS).contains(&format!("AngleSector = catCstAngleSector{sector}")));
    }
    let [level, rising] = [[40.0, 0.0], [40.0, 40.0]].map(|end| [[0.0, 0.0].into(), end.into()]);
    let sector_of = crate::formats::catia::angle::sector_of;
    assert_eq!([sector_of(level, rising, 45.0), sector_of(rising, level, 45.0)], [0, 3]);
}
