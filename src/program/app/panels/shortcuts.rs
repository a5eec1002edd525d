//! The keyboard.

use super::editor::Target;
use crate::formats::DOCUMENT;
use crate::ink::{Command, SketchEdit};
use crate::program::app::browsing::Purpose;
use crate::program::app::canvas::Tool;
use crate::program::app::files::Leave;
use crate::program::app::state::App;
use egui::{Event, Key, Ui};

fn begins_number(event: &Event) -> bool {
    matches!(event, Event::Text(text) if text.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.'))
}

impl App {
    /// A number typed straight after an arrow waits for the arrow's feature, and what follows Enter
    /// or a shortcut waits for the next frame, which has a new keyboard focus. So fast typing is never lost.
    pub(super) fn pace_keys(&mut self, events: &mut Vec<Event>, context: &egui::Context) {
        let waits = self.panels.editor.is_none() && !self.is_in_dialog() && self.engine.has_unanswered_edits();
        let queue = &mut self.panels.typed_ahead;
        queue.extend(events.extract_if(.., |event| matches!(event, Event::Key { .. } | Event::Text(_))));
        while let Some(event) = queue.pop_front_if(|event| !(waits && begins_number(event))) {
            let is_last = matches!(event, Event::Key { key, pressed: true, modifiers, .. } if modifiers.command || matches!(key, Key::Enter | Key::Escape));
            events.push(event);
            if is_last {
                return context.request_repaint();
            }
        }
    }

    pub(super) fn shortcuts(&mut self, ui: &Ui) {
        for (index, event) in ui.input(|input| input.events.clone()).into_iter().enumerate() {
            if self.panels.editor.is_some() || self.is_in_dialog() || egui::Popup::is_any_open(ui.ctx()) {
                return;
            }
            match event {
                Event::Key { key, pressed: true, modifiers, .. } if modifiers.command => {
                    self.command_key(key, modifiers.shift)
                }
                Event::Key { key, pressed: true, modifiers, .. } if modifiers.is_none() => self.plain_key(key),
                _ if begins_number(&event) => {
                    if let Some((parameter, at)) = self.fresh_value() {
                        let typed = ui.input_mut(|input| {
                            input
                                .events
                                .extract_if(index.., |event| matches!(event, Event::Text(_)))
                                .collect::<Vec<_>>()
                        });
                        let text: String = typed
                            .iter()
                            .filter_map(|event| if let Event::Text(text) = event { Some(text.as_str()) } else { None })
                            .collect();
                        self.edit(Target::Parameter(parameter), at + egui::vec2(0.0, 14.0));
                        self.panels.editor.iter_mut().for_each(|editor| editor.type_over(&text));
                    }
                }
                _ => {}
            }
        }
    }

    fn command_key(&mut self, key: Key, shift: bool) {
        match (key, shift) {
            (Key::Z, false) => self.command(Command::Undo),
            (Key::Z, true) | (Key::Y, _) => self.command(Command::Redo),
            (Key::S, false) => self.save(),
            (Key::S, true) => self.browse(Purpose::Write(DOCUMENT)),
            (Key::O, _) => self.browse(Purpose::Open),
            (Key::N, _) => self.leave(Leave::New),
            (Key::Q | Key::W, _) => self.leave(Leave::Quit),
            _ => {}
        }
    }

    fn plain_key(&mut self, key: Key) {
        match (key, &mut self.replay) {
            (Key::F1, _) => self.panels.shows_sheet = true,
            (Key::F, _) => self.fit(),
            (Key::L, _) => self.look_at_sketch(),
            (Key::I, _) => self.look_isometric(),
            (Key::Space, Some(replay)) => replay.toggle(),
            (Key::ArrowLeft | Key::ArrowRight, Some(replay)) => replay.step(key == Key::ArrowRight),
            (Key::Escape, Some(_)) => self.end_replay(),
            (_, Some(_)) => {}
            (Key::Escape, _) if self.three_views.is_open => self.close_three_views(),
            (Key::Enter, _) if self.three_views.is_open => self.solve_three_views(),
            (Key::H, _) if self.three_views.is_open => {
                self.three_views.draws_hidden ^= true;
                self.canvas.tool = Tool::Draw;
            }
            _ if self.three_views.is_open => {}
            (Key::T, _) => self.open_three_views(),
            (Key::V, _) => self.toggle_pane(),
            (Key::D, _) => self.canvas.tool = Tool::Draw,
            (Key::S, _) => self.canvas.tool = Tool::Select,
            (Key::E, _) => self.act("extrude", None),
            (Key::X, _) => self.act("cut", None),
            (Key::R, _) => self.act("revolve", None),
            (Key::Delete | Key::Backspace, _) => self.delete_selection(),
            (Key::Escape, _) => self.step_out(),
            _ => {}
        }
    }

    fn delete_selection(&mut self) {
        let curves = self.canvas.selected_curves();
        match self.panels.chosen.take_if(|_| curves.is_empty()) {
            Some(feature) => self.command(Command::Delete { feature }),
            None if !curves.is_empty() => self.command(Command::Sketch(SketchEdit::Erase(curves))),
            None => {}
        }
    }

    /// Each press backs out of one more thing.
    fn step_out(&mut self) {
        let had_something = self.panels.complaint.take().is_some()
            | self.panels.chosen.take().is_some()
            | !std::mem::take(&mut self.canvas.items).is_empty();
        self.panels.hint.hide();
        if !had_something
            && std::mem::take(&mut self.canvas.tool) == Tool::Draw
            && (self.snapshot.frame.is_some() || !self.snapshot.edges.is_empty())
        {
            self.command(Command::Finish);
        }
    }
}
