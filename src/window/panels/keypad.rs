//! The keypad, on which a value or a name is typed with the pen.

use super::layout::Layout;
use super::output::PanelOutput;
use super::widgets::{BELOW_MENU, TARGET, card, main_button, note};
use crate::window::intent::Intent;
use crate::window::length_unit::LengthUnit;
use crate::window::state::{Keypad, KeypadTarget, State};
use egui::text::{CCursor, CCursorRange};
use egui::{Button, FontId, Key, KeyboardShortcut, Modifiers, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;

const KEYS: [[&str; 5]; 4] = [
    ["7", "8", "9", "/", icon::BACKSPACE],
    ["4", "5", "6", "*", "in"],
    ["1", "2", "3", "-", "("],
    ["0", ".", ",", "+", ")"],
];
const LETTERS: [[&str; 8]; 4] = [
    ["a", "b", "c", "d", "e", "f", "g", icon::BACKSPACE],
    ["h", "i", "j", "k", "l", "m", "n", "="],
    ["o", "p", "q", "r", "s", "t", "u", "_"],
    [icon::ARROW_FAT_UP, "v", "w", "x", "y", "z", ".", " "],
];
/// For words, in place of the keys of a formula.
const SIGNS: [[&str; 8]; 4] = [
    ["7", "8", "9", "/", "#", "&", "%", icon::BACKSPACE],
    ["4", "5", "6", "×", "°", "Ø", "µ", icon::KEY_RETURN],
    ["1", "2", "3", "-", "+", "!", "?", "'"],
    ["0", ".", ",", ":", "(", ")", "©", " "],
];
/// So many of the newest named parameters have a key.
const MOST_NAMES: usize = 8;
const WIDTH: f32 = 5.0 * TARGET + 44.0;

pub fn show(ui: &Ui, state @ State { snapshot, .. }: &State, out: &mut PanelOutput) {
    let Some(mut keypad) = state.keypad.clone() else { return };
    let [is_entered, is_escaped] = [Key::Enter, Key::Escape].map(|key| ui.input(|input| input.key_pressed(key)));
    let is_entered = is_entered && !(keypad.takes_words() && ui.input(|input| input.modifiers.shift));
    let mut command = None;
    // A tablet's own keyboard covers the lower half of its screen.
    let at = if state.is_tablet && keypad.shows_letters { egui::pos2(keypad.at.x, BELOW_MENU) } else { keypad.at };
    let area = egui::Area::new("keypad".into()).order(egui::Order::Foreground).fixed_pos(at).fade_in(false);
    let contents = |ui: &mut Ui| {
        let (across, gap) = if keypad.shows_letters || keypad.takes_words() { (8, 2.0) } else { (5, 6.0) };
        ui.set_width(width_for(ui, across, gap));
        ui.label(note(keypad.title()));
        field(ui, &mut keypad);
        if keypad.shows_letters {
            keys(ui, &LETTERS, gap, &mut keypad)
        } else if keypad.takes_words() {
            keys(ui, &SIGNS, gap, &mut keypad)
        } else {
            keys(ui, &KEYS, gap, &mut keypad)
        }
        ui.horizontal(|ui| {
            let typed = (main_button(ui, "     OK     ").clicked() || is_entered).then(|| keypad.command());
            keypad.shows_letters ^= ui.button(if keypad.shows_letters { "123" } else { "abc" }).clicked();
            if keypad.takes_size() && ui.add(Button::new("Name").selected(keypad.name.is_some())).clicked() {
                keypad.name = keypad.name.is_none().then(String::new);
                keypad.shows_letters = keypad.name.is_some();
            }
            command = typed;
        });
        if let KeypadTarget::NewDimension(measure) = &keypad.target
            && snapshot.open_sketch().is_some_and(|placed| placed.can_scale(measure))
        {
            ui.checkbox(&mut keypad.scales, "Scale the whole sketch");
        }
        let others = keypad.other_commands(snapshot);
        let variables = &snapshot.history.variables;
        let newest = &variables[variables.len().saturating_sub(MOST_NAMES)..];
        let names = if keypad.takes_size() && keypad.name.is_none() { newest } else { &[] };
        if others.is_empty() && names.is_empty() {
            return;
        }
        ui.horizontal_wrapped(|ui| {
            for (label, other) in others {
                command = ui.button(label).clicked().then_some(other).or(command.take());
            }
            names.iter().filter(|it| ui.button(&it.name).clicked()).for_each(|it| keypad.press(&it.name));
        });
    };
    let shown = area.show(ui.ctx(), |ui| card(ui, 10).show(ui, contents));
    let stays = keypad.is_new || !is_escaped && !shown.response.clicked_elsewhere();
    let edited = stays.then_some(Keypad { is_new: false, ..keypad });
    out.when(edited != state.keypad, Intent::UpdateKeypad(edited));
    out.intents.extend(command.map(Intent::SubmitKeypad));
}

fn width_for(ui: &Ui, keys: usize, gap: f32) -> f32 {
    WIDTH.max(keys as f32 * (Layout::of(ui).side(0.0) + gap) - gap)
}

fn field(ui: &mut Ui, keypad: &mut Keypad) {
    let id = egui::Id::new("keypad text");
    if !ui.memory(|memory| memory.has_focus(id)) || keypad.is_new {
        ui.memory_mut(|memory| memory.request_focus(id));
        let end = CCursor::new(keypad.name.as_ref().unwrap_or(&keypad.text).chars().count());
        let start = if keypad.replaces && keypad.name.is_none() { CCursor::new(0) } else { end };
        let mut edit = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
        edit.cursor.set_char_range(Some(CCursorRange::two(start, end)));
        edit.store(ui.ctx(), id);
    }
    let is_naming = keypad.name.is_some();
    let field = match keypad.takes_words() {
        true => {
            let new_line = KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter);
            TextEdit::multiline(&mut keypad.text).desired_rows(2).return_key(new_line)
        }
        false => TextEdit::singleline(keypad.name.as_mut().unwrap_or(&mut keypad.text)),
    };
    let field = field
        .id(id)
        .font(FontId::proportional(18.0))
        .margin(vec2(8.0, ((Layout::of(ui).side(33.0) - 21.0) / 2.0).ceil()));
    keypad.replaces &= !ui.add(field.desired_width(f32::INFINITY)).changed() || is_naming;
}

fn keys<const ACROSS: usize>(ui: &mut Ui, rows: &[[&str; ACROSS]], gap: f32, keypad: &mut Keypad) {
    let width = width_for(ui, ACROSS, gap);
    for row in rows {
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (gap, 0.0);
            for key in row {
                let key = match *key {
                    "in" if keypad.unit == Some(LengthUnit::Inch) => "mm".into(),
                    _ if keypad.is_shifted && key.is_ascii() => key.to_uppercase(),
                    _ => key.to_string(),
                };
                if ui
                    .add_sized([(width + gap) / ACROSS as f32 - gap, Layout::of(ui).side(TARGET)], Button::new(&key))
                    .clicked()
                {
                    keypad.press(&key);
                }
            }
        });
    }
}
