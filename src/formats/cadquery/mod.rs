//! CadQuery scripts: the parameters, the helpers that the part needs, and one step for each feature.
//!
//! The helpers do in Python what `rebuild` and `sketch` do here, so that editing a parameter in a script gives
//! the part that editing it in Inkform gives. A change to either side belongs in the other too.

pub(super) mod library;
mod names;
mod parameters;
pub(super) mod python;
mod sketch;
mod steps;
#[cfg(test)]
mod tests;

use super::outcome::{Loss, Written};
use crate::history::{Feature, History, Operation};
use crate::rebuild::{Build, Failure};
use crate::support::error::Result;
use library::LIBRARY;
use parameters::Parameters;
use python::{Code, comment};
use steps::Step;

/// Python reads an encoding from a comment in the first two lines, so no user's text may stand there.
const OPENING: &str = r#""""A parametric part for CadQuery, written by Inkform.

Change the parameters below and run it again. The features are at the end, and leave the part in `result`.
Lengths are millimetres and angles degrees.
"""
"#;

const NAMING: &str = r#"# A face is named after the feature that made it: "Pad/start" and "Pad/end" are the caps of Pad,
# and "Pad/Line2" is the side that Line2 of its sketch made.

part = Part()
"#;

const CLOSING: &str = r#"result = cq.Workplane(obj=part.solid.shape if part.solid else None)

if "show_object" in globals():
    globals()["show_object"](result)
"#;

/// `build` only says which features failed.
pub fn write(history: &History, build: &Build) -> Result<Written> {
    let parameters = Parameters::of(history)?;
    let mut losses = Vec::new();
    let (mut steps, mut every_call) = (format!("{NAMING}\n"), String::new());
    for (place, feature) in history.features.iter().enumerate() {
        let calls = Step { name: &feature.name, history, parameters: &parameters }.calls(&feature.operation);
        let lines: Vec<String> = calls.iter().flat_map(Code::lines).collect();
        let failure = build.steps.get(place).and_then(|step| step.failure());
        steps += &step(feature, failure, &lines);
        // Commented-out steps get their helpers too, so that they can be switched on.
        every_call += &text_of(&lines, "");
        let what = "it failed, so its step is commented out".into();
        losses.extend(failure.map(|_| Loss { feature: feature.name.clone(), what }));
    }
    let values = text_of(&parameters.lines, "");
    let (imports, helpers) = LIBRARY.needed_by(&format!("{values}{NAMING}{every_call}{CLOSING}"));
    let sections =
        [("Parameters", values), ("Helpers", helpers), ("Imported solids", step_texts(history)), ("Features", steps)];
    let mut script = format!("{OPENING}\n{imports}");
    for (title, text) in sections.iter().filter(|(_, text)| !text.is_empty()) {
        script += &format!("\n# {:-<100}\n\n{text}", format!("{title} "));
    }
    Ok(Written { bytes: (script + CLOSING).into_bytes(), losses, ..Written::default() })
}

fn text_of(lines: &[String], prefix: &str) -> String {
    lines.iter().map(|line| format!("{prefix}{line}\n")).collect()
}

fn step(feature: &Feature, failure: Option<&Failure>, lines: &[String]) -> String {
    let title = format!("{}: {}", feature.name, feature.operation.kind().replace('_', " "));
    let (title, prefix) = match failure {
        Some(failure) => (format!("{title}, left out because it failed: {}", failure.error), "# "),
        None if feature.suppressed => (format!("{title}, suppressed"), "# "),
        None => (title, ""),
    };
    format!("{}\n{}\n", comment(&title), text_of(lines, prefix))
}

/// They stand in the script itself, so that it needs no other file.
fn step_texts(history: &History) -> String {
    let text = |feature: &Feature| match &feature.operation {
        Operation::Import(import) => Some((feature.name.clone(), Code::list(import.step.lines().map(Code::text)))),
        _ => None,
    };
    let texts: Vec<(String, Code)> = history.features.iter().filter_map(text).collect();
    if texts.is_empty() { String::new() } else { text_of(&Code::dictionary(texts).after("STEP_TEXTS = ").lines(), "") }
}
