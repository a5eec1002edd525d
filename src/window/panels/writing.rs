//! What a written number was read as, and its runners-up.

use super::hint::clear_of_labels;
use super::labels::keypad_dock;
use super::output::PanelOutput;
use super::widgets::{pill, pos};
use crate::history::Quantity;
use crate::sketch::Measure;
use crate::window::intent::Intent;
use crate::window::state::{KeypadTarget, State, WrittenNumber, dimension_for, quantity_of};
use egui::{Align2, Rect, Ui, pos2, vec2};
use egui_phosphor::regular as icon;

const TEXT: f32 = 15.0;
/// In pixels: from the ink to the middle of the row, and between the row's parts.
const CLEARANCE: f32 = 28.0;
const GAP: f32 = 6.0;
const MOST_OTHERS: usize = 3;

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let Some(number) = state.number() else { return };
    let Some((target, taken)) = &number.taken else { return offer(ui, state, number, out) };
    let palette = state.palette();
    let typed = match target {
        KeypadTarget::NewDimension(measure) => dimension_for(measure, &state.snapshot).map(KeypadTarget::Parameter),
        _ => None,
    };
    let (text, ground) = match taken.as_str() {
        "" => ("?".into(), palette.faint_text),
        _ if state.messages.complaint.is_some() => (with_unit(taken, target, state), palette.fault),
        _ => (with_unit(taken, target, state), palette.accent),
    };
    let keypad = Intent::OpenKeypad(typed.unwrap_or(target.clone()), keypad_dock(state));
    let mut row = vec![(text, [palette.panel, ground], keypad)];
    let others = number.reading.guesses.iter().map(|guess| guess.text.clone()).filter(|text| text != taken);
    let quiet = [palette.text, palette.panel];
    row.extend(others.take(MOST_OTHERS).map(|text| (text.clone(), quiet, Intent::TakeNumber(text))));
    row.push(("Draw".into(), [palette.faint_text, palette.panel], Intent::DrawNumber));
    row.push((icon::CHECK.into(), quiet, Intent::FinishNumber));
    let width = row.iter().map(|it| (it.0.chars().count() + 2) as f32 * 0.6 * TEXT + GAP).sum();
    let mut corner = pos(number.bounds()[0]) - vec2(0.0, CLEARANCE);
    // Higher up, it would be under the menu or the practice's card.
    if corner.y < if state.practice.is_some() { 240.0 } else { 90.0 } {
        corner.y = pos(number.bounds()[1]).y + CLEARANCE;
    }
    corner.x = corner.x.min(state.viewport.size[0] as f32 - width);
    let mut at = clear_of_labels(corner, width, out);
    for (text, colours, intent) in row {
        let rect = pill(ui, at, Align2::LEFT_CENTER, &text, TEXT, colours);
        out.labels.push((rect, intent));
        at.x = rect.right() + GAP;
    }
}

/// Ink that stayed a drawing, such as a lone 1, is still a tap from being the size. The hint has the place above it.
fn offer(ui: &Ui, state: &State, number: &WrittenNumber, out: &mut PanelOutput) {
    let is_size = |text: &&str| text.contains(|digit: char| digit > '0') && state.inking.live.is_empty();
    let Some((text, target)) = number.reading.text().filter(is_size).zip(number.target()) else { return };
    let ([low, high], palette) = (number.bounds().map(pos), state.palette());
    let words = format!("Size {}", with_unit(text, target, state));
    let mut room = Rect::from_center_size(pos2(low.x, high.y + CLEARANCE), vec2(8.0 * words.len() as f32, 24.0));
    while out.labels.iter().any(|(taken, _)| taken.intersects(room)) {
        room = room.translate(vec2(0.0, GAP));
    }
    let rect = pill(ui, room.center(), Align2::CENTER_CENTER, &words, 13.0, [palette.accent, palette.panel]);
    out.labels.push((rect, Intent::TakeNumber(text.into())));
}

fn with_unit(text: &str, target: &KeypadTarget, state: &State) -> String {
    match target {
        _ if target.is_length(&state.snapshot) => format!("{text} {}", state.unit().symbol()),
        KeypadTarget::NewDimension(Measure::Angle(..)) => format!("{text}°"),
        KeypadTarget::Parameter(name) => {
            format!("{text}{}", quantity_of(&state.snapshot, name).map_or("", Quantity::suffix))
        }
        _ => text.into(),
    }
}
