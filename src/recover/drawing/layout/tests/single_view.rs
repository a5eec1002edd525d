use super::*;
use crate::rebuild::kit::Part;
use std::f64::consts::PI;

fn sheet(unit: u32, entities: &str) -> Sheet {
    read_dxf(&dxf_file(&format!("9 $INSUNITS 70 {unit}"), "", "", entities)).unwrap()
}

/// Checks the area that its sketch encloses, and gives the warnings.
#[track_caller]
fn assert_area(sheet: &Sheet, options: &Options, area: f64) -> String {
    assert_eq!(Content::of(sheet, options), Content::Outline);
    let (history, warnings) = outline(sheet, options).unwrap().into_history().unwrap();
    Part::from(history).extrude("Plate", "Sketch1", 1.0).assert_volume(area);
    warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[test]
fn one_view_is_an_outline_in_the_files_unit_and_what_is_left_out_is_named() {
    let plate = top([0.0, 0.0]) + &path(CENTRE, &[8.0, 10.0, 22.0, 10.0]) + &text([0.0, 50.0], "3 THK");
    let said = assert_area(&sheet(5, &plate), &Options::default(), 100.0 * (2400.0 - 25.0 * PI));
    assert!(said.contains("centre lines are left out") && said.contains("`3 THK`"), "{said}");
}

#[test]
fn a_panel_is_no_frame_and_its_windows_are_no_views() {
    let windows = rectangle([10.0, 10.0], [30.0, 20.0]) + &rectangle([60.0, 10.0], [10.0, 20.0]);
    let said = assert_area(&sheet(4, &(rectangle([0.0, 0.0], [100.0, 70.0]) + &windows)), &Options::default(), 6200.0);
    assert_eq!(said, "");
    assert_eq!(Content::of(&sheet(4, &windows), &Options::default()), Content::Views);
    assert_area(&sheet(4, &windows), &flags("--outline"), 800.0);
    assert_eq!(Content::of(&sheet(4, &third_angle()), &Options::default()), Content::Views);
}

#[test]
fn a_sheets_frame_is_left_out() {
    let words = ["Drawn by", "Material steel", "Title plate"].map(|words| text([200.0, 15.0], words)).concat();
    let framed = rectangle([10.0, 10.0], [277.0, 190.0]) + &words + &top([50.0, 80.0]);
    assert!(assert_area(&sheet(4, &framed), &Options::default(), 2400.0 - 25.0 * PI).contains("of the frame"));
}

#[test]
fn ends_that_nearly_meet_are_joined_and_a_far_outline_is_brought_near() {
    let [x, y] = [5e5, 4e6];
    let gapped = path(SOLID, &[x, y, x + 60.0, y, x + 60.0, y + 40.0, x, y + 40.0, x, y + 0.002]);
    let said = assert_area(&sheet(4, &gapped), &Options::default(), 2400.0);
    assert!(said.contains("0.002 mm apart") && said.contains("moved from"), "{said}");
}
