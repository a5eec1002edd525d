//! Runs, precedents and building ahead give just what features taken afresh, one by one, give.

use super::plan::{Plan, Sampler, seeds};
use super::scatter::Scatter;
use super::*;
use crate::rebuild::{Build, Builder, Step};
use crate::support::effort::priced;
use std::rc::Rc;

#[track_caller]
fn assert_same_as_plain(features: &mut [Feature], builder: &mut Builder, context: &str) -> Shortcuts {
    let (mut afresh, mut plain) = (features.to_vec(), Builder::default());
    plain.is_plain = true;
    let (got, wanted) = (builder.build(features), plain.build(&mut afresh));
    let shortcuts = Shortcuts::in_build(&got);
    for ((got, wanted), features) in got.steps.iter().zip(&wanted.steps).zip(features.iter().zip(&afresh)) {
        let context = format!("{context}, {}", got.name);
        assert_eq!(features.0, features.1, "{context}");
        assert_eq!(
            (&got.status, &got.warnings, got.frame),
            (&wanted.status, &wanted.warnings, wanted.frame),
            "{context}"
        );
        if let (Some(got), Some(wanted), None) = (got.solid(), wanted.solid(), got.frame) {
            assert_eq!(census(got), census(wanted), "{context}");
            assert_eq!(got.brep().solid_count(), wanted.brep().solid_count(), "{context}");
            assert_near(got.brep().volume().unwrap(), wanted.brep().volume().unwrap());
        }
    }
    // A copy remembers nothing of having been checked.
    assert!(got.solid().is_none_or(|solid| solid.brep().copy().unwrap().is_valid()), "{context}");
    shortcuts
}

struct Shortcuts {
    in_runs: usize,
    build: Build,
}

impl Shortcuts {
    fn in_build(build: &Build) -> Self {
        let steps = build.steps.iter().filter(|step| !step.tools.is_empty());
        Self { in_runs: steps.filter(|it| it.solid().is_some_and(|it| it.is_deferred())).count(), build: build.clone() }
    }

    /// The features with solids that were built again since then.
    fn rebuilt_since(&self, earlier: &Self) -> Vec<&str> {
        let is_kept =
            |step: &Step| earlier.build.step(&step.name).is_some_and(|it| Rc::ptr_eq(&it.settled, &step.settled));
        self.build.steps.iter().filter(|step| step.makes_a_solid() && !is_kept(step)).map(|step| &*step.name).collect()
    }
}

/// Of its steps' work. Each thread counts only its own.
fn share_built_here(build: impl FnOnce() -> Build) -> f64 {
    let (build, own) = priced(build);
    own.div_duration_f64(build.steps.iter().map(|step| step.price).sum())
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
fn a_plates_holes_go_through_one_boolean_and_an_edit_rebuilds_only_those_that_it_reaches() {
    let (mut part, mut builder) = (drilled(20), Builder::default());
    let mut last = assert_same_as_plain(&mut part.history.features, &mut builder, "holes");
    assert_eq!(last.in_runs, 18);
    part.assert_volume(BLOCK - 10.0 * PI * 14.0);
    let mut rebuilt_by = |parameter: &str, value: &str| {
        part.history.set(parameter, value).unwrap();
        let now = assert_same_as_plain(&mut part.history.features, &mut builder, parameter);
        let rebuilt = now.rebuilt_since(&last).join(" ");
        last = now;
        rebuilt
    };
    assert_eq!(rebuilt_by("H3.radius", "1.5"), "H3");
    assert_eq!(rebuilt_by("H1.x", "10.5"), "H1 H2");
}

#[test]
fn a_miss_in_a_run_fails_alone() {
    let mut part = drilled(20);
    part.history.set(&format!("{}.x", part.history.features[12].name), "100").unwrap();
    assert!(assert_same_as_plain(&mut part.history.features, &mut Builder::default(), "a miss").in_runs > 8);
    part.assert_fails("H10", "misses the solid");
    assert_eq!(part.build().failures().len(), 1);
}

#[test]
fn a_cut_that_an_edit_lets_part_the_plate_is_built_again() {
    let mut part = Part::block();
    part.sketch_on("Near", TOP, rectangle([20.0, -1.0], [22.0, 2.0])).prism(
        "First",
        "Near",
        Effect::Cut,
        through_all(),
    );
    part.sketch_on("Bore", TOP, rectangle([15.0, 10.0], [25.0, 20.0])).prism(
        "Window",
        "Bore",
        Effect::Cut,
        through_all(),
    );
    part.sketch_on("Far", TOP, rectangle([20.0, 19.0], [22.0, 31.0])).prism("Last", "Far", Effect::Cut, through_all());
    assert_eq!(part.solid().brep().solid_count(), 1);
    assert_eq!(part.reshape("Near", rectangle([20.0, -1.0], [22.0, 11.0])).solid().brep().solid_count(), 2);
}

#[test]
fn random_histories_and_their_edits_come_out_the_same() {
    let (seeds, mut in_runs) = (seeds("0..6"), 0);
    for seed in &seeds {
        let (mut sampler, mut builder) = (Sampler::new(*seed), Builder::default());
        let mut plan = Plan::random(&mut sampler, 10, true);
        for edit in 0..2 {
            in_runs +=
                assert_same_as_plain(&mut plan.features(), &mut builder, &format!("seed {seed}, edit {edit}")).in_runs;
            plan.edit(&mut sampler, 20);
        }
    }
    assert!(in_runs > seeds.len(), "only {in_runs} features were in runs");
}

#[test]
fn random_plates_built_on_all_cores_and_then_edited_come_out_the_same() {
    let (mut rebuilt, mut all, mut least_share) = (0, 0, f64::INFINITY);
    for seed in seeds("0..3,25") {
        let (mut sampler, mut builder) = (Sampler::new(seed), Builder::on_all_cores());
        let mut plate = Scatter::random(&mut sampler, [4, 3]);
        let (mut asked, mut settled) = (plate.features(), plate.features());
        least_share = least_share.min(share_built_here(|| builder.build(&mut asked.clone())));
        let mut last = assert_same_as_plain(&mut settled, &mut builder, &format!("seed {seed}"));
        for edit in 0..4 {
            plate.edit(&mut sampler, 100 + edit);
            // What the edit left alone keeps its memories, as in a document.
            let kept = |new: &Feature| asked.iter().position(|old| old == new).map_or(new, |old| &settled[old]).clone();
            (settled, asked) = (plate.features().iter().map(kept).collect(), plate.features());
            let now = assert_same_as_plain(&mut settled, &mut builder, &format!("seed {seed}, edit {edit}"));
            rebuilt += now.rebuilt_since(&last).len();
            all += now.build.steps.iter().filter(|step| step.makes_a_solid()).count();
            last = now;
        }
    }
    assert!(rebuilt < all / 2, "edits rebuilt {rebuilt} of {all} features");
    assert!(least_share < 0.5, "at least {least_share} of the work was always on one thread");
}
