//! Leaving one part for another, without ever dropping unsaved work unasked.

use super::{camera, editing, practice};
use crate::display::MeshUpdate;
use crate::display::board::Board;
use crate::ink::Event;
use crate::support::error::Result;
use crate::window::host::{Disposal, JournalCall};
use crate::window::intent::CameraMove;
use crate::window::journal::{Header, JournalEntry};
use crate::window::protocol::{Answer, DOCUMENT, DiskFile, OpenedPart, PartSource, RECORDING, Request};
use crate::window::render::Camera;
use crate::window::salvage::Salvage;
use crate::window::state::{DrawingPane, Glimpse, Leave, PenTool, Recovery, State};
use crate::window::wording::{sentence, stem};

pub fn leave(state: &mut State, leave: Leave) {
    let Some(leave) = practice::end(state, Some(leave)) else { return };
    if state.is_unsaved() { state.dialogs.unsaved = Some(leave) } else { leave_now(state, leave) }
}

pub fn leave_now(state: &mut State, leave: Leave) {
    let text = |format: &str, text: &str| PartSource::Text { format: format.into(), text: text.into() };
    let source = match &leave {
        Leave::Quit => {
            state.has_quit = true;
            return state.journal(JournalCall::Discard);
        }
        _ if state.file.is_opening() => return,
        Leave::Open(path) => PartSource::File(path.clone()),
        Leave::Upload(file) => PartSource::Upload(file.clone()),
        Leave::Recover(recovery) => recovery.source.clone(),
        Leave::Example(example) => text(RECORDING, example.strokes),
        Leave::Restore(salvage) if !salvage.document.is_empty() => text(DOCUMENT, &salvage.document),
        Leave::New | Leave::Restore(_) => PartSource::Empty,
    };
    let choices = if let Leave::Recover(recovery) = &leave { recovery.choices.clone() } else { Default::default() };
    state.file.opening = Some(leave);
    state.link.ask(Request::Open(source, choices));
}

/// A part that is as it was read gives way with no question, since it can be read again. The board goes along.
pub fn recover(state: &mut State, recovery: Recovery) {
    let (history, way) = (&state.snapshot.history, Leave::Recover(recovery.into()));
    let is_as_read = state.recovery.is_some() && !state.snapshot.can_undo;
    let is_spare = is_as_read || history.features.is_empty() && history.variables.is_empty() || !state.file.has_changed;
    if is_spare && !state.link.has_unanswered_edits() { leave_now(state, way) } else { leave(state, way) }
}

/// A part that is read again, or made from the board, is not shown early: what is there now says more.
pub fn glimpsed(state: &mut State, mesh: MeshUpdate) {
    if state.board.is_open || matches!(state.file.opening, None | Some(Leave::Recover(_))) {
        return;
    }
    let (earlier, goal) = (state.glimpse.as_ref(), state.viewport.goal());
    let Some(mesh) = mesh.applied_to(earlier.map(|it| &it.mesh)) else { return };
    let (former, fitted, is_first) = earlier.map_or((goal, goal, true), |it| (it.former, it.fitted, false));
    (state.glimpse, state.keypad, state.messages.complaint) = (Some(Glimpse { mesh, former, fitted }), None, None);
    if goal == fitted {
        camera::go(state, CameraMove::Isometric);
        let fitted = state.viewport.goal();
        state.glimpse.iter_mut().for_each(|glimpse| glimpse.fitted = fitted);
        // A glide from the last part's view would show this one late.
        if is_first {
            *state.viewport.steer() = fitted;
        }
    }
}

pub fn answered(state: &mut State, read: Recovery, answer: Result<Answer>) {
    let (glimpse, goal) = (state.glimpse.take(), state.viewport.goal());
    let Some(leave) = state.file.opening.take() else { return };
    if let Some(glimpse) = glimpse.as_ref().filter(|_| answer.is_err()) {
        state.viewport.glide_to(glimpse.former);
    }
    let keeps_view = glimpse.is_some_and(|glimpse| glimpse.fitted != goal);
    match answer {
        Ok(Answer::Opened(part)) => begin_part(state, leave, read, *part, keeps_view),
        Ok(Answer::Unexplained(tracing, faults)) => {
            state.board.mark_unexplained(&tracing);
            let fault = faults.into_iter().next().map(|fault| fault.remedy("Mend what is marked in red."));
            state.messages.complaint = fault.as_ref().map(sentence);
        }
        Err(error) if state.board.is_open => state.messages.complaint = Some(sentence(&error)),
        failed => {
            state.dialogs.tell("It could not be opened", failed.err().iter().map(sentence).chain(kept_note(&leave)));
            if matches!(leave, Leave::Restore(_)) {
                state.journal(JournalCall::Dispose(Disposal::KeepAsDamaged));
            }
        }
    }
}

fn kept_note(leave: &Leave) -> Option<String> {
    let Leave::Restore(salvage) = leave else { return None };
    // Work that comes from another window has no such name.
    salvage.kept_as.file_name().map(|_| format!("The journal is kept as {}", salvage.kept_as.display()))
}

