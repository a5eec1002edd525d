//! What happens without the user: the host's events, the worker's answers, and the passing of time.

use super::{aids, camera, exporting, opening, practice, saving, sharing};
use crate::display::plot::Plot;
use crate::display::{MeshUpdate, Snapshot};
use crate::geometry::{Point2, bounds};
use crate::ink::{Command, Event, SketchEdit, UnderlayEdit};
use crate::support::error::Error;
use crate::window::first_reading::first_reading;
use crate::window::host::{HostCall, HostEvent, JournalCall};
use crate::window::intent::CameraMove;
use crate::window::journal::JournalEntry;
use crate::window::protocol::{Answer, Reply, Request};
use crate::window::render::Camera;
use crate::window::state::{AidMode, HintedStroke, KeypadTarget, Recovery, State};
use crate::window::wording::sentence;

pub fn host_event(state: &mut State, event: HostEvent, seconds: f64) {
    state.seconds = seconds;
    match event {
        HostEvent::SystemIsDark(is_dark) => state.system_is_dark = is_dark,
        HostEvent::Replied(reply) => {
            if let Some(request) = state.link.replied(&reply.answer) {
                let taken = reply.snapshot.as_ref().and_then(|snapshot| snapshot.hint.meaning.as_deref());
                if let Some(meaning) = taken.and_then(|taken| state.link.keep_meaning(&request, taken)) {
                    state.journal(JournalCall::Record(JournalEntry::Meaning(meaning)));
                }
                answered(state, request, *reply);
            }
        }
        HostEvent::Glimpsed(mesh) => opening::glimpsed(state, mesh),
        HostEvent::WorkerRestarted { in_a_feature } => match state.link.restarted(in_a_feature) {
            Ok(None) => {}
            Ok(Some(dropped)) => {
                let error = Error::new("the last step could not be finished, and was left out");
                let answer = Err(error.remedy("All the work before it is safe."));
                answered(state, dropped, Reply { snapshot: None, mesh: MeshUpdate::Kept, answer });
            }
            Err(error) => host_event(state, HostEvent::WorkerLost(error), seconds),
        },
        HostEvent::WorkerLost(error) => {
            (state.link.is_lost, state.messages.complaint) = (true, Some(sentence(&error)));
            state.calls.push_back(HostCall::EndWorker);
        }
        HostEvent::JournalFailed(why) => {
            state.messages.complaint = Some(format!("Your work is not being backed up: {why}. Save it soon."));
        }
        HostEvent::Invited(invitation) => sharing::invited(state, invitation),
        HostEvent::TabletJoined => sharing::joined(state),
        HostEvent::Returned(start) => sharing::returned(state, start),
        HostEvent::Online(is_online) => state.link.is_offline = !is_online,
        HostEvent::WaitingWorkStored(is_stored) => state.link.is_unstored = !is_stored,
        HostEvent::ShutOut(title, lines) => state.dialogs.shut_out = Some((title, lines)),
        HostEvent::Notice(title, lines) => state.dialogs.tell(title, lines),
        // It belongs to the panels.
        HostEvent::WideFont(_) => {}
    }
}

/// Begins a frame of this size, and says whether anything is on the move.
pub fn advance(state: &mut State, size: [f64; 2], seconds: f64, progress: Option<String>) -> bool {
    aids::refresh(state);
    // Not at pen-up, which would hold up the worker's start.
    while let Some(reading) = state.inking.unread().map(|(ink, stroke)| first_reading(state, ink, stroke)) {
        state.inking.read_as(reading);
    }
    practice::advance(state).into_iter().for_each(|leave| opening::leave(state, leave));
    let State { link, viewport, pane, .. } = state;
    (state.seconds, viewport.size, link.progress) = (seconds, size, progress);
    if let Some(replay) = &mut state.replay {
        replay.advance(seconds, link.is_busy());
        replay.take_built().into_iter().for_each(|built| link.preview(Some(Command::RollBack(Some(built)))));
        replay.take_view().into_iter().for_each(|view| viewport.glide_to(Camera::of(&view)));
    } else if pane.is_open && !state.board.is_open && !link.is_busy() && pane.take_solid(&state.snapshot.mesh) {
        link.ask(Request::Views);
    }
    link.advance(seconds);
    state.messages.hint_until.take_if(|until| *until <= seconds && state.snapshot.hint.parameter.is_none());
    state.replay.as_ref().is_some_and(|it| it.is_playing) | viewport.advance(seconds) | state.inking.advance(seconds)
}

