//! FreeCAD macros: the helpers that the part needs, one call for each feature, and a check of the volumes.

mod parameters;
mod patterns;
mod places;
mod sketch;
mod steps;
#[cfg(test)]
mod tests;

use super::cadquery::library::Library;
use super::cadquery::python::{Code, comment, number};
use super::checkpoints::{checkpoints, volume_tolerance};
use super::landmarks::Site;
use super::outcome::{Loss, Written};
use crate::history::History;
use crate::rebuild::{Build, Status};
use crate::support::error::Result;
use parameters::Parameters;
use std::sync::LazyLock;
use steps::Step;

macro_rules! modules {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("helpers/", $name, ".py")))),*] };
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    Library::read(&modules![
        "documents",
        "finding",
        "links",
        "planes",
        "outlines",
        "drawings",
        "solids",
        "shaping",
        "dressings",
        "repeats"
    ])
});

/// Python reads an encoding from a comment in the first two lines, so no user's text may stand there.
const OPENING: &str = r#""""A Part Design body for FreeCAD 0.20 or later, written by Inkform.

Run it from the Macro menu, then edit the features in the new document. They are listed at the end of this file.
Lengths are millimetres and angles degrees.
"""

from __future__ import annotations
"#;

pub fn write(history: &History, build: &Build) -> Result<Written> {
    let mut parameters = Parameters::of(history)?;
    let (mut steps, mut losses) = features(history, build, &mut parameters)?;
    // Only writing the features shows which parameters a formula cites before FreeCAD has them.
    if parameters.move_missing_to_sheet()? {
        (steps, losses) = features(history, build, &mut parameters)?;
    }
    let rows = checkpoints(history, build).into_iter().filter(|row| !is_left_out(history, &row.feature));
    let rows =
        rows.map(|row| Code::tuple([Code::text(&row.first), Code::text(&row.feature), Code::length(row.volume)]));
    let check =
        Code::call("check", [Code::atom("part"), Code::atom(number(volume_tolerance(history))), Code::list(rows)]);
    let sheet = text_of(parameters.sheet()?.as_slice());
    let code = format!("part = Model()\n{sheet}\n{steps}finish(part)\n{}", text_of(&[check]));
    let (imports, helpers) = LIBRARY.needed_by(&code);
    let [first, second] = ["Helpers", "Features"].map(|title| format!("# {:-<100}\n", format!("{title} ")));
    let script = format!("{OPENING}\n{imports}\n{first}\n{helpers}\n{second}\n{code}");
    Ok(Written { bytes: script.into_bytes(), losses, ..Written::default() })
}

fn is_left_out(history: &History, feature: &str) -> bool {
    history.feature(feature).is_some_and(|feature| patterns::copies_nothing(&feature.operation))
}

fn features(history: &History, build: &Build, parameters: &mut Parameters) -> Result<(String, Vec<Loss>)> {
    let (mut text, mut losses) = (String::new(), Vec::new());
    for (place, (feature, built)) in history.features.iter().zip(&build.steps).enumerate() {
        let mut step = Step { site: Site { history, build, place }, parameters, losses: Vec::new() };
        let call = match &built.status {
            Status::Ok if patterns::copies_nothing(&feature.operation) => {
                Err("it is left out, since it makes no copies")
            }
            Status::Ok => Ok(step.call(&feature.operation).map_err(|fault| fault.at(&feature.name))?),
            Status::Suppressed => Err("it is left out, since it is suppressed"),
            Status::Failed(_) => Err("it is left out, since it failed"),
        };
        step.losses.extend(call.as_ref().err().map(|what| what.to_string()));
        text += &comment(&format!("{}: {}", feature.name, feature.operation.kind().replace('_', " ")));
        text.extend(step.losses.iter().map(|what| format!("\n{}", comment(&format!("In FreeCAD {what}.")))));
        text += &format!("\n{}\n", text_of(call.ok().as_slice()));
        losses.extend(step.losses.into_iter().map(|what| Loss { feature: feature.name.clone(), what }));
        parameters.end_feature();
    }
    Ok((text, losses))
}

fn text_of(calls: &[Code]) -> String {
    calls.iter().flat_map(Code::lines).map(|line| line + "\n").collect()
}
