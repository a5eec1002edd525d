//! Whatever goes wrong while a file is written, the old one stays whole.

use crate::support::pen::Pen;
use crate::support::{INKFORM, Ran, Scratch, assert_volume};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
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
        ("part.inkform", "INKFORM_DOCUMENT(3)", "INKFORM_DOCUMENT(4)"),
        ("part.xml", "<version>3<", "<version>4<"),
        ("again.strokes", "\"version\":2", "\"version\":3"),
    ] {
        scratch.write(name, scratch.read(name).replace(now, later));
        scratch.run(&format!("convert {name} -o kept/part.inkform")).assert_refused(&[name, "newer Inkform"]);
        assert_volume(&scratch.inspect("kept/part.inkform"), 120_000.0);
    }
}

/// `kept/macro.xml` imports a solid, whose name is given too.
fn with_an_importing_macro() -> (Scratch, String) {
    let scratch = with_a_saved_block();
    scratch.succeed("convert part.strokes -o base.step");
    let import = serde_json::json!({"import": {"file_name": "base.step", "step": scratch.read("base.step")}});
    scratch.write("import.strokes", Pen::from_above().command(import).recorded().read("part.strokes"));
    scratch.succeed("convert import.strokes -o kept/macro.xml");
    let names = fs::read_dir(scratch.path("kept")).unwrap().map(|entry| entry.unwrap().file_name());
    let solid = names.filter_map(|name| name.into_string().ok()).find(|name| name.ends_with(".step")).unwrap();
    (scratch, solid)
}

#[test]
fn an_output_replaces_neither_its_input_nor_the_solid_that_it_imports() {
    let (scratch, solid) = with_an_importing_macro();
    symlink("kept/macro.xml", scratch.path("link.xml")).unwrap();
    for output in [&format!("kept/{solid}"), "link.xml", "kept/../kept/macro.xml"] {
        scratch.run(&format!("convert kept/macro.xml -o {output}")).assert_refused(&["would replace", "--in-place"]);
    }
    scratch.succeed("convert kept/macro.xml -o link.xml --in-place");
    assert_volume(&scratch.inspect("kept/macro.xml"), 120_000.0);
}

#[test]
fn no_command_writes_through_a_link_of_either_kind_to_a_file_that_it_reads() {
    let (scratch, solid) = with_an_importing_macro();
    scratch.write("mine.bnf", include_str!("../../grammar/gestures.bnf"));
    fs::create_dir(scratch.path("out")).unwrap();
    let commands = [
        ("render kept/macro.xml -o out/a.png", "out/a.png"),
        ("convert kept/macro.xml -o out/a.stl", "out/a.stl"),
        ("convert kept/macro.xml kept/part.inkform -o out --to stl", "out/macro.stl"),
        ("convert kept/macro.xml kept/part.inkform -o out --to stl", "out/part.stl"),
    ];
    for source in ["kept/macro.xml", &format!("kept/{solid}"), "mine.bnf"] {
        let before = scratch.read(source);
        for ((words, output), is_hard) in commands.iter().flat_map(|command| [(command, false), (command, true)]) {
            let [from, to] = [source, output].map(|name| scratch.path(name));
            fs::remove_file(&to).ok();
            if is_hard { fs::hard_link(from, &to) } else { symlink(from, &to) }.unwrap();
            let ran = scratch.run(&format!("{words} --grammar mine.bnf"));
            // One input's worker does not know the other's solid by a hard link, which a new file only takes the place of.
            if !(is_hard && source.ends_with(".step") && *output == "out/part.stl") {
                ran.assert_refused(&["would replace"]);
            }
            assert_eq!(scratch.read(source), before, "{words}");
            fs::remove_file(to).unwrap();
        }
    }
}

#[test]
fn a_side_file_and_a_second_output_replace_nothing() {
    let (scratch, solid) = with_an_importing_macro();
    let before = scratch.read("import.strokes");
    symlink("import.strokes", scratch.path(&solid)).unwrap();
    for output in ["a.xml", "a.CATScript"] {
        scratch.run(&format!("convert import.strokes -o {output}")).assert_refused(&[&solid, "another file"]);
    }
    assert_eq!(scratch.read("import.strokes"), before);

    symlink("a.inkform", scratch.path("a.stl")).unwrap();
    scratch.run("convert part.strokes -o a.inkform -o a.stl").assert_refused(&["same file as a.inkform"]);
    assert_volume(&scratch.inspect("a.inkform"), 120_000.0);
}
