//! What a long sitting with the pen costs to replay, as a whole process. The strokes are synthetic.

mod process;

use serde_json::json;
use std::f64::consts::TAU;

/// Millimetres from one boss or pocket to the next.
const PITCH: f64 = 40.0;

fn view([x, y]: [f64; 2], mm_per_px: f64) -> String {
    let (target, size) = ([x, y, 0.0], [1280, 800]);
    json!({"view": {"target": target, "toward_eye": [0, 0, 1], "up": [0, 1, 0], "mm_per_px": mm_per_px, "size": size}})
        .to_string()
}

/// Through points that are given in pixels from the middle of the view.
fn stroke(corners: &[[f64; 2]]) -> String {
    let between = |ends: &[[f64; 2]]| {
        let ([x, y], [to_x, to_y]) = (ends[0], ends[1]);
        let steps = ((to_x - x).hypot(to_y - y) / 5.0).ceil();
        (1..=steps as u32)
            .map(move |step| f64::from(step) / steps)
            .map(move |t| [x + t * (to_x - x), y + t * (to_y - y)])
    };
    let points = std::iter::once(corners[0]).chain(corners.windows(2).flat_map(between));
    json!({"stroke": Vec::from_iter(points.zip(0..).map(|([x, y], at)| json!([640.0 + x, 400.0 + y, 8 * at])))})
        .to_string()
}

fn rectangle(x: f64, y: f64) -> String {
    stroke(&[[-x, -y], [x, -y], [x, y], [-x, y], [-x, -y]])
}

/// A plate, and then an outline and an arrow for each boss and pocket.
fn sitting(strokes: usize) -> String {
    let across = (strokes as f64 / 2.0).sqrt().ceil();
    let mut lines = vec![view([0.0; 2], (across + 1.0) * PITCH / 600.0), rectangle(300.0, 300.0)];
    lines.push(json!({"command": {"act": {"action": "extrude"}}}).to_string());
    lines.push(json!({"command": {"set": {"name": "Extrude1.depth", "value": "20"}}}).to_string());
    let circle = Vec::from_iter(
        (0..=96).map(|step| (f64::from(step) * TAU / 96.0).sin_cos()).map(|(y, x)| [70.0 * x, 70.0 * y]),
    );
    for item in 0..strokes / 2 {
        let cell = [item as f64 % across, (item as f64 / across).floor()];
        let down = if item % 2 == 0 { 1.0 } else { -1.0 };
        let arrow = [[0.0, -70.0], [0.0, 60.0], [-20.0, 30.0], [0.0, 60.0], [20.0, 30.0]].map(|[x, y]| [x, down * y]);
        lines.push(view(cell.map(|place| (place - (across - 1.0) / 2.0) * PITCH), 0.1));
        lines.extend([if item % 3 == 0 { stroke(&circle) } else { rectangle(110.0, 80.0) }, stroke(&arrow)]);
    }
    lines.join("\n")
}

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("sitting.strokes");
    for strokes in [60, 600, 2000] {
        std::fs::write(&path, sitting(strokes)).unwrap();
        let run = process::median((0..3).map(|_| process::run(&[&"inspect", &path])));
        // The edit fails unless every other outline became a cut.
        let last_cut = format!("Cut{}.depth=5", strokes / 4);
        assert!(run.succeeded && process::run(&[&"inspect", &path, &"--set", &last_cut]).succeeded);
        println!("{strokes} strokes: {:.2?}, {} MB", run.time, run.megabytes);
    }
}
