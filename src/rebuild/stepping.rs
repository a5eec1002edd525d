//! Takes one step of a history, and makes the keys that steps are remembered by.

use super::build::Step;
use super::features::{self, Built};
use super::guard;
use super::reuse::Precedent;
use super::stage::{Product, Stage};
use super::targeting::build_in_body;
use crate::display::Status;
use crate::history::{Family, Feature, Operation};
use crate::support::digest::digest_of;
use crate::support::effort::priced;
use std::time::Duration;

pub(super) fn is_placement(operation: &Operation) -> bool {
    operation.family() == Family::Placement
}

/// By the kernel, and with a precedent where it can have one.
pub(super) fn plain_step(feature: &Feature, stage: &Stage, key: u64) -> Step {
    let step = step_of(feature, stage, key, features::build);
    Step { precedent: Precedent::of(&step, stage), ..step }
}

pub(super) fn step_of(
    feature: &Feature,
    stage: &Stage,
    key: u64,
    build: impl FnOnce(&str, &mut Operation, &Stage) -> Built,
) -> Step {
    let mut settled = feature.operation.clone();
    let built = || build_in_body(feature, stage, || build(&feature.name, &mut settled, stage));
    let (outcome, price) = priced(|| guard::watch(key, &feature.name, built));
    let sightlines = stage.take_sightlines();
    match outcome {
        Ok((Product { solid, bodies, frame, tools, carried, warnings, workaround }, body)) => Step {
            name: feature.name.clone(),
            status: Status::Ok,
            warnings,
            workaround,
            bodies: match body.as_ref().zip(solid) {
                Some((body, solid)) => stage.bodies().with(body, solid),
                None => bodies.unwrap_or_else(|| stage.bodies()),
            },
            body,
            frame,
            tools,
            carried,
            key: match frame {
                Some(frame) => digest_of(&(frame, settled.digest())),
                None => input_key(feature, &settled, stage),
            },
            settled: settled.into(),
            sightlines,
            price,
            precedent: None,
        },
        // References that did resolve keep the memory that they took.
        Err(failure) => Step { settled: settled.into(), ..idle_step(feature, stage, Status::Failed(failure)) },
    }
}

pub(super) fn idle_step(feature: &Feature, stage: &Stage, status: Status) -> Step {
    Step {
        name: feature.name.clone(),
        key: digest_of(&(status == Status::Suppressed)),
        status,
        warnings: Vec::new(),
        workaround: None,
        bodies: stage.bodies(),
        body: None,
        frame: None,
        tools: Vec::new(),
        carried: Vec::new(),
        settled: feature.operation.clone().into(),
        sightlines: Vec::new(),
        price: Duration::ZERO,
        precedent: None,
    }
}

pub(super) fn input_key(feature: &Feature, operation: &Operation, stage: &Stage) -> u64 {
    let sees_solid = !is_placement(operation) || operation.cites_the_part();
    let inputs: Vec<Option<u64>> =
        operation.inputs().iter().map(|input| stage.find(input).map(|step| step.key)).collect();
    digest_of(&(&feature.name, &feature.body, operation.digest(), inputs, sees_solid.then(|| stage.solid_key())))
}
