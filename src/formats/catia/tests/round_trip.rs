//! Our own macros, read back by the calls that they make.

use super::*;
use crate::formats::conformance::{Bulk, edit};
use crate::formats::samples::{every_operation, for_random_histories};
use crate::history::{History, Operation};
use crate::rebuild::kit::rectangle;
use crate::rebuild::rebuild;
use std::f64::consts::PI;
use std::path::Path;

/// Built once, as a part is when it is opened.
fn reopened(mut part: Part) -> Part {
    let mut part = part_of(read(&script(&mut part, &CATSCRIPT), None));
    part.build();
    part
}

fn is_another_kind(loss: &str) -> bool {
    loss.contains("separate feature") || loss.contains("its letters' outlines")
}

/// Each feature must come back by name, with the same solid.
pub fn run_cases(cases: &[Case], folder: &Path) {
    for Case { name, script, history, built, edits, edited, losses, .. } in cases {
        let loaded = read(script, Some(folder));
        // A chamfer's sides are in doubt on the way back just where they were on the way out.
        let doubts = losses.iter().filter(|it| it.what.contains("first length"));
        let mut warnings = loaded.warnings.iter().map(ToString::to_string).filter(|it| !it.contains("same points"));
        for doubt in doubts {
            assert!(warnings.next().is_some_and(|it| it.contains(&format!("first length of {}", doubt.feature))));
        }
        assert_eq!(warnings.next(), None);
        let mut back = part_of(loaded);
        for feature in &history.features {
            let twin = back.history.feature(&feature.name).unwrap_or_else(|| panic!("{name} has no {}", feature.name));
            let is_copied = losses.iter().any(|it| it.feature == feature.name && is_another_kind(&it.what));
            assert_eq!(twin.operation.kind() != feature.operation.kind(), is_copied, "{name}: {}", feature.name);
            assert_eq!(twin.suppressed, feature.suppressed);
        }
        // CATIA has no reversed revolve, so one that turns both ways comes back with its angles exchanged.
        let edits = if name == "turned" { &vec![("Ring.angle2".into(), edits[0].1)] } else { edits };
        for (edits, wanted) in [(&edits[..0], built), (edits, edited)] {
            let found = Bulk::of(edit(&mut back, edits));
            assert!(found.is_near(wanted, 1e-6, 1e-5), "{name} is {found:?} after {edits:?}, and not {wanted:?}");
        }
    }
}

#[test]
fn constraints_dimensions_and_formulas_still_drive_the_part() {
    let (original, mut part) = (parts::constrained(), reopened(parts::constrained()));
    let formulas = |history: &History| -> Vec<_> {
        history.parameters().into_iter().map(|(name, value)| (name, value.formula.clone())).collect()
    };
    assert_eq!(formulas(&part.history), formulas(&original.history));
    for (name, value) in [("width", "40"), ("Outline.angle1", "80"), ("Outline.radius1", "3")] {
        part.history.set(name, value).unwrap();
    }
    let area = 80.0 * 30.0 - 450.0 / 80f64.to_radians().tan() - 2.0 * PI * 9.0;
    part.assert_volume(area * 30.0 * 40f64.to_radians().sin());
}

#[test]
fn a_radius_keeps_its_formula_through_a_diameter_and_split_patterns_stay_alike() {
    let mut part = reopened(parts::drilled());
    let formula = part.history.parameters().into_iter().find(|(name, _)| name == "Bore.head_radius").unwrap().1;
    assert_eq!(formula.formula.as_deref(), Some("Bore.radius + 1"));
    let before = part.volume();
    part.history.set("Row.columns", "4").unwrap();
    let (bore, sink) = (7.0 + 12.0, 5.0 + 7.0 / 3.0 + 1.0 / 3.0 / 59f64.to_radians().tan());
    part.assert_volume(before - PI * (bore + sink));
}

#[test]
fn an_edge_that_was_found_by_measuring_follows_an_edit() {
    assert!(
        script(&mut parts::grooved(), &CATSCRIPT).contains("= FindAt(partDocument1, body1, \"Edge\", 9.0, 0.0, 10.0,")
    );
    reopened(parts::grooved()).set("Block.depth", 16.0).assert_spans("Round", [0.0, 0.0, 15.0], [18.0, 1.0, 16.0]);
}

#[test]
fn a_projected_edge_and_its_end_carry_the_sketch_along() {
    let mut part = reopened(parts::projected());
    part.reshape("Outline", rectangle([0.0, -4.0], [50.0, 30.0])).drawing("Outline").constraints.clear();
    part.assert_spans("Boss", [43.0, 0.0, 10.0], [47.0, 4.0, 13.0]);
}

#[test]
fn a_hand_edit_is_honoured_unless_it_moves_a_measured_edge() {
    let text = script(&mut parts::grooved(), &CATVBS).replace("(sketch2, 3.0)", "(sketch2, 5.0)");
    part_of(read(&text, None)).assert_volume(12000.0 - 600.0 - 18.0 * (1.0 - PI / 4.0));
    assert_refused(read(&text.replace("(sketch1, 10.0)", "(sketch1, 12.0)"), None), &["has no edge at (9; 0; 10)"]);
}

#[test]
fn known_faces_are_spelled_as_the_recorder_spells_them() {
    let text = script(&mut parts::sunk(), &CATSCRIPT);
    // The hole's own sketches are Sketch.2 and Sketch.3, and a sketch's first line comes after its axes and its two ends.
    for name in [
        "FromName(\"Selection_RSur:(Face:(Brp:(Pad.1;2);None:();Cf11:());Hole.1_ResultOUT;Z0;G4162)\")",
        "(\"REdge:(Edge:(Face:(Brp:(Pad.2;2);None:();Cf11:());Face:(Brp:(Pad.2;0:(Brp:(Sketch.4;5)));None:();Cf11:());",
    ] {
        assert!(text.contains(name), "{name}");
    }
    assert!(!text.contains("FindAt") && !text.contains("PartBody") && !text.contains("GetItem"));
}

#[test]
fn a_feature_that_failed_is_named() {
    let mut part = Part::block();
    let build = part.fillet("Huge", 99.0, &[[9.0, 0.0, 10.0]]).build();
    let losses = CATSCRIPT.write(&part.history, &build).unwrap().losses;
    assert_eq!(losses.iter().map(|loss| &loss.feature).collect::<Vec<_>>(), ["Huge"]);
}

#[test]
fn any_history_gives_printable_ascii_that_parses() {
    let check = |history: &History| {
        let mut history = history.clone();
        // Solids with made-up names cannot be built, so only what stands on planes is of use here.
        history.features.retain(|it| matches!(it.operation, Operation::Plane(_) | Operation::Sketch(_)));
        let build = rebuild(&mut history);
        let Ok(written) = CATSCRIPT.write(&history, &build) else { return assert!(history.evaluate().is_err()) };
        assert!(written.bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\r' | b'\n')));
        let back = read(std::str::from_utf8(&written.bytes).unwrap(), None);
        assert!(back.faults.iter().all(|fault| !fault.to_string().contains("should be")), "{:?}", back.faults);
    };
    check(&every_operation());
    for_random_histories(64, |history| check(&history));
}
