//! A macro logs a session, not its result. So its calls change a model of the document, which only then becomes a
//! history. Where a macro measures the part, the history so far is built.

mod bodies;
mod brep;
mod calls;
mod chamfers;
mod classes;
mod constraints;
mod datums;
mod document;
mod drawing;
mod features;
mod formula;
mod holes;
mod languages;
mod limits;
mod lookup;
mod measuring;
mod members;
mod parents;
mod repeats;
mod sketch;
mod translation;

use super::basic::{self, Language};
use crate::formats::outcome::Loaded;
use crate::support::error::Error;
use calls::Application;
use std::path::Path;

const NEEDS_ITS_DOCUMENT: &str = "The macro works on a document that was already open in CATIA, and that is not in \
    the file. Record it from a new, empty part, or save the finished part as STEP.";

/// CATScript or VBScript.
pub fn read(text: &str, folder: Option<&Path>) -> Loaded {
    read_in(Language::Script, text, folder)
}

pub fn read_vba(text: &str, folder: Option<&Path>) -> Loaded {
    read_in(Language::Vba, text, folder)
}

fn read_in(language: Language, text: &str, folder: Option<&Path>) -> Loaded {
    let mut application = Application::new(folder);
    let mut faults = basic::interpret(text, language, &mut application);
    let Loaded { mut history, warnings, faults: untranslated, .. } = translation::translate(&application.document);
    // A macro that stopped leaves its last feature unfinished, which is no second fault.
    if faults.is_empty() {
        faults = untranslated;
    }
    if faults.is_empty() && history.features.is_empty() {
        faults
            .push(Error::new("the macro makes no sketch and no feature").remedy("Check that it has a `Sub CATMain`."));
    }
    let chamfers = chamfers::warnings(&application.document, &history.features);
    // The first release wrote such cuts up to last, and its macros must still open as the parts that were saved.
    let is_our_own = text.lines().take(4).any(|line| line.starts_with("' A part for CATIA V5, written by Inkform."));
    let cuts = if is_our_own { Vec::new() } else { repeats::stop_copied_cuts(&mut history.features) };
    Loaded { history, warnings: [application.warnings, warnings, chamfers, cuts].concat(), faults, tracing: None }
}

fn unsupported(what: impl std::fmt::Display) -> Error {
    Error::new(format!("Inkform does not understand {what}"))
        .remedy("Model it another way, or run the macro in CATIA and save the part as STEP.")
}
