//! A history in which every feature takes all of its sketch, and that sketch is clean loops.

use super::counterparts::repick;
use super::pieces::{TrimmedSketch, hold_free_curves};
use crate::formats::outlines::{Outline, trimmed_outlines};
use crate::formats::plan::{Ability, Caveat, Instruction, Plan, Target, rewritten};
use crate::formats::unique::UniqueNames;
use crate::history::{Citation, Feature, Field, History, Operation, PlacedSketch, formula_citing};
use crate::rebuild::{Build, Builder};
use crate::support::error::Result;
use std::collections::HashMap;

/// The share of its volume by which a part may change as its pieces' ends are made to meet exactly.
const SAME_VOLUME: f64 = 1e-4;

/// It makes the same part as the history that it comes from.
#[derive(Default)]
pub struct TrimmedHistory {
    pub history: History,
    pub build: Build,
    /// By the sketch's name.
    piece_counts: HashMap<String, usize>,
    /// By the feature's name.
    warnings: HashMap<String, Vec<Caveat>>,
    /// For each of its features, the place of the one that it comes from.
    sources: Vec<usize>,
}

impl TrimmedHistory {
    /// None for a history that needs no trimming.
    pub fn of(history: &History, build: &Build, target: &Target) -> Result<Option<Self>> {
        let outlines = trimmed_outlines(history);
        let users = outlines.values().flatten().flat_map(|outline| &outline.users);
        let Some(first_user) = users.filter_map(|user| history.position(user)).min() else { return Ok(None) };
        let (mut trimmed, mut names) = (Self::default(), UniqueNames::default());
        trimmed.history.variables.clone_from(&history.variables);
        history.features.iter().for_each(|feature| drop(names.claim(&feature.name)));
        // By a feature and the sketch that it cites, the sketch that it is to use.
        let mut uses = HashMap::new();
        for (place, feature) in history.features.iter().enumerate() {
            match feature.as_sketch().zip(outlines.get(&*feature.name)) {
                Some((placed, outlines)) => {
                    let made = trimmed.add_sketches(feature, placed, outlines, target, &mut names);
                    for (outline, name) in outlines.iter().zip(made) {
                        uses.extend(outline.users.iter().map(|user| ((*user, &*feature.name), name.clone())));
                    }
                }
                None => trimmed.history.features.push(redirected(feature, &uses)),
            }
            trimmed.sources.resize(trimmed.history.features.len(), place);
        }
        trimmed.rebuild(build, first_user)?;
        if let (Ok(ours), Ok(theirs)) = (build.part(), trimmed.build.part())
            && !ours.brep().has_volume_of(theirs.brep(), SAME_VOLUME * ours.brep().volume()?)?
        {
            trimmed.warn(&history.features[first_user].name, "from here on the trimmed profiles make another shape");
        }
        Ok(Some(trimmed))
    }

    /// Tells the plan of this history what was trimmed.
    pub fn annotate(&self, plan: &mut Plan) {
        for step in &mut plan.steps {
            for instruction in &mut step.instructions {
                if let Instruction::Sketch(solved) = instruction {
                    solved.piece_count = self.piece_counts.get(step.name).copied().unwrap_or(0);
                }
            }
            if !step.instructions.is_empty() {
                step.warnings.extend(self.warnings.get(step.name).into_iter().flatten().cloned());
            }
        }
    }

    fn warn(&mut self, feature: &str, what: impl Into<Caveat>) {
        self.warnings.entry(feature.into()).or_default().push(what.into());
    }

