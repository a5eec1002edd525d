//! A recording replayed into a session, and a history's ink written as one.

use super::files::Opened;
use super::outcome::{Loss, Written};
use crate::history::{Feature, History};
use crate::ink::recording::{self, Recording};
use crate::ink::{Command, Event, SketchEdit};
use crate::interpret::{Grammar, Session};
use crate::support::error::{Error, Result};

/// A stroke or command may work on the whole part so far, so a recording's cost can grow faster than its length.
const MAX_REPLAYED: usize = 10_000;

struct RefusedEvent {
    /// Among the events.
    place: usize,
    line: usize,
    error: Error,
    command: Option<Command>,
    /// A stroke, or a command that stands for one.
    is_gesture: bool,
    is_retried: bool,
}

/// A recording that does not replay whole is tried by the other release's rules, if those can have been meant.
pub fn replay(mut recording: Recording, grammar: Grammar) -> Result<Opened> {
    let mut steps = recording.events.iter().filter(|(_, event)| !matches!(event, Event::View(_)));
    if let Some((line, _)) = steps.nth(MAX_REPLAYED) {
        let error = Error::new(format!("the recording goes past the limit of {MAX_REPLAYED} strokes and commands"));
        return Err(error.remedy("Split it, or open the part's .inkform document.").at_line(*line));
    }
    let mut best = replay_as_it_is(&recording, &grammar);
    if best.faults.is_empty() || recording.fault.is_some() || recording.version > Some(1) {
        return Ok(best);
    }
    let mut faults = best.faults.clone();
    // Gives the faults of this try, and keeps it if they are fewer. Its warnings say what was tried.
    let mut retry = |recording: &Recording| {
        let opened = replay_as_it_is(recording, &grammar);
        let faults = opened.faults.clone();
        if faults.len() < best.faults.len() {
            best = opened;
        }
        faults
    };
    if recording.version.is_none() {
        for (_, event) in recording.events.iter_mut().filter(|(_, event)| holds_no_formula(event)) {
            *event = event.clone().into_legacy();
        }
        let cause = "it states no version and fails by today's rules, so its strokes were read by those of version 1";
        recording.warnings.push(Error::new(cause).remedy(r#"Add "version": 1 to its first line."#));
        faults = retry(&recording);
    }
    // A stroke that version 1 refused, and that nothing made good, was not read rightly then. Only the last is tried,
    // since what follows an earlier one was drawn in the knowledge that it had failed.
    let is_refused = |line: usize| faults.iter().any(|fault| fault.line() == Some(line));
    let last = recording.events.iter_mut().rfind(|(line, it)| matches!(it, Event::Stroke(_)) && is_refused(*line));
    if let Some((line, Event::Stroke(stroke))) = last {
        stroke.meaning.legacy = false;
        let cause = "version 1 refused this stroke, so it was read by today's rules";
        recording.warnings.push(Error::new(cause).at_line(*line));
        retry(&recording);
    }
    Ok(best)
}

/// A formula stays checked in a recording that states no version, or a misfit of units would pass unseen.
fn holds_no_formula(event: &Event) -> bool {
    match event {
        Event::Command(Command::Sketch(SketchEdit::Dimension { value, .. })) => value.parse::<f64>().is_ok(),
        Event::Command(command) => matches!(command, Command::Act { .. }),
        Event::Stroke(_) | Event::View(_) | Event::Write(_) => true,
    }
}

/// A refused event is a fault, unless it is known to have cost the part nothing.
fn replay_as_it_is(recording: &Recording, grammar: &Grammar) -> Opened {
    let Recording { events, fault, warnings, version, slips } = recording;
    let (mut warnings, mut faults) = (warnings.clone(), Vec::new());
    if events.is_empty() && fault.is_none() {
        warnings.push(Error::new("it holds no stroke").remedy("Check that it was saved whole."));
    }
    let mut session = Session::new(History::default(), grammar.clone());
    for RefusedEvent { place, line, error, command, is_gesture, is_retried } in refusals_of(events, &mut session) {
        let is_redrawn = is_gesture && !session.is_still_refused(place);
        // Version 1 could not mark a command as a slip, so there it is known by the retry that followed.
        let is_made_good = if *version == Some(1) { is_redrawn || is_retried } else { is_redrawn && command.is_none() };
        let is_excused = is_made_good || slips.binary_search(&line).is_ok();
        (if is_excused { &mut warnings } else { &mut faults }).push(error.at_line(line));
    }
    faults.extend(fault.clone());
    warnings.extend(session.finished().0.doubtful_formulas());
    Opened { session, warnings, faults, tracing: None }
}

fn refusals_of(events: &[(usize, Event)], session: &mut Session) -> Vec<RefusedEvent> {
    let mut refusals: Vec<RefusedEvent> = Vec::new();
    for (place, (line, event)) in events.iter().cloned().enumerate() {
        let command = if let Event::Command(command) = &event { Some(command.clone()) } else { None };
        match (session.apply(event), command) {
            (Err(error), command) => {
                let is_gesture = session.is_still_refused(place);
                refusals.push(RefusedEvent { place, line, error, command, is_gesture, is_retried: false });
            }
            (Ok(()), Some(command)) => {
                for refusal in &mut refusals {
                    refusal.is_retried |= refusal.command.as_ref().is_some_and(|earlier| command.retries(earlier));
                }
            }
            (Ok(()), None) => {}
        }
    }
    refusals
}

/// The ink is replayed, so that whatever it would not bring back is named.
pub fn write(history: &History) -> Result<Written> {
    if history.ink.is_empty() && !history.features.is_empty() {
        return Err(
            Error::new("the model was not drawn, so it has no strokes to write").remedy("Save it as .inkform or .xml.")
        );
    }
    let mut session = Session::new(History::default(), Grammar::default());
    let mut refused: Vec<usize> =
        (0..history.ink.len()).filter(|place| session.apply(history.ink[*place].clone()).is_err()).collect();
    let (replayed, _) = session.finished();
    let is_lost =
        |feature: &&Feature| replayed.feature(&feature.name).is_none_or(|again| again.operation != feature.operation);
    let features = history.features.iter().filter(is_lost).map(|feature| &feature.name);
    let variables = history.variables.iter().filter(|it| !replayed.variables.contains(it)).map(|it| &it.name);
    let loss = |name: &String| Loss::new(name, "replaying the strokes does not bring it back as it is");
    let mut losses: Vec<Loss> = variables.chain(features).map(loss).collect();
    // Where the part does not come back whole, a refusal may be the reason, and must not be excused.
    if !losses.is_empty() {
        refused.clear();
    }
    losses.extend(Loss::of_board(history));
    Ok(Written { bytes: recording::write(&replayed.ink, &refused).into_bytes(), losses, ..Written::default() })
}
