//! Creo TOOLKIT programs: a fixed runtime in C, then the part as a table of steps.

mod lower;
mod simpler;
mod step;
#[cfg(test)]
mod tests;
mod trail;

pub use trail::refuse_trail;

use super::checkpoints::{checkpoints, volume_tolerance};
use super::landmarks::Site;
use super::outcome::{Loss, Written};
use crate::history::History;
use crate::rebuild::{Build, Status};
use crate::support::error::{Error, Result};
use lower::Lowering;
use step::{Action, Step};

const RUNTIME: [&str; 4] =
    [include_str!("session.c"), include_str!("geometry.c"), include_str!("features.c"), include_str!("checking.c")];

pub fn write(history: &History, build: &Build) -> Result<Written> {
    let (mut lowering, mut losses) = (Lowering::default(), Vec::new());
    let tolerance = volume_tolerance(history);
    let mut checkpoints = checkpoints(history, build).into_iter().peekable();
    let (mut checked_steps, mut checked_volume) = (0, 0.0);
    for (place, (feature, built)) in history.features.iter().zip(&build.steps).enumerate() {
        let site = Site { history, build, place };
        let placed = |fault: Error| fault.at(&feature.name);
        match built.status {
            Status::Ok => lowering.feature(site).map_err(placed)?,
            Status::Suppressed => lowering.losses.push("it is left out, since it is suppressed".into()),
            Status::Failed(_) => lowering.losses.push("it is left out, since it failed".into()),
        }
        losses.extend(lowering.losses.drain(..).map(|what| Loss { feature: feature.name.clone(), what }));
        if let Some(checkpoint) = checkpoints.next_if(|next| next.feature == feature.name).filter(|_| !lowering.differs)
        {
            let run = &mut lowering.steps[checked_steps..];
            expect(run, [checked_volume, checkpoint.volume], tolerance);
            if let Some(last) = run.last_mut().filter(|last| last.label == feature.name) {
                last.witness = lower::witness(site, last).map_err(placed)?;
                last.label = checkpoint.blamed();
            }
            (checked_steps, checked_volume) = (lowering.steps.len(), checkpoint.volume);
        }
    }
    let unused = history.variables.iter().map(|variable| &variable.name);
    losses.extend(unused.map(|name| Loss { feature: name.clone(), what: "this parameter is left out".into() }));
    if lowering.steps.iter().all(|step| step.action == Action::Plane) {
        return Err(Error::new("the model has no solid feature that can be written for Creo").remedy("Export STEP."));
    }
    let verdict = match lowering.differs {
        true => "The part is built, but it lacks a feature, and those after that one were not checked.",
        false => "The part is built, and its volumes agree with Inkform's.",
    };
    let program = format!("{}\n{}", RUNTIME.join("\n"), step::table(&lowering.steps, verdict));
    Ok(Written { bytes: program.into_bytes(), losses, ..Written::default() })
}

/// The last step of a run must reach its volume. Those before it stay on the way there, if all go one way.
fn expect(run: &mut [Step], [start, end]: [f64; 2], tolerance: f64) {
    let mut solid: Vec<&mut Step> = run.iter_mut().filter(|step| step.action != Action::Plane).collect();
    let is_one_way = solid.iter().all(|step| !step.curves.is_empty() && step.cut == solid[0].cut);
    let range = |low: f64, high: f64| Some([low * (1.0 - tolerance), high * (1.0 + tolerance)]);
    for step in solid.iter_mut().filter(|_| is_one_way) {
        step.volume = range(start.min(end), start.max(end));
    }
    if let Some(last) = solid.last_mut() {
        last.volume = range(end, end);
    }
}
