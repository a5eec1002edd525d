//! The keyboard.

use crate::ink::Command;
use crate::window::host::DialogPurpose;
use crate::window::intent::{CameraMove, Intent, PracticeControl};
use crate::window::panels::hint_corner;
use crate::window::protocol::DOCUMENT;
use crate::window::state::{AidControl, Keypad, KeypadTarget, Leave, PenTool, ReplayControl, State};
use egui::{Event, Key, Ui};
use std::collections::VecDeque;

/// The keys that wait their turn.
#[derive(Default)]
pub struct Keyboard(VecDeque<Event>);

impl Keyboard {
    /// A number typed straight after an arrow waits for the arrow's feature, and what follows Enter
    /// or a shortcut waits for the next frame, which has a new keyboard focus. So fast typing is never lost.
    pub fn pace(&mut self, events: &mut Vec<Event>, state: &State, context: &egui::Context) {
        let waits = state.keypad.is_none() && !state.dialogs.is_any_open() && state.link.has_unanswered_edits();
        self.0.extend(events.extract_if(.., |event| matches!(event, Event::Key { .. } | Event::Text(_))));
        while let Some(event) = self.0.pop_front_if(|event| !(waits && begins_number(event))) {
            let is_last = matches!(event, Event::Key { key, pressed: true, modifiers, .. }
                if modifiers.command || matches!(key, Key::Enter | Key::Escape));
            events.push(event);
            if is_last {
                return context.request_repaint();
            }
        }
    }
}

fn begins_number(event: &Event) -> bool {
    matches!(event, Event::Text(text) if text.starts_with(|letter: char| letter.is_ascii_digit() || ['.', '-'].contains(&letter)))
}

/// `index` is the event's place among the frame's.
pub fn shortcut(ui: &Ui, index: usize, event: &Event, state: &State) -> Option<Intent> {
    match *event {
        _ if state.keypad.is_some() || state.dialogs.is_any_open() || egui::Popup::is_any_open(ui.ctx()) => None,
        Event::Key { key, pressed: true, modifiers, .. } if modifiers.command => command_key(key, modifiers.shift),
        Event::Key { key, pressed: true, modifiers, .. } if modifiers.is_none() => plain_key(key, state),
        _ if begins_number(event) => type_over_hint(ui, index, state),
        _ => None,
    }
}

/// Opens the keypad on the value that the last stroke left, with the rest of the frame's text in it.
fn type_over_hint(ui: &Ui, index: usize, state: &State) -> Option<Intent> {
    let parameter = state.messages.hint_until.and(state.snapshot.hint.parameter.clone())?;
    let is_text = |event: &mut Event| matches!(event, Event::Text(_));
    let text_of = |event| if let Event::Text(text) = event { Some(text) } else { None };
    let text = ui.input_mut(|input| input.events.extract_if(index.., is_text).filter_map(text_of).collect());
    let below = hint_corner(state, 200.0) + egui::vec2(0.0, 14.0);
    let keypad = state.keypad_for(KeypadTarget::Parameter(parameter), below);
    Some(Intent::UpdateKeypad(Some(Keypad { text, replaces: false, ..keypad })))
}

fn command_key(key: Key, shift: bool) -> Option<Intent> {
    Some(match (key, shift) {
        (Key::Z, false) => Intent::Command(Command::Undo),
        (Key::Z, true) | (Key::Y, _) => Intent::Command(Command::Redo),
        (Key::S, false) => Intent::Save,
        (Key::S, true) => Intent::Browse(DialogPurpose::Write(DOCUMENT.into())),
        (Key::O, _) => Intent::Browse(DialogPurpose::Open),
        (Key::N, _) => Intent::Leave(Leave::New),
        (Key::Q | Key::W, _) => Intent::Leave(Leave::Quit),
        _ => return None,
    })
}

fn plain_key(key: Key, State { replay, board, practice, .. }: &State) -> Option<Intent> {
    Some(match key {
        Key::F1 => Intent::ShowHelp,
        Key::F => Intent::Camera(CameraMove::Fit),
        Key::L => Intent::Camera(CameraMove::FaceSketch),
        Key::I => Intent::Camera(CameraMove::Isometric),
        _ if replay.is_some() => match key {
            Key::Space => Intent::Replay(ReplayControl::PlayOrPause),
            Key::ArrowLeft => Intent::Replay(ReplayControl::Back),
            Key::ArrowRight => Intent::Replay(ReplayControl::Forward),
            Key::Escape => Intent::EndReplay,
            _ => return None,
        },
        _ if board.is_open => match key {
            Key::Escape => Intent::CloseBoard,
            Key::Enter => Intent::SolveBoard,
            Key::H => Intent::UseBoardTool { tool: PenTool::Draw, draws_hidden: !board.draws_hidden },
            _ => return None,
        },
        Key::Enter | Key::Escape if practice.as_ref().is_some_and(|it| it.is_at_rest()) => PracticeControl::End.into(),
        Key::M => AidControl::Measure(Vec::new()).into(),
        Key::T => Intent::OpenBoard,
        Key::V => Intent::TogglePane,
        Key::D => Intent::UseTool(PenTool::Draw),
        Key::S => Intent::UseTool(PenTool::Select),
        Key::E => Intent::act("extrude"),
        Key::X => Intent::act("cut"),
        Key::R => Intent::act("revolve"),
        Key::Delete | Key::Backspace => Intent::DeleteSelection,
        Key::Escape => Intent::StepOut,
        _ => return None,
    })
}
