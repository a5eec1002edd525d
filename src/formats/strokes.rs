//! A history's ink, written as a recording.

use super::outcome::{Loss, Written};
use crate::error::{Error, Result};
use crate::history::History;
use crate::ink::recording;
use crate::interpret::{Grammar, Session};

/// The ink is replayed, so that whatever it would not bring back is named.
pub fn write(history: &History) -> Result<Written> {
    if history.ink.is_empty() && !history.features.is_empty() {
        return Err(
            Error::new("the model was not drawn, so it has no strokes to write").remedy("Save it as .inkform or .xml.")
        );
    }
    let mut session = Session::new(History::default(), Grammar::default());
    history.ink.iter().for_each(|event| drop(session.apply(event.clone())));
    let (replayed, _) = session.finished();
    let missing = history
        .features
        .iter()
        .filter(|feature| replayed.feature(&feature.name).is_none_or(|again| again.operation != feature.operation));
    let loss = |feature: &crate::history::Feature| Loss {
        feature: feature.name.clone(),
        what: "replaying the strokes does not bring it back as it is".into(),
    };
    Ok(Written {
        bytes: recording::write(&history.ink).into_bytes(),
        losses: missing.map(loss).collect(),
        ..Written::default()
    })
}
