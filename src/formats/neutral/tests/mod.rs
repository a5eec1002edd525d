mod positional;
mod regions;

use super::{read, write};
use crate::formats::Loaded;
use crate::formats::samples::{every_operation, every_operation_in, for_random_histories, without_ink};
use crate::geometry::{Curve, Point2};
use crate::history::*;
use crate::sketch::{Role, Sketch};
use positional::as_transcad_reads;
use std::path::Path;

fn block() -> History {
    let mut sketch = Sketch::default();
    let corners = [[0.0, 0.0], [40.0, 0.0], [40.0, 30.0], [0.0, 30.0], [0.0, 0.0]].map(Point2::from);
    for side in corners.windows(2) {
        sketch.add(Curve::Line { start: side[0], end: side[1] }, Role::Profile);
    }
    let plane = BasePlane::Xy;
    let placed = PlacedSketch { support: PlaneRef::Base(plane), frame: plane.frame(), sketch, projections: Vec::new() };
    let (first, second) = (Extent::blind(10.0), Extent::default());
    let extrude =
        Extrude { sketch: "Base".into(), effect: Effect::Add, reversed: false, first, second, ..Extrude::default() };
    let features =
        vec![Feature::new("Base", Operation::Sketch(placed)), Feature::new("Pad", Operation::Extrude(extrude))];
    History { features, ..History::default() }
}

fn written(history: &History) -> String {
    String::from_utf8(write(history).unwrap().bytes).unwrap()
}

fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old}");
    text.replace(old, new)
}

/// Saves a history with its companions, changes the text, and opens it again.
fn reopened(history: &History, change: impl Fn(&str) -> String) -> Loaded {
    let (folder, saved) = (tempfile::tempdir().unwrap(), write(history).unwrap());
    saved.companions.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    read(&change(str::from_utf8(&saved.bytes).unwrap()), Some(folder.path()))
}

fn extrude<'a>(history: &'a History, name: &str) -> &'a Extrude {
    let Operation::Extrude(extrude) = &history.feature(name).unwrap().operation else { panic!("{name}") };
    extrude
}

#[test]
fn random_histories_come_back_equal_and_suit_transcad() {
    for_random_histories(200, |history| {
        let loaded = reopened(&history, |text| {
            as_transcad_reads(text);
            text.into()
        });
        assert_eq!(loaded.faults, []);
        assert_eq!(loaded.history, without_ink(history));
    });
}

#[test]
fn the_fixture_of_each_version_opens() {
    for version in 1..=super::VERSION {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/v{version}"));
        let loaded = read(&std::fs::read_to_string(folder.join("every-operation.xml")).unwrap(), Some(&folder));
        assert_eq!((loaded.faults, loaded.warnings), (vec![], vec![]));
        assert_eq!(loaded.history, without_ink(every_operation_in(version)));
    }
}

#[test]
fn a_plain_part_is_a_plain_macro() {
    let saved = write(&block()).unwrap();
    assert!(saved.losses.is_empty() && !written(&block()).contains("INKFORM"));
}

#[test]
fn an_unflipped_cut_runs_against_the_normal() {
    let cut = edited(&written(&block()), "Protrusion_Extrude", "Cut_Extrude");
    assert!(extrude(&read(&cut, None).history, "Pad").reversed);
    assert!(!extrude(&read(&edited(&cut, "<flip>0", "<flip>1"), None).history, "Pad").reversed);
}

#[test]
fn transcad_gets_the_nearest_shape_and_each_difference_is_reported() {
    let original = every_operation();
    let seen = reopened(&original, as_transcad_reads).history;
    assert_eq!((seen.features.len(), seen.feature("Groove")), (original.features.len() - 1, None));
    let Operation::Hole(sink) = &seen.feature("Sink").unwrap().operation else { panic!() };
    assert!(sink.extent.depth.number >= 1e6);

    let [ours, theirs] = [&original, &seen].map(|history| &history.sketch("Outline").unwrap().sketch);
    let strays = |from: &Sketch, to: &Sketch| {
        let dense = |curve: &Curve| (0..=400).map(|step| curve.at(f64::from(step) / 400.0)).collect::<Vec<_>>();
        let gap = |point| to.profile().map(|element| element.curve.distance_to(point)).fold(f64::MAX, f64::min);
        from.profile().flat_map(|element| dense(&element.curve)).map(gap).fold(0.0, f64::max)
    };
    // Distances to our own curves are taken to their polylines, which are themselves a little off.
    assert!(strays(ours, theirs) <= 0.01 && strays(theirs, ours) <= 0.02);
    let ends: Vec<Point2> = theirs.profile().filter_map(|element| element.curve.ends()).flatten().collect();
    assert!(ends.iter().all(|end| ends.iter().filter(|other| (*other - end).norm() < 1e-9).count() == 2));

    let losses: Vec<String> = write(&original).unwrap().losses.into_iter().map(|loss| loss.feature).collect();
    assert_eq!(losses, ["Outline", "Outline", "Outline", "Drill", "Round", "Bevel"]);
}

