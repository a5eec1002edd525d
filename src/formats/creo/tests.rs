//! Programs compiled against our own stub of TOOLKIT, and run against a mock that models with CadQuery.

use crate::formats::Format;
use crate::formats::conformance::{Case, in_project};
use crate::formats::samples::parts::ODD_NAME;
use serde_json::json;
use std::fs;
use std::path::Path;
use std::process::Command;

pub const LOSSY: &str = "slot/Slot slot/h slot/A1 slot/두께 triangle/Shape triangle/Wedge tied/Plate projected/Spot \
    free-curves/Leaf odd-names/=받침 \"a\"\\'\nraise SystemExit */ %s%n ??/ {0} odd-names/Off holes/Flat holes/Bored \
    holes/Sunk holes/Side bevelled/Foot \
    tube/Tube loft/Horn import/Bought datums/Spindle datums/Slope datums/Middle datums/Keel datums/Tilted datums/Touching grid/Drill grid/Grid nested/Drill nested/Row \
    nested/Grid ring/Ring rings/Ring mirrored-features/Drill mirrored-features/Other mirrored-pattern/Pair \
    mirrored-pattern/Other mirrored-pattern/Rows tag/Mark tag/Pegs tag/Lead for Pegs shell-both-ways/Wall raised/Move lowered/Move severed/Drill \
    storeys/Key storeys/Boss storeys/key ribbed/Web ribbed/Fence ribbed/Pin ribbed/Lug ribbed/Arch \
    bracket/Sketch1 bracket/Sketch2 bracket/Sketch3 bracket/Sketch4 bracket/Mirror1 clamp/Sketch1 clamp/Sketch2 \
    flange/Sketch1 flange/Sketch2 l-block/Sketch1 l-block/Sketch3 lever/Sketch1 link/Sketch1 link/Extrude1 \
    link/Chamfer1 link/thickness plate/Sketch1 pulley/Sketch1 shaft/Sketch1";
pub const TRIMMED: &str = "lever/Plan lug/Plan overrun/Plan tee/Plan ell/Plan terraces/Plan corner/Plan corner/Mitre \
    shaft/Plan rail/Plan rail/Rail";

/// Each program must build the right solid whichever sides Creo takes, and a damaged one must name what differs.
pub fn run_cases(cases: &[Case], folder: &Path) {
    let mut runs = Vec::new();
    for Case { name, built, script, losses, .. } in cases {
        let mut run = json!({"name": name, "built": built});
        if name == "free-curves" {
            assert_eq!(losses.iter().filter(|it| it.what.contains("arcs, within 0.01 mm")).count(), 4, "{losses:?}");
            run["tolerance"] = json!(2e-3);
        }
        if name == "datums" {
            run["axes"] = json!({"SPINDLE": [[28, 18, 0], [28, 18, 9]], "KEEL": [[20, 0, 0], [20, 9, 0]]});
        }
        if name == "odd-names" {
            assert!(script.is_ascii());
            fs::write(folder.join("damaged"), script.replace(".sizes = {10, 0}", ".sizes = {11, 0}")).unwrap();
            runs.push(json!({"name": "damaged", "says": format!("{ODD_NAME}: it differs: the volume is 13200")}));
            runs.push(json!({"name": name, "unit": "in", "says": "not the millimetre"}));
        }
        runs.push(run);
    }
    fs::write(folder.join("cases.json"), json!(runs).to_string()).unwrap();
    let mut python = Command::new(in_project(".venv/bin/python"));
    let done = python.arg(in_project("tests/creo/run_programs.py")).current_dir(folder).output();
    let done = done.expect("these tests need CadQuery in .venv, which scripts/test installs");
    let [out, said] = [&done.stdout, &done.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(done.status.success() && out.contains(&format!("{} passed", runs.len())), "{said}");
}

#[test]
fn a_trail_file_is_known_by_its_first_line_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let refusal = |name: &str, bytes: &[u8]| {
        fs::write(folder.path().join(name), bytes).unwrap();
        Format::for_reading(&folder.path().join(name)).err().unwrap().to_string()
    };
    let text = "\u{feff}!trail file version No. 1800\r\n!Creo TM 3.0 版本 版本 版本 版本 版本\r\n~ Command `ProCmdModelNew`\r\n";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes) in
        [("trail.txt", text.as_bytes()), ("trail.txt.32", &text.as_bytes()[3..]), ("LESSON.TXA", &wide)]
    {
        let said = refusal(name, bytes);
        assert!(said.contains("trail file, which records mouse clicks") && said.contains("STEP"), "{said}");
    }
    assert!(refusal("notes.txt", b"a trail file version").contains("cannot read .txt"));
}
