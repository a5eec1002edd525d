//! Values: a chip that can be dragged or tapped, and the keypad that a tap opens.

use crate::display::round_length;
use crate::geometry::{Vector2, rounded};
use crate::history::Quantity;
use crate::ink::{Command, SketchEdit};
use crate::program::app::state::App;
use crate::program::app::style::{TARGET, card, colour, main_button, number};
use crate::sketch::Measure;
use egui::text::{CCursor, CCursorRange};
use egui::{Button, Key, Pos2, RichText, Sense, Ui, vec2};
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
const WIDTH: f32 = 5.0 * TARGET + 44.0;

#[derive(Clone)]
pub enum Target {
    Parameter(String),
    NewDimension(Measure),
    Setting { feature: String, setting: String, value: String },
    Name(String),
    NewVariable,
}

pub struct Editor {
    target: Target,
    text: String,
    at: Pos2,
    /// While the old value stands selected, the first key replaces it.
    replaces: bool,
    is_new: bool,
    scales: bool,
    shows_letters: bool,
    is_shifted: bool,
}

impl App {
    pub(super) fn edit(&mut self, target: Target, at: Pos2) {
        let text = match &target {
            Target::Parameter(name) => {
                self.value_of(name).map(|value| value.formula.unwrap_or_else(|| number(value.number)))
            }
            Target::NewDimension(measure) => {
                self.snapshot.open_sketch().and_then(|placed| placed.sketch.measured(measure)).map(number)
            }
            Target::Setting { value, .. } | Target::Name(value) => Some(value.clone()),
            Target::NewVariable => Some("width = 100".into()),
        };
        let shows_letters = matches!(target, Target::Name(_) | Target::NewVariable);
        self.panels.editor = Some(Editor {
            target,
            text: text.unwrap_or_default(),
            at: at + vec2(0.0, 6.0),
            replaces: true,
            is_new: true,
            scales: false,
            shows_letters,
            is_shifted: false,
        });
    }

    fn value_of(&self, parameter: &str) -> Option<crate::geometry::Value> {
        self.snapshot
            .history
            .parameters()
            .into_iter()
            .find(|(name, _)| name == parameter)
            .map(|(_, value)| value.clone())
    }

    /// `per_pixel` is how the value changes with a drag; by default it grows to the right.
    pub(super) fn value_chip(&mut self, ui: &mut Ui, parameter: &str, per_pixel: Option<Vector2>, stands_out: bool) {
        let (value, palette) = (self.value_of(parameter), self.palette());
        let quantity = self.snapshot.history.quantity_of(parameter);
        let unit = quantity.map_or("", Quantity::suffix);
        let text = value.as_ref().map_or("Set…".into(), |value| {
            format!("{}{}{unit}", if value.formula.is_some() { "= " } else { "" }, number(value.number))
        });
        let chip = match stands_out {
            true => Button::new(RichText::new(text).color(egui::Color32::WHITE)).fill(colour(palette.accent)),
            false => Button::new(text),
        };
        let response = ui
            .add(chip.wrap_mode(egui::TextWrapMode::Extend).sense(Sense::click_and_drag()))
            .on_hover_text("Tap to type, or drag");
        if response.clicked() {
            self.edit(Target::Parameter(parameter.into()), response.rect.left_bottom());
        }
        // A drag would silently replace a formula.
        if let Some(value) = value.filter(|value| value.formula.is_none() && response.drag_started()) {
            ui.data_mut(|data| data.insert_temp(response.id, [value.number; 2]));
        }
        let Some([start, mut now]) = ui.data(|data| data.get_temp::<[f64; 2]>(response.id)) else { return };
        let mm_per_px = self.viewport.view().mm_per_px;
        let rate = per_pixel.unwrap_or(
            Vector2::x()
                * match quantity {
                    Some(Quantity::Length) => mm_per_px / 2.0,
                    Some(Quantity::Angle) => 0.5,
                    Some(Quantity::Count) | None => 0.08,
                },
        );
        now += rate.dot(&Vector2::new(response.drag_delta().x.into(), response.drag_delta().y.into()));
        // A size never passes through zero by dragging.
        let kept = if start > 0.0 { now.max(1e-6) } else { now };
        let value = if quantity == Some(Quantity::Length) {
            round_length(kept.abs(), mm_per_px) * kept.signum()
        } else {
            kept.round().max(start.min(1.0))
        };
        let set = Command::Set { name: parameter.into(), value: rounded(value, 6).to_string() };
        if response.dragged() {
            ui.data_mut(|data| data.insert_temp(response.id, [start, now]));
            if response.drag_delta() != egui::Vec2::ZERO {
                self.engine.preview(Some(set));
            }
        } else {
            ui.data_mut(|data| data.remove::<[f64; 2]>(response.id));
            self.command(set);
        }
    }

