//! A history in which each feature that a target has nothing like is several plain ones.

use super::counterparts::repick;
use super::plainer::fix_orphaned_formulas;
use super::{ring_axes, unlinked};
use crate::formats::plan::site::Site;
use crate::formats::plan::{
    Ability, Caveat, Instruction, Mirroring, Plan, PlanStep, Repetition, StepState, Target, rewritten,
};
use crate::formats::unique::UniqueNames;
use crate::history::{Extent, Extrude, Feature, Field, History, Operation, PlacedSketch, Text, formula_citing};
use crate::rebuild::{Build, Builder, CarriedBlend, Solid, Status, Step};
use crate::support::error::Result;
use std::rc::Rc;

/// It makes the same part as the history that it comes from.
#[derive(Default)]
pub struct UnfoldedHistory {
    pub history: History,
    pub build: Build,
    /// Each after its feature's name.
    warnings: Vec<(String, Caveat)>,
}

/// A feature of the new history.
struct Piece {
    feature: Feature,
    /// The solid of the old build whose faces it cites.
    before: Option<Rc<Solid>>,
}

impl UnfoldedHistory {
    /// None for a history that the target can take as it is.
    pub fn of(history: &History, build: &Build, target: &Target) -> Result<Option<Self>> {
        let (mut unfolded, mut names) = (Self::default(), UniqueNames::default());
        history.features.iter().for_each(|feature| drop(names.claim(&feature.name)));
        let (mut builder, mut before, mut failed) = (Builder::default(), None, Vec::new());
        for (place, (feature, step)) in history.features.iter().zip(&build.steps).enumerate() {
            let site = Site { history, build, target, place };
            // Faces have other names once a feature is unfolded, so later picks are carried over.
            let has_changed = !unfolded.warnings.is_empty();
            let own = Piece { feature: feature.clone(), before: before.take() };
            let pieces = unfolded.pieces_of(own, site, &mut names);
            for (Piece { mut feature, before }, serial) in pieces.into_iter().zip(0..) {
                let features = &mut unfolded.history.features;
                if let Some(before) = before.filter(|_| has_changed || serial > 0) {
                    repick(&mut feature.operation, &before, || builder.build(features).solid().cloned())?;
                }
                // With other picks, a feature that failed might build.
                failed.extend(step.failure().map(|_| (features.len(), step)));
                feature.suppressed |= step.failure().is_some();
                features.push(feature);
            }
            before = step.solid().cloned();
        }
        if unfolded.warnings.is_empty() {
            return Ok(None);
        }
        unfolded.history.variables.clone_from(&history.variables);
        unfolded.warnings.extend(fix_orphaned_formulas(&mut unfolded.history, history));
        unfolded.build = builder.build(&mut unfolded.history.features);
        if let Some(fault) = unfolded.build.failures().into_iter().next() {
            return Err(fault.remedy(format!("It builds here, but not as {} would get it. Export STEP.", target.name)));
        }
        for (place, step) in failed {
            unfolded.history.features[place].suppressed = false;
            unfolded.build.steps[place].status = step.status.clone();
        }
        Ok(Some(unfolded))
    }

    /// Tells the plan of this history what was unfolded.
    pub fn annotate(&self, plan: &mut Plan) {
        for step in plan.steps.iter_mut().filter(|step| !step.instructions.is_empty()) {
            let own = self.warnings.iter().filter(|(feature, _)| feature == step.name);
            step.warnings.extend(own.map(|(_, what)| what.clone()));
        }
    }

