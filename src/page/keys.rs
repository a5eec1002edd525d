//! A real keyboard, and the tablet's own, which rises while a hidden field has the focus.

use super::dom;
use egui::{Event, Key, Modifiers};
use web_sys::{HtmlInputElement, KeyboardEvent};

/// Android reports Backspace only as a change of text, so the field must have some to lose.
const PADDING: &str = "                ";

pub struct Keys {
    field: HtmlInputElement,
    /// What the field held, while it has the focus.
    text: Option<String>,
}

impl Keys {
    pub fn new() -> Self {
        Self { field: dom::element("keys"), text: None }
    }

    pub fn is_wanted(&self) -> bool {
        self.text.is_some()
    }

    /// A tablet raises its keyboard only if this is called while it handles a tap.
    pub fn want(&mut self, is_wanted: bool) {
        if is_wanted && self.text.is_none() {
            self.pad();
        }
        self.text.take_if(|_| !is_wanted);
        if is_wanted { self.field.focus() } else { self.field.blur() }.ok();
    }

    fn pad(&mut self) {
        self.field.set_value(PADDING);
        self.text = Some(PADDING.into());
    }

    pub fn pressed(&self, event: &KeyboardEvent) -> Vec<Event> {
        let (name, modifiers) = (event.key(), modifiers_of(event));
        let is_text = name.chars().count() == 1 && !modifiers.command;
        let is_pasting = modifiers.command && name == "v";
        let has_field = dom::document().active_element().is_some_and(|it| it.id() == "keys");
        if event.is_composing() || has_field && (is_text || is_pasting) {
            return Vec::new();
        }
        let key = Key::from_name(&name);
        // The browser keeps the rest, such as reloading.
        let is_ours = |key| match modifiers.command {
            true => matches!(key, Key::A | Key::O | Key::S | Key::Y | Key::Z),
            false => !matches!(key, Key::F5 | Key::F11 | Key::F12),
        };
        let key = key.filter(|key| is_ours(*key));
        if key.is_some() {
            event.prevent_default();
        }
        let text = is_text.then_some(Event::Text(name));
        key.into_iter().flat_map(|key| struck(key, modifiers)).chain(text).collect()
    }

    /// The field's change as keys. A word that is being composed is typed over again as it changes.
    pub fn typed(&mut self, is_composing: bool) -> Vec<Event> {
        let now = self.field.value();
        let Some(before) = self.text.as_mut().map(|text| std::mem::replace(text, now.clone())) else {
            return Vec::new();
        };
        let same = before.chars().zip(now.chars()).take_while(|(old, new)| old == new).count();
        let deletions = before.chars().skip(same).flat_map(|_| struck(Key::Backspace, Modifiers::NONE));
        let added = Some(String::from_iter(now.chars().skip(same))).filter(|text| !text.is_empty());
        if !is_composing && now.len() < PADDING.len() {
            self.pad();
        }
        deletions.chain(added.map(Event::Text)).collect()
    }
}

fn struck(key: Key, modifiers: Modifiers) -> [Event; 2] {
    [true, false].map(|pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers })
}

pub fn modifiers_of(event: &KeyboardEvent) -> Modifiers {
    // AltGr arrives as Ctrl and Alt together, and types a letter.
    let command = event.ctrl_key() && !event.alt_key() || event.meta_key();
    Modifiers { alt: event.alt_key(), ctrl: command, shift: event.shift_key(), mac_cmd: false, command }
}
