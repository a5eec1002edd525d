//! Sizes that are written by hand, in recordings and in the window. The ink is synthetic.

use crate::support::desktop::Desktop;
use crate::support::pen::{Pen, Pixel};
use crate::support::{Scratch, assert_volume, kinds};
use crate::window::ready;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

const BELOW_THE_LONG_SIDE: [f64; 2] = [500.0, 476.0];
pub const ABOVE_THE_DEPTH: [f64; 2] = [540.0, 226.0];

/// Each character is 32 pixels tall, and the first has its upper left corner at `corner`.
pub fn strokes_of(text: &str, corner: [f64; 2]) -> Vec<Vec<Pixel>> {
    let oval =
        (0..=24).map(|step| f64::from(step) / 24.0 * TAU).map(|it| [9.0 - 9.0 * it.sin(), 16.0 - 16.0 * it.cos()]);
    let paths = |character| match character {
        '0' => vec![Vec::from_iter(oval.clone())],
        '1' => vec![vec![[9.0, 0.0], [9.0, 16.0], [9.0, 32.0]]],
        '2' => vec![vec![[0., 7.], [4., 1.], [11., 0.], [17., 4.], [17., 11.], [9., 22.], [0., 32.], [20., 32.]]],
        '5' => vec![
            vec![[3., 0.], [1., 14.], [9., 12.], [16., 16.], [17., 24.], [13., 31.], [6., 32.], [0., 29.]],
            vec![[3.0, 0.0], [19.0, 0.0]],
        ],
        '.' => vec![vec![[6.0, 31.0]]],
        _ => vec![vec![[0.0, 0.0], [20.0, 32.0]], vec![[20.0, 0.0], [0.0, 32.0]]],
    };
    let placed = text.chars().zip(0..).flat_map(|(character, place)| {
        let corner = Pixel::from(corner) + Pixel::new(26.0 * f64::from(place), 0.0);
        paths(character).into_iter().map(move |path| path.into_iter().map(|at| corner + Pixel::from(at)).collect())
    });
    placed.collect()
}

/// A `write` event, with these other fields.
fn write(text: &str, mut fields: Value) -> Value {
    let pairs = |path: Vec<Pixel>| Vec::from_iter(path.iter().map(|at| [at.x, at.y]));
    fields["strokes"] = json!(Vec::from_iter(strokes_of(text, [0.0; 2]).into_iter().map(pairs)));
    json!({"write": fields})
}

fn block_and(events: &[Value]) -> Scratch {
    let block = Pen::on_block().recorded().read("part.strokes");
    Scratch::with("part.strokes", events.iter().fold(block, |text, event| format!("{text}{event}\n")))
}

#[test]
fn a_written_number_is_the_value_and_is_stored_with_what_it_was_read_as() {
    let scratch = block_and(&[write("2.5", json!({"name": "Extrude1.depth", "scale": 25.4}))]);
    assert_volume(&scratch.inspect("part.strokes"), 6000.0 * 63.5);
    let lines = scratch.succeed("recognize part.strokes --json").out;
    let number: Value = serde_json::from_str(lines.lines().last().unwrap()).unwrap();
    assert_eq!((&number["kind"], &number["text"]), (&json!("number"), &json!("2.5")));
    scratch.succeed("convert part.strokes -o part.inkform");
    scratch.succeed("convert part.inkform -o again.strokes");
    let stored = scratch.read("again.strokes");
    assert!(stored.contains(r#""taken":"2.5""#));
    let changed = Scratch::with("part.strokes", stored.replace(r#""taken":"2.5""#, r#""taken":"2""#));
    assert_volume(&changed.inspect("part.strokes"), 6000.0 * 50.8);
}

#[test]
fn a_number_replaces_its_beginning_and_is_one_step_of_undo() {
    let depth = |text, replaces: usize| write(text, json!({"name": "Extrude1.depth", "replaces": replaces}));
    let events = [json!({"stroke": [[640, 330], [640, 346], [640, 362]]}), depth("12", 1), depth("125", 1)];
    let report = block_and(&events).inspect("part.strokes");
    assert_eq!(kinds(&report), "sketch extrude");
    assert_volume(&report, 6000.0 * 125.0);
    let undone = block_and(&[&events[..], &[json!({"command": "undo"})]].concat()).inspect("part.strokes");
    assert_eq!(undone, Pen::on_block().report());
}

#[test]
fn a_number_that_cannot_be_used_changes_nothing_and_says_why() {
    for (event, why) in [
        (write("x", json!({"name": "Extrude1.depth"})), "Extrude1.depth was not read"),
        (write("25", json!({"name": "Extrude1.depth", "taken": ""})), "was not read"),
        (write("25", json!({"name": "Extrude1.dept"})), "Extrude1.dept"),
        (write("25", json!({"name": "Extrude1.depth", "replaces": 9})), "not just before it"),
    ] {
        let ran = block_and(&[event]).run("inspect part.strokes --json");
        ran.assert_refused(&[why]);
        assert_volume(&ran.report(), 6000.0 * 20.0);
    }
}

fn write_at(desktop: &Desktop, text: &str, corner: [f64; 2]) {
    for stroke in strokes_of(text, corner) {
        desktop.rest();
        desktop.journalled(|| desktop.drag(&stroke));
    }
}

#[test]
fn the_window_takes_numbers_beside_a_side_and_a_depth_and_leaves_a_hole_a_hole() {
    let (desktop, mut pen) = (ready(1.0), Pen::isometric());
    let draw = |pen: &Pen| {
        desktop.rest();
        desktop.draw(pen);
    };
    draw(pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0));
    write_at(&desktop, "120", BELOW_THE_LONG_SIDE);
    draw(pen.circle([20.0, 20.0, 0.0], 5.0));
    draw(pen.arrow([0.0; 3], [0.0, 0.0, 20.0]));
    write_at(&desktop, "12.5", ABOVE_THE_DEPTH);
    let saved = desktop.save_new();
    assert_eq!(kinds(&saved), "sketch extrude");
    assert_volume(&saved, (120.0 * 60.0 - PI * 25.0) * 12.5);
    desktop.journalled(|| desktop.press("ctrl+z"));
    desktop.press("ctrl+s");
    desktop.wait_for_title("Untitled");
    assert_eq!(desktop.scratch.inspect("Untitled.inkform")["parameters"]["Extrude1.depth"], 20.0);
}
