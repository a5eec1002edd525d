//! Edits to the part and to its board. Each goes into the journal as it is made.

use crate::display::board::Board;
use crate::ink::{Command, Event};
use crate::window::host::JournalCall;
use crate::window::journal::JournalEntry;
use crate::window::protocol::Request;
use crate::window::render::Camera;
use crate::window::state::{PenTool, Replay, State};

pub fn command(state: &mut State, command: Command) {
    let is_step = matches!(command, Command::Undo | Command::Redo);
    if !state.board.is_open {
        send(state, Event::Command(command));
    } else if is_step && !state.file.is_opening() && state.board.step(command == Command::Undo) {
        record_board(state);
    }
}

/// Hands an event to the session, after the view that it was made in.
pub fn send(state: &mut State, event: Event) {
    // While another part is opening, an edit would land in the wrong one.
    if state.file.is_opening() {
        return;
    }
    state.replay = None;
    state.writing.note_event();
    let view = state.viewport.view();
    if event.uses_view() && state.link.take_view(view) {
        record(state, Event::View(view));
    }
    record(state, event);
}

pub fn record(state: &mut State, event: Event) {
    state.journal(JournalCall::Record(JournalEntry::Event(event.clone())));
    state.link.ask(Request::Apply(event));
}

pub fn replace_board(state: &mut State, board: Board) {
    // While another part is opening, the change would be lost with this one.
    if !state.file.is_opening() && state.board.replace(board) {
        record_board(state);
    }
}

pub fn record_board(state: &mut State) {
    state.board.unexplained.clear();
    state.journal(JournalCall::Record(JournalEntry::Board(state.board.current.kept())));
}

pub fn open_board(state: &mut State) {
    (state.board.is_open, state.canvas.tool) = (true, PenTool::Draw);
    (state.replay, state.messages.complaint, state.aids.mode) = (None, None, None);
    state.viewport.glide_to(Camera::default());
}

pub fn start_replay(state: &mut State) {
    if let Some(replay) = Replay::of(&state.snapshot.history.features, &state.link.ink()) {
        state.replay = Some(replay);
        state.clear_panels();
        state.link.ask(Request::Macro);
    }
}