    pub(super) fn editor(&mut self, ui: &Ui) {
        let Some(mut editor) = self.panels.editor.take() else { return };
        let mut command = None;
        let area = egui::Area::new("editor".into()).order(egui::Order::Foreground).fixed_pos(editor.at).fade_in(false);
        let shown = area.show(ui.ctx(), |ui| {
            card(ui, 10).show(ui, |ui| {
                ui.set_width(WIDTH);
                ui.label(RichText::new(editor.title()).small().weak());
                let is_entered = editor.field(ui);
                editor.keypad(ui);
                if matches!(&editor.target, Target::NewDimension(measure) if self.snapshot.open_sketch().is_some_and(|placed| placed.can_scale(measure))) {
                    ui.checkbox(&mut editor.scales, "Scale the whole sketch");
                }
                ui.horizontal(|ui| {
                    command = (main_button(ui, "     OK     ").clicked() || is_entered).then(|| editor.command());
 editor.shows_letters ^= ui.button(if editor.shows_letters { "123" } else { "abc" }).clicked();
                    if let Some(removal) = self.removal(&editor.target).filter(|_| ui.button("Remove").clicked()) {
                        command = Some(removal);
                    }
                });
            });
        });
        let is_dismissed = ui.input(|input| input.key_pressed(Key::Escape)) || shown.response.clicked_elsewhere();
        match command {
            Some(command) => {
                if let Command::Rename { to, .. } = &command {
                    self.panels.chosen = Some(to.clone());
                }
                self.canvas.items.clear();
                self.command(command);
            }
            None if is_dismissed && !editor.is_new => {}
            None => self.panels.editor = Some(Editor { is_new: false, ..editor }),
        }
    }

    fn removal(&self, target: &Target) -> Option<Command> {
        let Target::Parameter(name) = target else { return None };
        match name.rsplit_once('.') {
            None => Some(Command::Undefine { name: name.clone() }),
            Some((owner, dimension)) => (self.snapshot.sketch.as_deref() == Some(owner))
                .then(|| Command::Sketch(SketchEdit::Undimension(dimension.into()))),
        }
    }
}

impl Editor {
    pub(super) fn type_over(&mut self, text: &str) {
        (self.text, self.replaces) = (text.into(), false);
    }

    fn title(&self) -> String {
        match &self.target {
            Target::Parameter(name) => name.clone(),
            Target::NewDimension(measure) => super::capitalised(&measure.to_string()),
            Target::Setting { feature, setting, .. } => format!("{feature}: {setting} as x, y, z"),
            Target::Name(_) => "Name".into(),
            Target::NewVariable => "New parameter: name = value".into(),
        }
    }

    /// Whether Enter was pressed.
    fn field(&mut self, ui: &mut Ui) -> bool {
        let id = egui::Id::new("editor text");
        let is_entered = ui.input(|input| input.key_pressed(Key::Enter));
        if !ui.memory(|memory| memory.has_focus(id)) || self.is_new {
            ui.memory_mut(|memory| memory.request_focus(id));
            let end = CCursor::new(self.text.chars().count());
            let mut state = egui::TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
            state
                .cursor
                .set_char_range(Some(CCursorRange::two(if self.replaces { CCursor::new(0) } else { end }, end)));
            state.store(ui.ctx(), id);
        }
        let field = egui::TextEdit::singleline(&mut self.text)
            .id(id)
            .font(egui::FontId::proportional(18.0))
            .margin(vec2(8.0, 6.0));
        self.replaces &= !ui.add(field.desired_width(f32::INFINITY)).changed();
        is_entered
    }

    fn keypad(&mut self, ui: &mut Ui) {
        let rows = if self.shows_letters {
            LETTERS.each_ref().map(|row| &row[..])
        } else {
            KEYS.each_ref().map(|row| &row[..])
        };
        for row in rows {
            ui.horizontal(|ui| {
                let gap = if self.shows_letters { 2.0 } else { 6.0 };
                (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (gap, 0.0);
                let size = [(WIDTH + gap) / row.len() as f32 - gap, TARGET];
                for key in row {
                    let key = if self.is_shifted { key.to_uppercase() } else { key.to_string() };
                    if ui.add_sized(size, Button::new(&key)).clicked() {
                        self.press(&key);
                    }
                }
            });
        }
    }

    fn press(&mut self, key: &str) {
        self.is_shifted = key == icon::ARROW_FAT_UP && !self.is_shifted;
        if key != icon::ARROW_FAT_UP && std::mem::take(&mut self.replaces) {
            self.text.clear();
        }
        match key {
            icon::ARROW_FAT_UP => {}
            icon::BACKSPACE => drop(self.text.pop()),
            "in" => self.text += " in",
            _ => self.text += key,
        }
    }

    fn command(&self) -> Command {
        let value = self.text.trim().to_string();
        match self.target.clone() {
            Target::Parameter(name) => Command::Set { name, value },
            Target::NewDimension(measure) => {
                Command::Sketch(SketchEdit::Dimension { measure, value, scale: self.scales })
            }
            Target::Setting { feature, setting, .. } => Command::Choose { feature, setting, value },
            Target::Name(feature) => Command::Rename { feature, to: value },
            Target::NewVariable => {
                let (name, value) = value.split_once('=').unwrap_or((&value, "0"));
                Command::Define { name: name.trim().into(), value: value.trim().into() }
            }
        }
    }
}
