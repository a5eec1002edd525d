//! Every reader, on files as editors, Windows and older programs save them.

use crate::support::pen::Pen;
use crate::support::{Ran, Scratch, assert_volume, in_project};
use encoding_rs::{EUC_KR, WINDOWS_1252};
use std::f64::consts::PI;
use std::fs;

const BLOCK: f64 = 100.0 * 60.0 * 20.0;
const INKML: &str = "<?xml version='1.0'?>\n<ink><annotation>Slab</annotation>\n\
    <trace>440 280,840 280,840 520,440 520,440 280</trace>\n<trace>640 440,640 360,628 376,640 360,652 376</trace></ink>";

/// `word` is one that the format does not act on. It gives way to words of other scripts.
fn variants(text: &str, word: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = |name: &str| text.replace(word, name).replace('\n', "\r\n");
    let utf16 =
        |order: fn(u16) -> [u8; 2]| format!("\u{feff}{}", windows("판ö")).encode_utf16().flat_map(order).collect();
    let mut variants = vec![
        ("UTF-8 with a mark", format!("\u{feff}{}", windows("판ö")).into_bytes()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("Windows-1252", WINDOWS_1252.encode(&windows("Größe")).0.into()),
        ("CP949", EUC_KR.encode(&windows("판재")).0.into()),
    ];
    if text.starts_with("<?xml") {
        let indented = text.replace("\n<", "\n\t\t<!-- a <note> -->\n\t\t<").replace("</", "\n\t</");
        variants.push(("indented, with comments", indented.into_bytes()));
    }
    variants
}

#[track_caller]
fn assert_variants_give(volume: f64, extension: &str, text: &str, word: &str) {
    assert!(text.contains(word), "{extension} has no {word}");
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("meine Teile")).unwrap();
    let spellings = [extension.to_uppercase(), extension.to_lowercase()];
    for ((variant, bytes), extension) in variants(text, word).into_iter().zip(spellings.iter().cycle()) {
        let name = format!("meine Teile/부품 1.{extension}");
        scratch.write(&name, bytes);
        let ran = Ran::of(scratch.command("inspect --json").arg(&name).output().unwrap());
        assert_eq!(ran.code, Some(0), "{extension} in {variant}: {}", ran.said);
        assert_volume(&ran.report(), volume);
    }
}

fn block_as(extension: &str) -> String {
    let scratch =
        Pen::on_block().command(serde_json::json!({"rename": {"feature": "Extrude1", "to": "Slab"}})).recorded();
    scratch.succeed(&format!("convert part.strokes -o saved.{extension}"));
    scratch.read(&format!("saved.{extension}")).replace("\r\n", "\n")
}

#[test]
fn histories_read_alike_however_they_were_saved() {
    for extension in ["strokes", "inkform", "xml", "CATScript"] {
        assert_variants_give(BLOCK, extension, &block_as(extension), "Slab");
    }
    assert_variants_give(BLOCK, "inkml", INKML, "Slab");
}

#[test]
fn solids_and_drawings_read_alike_however_they_were_saved() {
    assert_variants_give(BLOCK, "step", &block_as("step"), "Part");
    assert_variants_give(BLOCK, "dxf", &format!("999\nSlab\n{}", block_as("dxf")), "Slab");
    let drawing = fs::read_to_string(in_project("macros/block.igs")).unwrap();
    assert_variants_give(60.0 * 40.0 * 20.0 - PI * 25.0 * 12.0, "igs", &drawing, "Block");
}

#[test]
fn a_decimal_comma_is_named_and_never_guessed() {
    for (extension, number, with_comma) in [
        ("xml", ">20.0", ">20,0"),
        ("inkform", "FIXED_VALUE(20.)", "FIXED_VALUE(20,5)"),
        ("CATScript", ", 20.0", ", 20,5"),
        ("step", "(-50.,", "(-50,5,"),
        ("dxf", "\n20.0", "\n20,5"),
    ] {
        let text = block_as(extension);
        assert!(text.contains(number), "{extension} has no {number}");
        let name = format!("part.{extension}");
        Scratch::with(&name, text.replace(number, with_comma))
            .run(&format!("inspect {name}"))
            .assert_refused(&[", line ", "comma"]);
    }
}
