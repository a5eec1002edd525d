//! The first minute, in the real window.

use crate::drawing_in_3d::walls;
use crate::support::desktop::Desktop;
use crate::support::pen::{Pen, RIGHT};
use crate::support::{Scratch, assert_volume, kinds};
use crate::window::{draw_block, ready};
use std::f64::consts::PI;

const PRACTISE: [f64; 2] = [780.0, 597.0];
const SKIP: [f64; 2] = [816.0, 101.0];
/// The main button of the last card.
const LAST: [f64; 2] = [790.0, 161.0];

fn is_remembered(desktop: &Desktop) -> bool {
    let preferences = std::fs::read_to_string(desktop.scratch.path("state/inkform/preferences.json"));
    preferences.is_ok_and(|text| text.contains(r#""has_seen_sheet": true"#))
}

#[test]
fn the_practice_ends_only_once_the_part_shows_all_four_things() {
    let (mut desktop, mut pen) = (Desktop::new(Scratch::new(), 1.0), Pen::isometric());
    desktop.start("");
    desktop.keys("i");
    desktop.rest();
    draw_block(&desktop, &mut pen);
    desktop.journalled(|| desktop.keys("3 0 Return"));
    desktop.press("Return");
    assert!(!is_remembered(&desktop), "the fillet is still to come");
    desktop.draw(pen.check([50.0, -30.0, 10.0], RIGHT, 64.0));
    assert_volume(&desktop.save_new(), (6000.0 - 16.0 * (1.0 - PI / 4.0)) * 30.0);
    desktop.tap(&[LAST]);
    assert!(is_remembered(&desktop));
    desktop.draw(Pen::from_above().circle([0.0; 3], 30.0));
    assert!(!desktop.journal().contains("Extrude1"), "the part is a new one");
}

#[test]
fn a_block_drawn_in_3d_outlives_a_practice_with_its_journal_and_its_undo() {
    let (desktop, mut pen) = (ready(1.0), Pen::isometric());
    desktop.draw(pen.rectangle([-50.0, -30.0], [50.0, 30.0], 20.0));
    walls([-50.0, -30.0, 0.0], [50.0, 30.0, 20.0]).iter().for_each(|path| desktop.draw(pen.path(path)));
    desktop.journalled(|| desktop.keys("2 5 Return"));
    desktop.press("F1");
    let journal = desktop.journal();
    desktop.tap(&[PRACTISE]);
    desktop.wait_for_title("Practice");
    desktop.drag(&Pen::from_above().circle([0.0; 3], 30.0).last);
    desktop.wait_for_title("Practice*");
    desktop.xdotool(&format!("mousemove {} {} click 1", SKIP[0], SKIP[1]));
    desktop.wait_for_title("Untitled*");
    assert_eq!(desktop.journal(), journal);
    desktop.journalled(|| desktop.keys("ctrl+z"));
    let saved = desktop.save_new();
    assert_eq!(kinds(&saved), "sketch extrude");
    assert_volume(&saved, 120_000.0);
}
