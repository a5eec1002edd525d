//! What the rewrites report and keep, and sketches that trimming cannot settle. The conformance suite runs the rest.

use crate::formats::conformance::{self, Case};
use crate::formats::plan::Target;
use crate::formats::samples::regions::pick;
use crate::formats::{cadquery, catia, creo, freecad};
use crate::history::{BasePlane, Extent, Wall};
use crate::rebuild::kit::*;
use crate::sketch::{Constraint, Measure, Role, Spot};
use std::f64::consts::PI;

fn losses(part: &mut Part, target: &Target) -> Vec<String> {
    let build = part.build();
    target.write(&part.history, &build).unwrap().losses.iter().map(ToString::to_string).collect()
}

/// A circle and a line across it, held to nothing, with a feature on each side of the line.
fn halves() -> Part {
    let mut part = Part::default();
    part.sketch("Disc plan", BasePlane::Xy, [circle([3.0, 4.0], 10.0), vec![line([7.0, -20.0], [7.0, 25.0])]].concat());
    let sketch = part.drawing("Disc plan");
    sketch.constraints.push(Constraint::Vertical("Line2".into()));
    sketch.dimension(Measure::Offset(Spot::Centre("Circle1".into()), "Line2".into())).unwrap();
    pick(part.extrude("Low", "Disc plan", 2.0), "Low", [0.0, 4.0]);
    pick(part.extrude("High", "Disc plan", 5.0), "High", [10.0, 4.0]);
    part
}

#[test]
fn free_curves_move_in_cadquery_as_they_do_here() {
    let case = Case::of(("halves", halves(), vec![("Disc plan.distance1", 7.0)]));
    conformance::run(&cadquery::TARGET, cadquery::tests::run_cases, vec![case]);
}

#[test]
fn the_copies_of_a_sketch_with_free_curves_stay_alike_in_freecad() {
    let mut case = Case::of(("halves", halves(), vec![("Disc plan.distance1", 7.0)]));
    // There the circle stays, and only the line moves.
    let (cap, moment) = (100.0 * 0.7f64.acos() - 7.0 * 51f64.sqrt(), 2.0 / 3.0 * 51f64.powf(1.5));
    let disc = 100.0 * PI;
    case.edited.volume = 2.0 * disc + 3.0 * cap;
    case.edited.centroid =
        [3.0 + 3.0 * moment / case.edited.volume, 4.0, (2.0 * disc + 10.5 * cap) / case.edited.volume];
    let cases = conformance::run(&freecad::TARGET, freecad::tests::run_cases, vec![case]);
    assert!(cases[0].losses[0].to_string().starts_with("Disc plan: its free curves get dimensions"));
}

#[test]
fn a_trimmed_spline_is_named_as_not_following() {
    let mut part = Part::default();
    let wave = spline(&[[-5.0, 12.0], [10.0, 18.0], [25.0, 11.0], [45.0, 16.0]], false);
    part.sketch("Plan", BasePlane::Xy, [rectangle([0.0, 0.0], [40.0, 30.0]), vec![wave]].concat());
    part.drawing("Plan").dimension(Measure::Length("Line1".into())).unwrap();
    pick(part.extrude("Shore", "Plan", 3.0), "Shore", [20.0, 2.0]);
    let case = Case::of(("shore", part, Vec::new()));
    let cases = conformance::run(&cadquery::TARGET, cadquery::tests::run_cases, vec![case]);
    assert_eq!(cases[0].losses[1].to_string(), "Shore: what its profile has of Spline5 does not follow that curve.");
}

#[test]
fn a_feature_that_lost_its_region_stays_left_out() {
    let mut part = halves();
    part.drawing("Disc plan").add(circle([40.0, 0.0], 3.0).remove(0), Role::Profile);
    pick(part.extrude("Post", "Disc plan", 9.0), "Post", [40.0, 0.0]);
    part.drawing("Disc plan").remove("Circle3");
    for target in [freecad::TARGET, creo::TARGET, catia::CATSCRIPT] {
        assert!(losses(&mut part, &target).last().unwrap().starts_with("Post: it is left out"), "{}", target.name);
    }
}

#[test]
fn a_body_that_starts_with_a_stand_in_keeps_its_name() {
    let (mut part, wall) = (Part::default(), Wall::Centred { thickness: 1.0.into() });
    part.sketch("Course", BasePlane::Xy, vec![line([0.0, 0.0], [9.0, 0.0])]);
    part.extrude_with("Fence", "Course", Extent::blind(4.0), |it| it.wall = wall);
    part.feature("Fence").look.label = Some("Screen".into());
    let build = part.build();
    let script = String::from_utf8(freecad::TARGET.write(&part.history, &build).unwrap().bytes).unwrap();
    assert!(script.contains("Fence outline") && script.contains(r#"dress_body(part, "Fence", "Screen")"#));
}

#[test]
fn a_catia_shaft_may_be_open_on_its_axis() {
    let text = "Sub CATMain()
        Set part = CATIA.Documents.Add(\"Part\").Part
        Set outline = part.MainBody.Sketches.Add(part.OriginElements.PlaneXY)
        Set pen = outline.OpenEdition()
        pen.CreateLine 0, 0, 10, 0 : pen.CreateLine 10, 0, 10, 20 : pen.CreateLine 10, 20, 0, 20
        AXIS
        outline.CloseEdition
        Set shaft = part.ShapeFactory.AddNewShaft(outline)
        End Sub";
    for axis in ["pen.CreateLine(0, 0, 0, 20)", "pen.CreateLine(0, 5, 0, 8)", "outline.AbsoluteAxis.VerticalReference"]
    {
        let loaded = catia::read(&text.replace("AXIS", &format!("outline.CenterLine = {axis}")), None);
        assert_eq!(loaded.faults, [], "{axis}");
        Part::from(loaded.history).assert_volume(2000.0 * PI);
    }
}