    fn pieces_of(&mut self, own: Piece, site: Site, names: &mut UniqueNames) -> Vec<Piece> {
        let (step, target) = (&site.build.steps[site.place], site.target);
        let pieces = match &own.feature.operation {
            Operation::Text(text) if step.failure().is_none() => self.text(&own, text, target, names),
            _ if !step.carried.is_empty() && !carries_natively(site) => Some(self.carrier(&own, step, names)),
            _ => None,
        };
        let mut pieces = pieces.unwrap_or_else(|| vec![own]);
        let ring = Some(&mut pieces[0].feature).filter(|_| step.status == Status::Ok);
        if let Some(datums) = ring.and_then(|ring| ring_axes::datums_for(ring, target, names)) {
            let [first, second, axis] = datums.each_ref().map(|datum| &datum.name);
            let what =
                format!("it goes round `{axis}`, and the planes `{first}` and `{second}` hold its centre's formulas");
            self.warnings.push((site.feature().name.clone(), rewritten(what)));
            pieces.splice(0..0, datums.map(|feature| Piece { feature, before: None }));
        }
        pieces
    }

    /// A sketch of the letters, and its extrusion. Letters that overlap need that in any target, to be trimmed.
    fn text(&mut self, own: &Piece, text: &Text, target: &Target, names: &mut UniqueNames) -> Option<Vec<Piece>> {
        let (name, sketch) = (&own.feature.name, text.outlines(text.height.number).ok()?);
        if !target.lacks(Ability::Lettering) && sketch.clean_regions().is_some() {
            return None;
        }
        let (support, frame, outline) = (text.support.clone(), text.writing_frame(), format!("{name} outline"));
        let placed = Operation::Sketch(PlacedSketch { support, frame, sketch, projections: Vec::new() });
        let outline = Feature::new(names.claim(&outline), placed).suppressed_if(own.feature.suppressed);
        let extrude = Extrude {
            sketch: outline.name.clone(),
            effect: text.effect(),
            reversed: text.is_sunk,
            first: Extent::new(text.depth.clone(), false),
            ..Extrude::default()
        };
        let what = "it is an extrusion of its letters' outlines, so only its depth can be changed";
        self.warnings.push((name.clone(), what.into()));
        let extrude = own.feature.with_operation(Operation::Extrude(extrude));
        Some([outline, extrude].map(|feature| Piece { feature, before: own.before.clone() }).into())
    }

    /// The copies without their blends, and then each blend with sizes that follow its original's.
    fn carrier(&mut self, own: &Piece, step: &Step, names: &mut UniqueNames) -> Vec<Piece> {
        let (name, mut bare) = (&own.feature.name, own.feature.clone());
        for field in bare.operation.fields_mut() {
            if let Field::Features(copied) = field {
                copied.retain(|it| step.carried.iter().all(|carried| carried.original != *it));
            }
        }
        let mut pieces = vec![Piece { feature: bare, before: own.before.clone() }];
        for CarriedBlend { original, blend, before, .. } in &step.carried {
            let mut feature =
                Feature::new(names.claim(&format!("{original} for {name}")), Operation::Blend(blend.clone()));
            for (key, value) in feature.operation.values_mut() {
                value.formula = Some(formula_citing(&format!("{original}.{key}")));
            }
            let what =
                rewritten(format!("its copies of {original} are `{}`, on the edges that they have now", feature.name));
            self.warnings.push((name.clone(), what));
            pieces.push(Piece { feature, before: Some(before.clone()) });
        }
        pieces
    }
}

/// Whether the target's own pattern or mirror gives the same blends. It need only repeat their shapes.
fn carries_natively(site: Site) -> bool {
    let is_plain = |carried: &CarriedBlend| carried.is_congruent && carried.blend.taper.is_none();
    let is_copied = site.history.features.iter().any(|later| later.operation.inputs().contains(&&site.feature().name));
    if site.target.lacks(Ability::CarriedBlends)
        || is_copied
        || !site.build.steps[site.place].carried.iter().all(is_plain)
    {
        return false;
    }
    let history = unlinked(site.history, site.target);
    let step = PlanStep::lowered(Site { history: &history, ..site }, StepState::Built, Default::default());
    step.is_ok_and(|step| match &step.instructions[..] {
        [
            Instruction::Pattern(Repetition { originals, .. })
            | Instruction::Mirror(Mirroring { originals: Some(originals), .. }),
        ] => !originals.is_nested,
        _ => false,
    })
}
