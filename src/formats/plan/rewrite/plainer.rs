//! A history in which the stops, tapers, thin walls and ribs that a target lacks are made of plainer features.
//!
//! Each stand-in is built, and kept only if it leaves the part with the volume that the feature gave it.

use super::counterparts::repick_with_caps;
use super::stand_ins::{StandIn, stand_ins};
use crate::formats::plan::site::Site;
use crate::formats::plan::{Accuracy, Caveat, Plan, Target};
use crate::formats::unique::UniqueNames;
use crate::history::{Expression, Feature, FeatureData, History};
use crate::rebuild::{Build, Builder, Solid, Status};
use crate::support::error::Result;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// A share of the part's volume.
const SAME_VOLUME: f64 = 1e-6;

#[derive(Default)]
pub struct PlainerHistory {
    pub history: History,
    pub build: Build,
    /// By the feature's name.
    warnings: HashMap<String, Vec<Caveat>>,
    /// The first feature after which the part is not ours.
    differs_from: Option<String>,
    builder: Builder,
}

impl PlainerHistory {
    /// None for a history that the target takes as it is.
    pub fn of(history: &History, build: &Build, target: &Target) -> Result<Option<Self>> {
        let (mut names, mut options) = (UniqueNames::default(), Vec::new());
        history.features.iter().for_each(|feature| drop(names.claim(&feature.name)));
        for place in 0..build.steps.len() {
            let is_built = build.steps[place].status == Status::Ok;
            options.push(if is_built {
                stand_ins(Site { history, build, target, place }, &mut names)?
            } else {
                Vec::new()
            });
        }
        let Some(last) = options.iter().rposition(|it| !it.is_empty()) else { return Ok(None) };
        let (mut plainer, mut is_renamed) = (Self::default(), false);
        plainer.history.variables.clone_from(&history.variables);
        for (place, (feature, options)) in history.features.iter().zip(options).enumerate() {
            let before = build.steps[..place].last().and_then(|step| step.solid()).filter(|_| is_renamed);
            if options.is_empty() {
                plainer.push(feature.clone(), before)?;
            } else {
                is_renamed |= plainer.replace(feature, options, before, build.steps[place].solid())?;
            }
        }
        for (feature, what) in fix_orphaned_formulas(&mut plainer.history, history) {
            plainer.warn(&feature, what);
        }
        plainer.build = plainer.builder.build(&mut plainer.history.features);
        if !plainer.is_like(build.solid())? {
            plainer.differ(&history.features[last].name);
        }
        Ok(Some(plainer))
    }

    /// Tells the plan of this history what was changed.
    pub fn annotate(&self, plan: &mut Plan) {
        for step in &mut plan.steps {
            step.warnings.extend(self.warnings.get(step.name).into_iter().flatten().cloned());
            if self.differs_from.as_deref() == Some(step.name) {
                step.accuracy = Accuracy::Different;
            }
        }
    }

    fn warn(&mut self, feature: &str, what: impl Into<Caveat>) {
        self.warnings.entry(feature.into()).or_default().push(what.into());
    }

    fn differ(&mut self, feature: &str) {
        if self.differs_from.is_none() {
            self.differs_from = Some(feature.into());
            self.warn(feature, "the part then has another shape than Inkform's");
        }
    }

    fn is_like(&self, ours: Option<&Rc<Solid>>) -> Result<bool> {
        let Some((ours, theirs)) = ours.zip(self.build.solid()) else { return Ok(false) };
        ours.brep().has_volume_of(theirs.brep(), SAME_VOLUME * ours.brep().volume()?)
    }

    /// `before` is the solid that its picks are of, where the faces here have other names.
    fn push(&mut self, mut feature: Feature, before: Option<&Rc<Solid>>) -> Result<()> {
        if let Some(before) = before {
            repick_with_caps(&mut feature.operation, before, || {
                self.builder.build(&mut self.history.features).solid().cloned()
            })?;
        }
        self.history.features.push(feature);
        Ok(())
    }

    /// By the first that makes the same part, or else by the last. Says whether its faces have other names.
    fn replace(
        &mut self,
        feature: &Feature,
        options: Vec<StandIn>,
        before: Option<&Rc<Solid>>,
        after: Option<&Rc<Solid>>,
    ) -> Result<bool> {
        let (earlier, count) = (self.history.features.clone(), options.len());
        for (StandIn { outline, operation, draft, other_side, warnings, is_renamed }, serial) in
            options.into_iter().zip(1..)
        {
            self.history.features.clone_from(&earlier);
            outline.into_iter().for_each(|outline| outline.insert_in(&mut self.history));
            let sides = [(feature.with_operation(operation), draft)];
            for (side, draft) in sides.into_iter().chain(other_side.map(|(side, draft)| (side, Some(draft)))) {
                let name = side.name.clone();
                self.push(side, before)?;
                self.build = self.builder.build(&mut self.history.features);
                let draft = draft.zip(self.build.solid()).and_then(|(draft, solid)| draft.of_sides(&name, solid));
                self.history.features.extend(draft);
            }
            self.build = self.builder.build(&mut self.history.features);
            let is_built = self.build.steps[earlier.len()..].iter().all(|step| step.status == Status::Ok);
            let is_right = is_built && (self.differs_from.is_some() || self.is_like(after)?);
            if is_right || serial == count {
                warnings.into_iter().for_each(|what| self.warn(&feature.name, what));
                if !is_right {
                    self.differ(&feature.name);
                }
                return Ok(is_renamed);
            }
        }
        Ok(false)
    }
}

/// A formula that cites a value which a stand-in lacks becomes its number. Gives each warning after its feature's name.
pub(super) fn fix_orphaned_formulas(history: &mut History, original: &History) -> Vec<(String, Caveat)> {
    let kept: HashMap<String, f64> = history.parameters().into_iter().map(|(name, it)| (name, it.number)).collect();
    let gone = original.parameters().into_iter().filter(|(name, value)| kept.get(name) != Some(&value.number));
    let gone: HashSet<String> = gone.map(|(name, _)| name).collect();
    let variables = history.variables.iter_mut().map(|it| (&it.name, &mut it.value));
    let values = history.features.iter_mut().flat_map(|feature| {
        let FeatureData { name, operation, .. } = &mut **feature;
        operation.values_mut().into_iter().map(|(_, value)| (&*name, value))
    });
    let mut orphans = Vec::new();
    for (owner, value) in variables.chain(values) {
        let formula = value.formula.as_deref().and_then(|text| text.parse::<Expression>().ok());
        if let Some(cited) = formula.iter().flat_map(Expression::parameters).find(|cited| gone.contains(*cited)) {
            let what = format!("a formula of {owner} cites {cited}, and is written as a number");
            orphans.push((cited.rsplit_once('.').map_or(cited, |it| it.0).to_string(), what.into()));
            value.formula = None;
        }
    }
    orphans
}