#[test]
fn a_counterbores_lower_depth_starts_at_its_floor() {
    assert!(written(&every_operation()).contains("<lower_hole_depth>5.00000000000<"));
}

#[test]
fn edits_by_hand_win_over_what_our_own_commands_remember() {
    let loaded = reopened(&every_operation(), |text| {
        let text = edited(text, "<start_depth>10.0000000000", "<start_depth>12.5");
        let text = edited(&text, "<depth>1000000.00000", "<depth>6");
        let top = "EDGE</type_edit>\n<entity>Base,0,-";
        edited(&text, &format!("{top}2"), &format!("{top}1"))
    });
    assert_eq!(extrude(&loaded.history, "Base").first, Extent::blind(12.5));
    assert!(loaded.warnings[0].to_string().contains("formula was dropped"));
    let operation = |name| &loaded.history.feature(name).unwrap().operation;
    let (Operation::Hole(sink), Operation::Blend(round)) = (operation("Sink"), operation("Round")) else { panic!() };
    assert_eq!(sink.extent, Extent::blind(6.0));
    assert!(round.edges[0].memory.is_none() && round.edges[0].name.to_string().starts_with("Base,0,-1"));
}

#[test]
fn a_dimension_follows_its_edited_curve_and_can_be_edited_itself() {
    let sizes = |old: &'static str, new: &'static str| {
        let history = reopened(&every_operation(), |text| edited(text, old, new)).history;
        history.sketch("Outline").unwrap().sketch.dimensions[..2]
            .iter()
            .map(|one| one.value.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(sizes("<radius>3.00000000000", "<radius>4.5")[1], 4.5.into());
    assert_eq!(sizes("<value>40.0000000000", "<value>44")[0], 44.0.into());
}

#[test]
fn a_truncated_macro_keeps_the_features_that_are_whole() {
    let mut history = without_ink(every_operation());
    history.features.pop();
    let text = written(&history);
    for end in (0..text.len() - 1).step_by(211) {
        let loaded = read(&text[..end], None);
        let whole = ["</SOLID_", "</SKETCH_Close>", "</CONSTRAINTS_Create_3DReference_Offset"];
        let lines = text[..end].lines().filter(|line| line.ends_with('>'));
        let count = lines.filter(|line| whole.iter().any(|tag| line.starts_with(tag))).count();
        assert!(loaded.faults.len() == 1 && history.features.starts_with(&loaded.history.features));
        // The eighth is suppressed, and is whole only once the command around it closes.
        assert!(count.abs_diff(loaded.history.features.len()) <= usize::from(count == 8), "{end}");
    }
}

#[test]
fn a_bad_command_is_a_fault_at_its_line_and_the_sketch_before_it_is_kept() {
    let good = written(&block());
    for (right, wrong, message) in [
        ("<start_depth>10.", "<start_depth>10,", "not a comma"),
        ("<start_depth>10.0000000000", "<start_depth>ten", "plain number"),
        ("<start_depth>10.0000000000", "<start_depth>NaN", "plain number"),
        ("<start_depth>10.0000000000", "<start_depth>", "is empty"),
        ("<flip>0", "<flip>maybe", "one of 0, 1"),
        ("<start_condition>Dimension", "<start_condition>UpTo", "Dimension or ThroughAll"),
        ("<profile_sketch>Reference2", "<profile_sketch>Reference9", "no selection"),
        ("<profile_sketch>Reference2", "<profile_sketch>Reference1", "not a sketch"),
        ("<entity>Base", "<entity>Bass", "nothing before this"),
        ("SOLID_Create_Protrusion_Extrude>", "SOLID_Create_Rib>", "may change the shape"),
    ] {
        let text = edited(&good, right, wrong);
        let line = 1 + text.lines().position(|line| line.contains(wrong)).unwrap();
        let loaded = read(&text, None);
        let fault = loaded.faults[0].to_string();
        assert!(fault.starts_with(&format!("line {line}:")) && fault.contains(message), "{fault}");
        assert_eq!(loaded.history.features, block().features[..1]);
    }
    let fault = |text: &str| read(text, None).faults[0].to_string();
    assert!(fault("<svg/>").contains("not a neutral macro"));
    assert!(fault(&edited(&good, "<end_depth>0.000000000000</end_depth>", "")).contains("no `end_depth`"));
    assert!(fault(&edited(&written(&every_operation()), "<version>3", "<version>4")).contains("newer Inkform"));
}

#[test]
fn strange_tags_letter_case_comments_and_a_lone_part_read_like_a_clean_macro() {
    let text = edited(&written(&block()), "start_depth", "depth1");
    let text = edited(&text, "SKETCH_Open>", "sketch_open><!-- a note -->");
    let text = edited(&text, "<MACRO_PARAMETRICS>", "<MACRO_PARAMETRICS><Part><PartName>A</PartName>");
    let loaded = read(&edited(&text, "</MACRO_PARAMETRICS>", "</Part></MACRO_PARAMETRICS>"), None);
    assert_eq!((loaded.history, loaded.faults), (block(), vec![]));
}

#[test]
fn whatever_a_macro_holds_and_is_not_read_is_named_with_its_line() {
    let good = written(&every_operation());
    assert_eq!(reopened(&every_operation(), |text| text.into()).warnings, []);
    let stray_note = "<INKFORM_Value><result_object_name>A</result_object_name><field>twist</field>\
                      <value>1</value><written>0</written></INKFORM_Value><SOLID_Create_Shell>";
    for (right, odd, named) in [
        (
            "</SOLID_Create_Protrusion_Extrude>",
            "<draft>3</draft></SOLID_Create_Protrusion_Extrude>",
            "`draft` is no part",
        ),
        ("<start_depth>", "<start_depth unit='in'>", "attribute `unit`"),
        ("<MACRO_PARAMETRICS>", "<MACRO_PARAMETRICS units='inch'>", "attribute `units`"),
        ("</radius>", "<unit>in</unit></radius>", "the element `unit`"),
        ("inner_thickness>", "wall>", "`wall` was taken for `inner_thickness`"),
        ("chamfer_length", "chamfer_angle", "`chamfer_angle`, and was read as"),
        (
            "</start_angle>\n<start_condition>Dimension",
            "</start_angle><start_condition>ThroughAll",
            "`ThroughAll`, and",
        ),
        ("<own_rotation_direction>ccw", "<own_rotation_direction>clockwise", "`clockwise`, and was read as `ccw`"),
        ("_type>EndPoint", "_type>MidPoint", "`MidPoint`, and was read as `Whole`"),
        (
            "0.000000000000</coordinates>\n</end_point>",
            "4</coordinates></end_point>",
            "lies `4` off its sketch's plane",
        ),
        ("<second_direction>\n<coordinates>0.000000000000", "<second_direction><coordinates>0.5", "is not square"),
        ("<SOLID_Create_Shell>", stray_note, "takes no `twist`"),
    ] {
        let Loaded { warnings, faults, .. } = reopened(&every_operation(), |_| edited(&good, right, odd));
        let is_named = |warning: String| warning.starts_with("line ") && warning.contains(named);
        assert!(
            faults.is_empty() && warnings.iter().map(ToString::to_string).any(is_named),
            "{named}: {warnings:?} {faults:?}"
        );
    }
}

#[test]
fn namesakes_are_told_apart_and_later_commands_mean_the_latest() {
    let twice = History { features: [block().features, block().features].concat(), ..History::default() };
    let loaded = read(&written(&twice), None);
    assert_eq!(loaded.warnings.len(), 2);
    assert_eq!(["Pad", "Pad_2"].map(|name| extrude(&loaded.history, name).sketch.as_str()), ["Base", "Base_2"]);
}

#[test]
fn an_import_reaches_only_inside_the_macros_folder() {
    let outer = tempfile::tempdir().unwrap();
    let (folder, outside) = (outer.path().join("macro"), outer.path().join("outside.step"));
    std::fs::create_dir_all(folder.join("parts")).unwrap();
    for path in [&outside, &folder.join("parts/inside.step")] {
        std::fs::write(path, "ISO-10303-21;").unwrap();
    }
    let importing = |path: &str| {
        let command = format!("<result_object_name>A</result_object_name><file_path>{path}</file_path>");
        read(
            &format!("<MACRO_PARAMETRICS><SOLID_Import_Brep>{command}</SOLID_Import_Brep></MACRO_PARAMETRICS>"),
            Some(&folder),
        )
    };
    assert_eq!(importing("parts\\inside.step").history.features.len(), 1);
    let mut escapes = vec!["../outside.step", "parts\\..\\..\\outside.step", outside.to_str().unwrap()];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&outside, folder.join("link.step")).unwrap();
        escapes.push("link.step");
    }
    for path in escapes {
        assert!(importing(path).faults[0].to_string().contains("outside the macro's folder"), "{path}");
    }
}

#[test]
fn a_number_that_is_not_finite_is_not_written() {
    let variables = vec![Variable { name: "width".into(), value: f64::NAN.into() }];
    assert!(write(&History { variables, ..block() }).unwrap_err().to_string().starts_with("width:"));
}