fn begin_part(state: &mut State, leave: Leave, read: Recovery, part: OpenedPart, keeps_view: bool) {
    let OpenedPart { document, file, warnings, faults, tracing, is_solid, .. } = part;
    let is_whole = faults.is_empty();
    state.file.header = header_for(state, &leave, file.as_ref(), is_whole);
    state.journal(JournalCall::Begin(state.file.header.clone(), document));
    let history = &state.snapshot.history;
    if !matches!(leave, Leave::Recover(_)) {
        state.board.begin(Board::of(&history.board));
        state.file.source = if let Leave::Open(path) = &leave { Some(path.clone()) } else { None };
    }
    state.file.note_saved(Some(history), &history.board);
    state.dialogs.forget_part();
    (state.file.after_saving, state.replay) = (None, None);
    if !is_whole || !warnings.is_empty() {
        let title = if is_whole { "Opened, with warnings" } else { "Only part of it could be opened" };
        let lines = faults.iter().chain(&warnings).map(sentence);
        state.dialogs.tell(title, lines.chain(kept_note(&leave).filter(|_| !is_whole)));
    }
    let is_recovered = tracing.is_some() || is_solid;
    state.recovery = is_recovered.then_some(Recovery { tracing, ..read });
    show_part(state, keeps_view);
    match (leave, file) {
        (Leave::Open(_), Some(file)) => state.prefer(|preferences| preferences.remember(&file.real_path)),
        (Leave::Restore(salvage), _) => restore(state, *salvage, is_whole),
        (Leave::Recover(recovery), _) if !state.board.current.lines.is_empty() => {
            // Sketched views have no file, so their solid is unsaved work.
            if matches!(recovery.source, PartSource::Board(_)) {
                state.file.note_saved(None, &[]);
            }
            editing::record_board(state);
            editing::record(state, Event::View(state.viewport.goal().view(state.viewport.size)));
        }
        (Leave::New, _) => state.viewport.glide_to(Camera::default()),
        _ => {}
    }
    if std::mem::take(&mut state.file.replays_when_open) {
        editing::start_replay(state);
    }
}

/// Only a file that was read whole, and can hold the whole part, is saved back in place.
fn header_for(state: &State, leave: &Leave, file: Option<&DiskFile>, is_whole: bool) -> Header {
    let (old, titled) = (&state.file.header, |title: &str| Header { title: title.into(), ..Header::default() });
    let can_hold = |file: &&DiskFile| (file.format == DOCUMENT || file.content.is_some()) && is_whole;
    match leave {
        Leave::Open(path) => Header {
            title: stem(path),
            path: file.filter(can_hold).map(|file| file.absolute_path.clone()),
            on_disk: file.and_then(|file| file.content),
        },
        Leave::Upload(file) => titled(&stem(file.name.as_ref())),
        Leave::Example(example) => titled(example.title),
        Leave::Restore(salvage) if is_whole => salvage.header.clone(),
        Leave::Restore(salvage) => titled(&salvage.header.title),
        Leave::Recover(again) if !matches!(again.source, PartSource::Board(_)) => titled(&old.title),
        // A document that held only a board takes the board's solid.
        Leave::Recover(_) if state.file.holds_only_a_board() => old.clone(),
        Leave::Recover(_) | Leave::New | Leave::Quit => Header::default(),
    }
}

/// Sets the panels and the camera for a part that has just been opened.
fn show_part(state: &mut State, keeps_view: bool) {
    state.clear_panels();
    let (history, recovery) = (&state.snapshot.history, state.recovery.as_ref());
    state.pane = DrawingPane::of(recovery.and_then(|it| it.tracing.as_ref()), history.drawing.is_some());
    state.colours_features = recovery.is_some_and(|it| it.tracing.is_none());
    if std::mem::take(&mut state.board.is_open) {
        state.canvas.tool = PenTool::Draw;
    }
    if history.features.is_empty() && !history.board.is_empty() {
        editing::open_board(state);
    } else if !keeps_view {
        camera::go(state, if state.snapshot.mesh.is_some() { CameraMove::Isometric } else { CameraMove::FaceSketch });
    }
}

/// The entries go into this window's own journal before the old one is removed.
fn restore(state: &mut State, salvage: Salvage, is_whole: bool) {
    if salvage.is_unchanged {
        return;
    }
    state.file.note_saved(None, &[]);
    let ends_on_board = matches!(salvage.entries.last(), Some(JournalEntry::Board(_)));
    for entry in salvage.entries {
        if let JournalEntry::Event(Event::View(view)) = &entry {
            state.viewport.glide_to(Camera::of(view));
        }
        match entry {
            JournalEntry::Board(lines) => editing::replace_board(state, Board::of(&lines)),
            JournalEntry::Event(event) => editing::record(state, event),
            JournalEntry::Meaning(_) => {}
        }
    }
    if ends_on_board {
        editing::open_board(state);
    }
    let is_sound = is_whole && salvage.damaged_lines.is_empty();
    state.journal(JournalCall::Supersede(if is_sound { Disposal::Delete } else { Disposal::KeepAsDamaged }));
}
