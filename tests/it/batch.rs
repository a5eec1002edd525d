//! `convert` on many files.

use crate::support::pen::Pen;
use crate::support::{Scratch, assert_volume};

fn with_parts() -> Scratch {
    let scratch = Pen::on_block().recorded();
    std::fs::create_dir_all(scratch.path("in/부품 상자")).unwrap();
    scratch.succeed("convert part.strokes -o in/block.inkform -o in/block.XML -o in/v1.2.xml");
    scratch.write("in/부품 상자/deep.strokes", scratch.read("part.strokes"));
    scratch.write("in/notes.txt", "No model.");
    scratch
}

#[test]
fn a_folder_is_converted_past_a_bad_file_and_the_summary_names_it() {
    let scratch = with_parts();
    scratch.write("in/bad.xml", "<MACRO><");
    let ran = scratch.run("convert in -o in/out --to inkform --set Extrude1.depth=30");
    ran.assert_refused(&["in/bad.xml was not converted"]);
    assert_eq!(ran.out, "4 of 5 converted, 0 with warnings.\n");
    for name in ["block.inkform.inkform", "block.XML.inkform", "v1.2.inkform"] {
        assert_volume(&scratch.inspect(&format!("in/out/{name}")), 180_000.0);
    }
    assert!(scratch.path("in/out/부품 상자/deep.inkform").exists());
    assert!(scratch.run("convert in -o in/out --to py").out.starts_with("4 of 5"), "its own output is no input");
}

#[test]
fn a_batch_that_would_lose_a_file_is_refused_before_it_begins() {
    let scratch = with_parts();
    scratch.run("convert in part.strokes -o out").assert_refused(&["-o FOLDER --to FORMAT"]);
    scratch.run("convert in/v1.2.xml part.strokes -o in --to macro").assert_refused(&["replace an input"]);
    scratch.run("convert part.strokes ./part.strokes -o out --to py").assert_refused(&["another input"]);
    assert!(!scratch.path("out").exists() && !scratch.path("in/part.xml").exists());
}