    /// One for each outline, and gives their names. The first is the sketch itself, and the others cite its dimensions.
    fn add_sketches(
        &mut self,
        feature: &Feature,
        placed: &PlacedSketch,
        outlines: &[Outline],
        target: &Target,
        names: &mut UniqueNames,
    ) -> Vec<String> {
        let (own, mut drawn, has_sketches) = (&feature.name, placed.sketch.clone(), !target.lacks(Ability::Sketches));
        let is_driven = has_sketches && !(drawn.dimensions.is_empty() && placed.projections.is_empty());
        let is_tied = is_driven || has_sketches && !drawn.constraints.is_empty();
        if is_driven && outlines.len() > 1 && target.lacks(Ability::LeastMotion) && hold_free_curves(&mut drawn) {
            self.warn(
                own,
                rewritten("its free curves get dimensions, so that its copies cannot move otherwise than it does"),
            );
        }
        let mut made = Vec::new();
        for Outline { users, loops } in outlines {
            let name = if made.is_empty() { own.clone() } else { names.claim(&format!("{own} for {}", users[0])) };
            let TrimmedSketch { mut sketch, piece_count, untied } = match loops {
                Some(loops) => TrimmedSketch::of(&drawn, loops, is_tied),
                None => TrimmedSketch { sketch: drawn.clone(), piece_count: 0, untied: Vec::new() },
            };
            if name != *own && has_sketches {
                for dimension in &mut sketch.dimensions {
                    dimension.value.formula = Some(formula_citing(&format!("{own}.{}", dimension.name)));
                }
                let what = rewritten(format!("it uses `{name}`, a copy that follows the dimensions of {own}"));
                users.iter().for_each(|user| self.warn(user, what.clone()));
            } else if name != *own {
                (sketch.constraints, sketch.dimensions) = Default::default();
            }
            if is_driven && piece_count > 0 {
                self.warn(
                    users[0],
                    rewritten("its profile is trimmed, and follows the dimensions while the same curves meet"),
                );
            }
            for curve in untied.iter().filter(|_| is_driven) {
                self.warn(users[0], format!("what its profile has of {curve} does not follow that curve"));
            }
            if loops.is_some() && sketch.clean_regions().is_none() {
                self.warn(users[0], format!("its profile's loops touch, which {} may refuse", target.name));
            }
            self.piece_counts.insert(name.clone(), piece_count);
            let operation = Operation::Sketch(PlacedSketch { sketch, ..placed.clone() });
            self.history.features.push(Feature::new(&name, operation).suppressed_if(feature.suppressed));
            made.push(name);
        }
        made
    }

    /// Faces have other names from `first_user` on, so the picks after it are carried over from the `original` build.
    fn rebuild(&mut self, original: &Build, first_user: usize) -> Result<()> {
        let (features, mut builder) = (&mut self.history.features, Builder::default());
        let failed =
            Vec::from_iter((0..features.len()).filter(|it| original.steps[self.sources[*it]].failure().is_some()));
        // With another sketch, a feature that failed might build.
        failed.iter().for_each(|place| features[*place].suppressed = true);
        for (place, source) in self.sources.iter().enumerate().filter(|(_, source)| **source > first_user) {
            let (earlier, later) = features.split_at_mut(place);
            if let Some(before) = original.steps[source - 1].solid() {
                repick(&mut later[0].operation, before, || builder.build(earlier).solid().cloned())?;
            }
        }
        self.build = builder.build(features);
        for place in failed {
            features[place].suppressed = false;
            self.build.steps[place].status = original.steps[self.sources[place]].status.clone();
        }
        Ok(())
    }
}

/// Taking all of the sketches that were made for it.
fn redirected(feature: &Feature, uses: &HashMap<(&str, &str), String>) -> Feature {
    let mut redirected = feature.clone();
    let sketch_for = |cited: &str| uses.get(&(&*feature.name, cited)).cloned();
    for field in redirected.operation.fields_mut() {
        if let Field::Profile(sketch, regions) = field
            && sketch_for(sketch).is_some()
        {
            regions.clear();
        }
    }
    for citation in redirected.operation.citations_mut() {
        if let Citation::Feature(cited) = citation
            && let Some(sketch) = sketch_for(cited)
        {
            *cited = sketch;
        }
    }
    redirected
}
