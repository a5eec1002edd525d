//! Runs through one boolean give what features taken one by one give.

use super::plan::{Plan, Sampler};
use super::*;
use crate::rebuild::{Build, Builder};

/// Returns how many features went through a boolean with others.
#[track_caller]
fn assert_same_as_one_by_one(features: &[Feature], builder: &mut Builder, context: &str) -> usize {
    let (mut in_runs, mut singly) = (features.to_vec(), features.to_vec());
    let got = builder.build(&mut in_runs);
    let mut plain = Builder::default();
    plain.without_runs = true;
    let wanted = plain.build(&mut singly);
    let deferred = deferred_in(&got);
    assert_eq!(in_runs, singly, "{context}");
    for (got, wanted) in got.steps.iter().zip(&wanted.steps) {
        assert_eq!(
            (&got.status, &got.warnings, got.frame),
            (&wanted.status, &wanted.warnings, wanted.frame),
            "{context}"
        );
        if got.frame.is_none() {
            assert_eq!(
                got.solid().map(|solid| &**solid).map(census),
                wanted.solid().map(|solid| &**solid).map(census),
                "{context}, {}",
                got.name
            );
        }
    }
    deferred
}

fn deferred_in(build: &Build) -> usize {
    build.steps.iter().filter(|step| !step.tools.is_empty() && step.solid().is_some_and(|it| it.is_deferred())).count()
}

fn drilled(count: u32) -> Part {
    let mut part = Part::block();
    let top = part.face(TOP);
    for number in 0..count {
        let centre = Point3::new(4.0 + 4.0 * f64::from(number % 9), 4.0 + 4.0 * f64::from(number / 9), 10.0);
        let extent = if number % 2 == 0 { through_all() } else { Extent::blind(4.0) };
        let hole = Hole::new(top.clone(), centre.into(), 1.0.into(), extent, 180.0.into(), HoleHead::Plain);
        part.add(&format!("H{number}"), Operation::Hole(hole));
    }
    part
}

#[test]
fn a_plates_holes_go_through_one_boolean_but_for_the_last() {
    let mut part = drilled(20);
    assert_eq!(assert_same_as_one_by_one(&part.history.features, &mut Builder::default(), "holes"), 18);
    part.assert_volume(BLOCK - 10.0 * PI * 14.0);
}

#[test]
fn a_miss_in_a_run_fails_alone() {
    let mut part = drilled(20);
    part.history.set(&format!("{}.x", part.history.features[12].name), "100").unwrap();
    assert!(assert_same_as_one_by_one(&part.history.features, &mut Builder::default(), "a miss") > 8);
    part.assert_fails("H10", "misses the solid");
    assert_eq!(part.build().failures().len(), 1);
}

#[test]
fn random_histories_and_their_edits_come_out_the_same() {
    let histories: u64 = std::env::var("INKFORM_RUNS").map_or(8, |count| count.parse().expect("a count"));
    let mut deferred = 0;
    for seed in 0..histories {
        let (mut sampler, mut builder) = (Sampler::new(seed), Builder::default());
        let mut plan = Plan::random(&mut sampler, 10, true);
        for edit in 0..2 {
            deferred += assert_same_as_one_by_one(&plan.features(), &mut builder, &format!("seed {seed}, edit {edit}"));
            plan.edit(&mut sampler, 20);
        }
    }
    assert!(deferred as u64 > histories, "only {deferred} features were in runs");
}
