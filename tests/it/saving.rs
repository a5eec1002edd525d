//! Whatever goes wrong while a file is written, the old one stays whole.

use crate::support::pen::Pen;
use crate::support::{INKFORM, Ran, Scratch, assert_volume};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::Command;

const SAVE: &str = "convert part.strokes --set Extrude1.depth=50 -o kept/part.inkform";

fn with_a_saved_block() -> Scratch {
    let scratch = Pen::on_block().recorded();
    fs::create_dir(scratch.path("kept")).unwrap();
    scratch.succeed("convert part.strokes -o kept/part.inkform");
    scratch
}

/// Saves a deeper block over the old one, from a shell that has first done `before`.
fn save_after(scratch: &Scratch, before: &str) -> Ran {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{before} \"$0\" {SAVE}"), INKFORM]).current_dir(scratch.path(""));
    let ran = Ran::of(shell.output().unwrap());
    assert_volume(&scratch.inspect("kept/part.inkform"), 120_000.0);
    ran
}

#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file_and_no_litter() {
    let scratch = with_a_saved_block();
    save_after(&scratch, "trap '' XFSZ; ulimit -f 1;").assert_refused(&["kept/part.inkform", "has room"]);
    assert_eq!(fs::read_dir(scratch.path("kept")).unwrap().count(), 1);
}

#[test]
fn a_kill_in_the_middle_of_the_write_leaves_the_old_file() {
    // The system kills a process at the byte where its file passes this size.
    save_after(&with_a_saved_block(), "ulimit -c 0; ulimit -f 1;").assert_refused(&["No file is half written"]);
}

#[test]
fn a_folder_or_a_file_that_is_read_only_is_left_alone() {
    for protected in ["kept", "kept/part.inkform"] {
        let scratch = with_a_saved_block();
        let is_root = fs::metadata(scratch.path("")).unwrap().uid() == 0;
        fs::set_permissions(scratch.path(protected), Permissions::from_mode(0o555)).unwrap();
        save_after(&scratch, if is_root { "setpriv --bounding-set=-dac_override" } else { "" })
            .assert_refused(&["kept/part.inkform", "permission denied"]);
        fs::set_permissions(scratch.path(protected), Permissions::from_mode(0o755)).unwrap();
    }
}

#[test]
fn a_file_from_a_newer_version_is_refused_and_nothing_is_written_from_it() {
    let scratch = with_a_saved_block();
    scratch.succeed("convert part.strokes --set Extrude1.depth=5*2 -o part.inkform -o part.xml -o again.strokes");
    for (name, now, later) in [
        ("part.inkform", "INKFORM_DOCUMENT(2)", "INKFORM_DOCUMENT(3)"),
        ("part.xml", "<version>2<", "<version>3<"),
        ("again.strokes", "\"version\":1", "\"version\":2"),
    ] {
        scratch.write(name, scratch.read(name).replace(now, later));
        scratch.run(&format!("convert {name} -o kept/part.inkform")).assert_refused(&[name, "newer Inkform"]);
        assert_volume(&scratch.inspect("kept/part.inkform"), 120_000.0);
    }
}

#[test]
fn an_output_replaces_neither_its_input_nor_the_solid_that_it_imports() {
    let scratch = with_a_saved_block();
    scratch.succeed("convert part.strokes -o base.step");
    let import = serde_json::json!({"import": {"file_name": "base.step", "step": scratch.read("base.step")}});
    scratch.write("import.strokes", Pen::from_above().command(import).recorded().read("part.strokes"));
    scratch.succeed("convert import.strokes -o kept/macro.xml");
    let names = fs::read_dir(scratch.path("kept")).unwrap().map(|entry| entry.unwrap().file_name());
    let solid = names.filter_map(|name| name.into_string().ok()).find(|name| name.ends_with(".step")).unwrap();
    std::os::unix::fs::symlink("kept/macro.xml", scratch.path("link.xml")).unwrap();
    for output in [&format!("kept/{solid}"), "link.xml", "kept/../kept/macro.xml"] {
        scratch.run(&format!("convert kept/macro.xml -o {output}")).assert_refused(&["would replace", "--in-place"]);
    }
    scratch.succeed("convert kept/macro.xml -o link.xml --in-place");
    assert_volume(&scratch.inspect("kept/macro.xml"), 120_000.0);
}
