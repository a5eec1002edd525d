//! Macros run in the real FreeCAD.

use crate::formats::conformance::{self, Bulk, Case, in_project};
use crate::rebuild::kit::*;
use serde_json::json;
use std::f64::consts::PI;
use std::fs;
use std::path::Path;
use std::process::Command;

pub const LOSSY: &str = "odd-names/Off two-sides/Mixed turned/Ring datums/Tilted datums/Touching nested/Grid rings/Ring \
    mirrored-part/Other mirrored-pattern/Other mirrored-pattern/Rows tag/Mark shell-both-ways/Wall shell-closed/Wall \
    raised/Move lowered/Move bridged/Legs severed/Saw severed/Round severed/Drill severed/Hoop \
    ribbed/Web ribbed/Fence ribbed/Arch \
    bracket/Extrude2 bracket/Extrude3 clamp/Extrude1 flange/Extrude1 flange/Extrude2 lever/Extrude1 lever/Extrude2 \
    shaft/Revolve1";
/// The cases whose edits renumber faces or edges.
const RENUMBERING: [&str; 4] = ["merged", "pierced", "grid", "pulley"];

/// The system's, which in Debian 12 is 0.20, and the one that `scripts/test` installs. Each comes with its version.
const FREECADS: [(&str, &str); 2] =
    [("freecadcmd", ""), (concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/freecad-1.1"), "1.1")];

/// What it printed, and then what it complained of.
fn freecad(program: &str, script: &Path, folder: &Path) -> [String; 2] {
    let done = Command::new(program).arg(script).current_dir(folder).output().expect("FreeCAD is installed");
    [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// Each macro must rebuild, follow its edits and survive saving.
pub fn run_cases(cases: &[Case], folder: &Path) {
    let described = |case: &Case| {
        let mut run = json!(case);
        run["labels"] = case.history.features.iter().filter(|it| !it.suppressed).map(|it| it.name.as_str()).collect();
        run["renumbers"] = json!(RENUMBERING.contains(&case.name.as_str()));
        if case.name == "free-curves" {
            // FreeCAD integrates spline faces only roughly.
            (run["built"]["tolerance"], run["edited"]["tolerance"]) = (json!(5e-3), json!(5e-3));
        }
        run
    };
    fs::write(folder.join("cases.json"), json!(Vec::from_iter(cases.iter().map(described))).to_string()).unwrap();
    for (program, version) in FREECADS {
        let [out, said] = freecad(program, &in_project("tests/freecad/run_macros.py"), folder);
        assert!(out.contains(&format!("\n0 failed in FreeCAD {version}")), "{program}: {said}");
        assert_eq!(out.matches("The volumes agree").count(), cases.len(), "{program}: {said}");
    }
}

#[test]
fn a_fillet_stays_on_its_edge_when_the_depths_ahead_of_it_change() {
    let mut part = Part::block();
    part.sketch_on("Spot", [20.0, 15.0, 10.0], rectangle([0.0, 0.0], [10.0, 30.0])).extrude("Wall", "Spot", 20.0);
    part.fillet("Round", 3.0, &[[10.0, 15.0, 10.0]]);
    let by_geometry = |base: f64, wall: f64| {
        // The fillet's section, and how far its centroid is from each face.
        let (area, offset) = (9.0 * (1.0 - PI / 4.0), 3.0 * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI));
        let pieces = [
            [40.0 * base, 20.0, base / 2.0],
            [10.0 * wall, 5.0, base + wall / 2.0],
            [area, 10.0 + offset, base + offset],
        ];
        let section: f64 = pieces.iter().map(|piece| piece[0]).sum();
        let [x, z] = [1, 2].map(|axis| pieces.iter().map(|piece| piece[0] * piece[axis]).sum::<f64>() / section);
        Bulk { volume: 30.0 * section, centroid: [x, 15.0, z] }
    };
    let case = Case::of(("angle", part, vec![("Block.depth", 14.0), ("Wall.depth", 8.0)]));
    let case = Case { built: by_geometry(10.0, 20.0), edited: by_geometry(14.0, 8.0), ..case };
    conformance::run(&super::TARGET, run_cases, vec![case]);
}

#[test]
fn the_self_check_names_the_first_feature_that_differs() {
    let mut part = Part::block();
    part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([20.0, 15.0], 3.0)).cut("Dent", "Spot", 4.0);
    part.fillet("Round", 1.0, &[[20.0, 0.0, 10.0]]);
    let damaged = |cases: &[Case], folder: &Path| {
        fs::write(folder.join("damaged.py"), cases[0].script.replace("depth=4", "depth=5")).unwrap();
        for (program, _) in FREECADS {
            let [out, said] = freecad(program, &folder.join("damaged.py"), folder);
            let blames_dent = said.contains("Dent differs") && !said.contains("Round");
            assert!(blames_dent && !out.contains("agree"), "{program}: {said}");
        }
    };
    conformance::run(&super::TARGET, damaged, vec![Case::of(("dented", part, Vec::new()))]);
}
