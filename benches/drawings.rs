//! From a drawing to its solid, as a whole process.
//!
//! `DRAWINGS=FOLDER` also times each DXF file there.

mod process;

use std::fmt::Write;
use std::{env, fs};

const THICKNESS: f64 = 10.0;

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let [few, many] = [50, 500].map(|count| {
        let file = scratch.path().join("plate.dxf");
        fs::write(&file, plate_with_holes(count)).unwrap();
        let run = process::median((0..5).map(|_| process::run(&[&"inspect", &file])));
        assert!(run.succeeded);
        println!("a plate with {count} holes: median {:.2?}, {} MB", run.time, run.megabytes);
        run.time
    });
    println!("  {:.1} times as long", many.div_duration_f64(few));

    let Some(folder) = env::var_os("DRAWINGS") else { return };
    let files = fs::read_dir(fs::canonicalize(folder).unwrap()).unwrap().map(|entry| entry.unwrap().path());
    let files = files.filter(|file| file.extension().is_some_and(|it| it == "dxf"));
    let runs: Vec<_> = files.map(|file| process::run(&[&"inspect", &file])).collect();
    println!(
        "{} drawings, of which {} match their solids: median {:.2?}, slowest {:.1?}, largest {} MB",
        runs.len(),
        runs.iter().filter(|run| run.succeeded).count(),
        process::median(runs.iter().copied()).time,
        runs.iter().max().unwrap().time,
        runs.iter().map(|run| run.megabytes).max().unwrap(),
    );
}

/// Three views in third angle. The holes are of five sizes, and stand off their grid so that they are no pattern.
fn plate_with_holes(count: usize) -> String {
    let across = (count as f64).sqrt().ceil() as usize;
    let side = 10.0 * (across + 1) as f64;
    let (above, beside) = (THICKNESS + 30.0, side + 30.0);
    let mut entities = String::new();
    let mut line = |layer: &str, [x, y]: [f64; 2], [to_x, to_y]: [f64; 2]| {
        write!(entities, "0\nLINE\n8\n{layer}\n10\n{x}\n20\n{y}\n11\n{to_x}\n21\n{to_y}\n").unwrap();
    };
    for (x, y, height) in [(0.0, 0.0, THICKNESS), (0.0, above, side), (beside, 0.0, THICKNESS)] {
        let corners = [[x, y], [x + side, y], [x + side, y + height], [x, y + height]];
        (0..4).for_each(|corner| line("VISIBLE", corners[corner], corners[(corner + 1) % 4]));
    }
    let holes = (0..count).map(|hole| {
        let along = |place: usize, stir: usize| 10.0 * (place + 1) as f64 + 0.01 * (hole * hole * stir % 173) as f64;
        (along(hole % across, 7), along(hole / across, 11), 1.5 + 0.25 * (hole % 5) as f64)
    });
    for (x, y, radius) in holes.clone() {
        for wall in [x - radius, x + radius, beside + y - radius, beside + y + radius] {
            line("HIDDEN", [wall, 0.0], [wall, THICKNESS]);
        }
    }
    for (x, y, radius) in holes {
        write!(entities, "0\nCIRCLE\n8\nVISIBLE\n10\n{x}\n20\n{}\n40\n{radius}\n", above + y).unwrap();
    }
    format!("0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n")
}
