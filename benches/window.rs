//! Our own time in a frame while inking over a large part or dragging in a large sketch, and the wait from pen-up to the new mesh.
//!
//! With a document's path as its argument, it gives only the waits on that part.

use inkform::benchmarks::rebuild::Workload;
use inkform::benchmarks::window::{Bench, serve_if_worker};
use std::path::Path;
use std::time::Duration;

const RUNS: usize = 11;

fn summary(mut times: Vec<Duration>) -> String {
    times.sort();
    format!(
        "median {:.2?}, 99th percentile {:.2?}",
        times[times.len() / 2],
        times[(times.len() * 99).div_ceil(100) - 1]
    )
}

fn waits_on(part: &Path) {
    let report = |how: &str, bench: &Bench| {
        let ([shown, ready], (faces, features)) = (bench.opening, bench.size());
        println!("opening {features} features and {faces} faces {how}: a solid in {shown:.2?}, ready in {ready:.2?}");
    };
    let bench = Bench::open(part).unwrap();
    report("for the first time", &bench);
    let mut bench = bench.open_again(part).unwrap();
    report("again", &bench);
    let [pockets, fillets] = bench.pockets_and_fillets(RUNS).unwrap();
    println!("pen-up to mesh for a new pocket: {}", summary(pockets));
    println!("pen-up to mesh for a new fillet: {}", summary(fillets));
    for feature in bench.tenth_features() {
        println!("an edit of {feature} to mesh: {}", summary(bench.edits_to_mesh(&feature, RUNS).unwrap()));
    }
    let shapes = bench.pen_up_to_clean_shapes(RUNS as u32).unwrap();
    println!("pen-up to a clean shape while the worker is busy: {}", summary(shapes));
}

fn main() {
    serve_if_worker();
    // Cargo adds a flag of its own.
    if let Some(part) = std::env::args().skip(1).find(|word| !word.starts_with('-')) {
        return waits_on(part.as_ref());
    }
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("macros");
    let mut bench = Bench::open(&examples.join("l-block.strokes")).unwrap();
    // Each pocket has its own place, so that none comes from the cache.
    let waits = (0..20)
        .map(|run| bench.pen_up_to_mesh([38.0 + f64::from(run % 4), 8.0 + f64::from(run / 4), 16.0], 4.0).unwrap())
        .collect();
    println!("pen-up to mesh on {} features: {}", bench.size().1, summary(waits));

    let mut plate = inkform::Model::new();
    plate.draw(&[[240., 100.], [1040., 100.], [1040., 700.], [240., 700.], [240., 100.]]).unwrap();
    let commands = [
        r#"{"act":{"action":"extrude"}}"#,
        r#"{"pick":{"at":[270,130]}}"#,
        r#"{"add":{"kind":"hole"}}"#,
        r#"{"set":{"name":"Hole1.radius","value":"2"}}"#,
        r#"{"add":{"kind":"rectangular_pattern"}}"#,
        r#"{"set":{"name":"Pattern1.column_spacing","value":"7.5"}}"#,
        r#"{"set":{"name":"Pattern1.row_spacing","value":"7"}}"#,
        r#"{"set":{"name":"Pattern1.columns","value":"25"}}"#,
        r#"{"set":{"name":"Pattern1.rows","value":"20"}}"#,
    ];
    plate.play(&commands.map(|command| format!("{{\"command\":{command}}}\n")).concat()).unwrap();
    let scratch = tempfile::tempdir().unwrap();
    plate.save(scratch.path().join("plate.inkform")).unwrap();
    let mut bench = Bench::open(&scratch.path().join("plate.inkform")).unwrap();
    println!(
        "a frame while inking over {} faces: {}",
        bench.size().0,
        summary(bench.frames_while_inking(200).unwrap().split_off(10))
    );

    Workload::mixed(200).save(&scratch.path().join("mixed.inkform"));
    waits_on(&scratch.path().join("mixed.inkform"));

    inkform::Model::new().save(scratch.path().join("empty.inkform")).unwrap();
    let mut bench = Bench::open(&scratch.path().join("empty.inkform")).unwrap();
    println!(
        "a frame while dragging in a sketch of 200 curves: {}",
        summary(bench.frames_while_dragging(200).unwrap().split_off(10))
    );
}