fn answered(state: &mut State, request: Request, Reply { snapshot, mesh, answer }: Reply) {
    let mut snapshot = snapshot.map(|it| Snapshot { mesh: mesh.applied_to(state.snapshot.mesh.as_ref()), ..it });
    if let Some(image) = snapshot.as_mut().and_then(|it| it.history.underlay.as_mut()).filter(|it| it.data.is_empty()) {
        state.snapshot.history.underlay.iter().for_each(|known| image.data = known.data.clone());
    }
    let before = snapshot.map(|snapshot| std::mem::replace(&mut state.snapshot, snapshot));
    if before.as_ref().is_some_and(|before| before.sketch != state.snapshot.sketch) {
        state.canvas.items.clear();
    }
    state.canvas.refresh(&state.snapshot);
    match (request, answer) {
        (Request::Apply(Event::View(_)) | Request::Preview(_), _) | (Request::Start { .. }, Ok(_)) => {}
        (Request::Start { .. }, Err(error)) => state.messages.complaint = Some(sentence(&error)),
        (Request::Apply(event), answer) => {
            state.file.note_history(&state.snapshot.history);
            state.messages.complaint = answer.err().as_ref().map(sentence);
            aids::forget_taps(state);
            show_effect(state, &event);
            show_depth(state, &before.unwrap_or_default());
            practice::observe(state, &event);
        }
        (Request::Open(source, choices), answer) => {
            opening::answered(state, Recovery { source, choices, tracing: None }, answer)
        }
        (Request::Save(saving), answer) => saving::answered(state, saving, answer),
        (Request::Download { name, .. }, answer) => saving::downloaded(state, &name, answer),
        (Request::Review(asked), answer) => exporting::answered(state, &asked, answer),
        (Request::Views, Ok(Answer::Views(drawing))) => state.pane.live = Some((Plot::of(&drawing), drawing.free)),
        (Request::Views, _) => state.pane.live = None,
        (Request::Measure(asked), answer) => match (&mut state.aids.mode, answer) {
            (Some(AidMode::Measuring(things, sizes)), Ok(Answer::Measured(found))) if *things == asked => {
                *sizes = found
            }
            (_, answer) => state.messages.complaint = answer.err().as_ref().map(sentence),
        },
        (Request::Macro, answer) => {
            if let (Some(replay), Ok(Answer::Macro(commands))) = (&mut state.replay, answer) {
                replay.commands = commands;
            }
        }
    }
}

/// Draws the user's eye to what an event did.
fn show_effect(state: &mut State, event: &Event) {
    if matches!(event, Event::Command(Command::Add { .. })) && state.messages.complaint.is_none() {
        ask_for_words(state);
    }
    let State { snapshot, messages, seconds, .. } = state;
    if matches!(event, Event::Command(Command::Add { .. } | Command::AddAbout { .. })) && messages.complaint.is_none() {
        state.aids.touched = None;
        state.canvas.feature = snapshot.history.features[..snapshot.states.len()].last().map(|it| it.name.clone());
    }
    state.inking.settle(state.link.last_answered_event(), snapshot.open_sketch().filter(|_| snapshot.hint.drew));
    match event {
        Event::Stroke(stroke) => {
            let (view, tail) = (state.viewport.view(), stroke.samples()[0].at);
            let on_plane = snapshot.frame.and_then(|frame| Some(frame.to_model(view.to_sketch(tail, &frame)?)));
            let on_part = || Some(snapshot.mesh.as_ref()?.face_at(&view, tail)?.1);
            let pin = on_plane.or_else(on_part).unwrap_or_else(|| view.to_model(tail));
            let corners = bounds(stroke.points()).map(|corner| corner - tail.coords);
            messages.show_hint(Some(HintedStroke { pin, corners }), *seconds);
        }
        Event::Command(Command::Reread(_) | Command::Set { .. }) => messages.renew_hint(*seconds),
        // Half of a digit is often declined, which the status line says more quietly.
        Event::Write(writing) if writing.taken.as_deref() == Some("") => messages.complaint = None,
        Event::Write(_) if snapshot.sketch.is_none() => messages.renew_hint(*seconds),
        Event::Command(Command::Underlay(UnderlayEdit::Scale { .. })) => camera::go(state, CameraMove::Fit),
        Event::Command(Command::FullyDimension { .. }) if messages.complaint.is_none() => {
            messages.hide_hint();
            messages.confirm(snapshot.hint.label.clone(), *seconds);
        }
        Event::Command(Command::PickPlane { .. }) => messages.show_hint(None, *seconds),
        Event::Command(Command::Reopen { .. }) => {
            messages.hide_hint();
            camera::go(state, CameraMove::FaceSketch);
        }
        Event::Command(Command::Sketch(SketchEdit::Dimension { scale: true, .. })) => {
            camera::go(state, CameraMove::Fit)
        }
        Event::Command(Command::Act { .. } | Command::Add { .. } | Command::AddAbout { .. }) => {
            messages.show_hint(None, *seconds)
        }
        Event::Command(Command::Sketch(SketchEdit::Project { .. })) => messages.show_hint(None, *seconds),
        _ => messages.hide_hint(),
    }
}

/// A new text's words are only a stand-in, so the keypad opens on them.
fn ask_for_words(state: &mut State) {
    /// Beside the toolbar, and clear of the words.
    const CORNER: egui::Pos2 = egui::pos2(96.0, 130.0);
    let Some(newest) = state.snapshot.history.features[..state.snapshot.states.len()].last() else { return };
    if let Some(words) = newest.operation.settings().into_iter().find(|setting| setting.is_words) {
        let target =
            KeypadTarget::Words { feature: newest.name.clone(), setting: words.name.into(), value: words.value };
        state.keypad = Some(state.keypad_for(target, CORNER));
    }
}

/// From straight above, a solid looks just like its sketch, so the camera tilts once the sketch is done with.
fn show_depth(state: &mut State, before: &Snapshot) {
    let (view, has_solid) = (state.viewport.view(), state.snapshot.mesh.is_some());
    let was_end_on = before.frame.is_some_and(|frame| frame.normal().dot(&view.toward_eye).abs() > 0.99);
    if has_solid && before.is_reopened && !state.snapshot.is_reopened {
        camera::go(state, CameraMove::Isometric);
    } else if has_solid && was_end_on && before.mesh.is_none() && state.inking.live.is_empty() {
        let mut tilted = state.viewport.goal().isometric();
        tilted.target = state.pivot();
        tilted.pan(view.to_screen(tilted.target) - Point2::from(view.size) / 2.0);
        state.viewport.glide_to(tilted);
    }
}
