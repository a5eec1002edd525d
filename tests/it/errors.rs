//! Each error's kind and what it points at, through the library's public face.

use crate::support::inputs::discs;
use crate::support::pen::Pen;
use crate::support::{Scratch, in_project};
use inkform::{Error, ErrorKind, Model};
use serde_json::json;

/// Two views of different heights.
const AT_ODDS: &str = "0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 5 0 CIRCLE 10 50 20 0 40 6 0 ENDSEC 0 EOF ";

fn plate() -> Model {
    Model::open(in_project("macros/plate.strokes")).unwrap()
}

fn first_fault(name: &str, content: impl AsRef<[u8]>) -> Error {
    let scratch = Scratch::with(name, content);
    Model::open(scratch.path(name)).map_or_else(|fault| fault, |model| model.problems().remove(0))
}

#[test]
fn what_the_system_refuses_is_io() {
    let absent = Scratch::new().path("no-such-folder/part.inkform");
    assert_eq!(Model::open(&absent).err().unwrap().kind(), ErrorKind::Io);
    assert_eq!(plate().save(&absent).unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn a_malformed_file_or_stroke_is_input() {
    for extension in ["strokes", "inkml", "inkform", "xml", "CATScript", "step", "dxf", "igs", "unknown"] {
        let fault = first_fault(&format!("part.{extension}"), "((( nonsense");
        assert_eq!(fault.kind(), ErrorKind::Input, "{fault}");
    }
    assert_eq!(Model::new().draw(&[[f64::NAN, 0.0]]).unwrap_err().kind(), ErrorKind::Input);
    let fault = Model::new().play("\n\nnonsense").unwrap_err();
    assert_eq!((fault.kind(), fault.line()), (ErrorKind::Input, Some(3)));
}

#[test]
fn a_refused_value_or_command_is_an_edit() {
    assert_eq!(plate().set("Extrude9.depth", "1").unwrap_err().kind(), ErrorKind::Edit);
    let fault = first_fault("part.strokes", "\n{\"command\": {\"undefine\": {\"name\": \"width\"}}}");
    assert_eq!((fault.kind(), fault.line()), (ErrorKind::Edit, Some(2)), "{fault}");
}

#[test]
fn a_feature_that_fails_is_named() {
    let mut model = plate();
    model.set("Fillet1.radius", "90").unwrap();
    let fault = model.measure().unwrap_err();
    assert_eq!((fault.kind(), fault.feature()), (ErrorKind::Build, Some("Fillet1")));
    assert_eq!(Model::new().measure().unwrap_err().kind(), ErrorKind::Build);
}

#[test]
fn an_open_profile_says_where() {
    let opened = Pen::from_above()
        .path(&[[10.0, 5.0, 0.0], [60.0, 5.0, 0.0], [60.0, 45.0, 0.0], [10.0, 45.0, 0.0], [10.0, 5.0, 0.0]])
        .command(json!({"act": {"action": "extrude", "at": null}}))
        .command(json!({"reopen": {"sketch": "Sketch1"}}))
        .command(json!({"sketch": {"erase": ["Line4"]}}))
        .recorded();
    let fault = first_fault("part.strokes", opened.read("part.strokes"));
    assert_eq!((fault.kind(), fault.feature()), (ErrorKind::Build, Some("Extrude1")), "{fault}");
    assert_eq!(fault.point(), Some([10.0, 5.0]));
}

#[test]
fn a_sound_drawing_that_shows_no_part_fails_in_recovery() {
    assert_eq!(first_fault("part.dxf", AT_ODDS.replace(' ', "\n")).kind(), ErrorKind::Recovery);
}

#[test]
fn a_format_that_cannot_hold_the_model_fails_in_export() {
    let scratch = Scratch::with("part.xml", discs(1, "5"));
    let undrawn = Model::open(scratch.path("part.xml")).unwrap();
    for name in ["part.strokes", "part.unknown"] {
        assert_eq!(undrawn.save(scratch.path(name)).unwrap_err().kind(), ErrorKind::Export);
    }
}

#[test]
fn the_command_line_adds_the_flag_that_a_remedy_needs() {
    let scratch = Scratch::with("part.dxf", AT_ODDS.replace(' ', "\n"));
    let fault = Model::open(scratch.path("part.dxf")).err().unwrap().to_string();
    assert!(fault.ends_with("point out the views to be read."), "{fault}");
    scratch.run("inspect part.dxf").assert_refused(&["point out the views to be read. Use --view-box."]);
}
