//! CadQuery scripts: the parameters, the helpers that the part needs, and one step for each feature.
//!
//! The helpers do in Python what `rebuild` and `sketch` do here, so that editing a parameter in a script gives
//! the part that editing it in Inkform gives. A change to either side belongs in the other too.

mod library;
mod names;
mod parameters;
mod python;
mod sketch;
mod steps;
#[cfg(test)]
mod tests;

use super::outcome::{Loss, Written};
use crate::error::Result;
use crate::history::{Feature, History};
use crate::rebuild::{Build, Failure};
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
    let mut steps = format!("{NAMING}\n");
    for (place, feature) in history.features.iter().enumerate() {
        let failure = build.steps.get(place).and_then(|step| step.failure());
        steps += &step(feature, failure, &parameters);
        let what = "it failed, so its step is commented out".into();
        losses.extend(failure.map(|_| Loss { feature: feature.name.clone(), what }));
    }
    // Commented-out steps get their helpers too, so that they can be switched on.
    let every_step: String = history.features.iter().map(|feature| calls(feature, &parameters).join("\n")).collect();
    let values: String = parameters.lines.iter().map(|line| format!("{line}\n")).collect();
    let (imports, helpers) = LIBRARY.needed_by(&format!("{values}{NAMING}{every_step}\n{CLOSING}"));
    let [first, second, third] =
        ["Parameters", "Helpers", "Features"].map(|title| format!("# {:-<100}\n", format!("{title} ")));
    let script = format!("{OPENING}\n{imports}\n{first}\n{values}\n{second}\n{helpers}\n{third}{steps}{CLOSING}");
    Ok(Written { bytes: script.into_bytes(), losses, ..Written::default() })
}

fn calls(feature: &Feature, parameters: &Parameters) -> Vec<String> {
    Step { name: &feature.name, parameters }.calls(&feature.operation).iter().flat_map(Code::lines).collect()
}

fn step(feature: &Feature, failure: Option<&Failure>, parameters: &Parameters) -> String {
    let title = format!("{}: {}", feature.name, feature.operation.kind().replace('_', " "));
    let (title, prefix) = match failure {
        Some(failure) => (format!("{title}, left out because it failed: {}", failure.error), "# "),
        None if feature.suppressed => (format!("{title}, suppressed"), "# "),
        None => (title, ""),
    };
    let lines: String = calls(feature, parameters).iter().map(|line| format!("{prefix}{line}\n")).collect();
    format!("{}\n{lines}\n", comment(&title))
}
