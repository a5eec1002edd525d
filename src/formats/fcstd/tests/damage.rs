//! Damaged and hostile files, and documents from before there were bodies.

use super::read;
use crate::formats::Loaded;
use crate::rebuild::kit::Part;
use std::f64::consts::PI;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// An object's name, its kind, and its properties' names and values.
type Listed<'a> = (&'a str, &'a str, &'a [(&'a str, &'a str)]);

pub fn document(objects: &[Listed]) -> String {
    let (mut kinds, mut data) = (String::new(), String::new());
    for (name, kind, properties) in objects {
        kinds += &format!("<Object name='{name}' type='{kind}'/>");
        let listed = properties.iter().map(|(name, value)| format!("<Property name='{name}'>{value}</Property>"));
        data += &format!("<Object name='{name}'><Properties>{}</Properties></Object>", String::from_iter(listed));
    }
    format!("<Document><Objects>{kinds}</Objects><ObjectData>{data}</ObjectData></Document>")
}

const CIRCLE: (&str, &str) =
    ("Geometry", "<GeometryList><Geometry><Circle CenterX='0' CenterY='0' Radius='2'/></Geometry></GeometryList>");
const PAD: [(&str, &str); 3] =
    [("Sketch", "<Link value='Disc'/>"), ("Length", "<Float value='5'/>"), ("Shape", "<Part file='Pad.brp'/>")];

fn rod(shape: &[u8], others: &[Listed]) -> Loaded {
    let objects = [&[("Disc", "Sketcher::SketchObject", &[CIRCLE][..]), ("Rod", "PartDesign::Pad", &PAD)], others];
    read(&zipped(&[("Document.xml", document(&objects.concat()).as_bytes()), ("Pad.brp", shape)])).unwrap()
}

#[test]
fn what_is_no_document_is_refused_with_the_reason() {
    let whole = zipped(&[("Document.xml", document(&[]).as_bytes())]);
    for (bytes, reason) in [
        (b"solid part".to_vec(), "not a zip"),
        (whole[..whole.len() / 2].to_vec(), "damaged or truncated"),
        (zipped(&[("../Document.xml", b"<Document/>")]), "holds no Document.xml"),
        (zipped(&[("Document.xml", b"<html/>")]), "Document.xml: it is not a FreeCAD document"),
        (zipped(&[("Document.xml", b"<Document>\n<Objects>")]), "Document.xml, line 2: the file ends inside"),
        (zipped(&[("Document.xml", b"<!DOCTYPE a [<!ENTITY e SYSTEM 'x'>]><a>&e;</a>")]), "`&e;` is not one of"),
        (zipped(&[("Document.xml", &vec![b' '; 65 << 20])]), "unpacks to over the limit of 64 MB"),
        ([&b"PK"[..], &b"PK\x01\x02".repeat(50_001)].concat(), "limit of 50000 files"),
        (whole, "no solid and no sketch"),
    ] {
        let fault = read(&bytes).unwrap_err().to_string();
        assert!(fault.contains(reason), "{fault}");
    }
}

#[test]
fn a_feature_whose_stored_shape_is_lost_is_still_translated_and_said_to_be_unchecked() {
    let truncated = b"DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 3\n1 0";
    for (shape, reason) in [(&b""[..], "holds no shape"), (b"nonsense", "is damaged"), (truncated, "is damaged")] {
        let Loaded { history, warnings, .. } = rod(shape, &[]);
        let warning = warnings[0].to_string();
        assert!(
            warning.starts_with("Rod: ") && warning.contains(reason) && warning.contains("not checked"),
            "{warning}"
        );
        Part::from(history).assert_volume(20.0 * PI);
    }
}

#[test]
fn an_object_of_python_is_only_named() {
    let script = [("Proxy", "<Python value='cmFpc2U=' encoded='yes' module='macro' class='Gear'/>")];
    let Loaded { history, warnings, .. } = rod(b"", &[("Gear", "App::FeaturePython", &script)]);
    assert_eq!(warnings[1].to_string(), "these objects are left out: Gear (FeaturePython).");
    assert_eq!(history.features.len(), 2);
}

#[test]
fn objects_that_stand_on_each_other_in_a_ring_come_to_an_end() {
    let on = |other| [("Support", other), CIRCLE];
    let (first, second) = (on("<LinkSub value='B'/>"), on("<LinkSub value='A'/>"));
    let text = document(&[("A", "Sketcher::SketchObject", &first), ("B", "Sketcher::SketchObject", &second)]);
    let history = read(&zipped(&[("Document.xml", text.as_bytes())])).unwrap().history;
    assert_eq!(Vec::from_iter(history.features.iter().map(|it| &*it.name)), ["B", "A"]);
}
